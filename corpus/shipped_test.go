package corpus

import (
	"slices"
	"testing"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

func shippedCases(t *testing.T) []*Case {
	t.Helper()
	cases, damaged := Shipped()
	if len(damaged) > 0 {
		t.Fatal(damaged)
	}
	return cases
}

// If the explorer was rightly changed, run "soundcheck corpus verify --update corpus/shipped".
func TestShippedFactsAreTheExplorers(t *testing.T) {
	for _, k := range shippedCases(t) {
		if differences, settled, err := k.Verify(t.Context(), explore.Options{MaxStates: 200_000}); err != nil || !settled || len(differences) > 0 {
			t.Errorf("%s: %v, settled: %v, %q", k.Path, err, settled, differences)
		}
	}
}

func TestShippedCasesAreVaried(t *testing.T) {
	var all []string
	for _, k := range shippedCases(t) {
		all = append(all, traits(k)...)
	}
	wanted := []string{"--handoff", "--grain statement", "--data-model lp64", "--scheduler interleave", "--scheduler fifo"}
	for _, f := range gen.Features() {
		wanted = append(wanted, f.Name)
	}
	for _, kind := range report.Kinds(true) {
		if kind != report.Observations {
			wanted = append(wanted, string(kind))
		}
	}
	for _, trait := range wanted {
		if !slices.Contains(all, trait) {
			t.Errorf("no case has %s", trait)
		}
	}
}

func TestShippedCasesCatchOnlyTheUnsoundAnalyzer(t *testing.T) {
	// The other cases are as any campaign's programs.
	cases := slices.DeleteFunc(shippedCases(t), func(k *Case) bool { return k.Origin.Signature == "" && k.Origin.File == "" })
	for _, a := range abstract.All() {
		var missed []string
		for _, k := range cases {
			r, err := k.Replay(t.Context(), oracle.Options{Analyzer: a})
			if must(t, err); r.Verdict == oracle.Unsound || r.Failure != nil {
				missed = append(missed, k.Path)
			}
		}
		if (len(missed) > 0) != (a.Name == "priority-as-printed") {
			t.Errorf("%s is unsound on %v", a.Name, missed)
		}
	}
}

func TestMinimizeKeepsEveryBug(t *testing.T) {
	faulty, err := abstract.Lookup("priority-as-printed")
	must(t, err)
	o := oracle.Options{Analyzer: faulty, Explore: explore.Options{MaxStates: oracle.DefaultMaxStates}}
	bugs := func(cases []*Case) (all []string) {
		for _, k := range cases {
			found, err := k.bugs(t.Context(), o)
			must(t, err)
			all = append(all, found...)
		}
		slices.Sort(all)
		return slices.Compact(all)
	}
	cases := slices.DeleteFunc(shippedCases(t), func(k *Case) bool { return len(k.Text) > 450 })
	kept, err := Minimize(t.Context(), cases, o)
	must(t, err)
	if before, after := bugs(cases), bugs(kept); len(before) < 2 || !slices.Equal(before, after) || len(kept) >= len(cases) {
		t.Errorf("%d cases catch %q, and %d catch %q", len(cases), before, len(kept), after)
	}
}
