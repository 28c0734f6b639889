package export

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
)

const headers = `#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
`

// threads is a program whose main runs second beside a thread that runs first.
func threads(globals, first, second string) string {
	return fmt.Sprintf("%s\nvoid *run(void *unused) {\n%s\nreturn 0;\n}\nint main(void) {\npthread_t t;\npthread_create(&t, 0, run, 0);\n%s\npthread_join(t, 0);\n}\n", globals, first, second)
}

const waiting = "pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; pthread_cond_t c = PTHREAD_COND_INITIALIZER; int ready; struct timespec far = {2000000000};"

var statedVerdict = regexp.MustCompile(`properties/(\S+)\.prp\s+expected_verdict: (\w+)`)

// Each program has either the verdicts that SV-COMP's rules give it, or is refused.
var ruleCases = []struct{ name, code, verdicts, refusal string }{
	{"a signal that nothing sends", `volatile sig_atomic_t got; void h(int s) { got = 1; }
		int main(void) { signal(SIGUSR1, h); assert(!got); }`, "", "signal"},
	{"an awaited signal that nothing sends", `int main(void) { sigset_t s; int n; sigemptyset(&s); sigaddset(&s, SIGUSR1);
		sigprocmask(SIG_BLOCK, &s, 0); sigwait(&s, &n); assert(0); }`, "", "signal"},
	{"a function with no body", `_Bool ready(void); int main(void) { assert(ready()); }`, "", "has no body"},
	{"a function that may never return", `void fatal(void); int main(void) { fatal(); assert(0); }`, "", "has no body"},
	{"the environment", `int main(void) { assert(!getenv("HOME")); }`, "", "getenv"},
	{"a long double", `int main(void) { long double d = 1; assert(sizeof d == 8); }`, "", "long double"},
	{"priorities", `int main(void) { assert(!pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){5})); }`, "", "assumption"},
	{"unset memory", `int main(void) { int *p = malloc(4); assert(*p == 0); }`, "", "undefined (uninitialized)"},
	{"an error before the violation", `int z; int main(void) { assert(1 / z == 7); }`, "", "undefined (division-by-zero)"},
	{"a free that races", threads("int *p, seen; int main(void);", "if (p) seen = *p;", "int *q = calloc(1, 4); p = q; free(q);"), "", "undefined (invalid-pointer)"},
	{"a wide input", `int __VERIFIER_nondet_int(void); int main(void) { int n = __VERIFIER_nondet_int(); assert(n % 1001 != 777); }`, "", "incomplete"},
	{"another kind of failure", `int x; int main(void) { if (!x) __builtin_unreachable(); }`, "", "another meaning"},
	{"an overflow of a conversion", `double d = 1e30; int main(void) { int n = d; return n; }`, "", "not that of an arithmetic operator"},
	{"an overflow of a shift", `int n = 31; int main(void) { return 1 << n; }`, "", "not that of an arithmetic operator"},
	{"an overflow and a race", threads("int x = 2147483647;", "x = 0;", "x++;"), "", "both an overflow and a data race"},
	{"the order of calls", `int n; int next(void) { return ++n; } int main(void) { assert(next() < next()); }`, "", "order of operands"},
	{"the order of arguments", `int n; int next(void) { return ++n; } int f(int a, int b) { return a; } int main(void) { assert(f(n, next()) == 0); }`, "", "order of operands"},
	{"the order of atomic loads", threads("atomic_int a, b;", "b = 1; a = 1;", "assert(a <= b);"), "", "order of operands"},
	{"nested atomic sections", "#include <rt.h>\nvoid f(void) { atomic_begin(); atomic_end(); }\nTHREAD(a, 1) { atomic_begin(); f(); atomic_end(); }", "", "atomic section"},
	{"a section across blocks", "#include <rt.h>\nvoid enter(void) { atomic_begin(); }\nTHREAD(a, 1) { enter(); atomic_end(); }", "", "atomic section"},

	{"malloc never fails", `int main(void) { assert(malloc(4)); }`, "unreach-call true, no-overflow true", ""},
	{"calls in sequence", `int n, m; int next(void) { return ++n; } int main(void) { m = next(); assert(next() && n == m + 1); }`, "unreach-call true, no-overflow true", ""},
	{"an overflow", `int n = 2147483647; int main(void) { n++; assert(0); }`, "no-overflow false", ""},
	{"a race", threads("int x;", "x = 1;", "assert(x == 0);"), "no-data-race false", ""},
	{"the task's own data model", "int main(void) { assert(sizeof(long) == 4); }", "unreach-call true, no-overflow true", ""},
	{"no scheduler but interleaving", "#include <rt.h>\natomic_int x;\nTHREAD(a, 2) { x = 1; x = 0; }\nTHREAD(b, 1) { assert(!x); }",
		"unreach-call false, no-overflow true, no-data-race true", ""},
	{"a spurious wake-up", threads(waiting, "pthread_mutex_lock(&m); if (!ready) pthread_cond_wait(&c, &m); assert(ready); pthread_mutex_unlock(&m);",
		"pthread_mutex_lock(&m); ready = 1; pthread_cond_signal(&c); pthread_mutex_unlock(&m);"), "unreach-call false, no-overflow true, no-data-race true", ""},
	{"a timeout while the other thread is slow", threads(waiting, "pthread_mutex_lock(&m); if (!ready) assert(!pthread_cond_timedwait(&c, &m, &far)); pthread_mutex_unlock(&m);",
		"pthread_mutex_lock(&m); ready = 1; pthread_cond_signal(&c); pthread_mutex_unlock(&m);"), "unreach-call false, no-overflow true, no-data-race true", ""},
}

