package declared

import (
	"cmp"
	"slices"

	"modernc.org/cc/v4"
)

// The parser lets an alignment leak from a type to a pointer to it, and drops one in some
// places. Its offsets are in every constant that it has folded, so they cannot be mended.
// They are computed again here, and a struct that has others is refused.

// HiddenAligned is the attribute aligned, under a name that the parser ignores.
const HiddenAligned = "sc_aligned"

// layoutAttributes gives the greatest alignment that the lists ask for, or 0.
func layoutAttributes(lists ...*cc.AttributeSpecifierList) (align int64, packed bool) {
	const greatestOnX86 = 16
	for name, v := range attributes(lists...) {
		switch {
		case name == "packed":
			packed = true
		case name != "aligned" && name != HiddenAligned:
		case v.ArgumentExpressionList == nil:
			align = max(align, greatestOnX86)
		default:
			align = max(align, integer(v.ArgumentExpressionList.AssignmentExpression.Value()))
		}
	}
	return align, packed
}

func integer(v cc.Value) int64 {
	switch v := v.(type) {
	case cc.Int64Value:
		return int64(v)
	case cc.UInt64Value:
		return int64(v)
	}
	return 0
}

// alignment is that of a member of the type, by GCC's rules.
func (x *Index) alignment(t cc.Type, ours *Type) (align int64) {
	switch kind := t.Kind(); {
	case ours != nil && ours.align > 0:
		align = ours.align
	case kind == cc.Array:
		elem := t.(*cc.ArrayType).Elem()
		if _, isRecord := elem.(record); isRecord && ours.Qualifiers().Has(Atomic) && ours.Pointee().align == 0 {
			return x.recordAlignment(elem) // GCC makes the array first, and qualifies it then
		}
		return x.alignment(elem, ours.Pointee())
	case kind == cc.Enum:
		align = x.alignment(t.(*cc.EnumType).UnderlyingType(), nil)
	case kind == cc.Struct || kind == cc.Union:
		align = x.recordAlignment(t)
	default:
		align = int64(x.ast.ABI.Types[kind].FieldAlign)
	}
	if size := t.Size(); ours.Qualifiers().Has(Atomic) && t.Kind() != cc.Array && size <= 16 && size&(size-1) == 0 {
		return max(align, size)
	}
	return align
}

// record is a struct or a union.
type record interface {
	cc.Type
	NumFields() int
	FieldByIndex(int) *cc.Field
}

// recordAlignment is that of the record as it was defined, before any typedef.
func (x *Index) recordAlignment(t cc.Type) int64 {
	if r, ok := t.(record); ok && r.NumFields() > 0 && r.FieldByIndex(0) != nil && r.FieldByIndex(0).ParentType() != nil {
		t = r.FieldByIndex(0).ParentType()
	}
	return cmp.Or(x.alignments[t], int64(t.FieldAlign()))
}

// memberAlignment leaves out the type's own if the member is packed.
func (x *Index) memberAlignment(f *cc.Field, packed bool) int64 {
	asked, packedItself := layoutAttributes(x.attributeLists(f.Declarator())...)
	if e := x.entries[f.Declarator()]; e != nil {
		for _, n := range e.specifiers.alignas {
			if n.TypeName != nil {
				asked = max(asked, x.alignment(n.TypeName.Type(), x.named(n.TypeName)))
			} else {
				asked = max(asked, integer(n.ConstantExpression.Value()))
			}
		}
	}
	if packed || packedItself {
		return max(asked, 1)
	}
	return max(asked, x.alignment(f.Type(), x.Declarator(f.Declarator())))
}

// misplaced reports whether the parser has laid out the record otherwise than GCC.
// It trusts the places of bit-fields.
func (x *Index) misplaced(n *cc.StructOrUnionSpecifier) bool {
	t, ok := n.Type().(record)
	if !ok { // it was never checked, as in an association that is not chosen
		return false
	}
	whole, packed := layoutAttributes(n.AttributeSpecifierList, n.AttributeSpecifierList2)
	up := func(offset, align int64) int64 { return (offset + align - 1) / align * align }
	end, atomic := int64(0), false
	for i := range t.NumFields() {
		f := t.FieldByIndex(i)
		if f.IsBitfield() {
			if end = max(end, f.Offset()+(int64(f.OffsetBits())+f.ValueBits()+7)/8); f.Name() != "" {
				whole = max(whole, x.memberAlignment(f, packed))
			}
			continue
		}
		align := max(x.memberAlignment(f, packed), 1)
		if t.Kind() == cc.Struct && f.Offset() != up(end, align) {
			return true
		}
		atomic = atomic || x.Declarator(f.Declarator()).Qualifiers().Has(Atomic)
		whole, end = max(whole, align), max(end, f.Offset()+max(f.Type().Size(), 0))
	}
	// On 32-bit x86, a record of one atomic long long is placed as a plain long long is.
	if x.alignments[t] = max(whole, 1); t.Size() == 8 && atomic {
		x.alignments[t] = min(whole, int64(x.ast.ABI.Types[cc.LongLong].FieldAlign))
	}
	return up(end, max(whole, 1)) != t.Size()
}

// CheckLayouts returns the first struct or union whose layout would be wrong, or nil. It
// does not know #pragma pack.
func (x *Index) CheckLayouts() cc.Node {
	if !x.aligns {
		return nil
	}
	// A record ends after those that it holds.
	slices.SortFunc(x.records, func(a, b *cc.StructOrUnionSpecifier) int { return a.Token3.Seq() - b.Token3.Seq() })
	x.alignments = map[cc.Type]int64{}
	for _, n := range x.records {
		if x.misplaced(n) {
			return n.StructOrUnion
		}
	}
	return nil
}
