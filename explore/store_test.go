package explore_test

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
)

// sizable has races, a deadlock, values and an unreached line, a memory that is kept as
// a tree, and tens of thousands of states.
const sizable = `#include <rt.h>
int n, wide[100];
MUTEX(m[2]);
THREADS(t, 1, 2) {
    for (int me = instance();;) {
        n = (n + 1) % 7;
        wide[90 * me] = n / 3;
        if (n != 5) continue;
        lock(m[me]);
        lock(m[!me]);
        observe(wide[0] + wide[90]);
        if (n > 7)
            n = 0;
        unlock(m[0]);
        unlock(m[1]);
    }
}
INTERRUPT(tick, 2) { wide[50] = (wide[50] + nondet(0, 1)) % 2; }
`

func TestTheReportIsTheSameForAnyWorkersAndMemory(t *testing.T) {
	prog := parse(t, sizable, c.Options{})
	for _, budget := range []int64{0, 9000} {
		want := run(t, prog, explore.Options{Explain: true, MaxStates: budget})
		if budget == 0 && (want.States < 20_000 || len(want.Unreached) != 1) {
			t.Fatalf("the program has %d states, and %v is unreached", want.States, want.Unreached)
		}
		for _, o := range []explore.Options{{Workers: 2}, {Workers: 7}, {MaxMemory: 512 << 10}, {Workers: 3, MaxMemory: 1 << 20}} {
			if o.Explain, o.MaxStates = true, budget; !reflect.DeepEqual(run(t, prog, o), want) {
				t.Errorf("%+v gives another report", o)
			}
		}
	}
}

func TestStatesWithVeryManySuccessorsAreAllExpanded(t *testing.T) {
	prog := parse(t, lines("int x, y;", "THREAD(a, 1) { x = nondet(0, 199); yield(); y = nondet(0, 1999) / 1000; }",
		"THREAD(b, 1) { observe(200 * y + x); }"), c.Options{Grain: "statement"})
	one, three := run(t, prog, explore.Options{}), run(t, prog, explore.Options{Workers: 3})
	if got := facts(one); !slices.Equal(got, []string{"line 4: 0..399"}) || !one.Complete || !reflect.DeepEqual(one, three) {
		t.Errorf("%s\n%s", one.Text(), three.Text())
	}
}

