package build

import (
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// process is a program of POSIX threads. It takes only observe, nondet and the
// like from <rt.h>. Main has the first of the builder's parts, and the workers the rest.
type process struct {
	*builder
	workers []*worker
	// Main runs setup before it starts a thread, and epilogue once it has joined them.
	setup, epilogue []func()
	locks           locking
	// focus is a variable that the workers write and main looks at.
	focus string
	// ceilings is set if a mutex has one, which a thread of SCHED_OTHER cannot lock.
	ceilings bool
	// strays is set if a thread may run on after main's joins, and lends if one has an
	// address of main's.
	strays, lends bool
	length        int // statements for a thread, before the others are counted
}

func writePOSIX(b *builder) {
	p := planProcess(b)
	// Idioms and services cost lines and states, so a program has only one or two.
	idioms, services := pick(b, []int{1, 1, 1, 2, 0}), 0
	if idioms == 0 || b.chance(12) {
		services = pick(b, []int{1, 1, 2})
	}
	b.synchronizing(func() { p.enableSynchronization(services) })
	b.swarm([]feature{
		{25, b.enableArithmetic},
		{30, b.enableBranches},
		{8, b.enableLoops},
		{10, b.enableInputs},
		{15, b.enableChecks},
		{8, b.enableArrays},
		{6, b.enableStructs},
		{12, b.enablePointers},
	})
	writeIdioms := b.enableIdioms(pick(b, []int{0, 0, 1}))
	p.planThreads(slices.Concat(p.locks.threadIdioms(), p.posixIdioms(), p.lifecycleIdioms()), idioms)
	for i, w := range slices.Backward(p.workers) {
		p.defineWorker(w, 1+i)
	}
	b.defineMain(b.between(0, 2), scope{}, func() { p.writeMain(writeIdioms) })
}

func planProcess(b *builder) *process {
	b.includes = append(b.includes, "pthread.h")
	b.semantics.Scheduler = pick(b, []lang.Scheduler{lang.Interleave, lang.Interleave, lang.Interleave, lang.Realtime, lang.FIFO})
	if b.chance(15) {
		b.semantics.Grain = lang.Statement
	}
	b.semantics.Handoff = b.chance(15)
	b.raceFree = b.chance(45) || b.wantsRaceFree
	p := &process{builder: b, length: 4}
	for i := range pick(b, []int{1, 1, 2}) {
		p.workers = append(p.workers, &worker{thread: thread{fmt.Sprint("t", i), b.between(1, 3), 1}})
	}
	return p
}

func (p *process) enableSynchronization(count int) {
	services := []func(){
		p.enableConditions, p.enableSemaphore, p.enableReadWriteLock, p.enableBarrier, p.enableSpinLock, p.enableOnce, p.enableKey,
	}
	if !p.raceFree { // a handler can take no lock
		services = append(services, p.enableSignal)
	}
	p.enableMutexes(count > 0)
	for range count {
		take(p.builder, &services)()
	}
	if p.prioritized() || p.chance(8) {
		p.enableSleeps()
	}
	if p.prioritized() && p.chance(35) {
		p.enablePriorityChanges()
	}
}

// planThreads settles how the workers start, and gives out the parts of count idioms.
func (p *process) planThreads(idioms []func(), count int) {
	p.parts, p.focus = make([][]func(), 1+len(p.workers)), p.plainGlobal()
	for i, w := range p.workers {
		if p.length < 4 { // there are signals
			return
		}
		if w.launch = p.planLaunch(i); w.launch == inPool || w.launch == overHandle {
			w.instances, p.length = 2, 3
		}
	}
	for range count {
		take(p.builder, &idioms)()
	}
}

func (p *process) prioritized() bool { return p.semantics.Scheduler != lang.Interleave }

func (p *process) defineWorker(w *worker, number int) {
	fn := &function{budget: p.between(0, max(1, p.length-len(p.workers)-len(p.parts[number])))}
	p.entries = append(p.entries, p.define("void *run_"+w.name+"(void *arg)", fn, scope{}, func() {
		for _, write := range w.opening {
			write()
		}
		if w.launch != plainly || p.chance(25) {
			p.shared(func() {
				p.lines(p.oneOf("$1 = $2;", "$1 = $2;", "observe($1), $1 = $2;", "$1++;"), p.focus, p.constant())
			})
		}
		if last := p.workers[len(p.workers)-1]; number == 1 && last.launch == byWorker {
			p.startChild(last)
		}
		p.play(number)
		p.rest()
		if !fn.observes && p.chance(40) {
			p.observation()
		}
		for _, write := range w.closing {
			write()
		}
		p.line(p.oneOf("return 0;", "return 0;", "return arg;", "pthread_exit(arg);"))
	}))
}

func (p *process) writeMain(writeIdioms func()) {
	p.scope.protected = true // it is alone
	for _, write := range p.setup {
		write()
	}
	if p.prioritized() && p.chance(70) || p.ceilings {
		p.setPriority("pthread_self()")
	}
	var finishes []func()
	for _, w := range p.workers {
		if p.upTo(p.below(3) / 2); w.launch == afterJoin {
			p.play(0)
			take(p.builder, &finishes)()
			p.shared(func() { p.set(p.focus, p.constant()) })
		}
		finishes = append(finishes, p.start(w))
		p.scope.protected = false
	}
	p.play(0)
	p.upTo(p.below(3))
	writeIdioms()
	if p.chance(40) {
		p.shared(func() { p.observeAll(p.focus) })
	}
	for len(finishes) > 0 {
		take(p.builder, &finishes)()
	}
	p.scope.protected = !p.strays && p.chance(70)
	for _, write := range p.epilogue {
		write()
	}
	p.rest()
	p.shared(func() { p.observeAll(p.oneOf(p.focus, p.focus, p.place())) })
	if !p.lends && p.chance(15) {
		p.call("pthread_exit", "0")
	}
}

func (p *process) setPriority(handle string) {
	p.call("pthread_setschedparam", handle, "SCHED_FIFO", fmt.Sprintf("&(struct sched_param){%d}", p.between(1, 4)))
}

func (p *process) enablePriorityChanges() {
	p.statements.add(8, p.mayBlock, func() { p.setPriority("pthread_self()") })
}

func (p *process) enableSleeps() {
	p.statements.add(p.between(6, 16), always, func() { p.line(p.oneOf("sleep(1);", "usleep(100);", "sched_yield();")) })
}

// mayBlock is false in a signal handler, and in other code that the library calls.
func (p *process) mayBlock() bool { return !p.scope.noLock }

// prepare has main run a statement before it starts a thread.
func (p *process) prepare(statement string) { p.setup = append(p.setup, func() { p.line(statement) }) }

// globalOnce declares name unless that is done already.
func (p *process) globalOnce(name, text string) {
	if !slices.ContainsFunc(p.globals, func(d declaration) bool { return d.names[0] == name }) {
		p.global(name, text)
	}
}
