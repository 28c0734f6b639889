package tasks

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/lang"
)

// maxDepth keeps a loop that only opens atomic sections finite.
const maxDepth = 16

// mutex names the step's mutex, unless to do so surely fails.
func (u *unfolder) mutex(step *Step) (m mutex, ok bool) {
	a := u.resolve(step.Place, 1)
	switch {
	case a == nil:
		return m, false
	case a.Exact && a.Object.Storage == lang.Static:
		return mutex{a.Object, a.Start, true}, true
	}
	return mutex{object: a.Object}, true
}

// priorities returns the values of e that are no misuse, if there are any.
func (u *unfolder) priorities(e *lang.Expr) (span, bool) {
	valid := u.integers(e).Meet(interval.Between(0, lang.MaxPriority))
	lo, hi := valid.Small()
	return span{int(lo), int(hi)}, !valid.Empty()
}

// block gives the node a gap in which the thread, owning held, does not compete.
// It then wakes in the state s.
func (u *unfolder) block(n *Node, s *state, held holds) {
	s.wake(u.queued)
	gap := *s
	gap.holds, gap.depth, gap.blocked = held, 0, true
	n.gap = &gap
}

// primitive executes a step of the scheduler on s, and reports whether the thread
// can go on from there.
func (u *unfolder) primitive(n *Node, s *state, step *Step) bool {
	result := interval.Between(0, 1)
	switch step.Action {
	case lang.Lock, lang.TryLock:
		return u.lock(n, s, step)
	case lang.Unlock:
		m, ok := u.mutex(step)
		if n.misuse = ok && !s.holds.surely(m); !ok || !s.holds.maybe(m) {
			return false
		}
		s.holds = s.holds.without(m)
	case lang.SetPriority:
		var ok bool
		s.base, ok = u.priorities(step.Args[0])
		return ok
	case lang.AtomicBegin:
		if step.From != nil {
			if step.Racing = u.resolve(step.From, step.Shape.Size); step.Racing != nil {
				step.Racing.Write = !step.Lenient
			}
		}
		if s.depth++; s.depth > maxDepth {
			Refuse(step.Pos, "atomic sections may be nested too deeply")
		}
	case lang.AtomicEnd:
		return u.leaveAtomic(n, s)
	case lang.Wait:
		if s.depth != 1 {
			return false
		}
		u.block(n, s, s.holds)
	case lang.Yield, lang.Join:
		if result = anything(); s.depth == 0 {
			u.block(n, s, s.holds)
		}
	case lang.Spawn:
		u.integers(step.Args[1])
		priority, ok := u.priorities(step.Args[2])
		if !ok {
			return false
		}
		for _, f := range u.callees(step.Args[0], step.Args[1:2], lang.Void) {
			u.spawn(f, priority)
		}
		result = anything()
	case lang.Activate:
		if step.Thread.Start == lang.OnRequest {
			u.declare(step.Thread, u.queued)
		}
	case lang.Reprioritize, lang.Suspend, lang.Kill:
		u.ranked, u.kills = false, u.kills || step.Action == lang.Kill
	case lang.Wake, lang.Detach, lang.Requeue, lang.Resume, lang.Probe:
	default:
		Refuse(step.Pos, "this analyzer does not know this instruction")
	}
	return u.set(step, value{numbers: result})
}

func (u *unfolder) lock(n *Node, s *state, step *Step) bool {
	m, ok := u.mutex(step)
	ceiling, valid := u.priorities(step.Args[0])
	if !ok {
		return false
	}
	if step.Action == lang.Lock {
		n.misuse = s.holds.maybe(m)
	} else {
		u.set(step, value{numbers: interval.Of(0)})
		failed := *s
		if step.Lenient && s.depth == 0 {
			u.block(n, &failed, s.holds)
		}
		u.goOn(n, failed)
		u.set(step, value{numbers: interval.Of(1)})
		step.Value = interval.Between(0, 1)
	}
	if !valid || s.holds.surely(m) {
		return false
	}
	before := s.holds
	s.holds = s.holds.with(hold{m, ceiling, u.integers(step.Args[1]) != interval.Of(0), m.exact})
	// In an atomic section, a thread that has to wait stops everything for good.
	if a := (attempt{n.Proc.Task.fn, step.Instr, m}); (step.Action == lang.Lock || step.Lenient) && s.depth == 0 {
		if u.attempts[n] = a; u.contended(a) {
			u.block(n, s, before)
		}
	}
	return true
}

// leaveAtomic closes a section. A thread that has risen within it has joined the
// tail of its new queue, behind any that it made ready or sank below meanwhile.
func (u *unfolder) leaveAtomic(n *Node, s *state) bool {
	if s.depth--; s.depth == 0 {
		if floor, _ := s.levels(); u.queued && s.dip < floor {
			gap := *s
			gap.behind = s.dip
			n.gap = &gap
		}
		s.dip = top
	}
	return s.depth >= 0
}

// end executes the last step of a run.
func (u *unfolder) end(n *Node, s state, step *Step) {
	t := n.Proc.Task
	for _, arg := range step.Args {
		u.integers(arg)
	}
	if !t.mayEndOwning {
		if n.misuse = len(s.holds) > 0; slices.ContainsFunc(s.holds, func(h hold) bool { return h.sure }) {
			return
		}
		s.holds = nil
	}
	s.depth, s.blocked, s.ended = 0, true, true
	if n.gap = &s; t.Init {
		u.boot()
	}
}
