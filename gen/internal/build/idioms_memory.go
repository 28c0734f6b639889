package build

// The idioms of this file test what an analyzer knows of pointers, the heap and the library.

// ambiguousStore writes through a pointer with two targets, so that neither is surely changed.
func (b *builder) ambiguousStore() {
	one, other, pointer := b.cell(), b.cell(), b.local("int *", "q", "")
	if b.chance(60) {
		one, other = b.declare("g", "int $0 = $1;", b.constant()), b.globalCell()
	}
	if b.chance(40) {
		pointer = b.declare("g", "int *$0;")
	}
	b.lines(b.oneOf("$1 = $2 ? &$3 : &$4;", "$1 = &$3;\nif ($2) $1 = &$4;", "$1 = (int *[]){&$3, &$4}[$2];"), pointer, b.coin(), one, other)
	b.hole()
	b.lines(b.oneOf("*$1 = $2;", "*$1 = $2;", "*$1 = $2;", "if (*$1 > 0) *$1 = $2;", "memset($1, 0, sizeof(int));"), pointer, b.constant())
	b.observeAll(one, other)
}

// aliasedParameters gives a function two ways to one variable, at least on some paths.
func (b *builder) aliasedParameters() {
	c, other := b.globalCell(), b.cell()
	f := b.declare("f", b.oneOf("int $0(int *p, int *q) { *p = $1; *q = $2; return *p; }", "int $0(int *p, int *q) { *p = $1; $3 = $2; return *p + *q; }",
		"int $0(int *p, int *q) { *p = $1; if (*p == $1) { *q = $2; return *p; } return 0; }"), b.constant(), b.constant(), c)
	b.observeAll(expand(b.oneOf("$1(&$2, &$2)", "$1(&$2, $4 ? &$2 : &$3)", "$1(&$3, &$3)"), f, c, other, b.coin()), c)
}

// blockCopy moves bytes by the library: part of an object, overlapping ones, or a pointer.
func (b *builder) blockCopy() {
	from, to := b.localAs("c", "int $0[4] = $1;", b.constants(4)), b.declare("g", "int $0[4] = $1;", b.constants(4))
	if b.chance(50) {
		from, to = to, from
	}
	size := b.oneOf("sizeof(int)", "2 * sizeof(int)", "nondet(0, 2) * sizeof(int)", "5")
	switch b.below(5) {
	case 0, 1:
		b.lines("memcpy($1$4, $2, $3);", to, from, size, b.oneOf("", " + 1"))
	case 2:
		b.lines(b.oneOf("memmove($1 + 1, $1, $2);", "memmove($1, $1 + 1, $2);"), to, size)
	case 3:
		b.lines("memset($1, $3, $2);", to, size, b.oneOf("0", "1", "255", "257"))
	default:
		pointer, copied := b.local("int *", "q", ""), b.local("int *", "q", "")
		b.lines("$1 = &$3[1], $2 = $4;\nmemcpy(&$2, &$1, sizeof $1);\n*$2 = $5;", pointer, copied, to, from, b.constant())
	}
	b.observeAll(to+"["+b.number(0, 1)+"]", to+"["+b.number(1, 2)+"]")
}

// stringCall has the library read or write a short string.
func (b *builder) stringCall() {
	text := b.localAs("c", `char $0[8] = "abc";`)
	b.lines(b.oneOf(`$1[nondet(1, 3)] = 0;`, `strcpy($1, nondet(0, 1) ? "a" : "defgh");`, `strcat($1, "de");`, `strncpy($1, "xy", nondet(1, 3));`,
		`snprintf($1, 3, "%d", nondet(9, 10) * 10);`, `*strchr($1, 'b') = 0;`, `$1[3] = 'd';`, `sscanf("z", "%c", $1 + 3);`), text)
	b.observeAll(expand(b.oneOf("(int)strlen($1)", "(int)strlen($1)", `strcmp($1, "abc") == 0`, `strstr($1, "bc") != 0`), text), text+"["+b.number(1, 3)+"]")
}

// callbackSort has the library call back, and change an array.
func (b *builder) callbackSort() {
	array, called := b.localAs("c", "int $0[3] = $1;", b.constants(3)), b.globalCell()
	compare := b.declare("f", "int $0(const void *p, const void *q) { $1 = $2; return *(const int *)p - *(const int *)q; }", called, b.constant())
	b.lines("qsort($1, 3, sizeof(int), $2);", array, compare)
	if b.chance(30) {
		b.lines("*(int *)bsearch(&(int){$1[1]}, $1, 3, sizeof(int), $2) = $1[0];", array, compare)
	}
	b.observeAll(array+"["+b.number(0, 2)+"]", called)
}

