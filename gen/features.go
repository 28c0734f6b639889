package gen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/soundcheck/soundcheck/gen/internal/build"
)

// Feature is something in a program that a tool may not support. Global and
// local ints, arithmetic, if, return, observe, assert and assume are not
// features: any program may have them.
type Feature struct {
	Name    string
	Summary string
}

// detector tells a feature from the text. That holds for every profile, whatever
// part of the generator wrote the text, and for a stored case too.
type detector struct {
	Feature
	words   string // any of these shows the feature, and so does
	pattern *regexp.Regexp
}

// A function of the library counts as using what it is built on.
const (
	atomicWords = "_Atomic atomic_int atomic_uchar"
	stringWords = "strlen strcpy strcat strncpy strchr strcmp strstr snprintf sscanf"
)

var detectors = []detector{
	{Feature{"threads", "more than one thread, besides interrupts"}, "THREADS pthread_create CREATE_PROCESS",
		regexp.MustCompile(`(?s)\nTHREAD\(.*\nTHREAD\(|\nTASK\(.*\nTASK\(`)},
	{Feature{"interrupts", "interrupts and signal handlers"}, "INTERRUPT ISR ALARMCALLBACK signal sigaction", nil},
	{Feature{"mutexes", "mutexes and OSEK resources"}, "lock unlock islocked pthread_mutex_t GetResource ReleaseResource", nil},
	{Feature{"ceilings", "priority ceilings"}, "CEILING_MUTEX PTHREAD_PRIO_PROTECT GetResource", nil},
	{Feature{"inheritance", "priority inheritance"}, "INHERIT_MUTEX PTHREAD_PRIO_INHERIT", nil},
	{Feature{"islocked", "tests of whether a mutex is free"}, "islocked pthread_mutex_trylock", nil},
	{Feature{"yield", "yields and sleeps"}, "yield sched_yield sleep usleep Schedule TIMED_WAIT PERIODIC_WAIT", nil},
	{Feature{"setpriority", "changes of priority"}, "setpriority pthread_setschedparam pthread_attr_setschedparam SET_PRIORITY", nil},
	{Feature{"masks", "interrupt and signal masks"}, "mask unmask mask_all unmask_all pthread_sigmask sigprocmask " +
		"DisableAllInterrupts SuspendAllInterrupts SuspendOSInterrupts", nil},
	{Feature{"atomic", "atomic sections and objects"}, "atomic_begin atomic_end LOCK_PREEMPTION __VERIFIER_atomic_begin " + atomicWords, nil},
	{Feature{"conditions", "condition variables and events"}, "pthread_cond_t WaitEvent SetEvent CREATE_EVENT", nil},
	{Feature{"semaphores", "semaphores"}, "sem_t CREATE_SEMAPHORE", nil},
	{Feature{"other-locks", "read-write locks, spin locks, barriers and pthread_once"},
		"pthread_rwlock_t pthread_spinlock_t pthread_barrier_t pthread_once_t", nil},
	{Feature{"thread-local", "thread-specific data"}, "pthread_key_t _Thread_local __thread", nil},
	{Feature{"loops", "for, while and do"}, "for while do", nil},
	{Feature{"switch", "switch"}, "switch", nil},
	{Feature{"goto", "goto"}, "goto", nil},
	{Feature{"calls", "calls of the program's own functions"}, "", regexp.MustCompile(`\b(?:f_?\d+|recurse_\d+|op\d+|put|flip|prepare|at)\(`)},
	{Feature{"integer-types", "integer types other than int"}, "char short long unsigned signed _Bool", regexp.MustCompile(`\b\d+[uUL]`)},
	{Feature{"floats", "float and double"}, "float double snprintf sscanf", regexp.MustCompile(`\d\.\d`)},
	{Feature{"arrays", "arrays"}, "", regexp.MustCompile(`\[`)},
	{Feature{"structs", "structs"}, "struct", nil},
	{Feature{"unions", "unions"}, "union", nil},
	{Feature{"bit-fields", "bit-fields"}, "", regexp.MustCompile(`(?:int|signed|_Bool) \w+ ?: ?\d`)},
	{Feature{"enums", "enums"}, "enum", nil},
	{Feature{"pointers", "pointers to data"}, "memcpy memmove memset qsort jmp_buf va_list " + stringWords, regexp.MustCompile(`\w \*+[\w)]|[(, ]&[\w(]|(?m)^ *\*\(|\bflip\(|int a\[n\]`)},
	{Feature{"function-pointers", "calls through pointers"}, "qsort", regexp.MustCompile(`\(\*(?:const )?\w+(?:\[\d*\])?\)\(|_inner : 0\)`)},
	{Feature{"heap", "malloc and free"}, "malloc calloc realloc free", nil},
	{Feature{"recursion", "functions that call themselves"}, "", regexp.MustCompile(`\brecurse_\d`)},
	{Feature{"varargs", "functions with variable arguments"}, "va_list", nil},
	{Feature{"variable-arrays", "variable-length arrays and alloca"}, "alloca", regexp.MustCompile(`int a\[n\]`)},
	{Feature{"setjmp", "setjmp and longjmp"}, "setjmp longjmp", nil},
	{Feature{"memcpy", "memcpy, memmove and memset"}, "memcpy memmove memset", nil},
	{Feature{"strings", "the library's functions on strings"}, stringWords, nil},
	{Feature{"qsort", "qsort and bsearch"}, "qsort bsearch", nil},
	{Feature{"c11-atomics", "_Atomic and <stdatomic.h>"}, atomicWords, nil},
	{Feature{"timeouts", "waits with a deadline"}, "deadline", nil},
	{Feature{"mutex-kinds", "recursive and error-checking mutexes"},
		"PTHREAD_MUTEX_RECURSIVE PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP", nil},
	{Feature{"cancellation", "pthread_cancel"}, "pthread_cancel pthread_testcancel", nil},
	{Feature{races, "data races"}, "", nil},
	{Feature{"inputs", "nondet"}, "nondet", nil},
	{Feature{"atomic-sections", "atomic sections alone"}, "atomic_begin atomic_end LOCK_PREEMPTION __VERIFIER_atomic_begin", nil},
	{Feature{"keys", "keys of thread-specific data"}, "pthread_key_t", nil},
	{Feature{"contention", "three or more POSIX threads that lock for every access"}, "",
		regexp.MustCompile(`(?s)\n` + regexp.QuoteMeta(build.RaceFree) + `\n.*(?:\bfor [^\n]*|pthread_create\(.*)pthread_create\(`)},
	{Feature{"rt", "threads and interrupts of <rt.h>"}, "THREAD THREADS INTERRUPT", nil},
	{Feature{"posix", "POSIX threads"}, "pthread_create", nil},
	{Feature{"osek", "OSEK"}, "TASK", nil},
	{Feature{"arinc653", "ARINC 653"}, "CREATE_PROCESS", nil},
	{Feature{"priorities", "threads under a scheduler other than interleave"}, "",
		regexp.MustCompile(`(?s)^// soundcheck: --scheduler [^i].*\b(?:THREADS?|INTERRUPT|TASK|pthread_create|CREATE_PROCESS)\(`)},
	{Feature{"fifo", "--scheduler fifo"}, "", regexp.MustCompile(`^// soundcheck: --scheduler fifo`)},
	{Feature{"handoff", "--handoff"}, "", regexp.MustCompile(`^// soundcheck:.* --handoff`)},
	{Feature{"statement-grain", "--grain statement"}, "", regexp.MustCompile(`^// soundcheck:.* --grain statement`)},
}

