package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
)

func compareCommand() command {
	return command{
		name: "compare", arguments: "[FILE...]",
		summary: "Show what tells two schedulers or memory models apart",
		details: `Explores a program twice, and lists the facts that only one side has, each with a
trace. The second side is the first with the --against flags applied. With no
file, it generates programs and reduces the first that tells the two apart.
Exits 1 if there is a difference, and 3 if there is none but a search was cut.`,
		example: "soundcheck compare app.c --scheduler realtime --against fifo",
		reports: true,
		setup:   setupCompare,
	}
}

type compareFlags struct {
	flags      *pflag.FlagSet
	load       *loader
	against    c.Options
	handoff    bool
	search     *search
	generation *generation
	// These are what was compared. Generated programs leave no sources.
	sides   [2]oracle.Side
	sources []c.Source
}

func setupCompare(flags *pflag.FlagSet) action {
	f := &compareFlags{flags: flags}
	flags.StringVar((*string)(&f.against.Scheduler), "against", "", "the `NAME` of the second side's scheduler")
	flags.StringVar((*string)(&f.against.Grain), "against-grain", "", "the `NAME` of the second side's grain")
	flags.StringVar((*string)(&f.against.Memory), "against-memory", "", "the `NAME` of the second side's memory model")
	flags.BoolVar(&f.handoff, "against-handoff", false, "the second side hands mutexes over; =false if it does not")
	f.load, f.search, f.generation = loadFlags(flags), searchFlags(flags), generationFlags(flags, 2000)
	limit, asJSON := timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		ctx, cancel := limit(ctx)
		defer cancel()
		d, err := f.run(ctx, con, files)
		if err != nil {
			return failure(ctx, err)
		}
		printStyled(con, d, *asJSON)
		return statusOf(d.Differs(), d.Complete), con.publishDifference(ctx, d, f.sources, f.sides)
	}
}

func (f *compareFlags) run(ctx context.Context, con *console, files []string) (*oracle.Difference, error) {
	first, err := f.load.options()
	if err != nil {
		return nil, err
	}
	second := first
	second.Scheduler, second.Grain = cmp.Or(f.against.Scheduler, first.Scheduler), cmp.Or(f.against.Grain, first.Grain)
	if second.Memory = cmp.Or(f.against.Memory, first.Memory); f.flags.Changed("against-handoff") {
		second.Handoff = &f.handoff
	} else if f.against.Scheduler == "" && f.against.Grain == "" && f.against.Memory == "" {
		return nil, errors.New("compare needs a second side: --against SCHEDULER, --against-grain, --against-memory or --against-handoff")
	}
	sides := [2]oracle.Side{{Load: first, Explore: f.search.options(con)}, {Load: second, Explore: f.search.options(con)}}
	if f.sides = sides; len(files) == 0 && first.Project == "" && first.CompileCommands == "" {
		g, err := f.generation.generated(con)
		if err != nil {
			return nil, err
		}
		return oracle.FindDifference(ctx, g, sides)
	}
	sources, _, err := f.load.sources(files)
	if err = cmp.Or(err, f.generation.refuseWithFile()); err != nil {
		return nil, err
	}
	d, err := oracle.Distinguish(ctx, sources, sides)
	if f.sources = sources; err == nil {
		con.readDifference(d, files)
	}
	return d, err
}
