package machine

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Name is what traces call thread t. A spawned thread goes by its number among
// those that exist, since it keeps no record of its function.
func (m *Machine) Name(t int) string { return m.numberedName(m.Identity(t)) }

func (m *Machine) numberedName(t int) string {
	switch {
	case t >= len(m.declared):
		return fmt.Sprintf("thread#%d", t-len(m.declared)+1)
	case m.declared[t].Instances > 1:
		return fmt.Sprintf("%s[%d]", m.declared[t].Name, m.declared[t].number)
	}
	return m.declared[t].Name
}

// Reach is the event that says where the armed thread t is in the loaded state.
func (m *Machine) Reach(t int) report.Step {
	for _, p := range m.pending {
		if p.thread == t {
			return report.Step{
				Thread: m.Name(t), Action: report.Reaches, Location: location(&m.code[p.pc].in.Pos),
				Subject:  partName(p.object.Object, int64(p.offset), int64(p.length), m.code[p.pc].place().Bits),
				Priority: int(m.base.threads[t].effective), Column: m.code[p.pc].in.Pos.Column,
			}
		}
	}
	return report.Step{}
}

// Describe says what each thread does in the loaded state. The ready ones come
// first, in the order of their queues if there are any.
func (m *Machine) Describe() []report.ThreadState {
	k := &m.base
	order := slices.DeleteFunc(slices.Clone(k.queue), func(t uint8) bool { return !k.threads[t].competes() })
	for t := range k.threads {
		if !slices.Contains(order, uint8(t)) && (m.prog.Init == nil || t != m.initThread() || k.booting) {
			order = append(order, uint8(t))
		}
	}
	states := make([]report.ThreadState, len(order))
	for i, t := range order {
		th := &k.threads[t]
		states[i] = report.ThreadState{Thread: m.Name(int(t)), Status: statusNames[th.status], Priority: int(th.effective), MayRun: th.runnable}
		if th.suspended {
			states[i].Status = "suspended"
		}
		if other := k.awaited(int(t)); other >= 0 {
			states[i].WaitsFor = m.Name(other)
		}
	}
	return states
}

// Snapshots has every thread of the loaded state, by its number.
func (m *Machine) Snapshots() []report.Snapshot {
	k := &m.base
	all := make([]report.Snapshot, len(k.threads))
	for t := range k.threads {
		th := &k.threads[t]
		all[t] = report.Snapshot{Thread: m.Name(t), Status: statusNames[th.status], Priority: int(th.effective)}
		if th.suspended {
			all[t].Status = "suspended"
		}
		if other := k.awaited(t); other >= 0 && other < len(all) {
			all[t].WaitsFor = m.Name(other)
		}
	}
	m.work.objects = append(m.work.objects[:0], k.objects...) // for regionAt
	for _, h := range k.holds {
		if r, ok := m.regionAt(h.mutex); ok && int(h.owner) < len(all) {
			all[h.owner].Holds = append(all[h.owner].Holds, outerName(r.info.Object, int64(h.mutex-r.address)))
		}
	}
	for t, snapshot := range slices.Clone(all) {
		all[m.Identity(t)] = snapshot
	}
	return all
}

var statusNames = [...]string{
	dormant: "dormant", ready: "ready", asleep: "asleep", locking: "waiting", joining: "waiting", parked: "waiting", done: "done",
}

func (m *Machine) event(action string, pos *lang.Pos, subject, value string) report.Step {
	return report.Step{
		Thread: m.Name(m.t), Action: action, Location: location(pos), Subject: subject, Value: value,
		Priority: int(m.base.threads[m.t].effective), Column: pos.Column,
	}
}

func (m *Machine) record(action string, pos *lang.Pos, subject, value string) {
	if m.Recorder == nil {
		return
	}
	event := m.event(action, pos, subject, value)
	for _, earlier := range m.deferred[m.Identity(m.t)] {
		earlier.Priority = event.Priority
		m.Recorder(earlier)
	}
	delete(m.deferred, m.Identity(m.t))
	m.Recorder(event)
}

// home is where thread t is declared or, if it was spawned, its function.
func (m *Machine) home(t int) *lang.Pos {
	if t < len(m.declared) && m.declared[t].Pos.Line > 0 {
		return &m.declared[t].Pos
	}
	return &m.code[m.base.threads[t].pc].fn.Pos
}

// recordScheduling records an event that no instruction makes.
func (m *Machine) recordScheduling(action string) { m.record(action, m.home(m.t), "", "") }

func (m *Machine) recordPrimitive(o *op) {
	subject := ""
	if o.in.Thread != nil {
		subject = o.in.Thread.Name
	}
	if m.Recorder != nil {
		m.record(o.action.String(), &o.in.Pos, subject, "")
	}
}

