package witness

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

// goal has the values of the runtime's enumeration.
type goal int

const (
	noGoal goal = iota
	assertionGoal
	arithmeticGoal
	memoryGoal
	misuseGoal
	unsetGoal
	raceGoal
	deadlockGoal
	valueGoal
)

var goalNames = strings.Fields("SC_NOTHING SC_ASSERTION SC_ARITHMETIC SC_MEMORY SC_MISUSE SC_UNSET SC_RACE SC_DEADLOCK SC_VALUE")

var goals = map[report.Kind]goal{
	report.Assertion: assertionGoal, report.DivisionByZero: arithmeticGoal, report.Overflow: arithmeticGoal,
	report.InvalidShift: arithmeticGoal, report.OutOfBounds: memoryGoal, report.InvalidPointer: memoryGoal,
	report.LockMisuse: misuseGoal, report.ServiceMisuse: misuseGoal, report.Uninitialized: unsetGoal,
	report.DataRace: raceGoal, report.Deadlock: deadlockGoal,
}

// SameKind reports whether compiled code cannot tell two kinds of finding apart.
func SameKind(a, b report.Kind) bool { return a == b || goals[a] != noGoal && goals[a] == goals[b] }

// Plan is a fact and the events that lead to it. The zero Plan is a random schedule.
type Plan struct {
	goal   goal
	places []int
	value  int64
	events []event
	// Attempts is how often the program is run at most.
	Attempts int
}

const (
	attempts  = 40
	maxPlaces = 15
)

// Finding plans the trace of f.
func (p *Program) Finding(f report.Finding) (Plan, error) {
	places := []int{p.place(f.Location)}
	if f.Other != nil {
		places = append(places, p.place(*f.Other))
	}
	for _, w := range f.Waits {
		if place := p.place(w.Location); !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	switch {
	case f.Kind == report.Uninitialized:
		return Plan{}, fmt.Errorf("gcc has no check at run time for %s", f.Kind)
	case goals[f.Kind] == noGoal:
		return Plan{}, fmt.Errorf("a run gives no sign of %s", f.Kind)
	case slices.Contains(places, 0) || len(places) > maxPlaces:
		return Plan{}, fmt.Errorf("it is not at up to %d lines of the program's own text", maxPlaces)
	}
	return p.plan(goals[f.Kind], places, f.Trace), nil
}

// Value plans a trace that ends with an observation.
func (p *Program) Value(trace []report.Step) Plan {
	last := trace[len(trace)-1]
	plan := p.plan(valueGoal, []int{p.place(last.Location)}, trace)
	plan.value = bits(last.Value)
	return plan
}

func (p *Program) plan(g goal, places []int, trace []report.Step) Plan {
	plan := Plan{goal: g, places: places, events: p.translate(trace), Attempts: 1}
	if p.Free() {
		plan.Attempts = attempts
	}
	return plan
}

func numbers(values []int) string {
	var words []string
	for _, v := range values {
		words = append(words, strconv.Itoa(v))
	}
	return strings.Join(words, ", ")
}

func constant(v int64) string { return outline.Constant(strconv.FormatInt(v, 10)) }

// String gives the plan as words, for a program that runs many.
func (plan Plan) String() string {
	text := fmt.Appendf(nil, "%d %d %d %d %s %d", plan.goal, plan.value, plan.Attempts, len(plan.places), strings.ReplaceAll(numbers(plan.places), ",", ""), len(plan.events))
	for _, e := range plan.events {
		text = fmt.Appendf(text, " %d %d %d %d %d :%s", e.thread, e.kind, e.place, e.section, e.value, e.name)
	}
	return string(text)
}
