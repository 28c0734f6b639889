package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/gen"
)

const defaultCorpus = "soundcheck-corpus"

func corpusCommand() command {
	return command{
		name: "corpus", arguments: "ACTION [PATH...]",
		summary: "Keep programs with their exact facts, and test an analyzer on them",
		details: `  list [DIR]            show each case, with the bug that it was kept for
  replay [DIR]          hold an analyzer against the stored facts; exits 1 on a miss
  verify [DIR]          explore each case again; exits 1 if its facts differ,
                        unless --update stores the new ones
  add FILE...           explore each file, and store it in --corpus
  build                 store --programs varied programs in --corpus
  merge DIR...          copy their cases into --corpus
  minimize [DIR] -o NEW copy few cases that catch all that the corpus does

--shipped stands for the corpus that comes with soundcheck. A damaged case is
named, the others still load, and the result is incomplete.`,
		example: "soundcheck corpus replay --shipped --analyzer-cmd 'mytool --json {}'",
		setup:   setupCorpus,
	}
}

// corpusFlags holds the flags of all the actions.
type corpusFlags struct {
	*selection
	analyzer          *analysis
	load              *loader
	search            *search
	seed              seed
	programs, workers count
	junit, output     string
	update            bool
	known             *string
	spread            *spreading
}

// corpusAction is one of the things that corpus does.
type corpusAction struct {
	name string
	run  func(*corpusFlags, context.Context, *console, []string) (*corpusResult, error)
	// flags are those that it takes, besides --corpus, --json and --timeout.
	flags string
}

func corpusActions() []corpusAction {
	const (
		choosing  = " shipped profile features"
		analyzing = " analyzer domain analyzer-arg analyzer-cmd analyzer-verdicts analyzer-checks analyzer-timeout analyzer-version promise"
		exploring = " max-states max-activations max-buffer no-reduce"
		semantics = " scheduler grain handoff data-model memory transactions inversions uninitialized os"
	)
	return []corpusAction{
		{"list", (*corpusFlags).list, choosing},
		{"replay", (*corpusFlags).replay, "junit workers queue known vary" + choosing + analyzing},
		{"verify", (*corpusFlags).verify, "junit workers update" + choosing + exploring},
		{"add", (*corpusFlags).add, "include iquote define oil" + semantics + exploring},
		{"build", (*corpusFlags).build, "programs seed profile features" + semantics + exploring},
		{"merge", (*corpusFlags).merge, choosing},
		{"minimize", (*corpusFlags).minimize, "output" + choosing + analyzing},
	}
}

// caseStates is the state budget for a case that is added, verified or exported.
const caseStates = 1_000_000

func setupCorpus(flags *pflag.FlagSet) action {
	f := &corpusFlags{selection: selectionFlags(flags, defaultCorpus), analyzer: testedAnalyzerFlags(flags, time.Minute).varying(), known: knownFlag(flags), programs: 100}
	flags.StringVar(&f.junit, "junit", "", "also write the result to `FILE` as JUnit XML")
	flags.Var(&f.workers, "workers", "handle this many cases at once (default: one for each core)")
	flags.BoolVar(&f.update, "update", false, "store the new facts of each case that verify finds stale")
	flags.Var(&f.programs, "programs", "how many programs to build")
	flags.Var(&f.seed, "seed", "which programs to build (default: new ones each time)")
	flags.StringVarP(&f.output, "output", "o", "", "the `DIR` of the minimized corpus")
	f.load, f.search = loadFlags(flags), budgetFlags(flags, caseStates, "explore this many states of each program")
	f.spread = queueFlag(flags)
	limit, asJSON := timeoutFlag(flags), jsonFlag(flags)
	return func(ctx context.Context, con *console, args []string) (status, error) {
		act, err := findCorpusAction(flags, args)
		if err != nil {
			return badInput, err
		}
		ctx, cancel := limit(ctx)
		defer cancel()
		result, err := act.run(f, ctx, con, args[1:])
		if err != nil {
			return badInput, err
		}
		result.conclude(ctx.Err() != nil)
		for _, d := range result.Damaged {
			con.warn("damaged case %s: %s", d.Path, d.Problem)
		}
		printResult(con, result, *asJSON)
		return statusOf(result.count(unsound)+result.count(stale) > 0, result.Complete), result.writeJUnit(f.junit, act.name)
	}
}

func findCorpusAction(flags *pflag.FlagSet, args []string) (act corpusAction, err error) {
	var names []string
	for _, a := range corpusActions() {
		if names = append(names, a.name); len(args) > 0 && a.name == args[0] {
			act = a
		}
	}
	switch {
	case len(args) == 0:
		return act, fmt.Errorf(`corpus needs an action: choose from %s (see "soundcheck help corpus")`, strings.Join(names, ", "))
	case act.run == nil:
		return act, fmt.Errorf("unknown corpus action %q: choose from %s", args[0], strings.Join(names, ", "))
	}
	flags.Visit(func(flag *pflag.Flag) {
		if !slices.Contains(strings.Fields("corpus json timeout "+act.flags), flag.Name) {
			err = fmt.Errorf("--%s is not for corpus %s", flag.Name, act.name)
		}
	})
	return act, err
}

// selection holds the flags that choose cases.
type selection struct {
	flags    *pflag.FlagSet
	dir      string
	shipped  bool
	profile  *string
	features *features
}

func selectionFlags(flags *pflag.FlagSet, dir string) *selection {
	s := &selection{flags: flags}
	flags.StringVar(&s.dir, "corpus", dir, "the corpus's `DIR`")
	flags.BoolVar(&s.shipped, "shipped", false, "take the cases that come with soundcheck")
	s.profile, s.features = profileFlag(flags), featuresFlag(flags)
	return s
}

// one loads the corpus of a command that reads one.
func (s *selection) one(dirs []string) ([]*corpus.Case, []corpus.Damage, error) {
	if s.flags.Changed("corpus") || len(dirs) == 0 && !s.shipped {
		dirs = append(dirs, s.dir)
	}
	if len(dirs) > 1 || len(dirs) == 1 && s.shipped {
		return nil, nil, errors.New("this takes one folder, or --shipped")
	}
	return s.all(dirs)
}

// all loads the chosen cases of dirs, and of the shipped corpus if that is asked for.
func (s *selection) all(dirs []string) (cases []*corpus.Case, damaged []corpus.Damage, err error) {
	if _, err := gen.Program(0, *s.profile); err != nil {
		return nil, nil, err
	}
	if s.shipped {
		cases, damaged = corpus.Shipped()
	}
	for _, dir := range dirs {
		folder, err := corpus.Open(dir)
		if err != nil {
			return nil, nil, err
		}
		more, broken, err := folder.Load()
		if err != nil {
			return nil, nil, err
		}
		cases, damaged = append(cases, more...), append(damaged, broken...)
	}
	return slices.DeleteFunc(cases, func(k *corpus.Case) bool {
		return *s.profile != "" && k.Origin.Profile() != *s.profile || !s.features.Admits(string(k.Text))
	}), damaged, nil
}
