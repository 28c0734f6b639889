// Package judge holds the explorer to gcc, glibc and the sanitizers, in both directions:
// what a compiled program shows must be among the explorer's facts, and each of those
// must be shown by a compiled program. gcc reads the program's own text, so the judge
// shares neither the front end nor the models with the engines. It needs Linux.
package judge

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/witness"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// fileName is what every program is called, here and in the drivers.
const fileName = "program.c"

// maxStates bounds the exploration of one program.
const maxStates = 30_000

// Program is a C file that includes only the system's headers and <rt.h>.
type Program struct {
	Name string
	Text []byte
}

// Verdict is what the judge makes of one program.
type Verdict struct {
	Program
	// Skipped says why the program was not judged.
	Skipped string
	// Missing has what a run showed and the explorer lacks, and Invented what the
	// explorer has and no run showed.
	Missing, Invented []string
	// Explained has the other differences, by their causes.
	Explained map[Cause][]string
	// Runs counts the processes, Sighted the different facts that runs without a trace
	// showed, and Witnessed the explorer's facts that a witness showed.
	Runs, Sighted, Witnessed int
}

// Passes reports whether the program was judged, and each difference has a known cause.
func (v *Verdict) Passes() bool { return v.Skipped == "" && len(v.Missing)+len(v.Invented) == 0 }

// Judge judges batches of programs, one batch at a time.
type Judge struct {
	dir string
	// known has the names that the usual headers and the language have.
	known map[string]bool
}

// New makes a judge that keeps its files in dir.
func New(ctx context.Context, dir string) (*Judge, error) {
	known, err := knownNames(ctx)
	return &Judge{dir, known}, errors.Join(err, compileDrivers(ctx, dir))
}

// trial is a program being judged.
type trial struct {
	*Verdict
	index   int
	prog    *lang.Program
	program *witness.Program
	facts   *report.Report
	// sighted has each fact that a run has shown, by its text, and the build that did first.
	sighted map[string]evidence
	// unshown has the explorer's facts whose witnesses failed.
	unshown []failure
}

type evidence struct {
	sighting
	build string
}

// Batch judges programs. To link them together saves most of the time that gcc takes.
func (j *Judge) Batch(ctx context.Context, programs []Program) ([]*Verdict, error) {
	var verdicts []*Verdict
	var trials []*trial
	for i, p := range programs {
		t := &trial{Verdict: &Verdict{Program: p, Explained: map[Cause][]string{}}, index: i, sighted: map[string]evidence{}}
		if err := t.prepare(ctx); err != nil {
			t.Skipped = err.Error()
		} else {
			trials = append(trials, t)
		}
		verdicts = append(verdicts, t.Verdict)
	}
	objects := map[compilation][]string{}
	for _, b := range []build{forced, plain, threadSanitizer, addressSanitizer} {
		unsuited := func(t *trial) bool { return t.Skipped != "" || !t.suits(b) }
		if objects[b.of] == nil {
			objects[b.of] = j.compile(ctx, b.of, slices.DeleteFunc(slices.Clone(trials), unsuited))
		}
		if err := j.run(ctx, b, slices.DeleteFunc(slices.Clone(trials), unsuited), objects[b.of]); err != nil {
			return nil, err
		}
	}
	for _, t := range trials {
		if t.Skipped == "" {
			t.conclude()
		}
	}
	return verdicts, ctx.Err()
}

// outOfReach matches what the judge cannot run as the explorer does: priorities, which take
// a privilege and one core, and the threads, masks and atomic sections of <rt.h> and SV-COMP.
var outOfReach = regexp.MustCompile(`\b(SCHED_FIFO|SCHED_RR|THREADS?|INTERRUPT|MUTEX|yield|atomic_begin|__VERIFIER_\w+|__sc_\w+|__SOUNDCHECK__|soundcheck-oil|CREATE_PROCESS)\b`)

