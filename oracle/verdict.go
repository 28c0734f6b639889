// Package oracle holds an analyzer's claims against the explorer's facts. It
// gives verdicts on single programs, reduces a program that shows a miss, and
// runs campaigns over generated programs.
package oracle

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// Verdict says how an analyzer did on one program.
type Verdict string

const (
	// Sound means that the exploration was complete and every fact is covered.
	Sound Verdict = "sound"
	// Unsound means that a fact is not covered.
	Unsound Verdict = "unsound"
	// Inconclusive means that no miss was seen, but one could not be ruled out.
	Inconclusive Verdict = "inconclusive"
)

// Result is a verdict with its grounds.
type Result struct {
	Format  int     `json:"format"`
	Verdict Verdict `json:"verdict"`
	// Promise is set if a false alarm makes the verdict Unsound too.
	Promise Promise `json:"promise,omitempty"`
	// Reasons says what was incomplete.
	Reasons []string `json:"reasons,omitempty"`
	Misses  []Miss   `json:"misses"`
	// Each of the analyzer's alarms is in one of the next three. One that is
	// confirmed has the trace of a fact that it covers. One is undecided if the
	// exploration was cut before it found such a fact, or did not look for any.
	Confirmed   []report.Finding `json:"confirmed"`
	FalseAlarms []FalseAlarm     `json:"false_alarms"`
	Undecided   []report.Finding `json:"undecided"`
	// Unchecked lists the kinds that the explorer looked for and the analyzer
	// says nothing about. The verdict does not speak for them.
	Unchecked []report.Kind `json:"unchecked,omitempty"`
	// Failure is set if the analyzer gave no report.
	Failure *Failure `json:"failure,omitempty"`
	// Facts is the explorer's report, and Claims the analyzer's.
	Facts  *report.Report `json:"-"`
	Claims *report.Report `json:"-"`
}

// Miss is a fact that the analyzer ruled out. If its kind is
// report.Observations, Ranges has the missed values, and the trace leads to the
// least of them.
type Miss struct {
	report.Finding
	Ranges report.Ranges `json:"ranges,omitempty"`
	// Claim is what the analyzer said instead, in words.
	Claim string `json:"claim"`
	// Untraced says why the search for a trace failed, if it did.
	Untraced string `json:"untraced,omitempty"`
}

// FalseAlarm is a claim that no execution bears out. If its kind is
// report.Observations, Ranges has the values that are never recorded.
type FalseAlarm struct {
	report.Finding
	Ranges report.Ranges `json:"ranges,omitempty"`
}

// Compare holds claims against facts. Both must be normalized. A missed finding
// keeps the trace that it has in facts; a missed value has none. A race counts once
// for its pair of lines.
func Compare(facts, claims *report.Report) *Result {
	r := &Result{Format: report.Format, Verdict: Inconclusive, Facts: facts, Claims: claims}
	r.Misses, r.Confirmed, r.FalseAlarms, r.Undecided = []Miss{}, []report.Finding{}, []FalseAlarm{}, []report.Finding{}
	if !facts.Complete {
		r.Reasons = reasons("exploration", facts)
	}
	if !claims.Complete {
		r.Reasons = append(r.Reasons, reasons("analysis", claims)...)
		return r
	}
	for _, kind := range facts.Checked {
		if !checks(claims, kind) {
			r.Unchecked = append(r.Unchecked, kind)
		}
	}
	r.findMisses(facts, claims)
	r.sortAlarms(facts, claims)
	switch {
	case len(r.Misses) > 0:
		r.Verdict = Unsound
	case len(r.Unchecked) == len(facts.Checked):
		r.Reasons = append(r.Reasons, "analysis: it checks none of the kinds of fact")
	case facts.Complete:
		r.Verdict = Sound
	}
	return r
}

func reasons(of string, r *report.Report) []string {
	if len(r.Reasons) == 0 {
		return []string{of + `: the report lacks "complete": true, and gives no reason`}
	}
	all := make([]string, len(r.Reasons))
	for i, reason := range r.Reasons {
		all[i] = of + ": " + reason
	}
	return all
}

// declined is the analyzer's first reason to claim nothing, without its place and the
// numbers in generated names.
func (r *Result) declined() string {
	for _, reason := range r.Reasons {
		if text, ok := strings.CutPrefix(reason, "analysis: "); ok {
			return fmt.Sprintf("%.200s", nameNumber.ReplaceAllString(position.ReplaceAllString(text, ""), ""))
		}
	}
	return ""
}

