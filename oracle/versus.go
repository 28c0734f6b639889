package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Versus is how an analyzer did beside another, such as its last release.
type Versus struct {
	Format   int      `json:"format"`
	Seed     uint64   `json:"seed"`
	Complete bool     `json:"complete"`
	Reasons  []string `json:"reasons,omitempty"`
	Programs int64    `json:"programs"`
	// Compared counts the programs about which both made claims.
	Compared int64 `json:"compared"`
	// Only the tested analyzer has the misses of LessSound and the false alarms of
	// LessPrecise. Only the other has those of MoreSound and MorePrecise.
	LessSound   Gap `json:"less_sound"`
	LessPrecise Gap `json:"less_precise"`
	MoreSound   Gap `json:"more_sound"`
	MorePrecise Gap `json:"more_precise"`
}

// Gap is one way in which two analyzers differ, with the first program that shows it, reduced.
type Gap struct {
	Programs int64  `json:"programs"`
	Seed     uint64 `json:"seed,omitempty"`
	Program  string `json:"program,omitempty"`
	Evidence string `json:"evidence,omitempty"`
}

func (v *Versus) gaps() [4]*Gap {
	return [...]*Gap{&v.LessSound, &v.LessPrecise, &v.MoreSound, &v.MorePrecise}
}

// Worse reports whether the tested analyzer has a miss or a false alarm that the other lacks.
func (v *Versus) Worse() bool { return v.LessSound.Programs+v.LessPrecise.Programs > 0 }

// match is what two analyzers gave on one program.
type match struct {
	specimen
	facts    *report.Report
	compared bool
	// evidence has an entry for each of the gaps, which is empty if the program does not show it.
	evidence [4]string
}

// CompareAnalyzers holds the campaign's analyzer and another against the facts of the same
// programs. It uses neither the campaign's Parents nor its callbacks, and keeps no case.
func CompareAnalyzers(ctx context.Context, campaign Campaign, other Options) (*Versus, error) {
	if len(campaign.Parents)+len(campaign.Vary) > 0 || campaign.Transform {
		return nil, errors.New("analyzers are compared on generated programs as they are, with no mutants, varied options or transformations")
	}
	if _, err := campaign.settle(ctx); err != nil {
		return nil, err
	}
	both := [2]Options{campaign.Options, other}
	for i := range both {
		o := &both[i].Explore
		both[i].Promise, o.MaxStates, o.Store, o.Progress = Exact, cmp.Or(campaign.Explore.MaxStates, DefaultMaxStates), "", nil
	}
	v, firsts := &Versus{Format: report.Format, Seed: campaign.Seed}, [4]match{}
	err := eachGenerated(ctx, campaign.generated(), func(ctx context.Context, _ uint64, s c.Source) (match, error) {
		return play(ctx, s, campaign.Load, both)
	}, func(seed uint64, _ c.Source, m match) bool {
		if v.Programs++; m.compared {
			v.Compared++
		}
		for i, gap := range v.gaps() {
			if m.evidence[i] != "" && gap.Programs == 0 {
				gap.Seed, firsts[i] = seed, m
			}
			gap.Programs += int64(min(1, len(m.evidence[i])))
		}
		return !campaign.FailFast || !v.Worse()
	})
	for i, gap := range v.gaps() {
		if gap.Programs > 0 {
			gap.reduce(ctx, firsts[i], i, both)
		}
	}
	v.Reasons = comparisonReasons(ctx, v.Compared)
	v.Complete = len(v.Reasons) == 0
	return v, err
}

func play(ctx context.Context, source c.Source, load c.Options, both [2]Options) (m match, err error) {
	if m.specimen, err = newSpecimen([]c.Source{source}, load); err != nil {
		return m, err
	}
	ours, err := check(ctx, m.prog, both[0].on(m.specimen))
	if err != nil {
		return m, err
	}
	theirs := Judge(ctx, m.prog, ours.Facts, both[1].on(m.specimen))
	if m.facts, m.compared = ours.Facts, ours.Claims.Complete && theirs.Claims.Complete; m.compared {
		m.evidence = [...]string{ownMiss(ours, theirs), ownAlarm(ours, theirs), ownMiss(theirs, ours), ownAlarm(theirs, ours)}
	}
	return m, nil
}

// ownMiss describes a miss of a, of a kind that b checks and does not miss there.
func ownMiss(a, b *Result) string {
	for _, m := range a.Misses {
		if m.Ranges = m.Ranges.Without(m.Ranges.Without(b.Claims.Values(m.Location))); checks(b.Claims, m.Kind) &&
			(len(m.Ranges) > 0 || m.Kind != report.Observations && !rulesOut(b.Claims, m.Finding)) {
			return m.String()
		}
	}
	return ""
}

// ownAlarm describes a false alarm of a that b does without.
func ownAlarm(a, b *Result) string {
	for _, alarm := range a.FalseAlarms {
		alarm.Ranges = alarm.Ranges.Without(b.Claims.Values(alarm.Location))
		shared := slices.ContainsFunc(b.Claims.Findings, func(f report.Finding) bool { return covers(f, alarm.Finding) })
		if checks(b.Claims, alarm.Kind) && (len(alarm.Ranges) > 0 || alarm.Kind != report.Observations && !shared) {
			return alarm.String()
		}
	}
	return ""
}

func (g *Gap) reduce(ctx context.Context, first match, gap int, both [2]Options) {
	load := first.load.Under(first.prog.Semantics)
	g.Evidence = first.evidence[gap]
	g.Program = string(smallest(ctx, first.sources[0], first.prog.Semantics, func(ctx context.Context, s c.Source) bool {
		m, err := play(ctx, s, load, both)
		if err != nil || m.evidence[gap] == "" || spoils(first.facts, m.facts) {
			return false
		}
		g.Evidence = m.evidence[gap]
		return true
	}).Text)
}

// Text gives the result for people.
func (v *Versus) Text() string {
	var out, counts strings.Builder
	for i, what := range [...]string{"less sound", "less precise", "more sound", "more precise"} {
		gap := v.gaps()[i]
		if fmt.Fprintf(&counts, ", %s on %d", what, gap.Programs); gap.Programs > 0 {
			fmt.Fprintf(&out, "%s%s: only %s %s %s\n\n", numbered(gap.Program), what,
				[...]string{"the tested analyzer", "the other"}[i/2], [...]string{"misses", "claims"}[i%2], gap.Evidence)
		}
	}
	for _, reason := range v.Reasons {
		fmt.Fprintf(&out, "incomplete: %s\n", reason)
	}
	fmt.Fprintf(&out, "%s, %d compared%s (--seed %d)\n", report.Count(v.Programs, "program"), v.Compared, &counts, v.Seed)
	return report.Printable(out.String())
}
