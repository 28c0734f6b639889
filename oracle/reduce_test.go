package oracle

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// gaps has the signature of each way in which priority-as-printed is unsound.
var gaps = map[string]string{
	"gap-ceiling-climbs-past-writer.c": "missed write seen at raised priority after the writer passed a release point",
	"gap-equal-priority.c":             "missed write seen at equal priority after the writer was preempted",
	"gap-low-never-yields.c":           "missed write seen at higher priority after the writer was preempted",
	"gap-thread-end.c":                 "missed write seen after the writer ended",
}

func mustReduce(t *testing.T, sources []c.Source, o Options) *Case {
	t.Helper()
	small, _, err := Reduce(t.Context(), sources, c.Options{}, o)
	if err != nil || small == nil {
		t.Fatalf("got %v, %v", small, err)
	}
	return small
}

func TestOneCauseHasOneSignature(t *testing.T) {
	for name, want := range gaps {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, use := range []string{"observe($)", "assert($ != 1)", "observe(6 / ($ - 1))", "if ($ == 1) observe(7)"} {
			uses := strings.NewReplacer("observe(x)", strings.ReplaceAll(use, "$", "x"), "observe(y)", strings.ReplaceAll(use, "$", "y"))
			text := "// soundcheck: --grain statement\n" + uses.Replace(string(text))
			if got := mustReduce(t, source(text), asPrinted(t)); got.Signature != want {
				t.Errorf("%s with %s: got %q, want %q\n%s", name, use, got.Signature, want, got.Sources[0].Text)
			}
		}
	}
}

func TestTheSignatureNamesTheFlowThatWasLost(t *testing.T) {
	// The analyzer loses x, and knows how y travels.
	got := mustReduce(t, source(`// soundcheck: --grain statement
#include <rt.h>
int x, y;
THREAD(high, 3) { x = 1; }
THREAD(mid, 2) {
    y = x;
    yield();
}
THREAD(low, 1) {
    observe(y);
}
`), asPrinted(t))
	if want := gaps["gap-thread-end.c"]; got.Signature != want {
		t.Errorf("got %q, want %q\n%s", got.Signature, want, got.Sources[0].Text)
	}
}

const cluttered = `// soundcheck: --scheduler interleave --handoff
#include <rt.h>

int x, spare = 4;
MUTEX(m);

THREAD(a, 1) {
    for (int i = 0; i < 2; i++) {
        lock(m);
        spare += 10 / x; // x may be zero
        unlock(m);
    }
}

THREAD(b, 2) {
    x = 5;
    observe(spare);
}
`

func TestReduceGivesTheMinimalCase(t *testing.T) {
	got := mustReduce(t, source(strings.ReplaceAll(cluttered, "\n", "\r\n")), blindTo(report.DivisionByZero))
	const want = `// soundcheck: --scheduler interleave --grain access --data-model ilp32 --handoff
#include <rt.h>
int x, spare;
THREAD(a, 1) {
    spare = 0 / x;
}
`
	if text := string(got.Sources[0].Text); text != want || !got.Reduced {
		t.Errorf("got\n%swant\n%s", text, want)
	}
	if got.Signature != "missed division-by-zero with /" || got.Miss.Line != 5 || len(got.Miss.Trace) == 0 {
		t.Errorf("got %q for %s", got.Signature, got.Miss.Text())
	}
}

func TestReduceEditsEveryFile(t *testing.T) {
	got := mustReduce(t, []c.Source{
		{Name: "lib.c", Text: []byte("#include <assert.h>\nint one(void) { return 1; }\nvoid fail(void) {\nassert(!one());\n}\n")},
		{Name: "main.c", Text: []byte("int one(void);\nvoid fail(void);\nint main(void) {\none();\nfail();\n}\n")},
	}, blindTo(report.Assertion))
	for _, s := range got.Sources {
		if strings.Contains(string(s.Text), "one") || !strings.Contains(string(s.Text), "fail") {
			t.Errorf("%s is\n%s", s.Name, s.Text)
		}
	}
}

func TestReduceKeepsAPanic(t *testing.T) {
	got := mustReduce(t, source(cluttered), spoiled(func(r *report.Report) {
		if len(r.Observations) > 0 {
			panic(r.Observations[0].String() + ": index 7")
		}
	}))
	if got.Signature != "analyzer panic: index N" || got.Lines() != 5 || !strings.Contains(got.Failure.Stack, "TestReduceKeepsAPanic") {
		t.Errorf("got %q with\n%s", got.Signature, got.Sources[0].Text)
	}
}

func TestAnInterruptedReductionStillShowsTheMiss(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	analyses := 0
	got, _, err := Reduce(ctx, source(cluttered), c.Options{}, spoiled(func(r *report.Report) {
		if analyses++; analyses == 2 {
			defer cancel()
		}
		r.Findings = slices.DeleteFunc(r.Findings, func(f report.Finding) bool { return f.Kind == report.DivisionByZero })
	}))
	if err != nil || got.Reduced || got.Miss.Kind != report.DivisionByZero {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestASoundAnalyzerLeavesNothingToReduce(t *testing.T) {
	got, r, err := Reduce(t.Context(), source(cluttered), c.Options{}, Options{})
	if err != nil || got != nil || r.Verdict != Sound {
		t.Errorf("got %+v, %+v, %v", got, r, err)
	}
}

func TestAReducedCaseKeepsItsHeaderAndNeedsNoWrapper(t *testing.T) {
	text := "#include <rt.h>\nint zero;\nint f(void) {\n    observe(7 % zero);\n}\nint main(void) {\n    f();\n}\n"
	k := mustReduce(t, source(text), blindTo(report.DivisionByZero))
	if got := string(k.Sources[0].Text); !strings.Contains(got, "<rt.h>") || k.Signature != "missed division-by-zero with %" {
		t.Errorf("%s:\n%s", k.Signature, got)
	}
}
