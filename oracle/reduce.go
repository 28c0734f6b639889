package oracle

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle/internal/shrink"
	"github.com/soundcheck/soundcheck/report"
)

// Case is a program that shows one bug.
type Case struct {
	// Signature is the same for bugs that appear to have the same cause.
	Signature string
	// Sources is the program. Each file starts with its semantics.
	Sources []c.Source
	// Facts is the explorer's report on it, if there is one.
	Facts *report.Report
	// One of Miss, Failure and FalseAlarm is set.
	Miss    *Miss
	Failure *Failure
	// Reduced is set if the reducer ran to its end.
	Reduced    bool
	FalseAlarm *FalseAlarm
	// Options are those of a campaign's Vary that the bug needs.
	Options [][]string
}

// Reduce checks a program and shrinks it while its first miss, or the
// analyzer's panic or error, remains. The result is that of the program as
// given; the case is nil if that shows no bug. If ctx ends, the case is the
// smallest so far.
//
// Only the given sources are edited, so the case needs the same included files
// and the same load.Include and load.Define.
func Reduce(ctx context.Context, sources []c.Source, load c.Options, o Options) (*Case, *Result, error) {
	if len(sources) == 0 {
		return nil, nil, errors.New("name the C files to reduce: those that only a project lists are not edited")
	}
	sources = slices.Clone(sources)
	for i := range sources {
		if strings.EqualFold(filepath.Ext(sources[i].Name), ".json") {
			return nil, nil, fmt.Errorf("%s: only C files can be reduced: name them, and give this file as --project or --compile-commands", sources[i].Name)
		}
		sources[i].Text = c.Decode(sources[i].Text)
	}
	prog, err := c.ParseContext(ctx, sources, load)
	if err != nil {
		return nil, nil, err
	}
	s := specimen{sources, load, prog}
	r, err := Check(ctx, s.prog, o.on(s))
	if err != nil {
		return nil, nil, err
	}
	o.Explore.Store, o.Explore.Progress = "", nil
	found := symptoms(ctx, s, r, 1, o)
	if len(found) == 0 {
		return nil, r, nil
	}
	reduced, err := reduce(ctx, found[0], o)
	return reduced, r, err
}

// symptoms returns the analyzer's failure, or up to limit misses spread evenly over the
// result, since neighbours tend to share a cause, and then false alarms that break its promise.
func symptoms(ctx context.Context, s specimen, r *Result, limit int, o Options) []*symptom {
	if r.Failure != nil {
		return []*symptom{failureSymptom(s, o.ownFacts(ctx, s.prog, r.Facts), r.Failure)}
	}
	found := make([]*symptom, min(limit, len(r.Misses)))
	for i := range found {
		found[i] = missSymptom(ctx, s, r.Facts, r.Misses[i*len(r.Misses)/len(found)], o)
	}
	for _, alarm := range r.broken()[:min(len(r.broken()), limit-len(found))] {
		found = append(found, alarmSymptom(s, r.Facts, alarm))
	}
	return found
}

// reducer holds the smallest program so far that shows a bug.
type reducer struct {
	best *symptom
	// o is plain with the options that best needs.
	o, plain Options
}

func reduce(ctx context.Context, start *symptom, o Options) (*Case, error) {
	if start.failure != nil && !start.failure.reducible() {
		return start.unreduced(), nil
	}
	// The default semantics depend on the includes and on a comment, which the
	// reducer may delete.
	best := *start
	best.load = best.load.Under(start.prog.Semantics)
	r := reducer{&best, o.WithOptions(best.options), o}
	r.dropOptions(ctx)
	for again, normalized := true, false; again; {
		before := r.best
		for i := range r.best.sources {
			shrink.Text(ctx, r.best.sources[i].Text, func(text []byte) bool { return r.try(ctx, i, text) })
		}
		// An edit in one file can free a definition in another.
		if again = r.best != before && len(r.best.sources) > 1; !again && !normalized {
			r.dropOptions(ctx)
			again, normalized = r.normalize(ctx), true
		}
	}
	finished := ctx.Err() == nil
	final, err := r.finish(context.WithoutCancel(ctx))
	if err != nil {
		return nil, err
	}
	final.options = r.best.options
	return &Case{final.cause(), final.sources, o.ownFacts(ctx, final.prog, final.facts), final.miss, final.failure, finished, final.alarm, final.options}, nil
}

// unreduced is for failures only: to add the semantics can move a miss's lines.
func (s *symptom) unreduced() *Case {
	sources := slices.Clone(s.sources)
	for i := 0; i < len(sources) && s.prog != nil; i++ {
		sources[i].Text = c.WithSemantics(sources[i].Text, s.prog.Semantics)
	}
	facts := s.facts
	if !slices.EqualFunc(sources, s.sources, func(a, b c.Source) bool { return lines(a.Text) == lines(b.Text) }) {
		facts = nil
	}
	return &Case{Signature: s.signature, Sources: sources, Facts: facts, Failure: s.failure, Options: s.options}
}

// nameless matches a declaration that declares nothing, which C forbids and gcc only warns of.
var nameless = regexp.MustCompile(`\b(?:int|char|short|long|signed|unsigned|float|double|_Bool)\s*;`)

