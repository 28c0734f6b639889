package lower

import (
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
	"github.com/soundcheck/soundcheck/lang/c/internal/tidy"
)

var operators = map[string]lang.Op{
	"+": lang.Add, "-": lang.Sub, "*": lang.Mul, "/": lang.Div, "%": lang.Rem, "<<": lang.Shl, ">>": lang.Shr,
	"&": lang.And, "|": lang.Or, "^": lang.Xor,
	"==": lang.Eq, "!=": lang.Ne, "<": lang.Lt, "<=": lang.Le, ">": lang.Lt, ">=": lang.Le,
}

// binary applies an operator of C to two values that have been read.
func (b *builder) binary(operator string, left, right value, pos lang.Pos) value {
	op, x, y := operators[operator], b.scalarOf(left), b.scalarOf(right)
	if (op == lang.Add || op == lang.Sub) && (isPointer(left.ctype) || isPointer(right.ctype)) {
		return b.pointerArithmetic(op, left, right, pos)
	}
	t := common(x.Type, y.Type)
	if t.IsFloat() && op >= lang.Rem && op <= lang.Xor {
		refuse(pos, "the operator %s needs integers", operator)
	}
	if op == lang.Shl || op == lang.Shr {
		return b.number(b.shift(op, b.cast(x, promoted(x.Type), pos), y, pos), pos)
	}
	x, y = b.cast(x, t, pos), b.cast(y, t, pos)
	if op >= lang.Eq {
		t = lang.I32
	}
	if operator == ">" || operator == ">=" {
		x, y = b.swapped(x, y, pos)
	}
	return b.number(b.operate(op, t, x, y, pos), pos)
}

func (b *builder) shift(op lang.Op, x, count *lang.Expr, pos lang.Pos) *lang.Expr {
	t := x.Type
	if b.ModuloShifts && !b.unit.Model {
		count = b.operate(lang.And, lang.U32, b.cast(count, lang.U32, pos), constant(lang.U32, uint64(8*t.Size()-1)), pos)
		if op == lang.Shl && t.IsSigned() {
			x = b.cast(x, t+1, pos)
		}
	}
	return b.cast(b.operate(op, x.Type, x, count, pos), t, pos)
}

// swapped returns y and x, such that a failure of x still comes first.
func (b *builder) swapped(x, y *lang.Expr, pos lang.Pos) (*lang.Expr, *lang.Expr) {
	if tidy.CanFail(x) && tidy.CanFail(y) {
		x = b.pin(x, pos)
	}
	return y, x
}

func (b *builder) pointerArithmetic(op lang.Op, left, right value, pos lang.Pos) value {
	x, y := left.scalar, right.scalar
	switch {
	case x.Type.IsFloat() || y.Type.IsFloat(), op == lang.Sub && !isPointer(left.ctype),
		op == lang.Add && isPointer(left.ctype) == isPointer(right.ctype):
		refuse(pos, "these operands do not suit pointer arithmetic")
	case !isPointer(left.ctype):
		left = right
		x, y = b.swapped(x, y, pos)
	case isPointer(right.ctype):
		signed := b.pointer - 1
		bytes := b.cast(b.operate(lang.Sub, b.pointer, x, y, pos), signed, pos)
		apart := b.operate(lang.Div, signed, bytes, constant(signed, uint64(stride(left.ctype, pos))), pos)
		if row := pointee(left.ctype); isVLA(row) {
			apart = b.operate(lang.Div, signed, apart, b.cast(b.elements(row, pos), signed, pos), pos)
		}
		return b.number(apart, pos)
	}
	if row := pointee(left.ctype); isVLA(row) {
		y = b.operate(lang.Mul, lang.I64, b.cast(y, lang.I64, pos), b.elements(row, pos), pos)
	}
	size := stride(left.ctype, pos)
	if op == lang.Sub {
		size = -size
	}
	return value{ctype: left.ctype, scalar: b.advance(x, y, size, pos), pos: pos}
}

func (b *builder) assignment(n *cc.AssignmentExpression) value {
	target := b.expr(n.UnaryExpression)
	if n.Case != cc.AssignmentExpressionAssign {
		operand := func() value { return b.read(b.expr(n.AssignmentExpression)) }
		_, after := b.update(target, strings.TrimSuffix(n.Token.SrcStr(), "="), operand, b.pos(n.Token))
		return after
	}
	at := b.mark()
	source := b.read(b.expr(n.AssignmentExpression))
	if isAggregate(target.ctype) {
		if target.ctype.Kind() == cc.Array || target.place == nil {
			refuse(target.pos, "this expression cannot be assigned")
		}
		target = b.pinPlace(b.keepPlace(at, target))
		if target.qualifiers.Has(declared.Atomic) { // its value must not be read again
			source = b.snapshot(source)
			b.copyAggregate(target, source, true)
			return source
		}
		b.copyAggregate(target, source, false)
		return target
	}
	e := b.coerce(source, target.ctype)
	if target.variable == nil {
		e = b.pin(e, target.pos)
	}
	target = b.keepPlace(at, target)
	b.write(target, e)
	return b.stored(target, e)
}

// increment applies ++ or --, and returns the values before and after.
func (b *builder) increment(operand cc.ExpressionNode, operator cc.Token) (before, after value) {
	pos := b.pos(operator)
	one := func() value { return b.number(truth(true), pos) }
	return b.update(b.expr(operand), operator.SrcStr()[:1], one, pos)
}

// update reads target, combines it with operand and writes it back. The read
// comes before operand is evaluated, except for an atomic target, where nothing
// comes between the read and the write.
func (b *builder) update(target value, operator string, operand func() value, pos lang.Pos) (before, after value) {
	target = b.pinPlace(target)
	atomic := target.qualifiers.Has(declared.Atomic)
	var right value
	if atomic {
		right = operand()
		b.beginUpdate(target, false)
	}
	before = b.read(target)
	left, at := before, b.mark()
	if !atomic {
		right = operand()
	}
	left.scalar = b.keep(at, b.scalarOf(left), pos)
	before.scalar = b.pin(left.scalar, pos)
	combine := b.binary
	if atomic && (operator == "+" || operator == "-") {
		combine = b.atomicArithmetic
	}
	e := b.convert(combine(operator, left, right, pos).scalar, target.ctype, pos)
	if target.variable == nil {
		e = b.pin(e, pos)
	}
	b.write(target, e)
	if atomic {
		b.do(lang.AtomicEnd, pos)
	}
	return before, b.stored(target, e)
}
