package lower

import (
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

func (b *builder) logical(n cc.ExpressionNode) value {
	pos := b.pos(n)
	// A chain is taken from its far end, since to find the place of each link would take as long as the chain is.
	var links []cc.ExpressionNode
	for left, _, _ := logicalParts(n); left != nil; left, _, _ = logicalParts(n) {
		links, n = append(links, n), left
	}
	result := b.expr(n)
	for _, link := range slices.Backward(links) {
		_, right, decisive := logicalParts(link)
		result = b.shortCircuit(b.nonZero(b.scalarOf(result)), right, decisive, pos)
	}
	return result
}

// shortCircuit is one && or ||, whose left operand has the truth first.
func (b *builder) shortCircuit(first *lang.Expr, right cc.ExpressionNode, decisive bool, pos lang.Pos) value {
	if first.Op == lang.Const {
		if (first.Value != 0) == decisive {
			return b.number(first, pos)
		}
		return b.number(b.nonZero(b.rvalue(right)), pos)
	}
	result, done := b.newReg("", lang.I32), b.newBlock()
	second, outcomes := b.newBlock(), map[bool]*lang.Block{false: b.newBlock(), true: b.newBlock()}
	if decisive {
		b.branch(first, outcomes[true], second)
	} else {
		b.branch(first, second, outcomes[false])
	}
	b.block = second
	b.condition(right, outcomes[true], outcomes[false])
	for _, outcome := range [...]bool{true, false} {
		b.block = outcomes[outcome]
		b.assign(result, truth(outcome), pos)
		b.continueAt(done)
	}
	return b.number(result, pos)
}

// logicalParts takes && or || apart. The left operand decides alone if it has
// the decisive value. For any other expression, left is nil.
func logicalParts(n cc.ExpressionNode) (left, right cc.ExpressionNode, decisive bool) {
	switch n := n.(type) {
	case *cc.LogicalAndExpression:
		return n.LogicalAndExpression, n.InclusiveOrExpression, false
	case *cc.LogicalOrExpression:
		return n.LogicalOrExpression, n.LogicalAndExpression, true
	}
	return nil, nil, false
}

// condition evaluates n and goes to yes or to no.
func (b *builder) condition(n cc.ExpressionNode, yes, no *lang.Block) {
	n = bare(n)
	if not, ok := n.(*cc.UnaryExpression); ok && not.Case == cc.UnaryExpressionNot {
		b.condition(not.CastExpression, no, yes)
		return
	}
	left, right, decisive := logicalParts(n)
	if left == nil {
		b.branch(b.nonZero(b.rvalue(n)), yes, no)
		return
	}
	second := b.newBlock()
	if decisive {
		b.condition(left, yes, second)
	} else {
		b.condition(left, second, no)
	}
	b.block = second
	b.condition(right, yes, no)
}

func (b *builder) conditional(n *cc.ConditionalExpression) value {
	pos, t := b.pos(n), n.Type()
	blocks := [2]*lang.Block{b.newBlock(), b.newBlock()}
	var arms [2]value
	var test *lang.Expr
	if left, _, _ := logicalParts(bare(n.LogicalOrExpression)); left != nil && n.ExpressionList != nil && !b.static {
		b.condition(n.LogicalOrExpression, blocks[0], blocks[1])
	} else {
		arms[0] = b.read(b.expr(n.LogicalOrExpression))
		if n.ExpressionList == nil { // GNU's x ?: y
			arms[0].scalar = b.pin(b.scalarOf(arms[0]), pos)
		}
		if test = b.nonZero(b.scalarOf(arms[0])); !b.static {
			b.branch(test, blocks[0], blocks[1])
		}
	}
	start := b.block
	for i, arm := range [...]cc.ExpressionNode{n.ExpressionList, n.ConditionalExpression} {
		b.block = blocks[i]
		if arm != nil && t.Kind() == cc.Void {
			b.effect(arm)
		} else if arm != nil {
			arms[i] = b.read(b.expr(arm))
		}
		blocks[i] = b.block
	}
	if cc.IsArithmeticType(t) {
		t = b.ctype(common(b.scalarOf(arms[0]).Type, b.scalarOf(arms[1]).Type))
	}
	if b.static {
		if b.block = start; test.Op != lang.Const {
			refuse(pos, "the initializer is not a constant")
		}
		return value{ctype: t, scalar: b.coerce(arms[1-test.Value], t), pos: pos}
	}
	return b.joinArms(t, blocks, arms, pos)
}

// joinArms makes one value of type t from the arms of a conditional.
func (b *builder) joinArms(t cc.Type, ends [2]*lang.Block, arms [2]value, pos lang.Pos) value {
	result, done := b.void(pos), b.newBlock()
	if isAggregate(t) {
		result = b.temporary(t, pos)
	} else if t.Kind() != cc.Void {
		result = value{ctype: t, scalar: b.newReg("", b.scalar(t, pos)), pos: pos}
	}
	for i, end := range ends {
		b.block = end
		if result.place != nil {
			b.copyAggregate(result, arms[i], true)
		} else if result.scalar != nil {
			b.assign(result.scalar, b.coerce(arms[i], t), pos)
		}
		b.continueAt(done)
	}
	return result
}