// prepare explores the program as it runs on this machine.
func (t *trial) prepare(ctx context.Context) (err error) {
	if word := outOfReach.Find(t.Text); word != nil {
		return fmt.Errorf("it uses %s", word)
	}
	machine := lang.Semantics{Scheduler: lang.Interleave, Grain: lang.Access, DataModel: lang.LP64}
	if t.prog, err = c.Parse([]c.Source{{Name: fileName, Text: t.Text}}, c.Options{}.Under(machine)); err != nil {
		return fmt.Errorf("soundcheck refuses it: %w", err)
	}
	if t.facts, err = explore.Run(ctx, t.prog, explore.Options{MaxStates: maxStates}); err != nil {
		return err
	}
	if !t.facts.Complete {
		return fmt.Errorf("its exploration is incomplete: %s", t.facts.Reasons[0])
	}
	if i := slices.IndexFunc(t.facts.Assumptions, func(a string) bool { return strings.Contains(a, "has no ") }); i >= 0 {
		return fmt.Errorf("a part is missing: %s", t.facts.Assumptions[i])
	}
	t.program = witness.New(fileName, t.Text, t.prog)
	return nil
}

// suits reports whether a build stops at each kind of error that the program has. Past an
// error that it misses, a run could show anything.
func (t *trial) suits(b build) bool {
	unseen := func(f report.Finding) bool {
		switch f.Kind {
		case report.Assertion, report.DataRace, report.Deadlock:
			return false
		case report.DivisionByZero, report.Overflow, report.InvalidShift:
			return b == plain
		case report.InvalidPointer:
			return b == plain
		case report.OutOfBounds:
			return b != addressSanitizer
		}
		return true
	}
	if b == threadSanitizer && (!t.concurrent() || beyondThreadSanitizer.Match(t.Text)) {
		return false
	}
	return b == forced || !slices.ContainsFunc(t.facts.Findings, unseen)
}

// beyondThreadSanitizer matches what crashes that of gcc 12: the threads of C11, and a
// signal to a thread that is just starting or ending.
var beyondThreadSanitizer = regexp.MustCompile(`thrd_create|pthread_kill|\braise\(SIG`)

func (t *trial) concurrent() bool { return strings.Contains(string(t.Text), "_create") }

func (j *Judge) run(ctx context.Context, b build, trials []*trial, objects []string) (err error) {
	if len(trials) == 0 {
		return nil
	}
	if err := link(ctx, j.dir, b, trials, objects); err != nil {
		return err
	}
	s, err := startServer(ctx, j.dir, b)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.stop(), os.Remove(j.dir+"/"+b.name)) }()
	for _, t := range trials {
		if err := t.runOn(ctx, s, b); err != nil {
			return fmt.Errorf("%s: %w", t.Name, err)
		}
	}
	return nil
}

func (t *trial) runOn(ctx context.Context, s *server, b build) error {
	runs := b.runs
	if !t.concurrent() && !strings.Contains(string(t.Text), "nondet") && !strings.Contains(string(t.Text), "signal") {
		runs = 1
	}
	job := fmt.Sprint(runs)
	if b == forced {
		if err := t.witnesses(ctx, s); err != nil {
			return err
		}
		job = witness.Plan{Attempts: runs}.String()
	}
	seen, err := t.do(s, b, job)
	if err == nil {
		t.Sighted += len(slices.CompactFunc(slices.SortedFunc(slices.Values(seen.sightings), byText), func(a, b sighting) bool { return byText(a, b) == 0 }))
	}
	return err
}

func byText(a, b sighting) int { return strings.Compare(a.String(), b.String()) }

// do runs a job and keeps what it shows.
func (t *trial) do(s *server, b build, job string) (*transcript, error) {
	seen, err := s.do(fmt.Sprintf("%d %d %s", t.index, len(t.Text), job))
	if err != nil {
		return nil, err
	}
	t.Runs += seen.runs
	if b == threadSanitizer && slices.ContainsFunc(t.facts.Findings, func(f report.Finding) bool { return f.Kind == report.InvalidPointer }) {
		// It misses a second free, among others, but its races with a free are wanted.
		seen.sightings = slices.DeleteFunc(seen.sightings, func(s sighting) bool { return s.kind != report.DataRace })
	}
	for _, fact := range seen.sightings {
		if before, known := t.sighted[fact.String()]; !known || before.secondary {
			t.sighted[fact.String()] = evidence{fact, b.name}
		}
	}
	return seen, nil
}
