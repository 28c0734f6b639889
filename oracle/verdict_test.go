package oracle

import (
	"fmt"
	"testing"

	"github.com/soundcheck/soundcheck/report"
)

func line(n int) report.Location { return report.Location{File: "a.c", Line: n} }

func race(a, b int) report.Finding {
	return report.Finding{Kind: report.DataRace, Location: line(a), Other: new(line(b))}
}

func deadlock(lines ...int) report.Finding {
	var waits []report.Wait
	for _, n := range lines {
		waits = append(waits, report.Wait{Thread: "t", Location: line(n)})
	}
	return report.NewDeadlock(waits)
}

func assertion(n int) report.Finding {
	return report.Finding{Kind: report.Assertion, Location: line(n)}
}

func finding(findings ...report.Finding) *report.Report {
	r := &report.Report{Complete: true, Checked: report.Kinds(true), Findings: findings}
	r.Normalize()
	return r
}

func observing(n int, least, greatest int64) *report.Report {
	r := finding()
	r.Observations = []report.Observation{{Location: line(n), Ranges: report.Ranges{{report.Signed(least), report.Signed(greatest)}}}}
	return r
}

func cut(r *report.Report) *report.Report {
	r.Complete = false
	return r
}

func only(r *report.Report, kinds ...report.Kind) *report.Report {
	r.Checked = kinds
	return r
}

func TestCompare(t *testing.T) {
	overflow := report.Finding{Kind: report.Overflow, Location: line(3)}
	elsewhere := report.Finding{Kind: report.Assertion, Location: report.Location{File: "b.c", Line: 3}}
	for name, test := range map[string]struct {
		facts, claims *report.Report
		want          string // the verdict, the misses and the false alarms
	}{
		"covered":               {finding(assertion(3)), finding(assertion(3)), "sound [] []"},
		"another kind":          {finding(assertion(3)), finding(overflow), "unsound [a.c:3: assertion] [a.c:3: overflow]"},
		"another file":          {finding(assertion(3)), finding(elsewhere), "unsound [a.c:3: assertion] [b.c:3: assertion]"},
		"race in either order":  {finding(race(3, 5), race(5, 3)), finding(race(5, 3)), "sound [] []"},
		"race on one line only": {finding(race(3, 5)), finding(race(3, 3)), "unsound [a.c:3: data-race with a.c:5] [a.c:3: data-race with a.c:3]"},
		"wider deadlock":        {finding(deadlock(4, 6)), finding(deadlock(2, 4, 6)), "sound [] []"},
		"split deadlock": {
			finding(deadlock(4, 6)), finding(deadlock(4), deadlock(6)),
			"unsound [a.c:4: deadlock: t waits at a.c:4, t waits at a.c:6] [a.c:4: deadlock: t waits at a.c:4 a.c:6: deadlock: t waits at a.c:6]",
		},
		"values":                   {observing(3, 0, 5), observing(3, 2, 7), "unsound [a.c:3: observes 0..1] [a.c:3: observes 6..7]"},
		"line left out":            {observing(3, 1, 1), finding(), "unsound [a.c:3: observes 1] []"},
		"values not checked":       {observing(3, 1, 1), only(finding(), report.Assertion), "sound [] []"},
		"kind not checked":         {finding(race(3, 5)), only(finding(), report.Assertion), "sound [] []"},
		"nothing checked":          {finding(assertion(3)), only(finding()), "inconclusive [] []"},
		"races not explored":       {only(finding(), report.Kinds(false)...), finding(race(3, 5)), "sound [] []"},
		"incomplete claims":        {finding(assertion(3)), cut(finding(overflow)), "inconclusive [] []"},
		"incomplete facts":         {cut(finding()), finding(overflow), "inconclusive [] []"},
		"miss in incomplete facts": {cut(finding(assertion(3))), finding(overflow), "unsound [a.c:3: assertion] []"},
	} {
		r := Compare(test.facts, test.claims)
		if got := fmt.Sprint(r.Verdict, " ", r.Misses, " ", r.FalseAlarms); got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, test.want)
		}
		if r.Verdict == Inconclusive && len(r.Reasons) == 0 {
			t.Errorf("%s: inconclusive for no reason", name)
		}
	}
}

func TestEachAlarmIsSortedOnce(t *testing.T) {
	traced := race(5, 3)
	traced.Trace = []report.Step{{Thread: "t"}}
	claims := finding(race(3, 5), assertion(7))
	for name, test := range map[string]struct {
		facts *report.Report
		want  string // confirmed, false, undecided
	}{
		"complete":           {finding(traced), "[a.c:3: data-race with a.c:5] [a.c:7: assertion] []"},
		"cut":                {cut(finding(traced)), "[a.c:3: data-race with a.c:5] [] [a.c:7: assertion]"},
		"races not explored": {only(finding(), report.Kinds(false)...), "[] [a.c:7: assertion] [a.c:3: data-race with a.c:5]"},
	} {
		r := Compare(test.facts, claims)
		if got := fmt.Sprint(r.Confirmed, " ", r.FalseAlarms, " ", r.Undecided); got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, test.want)
		}
		if len(r.Confirmed) > 0 && len(r.Confirmed[0].Trace) != 1 {
			t.Errorf("%s: the confirmed alarm has the trace %v", name, r.Confirmed[0].Trace)
		}
	}
}

func TestARaceCountsOnceForItsPairOfLines(t *testing.T) {
	races := func(lines ...int) *report.Report {
		r := &report.Report{Complete: true, Checked: []report.Kind{report.DataRace}}
		for _, variable := range []string{"x", "y"} {
			for i, line := range lines {
				r.Findings = append(r.Findings, report.Finding{
					Kind: report.DataRace, Variable: variable, Location: report.Location{Line: line}, Other: &report.Location{Line: lines[i^1]},
				})
			}
		}
		r.Normalize()
		return r
	}
	facts := races(1, 2, 3, 4)
	if r := Compare(facts, races(3, 4, 5, 6)); len(r.Misses) != 1 || len(r.Confirmed) != 1 || len(r.FalseAlarms) != 1 {
		t.Errorf("got\n%s", r.Text())
	}
	if facts.Complete = false; len(Compare(facts, races(5, 6, 5, 5)).Undecided) != 2 {
		t.Error("an undecided race counts twice")
	}
}