// isImplicit reports whether a feature is allowed unless a list has it with no-. That goes for
// races and those after it, which are no constructs of C, or are parts of a wider feature.
func isImplicit(feature string) bool {
	index := func(name string) int {
		return slices.IndexFunc(detectors, func(d detector) bool { return d.Name == name })
	}
	return index(feature) >= index(races)
}

// races is the one feature that is not seen in the text. A program lacks it if it has one
// thread, or if the generator says so.
const races = "races"

var oneThread = sync.OnceValue(func() Subset {
	s, _ := Restrict("no-threads,no-interrupts") // they are features
	return s
})

// Features lists the features that a Subset can name.
func Features() []Feature {
	list := make([]Feature, len(detectors))
	for i, d := range detectors {
		list[i] = d.Feature
	}
	return list
}

// Subset is the programs that use only some features. The zero value is all.
type Subset struct {
	list     string
	excluded []string        // features
	banned   map[string]bool // words
	shapes   []*regexp.Regexp
}

// Restrict reads a list of features, with commas: either those that a program
// may use, such as "threads,loops", or those that it may not, such as
// "no-floats,no-goto". Either kind may exclude races, a system or a choice of semantics. The empty list allows all.
func Restrict(list string) (Subset, error) {
	if list == "" {
		return Subset{}, nil
	}
	names := strings.Split(strings.ReplaceAll(list, " ", ""), ",")
	s := Subset{list: strings.Join(names, ","), banned: map[string]bool{}}
	for _, d := range detectors {
		if i := slices.Index(names, "no-"+d.Name); i >= 0 && isImplicit(d.Name) {
			s.ban(d)
			names = slices.Delete(names, i, i+1)
		}
	}
	negative := len(names) == 0 || strings.HasPrefix(names[0], "no-")
	for i := range names {
		name, negated := strings.CutPrefix(names[i], "no-")
		if names[i] = name; negated != negative {
			return Subset{}, fmt.Errorf("the features %q must all begin with no-, or none may", list)
		}
		if !slices.ContainsFunc(detectors, func(d detector) bool { return d.Name == name }) {
			return Subset{}, fmt.Errorf("unknown feature %q: \"soundcheck list\" has the names", name)
		}
	}
	for _, d := range detectors {
		if !isImplicit(d.Name) && slices.Contains(names, d.Name) == negative {
			s.ban(d)
		}
	}
	return s, nil
}

