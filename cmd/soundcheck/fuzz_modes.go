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

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report/render"
)

// fuzzModes holds the flags that change what a campaign tries or looks for.
type fuzzModes struct {
	mutate      []string
	falseAlarms bool
	rival       string
	other       otherAnalyzer
}

// otherAnalyzer has what is different about the analyzer that the tested one is compared with.
type otherAnalyzer struct {
	name, command, domain string
	args                  []string
}

func (o *otherAnalyzer) given() bool { return o.name+o.command+o.domain != "" || len(o.args) > 0 }

func fuzzModeFlags(flags *pflag.FlagSet) *fuzzModes {
	m := &fuzzModes{}
	flags.StringArrayVar(&m.mutate, "mutate", nil, "try mutants of the C file, or of those in the folder, at `PATH`; may be repeated")
	flags.BoolVar(&m.falseAlarms, "false-alarms", false, "look for false alarms instead of misses")
	flags.StringVar(&m.rival, "less-precise-than", "", "look for claims that the analyzer `NAME` does without")
	flags.StringVar(&m.other.name, "against", "", "compare soundness and precision with those of the analyzer `NAME`")
	flags.StringVar(&m.other.command, "against-cmd", "", "compare with the shell `COMMAND`, such as an older release")
	flags.StringArrayVar(&m.other.args, "against-arg", nil, "compare with the analyzer as it is with `ARG` in place of --analyzer-arg")
	flags.StringVar(&m.other.domain, "against-domain", "", "compare with the analyzer as it is with the domain `NAME`")
	return m
}

// parents reads the programs to mutate, each as one self-contained text.
func (m *fuzzModes) parents(load c.Options) (texts []string, err error) {
	for _, path := range m.mutate {
		files := []string{path}
		if entries, err := os.ReadDir(path); err == nil {
			files = nil
			for _, entry := range slices.DeleteFunc(entries, func(e os.DirEntry) bool { return !strings.HasSuffix(e.Name(), ".c") }) {
				files = append(files, filepath.Join(path, entry.Name()))
			}
		}
		if len(files) == 0 {
			return nil, fmt.Errorf("--mutate: the folder %s has no C file", path)
		}
		for _, file := range files {
			text, err := readInput(file)
			if err == nil {
				text, err = corpus.Standalone(c.Source{Name: file, Text: text}, load)
			}
			if err != nil {
				return nil, err
			}
			texts = append(texts, string(text))
		}
	}
	return texts, nil
}

func (m *fuzzModes) seeksImprecision() bool { return m.falseAlarms || m.rival != "" }

func (m *fuzzModes) findImprecision(ctx context.Context, con *console, campaign oracle.Campaign, asJSON bool) (status, error) {
	var rival *abstract.Analyzer
	if m.rival != "" {
		named, err := abstract.Lookup(m.rival)
		if m.falseAlarms {
			err = errors.New("--false-alarms and --less-precise-than cannot go together")
		}
		if err != nil {
			return badInput, err
		}
		rival = &named
	}
	done := con.busy("looking for needless claims")
	r, err := oracle.FindImprecision(ctx, campaign, rival)
	if done(); err != nil {
		return badInput, err
	}
	printResult(con, r, asJSON)
	return statusOf(len(r.Cases) > 0, r.Complete), con.publishImprecision(r)
}

// compare runs the campaign's programs past the tested analyzer and the other one.
func (m *fuzzModes) compare(ctx context.Context, con *console, campaign oracle.Campaign, tested *analysis, asJSON bool) (status, error) {
	other := *tested
	other.args, other.domain = m.other.args, m.other.domain
	switch {
	case m.seeksImprecision() || m.other.name != "" && m.other.command != "":
		return badInput, errors.New("give one of --against, --against-cmd, --false-alarms and --less-precise-than")
	case m.other.name != "":
		other = analysis{name: m.other.name, args: other.args, domain: other.domain, timeout: other.timeout, flags: testedAnalyzerFlags(newFlagSet("fuzz"), 0).flags}
	case m.other.command != "":
		other.name, other.command = "", m.other.command
	}
	o, err := other.options(con, campaign.Explore)
	if err != nil {
		return badInput, fmt.Errorf("the analyzer to compare with: %w", err)
	}
	done := con.busy("comparing")
	v, err := oracle.CompareAnalyzers(ctx, campaign, o)
	if done(); err != nil {
		return badInput, err
	}
	printResult(con, v, asJSON)
	return statusOf(v.Worse(), v.Complete), con.publish(v.Text, func(d *render.Document) {
		d.Found, d.Complete, d.Reasons, d.Notes = v.Worse(), v.Complete, v.Reasons, strings.Split(strings.TrimSpace(v.Text()), "\n")
	})
}
