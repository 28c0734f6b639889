package c_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// A comment "// want A; B" lists all the facts of its line, and a line with none
// has no such comment. "// want incomplete" says that the search must be cut.
var (
	wantComment = regexp.MustCompile(`// want (.*)`)
	fileName    = regexp.MustCompile(`\S+\.c:`)
)

func wantedFacts(text string) (facts map[int]string, complete bool) {
	facts, complete = map[int]string{}, true
	for i, line := range strings.Split(text, "\n") {
		if m := wantComment.FindStringSubmatch(line); m != nil && m[1] == "incomplete" {
			complete = false
		} else if m != nil {
			facts[i+1] = m[1]
		}
	}
	return facts, complete
}

func factsByLine(r *report.Report) map[int]string {
	facts := map[int]string{}
	add := func(line int, fact string) { facts[line] = strings.TrimPrefix(facts[line]+"; "+fact, "; ") }
	for _, f := range r.Findings {
		_, text, _ := strings.Cut(f.String(), ": ")
		add(f.Line, fileName.ReplaceAllString(text, ""))
	}
	for _, o := range r.Observations {
		add(o.Line, o.Ranges.String())
	}
	return facts
}

// Each program must have exactly the facts that it states, under both data models
// and both searches. Its traces must replay, and the analyzer must cover it.
func TestProgramsHaveTheFactsThatTheyState(t *testing.T) {
	paths, err := filepath.Glob("testdata/language/*.c")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, model := range []lang.DataModel{lang.ILP32, lang.LP64} {
			t.Run(filepath.Base(path)+" "+string(model), func(t *testing.T) {
				prog, err := c.Load([]string{path}, c.Options{DataModel: model})
				if err != nil {
					t.Fatal(err)
				}
				checkStatedFacts(t, prog, string(text), explore.Options{})
				checkStatedFacts(t, prog, string(text), explore.Options{NoReduce: true})
			})
		}
	}
}

func checkStatedFacts(t *testing.T, prog *lang.Program, text string, o explore.Options) {
	t.Helper()
	facts, err := explore.Run(t.Context(), prog, o)
	if err != nil {
		t.Fatal(err)
	}
	want, complete := wantedFacts(text)
	got := factsByLine(facts)
	for i, line := range strings.Split(text, "\n") {
		if got[i+1] != want[i+1] {
			t.Errorf("NoReduce %v: line %d has %q: %s", o.NoReduce, i+1, got[i+1], line)
		}
	}
	if facts.Complete != complete {
		t.Errorf("complete is %v: %q", facts.Complete, facts.Reasons)
	}
	for _, f := range facts.Findings {
		if err := explore.Replay(t.Context(), prog, f); err != nil {
			t.Errorf("%s: %v\n%s", f, err, report.TraceText(f.Trace, 0))
		}
	}
	claims, err := abstract.Default().Analyze(t.Context(), prog)
	if err != nil {
		t.Fatal(err)
	}
	if claims.Complete == strings.Contains(text, "The analyzer gives up") {
		t.Errorf("the analysis has complete %v: %q", claims.Complete, claims.Reasons)
	}
	for _, alarm := range claims.Findings {
		if (lang.Pos{File: alarm.File}).BuiltIn() {
			t.Errorf("an alarm lies inside a model: %s", alarm)
		}
	}
	for _, miss := range oracle.Compare(facts, claims).Misses {
		t.Errorf("the analyzer misses %s %s: %s", miss.Finding, miss.Ranges, miss.Claim)
	}
}
