package machine

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// DefaultMaxBuffer is the number of stores that a thread's buffer holds, unless
// the configuration says otherwise.
const DefaultMaxBuffer = 8

// delayed is a store that only its own thread can see yet. A kernel lists them
// by thread, and each thread's from the oldest.
type delayed struct {
	thread  uint8
	address uint64
	bits    lang.Bits
	// data and masks are as view gives them, and are never changed.
	data, masks []byte
}

func (d *delayed) end() uint64 { return d.address + uint64(len(d.data)) }

// buffer returns where the stores of thread t begin and end in k.stores.
func (k *kernel) buffer(t int) (from, to int) {
	for from < len(k.stores) && int(k.stores[from].thread) < t {
		from++
	}
	for to = from; to < len(k.stores) && int(k.stores[to].thread) == t; {
		to++
	}
	return from, to
}

// apply writes what d has for the bytes at address over data and masks.
func (d *delayed) apply(address uint64, data, masks []byte) {
	for at := max(address, d.address); at < min(address+uint64(len(data)), d.end()); at++ {
		i, j, field := at-address, at-d.address, byte(0xff)
		if d.bits.Width > 0 {
			field = byte(fieldMask(d.bits) >> (8 * j))
		}
		data[i] = data[i]&^field | d.data[j]&field
		if masks != nil {
			masks[i] = masks[i]&^field | d.masks[j]&field
		}
	}
}

// hasBuffered reports whether the running thread's buffer has a store to any of s.
func (m *Machine) hasBuffered(s *span) bool {
	from, to := m.work.buffer(m.t)
	return slices.ContainsFunc(m.work.stores[from:to], func(d delayed) bool {
		return addresses{d.address, d.end()}.overlaps(addresses{s.start(), s.start() + uint64(s.length)})
	})
}

// commit makes the store at index i visible to all, and returns its bytes.
func (m *Machine) commit(i int) span {
	d := m.work.stores[i]
	m.work.stores = slices.Delete(m.work.stores, i, i+1)
	r, _ := m.regionAt(d.address)
	s := span{r, int(d.address - r.address), len(d.data)}
	m.expectUnset(&s, d.masks)
	data, masks := m.edit(&s)
	d.apply(d.address, data, masks)
	return s
}

// drain empties the buffer of thread t, as synchronization does.
func (m *Machine) drain(t int) {
	for from, to := m.work.buffer(t); from < to; to-- {
		m.commit(from)
	}
}

// flush is the move that commits one store: the oldest or, under PSO, any that
// has no older one for the same bytes.
func (m *Machine) flush() {
	k := &m.work
	from, to := k.buffer(m.t)
	var room [DefaultMaxBuffer]int
	candidates := append(room[:0], from)
	for i := from + 1; i < to && m.prog.Semantics.Memory == lang.PSO; i++ {
		d := &k.stores[i]
		if !slices.ContainsFunc(k.stores[from:i], func(older delayed) bool { return older.address < d.end() && d.address < older.end() }) {
			candidates = append(candidates, i)
		}
	}
	choice, _ := m.pick(len(candidates))
	bits := k.stores[candidates[choice]].bits
	if s := m.commit(candidates[choice]); m.Recorder != nil {
		m.record(report.Flushes, m.home(m.t), partName(s.info.Object, int64(s.offset), int64(s.length), bits), "")
	}
}

// fences reports whether an access empties the buffer. As on x86, no load does.
func fences(in *lang.Instr) bool {
	return in.Action != lang.Load && in.Place != nil && in.Place.Atomic && !in.Place.Buffered
}

// delays reports whether the op's write goes into the buffer. Nothing can see
// the difference while the thread runs alone, and a model's own objects stand
// for the system's, which synchronizes.
func (m *Machine) delays(o *op, t *target) bool {
	return writes(o.action) && t.info.shared && !t.info.Internal && !fences(o.in) && m.work.depth == 0 && !m.work.booting
}

// hasRoom is false if the op would overfill the buffer.
func (m *Machine) hasRoom(o *op, t *target) bool {
	if from, to := m.work.buffer(m.t); to-from < m.maxBuffer || !m.delays(o, t) {
		return true
	}
	m.cut(o, fmt.Sprintf("a store buffer reached its bound of %s", report.Count(int64(m.maxBuffer), "store")))
	return false
}

// transferWeakly is transfer as the thread sees memory: through its own buffer.
func (m *Machine) transferWeakly(o *op, t *target) uint64 {
	switch {
	case o.action == lang.Release:
		return m.transfer(o, t)
	case fences(o.in):
		m.drain(m.t)
	}
	delays := m.delays(o, t)
	var source, own memento
	if t.from.info != nil && t.from.info.shared {
		source = m.overlay(&t.from)
	}
	if delays || o.action == lang.Load && t.info.fixed == nil {
		own = m.overlay(&t.span)
	}
	v := m.transfer(o, t)
	if delays && m.fault == "" && !t.intact && t.length > 0 {
		written := m.remember(&t.span)
		_, to := m.work.buffer(m.t)
		m.work.stores = slices.Insert(m.work.stores, to, delayed{uint8(m.t), t.start(), o.in.Place.Bits, written.data, written.masks})
	}
	m.restore(&t.span, own)
	m.restore(&t.from, source)
	return v
}

// memento is a copy of the bytes of a span.
type memento struct{ data, masks []byte }

func (m *Machine) remember(s *span) memento {
	data, masks := m.view(s)
	saved := memento{m.scratch(s.length), m.scratch(s.length)}
	copy(saved.data, data)
	copy(saved.masks, masks)
	return saved
}

// overlay lays the thread's buffer over s, and returns what was there.
func (m *Machine) overlay(s *span) memento {
	if s.info.fixed != nil {
		return memento{}
	}
	saved := m.remember(s)
	for from, to := m.work.buffer(m.t); from < to; from++ {
		m.expectUnset(s, m.work.stores[from].masks)
		data, masks := m.edit(s)
		m.work.stores[from].apply(s.start(), data, masks)
	}
	return saved
}

func (m *Machine) restore(s *span, saved memento) {
	if len(saved.data) > 0 {
		data, masks := m.edit(s)
		copy(data, saved.data)
		copy(masks, saved.masks)
	}
}

func (k *kernel) appendStores(out []byte) []byte {
	out = binary.AppendUvarint(out, uint64(len(k.stores)))
	for i := range k.stores {
		d := &k.stores[i]
		out = binary.AppendUvarint(append(out, d.thread, d.bits.Shift, d.bits.Width), d.address)
		out = append(append(binary.AppendUvarint(out, uint64(len(d.data))), d.data...), d.masks...)
	}
	return out
}

func (k *kernel) readStores(r *reader) {
	for range r.number() {
		d := delayed{thread: r.byte(), bits: lang.Bits{Shift: r.byte(), Width: r.byte()}, address: r.number()}
		length := int(r.number())
		d.data, d.masks = r.bytes(length), r.bytes(length)
		k.stores = append(k.stores, d)
	}
}
