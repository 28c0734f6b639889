package faulty_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"testing"
	"time"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/faulty"
)

func TestTheShippedCorpusCatchesEveryFault(t *testing.T) {
	cases, damage := corpus.Shipped()
	if len(damage) > 0 || len(faulty.All()) < 30 {
		t.Fatalf("%d faults, damaged cases: %v", len(faulty.All()), damage)
	}
	for _, analyzer := range faulty.All() {
		// The case that was kept for a fault is the quickest to try.
		if i := slices.IndexFunc(cases, func(k *corpus.Case) bool { return k.Origin.Analyzer == analyzer.Name }); i > 0 {
			cases[0], cases[i] = cases[i], cases[0]
		}
		if !slices.ContainsFunc(cases, func(k *corpus.Case) bool {
			r, err := k.Replay(t.Context(), oracle.Options{Analyzer: analyzer})
			if err != nil || r.Failure != nil {
				t.Fatalf("%s on %s: %v %v", analyzer.Name, k.Path, err, r)
			}
			return r.Verdict == oracle.Unsound
		}) {
			t.Errorf("no case catches %s", analyzer.Name)
		}
	}
}

// Each file of testdata has the name of a fault, and is after a public report of it.
func TestAReportedTriggerShowsItsFault(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.c")
	if err != nil || len(paths) != 15 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		i := slices.IndexFunc(faulty.All(), func(a abstract.Analyzer) bool { return filepath.ToSlash(path) == "testdata/"+a.Name+".c" })
		prog, err := c.Load([]string{path}, c.Options{})
		if err != nil || i < 0 {
			t.Fatalf("%s: fault %d, %v", path, i, err)
		}
		for analyzer, want := range map[*abstract.Analyzer]oracle.Verdict{&faulty.All()[i]: oracle.Unsound, new(abstract.Default()): oracle.Sound} {
			if r, err := oracle.Check(t.Context(), prog, oracle.Options{Analyzer: *analyzer}); err != nil || r.Verdict != want {
				t.Errorf("%s on %s: want %s, got %v %v", analyzer.Name, path, want, r.Text(), err)
			}
		}
	}
}

var (
	keep  = flag.String("keep", "", "have BenchmarkPower add the smallest case of each fault to this corpus")
	only  = flag.String("faults", "", "have BenchmarkPower try only the faults that match this expression")
	seeds = flag.Uint64("seeds", 5, "how many campaigns BenchmarkPower runs for each fault")
	most  = flag.Int64("programs", 10_000, "how many programs each of them may take")
)

// catch is how a campaign first caught a fault. If it did not, bug is nil.
type catch struct {
	programs int64
	seconds  float64
	bug      *oracle.Bug
}

func firstCatch(b *testing.B, analyzer abstract.Analyzer, seed uint64) (c catch) {
	began := time.Now()
	summary, err := oracle.Fuzz(b.Context(), oracle.Campaign{
		Options: oracle.Options{Analyzer: analyzer}, Seed: seed, Profile: "mixed", Programs: *most, FailFast: true,
		Progress: func(n oracle.Counts) { c.programs, c.seconds = n.Programs, time.Since(began).Seconds() },
	})
	if err != nil || summary.Failed > 0 {
		b.Fatalf("%s: %v %v", analyzer.Name, err, summary)
	}
	if len(summary.Bugs) > 0 {
		c.bug = &summary.Bugs[0]
	}
	return c
}

// BenchmarkPower prints, for each fault and five seeds, the programs and seconds
// to the first catch and the lines of its case. No campaign knows the fault.
func BenchmarkPower(b *testing.B) {
	defer debug.SetGCPercent(debug.SetGCPercent(800)) // as the fuzz command does
	var seconds []float64
	var longest, uncaught int
	for b.Loop() {
		for _, analyzer := range faulty.All() {
			if !regexp.MustCompile(*only).MatchString(analyzer.Name) {
				continue
			}
			var smallest *oracle.Bug
			fmt.Printf("%-44s", analyzer.Name)
			for seed := range *seeds {
				c := firstCatch(b, analyzer, seed+1)
				if seconds = append(seconds, c.seconds); c.bug == nil {
					uncaught++
					fmt.Printf(" | %5d not caught", c.programs)
					continue
				}
				if longest = max(longest, c.bug.Lines()); smallest == nil || c.bug.Lines() < smallest.Lines() {
					smallest = c.bug
				}
				fmt.Printf(" | %5d %5.1fs %2dL", c.programs, c.seconds, c.bug.Lines())
			}
			if fmt.Println(); *keep != "" && smallest != nil {
				store(b, analyzer.Name, smallest)
			}
		}
	}
	slices.Sort(seconds)
	b.ReportMetric(seconds[len(seconds)/2], "median-s")
	b.ReportMetric(seconds[len(seconds)-1], "max-s")
	b.ReportMetric(float64(longest), "max-lines")
	b.ReportMetric(float64(uncaught), "uncaught")
}

func store(b *testing.B, analyzer string, bug *oracle.Bug) {
	folder, err := corpus.Open(*keep)
	if err == nil {
		_, err = folder.Add(bug.Sources[0].Text, bug.Facts, corpus.Origin{
			Signature: bug.Signature, Analyzer: analyzer, Generator: fmt.Sprintf("soundcheck gen --seed %d --profile mixed", bug.Seed),
		})
	}
	if err != nil {
		b.Fatal(err)
	}
}
