// Package ceiling finds data races and functions that are not transactional from
// priorities and mutexes alone (Schwarz et al. 2011, sections 4 and 5).
package ceiling

import (
	"cmp"
	"context"
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/tasks"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Analyze claims a program's lock misuses and, where its semantics ask for them,
// its data races and the functions that are not transactional.
func Analyze(ctx context.Context, prog *lang.Program) *report.Report {
	return Bounded(ctx, prog, tasks.MaxSets)
}

// Bounded is Analyze with a bound on the sets of mutexes that it tells apart at
// one place. With 0, it is the must-analysis of section 3.1.
func Bounded(ctx context.Context, prog *lang.Program, maxSets int) *report.Report {
	checked, races := []report.Kind{report.LockMisuse}, prog.Semantics.Grain != lang.Statement
	if races {
		checked = append(checked, report.DataRace)
	}
	if prog.Semantics.Transactions {
		checked = append(checked, report.Nontransactional)
	}
	return tasks.Report(ctx, prog, maxSets, checked, func(s *tasks.System, r *report.Report) {
		a := index(s)
		for _, pos := range s.Misuses {
			r.Findings = append(r.Findings, report.Finding{Kind: report.LockMisuse, Location: tasks.Line(pos)})
		}
		if races {
			r.Findings = append(r.Findings, a.races(ctx)...)
		}
		if prog.Semantics.Transactions {
			for _, t := range s.Tasks {
				r.Findings = append(r.Findings, a.transactions(ctx, t, !races)...)
			}
		}
	})
}

// use is an access in a stance, and the lines that make it.
type use struct {
	useKey
	lines []report.Location
}

type useKey struct {
	tasks.Access
	stance *tasks.Stance
	atomic bool
}

// analysis has the uses of the threads, so that those of one object are found
// without a look at the others.
type analysis struct {
	*tasks.System
	all      []*use
	byObject map[*lang.Object][]*use
	escaping []*use // of the objects that an unknown pointer can reach
}

func index(s *tasks.System) *analysis {
	a, known := &analysis{System: s, byObject: map[*lang.Object][]*use{}}, map[useKey]*use{}
	add := func(n *tasks.Node, step tasks.Step, access *tasks.Access) {
		if !shareable(access) {
			return
		}
		key := useKey{Access: *access, stance: n.Stance}
		if place := cmp.Or(step.Place, step.From); place != nil { // a free has none
			key.Start, key.End, key.atomic = key.Start-place.Before, key.End+place.After, place.Atomic
		}
		u := known[key]
		if u == nil {
			u = &use{useKey: key}
			known[key], a.all, a.byObject[u.Object] = u, append(a.all, u), append(a.byObject[u.Object], u)
			if u.Object != nil && u.Object.Escapes {
				a.escaping = append(a.escaping, u)
			}
		}
		if line := tasks.Line(step.Pos); !slices.Contains(u.lines, line) {
			u.lines = append(u.lines, line)
		}
	}
	for _, t := range s.Tasks {
		for _, p := range t.Procs {
			for _, n := range p.Nodes {
				for _, step := range n.Steps {
					add(n, step, step.Read)
					add(n, step, step.Write)
					add(n, step, step.Racing)
				}
			}
		}
	}
	return a
}

// shareable reports whether there is an access that another thread's may conflict with.
func shareable(a *tasks.Access) bool {
	return a != nil && (a.Object == nil || !a.Object.ReadOnly && (a.Object.Escapes || a.Object.Storage == lang.Static))
}

// conflicts yields the uses that conflict with an access, if another thread makes them.
func (a *analysis) conflicts(access tasks.Access) func(yield func(*use) bool) {
	return func(yield func(*use) bool) {
		lists := [2][]*use{a.byObject[access.Object]}
		if access.Object == nil {
			lists[1] = a.escaping
		} else if access.Object.Escapes {
			lists[1] = a.byObject[nil]
		}
		for _, list := range lists {
			for _, u := range list {
				if (access.Write || u.Write) && a.Meets(access, u.Access) && !yield(u) {
					return
				}
			}
		}
	}
}

// races is Theorem 3, for each pair of accesses instead of each variable.
func (a *analysis) races(ctx context.Context) (found []report.Finding) {
	type race struct {
		variable         string
		victim, intruder report.Location
	}
	seen := map[race]bool{}
	for _, victim := range a.all {
		if !victim.stance.Exposed() {
			continue
		}
		tasks.Poll(ctx)
		for intruder := range a.conflicts(victim.Access) {
			if victim.atomic && intruder.atomic || !a.Intrudes(intruder.stance, victim.stance) {
				continue
			}
			for _, here := range victim.lines {
				for _, there := range intruder.lines {
					if r := (race{variable(victim, intruder), here, there}); !seen[r] {
						seen[r] = true
						found = append(found, report.Finding{Kind: report.DataRace, Variable: r.variable, Location: here, Other: &there})
					}
				}
			}
		}
	}
	return found
}

// variable names what two uses meet on. It is empty if both are through unknown pointers.
func variable(uses ...*use) string {
	for _, u := range uses {
		if u.Object != nil {
			return u.Object.Name
		}
	}
	return ""
}
