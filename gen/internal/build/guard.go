package build

import "slices"

// RaceFree is the second line of a program that has no data race, by construction: all its
// shared data is used under one lock, or by a thread that is alone.
const RaceFree = "// No data races."

// guard is the lock of a program's shared data. A program that may race takes it now and then.
type guard struct {
	lockAPI
	name string
	// excludesAll is set if it is an atomic section, in which nothing may block.
	excludesAll bool
}

// mayShare reports whether the statement being written may use shared data.
func (b *builder) mayShare() bool { return !b.raceFree || b.scope.protected }

func (b *builder) canGuard() bool {
	return b.guard != nil && (b.guard.excludesAll || !b.scope.noLock && !slices.Contains(b.scope.held, b.guard.name))
}

// guarded writes statements under the guard, which must be free.
func (b *builder) guarded(write func()) {
	g := b.guard
	g.lock(g.name)
	b.holding(func() {
		if g.excludesAll {
			b.scope.noLock, b.scope.noSleep = true, true
		}
		write()
	}, g.name)
	g.unlock(g.name)
}

// holding writes statements that run while the mutexes are owned.
func (b *builder) holding(write func(), mutexes ...string) {
	b.perhapsHolding(func() {
		b.scope.protected = b.scope.protected || b.guard != nil && slices.Contains(mutexes, b.guard.name)
		write()
	}, mutexes...)
}

// perhapsHolding writes statements that run while the mutexes may be owned.
func (b *builder) perhapsHolding(write func(), mutexes ...string) {
	b.note(effects{mutexes: mutexes})
	b.enclosed(func() {
		b.scope.held = slices.Concat(b.scope.held, mutexes)
		write()
	})
}

// shared writes statements that use shared data, under the guard if they need it. If they
// need it and it cannot be had, it writes nothing.
func (b *builder) shared(write func()) {
	switch {
	case b.mayShare() && (b.scope.protected || !b.canGuard() || b.chance(50)):
		write()
	case b.canGuard():
		b.guarded(write)
	}
}

// synchronizing marks the statements that enable adds as fit for any place: they use shared
// data only through place, shared and the like, which know where that is allowed.
func (b *builder) synchronizing(enable func()) {
	known := len(b.statements)
	enable()
	for i := range b.statements[known:] {
		b.statements[known+i].synchronizes = true
	}
}

// unprotectedStatement is one of a race-free program, where the guard is not held.
func (b *builder) unprotectedStatement() {
	choices := menu[func()]{{weight: 1, applies: always, write: func() { b.set(b.variable(), b.constant()) }}}
	choices.add(60, b.canGuard, func() { b.guarded(b.body) })
	for _, e := range b.statements {
		if e.synchronizes {
			choices = append(choices, e)
		}
	}
	choices.choose(b)()
}
