package lang

// Action is the operation of an instruction.
type Action uint8

// Args are numbered from 0 below.
const (
	// Step marks where a step of the statement grain begins. It has no effect.
	Step Action = iota
	// Assign sets Dst to argument 0.
	Assign
	// Load sets Dst from Place. Bits never written are an Uninitialized, unless the
	// semantics has UnsetIsInput. If Lenient, it directly follows a primitive, belongs
	// to that step, and is in no race.
	Load
	// Store writes argument 0 to Place.
	Store
	// Copy moves Shape.Size bytes from From to Place, written or not. If other
	// threads can reach From and write it, they cannot reach Place yet, so a
	// copy is one shared access.
	Copy
	// Zero clears Shape.Size bytes at Place.
	Zero
	// Forget makes Shape.Size bytes at Place count as never written.
	Forget
	// Alloc sets Dst to a new, unwritten instance of Object, of argument 0
	// bytes. If argument 1 is not zero, it is cleared.
	Alloc
	// Release ends the Stack object at argument 0, unless that is null.
	Release
	// Free ends the Heap object that starts at argument 0, unless that is
	// null. Any other address is an InvalidPointer. For races, it writes the object.
	Free
	// Measure sets Dst to the size of the Heap object that starts at argument 0.
	// Any other address is an InvalidPointer. If there is an argument 1, the object
	// then gets that size, which must not need more slots. New bytes are unwritten.
	Measure
	// Locate sets Dst to the address of this thread's instance of Object.
	Locate
	// Call calls the function at argument 0 with the rest. To keep in Dst a
	// result that was not returned is an Uninitialized, or gives 0 if Lenient.
	Call
	// Return leaves the function, with argument 0 if there is one. From the
	// outermost call, it ends the thread as Exit does.
	Return
	// Check fails with Fault if argument 0 is zero.
	Check
	// Assume discards the execution if argument 0 is zero. Text, if set, says that
	// only some of what can really happen follows, so a search that passes is incomplete.
	Assume
	// Observe records the integer argument 0 at the line of Pos. Text, if set,
	// names an event that a real system logs here in its place.
	Observe
	// Choose sets Dst to any integer from argument 0 to argument 1, and
	// discards the execution if there is none. With no arguments, it is any
	// value of Dst's type.
	Choose
	// Instance sets Dst to the number of this instance of a declared thread.
	Instance

	// Lock takes the mutex named by the address of Place, waiting while another
	// thread owns it. Argument 0 is its ceiling, and argument 1 is not zero if
	// its owner inherits priorities. To own it already is a LockMisuse.
	Lock
	// TryLock takes the mutex as Lock does if it is free, and sets Dst to
	// whether it did. If Lenient, and outside an atomic section, it waits for an
	// owner as Lock does, but may give up at any time, and so is in no deadlock.
	TryLock
	// Unlock gives up the mutex. Not to own it is a LockMisuse.
	Unlock
	// IsLocked sets Dst to whether any thread owns the mutex.
	IsLocked
	// Owns sets Dst to whether this thread owns the mutex.
	Owns
	// Yield sleeps for an unknown time.
	Yield
	// SetPriority sets this thread's base priority to argument 0. A value past
	// the limits, here or as a ceiling, is a ServiceMisuse.
	SetPriority
	// Mask keeps the interrupt Thread from starting; all, if Thread is nil.
	Mask
	// Unmask undoes Mask. Masks are global and do not nest.
	Unmask
	// AtomicBegin lets nothing else happen until the matching AtomicEnd. To
	// end the thread before that is a ServiceMisuse. If From is set, the section is one
	// atomic operation on Shape.Size bytes there. A thread that is about to begin it is,
	// for races, at a write of them or, if Lenient, at a read.
	AtomicBegin
	// AtomicEnd closes the innermost AtomicBegin, or is a ServiceMisuse.
	AtomicEnd
	// Spawn starts a thread of priority argument 2 that calls the function at
	// argument 0 with argument 1, detached if argument 3 is not zero. Dst is
	// its handle, which is not zero.
	Spawn
	// Join waits for the end of the thread whose handle is argument 0,
	// which must be spawned or AtBoot,	// sets Dst to its result, and frees the handle. Any other handle, or one
	// that is detached or being joined, is a ServiceMisuse.
	Join
	// Detach lets the thread's handle be freed at its end. It checks the handle
	// as Join does.
	Detach
	// Self sets Dst to this thread's handle.
	Self
	// Exit ends this thread, with the result argument 0.
	Exit
	// Halt ends the execution, without an error.
	Halt

	// Wait sleeps on the channel named by the address of Place. The thread must
	// be exactly one atomic section deep, or it is a ServiceMisuse; it leaves the
	// section while it sleeps. Argument 0 is a constant Patience. Dst is 1 if a
	// Wake ended the wait, and else 0.
	Wait
	// Wake makes ready some of the threads that wait on the channel: argument 0
	// is a constant Audience. Argument 1, if there is one, is the handle of the only
	// thread to consider. Dst is whether there was any.
	Wake
	// Activate makes ready a dormant instance of Thread, and sets Dst to whether
	// there was one.
	Activate
	// Finish is AtomicEnd and Exit in one step. If argument 0 is not zero, an
	// OnRequest thread is then activated again.
	Finish

	// The next seven act on the thread whose handle is argument 0. If that is no
	// living thread, they do nothing.

	// Priority sets Dst to the thread's base priority, or 0. If Lenient, it is the
	// effective one.
	Priority
	// Blocked sets Dst to whether the thread is asleep or waiting.
	Blocked
	// Reprioritize is SetPriority, to argument 1.
	Reprioritize
	// Requeue moves a ready thread to the tail of its queue, if there are queues.
	// If Lenient, a thread stays while it owns a mutex with a ceiling or inheritance.
	// If there is an argument 1, the thread goes just before the one with that handle,
	// or stays if that is not ready.
	Requeue
	// Suspend keeps another thread from running, whatever else it waits for.
	Suspend
	// Resume undoes Suspend.
	Resume
	// Kill ends another thread where it is. Its mutexes stay locked.
	Kill

	// Scramble may write any bytes over Shape.Size bytes at Place, and leaves
	// them written. If Lenient, and the object is an array, that goes for all
	// the rest of it. Place.Type says which values are worth trying. It leaves
	// a ReadOnly object alone.
	Scramble
	// Cut says that the program has left its model, for the reason Text. No
	// result that reaches it is complete. If Lenient, the execution goes on: what
	// follows can happen, but is not all that can.
	Cut
	// Probe sets Dst to whether the thread whose handle is argument 0 has not ended.
	// A handle that was freed, or never given, is a ServiceMisuse.
	Probe
)

