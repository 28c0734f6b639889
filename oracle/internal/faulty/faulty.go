// Package faulty has variants of our analyzers with one soundness fault each, to
// measure the fuzzer's power. Only tests import it.
//
// A variant is a sound analyzer that misreads one construct, or that drops one
// kind of claim. So the faults need no switch in the code that users run.
package faulty

import (
	"context"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// fault has one of a misreading, a claim that it drops, or one that it replaces.
type fault struct {
	name string
	// base names the sound analyzer; "" is priority.
	base     string
	misread  func(*lang.Program)
	drops    func(*lang.Program, report.Finding) bool
	reclaims func(*lang.Program, report.Finding) []report.Finding
}

// All lists the variants. Each name starts with the area of its fault.
func All() []abstract.Analyzer {
	var all []abstract.Analyzer
	for _, f := range slices.Concat(schedulingFaults, interferenceFaults, lockFaults, arithmeticFaults, memoryFaults, claimFaults, reportedFaults) {
		all = append(all, abstract.Analyzer{Name: f.name, Analyze: f.analyze})
	}
	return all
}

func (f fault) analyze(ctx context.Context, prog *lang.Program) (*report.Report, error) {
	base, err := abstract.Lookup("priority")
	if f.base != "" {
		base, err = abstract.Lookup(f.base)
	}
	if err != nil {
		return nil, err
	}
	if f.misread != nil {
		prog = clone(prog)
		f.misread(prog)
		if err := prog.Validate(); err != nil {
			return nil, fmt.Errorf("the fault %s breaks the program: %w", f.name, err)
		}
	}
	claims, err := base.Analyze(ctx, prog)
	if err == nil && f.drops != nil {
		claims.Findings = slices.DeleteFunc(claims.Findings, func(claim report.Finding) bool { return f.drops(prog, claim) })
	}
	if err == nil && f.reclaims != nil {
		var all []report.Finding
		for _, claim := range claims.Findings {
			all = append(all, f.reclaims(prog, claim)...)
		}
		claims.Findings = all
	}
	return claims, err
}

var claimFaults = []fault{
	{name: "races/write-write-only", drops: func(prog *lang.Program, f report.Finding) bool {
		writes := func(in *lang.Instr) bool { return in.Place != nil && in.Action != lang.Load }
		return f.Kind == report.DataRace && (!lineHas(prog, f.Location, writes) || !lineHas(prog, *f.Other, writes))
	}},
	{name: "races/no-line-with-itself", drops: func(_ *lang.Program, f report.Finding) bool {
		return f.Kind == report.DataRace && f.Location == *f.Other
	}},
	{name: "races/named-variables-only", drops: func(prog *lang.Program, f report.Finding) bool {
		names := func(in *lang.Instr) bool {
			return slices.ContainsFunc([]*lang.Place{in.Place, in.From}, func(p *lang.Place) bool { return p != nil && p.Object != nil })
		}
		return f.Kind == report.DataRace && !lineHas(prog, f.Location, names)
	}},
	{name: "deadlocks/no-cycle-of-three", reclaims: pairsOnly},
	{name: "deadlocks/none-under-ceilings", drops: func(prog *lang.Program, f report.Finding) bool {
		return f.Kind == report.Deadlock && lineHas(prog, f.Location, func(in *lang.Instr) bool {
			return in.Action == lang.Lock && in.Args[0].Op == lang.Const && in.Args[0].Value > 0
		})
	}},
}

// pairsOnly turns a deadlock among locks into the deadlocks of each two of them.
func pairsOnly(prog *lang.Program, f report.Finding) (claims []report.Finding) {
	if len(f.Waits) < 3 || slices.ContainsFunc(f.Waits, func(w report.Wait) bool {
		return !lineHas(prog, w.Location, func(in *lang.Instr) bool { return in.Action == lang.Lock })
	}) {
		return []report.Finding{f}
	}
	for i, a := range f.Waits {
		for _, b := range f.Waits[:i] {
			claims = append(claims, report.NewDeadlock([]report.Wait{a, b}))
		}
	}
	return claims
}

func lineHas(prog *lang.Program, at report.Location, matches func(*lang.Instr) bool) bool {
	for _, f := range prog.Funcs {
		for _, b := range f.Blocks {
			for i := range b.Instrs {
				if in := &b.Instrs[i]; in.Pos.Line == at.Line && in.Pos.File == at.File && matches(in) {
					return true
				}
			}
		}
	}
	return false
}
