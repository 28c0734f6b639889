package corpus

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Explored returns a program with its facts, as a case that is not stored yet.
func Explored(ctx context.Context, text []byte, o explore.Options) (*Case, error) {
	k := &Case{Path: fileName(text), Text: c.Decode(text)}
	facts, err := k.explore(ctx, o)
	if err != nil {
		return nil, err
	}
	k.Facts = relocated(facts, k.Path)
	return k, nil
}

func (k *Case) explore(ctx context.Context, o explore.Options) (*report.Report, error) {
	prog, err := k.program()
	if err != nil {
		return nil, err
	}
	return explore.Run(ctx, prog, o)
}

// Verification is how the stored facts of a case compare with the explorer's.
type Verification struct {
	// Differences are in words. Unless Settled is set, the exploration was cut, and
	// there may be more.
	Differences []string
	Settled     bool
	// Edited is set if the stored facts do not match their checksum. Their differences
	// are then damage. Otherwise they are corrections: the case is as it was written,
	// and the explorer has changed.
	Edited bool
	// Facts can replace the stored ones. It is nil if a bound of the search was met,
	// so that true facts could be lost.
	Facts *report.Report
}

// Compare explores the case again, and holds its stored facts against the result.
func (k *Case) Compare(ctx context.Context, o explore.Options) (Verification, error) {
	fresh, err := k.explore(ctx, o)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{Edited: k.edited}
	if !bounded(ctx, fresh, o) {
		v.Facts = fresh
	}
	// A later release may look for more kinds than the record speaks for.
	unstored := surplus(fresh, k.Facts, k.Facts.Checked)
	unfound := surplus(k.Facts, fresh, nil)
	note := func(what string, facts []string) {
		for _, fact := range facts {
			v.Differences = append(v.Differences, what+": "+fact)
		}
	}
	if k.Facts.Complete {
		note("found, but not stored", unstored)
	}
	if v.Facts != nil {
		note("stored, but not found", unfound)
	}
	if v.Facts != nil && k.Facts.Complete {
		note("stored as complete, but", fresh.Reasons)
	}
	v.Settled = v.Facts != nil || !k.Facts.Complete && len(unfound) == 0
	return v, nil
}

// bounded reports whether r may be incomplete by the caller's choice, and not by
// the nature of the program.
func bounded(ctx context.Context, r *report.Report, o explore.Options) bool {
	limited := func(reason string) bool {
		return strings.Contains(reason, "budget") || strings.Contains(reason, "memory allowed") || strings.Contains(reason, "buffer")
	}
	return !r.Complete && (ctx.Err() != nil || o.MaxActivations > 0 || o.BugsFirst || slices.ContainsFunc(r.Reasons, limited))
}

// Verify is Compare, for a caller that needs only the differences.
func (k *Case) Verify(ctx context.Context, o explore.Options) (differences []string, settled bool, err error) {
	v, err := k.Compare(ctx, o)
	return v.Differences, v.Settled, err
}

// surplus lists the facts of a that b lacks: all, or those of some kinds.
func surplus(a, b *report.Report, kinds []report.Kind) []string {
	var facts []string
	counts := func(kind report.Kind) bool { return kinds == nil || slices.Contains(kinds, kind) }
	for _, f := range a.Findings {
		if counts(f.Kind) && !slices.ContainsFunc(b.Findings, func(g report.Finding) bool { return f.Compare(g) == 0 }) {
			facts = append(facts, f.String())
		}
	}
	for _, o := range a.Observations {
		if values := o.Ranges.Without(b.Values(o.Location)); counts(report.Observations) && len(values) > 0 {
			facts = append(facts, fmt.Sprintf("%s: observes %s", o.Location, values))
		}
	}
	return facts
}
