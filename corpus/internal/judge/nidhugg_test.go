//go:build nidhugg

package judge

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

var (
	nidhuggPrograms = flag.Int("nidhugg.programs", 200, "how many programs of each kind Nidhugg gets")
	llvm            = flag.String("nidhugg.llvm", "-14", "how the names of clang and opt end for the LLVM that Nidhugg was built with")
)

// litmus gives a program of two or three threads that observes, as one number, all that
// they have loaded and the last values in memory. So whole outcomes are compared.
func litmus(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1))
	threads, results := 2+random.IntN(4)/3, []string{"x", "y"}
	var bodies, main string
	for t := range threads {
		bodies += fmt.Sprintf("void *run%d(void *unused) {\n    int seen = 0;\n", t)
		// Most threads store to one variable first and turn to the other later, as the classic tests do.
		names, count := []string{"x", "y"}, 2+random.IntN(5-threads)
		for i := range count {
			name := names[(t+min(i, 1)+random.IntN(6)/5)%2]
			store, load := fmt.Sprintf("%s = %d;", name, 1+random.IntN(3)), fmt.Sprintf("seen = seen * 4 + %s;", name)
			choices := []string{store, store, store, store, store, store}
			if i > 0 || random.IntN(3) == 0 {
				choices = []string{
					load, load, load, load, load, store, store, store, "if (" + name + ") z = 1; else seen += z;",
					"__atomic_thread_fence(__ATOMIC_SEQ_CST); " + load, "pthread_mutex_lock(&m); " + store + " pthread_mutex_unlock(&m);",
					"seen = seen * 4 + __atomic_exchange_n(&word, 1, __ATOMIC_SEQ_CST); " + load,
					"__atomic_store_n(&word, 2, __ATOMIC_SEQ_CST); " + load, "seen = seen * 4 + __atomic_load_n(&word, __ATOMIC_SEQ_CST);",
				}
			}
			bodies += "    " + choices[random.IntN(len(choices))] + "\n"
		}
		bodies += fmt.Sprintf("    result[%d] = seen;\n    return 0;\n}\n", t)
		main = fmt.Sprintf("    pthread_create(&t[%d], 0, run%[1]d, 0);\n%s    pthread_join(t[%[1]d], 0);\n", t, main)
		results = append(results, fmt.Sprintf("result[%d]", t))
	}
	outcome := "0LL"
	for _, result := range results {
		outcome = "(" + outcome + ") * 4096 + " + result
	}
	return fmt.Sprintf("#include <rt.h>\n#include <pthread.h>\nint x, y, z, word, result[3];\npthread_mutex_t m;\n%s"+
		"int main(void) {\n    pthread_t t[3];\n%s    observe(%s);\n}\n", bodies, main, outcome)
}

// Nidhugg takes a call of printf as a fence, so under tso and pso only main may observe, at its end.
const nidhuggHeader = `#include <assert.h>
int printf(const char *, ...);
#define observe(e) printf("line %d: %lld\n", __LINE__, (long long)(e))
`

// compileForNidhugg gives a function that lists the values that Nidhugg finds under a model.
func compileForNidhugg(t *testing.T, text string) func(lang.Memory) []string {
	dir := t.TempDir()
	run := func(name string, args ...string) string {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, name, args...)
		cmd.Dir = dir
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s\n%s", name, err, output[max(0, len(output)-1500):], text)
		}
		return string(output)
	}
	for name, content := range map[string]string{"rt.h": nidhuggHeader, fileName: text} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// Local variables go to registers, or Nidhugg would try each order of their stores too.
	run("clang"+*llvm, "-w", "-S", "-emit-llvm", "-O0", "-Xclang", "-disable-O0-optnone", "-I.", "-o", "stack.ll", fileName)
	run("opt"+*llvm, "-S", "-passes=mem2reg", "-o", "program.ll", "stack.ll")
	return func(model lang.Memory) []string {
		output := run("nidhugg", "--"+string(model), "--no-check-mutex-init", "--extfun-no-race=printf", "program.ll")
		return slices.Compact(slices.Sorted(slices.Values(printedValue.FindAllString(ownMessage.ReplaceAllString(output, ""), -1))))
	}
}

