package main

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// caseVerdict is a verdict of corpus replay or corpus verify.
type caseVerdict string

const (
	sound                    = caseVerdict(oracle.Sound)
	unsound                  = caseVerdict(oracle.Unsound)
	inconclusive             = caseVerdict(oracle.Inconclusive)
	verified     caseVerdict = "verified"
	stale        caseVerdict = "stale"
	updated      caseVerdict = "updated"
	// accepted is unsound or failed, by a bug that --known has.
	accepted caseVerdict = "known"
	// failed is inconclusive, because the analyzer failed.
	failed caseVerdict = "failed"
)

// cause says why the stored facts of a case differ from the explorer's.
type cause string

const (
	corrected cause = "corrected"
	edited    cause = "edited"
)

var causeText = map[cause]string{
	corrected: "corrected: the case is intact, and this release finds other facts (--update stores them)",
	edited:    "damaged: the stored facts were edited, and do not match their checksum (--update restores them)",
}

// corpusResult is the outcome of every action: the cases read, or those stored.
type corpusResult struct {
	Format   int  `json:"format"`
	Complete bool `json:"complete"`
	// Analyzer is the one that a replay tested.
	Analyzer string `json:"analyzer,omitempty"`
	Version  string `json:"analyzer_version,omitempty"`
	// Fixed has the known cases that show no bug any more.
	Fixed   []string        `json:"fixed,omitempty"`
	Cases   []corpusEntry   `json:"cases"`
	Damaged []corpus.Damage `json:"damaged"`
	judged  bool            // whether the cases have verdicts
}

type corpusEntry struct {
	Path string `json:"path"`
	corpus.Origin
	Verdict     caseVerdict         `json:"verdict,omitempty"`
	Reasons     []string            `json:"reasons,omitempty"`
	Misses      []oracle.Miss       `json:"misses,omitempty"`
	FalseAlarms []oracle.FalseAlarm `json:"false_alarms,omitempty"`
	// Notes says how the analyzer differs from the one that the case was kept for.
	Notes       []string        `json:"notes,omitempty"`
	Failure     *oracle.Failure `json:"failure,omitempty"`
	Differences []string        `json:"differences,omitempty"`
	Cause       cause           `json:"cause,omitempty"`
	// Unchecked lists the kinds that the verdict does not speak for.
	Unchecked []report.Kind `json:"unchecked,omitempty"`
}

func entryOf(k *corpus.Case) corpusEntry { return corpusEntry{Path: k.Path, Origin: k.Origin} }

func (r *corpusResult) dropRepeats() {
	slices.SortFunc(r.Cases, func(a, b corpusEntry) int { return strings.Compare(a.Path, b.Path) })
	r.Cases = slices.CompactFunc(r.Cases, func(a, b corpusEntry) bool { return a.Path == b.Path })
}

func (r *corpusResult) conclude(stopped bool) {
	r.Format, r.Cases, r.Damaged = report.Format, append([]corpusEntry{}, r.Cases...), append([]corpus.Damage{}, r.Damaged...)
	open := func(k corpusEntry) bool { return k.Verdict == inconclusive || k.Verdict == "" && len(k.Reasons) > 0 }
	// An empty corpus has tested nothing, which must not pass for success.
	r.Complete = !stopped && len(r.Damaged) == 0 && !slices.ContainsFunc(r.Cases, open) && (len(r.Cases) > 0 || !r.judged)
}

// label tells a failure of the analyzer from other inconclusive cases.
func (k corpusEntry) label() caseVerdict {
	if k.Failure != nil && k.Verdict != accepted {
		return failed
	}
	return k.Verdict
}

func (r *corpusResult) count(label caseVerdict) int {
	return len(slices.DeleteFunc(slices.Clone(r.Cases), func(k corpusEntry) bool { return k.label() != label }))
}

// details has a line for each thing that is wrong with a case.
func (k corpusEntry) details() []string {
	lines := slices.Clone(k.Differences)
	if k.Verdict == stale {
		lines = append(lines, causeText[k.Cause])
	}
	for _, m := range k.Misses {
		lines = append(lines, fmt.Sprintf("missed: %s; the analyzer claims: %s", m, m.Claim))
	}
	for _, a := range k.FalseAlarms {
		lines = append(lines, fmt.Sprintf("false alarm: %s", a))
	}
	for _, reason := range k.Reasons {
		lines = append(lines, "incomplete "+reason)
	}
	for _, note := range k.Notes {
		lines = append(lines, "note: "+note)
	}
	return lines
}

// Text gives a line for each case, and a summary.
func (r *corpusResult) Text() string {
	var text strings.Builder
	for _, k := range r.Cases {
		switch {
		case r.judged:
			fmt.Fprintf(&text, "%s  %s\n", k.Path, k.label())
		case k.Signature != "":
			fmt.Fprintf(&text, "%s  %s: %s\n", k.Path, k.Analyzer, k.Signature)
		default:
			fmt.Fprintf(&text, "%s  %s%s\n", k.Path, k.File, k.Generator)
		}
		for _, line := range k.details() {
			fmt.Fprintf(&text, "    %s\n", line)
		}
	}
	var unchecked []report.Kind
	for _, k := range r.Cases {
		unchecked = append(unchecked, k.Unchecked...)
	}
	if slices.Sort(unchecked); r.Analyzer != "" {
		fmt.Fprintf(&text, "%stested: %s\n%s", fixedText(r.Fixed), strings.TrimSuffix(r.Analyzer+", version "+r.Version, ", version "), uncheckedLine(slices.Compact(unchecked)))
	}
	text.WriteString(report.Count(int64(len(r.Cases)), "case"))
	for _, label := range []caseVerdict{sound, unsound, accepted, verified, stale, updated, inconclusive, failed} {
		if n := r.count(label); n > 0 {
			fmt.Fprintf(&text, ", %d %s", n, label)
		}
	}
	if len(r.Damaged) > 0 {
		fmt.Fprintf(&text, ", %d damaged", len(r.Damaged))
	}
	if !r.Complete {
		text.WriteString("; incomplete")
	}
	return text.String() + "\n"
}

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// writeJUnit makes a miss a failure, a damaged case or a failed analyzer an error,
// and any other case with no verdict a skip.
func (r *corpusResult) writeJUnit(path, action string) error {
	if path == "" {
		return nil
	}
	suite := junitSuite{
		Name: "soundcheck corpus " + action, Tests: len(r.Cases) + len(r.Damaged),
		Failures: r.count(unsound) + r.count(stale), Errors: r.count(failed) + len(r.Damaged), Skipped: r.count(inconclusive) + r.count(accepted),
	}
	for _, k := range r.Cases {
		test := junitCase{Name: filepath.Base(k.Path), Class: "soundcheck." + action}
		details := strings.Join(k.details(), "\n")
		first, _, _ := strings.Cut(details, "\n")
		switch problem := (&junitProblem{first, details}); k.label() {
		case unsound, stale:
			test.Failure = problem
		case failed:
			test.Error = problem
		case inconclusive:
			test.Skipped = problem
		case accepted:
			test.Skipped = &junitProblem{"known: " + first, details}
		}
		suite.Cases = append(suite.Cases, test)
	}
	for _, d := range r.Damaged {
		suite.Cases = append(suite.Cases, junitCase{Name: filepath.Base(d.Path), Class: "soundcheck." + action, Error: &junitProblem{"damaged", d.Problem}})
	}
	data, err := xml.MarshalIndent(suite, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, fmt.Appendf(nil, "%s%s\n", xml.Header, data), 0o666)
}
