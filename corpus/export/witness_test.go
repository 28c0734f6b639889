package export

import (
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

func TestEachFactHasAWitnessOrAReason(t *testing.T) {
	text := "#include <rt.h>\nint main(void) {\n    int unset, n = nondet(-1, 1);\n    observe(n);\n    assert(n);\n    return unset;\n}\n"
	files, gaps, err := Witnesses(t.Context(), c.Source{Name: "dir/-a b.c", Text: []byte(text)}, c.Options{}, explore.Options{})
	must(t, err)
	var names []string
	for _, f := range files {
		if names = append(names, f.Name); !strings.Contains(string(f.Text), strings.TrimPrefix(text, "#include <rt.h>")) {
			t.Errorf("%s lacks the program's text", f.Name)
		}
	}
	if got, want := strings.Join(names, " "), "_a_b-assertion-5.c _a_b-value-4-minus1.c _a_b-value-4-1.c"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if len(gaps) != 1 || !strings.Contains(gaps[0], "no check at run time for uninitialized") {
		t.Errorf("got the gaps %q", gaps)
	}
}

func TestATraceThatCannotBeForcedIsRefused(t *testing.T) {
	for _, test := range []struct {
		text   string
		load   c.Options
		reason string
	}{
		{"int main(void) {}", c.Options{Memory: lang.TSO}, "held in its buffer"},
		{"void fill(int *); int main(void) { int n = 0; fill(&n); }", c.Options{}, "may write through"},
		{"int main(void) { return *(volatile char *)0x4000; }", c.Options{}, "device"},
		{"int main(void) {}", c.Options{}, "must end with its observation"},
	} {
		_, err := Witness(c.Source{Name: "a.c", Text: []byte(test.text)}, test.load, report.Finding{Kind: report.Observations})
		if err == nil || !strings.Contains(err.Error(), test.reason) {
			t.Errorf("%s: got %v, want %q", test.text, err, test.reason)
		}
	}
}
