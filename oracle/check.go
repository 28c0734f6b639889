package oracle

import (
	"context"
	"time"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Options says what is tested, and within which limits.
type Options struct {
	// Analyzer is the one under test; the zero value is abstract.Default. A
	// campaign calls it from several goroutines at once.
	Analyzer abstract.Analyzer
	// Tool, if it is set, is tested in place of Analyzer.
	Tool Tool
	// AnalyzerTimeout is how long one analysis may take before it counts as a
	// hang. Zero is no limit.
	AnalyzerTimeout time.Duration
	// Explore has the explorer's budgets.
	Explore explore.Options
	// Transform holds the claims against the program as a compiler or a weak memory
	// may rewrite it (Miné 2011, Definition 1). Data races are then not compared.
	Transform bool
	// Promise is what the analyzer is held to.
	Promise Promise

	input *Input // set by On
}

func (o Options) analyzer() abstract.Analyzer {
	if o.Tool.Analyze != nil {
		return o.toolAnalyzer()
	}
	if o.Analyzer.Analyze == nil {
		return abstract.Default()
	}
	return o.Analyzer
}

// traceGrace is how long the search for traces may go on once the context of a
// check has ended. A miss that was found in time deserves its trace.
const traceGrace = 2 * time.Second

// graceful gives the context for finding traces.
func graceful(ctx context.Context) (context.Context, context.CancelFunc) {
	if ctx.Err() == nil {
		return ctx, func() {}
	}
	return context.WithTimeout(context.WithoutCancel(ctx), traceGrace)
}

// Check analyzes and explores a program, and compares the two. Every miss comes
// with a trace. An analyzer that fails gives an inconclusive result, not an
// error; errors are those of explore.Run.
func Check(ctx context.Context, prog *lang.Program, o Options) (*Result, error) {
	r, err := check(ctx, prog, o)
	if err != nil {
		return nil, err
	}
	ctx, cancel := graceful(ctx)
	defer cancel()
	for i := range r.Misses {
		r.Misses[i].findTrace(ctx, o.explored(prog), o.Explore)
	}
	return r, nil
}

// check leaves missed values without traces. The analysis goes first, so that
// an exploration that uses up the time still has claims to refute.
func check(ctx context.Context, prog *lang.Program, o Options) (*Result, error) {
	claims, failure := analyze(ctx, prog, o)
	facts, err := o.facts(ctx, prog, o.Explore)
	if err != nil {
		return nil, err
	}
	r := o.Promise.compare(facts, claims)
	r.Failure = failure
	return r, nil
}

// Judge analyzes a program whose facts are already known, and compares the two.
// It does not explore.
func Judge(ctx context.Context, prog *lang.Program, facts *report.Report, o Options) *Result {
	claims, failure := analyze(ctx, prog, o)
	r := o.Promise.compare(facts, claims)
	r.Failure = failure
	return r
}

// witnessBudget multiplies the state budget for the search for a shortest
// trace, which may have to visit states that the first search did not.
const witnessBudget = 16

func (m *Miss) findTrace(ctx context.Context, prog *lang.Program, o explore.Options) {
	if m.Kind != report.Observations || m.Trace != nil {
		return
	}
	o.MaxStates = max(o.MaxStates, o.MaxStates*witnessBudget)
	o.Store, o.Progress = "", nil
	trace, err := explore.Witness(ctx, prog, o, m.Location, m.Ranges[0][0])
	if err != nil {
		m.Untraced = err.Error()
		return
	}
	m.Trace = trace
}
