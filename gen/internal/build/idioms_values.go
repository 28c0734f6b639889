package build

import "fmt"

// The idioms of this file test what an analyzer knows of numbers.

// partialInitializer observes what an initializer leaves out, and what it gives.
func (b *builder) partialInitializer() {
	shapes := []struct{ declaration, omitted, given string }{
		{"int $0[3] = {$1, $2};", "[2]", "[1]"},
		{"int $0[4] = {$1};", "[" + b.number(1, 3) + "]", "[0]"},
		{"int $0[4] = {[2] = $1};", "[" + b.oneOf("0", "3") + "]", "[2]"},
		{"int $0[2][2] = {{$1}, {$2}};", "[" + b.number(0, 1) + "][1]", "[1][0]"},
		{"struct { int a, b, c; } $0 = {$1, .c = $2};", ".b", ".c"},
		{"struct { int a, b[2]; } $0[2] = {{$1, {$2}}};", b.oneOf("[1].a", "[0].b[1]"), "[0].b[0]"},
		{"union { char low; int all; } $0 = {.all = $1};", ".all", ".low"},
		{`char $0[4] = "ab";`, "[" + b.number(2, 3) + "]", "[1]"},
		{"int $0[3] = {$1, $2, [0] = 0};", "[0]", "[1]"},
	}
	shape := shapes[max(0, b.below(len(shapes)+3)-3)]
	show := func(name string) {
		if b.observeAll(name + shape.omitted); b.chance(40) {
			b.observeAll(name + shape.given)
		}
	}
	if b.chance(65) {
		show(b.declare("g", b.oneOf("", "", "const ", "static ")+shape.declaration, b.constant(), b.constant()))
	} else {
		show(b.localAs("c", b.oneOf("", "static ")+shape.declaration, b.constant(), b.constant()))
	}
}

// brokenRelation relates two variables, changes one in a way that is easy to overlook, and
// observes their difference.
func (b *builder) brokenRelation() {
	first, second, apart := b.globalCell(), b.globalCell(), b.number(0, 9)
	if b.chance(50) { // relational domains often follow plain globals only
		first, second = b.declare("g", "int $0;"), b.declare("g", "int $0;")
	}
	if b.chance(25) {
		b.narrowedRelation(first)
		return
	}
	b.set(first, b.spread(b.between(-2, 2)))
	if b.chance(20) {
		b.set(second, b.spread(b.between(-2, 2)))
		b.call("assume", first+b.oneOf(" <= ", " >= ", " != ")+second)
	} else {
		b.set(second, first+b.oneOf(" + ", " - ")+apart)
	}
	switch b.hole(); b.below(9) {
	case 0, 1, 2:
		b.call(b.declare("f", "void $0(int k) { $1 = k; }", first), b.oneOf(second, second, first+" + 1", "-"+first))
	case 3:
		b.call(b.declare("f", "void $0(int *p, int k) { *p += k; }"), "&"+first, b.oneOf(second, "3"))
	case 4:
		b.set(second, b.declare("f", "int $0(int k) { $1++; return k; }", first)+"("+second+")")
	case 5:
		b.lines("*($1 ? &$2 : &$3) = $4;", b.coin(), first, second, b.constant())
	case 6:
		b.lines(b.oneOf("$1 = $2 - $1;", "$1 ^= $2, $2 ^= $1, $1 ^= $2;", "$1 = -$1;", "$1 *= 2;", "$1 /= 2;"), first, second)
	case 7:
		b.lines("memcpy(&$1, &$2, $3);", first, second, b.oneOf("sizeof(int)", "1"))
	default:
		b.lines("for (int i = 0; i < $3; i++) $1++, $2 += $4;", first, second, b.number(1, 12), b.number(1, 2))
	}
	b.showRelation(first, second)
}

