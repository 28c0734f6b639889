package machine

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// mutex is the address that names the op's mutex or channel.
func (m *Machine) mutex(o *op) uint64 {
	var s span
	m.resolve(o, o.in.Place, 1, &s)
	return s.start()
}

func (m *Machine) onMutex(o *op, mutex, ceiling uint64, inherits bool) outcome {
	k := &m.work
	at, held := k.findHold(mutex)
	mine := held && int(k.holds[at].owner) == m.t
	switch {
	case o.action == lang.IsLocked:
		m.set(o, boolean(held))
	case o.action == lang.Lock && mine, o.action == lang.Unlock && !mine:
		m.fail(lang.LockMisuse, &o.in.Pos)
		return paused
	case o.action == lang.Unlock:
		return m.unlock(o, at)
	case ceiling > lang.MaxPriority:
		return m.misuse(o)
	case held && (o.action == lang.Lock || o.in.Lenient && !mine && k.depth == 0):
		m.recordMutex(report.Waits, o, mutex, nobody)
		m.setStatus(m.t, locking, mutex)
		return paused
	default:
		if o.action == lang.TryLock {
			m.set(o, boolean(!held))
		}
		if !held {
			k.holds = slices.Insert(k.holds, at, hold{mutex, uint8(m.t), inherits, int32(ceiling)})
		}
	}
	m.recordMutex(o.action.String(), o, mutex, nobody)
	return next
}

func (m *Machine) unlock(o *op, at int) outcome {
	k := &m.work
	mutex, handoff := k.holds[at].mutex, m.prog.Semantics.Handoff
	var buffer [8]uint8
	waiters := m.waiters(buffer[:0], func(th *thread) bool { return th.status == locking && th.subject == mutex })
	if m.policy.queued || handoff {
		waiters = m.best(waiters)
	}
	heir := nobody
	if handoff && len(waiters) > 0 {
		choice, ok := m.pick(len(waiters))
		if !ok {
			return paused
		}
		heir, waiters = int(waiters[choice]), waiters[choice:choice+1]
		k.holds[at].owner, k.threads[heir].granted = uint8(heir), true
	} else {
		k.holds = slices.Delete(k.holds, at, at+1)
	}
	m.recordMutex(o.action.String(), o, mutex, heir)
	for _, t := range waiters {
		if m.makeReady(int(t)); m.blocksEarly && mutex < lang.DynamicBase {
			k.threads[t].subject = mutex
		}
	}
	return next
}

// blockEarly has each thread that is about to lock an owned mutex try it now.
// With no priorities and no hand-off, that only keeps it from a step that would
// change nothing: the unlock puts it back where it was.
func (m *Machine) blockEarly() {
	k, running := &m.work, m.t
	for t := 0; t < len(k.threads) && k.holder == nobody && !k.booting; t++ {
		th := &k.threads[t]
		if !th.competes() || th.subject == 0 {
			continue
		}
		if i, held := k.findHold(th.subject); held && int(k.holds[i].owner) != t {
			th.status, m.t, m.code[th.pc].unseen = locking, t, false
			m.recordMutex(report.Waits, &m.code[th.pc], th.subject, nobody)
		}
	}
	m.t = running
}

// waiters appends the threads that satisfy waits, in the order of the queue if
// there is one.
func (m *Machine) waiters(found []uint8, waits func(*thread) bool) []uint8 {
	k := &m.work
	for _, t := range k.queue {
		if waits(&k.threads[t]) {
			found = append(found, t)
		}
	}
	for t := 0; !m.policy.queued && t < len(k.threads); t++ {
		if waits(&k.threads[t]) {
			found = append(found, uint8(t))
		}
	}
	return found
}

// best keeps the waiters that the policy may serve first: any, those of the
// greatest effective priority, or of those the one that has waited longest.
func (m *Machine) best(waiters []uint8) []uint8 {
	if len(waiters) < 2 || !m.policy.prioritized {
		return waiters
	}
	k, top := &m.work, int32(0)
	k.prioritize()
	for _, t := range waiters {
		top = max(top, k.threads[t].effective)
	}
	waiters = slices.DeleteFunc(waiters, func(t uint8) bool { return k.threads[t].effective < top })
	if m.policy.queued {
		return waiters[:1]
	}
	return waiters
}
