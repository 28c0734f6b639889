package lower

import (
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// call is a call expression, taken apart.
type call struct {
	node *cc.PostfixExpression
	name string // of the function, if it is called by name
	args []cc.ExpressionNode
	pos  lang.Pos
	used bool // the result is wanted
}

var conventions = map[string]lang.Action{
	"__VERIFIER_atomic_begin": lang.AtomicBegin, "__VERIFIER_atomic_end": lang.AtomicEnd,
}

func (b *builder) call(n *cc.PostfixExpression, used bool) value {
	c := call{node: n, pos: b.pos(n), used: used}
	for list := n.ArgumentExpressionList; list != nil; list = list.ArgumentExpressionList {
		c.args = append(c.args, list.AssignmentExpression)
	}
	if name, ok := bare(n.PostfixExpression).(*cc.PrimaryExpression); ok && name.Case == cc.PrimaryExpressionIdent {
		if d, ok := name.ResolvedTo().(*cc.Declarator); ok && d.Type().Kind() == cc.Function && b.variables[d] == nil {
			c.name = name.Token.SrcStr()
		}
	}
	if c.name == "" {
		return b.callPointer(c)
	}
	if result, ok := b.intrinsic(c); ok {
		return result
	}
	if action, ok := conventions[c.name]; ok { // a benchmark may define these, for compilers
		b.do(action, c.pos)
		return b.void(c.pos)
	}
	if !b.unit.Model {
		b.origin = &c.pos
	}
	def := b.lookup(b.unit, c.name)
	if def == nil || def.unit.Model && !b.unit.Model && def.body != nil && isNamesake(c, def) {
		return b.callUnknown(c)
	}
	if def.body == nil {
		refuse(c.pos, "%s is called, but is defined as a variable at %s", c.name, parse.PosOf(def.decl))
	}
	if def.unit.Model {
		checkLayouts(c, def.signature())
		if result, ok := b.print(c, def); ok {
			return b.asDeclared(result, c)
		}
		args, rest := b.arguments(c, def.signature())
		return b.asDeclared(b.inline(def, args, rest, c.pos), c)
	}
	if c.name == "reach_error" { // to call it is the error, whatever its body does
		b.emit(lang.Instr{Action: lang.Check, Fault: lang.Assertion, Args: []*lang.Expr{truth(false)}, Pos: c.pos})
	}
	callee := &lang.Expr{Op: lang.FuncAddr, Type: b.pointer, Func: b.linker.function(def)}
	return b.asDeclared(b.invoke(c, callee, def.signature()), c)
}

// isNamesake reports whether c calls a function of the user's, with no body, that only has
// the name of a model: it is declared with too few parameters, with no variable arguments, or
// with a number for a string.
func isNamesake(c call, model *definition) bool {
	declared := pointee(c.node.PostfixExpression.Type()).(*cc.FunctionType)
	ours, theirs := parameters(model.signature()), parameters(declared)
	if len(c.args) < len(ours) || model.signature().IsVariadic() && !declared.IsVariadic() {
		return len(theirs) == len(c.args) && !isStandard(c, theirs)
	}
	for i := range min(len(ours), len(theirs)) {
		if isPointer(ours[i].ctype) && pointee(ours[i].ctype).Kind() == cc.Char && !isPointer(theirs[i].ctype) {
			return true
		}
	}
	return false
}

// asDeclared gives a result the type that the caller's declaration promises.
// A function with no declaration in sight keeps the type of its definition.
func (b *builder) asDeclared(result value, c call) value {
	t := c.node.Type()
	d, _ := bare(c.node.PostfixExpression).(*cc.PrimaryExpression).ResolvedTo().(*cc.Declarator)
	switch {
	case d.IsSynthetic() || !c.used || t.Kind() == cc.Void || isAggregate(t):
		return result
	case result.ctype.Kind() == cc.Void:
		refuse(c.pos, "%s returns nothing, but its value is used", c.name)
	}
	return value{ctype: t, scalar: b.convert(b.scalarOf(result), t, c.pos), pos: c.pos}
}

func (b *builder) callPointer(c call) value {
	callee := b.read(b.expr(c.node.PostfixExpression))
	if !isPointer(callee.ctype) || pointee(callee.ctype).Kind() != cc.Function {
		refuse(c.pos, "a %s cannot be called", callee.ctype)
	}
	return b.invoke(c, b.pin(callee.scalar, c.pos), pointee(callee.ctype).(*cc.FunctionType))
}

func (b *builder) invoke(c call, callee *lang.Expr, t *cc.FunctionType) value {
	args, rest := b.arguments(c, t)
	call := func() value { return b.callFunction(c, callee, t, args, rest) }
	if callee.Op == lang.FuncAddr {
		return call()
	}
	return b.dispatch(c, callee, t, args, rest, call)
}

func (b *builder) callFunction(c call, callee *lang.Expr, t *cc.FunctionType, args []*lang.Expr, rest []value) value {
	defer b.afterCall(c.pos)
	if t.IsVariadic() {
		args = append(args, b.pack(rest, c.pos))
	} else {
		for _, extra := range rest { // there is no prototype
			args = append(args, b.handOver(extra))
		}
	}
	in := lang.Instr{Action: lang.Call, Pos: c.pos, Lenient: b.unit.Model, Args: append([]*lang.Expr{callee}, args...)}
	result := b.void(c.pos)
	switch {
	case isAggregate(t.Result()):
		result = b.temporary(t.Result(), c.pos)
		in.Args = slices.Insert(in.Args, 1, b.address(result))
		b.emit(lang.Instr{Action: lang.Forget, Place: result.place, Shape: result.place.Object.Shape, Pos: c.pos})
	case c.used && t.Result().Kind() != cc.Void:
		return value{ctype: t.Result(), scalar: b.compute(b.scalar(t.Result(), c.pos), in), pos: c.pos}
	}
	b.emit(in)
	return result
}

// arguments evaluates each argument as a step of its own. It returns those that
// t declares as they are passed, and the rest after the default promotions.
func (b *builder) arguments(c call, t *cc.FunctionType) (declared []*lang.Expr, rest []value) {
	params := parameters(t)
	if len(c.args) < len(params) {
		refuse(c.pos, "the call has %d arguments, but needs %d", len(c.args), len(params))
	}
	for i, arg := range c.args {
		b.do(lang.Step, b.pos(arg))
		v := b.read(b.expr(arg))
		switch {
		case i < len(params) && !isAggregate(params[i].ctype):
			v = value{ctype: params[i].ctype, scalar: b.coerce(v, params[i].ctype), pos: v.pos}
		case i < len(params) && v.ctype.Size() != params[i].ctype.Size():
			refuse(v.pos, "a %s cannot be passed as a %s", v.ctype, params[i].ctype)
		case isAggregate(v.ctype):
			v = b.snapshot(v)
		case b.scalarOf(v).Type == lang.F32:
			v = b.number(b.cast(v.scalar, lang.F64, v.pos), v.pos)
		case !isPointer(v.ctype):
			v = b.number(b.cast(v.scalar, promoted(v.scalar.Type), v.pos), v.pos)
		}
		if v.scalar != nil {
			v.scalar = b.pin(v.scalar, v.pos)
		}
		if i < len(params) {
			declared = append(declared, b.handOver(v))
		} else {
			rest = append(rest, v)
		}
	}
	return declared, rest
}

func (b *builder) handOver(v value) *lang.Expr {
	if v.scalar != nil {
		return v.scalar
	}
	return b.address(v)
}

// pack stores variable arguments in a new object, and returns its address.
func (b *builder) pack(rest []value, pos lang.Pos) *lang.Expr {
	shape := &lang.Shape{}
	for _, v := range rest {
		shape.Fields = append(shape.Fields, lang.Field{Offset: shape.Size, Shape: b.shape(v.ctype, pos)})
		shape.Size += (v.ctype.Size() + argumentSlot - 1) / argumentSlot * argumentSlot
	}
	holder := b.stackObject("(arguments)", shape, pos)
	all := objectValue(b.unit.AST.Void, holder.reg, holder.object, pos)
	for i, v := range rest {
		b.setPart(b.part(all, v.ctype, constant(lang.I64, uint64(shape.Fields[i].Offset)), lang.Bits{}), v)
	}
	return b.address(all)
}
