// Package sequential writes a program as sequential C for Frama-C Eva. The result
// makes each fact known by a call Frama_C_show_each_KIND(file, line, value), where
// KIND is "value" for an observation, and names its files unit0.c, unit1.c and so on.
package sequential

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
)

// Unit is one file of C.
type Unit struct {
	Text []byte
	// Files has the program's own names, by their numbers in Text.
	Files []string
}

// Of keeps the text of a program that is sequential and stands alone, so that the
// analyzer's own reading of C is tested too. Any other is written out from its
// model. The error says why a program has no sequential form.
func Of(sources []c.Source, load c.Options, prog *lang.Program) (Unit, error) {
	if len(sources) == 1 && len(load.Include)+len(load.Quoted)+len(load.Define) == 0 && !slices.ContainsFunc(prog.Assumptions, standsIn) {
		if unit, ok := asWritten(sources[0], prog); ok {
			return unit, nil
		}
	}
	return fromModel(prog)
}

// standsIn is false for an assumption that only picks among what C allows, all of which
// an analyzer must cover, or that Eva's own library makes too.
func standsIn(assumption string) bool {
	picks := []string{"as in glibc", "a new block", "isalpha", "output goes nowhere", "a random number", "sprintf", "a floating-point number that is read"}
	return !slices.ContainsFunc(picks, func(start string) bool { return strings.HasPrefix(assumption, start) })
}

const prelude = `volatile int sc_input;
void Frama_C_show_each_value(), Frama_C_show_each_assertion();
static void sc_stop(void) { for (;;) {} }
static void sc_fail(int line) { Frama_C_show_each_assertion(0, line, 0); sc_stop(); }
static void sc_signed(int line, long long v) { Frama_C_show_each_value(0, line, v); }
static void sc_unsigned(int line, unsigned long long v) { Frama_C_show_each_value(0, line, v); }
static int nondet(int lo, int hi) { int v = sc_input; if (v < lo || v > hi) sc_stop(); return v; }
#line 1 "unit0.c"
`

var (
	ourHeader = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*<(rt|assert)\.h>`)
	// foreign is what the prelude cannot stand in for, or what a model may hide.
	foreign = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(include[ \t]*"|line\b|.*\b(assert|observe|assume|NDEBUG)\b[^.])|\b__(VERIFIER|CPROVER|ESBMC)_`)
	// unfollowed are the library's functions that call or jump where Eva does not follow.
	unfollowed = []string{"setjmp", "_setjmp", "sigsetjmp", "atexit", "at_quick_exit", "qsort", "bsearch"}
)

func asWritten(source c.Source, prog *lang.Program) (Unit, bool) {
	text := c.Decode(source.Text)
	calls := outline.Calls(text, "observe", "assert", "assume")
	unsigned, ok := observedTypes(prog, source.Name, calls)
	if !ok || foreign.Match(text) || len(outline.Calls(text, unfollowed...)) > 0 {
		return Unit{}, false
	}
	var edits []outline.Edit
	for _, call := range calls {
		switch {
		case call.Name == "assume":
			edits = append(edits, call.Wrap("((", ") ? (void)0 : sc_stop())")...)
		case call.Name == "assert":
			edits = append(edits, call.Wrap("((", fmt.Sprintf(") ? (void)0 : sc_fail(%d))", call.Line))...)
		case unsigned[call.Line]:
			edits = append(edits, call.Wrap(fmt.Sprintf("sc_unsigned(%d, ", call.Line), ")")...)
		default:
			edits = append(edits, call.Wrap(fmt.Sprintf("sc_signed(%d, ", call.Line), ")")...)
		}
	}
	return Unit{append([]byte(prelude), ourHeader.ReplaceAll(outline.Apply(text, edits), nil)...), []string{source.Name}}, true
}

// observedTypes tells the lines that observe unsigned 64-bit values. It fails
// unless the program is one main, and calls are all its assertions and observations.
func observedTypes(prog *lang.Program, file string, calls []outline.Call) (unsigned map[int]bool, ok bool) {
	if len(prog.Threads) > 1 || len(prog.Threads) == 1 && prog.Threads[0].Func.Name != "main" {
		return nil, false
	}
	written := func(name string, at lang.Pos) bool {
		return at.File == file && slices.ContainsFunc(calls, func(call outline.Call) bool { return call.Name == name && call.Line == at.Line })
	}
	unsigned = map[int]bool{}
	for _, f := range prog.Funcs {
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				switch {
				case in.Action == lang.Observe:
					wide := in.Args[0].Type == lang.U64
					if before, seen := unsigned[in.Pos.Line]; !written("observe", in.Pos) || seen && before != wide {
						return nil, false
					}
					unsigned[in.Pos.Line] = wide
				case in.Action == lang.Check && in.Fault == lang.Assertion && !written("assert", in.Pos),
					in.Action > lang.Choose && !slices.Contains([]lang.Action{lang.Halt, lang.Cut, lang.Scramble}, in.Action):
					return nil, false
				}
			}
		}
	}
	return unsigned, true
}
