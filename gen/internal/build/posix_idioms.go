package build

// Thread idioms that need what only POSIX has.

func (p *process) posixIdioms() []func() {
	return []func(){p.conditionWait, p.conditionWait, p.relock, p.attempt, p.lockBesideData, p.lockBesideData, p.atomicSection, p.readersAndWriter}
}

// conditionWait writes before a wait, which gives the guard up, and reads after it.
func (p *process) conditionWait() {
	c, done := p.plainGlobal(), p.declare("g", "int $0;")
	changed, guard := p.declare("changed", "pthread_cond_t $0 = PTHREAD_COND_INITIALIZER;"), p.guard.name
	p.assign(func() {
		p.guarded(func() {
			p.lines(p.oneOf("$1 = $3;", "if (!$2) $1 = $3;"), c, done, p.constant())
			p.lines(p.oneOf("while (!$1) pthread_cond_wait(&$2, &$3);", "while (!$1) pthread_cond_wait(&$2, &$3);", "if (!$1) pthread_cond_wait(&$2, &$3);",
				"if (!$1 && pthread_cond_timedwait(&$2, &$3, $4) != 0) observe($1);"), done, changed, guard, p.deadline())
			p.observeAll(c)
			p.set(c, p.constant())
		})
	}, func() {
		p.guarded(func() {
			p.observeAll(c)
			p.lines("$1 = $3, $2 = 1, $4(&$5);", c, done, p.constant(), p.oneOf("pthread_cond_signal", "pthread_cond_broadcast"), changed)
		})
	})
}

// ownLock is a mutex of an idiom, for data that nothing else uses.
func (p *process) ownLock(mutex string, write func()) {
	p.call("pthread_mutex_lock", mutex)
	write()
	p.call("pthread_mutex_unlock", mutex)
}

// relock takes a recursive mutex again between two writes. The inner unlock releases nothing.
func (p *process) relock() {
	c, m := p.plainGlobal(), p.declare("m", "pthread_mutex_t $0;")
	p.setup = append(p.setup, func() {
		p.lines("pthread_mutexattr_init(&$1), pthread_mutexattr_settype(&$1, PTHREAD_MUTEX_RECURSIVE), pthread_mutex_init(&$2, &$1);", p.local("pthread_mutexattr_t", "attr", ""), m)
	})
	p.assign(func() {
		p.ownLock("&"+m, func() {
			p.set(c, p.constant())
			p.ownLock("&"+m, func() {
				if p.observeAll(c); p.chance(50) {
					p.set(c, p.constant())
				}
			})
			if p.chance(60) {
				p.observeAll(c)
				p.set(c, p.constant())
			}
		})
	}, func() { p.ownLock("&"+m, func() { p.observeAll(c) }) })
}

// attempt branches on a call that may fail to take the guard, and shows which way it went.
func (p *process) attempt() {
	c, guard := p.plainGlobal(), p.guard.name
	p.assign(func() {
		got := p.local("int", "status", "")
		p.lines(p.oneOf("$1 = pthread_mutex_trylock(&$2);", "$1 = pthread_mutex_trylock(&$2);", "$1 = pthread_mutex_timedlock(&$2, $3);"), got, guard, p.deadline())
		p.lines("if ($1 == 0) observe($2), $2 = $3, pthread_mutex_unlock(&$4);", got, c, p.constant(), guard)
		if p.raceFree {
			p.lines("else observe($1 != 0);", got)
		} else {
			p.lines(p.oneOf("else observe($1);", "else $1 = $2;"), c, p.constant())
		}
	}, func() {
		p.guarded(func() {
			p.set(c, p.constant())
			p.observeAll(c)
			p.set(c, p.constant())
		})
	})
}

// lockBesideData keeps a mutex with what it protects: in two structs, an array or blocks. A
// pointer chooses among them and, unless the program is race-free, may lock the wrong one.
func (p *process) lockBesideData() {
	account := p.declare("account", "struct $0 { pthread_mutex_t lock; int value; };")
	var one, other string
	switch p.below(3) {
	case 0:
		text := "struct $1 $0 = {PTHREAD_MUTEX_INITIALIZER, $2};"
		one, other = "&"+p.declare("g", text, account, p.constant()), "&"+p.declare("g", text, account, p.constant())
	case 1:
		array := p.declare("g", "struct $1 $0[2] = {{PTHREAD_MUTEX_INITIALIZER, $2}, {PTHREAD_MUTEX_INITIALIZER, $3}};", account, p.constant(), p.constant())
		one, other = "&"+array+"[0]", "&"+array+"[1]"
	default:
		create := p.declare("f", "struct $1 *$0(int v) {\n    struct $1 *a = malloc(sizeof *a);\n    pthread_mutex_init(&a->lock, 0), a->value = v;\n    return a;\n}", account)
		one, other = p.declare("g", "struct $1 *$0;", account), p.declare("g", "struct $1 *$0;", account)
		p.setup = append(p.setup, func() { p.lines("$1 = $3($4), $2 = $3($5);", one, other, create, p.constant(), p.constant()) })
	}
	p.assign(func() {
		locked := p.local("struct "+account+" *", "q", "")
		p.lines(p.oneOf("$1 = $4 ? $2 : $3;", "$1 = $4 ? $2 : $3;", "$1 = $3;"), locked, one, other, p.coin())
		written := locked
		if !p.raceFree && p.chance(70) {
			written = "(" + one + ")"
		}
		p.ownLock("&"+locked+"->lock", func() {
			p.lines("$1->value = $2;\nif ($4) $1->value = $3;", written, p.constant(), p.constant(), p.oneOf("1", p.coin()))
		})
	}, func() { p.ownLock("&("+one+")->lock", func() { p.observeAll("(" + one + ")->value") }) })
}

// atomicSection uses those of SV-COMP. One thread goes on to use the variable outside them.
func (p *process) atomicSection() {
	c := p.plainGlobal()
	p.globals = append(p.globals, declaration{[]string{"__VERIFIER_atomic_begin"}, "void __VERIFIER_atomic_begin(void), __VERIFIER_atomic_end(void);"})
	section := func(format string) {
		p.lines("__VERIFIER_atomic_begin();\n"+format+"\n__VERIFIER_atomic_end();", c, p.constant(), p.constant())
	}
	alone := p.raceFree && p.chance(60) || p.chance(30)
	for _, w := range p.workers {
		alone = alone && w.instances == 1
	}
	parts := []func(){func() {
		if section(p.oneOf("$1 = $2;", "$1 = $2, $1 = $3;")); alone || !p.raceFree {
			p.set(c, p.constant())
			p.observeAll(c)
		}
	}, func() { section(p.oneOf("observe($1);", "observe($1), $1 = $2;")) }}
	if alone {
		parts = parts[:1]
	}
	p.assign(parts...)
}

// readersAndWriter shows a writer's passing value to a reader only if the lock is misread.
func (p *process) readersAndWriter() {
	c, rw := p.plainGlobal(), p.declare("rw", "pthread_rwlock_t $0 = PTHREAD_RWLOCK_INITIALIZER;")
	writes := "wrlock"
	if !p.raceFree && p.chance(60) { // a read lock excludes no reader
		writes = "rdlock"
	}
	section := func(kind, format string) func() {
		return func() {
			p.lines("pthread_rwlock_$4(&$5);\n"+format+"\npthread_rwlock_unlock(&$5);", c, p.constant(), p.constant(), kind, rw)
		}
	}
	p.assign(section(writes, "$1 = $2;\n$1 = $3;"), section("rdlock", "observe($1);"))
}