// linkedList allocates at one place many times, and changes one of the nodes.
func (b *builder) linkedList() {
	node := b.declare("node", "struct $0 { int value; struct $0 *next; };")
	head := b.local("struct "+node+" *", "list", "")
	b.set(head, "0")
	b.braces("for (int i = 0, n = "+b.oneOf("2", "3", "nondet(2, 3)")+"; i < n; i++)", func() {
		b.lines("struct $1 *added = malloc(sizeof *added);\nadded->value = $3, added->next = $2, $2 = added;", node, head, b.oneOf("i", b.constant()))
	})
	b.lines(b.oneOf("$1->value = $2;", "$1->next->value = $2;", "for (struct $3 *p = $1; p->next; p = p->next) p->value = $2;"), head, b.constant(), node)
	b.observeAll(head+"->value", head+"->next->value")
	b.lines("for (struct $1 *next; $2; $2 = next) next = $2->next, free($2);", node, head)
}

// siblingBlocks gets two blocks from one call of malloc, so that a store to one is no store to
// the other, and the end of one is not the other's.
func (b *builder) siblingBlocks() {
	create := b.declare("f", b.oneOf("int *$0(int v) { int *p = malloc(2 * sizeof *p); p[0] = v, p[1] = 0; return p; }",
		"int *$0(int v) { int *p = calloc(2, sizeof *p); *p = v; return p; }"))
	one, other := b.local("int *", "h", ""), b.local("int *", "h", "")
	b.lines("$1 = $3($4), $2 = $3($5);", one, other, create, b.constant(), b.constant())
	b.lines(b.oneOf("*$1 = $3;", "$1[nondet(0, 1)] = $3;", "$2 = realloc($2, 3 * sizeof(int)), $2[2] = $3;", "*(nondet(0, 1) ? $1 : $2) = $3;"), one, other, b.constant())
	b.observeAll("*"+other, one+"["+b.number(0, 1)+"]")
	b.call("free", one)
	if b.chance(25) {
		b.hazard(func() { b.observeAll("*" + b.oneOf(one, "("+b.coin()+" ? "+one+" : "+other+")")) })
	}
	b.observeAll(other + "[1]")
	b.call("free", other)
}

// stackBlock uses a local whose size or lifetime is not that of its function.
func (b *builder) stackBlock() {
	if b.chance(35) {
		pointer := b.local("int *", "q", "")
		b.lines("{ int inner = $2; $1 = &inner; observe(*$1); }", pointer, b.constant())
		b.hazard(func() { b.observeAll("*" + pointer) })
		return
	}
	b.observeAll(b.declare("f", "int $0(int n) {\n    "+b.oneOf("int a[n];", "int *a = alloca(n * sizeof *a);")+`
    for (int i = 0; i < n; i++) a[i] = i + $1;
    n = $2;
    return a[n];
}`, b.constant(), b.oneOf("n - 1", "0", "1")) + "(" + b.spread(b.between(1, 2)) + ")")
}

// enclosingStruct reaches a member by another way than its name.
func (b *builder) enclosingStruct() {
	record := b.declare("record", "struct $0 { int first; struct { int a, b; } inner; int last; };")
	s := b.localAs("c", "struct $1 $0 = {$2, {$3, $4}, $5};", record, b.constant(), b.constant(), b.constant(), b.constant())
	if b.chance(50) {
		s = b.declare("g", "struct $1 $0 = {$2, {$3, $4}, $5};", record, b.constant(), b.constant(), b.constant(), b.constant())
	}
	way := pick(b, []struct{ store, member string }{
		{"*(int *)&$1 = $3;", ".first"},
		{"((struct $2 *)((char *)&$1.inner - offsetof(struct $2, inner)))->last = $3;", ".last"},
		{"*(int *)((char *)&$1 + offsetof(struct $2, inner.b)) = $3;", ".inner.b"},
		{"$1 = (struct $2){.last = $3};", ".inner.a"},
		{"$1 = (struct $2){$1.last, {$1.first, $3}, $1.inner.a};", ".inner.a"},
		{"((unsigned char *)&$1.last)[1] = 1;", ".last"},
	})
	b.lines(way.store, s, record, b.constant())
	b.observeAll(s + way.member)
}
