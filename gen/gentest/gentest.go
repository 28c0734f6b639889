// Package gentest offers the programs of package gen to property tests. It is
// apart from gen because importing rapid registers command-line flags.
package gentest

import (
	"pgregory.net/rapid"

	"github.com/soundcheck/soundcheck/gen/internal/build"
)

// Rapid generates the programs of a profile, as gen.Program does, but draws
// every choice from rapid, so that a failing program shrinks and stays well
// formed. Like rapid's own constructors, it panics on a bad argument: a profile
// that gen.Profiles does not list.
func Rapid(profile string) *rapid.Generator[string] {
	p, err := build.Find(profile)
	if err != nil {
		panic(err)
	}
	return rapid.Custom(func(t *rapid.T) string {
		return p.Program(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") }, false)
	})
}
