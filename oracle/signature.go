package oracle

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle/internal/cause"
	"github.com/soundcheck/soundcheck/oracle/internal/ctext"
	"github.com/soundcheck/soundcheck/report"
)

// specimen is a program together with the decoded text that it came from.
type specimen struct {
	sources []c.Source
	load    c.Options
	prog    *lang.Program
}

func newSpecimen(sources []c.Source, load c.Options) (specimen, error) {
	prog, err := c.Parse(sources, load)
	return specimen{sources, load, prog}, err
}

// with returns the program that has text in place of source i.
func (s specimen) with(i int, text []byte) (specimen, error) {
	sources := slices.Clone(s.sources)
	sources[i].Text = text
	return newSpecimen(sources, s.load)
}

// index returns which source has a name: -1 for an included file.
func (s specimen) index(name string) int {
	return slices.IndexFunc(s.sources, func(source c.Source) bool { return source.Name == name })
}

// code returns a line without comments and literals.
func (s specimen) code(at report.Location) string {
	i := s.index(at.File)
	if i < 0 {
		return ""
	}
	code := ctext.Code(s.sources[i].Text)
	line := ctext.Line(code, at.Line)
	return string(code[line.Start:line.End])
}

// symptom is one bug as one program shows it: a miss with its trace, a false
// alarm that breaks a promise, or a failure.
type symptom struct {
	specimen
	facts     *report.Report
	miss      *Miss
	alarm     *FalseAlarm
	failure   *Failure
	flows     []cause.Flow
	class     cause.Class // of the flow that the analyzer lost, if any
	signature string
	// context tells apart symptoms of one signature, before they are reduced.
	context string
	// options are those that the campaign has varied for the program.
	options [][]string
}

func failureSymptom(s specimen, facts *report.Report, f *Failure) *symptom {
	return &symptom{specimen: s, facts: facts, failure: f, signature: f.signature()}
}

func missSymptom(ctx context.Context, s specimen, facts *report.Report, m Miss, o Options) *symptom {
	m.findTrace(ctx, o.explored(s.prog), o.Explore)
	ranked := s.prog.Semantics.Scheduler != lang.Interleave
	found := &symptom{specimen: s, facts: facts, miss: &m, flows: cause.Flows(m.Trace, ranked)}
	if found.class = s.lostFlow(ctx, found.flows, o); found.class != (cause.Class{}) {
		found.signature = "missed " + found.class.String()
	} else {
		found.signature = "missed " + cause.OfKind(m.Finding, s.code(m.Location), ranked)
	}
	return found
}

// admits reports whether a reduction may go from s to next. The first lost flow
// of a long trace may have no part in the miss, so any other that the trace
// already has may take its place.
func (s *symptom) admits(next *symptom) bool {
	return s.class.Admits(next.class) ||
		slices.ContainsFunc(s.flows, func(f cause.Flow) bool { return f.Class == next.class })
}

// maxProbes bounds the analyses spent on one trace.
const maxProbes = 12

// lostFlow returns the class of the first flow that the analyzer does not know
// of: all that it misses after that follows. If it knows of them all, the fault
// is elsewhere. Of flows that cannot be probed, the last is taken, as the
// nearest to the miss.
func (s specimen) lostFlow(ctx context.Context, flows []cause.Flow, o Options) cause.Class {
	var suspect cause.Class
	blind := false
	for i, flow := range flows {
		lost, probed := false, false
		if i < maxProbes && !blind {
			lost, probed, blind = s.probe(ctx, flow.Read, o)
		}
		if lost {
			return flow.Class
		}
		if !probed {
			suspect = flow.Class
		}
	}
	return suspect
}

// probe asks the analyzer whether a read can give the value that it gave in a
// trace, by having the program observe the variable just before. That needs
// <rt.h>, and a variable that can be named there. An analyzer that is blind to
// values need not be asked again.
func (s specimen) probe(ctx context.Context, read report.Step, o Options) (lost, probed, blind bool) {
	var value report.Int
	i := s.index(read.File)
	if i < 0 || value.UnmarshalJSON([]byte(read.Value)) != nil {
		return false, false, false
	}
	text := s.sources[i].Text
	e, found := expressionOn(outline.Of(text), text, ctext.Line(text, read.Line), read.Subject)
	if !found {
		return false, false, false
	}
	// The probe gets a line of its own, since claims are by line.
	variant, err := s.with(i, fmt.Appendf(nil, "%s(\nobserve(%s),\n%s)%s", text[:e.Start], read.Subject, text[e.Start:e.End], text[e.End:]))
	if err != nil {
		return false, false, false
	}
	claims, _ := analyze(ctx, variant.prog, o.on(variant))
	if !claims.Complete || !checks(claims, report.Observations) {
		return false, false, claims.Complete
	}
	at := report.Location{File: read.File, Line: bytes.Count(text[:e.Start], []byte("\n")) + 2}
	return len(report.Ranges{{value, value}}.Without(claims.Values(at))) > 0, true, false
}

var word = regexp.MustCompile(`\w+`)

// expressionOn finds the first full expression on a line that names the
// variable of subject.
func expressionOn(spans []outline.Span, text []byte, line ctext.Range, subject string) (outline.Span, bool) {
	for _, span := range spans {
		switch {
		case span.End <= line.Start || span.Start >= line.End:
		case span.Kind != outline.Expression:
			if e, found := expressionOn(span.Parts, text, line, subject); found {
				return e, true
			}
		case slices.Contains(word.FindAllString(string(text[span.Start:span.End]), -1), word.FindString(subject)):
			return span, true
		}
	}
	return outline.Span{}, false
}

// Signatures checks a program, and names the bugs that it shows as a campaign
// would before it reduces them.
func Signatures(ctx context.Context, sources []c.Source, load c.Options, o Options) ([]string, error) {
	sources = slices.Clone(sources)
	for i := range sources {
		sources[i].Text = c.Decode(sources[i].Text)
	}
	s, err := newSpecimen(sources, load)
	if err != nil {
		return nil, err
	}
	r, err := check(ctx, s.prog, o.on(s))
	if err != nil {
		return nil, err
	}
	var names []string
	for _, found := range symptoms(ctx, s, r, len(r.Misses)+len(r.FalseAlarms), o) {
		names = append(names, found.signature)
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}
