package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
)

func (f *corpusFlags) list(_ context.Context, _ *console, dirs []string) (*corpusResult, error) {
	cases, damaged, err := f.one(dirs)
	result := &corpusResult{Damaged: damaged}
	for _, k := range cases {
		result.Cases = append(result.Cases, entryOf(k))
	}
	return result, err
}

func (f *corpusFlags) replay(ctx context.Context, con *console, dirs []string) (*corpusResult, error) {
	o, err := f.analyzer.options(con, explore.Options{MaxStates: caseStates})
	if err != nil {
		return nil, err
	}
	pool, finish, err := f.spread.open(ctx, con, f.analyzer.needs(o), 0)
	if err != nil {
		return nil, err
	}
	if pool != nil {
		f.workers = cmp.Or(f.workers, spreadWidth)
	}
	t, err := f.analyzer.identify(ctx, con, o)
	if err != nil {
		return nil, finish(err)
	}
	t = t.through(pool)
	known, err := loadKnown(ctx, con, *f.known, t)
	if err != nil {
		return nil, finish(err)
	}
	result, err := f.judge(ctx, con, dirs, func(k *corpus.Case, entry *corpusEntry) error { return replayCase(ctx, k, t, known, entry) })
	if err == nil {
		result.Analyzer, result.Version, result.Fixed = t.name, t.version, known.fixed
	}
	return result, finish(err)
}

func replayCase(ctx context.Context, k *corpus.Case, t *tested, known knownBugs, entry *corpusEntry) error {
	o, options := t.forCase(k)
	result, err := k.Replay(ctx, o.WithOptions(options))
	if err != nil {
		return err
	}
	entry.Verdict, entry.Reasons, entry.Misses, entry.Failure = caseVerdict(result.Verdict), result.Reasons, result.Misses, result.Failure
	if entry.Unchecked, entry.Notes = result.Unchecked, t.differences(k); result.Promise.ForbidsFalseAlarms() {
		entry.FalseAlarms = result.FalseAlarms
	}
	if result.Verdict != oracle.Unsound && result.Failure == nil {
		return nil
	}
	isKnown, err := known.accepts(ctx, k, t)
	if isKnown {
		entry.Verdict, entry.Reasons = accepted, nil
	}
	return err
}

func (f *corpusFlags) verify(ctx context.Context, con *console, dirs []string) (*corpusResult, error) {
	if f.update && f.shipped {
		return nil, errors.New("--update needs a folder: the shipped corpus is part of the binary")
	}
	return f.judge(ctx, con, dirs, func(k *corpus.Case, entry *corpusEntry) error {
		v, err := k.Compare(ctx, f.budgets())
		switch entry.Differences = v.Differences; {
		case len(v.Differences) > 0:
			entry.Verdict, entry.Cause = stale, corrected
			if v.Edited {
				entry.Cause = edited
			}
			f.mend(k, v, entry)
		case v.Settled:
			entry.Verdict = verified
		default:
			entry.Verdict, entry.Reasons = inconclusive, []string{"exploration: it was cut before all the facts were found"}
		}
		return err
	})
}

// mend stores the new facts of a stale case, if --update asks for that.
func (f *corpusFlags) mend(k *corpus.Case, v corpus.Verification, entry *corpusEntry) {
	if !f.update {
		return
	}
	if v.Facts == nil {
		entry.Reasons = []string{"update: the exploration was cut, so the stored facts are kept"}
	} else if err := k.Update(v.Facts); err != nil {
		entry.Reasons = []string{"update: " + err.Error()}
	} else {
		entry.Verdict = updated
	}
}

// budgets leaves the progress line to the action.
func (f *corpusFlags) budgets() explore.Options {
	o := f.search.options(nil)
	o.Progress = nil
	return o
}

// judge gives each case a verdict, several at once. An error makes a case damaged.
func (f *corpusFlags) judge(ctx context.Context, con *console, dirs []string, decide func(*corpus.Case, *corpusEntry) error) (*corpusResult, error) {
	if f.workers > maxWorkers {
		return nil, fmt.Errorf("--workers must be at most %d", maxWorkers)
	}
	cases, damaged, err := f.one(dirs)
	if err != nil {
		return nil, err
	}
	entries, problems := make([]corpusEntry, len(cases)), make([]error, len(cases))
	var workers errgroup.Group
	var done atomic.Int64
	workers.SetLimit(cmp.Or(f.workers.int(), runtime.GOMAXPROCS(0)))
	for i, k := range cases {
		workers.Go(func() error {
			if entries[i] = entryOf(k); ctx.Err() != nil {
				entries[i].Verdict, entries[i].Reasons = inconclusive, []string{"run: it was stopped before this case"}
				return nil
			}
			problems[i] = decide(k, &entries[i])
			con.progress("case %d of %d%s", done.Add(1), len(cases), f.spread.status())
			return nil
		})
	}
	err = workers.Wait()
	result := &corpusResult{Damaged: damaged, judged: true}
	for i, entry := range entries {
		if problems[i] != nil {
			result.Damaged = append(result.Damaged, corpus.Damage{Path: entry.Path, Problem: problems[i].Error()})
		} else {
			result.Cases = append(result.Cases, entry)
		}
	}
	return result, err
}

