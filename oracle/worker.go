package oracle

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
)

// Worker does the tasks of a Pool. A task can name a built-in analyzer. Anything
// else that is run must be given here, and never comes with a task.
type Worker struct {
	// Analyzer serves the tasks that give its name.
	Analyzer abstract.Analyzer
	Tool     Tool
	// Runner has only its Command or Linux used.
	Runner Runner
}

// Do returns the result of a task. Its error wraps ErrMalformed if the task is at
// fault; any other means that this worker cannot go on, or that ctx has ended.
func (w Worker) Do(ctx context.Context, data []byte) (result []byte, err error) {
	var t task
	if err := json.Unmarshal(data, &t); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMalformed, err)
	}
	if t.Format != taskFormat || t.To-t.From > programsPerTask {
		return nil, fmt.Errorf("%w: it has format %d and %d programs", ErrMalformed, t.Format, t.To-t.From)
	}
	switch t.Kind {
	case checkTask:
		result, err = encode(w.check(ctx, &t))
	case reduceTask:
		result, err = encode(w.reduce(ctx, &t))
	case analyzeTask:
		result, err = encode(w.analyze(ctx, &t))
	case conformTask, conformReduceTask:
		result, err = encode(w.conform(ctx, &t))
	default:
		err = fmt.Errorf("%w: its kind is %.40q", ErrMalformed, t.Kind)
	}
	// What was cut short must not be stored as a result.
	return result, cmp.Or(ctx.Err(), err)
}

func encode[R any](result R, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(result)
}

func malformed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrMalformed, err)
}

func (w Worker) options(t *task) (o Options, err error) {
	o = Options{AnalyzerTimeout: t.Timeout, Explore: t.model().Explore, Transform: t.Transform, Promise: t.Promise}
	switch {
	case t.Analyzer == "" && w.Tool.Analyze == nil:
		err = errors.New("it needs an outside analyzer, and this worker has none")
	case t.Analyzer == "":
		o.Tool = w.Tool
	case t.Analyzer == w.Analyzer.Name:
		o.Analyzer = w.Analyzer
	default:
		o.Analyzer, err = abstract.Lookup(t.Analyzer)
	}
	return o, malformed(err)
}

func (w Worker) campaign(t *task) (*Campaign, error) {
	o, err := w.options(t)
	features, featuresErr := gen.Restrict(t.Features)
	return &Campaign{Options: o, Seed: t.Seed, Profile: t.Profile, Features: features, Parents: t.Parents, Load: t.model().Load},
		cmp.Or(err, malformed(featuresErr))
}

func (w Worker) check(ctx context.Context, t *task) (results []trialResult, err error) {
	campaign, err := w.campaign(t)
	for i := t.From; i < t.To && err == nil && ctx.Err() == nil; i++ {
		results = append(results, resultOf(campaign.trial(ctx, programSeed(t.Seed, i))))
	}
	return results, err
}

// reduce checks the program again, since a symptom is too large to travel.
func (w Worker) reduce(ctx context.Context, t *task) (Bug, error) {
	campaign, err := w.campaign(t)
	if err != nil {
		return Bug{}, err
	}
	for _, s := range campaign.trial(ctx, t.Seed).symptoms {
		if s.signature == t.Signature {
			return campaign.bug(ctx, s, t.Seed), nil
		}
	}
	return campaign.unreduced(t.Seed, &Failure{
		Kind: AnalyzerError, Message: fmt.Sprintf("it is not deterministic: a second check did not show %q", t.Signature),
	}), nil
}

func (w Worker) analyze(ctx context.Context, t *task) (analysisResult, error) {
	o, err := w.options(t)
	s, loadErr := newSpecimen([]c.Source{{Name: caseName, Text: t.Text}}, t.model().Load)
	if err = cmp.Or(err, malformed(loadErr)); err != nil {
		return analysisResult{}, err
	}
	claims, failure := analyze(ctx, s.prog, o.on(s))
	if failure != nil {
		claims = nil
	}
	return analysisResult{claims, failure}, nil
}

func (w Worker) conform(ctx context.Context, t *task) (r benchResult, err error) {
	b := bench{runner: w.Runner, model: t.model(), coverageStates: generatedCoverageStates}
	b.runner.Runs, b.runner.Timeout = t.Runs, t.Timeout
	text, err := gen.Program(t.Seed, t.Profile)
	if err == nil {
		b.model.Load, err = b.runner.check(b.model.Load)
	}
	source := c.Source{Name: caseName, Text: []byte(text)}
	if err == nil {
		_, err = parseLogged(ctx, []c.Source{source}, b.model.Load)
	}
	if err != nil {
		return r, malformed(err)
	}
	if r, err = b.try(ctx, t.Seed, source); err == nil && t.Kind == conformReduceTask && r.Violation != nil {
		r, source = b.reduce(ctx, r, source, t.Seed)
		r.Program = string(source.Text)
	}
	return r, err
}
