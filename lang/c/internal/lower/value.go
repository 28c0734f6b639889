package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
)

// value is a C expression as far as it has been evaluated: a scalar, a place in
// memory not yet read, a register variable not yet read, or nothing if it is
// void. A function is the scalar that is its address.
type value struct {
	ctype    cc.Type
	scalar   *lang.Expr
	place    *lang.Place
	variable *variable
	pos      lang.Pos
	// qualifiers is set for an lvalue that an expression names. An initializer names
	// none, so its stores are never atomic.
	qualifiers declared.Qualifiers
}

func objectValue(t cc.Type, base *lang.Expr, object *lang.Object, pos lang.Pos) value {
	return value{ctype: t, pos: pos, place: &lang.Place{Base: base, Offset: constant(lang.I64, 0), Object: object}}
}

// number is e as a value of its own arithmetic type.
func (b *builder) number(e *lang.Expr, pos lang.Pos) value {
	return value{ctype: b.ctype(e.Type), scalar: e, pos: pos}
}

func (b *builder) void(pos lang.Pos) value { return value{ctype: b.unit.AST.Void, pos: pos} }

// part is what lies offset bytes into the place v.
func (b *builder) part(v value, t cc.Type, offset *lang.Expr, bits lang.Bits) value {
	place := *v.place
	place.Bits = bits
	switch {
	case place.Offset.Op == lang.Const && place.Offset.Value == 0:
		place.Offset = offset
	case offset.Op != lang.Const || offset.Value != 0:
		place.Offset = b.operate(lang.Add, lang.I64, place.Offset, offset, v.pos)
	}
	return value{ctype: t, place: &place, pos: v.pos}
}

// read gives the value of v, with arrays and functions decayed to pointers. A
// struct or union stays a place.
func (b *builder) read(v value) value {
	switch kind := v.ctype.Kind(); {
	case kind == cc.Array:
		return value{ctype: v.ctype.(*cc.ArrayType).Elem().Pointer(), scalar: b.address(v), pos: v.pos}
	case kind == cc.Function:
		return value{ctype: v.ctype.Pointer(), scalar: v.scalar, pos: v.pos}
	case kind == cc.Void:
		return b.void(v.pos)
	case v.variable != nil:
		b.needWritten(v.variable, v.pos)
		return value{ctype: v.ctype, scalar: v.variable.reg, pos: v.pos}
	case v.place != nil && !isAggregate(v.ctype):
		if e := b.input(v); e != nil {
			return b.fieldValue(v, e)
		}
		place := b.access(v)
		return b.fieldValue(v, b.compute(place.Type, lang.Instr{Action: lang.Load, Place: place, Pos: v.pos}))
	}
	return v
}

// needWritten fails unless a register variable has a value, or else gives it any.
func (b *builder) needWritten(v *variable, pos lang.Pos) {
	if !b.prog.Semantics.UnsetIsInput {
		b.emit(lang.Instr{Action: lang.Check, Fault: lang.Uninitialized, Args: []*lang.Expr{v.written}, Pos: pos})
		return
	}
	unset, done := b.newBlock(), b.newBlock()
	b.branch(v.written, done, unset)
	b.block = unset
	b.write(v.lvalue(pos), b.anyValue(v.ctype, pos))
	b.continueAt(done)
}

// fieldValue is e as the value of the lvalue v. A bit-field that fits in an int
// is promoted to one, whatever its declared type.
func (b *builder) fieldValue(v value, e *lang.Expr) value {
	if v.place != nil && v.place.Bits.Width > 0 && v.place.Bits.Width < 32 {
		return b.number(b.cast(e, lang.I32, v.pos), v.pos)
	}
	return value{ctype: v.ctype, scalar: e, pos: v.pos}
}

// access is the place of the scalar lvalue v.
func (b *builder) access(v value) *lang.Place {
	if v.place == nil {
		refuse(v.pos, "this expression cannot be assigned")
	}
	place := *v.place
	place.Type = b.scalar(v.ctype, v.pos)
	place.Atomic = v.qualifiers.Has(declared.Atomic)
	switch {
	case !v.qualifiers.Has(declared.SignalAtomic) || b.system == lang.ARINC653:
	case b.system == lang.POSIX && !b.usesModel("pthread_create") && !b.usesModel("thrd_create"):
		place.Atomic = true // only handlers can come between, which an analyzer cannot tell from threads
	default:
		place.SignalAtomic = true
	}
	return &place
}