// store adds cases to the corpus in dir, and to the result.
func (r *corpusResult) store(dir string, cases ...*corpus.Case) error {
	folder, err := corpus.Open(dir)
	if err != nil {
		return err
	}
	for _, k := range cases {
		stored, err := folder.Add(k.Text, k.Facts, k.Origin)
		if err != nil {
			return err
		}
		r.Cases = append(r.Cases, entryOf(stored))
	}
	return nil
}

// add reads every file before it stores any, so that a slip changes nothing.
func (f *corpusFlags) add(ctx context.Context, con *console, files []string) (*corpusResult, error) {
	for _, file := range files {
		if info, err := os.Stat(file); err == nil && info.IsDir() {
			return nil, fmt.Errorf("%s is a folder: corpus add takes C files, and the corpus as --corpus DIR", file)
		}
	}
	sources, load, err := f.load.sources(files)
	if err != nil {
		return nil, err
	}
	texts := make([][]byte, len(sources))
	for i, source := range sources {
		if texts[i], err = standalone(ctx, source, load); isStop(ctx, err) {
			return &corpusResult{}, nil
		} else if err != nil {
			return nil, err
		}
	}
	result := &corpusResult{}
	for i, text := range texts {
		k, err := corpus.Explored(ctx, text, f.search.options(con))
		if err != nil || ctx.Err() != nil {
			return result, err
		}
		k.Origin = corpus.Origin{File: filepath.Base(files[i]), Version: version()}
		if err := result.store(f.dir, k); err != nil {
			return nil, err
		}
		for _, reason := range k.Facts.Reasons {
			result.Cases[i].Reasons = append(result.Cases[i].Reasons, "exploration: "+reason)
		}
	}
	return result, nil
}

// standalone first loads the program in a way that ctx can stop, since a large one takes long.
func standalone(ctx context.Context, source c.Source, load c.Options) ([]byte, error) {
	if _, err := c.ParseContext(ctx, []c.Source{source}, load); err != nil || ctx.Err() != nil {
		return nil, cmp.Or(err, ctx.Err())
	}
	return corpus.Standalone(source, load)
}

func (f *corpusFlags) build(ctx context.Context, con *console, dirs []string) (*corpusResult, error) {
	load, err := f.load.options()
	switch {
	case err != nil:
		return nil, err
	case len(dirs) > 1, len(dirs) == 1 && f.flags.Changed("corpus"):
		return nil, errors.New("corpus build takes one folder")
	case f.programs == 0:
		return nil, errors.New("--programs must be more than 0")
	}
	recipe := corpus.Recipe{Seed: f.seed.orFresh(), Profile: *f.profile, Features: f.features.Subset, Load: load, Explore: f.budgets()}
	if !f.flags.Changed("max-states") {
		recipe.Explore.MaxStates = oracle.DefaultMaxStates
	}
	if !f.seed.given {
		con.warn("this is --seed %d", recipe.Seed)
	}
	result := &corpusResult{}
	for k, err := range corpus.Varied(ctx, recipe) {
		if err != nil {
			return nil, err
		}
		k.Origin.Version = version()
		if err := result.store(append(dirs, f.dir)[0], k); err != nil || len(result.Cases) == f.programs.int() {
			return result, err
		}
		con.progress("building: %d of %d", len(result.Cases), f.programs)
	}
	return result, nil
}

func (f *corpusFlags) merge(_ context.Context, _ *console, dirs []string) (*corpusResult, error) {
	if len(dirs) == 0 && !f.shipped {
		return nil, errors.New("corpus merge needs the folders to copy from, or --shipped")
	}
	cases, damaged, err := f.all(dirs)
	if err != nil {
		return nil, err
	}
	result := &corpusResult{Damaged: damaged}
	err = result.store(f.dir, cases...)
	result.dropRepeats()
	return result, err
}

// minimize keeps the bugs of every built-in analyzer, and of the one that is named.
func (f *corpusFlags) minimize(ctx context.Context, con *console, dirs []string) (*corpusResult, error) {
	if f.output == "" {
		return nil, errors.New("corpus minimize needs --output, the folder for the smaller corpus")
	}
	cases, damaged, err := f.one(dirs)
	if err != nil {
		return nil, err
	}
	if len(cases) > 0 && sameFile(filepath.Dir(cases[0].Path), f.output) && !f.shipped {
		return nil, errors.New("--output must be another folder: minimize deletes nothing")
	}
	chosen, err := f.analyzer.options(con, explore.Options{MaxStates: caseStates})
	if err != nil {
		return nil, err
	}
	analyzers := []oracle.Options{chosen}
	for _, a := range abstract.All() {
		if a.Name != chosen.Analyzer.Name {
			analyzers = append(analyzers, oracle.Options{Analyzer: a, Explore: chosen.Explore})
		}
	}
	done := con.busy("minimizing")
	kept, err := corpus.Minimize(ctx, cases, analyzers...)
	done()
	result := &corpusResult{Damaged: damaged}
	if ctx.Err() != nil {
		return result, nil
	} else if err != nil {
		return nil, err
	}
	con.warn("%d of %d cases are kept", len(kept), len(cases))
	return result, result.store(f.output, kept...)
}
