package explore

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// earlier is the part of a checkpoint that means the same in every release.
type earlier struct {
	Identity identity `json:"identity"`
	Tally    struct {
		States   int64 `json:"states"`
		Findings []struct {
			Finding report.Finding `json:"finding"`
		} `json:"findings"`
		Observations []report.Observation `json:"observations"`
		Cuts         []string             `json:"cuts"`
	} `json:"tally"`
}

// isOf reports whether the checkpoint is of prog, whose identity is now.
func (e *earlier) isOf(prog *lang.Program, now identity) bool {
	fingerprint, _, versioned := strings.Cut(e.Identity.Program, "/")
	switch {
	case strings.HasPrefix(now.Program, fingerprint+"/"):
		return true
	case versioned:
		return now.Sources != "" && e.Identity.Sources == now.Sources
	}
	return e.fits(prog)
}

// fits reports whether prog has code in the files that the facts name, and the
// variables that they name. That is all that a checkpoint of version 1 can show.
func (e *earlier) fits(prog *lang.Program) bool {
	files := map[string]bool{}
	for _, f := range prog.Funcs {
		for _, b := range f.Blocks {
			for i := range b.Instrs {
				files[b.Instrs[i].Pos.File] = true
			}
		}
	}
	for _, stored := range e.Tally.Findings {
		f := stored.Finding
		named := func(o *lang.Object) bool { return o.Name == f.Variable || o.Storage == lang.Heap }
		if !files[f.File] || f.Variable != "" && !slices.ContainsFunc(prog.Objects, named) {
			return false
		}
	}
	return !slices.ContainsFunc(e.Tally.Observations, func(o report.Observation) bool { return !files[o.File] })
}

// searchAgain empties a store whose states this release cannot read, and keeps its facts.
func (s *search) searchAgain(old *earlier, finished bool) error {
	r := report.Report{
		Reasons: old.Tally.Cuts, Semantics: s.options.semantics(s.prog).String(), Checked: s.checked(),
		States: old.Tally.States, Observations: old.Tally.Observations,
	}
	for _, stored := range old.Tally.Findings {
		r.Findings = append(r.Findings, stored.Finding)
	}
	if !finished {
		r.Reasons = append(r.Reasons, "the search had not finished")
	}
	r.Complete = len(r.Reasons) == 0
	r.Normalize()
	data, err := json.MarshalIndent(&r, "", "  ")
	if err != nil {
		return err
	}
	path, err := s.store.SetAside(append(data, '\n'))
	if err == nil && s.options.Notice != nil {
		s.options.Notice(fmt.Sprintf("state store %s: another release made it, with other models or another encoding of states, "+
			"so the program is searched again; the stored report is kept in %s", s.options.Store, path))
	}
	return err
}
