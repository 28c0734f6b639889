package sequential

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

func (w *writer) instruction(f *lang.Func, in *lang.Instr) {
	w.at = cmp.Or(in.Pos, w.at)
	switch in.Action {
	case lang.Step, lang.Release:
	case lang.Free:
		w.statement("free((void *)%s);", w.expression(in.Args[0]))
		w.schedule()
	case lang.Assign:
		w.statement("r%d = %s;", in.Dst, w.expression(in.Args[0]))
	case lang.Load, lang.Store, lang.Copy, lang.Zero, lang.Forget:
		w.access(in)
	case lang.Alloc:
		w.alloc(f, in)
	case lang.Call:
		w.call(f, in)
	case lang.Return:
		w.leave(f, in)
	case lang.Check:
		w.check(w.expression(in.Args[0]), in.Fault)
	case lang.Assume:
		w.statement("if (!%s) stop();", w.expression(in.Args[0]))
	case lang.Observe:
		w.print("Frama_C_show_each_value(%d, %d, %s);", w.file(), w.at.Line, w.temporary(in.Args[0]))
	case lang.Choose:
		w.print("{ volatile %s any = 0; r%d = any; }", typeName(f.Regs[in.Dst].Type), in.Dst)
		if len(in.Args) == 2 {
			w.statement("if (r%d < %s || r%[1]d > %[3]s) stop();", in.Dst, w.temporary(in.Args[0]), w.temporary(in.Args[1]))
		}
	case lang.Halt:
		w.print("stop();")
	default:
		w.primitive(in)
	}
}

func (w *writer) primitive(in *lang.Instr) {
	switch in.Action {
	case lang.Mask, lang.Unmask:
		for i, t := range w.prog.Threads {
			if in.Thread == nil || in.Thread == t {
				w.print("masked[%d] = %d;", i, map[lang.Action]int{lang.Mask: 1}[in.Action])
			}
		}
	case lang.AtomicBegin:
		w.print("atomic = atomic < 0xffff ? atomic + 1 : atomic;")
	case lang.AtomicEnd:
		w.print("if (!atomic) stop();\natomic--;")
	default:
		w.refuse("the operation " + in.Action.String())
	}
	w.schedule()
}

func (w *writer) check(holds string, fault lang.Fault) {
	w.statement("if (!%s) { Frama_C_show_each_%s(%d, %d, 0); stop(); }", holds, strings.ReplaceAll(string(fault), "-", "_"), w.file(), w.at.Line)
}

// access lets interrupts in afterwards. That is enough, since whatever a thread
// does between two accesses is its own affair. Under the statement grain it is
// more than enough.
func (w *writer) access(in *lang.Instr) {
	if in.Place.Bits != (lang.Bits{}) {
		w.refuse("a bit-field")
	}
	switch address := w.address(in.Place); in.Action {
	case lang.Load:
		w.statement("r%d = *(%s *)%s;", in.Dst, typeName(in.Place.Type), address)
	case lang.Store:
		w.statement("*(%s *)%s = %s;", typeName(in.Place.Type), address, w.expression(in.Args[0]))
	case lang.Copy:
		w.statement("{ %s; *(bytes *)%s = *(bytes *)%s; }", bytesType(in.Shape), address, w.address(in.From))
	default:
		w.fill(address, in.Shape, in.Action == lang.Zero)
	}
	w.schedule()
}

// bytesType declares a struct, since a copy of one keeps what was never written.
func bytesType(shape *lang.Shape) string {
	return fmt.Sprintf("typedef struct { unsigned char b[%d]; } bytes", max(1, shape.Size))
}

// fill clears some bytes, or else makes them unwritten.
func (w *writer) fill(address string, shape *lang.Shape, zero bool) {
	w.statement("{ %s; bytes fresh%s; *(bytes *)%s = fresh; }", bytesType(shape), map[bool]string{true: " = {{0}}"}[zero], address)
}

func (w *writer) address(p *lang.Place) string {
	base := w.expression(p.Base)
	if p.Object != nil {
		base = fmt.Sprint("o", p.Object.ID)
	}
	return fmt.Sprintf("((char *)%s + %s)", base, w.expression(p.Offset))
}

// inFrame tells the locals that no pointer can outlive, since each lives as long as its
// function here.
func inFrame(alloc *lang.Instr) bool {
	o := alloc.Object
	return o.Storage == lang.Stack && !o.Escapes && !o.Repeats && alloc.Args[1].Op == lang.Const
}

func (w *writer) alloc(f *lang.Func, in *lang.Instr) {
	switch pointer := typeName(f.Regs[in.Dst].Type); {
	case inFrame(in):
		w.fill(fmt.Sprint("o", in.Object.ID), in.Object.Shape, in.Args[1].Value != 0)
		w.print("r%d = (%s)o%d;", in.Dst, pointer, in.Object.ID)
	case in.Object.Storage == lang.Heap:
		w.statement("r%d = (%s)(%s ? calloc(1, %s) : malloc(%[4]s));", in.Dst, pointer, w.expression(in.Args[1]), w.temporary(in.Args[0]))
	default:
		w.refuse("a pointer to a local")
	}
}

