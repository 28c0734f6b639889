package outside

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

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

// standInGoblint puts a script on the PATH that writes $MESSAGES in Goblint's form. It returns
// the file in which it notes each question about its version.
func standInGoblint(t *testing.T, version string) (asked string) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	t.Setenv("MESSAGES", "")
	script := `#!/bin/sh
if [ "$1" = --version ]; then echo asked >> "$0.asked"; printf 'Goblint version: ` + version + `\nCil version: 2.0.3\n'; exit; fi
while [ "$1" != -o ]; do shift; done
printf '{"files": {}, "messages": [%s]}' "$MESSAGES" > "$2"
`
	if err := os.WriteFile(filepath.Join(dir, "goblint"), []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "goblint.asked")
}

func TestGoblintsMessagesAsClaims(t *testing.T) {
	standInGoblint(t, "2.3.0 (b2a1c0)")
	piece := func(line, endLine int) string {
		return fmt.Sprintf(`{"loc": {"file": "/x/%s", "line": %d, "column": 1, "endLine": %d}, "text": "t", "context": null}`, goblintFile, line, endLine)
	}
	message := func(category, severity, multipiece string) string {
		return fmt.Sprintf(`{"tags": [{"Category": [%q]}, {"CWE": 1}], "severity": %q, "multipiece": %s}`, category, severity, multipiece)
	}
	probe := func(i int, severity string) string {
		return message("Assert", severity, piece(probeLine+i, probeLine+i))
	}
	race := message("Race", "Warning", `{"group_text": "x", "group_loc": null, "pieces": [`+piece(4, 4)+","+piece(8, 8)+"]}")
	failed, unsound := message("Assert", "Error", piece(8, 9)), message("Unsound", "Info", piece(4, 4))
	for _, test := range []struct {
		messages []string
		want     string
	}{
		{[]string{failed, probe(0, "Warning"), probe(1, "Warning"), race}, "sound"},
		{[]string{failed, probe(0, "Warning"), probe(1, "Success"), probe(1, "Error"), race, unsound}, "sound"},
		{[]string{failed, probe(0, "Warning"), probe(1, "Success"), race}, "unsound: this line never observes 1"},
		{[]string{failed, probe(0, "Success"), probe(1, "Success"), race}, "unsound: this line never observes 0..1"},
		{[]string{failed, race}, "unsound: this line never runs"},
		{[]string{failed, probe(0, "Warning"), probe(1, "Warning")}, "unsound: no data-race between these lines"},
		{[]string{unsound}, "inconclusive"},
	} {
		t.Setenv("MESSAGES", strings.Join(test.messages, ","))
		r := check(t, Goblint(), racy)
		got := string(r.Verdict)
		for _, m := range r.Misses {
			got += ": " + m.Claim
		}
		isValue := func(a oracle.FalseAlarm) bool { return a.Kind == report.Observations }
		if got != test.want || r.Failure != nil || slices.ContainsFunc(r.FalseAlarms, isValue) {
			t.Errorf("want %s, got\n%s", test.want, r.Text())
		}
	}
}

func TestGoblintIsHeldOnlyToTheChecksOfItsRelease(t *testing.T) {
	for version, want := range map[string]oracle.Verdict{
		"2.3.0 (b2a1c0)": oracle.Sound, "tags/v2.6.0-0-g1a2b": oracle.Unsound, "2.10.1": oracle.Unsound, "heads/master-0-g1a2b": oracle.Sound,
	} {
		asked, tool := standInGoblint(t, version), Goblint()
		for _, tool := range []oracle.Tool{tool, tool.With(tool.Variations[0])} {
			if r := check(t, tool, "int zero;\nint main(void) { return 1 / zero; }"); r.Verdict != want {
				t.Errorf("%s: %s", version, r.Text())
			}
		}
		got, err := tool.Version(t.Context())
		if questions, _ := os.ReadFile(asked); got != version || err != nil || string(questions) != "asked\n" {
			t.Errorf("%s: got %q, %v after %q", version, got, err, questions)
		}
	}
}

func TestARunOfGoblintCanBeRepeated(t *testing.T) {
	standInGoblint(t, "2.3.0")
	in := oracle.Input{Sources: []c.Source{{Name: "a.c", Text: []byte(`#include <rt.h>
#include <pthread.h>
pthread_key_t key;
pthread_barrier_t alone;
int main(void) {
    pthread_key_create(&key, 0), pthread_barrier_init(&alone, 0, 1);
    observe(1), assert(1);
}
`)}}}
	var runs []oracle.Run
	in.Ran = func(run oracle.Run) { runs = append(runs, run) }
	var err error
	if in.Program, err = c.Parse(in.Sources, in.Load); err != nil {
		t.Fatal(err)
	}
	if _, err := Goblint("--enable", "x").Analyze(t.Context(), in); err != nil || len(runs) != 1 {
		t.Fatal(err, runs)
	}
	if got := strings.Join(runs[0].Command, " "); !strings.HasSuffix(got, "--enable x --set goblint-dir work --set result json-messages -o messages.json program.c") {
		t.Errorf("the command is %s", got)
	}
	for _, want := range []string{
		"#define _GNU_SOURCE\n", "((void)(&alone, 0, 1), __VERIFIER_nondet_int());",
		"#line 10000000\n__goblint_check(sc_seen != 1);\n#line 7\n(void)0; }), __goblint_assert(!!(1));",
	} {
		if file := runs[0].Files[0]; file.Name != "program.c" || !strings.Contains(string(file.Text), want) {
			t.Errorf("%s lacks %q:\n%s", file.Name, want, file.Text)
		}
	}
}

func TestGoblintsWarningOfAnUnsignedWrapIsNoAlarm(t *testing.T) {
	standInGoblint(t, "2.3.0")
	for text, want := range map[string]oracle.Verdict{"Signed": oracle.Sound, "Unsigned": oracle.Unsound} {
		t.Setenv("MESSAGES", `{"tags": [{"Category": ["Integer", "Overflow"]}], "severity": "Warning",
			"multipiece": {"loc": {"file": "program.c", "line": 2}, "text": "`+text+` integer overflow"}}`)
		if r := check(t, Goblint(), "int most = 2147483647;\nint main(void) { return most + 1; }"); r.Verdict != want {
			t.Errorf("%s: %s", text, r.Text())
		}
	}
}
