package judge

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/witness"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/report"
)

// Cause explains a difference between the explorer and the compiled program.
type Cause string

// The causes. docs/judge.md describes each.
const (
	NoCheck        Cause = "neither gcc nor glibc checks for the error"
	PastAnError    Cause = "a run went past such an error"
	LibraryChoice  Cause = "the standard allows what glibc does not do"
	WithinLibrary  Cause = "the order lies within a library call"
	OtherCode      Cause = "gcc reorders or drops an operand"
	SecondaryRace  Cause = "ThreadSanitizer's race follows from another"
	AwaitsSignal   Cause = "a signal from outside could end the wait"
	AfterMain      Cause = "a thread uses a variable of main while the process exits"
	HandlerRelocks Cause = "a handler's relock is a deadlock for the explorer"
)

// cause gives what a witness's note means for the fact that it did not show.
func (t *trial) cause(n note, fact sighting) Cause {
	switch {
	case strings.Contains(n.text, "choice within the library"):
		return LibraryChoice
	case fact.kind == report.Deadlock && strings.Contains(n.text, "extra broadcast"):
		return LibraryChoice // it has woken the waiter that was to stay
	case fact.kind == report.Deadlock:
	case strings.Contains(n.text, "within a library call"):
		return WithinLibrary
	case strings.Contains(n.text, "does not load"):
		return OtherCode
	case strings.Contains(n.text, "does not stop"):
		// The thread may have taken another way, so the line must show that gcc could drop all of it.
		if foldable(t.line(n.line)) || noEffect.MatchString(t.line(n.line)) {
			return OtherCode
		}
	}
	return ""
}

func (t *trial) line(number int) string {
	if lines := strings.Split(string(t.Text), "\n"); number > 0 && number <= len(lines) {
		return lines[number-1]
	}
	return ""
}

// checkedService matches the calls whose misuse the runtime would have seen.
var checkedService = regexp.MustCompile(`pthread_(mutex_(un)?lock|rwlock_unlock|join|detach)\b`)

// noEffect matches a statement whose value is not used.
var noEffect = regexp.MustCompile(`^\s*-?\w+(\s*[-+*/%]\s*\w+)*;\s*$`)

var operation = regexp.MustCompile(`([\w\[\]]+) ([-^/%]|[<>]=?|[=!]=) ([\w\[\]]+)|(\* 0|& 0|% -?1|\b0 [*&/%<>])\b`)

// foldable reports whether a line has an operation whose result needs no load, such as x - x.
func foldable(line string) bool {
	return slices.ContainsFunc(operation.FindAllStringSubmatch(line, -1), func(parts []string) bool { return parts[1] == parts[3] })
}

// failure is a fact that its witness did not show, with the cause if one is known.
type failure struct {
	sighting
	cause Cause
}

func sightingOf(f report.Finding) sighting {
	s := sighting{kind: f.Kind, lines: []int{f.Line}}
	if f.Other != nil {
		s.lines = append(s.lines, f.Other.Line)
	}
	for _, w := range f.Waits[min(1, len(f.Waits)):] {
		s.lines = append(s.lines, w.Line)
	}
	slices.Sort(s.lines)
	return s
}

// shows reports whether a run that showed s has shown the explorer's fact. The explorer
// names a deadlock by its cycle, without the threads that wait behind it.
func (s sighting) shows(fact sighting) bool {
	if s.kind == report.Deadlock && fact.kind == report.Deadlock {
		return !slices.ContainsFunc(fact.lines, func(line int) bool { return !slices.Contains(s.lines, line) })
	}
	return witness.SameKind(s.kind, fact.kind) && slices.Equal(s.lines, fact.lines) && s.value == fact.value
}

func (t *trial) wasSighted(fact sighting) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(t.sighted)), func(e evidence) bool { return e.shows(fact) })
}

