package outside

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

const interleaved = "// soundcheck: --scheduler interleave --grain access --data-model lp64\n"

func inputOf(t *testing.T, text string) oracle.Input {
	t.Helper()
	sources := []c.Source{{Name: "a.c", Text: []byte(text)}}
	prog, err := c.Parse(sources, c.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return oracle.Input{Sources: sources, Program: prog}
}

// heldExact sums up how a tool does on a program when it promises to be exact.
func heldExact(t *testing.T, tool oracle.Tool, text string) string {
	t.Helper()
	in := inputOf(t, text)
	r, err := oracle.Check(t.Context(), in.Program, oracle.Options{Tool: tool, Promise: oracle.Exact}.On(in.Sources, in.Load))
	if err != nil {
		t.Fatal(err)
	}
	parts := append([]string{string(r.Verdict)}, r.Reasons...)
	for _, m := range r.Misses {
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("misses %s at %d %s", m.Kind, m.Line, m.Ranges)))
	}
	for _, a := range r.FalseAlarms {
		parts = append(parts, strings.TrimSpace(fmt.Sprintf("invents %s at %d %s", a.Kind, a.Line, a.Ranges)))
	}
	return strings.Join(parts, "; ")
}

func TestWhatIsPrintedCountsOnlyIfAVerdictBearsItOut(t *testing.T) {
	const program = interleaved + "#include <rt.h>\nint main(void) {\n    int v = nondet(-1, 0);\n    observe(v);\n    assert(v);\n}\n"
	const low, high, fails = "soundcheck: line 5 observes -1\n", "soundcheck: line 5 observes 0\n", "soundcheck: line 6 fails\n"
	const seven, disagrees = "soundcheck: line 5 observes 7\n", "inconclusive; analysis: its verdict does not bear out"
	printed := func(text string) answer { return answer{output: []byte(text)} }
	safe, unsafe := answer{}, answer{stop: report.Finding{Kind: report.Assertion}}
	for _, test := range []struct {
		answers []answer
		want    string
	}{
		{[]answer{printed(low + high + low + fails)}, "sound"},
		{[]answer{printed(high + fails), safe}, "unsound; misses observations at 5 -1"},
		{[]answer{printed(low + high), safe}, "unsound; misses assertion at 6"},
		{[]answer{printed(high + fails), unsafe}, disagrees},
		{[]answer{printed(low + high + seven + fails), unsafe}, "unsound; invents observations at 5 7"},
		{[]answer{printed(low + high + seven + fails), safe}, disagrees},
		{[]answer{{stop: report.Finding{Kind: report.InvalidPointer, Location: lineAt("4")}}}, "unsound; invents invalid-pointer at 4"},
		{[]answer{printed("soundcheck: too many values\n")}, "inconclusive; analysis: a nondet has more than 64 values"},
	} {
		testScript(t, program, test.want, test.answers...)
	}
}

// testScript has a tool give the answers in turn, and no more.
func testScript(t *testing.T, program, want string, answers ...answer) {
	t.Helper()
	tool := oracle.Tool{Name: "scripted", Analyze: stateless{functions: nidhuggFunctions, oneSize: true, check: func(context.Context, oracle.Input, []byte) (next answer, _ error) {
		next, answers = answers[0], answers[1:]
		return next, nil
	}}.analyze}
	if got := heldExact(t, tool, program); !strings.HasPrefix(got, want) || len(answers) > 0 {
		t.Errorf("got %q with %d runs left, want %q", got, len(answers), want)
	}
}

func TestOnlyWhatNeedsNothingSpuriousIsRequired(t *testing.T) {
	const program = interleaved + `#include <rt.h>
#include <pthread.h>
#include <stdatomic.h>
pthread_mutex_t m; pthread_cond_t changed; int ready, zero; atomic_int word;
void *run(void *a) { pthread_mutex_lock(&m), ready = 1, pthread_cond_signal(&changed), pthread_mutex_unlock(&m); return a; }
int main(void) {
    pthread_t t;
    pthread_mutex_lock(&m), pthread_create(&t, 0, run, 0), pthread_cond_wait(&changed, &m);
    observe(ready);
    observe(atomic_compare_exchange_weak(&word, &zero, 1));
}
`
	const woken, exchanged = "soundcheck: line 10 observes 1\n", "soundcheck: line 11 observes 1\n"
	testScript(t, program, "sound", answer{output: []byte(woken + exchanged)})
	testScript(t, program, "unsound; misses observations at 10 1", answer{output: []byte(exchanged)}, answer{})
}

func TestAVariableOfMainMayEndBeforeTheOtherThreads(t *testing.T) {
	const program = interleaved + `#include <pthread.h>
void *run(void *a) { *(int *)a = 1; return a; }
int main(void) { pthread_t t; int lent; pthread_create(&t, 0, run, &lent); %s }
`
	freed := answer{stop: report.Finding{Kind: report.InvalidPointer, Location: lineAt("3")}}
	testScript(t, fmt.Sprintf(program, ""), "inconclusive; analysis: a thread may use a variable of main", freed)
	testScript(t, fmt.Sprintf(program, "pthread_join(t, 0);"), "unsound; invents invalid-pointer at 3", freed)
}

