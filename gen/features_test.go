package gen_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

func restrict(t *testing.T, list string) gen.Subset {
	t.Helper()
	s, err := gen.Restrict(list)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// modelFeatures finds features in the model, with no look at the text.
func modelFeatures(prog *lang.Program) map[string]bool {
	has, threads := map[string]bool{}, 0
	for _, t := range prog.Threads {
		if t.Start == lang.AsInterrupt {
			has["interrupts"] = true
		} else {
			threads += t.Instances
		}
	}
	has["threads"] = threads > 1
	byAction := map[lang.Action]string{
		lang.Lock: "mutexes", lang.Unlock: "mutexes", lang.IsLocked: "islocked", lang.Yield: "yield", lang.Call: "calls",
		lang.SetPriority: "setpriority", lang.Mask: "masks", lang.Unmask: "masks", lang.AtomicBegin: "atomic", lang.Free: "heap",
	}
	for _, f := range prog.Funcs {
		f.Walk(func(e *lang.Expr) {
			has["floats"] = has["floats"] || e.Type.IsFloat()
			has["arrays"] = has["arrays"] || e.Op == lang.Index
		})
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				has[byAction[in.Action]] = true
				has["bit-fields"] = has["bit-fields"] || in.Place != nil && in.Place.Bits != lang.Bits{}
				has["pointers"] = has["pointers"] || in.Action == lang.Load && in.Place.Object == nil
				has["function-pointers"] = has["function-pointers"] || in.Action == lang.Call && in.Args[0].Op != lang.FuncAddr
			}
		}
	}
	delete(has, "")
	return has
}

func TestNoFeatureGoesUnseen(t *testing.T) {
	met := map[string]bool{}
	for _, profile := range []string{"default", "pointers", "sequential", "ceilings", "scheduling"} {
		for seed := range uint64(80) {
			text, _ := gen.Program(seed, profile)
			prog, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for name, has := range modelFeatures(prog) {
				if met[name] = met[name] || has; has && restrict(t, "no-"+name).Admits(text) {
					t.Errorf("%s goes unseen in\n%s", name, text)
				}
			}
		}
	}
	for name, seen := range met {
		if !seen {
			t.Errorf("no program has %s", name)
		}
	}
}

func TestASubsetKeepsTheProgramsThatFit(t *testing.T) {
	subset, kept := restrict(t, "no-mutexes, no-goto"), 0
	for seed := range uint64(40) {
		before, _ := gen.Program(seed, "")
		after, err := subset.Program(seed, "")
		if err != nil || strings.Contains(after, "lock(") || strings.Contains(after, "goto") || subset.Admits(before) != (before == after) {
			t.Fatalf("seed %d: %v\n%s", seed, err, after)
		}
		if before == after {
			kept++
		}
	}
	if kept == 0 || kept == 40 {
		t.Errorf("%d of 40 programs were kept", kept)
	}
	for _, list := range []string{"loops,no-goto", "loops,", "magic"} {
		if _, err := gen.Restrict(list); err == nil {
			t.Errorf("%q is accepted", list)
		}
	}
}

func TestRaceFreeProgramsHaveNoRace(t *testing.T) {
	subset := restrict(t, "no-races")
	for _, profile := range []string{"default", "pointers", "posix"} {
		threaded := 0
		for seed := range uint64(sample(profile)) {
			text, err := subset.Program(seed, profile)
			if err != nil {
				t.Fatal(err)
			}
			prog, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{Scheduler: lang.Interleave, Grain: lang.Access})
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			facts, err := explore.Run(t.Context(), prog, explore.Options{MaxStates: 20_000})
			if err != nil {
				t.Fatal(err)
			}
			if i := slices.IndexFunc(facts.Findings, func(f report.Finding) bool { return f.Kind == report.DataRace }); i >= 0 {
				t.Errorf("%s, seed %d: %s\n%s", profile, seed, facts.Findings[i], text)
			}
			if slices.Contains(gen.Uses(text), "threads") {
				threaded++
			}
		}
		if threaded < sample(profile)/2 {
			t.Errorf("%s: only %d race-free programs have threads", profile, threaded)
		}
	}
}
