// Package machine is the exact semantics: from a state, given as bytes, it
// computes the states that one move leads to and the facts met on the way.
//
// A plain machine takes the steps of the semantics one by one. A reducing one
// leaves out states that cannot change any fact; docs/architecture.md says why.
package machine

import (
	"cmp"
	"math"
	"slices"

	"github.com/soundcheck/soundcheck/explore/internal/intern"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// Config sets a machine up.
type Config struct {
	Plain bool
	// IgnoreRaces saves the states that only serve to find races.
	IgnoreRaces bool
	// MaxActivations bounds the starts of each interrupt. 0 is no bound.
	MaxActivations int
	// MaxBuffer bounds each store buffer. 0 is DefaultMaxBuffer.
	MaxBuffer int
	// Rule, if set, replaces the program's scheduler.
	Rule Rule
	Sink Sink
	// Chunks numbers the parts of large memories. A state means the same to all
	// machines that share it. It must have no limit; if it is nil, one is made.
	Chunks *intern.Table
	// Watch, if set, is called often within a long move, with the bytes of large objects
	// that the move has taken. It may panic, after which a state must be loaded anew.
	Watch func(taken int64)
}

// Sink receives facts, each perhaps many times.
type Sink interface {
	// Finding is called once for a finding at given instructions. It has no
	// trace. For a race, victim is the interrupted thread; else it is -1.
	Finding(f report.Finding, victim int)
	// Observed is called for each value of an observe instruction.
	Observed(at report.Location, value report.Int)
	// Cut says that some executions are left out, and why.
	Cut(reason string)
}

// Move is one way to go on from a state.
type Move struct {
	Thread int      `json:"thread"`
	Kind   MoveKind `json:"kind"`
	// Choice picks among the alternatives that the move meets, from 0.
	Choice int `json:"choice"`
}

// MoveKind says what a move does.
type MoveKind uint8

// The kinds of move.
const (
	Run MoveKind = iota
	Wake
	WakeAndRun
	Start
	Dispatch
	Flush
)

// Machine holds one state at a time. It allocates nothing for a state once its
// buffers have grown, and serves one goroutine.
type Machine struct {
	prog         *lang.Program
	sink         Sink
	watch        func(taken int64)
	plain, races bool
	// eagerWakes is set if it matters when a sleeper that cannot run yet wakes.
	eagerWakes bool
	// blocksEarly is set if it cannot matter when a thread tries an owned mutex.
	blocksEarly    bool
	statements     bool // the grain is Statement
	weak           bool // stores are buffered
	maxActivations int
	maxBuffer      int
	policy         policy
	// A lap is this many turns of a loop, and turns counts those of whole laps.
	lap   int
	turns int64

	code     []op
	funcs    []*function
	objects  []objectInfo
	slots    []staticSlot
	declared []instance // the first threads of every state
	samples  map[sampleKey][]uint64
	facts    facts
	graph    *callGraph
	reserved map[[3]int]bool // by object, offset and length
	names    []string
	// resumes has, for an op that a move ran ahead to, where such moves stopped.
	resumes map[int32][]int32
	// aheadAt has, for an op in step.ahead, its index there. Other entries are stale.
	aheadAt []int32
	ready   []Contender
	first   []byte // the root of the first memory

	isolation *isolation // nil if no access is taken as isolated
	twins     []twins
	// alias has the identity of each declared thread of the loaded state, and
	// nextAlias those of the last move's. They are nil unless twins are followed.
	alias, nextAlias []uint8
	// deferred has, by identity, the events that wait for the thread's next one.
	deferred map[int][]report.Step

	// The loaded state, and the one that a move is changing.
	key        []byte
	base, work kernel
	root       []byte // the loaded state's memory
	memory     memory
	pending    []pendingAccess
	moves      []Move
	// activationsCut is set if moves lacks a start only because of the bound.
	activationsCut bool
	successor      []byte
	arena          []byte // for the objects that the move has written

	step
	// Recorder, if set, receives the events of each move.
	Recorder func(report.Step)
	// Touched is filled by each move, if its On is set.
	Touched Touched
}

// instance is one instance of a declared thread, or Init.
type instance struct {
	*lang.Thread
	number int
}

// New prepares a machine for prog.
func New(prog *lang.Program, config Config) *Machine {
	m := &Machine{
		prog: prog, sink: config.Sink, watch: config.Watch, plain: config.Plain, maxActivations: config.MaxActivations,
		races: prog.Semantics.Grain == lang.Access && !config.IgnoreRaces, statements: prog.Semantics.Grain == lang.Statement,
		policy: policies[prog.Semantics.Scheduler], facts: newFacts(), graph: newCallGraph(prog),
		weak: prog.Semantics.Memory.Weak(), maxBuffer: cmp.Or(config.MaxBuffer, DefaultMaxBuffer),
	}
	if config.Rule != nil {
		m.policy = policy{prioritized: true, queued: true, rule: config.Rule}
	}
	if prog.Semantics.Transactions {
		m.reserved = map[[3]int]bool{}
	}
	first := m.layOut()
	if m.memory.chunks = config.Chunks; config.Chunks == nil {
		m.memory.chunks = intern.New(math.MaxInt64)
	}
	m.memory.init(first)
	m.first = slices.Clone(m.memory.save())
	m.lap = min(16+len(first)/8, 4096) // longer laps pay for larger states
	for _, f := range prog.Funcs {
		fn := m.compile(f)
		m.funcs, m.slot(f.Address/lang.SlotSize).fn = append(m.funcs, fn), fn
	}
	for _, f := range m.graph.targets() {
		m.funcs[f.ID].called = true
	}
	m.eagerWakes = m.plain || m.policy.queued || prog.Semantics.Inversions ||
		slices.ContainsFunc(m.code, func(o op) bool { return o.action == lang.Blocked })
	m.blocksEarly = !m.eagerWakes && !m.policy.prioritized && !prog.Semantics.Handoff && !m.weak
	for _, thread := range prog.Threads {
		for number := range thread.Instances {
			m.declared = append(m.declared, instance{thread, number})
		}
	}
	if prog.Init != nil {
		m.declared = append(m.declared, instance{Thread: &lang.Thread{Name: prog.Init.Name, Func: prog.Init, Instances: 1}})
	}
	if !m.plain {
		m.isolation, m.twins = m.newIsolation(), m.findTwins()
	}
	return m
}

// Initial returns the first state, which lasts until the next call.
func (m *Machine) Initial() []byte {
	m.work, m.base, m.arena = kernel{holder: nobody}, kernel{}, m.arena[:0]
	m.memory.load(m.first)
	clear(m.deferred)
	for t := range m.alias {
		m.alias[t], m.nextAlias[t] = uint8(t), uint8(t)
	}
	k := &m.work
	for t, decl := range m.declared {
		k.threads = append(k.threads, thread{status: dormant, priority: int32(decl.Priority)})
		if decl.Start == lang.AtBoot {
			m.activate(t)
		}
	}
	m.t = nobody
	if k.booting = m.prog.Init != nil; !k.booting {
		m.runPreludes()
	}
	return m.encode()
}

// runPreludes has each thread that is about to start do the private work that
// it begins with, as if that followed a step.
func (m *Machine) runPreludes() {
	choices := m.choices
	for t, decl := range m.declared {
		th := &m.work.threads[t]
		if m.plain || decl.Start != lang.AtBoot || th.status != ready {
			continue
		}
		m.step = step{t: t, frames: m.frames, stack: m.stack, noticed: true, displaced: true, prelude: true}
		m.run()
		m.saveThread(th)
	}
	m.t, m.choices = nobody, choices
}

// Load makes key the current state, and returns the moves that it allows, each
// with choice 0. It reports the state's deadlocks. The result lasts until the
// next Load.
func (m *Machine) Load(key []byte) []Move {
	m.key = append(m.key[:0], key...)
	copy(m.alias, m.nextAlias)
	m.decode()
	m.schedule(&m.base)
	m.listMoves()
	m.findPending()
	m.findDeadlocks()
	if m.prog.Semantics.Inversions {
		m.findInversions()
	}
	return m.moves
}

// Do makes a move from the loaded state. It returns the next state, which lasts
// until the next call, or nil if the execution ends. It also returns the number
// of choices that the move has.
func (m *Machine) Do(move Move) (next []byte, choices int) {
	m.work.copyFrom(&m.base)
	m.memory.load(m.root)
	if m.alias != nil {
		copy(m.nextAlias, m.alias)
	}
	m.arena, m.Touched.Reads, m.Touched.Writes = m.arena[:0], m.Touched.Reads[:0], m.Touched.Writes[:0]
	m.step = step{t: move.Thread, choice: move.Choice, frames: m.frames, stack: m.stack}
	switch move.Kind {
	case Start:
		m.activate(move.Thread)
		m.work.threads[move.Thread].running = m.policy.rule != nil
		if m.maxActivations > 0 {
			m.work.threads[move.Thread].activations++
		}
		m.recordScheduling(report.Starts)
	case Wake, WakeAndRun:
		m.work.threads[move.Thread].expired = m.work.threads[move.Thread].waits()
		m.makeReady(move.Thread)
		m.recordScheduling(report.Wakes)
	case Dispatch:
		m.work.threads[move.Thread].running = true
		m.recordScheduling(report.Dispatches)
	case Flush:
		m.flush()
	}
	if move.Kind != Run && move.Kind != WakeAndRun {
		m.t = nobody
	} else if !m.run() {
		return nil, max(m.choices, 1)
	}
	if m.base.booting && !m.work.booting {
		m.runPreludes()
	}
	m.work.dropClearMasks()
	return m.encode(), max(m.choices, 1)
}

// Armed reports whether, in the loaded state, thread t has had the chance to
// make the access that it is at.
func (m *Machine) Armed(t int) bool {
	return slices.ContainsFunc(m.pending, func(p pendingAccess) bool { return p.thread == t })
}

// Halted reports whether the last move ended its execution as exit does.
func (m *Machine) Halted() bool { return m.halted }

// Idle reports whether no thread is ready in the loaded state.
func (m *Machine) Idle() bool { return m.base.top < 0 }

// Threads is the number of threads in the loaded state.
func (m *Machine) Threads() int { return len(m.base.threads) }

// Turns counts the turns of long private loops so far.
func (m *Machine) Turns() int64 { return m.turns }

// TurnsPerMove is how many of those cost about as much as a move.
const TurnsPerMove int64 = 64
