package machine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// policy is what sets the schedulers apart.
type policy struct {
	// prioritized lets only the ready threads of the greatest effective priority
	// step (Miné 2017, eq. 5), and an interrupt start only above them.
	prioritized bool
	// queued lets only the first of those in the queue step.
	queued bool
	// rule, if set, decides instead who steps and which interrupt starts.
	rule Rule
}

var policies = map[lang.Scheduler]policy{
	lang.Interleave:  {},
	lang.Realtime:    {prioritized: true},
	lang.FIFO:        {prioritized: true, queued: true},
	lang.Cooperative: {prioritized: true, queued: true, rule: cooperative{}},
}

// Supports reports whether the machine knows the scheduler.
func Supports(s lang.Scheduler) bool {
	_, ok := policies[s]
	return ok
}

// prioritize computes the effective priorities (Miné 2017, eq. 4, with
// inheritance), and the greatest among the ready threads.
func (k *kernel) prioritize() {
	for t := range k.threads {
		k.threads[t].effective = k.threads[t].priority
	}
	inherits := false
	for _, h := range k.holds {
		if h.owner != nobody {
			owner := &k.threads[h.owner]
			owner.effective, inherits = max(owner.effective, h.ceiling), inherits || h.inherits
		}
	}
	for inherits {
		inherits = false
		for t := range k.threads {
			waiter := &k.threads[t]
			if waiter.status != locking {
				continue
			}
			if i, held := k.findHold(waiter.subject); held && k.holds[i].inherits && k.holds[i].owner != nobody {
				if owner := &k.threads[k.holds[i].owner]; owner.effective < waiter.effective {
					owner.effective, inherits = waiter.effective, true
				}
			}
		}
	}
	k.top = -1
	for t := range k.threads {
		if k.threads[t].competes() {
			k.top = max(k.top, k.threads[t].effective)
		}
	}
}

// requeue applies the rule for a ready thread whose effective priority the move
// changed: raised, it joins the tail of its new queue; lowered, the head. It
// then sorts the queues, so that equal states have equal bytes.
func (m *Machine) requeue() {
	k := &m.work
	for t := range min(len(k.threads), len(m.base.threads)) {
		before, now := &m.base.threads[t], &k.threads[t]
		if before.status != ready || now.status != ready || before.effective == now.effective {
			continue
		}
		if k.leaveQueue(t); now.effective > before.effective {
			k.queue = append(k.queue, uint8(t))
		} else {
			k.queue = slices.Insert(k.queue, 0, uint8(t))
		}
	}
	rank := func(t uint8) int32 {
		if k.threads[t].competes() {
			return k.threads[t].effective
		}
		return -1
	}
	slices.SortStableFunc(k.queue, func(a, b uint8) int { return cmp.Compare(rank(b), rank(a)) })
}

// schedule decides who may take the next step.
func (m *Machine) schedule(k *kernel) {
	k.prioritize()
	if m.policy.queued && k == &m.work {
		m.requeue()
	}
	for t := range k.threads {
		th := &k.threads[t]
		switch {
		case !th.competes():
			th.runnable = false
		case k.holder != nobody:
			th.runnable = t == k.holder
		case k.booting:
			th.runnable = t == m.initThread()
		case m.policy.rule != nil:
			th.runnable = m.policy.rule.Runs(m.contenders(k), slices.Index(k.queue, uint8(t)))
		case m.policy.queued:
			th.runnable = int(k.queue[0]) == t
		default:
			th.runnable = !m.policy.prioritized || th.effective == k.top
		}
		th.armed = m.races && th.status == ready && (th.armed || th.runnable && m.dispatched(k, t)) && m.code[th.pc].mayRace()
	}
}

func (m *Machine) listMoves() {
	k := &m.base
	m.moves, m.activationsCut = m.moves[:0], false
	for t := range k.threads {
		th := &k.threads[t]
		switch {
		case th.runnable && !m.dispatched(k, t):
			m.moves = append(m.moves, Move{Thread: t, Kind: Dispatch})
		case th.runnable:
			m.moves = append(m.moves, Move{Thread: t})
		case k.holder != nobody, k.booting && t != m.initThread():
		case th.status == asleep:
			m.listWake(t)
		case th.waits() && m.patience(th) != lang.Forever:
			m.moves = append(m.moves, Move{Thread: t, Kind: Wake})
		case th.status != dormant || th.masked || !m.isInterrupt(t) || !m.admits(t):
		case m.maxActivations > 0 && int(th.activations) == m.maxActivations:
			if m.activationsCut = true; m.facts.first(fact{kind: activationsCut, a: int32(t)}) {
				m.sink.Cut(fmt.Sprintf("%s reached the bound of %d activations", m.Name(t), m.maxActivations))
			}
		default:
			m.moves = append(m.moves, Move{Thread: t, Kind: Start})
		}
	}
	for i := 0; i < len(k.stores) && k.holder == nobody; i++ {
		if t := k.stores[i].thread; i == 0 || t != k.stores[i-1].thread {
			m.moves = append(m.moves, Move{Thread: int(t), Kind: Flush})
		}
	}
}

// listWake lets a sleeper wake. With no queues, waking can be put off until the
// sleeper could run, as until then it only holds others back. The state in
// between is needed only if the sleeper can be the victim of a race in it.
func (m *Machine) listWake(t int) {
	k := &m.base
	switch th := &k.threads[t]; {
	case m.eagerWakes || k.booting:
		m.moves = append(m.moves, Move{Thread: t, Kind: Wake})
	case th.suspended, m.policy.prioritized && th.effective < k.top:
	case m.races && m.code[th.pc].mayRace():
		m.moves = append(m.moves, Move{Thread: t, Kind: Wake})
	default:
		m.moves = append(m.moves, Move{Thread: t, Kind: WakeAndRun})
	}
}