func (b *builder) showRelation(first, second string) {
	if b.chance(70) {
		b.observeAll(first + b.oneOf(" - ", " - ", " + ") + second)
	} else {
		b.lines("if ($1$3$2) observe($1);\nelse observe($2);", first, second, b.comparator())
	}
}

// narrowedRelation copies a value across the limit of a type, where it wraps.
func (b *builder) narrowedRelation(wide string) {
	limit := pick(b, []struct {
		name string
		last int
	}{{"signed char", 127}, {"unsigned char", 255}, {"short", 32767}, {"unsigned char", -1}, {"unsigned", -1}, {"_Bool", 0}})
	small := b.local(limit.name, "small", "")
	b.set(wide, b.spread(limit.last))
	b.set(small, b.oneOf("", "("+limit.name+")")+wide+b.oneOf("", "", " + 1"))
	b.showRelation(wide, b.oneOf("", "(long long)")+small)
}

// joinedOperands computes with a value that is one of two, so that it is no constant to the
// analyzer, but has a sign, a parity and a stride.
func (b *builder) joinedOperands() {
	t, step := pick(b, b.integerTypes()[:b.between(1, 11)]), b.between(1, 4)*2
	one, sign := b.between(1, 9), b.oneOf("-", "-", "")
	n := b.local(t.name, "n", "")
	b.lines("$1 = $2 ? $3 : $4;", n, b.coin(), fmt.Sprint(sign, one), fmt.Sprint(b.oneOf(sign, sign, "-", ""), one+step))
	for range b.between(1, 3) {
		k := b.oneOf("2", "2", "3", "4", "-2", fmt.Sprint(step))
		b.observeAll(expand(b.oneOf("$1 % $2", "$1 % $2", "$1 / $2", "$2 % $1", "$2 / $1", "$1 & $2", "$1 | $2", "$1 ^ $2", "$1 >> 1", "~$1",
			"$1 * $2 % 4", "(unsigned char)$1", "(unsigned)$1 % 3", "$1 < 2u", "$1 - $1 / $2 * $2", "abs((int)$1 % 100)", "-$1 & 7"), n, k))
	}
}

// refiningGuard branches on a computed condition, from which an analyzer draws conclusions
// about its operand.
func (b *builder) refiningGuard() {
	n, m := b.local(b.oneOf("int", "int", "signed char", "unsigned", "short", "long long"), "n", ""), b.local("int", "m", b.number(1, 3))
	b.set(n, fmt.Sprintf("nondet(%d, %d)", -b.between(0, 4), b.between(1, 4)))
	if b.chance(25) {
		b.lines("$1 += $2;", n, b.oneOf("124", "254"))
	}
	computed := expand(b.oneOf("$1 % 2", "$1 % 3", "$1 / 2", "$1 / -2", "($1 & $3)", "($1 | $3)", "($1 ^ $3)", "$1 * 2", "$1 >> 1", "-$1", "~$1", "!$1",
		"(unsigned char)$1", "(signed char)$1", "(unsigned)$1", "(_Bool)$1", "$1 - $2", "$2 - $1", "$1 * $2", "$1 % $2", "($1 < $2)", "($1 && $2)",
		"(double)$1 / 2", "(int)($1 * 0.5)", "$1"), n, m, b.number(1, 6))
	condition := computed + b.comparator() + b.oneOf("0", "1", "-1", "2", "1u", m)
	if b.chance(20) && computed[1] != 'd' {
		b.lines("switch ($1) {\ncase $3: observe($2); break;\ncase 2: $2++; // falls through\ndefault: observe($2);\n}", computed, n, b.oneOf("0", "1", "-1"))
		return
	}
	b.lines("if ($1) observe($2);\nelse observe($2);", condition, n)
	b.fn.observes = true
}

