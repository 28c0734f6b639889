package machine

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

type status uint8

const (
	dormant status = iota // or, for a spawned thread, a free place
	ready                 // subject, if not 0, is the mutex that it is about to lock
	asleep
	locking // it waits for the mutex at subject
	joining // it waits for the thread numbered subject
	parked  // it waits on the channel at subject
	done    // it keeps its result in subject
)

// nobody stands for no thread, and for the owner of a mutex that has ended.
const nobody = 255

type thread struct {
	status status
	// armed is set once the scheduler could have let the thread make the access
	// that it is at, and until it takes a step.
	armed bool
	// granted is set when the thread got what it waited for: a mutex that was
	// handed over, or a Wake. expired is set when a Wait ended without one.
	granted, expired            bool
	masked, detached, suspended bool
	// running is set, under a Rule, from a dispatch until the status is next set.
	running     bool
	priority    int32
	activations int32
	pc          int32
	subject     uint64
	body        []byte // its registers and callers, encoded

	// These follow from the rest; schedule computes them.
	effective int32
	runnable  bool
}

// hold is a mutex that is owned.
type hold struct {
	mutex    uint64
	owner    uint8
	inherits bool
	ceiling  int32
}

// kernel is a state, but for the static memory.
type kernel struct {
	threads []thread
	holds   []hold    // by address
	objects []dynamic // by address
	// queue orders the ready and the waiting threads, if the policy has queues.
	queue   []uint8
	stores  []delayed
	watches []watch
	// holder is the only thread that may move: it is depth atomic sections deep,
	// or midStep, in the middle of a step that has more choices to make.
	holder  int
	depth   int
	midStep bool
	booting bool // Init has not ended

	top int32 // the greatest effective priority of a ready thread, or -1
}

func (k *kernel) copyFrom(from *kernel) {
	threads, holds, objects, queue := k.threads[:0], k.holds[:0], k.objects[:0], k.queue[:0]
	stores, watches := k.stores[:0], k.watches[:0]
	*k = *from
	k.stores, k.watches = append(stores, from.stores...), append(watches, from.watches...)
	k.threads, k.holds = append(threads, from.threads...), append(holds, from.holds...)
	k.objects, k.queue = append(objects, from.objects...), append(queue, from.queue...)
}

// findHold returns the place of mutex in holds, and whether it is there.
func (k *kernel) findHold(mutex uint64) (int, bool) {
	for i := range k.holds {
		if k.holds[i].mutex >= mutex {
			return i, k.holds[i].mutex == mutex
		}
	}
	return len(k.holds), false
}

func (k *kernel) leaveQueue(t int) {
	if i := slices.Index(k.queue, uint8(t)); i >= 0 {
		k.queue = slices.Delete(k.queue, i, i+1)
	}
}

// placeBefore moves thread t to just before other in the queue, if both are ready.
func (k *kernel) placeBefore(t, other int) {
	if t != other && slices.Contains(k.queue, uint8(other)) && k.threads[t].status == ready && k.threads[other].status == ready {
		k.leaveQueue(t)
		k.queue = slices.Insert(k.queue, slices.Index(k.queue, uint8(other)), uint8(t))
	}
}

// followsProtocol reports whether thread t owns a mutex with a ceiling or inheritance.
func (k *kernel) followsProtocol(t int) bool {
	return slices.ContainsFunc(k.holds, func(h hold) bool { return int(h.owner) == t && (h.inherits || h.ceiling > 0) })
}

// setStatus also moves a ready or waiting thread to the tail of the queue, and
// takes any other out of it.
func (m *Machine) setStatus(t int, s status, subject uint64) {
	k := &m.work
	k.threads[t].status, k.threads[t].subject, k.threads[t].running = s, subject, false
	if m.policy.queued {
		if k.leaveQueue(t); s == ready || k.threads[t].waits() {
			k.queue = append(k.queue, uint8(t))
		}
	}
}

func (th *thread) waits() bool {
	return th.status == locking || th.status == joining || th.status == parked
}

// competes reports whether the thread wants the processor.
func (th *thread) competes() bool { return th.status == ready && !th.suspended }

func (th *thread) alive() bool { return th.status != dormant && th.status != done }

func (m *Machine) makeReady(t int) { m.setStatus(t, ready, 0) }

// activate starts a run of the declared thread t.
func (m *Machine) activate(t int) {
	m.work.threads[t].pc, m.work.threads[t].body = m.funcs[m.declared[t].Func.ID].entry, nil
	m.makeReady(t)
}

func (m *Machine) isInterrupt(t int) bool {
	return t < len(m.declared) && m.declared[t].Start == lang.AsInterrupt
}

// initThread is the number of the thread that runs Init, if there is one.
func (m *Machine) initThread() int { return len(m.declared) - 1 }

// forgetObject drops what the state remembers about the bytes of an object that ends.
func (k *kernel) forgetObject(d *dynamic) {
	within := func(address uint64) bool { return address-d.address <= uint64(d.size) }
	k.stores = slices.DeleteFunc(k.stores, func(s delayed) bool { return within(s.address) })
	k.watches = slices.DeleteFunc(k.watches, func(w watch) bool { return within(w.address) })
}
