package corpus

import (
	"os"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/report"
)

func editRecord(t *testing.T, k *Case, from, to string) {
	t.Helper()
	data, err := os.ReadFile(recordPath(k.Path))
	if must(t, err); !strings.Contains(string(data), from) {
		t.Fatalf("no %q in\n%s", from, data)
	}
	must(t, os.WriteFile(recordPath(k.Path), []byte(strings.Replace(string(data), from, to, 1)), 0o666))
}

func compared(t *testing.T, folder *Corpus, o explore.Options) (*Case, Verification) {
	t.Helper()
	cases, _ := load(t, folder, 1, 0)
	v, err := cases[0].Compare(t.Context(), o)
	must(t, err)
	return cases[0], v
}

func TestACorrectedFactIsToldFromAnEditedOne(t *testing.T) {
	for _, edited := range []bool{false, true} {
		folder := open(t, t.TempDir())
		k := add(t, folder, racing(5))
		if edited {
			editRecord(t, k, "[5, 5]", "[6, 6]")
		} else {
			k.Facts.Findings = nil
			must(t, k.Update(k.Facts))
		}
		editRecord(t, k, `"signature"`, `"ticket": 7, "signature"`)
		editRecord(t, k, `"origin"`, `"note": "<mine>", "origin"`)
		k, v := compared(t, folder, explore.Options{})
		if len(v.Differences) == 0 || v.Edited != edited {
			t.Fatalf("edited is %v, and got %+v", edited, v)
		}
		must(t, k.Update(v.Facts))
		if k, v = compared(t, folder, explore.Options{}); len(v.Differences) > 0 || v.Edited || k.Origin.Signature != "a <b>" {
			t.Errorf("after the update: %+v, %+v", k, v)
		}
		editRecord(t, k, `"ticket": 7`, `"ticket": 8`)
		editRecord(t, k, `"note": "<mine>"`, `"note": 1`)
	}
}

func TestACutExplorationGivesNoFactsToStore(t *testing.T) {
	folder := open(t, t.TempDir())
	_, err := folder.Add(racing(5), &report.Report{Complete: true, Checked: report.Kinds(true)}, Origin{})
	must(t, err)
	if _, v := compared(t, folder, explore.Options{MaxStates: 2}); v.Facts != nil || v.Settled {
		t.Errorf("got %+v", v)
	}
}
