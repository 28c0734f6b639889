package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// item is one expression of an initializer, and the count parts of the object
// that it sets, stride bytes apart from offset. With no expression, it clears them.
type item struct {
	expr                  cc.ExpressionNode
	ctype                 cc.Type
	bits                  lang.Bits
	offset, count, stride int64
}

// items flattens the initializer of an object of type t.
func items(t cc.Type, init *cc.Initializer) []item {
	if init.Case == cc.InitializerExpr {
		return []item{{expr: init.AssignmentExpression, ctype: t, count: 1}}
	}
	return listItems(init.InitializerList)
}

func listItems(list *cc.InitializerList) []item {
	var f flattener
	f.add(list, nil)
	return f.items
}

type flattener struct {
	items []item
	end   int64 // of all that has been set
}

// add flattens list, which is repeated as the range of elements within is, if any.
func (f *flattener) add(list *cc.InitializerList, within *item) {
	for ; list != nil; list = list.InitializerList {
		init := list.Initializer
		if init == nil {
			continue
		}
		if init.Case == cc.InitializerExpr && init.Type() == cc.Invalid {
			refuse(parse.PosOf(init), "the initializer has too many elements")
		}
		it, repeats := item{ctype: init.Type(), count: init.Len(), stride: init.Type().Size()}, within
		it.offset, it.bits = fieldPlace(init.Field(), init.Offset())
		switch {
		case it.count > 1 && within != nil:
			refuse(parse.PosOf(init), "a range of elements within another is not supported")
		case it.count > 1:
			repeats = &it
		case within != nil:
			it.count, it.stride = within.count, within.stride
		}
		// A part that is given again loses all that it was given before (C11 6.7.9p19).
		if isAggregate(it.ctype) && it.ctype.Size() > 0 && it.offset < f.end {
			f.items = append(f.items, it)
		}
		if init.Case == cc.InitializerInitList {
			f.add(init.InitializerList, repeats)
			continue
		}
		it.expr = init.AssignmentExpression
		f.items = append(f.items, it)
		f.end = max(f.end, it.offset+(it.count-1)*it.stride+it.ctype.Size())
	}
}

// declaration lowers a declaration within a function.
func (b *builder) declaration(n *cc.Declaration) {
	for d, init := range declarators(n) {
		checkAttributes(b.unit, d)
		b.measure(d.Type(), b.pos(d))
		switch t := d.Type(); {
		case d.IsTypename(), d.IsExtern(), t.Kind() == cc.Function:
		case d.IsStatic():
			if b.statics[d] == nil {
				b.statics[d] = &definition{unit: b.unit, decl: d, init: init}
			}
		default:
			b.local(b.declare(d, t), init, b.pos(d))
		}
	}
}

// local runs the declaration of v, which a loop of gotos can do many times in
// one lifetime.
func (b *builder) local(v *variable, init *cc.Initializer, pos lang.Pos) {
	switch {
	case v.size != nil:
		b.assign(v.size, b.variableSize(v.ctype, pos), pos)
		b.do(lang.Release, pos, v.reg)
		b.allocate(v.reg, v.object, v.size, pos)
	case init != nil:
		b.do(lang.Step, pos)
		b.setItems(v.lvalue(pos), items(v.ctype, init), init.Case == cc.InitializerInitList)
	case v.object == nil:
		b.assign(v.written, truth(false), pos)
	case len(b.labels) > 0:
		b.emit(lang.Instr{Action: lang.Forget, Place: v.lvalue(pos).place, Shape: v.object.Shape, Pos: pos})
	}
}

// setItems initializes the local target. A list in braces, or a string, clears
// what it does not mention.
func (b *builder) setItems(target value, list []item, braces bool) {
	switch {
	case target.ctype.Kind() == cc.Array || braces && isAggregate(target.ctype):
		b.emit(lang.Instr{Action: lang.Zero, Place: target.place, Shape: b.shape(target.ctype, target.pos), Pos: target.pos})
	case len(list) == 0:
		b.write(target, constant(b.scalar(target.ctype, target.pos), 0))
	}
	for _, it := range list {
		partAt := func(i int64) value {
			if target.place == nil {
				return target
			}
			return b.part(target, it.ctype, constant(lang.I64, uint64(it.offset+i*it.stride)), it.bits)
		}
		if it.expr == nil {
			for i := range it.count {
				b.emit(lang.Instr{Action: lang.Zero, Place: partAt(i).place, Shape: b.shape(it.ctype, target.pos), Pos: target.pos})
			}
			continue
		}
		source := b.expr(it.expr)
		if !isAggregate(it.ctype) {
			source = value{ctype: it.ctype, scalar: b.coerce(source, it.ctype), pos: source.pos}
			if it.count > 1 {
				source.scalar = b.pin(source.scalar, source.pos)
			}
		}
		for i := range it.count {
			b.setPart(partAt(i), source)
		}
	}
}

func (b *builder) setPart(part, source value) {
	switch {
	case !isAggregate(part.ctype):
		b.write(part, source.scalar)
	case part.ctype.Kind() != cc.Array:
		b.copyAggregate(part, source, false)
	case source.ctype.Kind() != cc.Array || source.place.Object == nil || !source.place.Object.ReadOnly:
		refuse(source.pos, "an array needs a string or a list in braces")
	default:
		shape := *source.place.Object.Shape
		shape.Size = min(shape.Size, part.ctype.Size())
		b.emit(lang.Instr{Action: lang.Copy, Place: part.place, From: source.place, Shape: &shape, Pos: part.pos})
	}
}

func (b *builder) compoundLiteral(n *cc.PostfixExpression) value {
	pos, t := b.pos(n), n.TypeName.Type()
	if t.IsIncomplete() {
		t = n.Type().Undecay()
	}
	list := listItems(n.InitializerList)
	if b.static {
		object := b.newObject("(literal)", lang.Static, b.shape(t, pos), pos)
		b.initializeItems(object, b.unit, list)
		return b.staticValue(t, object, pos)
	}
	target := b.temporary(t, pos)
	b.setItems(target, list, true)
	return target
}
