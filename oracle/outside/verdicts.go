package outside

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// verdict is all that some tools say about a program.
type verdict int

const (
	unknown verdict = iota
	safe
	unsafe
)

// verdictLine also takes the words of SV-COMP, such as false(unreach-call).
var verdictLine = regexp.MustCompile(`(?i)(?:^|\n)[ \t]*(?:(safe|true)|(unsafe|false(?:\([\w-]+\))?)|unknown)\s*$`)

func (cmd Command) verdict(ctx context.Context, in oracle.Input) (verdict, error) {
	s, err := newStage(in)
	if err != nil {
		return unknown, err
	}
	defer s.remove()
	result, err := cmd.run(ctx, s, in)
	if err != nil {
		return unknown, err
	}
	switch words := verdictLine.FindSubmatch(withoutMark(result.Output)); {
	case words == nil:
		return unknown, unreadable(result, "its last line is not safe, unsafe or unknown", "")
	case words[1] != nil:
		return safe, nil
	case words[2] != nil:
		return unsafe, nil
	}
	return unknown, nil
}

// maxValues bounds the questions about the values of one program.
const maxValues = 64

// inquiry makes claims out of verdicts. For each fact it writes a variant of the
// program that is unsafe because of that fact. The claims are the facts, less
// those whose variant the tool calls safe.
type inquiry struct {
	in     oracle.Input
	ask    func(context.Context, oracle.Input) (verdict, error)
	claims report.Report
	// missed is set once a verdict was wrong, and asked once there was any.
	missed, asked bool
}

// question asks about assertions and values, and about the other kinds given.
func question(ctx context.Context, in oracle.Input, kinds []report.Kind, ask func(context.Context, oracle.Input) (verdict, error)) (*report.Report, error) {
	facts, err := explore.Run(ctx, in.Program, in.Explore)
	if err != nil {
		return nil, err
	}
	q := inquiry{in: in, ask: ask}
	q.claims.Checked = append([]report.Kind{report.Assertion, report.Observations}, kinds...)
	if in.Promise == oracle.NoFalseAlarms {
		q.claims.Findings, q.claims.Observations = slices.Clone(facts.Findings), facts.Observations
	} else if err = q.findings(ctx, facts.Findings); err == nil {
		err = q.values(ctx, facts.Observations)
	}
	if err == nil && in.Promise.ForbidsFalseAlarms() {
		err = q.falseAlarms(ctx, facts)
	}
	if err != nil {
		return nil, err
	}
	switch {
	case !facts.Complete && !q.missed:
		q.doubt("not every fact is known, so not every one was asked about")
	case !q.asked && len(q.claims.Reasons) == 0:
		q.doubt("the program has no fact to ask about")
	}
	if q.claims.Complete = q.missed || len(q.claims.Reasons) == 0; q.claims.Complete {
		q.claims.Reasons = nil
	}
	return &q.claims, nil
}

func (q *inquiry) doubt(reason string) { q.claims.Reasons = append(q.claims.Reasons, reason) }

// findings asks about each assertion alone. The other errors cannot be taken out
// of the program one by one, so they share a question.
func (q *inquiry) findings(ctx context.Context, facts []report.Finding) error {
	var others []report.Finding
	for _, fact := range facts {
		if fact.Kind == report.Assertion {
			keep := func(outline.Call) []outline.Edit { return nil }
			if denied, err := q.denies(ctx, fact, "assert", keep); err != nil {
				return err
			} else if !denied {
				q.claims.Findings = append(q.claims.Findings, fact)
			}
		} else if slices.Contains(q.claims.Checked, fact.Kind) {
			others = append(others, fact)
		}
	}
	if len(others) == 0 {
		return nil
	}
	denied, err := q.denies(ctx, others[0], "", nil)
	if !denied {
		q.claims.Findings = append(q.claims.Findings, others...)
	}
	return err
}

