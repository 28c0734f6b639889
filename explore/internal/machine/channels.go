package machine

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// patience says what can end the wait of a thread, besides what it waits for.
func (m *Machine) patience(th *thread) lang.Patience {
	switch o := &m.code[th.pc]; o.action {
	case lang.Wait:
		return lang.Patience(o.in.Args[0].Value)
	case lang.TryLock:
		return lang.Timed
	}
	return lang.Forever
}

// wait runs twice: to park the thread, and when it has been made ready again.
func (m *Machine) wait(o *op, channel uint64) outcome {
	k := &m.work
	if th := &k.threads[m.t]; th.granted || th.expired {
		m.set(o, boolean(th.granted))
		th.granted, th.expired, k.depth = false, false, 1
		m.recordValue("return", o, lang.I32, m.regs[o.dst])
		return next
	}
	if k.depth != 1 {
		return m.misuse(o)
	}
	m.recordMutex(report.Waits, o, channel, nobody)
	m.setStatus(m.t, parked, channel)
	k.depth = 0
	return paused
}

// wake considers only the thread with the handle only, if the op names one.
func (m *Machine) wake(o *op, channel uint64, audience lang.Audience, only uint64) outcome {
	var buffer [8]uint8
	waiters := m.waiters(buffer[:0], func(th *thread) bool { return th.status == parked && th.subject == channel })
	if len(o.in.Args) > 1 {
		waiters = slices.DeleteFunc(waiters, func(t uint8) bool { return handle(int(t)) != only })
	}
	woken := nobody
	if audience != lang.Everyone && len(waiters) > 0 {
		if audience == lang.Best {
			waiters = m.best(waiters)
		} else if m.policy.queued {
			waiters = waiters[:1]
		}
		choice, ok := m.pick(len(waiters))
		if !ok {
			return paused
		}
		woken, waiters = int(waiters[choice]), waiters[choice:choice+1]
	}
	m.set(o, boolean(len(waiters) > 0))
	m.recordMutex(o.action.String(), o, channel, woken)
	for _, t := range waiters {
		m.work.threads[t].granted = true
		m.makeReady(int(t))
	}
	return next
}
