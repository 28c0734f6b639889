package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/outside"
	"github.com/soundcheck/soundcheck/report"
)

// fuzzResult is a campaign's summary, with where its cases are. Its JSON has no
// times, so that one seed gives one output.
type fuzzResult struct {
	*oracle.Summary
	Kept []keptBug `json:"bugs"`
	// Version is the analyzer's, and Fixed has the known cases that show no bug any more.
	Version string   `json:"analyzer_version,omitempty"`
	Fixed   []string `json:"fixed,omitempty"`
	elapsed time.Duration
	chosen  string // the flags that chose the analyzer
}

type keptBug struct {
	Signature string `json:"signature"`
	// Path is empty if the case was not kept, or could not be.
	Path     string          `json:"path"`
	Lines    int             `json:"lines"`
	Seed     uint64          `json:"seed"`
	Evidence string          `json:"evidence"`
	Failure  *oracle.Failure `json:"failure,omitempty"`
	Known    bool            `json:"known,omitempty"`
	// Args are the varied options that the bug needs.
	Args []string `json:"args,omitempty"`
}

func newFuzzResult(s *oracle.Summary, cases map[string]*corpus.Case, elapsed time.Duration, chosen string) fuzzResult {
	r := fuzzResult{Summary: s, Kept: []keptBug{}, elapsed: elapsed, chosen: chosen}
	for _, bug := range s.Bugs {
		kept := keptBug{bug.Signature, "", bug.Lines(), bug.Seed, evidence(&bug.Case), bug.Failure, bug.Known, slices.Concat(bug.Options...)}
		if stored := cases[bug.Signature]; stored != nil {
			kept.Path = stored.Path
		}
		r.Kept = append(r.Kept, kept)
	}
	return r
}

// Text gives the bugs, then the counts.
func (r fuzzResult) Text() string {
	var text strings.Builder
	news := 0
	for _, bug := range r.Kept {
		if bug.Known {
			fmt.Fprintf(&text, "known: %s\n", bug.Signature)
			continue
		}
		news++
		fmt.Fprintf(&text, "bug %d: %s\n    %s\n", news, bug.Signature, bug.Evidence)
		if bug.Path == "" {
			fmt.Fprintf(&text, "    not saved; it came from the program of seed %d\n", bug.Seed)
		} else {
			fmt.Fprintf(&text, "    %s (%s)\n", bug.Path, report.Count(int64(bug.Lines), "line"))
		}
		if len(bug.Args) > 0 {
			fmt.Fprintf(&text, "    to check it, add %s\n", argumentFlags(bug.Args))
		}
	}
	if text.WriteString(fixedText(r.Fixed)); news > 0 {
		fmt.Fprintf(&text, "To see a case with its trace: soundcheck check %s CASE.c\n\n", r.chosen)
	}
	fmt.Fprintf(&text, "%s from --seed %d in %.1fs (%.0f a second), %d explored fully\n",
		report.Count(r.Programs, "program"), r.Seed, r.elapsed.Seconds(),
		float64(r.Programs)/r.elapsed.Seconds(), r.ExploredFully)
	for _, reason := range slices.Sorted(maps.Keys(r.Declined)) {
		fmt.Fprintf(&text, "no claims on %s: %s\n", report.Count(r.Declined[reason], "program"), reason)
	}
	for _, a := range r.Avoided {
		fmt.Fprintf(&text, "no longer sent: programs with %s (%s)\n", a.Feature, a.Reason)
	}
	if r.Promise != "" {
		fmt.Fprintf(&text, "held to the promise %s: a program is unsound if it breaks that\n", r.Promise)
	}
	text.WriteString(uncheckedLine(r.Unchecked))
	for _, reason := range r.Reasons {
		fmt.Fprintf(&text, "incomplete: %s\n", reason)
	}
	fmt.Fprintf(&text, "%s: %d sound, %d unsound, %d inconclusive", r.Analyzer, r.Sound, r.Unsound, r.Inconclusive)
	if r.Failed > 0 {
		fmt.Fprintf(&text, ", %d failed", r.Failed)
	}
	noun := "bug"
	if r.Known > 0 {
		noun = "new bug"
		fmt.Fprintf(&text, "; %d of these with known bugs only", r.Known)
	}
	fmt.Fprintf(&text, "; %s\n", report.Count(int64(news), noun))
	return text.String()
}

func argumentFlags(args []string) string {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = "--analyzer-arg=" + arg
	}
	return outside.Quote(words)
}

func uncheckedLine(kinds []report.Kind) string {
	if len(kinds) == 0 {
		return ""
	}
	return fmt.Sprintf("not checked by the analyzer: %s\n", strings.ReplaceAll(strings.Trim(fmt.Sprint(kinds), "[]"), " ", ", "))
}
