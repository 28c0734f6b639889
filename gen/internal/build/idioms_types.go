package build

// conversion writes an idiom that tests an analyzer's reading of C's types.
func (b *builder) conversion() {
	pick(b, []func(){b.narrowField, b.narrowField, b.punnedUnion, b.roundedFloat, b.roundedFloat, b.mixedTypes})()
}

// symbolicData writes an idiom for the domains that keep expressions, indices or counters.
func (b *builder) symbolicData() {
	pick(b, []func(){b.staleExpression, b.tableOfStructs, b.counters})()
}

// narrowField stores more than a bit-field holds, and computes with what is left.
func (b *builder) narrowField() {
	record := "struct { unsigned low : 3; signed int mid : 4; _Bool flag : 1; } $0 = {" + b.number(0, 9) + ", " + b.number(1, 9) + "};"
	s, n := b.anyStorage(record), b.local("int", "n", "")
	field := s + b.oneOf(".low", ".low", ".mid", ".mid", ".flag")
	b.set(n, b.oneOf(b.spread(b.between(5, 8)), b.spread(-2), b.number(6, 17)))
	b.lines(b.oneOf("$1 = $2;", "$1 += $2;", "observe($1 = $2);", "$1 = $2, $1++;", "$1 = $2;\nobserve(--$1);", "$1 = $2;\nif ($1 < 2) observe($2);"), field, n)
	b.observeAll(expand(b.oneOf("$1", "$1", "$1 - $2", "$1 - 8 < 0", "~$1"), field, n))
}

// anyStorage declares a global or a local.
func (b *builder) anyStorage(format string, args ...string) string {
	if b.chance(50) {
		return b.declare("g", format, args...)
	}
	return b.localAs("c", format, args...)
}

// punnedUnion writes one member, and tests or reads another.
func (b *builder) punnedUnion() {
	u := b.anyStorage("union { int whole; unsigned bits; short half[2]; signed char byte[4]; struct { short a, b; } pair; } $0 = {$1};", b.constant())
	member := func() string {
		return u + b.oneOf(".whole", ".bits", ".half[0]", ".half[nondet(0, 1)]", ".byte[0]", ".byte[1]", ".pair.a", ".pair.b")
	}
	b.set(member(), b.oneOf(b.spread(-2), b.spread(126), b.spread(254), b.constant()))
	if b.chance(40) {
		b.set(member(), b.constant())
	}
	b.lines(b.oneOf("observe($2);", "if ($1 > 0) observe($2);\nelse observe($2);"), member(), member())
	b.observeAll(member())
}

// roundedFloat goes through a floating type, which rounds, and back.
func (b *builder) roundedFloat() {
	n, f := b.local("int", "n", ""), b.local(b.oneOf("float", "float", "double"), "real", "")
	b.set(n, b.spread(pick(b, []int{-2, -1, 0, 16777215, -16777219})))
	b.set(f, expand(b.oneOf("$1", "$1 / 2.0", "$1 * 0.1f", "-($1 * 0.0)", "$1 + 0.5", "$1 / 3.0f * 3", "(float)$1 + 1.0f"), n))
	if b.chance(60) {
		b.lines("if ("+b.oneOf("$1", "!$1", "$1 == $2", "$1 > $2", "(int)$1 == 0", "(float)$2 == 16777216.0f", "$1 < 0.1", "$1 + 1.0f == $1", "(_Bool)$1", "$1 * $1 <= 0.25")+
			") observe($2);\nelse observe($2);", f, n)
	}
	b.observeAll(expand(b.oneOf("(int)$1", "(int)$1 - $2", "(int)($1 * 10)", "(_Bool)$1", "(int)($1 - $2)"), f, n))
}

// mixedTypes computes where the usual conversions, or those of an assignment, change a value.
func (b *builder) mixedTypes() {
	small := b.local(b.oneOf("signed char", "unsigned char", "unsigned short", "unsigned", "_Bool", "long long", "unsigned long long"), "n", "")
	n := b.local("int", "n", "")
	b.set(n, b.spread(pick(b, []int{-3, -1, 0, 126, 254})))
	b.set(small, b.oneOf(n, b.constant(), "-"+n))
	for range b.between(1, 2) {
		b.observeAll(expand(b.oneOf("$1 /= -2", "$1 %= -3", "$1 >>= 1", "$1 -= $2", "$1--", "++$1", "$1 ^= $2", "($2 < 0 ? $2 : $1) > 0", "$2 < $1", "$1 == $2",
			"-$1 > 0", "~$1 >> 1", "$2 < 0x80000000", "$2 < 2147483648", "$1 == '\\377'", "$2 / sizeof(char) > 9", "$1 * 3u / 3", "($1 & -4) | ($2 & 3)",
			"(unsigned)$1 << 30", "$1 - $2"), small, n))
	}
	b.observeAll(small)
}

