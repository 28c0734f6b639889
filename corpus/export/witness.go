package export

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/inline"
	"github.com/soundcheck/soundcheck/corpus/internal/witness"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Witness writes a C program that forces the trace of f, and shows f when it is built by
// the gcc command in its first comment. The trace must be one of the source as load reads
// it. For a value, f has the kind report.Observations and the trace of explore.Witness.
// The error says why the trace cannot be forced.
func Witness(source c.Source, load c.Options, f report.Finding) (File, error) {
	p, _, err := witnessProgram(source, load)
	if err != nil {
		return File{}, err
	}
	return witnessFile(p, source, f)
}

// Witnesses explores a program, and writes the Witness of each finding and of the least and
// the greatest value of each observation. Gaps says which facts have none, and why.
func Witnesses(ctx context.Context, source c.Source, load c.Options, o explore.Options) (files []File, gaps []string, err error) {
	p, prog, err := witnessProgram(source, load)
	if err != nil {
		return nil, nil, err
	}
	facts, err := explore.Run(ctx, prog, o)
	if err != nil {
		return nil, nil, err
	}
	if !facts.Complete {
		gaps = append(gaps, "the program may have more facts: "+strings.Join(facts.Reasons, "; "))
	}
	add := func(f report.Finding, what string, err error) {
		var file File
		if err == nil {
			file, err = witnessFile(p, source, f)
		}
		if err != nil {
			gaps = append(gaps, fmt.Sprintf("%s has no witness: %v", what, err))
		} else if !slices.ContainsFunc(files, func(g File) bool { return g.Name == file.Name }) {
			files = append(files, file)
		}
	}
	for _, f := range facts.Findings {
		add(f, f.String(), nil)
	}
	for _, observed := range facts.Observations {
		for _, value := range extremes(observed.Ranges) {
			trace, err := explore.Witness(ctx, prog, o, observed.Location, value)
			add(report.Finding{Kind: report.Observations, Trace: trace}, fmt.Sprintf("%s: the value %s", observed.Location, value), err)
		}
	}
	return files, gaps, nil
}

func witnessProgram(source c.Source, load c.Options) (*witness.Program, *lang.Program, error) {
	prog, err := c.Parse([]c.Source{source}, load)
	if err != nil {
		return nil, nil, err
	}
	p := witness.New(source.Name, inline.Text(source, load, true), prog)
	return p, prog, p.Supported()
}

func witnessFile(p *witness.Program, source c.Source, f report.Finding) (File, error) {
	if f.Kind == report.Observations {
		if len(f.Trace) == 0 || f.Trace[len(f.Trace)-1].Action != report.Observes {
			return File{}, errors.New("the trace of a value must end with its observation")
		}
		last := f.Trace[len(f.Trace)-1]
		name := fmt.Sprintf("%s-value%s-%s.c", safeName(source.Name), lineName(source, last.Location), strings.Replace(last.Value, "-", "minus", 1))
		return File{name, p.Standalone(p.Value(f.Trace), fmt.Sprintf("the value %s at %s", last.Value, last.Location), name)}, nil
	}
	plan, err := p.Finding(f)
	if err != nil {
		return File{}, err
	}
	name := fmt.Sprintf("%s-%s%s", safeName(source.Name), f.Kind, lineName(source, f.Location))
	if f.Other != nil {
		name += lineName(source, *f.Other) + "-" + safeName(f.Variable)
	}
	for _, w := range f.Waits[min(1, len(f.Waits)):] {
		name += lineName(source, w.Location)
	}
	return File{name + ".c", p.Standalone(plan, "this finding: "+f.String(), name+".c")}, nil
}

// lineName is a line as a part of a file's name.
func lineName(source c.Source, at report.Location) string {
	if at.File == source.Name {
		return fmt.Sprint("-", at.Line)
	}
	return fmt.Sprint("-", safeName(at.File), "-", at.Line)
}
