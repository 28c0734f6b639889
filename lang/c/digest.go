package c

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// sourceDigest hashes what the user wrote: the files, the headers that they include,
// the macros and the configuration. Nothing that soundcheck supplies is part of it.
// Stores outlive releases, so the way in which it is computed must stay.
func (b *build) sourceDigest(units []*parse.Unit) string {
	hash := sha256.New()
	for i, unit := range units {
		_, _ = fmt.Fprintf(hash, "%q %q\n", unit.Name, b.files[i].define) // a hash takes every write
		for _, name := range slices.Sorted(maps.Keys(unit.Digests)) {
			_, _ = fmt.Fprintf(hash, "%q %x\n", name, unit.Digests[name])
		}
	}
	_, _ = hash.Write(b.configuration)
	if b.project != nil {
		_, _ = hash.Write(b.project.Text)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
