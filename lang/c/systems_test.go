package c_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

func parseText(t *testing.T, text string, o c.Options) *lang.Program {
	t.Helper()
	prog, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, o)
	if err != nil {
		t.Fatal(err)
	}
	return prog
}

func TestTheSystemFollowsFromTheCalls(t *testing.T) {
	const headers = "#include <apex.h>\n#include <pthread.h>\n#include <rt.h>\n#include <signal.h>\n#include <unistd.h>\n"
	for _, test := range []struct {
		body   string
		system lang.System
		want   lang.Scheduler
	}{
		{"", "", lang.Interleave},
		{"observe(1);", "", lang.Realtime},
		{"observe(1); pthread_self();", "", lang.Interleave},
		{"observe(1); raise(SIGINT);", "", lang.Interleave},
		{"RETURN_CODE_TYPE r; SET_PARTITION_MODE(NORMAL, &r);", "", lang.FIFO},
		{"observe(1);", lang.POSIX, lang.Interleave},
		{"", lang.RT, lang.Realtime},
	} {
		prog := parseText(t, headers+"int main(void) { "+test.body+" }", c.Options{System: test.system})
		if got := prog.Semantics.Scheduler; got != test.want {
			t.Errorf("%q with the system %q: the scheduler is %s, want %s", test.body, test.system, got, test.want)
		}
	}
}

func TestAnUnknownPointerReachesExternalVariables(t *testing.T) {
	for _, source := range []string{
		"int *lookup(void); THREAD(a, 1) { *lookup() = 7; }",
		"unsigned long address(void); THREAD(a, 1) { *(int *)address() = 7; }",
		"struct s { int *p; }; void fill(struct s *); THREAD(a, 1) { struct s v; fill(&v); *v.p = 7; }",
	} {
		prog := parseText(t, "#include <rt.h>\nint open; static int hidden;\n"+source+"\nTHREAD(b, 1) { open = 1;\nhidden = 1; }", c.Options{})
		for _, analyzer := range abstract.All() {
			claims, err := analyzer.Analyze(t.Context(), prog)
			if err != nil {
				t.Fatal(err)
			}
			races := func(name string) bool {
				return slices.ContainsFunc(claims.Findings, func(f report.Finding) bool { return f.Kind == report.DataRace && f.Variable == name })
			}
			if slices.Contains(claims.Checked, report.DataRace) && (!claims.Complete || !races("open") || races("hidden")) {
				t.Errorf("%s on %s: %v %q", analyzer.Name, source, claims.Findings, claims.Reasons)
			}
		}
	}
}

func TestAWeakOrderIsCompleteOnlyUnderAChosenMemoryModel(t *testing.T) {
	for _, call := range []string{
		"atomic_load_explicit(&x, memory_order_acquire)", "atomic_fetch_add_explicit(&x, 1, order)", "atomic_thread_fence(memory_order_release)",
		"atomic_compare_exchange_strong_explicit(&x, &order, 1, memory_order_seq_cst, memory_order_relaxed)",
		"__atomic_store_n(&order, 1, __ATOMIC_RELAXED)", "__sync_lock_release(&order)",
	} {
		text := "#include <stdatomic.h>\natomic_int x; int order = memory_order_relaxed; int main(void) { " + call + "; }"
		for _, memory := range []lang.Memory{"", lang.SC, lang.PSO} {
			// The semantics of a result must load the same program again.
			first := parseText(t, text, c.Options{Memory: memory})
			facts, err := explore.Run(t.Context(), parseText(t, text, c.Options{}.Under(first.Semantics)), explore.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if chosen := memory != ""; facts.Complete != chosen || strings.Contains(facts.Semantics, "--memory") != chosen {
				t.Errorf("%s under %q: complete is %v, with %s", call, memory, facts.Complete, facts.Semantics)
			}
		}
	}
}