var (
	printedValue = regexp.MustCompile(`line \d+: -?\d+`)
	// Nidhugg's own messages begin with a capital, and may come in the middle of a printed line.
	ownMessage = regexp.MustCompile(`[A-Z].*\n`)
)

// exploredValues lists the values, unless the search was cut or an execution ends badly.
func exploredValues(t *testing.T, text string, model lang.Memory) (all []string, clean bool) {
	s := lang.Semantics{Scheduler: lang.Interleave, Grain: lang.Access, DataModel: lang.LP64, Memory: model}
	prog, err := c.Parse([]c.Source{{Name: fileName, Text: []byte(text)}}, c.Options{}.Under(s))
	if err != nil {
		t.Fatal(err)
	}
	facts, err := explore.Run(t.Context(), prog, explore.Options{MaxStates: 1_000_000})
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range facts.Observations {
		for _, value := range values(o.Ranges, 1<<16) {
			all = append(all, fmt.Sprintf("line %d: %s", o.Line, value))
		}
	}
	slices.Sort(all)
	return all, facts.Complete && !slices.ContainsFunc(facts.Findings, func(f report.Finding) bool { return f.Kind != report.DataRace })
}

func TestNidhuggAgreesOnLitmusTests(t *testing.T) {
	models := []lang.Memory{lang.SC, lang.TSO, lang.PSO}
	outcomes, weaker := map[lang.Memory]int{}, map[lang.Memory]int{}
	for seed := range uint64(*nidhuggPrograms) {
		text, before := litmus(seed), 0
		nidhugg := compileForNidhugg(t, text)
		for _, model := range models {
			ours, clean := exploredValues(t, text, model)
			if theirs := nidhugg(model); !clean || !slices.Equal(ours, theirs) {
				t.Errorf("seed %d under %s: the explorer has %d outcomes, and Nidhugg %d\n%s", seed, model, len(ours), len(theirs), text)
			}
			if outcomes[model] += len(ours); len(ours) > before && model != lang.SC {
				weaker[model]++
			}
			before = len(ours)
		}
	}
	t.Logf("outcomes: %v; programs with more outcomes than under the next stronger model: %v", outcomes, weaker)
	if *nidhuggPrograms >= 50 && (weaker[lang.TSO] == 0 || weaker[lang.PSO] == 0) {
		t.Error("the programs do not tell the models apart")
	}
}

// beyondNidhugg matches what Nidhugg has no model of. Its inputs are random, not enumerated,
// and its conditions never wake spuriously.
var beyondNidhugg = regexp.MustCompile(`nondet|assume|SCHED_|_NP|sleep|yield|sem_|sig|cancel|cleanup|<std|<string|<setjmp|<alloca|__VERIFIER|(?i:thread_local)|__thread|pthread_(attr|cond|rw|spin|barrier|once|key|detach|mutex_timed|mutexattr)`)

var manyTraces = regexp.MustCompile(`\b(for|while|goto)\b`)

func TestNidhuggAgreesOnPOSIXPrograms(t *testing.T) {
	compared, count := 0, 0
	for seed := uint64(0); compared < *nidhuggPrograms; seed++ {
		text, err := gen.Program(seed, "posix")
		if err != nil {
			t.Fatal(err)
		}
		// Nidhugg keeps no states, so a third worker or a loop can give it millions of traces.
		if beyondNidhugg.MatchString(strings.ReplaceAll(text, "signed", "")) || manyTraces.MatchString(text) || strings.Count(text, "pthread_create") > 2 {
			continue
		}
		ours, clean := exploredValues(t, text, lang.SC)
		if !clean {
			continue
		}
		if theirs := compileForNidhugg(t, text)(lang.SC); !slices.Equal(ours, theirs) {
			t.Errorf("seed %d: the explorer has %q, and Nidhugg %q", seed, ours, theirs)
		}
		compared, count = compared+1, count+len(ours)
	}
	t.Logf("%d programs, %d values", compared, count)
}
