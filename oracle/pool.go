package oracle

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Pool has a Worker do tasks, and keeps the results. So equal tasks are done once,
// and work that was stopped goes on where it was. Package queue has two pools.
type Pool interface {
	// Submit waits for room, and hands task over. The function that it returns
	// waits for a result that accept takes. Its error is that of ctx, one that wraps
	// ErrSetAside, or a failure of the pool.
	Submit(ctx context.Context, task []byte, accept func(result []byte) error) (wait func() error)
}

var (
	// ErrSetAside says that a pool gave up on one task.
	ErrSetAside = errors.New("it was set aside")
	// ErrMalformed says that a task or a result makes no sense.
	ErrMalformed = errors.New("it is malformed")
)

// taskFormat is the version of the JSON of tasks and results.
const taskFormat = 1

type taskKind string

const (
	checkTask         taskKind = "check"          // the programs From to To
	reduceTask        taskKind = "reduce"         // the symptom Signature of program From
	analyzeTask       taskKind = "analyze"        // Text
	conformTask       taskKind = "conform"        // the program of Seed
	conformReduceTask taskKind = "conform-reduce" // likewise
)

// task has all that a worker needs, and names no command and no file.
type task struct {
	Format int      `json:"format"`
	Kind   taskKind `json:"kind"`
	// Analyzer is empty if the worker's own tool is meant.
	Analyzer  string        `json:"analyzer,omitempty"`
	Timeout   time.Duration `json:"timeout,omitempty"` // of an analysis or a runner
	Transform bool          `json:"transform,omitempty"`
	Promise   Promise       `json:"promise,omitempty"`
	Runs      int           `json:"runs,omitempty"`
	Budget    taskBudget    `json:"budget"`
	Load      taskLoad      `json:"load"`

	Seed      uint64   `json:"seed,omitempty"`
	Profile   string   `json:"profile,omitempty"`
	Features  string   `json:"features,omitempty"`
	Parents   []string `json:"parents,omitempty"`
	From      int64    `json:"from,omitempty"`
	To        int64    `json:"to,omitempty"`
	Signature string   `json:"signature,omitempty"`
	Text      []byte   `json:"text,omitempty"`
}

type taskBudget struct {
	States      int64 `json:"states,omitempty"`
	Activations int   `json:"activations,omitempty"`
	Buffer      int   `json:"buffer,omitempty"`
	NoReduce    bool  `json:"no_reduce,omitempty"`
}

type taskLoad struct {
	Scheduler    lang.Scheduler `json:"scheduler,omitempty"`
	Grain        lang.Grain     `json:"grain,omitempty"`
	DataModel    lang.DataModel `json:"data_model,omitempty"`
	Memory       lang.Memory    `json:"memory,omitempty"`
	Handoff      *bool          `json:"handoff,omitempty"`
	Transactions *bool          `json:"transactions,omitempty"`
	Inversions   *bool          `json:"inversions,omitempty"`
	UnsetIsInput *bool          `json:"unset_is_input,omitempty"`
	System       lang.System    `json:"os,omitempty"`
}

// newTask refuses the options that cannot travel.
func newTask(kind taskKind, o Options, load c.Options) (task, error) {
	t := task{
		Format: taskFormat, Kind: kind, Timeout: o.AnalyzerTimeout, Transform: o.Transform, Promise: o.Promise,
		Budget: taskBudget{o.Explore.MaxStates, o.Explore.MaxActivations, o.Explore.MaxBuffer, o.Explore.NoReduce},
		Load:   taskLoad{load.Scheduler, load.Grain, load.DataModel, load.Memory, load.Handoff, load.Transactions, load.Inversions, load.UnsetIsInput, load.System},
	}
	if o.Tool.Analyze == nil {
		t.Analyzer = o.analyzer().Name
	}
	if o.Explore.Scheduler != nil || len(load.Include)+len(load.Quoted)+len(load.Define) > 0 || load.OIL+load.Project+load.CompileCommands != "" {
		return t, errors.New("work for a pool cannot have include folders, macros, further files or a scheduler of its own")
	}
	return t, nil
}

func (t *task) model() Side {
	l, b := t.Load, t.Budget
	return Side{
		Load: c.Options{
			Scheduler: l.Scheduler, Grain: l.Grain, DataModel: l.DataModel, Memory: l.Memory,
			Handoff: l.Handoff, Transactions: l.Transactions, Inversions: l.Inversions, UnsetIsInput: l.UnsetIsInput, System: l.System,
		},
		Explore: explore.Options{MaxStates: b.States, MaxActivations: b.Activations, MaxBuffer: b.Buffer, NoReduce: b.NoReduce},
	}
}

// submit hands t to pool. Nothing in a result is trusted until valid has seen it.
func submit[R any](ctx context.Context, pool Pool, t task, valid func(*R) bool) (wait func() (R, error)) {
	var result R
	data, err := json.Marshal(t)
	if err != nil {
		return func() (R, error) { return result, err }
	}
	done := pool.Submit(ctx, data, func(data []byte) error {
		var r R
		if err := json.Unmarshal(data, &r); err != nil {
			return fmt.Errorf("%w: %w", ErrMalformed, err)
		}
		if !valid(&r) {
			return fmt.Errorf("%w: it does not answer its task", ErrMalformed)
		}
		result = r
		return nil
	})
	return func() (R, error) {
		err := done()
		return result, err
	}
}

// analysisResult has one of its fields set.
type analysisResult struct {
	Claims  *report.Report `json:"claims,omitempty"`
	Failure *Failure       `json:"failure,omitempty"`
}

// Through returns options whose analyses are done by the workers of pool. It is for
// programs of one self-contained file, such as the cases of a corpus.
func (o Options) Through(pool Pool) Options {
	remote := o
	remote.AnalyzerTimeout = 0 // to wait for a worker is no hang
	remote.Tool = Tool{Name: o.analyzer().Name, Analyze: func(ctx context.Context, in Input) (*report.Report, error) {
		t, err := newTask(analyzeTask, o, in.Load.Under(in.Program.Semantics))
		if err != nil || len(in.Sources) != 1 {
			return nil, errors.Join(err, errors.New("only a program of one file can be analyzed in a pool"))
		}
		t.Text = in.Sources[0].Text
		r, err := submit(ctx, pool, t, func(r *analysisResult) bool { return (r.Claims == nil) != (r.Failure == nil) })()
		switch {
		case errors.Is(err, ErrSetAside):
			return nil, &Failure{Kind: SetAside, Message: err.Error()}
		case err != nil:
			return nil, err
		case r.Failure != nil:
			return nil, r.Failure
		}
		rename(r.Claims, in.Sources[0].Name)
		return r.Claims, nil
	}}
	return remote
}

// rename moves the claims that a worker made about caseName to the file name.
func rename(r *report.Report, name string) {
	move := func(at *report.Location) {
		if at != nil && at.File == caseName {
			at.File = name
		}
	}
	for i := range r.Findings {
		f := &r.Findings[i]
		move(&f.Location)
		move(f.Other)
		for j := range f.Waits {
			move(&f.Waits[j].Location)
		}
	}
	for i := range r.Observations {
		move(&r.Observations[i].Location)
	}
}
