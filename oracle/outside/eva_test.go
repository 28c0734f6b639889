//go:build eva

package outside

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

var evaPrograms = flag.Int("eva.programs", 60, "how many programs of each profile to give to Eva")

func TestEvaHasTheShippedBugs(t *testing.T) {
	confirmShipped(t, Eva(), plainRun{
		command: []string{"frama-c", "-machdep", "gcc_x86_64", "-eva", "-eva-unroll-recursive-calls", "10"},
		ended:   regexp.MustCompile(`done for function main`),
		alarm:   regexp.MustCompile(`\[eva:alarm\]`),
	})
}

func TestEvaTakesGeneratedProgramsUnderEachVariation(t *testing.T) {
	for _, profile := range []string{"sequential", "default"} {
		fits(t, Eva(), profile, *evaPrograms, Eva().Variations)
	}
}

// A function that a thread and its interrupts share, even by a pointer, is no recursion to Eva.
func TestEvaTakesInterruptsAndTheHeapUnderMultidim(t *testing.T) {
	r := check(t, Eva("-eva-domains", "multidim"), `#include <rt.h>
#include <stdlib.h>
int x;
void set(int v) { x = v; }
void (*pointer)(int) = set;
INTERRUPT(high, 3) { pointer(3); }
INTERRUPT(low, 2) { set(2); }
THREAD(t, 1) {
    int *p = malloc(sizeof *p);
    pointer(1), *p = x;
    observe(*p);
    free(p);
    if (nondet(0, 1)) *p = 0;
}
`)
	if r.Verdict != oracle.Sound || !strings.Contains(r.Text(), "a.c:13:23: confirmed alarm: invalid-pointer") || len(r.Claims.Observations) != 1 ||
		r.Claims.Observations[0].Ranges.String() != "1..3" {
		t.Error(r.Text(), r.Claims.Observations)
	}
}

func TestEvaIsCaughtWhenItIsToldToIgnoreOverflows(t *testing.T) {
	plain, _ := gen.Restrict("integer-types,loops") // Eva's own misses need other features
	s, err := oracle.Fuzz(t.Context(), oracle.Campaign{
		Options: oracle.Options{Tool: Eva("-no-warn-signed-overflow")}, Seed: 1, Profile: "sequential", Features: plain, Programs: 200, FailFast: true,
	})
	if err != nil || len(s.Bugs) != 1 || s.Bugs[0].Miss == nil || s.Bugs[0].Miss.Kind != report.Overflow || strings.Contains(s.Bugs[0].Signature, "%") {
		t.Fatalf("got %+v, %v", s, err)
	}
	t.Logf("caught by program %d:\n%s", s.Programs, s.Bugs[0].Sources[0].Text)
}

// Eva is exact on this program, so an error either way in its sequential form shows.
func TestEvaSeesWhereInterruptsCanStart(t *testing.T) {
	r := check(t, Eva(), `#include <rt.h>
int x, y, big = 2147483647;
INTERRUPT(high, 3) { observe(x); observe(y); }
INTERRUPT(low, 1) { y = 7; y = 0; observe(x); }
THREAD(t, 2) {
    x = 1;
    mask(high); x = 2; x = 3; unmask(high);
    atomic_begin(); x = 4; x = 5; atomic_end();
    if (nondet(0, 1)) big++;
}
`)
	if r.Verdict != oracle.Sound || len(r.FalseAlarms) > 0 || !strings.Contains(r.Text(), "a.c:9:26: confirmed alarm: overflow") {
		t.Error(r.Text())
	}
}

// Eva drops the executions that make such a pointer, and says so.
func TestEvaIsNotBlamedAfterAnAlarmThatIsNoErrorHere(t *testing.T) {
	r := check(t, Eva(), "#include <rt.h>\nint *p;\nint main(void) {\n    p = (int *)4;\n    observe(1);\n}\n")
	if r.Verdict != oracle.Inconclusive || !strings.Contains(r.Text(), "invalid pointer creation") {
		t.Error(r.Text())
	}
}
