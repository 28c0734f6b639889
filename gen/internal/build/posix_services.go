package build

import (
	"fmt"
	"slices"
)

// byAddress is the lockAPI of two functions that take a lock's address.
func (p *process) byAddress(lock, unlock string) lockAPI {
	return lockAPI{
		lock:      func(m string) { p.call(lock, "&"+m) },
		unlock:    func(m string) { p.call(unlock, "&"+m) },
		addressed: true,
	}
}

func (p *process) deadline() string {
	p.globalOnce("deadline", "const struct timespec deadline = {1, 0};")
	return "&deadline"
}

// enableMutexes declares the guard, and perhaps a second mutex. If varied is set, they may be of
// other kinds than the normal one.
func (p *process) enableMutexes(varied bool) {
	p.locks = locking{builder: p.builder, lockAPI: p.byAddress("pthread_mutex_lock", "pthread_mutex_unlock")}
	l, deadline := &p.locks, p.deadline()
	array := p.chance(20)
	if array {
		p.global("m", "pthread_mutex_t m[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};")
		l.mutexes = []string{"m[0]", "m[1]"}
		l.enableIndexed("m")
	}
	for i := 0; !array && (i == 0 || i == 1 && p.chance(55)); i++ {
		l.mutexes = append(l.mutexes, fmt.Sprint("m", i))
		p.declareMutex(l.mutexes[i], varied || p.prioritized())
	}
	p.guard = &guard{lockAPI: l.lockAPI, name: l.mutexes[0]}
	l.enable()
	if p.chance(20) {
		timed := p.chance(50)
		p.statements.add(10, func() bool { return l.canLock(1)() && p.canNest() }, func() {
			m := pick(p.builder, l.free())
			attempt := "pthread_mutex_trylock(&" + m + ")"
			if timed {
				attempt = "pthread_mutex_timedlock(&" + m + ", " + deadline + ")"
			}
			p.when(attempt+" == 0", func() {
				l.holding(p.body, m)
				l.unlock(m)
			})
			if p.chance(40) { // or a failure would leave no mark
				p.braces("else", p.observation)
			}
		})
	}
}

func (p *process) declareMutex(name string, varied bool) {
	initializer := "PTHREAD_MUTEX_INITIALIZER"
	held := func() bool { return slices.Contains(p.scope.held, name) }
	switch kind := p.below(10); {
	case !varied:
	case kind == 4:
		initializer = "PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP"
		p.statements.add(25, held, func() {
			p.locks.lock(name)
			p.upTo(1)
			p.locks.unlock(name)
		})
	case kind == 5:
		initializer = "PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP"
		p.statements.add(15, held, func() { p.call("observe", "pthread_mutex_lock(&"+name+")") })
	case kind > 5 && p.prioritized():
		p.globalOnce("prepare", `void prepare(pthread_mutex_t *mutex, int protocol, int ceiling) {
    pthread_mutexattr_t a;
    pthread_mutexattr_init(&a), pthread_mutexattr_setprotocol(&a, protocol);
    pthread_mutexattr_setprioceiling(&a, ceiling), pthread_mutex_init(mutex, &a);
}`)
		protocol := p.oneOf("PTHREAD_PRIO_INHERIT", "PTHREAD_PRIO_PROTECT")
		p.ceilings = p.ceilings || protocol == "PTHREAD_PRIO_PROTECT"
		p.prepare(fmt.Sprintf("prepare(&%s, %s, %s);", name, protocol, p.oneOf("4", "4", "3")))
	}
	p.global(name, "pthread_mutex_t "+name+" = "+initializer+";")
}

func (p *process) enableConditions() {
	p.global("ready", "int ready;")
	p.global("gate", "pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;")
	p.global("changed", "pthread_cond_t changed = PTHREAD_COND_INITIALIZER;")
	deadline := p.deadline()
	guarded := func(weight int, write func()) {
		p.statements.add(weight, p.mayBlock, func() {
			p.call("pthread_mutex_lock", "&gate")
			write()
			p.call("pthread_mutex_unlock", "&gate")
		})
	}
	guarded(16, func() {
		p.line(p.oneOf("if (!ready) pthread_cond_wait(&changed, &gate);", "while (!ready) pthread_cond_wait(&changed, &gate);",
			"observe(pthread_cond_timedwait(&changed, &gate, "+deadline+"));"))
		p.observation()
	})
	guarded(22, func() {
		p.shared(p.assignment)
		p.line("ready = 1, " + p.oneOf("pthread_cond_signal", "pthread_cond_broadcast") + "(&changed);")
	})
}

