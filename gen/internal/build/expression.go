package build

import (
	"fmt"
	"strconv"
)

// constant hands out a number that the program has not used yet, so that each
// observed value tells which store it came from. The order is random: an
// interval hides a missed value unless that is the least or the greatest.
func (b *builder) constant() string {
	if len(b.unused) == 0 {
		for n := 1; n <= 24; n++ {
			b.unused = append(b.unused, n)
		}
		for n := 1; n <= 12; n++ {
			b.unused = append(b.unused, -n)
		}
	}
	return strconv.Itoa(take(b, &b.unused))
}

// knownConstant is a number that value has some chance to equal.
func (b *builder) knownConstant(value string) string {
	if known := b.stores[value]; len(known) > 0 && b.chance(70) {
		return pick(b, known)
	}
	return b.oneOf("0", "0", "0", "1", "2", "8", "-1")
}

// compared compares value with a constant.
func (b *builder) compared(value, comparator string) string {
	return value + comparator + b.knownConstant(value)
}

func (b *builder) number(lo, hi int) string { return strconv.Itoa(b.between(lo, hi)) }

// place is shared, unless shared data may not be used here.
func (b *builder) place() string {
	if !b.mayShare() {
		return b.variable()
	}
	return b.places.choose(b)()
}

func (b *builder) variable() string { return pick(b, b.fn.variables) }

func (b *builder) value() string {
	if !b.mayShare() {
		return b.variable()
	}
	return b.values.choose(b)()
}

// target is something to assign, most often shared.
func (b *builder) target() string {
	if b.chance(15) {
		return b.variable()
	}
	return b.place()
}

func (b *builder) hasInputs() bool { return b.inputs > 0 }

func (b *builder) input() string {
	b.inputs--
	lo := b.between(0, 4) - 2*b.below(2)
	return fmt.Sprintf("nondet(%d, %d)", lo, lo+b.between(1, 2))
}

// expression is a value, or arithmetic that cannot fail on small values.
func (b *builder) expression() string {
	if b.chance(b.arithmetic) {
		return b.operation(b.below(b.expressionDepth))
	}
	return b.value()
}

func (b *builder) operand(depth int) string {
	if depth > 0 && b.chance(60) {
		return "(" + b.operation(depth-1) + ")"
	}
	return b.value()
}

func (b *builder) operation(depth int) string {
	x := b.operand(depth)
	switch b.below(14) {
	case 0, 1, 2:
		return x + " + " + b.number(1, 9)
	case 3, 4, 5:
		return x + b.oneOf(" + ", " - ") + b.operand(depth)
	case 6:
		return x + " * " + b.oneOf("2", "3", "-1", "-2", b.variable())
	case 7, 8:
		return x + b.oneOf(" / ", " % ") + b.oneOf("2", "3", "5", "-2", "-3")
	case 9:
		return x + b.oneOf(" & ", " | ", " ^ ") + b.oneOf(b.number(1, 15), b.place())
	case 10:
		return b.oneOf(x+" >> ", "("+x+" & 7) << ") + b.number(1, 3)
	case 11:
		return b.oneOf("-", "!", "~", "(unsigned char)", "(signed char)", "(_Bool)") + x
	case 12:
		return x + b.comparator() + b.operand(depth)
	}
	return b.comparison() + " ? " + x + " : " + b.constant()
}

// stored is a value to assign. Where the store may repeat without end, it is a
// constant, a copy or a remainder, which are finitely many.
func (b *builder) stored() string {
	switch {
	case !b.chance(b.computed):
		return b.constant()
	case !b.scope.repeats:
		return b.expression()
	case b.chance(30):
		return "(" + b.value() + " + 1) % " + b.number(2, 3)
	}
	return b.value()
}

func (b *builder) comparator() string {
	return b.oneOf(" == ", " != ", " < ", " > ", " <= ", " >= ")
}

func (b *builder) comparison() string {
	if b.chance(20) {
		return b.value() + b.comparator() + b.value()
	}
	return b.compared(b.value(), b.comparator())
}

func (b *builder) condition() string {
	switch b.below(10) {
	case 6:
		return b.oneOf("", "!") + b.value()
	case 7:
		return b.compared(b.operand(1), b.comparator())
	case 8, 9:
		return b.comparison() + b.oneOf(" && ", " || ") + b.comparison()
	}
	return b.comparison()
}

// index is a subscript that is within an array of the given length, at least 2.
func (b *builder) index(length int) string {
	for _, c := range b.scope.counters {
		if c.limit <= length && b.chance(70) {
			return c.name
		}
	}
	switch {
	case b.fn.instances > 1 && b.fn.instances <= length && b.chance(50):
		return "instance()"
	case b.chance(20) && b.mayShare():
		from := b.oneOf("x", b.variable())
		return b.oneOf(from+" & 1", fmt.Sprintf("(unsigned)%s %% %d", from, length))
	}
	return b.number(0, length-1)
}
