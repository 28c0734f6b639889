package export

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

// This file keeps an export from stating what is true only by soundcheck's own rules.

// sharedAssumption matches what SV-COMP and Goblint take for granted too. Any other
// assumption, such as a signal from outside or a function with no body, is a refusal.
var sharedAssumption = regexp.MustCompile(`(malloc|allocation|memory).* never (fails|runs out)|always room for|output goes nowhere|waits for a spin lock|^__goblint_check has no body`)

// foreignFailure has what fails as an assertion for soundcheck, and is no call of reach_error.
var foreignFailure = strings.Fields(`__builtin_unreachable assert_perror __assert_fail __assert_perror_fail __assert __assert_func
	__assert_rtn __aeabi_assert _assert __CPROVER_assert __CPROVER_assume __ESBMC_assume __CPROVER_atomic_begin __ESBMC_atomic_begin`)

// portable says why the facts of an exported text may not hold for another tool.
func portable(text []byte, facts *report.Report) error {
	if ours := slices.DeleteFunc(slices.Clone(facts.Assumptions), sharedAssumption.MatchString); len(ours) > 0 {
		return fmt.Errorf("its facts rest on an assumption that the format does not make: %s", strings.Join(ours, "; "))
	}
	if calls := outline.Calls(text, foreignFailure...); len(calls) > 0 {
		return fmt.Errorf("%s has another meaning in the format", calls[0].Name)
	}
	prog, err := parse("export", text)
	if err != nil {
		return err
	}
	if operands := newOrder(text, prog, facts).unsequenced(outline.Of(text)); operands != "" {
		return fmt.Errorf("its facts may depend on the order of operands, which C leaves open, in %q", operands)
	}
	return nil
}

// plainOverflow demands an overflow that is one for SV-COMP too: that of an arithmetic
// operator on integers. A conversion, a shift or a library function may not count there.
func plainOverflow(text []byte, facts *report.Report) error {
	lines := bytes.Split(text, []byte("\n"))
	plain := func(f report.Finding) bool {
		if f.Kind != report.Overflow || f.Line > len(lines) {
			return false
		}
		line, column := lines[f.Line-1], f.Trace[len(f.Trace)-1].Column
		return column > 0 && column <= len(line) && bytes.ContainsAny(line[column-1:column], "+-*/%")
	}
	if has(facts, report.Overflow) && !slices.ContainsFunc(facts.Findings, plain) {
		return errors.New("its overflow is not that of an arithmetic operator, which is all that the format surely counts")
	}
	return nil
}

// plainSections demands what SV-COMP does of atomic sections: each ends in the block where
// it begins, and none lies within another.
func plainSections(text []byte) error {
	calls := outline.Calls(text, "__VERIFIER_atomic_begin", "__VERIFIER_atomic_end")
	calls = slices.DeleteFunc(calls, func(call outline.Call) bool { return len(call.Args) > 0 }) // declarations
	for i := 0; i < len(calls); i += 2 {
		if i+1 == len(calls) || !strings.HasSuffix(calls[i].Name, "begin") || !strings.HasSuffix(calls[i+1].Name, "end") {
			return errors.New("SV-COMP allows no atomic sections that nest or overlap")
		}
		inside, depth := text[calls[i].Close:calls[i+1].Start], 0
		for j := 0; j < len(inside) && depth >= 0; j++ {
			depth += map[byte]int{'{': 1, '}': -1}[inside[j]]
		}
		opens := func(call [][]byte) bool {
			return slices.ContainsFunc(calls, func(other outline.Call) bool { return encloses(text, string(call[1]), other.Start) })
		}
		if depth != 0 || jump.Match(inside) || slices.ContainsFunc(callName.FindAllSubmatch(inside, -1), opens) {
			return errors.New("SV-COMP demands that an atomic section ends in its own block, and holds no other")
		}
	}
	return nil
}

var (
	jump     = regexp.MustCompile(`\b(return|goto)\b`)
	callName = regexp.MustCompile(`(\w+)\s*\(`)
	word     = regexp.MustCompile(`[A-Za-z_]\w*`)
	indirect = regexp.MustCompile(`(^|[-+*/%&|^<>=!~(,?:])\s*\*|->|\[`)
	modifies = regexp.MustCompile(`\+\+|--|(^|[^=!<>]|<<|>>)=($|[^=])`)
)

