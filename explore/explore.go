// Package explore enumerates every execution that a scheduler allows a program,
// and reports what happens in them. It is the ground truth that analyzers are
// held to, so it calls a result complete only if it cut nothing.
package explore

import (
	"context"
	"errors"
	"fmt"

	"github.com/soundcheck/soundcheck/explore/internal/machine"
	"github.com/soundcheck/soundcheck/explore/internal/store"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Options bound and tune a search. The zero value explores everything.
type Options struct {
	// MaxStates bounds the states expanded, and with them the time spent in
	// loops that need no states. 0 is no bound.
	MaxStates int64
	// MaxMemory is about how many bytes the search may take; past that, states go
	// to disk. 0 means DefaultMaxMemory. A search on disk needs some 64 MiB.
	MaxMemory int64
	// Workers is how many goroutines search, up to MaxWorkers. The report is the
	// same for any number. 0 means 1.
	Workers int
	// MaxActivations bounds how often each interrupt starts. 0 is no bound.
	MaxActivations int
	// MaxBuffer bounds each store buffer of a weak memory model. 0 means 8.
	MaxBuffer int
	// Scheduler, if set, replaces the program's.
	Scheduler Scheduler
	// NoReduce takes every step of the semantics singly. The facts are the same.
	NoReduce bool
	// BugsFirst tries executions with random priorities in place of the search, and
	// stores nothing. The result is never complete. Each move counts as a state, and
	// with neither MaxStates nor a deadline there are ten million.
	BugsFirst bool
	// Store is a folder for the states and for checkpoints, from which a search that
	// was stopped or killed can go on. If it is empty, states that leave memory go to
	// a temporary folder, which is removed afterwards.
	Store string
	// Resume goes on with the search in Store, if there is one. The program, its
	// semantics, NoReduce, MaxActivations and MaxBuffer must be the same. Without
	// Resume, a Store whose search has not finished is refused.
	Resume bool
	// Notice, if set, is told when a Store of another release is searched again.
	Notice func(text string)
	// Explain adds to traces the threads' states and the reason for each switch,
	// and to the report the lines that were never reached. The facts are the same.
	Explain bool
	// Progress, if set, is called now and then with the states expanded.
	Progress func(states int64)
}

const (
	// DefaultMaxMemory is the MaxMemory of options that give none.
	DefaultMaxMemory = 2 << 30
	// MaxWorkers is the greatest number of Workers.
	MaxWorkers = store.MaxWorkers
)

// Run returns the facts of prog, each finding with a trace. If a bound is met or
// ctx ends, it returns the facts so far, marked incomplete.
func Run(ctx context.Context, prog *lang.Program, o Options) (r *report.Report, err error) {
	s, err := newSearch(prog, o)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, s.store.Close()) }()
	if err := s.explore(ctx); err != nil {
		return nil, err
	}
	return s.report(ctx)
}

func (s *search) explore(ctx context.Context) error {
	switch {
	case s.options.Store == "" && !s.prepare(ctx):
		return nil
	case s.options.BugsFirst:
		s.lookForBugs(ctx)
		return nil
	case s.options.Store == "":
		return s.run(ctx)
	}
	if err := s.openStore(); err != nil || !s.prepare(ctx) {
		return err
	}
	// A search that stopped before its first state has nothing to keep.
	if err := s.run(ctx); err != nil || s.store.Len() == 0 {
		return err
	}
	return s.keep()
}

// Witness returns the trace of an execution that records value at an observe
// line, with as few moves as any unless o has BugsFirst. It leaves o.Store alone.
func Witness(ctx context.Context, prog *lang.Program, o Options, at report.Location, value report.Int) (trace []report.Step, err error) {
	o.Store = ""
	s, err := newSearch(prog, o)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, s.store.Close()) }()
	s.goal = goal{set: true, observed: observed{at: at, value: value}}
	if err := s.explore(ctx); err != nil {
		return nil, err
	}
	if !s.goal.reached {
		return nil, errors.Join(fmt.Errorf("%s: no execution was found that observes %s", at, value), ctx.Err())
	}
	later, cancel := afterGrace(ctx)
	defer cancel()
	w := s.worker(0)
	if w.ctx = later; !w.attempt(func() { trace, err = s.trace(s.goal.witness) }) {
		err = fmt.Errorf("%s: a limit was reached while the trace was rebuilt", at)
	}
	if err != nil {
		return nil, err
	}
	for i, step := range trace {
		if step.Action == report.Observes && step.Location == at && step.Value == value.String() {
			return trace[:i+1], nil
		}
	}
	return trace, nil
}

// semantics is that of prog, with the name of the scheduler that o sets.
func (o Options) semantics(prog *lang.Program) lang.Semantics {
	s := prog.Semantics
	if o.Scheduler != nil {
		s.Scheduler = lang.Scheduler(o.Scheduler.Name())
	}
	return s
}

// check says why o or the semantics of prog make no sense.
func (o Options) check(prog *lang.Program) error {
	switch s := prog.Semantics; {
	case !machine.Supports(s.Scheduler) || s.Grain == "" || s.Validate() != nil:
		return fmt.Errorf("the explorer does not know the semantics %q", s)
	case s.Inversions && s.Scheduler == lang.Interleave && o.Scheduler == nil:
		return errors.New("priorities mean nothing under the scheduler interleave: choose another to look for inversions")
	case o.MaxStates < 0 || o.MaxMemory < 0 || o.MaxActivations < 0 || o.MaxBuffer < 0:
		return errors.New("a bound of the search is negative")
	case o.BugsFirst && o.Store != "":
		return errors.New("a search for bugs first keeps no states, and so takes no store")
	}
	instances := 0
	for _, thread := range prog.Threads {
		if instances += thread.Instances; instances > lang.MaxThreads {
			return fmt.Errorf("%s: too many threads to explore: the limit is %d", thread.Pos, lang.MaxThreads)
		}
	}
	return nil
}

func (o Options) newMachine(prog *lang.Program, config machine.Config) (*machine.Machine, error) {
	if err := o.check(prog); err != nil {
		return nil, err
	}
	return o.machine(prog, config), nil
}

func (o Options) machine(prog *lang.Program, config machine.Config) *machine.Machine {
	config.MaxActivations, config.MaxBuffer, config.Rule = o.MaxActivations, o.MaxBuffer, o.Scheduler
	return machine.New(prog, config)
}
