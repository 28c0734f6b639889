package build

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

type integerType struct {
	name   string
	bits   int
	signed bool
	suffix string // of its constants
}

func (b *builder) integerTypes() []integerType {
	long := 32
	if b.semantics.DataModel == lang.LP64 {
		long = 64
	}
	return []integerType{
		{"int", 32, true, ""},
		{"unsigned", 32, false, "u"},
		{"char", 8, true, ""},
		{"signed char", 8, true, ""},
		{"unsigned char", 8, false, ""},
		{"short", 16, true, ""},
		{"unsigned short", 16, false, ""},
		{"long", long, true, "L"},
		{"unsigned long", long, false, "UL"},
		{"long long", 64, true, "LL"},
		{"unsigned long long", 64, false, "ULL"},
		{"_Bool", 1, false, ""},
	}
}

// nearLimit is a constant at or just within one end of the type.
func (b *builder) nearLimit(t integerType) string {
	greatest := ^uint64(0) >> (64 - t.bits)
	if t.signed {
		greatest >>= 1
	}
	text := strconv.FormatUint(greatest-min(greatest, uint64(b.below(3))), 10) + t.suffix
	switch {
	case !b.chance(40):
		return text
	case t.signed:
		// The least value has no constant of its own type.
		return "-" + text + " - 1"
	}
	return b.number(0, 1)
}

// wide is a variable near a limit of its type. It stays out of the menu of
// places, so that other arithmetic is safe and errors stay rare.
type wide struct {
	name string
	integerType
}

func (b *builder) enableLimits() {
	for i := range b.between(1, 2) {
		w := wide{fmt.Sprint("big", i), pick(b, b.integerTypes())}
		if b.chance(30) {
			w.integerType = b.integerTypes()[0]
		}
		b.global(w.name, w.integerType.name+" "+w.name+" = "+b.nearLimit(w.integerType)+";")
		b.statements.add(2, always, func() { b.set(w.name, b.nearLimit(w.integerType)) })
		b.statements.add(5, always, func() { b.call("observe", b.safeAtLimit(w)) })
		b.statements.add(4, always, func() { b.crossLimit(w) })
	}
	b.statements.add(3, always, func() {
		b.hazard(func() { b.call("observe", b.partialOperation()) })
	})
}

// safeAtLimit is defined for every value, but easy to get wrong.
func (b *builder) safeAtLimit(w wide) string {
	cast := "(" + pick(b, b.integerTypes()).name + ")"
	switch b.below(7) {
	case 0:
		return b.oneOf("", "~") + w.name
	case 1:
		return cast + w.name
	case 2:
		return cast + "(" + b.value() + " + " + b.oneOf("120", "250", "32760", "65530", "-130") + ")"
	case 3:
		return w.name + " >> " + b.oneOf("1", "7", strconv.Itoa(max(w.bits, 32)-1))
	case 4:
		return w.name + b.oneOf(" / ", " % ") + b.oneOf("2", "7", "-2", "-7", "10u")
	case 5:
		return w.name + b.oneOf(" & ", " | ", " ^ ", b.comparator()) + b.value()
	}
	return "(unsigned)" + w.name + b.oneOf(" + ", " - ", " * ") + "(unsigned)" + b.value()
}

// crossLimit wraps or overflows, if the operand is large enough.
func (b *builder) crossLimit(w wide) {
	write := func() {
		op, operand := b.oneOf("+", "-", "*"), b.oneOf("1", "2", "-1", b.place())
		switch {
		case b.chance(20):
			b.call("observe", b.oneOf("-"+w.name, w.name+" / -1", w.name+" % -1"))
		case !b.scope.repeats && b.chance(50):
			b.line(w.name + " " + op + "= " + operand + ";")
			b.call("observe", w.name)
		default:
			b.call("observe", w.name+" "+op+" "+operand)
		}
	}
	if w.signed && w.bits >= 32 {
		b.hazard(write)
	} else {
		write()
	}
}

// enableEdges has an input decide whether an operation meets the end of its type, or a
// negative operand that it rounds.
func (b *builder) enableEdges() {
	b.statements.add(20, func() bool { return !b.scope.repeats }, func() {
		edge := pick(b, []struct{ declared, near, uses string }{
			{"int", "-2147483647 - ", "-$1;$1 - 1;$1 / -1;-($1 + 0);~$1 + 1;-$1"},
			{"int", "2147483646 + ", "$1 + 1;-2 - $1;($1 / 2 + $1 % 2) * 2;++$1"},
			{"int", "-" + b.number(5, 9) + " - ", "$1 / 2;$1 / 4;$1 % 4;$1 >> 1;20 / $1;$1 / -2"},
			{"unsigned", "1 - ", "$1 - 1;$1 - 2 > 5;-$1;($1 - 1) / 3;$1 + 4294967295u"},
		})
		n := b.local(edge.declared, "n", "")
		b.set(n, edge.near+"nondet(0, 1)")
		b.observeAll(expand(pick(b, strings.Split(edge.uses, ";")), n))
	})
}

// enableFailures divides or shifts by a small input, in each kind of statement.
func (b *builder) enableFailures() {
	b.statements.add(12, func() bool { return !b.scope.repeats }, func() {
		n, op := b.local("int", "n", ""), b.oneOf("/", "%", "/", "%", "<<", ">>")
		b.set(n, b.input())
		operand := expand(b.oneOf("$1", "$1", "($1 - 1)", "($1 & 1)", "-$1", "($1 ? $1 - 1 : 2)"), n)
		b.lines(b.oneOf("observe($4 $2 $3);", "$1 = $4 $2 $3;", "$1 $2= $3;", "$1 $2= $3;", "if ($4 $2 $3 > 1) $1 = 0;", "$1 = $1 && $4 $2 $3;"),
			b.variable(), op, operand, b.number(2, 9))
	})
}

// partialOperation is a division or a shift that fails for some small values.
func (b *builder) partialOperation() string {
	switch b.below(4) {
	case 0, 1:
		return b.oneOf(b.constant(), b.place()) + b.oneOf(" / ", " % ") + b.operand(1)
	case 2:
		return b.value() + " << " + b.oneOf("1", "27", "30", "31", "32")
	}
	count := b.value()
	return b.oneOf("1 << ", "1u << ", "1LL << ", "-64 >> ") + b.oneOf(count, "("+count+" + 30)")
}
