package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/corpus/export"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/promela"
	"github.com/soundcheck/soundcheck/report"
)

const (
	promelaFormat = "promela"
	witnessFormat = "witness"
)

func exportCommand() command {
	return command{
		name: "export", arguments: "FILE...",
		summary: "Write programs and their facts for other tools",
		details: `The format promela is a model of one program for SPIN, with the scheduler in it.
The format witness is a C program for each fact, which shows it when gcc builds it.
The others write each file, or each case of a corpus, as a test that needs nothing
of soundcheck, with facts that are found afresh. A program that the format cannot
express is refused; if others were exported, the exit status is 3.`,
		example: "soundcheck export --format svcomp --shipped -o tasks",
		setup:   setupExport,
	}
}

type exportFlags struct {
	*selection
	format, output string
	load           *loader
	search         *search
}

func setupExport(flags *pflag.FlagSet) action {
	names := []string{promelaFormat, witnessFormat}
	for _, format := range export.Formats() {
		names = append(names, string(format))
	}
	f := &exportFlags{}
	flags.StringVar(&f.format, "format", "", "the `NAME` of the format: "+strings.Join(names, ", "))
	flags.StringVarP(&f.output, "output", "o", "", "write the files into `DIR` (default: print the program alone)")
	f.selection, f.load = selectionFlags(flags, ""), loadFlags(flags)
	f.search = budgetFlags(flags, caseStates, "refuse a case whose export has more states")
	return func(ctx context.Context, con *console, files []string) (status, error) {
		switch fromCorpus := f.shipped || f.dir != ""; {
		case f.format == "":
			return badInput, fmt.Errorf("export needs --format: choose from %s", strings.Join(names, ", "))
		case !slices.Contains(names, f.format):
			return badInput, fmt.Errorf("unknown format %q: choose from %s", f.format, strings.Join(names, ", "))
		case fromCorpus && (len(files) > 0 || f.format == promelaFormat || f.format == witnessFormat):
			return badInput, errors.New("a corpus is exported with no files beside it, and not as promela or witness")
		case f.format == witnessFormat:
			return f.witnesses(ctx, con, files)
		case f.format == promelaFormat:
			return nothingFound, f.promela(con, files)
		case f.output == "" && (fromCorpus || len(files) > 1):
			return badInput, errors.New("several cases need a folder: give --output")
		}
		return f.cases(ctx, con, files)
	}
}

func (f *exportFlags) promela(con *console, files []string) error {
	sources, options, err := f.load.sources(files)
	if err != nil {
		return err
	}
	prog, err := c.Parse(sources, options)
	if err != nil {
		return err
	}
	texts := map[string]string{}
	for _, source := range sources {
		texts[source.Name] = string(c.Decode(source.Text))
	}
	text, err := promela.Export(prog, texts)
	if err != nil {
		return err
	}
	return f.write(con, []export.File{{Name: "model.pml", Text: []byte(text)}}, files)
}

func (f *exportFlags) witnesses(ctx context.Context, con *console, files []string) (status, error) {
	sources, options, err := f.load.sources(files)
	if err != nil {
		return badInput, err
	}
	if len(sources) != 1 || filepath.Ext(sources[0].Name) == ".json" {
		return badInput, errors.New("a witness is made of one C file, with its headers")
	}
	made, gaps, err := export.Witnesses(ctx, sources[0], options, f.search.options(con))
	if err != nil {
		return badInput, err
	}
	for _, gap := range gaps {
		con.warn("%s", gap)
	}
	if len(made) == 0 {
		return badInput, fmt.Errorf("%s has no fact with a witness", sources[0].Name)
	}
	if err := f.write(con, made, files); err != nil {
		return badInput, err
	}
	for i := 0; i < len(made) && f.output != ""; i++ {
		con.print("%s\n", filepath.Join(f.output, made[i].Name))
	}
	return statusOf(false, len(gaps) == 0), nil
}

// chosen gives the cases of a corpus, or makes one of each file.
func (f *exportFlags) chosen(files []string) ([]*corpus.Case, []corpus.Damage, error) {
	if f.shipped || f.dir != "" {
		return f.one(nil)
	}
	sources, options, err := f.load.sources(files)
	cases := make([]*corpus.Case, len(sources))
	for i := 0; i < len(sources) && err == nil; i++ {
		cases[i] = &corpus.Case{Path: sources[i].Name}
		cases[i].Text, err = corpus.Standalone(sources[i], options)
	}
	return cases, nil, err
}

func (f *exportFlags) cases(ctx context.Context, con *console, files []string) (status, error) {
	cases, damaged, err := f.chosen(files)
	if err != nil {
		return badInput, err
	}
	for _, d := range damaged {
		con.warn("damaged case %s: %s", d.Path, d.Problem)
	}
	exported := map[string]bool{} // by the name of the C file
	for i := 0; i < len(cases) && ctx.Err() == nil; i++ {
		made, err := export.Case(ctx, export.Format(f.format), cases[i].Path, cases[i].Text, f.search.options(con))
		if err == nil && exported[made[0].Name] {
			err = fmt.Errorf("another file was exported as %s", made[0].Name)
		}
		if err != nil {
			con.warn("%s is not exported: %v", cases[i].Path, err)
			continue
		}
		if err := f.write(con, made, append([]string{cases[i].Path}, files...)); err != nil {
			return badInput, err
		}
		exported[made[0].Name] = true
	}
	if f.output != "" {
		con.print("%d of %s exported to %s\n", len(exported), report.Count(int64(len(cases)), "case"), f.output)
	}
	if len(exported) == 0 && ctx.Err() == nil {
		return badInput, nil
	}
	return statusOf(false, len(exported) == len(cases) && len(damaged) == 0), nil
}

func (f *exportFlags) write(con *console, made []export.File, inputs []string) error {
	if f.output == "" {
		con.source(made[0].Text)
		if len(made) > 1 {
			con.warn("give --output DIR to get %s too", made[1].Name)
		}
		return nil
	}
	for _, file := range made {
		path := filepath.Join(f.output, filepath.FromSlash(file.Name))
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, path) }) {
			return fmt.Errorf("--output would overwrite the input %s", path)
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, file.Text, 0o666); err != nil {
			return err
		}
	}
	return nil
}
