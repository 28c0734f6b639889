package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// The memory orders that matter here, by GCC's numbers.
const (
	relaxed = 0
	release = 3
	seqCst  = 5
)

// order evaluates and checks the memory order of an atomic operation.
func (b *builder) order(n cc.ExpressionNode, pos lang.Pos) *lang.Expr {
	order := b.pin(b.cast(b.rvalue(n), lang.I32, pos), pos)
	b.checkOrder(order, pos)
	return order
}

// checkOrder keeps a weak order from passing for seq_cst. The engines have no model of
// C's, so a result is incomplete unless the user has chosen a machine's in its place.
func (b *builder) checkOrder(order *lang.Expr, pos lang.Pos) {
	weak := b.operate(lang.Ne, lang.I32, order, constant(order.Type, seqCst), pos)
	switch {
	case weak.Op == lang.Const && weak.Value == 0:
	case b.MemoryChosen:
		b.prog.Semantics.MemoryDecidesOrders = true
		b.assumption("a memory order weaker than seq_cst does what --memory " + string(b.prog.Semantics.Memory) + " gives it, and still synchronizes")
	default:
		cut, done := b.newBlock(), b.newBlock()
		b.branch(weak, cut, done)
		b.block = cut
		b.emit(lang.Instr{Action: lang.Cut, Lenient: true, Pos: pos,
			Text: "a memory order weaker than seq_cst is run as seq_cst (give --memory to choose a model)"})
		b.continueAt(done)
	}
}

// buffered reports whether a load or store of that order is a plain one to the machine.
func (b *builder) buffered(order *lang.Expr) bool {
	return b.prog.Semantics.Memory.Weak() && order.Op == lang.Const && order.Value != seqCst
}

// needsFence reports whether that order asks for more than the machine gives anyway. Loads
// are never reordered, and under TSO neither are stores.
func (b *builder) needsFence(order *lang.Expr) bool {
	return !b.buffered(order) || b.prog.Semantics.Memory == lang.PSO && order.Value >= release
}

func (b *builder) emitFence(pos lang.Pos) {
	b.do(lang.AtomicBegin, pos)
	b.do(lang.AtomicEnd, pos)
}

func (b *builder) fence(n cc.ExpressionNode, pos lang.Pos) {
	order := b.pin(b.cast(b.rvalue(n), lang.I32, pos), pos)
	if order.Op == lang.Const && order.Value == relaxed { // C11 7.17.4.1p2: it has no effect
		return
	}
	if b.checkOrder(order, pos); b.needsFence(order) {
		b.emitFence(pos)
	}
}

func (b *builder) atomicStore(target, v value, order *lang.Expr) {
	if target.place.Buffered = b.buffered(order); target.place.Buffered && b.needsFence(order) {
		b.emitFence(target.pos)
	}
	b.put(target, v)
}