func TestALostPartOfAWordIsNoBugOfAToolWithOneSize(t *testing.T) {
	const program = "#include <rt.h>\nint n;\nint main(void) { ((char *)&n)[1] = 1; observe(n); }\n"
	testScript(t, program, "sound", answer{output: []byte("soundcheck: line 3 observes 256\n")})
	testScript(t, program, "inconclusive; analysis: it differs from the facts, which may need accesses of mixed sizes",
		answer{output: []byte("soundcheck: line 3 observes 0\n")}, answer{}, answer{stop: report.Finding{Kind: report.Assertion}})
}

func TestAnythingMayFollowUndefinedBehaviour(t *testing.T) {
	const program = "#include <rt.h>\nint main(void) {\n    observe(2147483647 + nondet(0, 1));\n}\n"
	const right, wrapped = "soundcheck: line 3 observes 2147483647\n", "soundcheck: line 3 observes -2147483648\n"
	testScript(t, program, "sound", answer{output: []byte(right + wrapped)})
	testScript(t, program, "unsound; misses observations at 3 2147483647", answer{output: []byte(wrapped)}, answer{})
	testScript(t, program, "inconclusive; analysis: "+undefinedBehaviour, answer{stop: report.Finding{Kind: report.InvalidPointer}})
}

func TestAModelCheckerIsStoppedBeforeItCountsAsHung(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	whole, _ := ctx.Deadline()
	patience, stop := beforeDeadline(ctx)
	defer stop()
	if early, _ := patience.Deadline(); whole.Sub(early) < 10*time.Minute {
		t.Errorf("it gives up only %s before the end", whole.Sub(early))
	}
}

func TestProgramsThatAModelCheckerIsNotGiven(t *testing.T) {
	const threads = "#include <pthread.h>\nvoid *run(void *a) { return a; }\nint main(void) { pthread_t t; pthread_create(&t, 0, run, 0); }\n"
	for text, want := range map[string]string{
		"#include <stdio.h>\nint main(void) { remove(\"file\"); }\n":              "it has no remove",
		"#include <rt.h>\nTHREAD(a, 1) { observe(1); }\n":                         "it has no THREAD",
		"// soundcheck: --scheduler fifo\n" + threads:                             "--scheduler interleave",
		"// soundcheck: --scheduler interleave --memory tso\n" + threads:          "sequential consistency",
		"// soundcheck: --data-model ilp32\nlong n;\nint main(void) { n = 1; }\n": "lp64",
	} {
		for _, tool := range []oracle.Tool{Nidhugg(), GenMC()} {
			claims, err := tool.Analyze(t.Context(), inputOf(t, text))
			if err != nil || claims.Complete || !strings.Contains(claims.Reasons[0], want) {
				t.Errorf("%s: got %+v and %v, want %q", tool.Name, claims, err, want)
			}
		}
	}
}

func TestTheFeaturesOfAModelCheckerKeepToItsLibrary(t *testing.T) {
	for features, functions := range map[string][]string{Nidhugg().Features: nidhuggFunctions, GenMC().Features: nil} {
		subset, err := gen.Restrict(features)
		if err != nil {
			t.Fatal(err)
		}
		var lacked []string
		for seed := range uint64(100) {
			text, err := subset.Program(seed, "posix")
			if err != nil {
				t.Fatal(err)
			}
			if name := (stateless{functions: functions}).unknownCall([]byte(text)); name != "" {
				lacked = append(lacked, name)
			}
		}
		if len(lacked) > 2 {
			t.Errorf("within %s, 100 programs call %v", features, lacked)
		}
	}
}

// The explorer has no inputs left to try in the rewritten program, so it checks the stand-in for nondet.
func TestTheAssertingProgramFailsJustForWhatHappens(t *testing.T) {
	const program = "#include <rt.h>\nint main(void) {\n    int a = nondet(1, 3), b = nondet(0, 1);\n    assert(a != 2);\n    observe(a * 10 + b);\n}\n"
	for value := int64(9); value <= 32; value++ {
		v := report.Signed(value)
		text := asserting([]byte(program), events{{report.Observations, 5}: {{v, v}}})
		facts, err := explore.Run(t.Context(), inputOf(t, interleaved+string(text)).Program, explore.Options{})
		if err != nil || !facts.Complete || bytes.Contains(text, []byte("<rt.h>")) {
			t.Fatalf("%v, %+v\n%s", err, facts, text)
		}
		var want []string
		if slices.Contains([]int64{10, 11, 30, 31}, value) {
			want = []string{"assertion at 5"}
		}
		var got []string
		for _, f := range facts.Findings {
			got = append(got, fmt.Sprintf("%s at %d", f.Kind, f.Line))
		}
		if !slices.Equal(got, want) {
			t.Errorf("for %d: got %v, want %v", value, got, want)
		}
	}
}

