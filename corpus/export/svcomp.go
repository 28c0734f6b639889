package export

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

// verifierPrelude defines what text uses, in the terms of SV-COMP. An input is
// made of boolean choices, so that it can be enumerated again.
func verifierPrelude(text []byte) string {
	prelude := ""
	if uses(text, "nondet") {
		prelude += `extern _Bool __VERIFIER_nondet_bool(void);
static int nondet(int lo, int hi) { while (lo < hi && __VERIFIER_nondet_bool()) lo++; return lo; }
`
	}
	if uses(text, "assume") {
		prelude += "extern void abort(void);\nstatic void assume(_Bool holds) { if (!holds) abort(); }\n"
	}
	if uses(text, "__VERIFIER_atomic_begin", "__VERIFIER_atomic_end") {
		prelude += "extern void __VERIFIER_atomic_begin(void), __VERIFIER_atomic_end(void);\n"
	}
	return prelude
}

const reachError = `#include <assert.h>
void reach_error(void) { assert(0); }
void __VERIFIER_assert(_Bool holds) { if (!holds) reach_error(); }
`

// properties are those that facts decide, by the names of their files.
var properties = []struct {
	name, formula string
	kind          report.Kind
}{
	{"unreach-call", "G ! call(reach_error())", report.Assertion},
	{"no-overflow", "G ! overflow", report.Overflow},
	{"no-data-race", "G ! data-race", report.DataRace},
}

// svcomp writes a task for the program, and one for the least and the greatest
// value of each observation. That one asserts that the value never occurs.
func (j *job) svcomp() ([]File, error) {
	body, err := j.pthreads()
	if err != nil {
		return nil, err
	}
	if uses(body, "reach_error", "__VERIFIER_assert", "__VERIFIER_error") {
		return nil, errors.New("it is written for SV-COMP already")
	}
	if err := plainSections(body); err != nil {
		return nil, err
	}
	body = j.assemble(lang.Interleave, "", body)
	files, facts, err := j.task(j.name, body, func(call outline.Call) []outline.Edit {
		if call.Name == "assert" {
			return call.Wrap("__VERIFIER_assert(", ")")
		}
		return call.Wrap("(void)(", ")")
	})
	if err != nil {
		return nil, err
	}
	if !has(facts, report.Overflow) && !has(facts, report.DataRace) {
		more, err := j.valueTasks(body)
		if err != nil {
			return nil, err
		}
		files = append(files, more...)
	}
	for _, p := range properties {
		files = append(files, File{"properties/" + p.name + ".prp", fmt.Appendf(nil, "CHECK( init(main()), LTL(%s) )\n", p.formula)})
	}
	return files, nil
}

// observed explores an assembled body. The observations are at its own lines.
func (j *job) observed(body []byte) (*report.Report, error) {
	comment := body[:slices.Index(body, '\n')+1]
	facts, err := j.facts(slices.Concat(comment, []byte("#include <rt.h>\n"), body[len(comment):]))
	for i := 0; err == nil && i < len(facts.Observations); i++ {
		facts.Observations[i].Line--
	}
	return facts, err
}

func (j *job) valueTasks(body []byte) ([]File, error) {
	facts, err := j.observed(body)
	if err != nil {
		return nil, err
	}
	var files []File
	for _, o := range facts.Observations {
		for _, value := range extremes(o.Ranges) {
			more, _, err := j.task(fmt.Sprintf("%s-value%d", j.name, len(files)/2+1), body, func(call outline.Call) []outline.Edit {
				switch {
				case call.Name == "assert":
					return call.Wrap("assume(", ")")
				case call.Line == o.Line:
					return call.Wrap("__VERIFIER_assert((", ") != "+outline.Constant(value.String())+")")
				}
				return call.Wrap("(void)(", ")")
			})
			if err != nil {
				return nil, err
			}
			files = append(files, more...)
		}
	}
	return files, nil
}

func extremes(values report.Ranges) []report.Int {
	return slices.Compact([]report.Int{values[0][0], values[len(values)-1][1]})
}

// task writes a C file and its verdicts. A task that overflows or races has only that
// verdict, since the others are for programs whose behaviour is defined.
func (j *job) task(name string, body []byte, edit func(outline.Call) []outline.Edit) ([]File, *report.Report, error) {
	body = rewrite(body, edit, "assert", "observe")
	text := j.assemble(lang.Interleave, reachError+verifierPrelude(body), body)
	facts, err := j.facts(text)
	if err == nil {
		err = cmp.Or(defined(facts, report.Overflow), portable(text, facts), plainOverflow(text, facts))
	}
	if err == nil && has(facts, report.Overflow) && has(facts, report.DataRace) {
		err = errors.New("it has both an overflow and a data race, and a task may have only the undefined behaviour that it asks about")
	}
	if err != nil {
		return nil, nil, err
	}
	task := fmt.Appendf(nil, "format_version: '2.0'\n\ninput_files: '%s.c'\n\nproperties:\n", name)
	undefined := has(facts, report.Overflow) || has(facts, report.DataRace)
	for _, p := range properties {
		asked := p.kind != report.DataRace || uses(text, "pthread_create", "thrd_create")
		if undefined {
			asked = p.kind != report.Assertion && has(facts, p.kind)
		}
		if asked {
			task = fmt.Appendf(task, "  - property_file: properties/%s.prp\n    expected_verdict: %t\n", p.name, !has(facts, p.kind))
		}
	}
	model := map[lang.DataModel]string{lang.ILP32: "ILP32", lang.LP64: "LP64"}[j.model]
	task = fmt.Appendf(task, "\noptions:\n  language: C\n  data_model: %s\n", model)
	return []File{{name + ".c", text}, {name + ".yml", task}}, facts, nil
}
