package build

import "fmt"

// writePointers never uses the numeric value of an address, and orders only
// pointers into one array, so that no fact depends on where objects lie.
func writePointers(b *builder) {
	s := planSystem(b)
	s.length-- // these features take more lines and steps each
	s.enableScheduling()
	b.swarm([]feature{
		{30, b.enableArithmetic},
		{40, b.enableBranches},
		{15, b.enableLoops},
		{15, b.enableInputs},
		{12, b.enableChecks},
		{35, b.enableArrays},
		{30, b.enableStructs},
	})
	b.enablePointers()
	b.swarm([]feature{
		{30, b.enableEscapes},
		{30, b.enableHeap},
		{25, b.enableCursor},
		{20, b.enableOutParameter},
		{20, b.enableFunctionPointers},
		{12, b.enableNull},
		{25, b.enableStructValues},
		{20, b.enableUnion},
		{18, b.enableBitFields},
		{12, b.enableEnum},
		{15, b.enableFloats},
		{15, func() { b.enableCalls(1, 2) }},
		{30, func() { b.enableIdioms(1) }},
		{30, s.enableThreadIdiom},
	})
	s.write()
}

func (b *builder) address() string { return pick(b, b.addresses) }

// enablePointers declares the shared pointer p, which the other features of
// this file use too. It is valid unless one of them is part-way through.
func (b *builder) enablePointers() {
	b.global("spare", "int spare = "+b.constant()+";")
	b.addresses = append(b.addresses, "&spare")
	b.addPlace(2, "spare")
	b.global("p", "int *p = "+b.address()+";")
	b.addPlace(8, "*p")
	b.statements.add(8, always, func() { b.set("p", b.address()) })
	b.statements.add(5, always, func() {
		q := b.local("int *", "q", "")
		b.set(q, b.oneOf("p", b.address(), b.comparison()+" ? "+b.address()+" : "+b.address()))
		b.upTo(b.below(2))
		b.access("*" + q)
	})
	b.values.add(1, always, func() string { return "(p" + b.oneOf(" == ", " != ") + b.address() + ")" })
	if b.chance(15) {
		b.global("pp", "int **pp = &p;")
		b.addPlace(4, "**pp")
		b.statements.add(4, always, func() { b.set("*pp", b.address()) })
	}
}

// access observes or assigns an integer.
func (b *builder) access(place string) {
	if b.chance(50) {
		b.set(place, b.stored())
	} else {
		b.call("observe", place)
	}
}

// publish lets other threads reach an object through p for a while. Now and
// then it forgets to take the pointer back.
func (b *builder) publish(pointer string) {
	b.set("p", pointer)
	b.enclosed(b.body)
	if !b.chance(8) {
		b.set("p", b.address())
	}
}

func (b *builder) enableEscapes() {
	b.statements.add(9, b.canNest, func() {
		name := b.local("int", "own", b.constant())
		b.publish("&" + name)
		b.call("observe", name)
	})
}

// enableHeap frees every block, or a loop would have no end of states.
func (b *builder) enableHeap() {
	b.statements.add(9, b.canNest, func() {
		block, length := b.local("int *", "h", ""), b.between(1, 2)
		b.set(block, "malloc("+b.oneOf("sizeof(int)", "sizeof *"+block)+fmt.Sprintf(" * %d)", length))
		b.when(block, func() { b.useBlock(block, length) })
	})
}

func (b *builder) useBlock(block string, length int) {
	element := fmt.Sprintf("%s[%d]", block, b.below(length))
	b.set(element, b.stored())
	if b.chance(60) {
		b.publish("&" + element)
	}
	b.call("observe", element)
	if length > 1 && b.chance(40) { // one of the two was never written
		b.hazard(func() { b.call("observe", block+"[0] + "+block+"[1]") })
	}
	if b.chance(10) {
		b.hazard(func() { b.access(block + "[" + b.number(0, length) + "]") })
	}
	b.call("free", block)
	if b.chance(10) {
		b.hazard(func() { b.line(b.oneOf("observe("+element+");", "free("+block+");")) })
	}
}

// enableCursor moves a shared pointer within one array. Its test and its move
// are apart, so two threads together can push it out.
func (b *builder) enableCursor() {
	length := b.between(2, 4)
	last := fmt.Sprint("ring + ", length-1)
	b.global("ring", fmt.Sprintf("int ring[%d] = %s;", length, b.constants(length)))
	b.global("cursor", "int *cursor = ring;")
	b.addPlace(6, "*cursor")
	b.places.add(3, always, func() string { return "ring[" + b.index(length) + "]" })
	b.values.add(2, always, func() string { return "(int)(cursor - ring)" })
	b.statements.add(4, always, func() { b.set("cursor", "&ring["+b.index(length)+"]") })
	b.statements.add(6, always, func() {
		if b.chance(30) {
			b.when("cursor > ring", func() { b.line("cursor--;") })
		} else {
			b.when("cursor"+b.oneOf(" < ", " != ")+last, func() { b.line("cursor++;") })
		}
	})
	b.statements.add(1, always, func() {
		b.hazard(func() { b.access(b.oneOf("cursor[1]", "cursor[-1]", "*(cursor + 2)")) })
	})
}

func (b *builder) enableOutParameter() {
	b.global("put", b.define("int put(int *to, int value)", &function{}, scope{}, func() {
		b.line("int old = *to;")
		b.set("*to", "value")
		b.line("return old;")
	}))
	b.statements.add(9, always, func() {
		v := b.variable()
		to := b.oneOf(b.address(), "p", "&"+v)
		b.call("observe", "put("+to+", "+b.stored()+")")
		if to == "&"+v {
			b.call("observe", v)
		}
	})
}

func (b *builder) enableFunctionPointers() {
	var all effects
	names := []string{"op0", "op1"}
	for _, name := range names {
		fn := &function{budget: b.below(2), result: true, variables: []string{"arg"}}
		b.global(name, b.define("int "+name+"(int arg)", fn, scope{repeats: b.mayRepeat, noLock: true, protected: true}, func() {
			b.rest()
			b.line("return " + b.oneOf(b.constant(), "arg", "-arg") + ";")
		}))
		all.sleeps = all.sleeps || fn.effects.sleeps
	}
	b.global("handler", "int (*handler)(int) = op0;")
	b.global("table", "int (*const table[2])(int) = {op0, op1};")
	b.statements.add(6, always, func() { b.set("handler", b.oneOf("op1", "&op1", "op0")) })
	b.statements.add(10, func() bool { return b.allows(all) }, func() {
		b.invoke(callee{b.oneOf("handler", "(*handler)", "table["+b.index(2)+"]"), 1, true, all})
	})
}

// enableNull tests a shared pointer and then uses it, which is safe only if no
// thread can clear it in between.
func (b *builder) enableNull() {
	b.global("maybe", "int *maybe;")
	b.statements.add(7, always, func() { b.set("maybe", b.oneOf(b.address(), b.address(), "0")) })
	b.statements.add(7, always, func() {
		b.when(b.oneOf("maybe", "maybe != 0", "maybe", "nondet(0, 1)"), func() { b.access("*maybe") })
	})
}
