package lower

import (
	"math"
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// builtin lowers c if it calls a function that cannot be written in C.
func (b *builder) builtin(c call) (value, bool) {
	switch c.name {
	case "malloc", "calloc":
		if def := b.lookup(b.unit, c.name); def.unit.Model {
			b.callModel("__sc_allocates", c.pos)
			return b.allocation(c), true
		}
	case "alloca", "__builtin_alloca":
		if b.lookup(b.unit, c.name) == nil {
			return b.alloca(c.arity(1)), true
		}
	case "__builtin_landing":
		return b.landing(c.arity(1)), true
	case "__builtin_unwind":
		b.unwind(c.pos)
		return b.void(c.pos), true
	case "__builtin_heap":
		return b.allocation(c), true
	case "__builtin_expect":
		return b.read(b.expr(c.arity(2).args[0])), true
	case "__builtin_choose_expr":
		if b.known(c.arity(3).args[0], lang.I64).Value != 0 {
			return b.expr(c.args[1]), true
		}
		return b.expr(c.args[2]), true
	case "__builtin_constant_p", "__ccgo__types_compatible_p":
		return b.number(b.known(c.node, lang.I32), c.pos), true
	case "__builtin_object_size", "__builtin_dynamic_object_size": // "not known" is always allowed
		if b.known(c.arity(2).args[1], lang.I32).Value >= 2 {
			return b.number(constant(b.pointer, 0), c.pos), true
		}
		return b.number(constant(b.pointer, ^uint64(0)), c.pos), true
	case "__builtin_va_start":
		if b.rest == nil || len(c.args) == 0 {
			refuse(c.pos, "va_start needs a list, in a function with variable arguments")
		}
		b.write(b.expr(c.args[0]), b.rest())
		return b.void(c.pos), true
	case "__builtin_va_next":
		return b.nextArgument(c.arity(2)), true
	}
	return value{}, false
}

// allocation lowers malloc(size) or calloc(count, size). They do not fail.
func (b *builder) allocation(c call) value {
	if len(c.args) != 1 {
		c.arity(2)
	}
	size := constant(lang.U64, 1)
	for _, arg := range c.args {
		b.do(lang.Step, c.pos)
		factor := b.pin(b.cast(b.cast(b.rvalue(arg), b.pointer, c.pos), lang.U64, c.pos), c.pos)
		if len(c.args) == 2 && b.pointer.Size() == 8 && (factor.Op != lang.Const || factor.Value > math.MaxUint32) {
			wide := b.operate(lang.Lt, lang.I32, constant(lang.U64, math.MaxUint32), factor, c.pos)
			b.when(wide, func() { b.incomplete("calloc may have to fail, as its size may overflow", c.pos) })
		}
		size = b.operate(lang.Mul, lang.U64, size, factor, c.pos)
	}
	object := b.newObject("(heap)", lang.Heap, &lang.Shape{Size: 1, Type: lang.U8}, c.pos)
	object.Repeats, object.Escapes = true, true
	address := b.compute(b.pointer, lang.Instr{
		Action: lang.Alloc, Object: object, Args: []*lang.Expr{size, truth(len(c.args) == 2)}, Pos: c.pos,
	})
	return value{ctype: b.unit.AST.PVoid, scalar: address, pos: c.pos}
}

// noteHeapType gives a fresh block the shape of what its address is first
// taken to point to. A shape is only a guide, so a wrong one is harmless.
func (b *builder) noteHeapType(e *lang.Expr, t cc.Type) {
	if e.Op != lang.Read || !isPointer(t) {
		return
	}
	for _, in := range slices.Backward(b.block.Instrs[max(len(b.block.Instrs)-2, 0):]) {
		if in.Action != lang.Alloc || in.Dst != e.Reg || !in.Object.Repeats {
			continue
		}
		if elem := fixedPart(pointee(t)); elem.Kind() != cc.Void && elem.Kind() != cc.Function && !elem.IsIncomplete() && elem.Size() > 0 {
			in.Object.Shape = b.memberShape(elem, in.Pos)
		}
	}
}

// nextArgument is the address of the next variable argument, of the size given.
func (b *builder) nextArgument(c call) value {
	list := b.pinPlace(b.expr(c.args[0]))
	address := b.pin(b.scalarOf(list), c.pos)
	slots := (b.rvalue(c.args[1]).Value + argumentSlot - 1) / argumentSlot
	b.write(list, b.advance(address, constant(lang.I64, slots), argumentSlot, c.pos))
	return value{ctype: b.unit.AST.PVoid, scalar: address, pos: c.pos}
}