func TestVerdictsAreThoseOfSVCOMP(t *testing.T) {
	for _, test := range ruleCases {
		files, err := Case(t.Context(), SVCOMP, "a", []byte(headers+test.code), explore.Options{MaxStates: 10_000})
		if test.refusal != "" || err != nil {
			if err == nil || test.refusal == "" || !strings.Contains(err.Error(), test.refusal) {
				t.Errorf("%s: got %v, want the refusal %q", test.name, err, test.refusal)
			}
			continue
		}
		var stated []string
		for _, parts := range statedVerdict.FindAllStringSubmatch(string(files[1].Text), -1) {
			stated = append(stated, parts[1]+" "+parts[2])
		}
		if got := strings.Join(stated, ", "); got != test.verdicts {
			t.Errorf("%s: got %q, want %q", test.name, got, test.verdicts)
		}
	}
}

func TestStoreBuffersAreNoPartOfATask(t *testing.T) {
	text := "// soundcheck: --memory pso\n#include <rt.h>\n" + headers + threads("int x, y;", "x = 1; y = 1;", "if (y) observe(x);")
	files, err := Case(t.Context(), Goblint, "a", []byte(text), explore.Options{})
	if must(t, err); strings.Contains(string(files[0].Text), "seen != 0") || !strings.Contains(string(files[0].Text), "seen != 1") {
		t.Errorf("only 1 can be observed:\n%s", files[0].Text)
	}
}

func TestGoblintGetsOnlyFactsOfItsOwnRules(t *testing.T) {
	for _, test := range ruleCases[:3] {
		if _, err := Case(t.Context(), Goblint, "a", []byte(headers+test.code), explore.Options{}); err == nil || !strings.Contains(err.Error(), test.refusal) {
			t.Errorf("%s: got %v, want the refusal %q", test.name, err, test.refusal)
		}
	}
	files, err := Case(t.Context(), Goblint, "a", []byte("#include <rt.h>\nint main(void) {\n    observe(sizeof(long));\n}\n"), explore.Options{})
	if must(t, err); !strings.Contains(string(files[0].Text), "seen != 8") {
		t.Errorf("Goblint's long has 8 bytes:\n%s", files[0].Text)
	}
}
