package machine

import (
	"bytes"
	"fmt"

	"github.com/soundcheck/soundcheck/lang"
)

// MaxCallDepth is how deeply calls may nest before an execution is cut.
const MaxCallDepth = 1000

// maxTurns bounds the turns of loops within one move.
const maxTurns = 1 << 20

// step is the state of the move being made.
type step struct {
	t      int // the running thread, or nobody
	pc     int32
	regs   []uint64 // those of the innermost call
	at     int      // where they begin in the stack
	stack  []uint64
	frames []frame

	fault    lang.Fault
	faultPos *lang.Pos
	halted   bool

	// A move makes at most one choice. choices is 0 until it has.
	choice, choices int

	// laps looks for an endless loop of private work, and spins for one of isolated
	// accesses. isolating is set once there has been such an access, and spinning
	// once they go round.
	laps, spins         cycle
	isolating, spinning bool
	// rivalsKnown is set while the rivals' footprint holds: no primitive has run since.
	rivalsKnown bool

	begun bool // an op has run
	// noticed is set once the move has done what others can notice. From then on
	// it only runs private work, unless the step is open.
	noticed bool
	// open is set while the rest of a statement belongs to the same step.
	open bool
	// displaced is set once the move may have cost the thread the processor.
	displaced bool
	// yielded is displaced, but for what surely keeps the processor.
	yielded bool
	prelude bool // the thread has not started
	// crossed is set if the op has moved a pointer to another slot of a shared object.
	crossed bool
	// ahead has the unseen ops that the move has come to since then.
	ahead []int32
	// taken counts the bytes of the large objects that the move has made or written.
	taken int64
}

// outcome says how a move goes on after an op.
type outcome uint8

const (
	next    outcome = iota // with the following op
	jumped                 // with the op at pc
	paused                 // the move ends, and the thread stays at pc
	dropped                // the execution ends with no fact, as at a false assume
)

// run runs the move's thread. It returns false if the execution ends.
func (m *Machine) run() bool {
	k := &m.work
	m.loadThread(&k.threads[m.t])
	k.threads[m.t].armed, k.threads[m.t].subject = false, 0
	m.open, m.noticed = k.midStep, m.noticed || k.midStep
	for fuel := m.lap; ; m.begun = true {
		pc := m.pc
		o := &m.code[pc]
		if o.begins {
			if m.open = false; m.plain && m.begun {
				break
			}
		}
		if o.unseen {
			m.arrive(pc)
		}
		result := m.execute(o)
		if m.fault != "" || result == dropped {
			// The others may run before an op that ends the execution, and see
			// what came before it. Such an op has changed nothing.
			if m.noticed && !m.joined() {
				m.fault = ""
				break
			}
			m.reportFault()
			return false
		}
		if result == paused {
			break
		}
		if m.crossed {
			m.crossed, m.noticed = false, true
			m.open = m.open || m.statements && o.class <= access && o.action != lang.Call && o.action != lang.Return
		}
		if result == next {
			m.pc++
		} else if m.pc <= pc {
			if m.isolating {
				m.watchSpin()
			}
			if fuel--; fuel == 0 && !m.anotherLap() {
				break
			} else if fuel == 0 {
				fuel = m.lap
			}
		}
	}
	if len(m.ahead) > 0 {
		m.rest()
	}
	k.midStep = m.t != nobody && m.open && !m.code[m.pc].begins
	if k.holder = nobody; k.midStep || k.depth > 0 {
		k.holder = m.t
	}
	return true
}

// cycle finds where the running thread's registers repeat, by Brent's method.
type cycle struct {
	count int
	pc    int32
	body  []byte
}

func (m *Machine) repeats(c *cycle) bool {
	c.count++
	start := len(m.arena)
	var now thread
	m.saveThread(&now)
	repeats := c.count > 1 && now.pc == c.pc && bytes.Equal(now.body, c.body)
	if c.count&(c.count-1) == 0 {
		c.pc, c.body = now.pc, now.body
	} else {
		m.arena = m.arena[:start]
	}
	return repeats
}