func (p *process) enableSemaphore() {
	p.global("sem", "sem_t sem;")
	p.prepare("sem_init(&sem, 0, " + p.oneOf("1", "0", "1", "2") + ");")
	deadline := p.deadline()
	p.statements.add(14, func() bool { return !p.scope.repeats }, func() { p.call("sem_post", "&sem") })
	p.statements.add(6, p.mayBlock, func() { p.call("sem_wait", "&sem") })
	p.statements.add(8, p.mayBlock, func() { p.call("observe", p.oneOf("sem_trywait(&sem)", "sem_timedwait(&sem, "+deadline+")")) })
	p.sections("sem", 12, p.byAddress("sem_wait", "sem_post"))
}

// sections adds critical sections of one lock that is not a mutex.
func (p *process) sections(name string, weight int, api lockAPI) {
	l := locking{p.builder, api, []string{name}}
	p.statements.add(weight, l.canLock(1), l.section)
}

func (p *process) enableReadWriteLock() {
	p.global("rw", "pthread_rwlock_t rw = PTHREAD_RWLOCK_INITIALIZER;")
	p.sections("rw", 22, p.byAddress("pthread_rwlock_rdlock", "pthread_rwlock_unlock"))
	p.sections("rw", 22, p.byAddress("pthread_rwlock_wrlock", "pthread_rwlock_unlock"))
	p.statements.add(6, p.mayBlock, func() {
		p.line("if (" + p.oneOf("pthread_rwlock_tryrdlock", "pthread_rwlock_trywrlock") + "(&rw) == 0) observe(" + p.place() + "), pthread_rwlock_unlock(&rw);")
	})
}

func (p *process) enableSpinLock() {
	p.global("spin", "pthread_spinlock_t spin;")
	p.prepare("pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE);")
	p.sections("spin", 30, p.byAddress("pthread_spin_lock", "pthread_spin_unlock"))
}

func (p *process) enableBarrier() {
	p.global("barrier", "pthread_barrier_t barrier;")
	p.prepare("pthread_barrier_init(&barrier, 0, 2);")
	p.statements.add(25, p.mayBlock, func() {
		p.line(p.oneOf("pthread_barrier_wait(&barrier);", "observe(pthread_barrier_wait(&barrier));"))
	})
}

// callback defines a function for the library to call. It has only stores and
// observations, whatever else is enabled.
func (p *process) callback(name, parameter string, repeats bool) {
	p.global(name, p.define("void "+name+"("+parameter+")", &function{}, scope{noLock: !p.raceFree, repeats: repeats}, func() {
		p.shared(func() {
			if p.chance(50) {
				p.call("observe", p.place())
			}
			p.set(p.place(), p.constant())
		})
	}))
}

func (p *process) enableOnce() {
	p.global("once", "pthread_once_t once = PTHREAD_ONCE_INIT;")
	p.callback("initialize", "void", false)
	p.statements.add(25, p.canGuard, func() { p.call("pthread_once", "&once", "initialize") })
}

func (p *process) enableKey() {
	p.global("key", "pthread_key_t key;")
	p.callback("destroy", "void *value", false)
	p.prepare("pthread_key_create(&key, destroy);")
	p.statements.add(22, p.mayBlock, func() { p.call("pthread_setspecific", "key", pick(p.builder, p.addresses)) })
	p.statements.add(10, p.mayBlock, func() {
		value := p.local("int *", "own", "")
		p.shared(func() { p.line("if ((" + value + " = pthread_getspecific(key))) observe(*" + value + ");") })
	})
}

// enableSignal leaves one short worker, as a handler can come at any step of any thread.
func (p *process) enableSignal() {
	p.workers, p.length = p.workers[:1], 3
	p.callback("handle", "int number", true)
	p.global("usr1", "sigset_t usr1;")
	p.prepare("sigemptyset(&usr1), sigaddset(&usr1, SIGUSR1);")
	if p.chance(70) {
		p.prepare("pthread_sigmask(SIG_BLOCK, &usr1, 0);")
	}
	p.prepare("signal(SIGUSR1, handle);")
	p.statements.add(18, always, func() { p.call("pthread_sigmask", p.oneOf("SIG_UNBLOCK", "SIG_BLOCK"), "&usr1", "0") })
	p.statements.add(8, always, func() { p.call("raise", "SIGUSR1") })
}
