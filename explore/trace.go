package explore

import (
	"bytes"
	"errors"
	"slices"

	"github.com/soundcheck/soundcheck/explore/internal/machine"
	"github.com/soundcheck/soundcheck/report"
)

// tracer is what the traces of a search share.
type tracer struct {
	traced int // moves made again
	// arrivals has, for the states that traces have passed, how they were first reached.
	arrivals map[int64]arrival
}

type arrival struct {
	parent int64
	move   machine.Move
}

// trace runs the way to w again, with its events recorded. Unless w has a move,
// it leaves the machine of the first worker in the state of w.
func (s *search) trace(w witness) ([]report.Step, error) {
	first := s.worker(0)
	first.result = nil
	first.watch(0)
	way, err := s.way(w)
	if err != nil {
		return nil, err
	}
	m, victim := first.machine, w.Victim
	if twins := m.FollowTwins(true); twins && victim >= 0 {
		state := m.Initial()
		for _, move := range way {
			m.Load(state)
			state, _ = m.Do(move)
		}
		m.Load(state)
		victim = m.Identity(victim)
	}
	r := recording{machine: m, explain: s.options.Explain, victim: victim, reachAt: -1}
	r.enter(m.Initial())
	for _, move := range way {
		first.watch(0)
		r.enter(r.do(move))
	}
	s.traced += len(way) + 1
	if w.Moved {
		if last := r.do(w.Move); last != nil && r.explain {
			m.Load(last)
			r.threads.note(r.trace, m.Snapshots())
		}
	}
	if r.reachAt >= 0 {
		r.trace = slices.Insert(r.trace, r.reachAt, r.reach)
	}
	if r.explain && len(r.trace) > 0 {
		r.trace[0].Initial = r.threads.initial
		explainSwitches(r.trace, s.options.semantics(s.prog).Scheduler)
	}
	return r.trace, nil
}

// recording is a trace being made.
type recording struct {
	machine *machine.Machine
	explain bool
	trace   []report.Step
	threads history
	victim  int // an identity, or -1
	// reach is where the victim came to the access that it is at, and could make it.
	reach   report.Step
	reachAt int
}

func (r *recording) enter(state []byte) {
	m := r.machine
	if m.Load(state); r.explain {
		r.threads.note(r.trace, m.Snapshots())
	}
	for t := 0; t < m.Threads() && r.victim >= 0 && r.reachAt < 0; t++ {
		if m.Identity(t) == r.victim && m.Armed(t) {
			r.reach, r.reachAt = m.Reach(t), len(r.trace)
		}
	}
}

func (r *recording) do(move machine.Move) []byte {
	m := r.machine
	if m.Identity(move.Thread) == r.victim && move.Kind != machine.Flush {
		r.reachAt = -1
	}
	m.Recorder = func(step report.Step) { r.trace = append(r.trace, step) }
	next, _ := m.Do(move)
	m.Recorder = nil
	return next
}

// way lists the moves from the first state to that of w.
func (s *search) way(w witness) ([]machine.Move, error) {
	if w.Walk != nil {
		return w.Walk, nil
	}
	var way []machine.Move
	for number := w.State; number != 0; number = s.arrivals[number].parent {
		if _, known := s.arrivals[number]; !known {
			if err := s.findArrival(number); err != nil {
				return nil, err
			}
		}
		way = append(way, s.arrivals[number].move)
	}
	slices.Reverse(way)
	return way, nil
}

// findArrival tries the moves of a state's parent, which is all that the store keeps.
func (s *search) findArrival(number int64) error {
	w := s.worker(0)
	child, parent, err := s.store.State(number)
	if err != nil {
		return err
	}
	from, _, err := s.store.State(parent)
	if err != nil {
		return err
	}
	if s.arrivals == nil {
		s.arrivals = map[int64]arrival{}
	}
	target := w.expander.AppendState(nil, &child, 0)
	w.machine.FollowTwins(false)
	for _, move := range w.machine.Load(w.expander.AppendState(nil, &from, 0)) {
		for choices := 1; move.Choice < choices; move.Choice++ {
			var next []byte
			w.watch(0)
			if next, choices = w.machine.Do(move); bytes.Equal(next, target) {
				s.arrivals[number] = arrival{parent, move}
				return nil
			}
		}
	}
	return errors.New("a trace cannot be rebuilt from the state store: this is a fault in soundcheck")
}
