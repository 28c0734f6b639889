package lower

import (
	"fmt"
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// A function of these families that has no model is refused. To let it return
// any value and do nothing would hide its effect on control or on other threads.
var (
	refusedPrefixes = []string{
		"pthread_", "sem_", "mq_", "timer_", "sched_", "thrd_", "mtx_", "cnd_", "atomic_",
		"__sync_", "__atomic_", "__builtin_", "__sc_", "__VERIFIER_",
	}
	refusedNames = []string{
		"fork", "vfork", "clone",
		"makecontext", "swapcontext", "setcontext", "atexit", "qsort", "bsearch",
		"signal", "sigaction", "raise", "kill", "sigwait", "sigsuspend", "sigprocmask",
	}
)

func (l *linker) assumption(text string) {
	if !slices.Contains(l.prog.Assumptions, text) {
		l.prog.Assumptions = append(l.prog.Assumptions, text)
	}
}

func (b *builder) anyValue(t cc.Type, pos lang.Pos) *lang.Expr {
	in := lang.Instr{Action: lang.Choose, Pos: pos}
	b.noteUnknown(b.memberShape(t, pos))
	if t.Kind() == cc.Bool {
		in.Args = []*lang.Expr{constant(lang.U8, 0), constant(lang.U8, 1)}
	}
	return b.compute(b.scalar(t, pos), in)
}

// assumeFunction records what stands in for the function name, or refuses it.
func (b *builder) assumeFunction(name string, t *cc.FunctionType, writes bool, pos lang.Pos) {
	if slices.Contains(refusedNames, name) || slices.ContainsFunc(refusedPrefixes, func(p string) bool { return strings.HasPrefix(name, p) }) {
		refuse(pos, "%s is not supported: define it in a file of your own", parse.Plain(name))
	}
	does := "returns"
	if t.Result().Kind() != cc.Void {
		does = "returns any " + typeName(t.Result())
	}
	if b.assumption(fmt.Sprintf("%s has no body, and %s", name, does)); writes {
		b.assumption(name + " may write through its pointer arguments")
	}
}

func typeName(t cc.Type) string {
	if d := t.Typedef(); d != nil {
		return d.Name()
	}
	if isPointer(t) {
		return "pointer"
	}
	return t.Kind().String()
}

// writable reports whether a function may write through a parameter of type t.
func writable(t cc.Type, qualified *declared.Type) bool {
	return isPointer(t) && pointee(t).Kind() != cc.Function && !qualified.Pointee().Qualifiers().Has(declared.Const) && !isStream(pointee(t))
}

// isStream recognizes FILE, a pointer to which is only a handle.
func isStream(t cc.Type) bool {
	record, ok := t.(*cc.StructType)
	if !ok {
		return false
	}
	tag := record.Tag()
	return tag.SrcStr() == "_IO_FILE" || tag.SrcStr() == "__sFILE"
}

// callUnknown lowers a call of a function that has no body.
func (b *builder) callUnknown(c call) value {
	t := pointee(c.node.PostfixExpression.Type()).(*cc.FunctionType)
	params, qualified := parameters(t), b.unit.Declared.Expression(c.node.PostfixExpression)
	type output struct {
		pointer value
		extent  cc.Type
	}
	var outputs []output
	for i, arg := range c.args {
		b.do(lang.Step, b.pos(arg))
		operand := b.expr(arg)
		v := b.read(operand)
		if isPointer(v.ctype) && pointee(v.ctype).Kind() == cc.Function {
			b.assumption(c.name + " never calls a function that it is given")
		}
		literal := isAggregate(operand.ctype) && operand.place.Object != nil && operand.place.Object.ReadOnly
		if literal || !writable(v.ctype, b.unit.Declared.Expression(arg)) || i < len(params) && !writable(params[i].ctype, qualified.Parameter(i)) {
			b.discard(v)
			continue
		}
		v.scalar = b.pin(v.scalar, c.pos)
		outputs = append(outputs, output{v, extentOf(arg, operand)})
	}
	b.assumeFunction(c.name, t, len(outputs) > 0, c.pos)
	for _, out := range outputs {
		b.scrambleThrough(out.pointer, out.extent, c.pos)
	}
	return b.anyResult(t.Result(), c.pos)
}

// extentOf is the type of all that the pointer argument arg plainly stands for:
// an array, or what & is applied to. It is nil if the text does not tell.
func extentOf(arg cc.ExpressionNode, operand value) cc.Type {
	if operand.ctype.Kind() == cc.Array && !isVLA(operand.ctype) && operand.ctype.Size() > 0 {
		return operand.ctype
	}
	switch n := bare(arg).(type) {
	case *cc.CastExpression:
		return extentOf(n.CastExpression, value{ctype: n.CastExpression.Type()})
	case *cc.UnaryExpression:
		element, ok := bare(n.CastExpression).(*cc.PostfixExpression)
		if n.Case == cc.UnaryExpressionAddrof && (!ok || element.Case != cc.PostfixExpressionIndex) && !isVLA(n.CastExpression.Type().Undecay()) {
			return pointee(operand.ctype)
		}
	}
	return nil
}

func (b *builder) anyResult(t cc.Type, pos lang.Pos) value {
	switch {
	case t.Kind() == cc.Void:
		return b.void(pos)
	case isAggregate(t):
		result := b.temporary(t, pos)
		b.scramble(*result.place, t, false, pos)
		return result
	}
	return value{ctype: t, scalar: b.anyValue(t, pos), pos: pos}
}

// scrambleThrough may write anything through a pointer that is not null: over an
// extent if that is known, and else over the rest of an array or one element.
func (b *builder) scrambleThrough(pointer value, extent cc.Type, pos lang.Pos) {
	address := b.pin(b.scalarOf(pointer), pos)
	write, done := b.newBlock(), b.newBlock()
	b.branch(b.nonZero(address), write, done)
	b.block = write
	t := extent
	if t == nil {
		t = pointee(pointer.ctype)
	}
	if t = fixedPart(t); t.Kind() == cc.Void || t.IsIncomplete() {
		t = b.unit.AST.UChar
	}
	b.scramble(lang.Place{Base: address, Offset: constant(lang.I64, 0)}, t, extent == nil, pos)
	b.continueAt(done)
}

func (b *builder) scramble(place lang.Place, t cc.Type, rest bool, pos lang.Pos) {
	shape := b.memberShape(t, pos)
	b.noteUnknown(shape)
	elem := shape
	for elem.Elem != nil {
		elem = elem.Elem
	}
	if place.Type = elem.Type; place.Type == lang.Void {
		place.Type = lang.U8
	}
	b.emit(lang.Instr{Action: lang.Scramble, Place: &place, Shape: shape, Lenient: rest, Pos: pos})
}

// undefined stands in for a declared name that nothing defines, used other than
// in a call.
func (b *builder) undefined(d *cc.Declarator, pos lang.Pos) value {
	def := b.missing[d.Name()]
	if def == nil {
		def = &definition{unit: b.unit, decl: d}
		b.missing[d.Name()] = def
	}
	t, isFunction := d.Type().(*cc.FunctionType)
	if !isFunction {
		if _, ok := b.Inputs[d.Name()]; !ok {
			refuse(pos, "%s is not defined in the files given: add its definition, or name it as an input in the project file", d.Name())
		}
		return b.staticValue(d.Type(), b.object(def), pos)
	}
	if def.fn == nil {
		def.fn = b.newFunc(def, func(stub *builder) { stub.stub(def, t, pos) })
	}
	return value{ctype: t, scalar: &lang.Expr{Op: lang.FuncAddr, Type: b.pointer, Func: def.fn}, pos: pos}
}

// stub lowers a function with no body, whose address is taken at pos.
func (b *builder) stub(def *definition, t *cc.FunctionType, pos lang.Pos) {
	args := b.signature(t)
	b.openScope(pos)
	writes := false
	for i, p := range parameters(t) {
		if writable(p.ctype, def.unit.Declared.Declarator(def.decl).Parameter(i)) {
			writes = true
			b.scrambleThrough(value{ctype: p.ctype, scalar: args[i], pos: pos}, nil, pos)
		}
	}
	b.assumeFunction(def.decl.Name(), t, writes, pos)
	b.leave(b.anyResult(t.Result(), pos), pos)
}
