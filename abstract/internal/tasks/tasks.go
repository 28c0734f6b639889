// Package tasks is the resource analysis of Schwarz et al. 2011, section 3. It
// unfolds each thread into a graph whose nodes know the mutexes held, and says
// from that who can run in the middle of whom.
//
// A procedure has one summary for each way in which it is called. Besides the
// mutexes, a node knows the intervals of its registers and the bytes of its
// thread's own objects, which is what tells the mutex that a service of an
// operating system takes. It knows nothing of the contents of shared memory.
package tasks

import (
	"context"
	"fmt"
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// System is a program, unfolded.
type System struct {
	// Tasks has those that can start, with Init first if there is one.
	Tasks []*Task
	// Misuses has the places of each lock-misuse that may happen.
	Misuses []lang.Pos

	assumptions []string
	ranked      bool                  // only the greatest priority runs
	leaked      map[*lang.Object]bool // its address may reach another thread
}

// Task stands for the instances of a declared thread, or for some spawned ones.
type Task struct {
	Root  *Proc
	Procs []*Proc // the root first
	// Stances lists those of its nodes and gaps, and Entry, by ID.
	Stances []*Stance
	// Entry is its stance from its start to its first step.
	Entry *Stance
	Init  bool
	Once  bool // it is ready from the start, and does not start again
	Many  bool // two runs of it may overlap

	fn           *lang.Func
	priority     span
	strict       bool // it starts only if it is above everyone who is ready
	mayEndOwning bool
}

// Proc is a function, as one task calls it in one way.
type Proc struct {
	Task  *Task
	Func  *lang.Func
	Nodes []*Node // the entry first

	root    bool
	entry   *Node
	at      map[point][]*Node
	exits   []*Node
	callers []*Node
}

// Node is a run of instructions with one stance. Only the last can be a call, or
// can change what the scheduler knows. A Return leads to an exit: a node with no
// steps and no successor.
type Node struct {
	Proc   *Proc
	Stance *Stance
	// Gap is set if the thread may block, end or fall behind at the last step.
	Gap   *Stance
	Steps []Step
	Succs []Edge
	// Calls is set if the last step is a call. The successors are then in Returns.
	Calls []Call
	// Live has the registers that may be read from the start of the node on.
	Live []lang.Reg

	at      point
	state   state
	gap     *state
	changes int
	queued  bool
	misuse  bool
}

// IsExit reports whether n is an exit of its procedure.
func (n *Node) IsExit() bool { return n.at.block == nil }

// Edge leads to another node of the same procedure.
type Edge struct {
	To *Node
	// Cond, if it is set, has the truth Holds on this edge.
	Cond  *lang.Expr
	Holds bool
}

// Call is one procedure that a call can reach.
type Call struct {
	Proc    *Proc
	Returns []Return
}

// Return says where the caller goes on when the callee has reached Exit.
type Return struct{ Exit, To *Node }

// Step is an instruction that may be executed.
type Step struct {
	*lang.Instr
	Read, Write *Access
	// Racing is an access that counts for races alone: the block that the step may free,
	// or the object of the atomic operation that it begins.
	Racing *Access
	// Value holds the integer that is stored, observed or put into Dst.
	Value interval.Interval
}

// Joins reports whether, under the statement grain, nothing can come between a
// shared access that has just been made and this step.
func (s Step) Joins() bool {
	return s.Action == lang.Assign || s.Action == lang.Choose || s.Read != nil || s.Write != nil
}

// Access is some of the bytes from Start to before End.
type Access struct {
	// Object is nil if it may be any that escapes.
	Object     *lang.Object
	Start, End int64
	Exact      bool // it is all of those bytes
	Write      bool
	// Freed is set for the end of a block, which can only be one on the heap.
	Freed bool
}

// Meets reports whether the two, made by different threads, may share a byte.
func (s *System) Meets(a, b Access) bool {
	switch {
	case a.Freed && b.Object != nil && b.Object.Storage != lang.Heap, b.Freed && a.Object != nil && a.Object.Storage != lang.Heap:
		return false
	case a.Object == nil:
		return b.Object == nil || b.Object.Escapes && s.common(b.Object)
	case b.Object == nil:
		return a.Object.Escapes && s.common(a.Object)
	}
	return a.Object == b.Object && a.Start < b.End && b.Start < a.End && s.common(a.Object)
}

// common is false if each instance of the object is known to one thread only.
func (s *System) common(o *lang.Object) bool { return o.Storage == lang.Static || s.leaked[o] }

// trust notes, once, something that the analysis takes for granted.
func (s *System) trust(assumption string) {
	if !slices.Contains(s.assumptions, assumption) {
		s.assumptions = append(s.assumptions, assumption)
	}
}

// refusal is the panic that ends an analysis, and says why.
type refusal string

// Refuse ends the analysis that Report runs, with an incomplete report.
func Refuse(pos lang.Pos, reason string) { panic(refusal(fmt.Sprintf("%s: %s", pos, reason))) }

// Poll ends the analysis that Report runs, if the context has ended.
func Poll(ctx context.Context) {
	if ctx.Err() != nil {
		panic(refusal("the analysis was stopped: " + context.Cause(ctx).Error()))
	}
}

// Report unfolds a program, and has claim add to a report on the kinds in checked.
// A node tells apart up to maxSets sets of mutexes. Beyond that it keeps those
// that are surely held and those that may be, so with 0 this is the must-analysis
// of section 3.1.
func Report(ctx context.Context, prog *lang.Program, maxSets int, checked []report.Kind, claim func(*System, *report.Report)) (r *report.Report) {
	r = &report.Report{Complete: true, Checked: checked, Semantics: prog.Semantics.String(), Assumptions: prog.Assumptions}
	defer func() {
		if cause := recover(); cause != nil {
			reason, refused := cause.(refusal)
			if !refused {
				panic(cause)
			}
			r = &report.Report{Reasons: []string{string(reason)}, Checked: checked, Semantics: r.Semantics}
		}
		r.Normalize()
	}()
	s := unfold(ctx, prog, maxSets)
	r.Assumptions = slices.Concat(r.Assumptions, s.assumptions)
	claim(s, r)
	return r
}

// MaxSets is enough sets of mutexes for a node of a program that people write.
const MaxSets = 16

// Line is the line of a position.
func Line(pos lang.Pos) report.Location { return report.Location{File: pos.File, Line: pos.Line} }
