package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// expr evaluates n, short of reading it if it is an lvalue.
func (b *builder) expr(n cc.ExpressionNode) value {
	v := b.evaluate(n)
	if v.place != nil { // a comma or a cast hands on a place that it has not read yet
		v.qualifiers |= b.unit.Declared.Expression(n).Qualifiers()
	}
	return v
}

func (b *builder) evaluate(n cc.ExpressionNode) value {
	switch n := n.(type) {
	case *cc.PrimaryExpression:
		return b.primary(n)
	case *cc.PostfixExpression:
		return b.postfix(n)
	case *cc.UnaryExpression:
		return b.unary(n)
	case *cc.CastExpression:
		return b.castExpr(n)
	case *cc.LogicalAndExpression, *cc.LogicalOrExpression:
		return b.logical(n)
	case *cc.ConditionalExpression:
		return b.conditional(n)
	case *cc.AssignmentExpression:
		return b.assignment(n)
	case *cc.ConstantExpression:
		return b.expr(n.ConditionalExpression)
	case *cc.ExpressionList:
		for ; n.ExpressionList != nil; n = n.ExpressionList {
			b.effect(n.AssignmentExpression)
			b.do(lang.Step, b.pos(n.ExpressionList))
		}
		return b.expr(n.AssignmentExpression)
	}
	left, operator, right := binaryParts(n)
	if left == nil {
		refuse(b.pos(n), "this kind of expression is not supported")
	}
	x := b.read(b.expr(left))
	at := b.mark()
	y := b.read(b.expr(right))
	x.scalar = b.keep(at, b.scalarOf(x), x.pos)
	return b.binary(operator.SrcStr(), x, y, b.pos(operator))
}

func binaryParts(n cc.ExpressionNode) (left cc.ExpressionNode, operator cc.Token, right cc.ExpressionNode) {
	switch n := n.(type) {
	case *cc.MultiplicativeExpression:
		return n.MultiplicativeExpression, n.Token, n.CastExpression
	case *cc.AdditiveExpression:
		return n.AdditiveExpression, n.Token, n.MultiplicativeExpression
	case *cc.ShiftExpression:
		return n.ShiftExpression, n.Token, n.AdditiveExpression
	case *cc.RelationalExpression:
		return n.RelationalExpression, n.Token, n.ShiftExpression
	case *cc.EqualityExpression:
		return n.EqualityExpression, n.Token, n.RelationalExpression
	case *cc.AndExpression:
		return n.AndExpression, n.Token, n.EqualityExpression
	case *cc.ExclusiveOrExpression:
		return n.ExclusiveOrExpression, n.Token, n.AndExpression
	case *cc.InclusiveOrExpression:
		return n.InclusiveOrExpression, n.Token, n.ExclusiveOrExpression
	}
	return nil, cc.Token{}, nil
}

// rvalue evaluates the scalar expression n.
func (b *builder) rvalue(n cc.ExpressionNode) *lang.Expr { return b.scalarOf(b.expr(n)) }

// effect evaluates n and drops its value.
func (b *builder) effect(n cc.ExpressionNode) {
	if call, ok := bare(n).(*cc.PostfixExpression); ok && call.Case == cc.PostfixExpressionCall {
		b.discard(b.call(call, false))
		return
	}
	b.discard(b.expr(n))
}

// bare strips the parentheses and wrappers that mean nothing.
func bare(n cc.ExpressionNode) cc.ExpressionNode {
	switch n := n.(type) {
	case *cc.PrimaryExpression:
		if n.Case == cc.PrimaryExpressionExpr {
			return bare(n.ExpressionList)
		}
	case *cc.ExpressionList:
		if n.ExpressionList == nil {
			return bare(n.AssignmentExpression)
		}
	case *cc.ConstantExpression:
		return bare(n.ConditionalExpression)
	}
	return n
}

