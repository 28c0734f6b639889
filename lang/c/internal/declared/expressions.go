package declared

import "modernc.org/cc/v4"

// Expression is the type of n, before it is read if it is an lvalue.
func (x *Index) Expression(n cc.ExpressionNode) *Type {
	if primary, ok := n.(*cc.PrimaryExpression); ok {
		return x.primary(primary)
	}
	t, known := x.expressions[n]
	if !known {
		t = x.compound(n)
		x.expressions[n] = t
	}
	return t
}

func (x *Index) compound(node cc.ExpressionNode) *Type {
	switch n := node.(type) {
	case *cc.PostfixExpression:
		return x.postfix(n)
	case *cc.UnaryExpression:
		return x.unary(n)
	case *cc.CastExpression:
		return x.named(n.TypeName).value()
	case *cc.AdditiveExpression:
		if n.Type().Kind() == cc.Ptr {
			return x.pointerOf(n.AdditiveExpression, n.MultiplicativeExpression)
		}
	case *cc.ConditionalExpression:
		return x.conditional(n)
	case *cc.AssignmentExpression:
		return x.Expression(n.UnaryExpression).value()
	case *cc.ConstantExpression:
		return x.Expression(n.ConditionalExpression)
	case *cc.ExpressionList:
		if n.ExpressionList == nil {
			return x.Expression(n.AssignmentExpression)
		}
		return x.Expression(n.ExpressionList).value()
	}
	return nil
}

func (x *Index) primary(n *cc.PrimaryExpression) *Type {
	switch n.Case {
	case cc.PrimaryExpressionIdent:
		switch d := n.ResolvedTo().(type) {
		case *cc.Declarator:
			return x.Declarator(d)
		case *cc.Parameter:
			return x.Declarator(d.Declarator)
		}
	case cc.PrimaryExpressionString, cc.PrimaryExpressionLString:
		return &Type{derivation: array}
	case cc.PrimaryExpressionExpr:
		return x.Expression(n.ExpressionList)
	case cc.PrimaryExpressionGeneric:
		if chosen := n.GenericSelection.Associated(); chosen != nil {
			return x.Expression(chosen.AssignmentExpression)
		}
	case cc.PrimaryExpressionStmt:
		last := n.CompoundStatement.BlockItemList
		for last != nil && last.BlockItemList != nil {
			last = last.BlockItemList
		}
		if last != nil && last.BlockItem.Statement != nil && last.BlockItem.Statement.ExpressionStatement != nil {
			return x.Expression(last.BlockItem.Statement.ExpressionStatement.ExpressionList).value()
		}
	}
	return nil
}

func (x *Index) postfix(n *cc.PostfixExpression) *Type {
	switch n.Case {
	case cc.PostfixExpressionIndex:
		return x.pointerOf(n.PostfixExpression, n.ExpressionList).Pointee()
	case cc.PostfixExpressionCall:
		return x.call(n)
	case cc.PostfixExpressionSelect:
		return x.member(n, x.Expression(n.PostfixExpression))
	case cc.PostfixExpressionPSelect:
		return x.member(n, x.Expression(n.PostfixExpression).Pointee())
	case cc.PostfixExpressionComplit:
		return x.named(n.TypeName)
	}
	return x.Expression(n.PostfixExpression).value()
}

func (x *Index) call(n *cc.PostfixExpression) *Type {
	if args := arguments(n); calls(n, "__builtin_choose_expr") && len(args) == 3 {
		if v := args[0].Value(); v == cc.Int64Value(0) || v == cc.UInt64Value(0) {
			return x.Expression(args[2])
		}
		return x.Expression(args[1])
	}
	if callee := x.Expression(n.PostfixExpression).Pointee(); callee.is(function) {
		return callee.inner.value()
	}
	return nil
}

func calls(n *cc.PostfixExpression, name string) bool {
	callee, ok := n.PostfixExpression.(*cc.PrimaryExpression)
	return ok && n.Case == cc.PostfixExpressionCall && callee.Case == cc.PrimaryExpressionIdent && string(callee.Token.Src()) == name
}

func arguments(n *cc.PostfixExpression) (args []cc.ExpressionNode) {
	for list := n.ArgumentExpressionList; list != nil; list = list.ArgumentExpressionList {
		args = append(args, list.AssignmentExpression)
	}
	return args
}

func (x *Index) member(n *cc.PostfixExpression, record *Type) *Type {
	if n.Field() == nil {
		return nil
	}
	return x.Declarator(n.Field().Declarator()).with(record.Qualifiers() & inherited)
}

func (x *Index) unary(n *cc.UnaryExpression) *Type {
	switch n.Case {
	case cc.UnaryExpressionInc, cc.UnaryExpressionDec:
		return x.Expression(n.UnaryExpression).value()
	case cc.UnaryExpressionAddrof:
		return &Type{derivation: pointer, inner: x.Expression(n.CastExpression)}
	case cc.UnaryExpressionDeref:
		return x.Expression(n.CastExpression).Pointee()
	}
	return nil
}

// pointerOf is the value of the operand that is a pointer.
func (x *Index) pointerOf(a, b cc.ExpressionNode) *Type {
	if t := x.Expression(a).value(); t != nil {
		return t
	}
	return x.Expression(b).value()
}

// conditional points to what has the qualifiers of both arms' targets (C11 6.5.15p6).
func (x *Index) conditional(n *cc.ConditionalExpression) *Type {
	first := n.ExpressionList
	if first == nil { // GNU's x ?: y
		first = n.LogicalOrExpression
	}
	a, b := x.Expression(first).value(), x.Expression(n.ConditionalExpression).value()
	if a == nil || a.inner == nil && b != nil {
		a, b = b, a
	}
	if a == nil {
		return nil
	}
	return &Type{derivation: pointer, inner: a.inner.with(b.Pointee().Qualifiers() & inherited)}
}
