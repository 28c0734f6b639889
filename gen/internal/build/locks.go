package build

import (
	"fmt"
	"slices"
)

// lockAPI is how a system spells its mutex operations.
type lockAPI struct {
	lock, unlock func(mutex string)
	// addressed is set if a mutex can be chosen by a pointer.
	addressed bool
}

// locking writes critical sections over a set of mutexes. Each section picks
// its own, so nested ones come in both orders and can deadlock.
type locking struct {
	*builder
	lockAPI
	mutexes []string
}

func (l locking) enable() {
	l.statements.add(20, l.canLock(1), l.section)
	if l.chance(45) {
		l.statements.add(12, l.canLock(2), l.pair)
	}
	if l.chance(20) {
		l.statements.add(7, l.canLock(1), l.conditional)
	}
	if l.chance(7) && !l.raceFree {
		l.statements.add(4, func() bool { return !l.scope.noLock }, l.misuse)
	}
}

func (l locking) free() []string {
	return slices.DeleteFunc(slices.Clone(l.mutexes), func(m string) bool { return slices.Contains(l.scope.held, m) })
}

func (l locking) canLock(n int) func() bool {
	return func() bool { return !l.scope.noLock && l.fn.budget > 0 && len(l.free()) >= n }
}

func (l locking) section() {
	m := pick(l.builder, l.free())
	l.lock(m)
	l.holding(l.body, m)
	l.unlock(m)
}

// pair takes two mutexes, and gives them up in either order.
func (l locking) pair() {
	free := l.free()
	first, second := take(l.builder, &free), take(l.builder, &free)
	maybe := func() { l.upTo(l.below(2)) }
	l.lock(first)
	l.holding(maybe, first)
	l.lock(second)
	l.holding(l.body, first, second)
	if l.chance(40) {
		first, second = second, first
	}
	l.unlock(second)
	l.holding(maybe, first)
	l.unlock(first)
}

func (l locking) conditional() {
	m, taken := pick(l.builder, l.free()), l.local("int", "taken", "")
	l.set(taken, l.oneOf("nondet(0, 1)", l.comparison()))
	l.when(taken, func() { l.lock(m) })
	l.perhapsHolding(l.body, m)
	l.when(taken, func() { l.unlock(m) })
}

// enableIndexed locks an element of a two-mutex array that is known only at run
// time, so that an analyzer cannot tell which mutex protects the section.
func (l locking) enableIndexed(array string) {
	both := []string{array + "[0]", array + "[1]"}
	applies := func() bool { return l.fn.budget > 0 && l.allows(effects{mutexes: both}) }
	l.statements.add(10, applies, func() {
		which := l.local("int", "k", "")
		l.set(which, l.oneOf(l.index(2), "nondet(0, 1)", l.place()+" & 1"))
		m := fmt.Sprintf("%s[%s]", array, which)
		l.lock(m)
		l.perhapsHolding(l.body, both...)
		l.unlock(m)
	})
}

// misuse is an unpaired operation: a relock, a lock that is never given up, or
// an unlock too many.
func (l locking) misuse() {
	m := pick(l.builder, l.mutexes)
	l.note(effects{mutexes: []string{m}})
	l.hazard(func() { pick(l.builder, []func(string){l.unlock, l.lock})(m) })
}
