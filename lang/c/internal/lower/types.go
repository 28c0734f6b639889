package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// maxObjectSize bounds a variable, whose bytes the engines hold in memory.
const maxObjectSize = 64 << 20

func isAggregate(t cc.Type) bool {
	return t.Kind() == cc.Struct || t.Kind() == cc.Union || t.Kind() == cc.Array
}

func isPointer(t cc.Type) bool { return t.Kind() == cc.Ptr }

func pointee(t cc.Type) cc.Type { return t.(*cc.PointerType).Elem() }

// scalar is the model's type for a C scalar.
func (l *linker) scalar(t cc.Type, pos lang.Pos) lang.Type {
	switch {
	case t.VectorSize() > 0:
	case isPointer(t):
		return l.pointer
	case t.Kind() == cc.Float, t.Kind() == cc.Float32:
		return lang.F32
	case t.Kind() == cc.Double, t.Kind() == cc.Float64, t.Kind() == cc.Float32x:
		return lang.F64
	case t.Kind() == cc.LongDouble:
		l.assumption("long double is the same as double, as on 32-bit ARM")
		return lang.F64
	case t.Kind() == cc.Enum && t.(*cc.EnumType).UnderlyingType() != nil:
		return l.scalar(t.(*cc.EnumType).UnderlyingType(), pos)
	case cc.IsIntegerType(t):
		for signed := lang.I8; signed <= lang.I64; signed += 2 {
			if int64(signed.Size()) == t.Size() && cc.IsSignedInteger(t) {
				return signed
			} else if int64(signed.Size()) == t.Size() {
				return signed + 1
			}
		}
	case t.Kind() == cc.Void:
		refuse(pos, "a void expression has no value")
	}
	refuse(pos, "the type %s is not supported here", t)
	return lang.Void
}

// promoted applies the integer promotions.
func promoted(t lang.Type) lang.Type { return max(t, lang.I32) }

// common applies the usual arithmetic conversions. The types are declared in
// the order of their ranks, each unsigned one after its signed twin.
func common(a, b lang.Type) lang.Type { return max(promoted(a), promoted(b)) }

// ctype is a C type that the model's type stands for.
func (b *builder) ctype(t lang.Type) cc.Type {
	ast := b.unit.AST
	return [...]cc.Type{
		ast.Void, ast.SChar, ast.UChar, ast.Short, ast.UShort, ast.Int, ast.UInt,
		ast.LongLong, ast.ULongLong, ast.Float, ast.Double,
	}[t]
}

// stride is the distance between the elements that a pointer points to. As in
// GNU C, that of void is 1. For a variable-length array, it is that of its fixedPart.
func stride(pointer cc.Type, pos lang.Pos) int64 {
	elem := fixedPart(pointee(pointer))
	if elem.Kind() == cc.Void {
		return 1
	}
	if elem.Kind() == cc.Function || elem.Size() < 0 {
		refuse(pos, "arithmetic on a pointer to %s is not supported", elem)
	}
	return elem.Size()
}

func (l *linker) shape(t cc.Type, pos lang.Pos) *lang.Shape {
	if shape := l.shapes[t]; shape != nil {
		return shape
	}
	if isVLA(t) {
		refuse(pos, "a variable-length array is not supported here")
	}
	shape := &lang.Shape{Size: max(t.Size(), 0)}
	switch t := t.(type) {
	case *cc.ArrayType:
		shape.Elem = l.shape(t.Elem(), pos)
		if shape.Elem.Size > 0 && t.Len() > maxObjectSize/shape.Elem.Size {
			shape.Size = maxObjectSize + 1 // the product may have wrapped
		}
	case record:
		for i := range t.NumFields() {
			field := t.FieldByIndex(i)
			if field == nil || field.IsBitfield() && field.ValueBits() == 0 {
				continue
			}
			offset, bits := fieldPlace(field, field.Offset())
			shape.Fields = append(shape.Fields, lang.Field{
				Name: field.Name(), Offset: offset, Bits: bits, Shape: l.memberShape(field.Type(), pos),
			})
		}
	default:
		shape.Type, shape.Pointer = l.scalar(t, pos), isPointer(t)
	}
	if shape.Size > maxObjectSize {
		refuse(pos, "an object is too large: the limit is %d MiB", maxObjectSize>>20)
	}
	l.shapes[t] = shape
	return shape
}

// memberShape lets a struct have a member of a type that is not supported, such
// as a complex number. To use that member is still refused.
func (l *linker) memberShape(t cc.Type, pos lang.Pos) *lang.Shape {
	if t.Kind() == cc.LongDouble { // only its use needs an assumption
		return &lang.Shape{Size: t.Size(), Type: lang.F64}
	}
	if !isAggregate(t) && (t.Size() > 8 || cc.IsComplexType(t)) {
		return &lang.Shape{Size: t.Size()}
	}
	return l.shape(t, pos)
}

// record is a struct or a union.
type record interface {
	cc.Type
	NumFields() int
	FieldByIndex(int) *cc.Field
	FieldByName(string) *cc.Field
}

// fieldPlace gives the first byte and the bits of a field whose storage unit is
// at offset.
func fieldPlace(field *cc.Field, offset int64) (int64, lang.Bits) {
	if field == nil || !field.IsBitfield() {
		return offset, lang.Bits{}
	}
	skip := field.OffsetBits()
	return offset + int64(skip/8), lang.Bits{Shift: uint8(skip % 8), Width: uint8(field.ValueBits())}
}

func arrayShape(elem lang.Type, length int) *lang.Shape {
	size := int64(elem.Size())
	return &lang.Shape{Size: size * int64(length), Elem: &lang.Shape{Size: size, Type: elem}}
}

// adjacentBits gives the bytes before and after a bit-field that belong to the same
// run of bit-fields. One of width 0 ends a run (C11 3.14).
func adjacentBits(field *cc.Field) (before, after int64) {
	parent, ok := field.ParentType().(*cc.StructType)
	inRun := func(i int) bool {
		f := parent.FieldByIndex(i)
		return f != nil && f.IsBitfield() && f.ValueBits() > 0
	}
	if !ok || !inRun(field.Index()) {
		return 0, 0
	}
	first, last := field.Index(), field.Index()
	for first > 0 && inRun(first-1) {
		first--
	}
	for last+1 < parent.NumFields() && inRun(last+1) {
		last++
	}
	bytes := func(i int) (start, end int64) {
		f := parent.FieldByIndex(i)
		start, bits := fieldPlace(f, f.Offset())
		return start, start + (int64(bits.Shift)+int64(bits.Width)+7)/8
	}
	runStart, _ := bytes(first)
	_, runEnd := bytes(last)
	start, end := bytes(field.Index())
	return start - runStart, runEnd - end
}
