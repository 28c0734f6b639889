package oracle

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// Counts are numbers of programs. The last four add up to Programs.
type Counts struct {
	Programs      int64 `json:"programs"`
	ExploredFully int64 `json:"explored_fully"`
	Sound         int64 `json:"sound"`
	Unsound       int64 `json:"unsound"`
	Inconclusive  int64 `json:"inconclusive"`
	// Failed programs got no verdict, because of a Failure.
	Failed int64 `json:"failed"`
}

// Summary is the outcome of a campaign.
type Summary struct {
	Format   int    `json:"format"`
	Analyzer string `json:"analyzer"`
	Seed     uint64 `json:"seed"`
	// Promise is set if false alarms count as unsound too.
	Promise Promise `json:"promise,omitempty"`
	Profile string  `json:"profile,omitempty"`
	// Features is what the programs were restricted to, if anything.
	Features string `json:"features,omitempty"`
	// Complete is false if the campaign was stopped, a program failed, or no
	// program got a conclusive verdict. Programs that pass the state budget do
	// not count against it: some always will.
	Complete bool     `json:"complete"`
	Reasons  []string `json:"reasons,omitempty"`
	Counts
	// Known counts the programs that showed only bugs that the campaign's Known explains.
	Known int64 `json:"known,omitempty"`
	// Avoided lists what the tool would not take, in the order in which that was learnt.
	Avoided []Avoided `json:"avoided,omitempty"`
	// Unchecked lists the kinds that some verdicts do not speak for, since the
	// analyzer said nothing about them.
	Unchecked []report.Kind `json:"unchecked,omitempty"`
	// Declined counts the programs on which the analyzer claimed nothing, by the
	// first reason that it gave.
	Declined map[string]int64 `json:"declined,omitempty"`
	// Bugs has the smallest case of each cause, in the signatures' order.
	Bugs []Bug `json:"-"`
}

// Bug is a case that a campaign found. It has one source.
type Bug struct {
	Case
	// Seed gives the program that the case was reduced from, under Profile and Features.
	Seed              uint64
	Profile, Features string
	// Known is set if the campaign's Known explains the bug.
	Known bool
}

// Lines is the length of the case's program.
func (c *Case) Lines() int {
	n := 0
	for _, source := range c.Sources {
		n += lines(source.Text)
	}
	return n
}

func lines(text []byte) int { return bytes.Count(text, []byte("\n")) }

func (s *Summary) add(o outcome) {
	s.Counts.add(o)
	for _, kind := range o.unchecked {
		if i, found := slices.BinarySearch(s.Unchecked, kind); !found {
			s.Unchecked = slices.Insert(s.Unchecked, i, kind)
		}
	}
	if o.declined != "" && (len(s.Declined) < maxDeclined || s.Declined[o.declined] > 0) {
		if s.Declined == nil {
			s.Declined = map[string]int64{}
		}
		s.Declined[o.declined]++
	}
}

const (
	// maxDeclined bounds the reasons kept: an analyzer may never give one twice.
	maxDeclined = 20
	// patience is how many programs may fail, from the first on, before a campaign
	// gives up. It is then the setup that is wrong, and not one program.
	patience = 100
)

func (n *Counts) hopeless() bool { return n.Failed >= patience && n.Failed == n.Programs }

func (n *Counts) add(o outcome) {
	n.Programs++
	if o.explored {
		n.ExploredFully++
	}
	switch o.verdict {
	case Sound:
		n.Sound++
	case Unsound:
		n.Unsound++
	case Inconclusive:
		n.Inconclusive++
	default:
		n.Failed++
	}
}

// Broken reports whether a program was unsound by a bug that is not known.
func (s *Summary) Broken() bool {
	return s.Unsound > s.Known || s.Unsound > 0 && slices.ContainsFunc(s.Bugs, func(b Bug) bool { return !b.Known && b.Failure == nil })
}

// keep reports whether b is the best case of its cause so far: the most general, and then the
// smallest. It takes the place of those that it explains.
func (s *Summary) keep(b Bug) bool {
	explains := func(general, specific Bug) bool {
		return general.Known == specific.Known && Explains(general.Signature, specific.Signature) && !Explains(specific.Signature, general.Signature)
	}
	if slices.ContainsFunc(s.Bugs, func(old Bug) bool { return explains(old, b) }) {
		return false
	}
	s.Bugs = slices.DeleteFunc(s.Bugs, func(old Bug) bool { return explains(b, old) })
	i, found := slices.BinarySearchFunc(s.Bugs, b, func(a, b Bug) int { return strings.Compare(a.Signature, b.Signature) })
	if !found {
		s.Bugs = slices.Insert(s.Bugs, i, b)
		return true
	}
	old := s.Bugs[i]
	if cmp.Or(b.Lines()-old.Lines(), len(b.Sources[0].Text)-len(old.Sources[0].Text)) >= 0 {
		return false
	}
	s.Bugs[i] = b
	return true
}

func (s *Summary) conclude(stopped bool) {
	if stopped {
		s.Reasons = append(s.Reasons, "the campaign was interrupted")
	}
	if s.hopeless() {
		s.Reasons = append(s.Reasons, "the campaign gave up, since every program failed")
	}
	if s.Failed > 0 {
		s.Reasons = append(s.Reasons, report.Count(s.Failed, "program")+" got no verdict because of a failure")
	}
	if s.Sound+s.Unsound == 0 {
		s.Reasons = append(s.Reasons, "no program got a conclusive verdict")
	}
	s.Complete = len(s.Reasons) == 0
}
