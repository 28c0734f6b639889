package machine

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// handle is how a program names thread t. It lies in the first slot, so it is
// never taken for an object's address.
func handle(t int) uint64 { return uint64(t) + 1 }

func (m *Machine) spawn(o *op, address, arg, priority uint64, detached bool) outcome {
	k, fn := &m.work, m.functionAt(address)
	if fn == nil || !fn.Accepts(o.in.Args[1:2], lang.Void) {
		m.fail(lang.InvalidPointer, &o.in.Pos)
		return paused
	}
	if priority > lang.MaxPriority {
		return m.misuse(o)
	}
	t := len(m.declared)
	for t < len(k.threads) && k.threads[t].status != dormant {
		t++
	}
	if t >= lang.MaxThreads {
		m.cut(o, fmt.Sprintf("there are more threads than the limit of %d", lang.MaxThreads))
		return dropped
	}
	if t == len(k.threads) {
		k.threads = append(k.threads, thread{})
	}
	k.threads[t] = thread{priority: int32(priority), pc: fn.entry, detached: detached}
	if len(m.code[fn.entry].liveRegs()) > 0 {
		start := len(m.arena)
		m.arena = binary.AppendVarint(m.arena, int64(wrap(fn.Regs[0].Type, arg)))
		k.threads[t].body = m.arena[start:]
	}
	m.makeReady(t)
	m.set(o, handle(t))
	m.recordThread(o.action.String(), o, t)
	return next
}

// join also does Detach.
func (m *Machine) join(o *op, h uint64) outcome {
	k := &m.work
	if h == 0 || h >= handle(len(k.threads)) || h < handle(len(m.declared)) && m.declared[h-1].Start != lang.AtBoot {
		return m.misuse(o)
	}
	t := int(h - 1)
	other := &k.threads[t]
	joined := slices.ContainsFunc(k.threads, func(th thread) bool { return th.status == joining && th.subject == uint64(t) })
	switch {
	case other.status == dormant || other.detached || joined:
		return m.misuse(o)
	case other.status == done:
		if m.recordThread(o.action.String(), o, t); o.action == lang.Join {
			m.set(o, wrap(o.fn.Regs[o.dst].Type, other.subject))
		}
		*other = thread{}
	case o.action == lang.Detach:
		m.recordThread(o.action.String(), o, t)
		other.detached = true
	default:
		m.recordThread(report.Waits, o, t)
		m.setStatus(m.t, joining, uint64(t))
		return paused
	}
	return next
}

func (m *Machine) probe(o *op, h uint64) outcome {
	threads := m.work.threads
	if h == 0 || h > uint64(len(threads)) || threads[h-1].status == dormant {
		return m.misuse(o)
	}
	m.set(o, boolean(threads[h-1].alive()))
	m.recordThread(o.action.String(), o, int(h-1))
	return next
}

// request activates a dormant instance of decl, if there is one.
func (m *Machine) request(decl *lang.Thread) bool {
	for t := range m.declared {
		if m.declared[t].Thread == decl && decl.Start == lang.OnRequest && m.work.threads[t].status == dormant {
			m.activate(t)
			return true
		}
	}
	return false
}

// end ends the running thread. arg is its result or, for Finish, whether it
// starts again.
func (m *Machine) end(o *op, arg uint64) outcome {
	k, t, finish := &m.work, m.t, o.action == lang.Finish
	declared := t < len(m.declared)
	owns := slices.ContainsFunc(k.holds, func(h hold) bool { return int(h.owner) == t })
	if owns && declared && !m.declared[t].MayEndOwning {
		m.fail(lang.LockMisuse, &o.in.Pos)
		return paused
	}
	if uint64(k.depth) != boolean(finish) {
		return m.misuse(o)
	}
	m.record(report.Ends, &o.in.Pos, "", "")
	k.depth, k.booting = 0, false
	if !finish {
		m.bury(t, arg)
	} else if m.bury(t, 0); arg != 0 && declared && m.declared[t].Start == lang.OnRequest {
		m.activate(t)
	}
	m.t = nobody // there is nothing of it to save
	return paused
}

// bury ends thread t, and its objects with it.
func (m *Machine) bury(t int, result uint64) {
	k := &m.work
	for i := range k.holds {
		if int(k.holds[i].owner) == t {
			k.holds[i].owner = nobody
		}
	}
	m.drain(t)
	k.unwatch(t, 0)
	for i := range k.objects {
		if int(k.objects[i].owner) == t {
			k.forgetObject(&k.objects[i])
		}
	}
	k.objects = slices.DeleteFunc(k.objects, func(d dynamic) bool { return int(d.owner) == t })
	th := &k.threads[t]
	if th.detached || t < len(m.declared) && m.declared[t].Start != lang.AtBoot {
		m.setStatus(t, dormant, 0)
	} else {
		m.setStatus(t, done, result)
	}
	*th = thread{status: th.status, subject: th.subject, masked: th.masked, activations: th.activations, priority: m.declaredPriority(t)}
	for joiner := range k.threads {
		if k.threads[joiner].status == joining && k.threads[joiner].subject == uint64(t) {
			m.makeReady(joiner)
		}
	}
}

// control runs the ops that act on the thread with the handle h. arg is a priority,
// or another handle.
func (m *Machine) control(o *op, h, arg uint64) outcome {
	k := &m.work
	if arg > lang.MaxPriority {
		return m.misuse(o)
	}
	if o.dst != lang.NoReg {
		m.set(o, 0)
	}
	if h == 0 || h > uint64(len(k.threads)) || !k.threads[h-1].alive() {
		m.recordPrimitive(o)
		return next
	}
	t := int(h - 1)
	m.recordThread(o.action.String(), o, t)
	switch th := &k.threads[t]; {
	case o.action == lang.Priority && o.in.Lenient:
		k.prioritize()
		m.set(o, uint64(th.effective))
	case o.action == lang.Priority:
		m.set(o, uint64(th.priority))
	case o.action == lang.Blocked:
		m.set(o, boolean(th.status != ready))
	case o.action == lang.Reprioritize:
		th.priority = int32(arg)
	case o.action == lang.Requeue && len(o.in.Args) > 1:
		k.placeBefore(t, int(arg)-1)
	case o.action == lang.Requeue && th.status == ready && (!o.in.Lenient || !k.followsProtocol(t)):
		m.makeReady(t)
	case o.action == lang.Suspend && t != m.t:
		th.suspended = true
	case o.action == lang.Resume && th.suspended:
		if th.suspended = false; th.status == ready && m.policy.queued {
			m.makeReady(t)
		}
	case o.action == lang.Kill && t != m.t:
		m.bury(t, 0)
	}
	return next
}
