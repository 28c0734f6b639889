package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/report"
	"github.com/soundcheck/soundcheck/report/render"
)

func exploreCommand() command {
	return command{
		name: "explore", arguments: "FILE...",
		summary: "Find everything that a program can do",
		details: `Runs every execution that the scheduler allows, and reports each run-time error,
data race and deadlock with a trace, and the values seen at each observe line.
Exits 1 if there is a finding, and 3 if there is none but the search was cut.`,
		example: "soundcheck explore --scheduler realtime --max-states 1000000 app.c",
		reports: true,
		setup:   setupExplore,
	}
}

func setupExplore(flags *pflag.FlagSet) action {
	load, search, limit, asJSON := loadFlags(flags), largeSearchFlags(flags), timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		if err := search.validate(); err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		prog, err := load.program(ctx, files)
		if isStop(ctx, err) {
			return con.printUnloaded(ctx, *asJSON, render.Fact)
		} else if err != nil {
			return badInput, err
		}
		con.readProgram(prog)
		facts, err := explore.Run(ctx, prog, search.capped(con, searchGCPercent))
		if err != nil {
			return badInput, err
		}
		con.dropBraces(facts)
		printStyled(con, explored{facts}, *asJSON)
		return statusOf(len(facts.Findings) > 0, facts.Complete), con.publishReport(prog, facts, render.Fact)
	}
}

type explored struct{ *report.Report }

func (e explored) StyledText(style report.Style) string { return style.Report(e.Report) }

func (con *console) printUnloaded(ctx context.Context, asJSON bool, of render.Status) (status, error) {
	prog, nothing := unloaded(ctx)
	printStyled(con, explored{nothing}, asJSON)
	return incomplete, con.publishReport(prog, nothing, of)
}
