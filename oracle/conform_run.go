package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Coverage is counted only for programs of at most this many states.
const (
	coverageStates          = 1_000_000
	generatedCoverageStates = 20_000
)

// bench is a real system and the model that it is held to.
type bench struct {
	runner Runner
	model  Side
	// coverageStates is 0 if coverage is not wanted.
	coverageStates int64
}

// benchResult is what one program gave.
type benchResult struct {
	*Conformance
	Model  lang.Semantics `json:"model"`
	Failed bool           `json:"failed,omitempty"` // the runner did
}

// ConformProgram has the runner run one program, and checks each log. A runner
// that fails or hangs makes the result inconclusive, unless what it printed is
// already outside the model.
func ConformProgram(ctx context.Context, source c.Source, model Side, runner Runner, seed uint64) (_ *Conformance, err error) {
	if model.Load, err = runner.check(model.Load); err != nil {
		return nil, err
	}
	r, err := bench{runner, model, cmp.Or(model.Explore.MaxStates, coverageStates)}.try(ctx, seed, source)
	return r.Conformance, err
}

func (b bench) try(ctx context.Context, seed uint64, source c.Source) (benchResult, error) {
	prog, err := parseLogged(ctx, []c.Source{source}, b.model.Load)
	if err != nil {
		return benchResult{}, err
	}
	monitor, err := explore.NewMonitor(prog, b.model.Explore)
	if err != nil {
		return benchResult{}, err
	}
	log, err := b.runner.run(ctx, prog, source, b.model.Load, seed)
	_, failed := errors.AsType[runnerFailure](err)
	if err != nil && !failed {
		return benchResult{}, err
	}
	r := &Conformance{}
	if log != nil {
		if r = follow(ctx, monitor, log); b.coverageStates > 0 {
			r.Coverage = coverage(ctx, monitor, log, b.coverageStates)
		}
	}
	if r.Semantics = prog.Semantics.String(); failed {
		r.Reasons = append(r.Reasons, err.Error())
	}
	return benchResult{r.conclude(), prog.Semantics, failed}, nil
}

// maxReasons bounds the programs whose reasons a result lists.
const maxReasons = 10

// ConformGenerated is ConformProgram for generated programs, by default of the
// profile "scheduling". It reduces the first with a violation, and with failFast
// ends there. It also ends if the runner fails on the very first.
func ConformGenerated(ctx context.Context, g Generated, model Side, runner Runner, failFast bool) (_ *Conformance, err error) {
	if runner.Pool == nil {
		if model.Load, err = runner.check(model.Load); err != nil {
			return nil, err
		}
	}
	g.Profile = cmp.Or(g.Profile, "scheduling")
	b, sum := bench{runner, model, generatedCoverageStates}, &Conformance{Coverage: &Coverage{}}
	var first benchResult
	var source c.Source
	var undecided int64
	try := b.try
	if runner.Pool != nil {
		try = func(ctx context.Context, seed uint64, _ c.Source) (benchResult, error) {
			return b.delegate(ctx, conformTask, seed, g.Profile)
		}
	}
	err = eachGenerated(ctx, g, try, func(seed uint64, s c.Source, r benchResult) bool {
		switch sum.add(r.Conformance); r.Verdict {
		case Violates:
			if sum.Violating = append(sum.Violating, Outlier{seed, r.Violation}); first.Conformance == nil {
				first, source = r, s
			}
			return !failFast
		case Undecided:
			if undecided++; undecided <= maxReasons {
				sum.Reasons = append(sum.Reasons, fmt.Sprintf("gen --profile %s --seed %d: %s", g.Profile, seed, r.Reasons[len(r.Reasons)-1]))
			}
		}
		return !r.Failed || sum.Programs > 1
	})
	if err != nil {
		return nil, err
	}
	if undecided > maxReasons {
		sum.Reasons = append(sum.Reasons, report.Count(undecided, "program")+" in all could not be decided")
	}
	if ctx.Err() != nil || sum.Programs == 0 {
		sum.Reasons = append(sum.Reasons, "the work was interrupted")
	}
	if first.Conformance != nil {
		if seed := sum.Violating[0].Seed; runner.Pool == nil {
			first, source = b.reduce(ctx, first, source, seed)
		} else if r, err := b.delegate(ctx, conformReduceTask, seed, g.Profile); err == nil && r.Violation != nil {
			first, source.Text = r, []byte(r.Program)
		}
		sum.Violation, sum.Program, sum.Semantics = first.Violation, string(source.Text), first.Semantics
	}
	return sum.conclude(), nil
}

// delegate has a worker try a generated program.
func (b bench) delegate(ctx context.Context, kind taskKind, seed uint64, profile string) (benchResult, error) {
	t, err := newTask(kind, Options{Explore: b.model.Explore}, b.model.Load)
	if err != nil {
		return benchResult{}, err
	}
	t.Analyzer, t.Seed, t.Profile, t.Runs, t.Timeout = "", seed, profile, b.runner.Runs, b.runner.Timeout
	r, err := submit(ctx, b.runner.Pool, t, func(r *benchResult) bool {
		return r.Conformance != nil && (r.Runs > 0 || len(r.Reasons) > 0)
	})()
	if errors.Is(err, ErrSetAside) {
		r, err = benchResult{Conformance: &Conformance{Reasons: []string{err.Error()}}, Failed: true}, nil
	}
	if err == nil {
		r.conclude()
	}
	return r, err
}

func (r *Conformance) add(one *Conformance) {
	if r.Programs == 0 || r.Semantics == one.Semantics {
		r.Semantics = one.Semantics
	} else {
		r.Semantics = ""
	}
	r.Programs, r.Runs, r.Events, r.Skipped = r.Programs+1, r.Runs+one.Runs, r.Events+one.Events, r.Skipped+one.Skipped
	if cover := one.Coverage; cover != nil {
		*r.Coverage = Coverage{r.Coverage.Programs + 1, r.Coverage.Seen + cover.Seen, r.Coverage.Possible + cover.Possible}
	}
}

// moreRuns multiplies the runs of a candidate: an edit changes the timing, and
// the violation must not be lost to bad luck.
const moreRuns = 8

func (b bench) reduce(ctx context.Context, best benchResult, source c.Source, seed uint64) (benchResult, c.Source) {
	b.model.Load, b.coverageStates, b.runner.Runs = b.model.Load.Under(best.Model), 0, moreRuns*b.runner.runs()
	factsOf := func(ctx context.Context, s c.Source) (*report.Report, error) {
		prog, err := c.Parse([]c.Source{s}, b.model.Load)
		if err != nil {
			return nil, err
		}
		return explore.Run(ctx, prog, explore.Options{MaxStates: DefaultMaxStates, Scheduler: b.model.Explore.Scheduler})
	}
	before, err := factsOf(ctx, source)
	if err != nil || ctx.Err() != nil {
		return best, source
	}
	source = smallest(ctx, source, best.Model, func(ctx context.Context, s c.Source) bool {
		// The explorer refuses most candidates, and far sooner than a runner can.
		if facts, err := factsOf(ctx, s); err != nil || spoils(before, facts) {
			return false
		}
		r, err := b.try(ctx, seed, s)
		if err != nil || r.Violation == nil {
			return false
		}
		best = r
		return true
	})
	return best, source
}
