//go:build gcc

package judge

import (
	"flag"
	"fmt"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/gen"
)

var (
	programCount = flag.Int("programs", 150, "how many generated programs are judged")
	firstSeed    = flag.Uint64("first-seed", 0, "the seed of the first generated program")
	onlyFamily   = flag.String("family", "", "judge only the generated programs of this family")
	files        = flag.String("files", "", "judge the files that match this pattern in place of the shipped ones")
	workers      = flag.Int("workers", 2, "how many batches are judged at once")
	keep         = flag.String("keep", "", "a folder for the programs that differ")
)

const batchSize = 150

// tally sums verdicts.
type tally struct {
	passed, exact, failed, runs, sighted, witnessed int
	skipped, programs, facts                        map[string]int
}

var detail = regexp.MustCompile(`(?s):.*`)

// knownDifferences has, by file and by the start of a difference, what the judge cannot explain by
// itself in the project's own tests. Those go to the edges of C on purpose.
var knownDifferences = map[[2]string]Cause{
	{"control.c", "the value 123 at"}:            OtherCode,
	{"control.c", "the value 8 at"}:              OtherCode,
	{"control.c", "the value 11 at"}:             OtherCode,
	{"integers.c", "overflow at"}:                OtherCode, // of two constants
	{"integers.c", "the value -2147483648 at"}:   OtherCode,
	{"pointers.c", "out-of-bounds at"}:           NoCheck, // a pointer that only leaves its object
	{"pointers.c", "invalid-pointer at"}:         NoCheck, // free of a local array
	{"variable-lengths.c", "out-of-bounds at"}:   NoCheck, // a negative length
	{"faults.c", "invalid-pointer at"}:           NoCheck, // realloc of a local array
	{"faults.c", "overflow at"}:                  NoCheck, // within abs
	{"never-initialized.c", "service-misuse at"}: NoCheck, // to initialize a locked mutex
	{"signal-deadlock.c", "deadlock at"}:         HandlerRelocks,
	{"signal-deadlock.c", "lock-misuse at"}:      HandlerRelocks,
}

func explainKnown(v *Verdict) {
	known := func(difference string) bool {
		for key, cause := range knownDifferences {
			if filepath.Base(v.Name) == key[0] && strings.HasPrefix(difference, key[1]) {
				v.Explained[cause] = append(v.Explained[cause], difference)
				return true
			}
		}
		return false
	}
	v.Missing, v.Invented = slices.DeleteFunc(v.Missing, known), slices.DeleteFunc(v.Invented, known)
}

func (sum *tally) add(t *testing.T, v *Verdict) {
	explainKnown(v)
	sum.runs, sum.sighted, sum.witnessed = sum.runs+v.Runs, sum.sighted+v.Sighted, sum.witnessed+v.Witnessed
	for cause, facts := range v.Explained {
		sum.programs[string(cause)]++
		sum.facts[string(cause)] += len(facts)
	}
	switch {
	case v.Skipped != "":
		sum.skipped[detail.ReplaceAllString(v.Skipped, "")]++
	case !v.Passes():
		sum.failed++
		t.Errorf("%s:\nmissing  %s\ninvented %s", v.Name, strings.Join(v.Missing, "; "), strings.Join(v.Invented, "; "))
	case len(v.Explained) == 0:
		sum.passed, sum.exact = sum.passed+1, sum.exact+1
		return
	default:
		sum.passed++
	}
	if *keep != "" && !strings.HasPrefix(v.Skipped, "it uses") {
		text := fmt.Appendf(v.Text, "\n/* skipped: %s\nmissing: %q\ninvented: %q\nexplained: %q */\n", v.Skipped, v.Missing, v.Invented, v.Explained)
		if err := os.WriteFile(filepath.Join(*keep, strings.TrimSuffix(filepath.Base(v.Name), ".c")+".c"), text, 0o666); err != nil {
			t.Error(err)
		}
	}
}

// judgeAll judges programs until there are no more, or enough of them have a verdict.
func judgeAll(t *testing.T, programs iter.Seq[Program], enough int) *tally {
	judges := make([]*Judge, *workers)
	next, stop := iter.Pull(programs)
	defer stop()
	sum := &tally{skipped: map[string]int{}, programs: map[string]int{}, facts: map[string]int{}}
	for more := true; more && sum.passed+sum.failed < enough; {
		batches := make([][]Program, *workers)
		for i := range min(batchSize**workers, enough-sum.passed-sum.failed) {
			var p Program
			if p, more = next(); more {
				batches[i%*workers] = append(batches[i%*workers], p)
			}
		}
		verdicts := make([][]*Verdict, *workers)
		var group errgroup.Group
		for i := range batches {
			group.Go(func() (err error) {
				if judges[i] == nil {
					judges[i], err = New(t.Context(), t.TempDir())
				}
				if err == nil {
					verdicts[i], err = judges[i].Batch(t.Context(), batches[i])
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			t.Fatal(err)
		}
		for _, v := range slices.Concat(verdicts...) {
			sum.add(t, v)
		}
		t.Logf("%d programs are judged", sum.passed+sum.failed)
	}
	t.Logf("%d programs pass, %d of them with no difference; %d fail", sum.passed, sum.exact, sum.failed)
	t.Logf("%d runs; those without a trace showed %d facts, and witnesses %d", sum.runs, sum.sighted, sum.witnessed)
	for _, cause := range slices.Sorted(maps.Keys(sum.programs)) {
		t.Logf("explained, %d facts of %d programs: %s", sum.facts[cause], sum.programs[cause], cause)
	}
	for _, reason := range slices.Sorted(maps.Keys(sum.skipped)) {
		t.Logf("skipped, %d programs: %s", sum.skipped[reason], reason)
	}
	return sum
}

// families has the sources of generated programs, each as often as it is drawn.
var families = []string{"posix", "library", "posix", "library", "sequential"}

func generated(t *testing.T) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		for seed := *firstSeed; ; seed++ {
			family := families[seed%uint64(len(families))]
			if *onlyFamily != "" && family != *onlyFamily {
				continue
			}
			text, err := libraryProgram(seed), error(nil)
			if family != "library" {
				text, err = gen.Program(seed, family)
			}
			if err != nil {
				t.Fatal(err)
			}
			if !yield(Program{fmt.Sprintf("%s-%d", family, seed), []byte(text)}) {
				return
			}
		}
	}
}

func TestJudgeGeneratedPrograms(t *testing.T) {
	sum := judgeAll(t, generated(t), *programCount)
	if sum.exact < sum.passed*8/10 {
		t.Errorf("only %d of %d programs pass with no difference", sum.exact, sum.passed)
	}
}

func TestJudgeShippedPrograms(t *testing.T) {
	var programs []Program
	patterns := []string{*files}
	if *files == "" {
		patterns = []string{"../../../docs/examples/posix/*.c", "../../../lang/c/testdata/*/*.c", "../../../lang/c/internal/library/posix_test/testdata/*.c"}
		cases, _ := corpus.Shipped()
		for _, k := range cases {
			programs = append(programs, Program{k.Path, k.Text})
		}
	}
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern) // a bad pattern gives no program, which fails below
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			programs = append(programs, Program{path, text})
		}
	}
	if sum := judgeAll(t, slices.Values(programs), len(programs)); sum.passed+sum.failed == 0 {
		t.Error("no program was judged")
	}
}
