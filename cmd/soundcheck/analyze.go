package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
	"github.com/soundcheck/soundcheck/report/render"
)

func analyzeCommand() command {
	return command{
		name: "analyze", arguments: "FILE...",
		summary: "Print an analyzer's claims about a program",
		details: `The claims are an upper bound: what is listed may happen, and nothing else does.
Exits 1 if there is an alarm, and 3 if the analysis did not finish.`,
		example: "soundcheck analyze --details --at app.c:42 app.c",
		reports: true,
		setup:   setupAnalyze,
	}
}

// analyzed is a report with the details that were asked for.
type analyzed struct {
	*report.Report
	Details *report.Details `json:"details,omitempty"`
	all     bool
}

// StyledText gives the details before the report, whose summary stays the last line.
func (a analyzed) StyledText(style report.Style) string {
	if a.Details == nil {
		return style.Report(a.Report)
	}
	return a.Details.Text(a.all) + style.Report(a.Report)
}

// lines is a flag's value: lines of source files. A line with no file is of any.
type lines []report.Location

func (l *lines) Type() string   { return "[FILE:]LINE" }
func (l *lines) String() string { return "" }

func (l *lines) Set(text string) error {
	colon := strings.LastIndex(text, ":")
	line, err := strconv.Atoi(text[colon+1:])
	if err != nil || line < 1 {
		return fmt.Errorf("%q is not a line, such as 42 or app.c:42", text)
	}
	*l = append(*l, report.Location{File: text[:max(colon, 0)], Line: line})
	return nil
}

// names reports whether want names at. A file may be given by the end of its path.
func names(want, at report.Location) bool {
	path, end := filepath.ToSlash(filepath.Clean(at.File)), filepath.ToSlash(filepath.Clean(want.File))
	return want.Line == at.Line && (want.File == "" || path == end || strings.HasSuffix(path, "/"+end))
}

// selectRanges keeps those at the lines, and warns of each line that has none.
func (l lines) selectRanges(con *console, all []report.VariableRange) []report.VariableRange {
	for _, want := range l {
		if !slices.ContainsFunc(all, func(v report.VariableRange) bool { return names(want, v.Location) }) {
			con.warn("line %s reads and writes no variable, or never runs", strings.TrimPrefix(want.String(), ":"))
		}
	}
	return slices.DeleteFunc(all, func(v report.VariableRange) bool {
		return !slices.ContainsFunc(l, func(want report.Location) bool { return names(want, v.Location) })
	})
}

func setupAnalyze(flags *pflag.FlagSet) action {
	analyzer, load, limit, asJSON := analyzerFlag(flags), loadFlags(flags), timeoutFlag(flags), jsonFlag(flags)
	all := flags.Bool("details", false, "list shared variables, unreachable lines, endless loops and calls")
	everywhere := flags.Bool("ranges", false, "show the ranges of the variables at every line")
	flags.Var(&memoryLimit{}, "max-memory", "stop at this much memory, with an incomplete result (default: no limit)")
	var at lines
	flags.Var(&at, "at", "show the ranges of the variables at this line")
	return func(ctx context.Context, con *console, files []string) (status, error) {
		o, err := analyzer.options(con, explore.Options{})
		explained := make(chan *report.Details, 1) // an analysis that is given up may still go on
		switch {
		case err != nil, o.Analyzer.Domain == "" && !*all && !*everywhere && len(at) == 0:
		case o.Tool.Analyze != nil:
			err = errors.New("--details, --ranges and --at are only for the built-in analyzers")
		default:
			o.Analyzer, err = o.Analyzer.With(abstract.Options{
				Explain: func(d *report.Details) { explained <- d }, Ranges: *everywhere || len(at) > 0,
			})
		}
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		prog, err := load.program(ctx, files)
		if isStop(ctx, err) {
			return con.printUnloaded(ctx, *asJSON, render.Alarm)
		} else if err != nil {
			return badInput, err
		}
		if o.Tool.Analyze != nil {
			sources, loading, err := load.sources(files)
			if err != nil {
				return badInput, err
			}
			o = o.On(sources, loading)
		}
		con.readProgram(prog)
		done := con.busy("analyzing")
		claims, err := oracle.Analyze(ctx, prog, o)
		done()
		if err != nil {
			return badInput, err
		}
		result := analyzed{Report: claims, all: *all}
		if claims.Complete && len(explained) > 0 {
			if result.Details = <-explained; !*everywhere {
				result.Details.Ranges = at.selectRanges(con, result.Details.Ranges)
			}
		}
		printStyled(con, result, *asJSON)
		return statusOf(len(claims.Findings) > 0, claims.Complete), con.publishReport(prog, claims, render.Alarm)
	}
}
