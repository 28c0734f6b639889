package lower

import (
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
	"github.com/soundcheck/soundcheck/lang/c/internal/tidy"
)

// builder adds the instructions of one function.
type builder struct {
	*linker
	*frame
	fn    *lang.Func
	block *lang.Block
	scope *scope
	// crossings are the jumps between scopes, filled in by finish.
	crossings []crossing
	// assignments counts those to named registers, for keep.
	assignments int
	// static is set while a static initializer is computed.
	static bool
	// atomic is set if the whole function is an atomic section.
	atomic bool
	// dispatching is set while the models that a pointer may call are inlined.
	dispatching bool
	allocas     allocas
	jumps       nonlocalJumps
}

func (l *linker) newBuilder(f *lang.Func, unit *parse.Unit) *builder {
	b := &builder{linker: l, fn: f, frame: newFrame(unit)}
	b.block = b.newBlock()
	return b
}

func (b *builder) finish() {
	b.finishJumps()
	b.finishAllocas()
	for _, c := range b.crossings {
		b.fill(c)
	}
	b.clearBeforeJumps()
	tidy.Func(b.fn)
}

// pos is where n is reported. Within a model, that is the user's call.
func (b *builder) pos(n cc.Node) lang.Pos {
	if b.site != nil {
		return *b.site
	}
	return parse.PosOf(n)
}

func (b *builder) newBlock() *lang.Block {
	block := &lang.Block{}
	b.fn.Blocks = append(b.fn.Blocks, block)
	return block
}

// jump ends the current block. What is emitted next is unreachable, unless the
// caller moves to another block.
func (b *builder) jump(to *lang.Block) {
	b.block.Succs = []*lang.Block{to}
	b.block = b.newBlock()
}

// continueAt falls through into block.
func (b *builder) continueAt(block *lang.Block) {
	b.block.Succs = []*lang.Block{block}
	b.block = block
}

func (b *builder) branch(cond *lang.Expr, yes, no *lang.Block) {
	switch {
	case cond.Op != lang.Const:
		b.block.Cond, b.block.Succs = cond, []*lang.Block{yes, no}
		b.block = b.newBlock()
	case cond.Value != 0:
		b.jump(yes)
	default:
		b.jump(no)
	}
}

// emit adds an instruction that has no result.
func (b *builder) emit(in lang.Instr) {
	b.emitTo(lang.NoReg, in)
	if in.Leaves() {
		b.block = b.newBlock()
	}
}

func (b *builder) emitTo(dst lang.Reg, in lang.Instr) {
	in.Dst = dst
	b.block.Instrs = append(b.block.Instrs, in)
}

// compute adds an instruction and returns its result, of type t.
func (b *builder) compute(t lang.Type, in lang.Instr) *lang.Expr {
	result := b.newReg("", t)
	b.emitTo(result.Reg, in)
	return result
}

func (b *builder) do(action lang.Action, pos lang.Pos, args ...*lang.Expr) {
	b.emit(lang.Instr{Action: action, Pos: pos, Args: args})
}

func (b *builder) newReg(name string, t lang.Type) *lang.Expr {
	b.fn.Regs = append(b.fn.Regs, lang.Register{Name: name, Type: t})
	return &lang.Expr{Op: lang.Read, Type: t, Reg: lang.Reg(len(b.fn.Regs) - 1)}
}

func (b *builder) assign(reg, e *lang.Expr, pos lang.Pos) {
	b.emitTo(reg.Reg, lang.Instr{Action: lang.Assign, Args: []*lang.Expr{e}, Pos: pos})
}

// settled reports whether e means the same whenever it is evaluated.
func (b *builder) settled(e *lang.Expr) bool {
	return e.X == nil && (e.Op != lang.Read || b.fn.Regs[e.Reg].Name == "")
}

// pin evaluates e now, so that the result can be used later and many times.
func (b *builder) pin(e *lang.Expr, pos lang.Pos) *lang.Expr {
	if b.settled(e) {
		return e
	}
	return b.compute(e.Type, lang.Instr{Action: lang.Assign, Args: []*lang.Expr{e}, Pos: pos})
}

// mark is a point among the instructions emitted so far.
type mark struct {
	block       *lang.Block
	index       int
	assignments int
}

func (b *builder) mark() mark { return mark{b.block, len(b.block.Instrs), b.assignments} }

// keep returns an expression with the value that e had at the mark. An
// expression is only evaluated by the instruction that uses it; so for operands
// to go left to right, e is pinned at the mark if what has been emitted since
// could change it or come before its failure. Of several marks, the latest must
// be used first.
func (b *builder) keep(at mark, e *lang.Expr, pos lang.Pos) *lang.Expr {
	if at == b.mark() || b.settled(e) || at.assignments == b.assignments && !tidy.CanFail(e) {
		return e
	}
	kept := b.newReg("", e.Type)
	in := lang.Instr{Action: lang.Assign, Dst: kept.Reg, Args: []*lang.Expr{e}, Pos: pos}
	at.block.Instrs = slices.Insert(at.block.Instrs, at.index, in)
	return kept
}

// operate builds x op y; y is nil for a unary operation.
func (b *builder) operate(op lang.Op, t lang.Type, x, y *lang.Expr, pos lang.Pos) *lang.Expr {
	return b.fold(&lang.Expr{Op: op, Type: t, X: x, Y: y, Pos: pos})
}

func (b *builder) cast(e *lang.Expr, t lang.Type, pos lang.Pos) *lang.Expr {
	if e.Type == t {
		return e
	}
	return b.operate(lang.Convert, t, e, nil, pos)
}

// nonZero is the I32 1 if e is not zero, and 0 if it is.
func (b *builder) nonZero(e *lang.Expr) *lang.Expr {
	if e.Op >= lang.Eq && e.Op <= lang.Le {
		return e
	}
	return b.operate(lang.Ne, lang.I32, e, constant(e.Type, 0), e.Pos)
}

// convert applies C's conversion to the scalar type t.
func (b *builder) convert(e *lang.Expr, t cc.Type, pos lang.Pos) *lang.Expr {
	if t.Kind() == cc.Bool {
		e = b.nonZero(e)
	}
	return b.cast(e, b.scalar(t, pos), pos)
}

func (b *builder) advance(pointer, count *lang.Expr, size int64, pos lang.Pos) *lang.Expr {
	if count.Op == lang.Const && count.Value == 0 {
		return pointer
	}
	return b.fold(&lang.Expr{Op: lang.Advance, Type: b.pointer, X: pointer, Y: count, Value: uint64(size), Pos: pos})
}
