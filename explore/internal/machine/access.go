package machine

import (
	"encoding/binary"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// region is an object that exists.
type region struct {
	info    *objectInfo
	dynamic *dynamic // nil if it is static
	address uint64
	size    int
}

// regionAt finds the object that has the slot of address.
func (m *Machine) regionAt(address uint64) (region, bool) {
	if slot := address / lang.SlotSize; slot < uint64(len(m.slots)) {
		if info := m.slots[slot].object; info != nil {
			return region{info: info, address: info.Address, size: int(info.Shape.Size)}, true
		}
	} else if i, ok := m.work.findDynamic(address); ok {
		d := &m.work.objects[i]
		return region{d.info, d, d.address, d.size}, true
	}
	return region{}, false
}

// span is the bytes that an access touches.
type span struct {
	region
	offset, length int
}

func (s *span) start() uint64 { return s.address + uint64(s.offset) }

// resolve finds length bytes at place. After a fault, s is not set.
func (m *Machine) resolve(o *op, place *lang.Place, length int, s *span) {
	var r region
	var offset uint64
	if place.Base.Op == lang.ObjectAddr && place.Object == place.Base.Object {
		r, offset = region{info: &m.objects[place.Object.ID], address: place.Object.Address, size: int(place.Object.Shape.Size)}, m.operand(place.Offset)
	} else {
		var ok bool
		base := m.operand(place.Base)
		offset = m.operand(place.Offset)
		if r, ok = m.regionAt(base); !ok || place.Object == nil && !r.info.Escapes {
			m.fail(lang.InvalidPointer, &o.in.Pos)
			return
		}
		offset += base - r.address
	}
	switch {
	case offset > uint64(r.size) || length > r.size-int(offset):
		m.fail(lang.OutOfBounds, &o.in.Pos)
	case r.info.ReadOnly && place == o.in.Place && writes(o.action) && o.action != lang.Scramble:
		m.fail(lang.InvalidPointer, &o.in.Pos)
	default:
		s.region, s.offset, s.length = r, int(offset), length
	}
}

// target is what an access op is about to touch.
type target struct {
	span
	from span // the source of a copy
	// filling is what a scramble writes, over and over, unless it is intact.
	filling uint64
	intact  bool
}

// aim resolves the places of an access op.
func (m *Machine) aim(o *op, t *target) {
	switch in := o.in; o.action {
	case lang.Load, lang.Store:
		length := in.Place.Type.Size()
		if bits := in.Place.Bits; bits.Width > 0 {
			length = (int(bits.Shift) + int(bits.Width) + 7) / 8
		}
		m.resolve(o, in.Place, length, &t.span)
	case lang.Release:
		t.region, _ = m.regionAt(m.eval(in.Args[0]))
	case lang.AtomicBegin:
		m.resolve(o, in.From, int(in.Shape.Size), &t.span)
	case lang.Free:
		address := m.eval(in.Args[0])
		if r, ok := m.regionAt(address); ok && r.address == address && r.info.Storage == lang.Heap {
			t.region, t.length = r, r.size
		}
	default:
		if m.resolve(o, in.Place, int(in.Shape.Size), &t.span); in.From != nil {
			m.resolve(o, in.From, int(in.Shape.Size), &t.from)
		}
		if in.Lenient && t.info != nil && (t.info.Repeats || t.info.Shape.Elem != nil) {
			t.length = t.size - t.offset
		}
	}
}

// shared returns the part of t that other threads may know of, or nil, and
// whether the op writes it.
func (t *target) shared(o *op) (s *span, written bool) {
	switch from := t.from.info; {
	case from != nil && !from.ReadOnly && (from.Escapes || from.Storage == lang.Static):
		if from.shared { // the other side of the copy is private
			return &t.from, false
		}
	case t.info != nil && t.info.shared:
		return &t.span, o.action != lang.Load && (o.action != lang.AtomicBegin || !o.in.Lenient)
	}
	return nil, false
}

// view returns the bytes of s and their masks of unwritten bits, or nil for the
// masks if there are none.
func (m *Machine) view(s *span) (data, masks []byte) {
	if s.dynamic == nil && s.info.fixed == nil {
		m.noteRead(s.info.offset+s.offset, s.length)
	}
	return m.bytesOf(s)
}

func (m *Machine) bytesOf(s *span) (data, masks []byte) {
	switch d := s.dynamic; {
	case d != nil && len(d.contents) > d.size:
		return d.contents[s.offset:][:s.length], d.contents[d.size+s.offset:][:s.length]
	case d != nil:
		return d.contents[s.offset:][:s.length], nil
	case s.info.fixed != nil:
		return s.info.fixed[s.offset:][:s.length], nil
	}
	if d := m.work.staticMasks(s.info); d != nil {
		masks = d.contents[s.offset:][:s.length]
	}
	return m.memory.levels[0][s.info.offset+s.offset:][:s.length], masks
}

// edit is view for bytes that are about to be written.
func (m *Machine) edit(s *span) (data, masks []byte) {
	m.overwrite(s)
	return m.view(s)
}

// overwrite is edit for a caller that sets every bit, and looks at none.
func (m *Machine) overwrite(s *span) (data, masks []byte) {
	if s.dynamic != nil {
		m.own(s.dynamic)
	} else {
		m.memory.touch(s.info.offset+s.offset, s.length)
		m.noteWrite(s.info.offset+s.offset, s.length)
		if d := m.work.staticMasks(s.info); d != nil {
			m.own(d)
		}
	}
	return m.bytesOf(s)
}

func getBytes(b []byte) (v uint64) {
	switch len(b) {
	case 1:
		return uint64(b[0])
	case 4:
		return uint64(binary.LittleEndian.Uint32(b))
	case 8:
		return binary.LittleEndian.Uint64(b)
	}
	for i, c := range b {
		v |= uint64(c) << (8 * i)
	}
	return v
}

// putBits sets the bits of b that mask selects to those of v.
func putBits(b []byte, v, mask uint64) {
	for i := range b {
		b[i] = b[i]&^byte(mask) | byte(v&mask)
		v, mask = v>>8, mask>>8
	}
}

func fieldMask(bits lang.Bits) uint64 {
	if bits.Width == 0 {
		return ^uint64(0)
	}
	return (uint64(1)<<bits.Width - 1) << bits.Shift
}

func (m *Machine) load(o *op, s *span) uint64 {
	data, masks := m.view(s)
	place := o.in.Place
	if masks != nil && getBytes(masks)&fieldMask(place.Bits) != 0 {
		if !m.prog.Semantics.UnsetIsInput {
			return m.fail(lang.Uninitialized, &o.in.Pos)
		}
		m.cut(o, "unset memory is read from a store buffer, and only zero is tried")
	}
	v := getBytes(data)
	if bits := place.Bits; bits.Width > 0 {
		if v <<= 64 - bits.Width - bits.Shift; place.Type.IsSigned() {
			return uint64(int64(v) >> (64 - bits.Width))
		}
		return v >> (64 - bits.Width)
	}
	return wrap(place.Type, v)
}

// transfer carries out an access op that has been aimed, unless it fails. It
// returns the scalar read or written.
func (m *Machine) transfer(o *op, t *target) (v uint64) {
	switch o.action {
	case lang.Load:
		if v = m.load(o, &t.span); m.fault == "" {
			m.regs[o.dst] = v
		}
	case lang.Store:
		if v = m.operand(o.in.Args[0]); m.fault == "" {
			bits := o.in.Place.Bits
			if bits.Width > 0 {
				m.view(&t.span) // the other bits are kept
			}
			data, masks := m.overwrite(&t.span)
			putBits(data, v<<bits.Shift, fieldMask(bits))
			putBits(masks, 0, fieldMask(bits))
		}
	case lang.Copy:
		source, sourceMasks := m.view(&t.from)
		m.expectUnset(&t.span, sourceMasks)
		data, masks := m.edit(&t.span)
		copy(data, source)
		clear(masks[copy(masks, sourceMasks):])
	case lang.Zero, lang.Forget:
		data, masks := m.edit(&t.span)
		clear(data)
		fill(masks, flag(o.action == lang.Forget, 0xff))
	case lang.Scramble:
		data, masks := m.edit(&t.span)
		for i := 0; i < len(data) && !t.intact; i++ {
			data[i] = byte(t.filling >> (8 * (i % o.in.Place.Type.Size())))
		}
		clear(masks)
	case lang.Release:
		m.remove(t.region)
	}
	return v
}

func (m *Machine) remove(r region) {
	if r.dynamic != nil {
		m.work.forgetObject(r.dynamic)
		i, _ := m.work.findDynamic(r.address)
		m.work.objects = slices.Delete(m.work.objects, i, i+1)
	}
}