// Without returns the subset less a feature. It returns false if that is no feature, or
// the last that the list allows.
func (s Subset) Without(feature string) (Subset, bool) {
	names := strings.FieldsFunc(s.list, func(c rune) bool { return c == ',' })
	allowed := func(name string) bool { return !strings.HasPrefix(name, "no-") }
	if !s.allows(feature) {
		return s, true
	}
	if isImplicit(feature) || !slices.ContainsFunc(names, allowed) {
		names = append(names, "no-"+feature)
	} else if names = slices.DeleteFunc(names, func(name string) bool { return name == feature }); !slices.ContainsFunc(names, allowed) {
		return s, false
	}
	narrower, err := Restrict(strings.Join(names, ","))
	return narrower, err == nil
}

func (s *Subset) ban(d detector) {
	s.excluded = append(s.excluded, d.Name)
	for word := range strings.FieldsSeq(d.words) {
		s.banned[word] = true
	}
	if d.pattern != nil {
		s.shapes = append(s.shapes, d.pattern)
	}
}

func (s Subset) allows(feature string) bool { return !slices.Contains(s.excluded, feature) }

// Uses names the features of a program. It goes by words and by the generator's
// layout, so for other programs it is a guess.
func Uses(text string) []string {
	var names []string
	for _, d := range detectors {
		only := Subset{banned: map[string]bool{}}
		if only.ban(d); !only.Admits(text) {
			names = append(names, d.Name)
		}
	}
	return names
}

// String gives the list that s was made from.
func (s Subset) String() string { return s.list }

// Admits reports whether all that a program Uses is allowed.
func (s Subset) Admits(text string) bool {
	if len(s.excluded) == 0 {
		return true
	}
	if !s.allows(races) && !strings.Contains(text, "\n"+build.RaceFree+"\n") && !oneThread().Admits(text) {
		return false
	}
	separates := func(c rune) bool { return c != '_' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') }
	for word := range strings.FieldsFuncSeq(text, separates) {
		if s.banned[word] {
			return false
		}
	}
	return !slices.ContainsFunc(s.shapes, func(shape *regexp.Regexp) bool { return shape.MatchString(text) })
}

// maxDraws bounds the search for a program of a subset. Each program leaves out
// most of its profile's features, so even a narrow subset needs only hundreds.
const maxDraws = 30_000

// Program is like the package's Program, but draws on until the program is in
// the subset. So a seed keeps its program if that is in it.
func (s Subset) Program(seed uint64, profile string) (string, error) {
	p, err := build.Find(profile)
	if err != nil {
		return "", err
	}
	choices := build.Seeded(seed)
	var fewest []string
	for draw := range maxDraws {
		text := p.Program(choices, draw > 0 && !s.allows(races))
		if s.Admits(text) {
			return text, nil
		}
		if draw >= maxDraws-100 {
			if used := slices.DeleteFunc(Uses(text), s.allows); fewest == nil || len(used) < len(fewest) {
				fewest = used
			}
		}
	}
	return "", fmt.Errorf("the profile %s has no programs within the features %q: also allow %s, or choose another profile",
		p.Name, s.list, strings.Join(fewest, ","))
}
