package outside

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// stateless is a model checker that runs a program once for each class of interleavings.
// One run, in which the program prints what happens, gives its claims. It promises nothing
// about what is printed, so where that differs from the facts it is asked again, by assertions.
type stateless struct {
	// functions are those of the library that it has.
	functions []string
	// findsRaces says that it stops at a data race.
	findsRaces bool
	// oneSize says that it takes all accesses to a location to have one size, and may not notice otherwise.
	oneSize bool
	check   func(ctx context.Context, in oracle.Input, text []byte) (answer, error)
}

// answer is what came of one run. All but output is zero if no error was found.
type answer struct {
	output []byte
	// stop is the error that ended the run. It has no file, and an assertion needs no line.
	stop report.Finding
	// refusal names a limit of the tool that the program has met.
	refusal string
}

const statelessFile = "program.c"

var (
	statelessSemantics   = lang.Semantics{Scheduler: lang.Interleave, Grain: lang.Access, DataModel: lang.LP64}
	statelessAssumptions = []string{
		"threads interleave freely, and memory is sequentially consistent",
		"the data model is lp64",
		"every execution ends, and anything may follow undefined behaviour other than a data race",
		"an allocation never fails",
		"no wait ends spuriously, and no compare-and-exchange fails so",
	}
)

const statelessFeatures = "no-interrupts,no-setpriority,no-ceilings,no-inheritance,no-semaphores,no-other-locks,no-timeouts," +
	"no-mutex-kinds,no-cancellation,no-setjmp,no-varargs,no-memcpy,no-qsort,no-strings,no-atomic-sections,no-keys,no-inputs,no-contention"

func (m stateless) analyze(ctx context.Context, in oracle.Input) (*report.Report, error) {
	if reason := m.outside(in); reason != "" {
		return declined(reason), nil
	}
	facts, err := explore.Run(ctx, in.Program, in.Explore)
	if err != nil {
		return nil, err
	}
	if !facts.Complete {
		return declined("the explorer did not finish, so the program may have undefined behaviour"), nil
	}
	r := statelessRun{stateless: m, in: in, text: c.Decode(in.Sources[0].Text), facts: facts}
	patience, cancel := beforeDeadline(ctx)
	defer cancel()
	claims, err := r.claims(patience)
	if err != nil && patience.Err() != nil && ctx.Err() == nil {
		return declined("it needs more time than --analyzer-timeout gives"), nil
	}
	if _, failed := errors.AsType[*oracle.Failure](err); failed && r.undefined() {
		return declined(undefinedBehaviour), nil
	}
	if err != nil || !claims.Complete {
		return claims, err
	}
	claims.Normalize()
	if result := oracle.Compare(facts, claims); len(result.Misses)+len(result.FalseAlarms) > 0 && r.doubt() != "" {
		return declined(r.doubt()), nil
	}
	return claims, nil
}

// beforeDeadline ends a little before ctx does. A small program can have very many
// executions, so running out of time is no fault of the tool.
func beforeDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Until(deadline)*4/5)
	}
	return context.WithCancel(ctx)
}

type statelessRun struct {
	stateless
	in    oracle.Input
	text  []byte
	facts *report.Report
}

const undefinedBehaviour = "the program has undefined behaviour"

// undefined reports whether an execution has an error that the tool may run past. What it
// does then is no fault, but it must still find all that happens without the error.
func (r *statelessRun) undefined() bool {
	return slices.ContainsFunc(r.facts.Findings, func(f report.Finding) bool {
		return f.Kind != report.Assertion && f.Kind != report.DataRace && f.Kind != report.Deadlock
	})
}

func (r *statelessRun) claims(ctx context.Context) (*report.Report, error) {
	first, err := r.check(ctx, r.in, printing(r.text))
	switch {
	case err != nil:
		return nil, err
	case first.refusal != "":
		return declined(first.refusal), nil
	case wideInput.Match(first.output):
		return declined("a nondet has more than " + strconv.Itoa(maxChoices) + " values"), nil
	case first.stop.Kind == report.InvalidPointer && r.outlivesMain(ctx):
		return declined("a thread may use a variable of main after main has returned"), nil
	case first.stop.Kind != "":
		return r.stopped(first.stop), nil
	}
	return r.confirmed(ctx, printedEvents(first.output))
}

// confirmed gives the facts as claims, but for the differences that the tool's verdicts bear out.
func (r *statelessRun) confirmed(ctx context.Context, seen events) (*report.Report, error) {
	required, err := r.required(ctx)
	if err != nil {
		return nil, err
	}
	known := eventsOf(r.facts)
	lacked, surplus := required.without(seen), seen.without(known)
	if r.undefined() {
		surplus = nil
	}
	for _, q := range []struct {
		about events
		want  report.Kind
	}{{lacked, ""}, {surplus, report.Assertion}} {
		if len(q.about) == 0 {
			continue
		}
		second, err := r.check(ctx, r.in, asserting(r.text, q.about))
		if err != nil {
			return nil, err
		}
		if second.refusal != "" || second.stop.Kind != q.want {
			return declined("its verdict does not bear out what the program printed"), nil
		}
	}
	claims := &report.Report{Complete: true, Checked: []report.Kind{report.Assertion, report.Observations}}
	if r.findsRaces {
		claims.Checked = append(claims.Checked, report.DataRace)
	}
	known.without(lacked).addTo(claims, r.in.Sources[0].Name)
	surplus.addTo(claims, r.in.Sources[0].Name)
	return claims, nil
}

// stopped gives the claims of a run that an error ended. It has denied nothing, so they
// are the facts of that kind. Only if there is none does it matter which line it blames.
func (r *statelessRun) stopped(stop report.Finding) *report.Report {
	claims := &report.Report{Complete: true, Checked: []report.Kind{stop.Kind}}
	for _, f := range r.facts.Findings {
		if f.Kind == stop.Kind {
			claims.Findings = append(claims.Findings, f)
		}
	}
	if len(claims.Findings) == 0 {
		if r.undefined() {
			return declined(undefinedBehaviour)
		}
		place := func(line int) report.Location {
			return report.Location{File: r.in.Sources[0].Name, Line: min(max(line, 1), lines(r.text)+1)}
		}
		if stop.Location = place(stop.Line); stop.Other != nil {
			stop.Other = new(place(stop.Other.Line))
		}
		claims.Findings = append(claims.Findings, stop)
	}
	return claims
}

// lastOfEach drops the options that a later one overrides, since LLVM's tools refuse an
// option that comes twice. Those in rivals count as one.
func lastOfEach(args []string, rivals ...string) (kept []string) {
	key := func(arg string) string {
		if slices.Contains(rivals, arg) {
			return rivals[0]
		}
		return optionValue.ReplaceAllString(arg, "")
	}
	for i, arg := range args {
		if !singleOption.MatchString(arg) || !slices.ContainsFunc(args[i+1:], func(later string) bool { return key(later) == key(arg) }) {
			kept = append(kept, arg)
		}
	}
	return kept
}

var (
	optionValue  = regexp.MustCompile(`=.*`)
	singleOption = regexp.MustCompile(`^--([\w-]+$|schedule-policy=)`)
)
