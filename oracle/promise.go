package oracle

import (
	"context"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/oracle/internal/cause"
	"github.com/soundcheck/soundcheck/report"
)

// Promise is what an analyzer is held to. The verdict Unsound means that it is broken.
type Promise string

const (
	// NoMisses is soundness. The zero value means the same.
	NoMisses Promise = "sound"
	// NoFalseAlarms is the promise of a bug finder: all that it reports can happen.
	NoFalseAlarms Promise = "no-false-alarms"
	// Exact is both, as a model checker promises.
	Exact Promise = "exact"
)

// Validate refuses an unknown promise.
func (p Promise) Validate() error {
	if p != "" && p != NoMisses && p != NoFalseAlarms && p != Exact {
		return fmt.Errorf("unknown promise %q: choose from %s, %s, %s", string(p), NoMisses, NoFalseAlarms, Exact)
	}
	return nil
}

// ForbidsFalseAlarms reports whether a false alarm breaks the promise.
func (p Promise) ForbidsFalseAlarms() bool { return p == NoFalseAlarms || p == Exact }

// compare is Compare, with the verdict of the promise.
func (p Promise) compare(facts, claims *report.Report) *Result {
	r := Compare(facts, claims)
	if !p.ForbidsFalseAlarms() {
		return r
	}
	if r.Promise = p; !claims.Complete { // a bug finder's alarms count, though it has not looked everywhere
		alarms := *claims
		alarms.Observations = nil
		r.sortAlarms(facts, &alarms)
	}
	switch {
	case len(r.FalseAlarms) > 0:
		r.Verdict = Unsound
	case p == Exact:
	case facts.Complete && len(r.Undecided) == 0 && (claims.Complete || len(claims.Findings) > 0):
		r.Verdict, r.Reasons = Sound, nil
	default:
		r.Verdict = Inconclusive
	}
	if p == NoFalseAlarms {
		r.Misses = []Miss{}
	}
	return r
}

// broken lists the false alarms that break the result's promise.
func (r *Result) broken() []FalseAlarm {
	if r.Promise.ForbidsFalseAlarms() {
		return r.FalseAlarms
	}
	return nil
}

func alarmSymptom(s specimen, facts *report.Report, a FalseAlarm) *symptom {
	return &symptom{specimen: s, facts: facts, alarm: &a, signature: "false " + cause.OfKind(a.Finding, s.code(a.Location), false)}
}

// sameAlarm finds a false alarm of the same kind. It may be on any line, since a tool that
// only gives a verdict names none.
func (r *reducer) sameAlarm(ctx context.Context, s specimen) *symptom {
	o := r.o
	o.Explore = r.budget()
	result, err := check(ctx, s.prog, o.on(s))
	if err != nil || spoils(r.best.facts, result.Facts) {
		return nil
	}
	return r.best.alarmIn(s, result)
}

func (s *symptom) alarmIn(next specimen, result *Result) *symptom {
	if i := slices.IndexFunc(result.FalseAlarms, func(a FalseAlarm) bool { return a.Kind == s.alarm.Kind }); i >= 0 {
		return alarmSymptom(next, result.Facts, result.FalseAlarms[i])
	}
	return nil
}
