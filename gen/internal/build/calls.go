package build

import (
	"fmt"
	"slices"
	"strings"
)

// callee is a function of integers that other code can call.
type callee struct {
	name    string
	params  int
	result  bool
	effects effects
}

// enableCalls must come after the features that function bodies may use. A
// function can call only those before it, so there is no recursion.
func (b *builder) enableCalls(count, budget int) {
	for i := range count {
		f := b.defineCallee(fmt.Sprint("f", i), b.between(1, budget))
		b.statements.add(12, func() bool { return b.allows(f.effects) }, func() { b.invoke(f) })
	}
}

func (b *builder) defineCallee(name string, budget int) callee {
	fn := &function{budget: budget, result: b.chance(60)}
	typ := func() string {
		if b.chance(25) {
			return pick(b, b.integerTypes()).name
		}
		return "int"
	}
	var params []string
	for i := range b.below(3) {
		fn.variables = append(fn.variables, fmt.Sprint("arg", i))
		params = append(params, typ()+" "+fn.variables[i])
	}
	result, list := "void", "void"
	if fn.result {
		result = typ()
	}
	if len(params) > 0 {
		list = strings.Join(params, ", ")
	}
	start := scope{repeats: b.mayRepeat, exits: []string{"return"}, protected: b.raceFree, noLock: b.raceFree}
	b.global(name, b.define(result+" "+name+"("+list+")", fn, start, func() {
		if len(params) > 0 {
			b.set(b.target(), fn.variables[b.below(len(params))])
		}
		b.rest()
		if fn.result {
			b.line("return " + b.oneOf(b.stored(), b.variable(), b.place()) + ";")
		}
	}))
	return callee{name, len(params), fn.result, fn.effects}
}

// allows reports whether code with these effects may run here.
func (b *builder) allows(e effects) bool {
	if e.sleeps && b.scope.noSleep || len(e.mutexes) > 0 && b.scope.noLock {
		return false
	}
	return !slices.ContainsFunc(e.mutexes, func(m string) bool { return slices.Contains(b.scope.held, m) })
}

// note adds to the effects of the function being written.
func (b *builder) note(e effects) {
	b.fn.effects.sleeps = b.fn.effects.sleeps || e.sleeps
	b.fn.effects.mutexes = append(b.fn.effects.mutexes, e.mutexes...)
}

// invoke keeps the call out of larger expressions: C leaves the order of
// operands open, and another tool may choose another one.
func (b *builder) invoke(f callee) {
	b.note(f.effects)
	args := make([]string, f.params)
	for i := range args {
		args[i] = b.stored()
	}
	text := f.name + "(" + strings.Join(args, ", ") + ")"
	switch {
	case !f.result:
		b.line(text + ";")
	case b.chance(50):
		b.set(b.oneOf("x", b.variable()), text)
	default:
		b.call("observe", text)
	}
}