func TestASearchThatIsStoppedAndResumedEndsAsAnUnbrokenOne(t *testing.T) {
	prog, random := parse(t, sizable, c.Options{}), rand.New(rand.NewPCG(1, 1))
	want := run(t, prog, explore.Options{Explain: true})
	o := explore.Options{Store: filepath.Join(t.TempDir(), "new"), Resume: true}
	for round := 0; o.MaxStates < want.States*3/4; round++ {
		o.MaxStates += 1 + random.Int64N(want.States/4)
		o.Workers, o.MaxMemory = 1+round%3, []int64{0, 512 << 10, 256 << 10}[round%3]
		if r := run(t, prog, o); r.States != o.MaxStates || r.Complete {
			t.Fatalf("a budget of %d gave %d states", o.MaxStates, r.States)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	o.MaxStates, o.Explain, o.Progress = 0, true, func(int64) { cancel() }
	if r, err := explore.Run(ctx, prog, o); err != nil || r.Complete {
		t.Fatalf("an interrupted search gave %v", err)
	}
	// The second time, it has finished already.
	for o.Progress = nil; o.Workers < 5; o.Workers += 2 {
		if got := run(t, prog, o); !reflect.DeepEqual(got, want) {
			t.Fatalf("got\n%s\nwant\n%s", got.Text(), want.Text())
		}
	}
	o.Resume = false
	if got := facts(run(t, parse(t, lines("THREAD(t, 1) { observe(4); }"), c.Options{}), o)); !slices.Equal(got, []string{"line 2: 4"}) {
		t.Errorf("a new search in the folder gave %q", got)
	}
}

func TestAStoreOfAnotherSearchIsRefusedAndKept(t *testing.T) {
	prog, o := parse(t, sizable, c.Options{}), explore.Options{Store: t.TempDir(), MaxStates: 3000}
	run(t, prog, o)
	for _, test := range []struct {
		problem, text string
		load          c.Options
		o             explore.Options
	}{
		{"has not finished: go on with --resume", sizable, c.Options{}, explore.Options{}},
		{"another program", strings.Replace(sizable, "% 7", "% 6", 1), c.Options{}, explore.Options{Resume: true}},
		{"another program", "\n" + sizable, c.Options{}, explore.Options{Resume: true}},
		{"another program", strings.Replace(sizable, "int n,", "int n = 1,", 1), c.Options{}, explore.Options{Resume: true}},
		{"other options: --scheduler realtime", sizable, c.Options{Scheduler: "fifo"}, explore.Options{Resume: true}},
		{"--no-reduce", sizable, c.Options{}, explore.Options{Resume: true, NoReduce: true}},
		{"--max-activations 2", sizable, c.Options{}, explore.Options{Resume: true, MaxActivations: 2}},
	} {
		test.o.Store = o.Store
		if _, err := explore.Run(t.Context(), parse(t, test.text, test.load), test.o); err == nil || !strings.Contains(err.Error(), test.problem) {
			t.Errorf("got %v, want %q", err, test.problem)
		}
	}
	// The search is still there: it is past this budget.
	if o.Resume, o.MaxStates = true, 1; run(t, parse(t, sizable, c.Options{}), o).States != 3000 {
		t.Error("the search was lost")
	}
}

// Such a name would come back changed, and each finding would then be listed twice.
func TestAFileNameThatACheckpointCannotHoldIsRefused(t *testing.T) {
	for name, refused := range map[string]bool{"caf\xe9.c": true, "café.c": false} {
		prog, err := c.Parse([]c.Source{{Name: name, Text: []byte(sizable)}}, c.Options{})
		if err != nil {
			t.Fatal(err)
		}
		_, err = explore.Run(t.Context(), prog, explore.Options{Store: t.TempDir(), MaxStates: 1})
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "not UTF-8") {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

func TestADamagedStoreIsRefused(t *testing.T) {
	prog := parse(t, sizable, c.Options{})
	for _, pattern := range []string{"checkpoint.json", "states/*.vlog"} {
		o := explore.Options{Store: t.TempDir(), MaxStates: 3000, Resume: true}
		run(t, prog, o)
		paths, _ := filepath.Glob(filepath.Join(o.Store, pattern))
		for _, path := range paths {
			data, err := os.ReadFile(path)
			for i := 60; i < len(data); i += 500 {
				data[i] ^= 1
			}
			if err != nil || os.WriteFile(path, data, 0o600) != nil {
				t.Fatal(path, err)
			}
		}
		o.MaxStates = 0
		if _, err := explore.Run(t.Context(), prog, o); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: got %v", pattern, err)
		}
	}
}

func TestATemporaryStoreIsRemoved(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	used := false
	run(t, parse(t, sizable, c.Options{}), explore.Options{MaxMemory: 512 << 10, Progress: func(int64) {
		entries, _ := os.ReadDir(temporary)
		used = used || len(entries) > 0
	}})
	if entries, err := os.ReadDir(temporary); !used || len(entries) > 0 || err != nil {
		t.Errorf("used is %v, and %v is left (%v)", used, entries, err)
	}
}

func TestAStoreServesOneSearchAtATime(t *testing.T) {
	prog, o := parse(t, counting, c.Options{}), explore.Options{MaxStates: 200, Store: t.TempDir(), Resume: true}
	var second error
	first := o
	first.Progress = func(int64) { _, second = explore.Run(t.Context(), prog, o) }
	if run(t, prog, first); second == nil || !strings.Contains(second.Error(), o.Store+": it is in use") {
		t.Errorf("a second search at once gave %v", second)
	}
}

func TestAFolderThatIsNoStoreIsLeftAlone(t *testing.T) {
	for name, test := range map[string]struct{ text, problem string }{
		"notes.txt": {"mine", "not empty"},
		"FORMAT":    {"soundcheck state store, format 2\n", `format "2"`},
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, name), []byte(test.text), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := explore.Run(t.Context(), parse(t, counting, c.Options{}), explore.Options{Store: dir, MaxStates: 1})
		entries, _ := os.ReadDir(dir)
		if err == nil || !strings.Contains(err.Error(), test.problem) || len(entries) != 1 {
			t.Errorf("with %s: %v, leaving %v", name, err, entries)
		}
	}
}
