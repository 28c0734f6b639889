package lower

import (
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
)

// atomicCall lowers __sc_atomic(operation, order, pointer, operands...), which the
// macros of <soundcheck/atomics.h> expand to. It gives the value that was there
// before, or the new one if the operation ends in "=".
func (b *builder) atomicCall(c call) value {
	operation, givesNew := strings.CutSuffix(b.text(c.atLeast(2).args[0]), "=")
	if operation == "fence" {
		b.fence(c.args[1], c.pos)
		return b.void(c.pos)
	}
	target := b.atomicTarget(c.atLeast(3).args[2], c.pos)
	var operands []value
	for _, arg := range c.args[3:] {
		operands = append(operands, b.hold(b.expr(arg)))
	}
	order := b.order(c.args[1], c.pos)
	if operation == "load" {
		target.place.Buffered = b.buffered(order)
		return b.hold(target)
	}
	switch c.atLeast(4); operation {
	case "init": // C11 7.17.2.2p3
		target.qualifiers &^= declared.Atomic
		b.put(target, operands[0])
	case "store":
		b.atomicStore(target, operands[0], order)
	case "compare-exchange": // expected, desired, weak, the order on failure
		b.checkOrder(b.scalarOf(operands[len(c.arity(7).args)-4]), c.pos)
		return b.compareExchange(target, b.dereference(operands[0], c.pos), operands[1], b.scalarOf(operands[2]))
	default:
		before, after := b.readModifyWrite(operation, target, operands, c.pos)
		if givesNew {
			return after
		}
		return before
	}
	return b.void(c.pos)
}

func (c call) atLeast(n int) call {
	if len(c.args) < n {
		c.arity(n)
	}
	return c
}

func (b *builder) atomicTarget(pointer cc.ExpressionNode, pos lang.Pos) value {
	target := b.dereference(b.read(b.expr(pointer)), pos)
	if kind := target.ctype.Kind(); target.place == nil || kind == cc.Void || kind == cc.Array || target.ctype.IsIncomplete() {
		refuse(pos, "an atomic operation needs a pointer to a scalar, a struct or a union, not to %s", target.ctype)
	}
	target = b.pinPlace(target)
	target.qualifiers = declared.Atomic | b.unit.Declared.Expression(pointer).Pointee().Qualifiers()&declared.Volatile
	return target
}

// hold reads v now, into what nothing else can change.
func (b *builder) hold(v value) value {
	if v = b.read(v); isAggregate(v.ctype) {
		return b.snapshot(v)
	}
	v.scalar = b.pin(b.scalarOf(v), v.pos)
	return v
}

// put assigns a value that is held.
func (b *builder) put(target, v value) {
	if isAggregate(target.ctype) {
		b.copyAggregate(target, v, true)
	} else {
		b.write(target, b.coerce(v, target.ctype))
	}
}

// beginUpdate begins an atomic operation that reads target and writes it, or may write it.
func (b *builder) beginUpdate(target value, conditional bool) {
	place := *target.place
	place.Atomic = true
	b.emit(lang.Instr{Action: lang.AtomicBegin, From: &place, Shape: b.shape(target.ctype, target.pos), Lenient: conditional, Pos: target.pos})
}

func (b *builder) readModifyWrite(operation string, target value, operands []value, pos lang.Pos) (before, after value) {
	after = operands[len(operands)-1]
	b.beginUpdate(target, operation == "compare")
	before, done := b.hold(target), b.newBlock()
	switch operation {
	case "compare":
		equal := b.newBlock()
		b.branch(b.operate(lang.Eq, lang.I32, b.scalarOf(before), b.coerce(operands[0], target.ctype), pos), equal, done)
		b.block = equal
	case "exchange":
	default:
		after = b.atomicArithmetic(operation, before, after, pos)
		after = value{ctype: target.ctype, scalar: b.pin(b.coerce(after, target.ctype), pos), pos: pos}
	}
	b.put(target, after)
	b.continueAt(done)
	b.do(lang.AtomicEnd, pos)
	return before, after
}

