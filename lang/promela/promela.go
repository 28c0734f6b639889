// Package promela writes a program as a model for SPIN, which then finds the
// errors and the observed values that the explorer should find too. For that to
// be a second opinion, the model has its own arithmetic and its own scheduler,
// in arithmetic.pml and kernel.pml.
//
// A model is exact. A program that it cannot express exactly is refused.
package promela

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

var (
	//go:embed arithmetic.pml
	arithmetic string
	//go:embed kernel.pml
	kernel string
)

// Past these limits a program is refused. SPIN and the C compiler would need
// minutes for it, before any search.
const (
	maxLines     = 20_000
	maxElements  = 4096 // of one variable
	maxStateSize = 1 << 20
	maxMutexes   = 1024
)

// Error says what cannot be exported, and where.
type Error struct {
	Pos   lang.Pos
	Cause string
}

func (e *Error) Error() string {
	text := "cannot export to Promela: " + e.Cause
	if e.Pos.File == "" {
		return text
	}
	return e.Pos.String() + ": " + text
}

// refuse ends the export. Export recovers the panic.
func refuse(pos lang.Pos, format string, args ...any) {
	panic(&Error{pos, fmt.Sprintf(format, args...)})
}

// Export returns the model of prog, or an *Error. Its first comment says how to
// run it. sources holds the text of files, by their names in positions, to quote
// in comments; any may be missing.
func Export(prog *lang.Program, sources map[string]string) (text string, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			err = cause
		default:
			panic(cause)
		}
	}()
	m := &model{prog: prog, files: newFiles(sources), statics: map[*lang.Object]*variable{}, mutexes: map[mutex]int{}}
	m.listThreads()
	m.checkSemantics()
	var processes strings.Builder
	for _, t := range m.threads {
		processes.WriteString(m.process(t))
	}
	return strings.Join([]string{m.header(), arithmetic, kernel, m.globals(), processes.String() + m.scheduler()}, "\n"), nil
}

// model is what the processes of one export share.
type model struct {
	prog    *lang.Program
	files   *files
	threads []thread
	pids    int // the instances of all threads
	statics map[*lang.Object]*variable
	ordered []*variable // the statics, by first use
	mutexes map[mutex]int
	// lines and stateSize measure the model so far. The size is an upper bound.
	lines, stateSize int
}

// thread is a declared thread, or main. Its instances have the pids from first.
type thread struct {
	*lang.Thread
	first int
	main  bool
}

func (m *model) listThreads() {
	add := func(t *lang.Thread, main bool) {
		m.threads = append(m.threads, thread{t, m.pids, main})
		if m.pids += t.Instances; !main && m.pids > lang.MaxThreads {
			refuse(t.Pos, "too many threads to export: the limit is %d", lang.MaxThreads)
		}
	}
	for _, t := range m.prog.Threads {
		if t.Start != lang.AtBoot && (t.Start != lang.AsInterrupt || t.MayEndOwning) {
			refuse(t.Pos, "%s is neither a thread nor an interrupt of <rt.h>", t.Name)
		}
		add(t, false)
	}
	if f := m.prog.Init; f != nil {
		add(&lang.Thread{Name: f.Name, Pos: f.Pos, Func: f, Instances: 1}, true)
	}
	if m.pids == 0 {
		refuse(lang.Pos{}, "the program has no thread")
	}
}

// policy is what the kernel needs to know of a scheduler.
type policy struct{ priorities, queues, cooperative int }

func policyOf(s lang.Scheduler) (p policy, known bool) {
	p, known = map[lang.Scheduler]policy{
		lang.Interleave: {}, lang.Realtime: {1, 0, 0}, lang.FIFO: {1, 1, 0}, lang.Cooperative: {1, 1, 1},
	}[s]
	return p, known
}

func (m *model) checkSemantics() {
	s, file := m.prog.Semantics, lang.Pos{File: m.threads[0].Pos.File}
	_, known := policyOf(s.Scheduler)
	switch {
	case !known:
		refuse(file, "the scheduler %q has no model", s.Scheduler)
	case s.Grain != lang.Access && s.Grain != lang.Statement:
		refuse(file, "the grain %q has no model", s.Grain)
	case s.Memory.Weak():
		refuse(file, "weak memory (--memory %s) has no model", s.Memory)
	case s.UnsetIsInput:
		refuse(file, "--uninitialized any has no model")
	}
}

// grow counts bytes of the state.
func (m *model) grow(pos lang.Pos, bytes int) {
	if m.stateSize += bytes; m.stateSize > maxStateSize {
		refuse(pos, "the variables pass the limit of %d KiB", maxStateSize>>10)
	}
}
