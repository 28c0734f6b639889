package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/explore"
)

// search holds the explorer's flags.
type search struct {
	maxStates, maxActivations, maxBuffer, workers count
	maxMemory                                     memoryLimit
	noReduce, resume, bugsFirst                   bool
	store                                         string
	explain                                       bool
}

// budgetFlags declares the flags that decide what an exploration finds.
func budgetFlags(flags *pflag.FlagSet, maxStates count, usage string) *search {
	s := &search{maxStates: maxStates}
	flags.Var(&s.maxStates, "max-states", usage)
	flags.Var(&s.maxActivations, "max-activations", "start each interrupt at most this often (default: no limit)")
	flags.Var(&s.maxBuffer, "max-buffer", "the stores that a buffer holds under tso and pso (default: 8)")
	flags.BoolVar(&s.noReduce, "no-reduce", false, "use the plain search, with no state-space reduction")
	return s
}

// searchFlags declares the flags of a command that explores a given program.
func searchFlags(flags *pflag.FlagSet) *search {
	s := budgetFlags(flags, 0, "stop after this many states (default: no limit)")
	s.explain = true
	flags.Var(&s.maxMemory, "max-memory", "use at most this much memory, and put other states on disk (default: 2GiB)")
	return s
}

// largeSearchFlags declares those of a command that makes just one search.
func largeSearchFlags(flags *pflag.FlagSet) *search {
	s := searchFlags(flags)
	flags.Var(&s.workers, "workers", "search on this many cores (default: all)")
	flags.StringVar(&s.store, "store", "", "keep the states in `DIR`, so that the search can be resumed")
	flags.BoolVar(&s.resume, "resume", false, "go on with the search in --store")
	flags.BoolVar(&s.bugsFirst, "bugs-first", false, "only try executions with random priorities; the result is never complete")
	return s
}

func (s *search) validate() error {
	switch {
	case s.resume && s.store == "":
		return errors.New("--resume needs --store DIR, the folder of the search")
	case s.bugsFirst && s.store != "":
		return errors.New("--bugs-first keeps no states, and so takes no --store")
	case s.workers > explore.MaxWorkers:
		return fmt.Errorf("--workers: the limit is %d", explore.MaxWorkers)
	}
	return nil
}

func (s *search) options(con *console) explore.Options {
	return explore.Options{
		MaxStates:      int64(s.maxStates),
		MaxMemory:      int64(s.maxMemory.size),
		MaxActivations: s.maxActivations.int(),
		MaxBuffer:      s.maxBuffer.int(),
		NoReduce:       s.noReduce,
		BugsFirst:      s.bugsFirst,
		Store:          s.store,
		Resume:         s.resume,
		Explain:        s.explain,
		Notice:         func(text string) { con.warn("%s", text) },
		Progress: func(states int64) {
			s.maxMemory.searching.Store(true)
			con.progress("exploring: %d states", states)
		},
	}
}

const (
	// The tables of a search hold no pointers, so that collecting them often is cheap.
	searchGCPercent   = 40
	analysisGCPercent = 100

	// unmanaged is the memory that Go's runtime does not count: the program's code,
	// and the files that a store has mapped.
	unmanaged = 44 << 20
	// minMemory is the least cap that the process can keep to.
	minMemory = 192 << 20
	// minHeap keeps the collector from running all the time under a smaller one.
	minHeap = 64 << 20
)

// capped returns the options of the one search of this process, which it sets up to
// stay within --max-memory as a whole. The program must have been loaded.
func (s *search) capped(con *console, gcPercent int) explore.Options {
	o := s.options(con)
	o.Workers = cmp.Or(s.workers.int(), min(runtime.GOMAXPROCS(0), explore.MaxWorkers))
	limit := cmp.Or(o.MaxMemory, explore.DefaultMaxMemory)
	if limit < minMemory {
		con.warn("--max-memory is below %d MiB, so the process as a whole may take more", minMemory>>20)
	}
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(gcPercent)
		debug.SetMemoryLimit(heapFor(limit))
	}
	var used runtime.MemStats
	runtime.ReadMemStats(&used)
	// A tenth is for the garbage between collections.
	o.MaxMemory = max(limit-limit/10-unmanaged/2-int64(used.HeapAlloc), limit-limit/2)
	return o
}
