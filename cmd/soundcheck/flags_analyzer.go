package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/outside"
)

// analysis holds the flags that choose an analyzer.
type analysis struct {
	flags   *pflag.FlagSet
	name    string
	timeout duration
	// transform is only for the commands that explore.
	transform bool
	domain    string
	// These are for other people's analyzers.
	command  string
	args     []string
	checks   string
	verdicts bool
	// versionCommand prints the version of command.
	versionCommand string
	promise        string
	vary           []string
}

// adapters lists the built-in ways to run other people's analyzers.
func adapters(args []string) []oracle.Tool {
	return []oracle.Tool{outside.Eva(args...), outside.Goblint(args...), outside.Nidhugg(args...), outside.GenMC(args...)}
}

func analyzerFlag(flags *pflag.FlagSet) *analysis {
	a := &analysis{flags: flags}
	flags.StringVar(&a.name, "analyzer", abstract.Default().Name, "the analyzer's `NAME`, from \"soundcheck list\"")
	flags.StringVar(&a.domain, "domain", "", "the `NAME` of its domain, or several with commas (default: the analyzer's own)")
	return a
}

// testedAnalyzerFlags is for a command that tests any analyzer, and counts a hang
// as a bug.
func testedAnalyzerFlags(flags *pflag.FlagSet, timeout time.Duration) *analysis {
	a := analyzerFlag(flags)
	a.timeout = duration(timeout)
	flags.StringArrayVar(&a.args, "analyzer-arg", nil, "pass `ARG` on to the analyzer behind an adapter, or for {args} in its command")
	flags.StringVar(&a.command, "analyzer-cmd", "", "test the shell `COMMAND`, which gets a C file for {} and prints a report or SARIF")
	flags.BoolVar(&a.verdicts, "analyzer-verdicts", false, "the command only prints safe, unsafe or unknown")
	flags.StringVar(&a.checks, "analyzer-checks", "", "the `KINDS` that its SARIF or verdicts speak for, each as KIND or KIND=RULE")
	flags.StringVar(&a.versionCommand, "analyzer-version", "", "a shell `COMMAND` that prints the version of --analyzer-cmd, for the record of a case")
	flags.StringVar(&a.promise, "promise", "", "hold it to the `PROMISE` sound (the default), no-false-alarms or exact")
	flags.Var(&a.timeout, "analyzer-timeout", "an analysis that takes longer is a hang; 0 is no limit")
	return a
}

// transformable adds the flag that tests the analyzer against rewritten threads.
func (a *analysis) transformable() *analysis {
	a.flags.BoolVar(&a.transform, "transform", false, "explore the threads as a compiler or a weak memory may rewrite them")
	return a
}

// varying adds the flag for options that differ from program to program.
func (a *analysis) varying() *analysis {
	a.flags.StringArrayVar(&a.vary, "vary", nil, "an `OPTION` of the analyzer that some programs get; may be repeated, and all is an adapter's own list")
	return a
}

func (a *analysis) options(con *console, search explore.Options) (o oracle.Options, err error) {
	o = oracle.Options{AnalyzerTimeout: time.Duration(a.timeout), Explore: search, Transform: a.transform, Promise: oracle.Promise(a.promise)}
	tools := adapters(a.args)
	adapter := slices.IndexFunc(tools, func(tool oracle.Tool) bool { return tool.Name == a.name })
	switch hasCommand := a.command != "" || a.flags.Changed("analyzer-cmd"); {
	case o.Promise.Validate() != nil:
		err = o.Promise.Validate()
	case a.command != "" && a.flags.Changed("analyzer") && a.name != "":
		err = errors.New("give either --analyzer or --analyzer-cmd")
	case !hasCommand && (a.verdicts || a.checks != "" || a.versionCommand != ""):
		err = errors.New("--analyzer-verdicts and --analyzer-checks need --analyzer-cmd, as --analyzer-version does")
	case adapter < 0 && !hasCommand && len(a.args) > 0:
		err = errors.New(`--analyzer-arg is only for the adapters in "soundcheck list", and a command with {args}`)
	case a.domain != "" && (hasCommand || adapter >= 0):
		err = errors.New("--domain is only for the built-in analyzers")
	case hasCommand:
		// The limit is for each run of the command, and verdicts take several.
		o.Tool, err = outside.Command{
			Line: a.command, Checks: a.checks, Verdicts: a.verdicts, Timeout: o.AnalyzerTimeout, Args: a.args, Version: a.versionCommand,
		}.Tool()
		if o.AnalyzerTimeout = 0; err == nil && !strings.Contains(a.command, "{}") {
			con.warn("--analyzer-cmd has no {}, so the command is not told which file to analyze")
		}
	case adapter >= 0:
		o.Tool = tools[adapter]
	default:
		if o.Analyzer, err = abstract.Lookup(a.name); err == nil && a.domain != "" {
			o.Analyzer, err = o.Analyzer.With(abstract.Options{Domain: a.domain})
		}
		if _, unknown := abstract.Lookup(a.name); unknown != nil && a.flags.Lookup("analyzer-cmd") != nil {
			err = fmt.Errorf("%w, or the adapters %s; your own tool goes with --analyzer-cmd", unknown,
				strings.Join(namesOf(tools, func(tool oracle.Tool) string { return tool.Name }), ", "))
		}
	}
	return o, err
}

// words gives the flags that choose the same analyzer again, for a shell.
func (a *analysis) words() string {
	words := []string{"--analyzer", a.name}
	if a.command != "" {
		words = []string{"--analyzer-cmd", a.command}
	}
	if a.domain != "" {
		words = append(words, "--domain", a.domain)
	}
	if a.verdicts {
		words = append(words, "--analyzer-verdicts")
	}
	if a.checks != "" {
		words = append(words, "--analyzer-checks", a.checks)
	}
	if a.transform {
		words = append(words, "--transform")
	}
	if a.promise != "" {
		words = append(words, "--promise", a.promise)
	}
	return strings.TrimSpace(outside.Quote(words) + " " + argumentFlags(a.args))
}