// staleExpression saves the value of an expression, changes a part of it, and tests what it saved.
func (b *builder) staleExpression() {
	array, index, saved := b.declare("g", "int $0[4] = $1;", b.constants(4)), b.globalCell(), b.local("int", "saved", "")
	pointer := b.anyStorage("int *$0;")
	b.lines("$2 = nondet(0, 2), $3 = $1 + nondet(0, 2);", array, index, pointer)
	e := expand(b.oneOf("$1[$2]", "*$3", "$1[$2] + $2", "$3[1]", "*$3 - $1[1]", "$1[$1[$2] & 3]"), array, index, pointer)
	b.set(saved, e)
	change := expand(b.oneOf("$2 = 2 - $2", "$1[1] = $4", "$1[$2]++", "$1[nondet(0, 3)] = $4", "*(char *)&$1[$2] = 1", "memset($1, 0, 2 * sizeof(int))"),
		array, index, pointer, b.constant())
	if b.chance(50) {
		change = b.declare("f", "void $0(int k) { $1; }", change) + "(" + b.oneOf(saved, e, "0") + ")"
	}
	b.lines(b.oneOf("$1;", "$1;", "if (nondet(0, 1)) $1;", "*$2 = $3;", "$2 = $4;"), change, pointer, b.constant(), array)
	b.lines(b.oneOf("if ($1 > 0) observe($2);\nelse observe($2);", "observe($1 == $2);", "if ($2 > 0) observe($1);\nelse observe($1);"), saved, e)
	b.fn.observes = true
}

// tableOfStructs writes a part of a table by a variable index, by a loop or by a whole copy.
func (b *builder) tableOfStructs() {
	row := b.declare("record", "struct $0 { int key, cells[2]; };")
	table := b.anyStorage("struct $1 $0[3] = {{1, {2, 3}}, {4, {5, 6}}, {7, {8, 9}}};", row)
	i := b.local("int", "i", "")
	b.set(i, b.oneOf("nondet(0, 1)", "1"))
	for range b.between(1, 2) {
		b.lines(b.oneOf("$1[$2].cells[$2 & 1] = $3;", "$1[$2] = $1[2];", "$1[$2 + 1].key = $3, $2 = 1 - $2;", "($1 + 2 - $2)->cells[0] = $3;",
			"for (int k = 0; k <= $2; k++) $1[k].key = $3;", "for (int k = 2; k > $2; k--) $1[k] = $1[k - 1];", "$1[$1[0].key & 1].key = 0;",
			"*($1[$2].cells + 1) = $3;", "$1[$2].key = $3, $2 /= 2;", "if ($1[$2].key > 2) $1[0].key = $3;"), table, i, b.constant())
	}
	for range 2 {
		b.observeAll(table + "[" + b.oneOf(i, i, i+" + 1", "0", "1") + "]" + b.oneOf(".key", ".key", ".cells[0]", ".cells[1]"))
	}
}

// counters steps two variables in a loop, one of them in a way that is not quite linear.
func (b *builder) counters() {
	count, other := b.anyStorage(b.oneOf("int", "int", "unsigned char", "signed char", "unsigned")+" $0;"), b.globalCell()
	b.set(count, b.oneOf("0", b.spread(-1), "120", "250"))
	step := b.declare("f", "int $0(int k) { $1 += $2; return k; }", other, b.number(1, 3))
	b.lines(b.oneOf("for (int i = 0; i < $1; i++) {", "for (int i = $1; i > 0; i -= 2) {", "for (int i = 0; i++ < $1;) {")+"\n    "+
		b.oneOf("$2++, $3--;", "$2 += 2, $4(0);", "$2 = $4($2) + 1;", "$2 = -$2 + 1;", "$2--;\n    if (i == 3) continue;\n    $3++;", "$2 = $3++;",
			"for (int j = 0; j < i; j++) $2++;", "$2++;\n    if (i == 2) i += 3;", "*(i & 1 ? &$3 : &i) += 1, $2 += i > 4;\n    if (i > 12 || $3 > 40) break;")+"\n}",
		b.oneOf(b.number(3, 12), b.spread(b.between(0, 9))), count, other, step)
	b.observeAll(count, b.oneOf(other, other+" - "+count))
}
