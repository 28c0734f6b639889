package build

import (
	"fmt"
	"strconv"
	"strings"
)

// addBasics gives every program shared integers to store and to observe. There
// are few of them, so that threads meet. The first is always the int x.
func (b *builder) addBasics() {
	for _, name := range []string{"x", "y", "z"}[:b.between(1, 3)] {
		b.global(name, "int "+name+b.initializer()+";")
		b.addPlace(6, name)
		b.addresses = append(b.addresses, "&"+name)
	}
	b.statements.add(30, always, b.assignment)
	b.statements.add(24, always, b.observation)
	b.values.add(12, always, b.place)
	b.values.add(2, always, b.variable)
	b.values.add(5, func() bool { return len(b.scope.counters) > 0 }, func() string {
		return pick(b, b.scope.counters).name
	})
}

func (b *builder) addPlace(weight int, text string) {
	b.places.add(weight, always, func() string { return text })
}

func (b *builder) initializer() string {
	if b.chance(25) {
		return " = " + b.constant()
	}
	return ""
}

func (b *builder) assignment() {
	target, value := b.target(), b.stored()
	if value == target {
		value = b.constant()
	}
	if _, err := strconv.Atoi(value); err == nil {
		b.stores[target] = append(b.stores[target], value)
	}
	b.set(target, value)
}

func (b *builder) observation() {
	if !b.mayShare() && b.canGuard() {
		b.guarded(b.observation)
		return
	}
	b.fn.observes = true
	if b.chance(40) {
		b.call("observe", b.expression())
	} else {
		b.call("observe", b.place())
	}
}

func (b *builder) enableArithmetic() {
	b.computed, b.arithmetic = 50, 65
	b.statements.add(8, func() bool { return !b.scope.repeats }, b.update)
}

func (b *builder) update() {
	target := b.target()
	switch b.below(4) {
	case 0, 1:
		if op := b.oneOf("++", "--"); strings.HasPrefix(target, "*") || b.chance(25) {
			b.line(op + target + ";")
		} else {
			b.line(target + op + ";")
		}
	case 2:
		b.line(target + b.oneOf(" += ", " -= ", " |= ", " &= ", " ^= ") + b.value() + ";")
	default:
		b.line(target + b.oneOf(" *= ", " /= ", " %= ", " >>= ") + b.number(2, 3) + ";")
	}
}

func (b *builder) enableInputs() {
	b.inputs += 2
	b.values.add(2, b.hasInputs, b.input)
	b.statements.add(5, b.hasInputs, func() { b.set(b.target(), b.input()) })
}

// enableChecks writes conditions that only a few values break, so that most
// executions go on.
func (b *builder) enableChecks() {
	b.statements.add(6, always, func() { b.call("assert", b.likely()) })
	b.statements.add(2, always, func() { b.call("assume", b.likely()) })
	b.statements.add(1, always, func() {
		b.hazard(func() { b.call(b.oneOf("assert", "assume"), b.condition()) })
	})
}

func (b *builder) likely() string {
	place := b.place()
	if known := b.stores[place]; len(known) > 0 && b.chance(35) {
		return place + " != " + pick(b, known)
	}
	if b.chance(40) {
		return fmt.Sprintf("%s >= %d", place, -b.between(1, 12))
	}
	return fmt.Sprintf("%s <= %d", place, b.between(16, 24))
}

// enableUninitialized reads a local that only some paths have written.
func (b *builder) enableUninitialized() {
	b.statements.add(4, always, func() {
		name := b.local("int", "u", "")
		b.when(b.oneOf("nondet(0, 1)", b.condition()), func() { b.set(name, b.stored()) })
		b.upTo(b.below(2))
		b.hazard(func() { b.call("observe", name) })
	})
}