// compareExchange compares bytes, not values: a NaN matches itself, and -0.0 is not 0.0
// (C17 7.17.7.4p2). A weak one may fail for no reason.
func (b *builder) compareExchange(target, expected, desired value, weak *lang.Expr) value {
	pos := target.pos
	if expected.place == nil || expected.ctype.Size() != target.ctype.Size() {
		refuse(pos, "the expected value is a %s, but the atomic object is a %s", expected.ctype, target.ctype)
	}
	bits := target
	if cc.IsFloatingPointType(target.ctype) {
		bits.ctype = b.ctype(bitsOf(b.scalar(target.ctype, pos)))
	}
	expected.ctype = bits.ctype
	wanted := b.hold(expected)
	spurious := truth(false)
	if weak = b.nonZero(weak); weak.Op != lang.Const || weak.Value != 0 {
		spurious = b.compute(lang.I32, lang.Instr{Action: lang.Choose, Args: []*lang.Expr{truth(false), weak}, Pos: pos})
	}
	result, tries, fails, done := b.newReg("", lang.I32), b.newBlock(), b.newBlock(), b.newBlock()
	b.beginUpdate(target, true)
	seen := b.hold(bits)
	b.branch(spurious, fails, tries)
	b.block = tries
	b.requireEqual(seen, wanted, fails)
	b.put(target, desired)
	b.do(lang.AtomicEnd, pos)
	b.assign(result, truth(true), pos)
	b.jump(done)
	b.block = fails
	b.do(lang.AtomicEnd, pos)
	b.put(expected, seen)
	b.assign(result, truth(false), pos)
	b.continueAt(done)
	return b.number(result, pos)
}

// bitsOf is the integer type that has the bits of t.
func bitsOf(t lang.Type) lang.Type {
	switch t {
	case lang.F32:
		return lang.U32
	case lang.F64:
		return lang.U64
	}
	return t
}

// requireEqual goes to differ unless two values that are held have the same bits.
func (b *builder) requireEqual(x, y value, differ *lang.Block) {
	if !isAggregate(x.ctype) {
		equal := b.newBlock()
		b.branch(b.operate(lang.Eq, lang.I32, b.scalarOf(x), b.scalarOf(y), x.pos), equal, differ)
		b.block = equal
		return
	}
	shape := b.shape(x.ctype, x.pos)
	if b.requireEqualParts(x, y, shape, 0, lang.Bits{}, differ) < 8*shape.Size {
		b.assumption("a compare-exchange finds the padding of two structs equal")
	}
}

// maxComparedSize bounds an atomic struct that is compared, since each scalar is code.
const maxComparedSize = 1024

// requireEqualParts compares what has the shape at offset, and returns how many bits that is.
func (b *builder) requireEqualParts(x, y value, shape *lang.Shape, offset int64, bits lang.Bits, differ *lang.Block) (compared int64) {
	switch {
	case shape.Size > maxComparedSize:
		refuse(x.pos, "a compare-exchange of more than %d bytes is not supported", maxComparedSize)
	case shape.Type != lang.Void:
		t, at := b.ctype(bitsOf(shape.Type)), constant(lang.I64, uint64(offset))
		b.requireEqual(b.part(x, t, at, bits), b.part(y, t, at, bits), differ)
		if bits.Width > 0 {
			return int64(bits.Width)
		}
		return 8 * shape.Size
	case shape.Elem != nil && shape.Elem.Size > 0:
		for at := offset; at < offset+shape.Size; at += shape.Elem.Size {
			compared += b.requireEqualParts(x, y, shape.Elem, at, lang.Bits{}, differ)
		}
	}
	for _, f := range shape.Fields {
		if f.Name != "" || f.Bits.Width == 0 {
			compared += b.requireEqualParts(x, y, f.Shape, offset+f.Offset, f.Bits, differ)
		}
	}
	return compared
}

// atomicArithmetic wraps, even for signed types (C11 7.17.7.5). GCC's builtins
// move a pointer by bytes, which they ask for with a leading "b".
func (b *builder) atomicArithmetic(operation string, old, operand value, pos lang.Pos) value {
	operator, inBytes := strings.CutPrefix(operation, "b")
	switch t := old.scalar.Type; {
	case isPointer(old.ctype) && (operator == "+" || operator == "-"):
		if inBytes {
			old.ctype = b.unit.AST.PVoid
		}
		return b.binary(operator, old, b.number(operand.scalar, pos), pos)
	case t.IsInteger() && operand.scalar.Type.IsInteger():
		old = b.number(b.cast(old.scalar, lang.U64, pos), pos)
	}
	operand = b.number(operand.scalar, pos)
	if operator == "nand" {
		return b.binary("^", b.binary("&", old, operand, pos), b.number(constant(lang.I64, ^uint64(0)), pos), pos)
	}
	if _, ok := operators[operator]; !ok {
		refuse(pos, "there is no atomic operation %q", operation)
	}
	return b.binary(operator, old, operand, pos)
}