// try takes text as source i if the bug is still there. The tests are in the
// order of their cost.
func (r *reducer) try(ctx context.Context, i int, text []byte) bool {
	if r.erases(i, text) || nameless.Match(text) && !nameless.Match(r.best.sources[i].Text) {
		return false
	}
	s, err := r.best.with(i, text)
	if err != nil || losesDefinition(r.best.prog, s.prog) {
		return false
	}
	var next *symptom
	if r.best.miss != nil {
		next = r.sameMiss(ctx, s)
	} else if r.best.alarm != nil {
		next = r.sameAlarm(ctx, s)
	} else if _, failure := analyze(ctx, s.prog, r.o.on(s)); failure != nil && failure.signature() == r.best.signature {
		next = failureSymptom(s, nil, failure)
	}
	if next == nil || ctx.Err() != nil {
		return false
	}
	r.adopt(next)
	return true
}

// losesDefinition reports whether the candidate uses something that only the best program
// defines. Without its header, observe would be any function, and no longer what was meant.
func losesDefinition(best, candidate *lang.Program) bool {
	return slices.ContainsFunc(candidate.Assumptions, func(a string) bool {
		return strings.Contains(a, " has no ") && !slices.Contains(best.Assumptions, a)
	})
}

func (r *reducer) adopt(next *symptom) { next.options, r.best = r.best.options, next }

// erases reports whether text, as source i, has nothing left on the miss's line.
func (r *reducer) erases(i int, text []byte) bool {
	m := r.best.miss
	if m == nil || r.best.index(m.File) != i {
		return false
	}
	blank := func(s specimen) bool { return strings.TrimSpace(s.code(m.Location)) == "" }
	return blank(specimen{sources: []c.Source{{Name: m.File, Text: text}}}) && !blank(r.best.specimen)
}

func (r *reducer) sameMiss(ctx context.Context, s specimen) *symptom {
	want := r.best.miss.Finding
	if s.compiledAway(want) && !r.best.compiledAway(want) {
		return nil
	}
	claims, _ := analyze(ctx, s.prog, r.o.on(s))
	if !claims.Complete || want.Kind != report.Observations && !rulesOut(claims, want) {
		return nil
	}
	facts, err := r.o.facts(ctx, s.prog, r.budget())
	if err != nil || spoils(r.best.facts, facts) {
		return nil
	}
	for _, m := range Compare(facts, claims).Misses {
		if covers(m.Finding, want) && covers(want, m.Finding) {
			if next := missSymptom(ctx, s, facts, m, r.o); r.best.admits(next) {
				return next
			}
		}
	}
	return nil
}

// budget keeps a candidate from costing much more than the best so far: to
// delete a guard or a loop's increment can make the state space huge.
func (r *reducer) budget() explore.Options {
	o := r.o.Explore
	if limit := 4*r.best.facts.States + 500; o.MaxStates == 0 || limit < o.MaxStates {
		o.MaxStates = limit
	}
	return o
}

// spoils reports whether a candidate would make a worse case, however small: it
// can no longer be explored fully, or it has a new kind of error, such as a
// lock that has lost its unlock.
func spoils(best, facts *report.Report) bool {
	if !best.Complete {
		return false
	}
	return !facts.Complete || slices.ContainsFunc(facts.Findings, func(f report.Finding) bool {
		return f.Kind != report.DataRace &&
			!slices.ContainsFunc(best.Findings, func(old report.Finding) bool { return old.Kind == f.Kind })
	})
}

// finish tidies the best program and checks it afresh, as a user will load it.
// Tidying moves lines, which a program can notice; then it is left undone.
func (r *reducer) finish(ctx context.Context) (*symptom, error) {
	load := r.best.load.Under(lang.Semantics{}) // the comment must be enough
	o := r.o
	if facts := r.best.facts; facts != nil {
		o.Explore = r.budget()
	}
	for _, layout := range []func([]byte) []byte{shrink.Tidy, slices.Clone[[]byte]} {
		sources := slices.Clone(r.best.sources)
		for i := range sources {
			sources[i].Text = c.WithSemantics(layout(sources[i].Text), r.best.prog.Semantics)
		}
		s, err := newSpecimen(sources, load)
		if err != nil {
			continue
		}
		result, err := check(ctx, s.prog, o.on(s))
		if err != nil {
			return nil, err
		}
		if found := r.recognize(ctx, s, result); found != nil {
			return found, nil
		}
	}
	return nil, errors.New("the reduced program no longer shows the bug: the analyzer may not be deterministic")
}

// recognize finds the bug in a result whose lines have moved.
func (r *reducer) recognize(ctx context.Context, s specimen, result *Result) *symptom {
	if r.best.failure != nil {
		if result.Failure == nil {
			return nil
		}
		return failureSymptom(s, result.Facts, result.Failure)
	}
	if r.best.alarm != nil {
		return r.best.alarmIn(s, result)
	}
	var first *symptom
	for _, m := range result.Misses {
		if m.Kind != r.best.miss.Kind {
			continue
		}
		found := missSymptom(ctx, s, result.Facts, m, r.o)
		if found.signature == r.best.signature {
			return found
		}
		if first == nil {
			first = found
		}
	}
	return first
}
