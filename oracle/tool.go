package oracle

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Tool is an analyzer that reads C text, where an abstract.Analyzer reads the
// program model. Package outside makes tools of other people's programs.
type Tool struct {
	Name    string
	Summary string
	// These three give the programs that the tool is made for. A campaign uses
	// them unless it says otherwise. Features is as gen.Restrict reads it, and of
	// Semantics only the scheduler, grain and data model count, where set.
	Profile, Features string
	Semantics         lang.Semantics
	// Analyze returns claims that name files as the input does. An error that
	// is a *Failure keeps its kind.
	Analyze func(context.Context, Input) (*report.Report, error)

	// The rest is optional.

	// Assumptions says in words what the tool takes for granted. Features keeps
	// campaigns to that, and Analyze declines a program that breaks it.
	Assumptions []string
	// Version names the release that is installed. The program is asked once.
	Version func(context.Context) (string, error)
	// Args are the options that were added to the tool's command.
	Args []string
	// With returns the same tool with args in place of Args.
	With func(args []string) Tool
	// Variations are options worth trying, each as its words. Any of them can be
	// given together, and the tool promises to stay sound.
	Variations [][]string
}

// Run is one run of a tool's program, in a form that can be repeated without
// soundcheck: write Files into a folder, and run Command there.
type Run struct {
	Files   []c.Source
	Command []string
	// Env has the variables that were added, as NAME=VALUE.
	Env []string
	// Output is its standard output, and then the end of its standard error.
	Output string
}

// Input is a program as a Tool gets it.
type Input struct {
	// Sources need not be on disk, and a file of the same name may differ.
	Sources []c.Source
	Load    c.Options
	// Program is what Sources give with Load. Its semantics are those that the
	// claims are held to, whatever the text says.
	Program *lang.Program
	// Explore has the budgets under which the facts are found.
	Explore explore.Options
	// Promise tells a tool that must be asked questions which ones matter.
	Promise Promise
	// Ran, if it is set, is told of each run of the tool's program that ended.
	Ran func(Run)
}

// On returns the options for the program that sources give with load. Check,
// Judge and Analyze need that to run a Tool, since they are not given the text.
func (o Options) On(sources []c.Source, load c.Options) Options {
	o.input = &Input{Sources: sources, Load: load}
	return o
}

func (o Options) on(s specimen) Options { return o.On(s.sources, s.load) }

// settle fills in what the campaign leaves to its tool, and checks that the
// generator has such programs.
func (campaign *Campaign) settle(ctx context.Context) (avoided []Avoided, err error) {
	tool, load := campaign.Tool, &campaign.Load
	campaign.Profile = cmp.Or(campaign.Profile, tool.Profile)
	load.Scheduler = cmp.Or(load.Scheduler, tool.Semantics.Scheduler)
	load.Grain = cmp.Or(load.Grain, tool.Semantics.Grain)
	load.DataModel = cmp.Or(load.DataModel, tool.Semantics.DataModel)
	if campaign.Features.String() == "" {
		if campaign.Features, err = gen.Restrict(tool.Features); err != nil {
			return nil, err
		}
	}
	if err := campaign.Promise.Validate(); err != nil {
		return nil, err
	}
	if len(campaign.Vary) > 0 && (tool.With == nil || campaign.Pool != nil) {
		return nil, errors.New("options can be varied only for an adapter or a command with {args}, and not in a campaign that is spread or stored")
	}
	if tool.Analyze != nil && campaign.Profile == "" && len(campaign.Parents) == 0 {
		avoided = campaign.chooseMix(ctx)
	}
	_, err = campaign.program(campaign.Seed)
	return avoided, err
}

// toolGrace is how long a Tool is given, once its context has ended, to stop its
// processes and remove its files.
const toolGrace = 5 * time.Second

func (o Options) toolAnalyzer() abstract.Analyzer {
	return abstract.Analyzer{Name: o.Tool.Name, Analyze: func(ctx context.Context, prog *lang.Program) (*report.Report, error) {
		if o.input == nil {
			return nil, errors.New("a tool needs the program's text: see Options.On")
		}
		in := *o.input
		in.Program, in.Explore, in.Promise = prog, o.Explore, o.Promise
		in.Explore.Store, in.Explore.Progress = "", nil
		return o.Tool.Analyze(ctx, in)
	}}
}
