package outside

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// outside says why the tool cannot be asked about a program, if so.
func (m stateless) outside(in oracle.Input) string {
	isOther := func(name string) bool { return name != in.Sources[0].Name && !(lang.Pos{File: name}).BuiltIn() }
	if len(in.Sources) != 1 || len(in.Load.Define)+len(in.Load.Include)+len(in.Load.Quoted) > 0 || slices.ContainsFunc(fileNames(in.Program), isOther) {
		return "the adapter takes a program of one file, with no -I or -D"
	}
	text := c.Decode(in.Sources[0].Text)
	if name := m.unknownCall(text); name != "" {
		return "it has no " + name
	}
	switch s := in.Program.Semantics; {
	case hiddenCall.Match(text):
		return "a macro or #line hides where its assertions and observations are"
	case s.Memory.Weak():
		return "the adapter asks only about sequential consistency"
	case (s.Scheduler != lang.Interleave || s.Grain != lang.Access) && len(outline.Calls(text, "pthread_create")) > 0:
		return "it runs threads as --scheduler interleave --grain access does"
	case s.DataModel != lang.LP64 && hostSized.Match(text):
		return "it has the data model of its host, which is taken to be lp64"
	}
	return ""
}

var (
	calledName = regexp.MustCompile(`\b([A-Za-z_]\w*)\s*\(`)
	// ownName is a macro or a pointer to a function.
	ownName = regexp.MustCompile(`(?:#[ \t]*define[ \t]+|\(\s*\*\s*(?:const\s+)?)(\w+)`)
	// systemMacro looks like the definition of a function.
	systemMacro = regexp.MustCompile(`^(THREADS?|INTERRUPT|TASK|ISR|ALARMCALLBACK)$`)
	// everywhere is what may come before a parenthesis for any of the tools.
	everywhere = strings.Fields(`if else while do for switch case return sizeof _Alignof _Alignas _Atomic _Generic _Static_assert
		typeof __typeof__ __attribute__ defined offsetof void char short int long signed unsigned float double const volatile
		assert assume observe nondet malloc free abs pthread_create pthread_join pthread_exit pthread_self
		pthread_mutex_init pthread_mutex_destroy pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock`)
	atomicCall = regexp.MustCompile(`^(__atomic_|__sync_|atomic_(init|load|store|exchange|compare|fetch|flag|thread_fence))`)
	// idleCalls do nothing that a program can see, where threads interleave freely.
	idleCalls = []string{"pthread_detach", "sched_yield", "sleep", "usleep"}
)

// unknownCall names a function that the program calls and the tool lacks. The tool would
// call the host's own, which it cannot see into.
func (m stateless) unknownCall(text []byte) string {
	var names []string
	for _, parts := range calledName.FindAllSubmatch(text, -1) {
		names = append(names, string(parts[1]))
	}
	known := slices.Concat(everywhere, idleCalls, m.functions)
	for _, parts := range ownName.FindAllSubmatch(text, -1) {
		known = append(known, string(parts[1]))
	}
	calls := outline.Calls(text, slices.Compact(slices.Sorted(slices.Values(names)))...)
	for _, call := range calls {
		if bytes.HasPrefix(bytes.TrimSpace(text[call.Close+1:]), []byte("{")) && !systemMacro.MatchString(call.Name) {
			known = append(known, call.Name)
		}
	}
	for _, call := range calls {
		if !slices.Contains(known, call.Name) && !atomicCall.MatchString(call.Name) {
			return call.Name
		}
	}
	return ""
}

// maxChoices bounds the values of one nondet, each of which costs an execution.
const maxChoices = 64

// The tools have no inputs, so nondet reads a counter that a thread of its own is raising.
// That thread orders no other two.
const (
	statelessPrelude = `#include <assert.h>
int printf(const char *, ...);
#ifdef __GENMC_INTERNAL_H__
#include <genmc.h>
#else
void __VERIFIER_assume(int);
#endif
`
	nondetByRace = `#include <pthread.h>
struct sc_counter { int now, first, last; };
static void *sc_count(void *arg) {
    struct sc_counter *c = arg;
    for (int v = c->first, last = c->last; v < last; v++) __atomic_store_n(&c->now, v + 1, __ATOMIC_SEQ_CST);
    return 0;
}
static int nondet(int lo, int hi) {
    struct sc_counter c;
    pthread_t counter;
    if ((long long)hi - lo >= %d) printf("soundcheck: too many values\n"), __VERIFIER_assume(0);
    if (lo > hi) __VERIFIER_assume(0);
    c.now = c.first = lo, c.last = hi;
    pthread_create(&counter, 0, sc_count, &c);
    int v = __atomic_load_n(&c.now, __ATOMIC_SEQ_CST);
    pthread_join(counter, 0);
    return v;
}
`
)

var idleHeader = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*<(sched|unistd)\.h>`)

// forStateless has edit rewrite each assert and observe. Every line keeps its number.
func forStateless(text []byte, edit func(outline.Call) []outline.Edit) []byte {
	prelude := statelessPrelude
	if len(outline.Calls(text, "nondet")) > 0 {
		prelude += fmt.Sprintf(nondetByRace, maxChoices)
	}
	var edits []outline.Edit
	for _, call := range outline.Calls(text, append([]string{"assert", "observe", "assume"}, idleCalls...)...) {
		switch {
		case call.Name == "assume":
			edits = append(edits, call.Wrap("__VERIFIER_assume(!!(", "))")...)
		case call.Name == "assert" || call.Name == "observe":
			edits = append(edits, edit(call)...)
		case len(call.Args) == 0:
			edits = append(edits, call.Wrap("(", "0)")...)
		default:
			edits = append(edits, call.Wrap("((void)(", "), 0)")...)
		}
	}
	text = idleHeader.ReplaceAll(builtIn.ReplaceAll(outline.Apply(text, edits), nil), nil)
	return append([]byte(prelude+"#line 1\n"), text...)
}

// printing gives the program that prints its events. A thread whose assertion fails only
// stops: the others can do no more than if it had been slow.
func printing(text []byte) []byte {
	return forStateless(text, func(call outline.Call) []outline.Edit {
		say := fmt.Sprintf(`printf("soundcheck: line %d `, call.Line)
		if call.Name == "assert" {
			return call.Wrap("((", ") ? (void)0 : ("+say+`fails\n"), __VERIFIER_assume(0)))`)
		}
		return call.Wrap("({ __auto_type sc_seen = +(", "); (void)(sc_seen < 0 ? "+say+`observes %lld\n", (long long)sc_seen) : `+
			say+`observes %llu\n", (unsigned long long)sc_seen)); })`)
	})
}

// asserting gives the program in which an assertion fails if and only if one of the events happens.
func asserting(text []byte, asked events) []byte {
	return forStateless(text, func(call outline.Call) []outline.Edit {
		switch values := asked[event{report.Observations, call.Line}]; {
		case call.Name == "assert" && asked[event{report.Assertion, call.Line}] != nil:
			return nil
		case call.Name == "assert":
			return call.Wrap("__VERIFIER_assume(!!(", "))")
		case values != nil:
			return call.Wrap("({ long long sc_seen = (", "); assert(!("+within("sc_seen", values)+")); })")
		}
		return call.Wrap("(void)(", ")")
	})
}
