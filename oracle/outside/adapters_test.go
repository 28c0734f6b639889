package outside

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
)

func check(t *testing.T, tool oracle.Tool, text string) *oracle.Result {
	t.Helper()
	return checkUnder(t, tool, text, c.Options{})
}

func checkUnder(t *testing.T, tool oracle.Tool, text string, load c.Options) *oracle.Result {
	t.Helper()
	sources := []c.Source{{Name: "a.c", Text: []byte(text)}}
	prog, err := c.Parse(sources, load)
	if err != nil {
		t.Fatal(err)
	}
	r, err := oracle.Check(t.Context(), prog, oracle.Options{Tool: tool, AnalyzerTimeout: 2 * time.Minute}.On(sources, load))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheLogOfEvaAsClaims(t *testing.T) {
	const log = `[eva] unit0.c:1: Frama_C_show_each_value: {0}, {4}, [0..8],0%4
[eva] unit0.c:1: 
  Frama_C_show_each_value:
  {1}, {5}, {-1; 18446744073709551615}
[eva] unit0.c:1: Frama_C_show_each_value: {0}, {6}, [--..3]
[eva] unit0.c:1: Frama_C_show_each_out_of_bounds: {0}, {7}, {0}
[eva:alarm] /work/unit1.c:8: Warning: 
  signed overflow. assert x + 1 ≤ 2147483647;
`
	const end = "[eva] done for function main\n"
	for text, want := range map[string]string{
		log + end: "[a.c:7: out-of-bounds b.h:8: overflow] a.c:4 0, 4, 8; a.c:6 -9223372036854775808..3; b.h:5 -1, 18446744073709551615; ",
		log:       "does not say that the analysis ended",
		log + "[eva] a.c:1: Frama_C_show_each_value: {0}, {4; 5}, {0}\n" + end:                                         "cannot be read",
		log + "[eva:alarm] unit0.c:2: Warning: function memcpy: precondition 'valid_dest' got status unknown.\n" + end: "a.c:2: out-of-bounds",
		log + "[eva:alarm] unit0.c:2: Warning: pointer comparison. assert p < q;\n" + end:                              "no error here: pointer comparison",
	} {
		log, err := parseEva(command.Result{Output: []byte(text)}, []string{"a.c", "b.h"})
		got := fmt.Sprint(err)
		if err == nil {
			claims := &log.claims
			claims.Normalize()
			got = fmt.Sprint(log.doubts, claims.Findings, " ")
			for _, o := range claims.Observations {
				got += fmt.Sprintf("%s %s; ", o.Location, o.Ranges)
			}
		}
		if !strings.Contains(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestAnAdapterSaysWhatItLacks(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for _, tool := range []oracle.Tool{Eva(), Goblint()} {
		if r := check(t, tool, "int main(void) {}"); r.Failure == nil || !strings.Contains(r.Failure.Message, "is not on the PATH") {
			t.Errorf("%s: %s", tool.Name, r.Text())
		}
		if r := check(t, tool, "#include <rt.h>\nTHREADS(t, 1, 2) {}"); r.Failure != nil || r.Verdict != oracle.Inconclusive {
			t.Errorf("%s: %s", tool.Name, r.Text())
		}
	}
}