func TestALaterOptionOverridesAnEarlierOne(t *testing.T) {
	got := lastOfEach(strings.Fields("--sc --optimal --extfun-no-race=a --rf --sc --extfun-no-race=b"), "--optimal", "--rf")
	if want := strings.Fields("--extfun-no-race=a --rf --sc --extfun-no-race=b"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// sampleRun is how a tool ended, and a part of what its adapter should make of that.
type sampleRun struct {
	status               int
	output, errors, want string
}

func testAnswers(t *testing.T, read func(command.Result) (answer, error), runs []sampleRun) {
	for _, run := range runs {
		a, err := read(command.Result{Status: run.status, Output: []byte(run.output), Errors: run.errors, Ending: "it ended"})
		got := fmt.Sprint("failed: ", err)
		switch {
		case err != nil:
		case a.refusal != "":
			got = "refused: " + a.refusal
		case a.stop.Other != nil:
			got = fmt.Sprintf("%s at %d and %d", a.stop.Kind, a.stop.Line, a.stop.Other.Line)
		case a.stop.Kind != "":
			got = fmt.Sprintf("%s at %d", a.stop.Kind, a.stop.Line)
		default:
			got = fmt.Sprint("printed ", printedEvents(a.output))
		}
		if !strings.Contains(got, run.want) {
			t.Errorf("got %q, want %q", got, run.want)
		}
	}
}

func TestTheAnswersOfNidhugg(t *testing.T) {
	testAnswers(t, nidhuggAnswer, []sampleRun{
		{0, "soundcheck: line 4 observes 1Trace count: 2\nNo errors were detected.\n8446744073709551615\n", "", "printed map[{observations 4}:18446744073709551615]"},
		{0, "soundcheck: line 4 observes 1\n", "", "it gives no verdict"},
		{42, "Trace count: 1\n\n Error detected:\n  (<0>,1) program.c:3: x = 1;\n  (<0>,2) program.c:9: assert(!x);\n      Error: Assertion violation at (<0>,2): !x\n", "", "assertion at 9"},
		{42, " Error detected:\n  (<0>,2) /a/program.c:6: f();\n      Error: Pthreads error at (<0>,2): no owner\n", "", "lock-misuse at 6"},
		{42, " Error detected:\n      Error: Something new at (<0>,1): why\n", "", "analyzer crash: Something new\n"},
		{42, " Error detected:\n      Error: Operation at (<0>,2) not supported: no conditions\n", "", "refused: no conditions"},
		{65, "", "program.c:3:10: fatal error: 'other.h' file not found\n", "refused: clang refuses it: 'other.h' file not found"},
		{134, "", "Unsupported: conditions\n", "refused: Unsupported: conditions"},
		{134, "", "LLVM ERROR: no such constant\nAborted\n", "analyzer crash: LLVM ERROR: no such constant\n"},
		{139, "", "", "it ended"},
	})
}

func TestTheAnswersOfGenMC(t *testing.T) {
	const graph = "in graph:\n<-1, 0> main:\n\t(0, 2): Wna (x, 1) L.11\n<0, 1> run:\n\t(1, 1): Rna (x, 0) [INIT] L.5\n\t(1, 12): Wna (y, 0) L.7\n"
	testAnswers(t, genmcAnswer, []sampleRun{
		{0, "soundcheck: line 8 fails\n*** Verification complete.\nNo errors were detected.\n", "", "printed map[{assertion 8}:0]"},
		{0, "*** Compilation complete.\n", "", "it gives no verdict"},
		{42, "Error: Non-atomic race!\nEvent (1, 1) conflicts with event (0, 2) " + graph, "", "data-race at 5 and 11"},
		{42, "Warning: Unfreed memory!\nEvent (1, 1) in graph:\nError: Safety violation!\nEvent (1, 12) " + graph, "", "assertion at 7"},
		{42, "Error: Attempt to access freed memory!\nEvent (1, 1) " + graph, "", "invalid-pointer at 5"},
		{42, "Error: Mixed-size accesses!\nEvent (1, 1) " + graph, "", "refused: it stops at what it cannot check: Mixed-size accesses"},
		{42, "Warning: Unordered writes!\nEvent (1, 1) " + graph + "It is treated as an error.\n", "", "refused: " + unorderedWrites},
		{5, "", "program.c:2:1: error: unknown type name 'sem_t'\n", "refused: clang refuses it: unknown type name 'sem_t'"},
		{17, "", "ERROR: Invalid call to memcpy()!\n", "refused: Invalid call to memcpy()"},
		{134, "", "", "it ended"},
	})
}
