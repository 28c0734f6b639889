package outside

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// checks says which kinds a tool speaks for, and what it calls them.
type checks struct {
	kinds []report.Kind
	rules map[string][]report.Kind
}

// findingKinds are those that a tool can give without values.
func findingKinds() []report.Kind {
	return slices.DeleteFunc(report.Kinds(true), func(k report.Kind) bool { return k == report.Observations })
}

func parseChecks(list string) (checks, error) {
	c := checks{rules: map[string][]report.Kind{}}
	for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		name, rule, mapped := strings.Cut(strings.TrimSpace(item), "=")
		kind := report.Kind(name)
		if !slices.Contains(findingKinds(), kind) {
			return c, fmt.Errorf("unknown kind %q among the analyzer's checks: choose from %s", name, findingKinds())
		}
		if !slices.Contains(c.kinds, kind) {
			c.kinds = append(c.kinds, kind)
		}
		if mapped {
			c.rules[rule] = append(c.rules[rule], kind)
		}
	}
	return c, nil
}

// meaning gives the kinds of a rule. SARIF lets a result name a part of its
// rule, as in "overflow/add".
func (c checks) meaning(rule string) []report.Kind {
	for {
		if kinds := c.rules[rule]; kinds != nil {
			return kinds
		}
		if slices.Contains(findingKinds(), report.Kind(rule)) {
			return []report.Kind{report.Kind(rule)}
		}
		i := strings.LastIndex(rule, "/")
		if i < 0 {
			return nil
		}
		rule = rule[:i]
	}
}

// These are the parts of SARIF 2.1.0 that bear on claims.
type (
	sarifLog struct {
		Version string
		Runs    []sarifRun
	}
	sarifRun struct {
		Tool        sarifTool
		Invocations []struct{ ExecutionSuccessful *bool }
		Artifacts   []struct{ Location sarifArtifact }
		Results     *[]sarifResult
	}
	sarifResult struct {
		RuleID, Kind, BaselineState string
		RuleIndex                   *int
		Rule                        sarifReference
		Locations, RelatedLocations []sarifLocation
	}
	sarifLocation struct {
		PhysicalLocation struct {
			ArtifactLocation sarifArtifact
			Region           struct{ StartLine, EndLine, EndColumn int }
		}
	}
	sarifArtifact struct {
		URI   string
		Index *int
	}
)

func withoutMark(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")) }

func isSARIF(data []byte) bool {
	var top struct{ Runs json.RawMessage }
	return bytes.Contains(data, []byte(`"runs"`)) && json.Unmarshal(withoutMark(data), &top) == nil && top.Runs != nil
}

// parseSARIF reads results as alarms. The kinds that are checked are those of c
// or, if it has none, those that the log has rules for.
func parseSARIF(data []byte, c checks) (*report.Report, error) {
	var log sarifLog
	if err := json.Unmarshal(withoutMark(data), &log); err != nil {
		return nil, err
	}
	if log.Version != "" && !strings.HasPrefix(log.Version, "2.1") {
		return nil, fmt.Errorf("its SARIF has version %.20q, and only 2.1.0 is read", log.Version)
	}
	claims := &report.Report{Checked: slices.Clone(c.kinds)}
	var alarms []alarm
	for _, run := range log.Runs {
		failed := func(i struct{ ExecutionSuccessful *bool }) bool {
			return i.ExecutionSuccessful != nil && !*i.ExecutionSuccessful
		}
		if run.Results == nil || slices.ContainsFunc(run.Invocations, failed) {
			return declined("its SARIF says that a run did not finish"), nil
		}
		for _, component := range run.Tool.components() {
			for _, rule := range component.Rules {
				if len(c.kinds) == 0 {
					claims.Checked = append(claims.Checked, c.meaning(rule.ID)...)
				}
			}
		}
		for _, result := range *run.Results {
			more, err := run.alarms(result, c)
			if err != nil {
				return nil, err
			}
			alarms = append(alarms, more...)
		}
	}
	switch {
	case len(log.Runs) == 0:
		return declined("its SARIF has no run"), nil
	case len(claims.Checked) == 0:
		return nil, errors.New("no rule of the SARIF is named after a kind of fact: give --analyzer-checks KIND=RULE")
	}
	var err error
	claims.Findings, err = findings(alarms)
	claims.Complete = true
	return claims, err
}

// isProblem has the kinds of result of section 3.27.9. With open and review, the tool
// has not ruled the problem out.
var isProblem = map[string]bool{"": true, "fail": true, "open": true, "review": true, "pass": false, "informational": false, "notApplicable": false}

func (run sarifRun) alarms(result sarifResult, c checks) ([]alarm, error) {
	problem, known := isProblem[result.Kind]
	if !known {
		return nil, fmt.Errorf("a result has the kind %.40q, but SARIF has fail, open, review, pass, informational and notApplicable", result.Kind)
	}
	if !problem || result.BaselineState == "absent" {
		return nil, nil
	}
	rule, err := run.Tool.ruleOf(result)
	if err != nil {
		return nil, err
	}
	kinds := c.meaning(rule)
	if kinds == nil {
		// It covers nothing, but shows which rule the user may have to map.
		kinds = []report.Kind{report.Kind("rule " + rule)}
	}
	var alarms []alarm
	for _, kind := range kinds {
		places := result.Locations
		if kind == report.DataRace || kind == report.Deadlock {
			places = slices.Concat(places, result.RelatedLocations)
		}
		alarms = append(alarms, alarm{kind, run.lines(places)})
	}
	return alarms, nil
}

// maxRegion is how many lines of one region are claimed.
const maxRegion = 100

func (run sarifRun) lines(places []sarifLocation) []report.Location {
	var lines []report.Location
	for _, place := range places {
		artifact, region := place.PhysicalLocation.ArtifactLocation, place.PhysicalLocation.Region
		if i := artifact.Index; artifact.URI == "" && i != nil && *i >= 0 && *i < len(run.Artifacts) {
			artifact = run.Artifacts[*i].Location
		}
		file := strings.TrimPrefix(artifact.URI, "file://")
		if decoded, err := url.PathUnescape(file); err == nil {
			file = decoded
		}
		if region.EndColumn == 1 { // the column after the region, so none of that line is in it
			region.EndLine--
		}
		for n := 0; region.StartLine > 0 && n < maxRegion && (n == 0 || n <= region.EndLine-region.StartLine); n++ {
			lines = append(lines, report.Location{File: file, Line: region.StartLine + n})
		}
	}
	return lines
}
