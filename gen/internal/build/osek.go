package build

import (
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// osekSystem is an OSEK application. It is planned before any code is written,
// and its OIL text last, from what the code turned out to use.
type osekSystem struct {
	*builder
	tasks, isrs []*osekRoutine
	resources   []string
	hooks       []string
	// timer is an alarm or a schedule table, and objects the OIL text that it needs.
	timer   string
	objects []string
	endless bool // whether tasks may loop, or chain back
	// current is the task or ISR being written; nil in a hook or a callback.
	current *osekRoutine
}

type osekRoutine struct {
	name                  string
	priority, activations int
	category              int // of an ISR; 0 for a task
	autostart, requested  bool
	nonPreemptive         bool
	extended, internal    bool
	resources             []string
}

func writeOSEK(b *builder) {
	s := planOSEK(b)
	b.swarm([]feature{
		{40, b.enableArithmetic},
		{45, b.enableBranches},
		{15, b.enableLoops},
		{20, b.enableInputs},
		{20, b.enableChecks},
		{15, b.enableExits},
		{12, b.enableArrays},
		{10, b.enableStructs},
		{15, func() { b.enableCalls(1, 2) }},
		{15, func() { b.enableIdioms(1) }},
	})
	s.enableServices()
	s.write()
}

func planOSEK(b *builder) *osekSystem {
	b.includes = append(b.includes, "os.h")
	b.semantics.Scheduler = lang.FIFO
	if b.chance(25) {
		b.semantics.Grain = lang.Statement
	}
	s := &osekSystem{builder: b, endless: b.chance(15)}
	priorities, ties := []int{1, 2, 3, 4}, b.chance(35)
	for i := range pick(b, []int{2, 2, 3}) {
		t := &osekRoutine{name: fmt.Sprint("t", i), priority: take(b, &priorities), activations: 1, autostart: i == 0 || b.chance(30)}
		if ties && i > 0 && b.chance(55) {
			t.priority = pick(b, s.tasks).priority
		}
		s.tasks = append(s.tasks, t)
	}
	b.swarm([]feature{
		{35, s.planEvents},
		{20, s.planActivations},
		{25, func() { pick(b, s.tasks).nonPreemptive = true }},
		{15, func() { s.tasks[0].internal, s.tasks[len(s.tasks)-1].internal = true, true }},
		{40, s.planISRs},
		{60, s.planResources},
		{40, s.planTimer},
		{16, func() { s.hooks = []string{b.oneOf("PreTaskHook", "PostTaskHook", "ErrorHook", "StartupHook")} }},
	})
	b.mayRepeat = s.endless || len(s.isrs) > 0 || s.timer != ""
	return s
}

func (s *osekSystem) planEvents() {
	t := pick(s.builder, s.tasks)
	t.extended, t.autostart = true, true
}

func (s *osekSystem) planActivations() {
	if t := s.tasks[len(s.tasks)-1]; !t.extended {
		t.activations = 2
	}
}

func (s *osekSystem) planISRs() {
	for i := range pick(s.builder, []int{1, 1, 1, 2}) {
		s.isrs = append(s.isrs, &osekRoutine{name: fmt.Sprint("irq", i), priority: s.between(1, 2), category: pick(s.builder, []int{2, 2, 2, 1})})
	}
}

func (s *osekSystem) planResources() {
	for i := range s.between(1, 2) {
		name := fmt.Sprint("r", i)
		s.resources = append(s.resources, name)
		for _, r := range slices.Concat(s.tasks, s.isrs) {
			if r.category != 1 && s.chance(65) {
				r.resources = append(r.resources, name)
			}
		}
	}
	if s.chance(25) {
		t := pick(s.builder, s.tasks)
		t.resources = append(t.resources, "RES_SCHEDULER")
	}
}

func (s *osekSystem) write() {
	budget := max(3, 7-len(s.tasks)-len(s.isrs)+s.below(2))
	var definitions []string
	for _, r := range s.isrs {
		s.current = r
		definitions = append(definitions, s.handler("ISR("+r.name+")", r.category == 1))
	}
	for i, t := range s.tasks {
		s.current = t
		start := scope{repeats: s.mayRepeat, exits: []string{"TerminateTask()"}}
		definitions = append(definitions, s.define("TASK("+t.name+")", &function{budget: s.between(2, budget)}, start, func() { s.taskBody(i) }))
	}
	s.current = nil
	if s.timer == osekCallback {
		definitions = append(definitions, s.handler("ALARMCALLBACK(ring)", true))
	}
	for _, hook := range s.hooks {
		heading := "void " + hook + "(void)"
		if hook == "ErrorHook" {
			heading = "void ErrorHook(StatusType status)"
		}
		definitions = append(definitions, s.handler(heading, true))
	}
	s.entries = append([]string{s.oil()}, definitions...)
}

// handler defines a short function that the kernel calls.
func (s *osekSystem) handler(heading string, noServices bool) string {
	start := scope{repeats: true, noSleep: true, noLock: noServices, exits: []string{"return"}}
	return s.define(heading, &function{budget: s.between(1, 2)}, start, s.rest)
}

func (s *osekSystem) taskBody(i int) {
	// Each task sees to it that the next has a way to start.
	var next *osekRoutine
	if i+1 < len(s.tasks) && !s.tasks[i+1].autostart && !s.tasks[i+1].requested {
		next = s.tasks[i+1]
	}
	s.upTo(s.below(3))
	if next != nil && s.chance(80) {
		s.activate(next)
	}
	s.rest()
	if !s.fn.observes && s.chance(65) {
		s.observation()
	}
	switch {
	case next != nil && !next.requested:
		s.call("ChainTask", next.name)
	case s.endless && s.chance(50):
		s.call("ChainTask", pick(s.builder, s.tasks).name)
	}
	s.call("TerminateTask")
}
