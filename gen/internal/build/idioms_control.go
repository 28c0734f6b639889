package build

// The idioms of this file test how an analyzer follows calls and jumps.

// recursion has several calls of one function alive, each with its own locals.
func (b *builder) recursion() {
	c, k := b.globalCell(), b.constant()
	f := b.declare("recurse", b.oneOf(
		"int $0(int n) { return n <= 0 ? $2 : n + $0(n - 1); }",
		"int $0(int n) {\n    int own = n;\n    if (n > 0) $0(n - 1);\n    $1 = own;\n    return own;\n}",
		"int $0(int n) {\n    if (n == 0) return $1 = $2;\n    $1 = n;\n    $0(n - 1);\n    return $1;\n}",
		"int $0_under(int n, int *above) {\n    int own = n;\n    if (above) *above = $2;\n    if (n > 0) $0_under(n - 1, &own);\n    return own;\n}\n"+
			"int $0(int n) { return $0_under(n, 0); }",
		"int $0(int);\nint $0_other(int n) { return n == 0 ? $2 : -$0(n - 1); }\nint $0(int n) { return n == 0 ? $1 : $0_other(n - 1); }",
	), c, k)
	b.observeAll(f+"("+b.oneOf(b.spread(0), "2", "6")+")", c)
}

// variadicCall passes numbers and pointers that no prototype shows.
func (b *builder) variadicCall() {
	if b.chance(50) {
		f := b.declare("f", `int $0(int n, ...) {
    va_list rest;
    int sum = 0;
    va_start(rest, n);
    while (n-- > 0) sum += va_arg(rest, int);
    va_end(rest);
    return sum;
}`)
		b.observeAll(expand("$1($2, $3, (char)$4, $5)", f, b.oneOf("nondet(1, 3)", "2", "3"), b.constant(), b.constant(), b.value()))
		return
	}
	one, other := b.cell(), b.cell()
	f := b.declare("f", `void $0(int n, ...) {
    va_list rest;
    va_start(rest, n);
    while (n-- > 0) *va_arg(rest, int *) = $1;
    va_end(rest);
}`, b.constant())
	b.call(f, b.oneOf("2", "nondet(1, 2)"), "&"+one, "&"+other)
	b.observeAll(one, other)
}

// jumpIntoBlock passes a declaration. The variable is then new and unset, whatever it held in
// an earlier turn.
func (b *builder) jumpIntoBlock() {
	label, turns := b.name("inside"), b.oneOf("2", "nondet(1, 2)", "nondet(1, 2)")
	b.braces("for (int turn = 0, turns = "+turns+"; turn < turns; turn++)", func() {
		b.lines(b.oneOf(
			"if (turn == 1) goto $1;\n{\n    int fresh = $2;\n$1:\n    observe(fresh);\n}",
			"if (turn == 1) goto $1;\n{\n    int fresh = $2;\n$1:\n    observe(fresh);\n}",
			"switch (turn) {\n    int fresh;\ncase 0: fresh = $2; // falls through\ndefault: observe(fresh);\n}",
			"int fresh;\nif (turn == 0) fresh = $2;\nobserve(fresh);",
			"int count = 0;\nswitch (turn) {\ncase 0: do { count += $2; // falls through\ncase 1: count++; } while (count > 0 && count < 5);\n}\nobserve(count);",
			"int count = 3 * turn;\nif (turn) goto $1;\nwhile (count < 2) {\n    count++;\n$1:\n    count += 2;\n}\nobserve(count);",
		), label, b.number(1, 9))
	})
}

// nonlocalJump returns to a setjmp after stores, some of them in the callee that jumps.
func (b *builder) nonlocalJump() {
	c := b.globalCell()
	leave := b.declare("f", "void $0(jmp_buf back, int code) {\n    $1 = $2;\n    if ($3) longjmp(back, code);\n    $1 = $4;\n}",
		c, b.constant(), b.oneOf("1", b.coin()), b.constant())
	attempt := b.declare("f", `int $0(int code) {
    jmp_buf back;
    volatile int stage = $2;
    switch (setjmp(back)) {
    case 0: stage = $3, $1(back, code); return 0;
    case 1: return stage;
    }
    return 2 * stage;
}`, leave, b.constant(), b.constant())
	b.observeAll(attempt+"("+b.oneOf("0", "1", "nondet(0, 2)")+")", c)
}

// repeatedCall calls a function twice in states that differ where its arguments do not.
func (b *builder) repeatedCall() {
	c := b.globalCell()
	f := b.declare("f", b.oneOf(
		"int $0(int k) {\n    static int calls = $2;\n    int before = calls;\n    calls = k;\n    return before;\n}",
		"int $0(int k) { return $1 + k; }",
		"int $0_inner(void) { return $1; }\nint $0(int k) { return (k ? $0_inner : 0)(); }",
		"int $0(int k) {\n    int before = $1;\n    if (before > k) $1 = $2;\n    return before;\n}",
	), c, b.constant())
	k := b.number(1, 9)
	b.observeAll(f + "(" + k + ")")
	b.set(c, b.constant())
	b.hole()
	b.observeAll(f + "(" + k + ")")
}