func (q *inquiry) values(ctx context.Context, facts []report.Observation) error {
	var denials []observed
	asked, all := sample(facts)
	if !all {
		q.doubt(fmt.Sprintf("only %d of the observed values were asked about", maxValues))
	}
	for _, v := range asked {
		fact := report.Finding{Kind: report.Assertion, Location: facts[v.line].Location}
		denied, err := q.denies(ctx, fact, "observe", func(call outline.Call) []outline.Edit {
			return call.Wrap("assert((", ") != "+outline.Constant(v.value.String())+")")
		})
		if err != nil {
			return err
		}
		if denied {
			denials = append(denials, v)
		}
	}
	q.claims.Observations = allBut(facts, denials)
	return nil
}

// observed is a value, and the index of its observation.
type observed struct {
	line  int
	value report.Int
}

// allBut gives the claims of a tool that was asked about the facts and denied some. On a line
// with a denial, it has claimed nothing about the other values.
func allBut(facts []report.Observation, denials []observed) []report.Observation {
	claimed := slices.Clone(facts)
	for _, v := range denials {
		claimed[v.line].Ranges = report.Ranges{everything}
	}
	for _, v := range denials {
		claimed[v.line].Ranges = claimed[v.line].Ranges.Without(report.Ranges{{v.value, v.value}})
	}
	return claimed
}

var everything = report.Range{report.Signed(math.MinInt64), report.Unsigned(math.MaxUint64)}

// sample takes values from the outside in, since most analyzers keep bounds.
func sample(facts []report.Observation) (values []observed, all bool) {
	left := slices.Clone(facts)
	for more := true; more; {
		more = false
		for n := range 2 * len(left) {
			ranges := left[n/2].Ranges
			if len(ranges) == 0 {
				continue
			}
			if len(values) == maxValues {
				return values, false
			}
			v := ranges[n%2*(len(ranges)-1)][n%2]
			values, more = append(values, observed{n / 2, v}), true
			left[n/2].Ranges = ranges.Without(report.Ranges{{v, v}})
		}
	}
	return values, true
}

// denies reports whether the tool calls a variant safe that has the fact. In the
// variant, assert and observe only evaluate their arguments, but for the calls of
// name on the fact's line, which edit rewrites.
func (q *inquiry) denies(ctx context.Context, fact report.Finding, name string, edit func(outline.Call) []outline.Edit) (bool, error) {
	variant := q.variant(func(source c.Source, call outline.Call) []outline.Edit {
		if call.Name == name && fact.Location == (report.Location{File: source.Name, Line: call.Line}) {
			return edit(call)
		}
		return call.Wrap("(void)(", ")")
	})
	if !explored(ctx, &variant, fact) {
		q.doubt(fmt.Sprintf("%s: no %s could be asked about here", fact.Location, strings.ReplaceAll(string(fact.Kind), "-", " ")))
		return false, ctx.Err()
	}
	answer, err := q.ask(ctx, variant)
	if q.asked = true; answer == unknown {
		q.doubt("its verdict was unknown")
	}
	q.missed = q.missed || answer == safe
	return answer == safe, err
}

// variant is the program with its assertions and observations edited.
func (q *inquiry) variant(edit func(c.Source, outline.Call) []outline.Edit) oracle.Input {
	variant := q.in
	variant.Load, variant.Sources = q.in.Load.Under(q.in.Program.Semantics), slices.Clone(q.in.Sources)
	for i, source := range variant.Sources {
		text := c.Decode(source.Text)
		var edits []outline.Edit
		for _, call := range outline.Calls(text, "assert", "observe") {
			edits = append(edits, edit(source, call)...)
		}
		variant.Sources[i].Text = outline.Apply(text, edits)
	}
	return variant
}

// explored loads a variant and reports whether it really has the fact: a tool is
// never accused on the strength of an edit to the text.
func explored(ctx context.Context, variant *oracle.Input, fact report.Finding) bool {
	var err error
	if variant.Program, err = c.Parse(variant.Sources, variant.Load); err != nil {
		return false
	}
	facts, err := explore.Run(ctx, variant.Program, variant.Explore)
	return err == nil && slices.ContainsFunc(facts.Findings, func(f report.Finding) bool { return f.Compare(fact) == 0 })
}
