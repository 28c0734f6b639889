// Package posix_test holds the models of POSIX to the facts of small programs.
package posix_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// A comment "// want A; B" lists the kinds of finding at its line, and then the
// values observed there. A line with no such comment has no fact.
func TestProgramsHaveTheFactsThatTheyState(t *testing.T) {
	for _, pattern := range []string{"testdata/*.c", "../../../../../docs/examples/posix/*.c"} {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Errorf("%s matches nothing: %v", pattern, err)
		}
		for _, path := range paths {
			for _, model := range []lang.DataModel{lang.ILP32, lang.LP64} {
				t.Run(filepath.Base(path)+" "+string(model), func(t *testing.T) {
					t.Parallel()
					checkFile(t, path, model)
				})
			}
		}
	}
}

func checkFile(t *testing.T, path string, model lang.DataModel) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	prog, err := c.Load([]string{path}, c.Options{DataModel: model})
	if err != nil {
		t.Fatal(err)
	}
	claims, err := abstract.Default().Analyze(t.Context(), prog)
	if err != nil {
		t.Fatal(err)
	}
	if claims.Complete == strings.Contains(string(text), "The analyzer gives up") {
		t.Errorf("the analysis has complete %v: %q", claims.Complete, claims.Reasons)
	}
	for _, plain := range []bool{false, true} {
		facts, err := explore.Run(t.Context(), prog, explore.Options{NoReduce: plain, MaxStates: 500_000})
		if err != nil {
			t.Fatal(err)
		}
		checkFacts(t, facts, path, string(text))
		for _, f := range facts.Findings {
			if err := explore.Replay(t.Context(), prog, f); err != nil {
				t.Errorf("%s: %v\n%s", f, err, report.TraceText(f.Trace, 0))
			}
		}
		result := oracle.Compare(facts, claims)
		if len(result.Misses) > 0 || len(result.FalseAlarms) > 0 && strings.Contains(string(text), "The analyzer is exact") {
			t.Error(result.Text())
		}
	}
}

func checkFacts(t *testing.T, facts *report.Report, path, text string) {
	t.Helper()
	got := map[int][]string{}
	for _, f := range facts.Findings {
		if f.File != path {
			t.Errorf("a finding lies outside the program: %s", f)
		} else if !slices.Contains(got[f.Line], string(f.Kind)) {
			got[f.Line] = append(got[f.Line], string(f.Kind))
		}
	}
	for _, o := range facts.Observations {
		got[o.Line] = append(got[o.Line], o.Ranges.String())
	}
	complete := true
	for i, line := range strings.Split(text, "\n") {
		_, want, _ := strings.Cut(line, "// want ")
		if want == "incomplete" {
			complete = false
		} else if have := strings.Join(got[i+1], "; "); have != want {
			t.Errorf("line %d has %q: %s", i+1, have, line)
		}
	}
	if facts.Complete != complete {
		t.Errorf("complete is %v: %q", facts.Complete, facts.Reasons)
	}
}

func parse(body string) (*lang.Program, error) {
	return c.Parse([]c.Source{{Name: "a.c", Text: []byte("#include <pthread.h>\n#include <signal.h>\n" + body)}}, c.Options{})
}

// What is not modelled must never give a complete result.
func TestGapsAreRefusedOrCut(t *testing.T) {
	if _, err := parse("int main(void) { pthread_mutex_consistent(0); }"); err == nil || !strings.Contains(err.Error(), "a.c:3") {
		t.Errorf("a robust mutex gives %v", err)
	}
	for reason, body := range map[string]string{
		"real-time signals": "int main(void) { raise(SIGRTMIN); }",
		"other processes":   "int main(void) { kill(5, SIGINT); }",
		"glibc's expansion": "void __pthread_register_cancel(void *); int main(void) { __pthread_register_cancel(0); }",
		"the process 0":     "int main(void) { sched_getscheduler(5); }",
		"signal handler":    "void h(int n) { pthread_exit(0); } int main(void) { signal(SIGINT, h); }",
		"SA_NODEFER":        "void h(int n) {} int main(void) { sigaction(SIGINT, &(struct sigaction){.sa_handler = h, .sa_flags = SA_NODEFER}, 0); }",
		"asynchronous":      "int main(void) { pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, 0); pthread_cancel(pthread_self()); }",
		"carry a value":     "int main(void) { sigqueue(0, SIGINT, (union sigval){1}); }",
		"4 read locks": `pthread_rwlock_t l;
			int main(void) { for (int i = 0; i < 10; i++) i < 5 ? pthread_rwlock_rdlock(&l) : pthread_rwlock_unlock(&l); }`,
	} {
		prog, err := parse(body)
		if err != nil {
			t.Fatal(err)
		}
		facts, err := explore.Run(t.Context(), prog, explore.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if facts.Complete || !strings.Contains(strings.Join(facts.Reasons, "\n"), reason) {
			t.Errorf("want a cut for %q, got %q", reason, facts.Reasons)
		}
	}
}

func TestTheMendedExampleHasNoFinding(t *testing.T) {
	prog, err := c.Load([]string{"../../../../../docs/examples/posix/logger.c"}, c.Options{Define: []string{"FIXED"}})
	if err != nil {
		t.Fatal(err)
	}
	facts, err := explore.Run(t.Context(), prog, explore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !facts.Complete || len(facts.Findings) > 0 {
		t.Errorf("incomplete for %q, with %v", facts.Reasons, facts.Findings)
	}
}

func TestEachHeaderStandsAloneAndWithTheOthers(t *testing.T) {
	var all string
	check := func(text string) {
		if _, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text + "int main(void) {}")}}, c.Options{}); err != nil {
			t.Error(err)
		}
	}
	for name := range strings.FieldsSeq(`errno pthread sched semaphore signal time unistd threads wchar wctype uchar stdint stdio stdlib
		getopt poll dirent syslog termios fenv err sysexits fcntl arpa/inet netinet/in netinet/tcp sys/errno sys/ioctl sys/mman sys/param
		sys/poll sys/resource sys/select sys/socket sys/stat sys/time sys/types sys/uio sys/un sys/wait`) {
		include := "#include <" + name + ".h>\n"
		all += include
		check(include)
	}
	check(all)
}
