package modular

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/meetings"
	"github.com/soundcheck/soundcheck/lang"
)

// mutexesAt lists the mutexes that instr may name. unknown is set if it may also
// name one that cannot be told from others, and which may be any.
func (in *interpreter) mutexesAt(s *state, instr *lang.Instr) (known []*mutex, unknown bool) {
	for _, at := range in.resolve(s, instr.Place, 1, false, instr.Pos) {
		o := at.object
		// A mutex on a stack is always the same only if its variable is made once.
		lasting := o.decl.Storage == lang.Static || o.owner != nil && o.owner.once() && !o.ends
		if !lasting || at.Count() > maxSplit {
			unknown = true
			continue
		}
		for i := range at.Count() {
			key := mutexKey{o, at.Lo + i*at.Stride}
			if in.mutexes[key] == nil {
				in.mutexes[key] = &mutex{id: len(in.mutexes)}
			}
			known = append(known, in.mutexes[key])
		}
	}
	return known, unknown
}

func (a *analysis) orAny(m *mutex) *mutex {
	if m == nil {
		return &a.anyMutex
	}
	return m
}

// stake adds the thread's claim, in p, to a list.
func (in *interpreter) stake(claims *[]claim, p *partition) {
	if !in.recording || !in.prioritized {
		return
	}
	peak := in.peak(&p.schedule)
	switch i := slices.IndexFunc(*claims, func(c claim) bool { return c.thread == in.thread }); {
	case i < 0:
		*claims = append(*claims, claim{in.thread, peak})
	case (*claims)[i].priority < peak:
		(*claims)[i].priority = peak
	default:
		return
	}
	in.reshape()
}

// lock also does TryLock.
func (in *interpreter) lock(s *state, instr *lang.Instr) (all states) {
	known, unknown := in.mutexesAt(s, instr)
	ceiling, inherits := in.priority(s, instr.Args[0], instr.Pos), in.integers(s, instr.Args[1]) != interval.Of(0)
	before, blocks := s.part, instr.Action == lang.Lock
	if blocks && (before.vague && len(known) > 0 || unknown && (before.vague || len(before.held) > 0)) {
		in.alarm(lang.LockMisuse, instr.Pos)
	}
	at := point{action: meetings.Lock, wait: &waitSite{at: location(instr.Pos)}, inPaper: true}
	if !blocks {
		in.test(&all, s, instr.Dst, 0, meetings.SeeTaken, soleOther(known, unknown, before))
		if at.wait.timed = instr.Lenient; at.wait.timed { // to wait and give up is to sleep
			s.set(instr.Dst, zero)
			in.fork(&all, s, before.schedule, point{action: meetings.Sleep})
		} else {
			at = point{action: meetings.Take}
		}
		s.set(instr.Dst, present)
	}
	take := func(m *mutex, after schedule) {
		if at.mutex = m; in.Rules == Locks {
			in.stake(&in.orAny(m).takers, before)
		}
		if !ceiling.Empty() {
			in.fork(&all, s, after, at)
		}
	}
	for _, m := range known {
		switch {
		case !before.holds(m) && !in.prioritized:
			take(m, before.with(hold{m, interval.Of(0), false}))
		case !before.holds(m):
			take(m, before.with(hold{m, in.snap(ceiling), inherits}))
		case blocks:
			in.alarm(lang.LockMisuse, instr.Pos)
		}
	}
	if unknown {
		after := before.schedule
		after.vague, after.vagueRaises = true, after.vagueRaises || inherits || ceiling != interval.Of(0)
		take(nil, after)
	}
	return all
}

// soleOther is the mutex named, if there is just one and p does not hold it.
func soleOther(known []*mutex, unknown bool, p *partition) *mutex {
	if unknown || len(known) != 1 || p.holds(known[0]) {
		return nil
	}
	return known[0]
}

// test adds to all a copy of s in which dst has the result, having seen whether m,
// if that is not nil, is free.
func (in *interpreter) test(all *states, s *state, dst lang.Reg, result int64, seen meetings.Action, m *mutex) {
	s = s.clone()
	if s.set(dst, in.number(interval.Of(result))); m == nil || in.releasePoint(s, s.part.schedule, point{action: seen, mutex: m}) {
		all.adopt(states{s}, in.joining)
	}
}

func (in *interpreter) unlock(s *state, instr *lang.Instr) (all states) {
	known, unknown := in.mutexesAt(s, instr)
	before, doubtful := s.part, unknown
	for _, m := range known {
		doubtful = doubtful || !before.holds(m)
	}
	for _, h := range before.held {
		if unknown || slices.Contains(known, h.mutex) {
			in.fork(&all, s, before.without(h.mutex), point{action: meetings.Unlock, mutex: h.mutex, inPaper: true})
		}
	}
	if doubtful {
		if in.alarm(lang.LockMisuse, instr.Pos); before.vague {
			in.fork(&all, s, before.schedule, point{inPaper: true})
		}
	}
	return all
}

// query does IsLocked and Owns.
func (in *interpreter) query(s *state, instr *lang.Instr) (all states) {
	known, unknown := in.mutexesAt(s, instr)
	if m := soleOther(known, unknown, s.part); m != nil && instr.Action == lang.IsLocked {
		in.test(&all, s, instr.Dst, 0, meetings.SeeFree, m)
		in.test(&all, s, instr.Dst, 1, meetings.SeeTaken, m)
		return all
	}
	var result interval.Interval
	for _, m := range known {
		switch {
		case s.part.holds(m):
			result = result.Join(interval.Of(1))
		case instr.Action == lang.Owns && !s.part.vague:
			result = result.Join(interval.Of(0))
		default:
			unknown = true
		}
	}
	if unknown {
		result = boolean
	}
	if !give(s, instr, in.number(result)) {
		return nil
	}
	return states{s}
}
