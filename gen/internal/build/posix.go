package build

import (
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// process is a program of POSIX threads. It takes only observe, nondet and the
// like from <rt.h>.
type process struct {
	*builder
	workers []thread
	// setup has the statements that main runs before it starts a thread.
	setup []string
	locks locking
	// ceilings is set if a mutex has one, which a thread of SCHED_OTHER cannot lock.
	ceilings bool
	length   int // statements for a thread, before the others are counted
}

func writePOSIX(b *builder) {
	p := planProcess(b)
	// A service costs lines and states, so a program has only one or two.
	services := []func(){
		p.enableConditions, p.enableSemaphore, p.enableReadWriteLock, p.enableBarrier,
		p.enableSpinLock, p.enableOnce, p.enableKey, p.enableSignal,
	}
	if b.chance(60) {
		p.enableMutexes()
	}
	for range pick(b, []int{0, 1, 1, 1, 1, 2}) {
		take(b, &services)()
	}
	if p.prioritized() || b.chance(15) {
		p.enableSleeps()
	}
	if p.prioritized() && b.chance(35) {
		p.enablePriorityChanges()
	}
	b.swarm([]feature{
		{35, b.enableArithmetic},
		{40, b.enableBranches},
		{12, b.enableLoops},
		{15, b.enableInputs},
		{25, b.enableChecks},
		{12, b.enableArrays},
	})
	for _, t := range p.workers {
		p.defineWorker(t)
	}
	b.defineMain(b.between(1, 3), scope{}, p.writeMain)
}

func planProcess(b *builder) *process {
	b.includes = append(b.includes, "pthread.h")
	b.semantics.Scheduler = pick(b, []lang.Scheduler{lang.Interleave, lang.Interleave, lang.Realtime, lang.FIFO})
	if b.chance(25) {
		b.semantics.Grain = lang.Statement
	}
	b.semantics.Handoff = b.chance(20)
	p := &process{builder: b, length: 5}
	count := pick(b, []int{1, 2, 2})
	for i := range count {
		p.workers = append(p.workers, thread{fmt.Sprint("t", i), b.between(1, 3), 1})
	}
	if count == 1 && b.chance(35) {
		p.workers[0].instances = 2
	}
	return p
}

func (p *process) prioritized() bool { return p.semantics.Scheduler != lang.Interleave }

func (p *process) include(header string) {
	if !slices.Contains(p.includes, header) {
		p.includes = append(p.includes, header)
	}
}

func (p *process) instances() (n int) {
	for _, t := range p.workers {
		n += t.instances
	}
	return n
}

func (p *process) defineWorker(t thread) {
	fn := &function{budget: p.between(1, max(2, p.length-p.instances()))}
	p.entries = append(p.entries, p.define("void *run_"+t.name+"(void *arg)", fn, scope{}, func() {
		if p.chance(15) {
			p.set(p.target(), "*(int *)arg")
		}
		p.rest()
		if !fn.observes && p.chance(65) {
			p.observation()
		}
		p.line(p.oneOf("return 0;", "return arg;", "pthread_exit(arg);"))
	}))
}

func (p *process) writeMain() {
	for _, statement := range p.setup {
		p.line(statement)
	}
	if p.prioritized() && p.chance(70) || p.ceilings {
		p.setPriority("pthread_self()")
	}
	var handles []string
	for _, t := range p.workers {
		p.upTo(p.below(2))
		handles = append(handles, p.create(t)...)
	}
	p.upTo(p.below(3))
	if p.prioritized() && p.chance(15) {
		p.setPriority(pick(p.builder, handles))
	}
	for len(handles) > 0 {
		p.dispose(take(p.builder, &handles))
	}
	p.rest()
	p.observation()
	if p.chance(25) {
		p.call("pthread_exit", "0")
	}
}

// create starts the instances of t, and gives their handles.
func (p *process) create(t thread) []string {
	attr, argument := "0", pick(p.builder, p.addresses)
	if p.prioritized() && p.chance(75) {
		p.globalOnce("at", `pthread_attr_t *at(int priority) {
    static pthread_attr_t a;
    pthread_attr_init(&a), pthread_attr_setinheritsched(&a, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&a, SCHED_FIFO), pthread_attr_setschedparam(&a, &(struct sched_param){priority});
    return &a;
}`)
		attr = fmt.Sprintf("at(%d)", t.priority)
	}
	if t.instances == 1 {
		p.global(t.name, "pthread_t "+t.name+";")
		p.call("pthread_create", "&"+t.name, attr, "run_"+t.name, argument)
		return []string{t.name}
	}
	p.global(t.name, "pthread_t "+t.name+"[2];")
	p.line(fmt.Sprintf("for (int i = 0; i < 2; i++) pthread_create(&%s[i], %s, run_%[1]s, %[3]s);", t.name, attr, argument))
	return []string{t.name + "[0]", t.name + "[1]"}
}

func (p *process) dispose(handle string) {
	switch p.below(12) {
	case 8:
		result := p.local("void *", "result", "")
		p.call("pthread_join", handle, "&"+result)
		p.call("observe", result+" ? *(int *)"+result+" : -1")
	case 9:
		p.call("pthread_detach", handle)
	case 10: // it is left running
	case 11:
		p.call("pthread_join", handle, "0")
		p.hazard(func() { p.call("pthread_detach", handle) })
	default:
		p.call("pthread_join", handle, "0")
	}
}

func (p *process) setPriority(handle string) {
	p.call("pthread_setschedparam", handle, "SCHED_FIFO", fmt.Sprintf("&(struct sched_param){%d}", p.between(1, 4)))
}

func (p *process) enablePriorityChanges() {
	p.statements.add(8, p.mayBlock, func() { p.setPriority("pthread_self()") })
}

func (p *process) enableSleeps() {
	p.include("unistd.h")
	p.statements.add(p.between(6, 16), always, func() { p.line(p.oneOf("sleep(1);", "usleep(100);", "sched_yield();")) })
}

// mayBlock is false in a signal handler, and in other code that the library calls.
func (p *process) mayBlock() bool { return !p.scope.noLock }

// globalOnce declares name unless that is done already.
func (p *process) globalOnce(name, text string) {
	if !slices.ContainsFunc(p.globals, func(d declaration) bool { return d.names[0] == name }) {
		p.global(name, text)
	}
}
