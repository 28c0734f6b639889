package machine

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

const (
	// The slot before stays empty: its first address is a common mask.
	firstSlot = lang.DynamicBase/lang.SlotSize + 1
	// Each thread has slots of its own to try first, so that its addresses do
	// not depend on what the others have done.
	ownSlots    = 32
	commonSlots = firstSlot + 256*ownSlots
	// The last slot stays empty: small negative numbers look like its addresses.
	endSlot        = 1<<32/lang.SlotSize - 1
	maxDynamicSize = 16 << 20
	// An object's contents go into the table if they are larger than this.
	inlineObject = 24
)

// dynamic is an object made at run time.
type dynamic struct {
	address uint64
	info    *objectInfo
	owner   uint8 // nobody, for the heap
	size    int
	// contents is the bytes and then, unless all were written, as many masks of
	// the bits that were not. It belongs to the loaded state while encoded is set.
	contents []byte
	encoded  []byte
}

func (m *Machine) appendObject(out []byte, d *dynamic) []byte {
	if d.encoded != nil {
		return append(out, d.encoded...)
	}
	contents := d.contents
	if !anySet(contents[d.size:]) {
		contents = contents[:d.size]
	}
	out = binary.AppendUvarint(out, d.address/lang.SlotSize-firstSlot)
	out = append(binary.AppendUvarint(out, uint64(d.info.ID)), d.owner)
	out = binary.AppendUvarint(out, uint64(d.size)<<1|uint64(flag(len(contents) > d.size, 1)))
	if len(contents) > inlineObject {
		return binary.LittleEndian.AppendUint32(out, m.memory.intern(contents))
	}
	return append(out, contents...)
}

func (m *Machine) readObject(r *reader) dynamic {
	start := *r
	d := dynamic{address: (r.number() + firstSlot) * lang.SlotSize, info: &m.objects[r.number()], owner: r.byte()}
	header := r.number()
	d.size = int(header >> 1)
	if length := d.size << (header & 1); length > inlineObject {
		d.contents = m.memory.chunks.Piece(binary.LittleEndian.Uint32(r.bytes(idSize)))
	} else {
		d.contents = r.bytes(length)
	}
	d.encoded = start[:len(start)-len(*r)]
	return d
}

// scratch returns n zero bytes that last for the move.
func (m *Machine) scratch(n int) []byte {
	if n >= largeScratch {
		m.spend(n)
		return make([]byte, n)
	}
	start := len(m.arena)
	m.arena = append(m.arena, make([]byte, n)...)
	return m.arena[start : start+n : start+n]
}

// own gives d contents that may be written, with their masks.
func (m *Machine) own(d *dynamic) {
	if d.encoded != nil {
		contents := m.scratch(2 * d.size)
		copy(contents, d.contents)
		d.contents, d.encoded = contents, nil
	}
}

func (d *dynamic) lastSlot() uint64 { return (d.address + uint64(d.size)) / lang.SlotSize }

// findDynamic returns the index of the first object that does not end before
// the slot of address, and whether that object has the slot.
func (k *kernel) findDynamic(address uint64) (int, bool) {
	slot := address / lang.SlotSize
	lo, hi := 0, len(k.objects)
	for lo < hi {
		if mid := (lo + hi) / 2; k.objects[mid].lastSlot() < slot {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo, lo < len(k.objects) && k.objects[lo].address/lang.SlotSize <= slot
}

var noRoom = fmt.Sprintf("an allocation is past the limits of %d MiB for one object and %d objects", maxDynamicSize>>20, endSlot-commonSlots)

// allocate makes an object whose bytes are zero, and returns it. It returns nil
// if that is past a limit.
func (m *Machine) allocate(o *op, size uint64, written bool) *dynamic {
	info, slot := &m.objects[o.in.Object.ID], uint64(0)
	if size <= maxDynamicSize {
		slot = m.freeSlots(size/lang.SlotSize+1, info.Escapes)
	}
	if slot == 0 {
		return nil
	}
	d := dynamic{address: slot * lang.SlotSize, info: info, owner: uint8(m.t), size: int(size), contents: m.scratch(2 * int(size))}
	if info.Storage == lang.Heap {
		d.owner = nobody
	}
	if !written {
		fill(d.contents[size:], 0xff)
	}
	at, _ := m.work.findDynamic(d.address)
	m.work.objects = slices.Insert(m.work.objects, at, d)
	return &m.work.objects[at]
}

func fill(b []byte, with byte) {
	for i := range b {
		b[i] = with
	}
}

// freeSlots returns the first of count slots that hold no object, or 0. For an
// object that pointers can reach, nothing may still point into them either: a
// dangling pointer must not come back to life.
func (m *Machine) freeSlots(count uint64, reachable bool) uint64 {
	own := firstSlot + uint64(m.t)*ownSlots
	for _, span := range [...][2]uint64{{own, own + ownSlots}, {commonSlots, endSlot}} {
		run := uint64(0)
		for slot := span[0]; slot < span[1]; slot++ {
			if _, taken := m.work.findDynamic(slot * lang.SlotSize); taken || reachable && m.mentioned(slot) {
				run = 0
			} else if run++; run == count {
				return slot + 1 - count
			}
		}
	}
	return 0
}

// mentioned reports whether anything in the state looks like an address in slot.
func (m *Machine) mentioned(slot uint64) bool {
	m.spend(0)
	k, found := &m.work, false
	check := func(v uint64) { found = found || uint32(v)/lang.SlotSize == uint32(slot) || v>>48 == slot }
	for _, r := range m.code[m.pc].liveRegs() {
		check(m.regs[r])
	}
	for _, caller := range m.frames {
		for _, r := range m.code[caller.pc].keptRegs() {
			check(m.stack[caller.regs+int(r)])
		}
	}
	for t := range k.threads {
		if check(k.threads[t].subject); t != m.t && k.threads[t].alive() {
			m.eachSavedValue(&k.threads[t], check)
		}
	}
	for _, h := range k.holds {
		check(h.mutex)
	}
	pattern := [2]byte{byte(slot), byte(slot >> 8)}
	for i := range k.objects {
		found = found || hasPair(k.objects[i].contents[:k.objects[i].size], pattern)
	}
	for i := range k.stores {
		found = found || hasPair(k.stores[i].data, pattern)
	}
	if found {
		return true
	}
	m.noteRead(0, len(m.memory.levels[0]))
	return hasPair(m.memory.levels[0], pattern)
}

// hasPair looks for the second byte first: the other is often zero, like most
// of memory.
func hasPair(in []byte, pair [2]byte) bool {
	for len(in) > 1 {
		i := bytes.IndexByte(in[1:], pair[1])
		if i < 0 {
			break
		}
		if in[i] == pair[0] {
			return true
		}
		in = in[i+1:]
	}
	return false
}

// locate returns the address of the running thread's instance of an object.
func (m *Machine) locate(o *op) uint64 {
	for i := range m.work.objects {
		if d := &m.work.objects[i]; d.info.Object == o.in.Object && int(d.owner) == m.t {
			return d.address
		}
	}
	d := m.allocate(o, uint64(o.in.Object.Shape.Size), true)
	if d == nil {
		return 0
	}
	copy(d.contents, o.in.Object.Init)
	return d.address
}
