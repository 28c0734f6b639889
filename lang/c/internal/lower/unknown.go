package lower

import (
	"cmp"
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
		"makecontext", "swapcontext", "setcontext", "qsort", "bsearch",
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

// argument is one that a function with no body is given.
type argument struct {
	value
	// extent is the type of all that a pointer stands for, or nil if that is not known.
	extent        cc.Type
	read, written bool // through it
}

func (b *builder) unknownArguments(c call, params []parameter) []argument {
	qualified := b.unit.Declared.Expression(c.node.PostfixExpression)
	args := make([]argument, len(c.args))
	for i, arg := range c.args {
		b.do(lang.Step, b.pos(arg))
		operand := b.expr(arg)
		v := b.read(operand)
		if b.carriesCallback(v.ctype) {
			b.incomplete(c.name+" has no body, so a function in the struct that it is given is never run", b.pos(arg))
		}
		if v.scalar == nil {
			b.discard(v)
			continue
		}
		v.scalar = b.pin(v.scalar, c.pos)
		args[i].value = v
		switch literal := isAggregate(operand.ctype) && operand.place.Object != nil && operand.place.Object.ReadOnly; {
		case v.scalar.Op == lang.FuncAddr, isPointer(v.ctype) && pointee(v.ctype).Kind() == cc.Function:
			b.dropCallback(c, arg, v.scalar)
		case literal || !isPointer(v.ctype) || isStream(pointee(v.ctype)):
		case i < len(params) && !isPointer(params[i].ctype):
		default:
			written := writable(v.ctype, b.unit.Declared.Expression(arg)) && (i >= len(params) || writable(params[i].ctype, qualified.Parameter(i)))
			args[i].extent, args[i].read, args[i].written = extentOf(arg, operand), !written && v.scalar.Op != lang.Const, written
		}
	}
	return args
}

// carriesCallback reports whether t is, or points to, a struct with a pointer to a function,
// in a program that takes the address of one.
func (b *builder) carriesCallback(t cc.Type) bool {
	if isPointer(t) {
		t = pointee(t)
	}
	return isAggregate(t) && holdsFunction(t) && slices.ContainsFunc(b.units, func(u *parse.Unit) bool { return len(u.Declared.FunctionValues()) > 0 })
}

func holdsFunction(t cc.Type) bool {
	switch t := t.(type) {
	case *cc.ArrayType:
		return holdsFunction(t.Elem())
	case record:
		for i := range t.NumFields() {
			if field := t.FieldByIndex(i); field != nil && holdsFunction(field.Type()) {
				return true
			}
		}
	}
	return t.Kind() == cc.Ptr && pointee(t).Kind() == cc.Function
}

// dropCallback accounts for a function that is given to one with no body. A project may
// run it all the same, as an interrupt or a task.
func (b *builder) dropCallback(c call, arg cc.ExpressionNode, callback *lang.Expr) {
	b.assumption(c.name + " never calls a function that it is given")
	if callback.Op == lang.FuncAddr && slices.ContainsFunc(b.Models, func(u *parse.Unit) bool { return u.Declared.Uses(callback.Func.Name) }) {
		return
	}
	b.when(callback, func() { b.incomplete(c.name+" has no body, so the function that it is given is never run", b.pos(arg)) })
}

// callUnknown lowers a call of a function that has no body.
func (b *builder) callUnknown(c call) value {
	t := pointee(c.node.PostfixExpression.Type()).(*cc.FunctionType)
	params := parameters(t)
	args, standard := b.unknownArguments(c, params), isStandard(c, params)
	var s service
	if standard && len(args) >= len(params) && cc.IsIntegerType(t.Result()) {
		s = services[c.name]
		s.counts = s.counts && len(args) > 2 && args[1].scalar != nil && args[2].scalar != nil
	}
	b.assumeFunction(c.name, t, slices.ContainsFunc(args, func(a argument) bool { return a.written }), c.pos)
	if s.blocks {
		b.callModel("__sc_may_block", c.pos)
	}
	for i, arg := range args {
		switch {
		case s.counts && i == 1 && (arg.read || arg.written):
			b.transfer(arg, b.cast(args[2].scalar, b.pointer, c.pos), c.pos)
		case arg.written:
			b.scrambleThrough(arg.value, arg.extent, c.pos)
		case arg.read:
			b.readThrough(c, arg, standard && i < len(params))
		}
	}
	return b.finishUnknown(c, s, t.Result(), args, standard)
}

// readThrough reads through a pointer that is not null: a string if a standard function
// takes one, or else the extent or one element, which need not have been written.
func (b *builder) readThrough(c call, arg argument, standard bool) {
	t := cmp.Or(arg.extent, pointee(arg.ctype))
	if t = fixedPart(t); t.Kind() == cc.Void {
		t = b.unit.AST.UChar
	}
	if t.IsIncomplete() || t.Size() <= 0 {
		return // it is only a handle
	}
	b.when(arg.scalar, func() {
		if standard && pointee(arg.ctype).Kind() == cc.Char {
			b.callModel("__sc_read_string", c.pos, arg.scalar, constant(lang.I32, ^uint64(0)))
			return
		}
		b.assumption(c.name + " reads what its pointers to const point to, or the first element if the call shows no more")
		b.openScope(c.pos)
		b.copyAggregate(b.temporary(t, c.pos), objectValue(t, arg.scalar, nil, c.pos), true)
		b.closeScope(c.pos)
	})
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