// witnesses runs the witness of each finding, and of each value that no witness has shown
// on its way. Of a range of values it takes the ends.
func (t *trial) witnesses(ctx context.Context, s *server) error {
	for _, f := range t.facts.Findings {
		plan, err := t.program.Finding(f)
		if err != nil {
			t.unshown = append(t.unshown, failure{sightingOf(f), NoCheck})
		} else if err := t.witness(s, sightingOf(f), plan); err != nil {
			return err
		}
	}
	for _, o := range slices.Backward(t.facts.Observations) {
		for _, value := range values(o.Ranges, 16) {
			fact := sighting{kind: report.Observations, lines: []int{o.Line}, value: value}
			if t.wasSighted(fact) {
				t.Witnessed++
				continue
			}
			trace, err := explore.Witness(ctx, t.prog, explore.Options{}, o.Location, value)
			if err == nil {
				err = t.witness(s, fact, t.program.Value(trace))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// values gives each value of a range of up to limit, and the ends of a wider one.
func values(ranges report.Ranges, limit uint64) []report.Int {
	var all []report.Int
	for _, r := range ranges {
		var low, high int64
		if _, err := fmt.Sscan(r[0].String()+" "+r[1].String(), &low, &high); err != nil || uint64(high-low) >= limit {
			all = append(all, r[0], r[1])
			continue
		}
		for i := range high - low + 1 {
			all = append(all, report.Signed(low+i))
		}
	}
	return slices.Compact(all)
}

func (t *trial) witness(s *server, fact sighting, plan witness.Plan) error {
	seen, err := t.do(s, forced, plan.String())
	if err != nil {
		return err
	}
	if seen.verdict == "shown" {
		t.Witnessed++
		return nil
	}
	f := failure{sighting: fact}
	for _, n := range seen.notes {
		f.cause = cmp.Or(f.cause, t.cause(n, fact))
	}
	switch reached := seen.verdict == "reached,"; {
	case reached && fact.kind == report.DataRace:
		f.cause = WithinLibrary
	case witness.SameKind(fact.kind, report.LockMisuse) && !checkedService.MatchString(t.line(fact.lines[0])),
		witness.SameKind(fact.kind, report.OutOfBounds) && reached:
		f.cause = NoCheck
	case witness.SameKind(fact.kind, report.Overflow) && (noEffect.MatchString(t.line(fact.lines[0])) || foldable(t.line(fact.lines[0]))):
		f.cause = OtherCode
	}
	t.unshown = append(t.unshown, f)
	return nil
}

// conclude compares both ways, once every build has run.
func (t *trial) conclude() {
	for i, f := range t.unshown {
		// The two orders of a race are one fact here.
		twin := func(g failure) bool { return g.String() == f.String() }
		switch {
		case t.wasSighted(f.sighting), slices.ContainsFunc(t.unshown[:i], twin):
		case f.cause != "":
			t.Explained[f.cause] = append(t.Explained[f.cause], f.String())
		default:
			t.Invented = append(t.Invented, f.String())
		}
	}
	for _, text := range slices.Sorted(maps.Keys(t.sighted)) {
		e := t.sighted[text]
		if t.isFact(e.sighting) {
			continue
		}
		if text += " (" + e.build + ")"; t.excuse(e) != "" {
			t.Explained[t.excuse(e)] = append(t.Explained[t.excuse(e)], text)
		} else {
			t.Missing = append(t.Missing, text)
		}
	}
}

func (t *trial) isFact(s sighting) bool {
	if s.kind == report.Observations {
		known := t.facts.Values(report.Location{File: fileName, Line: s.lines[0]})
		return len(report.Ranges{{s.value, s.value}}.Without(known)) == 0
	}
	return slices.ContainsFunc(t.facts.Findings, func(f report.Finding) bool { return s.shows(sightingOf(f)) })
}

// excuse gives the cause for which a run may show what the explorer rightly lacks.
func (t *trial) excuse(e evidence) Cause {
	switch {
	case e.secondary:
		return SecondaryRace
	case e.afterMain:
		return AfterMain
	case slices.ContainsFunc(t.unshown, func(f failure) bool {
		return f.cause == NoCheck && (e.build != addressSanitizer.name || !t.wasSighted(f.sighting))
	}):
		return PastAnError
	case e.kind == report.Deadlock && slices.ContainsFunc(t.facts.Assumptions, func(a string) bool { return strings.Contains(a, "no deadlock") }):
		return AwaitsSignal
	}
	return ""
}
