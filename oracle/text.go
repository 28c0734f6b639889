package oracle

import (
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// String gives the missed fact on one line.
func (m Miss) String() string { return describe(m.Finding, m.Ranges) }

// String gives the claim on one line.
func (a FalseAlarm) String() string { return describe(a.Finding, a.Ranges) }

func describe(f report.Finding, values report.Ranges) string {
	return fmt.Sprintf("%s: %s", f.Location, f.What(values))
}

// Text gives the fact, its trace and the analyzer's claim, for people.
func (m Miss) Text() string { return m.styled(report.Style{}) }

func (m Miss) styled(style report.Style) string {
	return style.Finding("missed", m.Finding, m.Ranges) + untraced(m.Untraced) +
		style.Note("  what happens", m.What(m.Ranges)) + style.Note("  the analyzer claims", m.Claim)
}

func untraced(why string) string {
	if why == "" {
		return ""
	}
	return report.Printable("    no trace: " + why + "\n")
}

// Text gives the result for people. Its last line starts with the verdict.
func (r *Result) Text() string { return r.StyledText(report.Style{}) }

// StyledText is Text in a style.
func (r *Result) StyledText(style report.Style) string {
	var out strings.Builder
	for _, m := range r.Misses {
		out.WriteString(m.styled(style))
	}
	for _, a := range r.Confirmed {
		out.WriteString(style.Finding("confirmed alarm", a, nil))
	}
	for _, a := range r.FalseAlarms {
		out.WriteString(style.Finding("false alarm", a.Finding, a.Ranges))
	}
	for _, a := range r.Undecided {
		out.WriteString(style.Finding("undecided alarm", a, nil))
	}
	judged := *r.Facts
	judged.Checked = slices.DeleteFunc(slices.Clone(judged.Checked), func(k report.Kind) bool { return slices.Contains(r.Unchecked, k) })
	return out.String() + style.Scope(&judged) + r.summary()
}

func (r *Result) summary() string {
	var out strings.Builder
	if len(r.Unchecked) > 0 {
		kinds := make([]string, len(r.Unchecked))
		for i, kind := range r.Unchecked {
			kinds[i] = string(kind)
		}
		fmt.Fprintf(&out, "not checked by the analyzer: %s\n", strings.Join(kinds, ", "))
	}
	for _, reason := range r.Reasons {
		fmt.Fprintf(&out, "incomplete %s\n", reason)
	}
	if r.Promise != "" {
		fmt.Fprintf(&out, "held to the promise %s\n", r.Promise)
	}
	fmt.Fprintf(&out, "%s: %s", r.Verdict, report.Count(int64(len(r.Misses)), "miss"))
	if r.Facts.Complete {
		fmt.Fprintf(&out, ", %s", report.Count(int64(len(r.FalseAlarms)), "false alarm"))
	}
	if n := len(r.Confirmed); n > 0 {
		fmt.Fprintf(&out, ", %d confirmed", n)
	}
	if n := len(r.Undecided); n > 0 {
		fmt.Fprintf(&out, ", %d undecided", n)
	}
	if r.Facts.States > 0 {
		fmt.Fprintf(&out, ", %s", report.Count(r.Facts.States, "state"))
	}
	if r.Facts.Semantics != "" {
		fmt.Fprintf(&out, " (%s)", r.Facts.Semantics)
	}
	return report.Printable(out.String()) + "\n"
}
