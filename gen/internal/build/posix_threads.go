package build

import "fmt"

// How POSIX threads begin and end. An analyzer that knows when a thread is alone, unique or
// joined draws strong conclusions from it.

// launch is a way in which main starts a worker.
type launch uint8

const (
	plainly launch = iota
	// inBranch starts it on some paths only.
	inBranch
	// afterJoin starts it once the one before has been joined.
	afterJoin
	// byWorker has the first worker start it.
	byWorker
	// inCallee starts it in a function.
	inCallee
	// inPool starts it in a loop, and may join only some.
	inPool
	// overHandle starts it twice by one handle, so that only the second is joined.
	overHandle
)

// worker is a thread function, with what main gives it and learns from it.
type worker struct {
	thread
	launch launch
	// argument is written by main, and gives what it passes. It is nil for any address.
	argument func() string
	// opening and closing are statements for the start and the end of its function.
	opening, closing []func()
	// cancelled is set if main cancels it.
	cancelled bool
}

func (p *process) planLaunch(i int) launch {
	ways := []launch{plainly, plainly, plainly, inBranch, inBranch, inCallee}
	if i > 0 {
		return pick(p.builder, append(ways, afterJoin, afterJoin, byWorker, byWorker))
	}
	if len(p.workers) == 1 {
		ways = append(ways, inPool, inPool, inPool, overHandle)
	}
	return pick(p.builder, ways)
}

// create gives the call that starts w, with the handle given.
func (p *process) create(w *worker, handle string) string {
	attr, argument := "0", p.argumentOf(w)
	if p.prioritized() && p.chance(75) {
		p.globalOnce("at", `pthread_attr_t *at(pthread_attr_t *a, int priority) {
    pthread_attr_init(a), pthread_attr_setinheritsched(a, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(a, SCHED_FIFO), pthread_attr_setschedparam(a, &(struct sched_param){priority});
    return a;
}`)
		attr = fmt.Sprintf("at(&%s, %d)", p.local("pthread_attr_t", "attr", ""), w.priority)
	}
	return fmt.Sprintf("pthread_create(&%s, %s, run_%s, %s);", handle, attr, w.name, argument)
}

// handle declares where a thread's handle is kept.
func (p *process) handle(w *worker, length string) string {
	if p.chance(50) {
		return p.localAs(w.name+"_", "pthread_t $0$1;", length)
	}
	return p.declare(w.name, "pthread_t $0$1;", length)
}

// start has main start w, and returns what main does with it later.
func (p *process) start(w *worker) (finish func()) {
	switch w.launch {
	case inBranch:
		return p.startInBranch(w)
	case inPool:
		return p.startPool(w)
	case byWorker:
		return func() {}
	}
	handle := p.handle(w, "")
	switch w.launch {
	case inCallee:
		p.call(p.declare("f", "void $0(pthread_t *t, void *(*run)(void *), void *arg) { pthread_create(t, 0, run, arg); }"), "&"+handle, "run_"+w.name, p.argumentOf(w))
	case overHandle:
		p.line(p.create(w, handle))
		fallthrough
	default:
		p.line(p.create(w, handle))
	}
	if p.prioritized() && p.chance(15) {
		p.setPriority(handle)
	}
	return func() { p.dispose(w, handle) }
}

func (p *process) argumentOf(w *worker) string {
	if w.argument != nil {
		return w.argument()
	}
	return p.address()
}

func (p *process) startInBranch(w *worker) (finish func()) {
	handle, started := p.handle(w, ""), p.local("int", "started", "")
	p.set(started, p.coin())
	p.when(started, func() { p.line(p.create(w, handle)) })
	if p.chance(75) {
		p.braces("else", func() { p.set(p.focusIfAllowed(), p.constant()) }) // main may still be alone here
	}
	return func() {
		if p.chance(60) {
			p.when(started, func() { p.dispose(w, handle) })
		} else {
			p.strays = true
		}
	}
}

func (p *process) focusIfAllowed() string {
	if p.mayShare() {
		return p.focus
	}
	return p.variable()
}

func (p *process) startPool(w *worker) (finish func()) {
	size := fmt.Sprint(w.instances)
	handles := p.handle(w, "["+size+"]")
	p.line("for (int i = 0; i < " + size + "; i++) " + p.create(w, handles+"[i]"))
	return func() {
		if p.chance(35) {
			p.lines("for (int i = 0; i < $2; i++) pthread_join($1[i], 0);", handles, size)
			return
		}
		p.strays = true
		p.lines(p.oneOf("for (int i = 0; i < $2 - 1; i++) pthread_join($1[i], 0);",
			"for (int i = 1; i < $2; i++) pthread_join($1[i], 0);", "pthread_join($1[nondet(0, 1)], 0);"), handles, size)
	}
}

