package machine

import (
	"encoding/binary"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// Encoding is the version of what a state's bytes mean. It must rise with any release
// that changes the bytes, or the moves that lead from them, for some program: a stored
// search of another version is then made again.
const Encoding = 2

// A state's bytes are: flags for the optional parts, the threads, those parts,
// and the root of the static memory. Equal states have equal bytes; registers
// that will not be read again are left out.
const (
	hasHolder = 1 << iota
	isMidStep
	isBooting
	hasSpawned
	hasHolds
	hasObjects
	hasStores
	hasWatches
)

// A thread begins with its status and these flags.
const (
	statusMask = 1<<3 - 1
	isArmed    = 1 << (2 + iota)
	isMasked
	hasBody
	hasSubject
	hasRare // a priority other than the declared one, or any of the following
)

const (
	isGranted = 1 << iota
	isDetached
	isExpired
	isSuspended
	isRunning
	rareFlags = iota
)

func flag(set bool, bit byte) byte {
	if set {
		return bit
	}
	return 0
}

func (m *Machine) declaredPriority(t int) int32 {
	if t < len(m.declared) {
		return int32(m.declared[t].Priority)
	}
	return 0
}

// encode finishes the working state and returns its bytes.
func (m *Machine) encode() []byte {
	k := &m.work
	for n := len(k.threads); n > len(m.declared) && k.threads[n-1].status == dormant; n-- {
		k.threads = k.threads[:n-1]
	}
	if m.t != nobody && m.t < len(k.threads) && k.threads[m.t].alive() {
		m.saveThread(&k.threads[m.t])
	}
	if m.blocksEarly && len(k.holds) > 0 {
		m.blockEarly()
	}
	if m.races || m.policy.queued {
		m.schedule(k)
	}
	for i := range m.twins {
		m.sortTwins(&m.twins[i])
	}
	spawned := len(k.threads) - len(m.declared)
	out := append(m.successor[:0], flag(k.holder != nobody, hasHolder)|flag(k.midStep, isMidStep)|flag(k.booting, isBooting)|
		flag(spawned > 0, hasSpawned)|flag(len(k.holds) > 0, hasHolds)|flag(len(k.objects) > 0, hasObjects)|
		flag(len(k.stores) > 0, hasStores)|flag(len(k.watches) > 0, hasWatches))
	if spawned > 0 {
		out = append(out, byte(spawned))
	}
	for t := range k.threads {
		out = k.threads[t].append(out, m.declaredPriority(t))
	}
	if k.holder != nobody {
		out = binary.AppendUvarint(append(out, byte(k.holder)), uint64(k.depth))
	}
	if m.policy.queued {
		out = append(append(out, byte(len(k.queue))), k.queue...)
	}
	if len(k.holds) > 0 {
		out = binary.AppendUvarint(out, uint64(len(k.holds)))
		for _, h := range k.holds {
			out = append(binary.AppendUvarint(out, h.mutex), h.owner)
			out = binary.AppendUvarint(out, uint64(h.ceiling)<<1|uint64(flag(h.inherits, 1)))
		}
	}
	if len(k.objects) > 0 {
		out = binary.AppendUvarint(out, uint64(len(k.objects)))
		for i := range k.objects {
			out = m.appendObject(out, &k.objects[i])
		}
	}
	if len(k.stores) > 0 {
		out = k.appendStores(out)
	}
	if len(k.watches) > 0 {
		out = k.appendWatches(out)
	}
	m.successor = append(out, m.memory.save()...)
	return m.successor
}

func (th *thread) append(out []byte, declaredPriority int32) []byte {
	flags := flag(th.granted, isGranted) | flag(th.detached, isDetached) | flag(th.expired, isExpired) | flag(th.suspended, isSuspended) |
		flag(th.running, isRunning)
	rare := th.priority != declaredPriority || flags != 0 || th.activations > 0
	out = append(out, byte(th.status)|flag(th.armed, isArmed)|flag(th.masked, isMasked)|
		flag(len(th.body) > 0, hasBody)|flag(th.subject != 0, hasSubject)|flag(rare, hasRare))
	if rare {
		out = binary.AppendUvarint(out, uint64(th.priority))
		out = binary.AppendUvarint(out, uint64(th.activations)<<rareFlags|uint64(flags))
	}
	if th.subject != 0 {
		out = binary.AppendUvarint(out, th.subject)
	}
	if th.alive() {
		out = binary.AppendUvarint(out, uint64(th.pc))
	}
	if len(th.body) > 0 {
		out = append(binary.AppendUvarint(out, uint64(len(th.body))), th.body...)
	}
	return out
}

// reader takes apart bytes that the machine made, and so checks nothing.
type reader []byte

func (r *reader) byte() byte {
	b := (*r)[0]
	*r = (*r)[1:]
	return b
}

func (r *reader) number() uint64 {
	if (*r)[0] < 0x80 {
		return uint64(r.byte())
	}
	v, n := binary.Uvarint(*r)
	*r = (*r)[n:]
	return v
}

func (r *reader) signed() uint64 {
	v := r.number()
	return v>>1 ^ -(v & 1)
}

func (r *reader) bytes(n int) []byte {
	b := (*r)[:n:n]
	*r = (*r)[n:]
	return b
}

func (m *Machine) decode() {
	k, r := &m.base, reader(m.key)
	flags, count := r.byte(), len(m.declared)
	if flags&hasSpawned != 0 {
		count += int(r.byte())
	}
	k.threads = slices.Grow(k.threads[:0], count)[:count]
	for t := range k.threads {
		k.threads[t].read(&r, m.declaredPriority(t))
	}
	k.holder, k.depth, k.midStep, k.booting = nobody, 0, flags&isMidStep != 0, flags&isBooting != 0
	if flags&hasHolder != 0 {
		k.holder, k.depth = int(r.byte()), int(r.number())
	}
	if m.policy.queued {
		k.queue = r.bytes(int(r.byte()))
	}
	k.holds, k.objects, k.stores, k.watches = k.holds[:0], k.objects[:0], k.stores[:0], k.watches[:0]
	if flags&hasHolds != 0 {
		for range r.number() {
			mutex, owner, protocol := r.number(), r.byte(), r.number()
			k.holds = append(k.holds, hold{mutex: mutex, owner: owner, inherits: protocol&1 != 0, ceiling: int32(protocol >> 1)})
		}
	}
	if flags&hasObjects != 0 {
		for range r.number() {
			k.objects = append(k.objects, m.readObject(&r))
		}
	}
	if flags&hasStores != 0 {
		k.readStores(&r)
	}
	if flags&hasWatches != 0 {
		k.readWatches(&r)
	}
	m.root = r
}

func (th *thread) read(r *reader, declaredPriority int32) {
	flags := r.byte()
	*th = thread{status: status(flags & statusMask), armed: flags&isArmed != 0, masked: flags&isMasked != 0, priority: declaredPriority}
	if flags&hasRare != 0 {
		th.priority = int32(r.number())
		rare := r.number()
		th.activations, th.granted, th.detached = int32(rare>>rareFlags), rare&isGranted != 0, rare&isDetached != 0
		th.expired, th.suspended, th.running = rare&isExpired != 0, rare&isSuspended != 0, rare&isRunning != 0
	}
	if flags&hasSubject != 0 {
		th.subject = r.number()
	}
	if th.alive() {
		th.pc = int32(r.number())
	}
	if flags&hasBody != 0 {
		th.body = r.bytes(int(r.number()))
	}
}

// frame is a call that is under way, but is not the innermost.
type frame struct {
	pc   int32 // of the call
	regs int   // where its registers begin in the stack
}

// saveThread encodes the running thread: the live registers of the innermost
// call, then each caller's pc and registers, from the inside out.
func (m *Machine) saveThread(th *thread) {
	start := len(m.arena)
	m.arena = appendRegs(m.arena, m.regs, m.code[m.pc].liveRegs())
	for _, caller := range slices.Backward(m.frames) {
		m.arena = binary.AppendUvarint(m.arena, uint64(caller.pc))
		m.arena = appendRegs(m.arena, m.stack[caller.regs:], m.code[caller.pc].keptRegs())
	}
	th.pc, th.body = m.pc, m.arena[start:]
}

func appendRegs(out []byte, regs []uint64, live []lang.Reg) []byte {
	for _, r := range live {
		out = binary.AppendVarint(out, int64(regs[r]))
	}
	return out
}

// loadThread undoes saveThread. Registers that are not live keep stale values.
func (m *Machine) loadThread(th *thread) {
	r := reader(th.body)
	m.stack, m.frames = m.stack[:0], m.frames[:0]
	load := func(o *op, live []lang.Reg) int {
		at := m.push(o.fn)
		for _, reg := range live {
			m.stack[at+int(reg)] = r.signed()
		}
		return at
	}
	m.pc = th.pc
	m.at = load(&m.code[m.pc], m.code[m.pc].liveRegs())
	for len(r) > 0 {
		pc := int32(r.number())
		m.frames = append(m.frames, frame{pc, load(&m.code[pc], m.code[pc].keptRegs())})
	}
	slices.Reverse(m.frames)
	m.regs = m.stack[m.at:]
}

// push makes room in the stack for the registers of fn.
func (m *Machine) push(fn *function) int {
	at := len(m.stack)
	m.stack = slices.Grow(m.stack, len(fn.Regs))[:at+len(fn.Regs)]
	return at
}

// eachSavedValue visits the registers of a thread that is not running.
func (m *Machine) eachSavedValue(th *thread, visit func(uint64)) {
	r := reader(th.body)
	for live := m.code[th.pc].liveRegs(); ; live = m.code[r.number()].keptRegs() {
		for range live {
			visit(r.signed())
		}
		if len(r) == 0 {
			return
		}
	}
}
