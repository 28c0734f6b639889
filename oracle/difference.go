package oracle

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Side is one of two ways to run a program.
type Side struct {
	Load    c.Options
	Explore explore.Options
}

// Difference has the facts that only one of two sides has.
type Difference struct {
	Format int `json:"format"`
	// Complete is false if there may be others. Those listed are certain.
	Complete bool     `json:"complete"`
	Reasons  []string `json:"reasons,omitempty"`
	// Uncompared lists the kinds of fact that only one side looks for.
	Uncompared []report.Kind `json:"uncompared,omitempty"`
	Sides      [2]Exclusive  `json:"sides"`
	// FindDifference also sets the rest: how many programs it tried, on how many
	// both sides were explored fully, and the reduced one that tells them apart.
	Programs int64  `json:"programs,omitempty"`
	Compared int64  `json:"compared,omitempty"`
	Program  string `json:"program,omitempty"`
}

// Exclusive is what one side does and the other cannot.
type Exclusive struct {
	Semantics string `json:"semantics"`
	Only      []Fact `json:"only"`
}

// Fact is a finding or, if its kind is report.Observations, the values in Ranges.
// The trace then leads to the least of them.
type Fact struct {
	report.Finding
	Ranges report.Ranges `json:"ranges,omitempty"`
	// Untraced says why the search for a trace failed, if it did.
	Untraced string `json:"untraced,omitempty"`
}

// Differs reports whether a side has a fact of its own.
func (d *Difference) Differs() bool { return len(d.Sides[0].Only)+len(d.Sides[1].Only) > 0 }

// Distinguish explores a program on both sides. A fact counts as one side's own
// only if the other was explored fully.
func Distinguish(ctx context.Context, sources []c.Source, sides [2]Side) (*Difference, error) {
	p, err := explorePair(ctx, sources, sides)
	if err != nil {
		return nil, err
	}
	return p.traced(ctx, sides), nil
}

// pair is a program on both sides.
type pair struct {
	progs [2]*lang.Program
	facts [2]*report.Report
	Difference
}

func explorePair(ctx context.Context, sources []c.Source, sides [2]Side) (_ *pair, err error) {
	p := &pair{Difference: Difference{Format: report.Format}}
	for i, side := range sides {
		if p.progs[i], err = c.ParseContext(ctx, sources, side.Load); err != nil {
			return nil, err
		}
	}
	for i, side := range sides {
		if p.facts[i], err = explore.Run(ctx, p.progs[i], side.Explore); err != nil {
			return nil, err
		}
	}
	for i, own := range p.facts {
		other := p.facts[1-i]
		p.Sides[i] = Exclusive{own.Semantics, []Fact{}}
		if other.Complete {
			p.Sides[i].Only = lacking(own, other)
		} else {
			p.Reasons = append(p.Reasons, reasons("exploration with "+other.Semantics, other)...)
		}
		p.Uncompared = append(p.Uncompared, slices.DeleteFunc(slices.Clone(own.Checked), func(k report.Kind) bool { return checks(other, k) })...)
	}
	p.Complete = len(p.Reasons) == 0
	return p, nil
}

func lacking(own, other *report.Report) []Fact {
	facts := []Fact{}
	for _, f := range own.Findings {
		if _, found := slices.BinarySearchFunc(other.Findings, f, report.Finding.Compare); !found && checks(other, f.Kind) {
			facts = append(facts, Fact{Finding: f})
		}
	}
	for _, o := range own.Observations {
		if values := o.Ranges.Without(other.Values(o.Location)); len(values) > 0 {
			facts = append(facts, Fact{Finding: observation(o.Location), Ranges: values})
		}
	}
	return facts
}

func (p *pair) traced(ctx context.Context, sides [2]Side) *Difference {
	ctx, cancel := graceful(ctx)
	defer cancel()
	for i, side := range p.Sides {
		for j := range side.Only {
			f := &side.Only[j]
			m := Miss{Finding: f.Finding, Ranges: f.Ranges}
			m.findTrace(ctx, p.progs[i], sides[i].Explore)
			f.Trace, f.Untraced = m.Trace, m.Untraced
		}
	}
	return &p.Difference
}

