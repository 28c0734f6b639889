package explore

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/soundcheck/soundcheck/explore/internal/crew"
	"github.com/soundcheck/soundcheck/explore/internal/machine"
)

const (
	// firstProbe is the number of states from which a search may well not end.
	firstProbe = 1 << 16
	// maxWalk bounds the moves of one walk, and so the length of its traces.
	maxWalk = 1 << 13
	// A round of walks is cut into up to so many jobs.
	walkJobs = 16

	// defaultWalkMoves ends a search for bugs that has no other end.
	defaultWalkMoves = 10_000_000
	bugsFirst        = "only some executions, with random priorities, were tried"
)

// probe runs random executions, which meet the facts that lie too deep for the
// breadth of the search. It is called whenever the states have doubled, and takes
// about a tenth of the time that they have. A state costs little if its control part
// has been met before.
func (s *search) probe(ctx context.Context) {
	costly := s.States
	if !s.tables.Controls.Closed() && !s.options.NoReduce {
		costly = min(costly, int64(s.tables.Controls.Len()))
	}
	s.walks(ctx, uint64(s.States), max(maxWalk, s.States/256+costly/4))
}

// lookForBugs is a search of nothing but walks. Each move counts as a state.
func (s *search) lookForBugs(ctx context.Context) {
	s.cut(bugsFirst)
	limit := s.options.MaxStates
	if _, timed := ctx.Deadline(); limit == 0 && !timed {
		limit = defaultWalkMoves
	}
	for round := uint64(0); ctx.Err() == nil && !s.goal.reached && (limit == 0 || s.walked < limit); round++ {
		s.showProgress()
		s.walks(ctx, round, min(walkJobs*maxWalk, cmp.Or(max(0, limit-s.walked), walkJobs*maxWalk)))
		if s.States = s.walked; s.tables.Chunks.Size() > s.options.chunkLimit() {
			break
		}
	}
}

// walks runs executions of so many moves in all. They store no state, and their
// choices follow from the seed.
func (s *search) walks(ctx context.Context, seed uint64, moves int64) {
	results := make([]result, max(1, min(walkJobs, moves/maxWalk)))
	crew.Run(s.options.Workers, len(results), func(worker, job int) {
		share := moves / int64(len(results))
		if job == 0 {
			share += moves % int64(len(results))
		}
		s.worker(worker).wander(ctx, rand.New(rand.NewPCG(seed, uint64(job))), share, &results[job])
	})
	for i := range results {
		s.gather(&results[i])
		s.walked += results[i].states
	}
}

// wander walks for so many moves, or as long as they would take.
func (w *worker) wander(ctx context.Context, random *rand.Rand, moves int64, r *result) {
	w.ctx, w.result = ctx, r
	// The job's result must not depend on the worker's earlier ones, and the search
	// must be told these facts again, with shorter traces.
	w.machine.Forget()
	defer w.machine.Forget()
	w.machine.FollowTwins(true)
	defer w.machine.FollowTwins(false)
	for r.states < moves && w.tick() {
		if !w.attempt(func() { w.walkOnce(random, moves) }) {
			r.states = moves // another walk would be as costly
		}
	}
}

// walkOnce runs one execution. Threads are ranked at random, the first that can move
// does, and at some moves it falls to the last rank. If that is rare, one thread can
// get far while the others stand still; if it is frequent, they are finely mixed.
func (w *worker) walkOnce(random *rand.Rand, limit int64) {
	m, r, at := w.machine, w.result, w.expander
	var ranks []int64
	demoteOneIn, counted := 1<<random.IntN(10), m.Turns()
	w.walk, at.Moving = []machine.Move{}, false
	for state := m.Initial(); state != nil && len(w.walk) < maxWalk && r.states < limit && w.tick(); {
		r.states += 1 + (m.Turns()-counted)/machine.TurnsPerMove/loopAllowance
		counted, at.Moving = m.Turns(), false
		moves := m.Load(state)
		if len(moves) == 0 {
			return
		}
		for len(ranks) < m.Threads() {
			ranks = append(ranks, random.Int64())
		}
		move := moves[0]
		for _, other := range moves {
			if ranks[m.Identity(other.Thread)] > ranks[m.Identity(move.Thread)] {
				move = other
			}
		}
		// A thread that only wakes or starts, over and over, must not starve the rest.
		if random.IntN(demoteOneIn) == 0 || move.Kind != machine.Run && random.IntN(2) == 0 {
			ranks[m.Identity(move.Thread)] = -r.states
		}
		at.Move, at.Moving = move, true
		var choices int
		if state, choices = m.Do(move); choices > 1 {
			at.Move.Choice = random.IntN(choices)
			state, _ = m.Do(at.Move)
		}
		w.walk = append(w.walk, at.Move)
	}
}
