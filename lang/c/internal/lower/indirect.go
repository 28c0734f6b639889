package lower

import (
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// Whatever happens in a model is reported at a line of the user's. A model that is called
// by name is inlined there. This file has those that are reached by their address.

// modelInstance is a private function of a model, for one call of the user's.
type modelInstance struct {
	def  *definition
	site lang.Pos
}

// functionValue is the function whose address is taken at pos. No user can compare the
// addresses of a model's private function, so each place gets its own.
func (b *builder) functionValue(def *definition, pos lang.Pos) *lang.Func {
	if !def.unit.Model || pos.BuiltIn() {
		return b.linker.function(def)
	}
	if b.origin = &pos; !def.decl.IsStatic() || slices.Contains(b.Models, def.unit) {
		return b.linker.function(def)
	}
	key := modelInstance{def, pos}
	if b.instances[key] == nil {
		b.instances[key] = b.newFunc(def, func(b *builder) { b.function(def) })
	}
	return b.instances[key]
}

// dispatch lowers a call through a pointer. If that points to a function of the library
// whose address the user takes, its model is inlined. Any other goes to otherwise.
func (b *builder) dispatch(c call, callee *lang.Expr, t *cc.FunctionType, args []*lang.Expr, rest []value, otherwise func() value) value {
	models := b.modelsCalledAs(t)
	if len(models) == 0 || b.dispatching {
		return otherwise()
	}
	result, done := b.void(c.pos), b.newBlock()
	if c.used && t.Result().Kind() != cc.Void {
		result = value{ctype: t.Result(), scalar: b.newReg("", b.scalar(t.Result(), c.pos)), pos: c.pos}
	}
	keep := func(v value) {
		if result.scalar != nil {
			b.assign(result.scalar, b.coerce(v, t.Result()), c.pos)
		}
		b.jump(done)
	}
	b.dispatching = true // a model may call through a pointer too, and so reach itself
	for _, def := range models {
		match, next := b.newBlock(), b.newBlock()
		address := &lang.Expr{Op: lang.FuncAddr, Type: b.pointer, Func: b.functionValue(def, c.pos)}
		b.branch(b.operate(lang.Eq, lang.I32, callee, address, c.pos), match, next)
		b.block = match
		keep(b.inline(def, args, rest, c.pos))
		b.block = next
	}
	b.dispatching = false
	keep(otherwise())
	b.block = done
	return result
}

// modelsCalledAs lists the library's functions whose address the user takes, and that a
// call of type t passes the same scalars.
func (b *builder) modelsCalledAs(t *cc.FunctionType) (models []*definition) {
	alike := func(x, y cc.Type) bool {
		return !isAggregate(x) && !isAggregate(y) && (x.Kind() == y.Kind() || cc.IsIntegerType(x) && cc.IsIntegerType(y) &&
			b.scalar(x, lang.Pos{}) == b.scalar(y, lang.Pos{}))
	}
	for _, unit := range b.units {
		for _, name := range unit.Declared.FunctionValues() {
			def := b.lookup(unit, name)
			if def == nil || def.body == nil || !def.unit.Model || slices.Contains(models, def) {
				continue
			}
			if own := def.signature(); own.IsVariadic() == t.IsVariadic() && alike(own.Result(), t.Result()) &&
				slices.EqualFunc(parameters(own), parameters(t), func(p, q parameter) bool { return alike(p.ctype, q.ctype) }) {
				models = append(models, def)
			}
		}
	}
	return models
}
