package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/corpus/export"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

func upstreamCommand() command {
	return command{
		name: "upstream", arguments: "FILE",
		summary: "Write a bug report that needs no soundcheck",
		details: `Checks the analyzer on a case, and writes a folder for its authors: the C file as
the analyzer read it, the exact command and version, what was expected and what
came, and a program that shows the behaviour when it is built with gcc. Exits 0
if it has written a report, and 3 if the case shows no bug.`,
		example: "soundcheck upstream --analyzer eva soundcheck-corpus/CASE.c -o report",
		setup:   setupUpstream,
	}
}

func setupUpstream(flags *pflag.FlagSet) action {
	analyzer, limit := testedAnalyzerFlags(flags, time.Minute).varying(), timeoutFlag(flags)
	output := flags.StringP("output", "o", "", "the new `DIR` for the report")
	return func(ctx context.Context, con *console, files []string) (status, error) {
		if entries, _ := os.ReadDir(*output); len(files) != 1 || *output == "" || len(entries) > 0 {
			return badInput, errors.New("upstream takes one C file, and --output with a folder that is new or empty")
		}
		o, err := analyzer.options(con, explore.Options{MaxStates: caseStates})
		if err == nil && o.Tool.Analyze == nil {
			err = errors.New("upstream is for an adapter or --analyzer-cmd: a built-in analyzer has no command of its own")
		}
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		t, err := analyzer.identify(ctx, con, o)
		if err != nil {
			return badInput, err
		}
		bug, err := tryForReport(ctx, files[0], t)
		if err != nil {
			return badInput, err
		}
		if bug.Result.Verdict != oracle.Unsound && (bug.Result.Failure == nil || len(bug.Runs) == 0) {
			con.warn("nothing to report\n%s", strings.TrimSpace(bug.Result.Text()))
			return incomplete, nil
		}
		for word := range strings.FieldsSeq(analyzer.command) {
			if _, err := os.Stat(word); err == nil && !filepath.IsAbs(word) {
				con.warn("run.sh runs in the report's folder: copy %s there, or give its absolute path", word)
			}
		}
		return writeUpstream(con, *output, bug)
	}
}

// tryForReport checks a file, under the options that its record names if it is a stored case.
func tryForReport(ctx context.Context, path string, t *tested) (bug export.Bug, err error) {
	k, err := corpus.Read(path)
	if err != nil {
		k = &corpus.Case{}
	}
	source, err := c.Read(path)
	if err != nil {
		return bug, err
	}
	if source.Text, err = corpus.Standalone(source, c.Options{}); err != nil {
		return bug, err
	}
	source.Name = generatedName
	prog, err := c.ParseContext(ctx, []c.Source{source}, c.Options{})
	if err != nil {
		return bug, err
	}
	o, options := t.forCase(k)
	o = o.WithOptions(options)
	bug = export.Bug{Tool: t.name, Version: t.version, Assumptions: o.Tool.Assumptions, Source: source}
	analyze := o.Tool.Analyze
	o.Tool.Analyze = func(ctx context.Context, in oracle.Input) (*report.Report, error) {
		in.Ran = func(r oracle.Run) { bug.Runs = append(bug.Runs, r) }
		return analyze(ctx, in)
	}
	result, err := oracle.Check(ctx, prog, o.On([]c.Source{source}, c.Options{}))
	bug.Result = result
	return bug, err
}

func writeUpstream(con *console, dir string, bug export.Bug) (status, error) {
	files, gap := export.Upstream(bug)
	for _, f := range files {
		path, mode := filepath.Join(dir, f.Name), os.FileMode(0o666)
		if strings.HasSuffix(f.Name, ".sh") {
			mode = 0o777
		}
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, f.Text, mode)); err != nil {
			return badInput, err
		}
		con.print("%s\n", report.Printable(path))
	}
	if gap != nil {
		con.warn("the report has no native program: %v", gap)
	}
	return nothingFound, nil
}
