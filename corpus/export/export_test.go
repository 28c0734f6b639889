package export

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, files []File) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for _, f := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, f.Name)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, f.Name), f.Text, 0o666))
	}
	return dir
}

// readBack explores a file on disk, as a user would.
func readBack(t *testing.T, path string) *report.Report {
	t.Helper()
	prog, err := c.Load([]string{path}, c.Options{})
	must(t, err)
	facts, err := explore.Run(t.Context(), prog, explore.Options{})
	must(t, err)
	if !facts.Complete {
		t.Fatalf("%s: %s", path, facts.Reasons)
	}
	return facts
}

// summary gives facts without their files, and perhaps without their lines.
func summary(r *report.Report, lines bool) string {
	var facts []string
	for _, f := range r.Findings {
		if lines {
			facts = append(facts, strings.ReplaceAll(f.String(), f.File, ""))
		} else if f.Kind != report.Deadlock { // main waits too, in an export
			facts = append(facts, string(f.Kind)+" "+f.Variable)
		}
	}
	slices.Sort(facts)
	for _, o := range r.Observations {
		if facts = append(facts, o.Ranges.String()); lines {
			facts = append(facts, fmt.Sprint(o.Line))
		}
	}
	return strings.Join(facts, "; ")
}

// checkFiles holds what an export states against its C files, as they are read back.
func checkFiles(t *testing.T, dir string, files []File) {
	for _, f := range files {
		if name, ok := strings.CutSuffix(f.Name, ".facts.json"); ok {
			stated, err := report.Parse(f.Text)
			must(t, err)
			if got, want := summary(readBack(t, filepath.Join(dir, name+".c")), true), summary(stated, true); got != want {
				t.Errorf("%s:\nread back %s\nstated    %s", name, got, want)
			}
		} else if name, ok := strings.CutSuffix(f.Name, ".yml"); ok {
			facts := readBack(t, filepath.Join(dir, name+".c"))
			for _, p := range properties {
				if strings.Contains(string(f.Text), fmt.Sprintf("%s.prp\n    expected_verdict: %t", p.name, has(facts, p.kind))) {
					t.Errorf("%s: the verdict for %s is wrong", name, p.name)
				}
			}
			if strings.Contains(name, "-value") && !has(facts, report.Assertion) {
				t.Errorf("%s: the value does not occur", name)
			}
		}
	}
}

// exportShipped calls check for each of the first cases that the format takes. An
// export that can keep a case's semantics must also keep its facts.
func exportShipped(t *testing.T, format Format, limit int, states int64, check func(dir string, files []File)) {
	cases, _ := corpus.Shipped()
	exported, compared := 0, 0
	for i := 0; i < len(cases) && exported < limit; i++ {
		k := cases[i]
		files, err := Case(t.Context(), format, k.Path, k.Text, explore.Options{MaxStates: states})
		if err != nil {
			if strings.Contains(err.Error(), "not valid") {
				t.Errorf("%s: %v", k.Path, err)
			}
			continue
		}
		exported++
		dir := save(t, files)
		checkFiles(t, dir, files)
		check(dir, files)
		if format != POSIX && format != OSEK || uses(k.Text, declarations...) && (format == OSEK || has(k.Facts, report.LockMisuse)) {
			continue
		}
		if facts := readBack(t, filepath.Join(dir, files[0].Name)); facts.Semantics == k.Facts.Semantics {
			if compared++; summary(facts, false) != summary(k.Facts, false) {
				t.Errorf("%s:\nexported %s\noriginal %s", k.Path, summary(facts, false), summary(k.Facts, false))
			}
		}
	}
	t.Logf("%s: %d of %d cases exported, %d of them compared with the original", format, exported, len(cases), compared)
	if exported == 0 {
		t.Errorf("%s: nothing was exported", format)
	}
}

func TestExportsAreReadBackWithTheSameFacts(t *testing.T) {
	for _, format := range []Format{POSIX, OSEK, SVCOMP} {
		exportShipped(t, format, 3, 100, func(string, []File) {})
	}
}

const hidden = `// soundcheck: --scheduler realtime
#include <rt.h>
int x;
THREAD(high, 2) {
    x = 1;
    x = 0;
}
THREAD(low, 1) {
    observe(x);
}
`

func TestFactsAreThoseOfTheNewScheduler(t *testing.T) {
	for format, wanted := range map[Format][]string{
		POSIX:   {"--scheduler interleave", `"data-race"`, "0,\n          1\n"},
		OSEK:    {"--scheduler fifo", "TASK high { PRIORITY = 2;", `"findings": []`, "0,\n          0\n"},
		SVCOMP:  {"properties:\n  - property_file: properties/no-data-race.prp\n    expected_verdict: false\n\n"},
		Goblint: {"x = 1; // RACE!", "seen = x; // RACE!", "(seen != 1) | nondet(0, 1)); // UNKNOWN!"},
	} {
		files, err := Case(t.Context(), format, "a/b'c.c", []byte(hidden), explore.Options{})
		must(t, err)
		all := fmt.Sprintf("%s", files)
		for _, text := range append(wanted, "{b_c.c ") {
			if !strings.Contains(all, text) {
				t.Errorf("%s lacks %q:\n%s", format, text, all)
			}
		}
	}
}

func TestAFactInTheOILTextNamesTheOILFile(t *testing.T) {
	cases, _ := corpus.Shipped()
	i := slices.IndexFunc(cases, func(k *corpus.Case) bool { return filepath.Base(k.Path) == "a96369de81d2793f.c" })
	files, err := Case(t.Context(), OSEK, "a", cases[i].Text, explore.Options{})
	must(t, err)
	if checkFiles(t, save(t, files), files); !strings.Contains(string(files[2].Text), `"file": "a.oil"`) {
		t.Errorf("got %s", files[2].Text)
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		format       Format
		code, reason string
	}{
		{POSIX, "atomic_begin(); atomic_end();", "POSIX has nothing like atomic_begin"},
		{OSEK, "yield();", "OSEK has nothing like yield"},
		{SVCOMP, "x = 1 / x;", "undefined (division-by-zero)"},
		{Goblint, "x = 1, observe(x);", "not a statement of its own"},
		{POSIX, "for (;;) { x++; observe(x); }", "incomplete"},
	} {
		text := strings.Replace(hidden, "observe(x);", test.code, 1)
		if _, err := Case(t.Context(), test.format, "a", []byte(text), explore.Options{MaxStates: 500}); err == nil || !strings.Contains(err.Error(), test.reason) {
			t.Errorf("%s: got %v, want %q", test.code, err, test.reason)
		}
	}
}

func TestEachExtremeValueIsATask(t *testing.T) {
	files, err := Case(t.Context(), SVCOMP, "a", []byte(strings.Replace(hidden, "int x;", "_Atomic int x;", 1)), explore.Options{})
	must(t, err)
	checkFiles(t, save(t, files), files)
	for _, check := range []string{"__VERIFIER_assert((x) != 0)", "__VERIFIER_assert((x) != 1)"} {
		if !strings.Contains(fmt.Sprintf("%s", files), check) {
			t.Errorf("no task has %s", check)
		}
	}
}
