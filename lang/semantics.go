package lang

import (
	"fmt"
	"slices"
	"strings"
)

// Scheduler names the rule for who takes the next step.
type Scheduler string

const (
	// Interleave lets any ready thread step, as on many cores.
	Interleave Scheduler = "interleave"
	// Realtime lets any ready thread of the greatest effective priority step.
	Realtime Scheduler = "realtime"
	// FIFO runs the head of the highest non-empty queue, as POSIX SCHED_FIFO
	// and OSEK do. Every execution that it allows, Realtime allows too.
	FIFO Scheduler = "fifo"
	// Cooperative is FIFO, but only an interrupt preempts a running thread. Every
	// execution that it allows, Interleave allows too; Realtime may not.
	Cooperative Scheduler = "cooperative"
)

// Schedulers lists the built-in schedulers.
func Schedulers() []Scheduler { return []Scheduler{Interleave, Realtime, FIFO, Cooperative} }

// Queued reports whether s keeps ready and waiting threads in order.
func (s Scheduler) Queued() bool { return s == FIFO || s == Cooperative }

// System names the interface that a program is written to. It decides how the
// program starts, and the default scheduler.
type System string

// The systems. RT is that of <rt.h>, and of bare metal.
const (
	RT       System = "rt"
	POSIX    System = "posix"
	OSEK     System = "osek"
	ARINC653 System = "arinc653"
)

// Memory says when one thread's stores reach the others.
type Memory string

const (
	// SC makes each store visible at once. The zero value means the same.
	SC Memory = "sc"
	// TSO passes each thread's stores through one buffer, in order.
	TSO Memory = "tso"
	// PSO lets a thread's stores to different bytes overtake each other too.
	PSO Memory = "pso"
)

// Weak reports whether stores can be delayed.
func (m Memory) Weak() bool { return m == TSO || m == PSO }

// Grain says how much one step does.
type Grain string

const (
	// Access makes each load and store of shared memory a step.
	Access Grain = "access"
	// Statement makes each assignment, condition and argument a step.
	Statement Grain = "statement"
)

// DataModel fixes the widths of long and of pointers.
type DataModel string

const (
	// ILP32 has 32 bits for int, long and pointers.
	ILP32 DataModel = "ilp32"
	// LP64 has 64 bits for long and pointers.
	LP64 DataModel = "lp64"
)

// Pointer is the type of a pointer.
func (m DataModel) Pointer() Type {
	if m == LP64 {
		return U64
	}
	return U32
}

// Semantics is everything beside its text that decides what a program can do,
// and which of its facts are asked for.
type Semantics struct {
	Scheduler Scheduler
	Grain     Grain
	// Handoff makes the best waiter the owner at an unlock. Without it, the
	// waiters try again.
	Handoff   bool
	DataModel DataModel
	Memory    Memory
	// Transactions and Inversions ask for the facts report.Nontransactional and
	// report.PriorityInversion. They change no execution.
	Transactions, Inversions bool
	// UnsetIsInput gives any value to memory that is read before it is written. That
	// is then no Uninitialized.
	UnsetIsInput bool
	// MemoryDecidesOrders is set if the program asks for a memory order weaker than
	// seq_cst, and the user has chosen Memory to say what that does.
	MemoryDecidesOrders bool
	// System is empty unless the user has named one.
	System System
}

// String gives the semantics as command-line flags.
func (s Semantics) String() string {
	text := fmt.Sprintf("--scheduler %s --grain %s --data-model %s", s.Scheduler, s.Grain, s.DataModel)
	if s.Handoff {
		text += " --handoff"
	}
	if s.Memory.Weak() || s.MemoryDecidesOrders {
		text += " --memory " + string(s.Memory)
	}
	if s.Transactions {
		text += " --transactions"
	}
	if s.Inversions {
		text += " --inversions"
	}
	if s.UnsetIsInput {
		text += " --uninitialized any"
	}
	if s.System != "" {
		text += " --os " + string(s.System)
	}
	return text
}

// Validate names the first field that is set to an unknown value.
func (s Semantics) Validate() error {
	if err := oneOf("scheduler", s.Scheduler, Schedulers()); err != nil {
		return err
	}
	if err := oneOf("grain", s.Grain, []Grain{Access, Statement}); err != nil {
		return err
	}
	if err := oneOf("memory model", s.Memory, []Memory{SC, TSO, PSO}); err != nil {
		return err
	}
	if err := oneOf("system", s.System, []System{RT, POSIX, OSEK, ARINC653}); err != nil {
		return err
	}
	return oneOf("data model", s.DataModel, []DataModel{ILP32, LP64})
}

func oneOf[T ~string](what string, value T, known []T) error {
	if value == "" || slices.Contains(known, value) {
		return nil
	}
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
	}
	return fmt.Errorf("unknown %s %q: choose from %s", what, string(value), strings.Join(names, ", "))
}
