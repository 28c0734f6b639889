package lower

import (
	"cmp"
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// primitive is an instruction that C code reaches as __sc_NAME(...). Its
// signature has a letter for each argument: i an int, p a pointer, c a
// condition, m the address of a mutex or channel. Its result is i, p, or 0 for none.
type primitive struct {
	action    lang.Action
	signature string
	result    byte
}

var primitives = map[string]primitive{
	"assume":       {lang.Assume, "c", 0},
	"nondet":       {lang.Choose, "ii", 'i'},
	"instance":     {lang.Instance, "", 'i'},
	"lock":         {lang.Lock, "mii", 0},
	"trylock":      {lang.TryLock, "mii", 'i'},
	"unlock":       {lang.Unlock, "m", 0},
	"islocked":     {lang.IsLocked, "m", 'i'},
	"owns":         {lang.Owns, "m", 'i'},
	"yield":        {lang.Yield, "", 0},
	"setpriority":  {lang.SetPriority, "i", 0},
	"mask_all":     {lang.Mask, "", 0},
	"unmask_all":   {lang.Unmask, "", 0},
	"atomic_begin": {lang.AtomicBegin, "", 0},
	"atomic_end":   {lang.AtomicEnd, "", 0},
	"spawn":        {lang.Spawn, "ppii", 'p'},
	"wait":         {lang.Wait, "mi", 'i'},
	"wake":         {lang.Wake, "mi", 'i'},
	"finish":       {lang.Finish, "c", 0},
	"priority":     {lang.Priority, "p", 'i'},
	"reprioritize": {lang.Reprioritize, "pi", 0},
	"blocked":      {lang.Blocked, "p", 'i'},
	"size":         {lang.Measure, "p", 'p'},
	"requeue":      {lang.Requeue, "p", 0},
	"suspend":      {lang.Suspend, "p", 0},
	"resume":       {lang.Resume, "p", 0},
	"kill":         {lang.Kill, "p", 0},
	"join":         {lang.Join, "p", 'p'},
	"detach":       {lang.Detach, "p", 0},
	"self":         {lang.Self, "", 'p'},
	"exit":         {lang.Exit, "p", 0},
	"halt":         {lang.Halt, "", 0},
	"free":         {lang.Free, "p", 0},
	"probe":        {lang.Probe, "p", 'i'},
	"resize":       {lang.Measure, "pp", 'p'},
	"wake_only":    {lang.Wake, "mip", 'i'},
	"place_before": {lang.Requeue, "pp", 0},
}

// lenient names the primitives that are another, with Lenient set.
var lenient = map[string]string{"timedlock": "trylock", "effective_priority": "priority", "requeue_unless_owning": "requeue"}

// intrinsic lowers c if it calls one of the functions that the headers and the
// models are built from.
func (b *builder) intrinsic(c call) (value, bool) {
	name, ok := strings.CutPrefix(c.name, "__sc_")
	if !ok {
		return b.builtin(c)
	}
	switch name {
	case "assert":
		b.check(c.arity(1), lang.Assertion)
	case "check":
		b.check(c.arity(2), lang.Fault(b.text(c.args[1])))
	case "observe":
		b.observe(c.arity(1))
	case "log":
		v := b.pin(b.cast(b.rvalue(c.arity(2).args[1]), lang.I32, c.pos), c.pos)
		b.emit(lang.Instr{Action: lang.Observe, Text: b.text(c.args[0]), Args: []*lang.Expr{v}, Pos: c.pos})
		return b.number(v, c.pos), true
	case "mask", "unmask":
		b.emit(lang.Instr{Action: primitives[name+"_all"].action, Thread: b.namedThread(c.arity(1), lang.AsInterrupt), Pos: c.pos})
	case "activate":
		in := lang.Instr{Action: lang.Activate, Thread: b.namedThread(c.arity(1), lang.OnRequest), Pos: c.pos}
		return b.number(b.compute(lang.I32, in), c.pos), true
	case "atomic":
		return b.atomicCall(c), true
	case "uses":
		return b.number(truth(slices.ContainsFunc(strings.Fields(b.text(c.arity(1).args[0])), b.uses)), c.pos), true
	case "any":
		t := c.arity(1).args[0].Type()
		return value{ctype: t, scalar: b.anyValue(t, c.pos), pos: c.pos}, true
	case "scramble":
		b.scrambleThrough(b.read(b.expr(c.arity(1).args[0])), nil, c.pos)
	case "cut":
		b.emit(lang.Instr{Action: lang.Cut, Text: b.text(c.arity(1).args[0]), Pos: c.pos})
	case "incomplete":
		b.incomplete(b.text(c.arity(1).args[0]), c.pos)
	case "peek":
		return b.peek(c.arity(2)), true
	case "compares_addresses":
		return b.number(truth(slices.ContainsFunc(b.units, func(u *parse.Unit) bool { return u.Declared.ComparesAddresses() })), c.pos), true
	case "within":
		return b.number(truth(b.fn.Name == b.text(c.arity(1).args[0])), c.pos), true
	case "assumption":
		b.assumption(b.text(c.arity(1).args[0]))
	case "report_at":
		b.reportAt(c.arity(1))
	case "rt_lock", "rt_unlock", "rt_islocked":
		return b.mutexCall(c.arity(1), primitives[strings.TrimPrefix(name, "rt_")]), true
	default:
		p, ok := primitives[cmp.Or(lenient[name], name)]
		if !ok {
			return value{}, false
		}
		return b.primitive(c.arity(len(p.signature)), p, lenient[name] != ""), true
	}
	return b.void(c.pos), true
}

func (c call) arity(n int) call {
	if len(c.args) != n {
		refuse(c.pos, "%s needs %d arguments, but has %d", strings.TrimPrefix(c.name, "__sc_"), n, len(c.args))
	}
	return c
}

// text is the contents of the string literal n.
func (b *builder) text(n cc.ExpressionNode) string {
	bytes, _ := stringBytes(bare(n), b.pos(n))
	return strings.TrimSuffix(string(bytes), "\x00")
}

// incomplete goes on, but no search that comes here is complete.
func (b *builder) incomplete(reason string, pos lang.Pos) {
	b.emit(lang.Instr{Action: lang.Assume, Text: reason, Args: []*lang.Expr{truth(true)}, Pos: pos})
}

// peek runs the primitive that is its second argument, and in the same step reads
// the int that the first points to.
func (b *builder) peek(c call) value {
	address := b.pin(b.cast(b.rvalue(c.args[0]), b.pointer, c.pos), c.pos)
	b.discard(b.expr(c.args[1]))
	place := &lang.Place{Base: address, Offset: constant(lang.I64, 0), Type: lang.I32}
	return b.number(b.compute(lang.I32, lang.Instr{Action: lang.Load, Lenient: true, Place: place, Pos: c.pos}), c.pos)
}

func (b *builder) primitive(c call, p primitive, isLenient bool) value {
	in := lang.Instr{Action: p.action, Lenient: isLenient, Pos: c.pos}
	marks := make([]mark, len(c.args))
	for i, arg := range c.args {
		e := b.rvalue(arg)
		switch p.signature[i] {
		case 'i':
			e = b.cast(e, lang.I32, c.pos)
		case 'c':
			e = b.nonZero(e)
		default:
			e = b.cast(e, b.pointer, c.pos)
		}
		in.Args, marks[i] = append(in.Args, e), b.mark()
	}
	for i := len(marks) - 1; i >= 0; i-- {
		in.Args[i] = b.keep(marks[i], in.Args[i], c.pos)
	}
	if strings.HasPrefix(p.signature, "m") {
		in.Place, in.Args = &lang.Place{Base: in.Args[0], Offset: constant(lang.I64, 0)}, in.Args[1:]
	}
	return b.emitPrimitive(in, p)
}

func (b *builder) emitPrimitive(in lang.Instr, p primitive) value {
	switch p.result {
	case 'i':
		return b.number(b.compute(lang.I32, in), in.Pos)
	case 'p':
		return value{ctype: b.unit.AST.PVoid, scalar: b.compute(b.pointer, in), pos: in.Pos}
	}
	b.emit(in)
	return b.void(in.Pos)
}

// check fails with fault unless the first argument holds. It branches, so that
// an analyzer learns from each part of the condition.
func (b *builder) check(c call, fault lang.Fault) {
	holds, fails := b.newBlock(), b.newBlock()
	b.condition(c.args[0], holds, fails)
	b.block = fails
	b.emit(lang.Instr{Action: lang.Check, Fault: fault, Args: []*lang.Expr{truth(false)}, Pos: c.pos})
	b.continueAt(holds)
}

func (b *builder) observe(c call) {
	v := b.read(b.expr(c.args[0]))
	if !cc.IsIntegerType(v.ctype) {
		refuse(c.pos, "observe needs an integer, not a %s", v.ctype)
	}
	b.do(lang.Observe, c.pos, v.scalar)
}

func (b *builder) namedThread(c call, start lang.Start) *lang.Thread {
	name := b.text(c.args[0])
	thread := b.thread(name)
	if thread == nil || thread.Start != start {
		refuse(c.pos, "%s is not %s", name, map[lang.Start]string{lang.AsInterrupt: "an interrupt", lang.OnRequest: "a task"}[start])
	}
	return thread
}

// reportAt has the rest of a model's body reported at the end of the user's
// function named, since no call of the user's leads to it.
func (b *builder) reportAt(c call) {
	def := b.lookup(b.unit, b.text(c.args[0]))
	if def == nil || def.body == nil {
		refuse(c.pos, "the function %s is not defined in the files given", b.text(c.args[0]))
	}
	pos := parse.PosOf(def.body.CompoundStatement.Token2)
	b.site = &pos
}

// mutexCall lowers an operation on a mutex of <rt.h>. Its protocol is in its
// type: a struct with one member, which points to an array one longer than the
// ceiling.
func (b *builder) mutexCall(c call, p primitive) value {
	mutex := b.expr(c.args[0])
	var member *cc.Field
	if t, ok := mutex.ctype.(*cc.StructType); ok && t.NumFields() == 1 {
		member = t.FieldByIndex(0)
	}
	if member == nil || !strings.HasPrefix(member.Name(), "__sc_mutex") {
		refuse(c.pos, "%s needs one mutex, declared with MUTEX, CEILING_MUTEX or INHERIT_MUTEX", p.action)
	}
	in := lang.Instr{Action: p.action, Place: mutex.place, Pos: c.pos}
	if p.action == lang.Lock {
		ceiling := pointee(member.Type()).Size() - 1
		if ceiling < 0 || ceiling > lang.MaxPriority {
			refuse(c.pos, "the ceiling of this mutex must be a constant from 0 to %d", lang.MaxPriority)
		}
		in.Args = []*lang.Expr{constant(lang.I32, uint64(ceiling)), truth(member.Name() == "__sc_mutex_inherit")}
	}
	return b.emitPrimitive(in, p)
}
