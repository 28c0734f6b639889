package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/report"
)

func replayCommand() command {
	return command{
		name: "replay", arguments: "FILE... REPORT.json",
		summary: "Run the traces of a report again",
		details: `Runs each trace of an "explore --json" report, step by step, under the report's
semantics unless a flag overrides them. Exits 1 if every trace leads to its
finding, 2 if one does not fit the program, and 0 if there are no findings.`,
		example: "soundcheck explore --json app.c > report.json; soundcheck replay app.c report.json",
		reports: true,
		setup:   setupReplay,
	}
}

type replayed struct {
	report.Finding
	Reproduced bool   `json:"reproduced"`
	Problem    string `json:"problem,omitempty"`
}

type replayResult struct {
	Format   int        `json:"format"`
	Complete bool       `json:"complete"`
	Findings []replayed `json:"findings"`
}

func setupReplay(flags *pflag.FlagSet) action {
	path := flags.String("trace", "", "the `REPORT` to replay, in place of the last argument")
	load, limit, asJSON := loadFlags(flags), timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		if *path == "" {
			if len(files) < 2 {
				return badInput, errors.New(`replay needs a C file and a report (see "soundcheck help replay")`)
			}
			files, *path = files[:len(files)-1], files[len(files)-1]
		}
		findings, err := readTraces(*path, load, files)
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		prog, err := load.program(ctx, files)
		if err != nil {
			return failure(ctx, err)
		}
		con.readProgram(prog)
		result := replayResult{report.Format, true, []replayed{}}
		for _, f := range findings {
			err := explore.Replay(ctx, prog, f)
			if err != nil && ctx.Err() != nil {
				result.Complete = false
				break
			}
			r := replayed{Finding: f, Reproduced: err == nil}
			if err != nil {
				r.Problem = err.Error()
			}
			result.Findings = append(result.Findings, r)
		}
		printStyled(con, result, *asJSON)
		if n := result.failures(); n > 0 {
			return badInput, fmt.Errorf("%s: %s cannot happen in this program", *path, report.Count(n, "trace"))
		}
		return statusOf(len(result.Findings) > 0, result.Complete), con.publishReplay(prog, result)
	}
}

// readTraces returns the findings of a report, and gives its semantics to load.
func readTraces(path string, load *loader, files []string) ([]report.Finding, error) {
	data, err := readInput(path)
	if err != nil {
		return nil, err
	}
	r, err := report.Parse(data)
	if err == nil && len(r.Checked) == 0 && len(r.Findings) == 0 {
		err = errors.New(`it has no "checked" and no "findings"`)
	}
	if err != nil {
		return nil, fmt.Errorf(`%s is not a report of "explore --json": %w`, path, err)
	}
	if err := load.fallBackOn(r.Semantics); err != nil {
		return nil, fmt.Errorf(`%s: "semantics": %w`, path, err)
	}
	for i := range r.Findings {
		f := &r.Findings[i]
		if len(f.Trace) == 0 {
			return nil, fmt.Errorf(`%s: finding %d has no trace; only "explore --json" gives traces`, path, i+1)
		}
		relocate(f, files)
	}
	return r.Findings, nil
}

// relocate lets a report be replayed from another folder: a file that it names
// becomes the given one of the same base name, if there is just one.
func relocate(f *report.Finding, files []string) {
	eachLocation(f, func(at *report.Location) {
		same := slices.DeleteFunc(slices.Clone(files), func(file string) bool {
			return filepath.Base(file) != filepath.Base(at.File)
		})
		if len(same) == 1 {
			at.File = same[0]
		}
	})
}

func eachLocation(f *report.Finding, move func(*report.Location)) {
	move(&f.Location)
	if f.Other != nil {
		move(f.Other)
	}
	for i := range f.Waits {
		move(&f.Waits[i].Location)
	}
	for i := range f.Trace {
		move(&f.Trace[i].Location)
	}
}

func (r replayResult) failures() int64 {
	var n int64
	for _, f := range r.Findings {
		if !f.Reproduced {
			n++
		}
	}
	return n
}

// StyledText shows every step: this is the place to see a long trace whole.
func (r replayResult) StyledText(style report.Style) string {
	style.Whole = true
	var text strings.Builder
	for _, f := range r.Findings {
		if f.Reproduced {
			text.WriteString(style.Finding("reproduced", f.Finding, nil))
		} else {
			f.Trace = nil
			text.WriteString(style.Finding("not reproduced", f.Finding, nil) + style.Note("  because", f.Problem))
		}
	}
	n := int64(len(r.Findings))
	fmt.Fprintf(&text, "%d of %s reproduced", n-r.failures(), report.Count(n, "finding"))
	if !r.Complete {
		text.WriteString("; incomplete: stopped before the last")
	}
	return text.String() + "\n"
}