func (b *builder) castExpr(n *cc.CastExpression) value {
	t, pos := n.TypeName.Type(), b.pos(n)
	if t.Kind() == cc.Void {
		b.effect(n.CastExpression)
		return b.void(pos)
	}
	if literal, ok := bare(n.CastExpression).(*cc.PrimaryExpression); ok && literal.Case == cc.PrimaryExpressionFloat &&
		literal.Type().Kind() == cc.LongDouble && cc.IsFloatingPointType(t) { // as gcc's <float.h> writes DBL_MAX
		return b.number(floatLiteral(literal.Token.SrcStr(), b.scalar(t, pos), pos), pos)
	}
	v := b.read(b.expr(n.CastExpression))
	if isAggregate(t) {
		if !isAggregate(v.ctype) || v.ctype.Size() != t.Size() {
			refuse(pos, "a cast to %s is not supported", t)
		}
		return value{ctype: t, place: v.place, pos: pos, qualifiers: v.qualifiers}
	}
	if isPointer(t) && !isPointer(v.ctype) && b.scalarOf(v).Op != lang.Const && !b.unit.Model {
		b.unknown.numbersBecomePointers = true
	}
	return value{ctype: t, scalar: b.coerce(v, t), pos: pos}
}

// coerce converts v to the scalar type t, as an assignment does.
func (b *builder) coerce(v value, t cc.Type) *lang.Expr {
	e := b.scalarOf(v)
	b.noteHeapType(e, t)
	return b.convert(e, t, v.pos)
}

func (b *builder) unary(n *cc.UnaryExpression) value {
	pos := b.pos(n)
	operand := func() *lang.Expr {
		e := b.rvalue(n.CastExpression)
		return b.cast(e, promoted(e.Type), pos)
	}
	switch n.Case {
	case cc.UnaryExpressionInc, cc.UnaryExpressionDec:
		_, after := b.increment(n.UnaryExpression, n.Token)
		return after
	case cc.UnaryExpressionAddrof:
		return b.addressOf(n.CastExpression)
	case cc.UnaryExpressionDeref:
		return b.dereference(b.read(b.expr(n.CastExpression)), pos)
	case cc.UnaryExpressionPlus:
		return b.number(operand(), pos)
	case cc.UnaryExpressionMinus:
		e := operand()
		return b.number(b.operate(lang.Neg, e.Type, e, nil, pos), pos)
	case cc.UnaryExpressionCpl:
		e := operand()
		return b.binary("^", b.number(e, pos), b.number(constant(e.Type, ^uint64(0)), pos), pos)
	case cc.UnaryExpressionNot:
		e := operand()
		return b.number(b.operate(lang.Eq, lang.I32, e, constant(e.Type, 0), pos), pos)
	case cc.UnaryExpressionSizeofExpr, cc.UnaryExpressionSizeofType,
		cc.UnaryExpressionAlignofExpr, cc.UnaryExpressionAlignofType:
		return b.number(b.size(n), pos)
	}
	refuse(pos, "the operator %s is not supported here", n.Token.SrcStr())
	return value{}
}

func (b *builder) size(n *cc.UnaryExpression) *lang.Expr {
	var t cc.Type
	switch n.Case {
	case cc.UnaryExpressionSizeofType:
		if t = n.TypeName.Type(); !b.static {
			b.measure(t, b.pos(n))
		}
	case cc.UnaryExpressionSizeofExpr:
		t = n.UnaryExpression.Type().Undecay()
		if name, ok := bare(n.UnaryExpression).(*cc.PrimaryExpression); ok {
			if d, ok := name.ResolvedTo().(*cc.Declarator); ok && b.variables[d] != nil {
				if v := b.variables[d]; v.size != nil {
					return v.size
				}
				return constant(b.pointer, uint64(b.variables[d].ctype.Size()))
			}
		}
	}
	if t != nil && isVLA(t) {
		return b.variableSize(t, b.pos(n))
	}
	return b.known(n, b.pointer)
}

// known is the constant that the parser computed for n, as type t.
func (b *builder) known(n cc.ExpressionNode, t lang.Type) *lang.Expr {
	switch v := n.Value().(type) {
	case cc.Int64Value:
		return constant(t, uint64(v))
	case cc.UInt64Value:
		return constant(t, uint64(v))
	}
	refuse(b.pos(n), "an integer constant is needed here")
	return nil
}
