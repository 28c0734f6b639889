package build

// Thread idioms have a part for each of two threads. They need a guard, and work with any
// system's. A thread writes its parts between its other statements.

// assign gives the parts to different threads, of those that the program has planned.
func (b *builder) assign(parts ...func()) {
	first := b.below(len(b.parts))
	for i, part := range parts {
		thread := (first + i) % len(b.parts)
		b.parts[thread] = append(b.parts[thread], part)
	}
}

// play writes the parts of a thread.
func (b *builder) play(thread int) {
	if thread >= len(b.parts) {
		return
	}
	for _, part := range b.parts[thread] {
		b.upTo(b.below(4) / 3)
		b.enclosed(part)
	}
	b.parts[thread] = nil
}

// threadIdioms are those of any system with mutexes.
func (l locking) threadIdioms() []func() {
	idioms := []func(){l.passingValue, l.sectionWithGap, l.sectionInCallees, l.escapingLocal, l.storeInSection, l.relatedUnderLock, l.atomicObject}
	if len(l.mutexes) > 1 {
		idioms = append(idioms, l.uncertainUnlock, l.uncertainUnlock, l.twoLocksOneVariable)
	}
	return idioms
}

// watch is the part of a thread that looks at c under the guard, and may then write it.
func (b *builder) watch(c string) func() {
	return func() {
		b.guarded(func() {
			if b.observeAll(c); b.chance(35) {
				b.set(c, b.constant())
			}
		})
	}
}

// plainGlobal is a new shared variable, most often of the simplest kind.
func (b *builder) plainGlobal() string {
	if b.chance(75) {
		return b.declare("g", "int $0 = $1;", b.constant())
	}
	return b.globalCell()
}

// passingValue overwrites a value before the end of a section, perhaps only on some paths.
func (l locking) passingValue() {
	c := l.plainGlobal()
	l.assign(func() {
		l.guarded(func() {
			l.set(c, l.constant())
			l.hole()
			l.lines(l.oneOf("$1 = $2;", "if ($3) $1 = $2;", "*&$1 = $2;"), c, l.constant(), l.coin())
		})
	}, l.watch(c))
}

// sectionWithGap lets go of the guard between a write and a read of its own.
func (l locking) sectionWithGap() {
	c, first := l.plainGlobal(), l.constant()
	l.assign(func() {
		l.guarded(func() { l.set(c, first) })
		l.guarded(func() {
			l.observeAll(c)
			l.set(c, l.constant())
		})
	}, func() {
		l.guarded(func() {
			l.lines(l.oneOf("if ($1 == $2) $1 = $3;", "observe($1), $1 = $3;"), c, first, l.constant())
		})
	})
}

// sectionInCallees has one function take the guard and another give it up.
func (l locking) sectionInCallees() {
	c, g := l.plainGlobal(), l.guard
	helper := func(write func()) string {
		name := l.globalName("f")
		l.global(name, l.define("void "+name+"(void)", &function{}, scope{}, write))
		return name
	}
	enter := helper(func() {
		g.lock(g.name)
		l.set(c, l.constant())
	})
	leave := helper(func() {
		l.lines("if ($1) $2 = $3;", l.coin(), c, l.constant())
		g.unlock(g.name)
	})
	l.assign(func() {
		l.call(enter)
		l.holding(l.hole, g.name)
		l.call(leave)
	}, l.watch(c))
}

// escapingLocal lends the address of a local through a global, and takes it back in time.
func (l locking) escapingLocal() {
	mailbox := l.declare("g", "int *$0;")
	l.assign(func() {
		own := l.local("int", "own", l.constant())
		if l.chance(25) {
			own = l.localAs("own", "struct { int pad, value; } $0 = {0, $1};", l.constant()) + ".value"
		}
		l.guarded(func() {
			if l.set(mailbox, "&"+own); l.chance(30) {
				l.set(own, l.constant())
			}
		})
		l.guarded(func() { l.set(mailbox, "0") })
		l.observeAll(own)
	}, func() {
		l.guarded(func() {
			l.lines(l.oneOf("if ($1) *$1 = $2;", "if ($1) *$1 = $2;", "if ($1) observe(*$1), *$1 = $2;"), mailbox, l.constant())
		})
	})
}