// dispose ends main's dealings with a thread.
func (p *process) dispose(w *worker, handle string) {
	if w.cancelled {
		p.call("pthread_cancel", handle)
	}
	p.strays = p.strays || w.launch == overHandle
	switch kind := p.below(14); {
	case kind == 10:
		result := p.local("void *", "result", "")
		p.call("pthread_join", handle, "&"+result)
		p.observeAll(result + " == 0")
	case kind == 11 && w.argument == nil:
		p.call("pthread_detach", handle)
		p.strays = true
	case kind == 12 && w.argument == nil: // it is left running
		p.strays = true
	case kind == 13 && !p.raceFree:
		p.call("pthread_join", handle, "0")
		p.hazard(func() { p.call("pthread_detach", handle) })
	default:
		p.call("pthread_join", handle, "0")
	}
}

// startChild has a worker start another, and join it or not.
func (p *process) startChild(child *worker) {
	handle := p.local("pthread_t", "child", "")
	p.line(p.create(child, handle))
	joins := p.chance(60)
	if joins {
		p.call("pthread_join", handle, "0")
	}
	p.strays = p.strays || !joins || p.workers[0].cancelled // a join is a cancellation point
}

// lifecycleIdioms are about what passes between main and one worker.
func (p *process) lifecycleIdioms() []func() {
	return []func(){p.writtenArgument, p.writtenArgument, p.lentThreadLocal, p.severalWaysOut, p.severalWaysOut, p.cancellation}
}

// ownWorker picks one that main itself starts.
func (p *process) ownWorker() *worker {
	if w := pick(p.builder, p.workers); w.launch != byWorker {
		return w
	}
	return p.workers[0]
}

// lend has a worker write through its argument, which points to what main sets up.
func (p *process) lend(w *worker, setUp func() (lvalue string)) {
	if w.argument != nil {
		return
	}
	var lent string
	w.argument = func() string { return "&" + lent }
	p.setup = append(p.setup, func() { lent = setUp() })
	w.opening = append(w.opening, func() {
		p.shared(func() {
			p.lines(p.oneOf("*(int *)arg = $1;", "*(int *)arg = $1;", "observe(*(int *)arg), *(int *)arg = $1;"), p.constant())
		})
	})
	look := func() { p.shared(func() { p.observeAll(lent) }) }
	if p.chance(40) {
		p.parts[0] = append(p.parts[0], look)
	}
	p.epilogue, p.lends = append(p.epilogue, look), true
}

func (p *process) writtenArgument() {
	p.lend(p.ownWorker(), func() string {
		switch p.below(4) {
		case 0:
			block := p.local("int *", "h", "")
			p.lines("$1 = malloc(sizeof *$1), *$1 = $2;", block, p.constant())
			return "*" + block
		case 1:
			return p.localAs("c", "struct { int pad, value; } $0 = {0, $1};", p.constant()) + ".value"
		}
		return p.local("int", "c", p.constant())
	})
}

// lentThreadLocal gives a worker two instances of one variable: its own, and main's by address.
func (p *process) lentThreadLocal() {
	w, own := p.ownWorker(), p.declare("g", p.oneOf("__thread", "_Thread_local")+" int $0 = $1;", p.constant())
	p.lend(w, func() string {
		if p.chance(40) {
			p.set(own, p.constant())
		}
		return own
	})
	w.opening = append(w.opening, func() { p.observeAll(own, "arg == &"+own) })
}

// severalWaysOut lets a worker end early, after a write that its other paths lack.
func (p *process) severalWaysOut() {
	w, c := p.ownWorker(), p.plainGlobal()
	store := func() { p.shared(func() { p.set(c, p.constant()) }) }
	name := p.globalName("f")
	p.global(name, p.define("void "+name+"(void)", &function{}, scope{}, func() {
		store()
		p.call("pthread_exit", "0")
	}))
	w.closing = append(w.closing, func() {
		p.when(p.coin(), func() {
			if p.chance(50) {
				p.call(name)
				return
			}
			store()
			p.line(p.oneOf("pthread_exit(0);", "return 0;"))
		})
		if p.chance(40) {
			store()
		}
	})
	p.epilogue = append(p.epilogue, func() { p.shared(func() { p.observeAll(c) }) })
}

// cancellation may end a worker between two writes.
func (p *process) cancellation() {
	w, c := p.ownWorker(), p.plainGlobal()
	store := func() { p.shared(func() { p.set(c, p.constant()) }) }
	w.cancelled, w.closing = true, append(w.closing, func() {
		store()
		p.call("pthread_testcancel")
		store()
	})
	p.epilogue = append(p.epilogue, func() { p.shared(func() { p.observeAll(c) }) })
}