func checks(r *report.Report, kind report.Kind) bool { return slices.Contains(r.Checked, kind) }

const neverRuns = "this line never runs"

func (r *Result) findMisses(facts, claims *report.Report) {
	for _, fact := range racesOnce(facts.Findings) {
		if rulesOut(claims, fact) {
			r.Misses = append(r.Misses, Miss{Finding: fact, Claim: denial(fact)})
		}
	}
	if !checks(claims, report.Observations) {
		return
	}
	for _, seen := range facts.Observations {
		claimed := claims.Values(seen.Location)
		missed := seen.Ranges.Without(claimed)
		if len(missed) == 0 {
			continue
		}
		claim := neverRuns
		if onlyDenies(claimed, seen.Ranges) {
			claim = fmt.Sprintf("this line never observes %s", missed)
		} else if len(claimed) > 0 {
			claim = fmt.Sprintf("this line observes only %s", claimed)
		}
		r.Misses = append(r.Misses, Miss{Finding: observation(seen.Location), Ranges: missed, Claim: claim})
	}
}

// onlyDenies tells the claim of a tool that was asked about the values seen, and denied some.
// It says nothing of any other value.
func onlyDenies(claimed, seen report.Ranges) bool {
	denied := report.Ranges{{report.Signed(math.MinInt64), report.Unsigned(math.MaxUint64)}}.Without(claimed)
	return len(denied) > 0 && len(denied.Without(seen)) == 0
}

// sortAlarms decides only the kinds that the explorer looked for: under the
// statement grain, a claimed race is neither true nor false.
func (r *Result) sortAlarms(facts, claims *report.Report) {
	exact := func(kind report.Kind) bool { return facts.Complete && checks(facts, kind) }
	for _, claim := range racesOnce(claims.Findings) {
		claim.Trace = nil // an analyzer's own trace proves nothing
		switch i := slices.IndexFunc(facts.Findings, func(fact report.Finding) bool { return covers(claim, fact) }); {
		case i >= 0:
			claim.Trace = facts.Findings[i].Trace
			r.Confirmed = append(r.Confirmed, claim)
		case exact(claim.Kind):
			r.FalseAlarms = append(r.FalseAlarms, FalseAlarm{Finding: claim})
		default:
			r.Undecided = append(r.Undecided, claim)
		}
	}
	if !exact(report.Observations) || !checks(claims, report.Observations) {
		return
	}
	for _, claimed := range claims.Observations {
		seen := facts.Values(claimed.Location)
		if surplus := claimed.Ranges.Without(seen); len(surplus) > 0 && !onlyDenies(claimed.Ranges, seen) {
			r.FalseAlarms = append(r.FalseAlarms, FalseAlarm{observation(claimed.Location), surplus})
		}
	}
}

// racesOnce keeps the first race of each pair of lines, whatever its order and variable.
func racesOnce(findings []report.Finding) []report.Finding {
	seen := map[[2]report.Location]bool{}
	return slices.DeleteFunc(slices.Clone(findings), func(f report.Finding) bool {
		if f.Kind != report.DataRace || f.Other == nil {
			return false
		}
		repeated := seen[[2]report.Location{f.Location, *f.Other}]
		seen[[2]report.Location{f.Location, *f.Other}], seen[[2]report.Location{*f.Other, f.Location}] = true, true
		return repeated
	})
}

func observation(at report.Location) report.Finding {
	return report.Finding{Kind: report.Observations, Location: at}
}

// rulesOut reports whether claims say that fact cannot happen.
func rulesOut(claims *report.Report, fact report.Finding) bool {
	return claims.Complete && checks(claims, fact.Kind) &&
		!slices.ContainsFunc(claims.Findings, func(claim report.Finding) bool { return covers(claim, fact) })
}

func covers(claim, fact report.Finding) bool {
	switch {
	case claim.Kind != fact.Kind:
		return false
	case fact.Kind == report.Deadlock:
		return fact.WaitsWithin(claim)
	case fact.Kind != report.DataRace:
		return claim.Location == fact.Location
	case claim.Other == nil || fact.Other == nil:
		return false
	}
	return claim.Location == fact.Location && *claim.Other == *fact.Other ||
		claim.Location == *fact.Other && *claim.Other == fact.Location
}

func denial(fact report.Finding) string {
	switch fact.Kind {
	case report.DataRace:
		return "no data-race between these lines"
	case report.Deadlock:
		return "no deadlock that includes these lines"
	default:
		return fmt.Sprintf("no %s finding at this line", fact.Kind)
	}
}
