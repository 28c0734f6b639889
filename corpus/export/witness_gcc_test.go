//go:build gcc

package export

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
)

var buildCommand = regexp.MustCompile(`(?m)^   gcc (.*)`)

// runWitness builds a witness as its first comment says, and gives what it prints.
func runWitness(t *testing.T, f File) (output string, err error) {
	t.Helper()
	dir := save(t, []File{f})
	gcc := exec.CommandContext(t.Context(), "gcc", strings.Fields(string(buildCommand.FindSubmatch(f.Text)[1]))...)
	gcc.Dir = dir
	if output, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", f.Name, err, output)
	}
	printed, err := exec.CommandContext(t.Context(), filepath.Join(dir, "witness")).CombinedOutput()
	return string(printed), err
}

var witnessCases = map[string]string{
	"priorities": `#include <rt.h>
int level; CEILING_MUTEX(m, 2);
INTERRUPT(tick, 3) { level = 5; }
THREADS(worker, 1, 2) {
    lock(m);
    level = instance();
    observe(10 / (level - 5));
    unlock(m);
}`,
	"deadlock": "#include <pthread.h>\n" + threads("pthread_mutex_t a, b;",
		"pthread_mutex_lock(&a);\npthread_mutex_lock(&b);\npthread_mutex_unlock(&b);\npthread_mutex_unlock(&a);",
		"pthread_mutex_lock(&b);\npthread_mutex_lock(&a);\npthread_mutex_unlock(&a);\npthread_mutex_unlock(&b);"),
	"wake-up": headers + threads(waiting, "pthread_mutex_lock(&m);\nif (!ready) pthread_cond_wait(&c, &m);\nassert(ready);\npthread_mutex_unlock(&m);",
		"pthread_mutex_lock(&m);\nready = 1;\npthread_cond_signal(&c);\npthread_mutex_unlock(&m);"),
	"signal": headers + "volatile sig_atomic_t got;\nvoid on(int n) { got = n; }\nint main(void) {\nsignal(SIGUSR2, on);\npause();\nassert(got != SIGUSR2);\n}",
	"heap":   "// soundcheck: --data-model lp64\n" + headers + threads("int *block, seen;", "if (block)\nseen = block[1];", "int *own = calloc(2, 4);\nblock = own;\nfree(own);"),
	// The program has names of the library's and the runtime's for its own, and a header.
	"names": `#include "scale.h"
int read, write, SC; _Bool ready(void);
static int fork(int n) { return n + 1; }
int main(void) {
    if (ready()) write = scale(fork(read) + START);
}`,
}

func TestWitnessesShowTheirFacts(t *testing.T) {
	dir := save(t, []File{{"scale.h", []byte("#pragma once\nstatic int scale(int n) {\n    return n * 2000000000;\n}\n")}})
	for name, text := range witnessCases {
		source := c.Source{Name: filepath.Join(dir, name+".c"), Text: []byte(text)}
		files, _, err := Witnesses(t.Context(), source, c.Options{Define: []string{"START"}}, explore.Options{MaxActivations: 1})
		if must(t, err); len(files) == 0 {
			t.Errorf("%s has no witness", name)
		}
		for _, f := range files {
			output, err := runWitness(t, f)
			if err != nil || !strings.HasSuffix(output, "witness: shown\n") || strings.Contains(output, "attempt 2") {
				t.Errorf("%s: %v\n%.600s", f.Name, err, output)
			}
			if name == "names" && !strings.Contains(output, "scale.h:3: overflow") {
				t.Errorf("%s lacks the header's line:\n%s", f.Name, output)
			}
		}
	}
}

// A witness is no recording: once the program is corrected, it shows nothing.
func TestWitnessesFailOnACorrectedProgram(t *testing.T) {
	text := headers + threads("int n;", "n++;", "n++;") + "\n"
	files, _, err := Witnesses(t.Context(), c.Source{Name: "a.c", Text: []byte(text)}, c.Options{}, explore.Options{})
	must(t, err)
	files[0].Text = bytes.Replace(files[0].Text, []byte("\nint n;\n"), []byte("\n_Atomic int n;\n"), 1)
	if output, err := runWitness(t, files[0]); err == nil || !strings.HasSuffix(output, "witness: not shown\n") {
		t.Errorf("got %v\n%s", err, output)
	}
}
