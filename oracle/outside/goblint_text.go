package outside

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
)

var (
	hiddenCall = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(line\b|define\b.*\b(assert|observe|assume)\b)`)
	hostSized  = regexp.MustCompile(`\b(long|sizeof|size_t|u?intptr_t|\d+[uU]?[lL])\b`)
	builtIn    = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*<(rt|assert)\.h>`)
)

// outsideGoblint says why Goblint cannot be asked about a program, if so.
func outsideGoblint(in oracle.Input) string {
	isOther := func(name string) bool { return name != in.Sources[0].Name && !(lang.Pos{File: name}).BuiltIn() }
	if len(in.Sources) != 1 || len(in.Load.Define)+len(in.Load.Include)+len(in.Load.Quoted) > 0 || slices.ContainsFunc(fileNames(in.Program), isOther) {
		return "the adapter takes a program of one file, with no -I or -D"
	}
	text := c.Decode(in.Sources[0].Text)
	foreign := outline.Calls(text, strings.Fields(`THREAD THREADS INTERRUPT MUTEX CEILING_MUTEX INHERIT_MUTEX yield setpriority
		atomic_begin mask_all TASK CREATE_PROCESS`)...)
	switch s := in.Program.Semantics; {
	case len(foreign) > 0:
		return "it is not a POSIX program"
	case hiddenCall.Match(text):
		return "a macro or #line hides where its assertions and observations are"
	case s.Memory.Weak():
		return "weak memory is outside Goblint's model"
	case s.DataModel != lang.LP64 && hostSized.Match(text):
		return "Goblint has the data model of its host, which is taken to be lp64"
	}
	return ""
}

// Lines from probeLine on are not the program's: each has one check of a value.
const (
	preludeLine    = 9_000_000
	probeLine      = 10_000_000
	goblintPrelude = `#line %d
#define _GNU_SOURCE
#define _Thread_local __thread
#define sc_timedlock(mutex, ...) ((void)(__VA_ARGS__), pthread_mutex_trylock(mutex))
void __goblint_check(int), __goblint_assert(int), __goblint_assume(int);
int __VERIFIER_nondet_int(void);
static int nondet(int lo, int hi) { int v = __VERIFIER_nondet_int(); __goblint_assume(lo <= v); __goblint_assume(v <= hi); return v; }
#line 1
`
)

// program has Goblint check, for each probe, that its value does not occur. If it
// does not warn about that check, it has ruled the value out.
func (g *goblintRun) program() []byte {
	text := c.Decode(g.in.Sources[0].Text)
	edits := g.standIns(text)
	for _, call := range outline.Calls(text, "assert", "assume", "observe") {
		if call.Name != "observe" {
			edits = append(edits, call.Wrap("__goblint_"+call.Name+"(!!(", "))")...)
			continue
		}
		checks := ");"
		for i, p := range g.probes {
			if g.facts.Observations[p.line].Line == call.Line {
				checks += fmt.Sprintf("\n#line %d\n__goblint_check(sc_seen != %s);", probeLine+i, outline.Constant(p.value.String()))
			}
		}
		// Goblint gives what follows the block the line of its last statement.
		edits = append(edits, call.Wrap("({ long long sc_seen = (", fmt.Sprintf("%s\n#line %d\n(void)0; })", checks, call.Line+lines(text[call.Start:call.Close])))...)
	}
	return append(fmt.Appendf(nil, goblintPrelude, preludeLine), builtIn.ReplaceAll(outline.Apply(text, edits), nil)...)
}

// standIns replace the calls that Goblint does not know by ones that allow more. Those
// that only restrict the order of threads become any result.
func (g *goblintRun) standIns(text []byte) (edits []outline.Edit) {
	ordering := []string{"pthread_attr_setinheritsched", "pthread_mutexattr_setprotocol", "pthread_mutexattr_setprioceiling", "pthread_setschedparam"}
	if !g.release.atLeast(2, 6) {
		ordering = append(ordering, "pthread_barrier_init", "pthread_barrier_wait", "pthread_barrier_destroy")
	}
	for _, call := range outline.Calls(text, ordering...) {
		edits = append(edits, call.Wrap("((void)(", "), __VERIFIER_nondet_int())")...)
	}
	for _, call := range outline.Calls(text, "pthread_mutex_timedlock") {
		edits = append(edits, call.Wrap("sc_timedlock(", ")")...)
	}
	return edits
}
