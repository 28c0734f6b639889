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

// The test script takes any line that calls __goblint_check for a check, unless
// it has an annotation. It reads parameters from the first line only.
const (
	goblintParameters = "// PARAM: --enable ana.int.interval --enable ana.sv-comp.functions --set ana.activated[+] deadlock\n"
	goblintPrelude    = "extern void __goblint_check(_Bool); // NOWARN\n"
)

// goblint writes only the annotations that test soundness. A value becomes a check
// that fails on it for one choice of an input, and so is rightly UNKNOWN!. An
// assertion becomes the value of its condition.
func (j *job) goblint() ([]File, error) {
	// Goblint takes the sizes of the machine that it runs on.
	j.model = lang.LP64
	body, err := j.pthreads()
	if err == nil {
		body, err = spread(j.assemble(lang.Interleave, "", body))
	}
	if err != nil {
		return nil, err
	}
	facts, err := j.observed(body)
	if err == nil {
		err = defined(facts)
	}
	if err != nil {
		return nil, err
	}
	body = rewrite(body, func(call outline.Call) []outline.Edit {
		i := slices.IndexFunc(facts.Observations, func(o report.Observation) bool { return o.Line == call.Line })
		if i < 0 {
			return replace(call, "(void)seen")
		}
		var checks []string
		for _, value := range extremes(facts.Observations[i].Ranges) {
			checks = append(checks, "__goblint_check((seen != "+outline.Constant(value.String())+") | nondet(0, 1))")
		}
		return replace(call, "%s", strings.Join(checks, ";\n"+indentation(body, call.Start)))
	}, "observe")
	text := append([]byte(goblintParameters), j.assemble(lang.Interleave, goblintPrelude+verifierPrelude(body), body)...)
	if facts, err = j.facts(text); err != nil {
		return nil, err
	}
	if err := portable(text, facts); err != nil {
		return nil, err
	}
	text, err = annotate(text, facts)
	return []File{{j.name + ".c", text}}, err
}

func indentation(text []byte, at int) string {
	line := text[bytes.LastIndexByte(text[:at], '\n')+1 : at]
	return string(line[:len(line)-len(bytes.TrimLeft(line, " \t"))])
}

// spread has each observation and assertion read its operand on one line and
// observe it on the next, since a line can have only one annotation.
func spread(body []byte) (_ []byte, err error) {
	return rewrite(body, func(call outline.Call) []outline.Edit {
		before := bytes.TrimSpace(body[:call.Start])
		if !bytes.HasPrefix(body[call.Close:], []byte(");")) || bytes.HasSuffix(before, []byte(",")) {
			err = fmt.Errorf("an %s that is not a statement of its own cannot be annotated", call.Name)
			return nil
		}
		next := "\n  " + indentation(body, call.Start)
		edits := call.Wrap("{ long long seen = ", ";"+next+"observe(seen);"+next[:len(next)-2]+"}")
		if call.Name == "assert" {
			edits = call.Wrap("{ _Bool seen = ", ";"+next+"observe(seen);"+next+"assume(seen); }")
		}
		return append(edits, outline.Edit{Start: call.Close + 1, End: call.Close + 2})
	}, "observe", "assert"), err
}

// annotation matches what the script would take for one, anywhere in a line.
var annotation = regexp.MustCompile(`RACE|DEADLOCK|WARN|SUCCESS|FAIL|UNKNOWN|NONTERM|TODO|SKIP|assert.*\(`)

// annotate marks only deadlocks that are cycles of mutexes. Goblint looks for no others.
func annotate(text []byte, facts *report.Report) ([]byte, error) {
	lines := strings.Split(string(text), "\n")
	marks := map[int]string{}
	for _, f := range facts.Findings {
		if f.Kind == report.DataRace {
			marks[f.Line], marks[f.Other.Line] = "RACE!", "RACE!"
		}
	}
	for _, f := range facts.Findings {
		other := func(w report.Wait) bool { return !strings.Contains(lines[w.Line-1], "pthread_mutex_lock") }
		for i := 0; len(f.Waits) > 1 && !slices.ContainsFunc(f.Waits, other) && i < len(f.Waits); i++ {
			marks[f.Waits[i].Line] = "DEADLOCK"
		}
	}
	for i, line := range lines {
		switch {
		case line+"\n" == goblintPrelude, strings.HasPrefix(strings.TrimSpace(line), "//"):
		case annotation.MatchString(line):
			return nil, fmt.Errorf("%q in its text would be read as an annotation", annotation.FindString(line))
		case strings.Contains(line, "__goblint_check("):
			marks[i+1] = "UNKNOWN!"
		}
		if mark := marks[i+1]; mark != "" {
			lines[i] += " // " + mark
		}
	}
	if len(marks) == 0 {
		return nil, errors.New("it has no fact that an annotation can state")
	}
	return []byte(strings.Join(lines, "\n")), nil
}
