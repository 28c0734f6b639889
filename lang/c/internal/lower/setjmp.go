package lower

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// A longjmp is a return from one call after another, so the engines know nothing of it.
// The model of longjmp notes its target in variables of the thread. In a program that
// has it, each call is followed by a test of those: the caller then lands at one of its
// own setjmps, or leaves too.
//
// A target is a frame and the number of a setjmp within its function. A frame is named by
// the address of an object that lasts as long as the call, so a late longjmp is an invalid
// pointer.
const (
	targetFrame   = "__sc_jump_frame" // null unless a jump is under way
	targetLanding = "__sc_jump_landing"
	jumpValue     = "__sc_jump_value"
)

var longjmps = []string{"longjmp", "_longjmp", "siglongjmp", "__longjmp_chk"}

// nonlocalJumps has a function's part in them.
type nonlocalJumps struct {
	frame    *variable // nil if it has no setjmp
	landings []landing
	// unwinds are the empty blocks that are reached when a jump is under way.
	unwinds []unwinding
}

type landing struct {
	target *target
	// saved has the register variables' values at the setjmp.
	saved map[*variable]*lang.Expr
	order []*variable
}

type unwinding struct {
	block *lang.Block
	scope *scope
	pos   lang.Pos
}

// landing lowers __builtin_landing(buffer), for the model of setjmp. It stores the frame
// and the landing's number in the first two words there. It gives 0, or the value of a jump.
func (b *builder) landing(c call) value {
	j := &b.jumps
	if j.frame == nil {
		shape := arrayShape(b.pointer, 1)
		j.frame = &variable{reg: b.newReg("", b.pointer), object: b.newObject("(frame)", lang.Stack, shape, c.pos)}
		j.frame.object.Escapes, j.frame.object.Internal = true, true
	}
	buffer := b.pin(b.rvalue(c.args[0]), c.pos)
	b.write(b.linkPart(j.frame.reg, 0, c.pos), b.compute(b.pointer, lang.Instr{Action: lang.Self, Pos: c.pos}))
	b.write(b.linkPart(buffer, 0, c.pos), j.frame.reg)
	b.write(b.linkPart(buffer, 1, c.pos), constant(b.pointer, uint64(len(j.landings))))
	here := landing{target: b.newTarget(), saved: map[*variable]*lang.Expr{}}
	for _, s := range b.scope.chain() {
		for _, v := range s.variables {
			if v.written != nil && !v.volatile && !v.modelled {
				here.saved[v], here.order = b.newReg("", v.reg.Type), append(here.order, v)
				b.assign(here.saved[v], v.reg, c.pos)
			} else if v.object != nil && !v.volatile && !v.modelled && v.object.Name[0] != '(' {
				b.assumption("after a longjmp, a local array, struct or variable whose address is taken has its last value")
			}
		}
	}
	j.landings = append(j.landings, here)
	result, done := b.newReg("", lang.I32), b.newBlock()
	b.assign(result, truth(false), c.pos)
	b.jump(done)
	b.block = here.target.block
	b.forgetChanged(here, c.pos)
	b.write(b.libraryVariable(targetFrame, c.pos), constant(b.pointer, 0))
	b.assign(result, b.scalarOf(b.libraryVariable(jumpValue, c.pos)), c.pos)
	b.continueAt(done)
	return b.number(result, c.pos)
}

// forgetChanged makes indeterminate the variables that have changed since the setjmp
// (C11 7.13.2.1p3).
func (b *builder) forgetChanged(l landing, pos lang.Pos) {
	for _, v := range l.order {
		changed, next := b.newBlock(), b.newBlock()
		b.branch(b.operate(lang.Ne, lang.I32, v.reg, l.saved[v], pos), changed, next)
		b.block = changed
		b.assign(v.written, truth(false), pos)
		b.continueAt(next)
	}
}

// afterCall goes on with a jump that the callee has begun.
func (b *builder) afterCall(pos lang.Pos) {
	if b.static || !slices.ContainsFunc(longjmps, b.usesModel) {
		return
	}
	jumping, returned := b.newBlock(), b.newBlock()
	b.branch(b.nonZero(b.scalarOf(b.libraryVariable(targetFrame, pos))), jumping, returned)
	b.block = jumping
	b.unwind(pos)
	b.block = returned
}

// unwind lowers __builtin_unwind(), by which the model of longjmp leaves.
func (b *builder) unwind(pos lang.Pos) {
	block := b.newBlock()
	b.jump(block)
	b.jumps.unwinds = append(b.jumps.unwinds, unwinding{block, b.scope, pos})
}

func (b *builder) finishJumps() {
	j := &b.jumps
	for _, u := range j.unwinds {
		b.block, b.scope = u.block, u.scope
		if j.frame != nil {
			b.landIfTarget(u.pos)
		}
		var result []*lang.Expr
		if b.fn.Result != lang.Void {
			result = append(result, constant(b.fn.Result, 0))
		}
		b.leaveWith(lang.Return, u.pos, result...)
	}
	if j.frame == nil {
		return
	}
	b.atEntry(func() { b.begin(j.frame, j.frame.object.Pos) })
	for i, e := range b.allocas.exits {
		b.block = e.block
		after := e.block.Succs
		b.do(lang.Release, e.pos, j.frame.reg)
		b.continueAt(b.newBlock())
		b.block.Succs, b.allocas.exits[i].block = after, b.block
	}
}

func (b *builder) landIfTarget(pos lang.Pos) {
	own, other := b.newBlock(), b.newBlock()
	b.branch(b.operate(lang.Eq, lang.I32, b.scalarOf(b.libraryVariable(targetFrame, pos)), b.jumps.frame.reg, pos), own, other)
	b.block = own
	number := b.scalarOf(b.libraryVariable(targetLanding, pos))
	for i, l := range b.jumps.landings {
		match, next := b.newBlock(), b.newBlock()
		b.branch(b.operate(lang.Eq, lang.I32, number, constant(lang.I32, uint64(i)), pos), match, next)
		b.block = match
		b.goTo(l.target, pos)
		b.block = next
	}
	b.emit(lang.Instr{Action: lang.Check, Fault: lang.InvalidPointer, Args: []*lang.Expr{truth(false)}, Pos: pos})
	b.continueAt(other)
}

// clearBeforeJumps gives each register a first value. The graph has paths to a landing
// that do not pass its setjmp, though no execution takes them.
func (b *builder) clearBeforeJumps() {
	if b.jumps.frame == nil {
		return
	}
	b.atEntry(func() {
		for r := b.fn.Params; r < len(b.fn.Regs); r++ {
			b.emitTo(lang.Reg(r), lang.Instr{Action: lang.Assign, Args: []*lang.Expr{constant(b.fn.Regs[r].Type, 0)}, Pos: b.fn.Pos})
		}
	})
}