// call goes by the number that a function has as its address, since which copy is meant
// depends on the caller.
func (w *writer) call(f *lang.Func, in *lang.Instr) {
	target, result := "", lang.Void
	if in.Dst != lang.NoReg {
		target, result = fmt.Sprintf("r%d = ", in.Dst), f.Regs[in.Dst].Type
	}
	callees := w.targets
	if in.Args[0].Op == lang.FuncAddr {
		callees = []*lang.Func{in.Args[0].Func}
	}
	var args []string
	for _, arg := range in.Args {
		args = append(args, w.temporary(arg))
	}
	for _, callee := range callees {
		if !callee.Accepts(in.Args[1:], result) {
			continue
		}
		if callee.Result == lang.Void && result != lang.Void {
			w.refuse("a call that does not fit its function")
		}
		w.statement("if (%s == %du) %s%s(%s); else", args[0], callee.Address, target, w.name(callee, w.priority), strings.Join(args[1:1+callee.Params], ", "))
	}
	w.check("0", lang.InvalidPointer)
}

func (w *writer) leave(f *lang.Func, in *lang.Instr) {
	isEntry := f == w.prog.Init || slices.ContainsFunc(w.prog.Threads, func(t *lang.Thread) bool { return t.Func == f })
	switch {
	case f.Result == lang.Void:
		w.print("return;")
	case len(in.Args) > 0:
		w.statement("return %s;", w.expression(in.Args[0]))
	case isEntry:
		w.print("return 0;")
	default:
		w.refuse("a return with no value")
	}
}

func typeName(t lang.Type) string {
	return [...]string{
		"void", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned",
		"long long", "unsigned long long", "float", "double",
	}[t]
}

// temporary computes e now, at its own line, and returns where its value is.
func (w *writer) temporary(e *lang.Expr) string {
	outer := w.at
	w.at = cmp.Or(e.Pos, outer)
	value := w.expression(e)
	w.temps++
	w.statement("%s t%d = %s;", typeName(e.Type), w.temps, value)
	w.at = outer
	return fmt.Sprint("t", w.temps)
}

var operators = map[lang.Op]string{
	lang.Add: "+", lang.Sub: "-", lang.Mul: "*", lang.Div: "/", lang.Rem: "%", lang.Shl: "<<", lang.Shr: ">>",
	lang.And: "&", lang.Or: "|", lang.Xor: "^", lang.Eq: "==", lang.Ne: "!=", lang.Lt: "<", lang.Le: "<=",
}

// expression gives an operand. It may first write statements that it needs.
func (w *writer) expression(e *lang.Expr) string {
	if e.X != nil && e.Pos.Line != 0 && (e.Pos.Line != w.at.Line || e.Pos.File != w.at.File) {
		return w.temporary(e)
	}
	var text string
	switch e.Op {
	case lang.Read:
		return fmt.Sprint("r", e.Reg)
	case lang.Const:
		text = w.constant(e)
	case lang.ObjectAddr:
		text = fmt.Sprint("o", e.Object.ID)
	case lang.FuncAddr:
		text = fmt.Sprint(e.Func.Address, "u")
	case lang.Convert:
		text = w.expression(e.X)
	case lang.Neg:
		text = "-" + w.expression(e.X)
	case lang.Index:
		text = w.temporary(e.X)
		w.check(fmt.Sprintf("(%s >= 0 && %[1]s < %d)", text, e.Value), lang.OutOfBounds)
	case lang.Advance:
		text = fmt.Sprintf("(char *)%s + (long long)%s * %d", w.temporary(e.X), w.expression(e.Y), int64(e.Value))
	default:
		if operators[e.Op] == "" {
			w.refuse("the expression " + e.String())
			return "0"
		}
		text = fmt.Sprintf("%s %s %s", w.left(e), operators[e.Op], w.expression(e.Y))
	}
	return fmt.Sprintf("((%s)(%s))", typeName(e.Type), text)
}

// left computes the left operand first if both can fail, as C need not.
func (w *writer) left(e *lang.Expr) string {
	if e.X.X != nil && e.Y.X != nil {
		return w.temporary(e.X)
	}
	return w.expression(e.X)
}

func (w *writer) constant(e *lang.Expr) string {
	v := math.Float64frombits(e.Value)
	switch {
	case e.Type.IsSigned() && int64(e.Value) != math.MinInt64:
		return fmt.Sprintf("%dLL", int64(e.Value))
	case e.Type.IsInteger():
		return fmt.Sprintf("%dULL", e.Value)
	case e.Type == lang.F32:
		v = float64(math.Float32frombits(uint32(e.Value)))
	}
	if math.IsInf(v, 0) || math.IsNaN(v) {
		w.refuse("a constant that is not finite")
	}
	return strconv.FormatFloat(v, 'x', -1, 64)
}
