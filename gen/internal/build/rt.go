package build

import (
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// system is a program of <rt.h> threads. They are planned before any code is
// written, because that code names them and their priorities.
type system struct {
	*builder
	threads    []thread
	interrupts []thread
	endless    bool // whether threads may loop forever
	sleepy     bool // whether they may yield
	length     int  // statements for a thread, before the others are counted
	locks      locking
}

type thread struct {
	name      string
	priority  int
	instances int
}

func writeDefault(b *builder) {
	s := planSystem(b)
	s.enableScheduling()
	b.swarm([]feature{
		{45, b.enableArithmetic},
		{50, b.enableBranches},
		{25, b.enableLoops},
		{25, b.enableInputs},
		{25, b.enableChecks},
		{20, b.enableExits},
		{12, b.enableSwitch},
		{8, b.enableGoto},
		{20, b.enableArrays},
		{14, b.enableStructs},
		{20, b.enableIntegerTypes},
		{16, b.enableLimits},
		{5, b.enableUninitialized},
		{25, func() { b.enableCalls(b.between(1, 2), 2) }},
	})
	s.write()
}

func planSystem(b *builder) *system {
	b.richness = pick(b, []int{40, 100, 100, 140})
	if b.chance(15) {
		b.semantics.Scheduler = lang.Interleave
	}
	if b.chance(40) {
		b.semantics.Grain = lang.Statement
	}
	b.semantics.Handoff = b.chance(25)

	s := &system{builder: b, length: 11, endless: b.chance(22)}
	priorities, ties := []int{1, 2, 3, 4, 0}, b.chance(40)
	for i := range pick(b, []int{2, 2, 2, 3, 3, 3, 3, 4}) {
		t := thread{name: fmt.Sprint("t", i), priority: take(b, &priorities), instances: 1}
		if ties && i > 0 && b.chance(55) {
			t.priority = pick(b, s.threads).priority
		}
		s.threads = append(s.threads, t)
	}
	b.swarm([]feature{{25, s.planInterrupts}, {16, s.planInstances}})
	b.mayRepeat = s.endless || len(s.interrupts) > 0
	if b.raceFree = b.wantsRaceFree; b.raceFree { // an interrupt cannot wait for a mutex
		b.guard = &guard{name: "atomic", excludesAll: true, lockAPI: lockAPI{
			lock: func(string) { s.call("atomic_begin") }, unlock: func(string) { s.call("atomic_end") },
		}}
	}
	return s
}

// planInterrupts turns the last threads into interrupts. Most are above the
// threads; one that is not can start only while those sleep.
func (s *system) planInterrupts() {
	count := 1
	if len(s.threads) > 2 && s.chance(30) {
		count = 2
	}
	s.threads = s.threads[:len(s.threads)-count]
	for i := range count {
		s.interrupts = append(s.interrupts, thread{fmt.Sprint("irq", i), 6 - s.below(5), 1})
	}
}

func (s *system) planInstances() {
	if len(s.threads) > 2 {
		s.threads = s.threads[:len(s.threads)-1]
	}
	s.threads[s.below(len(s.threads))].instances = 2
	s.values.add(3, func() bool { return s.fn.instances > 1 }, func() string { return "instance()" })
}

// enableThreadIdiom takes the first mutex for the guard, if there are mutexes and threads to share them.
func (s *system) enableThreadIdiom() {
	if s.raceFree || len(s.threads) < 2 || len(s.locks.mutexes) == 0 {
		return
	}
	s.guard, s.parts = &guard{lockAPI: s.locks.lockAPI, name: s.locks.mutexes[0]}, make([][]func(), len(s.threads))
	s.length -= 3
	pick(s.builder, s.locks.threadIdioms())()
}

// write defines the threads, and sometimes a main.
func (s *system) write() {
	budget := s.budget()
	for i, t := range s.threads {
		s.defineThread(i, t, s.between(max(2, budget/2), budget))
	}
	for _, t := range s.interrupts {
		fn := &function{budget: s.between(1, min(3, budget))}
		start := scope{repeats: true, noSleep: !s.chance(10), exits: []string{"return"}}
		heading := fmt.Sprintf("INTERRUPT(%s, %d)", t.name, t.priority)
		s.entries = append(s.entries, s.define(heading, fn, start, s.rest))
	}
	// Code refers back to the constants before it, so the order of writing
	// would otherwise show in the order of the threads.
	if s.chance(50) {
		slices.Reverse(s.entries)
	}
	if s.chance(12) {
		s.defineMain(s.between(1, 2), scope{noSleep: true, noLock: true, protected: true}, s.rest)
	}
}

// budget is the most statements for one thread. The states are about the
// product of the lengths of the threads that can interleave freely.
func (s *system) budget() int {
	all := slices.Concat(s.threads, s.interrupts)
	load := len(s.interrupts)
	for i, t := range all {
		load += t.instances
		tied := slices.ContainsFunc(all[:i], func(u thread) bool { return u.priority == t.priority })
		if tied || t.instances > 1 || i > 0 && s.semantics.Scheduler == lang.Interleave {
			load++
		}
	}
	if s.endless {
		load++
	}
	return max(3, s.length-load)
}

func (s *system) defineThread(number int, t thread, budget int) {
	heading := fmt.Sprintf("THREAD(%s, %d)", t.name, t.priority)
	if t.instances > 1 {
		heading = fmt.Sprintf("THREADS(%s, %d, %d)", t.name, t.priority, t.instances)
	}
	fn := &function{budget: budget, instances: t.instances}
	s.entries = append(s.entries, s.define(heading, fn, scope{exits: []string{"return"}}, func() {
		// Unless it sleeps first, the highest thread sees only initial values.
		if s.sleepy && s.chance(25) {
			s.yield()
		}
		s.play(number)
		if s.endless && s.chance(55) {
			s.upTo(s.below(2))
			s.endlessLoop()
			return
		}
		s.rest()
		if !fn.observes && s.chance(65) {
			s.observation()
		}
	}))
}

func (b *builder) defineMain(budget int, start scope, write func()) {
	b.entries = append(b.entries, b.define("int main(void)", &function{budget: budget, result: true}, start, func() {
		write()
		b.line("return 0;")
	}))
}
