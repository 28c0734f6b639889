//go:build checkers

package outside

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/oracle"
)

var checkerPrograms = flag.Int64("checkers.programs", 40, "how many programs to give to each model checker")

func TestLiveCheckersShowTheBugsOfTheManual(t *testing.T) {
	cases, _ := corpus.Shipped()
	for _, bug := range []struct {
		tool                oracle.Tool
		version, file, want string
	}{
		{Nidhugg("--optimal"), "0.4 (0aea4d23", "nidhugg-exchange-in-assume.c", "unsound; misses assertion"},
		{Nidhugg(), "0.4 (0aea4d23", "nidhugg-initial-value.c", "Nondeterminism detected"},
		{Nidhugg("--observers"), "0.4 (0aea4d23", "nidhugg-observed-stores.c", "Nondeterminism detected"},
		{Nidhugg("--optimal"), "0.4 (0aea4d23", "nidhugg-spin-lock.c", "Constant unimplemented"},
		{Nidhugg("--rf"), "0.4 (0aea4d23", "nidhugg-nested-creation.c", "analyzer crash"},
		{Nidhugg("--rf"), "0.4 (0aea4d23", "nidhugg-two-updates.c", "unsound; misses assertion"},
		{Nidhugg(), "0.4 (0aea4d23", "nidhugg-kept-lock.c", "Nondeterminism detected"},
		{GenMC(), "0.10.3", "genmc-symmetric-join.c", "unsound; misses assertion"},
		{GenMC(), "0.10.3", "genmc-negative-atomic.c", "unsound; invents assertion"},
		{GenMC(), "0.10.3", "genmc-trylock-never-fails.c", "unsound; misses assertion"},
		{GenMC(), "0.10.3", "genmc-trylock-held.c", "analyzer crash"},
		{GenMC("--disable-ipr"), "0.10.3", "genmc-trylock-held.c", "unsound; invents assertion"},
		{GenMC(), "0.10.3", "genmc-thread-local.c", "unsound; misses assertion"},
		{GenMC(), "0.10.3", "genmc-two-routines.c", "addNewThread"},
	} {
		t.Run(bug.file, func(t *testing.T) {
			if version, err := bug.tool.Version(t.Context()); err != nil {
				t.Fatal(err)
			} else if !strings.HasPrefix(version, bug.version) {
				t.Skipf("the bug is one of %s, and this is %s", bug.version, version)
			}
			i := slices.IndexFunc(cases, func(k *corpus.Case) bool { return k.Origin.File == bug.file })
			if i < 0 {
				t.Fatal("no shipped case has this name")
			}
			if got := heldExact(t, bug.tool, string(cases[i].Text)); !strings.Contains(got, bug.want) {
				t.Errorf("got %q, want %q", got, bug.want)
			}
		})
	}
}

func TestLiveCheckersTryEveryInput(t *testing.T) {
	const program = interleaved + `#include <rt.h>
int main(void) {
    int a = nondet(-1, 1), b = nondet(0, 1);
    assume(a != 0);
    assert(a + b != 2);
    observe(a * 10 + b);
    observe(-1ULL - b);
}
`
	for _, tool := range []oracle.Tool{Nidhugg(), GenMC()} {
		if got := heldExact(t, tool, program); got != "sound" {
			t.Errorf("%s: %s", tool.Name, got)
		}
	}
}

func TestLiveCheckersAreExactApartFromTheirKnownBugs(t *testing.T) {
	for known, tool := range map[string]oracle.Tool{"no-c11-atomics": Nidhugg(), "no-islocked,no-thread-local": GenMC()} {
		features, err := gen.Restrict(tool.Features + "," + known)
		if err != nil {
			t.Fatal(err)
		}
		o := oracle.Options{Tool: tool, Promise: oracle.Exact, AnalyzerTimeout: time.Minute}
		s, err := oracle.Fuzz(t.Context(), oracle.Campaign{Options: o, Features: features, Seed: 1, Programs: *checkerPrograms})
		if err != nil {
			t.Fatal(err)
		}
		t.Logf("%s: %+v, declined: %v", tool.Name, s.Counts, s.Declined)
		for _, bug := range s.Bugs {
			t.Errorf("%s: %s: %v\n%s", tool.Name, bug.Signature, bug.Failure, bug.Sources[0].Text)
		}
		if s.Sound*10 < *checkerPrograms*9 {
			t.Errorf("%s was exact on only %d programs", tool.Name, s.Sound)
		}
	}
}

func TestLiveCheckersAreCaughtWhenTheyBoundLoops(t *testing.T) {
	const program = interleaved + "#include <rt.h>\nint n = 5;\nint main(void) {\n    for (int i = 0; i < n; i++) observe(i);\n}\n"
	for _, tool := range []oracle.Tool{Nidhugg("--unroll=2"), GenMC("--unroll=2")} {
		if got := heldExact(t, tool, program); !strings.HasPrefix(got, "unsound; misses observations at 5") {
			t.Errorf("%s: %s", tool.Name, got)
		}
	}
}