func (m *Machine) recordValue(action string, o *op, t lang.Type, v uint64) {
	if m.Recorder != nil {
		m.record(action, &o.in.Pos, "", formatNumber(t, v))
	}
}

func (m *Machine) recordThread(action string, o *op, t int) {
	if m.Recorder != nil {
		m.record(action, &o.in.Pos, m.Name(t), "")
	}
}

func (m *Machine) recordMutex(action string, o *op, mutex uint64, heir int) {
	if m.Recorder == nil {
		return
	}
	r, _ := m.regionAt(mutex)
	value := ""
	if heir != nobody {
		value = m.Name(heir)
	} else if o.dst != lang.NoReg && action != report.Waits {
		value = formatNumber(lang.I32, m.regs[o.dst])
	}
	m.record(action, &o.in.Pos, outerName(r.info.Object, int64(mutex-r.address)), value)
}

// Releases is the action of the event that a shared local variable ends.
const Releases = "release"

func (m *Machine) recordAccess(o *op, s *span, written bool, v uint64, isolated bool) {
	// A model's own bookkeeping would drown the trace. Within an atomic section,
	// its place in the execution is fixed without it.
	if s.info.Internal && m.work.depth > 0 {
		return
	}
	if o.action == lang.Release {
		m.record(Releases, &o.in.Pos, s.info.Name, "")
		return
	}
	action, value := report.Reads, ""
	if written {
		action = report.Writes
	}
	if t := o.in.Place.Type; o.action == lang.Load || o.action == lang.Store {
		value = m.formatValue(t, v)
	}
	subject := partName(s.info.Object, int64(s.offset), int64(s.length), o.in.Place.Bits)
	if !isolated || !m.statements {
		m.record(action, &o.in.Pos, subject, value)
		return
	}
	// The move may end within this statement, which a trace must show in one piece.
	if m.deferred == nil {
		m.deferred = map[int][]report.Step{}
	}
	m.deferred[m.Identity(m.t)] = append(m.deferred[m.Identity(m.t)], m.event(action, &o.in.Pos, subject, value))
}

func formatNumber(t lang.Type, v uint64) string {
	switch {
	case t.IsFloat():
		return strconv.FormatFloat(toFloat(t, v), 'g', -1, 8*t.Size())
	case t.IsSigned():
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatUint(v, 10)
}

// formatValue names what a value of a pointer's width points to, if anything.
func (m *Machine) formatValue(t lang.Type, v uint64) string {
	if t == m.prog.Semantics.DataModel.Pointer() {
		if r, ok := m.regionAt(v); ok && r.info.Escapes && v-r.address <= uint64(r.size) {
			return "&" + outerName(r.info.Object, int64(v-r.address))
		}
		if fn := m.functionAt(v); fn != nil {
			return "&" + fn.Name
		}
	}
	return formatNumber(t, v)
}

// outerName names the outermost part of object that starts at offset and is not
// an array.
func outerName(object *lang.Object, offset int64) string {
	return descend(object, offset, lang.Bits{}, func(s *lang.Shape, offset int64) bool { return offset == 0 && s.Elem == nil })
}

// partName names the part of object that an access of size bytes touches.
func partName(object *lang.Object, offset, size int64, bits lang.Bits) string {
	return descend(object, offset, bits, func(s *lang.Shape, offset int64) bool {
		return offset == 0 && s.Size <= size && s.Elem == nil && bits.Width == 0 || offset == 0 && s.Size == size && size > 8
	})
}

func descend(object *lang.Object, offset int64, bits lang.Bits, arrived func(*lang.Shape, int64) bool) string {
	name, shape := object.Name, object.Shape
	if object.Repeats {
		shape = &lang.Shape{Size: -1, Elem: shape}
	}
	for shape != nil && !arrived(shape, offset) {
		if shape.Elem != nil && shape.Elem.Size > 0 {
			name += fmt.Sprintf("[%d]", offset/shape.Elem.Size)
			shape, offset = shape.Elem, offset%shape.Elem.Size
			continue
		}
		fields := shape.Fields
		shape = nil
		for _, f := range fields {
			if offset >= f.Offset && offset < f.Offset+f.Shape.Size && (f.Bits.Width == 0 || f.Bits == bits && f.Offset == offset) {
				if shape, offset = f.Shape, offset-f.Offset; f.Name != "" {
					name += "." + f.Name
				}
				break
			}
		}
	}
	if offset != 0 {
		name += fmt.Sprintf("+%d", offset)
	}
	return name
}
