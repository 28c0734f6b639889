package lower

import (
	"encoding/binary"
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

func (l *linker) newObject(name string, storage lang.Storage, shape *lang.Shape, pos lang.Pos) *lang.Object {
	object := &lang.Object{ID: len(l.prog.Objects), Name: name, Pos: pos, Storage: storage, Shape: shape}
	if storage == lang.Static {
		object.Address = l.reserve(shape.Size, pos)
	}
	l.prog.Objects = append(l.prog.Objects, object)
	return object
}

// object returns the variable that def defines, and has it initialized later.
func (l *linker) object(def *definition) *lang.Object {
	if def.object != nil {
		return def.object
	}
	pos, t, storage := parse.PosOf(def.decl), def.decl.Type(), lang.Static
	if def.decl.IsThreadLocal() {
		storage = lang.PerThread
	}
	if t.IsIncomplete() && def.init == nil {
		refuse(pos, "the size of %s is not known", def.decl.Name())
	}
	def.object = l.newObject(def.decl.Name(), storage, l.shape(t, pos), pos)
	def.object.Internal = def.unit.Model
	def.object.ReadOnly = def.unit.Declared.Declarator(def.decl).Qualifiers().Has(declared.Const) && storage == lang.Static
	if values, ok := l.Inputs[def.decl.Name()]; ok && def.decl.Linkage() != cc.None {
		l.inputs[def.object] = values
	}
	if def.init != nil {
		// A static within a function may name others there, so it is only read
		// once the whole function has been.
		l.pending = append(l.pending, func() { l.initialize(def.object, def.unit, t, def.init) })
	}
	return def.object
}

// literal returns the object of a string literal. Equal literals share one.
func (l *linker) literal(n cc.ExpressionNode, pos lang.Pos) *lang.Object {
	bytes, elem := stringBytes(n, pos)
	key := elem.String() + string(bytes)
	if l.literals[key] == nil {
		object := l.newObject("(string)", lang.Static, arrayShape(elem, len(bytes)/elem.Size()), pos)
		object.Init, object.ReadOnly = bytes, true
		l.literals[key] = object
	}
	return l.literals[key]
}

// stringBytes gives a string literal with its terminator, and its element type.
func stringBytes(n cc.ExpressionNode, pos lang.Pos) ([]byte, lang.Type) {
	var bytes []byte
	switch v := n.Value().(type) {
	case cc.StringValue:
		return []byte(v), lang.I8
	case cc.UTF16StringValue:
		for _, unit := range v {
			bytes = binary.LittleEndian.AppendUint16(bytes, unit)
		}
		return bytes, lang.U16
	case cc.UTF32StringValue:
		for _, unit := range v {
			bytes = binary.LittleEndian.AppendUint32(bytes, uint32(unit))
		}
		return bytes, lang.I32
	}
	refuse(pos, "an array needs a string or a list in braces")
	return nil, lang.Void
}

// initialize computes the first contents of a static object.
func (l *linker) initialize(object *lang.Object, unit *parse.Unit, t cc.Type, init *cc.Initializer) {
	l.initializeItems(object, unit, items(t, init))
}

func (l *linker) initializeItems(object *lang.Object, unit *parse.Unit, list []item) {
	b := l.newBuilder(&lang.Func{}, unit)
	b.static, b.scope = true, &scope{}
	for _, it := range list {
		pos, start := object.Pos, b.mark()
		if it.expr != nil {
			pos = b.pos(it.expr)
		}
		var bytes []byte
		var links []lang.Link
		switch {
		case it.expr == nil:
			bytes = make([]byte, it.ctype.Size())
		case isAggregate(it.ctype):
			bytes, links = b.staticAggregate(it, pos)
		default:
			bytes, links = b.staticScalar(it, pos)
		}
		if b.mark() != start {
			refuse(pos, "the initializer is not a constant")
		}
		for i := range it.count {
			place(object, it.offset+i*it.stride, it.bits, bytes, links, pos)
		}
	}
}

func (b *builder) staticAggregate(it item, pos lang.Pos) ([]byte, []lang.Link) {
	bytes := make([]byte, max(it.ctype.Size(), 0))
	if it.ctype.Kind() == cc.Array {
		text, _ := stringBytes(bare(it.expr), pos)
		if len(bytes) == 0 {
			return text, nil
		}
		copy(bytes, text)
		return bytes, nil
	}
	literal, ok := bare(it.expr).(*cc.PostfixExpression)
	if !ok || literal.Case != cc.PostfixExpressionComplit {
		refuse(pos, "the initializer is not a constant")
	}
	source := b.compoundLiteral(literal).place.Object
	copy(bytes, source.Init)
	return bytes, source.Links
}

func (b *builder) staticScalar(it item, pos lang.Pos) ([]byte, []lang.Link) {
	e := b.coerce(b.expr(it.expr), it.ctype)
	size, bits := e.Type.Size(), uint64(0)
	for e.Op == lang.Advance && e.Y.Op == lang.Const || e.Op == lang.Convert && e.Type.IsInteger() && e.Type.Size() >= 4 {
		if e.Op == lang.Advance {
			bits += e.Y.Value * e.Value
		}
		e = e.X
	}
	var links []lang.Link
	switch e.Op {
	case lang.Const:
		bits += e.Value
	case lang.ObjectAddr:
		if bits > uint64(e.Object.Shape.Size) {
			refuse(pos, "the initializer points outside %s", e.Object.Name)
		}
		bits, links = bits+e.Object.Address, []lang.Link{{Object: e.Object}}
	case lang.FuncAddr:
		bits, links = bits+e.Func.Address, []lang.Link{{Func: e.Func}}
	default:
		refuse(pos, "the initializer is not a constant")
	}
	return binary.LittleEndian.AppendUint64(nil, bits)[:size], links
}

// place puts bytes, or their low bits, into the first contents of object.
func place(object *lang.Object, offset int64, bits lang.Bits, bytes []byte, links []lang.Link, pos lang.Pos) {
	end := offset + int64(len(bytes))
	if bits.Width > 0 {
		end = offset + (int64(bits.Shift)+int64(bits.Width)+7)/8
	}
	if end > object.Shape.Size {
		refuse(pos, "the initializer lies beyond the end of %s", object.Name)
	}
	if offset < int64(len(object.Init)) {
		object.Links = slices.DeleteFunc(object.Links, func(l lang.Link) bool { return l.Offset >= offset && l.Offset < end })
	}
	object.Init = append(object.Init, make([]byte, max(end-int64(len(object.Init)), 0))...)
	for _, link := range links {
		link.Offset += offset
		object.Links = append(object.Links, link)
	}
	if bits.Width == 0 {
		copy(object.Init[offset:], bytes)
	}
	for i := range int64(bits.Width) {
		at := int64(bits.Shift) + i
		target := &object.Init[offset+at/8]
		*target = *target&^(1<<(at%8)) | bytes[i/8]>>(i%8)&1<<(at%8)
	}
}