// anotherLap decides whether a loop of private work goes on within this move. An
// endless one must end its moves, to meet a state twice; it stops when the
// thread's registers repeat, or after maxTurns.
func (m *Machine) anotherLap() bool {
	m.spend(0)
	m.turns += int64(m.lap)
	return !m.repeats(&m.laps) && m.laps.count*m.lap < maxTurns
}

// watchSpin has a thread that only spins stop at its next access, as it would if
// that were not isolated.
func (m *Machine) watchSpin() {
	if m.repeats(&m.spins) {
		m.isolating, m.spinning, m.noticed = false, true, true
	}
}

// joined reports whether nothing can come between the last op and the next.
func (m *Machine) joined() bool { return m.open || m.work.depth > 0 && !m.plain }

// mayProceed reports whether an op that others can notice belongs to this move.
// If not, it begins the thread's next one.
func (m *Machine) mayProceed() bool { return !m.noticed || m.joined() }

func (m *Machine) execute(o *op) outcome {
	switch o.action {
	case jump:
		m.pc = o.yes
		return jumped
	case branch:
		if taken := m.eval(o.cond) != 0; m.fault != "" {
			return paused
		} else if m.pc = o.no; taken {
			m.pc = o.yes
		}
		return jumped
	case lang.Assign:
		m.set(o, m.operand(o.in.Args[0]))
		return next
	case lang.Load, lang.Store, lang.Copy, lang.Zero, lang.Forget, lang.Scramble, lang.Release:
		return m.access(o)
	case lang.Call:
		return m.call(o)
	case lang.Return:
		return m.leave(o)
	case lang.Observe:
		return m.observe(o)
	case lang.Choose:
		return m.choose(o)
	}
	if o.class == local {
		return m.private(o)
	}
	return m.primitive(o)
}

// set gives the op its result, unless it has failed.
func (m *Machine) set(o *op, v uint64) {
	if m.fault == "" {
		m.regs[o.dst] = v
	}
}

func (m *Machine) private(o *op) outcome {
	switch in := o.in; o.action {
	case lang.Check:
		if m.eval(in.Args[0]) == 0 {
			m.fail(in.Fault, &in.Pos)
		}
	case lang.Assume:
		if m.eval(in.Args[0]) == 0 {
			return dropped
		}
		if in.Text != "" && m.fault == "" {
			m.cut(o, in.Text)
		}
	case lang.Cut:
		if result := m.refuse(o, in.Text); result == paused || !in.Lenient {
			return result
		}
	case lang.Instance:
		if m.set(o, 0); m.t < len(m.declared) {
			m.set(o, uint64(m.declared[m.t].number))
		}
	case lang.Self:
		m.set(o, handle(m.t))
	case lang.Owns:
		i, held := m.work.findHold(m.mutex(o))
		m.set(o, boolean(held && int(m.work.holds[i].owner) == m.t))
	case lang.Locate:
		address := m.locate(o)
		if address == 0 {
			return m.refuse(o, noRoom)
		}
		m.set(o, address)
	case lang.Alloc:
		size, cleared := m.eval(in.Args[0]), m.eval(in.Args[1]) != 0
		if m.fault != "" {
			break
		}
		d := m.allocate(o, size, cleared)
		if d == nil {
			return m.refuse(o, noRoom)
		}
		m.set(o, d.address)
	}
	return next
}