// scalarOf reads v, which must have a scalar value.
func (b *builder) scalarOf(v value) *lang.Expr {
	if v = b.read(v); v.scalar == nil {
		b.scalar(v.ctype, v.pos) // says why not
	}
	return v.scalar
}

// address takes the address of the lvalue v.
func (b *builder) address(v value) *lang.Expr {
	switch {
	case v.ctype.Kind() == cc.Function:
		return v.scalar
	case v.place == nil || v.place.Bits.Width > 0:
		refuse(v.pos, "this expression has no address")
	case v.place.Object != nil:
		v.place.Object.Escapes = true
	}
	return b.advance(v.place.Base, v.place.Offset, 1, v.pos)
}

// write stores e, which has the type of the scalar lvalue v.
func (b *builder) write(v value, e *lang.Expr) {
	if v.place != nil && b.isDevice(v) {
		b.pin(e, v.pos)
		return
	}
	if v.variable == nil {
		b.emit(lang.Instr{Action: lang.Store, Place: b.access(v), Args: []*lang.Expr{e}, Pos: v.pos})
		return
	}
	b.assign(v.variable.reg, e, v.pos)
	b.assign(v.variable.written, truth(true), v.pos)
	b.assignments++
}

// stored is what a read of the lvalue v gives after e was written to it.
func (b *builder) stored(v value, e *lang.Expr) value {
	if v.variable != nil {
		return value{ctype: v.ctype, scalar: v.variable.reg, pos: v.pos}
	}
	if width := int(v.place.Bits.Width); width > 0 && width < 8*e.Type.Size() {
		op := func(op lang.Op, x *lang.Expr, y uint64) *lang.Expr {
			return b.operate(op, x.Type, x, constant(x.Type, y), v.pos)
		}
		if e = op(lang.And, e, 1<<width-1); e.Type.IsSigned() {
			e = op(lang.Sub, op(lang.Xor, e, 1<<(width-1)), 1<<(width-1))
		}
	}
	return b.fieldValue(v, e)
}

// keepPlace is keep for the address of an lvalue.
func (b *builder) keepPlace(at mark, v value) value {
	if v.place != nil {
		place := *v.place
		place.Offset = b.keep(at, place.Offset, v.pos)
		place.Base = b.keep(at, place.Base, v.pos)
		v.place = &place
	}
	return v
}

// pinPlace is pin for the address of an lvalue.
func (b *builder) pinPlace(v value) value {
	if v.place != nil {
		place := *v.place
		place.Base = b.pin(place.Base, v.pos)
		place.Offset = b.pin(place.Offset, v.pos)
		v.place = &place
	}
	return v
}

// copyAggregate assigns a struct or union: one read of all of it, then one
// write. It goes by way of a private object, unless one side is a temporary
// that no other thread can know of yet.
func (b *builder) copyAggregate(to, from value, direct bool) {
	if from.place == nil || from.ctype.Size() != to.ctype.Size() {
		refuse(from.pos, "a %s cannot be assigned to a %s", from.ctype, to.ctype)
	}
	copyOnce := func(to, from value, pos lang.Pos) {
		place := *to.place
		place.Atomic, place.Buffered = (to.qualifiers | from.qualifiers).Has(declared.Atomic), place.Buffered || from.place.Buffered
		b.emit(lang.Instr{Action: lang.Copy, Place: &place, From: from.place, Shape: b.shape(to.ctype, to.pos), Pos: pos})
	}
	if b.prog.Semantics.UnsetIsInput {
		b.assumption("a copy of unset memory is an input of its own")
	}
	if direct {
		copyOnce(to, from, from.pos)
		return
	}
	to = b.pinPlace(to)
	b.openScope(to.pos)
	buffer := b.temporary(to.ctype, to.pos)
	copyOnce(buffer, from, from.pos)
	copyOnce(to, buffer, to.pos)
	b.closeScope(to.pos)
}

// snapshot reads the aggregate v into a new temporary.
func (b *builder) snapshot(v value) value {
	copied := b.temporary(v.ctype, v.pos)
	b.copyAggregate(copied, v, true)
	return copied
}

// discard evaluates what is left of v only for its accesses and failures.
func (b *builder) discard(v value) {
	switch {
	case v.variable != nil: // `(void)unused;` is not a read
	case v.place != nil && (isAggregate(v.ctype) || v.ctype.Kind() == cc.Void):
		b.pinPlace(v)
	case v.ctype.Kind() != cc.Void:
		b.pin(b.scalarOf(v), v.pos)
	}
}
