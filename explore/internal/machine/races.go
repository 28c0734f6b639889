package machine

import (
	"cmp"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// pendingAccess is the access that an armed thread is at.
type pendingAccess struct {
	thread int
	pc     int32
	object *objectInfo
	// offset and length are those of the bytes that it touches.
	offset, length int
	location       addresses
	written        bool
}

// addresses is those from start to before end.
type addresses struct{ start, end uint64 }

func (a addresses) overlaps(b addresses) bool { return max(a.start, b.start) < min(a.end, b.end) }

// wholeBlock stands for the place of a free, which has none.
var wholeBlock lang.Place

func (o *op) place() *lang.Place { return cmp.Or(o.in.Place, o.in.From, &wholeBlock) }

// memoryLocation is what the op's access of s counts as touching (C11 3.14).
func (o *op) memoryLocation(s *span) addresses {
	return addresses{s.start() - uint64(o.place().Before), s.start() + uint64(s.length) + uint64(o.place().After)}
}

func (m *Machine) findPending() {
	m.pending = m.pending[:0]
	if !m.races || len(m.base.threads) < 2 {
		return
	}
	m.work.objects = append(m.work.objects[:0], m.base.objects...)
	for t := range m.base.threads {
		th := &m.base.threads[t]
		if !th.armed || m.code[th.pc].action == lang.Release {
			continue
		}
		o := &m.code[th.pc]
		m.loadThread(th)
		m.fault, m.noticed = "", false
		var aimed target
		m.aim(o, &aimed)
		if s, written := aimed.shared(o); s != nil && m.fault == "" {
			m.pending = append(m.pending, pendingAccess{t, th.pc, s.info, s.offset, s.length, o.memoryLocation(s), written})
		}
	}
}

// findRaces takes the access just made as the intruder.
func (m *Machine) findRaces(o *op, s *span, written bool) {
	for i := range m.pending {
		p := &m.pending[i]
		if p.thread == m.t || !p.written && !written || !p.location.overlaps(o.memoryLocation(s)) || m.bothAtomic(p, o) {
			continue
		}
		if m.facts.first(fact{kind: raceFact, a: p.pc, b: m.pc, value: uint64(s.info.ID)}) {
			intruder := location(&o.in.Pos)
			m.sink.Finding(report.Finding{
				Kind: report.DataRace, Variable: s.info.Name, Location: location(&m.code[p.pc].in.Pos), Other: &intruder,
			}, p.thread)
		}
	}
}

// bothAtomic reports whether the types of a pending access and of the running
// thread's keep them from racing.
func (m *Machine) bothAtomic(p *pendingAccess, o *op) bool {
	victim, intruder := m.code[p.pc].place(), o.place()
	return victim.Atomic && intruder.Atomic || victim.SignalAtomic && intruder.SignalAtomic &&
		(m.isInterrupt(m.t) || m.isInterrupt(p.thread) || m.work.threads[p.thread].suspended)
}
