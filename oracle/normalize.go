package oracle

import (
	"bytes"
	"context"
	"regexp"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle/internal/cause"
	"github.com/soundcheck/soundcheck/oracle/internal/ctext"
	"github.com/soundcheck/soundcheck/report"
)

// One fault shows in many small programs: under each operator, in each type, and as a missed
// value, error or path. To normalize a case is to take the first form that still shows the
// bug, so that the cases of one fault come to look alike (Groce, Holmes and Kellar, ISSTA 2017).

// maxRewrites bounds the edits of each kind that are tried on a case.
const maxRewrites = 12

// rewrites has, for a piece of text, the plainer ones to try in its place, the plainest first.
var rewrites = []struct {
	pattern *regexp.Regexp
	plainer []string
}{
	{regexp.MustCompile(` (?:<<|>>|[<>=!]=|[-+*/%&|^<>]) `), []string{" - ", " + ", " == ", " < "}},
	{regexp.MustCompile(` (?:<<|>>|[-+*/%&|^])= `), []string{" = "}},
	{regexp.MustCompile(`\b(?:(?:unsigned|signed|char|short|long|_Bool) ?)+(?:int\b ?)?`), []string{"int "}},
	{regexp.MustCompile(`\b(?:static|volatile|const) `), []string{""}},
}

// normalize reports whether it has changed the case.
func (r *reducer) normalize(ctx context.Context) bool {
	before := r.best
	if len(r.best.sources) != 1 || r.best.failure != nil {
		return false
	}
	if text := withoutWrapper(r.best.sources[0].Text); text != nil {
		r.try(ctx, 0, text)
	}
	r.preferValue(ctx)
	for _, rewrite := range rewrites {
		found := rewrite.pattern.FindAllIndex(ctext.Code(r.best.sources[0].Text), maxRewrites)
		for _, at := range slices.Backward(found) {
			text := r.best.sources[0].Text
			for _, plainer := range rewrite.plainer {
				if plainer == string(text[at[0]:at[1]]) || r.try(ctx, 0, slices.Concat(text[:at[0]], []byte(plainer), text[at[1]:])) {
					break
				}
			}
		}
	}
	return r.best != before
}

var wrapper = regexp.MustCompile(`\bint\s+main\s*\((?:void)?\)\s*\{[\s;]*(\w+)\(\s*\)[\s;]*\}`)

// withoutWrapper makes main of the function that main does nothing but call. It gives nil if there is none.
func withoutWrapper(text []byte) []byte {
	called := wrapper.FindSubmatch(text)
	if called == nil {
		return nil
	}
	head := regexp.MustCompile(`\b\w+\s+` + string(called[1]) + `\s*\(\s*(?:void)?\s*\)`)
	return head.ReplaceAll(wrapper.ReplaceAll(text, nil), []byte("int main(void)"))
}

// preferValue looks for a wrong value behind a missed error, or behind a line that is taken
// for dead. It has each statement observe one of its own expressions instead.
func (r *reducer) preferValue(ctx context.Context) {
	m, text := r.best.miss, r.best.sources[0].Text
	if m == nil || r.best.class != (cause.Class{}) || m.Kind == report.Observations && m.Claim != neverRuns || !bytes.Contains(text, []byte("<rt.h>")) {
		return
	}
	candidates := asObservations(outline.Of(text), outline.Span{}, text)
	for _, candidate := range candidates[:min(len(candidates), maxRewrites)] {
		s, err := r.best.with(0, candidate)
		if err != nil {
			continue
		}
		o := r.o
		o.Explore = r.budget()
		result, err := check(ctx, s.prog, o.on(s))
		if err != nil || spoils(r.best.facts, result.Facts) {
			continue
		}
		for _, m := range result.Misses {
			if m.Kind == report.Observations && m.Claim != neverRuns {
				r.adopt(missSymptom(ctx, s, result.Facts, m, r.o))
				return
			}
		}
	}
}

// asObservations lists the texts in which a statement observes an expression of its own, and does nothing else.
func asObservations(spans []outline.Span, statement outline.Span, text []byte) (all [][]byte) {
	for _, span := range spans {
		within := statement
		if e := text[span.Start:span.End]; span.Kind == outline.Statement {
			within = span
		} else if span.Kind == outline.Expression && statement.End > 0 && len(span.Parts) > 0 {
			all = append(all, slices.Concat(text[:statement.Start], []byte("observe("), e, []byte(");"), text[statement.End:]))
		}
		all = append(all, asObservations(span.Parts, within, text)...)
	}
	return all
}

var (
	control = regexp.MustCompile(`\b(?:if|while|switch) ?\(`)
	effect  = regexp.MustCompile(`[^=!<>]=[^=]|<<=|>>=|\+\+|--|\breturn\b|\w ?\(`)
)

// compiledAway reports whether a compiler would leave out the operation that fails at a line:
// nothing uses its result, or its operands are constants. No native run could then show it.
func (s specimen) compiledAway(f report.Finding) bool {
	switch f.Kind {
	case report.DivisionByZero, report.Overflow, report.InvalidShift, report.OutOfBounds, report.InvalidPointer, report.Uninitialized:
	default:
		return false
	}
	folded := false
	for _, fn := range s.prog.Funcs {
		// The front end folds constants, unless the operation fails.
		fn.Walk(func(e *lang.Expr) {
			folded = folded || e.Pos.Line == f.Line && e.Pos.File == f.File && e.Op >= lang.Neg && e.Op <= lang.Shr &&
				e.X.Op == lang.Const && (e.Y == nil || e.Y.Op == lang.Const)
		})
	}
	return folded || !effect.MatchString(control.ReplaceAllString(s.code(f.Location), " "))
}