// storeInSection has a data idiom that writes globals run under the guard, where a thread-modular
// analysis keeps its own copies of them.
func (l locking) storeInSection() {
	idiom := pick(l.builder, []func(){l.ambiguousStore, l.ambiguousStore, l.ambiguousStore, l.aliasedParameters, l.brokenRelation, l.blockCopy})
	l.assign(func() { l.guarded(idiom) })
}

// relatedUnderLock keeps two variables in step, but for one thread that does not.
func (l locking) relatedUnderLock() {
	first, second := l.declare("g", "int $0;"), l.declare("g", "int $0;")
	l.assign(func() {
		l.guarded(func() { l.lines("$1 = $3, $2 = $1;", first, second, l.spread(1)) })
		l.guarded(func() { l.showRelation(first, second) })
	}, func() {
		l.guarded(func() {
			l.lines(l.oneOf("$1 = $3;", "$1 = $3, $2 = $1 + 1;", "if ($1 > 1) $2 = $3;"), first, second, l.constant())
		})
	})
}

// uncertainUnlock holds two mutexes, and gives up one that is chosen at run time.
func (l locking) uncertainUnlock() {
	c, guard, other := l.plainGlobal(), l.guard.name, l.mutexes[1]
	l.assign(func() {
		k := l.local("int", "k", "")
		l.set(k, l.coin())
		l.lock(guard)
		l.lock(other)
		l.set(c, l.constant())
		l.unlockOneOf(k, guard, other)
		if l.raceFree { // the guard may be gone
			l.lines("if (!$1) $2 = $3;", k, c, l.constant())
		} else {
			l.set(c, l.constant())
		}
		l.unlockOneOf(k, other, guard)
	}, l.watch(c))
}

// unlockOneOf unlocks one mutex if k is 1, and another if it is 0.
func (l locking) unlockOneOf(k, ifSet, ifClear string) {
	switch {
	case ifSet == "m[0]":
		l.unlock("m[1 - " + k + "]")
	case ifSet == "m[1]":
		l.unlock("m[" + k + "]")
	case l.addressed:
		l.unlock(expand("*($1 ? &$2 : &$3)", k, ifSet, ifClear))
	default:
		l.when(k, func() { l.unlock(ifSet) })
		l.braces("else", func() { l.unlock(ifClear) })
	}
}

// twoLocksOneVariable writes under two mutexes, and publishes by the first unlock alone.
func (l locking) twoLocksOneVariable() {
	c, other := l.plainGlobal(), l.mutexes[1]
	l.assign(func() {
		l.lock(other)
		l.guarded(func() { l.set(c, l.constant()) })
		l.guarded(func() { l.set(c, l.constant()) })
		l.unlock(other)
	}, func() {
		if l.raceFree || l.chance(50) {
			l.watch(c)()
			return
		}
		l.lock(other)
		l.observeAll(c)
		l.unlock(other)
	})
}

// atomicObject shares a variable with no lock, and branches on what an operation has found.
func (b *builder) atomicObject() {
	start := b.number(0, 2)
	a := b.declare("g", b.oneOf("atomic_int", "_Atomic int", "atomic_uchar")+" $0 = $1;", start)
	part := func() {
		b.lines(b.oneOf("observe(atomic_fetch_add(&$1, $3));", "observe(atomic_exchange(&$1, $3));", "$1 = $3;", "observe($1++);",
			"{\n    __typeof__((void)0, $1) expected = $2;\n    if (atomic_compare_exchange_$4(&$1, &expected, $3)) observe(expected);\n    else observe(expected);\n}"),
			a, start, b.number(3, 9), b.oneOf("strong", "strong", "weak"))
		b.observeAll(b.oneOf(a, "atomic_load(&"+a+")"))
	}
	b.assign(part, part)
}