// Patience says what can end a Wait, besides a Wake.
type Patience uint8

const (
	// Forever is nothing else.
	Forever Patience = iota
	// Timed waits may end at any time, and so are in no deadlock.
	Timed
	// Spurious waits may end at any time too, but nothing can count on it: they
	// are in a deadlock whenever a wait Forever would be.
	Spurious
)

// Audience says whom a Wake wakes.
type Audience uint8

const (
	// Best is one waiter, chosen as the heir of a mutex is.
	Best Audience = iota
	// Everyone is all the waiters.
	Everyone
	// Earliest is the one that has waited longest or, with no queues, any one.
	Earliest
)

// Instr is one instruction. Its Action says which fields it uses. Place, From
// and Args are evaluated in that order, before anything else happens.
type Instr struct {
	Action  Action
	Lenient bool
	Dst     Reg
	Args    []*Expr
	Place   *Place
	From    *Place
	Shape   *Shape
	Object  *Object
	Thread  *Thread
	Fault   Fault
	Text    string
	Pos     Pos
}

// Walk calls visit for every expression within the instruction.
func (in *Instr) Walk(visit func(*Expr)) {
	for _, place := range [...]*Place{in.Place, in.From} {
		if place != nil {
			place.Base.Walk(visit)
			place.Offset.Walk(visit)
		}
	}
	for _, arg := range in.Args {
		arg.Walk(visit)
	}
}

// Walk calls visit for every expression within the function.
func (f *Func) Walk(visit func(*Expr)) {
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			b.Instrs[i].Walk(visit)
		}
		b.Cond.Walk(visit)
	}
}

// Leaves reports whether nothing can follow the instruction in its block.
func (in *Instr) Leaves() bool {
	return in.Action == Return || in.Action == Exit || in.Action == Finish || in.Action == Halt || in.Action == Cut && !in.Lenient
}