// encloses reports whether the function name, or one that it calls, has the offset in its body.
func encloses(text []byte, name string, offset int) bool {
	items, reached := outline.Of(text), []string{name}
	for i := 0; i < len(reached); i++ {
		for _, item := range items {
			names := callName.FindAllSubmatch(text[item.Start:item.End], -1)
			if len(names) == 0 || string(names[0][1]) != reached[i] || text[item.End-1] != '}' {
				continue
			}
			if item.Start <= offset && offset < item.End {
				return true
			}
			for _, callee := range names {
				if !slices.Contains(reached, string(callee[1])) {
					reached = append(reached, string(callee[1]))
				}
			}
		}
	}
	return false
}

// order finds expressions whose operands could give other facts in another order. It
// reads the text, and errs on the side of finding one.
type order struct {
	text []byte
	// statics has the variables that a call can change, and contended those that another
	// thread can change between two loads.
	statics, contended map[string]bool
}

// harmless has the names before a parenthesis whose order among operands cannot matter.
var harmless = strings.Fields("sizeof nondet __VERIFIER_nondet_bool abs labs strlen pthread_self")

func newOrder(text []byte, prog *lang.Program, facts *report.Report) *order {
	o := &order{text, map[string]bool{}, map[string]bool{}}
	for _, object := range prog.Objects {
		o.statics[object.Name] = o.statics[object.Name] || !object.ReadOnly && (object.Storage != lang.Stack || object.Escapes)
	}
	for _, f := range facts.Findings {
		if f.Kind == report.DataRace {
			o.contended[f.Variable] = true
		}
	}
	for _, f := range prog.Funcs {
		for _, block := range f.Blocks {
			for _, in := range block.Instrs {
				if in.Place != nil && in.Place.Atomic && in.Place.Object != nil && !in.Place.Object.Internal {
					o.contended[in.Place.Object.Name] = true
				}
			}
		}
	}
	return o
}

// operand is what the evaluation of an operand may do.
type operand struct{ changes, reads, contends bool }

func (o *order) operand(text []byte) (op operand) {
	if bytes.HasPrefix(text, []byte("&")) && len(word.Find(text)) == len(text)-1 {
		return op
	}
	op.changes = modifies.Match(text) || slices.ContainsFunc(callName.FindAllSubmatch(text, -1), func(call [][]byte) bool {
		return !slices.Contains(harmless, string(call[1]))
	})
	op.reads = op.changes || indirect.Match(text)
	op.contends = indirect.Match(text) && len(o.contended) > 0
	for _, name := range word.FindAll(text, -1) {
		op.reads, op.contends = op.reads || o.statics[string(name)], op.contends || o.contended[string(name)]
	}
	return op
}

// unsequenced gives the first such expression within spans, or "".
func (o *order) unsequenced(spans []outline.Span) string {
	for _, span := range spans {
		for i := 0; span.Kind == outline.Expression && i < len(span.Parts); i++ {
			for _, second := range span.Parts[i+1:] {
				if o.conflict(span, span.Parts[i], second) {
					return string(o.text[span.Start:span.End])
				}
			}
		}
		if found := o.unsequenced(span.Parts); found != "" {
			return found
		}
	}
	return ""
}

func (o *order) conflict(whole, first, second outline.Span) bool {
	between := string(bytes.TrimSpace(o.text[first.End:second.Start]))
	isCall := first.Start > whole.Start || strings.HasPrefix(between, "(")
	if first.Kind != outline.Expression || between == "&&" || between == "||" || between == ":" || strings.HasPrefix(between, "?") || between == "," && !isCall {
		return false
	}
	left := o.text[first.Start:first.End]
	if between == "=" { // only what gives the target's address is evaluated
		if left = bytes.TrimPrefix(left, word.Find(left)); !bytes.ContainsAny(left, "*>(") {
			left = bytes.Map(func(r rune) rune { return map[bool]rune{false: r, true: ' '}[r == '['] }, left)
		}
	}
	a, b := o.operand(left), o.operand(o.text[second.Start:second.End])
	return a.changes && b.reads || b.changes && a.reads || a.contends && b.contends
}
