package outside

import (
	"context"
	"regexp"
	"slices"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/sequential"
	"github.com/soundcheck/soundcheck/report"
)

// Eva returns the value analysis of Frama-C, run as frama-c with args added. It
// takes sequential programs, and those of one thread with interrupts.
func Eva(args ...string) oracle.Tool {
	return adapter{
		Tool: oracle.Tool{
			Name:        "eva",
			Summary:     "Frama-C Eva, on sequential programs and on one thread with interrupts",
			Features:    "no-threads,no-mutexes,no-yield,no-setpriority,no-setjmp,no-qsort",
			Semantics:   lang.Semantics{Scheduler: lang.Realtime},
			Assumptions: []string{"an allocation never fails", "the library calls no function back, and does not jump"},
			Version:     askVersion(`(?m)^(\d\S*)`, "frama-c", "-no-autoload-plugins", "-version"),
			Variations:  variations(evaVariations),
		},
		analyze: analyzeWithEva,
	}.with(args)
}

const evaVariations = `
	-eva-domains octagon
	-eva-domains octagon -eva-octagon-through-calls
	-eva-domains multidim
	-eva-domains equality
	-eva-domains equality -eva-equality-through-calls all
	-eva-domains gauges
	-eva-domains symbolic-locations
	-eva-domains bitwise
	-eva-domains sign
	-eva-slevel 10
	-eva-partition-history 2
	-eva-split-return full -eva-slevel 4
	-eva-auto-loop-unroll 16
	-eva-min-loop-unroll 2
	-eva-subdivide-non-linear 8
	-eva-widening-delay 1
	-eva-ilevel 2
	-eva-plevel 1
	-eva-precision 3`

// evaLimit is how Eva stops at what it is known not to take.
var evaLimit = regexp.MustCompile(`The \w+ domain does not support recursive calls`)

func analyzeWithEva(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
	unit, err := sequential.Of(in.Sources, in.Load, in.Program)
	if err != nil {
		return declined(err.Error()), nil
	}
	s := &stage{}
	defer s.remove()
	if err := s.add("", "program.c", unit.Text, 0); err != nil {
		return nil, err
	}
	result, err := s.runInstalled(ctx, in, slices.Concat(evaArguments(in.Program), args, s.paths()))
	if limit := evaLimit.Find(result.Output); limit != nil {
		return declined(string(limit)), nil
	}
	if err != nil {
		return nil, err
	}
	log, err := parseEva(result, unit.Files)
	if err != nil {
		return nil, err
	}
	if len(log.doubts) == 0 {
		return &log.claims, nil
	}
	facts, err := explore.Run(ctx, in.Program, in.Explore)
	if err != nil {
		return nil, err
	}
	if !facts.Complete { // a miss could then lie in what was not explored
		return declined(log.doubts[0]), nil
	}
	return unlessMissed(facts, &log.claims, log.doubts), nil
}

// evaArguments make Eva's language that of the explorer.
func evaArguments(prog *lang.Program) []string {
	machine := "gcc_x86_32"
	if prog.Semantics.DataModel == lang.LP64 {
		machine = "gcc_x86_64"
	}
	return []string{
		"frama-c", "-no-autoload-plugins", "-load-module", "eva,inout,scope,variadic", "-machdep", machine,
		"-warn-special-float", "none", "-warn-invalid-pointer", "-no-warn-pointer-downcast", "-no-warn-invalid-bool",
		"-eva", "-eva-no-print", "-eva-msg-key=-initial-state,-summary",
		"-eva-no-alloc-returns-null", "-eva-unroll-recursive-calls", "10",
	}
}
