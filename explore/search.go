package explore

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/soundcheck/soundcheck/explore/internal/crew"
	"github.com/soundcheck/soundcheck/explore/internal/machine"
	"github.com/soundcheck/soundcheck/explore/internal/memo"
	"github.com/soundcheck/soundcheck/explore/internal/store"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

const (
	// A budget of states also bounds private loops, to this many moves' worth
	// of work for each state.
	loopAllowance = 16
	// progressEvery is the number of states, or of moves' worth of loops, between reports.
	progressEvery = 1 << 13

	// A batch has up to maxWidth slices, of up to maxLength states. They shrink so
	// that the successors take about sliceWeight bytes in a slice, and batchWeight in all.
	maxWidth    = 64
	maxLength   = 512
	sliceWeight = 384 << 10
	batchWeight = maxWidth * sliceWeight
)

// search is breadth first, so that traces are short. It goes by batches: workers
// expand the slices of one, the store takes in their successors, and their facts are
// gathered in the order of the slices. No step depends on who did which slice, so
// the report is the same for any number of workers.
type search struct {
	prog    *lang.Program
	options Options
	tables  memo.Tables
	store   *store.Store
	workers []*worker // each is made when it first gets a job
	keeper  *keeper   // nil if there is no folder to resume from
	tally

	width, length int
	slices        []store.Slice
	broods        []store.Brood
	results       []result

	nextProbe, nextProgress int64
	walked                  int64 // the moves of all walks
	// stopped is why the search ended early.
	stopped string
	tracer
}

func newSearch(prog *lang.Program, o Options) (*search, error) {
	if o.Workers < 0 || o.Workers > MaxWorkers {
		return nil, fmt.Errorf("a search can have up to %d workers, not %d", MaxWorkers, o.Workers)
	}
	o.MaxMemory, o.Workers = cmp.Or(o.MaxMemory, DefaultMaxMemory), max(o.Workers, 1)
	s := &search{
		prog: prog, options: o, tables: memo.NewTables(o.MaxMemory), store: store.New(o.Workers, o.MaxMemory),
		workers: make([]*worker, o.Workers), width: maxWidth, length: maxLength / 8, nextProbe: firstProbe,
	}
	if err := o.check(prog); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *search) worker(number int) *worker {
	if s.workers[number] == nil {
		s.workers[number] = newWorker(s.prog, s.options, s.tables)
	}
	return s.workers[number]
}

func (s *search) run(ctx context.Context) error {
	if s.store.Len() == 0 {
		if err := s.start(ctx); err != nil {
			return err
		}
	}
	for s.nextProbe <= s.States {
		s.nextProbe *= 2
	}
	expand := func(worker, job int) {
		w := s.worker(worker)
		if w.aborted {
			s.results[job] = result{abandoned: true}
			return
		}
		w.aborted = !w.attempt(func() { w.expand(ctx, &s.slices[job], &s.broods[job], &s.results[job], max(0, s.turnsLeft())) })
	}
	for s.stopped == "" && !s.goal.reached {
		limit := s.nextProbe - s.States
		if s.options.MaxStates > 0 {
			limit = max(1, min(limit, s.options.MaxStates-s.States))
		}
		var err error
		if s.slices, err = s.store.Peek(s.slices[:0], s.width, s.length, limit); err != nil || len(s.slices) == 0 {
			return err
		}
		if s.mustStop(ctx) {
			break
		}
		for len(s.broods) < len(s.slices) {
			s.broods, s.results = append(s.broods, store.Brood{}), append(s.results, result{})
		}
		crew.Run(s.options.Workers, len(s.slices), expand)
		if err := s.commit(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) start(ctx context.Context) error {
	w, first := s.worker(0), make([]store.Brood, 1)
	w.ctx, w.result, w.walk = ctx, &result{}, nil
	if !w.attempt(func() { w.expander.Add(w.machine.Initial(), &first[0]) }) {
		s.stopped = cmp.Or(interruption(ctx), objectsFillMemory)
		return nil
	}
	first[0].Seal(s.options.Workers, nil)
	s.gather(w.result)
	return s.store.Add(first, 0)
}

// turnsLeft is how many turns of private loops the budget still allows.
func (s *search) turnsLeft() int64 {
	perState := loopAllowance * machine.TurnsPerMove
	if limit := s.options.MaxStates; limit > 0 && limit < math.MaxInt64/perState {
		return limit*perState - s.Turns
	}
	return math.MaxInt64
}

// mustStop looks for a reason not to expand the slices.
func (s *search) mustStop(ctx context.Context) bool {
	s.showProgress()
	limit := s.options.MaxStates
	switch {
	case s.slices[0].Codes[0] == store.Dead && len(s.slices) == 1 && len(s.slices[0].Codes) == 1:
		// It is no state, and may be all that is left.
	case limit > 0 && s.States >= limit || s.turnsLeft() < 0:
		s.stopped = fmt.Sprintf("the budget of %s is used up", report.Count(limit, "state"))
	case s.tables.Chunks.Size() > s.options.chunkLimit():
		s.stopped = objectsFillMemory
	default:
		s.stopped = interruption(ctx)
	}
	return s.stopped != ""
}

func (s *search) showProgress() {
	if work := s.States + s.Turns/machine.TurnsPerMove; s.options.Progress != nil && work >= s.nextProgress {
		s.nextProgress = work + progressEvery
		s.options.Progress(s.States)
	}
}

// commit ends a batch. The first slice that was not expanded to its end is the last
// to count, so that the queue keeps its order.
func (s *search) commit(ctx context.Context) error {
	results := s.results[:len(s.slices)]
	for i := range results {
		if s.gather(&results[i]); results[i].full {
			s.stopped = objectsFillMemory
		}
	}
	var next, weight, places int64
	done := 0
	for whole := true; whole && done < len(results) && !results[done].abandoned; done++ {
		r, slice := &results[done], &s.slices[done]
		s.States, s.Turns, weight, places = s.States+r.states, s.Turns+r.turns, weight+r.weight, places+int64(r.places)
		next, whole = slice.First+int64(r.places), r.places == len(slice.Codes)
	}
	if done == 0 {
		return nil // the context has ended, or the memory is full
	}
	if err := s.store.Add(s.broods[:done], next); err != nil {
		return err
	}
	s.tables.Review(s.store.Len())
	perState := weight/places + 1
	s.length = int(max(1, min(sliceWeight/perState, maxLength, 2*int64(s.length))))
	s.width = int(max(1, min(batchWeight/(perState*int64(s.length)), maxWidth)))
	if err := s.store.Trim(s.storeLimit()); err != nil {
		return err
	}
	if s.States == s.nextProbe {
		if s.nextProbe *= 2; !s.goal.set {
			s.probe(ctx)
		}
	}
	return s.keepIfDue()
}

// storeLimit is the memory that the rest leaves to the store.
func (s *search) storeLimit() int64 {
	rest := store.Overhead + s.tables.Size()
	for _, w := range s.workers {
		if w != nil {
			rest += w.expander.Size()
		}
	}
	return max(s.options.MaxMemory-rest, s.options.MaxMemory/4)
}
