package outside

import (
	"fmt"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/report"
)

func places(lines ...int) string {
	var all []string
	for _, line := range lines {
		all = append(all, fmt.Sprintf(`{"physicalLocation": {"artifactLocation": {"index": 0}, "region": {"startLine": %d}}}`, line))
	}
	return "[" + strings.Join(all, ",") + "]"
}

func TestSARIFAsClaims(t *testing.T) {
	result := func(fields string, lines ...int) string {
		return fmt.Sprintf(`{%s, "locations": %s, "relatedLocations": %s}`, fields, places(lines[0]), places(lines[1:]...))
	}
	results := func(all ...string) string { return `"results": [` + strings.Join(all, ",") + "]" }
	ending := func(column int) string {
		return strings.Replace(results(result(`"ruleIndex": 0`, 3)), `"startLine"`, fmt.Sprintf(`"endLine": 4, "endColumn": %d, "startLine"`, column), 1)
	}
	for name, test := range map[string]struct{ checks, run, want string }{
		"rule by index":   {"", results(result(`"ruleIndex": 0`, 3, 9)), "[overflow] [a b.c:3: overflow]"},
		"rule.index":      {"", results(result(`"rule": {"index": 0}, "ruleIndex": -1`, 3)), "[overflow] [a b.c:3: overflow]"},
		"rule.guid":       {"", results(result(`"rule": {"guid": "AB"}`, 3)), "[overflow] [a b.c:3: overflow]"},
		"an extension's":  {"assertion=A", results(result(`"rule": {"index": 0, "toolComponent": {"index": 0}}`, 3)), "[assertion] [a b.c:3: assertion]"},
		"no such rule":    {"", results(result(`"rule": {"index": 1}`, 3)), "a result refers to rule 1, but the SARIF has 1"},
		"informational":   {"", results(result(`"ruleIndex": 0, "kind": "informational"`, 3)), "[overflow] []"},
		"undecided kinds": {"", results(result(`"ruleIndex": 0, "kind": "open"`, 3), result(`"ruleIndex": 0, "kind": "review"`, 4)), "[overflow] [a b.c:3: overflow a b.c:4: overflow]"},
		"unknown kind":    {"", results(result(`"ruleIndex": 0, "kind": "passed"`, 3)), `a result has the kind "passed", but SARIF has fail, open, review, pass, informational and notApplicable`},
		"exclusive end":   {"", ending(1), "[overflow] [a b.c:3: overflow]"},
		"a later end":     {"", ending(2), "[overflow] [a b.c:3: overflow a b.c:4: overflow]"},
		"part of a rule":  {"", results(result(`"ruleId": "overflow/add"`, 3)), "[overflow] [a b.c:3: overflow]"},
		"a pass":          {"", results(result(`"ruleIndex": 0, "kind": "pass"`, 3)), "[overflow] []"},
		"unknown rule":    {"", results(result(`"ruleId": "style"`, 3)), "[overflow] [a b.c:3: rule style]"},
		"two meanings":    {"out-of-bounds=M,invalid-pointer=M", results(result(`"ruleId": "M"`, 3)), "[out-of-bounds invalid-pointer] [a b.c:3: invalid-pointer a b.c:3: out-of-bounds]"},
		"no results":      {"", `"results": null`, "incomplete"},
		"failed":          {"", results() + `, "invocations": [{"executionSuccessful": false}]`, "incomplete"},
		"no line":         {"", results(`{"ruleIndex": 0}`), "an alarm of the kind overflow has no line"},
		"deadlock":        {"deadlock", results(result(`"ruleId": "deadlock"`, 5, 3)), "[deadlock] [a b.c:3: deadlock: a thread waits at a b.c:3, a thread waits at a b.c:5]"},
		"one-sided races": {"data-race=R", results(result(`"ruleId": "R"`, 5), result(`"ruleId": "R"`, 3)), "[data-race] [a b.c:3: data-race with a b.c:3 a b.c:3: data-race with a b.c:5 a b.c:5: data-race with a b.c:5]"},
	} {
		log := []byte(`{"runs": [{"tool": {"driver": {"rules": [{"id": "overflow", "guid": "ab"}]}, "extensions": [{"rules": [{"id": "A"}]}]}, "artifacts": [{"location": {"uri": "a%20b.c"}}], ` + test.run + "}]}")
		checks, err := parseChecks(test.checks)
		if err != nil || !isSARIF(log) {
			t.Fatal(name, err)
		}
		got := "incomplete"
		if claims, err := parseSARIF(log, checks); err != nil {
			got = err.Error()
		} else if claims.Normalize(); claims.Complete {
			got = fmt.Sprint(claims.Checked, " ", claims.Findings)
		}
		if got != test.want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, test.want)
		}
	}
}

func TestValuesAreAskedFromTheOutsideIn(t *testing.T) {
	values := func(least, greatest int64) report.Observation {
		return report.Observation{Ranges: report.Ranges{{report.Signed(least), report.Signed(greatest)}}}
	}
	if got, all := sample([]report.Observation{values(1, 3), values(7, 7)}); !all || fmt.Sprintf("%v %v %v %v", got[0].value, got[1].value, got[2].value, got[3].value) != "1 3 7 2" {
		t.Errorf("got %v, %v", got, all)
	}
	if got, all := sample([]report.Observation{values(0, 1<<40)}); all || len(got) != maxValues {
		t.Errorf("got %d values, %v", len(got), all)
	}
}