func (m *Machine) access(o *op) outcome {
	var t target
	m.aim(o, &t)
	if m.fault != "" {
		return paused
	}
	if o.action == lang.Scramble && t.info.ReadOnly {
		return next
	}
	shared, written := t.shared(o)
	if o.action == lang.Load && o.in.Lenient {
		shared = nil
	}
	// An atomic access empties the store buffer, even if its own bytes are private.
	visible := shared != nil || m.weak && fences(o.in)
	isolated := visible && m.isolation != nil && !m.joined() && m.isolated(o, shared, written)
	visible, m.isolating = visible && !isolated, m.isolating || isolated
	// To be the victim of a race, a thread must first rest at its access.
	if visible && !m.joined() && (m.noticed || m.races && m.begun) {
		return paused
	}
	if o.action == lang.Scramble && !m.chooseFilling(o, &t) {
		return paused
	}
	if o.action == lang.Load && m.prog.Semantics.UnsetIsInput && !m.chooseUnset(o, &t.span) {
		return paused
	}
	var v uint64
	switch {
	case !m.weak:
		v = m.transfer(o, &t)
	case !m.hasRoom(o, &t):
		return dropped
	default:
		v = m.transferWeakly(o, &t)
	}
	if m.fault != "" {
		return paused
	}
	if visible {
		m.noticed, m.open = true, m.statements
	}
	if shared == nil {
		return next
	}
	if m.Recorder != nil {
		m.recordAccess(o, shared, written, v, isolated)
	}
	if len(m.pending) > 0 && o.action != lang.Release {
		m.findRaces(o, shared, written)
	}
	if m.prog.Semantics.Transactions && !m.work.booting {
		m.watchAccess(shared, written)
	}
	return next
}

// observe records a value. That is a step of its own, which a reducing machine
// takes at once if the thread is sure to be allowed to.
func (m *Machine) observe(o *op) outcome {
	v := m.eval(o.in.Args[0])
	if m.fault != "" {
		return paused
	}
	if m.open = false; m.displaced && !m.joined() || m.plain && m.noticed {
		return paused
	}
	m.noticed = m.noticed || m.plain
	m.reportValue(o, v)
	return next
}

func (m *Machine) call(o *op) outcome {
	args := o.in.Args
	fn, result := m.functionAt(m.eval(args[0])), lang.Void
	if o.dst != lang.NoReg {
		result = o.fn.Regs[o.dst].Type
	}
	if fn == nil || !fn.Accepts(args[1:], result) {
		m.fail(lang.InvalidPointer, &o.in.Pos)
		return paused
	}
	if len(m.frames) >= MaxCallDepth {
		return m.refuse(o, fmt.Sprintf("calls are nested past the limit of %d", MaxCallDepth))
	}
	at := m.push(fn)
	m.regs = m.stack[m.at:]
	for i, arg := range args[1:] {
		if v := m.eval(arg); i < fn.Params {
			m.stack[at+i] = wrap(fn.Regs[i].Type, v)
		}
	}
	if m.fault != "" {
		return paused
	}
	m.frames = append(m.frames, frame{m.pc, m.at})
	m.pc, m.at, m.regs, m.open = fn.entry, at, m.stack[at:], false
	return jumped
}

func (m *Machine) functionAt(address uint64) *function {
	if slot := address / lang.SlotSize; slot < uint64(len(m.slots)) && address%lang.SlotSize == 0 {
		return m.slots[slot].fn
	}
	return nil
}

func (m *Machine) leave(o *op) outcome {
	if len(m.frames) == 0 {
		return m.primitive(o)
	}
	caller := m.frames[len(m.frames)-1]
	call, v := &m.code[caller.pc], uint64(0)
	if len(o.in.Args) > 0 {
		v = m.eval(o.in.Args[0])
	} else if call.dst != lang.NoReg && !call.in.Lenient {
		m.fail(lang.Uninitialized, &call.in.Pos)
	}
	if m.fault != "" {
		return paused
	}
	// After loadThread the innermost call lies lowest in the stack, so only
	// the room of calls made since is given back.
	if m.at > caller.regs {
		m.stack = m.stack[:m.at]
	}
	if len(m.work.watches) > 0 {
		m.work.unwatch(m.t, len(m.frames))
	}
	m.frames = m.frames[:len(m.frames)-1]
	m.pc, m.at, m.regs, m.open = caller.pc, caller.regs, m.stack[caller.regs:], false
	if call.dst != lang.NoReg {
		m.regs[call.dst] = wrap(call.fn.Regs[call.dst].Type, v)
	}
	m.pc++
	return jumped
}
