package export

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/outline"
)

// plainPrelude defines the test's own operations for any compiler. soundcheck
// reads them as its own, and so can find the same facts again.
const plainPrelude = `#ifdef __SOUNDCHECK__
#include <rt.h>
#else
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#define nondet(lo, hi) ((int)((lo) + rand() % ((long long)(hi) - (lo) + 1)))
#define assume(e) ((e) ? (void)0 : exit(0))
#define observe(e) ((void)printf("%d: %lld\n", __LINE__, (long long)(e)))
#endif
`

// posix keeps the scheduler of a program that sets its own POSIX priorities.
func (j *job) posix() ([]File, error) {
	if err := j.refuse("POSIX", "atomic_begin", "atomic_end"); err != nil {
		return nil, err
	}
	body, err := j.pthreads()
	if err != nil {
		return nil, err
	}
	scheduler := j.prog.Semantics.Scheduler
	if uses(j.text, slices.Concat(declarations, []string{"setpriority", "yield"})...) || scheduler == lang.Cooperative {
		scheduler = lang.Interleave
	}
	text := j.assemble(scheduler, plainPrelude, body)
	facts, err := j.facts(text)
	if err != nil {
		return nil, err
	}
	record, err := j.record(facts, text)
	return []File{{j.name + ".c", text}, record}, err
}

var (
	declarations = []string{"THREAD", "THREADS", "INTERRUPT"}
	mutexes      = []string{"MUTEX", "CEILING_MUTEX", "INHERIT_MUTEX"}
	masks        = []string{"mask", "unmask", "mask_all", "unmask_all"}
	arrayLength  = regexp.MustCompile(`^\w+\s*\[(\d{1,3})\]$`)
)

// pthreads turns the threads of <rt.h> into POSIX threads with no priorities, and
// an interrupt into a thread that repeats. It leaves observe, nondet, assume and
// assert, and writes atomic sections as SV-COMP does.
func (j *job) pthreads() ([]byte, error) {
	switch {
	case bytes.Contains(j.text, []byte(oilTag)):
		return nil, errors.New("an OSEK program can be exported only as OSEK")
	case uses(j.text, "CREATE_PROCESS"):
		return nil, errors.New("an ARINC 653 program cannot be exported")
	}
	err := j.refuse("POSIX", "islocked")
	threaded := uses(j.text, declarations...)
	body := rewrite(j.text, func(call outline.Call) []outline.Edit {
		if call.Name == "main" && !threaded {
			return nil
		}
		edits, problem := j.pthreadCall(call)
		err = errors.Join(err, problem)
		return edits
	}, slices.Concat(declarations, mutexes, masks, strings.Fields("main lock unlock yield setpriority instance atomic_begin atomic_end"))...)
	if threaded {
		body = append(body, j.pthreadMain()...)
	}
	return append([]byte(j.pthreadHead(threaded)), body...), err
}

func (j *job) pthreadCall(call outline.Call) ([]outline.Edit, error) {
	switch name := call.Name; {
	case name == "main":
		return []outline.Edit{{Start: call.Start, End: call.Open, Text: "before_threads"}}, nil
	case name == "lock", name == "unlock":
		return call.Wrap("pthread_mutex_"+name+"(&(", "))"), nil
	case name == "yield":
		return replace(call, "sched_yield()"), nil
	case name == "setpriority":
		return call.Wrap("(void)(", ")"), nil
	case name == "instance":
		return replace(call, "instance_number"), nil
	case strings.HasPrefix(name, "atomic_"):
		return replace(call, "__VERIFIER_%s()", name), nil
	case slices.Contains(masks, name):
		return replace(call, "(%s%d)", j.maskTargets(call), map[bool]int{true: 1}[strings.HasPrefix(name, "mask")]), nil
	case len(call.Args) == 0:
		return nil, fmt.Errorf("%s has no name", name)
	case slices.Contains(declarations, name):
		return replace(call, "static void thread_%s(void)", call.Args[0]), nil
	}
	initial := "PTHREAD_MUTEX_INITIALIZER"
	if parts := arrayLength.FindStringSubmatch(call.Args[0]); parts != nil {
		n, _ := strconv.Atoi(parts[1]) // it has at most three digits
		initial = "{" + strings.Join(slices.Repeat([]string{initial}, n), ", ") + "}"
	} else if strings.ContainsAny(call.Args[0], "[*") {
		return nil, fmt.Errorf("the mutex %s is neither plain nor an array with a number for its length", call.Args[0])
	}
	return replace(call, "pthread_mutex_t %s = %s", call.Args[0], initial), nil
}

// maskTargets gives the left sides of an assignment to the flags of interrupts.
func (j *job) maskTargets(call outline.Call) (text string) {
	for _, t := range j.prog.Threads {
		if t.Start == lang.AsInterrupt && (len(call.Args) == 0 || call.Args[0] == t.Name) {
			text += "masked_" + t.Name + " = "
		}
	}
	return text
}

var pthreadsDeclared = regexp.MustCompile(`<pthread\.h>|\bpthread_t\b|\bint\s+pthread_create`)

func (j *job) pthreadHead(threaded bool) (text string) {
	// A reduced case may call pthread_create with no declaration.
	undeclared := uses(j.text, "pthread_create") && !pthreadsDeclared.Match(j.text)
	if threaded || undeclared || uses(j.text, mutexes...) {
		text += "#include <pthread.h>\n"
	}
	if uses(j.text, "yield") {
		text += "#include <sched.h>\n"
	}
	if uses(j.text, "instance") {
		text += "static _Thread_local int instance_number;\n"
	}
	for _, t := range j.prog.Threads {
		if t.Start == lang.AsInterrupt && uses(j.text, masks...) {
			text += "static _Atomic int masked_" + t.Name + ";\n"
		}
	}
	return text
}

func (j *job) pthreadMain() string {
	var starts, creates, joins strings.Builder
	count := 0
	for _, t := range j.prog.Threads {
		run := "thread_" + t.Name + "();"
		if t.Start == lang.AsInterrupt && uses(j.text, masks...) {
			run = "if (!masked_" + t.Name + ") " + run
		}
		if t.Start == lang.AsInterrupt {
			run = "while (nondet(0, 1)) " + run
		} else if uses(j.text, "instance") {
			run = "instance_number = (int)(long)arg;\n    " + run
		}
		fmt.Fprintf(&starts, "\nstatic void *start_%s(void *arg) {\n    %s\n    return 0;\n}\n", t.Name, run)
		for instance := range t.Instances {
			fmt.Fprintf(&creates, "    pthread_create(&threads[%d], 0, start_%s, (void *)%d);\n", count, t.Name, instance)
			fmt.Fprintf(&joins, "    pthread_join(threads[%d], 0);\n", count)
			count++
		}
	}
	before := ""
	if j.prog.Init != nil && uses(j.text, "main") {
		before = "    before_threads();\n"
	}
	return fmt.Sprintf("%s\nint main(void) {\n    pthread_t threads[%d];\n%s%s%s    return 0;\n}\n", &starts, count, before, &creates, &joins)
}