// effectInCondition changes what a condition has just tested.
func (b *builder) effectInCondition() {
	n := b.local(b.oneOf("int", "int", "unsigned char", "_Bool"), "n", "")
	b.set(n, b.spread(0))
	c := b.cell()
	bump := b.declare("f", "int $0(int *p) { return (*p = $1) > 0; }", b.constant())
	b.lines("if ("+b.oneOf("$1++ < 1", "$1-- && $1", "--$1 == 0", "($1 += 255) > 1", "$1 > 0 && ($1 = 0) == 0", "$2 < 0 || $3(&$2)", "$2 > 0 && $3(&$2)",
		"($1 = $2) > 1", "$1 ? $3(&$2) : ($1 = 2, 0)")+") observe($1 + $2);\nelse observe($1 - $2);", n, c, bump)
}

// movingIndex writes an element and then moves the index, or changes it behind the array's back.
func (b *builder) movingIndex() {
	array, i := b.localAs("c", "int $0[4] = $1;", b.constants(4)), b.local("int", "i", "")
	if b.chance(40) {
		array = b.declare("g", "int $0[4] = $1;", b.constants(4))
	}
	b.set(i, b.oneOf("nondet(1, 2)", "1"))
	b.lines("$1[$2] = $3;", array, i, b.constant())
	b.lines(b.oneOf("$2++;", "$2--;", "$2 = 3 - $2;", "*(&$2) = 0;", "$1[nondet(0, 3)] = $3;", "*($1 + $2 + 1) = $3;", "((char *)$1)[4 * $2] = 0;"), array, i, b.constant())
	b.observeAll(array+"["+i+"]", array+"["+b.number(0, 3)+"]")
}

// longLoop turns more often than an analyzer unrolls, so that it must widen and narrow.
func (b *builder) longLoop() {
	i, sum, bound := b.local(b.oneOf("int", "int", "unsigned", "short"), "i", ""), b.local("int", "sum", ""), b.local("int", "n", "")
	b.set(sum, "0")
	b.set(bound, b.oneOf(b.number(20, 200), b.spread(b.between(20, 120)), "nondet(0, 1) * 100"))
	heading := b.oneOf("for ($1 = 0; $1 < $3; $1++)", "for ($1 = 0; $1 <= $3; $1 += $4)", "for ($1 = $3; $1 > 0; $1--)", "for ($1 = 0; $1 != $3; $1++)",
		"for ($1 = 1; $1 < $3; $1 *= 2)", "for ($1 = 200; (unsigned char)$1 != 10; $1++)")
	body := b.oneOf("$2 += $4;", "$2 += $1;", "$2 = $1 % $4 - $2;", "if ($1 == 17) $2 = -$4;", "if (++$2 > 15) $2 = 0;", "if ($2++ == 40) break;",
		"if ($1 > 12) $2--; else $2++;", "for (int j = 0; j < $1 % 5; j++) $2++;", "$2 = (signed char)($2 + 9);")
	b.lines(heading+" {\n    "+body+"\n}", i, sum, bound, b.number(2, 7))
	b.observeAll(i, b.oneOf(sum, sum, sum+" - (int)"+i))
}

// fillLoop writes most of an array, and reads an element at the edge of that.
func (b *builder) fillLoop() {
	length := b.between(6, 40)
	array := b.localAs("c", "int $0[$1]"+b.oneOf(" = {0};", " = {0};", ";"), fmt.Sprint(length))
	b.lines(b.oneOf("for (int i = 0; i < $2 - 1; i++) $1[i] = $3;", "for (int i = 1; i < $2; i++) $1[i] = i;", "for (int i = 0; i < $2; i += 2) $1[i] = $3;",
		"for (int *p = $1 + $2 - 1; p != $1; p--) *p = $3;", "for (int i = 0; i < $2; i++) if (i != 1) $1[i] = i > 2 ? $1[i - 1] + 1 : $3;"), array, fmt.Sprint(length), b.constant())
	b.observeAll(array + "[2]")
	b.hazard(func() { b.observeAll(array + "[" + b.oneOf("0", "1", fmt.Sprint(length-1)) + "]") })
}
