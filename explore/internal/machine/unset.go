package machine

import (
	"bytes"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Static memory starts written, and so has no masks. A copy can still bring unwritten
// bits there. The object's masks are then the contents of an entry among the objects
// made at run time, at the object's own address, for as long as any of them is set.

func anySet(masks []byte) bool { return bytes.Count(masks, []byte{0}) < len(masks) }

// staticMasks returns that entry, or nil.
func (k *kernel) staticMasks(object *objectInfo) *dynamic {
	for i := 0; i < len(k.objects) && k.objects[i].address <= object.Address; i++ {
		if k.objects[i].info == object {
			return &k.objects[i]
		}
	}
	return nil
}

// expectUnset makes sure that s has masks, if any of those to be put there is set. The
// other objects keep their places in the kernel's old list, where spans may point.
func (m *Machine) expectUnset(s *span, masks []byte) {
	k := &m.work
	if s.dynamic != nil || !anySet(masks) || k.staticMasks(s.info) != nil {
		return
	}
	at, _ := k.findDynamic(s.address)
	k.objects = slices.Insert(slices.Clip(k.objects), at, dynamic{address: s.address, info: s.info, owner: nobody, size: s.size, contents: m.scratch(s.size)})
}

// dropClearMasks removes the entries that say nothing any more, so that equal states
// have equal bytes.
func (k *kernel) dropClearMasks() {
	if len(k.objects) > 0 && k.objects[0].address < lang.DynamicBase {
		k.objects = slices.DeleteFunc(k.objects, func(d dynamic) bool {
			return d.address < lang.DynamicBase && d.encoded == nil && !anySet(d.contents)
		})
	}
}

// chooseUnset gives any value to the unwritten bits that a load is about to read. They
// keep it. It returns false if the move must end first.
func (m *Machine) chooseUnset(o *op, s *span) bool {
	place := o.in.Place
	_, masks := m.view(s)
	unset := getBytes(masks) & fieldMask(place.Bits)
	if unset == 0 || m.hasBuffered(s) {
		return true
	}
	if !m.mayProceed() {
		return false
	}
	lo, hi := limits(place.Type)
	if width := place.Bits.Width; width > 0 {
		lo, hi = 0, 1<<width-1
	}
	v, ok := m.pickFrom(o, sampleKey{m.pc, place.Type, lo, hi}, maxTypeRange)
	if ok {
		data, masks := m.edit(s)
		putBits(data, v<<place.Bits.Shift, unset)
		putBits(masks, 0, unset)
		m.recordValue(report.Chooses, o, place.Type, v)
	}
	return ok
}
