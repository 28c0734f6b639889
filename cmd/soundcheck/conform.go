package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
)

func conformCommand() command {
	return command{
		name: "conform", arguments: "[FILE]",
		summary: "Hold a real scheduler to the model",
		details: `Decides whether some execution of the model gives each log of a real system. The
logs come from --trace, from a --runner, or from this machine with --linux. With
no file, a runner gets generated programs, and the first that fails is reduced.
Exits 1 if a log is outside the model, and else 3 if one is cut short or the
runner failed.`,
		example: "soundcheck conform app.c --scheduler fifo --trace serial.log",
		reports: true,
		setup:   setupConform,
	}
}

type conformFlags struct {
	trace, emit string
	runner      oracle.Runner
	runs        count
	limit       duration
	failFast    bool
	load        *loader
	search      *search
	generation  *generation
	spread      *spreading
}

func setupConform(flags *pflag.FlagSet) action {
	f := &conformFlags{runs: 20, limit: duration(time.Minute)}
	flags.StringVar(&f.trace, "trace", "", "check the log in `FILE`")
	flags.StringVar(&f.runner.Command, "runner", "", "a shell `COMMAND` that runs the C file {} and prints its log")
	flags.BoolVar(&f.runner.Linux, "linux", false, "run on this machine's POSIX threads, under SCHED_FIFO")
	flags.StringVar(&f.emit, "emit", "", "only write the program with the porting layer into the new folder `DIR`")
	flags.Var(&f.runs, "runs", "ask the runner for this many runs of each program")
	flags.Var(&f.limit, "runner-timeout", "a runner that takes longer for one program hangs")
	flags.BoolVar(&f.failFast, "fail-fast", false, "stop at the first generated program that fails")
	f.load, f.generation, f.spread = loadFlags(flags), generationFlags(flags, 200), queueFlag(flags)
	f.search = budgetFlags(flags, 0, "follow the logs of a program through this many states (default: 2000000)")
	limit, asJSON := timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		if err := f.validate(files); err != nil {
			return badInput, err
		}
		if f.emit != "" && len(con.outputs) > 0 {
			return badInput, fmt.Errorf("--emit checks nothing, so there is no report for --%s", con.outputs[0].flag)
		} else if f.emit != "" {
			return nothingFound, f.writePort(files)
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		r, err := f.run(ctx, con, files)
		if err != nil {
			return failure(ctx, err)
		}
		printResult(con, r, *asJSON)
		return statusOf(r.Verdict == oracle.Violates, r.Verdict == oracle.Conforms), con.publishConformance(r, files)
	}
}

func (f *conformFlags) validate(files []string) error {
	modes := 0
	for _, chosen := range []bool{f.trace != "", f.runner.Command != "", f.runner.Linux, f.emit != ""} {
		if chosen {
			modes++
		}
	}
	switch {
	case modes != 1:
		return errors.New("conform needs exactly one of --trace, --runner, --linux and --emit")
	case f.runs == 0 || f.limit == 0:
		return errors.New("--runs and --runner-timeout must be more than 0")
	case f.spread.wanted() && (len(files) > 0 || f.generation.duration > 0):
		return errors.New("--queue is for a number of generated programs, not for a file or a --duration")
	case len(files) > 1 && f.trace == "":
		return fmt.Errorf("a runner takes one C file, but %d were given", len(files))
	case len(files) > 0:
		return f.generation.refuseWithFile()
	}
	return nil
}

func (f *conformFlags) writePort(files []string) error {
	sources, load, err := f.load.sources(files)
	if err != nil {
		return err
	}
	if len(sources) != 1 {
		return errors.New("--emit needs one C file")
	}
	if entries, _ := os.ReadDir(f.emit); len(entries) > 0 {
		return fmt.Errorf("--emit: the folder %s is not empty", f.emit)
	}
	return oracle.WritePort(f.emit, sources[0], load)
}

func (f *conformFlags) run(ctx context.Context, con *console, files []string) (*oracle.Conformance, error) {
	load, err := f.load.options()
	if err != nil {
		return nil, err
	}
	model := oracle.Side{Load: load, Explore: f.search.options(con)}
	f.runner.Runs, f.runner.Timeout = f.runs.int(), time.Duration(f.limit)
	if len(files) == 0 && f.trace == "" {
		return f.runGenerated(ctx, con, model)
	}
	sources, _, err := f.load.sources(files)
	if err != nil {
		return nil, err
	}
	if f.trace == "" {
		return oracle.ConformProgram(ctx, sources[0], model, f.runner, f.generation.seed.orFresh())
	}
	log, err := readInput(f.trace)
	if err = cmp.Or(err, f.generation.refuseWithFile()); err != nil {
		return nil, err
	}
	return oracle.ConformLog(ctx, sources, model, c.Source{Name: f.trace, Text: log})
}

func (f *conformFlags) runGenerated(ctx context.Context, con *console, model oracle.Side) (*oracle.Conformance, error) {
	g, err := f.generation.generated(con)
	if err != nil {
		return nil, err
	}
	pool, finish, err := f.spread.open(ctx, con, runnerNeeds(f.runner), g.Seed)
	if err != nil {
		return nil, err
	}
	if f.runner.Pool = pool; pool != nil {
		g.Workers = cmp.Or(g.Workers, spreadWidth)
	}
	r, err := oracle.ConformGenerated(ctx, g, model, f.runner, f.failFast)
	return r, finish(err)
}
