package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

func reduceCommand() command {
	return command{
		name: "reduce", arguments: "FILE...",
		summary: "Shrink a program on which an analyzer is unsound",
		details: `Edits the C text while the first miss remains, or the analyzer's panic or error,
and prints the result. The given files are never changed. Exits as check does: 1
if there was a miss to reduce, and 0 if the analyzer is sound on the program.`,
		example: "soundcheck reduce --analyzer priority-as-printed big.c > small.c",
		setup:   setupReduce,
	}
}

func setupReduce(flags *pflag.FlagSet) action {
	analyzer := testedAnalyzerFlags(flags, time.Minute)
	output := flags.StringP("output", "o", "", "write the result to `PATH`: a file, or a folder for several files")
	load, search, limit, asJSON := loadFlags(flags), searchFlags(flags), timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, files []string) (status, error) {
		o, err := analyzer.options(con, search.options(con))
		if err != nil {
			return badInput, err
		}
		sources, loading, err := load.sources(files)
		if err != nil {
			return badInput, err
		}
		targets, err := outputPaths(*output, files)
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		done := con.busy("reducing")
		small, result, err := oracle.Reduce(ctx, sources, loading, o)
		done()
		if err != nil {
			return failure(ctx, err)
		}
		if *asJSON {
			printJSON(con, reductionOf(small, result))
		}
		if small == nil {
			con.warn("nothing to reduce\n%s", strings.TrimSpace(result.Text()))
			return verdictStatus(result.Verdict), nil
		}
		if !*asJSON && *output == "" {
			printSources(con, small.Sources)
		}
		con.warn("%s", caseSummary(small))
		return verdictStatus(result.Verdict), writeSources(targets, small.Sources)
	}
}

// outputPaths says where each file goes, if anywhere. It runs before the
// reduction, so that a long one is not lost to a slip.
func outputPaths(output string, files []string) ([]string, error) {
	if output == "" {
		return nil, nil
	}
	info, err := os.Stat(output)
	intoFolder := len(files) > 1 || err == nil && info.IsDir()
	if _, err := os.Stat(filepath.Dir(filepath.Clean(output))); err != nil {
		return nil, fmt.Errorf("--output: %w", err)
	}
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = output
		if intoFolder {
			paths[i] = filepath.Join(output, filepath.Base(file))
		}
		if slices.Contains(paths[:i], paths[i]) {
			return nil, fmt.Errorf("--output: two files would be written to %s", paths[i])
		}
		if slices.ContainsFunc(files, func(input string) bool { return sameFile(input, paths[i]) }) {
			return nil, fmt.Errorf("--output would overwrite the input %s", paths[i])
		}
	}
	return paths, nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

func writeSources(paths []string, sources []c.Source) error {
	for i, path := range paths {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, sources[i].Text, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func printSources(con *console, sources []c.Source) {
	for _, source := range sources {
		if len(sources) > 1 {
			con.print("// ---- %s\n", source.Name)
		}
		con.source(source.Text)
	}
}

func caseSummary(k *oracle.Case) string {
	text := fmt.Sprintf("%s (%s)\n  %s", k.Signature, report.Count(int64(k.Lines()), "line"), evidence(k))
	if !k.Reduced {
		text += "\n  incomplete: the case is not fully reduced"
	}
	return text
}

// evidence says what went wrong in a case, without the name of its file.
func evidence(k *oracle.Case) string {
	if k.Failure != nil {
		return k.Failure.Error()
	}
	var text string
	if k.Miss != nil {
		text = fmt.Sprintf("%s, but the analyzer claims: %s", k.Miss, k.Miss.Claim)
	} else {
		text = fmt.Sprintf("the analyzer reports %s, which cannot happen", k.FalseAlarm)
	}
	if len(k.Sources) == 1 {
		text = strings.ReplaceAll(text, k.Sources[0].Name+":", "line ")
	}
	return text
}

type reduction struct {
	Format     int                `json:"format"`
	Verdict    oracle.Verdict     `json:"verdict"`
	Signature  string             `json:"signature,omitempty"`
	Reduced    bool               `json:"reduced"`
	Miss       *oracle.Miss       `json:"miss,omitempty"`
	Failure    *oracle.Failure    `json:"failure,omitempty"`
	FalseAlarm *oracle.FalseAlarm `json:"false_alarm,omitempty"`
	Files      []reducedFile      `json:"files"`
}

type reducedFile struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

func reductionOf(k *oracle.Case, result *oracle.Result) reduction {
	r := reduction{Format: report.Format, Verdict: result.Verdict, Files: []reducedFile{}}
	if k != nil {
		r.Signature, r.Reduced, r.Miss, r.Failure, r.FalseAlarm = k.Signature, k.Reduced, k.Miss, k.Failure, k.FalseAlarm
		for _, source := range k.Sources {
			r.Files = append(r.Files, reducedFile{source.Name, string(source.Text)})
		}
	}
	return r
}
