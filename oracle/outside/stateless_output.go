package outside

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

// event is a line's assertion, or its observation.
type event struct {
	kind report.Kind
	line int
}

// events has the values of each observation. An assertion that fails has the value 0.
type events map[event]report.Ranges

func eventsOf(r *report.Report) events {
	all := events{}
	for _, f := range r.Findings {
		if f.Kind == report.Assertion {
			all[event{f.Kind, f.Line}] = report.Ranges{{}}
		}
	}
	for _, o := range r.Observations {
		all[event{report.Observations, o.Line}] = o.Ranges
	}
	return all
}

var (
	printedEvent = regexp.MustCompile(`soundcheck: line (\d+) (?:fails|observes (-?\d+))\n`)
	wideInput    = regexp.MustCompile(`soundcheck: too many values\n`)
)

func printedEvents(output []byte) events {
	var r report.Report
	met := map[string]bool{}
	for _, parts := range printedEvent.FindAllSubmatch(output, -1) {
		if met[string(parts[0])] {
			continue
		}
		met[string(parts[0])] = true
		at := lineAt(string(parts[1]))
		if value := (report.Int{}); parts[2] == nil {
			r.Findings = append(r.Findings, report.Finding{Kind: report.Assertion, Location: at})
		} else if value.UnmarshalJSON(parts[2]) == nil {
			r.Observations = append(r.Observations, report.Observation{Location: at, Ranges: report.Ranges{{value, value}}})
		}
	}
	r.Normalize()
	return eventsOf(&r)
}

func (all events) without(other events) events {
	rest := events{}
	for e, values := range all {
		if values = values.Without(other[e]); len(values) > 0 {
			rest[e] = values
		}
	}
	return rest
}

func (all events) addTo(r *report.Report, file string) {
	for e, values := range all {
		if at := (report.Location{File: file, Line: e.line}); e.kind == report.Assertion {
			r.Findings = append(r.Findings, report.Finding{Kind: e.kind, Location: at})
		} else {
			r.Observations = append(r.Observations, report.Observation{Location: at, Ranges: values})
		}
	}
}

// lineAt is zero for a text that is no number.
func lineAt(digits string) report.Location {
	line, _ := strconv.Atoi(digits)
	return report.Location{Line: line}
}

// errorWords are a part of a tool's message that tells its kind.
type errorWords struct {
	words string
	kind  report.Kind
}

func kindIn(message string, kinds []errorWords) report.Kind {
	for _, k := range kinds {
		if strings.Contains(message, k.words) {
			return k.kind
		}
	}
	return ""
}

var fatalMessage = regexp.MustCompile(`(?m)^(?:LLVM )?ERROR: .*`)

// crashByMessage puts the tool's fatal message into the signature, so that a known crash does not hide another.
func crashByMessage(result command.Result) error {
	result.Ending = cmp.Or(fatalMessage.FindString(result.Errors), result.Ending)
	return crash(result, result.Errors)
}

var clangError = regexp.MustCompile(`:\d+:\d+: (?:fatal )?error: (.*)`)

func compilerError(messages string) string {
	if parts := clangError.FindStringSubmatch(messages); parts != nil {
		return "clang refuses it: " + parts[1]
	}
	return "clang refuses it"
}
