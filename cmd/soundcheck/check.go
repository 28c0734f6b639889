package main

import (
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
)

func checkCommand() command {
	return command{
		name: "check", arguments: "FILE...",
		summary: "Test an analyzer on one program",
		details: `Holds the analyzer's claims against the explorer's facts. Each miss is shown with
a trace and with the claim that it refutes. Each alarm is confirmed with a trace,
false, or undecided. Exits 0 if the analyzer is sound on this program, 1 if it is
unsound, and 3 if the result is inconclusive.`,
		example: "soundcheck check --analyzer priority-as-printed case.c",
		reports: true,
		setup:   setupCheck,
	}
}

func setupCheck(flags *pflag.FlagSet) action {
	analyzer := testedAnalyzerFlags(flags, 10*time.Minute).transformable()
	load, search, limit, asJSON := loadFlags(flags), largeSearchFlags(flags), timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		if err := search.validate(); err != nil {
			return badInput, err
		}
		o, err := analyzer.options(con, explore.Options{})
		if err != nil {
			return badInput, err
		}
		sources, loading, err := load.sources(files)
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		prog, err := c.ParseContext(ctx, sources, loading)
		if isStop(ctx, err) {
			prog, nothing := unloaded(ctx)
			result := oracle.Compare(nothing, nothing)
			printStyled(con, result, *asJSON)
			return incomplete, con.publishCheck(prog, result)
		} else if err != nil {
			return badInput, err
		}
		con.readProgram(prog)
		o.Explore = search.capped(con, analysisGCPercent)
		done := con.busy("checking")
		result, err := oracle.Check(ctx, prog, o.On(sources, loading))
		done()
		if err != nil {
			return badInput, err
		}
		con.dropBraces(result.Facts)
		printStyled(con, result, *asJSON)
		return verdictStatus(result.Verdict), con.publishCheck(prog, result)
	}
}

func verdictStatus(v oracle.Verdict) status { return statusOf(v == oracle.Unsound, v == oracle.Sound) }
