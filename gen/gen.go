// Package gen writes random C programs for testing analyzers: small, well
// formed, and with few enough states to be explored fully. Package gentest
// offers the same programs as a rapid generator.
package gen

import "github.com/soundcheck/soundcheck/gen/internal/build"

// Profile names a family of programs.
type Profile struct {
	Name    string
	Summary string
}

// Profiles lists the profiles, the default first.
func Profiles() []Profile {
	var list []Profile
	for _, p := range build.Profiles() {
		list = append(list, Profile{Name: p.Name, Summary: p.Summary})
	}
	return list
}

// Program returns the C text for a seed, whose first line is a comment that
// gives its semantics. The empty profile means "default", and an unknown one is
// the only error. A seed gives the same text on every machine, but may give
// another in another release: keep the text, not the seed.
func Program(seed uint64, profile string) (string, error) {
	p, err := build.Find(profile)
	if err != nil {
		return "", err
	}
	return p.Program(build.Seeded(seed), false), nil
}
