package modular

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/meetings"
	"github.com/soundcheck/soundcheck/report"
)

// maxCycleSteps bounds the search for cycles within one component.
const maxCycleSteps = 10_000

// waitSite is where a thread may wait: a node of the blocking graph of Miné
// 2017, section 5, which is extended to joins and to unknown mutexes.
type waitSite struct {
	thread *thread
	part   *partition
	at     report.Location
	locks  bool
	sleeps bool   // on a channel, having left its atomic section
	timed  bool   // it lends its priority, but is in no deadlock
	mutex  *mutex // nil if it is unknown
	joins  []*thread
	// transition is nil unless the rules are Paired.
	transition *transition
}

// noteWait accounts for a thread that may block in p, if that matters at this point.
func (in *interpreter) noteWait(p *partition, at point, e *transition) {
	if at.wait == nil || !in.recording {
		return
	}
	w := *at.wait
	w.thread, w.part, w.mutex, w.transition = in.thread, p, at.mutex, e
	w.locks, w.sleeps = at.action == meetings.Lock, at.action == meetings.Sleep
	if w.locks && !in.thread.isInit() { // it may lend its priority to the owner
		in.stake(&in.orAny(w.mutex).waiters, p)
	}
	key := waitKey{w.thread, w.part, w.at, w.mutex, e}
	if w.timed || w.locks && in.round.locks[key] {
		return
	}
	in.round.locks[key] = in.round.locks[key] || w.locks
	in.round.waits = append(in.round.waits, w)
}

type waitKey struct {
	thread     *thread
	part       *partition
	at         report.Location
	mutex      *mutex
	transition *transition
}

// needs reports whether w may wait for a mutex that is owned in p.
func (w *waitSite) needs(p *partition) bool {
	return w.locks && (p.vague || w.mutex == nil && len(p.held) > 0 || p.holds(w.mutex))
}

// coexist reports whether two threads can be at the two sites at once.
func (a *analysis) coexist(w, v *waitSite) bool {
	return (w.thread != v.thread || w.thread.many) && !w.part.sharesMutex(&v.part.schedule) && a.discipline.waitTogether(w, v)
}

func (a *analysis) waitsFor(w, v *waitSite) bool {
	return slices.Contains(w.joins, v.thread) && (w == v || a.coexist(w, v)) || w.needs(v.part) && a.coexist(w, v)
}

func deadlock(sites []*waitSite) report.Finding {
	var waits []report.Wait
	for _, w := range sites {
		if wait := (report.Wait{Thread: w.thread.name, Location: w.at}); !slices.Contains(waits, wait) {
			waits = append(waits, wait)
		}
	}
	return report.NewDeadlock(waits)
}

func (a *analysis) deadlocks() (findings []report.Finding) {
	var all, sites []*waitSite
	for i := range a.round.waits {
		w := &a.round.waits[i]
		all = append(all, w)
		// Nothing ends a wait within an atomic section or Init, or for a dead owner.
		if w.part.atomic > 0 && !w.part.alone && !w.sleeps || w.thread.isInit() && !w.locks || slices.ContainsFunc(a.round.abandoned, w.needs) {
			findings = append(findings, deadlock([]*waitSite{w}))
		}
		if len(w.part.held) > 0 || w.part.vague || w.thread.creator != nil || a.looseJoins { // else nobody waits for it
			sites = append(sites, w)
		}
	}
	if a.round.stranded && len(all) > 0 {
		return []report.Finding{deadlock(all)} // whether a Wake will come is not analyzed
	}
	for _, component := range a.components(sites) {
		cycles, ok := a.simpleCycles(component)
		if !ok {
			cycles = [][]*waitSite{component}
		}
		for _, cycle := range cycles {
			findings = append(findings, deadlock(cycle))
		}
	}
	return findings
}

// components returns the strongly connected components of the blocking graph
// that have a cycle, by Tarjan's algorithm.
func (a *analysis) components(sites []*waitSite) (found [][]*waitSite) {
	var stack []*waitSite
	low := map[*waitSite]int{}
	finished := len(sites) + 1
	var visit func(w *waitSite)
	visit = func(w *waitSite) {
		a.poll()
		stack = append(stack, w)
		depth := len(stack)
		low[w] = depth
		for _, v := range sites {
			if a.waitsFor(w, v) {
				if low[v] == 0 {
					visit(v)
				}
				low[w] = min(low[w], low[v])
			}
		}
		if low[w] < depth {
			return
		}
		component := slices.Clone(stack[depth-1:])
		for _, v := range component {
			low[v] = finished
		}
		if stack = stack[:depth-1]; len(component) > 1 || a.waitsFor(w, w) {
			found = append(found, component)
		}
	}
	for _, w := range sites {
		if low[w] == 0 {
			visit(w)
		}
	}
	return found
}

// simpleCycles lists the acceptable cycles of a component: those whose threads
// can all be at their sites at once. It fails if there are too many, or if a
// real cycle could pass one site twice, as with joins and unknown mutexes.
func (a *analysis) simpleCycles(component []*waitSite) (cycles [][]*waitSite, ok bool) {
	if slices.ContainsFunc(component, func(w *waitSite) bool { return w.mutex == nil || w.part.vague || len(w.part.held) == 0 }) {
		return nil, false
	}
	steps := 0
	var extend func(path, candidates []*waitSite)
	extend = func(path, candidates []*waitSite) {
		last := path[len(path)-1]
		if a.waitsFor(last, path[0]) {
			cycles = append(cycles, slices.Clone(path))
		}
		for _, v := range candidates {
			if steps < maxCycleSteps && a.waitsFor(last, v) && !slices.ContainsFunc(path, func(w *waitSite) bool { return !a.coexist(w, v) }) {
				steps++
				extend(append(path, v), candidates)
			}
		}
	}
	for i, first := range component {
		extend([]*waitSite{first}, component[i+1:])
	}
	return cycles, steps < maxCycleSteps
}
