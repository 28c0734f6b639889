package lower

import (
	"math"
	"strconv"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

func (b *builder) primary(n *cc.PrimaryExpression) value {
	pos := b.pos(n)
	switch n.Case {
	case cc.PrimaryExpressionIdent:
		return b.identifier(n)
	case cc.PrimaryExpressionInt, cc.PrimaryExpressionChar, cc.PrimaryExpressionLChar:
		return b.number(b.known(n, b.scalar(n.Type(), pos)), pos)
	case cc.PrimaryExpressionFloat:
		return b.number(floatLiteral(n.Token.SrcStr(), b.scalar(n.Type(), pos), pos), pos)
	case cc.PrimaryExpressionString, cc.PrimaryExpressionLString:
		return b.staticValue(n.Type().Undecay(), b.literal(n, pos), pos)
	case cc.PrimaryExpressionExpr:
		return b.expr(n.ExpressionList)
	case cc.PrimaryExpressionGeneric:
		return b.expr(n.GenericSelection.Associated().AssignmentExpression)
	}
	return b.statementExpr(n.CompoundStatement, n.Type())
}

// floatLiteral rounds the digits once, straight to the literal's type.
func floatLiteral(text string, t lang.Type, pos lang.Pos) *lang.Expr {
	v, err := strconv.ParseFloat(strings.TrimRight(text, "fFlL"), 8*t.Size())
	if err != nil && !math.IsInf(v, 0) {
		refuse(pos, "the number %s is not supported", text)
	}
	return floating(t, v)
}

func (b *builder) identifier(n *cc.PrimaryExpression) value {
	pos, name := b.pos(n), n.Token.SrcStr()
	var def *definition
	switch d := n.ResolvedTo().(type) {
	case *cc.Enumerator:
		if e := b.known(n, lang.I64); int64(e.Value) == int64(int32(e.Value)) {
			return b.number(constant(lang.I32, e.Value), pos)
		}
		return b.number(b.known(n, b.scalar(n.Type(), pos)), pos)
	case *cc.Declarator:
		if v := b.variables[d]; v != nil {
			return v.lvalue(pos)
		}
		def = b.statics[d]
		if def == nil && !d.IsSynthetic() && d.Linkage() == cc.None && !d.IsExtern() && d.Type().Kind() != cc.Function {
			refuse(pos, "%s cannot be used here", name)
		}
	}
	if def == nil {
		def = b.lookup(b.unit, name)
	}
	switch d, _ := n.ResolvedTo().(*cc.Declarator); {
	case def == nil && (d == nil || d.IsSynthetic()):
		refuse(pos, "%s is not declared", name)
	case def == nil:
		return b.undefined(d, pos)
	case def.body != nil:
		address := &lang.Expr{Op: lang.FuncAddr, Type: b.pointer, Func: b.functionValue(def, pos)}
		return value{ctype: def.decl.Type(), scalar: address, pos: pos}
	}
	return b.staticValue(declaredType(n, def), b.object(def), pos)
}

// declaredType is the type that the use n of a variable goes by: that of the
// declaration in sight, which in another unit may differ from the definition's.
func declaredType(n *cc.PrimaryExpression, def *definition) cc.Type {
	if d, ok := n.ResolvedTo().(*cc.Declarator); ok && !d.Type().IsIncomplete() {
		return d.Type()
	}
	return def.decl.Type()
}

func (b *builder) staticValue(t cc.Type, object *lang.Object, pos lang.Pos) value {
	base := &lang.Expr{Op: lang.ObjectAddr, Type: b.pointer, Object: object}
	if object.Storage == lang.PerThread {
		base = b.compute(b.pointer, lang.Instr{Action: lang.Locate, Object: object, Pos: pos})
	}
	return objectValue(t, base, object, pos)
}

func (b *builder) postfix(n *cc.PostfixExpression) value {
	switch n.Case {
	case cc.PostfixExpressionIndex:
		return b.subscript(n, 0)
	case cc.PostfixExpressionCall:
		return b.call(n, true)
	case cc.PostfixExpressionSelect:
		return b.member(b.expr(n.PostfixExpression), n)
	case cc.PostfixExpressionPSelect:
		return b.member(b.dereference(b.read(b.expr(n.PostfixExpression)), b.pos(n)), n)
	case cc.PostfixExpressionInc, cc.PostfixExpressionDec:
		before, _ := b.increment(n.PostfixExpression, n.Token)
		return before
	}
	return b.compoundLiteral(n)
}

func (b *builder) member(of value, n *cc.PostfixExpression) value {
	field := n.Field()
	if of.place == nil || field == nil {
		refuse(b.pos(n), "there is no member %s here", n.Token2.SrcStr())
	}
	offset, bits := fieldPlace(field, field.Offset())
	v := b.part(of, field.Type(), constant(lang.I64, uint64(offset)), bits)
	v.place.Before, v.place.After = adjacentBits(field)
	return v
}

func (b *builder) dereference(pointer value, pos lang.Pos) value {
	if !isPointer(pointer.ctype) {
		refuse(pos, "a %s is not a pointer", pointer.ctype)
	}
	t := pointee(pointer.ctype)
	if t.Kind() == cc.Function {
		return value{ctype: t, scalar: pointer.scalar, pos: pos}
	}
	return objectValue(t, pointer.scalar, nil, pos)
}

// subscript evaluates a[i]. An array's own length bounds i, plus slack, even
// where more of the object lies beyond it.
func (b *builder) subscript(n *cc.PostfixExpression, slack uint64) value {
	pos := b.pos(n)
	base := b.expr(n.PostfixExpression)
	array, ok := base.ctype.(*cc.ArrayType)
	if !ok || !hasLength(array, base) {
		base = b.read(base)
		at := b.mark()
		index := b.read(b.expr(n.ExpressionList))
		base.scalar = b.keep(at, b.scalarOf(base), pos)
		return b.dereference(b.binary("+", base, index, pos), pos)
	}
	at := b.mark()
	index := b.rvalue(n.ExpressionList)
	if !index.Type.IsInteger() {
		refuse(pos, "an array index must be an integer")
	}
	base = b.keepPlace(at, base)
	offset := b.fold(&lang.Expr{Op: lang.Index, Type: lang.I64, X: index, Value: uint64(array.Len()) + slack, Pos: pos})
	if size := array.Elem().Size(); size != 1 {
		offset = b.operate(lang.Mul, lang.I64, offset, constant(lang.I64, uint64(size)), pos)
	}
	return b.part(base, array.Elem(), offset, lang.Bits{})
}

// hasLength is false for an array whose declared length does not bound it:
// programs use one of length 1 behind a pointer as a flexible member.
func hasLength(array *cc.ArrayType, v value) bool {
	return !isVLA(array) && (array.Len() > 1 || array.Len() == 1 && v.place.Object != nil)
}

func (b *builder) addressOf(n cc.ExpressionNode) value {
	var v value
	if index, ok := bare(n).(*cc.PostfixExpression); ok && index.Case == cc.PostfixExpressionIndex {
		v = b.subscript(index, 1)
	} else {
		v = b.expr(n)
	}
	return value{ctype: v.ctype.Pointer(), scalar: b.address(v), pos: v.pos}
}
