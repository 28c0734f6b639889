package outside

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

// falseAlarms asks about a variant in which nothing can go wrong: each observation asserts the
// values that it really has, and the assertions that can fail are gone. If the tool calls that
// unsafe, it has claimed an assertion: the first that it calls unsafe alone, or else the first.
func (q *inquiry) falseAlarms(ctx context.Context, facts *report.Report) error {
	source := q.in.Sources[0]
	var holding []outline.Call
	for _, call := range outline.Calls(c.Decode(source.Text), "assert", "observe") {
		if !slices.ContainsFunc(facts.Findings, func(f report.Finding) bool { return f.Kind == report.Assertion && f.Line == call.Line }) {
			holding = append(holding, call)
		}
	}
	answer, err := q.askSafe(ctx, facts, holding)
	if answer != unsafe || err != nil {
		return err
	}
	blamed := report.Location{File: source.Name, Line: 1}
	for i, call := range slices.Backward(holding) {
		if answer, err = q.askSafe(ctx, facts, holding[i:i+1]); answer == unsafe || i == 0 && blamed.Line == 1 {
			blamed.Line = call.Line
		}
	}
	q.claims.Findings, q.missed = append(q.claims.Findings, report.Finding{Kind: report.Assertion, Location: blamed}), true
	return err
}

// askSafe gives the verdict on the variant that checks only some lines. The explorer first
// confirms that it has no finding of any kind.
func (q *inquiry) askSafe(ctx context.Context, facts *report.Report, checked []outline.Call) (verdict, error) {
	variant := q.variant(func(source c.Source, call outline.Call) []outline.Edit {
		switch at := (report.Location{File: source.Name, Line: call.Line}); {
		case source.Name != q.in.Sources[0].Name || !slices.ContainsFunc(checked, func(c outline.Call) bool { return c.Start == call.Start }):
			return call.Wrap("(void)(", ")")
		case call.Name == "observe":
			return call.Wrap("({ long long seen = (", "); assert("+within("seen", facts.Values(at))+"); })")
		}
		return nil
	})
	var err error
	if variant.Program, err = c.Parse(variant.Sources, variant.Load); err == nil {
		facts, err = explore.Run(ctx, variant.Program, variant.Explore)
	}
	if err != nil || !facts.Complete || len(facts.Findings) > 0 {
		q.doubt("the program has no variant that is surely safe")
		return unknown, ctx.Err()
	}
	answer, err := q.ask(ctx, variant)
	if q.asked = true; answer == unknown {
		q.doubt("its verdict was unknown")
	}
	return answer, err
}

// within is the C condition that a variable has one of the values.
func within(name string, values report.Ranges) string {
	tests := []string{"0"}
	for _, r := range values {
		tests = append(tests, fmt.Sprintf("(%[1]s >= %[2]s && %[1]s <= %[3]s)", name, outline.Constant(r[0].String()), outline.Constant(r[1].String())))
	}
	return strings.Join(tests[min(1, len(values)):], " || ")
}
