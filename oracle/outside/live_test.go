//go:build eva || goblint

package outside

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// plainRun is how a tool's author would run it on a file.
type plainRun struct {
	command []string
	// ended is in the output of any run, and alarm in that of one that suspects an error.
	ended, alarm *regexp.Regexp
}

// confirmShipped shows each shipped bug of a tool without the adapter and the explorer: the
// file fails when gcc has built it, and the tool has no alarm. Then the adapter must agree.
func confirmShipped(t *testing.T, tool oracle.Tool, plain plainRun) {
	version, err := tool.Version(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	cases, _ := corpus.Shipped()
	cases = slices.DeleteFunc(cases, func(k *corpus.Case) bool { return k.Origin.Analyzer != tool.Name || k.Origin.AnalyzerVersion == "" })
	if len(cases) == 0 {
		t.Fatal("no case is shipped")
	}
	for _, k := range cases {
		t.Run(k.Origin.File, func(t *testing.T) {
			dir, args := t.TempDir(), strings.Fields(strings.ReplaceAll(k.Origin.AnalyzerArgs, "'", ""))
			if err := os.WriteFile(filepath.Join(dir, "case.c"), k.Text, 0o666); err != nil {
				t.Fatal(err)
			}
			// No run shows that a value is unset. There, the ground is C11 6.2.4p6.
			if kind := k.Facts.Findings[0].Kind; kind != report.Uninitialized && !failsNatively(t, dir, kind) {
				t.Error("it does not fail when gcc has built it")
			}
			output, err := runIn(t, dir, slices.Concat(plain.command, args, []string{"case.c"})...)
			if err != nil || !plain.ended.MatchString(output) {
				t.Fatalf("%v\n%s", err, output)
			}
			missed := !plain.alarm.MatchString(output)
			if sameRelease := strings.HasPrefix(strings.TrimLeft(version, "tags/v"), strings.TrimLeft(k.Origin.AnalyzerVersion, "tags/v")); !missed && sameRelease {
				t.Errorf("the tool has an alarm:\n%s", output)
			} else if !missed {
				t.Skipf("%s has an alarm, which %s lacked", version, k.Origin.AnalyzerVersion)
			}
			if r, err := k.Replay(t.Context(), oracle.Options{Tool: tool.With(args)}); err != nil || r.Verdict != oracle.Unsound {
				t.Errorf("through the adapter: %v, %+v", err, r)
			}
		})
	}
}

// failsNatively tries several runs, since threads may come in either order.
func failsNatively(t *testing.T, dir string, kind report.Kind) bool {
	sanitizer, sign := "undefined", map[report.Kind]string{report.Assertion: "Assertion", report.Overflow: "cannot be represented"}[kind]
	if kind == report.DataRace {
		sanitizer, sign = "thread", "ThreadSanitizer: data race"
	}
	if output, err := runIn(t, dir, "gcc", "-pthread", "-fsanitize="+sanitizer, "case.c"); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for range 50 {
		if output, _ := runIn(t, dir, "./a.out"); sign != "" && strings.Contains(output, sign) {
			return true
		}
	}
	return false
}

func runIn(t *testing.T, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	return string(output), err
}

// fits checks a tool on generated programs, whatever it misses: it fails on none, and declines
// under 5%. Program i gets the i-th of the options.
func fits(t *testing.T, tool oracle.Tool, profile string, programs int, options [][]string) {
	subset, err := gen.Restrict(tool.Features)
	if err != nil {
		t.Fatal(err)
	}
	load := c.Options{Scheduler: tool.Semantics.Scheduler, Grain: tool.Semantics.Grain, DataModel: tool.Semantics.DataModel}
	verdicts := map[oracle.Verdict]int{}
	for i := range programs {
		text, err := subset.Program(uint64(i), profile)
		if err != nil {
			t.Fatal(err)
		}
		r := checkUnder(t, tool.With(options[i%len(options)]), text, load)
		if verdicts[r.Verdict]++; r.Failure != nil {
			t.Errorf("%s, seed %d, %q: %v", profile, i, options[i%len(options)], r.Failure)
		}
	}
	if t.Log(profile, verdicts); verdicts[oracle.Inconclusive]*20 >= programs {
		t.Errorf("%s: %d of %d programs are inconclusive", profile, verdicts[oracle.Inconclusive], programs)
	}
}
