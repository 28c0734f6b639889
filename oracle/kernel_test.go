//go:build kernel

package oracle_test

import (
	"flag"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
)

var kernelPrograms = flag.Int64("kernel.programs", 1000, "how many programs the test kernel must conform on")

// kernelRunner builds the test kernel once, and links each program with it.
func kernelRunner(t *testing.T) oracle.Runner {
	object := filepath.Join(t.TempDir(), "kernel.o")
	if out, err := exec.Command("cc", "-Wall", "-Werror", "-c", "-Iinternal/port/layer", "-o", object, "testdata/kernel.c").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("KERNEL", object)
	return oracle.Runner{Command: `cc -std=c99 -I"$SOUNDCHECK_DIR" -o {}.out {} "$KERNEL" && {}.out`}
}

func TestTheKernelConforms(t *testing.T) {
	r, err := oracle.ConformGenerated(t.Context(), oracle.Generated{Seed: 1, Programs: *kernelPrograms}, oracle.Side{}, kernelRunner(t), true)
	if err != nil {
		t.Fatal(err)
	}
	if t.Log(r.Text()); r.Verdict != oracle.Conforms || r.Programs != *kernelPrograms {
		t.Fail()
	}
}

func TestFaultyKernelsAreCaught(t *testing.T) {
	runner := kernelRunner(t)
	for _, fault := range []string{"restore", "chain", "tail", "unlock", "arrival", "ceiling-low", "ceiling-high"} {
		t.Run(fault, func(t *testing.T) {
			t.Setenv("KERNEL_FAULT", fault)
			r, err := oracle.ConformGenerated(t.Context(), oracle.Generated{Seed: 1, Programs: 1000}, oracle.Side{}, runner, true)
			if err != nil {
				t.Fatal(err)
			}
			lines := strings.Count(r.Program, "\n")
			if t.Logf("program %d, %d lines\n%s", r.Programs, lines, r.Text()); r.Verdict != oracle.Violates || lines > 25 {
				t.Fail()
			}
		})
	}
}

// Every call of the layer, under mutexes that Linux schedules as the model does.
func TestLinuxRunsTheWholeLayer(t *testing.T) {
	source := c.Source{Name: "a.c", Text: []byte(`#include <rt.h>
#include <assert.h>
int x; unsigned long long big;
MUTEX(m[2]); CEILING_MUTEX(high, 3);
int main(void) { big = -1; observe(big); }
INTERRUPT(irq, 4) { x = 1; }
THREADS(worker, 1, 2) {
    lock(m[instance()]); yield(); observe(islocked(m[0]) - 2); unlock(m[instance()]);
    mask(irq); atomic_begin(); x = nondet(2, 3); atomic_end(); unmask_all();
    lock(high); observe(islocked(high)); unlock(high);
    setpriority(2); assume(x != 3); assert(x != 1);
}
THREAD(waker, 3) { yield(); }
`)}
	for scheduler, want := range map[lang.Scheduler]oracle.ConformanceVerdict{lang.FIFO: oracle.Conforms, lang.Cooperative: oracle.Violates} {
		model := oracle.Side{Load: c.Options{Scheduler: scheduler}}
		r, err := oracle.ConformProgram(t.Context(), source, model, oracle.Runner{Linux: true, Runs: 200}, 1)
		if err != nil {
			t.Fatal(err)
		}
		if r.Verdict != want || r.Runs != 200 {
			t.Errorf("%s:\n%s", scheduler, r.Text())
		}
	}
}
