package lower

import (
	"maps"
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// The calling convention keeps aggregates and variable arguments out of the
// engines. A struct argument is the address of a copy that the caller made. A
// struct result goes to an address passed first. Variable arguments lie in an
// object of the caller's, argumentSlot bytes apart, whose address is passed last.
const argumentSlot = 8

// frame is the state of one function body. A model's body is lowered within its
// caller's function, so a builder has several in turn.
type frame struct {
	unit *parse.Unit
	// site is the user's call, if the body is a model's.
	site                *lang.Pos
	variables           map[*cc.Declarator]*variable
	lengths             map[cc.ExpressionNode]*lang.Expr // of variable-length arrays
	labels              map[string]*namedLabel
	breakTo, continueTo *target
	cases               *[]caseLabel
	// leave lowers a return, of a void value if there is none.
	leave func(result value, pos lang.Pos)
	// rest gives the address of the variable arguments.
	rest func() *lang.Expr
}

func newFrame(unit *parse.Unit) *frame {
	return &frame{
		unit: unit, variables: map[*cc.Declarator]*variable{},
		lengths: map[cc.ExpressionNode]*lang.Expr{}, labels: map[string]*namedLabel{},
	}
}

// parameter is a parameter of a definition. Its declarator may be nil.
type parameter struct {
	decl  *cc.Declarator
	ctype cc.Type
}

func parameters(t *cc.FunctionType) []parameter {
	var list []parameter
	for _, p := range t.Parameters() {
		if p.Type() != nil && p.Type().Kind() != cc.Void {
			list = append(list, parameter{p.Declarator, p.Type().Decay()})
		}
	}
	return list
}

func (d *definition) signature() *cc.FunctionType { return d.decl.Type().(*cc.FunctionType) }

// passed is the model's type for an argument of type t.
func (l *linker) passed(t cc.Type, pos lang.Pos) lang.Type {
	if isAggregate(t) {
		return l.pointer
	}
	return l.scalar(t, pos)
}

// function lowers def as a function that others call.
func (b *builder) function(def *definition) {
	args := b.signature(def.signature())
	if name := def.decl.Name(); strings.HasPrefix(name, "__VERIFIER_atomic_") && !def.unit.Model {
		b.atomic = true
		b.do(lang.AtomicBegin, b.fn.Pos)
	}
	b.body(def, args)
}

// signature gives the function the parameters and the returns of type t.
func (b *builder) signature(t *cc.FunctionType) (args []*lang.Expr) {
	pos := b.fn.Pos
	var out *lang.Expr
	if isAggregate(t.Result()) {
		out = b.newReg("", b.pointer)
	} else if t.Result().Kind() != cc.Void {
		b.fn.Result = b.scalar(t.Result(), pos)
	}
	for _, p := range parameters(t) {
		args = append(args, b.newReg("", b.passed(p.ctype, pos)))
	}
	if t.IsVariadic() {
		rest := b.newReg("", b.pointer)
		b.rest = func() *lang.Expr { return rest }
	}
	b.fn.Params = len(b.fn.Regs)
	b.leave = func(result value, pos lang.Pos) {
		var returned []*lang.Expr
		switch {
		case result.ctype.Kind() == cc.Void:
		case out != nil:
			b.copyAggregate(objectValue(t.Result(), out, nil, pos), result, true)
		case b.fn.Result != lang.Void:
			returned = []*lang.Expr{b.pin(b.coerce(result, t.Result()), pos)}
		default:
			b.discard(result)
		}
		b.leaveWith(lang.Return, pos, returned...)
	}
	return args
}

// leaveWith ends every variable, and then the function.
func (b *builder) leaveWith(action lang.Action, pos lang.Pos, args ...*lang.Expr) {
	inner := b.scope
	b.moveTo(nil, pos)
	if b.releaseAllocas(pos); b.atomic {
		b.do(lang.AtomicEnd, pos)
	}
	b.do(action, pos, args...)
	b.scope = inner
}

// entry lowers def as main, run with no arguments but its own name. If halts is
// set, its return ends the execution, and its variables last until then.
func (b *builder) entry(def *definition, halts bool) {
	pos := b.fn.Pos
	var args []*lang.Expr
	for i, p := range parameters(def.signature()) {
		switch {
		case i == 0 && cc.IsIntegerType(p.ctype):
			args = append(args, b.convert(truth(true), p.ctype, pos))
		case i == 1 && isPointer(p.ctype):
			args = append(args, b.address(b.libraryVariable("__sc_argv", pos)))
		case i == 2 && isPointer(p.ctype):
			args = append(args, b.address(b.libraryVariable("__sc_envp", pos)))
		default:
			refuse(pos, "%s cannot start a thread with these parameters", b.fn.Name)
		}
	}
	b.leave = func(result value, pos lang.Pos) {
		if b.discard(result); b.usesModel("atexit") && def.decl.Name() == "main" {
			b.exitFromMain(halts, pos)
		}
		if halts {
			b.do(lang.Halt, pos)
		} else {
			b.leaveWith(lang.Return, pos)
		}
	}
	b.body(def, args)
}

// exitFromMain ends main's variables and calls the functions of atexit, unless threads
// start only after main.
func (b *builder) exitFromMain(halts bool, pos lang.Pos) {
	if !halts && (b.system != lang.RT || len(b.prog.Threads) > 0) {
		b.incomplete("main does not end the process here, so the functions of atexit may never run", pos)
		return
	}
	inner := b.scope
	b.moveTo(nil, pos)
	b.callModel("__sc_exit_process", pos)
	b.scope = inner
}

func (b *builder) libraryVariable(name string, pos lang.Pos) value {
	def := b.lookup(nil, name)
	return b.staticValue(def.decl.Type(), b.object(def), pos)
}

// inline lowers a call of a model in place, so that whatever happens in it is
// reported at the user's line and analyzed with the user's arguments.
func (b *builder) inline(def *definition, args []*lang.Expr, rest []value, pos lang.Pos) value {
	t, caller, done := def.signature().Result(), b.frame, b.newTarget()
	result := b.void(pos)
	if isAggregate(t) {
		result = b.temporary(t, pos)
	} else if t.Kind() != cc.Void {
		result = value{ctype: t, scalar: b.newReg("", b.scalar(t, pos)), pos: pos}
		b.assign(result.scalar, constant(result.scalar.Type, 0), pos)
	}
	b.frame = newFrame(def.unit)
	b.site, b.origin = &pos, &pos
	b.rest = func() *lang.Expr { return b.pack(rest, pos) }
	b.leave = func(v value, pos lang.Pos) {
		switch {
		case v.ctype.Kind() == cc.Void:
		case result.place != nil:
			b.copyAggregate(result, v, true)
		default:
			b.assign(result.scalar, b.coerce(v, t), pos)
		}
		b.goTo(done, pos)
	}
	b.body(def, args)
	b.frame, b.scope, b.block = caller, done.scope, done.block
	return result
}

// body binds the parameters of def and lowers its statements.
func (b *builder) body(def *definition, args []*lang.Expr) {
	block := def.body.CompoundStatement
	b.openScope(b.pos(block))
	named := map[string]*variable{}
	for i, p := range parameters(def.signature()) {
		switch {
		case p.decl == nil:
			continue
		case isAggregate(p.ctype):
			b.variables[p.decl] = &variable{ctype: p.ctype, reg: args[i]}
		default:
			b.write(b.declare(p.decl, p.ctype).lvalue(b.pos(p.decl)), args[i])
		}
		b.measure(p.ctype, b.pos(p.decl))
		named[p.decl.Name()] = b.variables[p.decl]
	}
	for list := def.body.DeclarationList; list != nil; list = list.DeclarationList {
		for d := range declarators(list.Declaration) { // an old-style definition
			b.variables[d] = named[d.Name()]
		}
	}
	b.blockItems(block.BlockItemList, nil)
	b.returnStatement(nil, b.pos(block.Token2))
	for _, name := range slices.Sorted(maps.Keys(b.labels)) {
		if label := b.labels[name]; label.scope == nil {
			refuse(label.pos, "there is no label %s", name)
		}
	}
}

func (b *builder) returnStatement(n cc.ExpressionNode, pos lang.Pos) {
	b.do(lang.Step, pos)
	result := b.void(pos)
	if n != nil {
		result = b.read(b.expr(n))
	}
	b.leave(result, pos)
}
