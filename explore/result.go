package explore

import (
	"cmp"
	"context"
	"slices"

	"github.com/soundcheck/soundcheck/explore/internal/machine"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Races can be as many as the square of a program's lines, and each has a trace.
// Past these limits the rest are left out, and the report is incomplete.
const (
	maxRaces = 100_000
	// The moves in all the traces of races; fewer if the caller is in a hurry.
	maxRaceMoves     = 1 << 20
	hurriedRaceMoves = 1 << 16

	tooManyRaces = "there are more data races than a report can hold"
)

func (s *search) bounds() (all []string) {
	if n := s.options.MaxStates; n > 0 {
		all = append(all, report.Count(n, "state"))
	}
	if n := s.options.MaxActivations; n > 0 {
		all = append(all, report.Count(int64(n), "activation")+" of each interrupt")
	}
	if s.prog.Semantics.Memory.Weak() {
		all = append(all, report.Count(int64(cmp.Or(s.options.MaxBuffer, machine.DefaultMaxBuffer)), "store")+" in each buffer")
	}
	return all
}

// checked lists the kinds of fact that the search looks for.
func (s *search) checked() []report.Kind {
	kinds := report.Kinds(s.prog.Semantics.Grain == lang.Access)
	if s.prog.Semantics.Transactions {
		kinds = append(kinds, report.Nontransactional)
	}
	if s.prog.Semantics.Inversions {
		kinds = append(kinds, report.PriorityInversion)
	}
	return kinds
}

func (s *search) report(ctx context.Context) (*report.Report, error) {
	r := &report.Report{
		Reasons: slices.Clone(s.Cuts), Assumptions: s.prog.Assumptions, Semantics: s.options.semantics(s.prog).String(),
		Checked: s.checked(), States: s.States, Observations: s.Observations,
	}
	if s.stopped != "" {
		r.Reasons = append(r.Reasons, s.stopped)
	}
	if s.options.Explain && s.workers[0] != nil {
		r.Unreached, r.Bounds = s.coverage().Unreached(), s.bounds()
	}
	slices.SortFunc(s.Findings, func(f, g found) int { return f.Finding.Compare(g.Finding) })
	later, cancel := afterGrace(ctx)
	defer cancel()
	for _, f := range s.Findings {
		if f.Finding.Kind == report.DataRace && (s.traced > maxRaceMoves || s.traced > hurriedRaceMoves && ctx.Err() != nil) {
			r.Reasons = append(r.Reasons, tooManyRaces)
			continue
		}
		finding, w := f.Finding, s.worker(0)
		var err error
		if w.ctx = later; !w.attempt(func() { finding, err = s.withTrace(f) }) {
			r.Reasons = append(r.Reasons, tracesLeftOut)
		}
		if err != nil {
			return nil, err
		}
		r.Findings = append(r.Findings, finding)
	}
	r.Complete = len(r.Reasons) == 0
	r.Normalize()
	return r, nil
}

// withTrace also gives the waiting threads the names that they have in the trace.
func (s *search) withTrace(f found) (report.Finding, error) {
	trace, err := s.trace(f.Witness)
	for i, wait := range f.Finding.Waits {
		f.Finding.Waits[i].Thread = s.worker(0).machine.Rename(wait.Thread)
	}
	if f.Finding.Kind == report.Deadlock {
		f.Finding = report.NewDeadlock(f.Finding.Waits)
	}
	f.Finding.Trace = trace
	return f.Finding, err
}
