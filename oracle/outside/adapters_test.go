package outside

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
)

func check(t *testing.T, tool oracle.Tool, text string) *oracle.Result {
	t.Helper()
	sources := []c.Source{{Name: "a.c", Text: []byte(text)}}
	prog, err := c.Parse(sources, c.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, err := oracle.Check(t.Context(), prog, oracle.Options{Tool: tool}.On(sources, c.Options{}))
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
		log + "[eva] a.c:1: Frama_C_show_each_value: {0}, {4; 5}, {0}\n" + end:            "cannot be read",
		log + "[eva:alarm] unit0.c:2: Warning: pointer comparison. assert p < q;\n" + end: "no error here: pointer comparison",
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

const racy = `#include <rt.h>
#include <pthread.h>
int x;
void *run(void *arg) { x = 1; return 0; }
int main(void) {
    pthread_t t;
    pthread_create(&t, 0, run, 0);
    observe(x);
    assert(t == 0);
}
`

// The stand-in writes messages in the form that Goblint's source gives them.
func TestGoblintsMessagesAsClaims(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	t.Setenv("KEPT", filepath.Join(dir, "kept.c"))
	script := "#!/bin/sh\n[ \"$1\" = --version ] && exec echo Goblint version: 2.3.0\nwhile [ \"$1\" != -o ]; do shift; done\nprintf %s \"$MESSAGES\" > \"$2\"\ncp \"$3\" \"$KEPT\"\n"
	if err := os.WriteFile(filepath.Join(dir, "goblint"), []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	piece := func(line int) string {
		return fmt.Sprintf(`{"loc": {"file": "/x/%s", "line": %d, "column": 1, "byte": 9}, "text": "t", "context": null}`, goblintFile, line)
	}
	message := func(category, severity, multipiece string) string {
		return fmt.Sprintf(`{"tags": [{"Category": [%q]}, {"CWE": 1}], "severity": %q, "multipiece": %s}`, category, severity, multipiece)
	}
	race := message("Race", "Warning", `{"group_text": "x", "group_loc": null, "pieces": [`+piece(4)+","+piece(8)+"]}")
	rest := message("Assert", "Error", piece(9)) + "," + message("Assert", "Warning", piece(probeLine)) + ","
	for messages, want := range map[string]string{
		rest + message("Assert", "Warning", piece(probeLine+1)) + "," + race: "sound []",
		rest + message("Assert", "Success", piece(probeLine+1)) + "," + race: "unsound [a.c:8: observes 1]",
		rest + message("Assert", "Warning", piece(probeLine+1)):              "unsound [a.c:4: data-race on x with a.c:8]",
		message("Unsound", "Info", piece(4)):                                 "inconclusive []",
	} {
		t.Setenv("MESSAGES", `{"files": {}, "messages": [`+messages+"]}")
		if r := check(t, Goblint(), racy); fmt.Sprint(r.Verdict, " ", r.Misses) != want || r.Failure != nil {
			t.Errorf("want %s, got\n%s", want, r.Text())
		}
	}
	given, _ := os.ReadFile(os.Getenv("KEPT"))
	if want := "#line 10000001\n__goblint_check(sc_seen != 1);\n#line 8\n(void)0; });\n    __goblint_assert(!!(t == 0));"; !strings.Contains(string(given), want) {
		t.Errorf("Goblint was given\n%s", given)
	}
}
