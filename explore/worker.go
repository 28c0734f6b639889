package explore

import (
	"context"

	"github.com/soundcheck/soundcheck/explore/internal/intern"
	"github.com/soundcheck/soundcheck/explore/internal/machine"
	"github.com/soundcheck/soundcheck/explore/internal/memo"
	"github.com/soundcheck/soundcheck/explore/internal/store"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

const (
	// A successor takes this much in a brood, beside its bytes.
	successorWeight = 24
	// Fewer successors are not worth clearing the sieve.
	minSieved = 512
)

// result is what one job came to.
type result struct {
	findings []found
	values   []observed
	cuts     []string

	// So many places of the slice were gone through. They had so many states.
	places                int
	states, turns, weight int64
	// abandoned is set if the job ended within a state: because the context did or, if
	// full is set, because large objects fill the memory.
	abandoned, full bool
	_               [64]byte // results lie side by side, and each is written by another core
}

func (r *result) reset() {
	*r = result{findings: r.findings[:0], values: r.values[:0], cuts: r.cuts[:0]}
}

type observed struct {
	at    report.Location
	value report.Int
	witness
}

// worker is the sink of its machine. That tells it a fact once, and it gets its jobs
// in order, so the first job of a batch to meet a fact always has it in its result.
type worker struct {
	machine  *machine.Machine
	expander *memo.Expander
	options  Options
	chunks   *intern.Table
	sieve    *store.Sieve

	ctx    context.Context
	result *result // nil while facts are not wanted
	// Where the worker is: at the end of a walk or, if that is nil, in a state of the store.
	walk  []machine.Move
	state int64
	// aborted is set once an expansion has ended within a move. The search then stops.
	aborted bool
}

func newWorker(prog *lang.Program, o Options, tables memo.Tables) *worker {
	w := &worker{options: o, chunks: tables.Chunks}
	w.machine = o.machine(prog, machine.Config{Plain: o.NoReduce, Sink: w, Chunks: tables.Chunks, Watch: w.watch})
	// A search that is resumed may be asked to explain.
	if o.Explain || o.Store != "" {
		w.machine.WatchLines()
	}
	records := o.MaxMemory / 6 / int64(o.Workers)
	if o.NoReduce {
		records = 0
	}
	w.expander = memo.New(w.machine, tables, records)
	w.expander.Tick = w.tick
	return w
}

func (w *worker) witness(victim int) witness {
	return witness{State: w.state, Walk: w.walk, Move: w.expander.Move, Moved: w.expander.Moving, Victim: victim}
}

func (w *worker) Finding(f report.Finding, victim int) {
	if w.result != nil {
		w.result.findings = append(w.result.findings, found{f, w.witness(victim)})
	}
}

func (w *worker) Observed(at report.Location, value report.Int) {
	if w.result != nil {
		w.result.values = append(w.result.values, observed{at, value, w.witness(-1)})
	}
}

func (w *worker) Cut(reason string) {
	if w.result != nil {
		w.result.cuts = append(w.result.cuts, reason)
	}
}

// tick reports whether another move may be made.
func (w *worker) tick() bool { return w.ctx.Err() == nil }

// expand puts the successors of a slice in brood. It stops early if they grow too
// heavy, or private loops have taken more than so many turns.
func (w *worker) expand(ctx context.Context, slice *store.Slice, brood *store.Brood, r *result, turns int64) {
	r.reset()
	brood.Reset(slice.First)
	w.ctx, w.result, w.walk, w.expander.Turns = ctx, r, nil, 0
	for ; r.places < len(slice.Codes) && r.weight <= 4*sliceWeight && w.expander.Turns <= turns; r.places++ {
		if ahead := r.places + memo.WarmGroup; r.places%memo.WarmGroup == 0 && ahead < len(slice.Codes) {
			w.expander.Warm(slice.Codes[ahead:])
		}
		if slice.Codes[r.places] == store.Dead {
			continue
		}
		before := len(brood.Codes)
		w.state, brood.Parent = slice.First+int64(r.places), uint16(r.places)
		size := w.expander.Expand(&slice.States, r.places, brood)
		if r.abandoned = size == 0; r.abandoned {
			return
		}
		r.states++
		r.weight += int64((len(brood.Codes) - before) * (size + successorWeight))
	}
	r.turns = w.expander.Turns
	if len(brood.Codes) < minSieved {
		brood.Seal(w.options.Workers, nil)
		return
	}
	if w.sieve == nil {
		w.sieve = new(store.Sieve)
	}
	brood.Seal(w.options.Workers, w.sieve)
}