// FindDifference tries generated programs until one tells the sides apart, and
// reduces it. If none does, the result is complete provided that the search was
// not interrupted and some program was explored fully.
func FindDifference(ctx context.Context, g Generated, sides [2]Side) (*Difference, error) {
	for i := range sides {
		o := &sides[i].Explore
		o.MaxStates, o.Store, o.Progress = cmp.Or(o.MaxStates, DefaultMaxStates), "", nil
	}
	var best *pair
	var source c.Source
	var programs, compared int64
	err := eachGenerated(ctx, g, func(ctx context.Context, _ uint64, s c.Source) (*pair, error) {
		return explorePair(ctx, []c.Source{s}, sides)
	}, func(_ uint64, s c.Source, p *pair) bool {
		if programs++; p.Complete {
			compared++
		}
		best, source = p, s
		return !p.Differs()
	})
	if err != nil {
		return nil, err
	}
	d := &Difference{Format: report.Format, Sides: [2]Exclusive{{Only: []Fact{}}, {Only: []Fact{}}}}
	switch {
	case best != nil && best.Differs():
		best, source = best.reduce(ctx, source, sides)
		d = best.traced(ctx, sides)
		d.Program = string(source.Text)
	case ctx.Err() != nil:
		d.Reasons = []string{"search: it was interrupted"}
	case compared == 0:
		d.Reasons = []string{"search: no program was explored fully on both sides"}
	}
	d.Complete, d.Programs, d.Compared = len(d.Reasons) == 0, programs, compared
	return d, nil
}

// reduce keeps a fact of the first kind that the first differing side has alone.
func (p *pair) reduce(ctx context.Context, source c.Source, sides [2]Side) (*pair, c.Source) {
	at := slices.IndexFunc(p.Sides[:], func(e Exclusive) bool { return len(e.Only) > 0 })
	kind := p.Sides[at].Only[0].Kind
	for i := range sides {
		sides[i].Load = sides[i].Load.Under(p.progs[i].Semantics)
	}
	source = smallest(ctx, source, p.progs[0].Semantics, func(ctx context.Context, s c.Source) bool {
		next, err := explorePair(ctx, []c.Source{s}, sides)
		if err != nil || !slices.ContainsFunc(next.Sides[at].Only, func(f Fact) bool { return f.Kind == kind }) ||
			spoils(p.facts[0], next.facts[0]) || spoils(p.facts[1], next.facts[1]) {
			return false
		}
		p = next
		return true
	})
	return p, source
}

// Text gives the difference for people.
func (d *Difference) Text() string { return d.StyledText(report.Style{}) }

// StyledText is Text in a style.
func (d *Difference) StyledText(style report.Style) string {
	var out strings.Builder
	if d.Program != "" {
		fmt.Fprintf(&out, "%s\n", report.Printable(numbered(d.Program)))
		style.Sources = map[string][]byte{caseName: []byte(d.Program)}
	}
	facts := 0
	for _, side := range d.Sides {
		if facts += len(side.Only); len(side.Only) > 0 {
			fmt.Fprintf(&out, "only with %s:\n", report.Printable(side.Semantics))
		}
		for _, f := range side.Only {
			out.WriteString(style.Finding("", f.Finding, f.Ranges) + untraced(f.Untraced))
		}
	}
	if a, b := d.Sides[0].Semantics, d.Sides[1].Semantics; a != "" && a == b {
		fmt.Fprintf(&out, "note: both sides are the same: %s\n", report.Printable(a))
	} else if a != "" && facts == 0 {
		fmt.Fprintf(&out, "compared: %s\n    with: %s\n", report.Printable(a), report.Printable(b))
	}
	for _, kind := range d.Uncompared {
		fmt.Fprintf(&out, "not compared, since only one side looks for it: %s\n", kind)
	}
	for _, reason := range d.Reasons {
		fmt.Fprintf(&out, "incomplete %s\n", report.Printable(reason))
	}
	if out.WriteString(report.Count(int64(facts), "difference")); d.Programs > 0 {
		fmt.Fprintf(&out, " after %s, %d explored fully on both sides", report.Count(d.Programs, "program"), d.Compared)
	}
	return out.String() + "\n"
}

func numbered(program string) string {
	var out strings.Builder
	for i, line := range strings.Split(strings.TrimSuffix(program, "\n"), "\n") {
		fmt.Fprintf(&out, "%4d  %s\n", i+1, line)
	}
	return out.String()
}
