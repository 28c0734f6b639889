package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/outside"
)

// tested is the analyzer under test, with what a case records of it.
type tested struct {
	oracle.Options
	name, version string
	args          []string
	// vary has the options that a campaign varies. Only these and the tool's own
	// variations are ever taken from a stored case: a corpus is data, and runs nothing.
	vary [][]string
}

// identify asks for the analyzer's version. Without one, the work goes on.
func (a *analysis) identify(ctx context.Context, con *console, o oracle.Options) (*tested, error) {
	t := &tested{Options: o, name: cmp.Or(o.Tool.Name, o.Analyzer.Name), args: o.Tool.Args}
	if a.domain != "" {
		t.args = []string{"--domain", a.domain}
	}
	for _, option := range a.vary {
		switch {
		case option != "all":
			t.vary = append(t.vary, strings.Fields(option))
		case len(o.Tool.Variations) == 0:
			return nil, fmt.Errorf("--vary all needs an adapter; for %s, give each option as --vary OPTION", t.name)
		default:
			t.vary = append(t.vary, o.Tool.Variations...)
		}
	}
	if o.Tool.Version != nil {
		var err error
		if t.version, err = o.Tool.Version(ctx); err != nil {
			con.warn("the analyzer's version is not known: %v", err)
			t.version = ""
		}
	}
	return t, nil
}

// record fills in which analyzer showed a bug, and under which of the varied options.
func (t *tested) record(origin corpus.Origin, options [][]string) corpus.Origin {
	origin.Analyzer, origin.AnalyzerVersion = t.name, t.version
	if origin.AnalyzerArgs = outside.Quote(slices.Concat(t.args, slices.Concat(options...))); t.Promise.ForbidsFalseAlarms() {
		origin.Promise = t.Promise
	}
	return origin
}

// forCase gives what a stored case is to be tried under: its promise, unless the user has named
// one, and the varied options that it needs.
func (t *tested) forCase(k *corpus.Case) (o oracle.Options, options [][]string) {
	o = t.Options
	if o.Promise = cmp.Or(o.Promise, k.Origin.Promise); o.Tool.With == nil || k.Origin.Analyzer != t.name {
		return o, nil
	}
	recorded := " " + k.Origin.AnalyzerArgs + " "
	if len(t.args) > 0 {
		recorded = strings.Replace(recorded, " "+outside.Quote(t.args)+" ", " ", 1)
	}
	// One option can begin another, so the longest go first.
	known := slices.SortedStableFunc(slices.Values(slices.Concat(t.vary, o.Tool.Variations)), func(a, b []string) int { return len(b) - len(a) })
	for _, option := range known {
		if before, after, found := strings.Cut(recorded, " "+outside.Quote(option)+" "); found {
			recorded, options = before+" "+after, append(options, option)
		}
	}
	slices.SortFunc(options, slices.Compare)
	return o, options
}

// differences says how the analyzer differs from the one that a case was kept for, if
// that seems to be the same program.
func (t *tested) differences(k *corpus.Case) (notes []string) {
	_, options := t.forCase(k)
	then, now := k.Origin, t.record(corpus.Origin{}, options)
	program := func(name string) string { return append(strings.Fields(name), "")[0] }
	if then.Signature == "" || program(then.Analyzer) != program(now.Analyzer) {
		return nil
	}
	for _, part := range [...][3]string{
		{"command", then.Analyzer, now.Analyzer}, {"version", then.AnalyzerVersion, now.AnalyzerVersion}, {"arguments", then.AnalyzerArgs, now.AnalyzerArgs},
	} {
		if part[1] != part[2] && (part[0] != "version" || part[1] != "") {
			notes = append(notes, fmt.Sprintf("it was found with the %s %s, and is replayed with %s", part[0], cmp.Or(part[1], "(none)"), cmp.Or(part[2], "(none)")))
		}
	}
	return notes
}

// causes names the bugs that a case shows now. One that was kept for this analyzer is reduced already.
func (t *tested) causes(ctx context.Context, k *corpus.Case) ([]string, error) {
	o, options := t.forCase(k)
	return oracle.Causes(ctx, c.Source{Name: k.Path, Text: k.Text}, k.Origin.Signature != "" && k.Origin.Analyzer == t.name, o, options)
}

// through has the workers of pool do the analyses, if there is one.
func (t *tested) through(pool oracle.Pool) *tested {
	remote := *t
	if pool != nil {
		remote.Options = t.Through(pool)
	}
	return &remote
}
