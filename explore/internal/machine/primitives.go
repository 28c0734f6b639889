package machine

import (
	"fmt"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// maxAtomicDepth keeps a loop that only opens atomic sections finite.
const maxAtomicDepth = 1000

// primitive runs an op that reads or changes the scheduler's state.
func (m *Machine) primitive(o *op) outcome {
	th := &m.work.threads[m.t]
	if (th.granted || th.expired) && (o.action == lang.Lock || o.action == lang.TryLock) {
		if o.action == lang.TryLock {
			m.set(o, boolean(th.granted))
		}
		th.granted, th.expired = false, false
		return next
	}
	var args [4]uint64
	address := uint64(0)
	if o.in.Place != nil && !th.granted && !th.expired { // a channel may end once its waiters are woken
		address = m.mutex(o)
	}
	for i, arg := range o.in.Args {
		args[i] = m.eval(arg)
	}
	if m.fault != "" {
		return paused
	}
	if m.open = m.open && o.class == query; !m.mayProceed() {
		if r, _ := m.regionAt(address); m.blocksEarly && o.action == lang.Lock && r.dynamic == nil && args[0] <= lang.MaxPriority {
			th.subject = address
		}
		return paused
	}
	// To be the victim of a race, a thread must first rest at the op.
	if m.races && m.begun && o.mayRace() && !m.joined() {
		var t target
		m.aim(o, &t)
		if m.fault = ""; t.info != nil && t.info.shared { // a fault is for the access itself to find
			return paused
		}
	}
	if len(m.work.stores) > 0 && o.action != lang.Free && o.action != lang.Measure {
		if m.choices > 0 && !m.joined() {
			return paused // the op may need the move's choice, and must not drain without it
		}
		m.drain(m.t)
	}
	var result outcome
	m.rivalsKnown = false
	switch {
	case o.action == lang.Wait:
		result = m.wait(o, address)
	case o.action == lang.Wake:
		result = m.wake(o, address, lang.Audience(args[0]), args[1])
	case o.in.Place != nil:
		result = m.onMutex(o, address, args[0], args[1] != 0)
	default:
		result = m.onThreads(o, args)
	}
	if result == next && m.fault == "" {
		m.noticed, m.open = true, m.statements && o.class == query
		m.displaced = m.displaced || o.class != query
		m.yielded = m.yielded || o.class != query && o.action != lang.Lock && o.action != lang.TryLock
		if m.policy.queued && m.work.depth > 0 {
			return m.advanceAndPause() // the queues follow each change of priority
		}
	}
	return result
}

func (m *Machine) advanceAndPause() outcome {
	m.pc++
	return paused
}

func (m *Machine) misuse(o *op) outcome {
	m.fail(lang.ServiceMisuse, &o.in.Pos)
	return paused
}

func (m *Machine) onThreads(o *op, args [4]uint64) outcome {
	k := &m.work
	switch o.action {
	case lang.Yield:
		return m.yield(o)
	case lang.SetPriority:
		if args[0] > lang.MaxPriority {
			return m.misuse(o)
		}
		m.recordValue(o.action.String(), o, lang.I32, args[0])
		k.threads[m.t].priority = int32(args[0])
		return next
	case lang.Mask, lang.Unmask:
		for t, decl := range m.declared {
			if m.isInterrupt(t) && (o.in.Thread == nil || o.in.Thread == decl.Thread) {
				k.threads[t].masked = o.action == lang.Mask
			}
		}
	case lang.AtomicBegin:
		if k.depth == maxAtomicDepth {
			m.cut(o, fmt.Sprintf("atomic sections are nested past the limit of %d", maxAtomicDepth))
			return dropped
		}
		k.depth++
	case lang.AtomicEnd:
		if k.depth == 0 {
			return m.misuse(o)
		}
		k.depth--
	case lang.Spawn:
		return m.spawn(o, args[0], args[1], args[2], args[3] != 0)
	case lang.Join, lang.Detach:
		return m.join(o, args[0])
	case lang.Probe:
		return m.probe(o, args[0])
	case lang.Return, lang.Exit, lang.Finish:
		return m.end(o, args[0])
	case lang.Activate:
		m.set(o, boolean(m.request(o.in.Thread)))
	case lang.Priority, lang.Blocked, lang.Reprioritize, lang.Requeue, lang.Suspend, lang.Resume, lang.Kill:
		return m.control(o, args[0], args[1])
	case lang.Free, lang.Measure:
		if len(o.in.Args) > 1 {
			return m.resize(o, args[0], args[1])
		}
		return m.free(o, args[0])
	case lang.Halt:
		m.halted = true
		return dropped
	default:
		m.cut(o, "the explorer does not know this instruction")
		return dropped
	}
	m.recordPrimitive(o)
	return next
}

// yield needs no sleep where a ready thread holds nobody back, and allows none
// in an atomic section.
func (m *Machine) yield(o *op) outcome {
	m.recordPrimitive(o)
	switch {
	case m.work.depth > 0:
	case m.eagerWakes || m.policy.prioritized:
		m.setStatus(m.t, asleep, 0)
	default:
		m.recordScheduling(report.Wakes)
	}
	return next
}

// free also does Measure.
func (m *Machine) free(o *op, address uint64) outcome {
	r, ok := m.regionAt(address)
	if (address != 0 || o.action == lang.Measure) && (!ok || r.info.Storage != lang.Heap || r.address != address) {
		m.fail(lang.InvalidPointer, &o.in.Pos)
		return paused
	}
	if m.recordPrimitive(o); o.action == lang.Measure {
		m.set(o, uint64(r.size))
	} else if ok {
		m.findRaces(o, &span{region: r, length: r.size}, true)
		m.remove(r)
	}
	return next
}

// resize does a Measure that gives the object a new size.
func (m *Machine) resize(o *op, address, size uint64) outcome {
	r, _ := m.regionAt(address)
	if result := m.free(o, address); result != next {
		return result
	}
	if size/lang.SlotSize > uint64(r.size)/lang.SlotSize {
		return m.misuse(o)
	}
	d, contents := r.dynamic, m.scratch(2*int(size))
	m.own(d)
	fill(contents[size:], 0xff)
	copy(contents[:size], d.contents[:d.size])
	copy(contents[size:], d.contents[d.size:])
	d.size, d.contents = int(size), contents
	return next
}
