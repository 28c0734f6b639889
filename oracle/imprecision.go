package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Imprecision is what a search for needless claims found.
type Imprecision struct {
	Format   int      `json:"format"`
	Seed     uint64   `json:"seed"`
	Complete bool     `json:"complete"`
	Reasons  []string `json:"reasons,omitempty"`
	Programs int64    `json:"programs"`
	// Compared counts the programs on which both reports were complete, and
	// Imprecise those of them with a needless claim.
	Compared  int64 `json:"compared"`
	Imprecise int64 `json:"imprecise"`
	// Cases has the first program for each kind of claim, reduced.
	Cases []ImpreciseCase `json:"cases"`
}

// ImpreciseCase is a program with a claim that nothing bears out.
type ImpreciseCase struct {
	Seed    uint64     `json:"seed"`
	Program string     `json:"program"`
	Claim   FalseAlarm `json:"claim"`
}

// needless is what the analyzer claims of one program beyond the other report.
type needless struct {
	specimen
	other    *report.Report
	compared bool
	claims   []FalseAlarm
}

// FindImprecision looks for false alarms of the campaign's analyzer or, if rival
// is not nil, for the claims that it makes and rival does not. It uses neither
// the campaign's Parents nor its callbacks, and keeps no case in a corpus.
func FindImprecision(ctx context.Context, campaign Campaign, rival *abstract.Analyzer) (*Imprecision, error) {
	if len(campaign.Parents) > 0 || campaign.Transform {
		return nil, errors.New("precision is measured on generated programs as they are, not on mutants or transformed ones")
	}
	if _, err := campaign.settle(ctx); err != nil {
		return nil, err
	}
	o := campaign.Options
	o.Promise = NoFalseAlarms // a tool that only gives verdicts is then asked about safe programs
	o.Explore.MaxStates, o.Explore.Store, o.Explore.Progress = cmp.Or(o.Explore.MaxStates, DefaultMaxStates), "", nil
	r := &Imprecision{Format: report.Format, Seed: campaign.Seed, Cases: []ImpreciseCase{}}
	var firsts []needless
	err := eachGenerated(ctx, campaign.generated(), func(ctx context.Context, _ uint64, s c.Source) (needless, error) {
		return findNeedless(ctx, s, campaign.Load, o, rival)
	}, func(seed uint64, _ c.Source, n needless) bool {
		if r.Programs++; n.compared {
			r.Compared++
		}
		r.Imprecise += int64(min(1, len(n.claims)))
		for _, claim := range n.claims {
			if !slices.ContainsFunc(r.Cases, func(k ImpreciseCase) bool { return k.Claim.Kind == claim.Kind }) {
				r.Cases, firsts = append(r.Cases, ImpreciseCase{Seed: seed, Claim: claim}), append(firsts, n)
			}
		}
		return !campaign.FailFast || len(r.Cases) == 0
	})
	for i, first := range firsts {
		r.Cases[i].reduce(ctx, first, o, rival)
	}
	r.Reasons = comparisonReasons(ctx, r.Compared)
	r.Complete = len(r.Reasons) == 0
	return r, err
}

func (campaign *Campaign) generated() Generated {
	return Generated{
		Seed: campaign.Seed, Profile: campaign.Profile, Programs: campaign.Programs, Duration: campaign.Duration,
		Workers: campaign.Workers, features: campaign.Features,
	}
}

// comparisonReasons says why a comparison of reports is incomplete.
func comparisonReasons(ctx context.Context, compared int64) (all []string) {
	if ctx.Err() != nil {
		all = append(all, "the search was interrupted")
	}
	if compared == 0 {
		all = append(all, "on no program were both reports complete")
	}
	return all
}

func findNeedless(ctx context.Context, source c.Source, load c.Options, o Options, rival *abstract.Analyzer) (n needless, err error) {
	if n.specimen, err = newSpecimen([]c.Source{source}, load); err != nil {
		return n, err
	}
	if rival != nil {
		n.other, _ = analyze(ctx, n.prog, Options{Analyzer: *rival, AnalyzerTimeout: o.AnalyzerTimeout})
	} else if n.other, err = explore.Run(ctx, n.prog, o.Explore); err != nil {
		return n, err
	}
	claims, _ := analyze(ctx, n.prog, o.on(n.specimen))
	n.compared, n.claims = claims.Complete && n.other.Complete, Compare(n.other, claims).FalseAlarms
	return n, nil
}

func (k *ImpreciseCase) reduce(ctx context.Context, first needless, o Options, rival *abstract.Analyzer) {
	load := first.load.Under(first.prog.Semantics)
	k.Program = string(smallest(ctx, first.sources[0], first.prog.Semantics, func(ctx context.Context, s c.Source) bool {
		n, err := findNeedless(ctx, s, load, o, rival)
		i := slices.IndexFunc(n.claims, func(a FalseAlarm) bool { return a.Kind == k.Claim.Kind })
		if err != nil || i < 0 || spoils(first.other, n.other) {
			return false
		}
		k.Claim = n.claims[i]
		return true
	}).Text)
}

// Text gives the result for people.
func (r *Imprecision) Text() string {
	var out strings.Builder
	for _, k := range r.Cases {
		fmt.Fprintf(&out, "%sneedless claim: %s\n\n", numbered(k.Program), k.Claim)
	}
	for _, reason := range r.Reasons {
		fmt.Fprintf(&out, "incomplete: %s\n", reason)
	}
	fmt.Fprintf(&out, "%s, %d compared, %d with a needless claim (--seed %d)\n", report.Count(r.Programs, "program"), r.Compared, r.Imprecise, r.Seed)
	return report.Printable(out.String())
}
