package machine

import (
	"encoding/binary"
	"maps"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

type factKind uint8

const (
	valueFact factKind = iota
	raceFact
	transactionFact
	inversionFact
	opCut
	activationsCut
)

// fact identifies something already reported, without allocating.
type fact struct {
	value uint64
	a, b  int32
	kind  factKind
}

type faultFact struct {
	fault lang.Fault
	pos   *lang.Pos
}

// facts remembers what the sink has been told.
type facts struct {
	seen      map[fact]struct{}
	faults    map[faultFact]bool
	deadlocks map[string]bool // by the pcs that wait
	key       []byte
	values    int // in seen
}

// maxValues bounds the observed values that are remembered, since each state may
// have a new one.
const maxValues = 1 << 15

func newFacts() facts {
	return facts{seen: map[fact]struct{}{}, faults: map[faultFact]bool{}, deadlocks: map[string]bool{}}
}

func (f *facts) first(what fact) bool {
	if _, ok := f.seen[what]; ok {
		return false
	}
	f.seen[what] = struct{}{}
	return true
}

// Forget has the machine report each fact again when it next meets it.
func (m *Machine) Forget() {
	clear(m.facts.seen)
	m.facts.values = 0
	clear(m.facts.faults)
	clear(m.facts.deadlocks)
}

func location(pos *lang.Pos) report.Location { return report.Location{File: pos.File, Line: pos.Line} }

func (m *Machine) reportFault() {
	if m.fault == "" {
		return
	}
	m.record(report.Fails, m.faultPos, "", string(m.fault))
	if key := (faultFact{m.fault, m.faultPos}); !m.facts.faults[key] {
		m.facts.faults[key] = true
		m.sink.Finding(report.Finding{Kind: report.Kind(m.fault), Location: location(m.faultPos)}, -1)
	}
}

func (m *Machine) reportValue(o *op, v uint64) {
	t := o.in.Args[0].Type
	if m.addressed(t, v) != nil {
		m.cut(o, layoutMatters)
	}
	if m.Recorder != nil {
		m.record(report.Observes, &o.in.Pos, o.in.Text, formatNumber(t, v))
	}
	if !m.facts.first(fact{kind: valueFact, a: m.pc, value: v}) {
		return
	}
	if m.facts.values++; m.facts.values == maxValues {
		m.facts.values = 0
		maps.DeleteFunc(m.facts.seen, func(f fact, _ struct{}) bool { return f.kind == valueFact })
	}
	value := report.Unsigned(v)
	if t.IsSigned() {
		value = report.Signed(int64(v))
	}
	m.sink.Observed(location(&o.in.Pos), value)
}

// What a waiting thread waits for, if it is no particular thread.
const (
	anyone  = -1 // or nothing any more
	theDead = -2 // the owner of its mutex has ended
)

func (k *kernel) awaited(t int) int {
	switch th := &k.threads[t]; th.status {
	case joining:
		return int(th.subject)
	case locking:
		if i, held := k.findHold(th.subject); held && k.holds[i].owner == nobody {
			return theDead
		} else if held {
			return int(k.holds[i].owner)
		}
	}
	return anyone
}

// dependsOn is awaited, unless the thread can give up.
func (m *Machine) dependsOn(t int) int {
	if th := &m.base.threads[t]; th.status == locking && m.patience(th) == lang.Timed {
		return anyone
	}
	return m.base.awaited(t)
}

// findDeadlocks reports each cycle of waiting threads and each thread whose
// mutex has a dead owner, without those that only wait behind them. If no thread
// can move, it reports together all that wait for any other reason.
func (m *Machine) findDeadlocks() {
	k := &m.base
	if k.holder != nobody && k.threads[k.holder].waits() {
		m.reportDeadlock([]uint8{uint8(k.holder)})
		return
	}
	var stuckBuffer, cycleBuffer [8]uint8
	stuck := stuckBuffer[:0]
	for t := range k.threads {
		if !k.threads[t].waits() {
			continue
		}
		cycle, at := append(cycleBuffer[:0], uint8(t)), m.dependsOn(t)
		for ; at >= 0 && at != t && len(cycle) <= len(k.threads); at = m.dependsOn(at) {
			cycle = append(cycle, uint8(at))
		}
		if at == t || at == theDead && len(cycle) == 1 {
			m.reportDeadlock(cycle)
		} else if at == anyone && m.stalled() {
			stuck = append(stuck, uint8(t))
		}
	}
	if len(stuck) > 0 {
		m.reportDeadlock(stuck)
	}
}

func (m *Machine) reportDeadlock(threads []uint8) {
	key := m.facts.key[:0]
	for _, t := range threads {
		key = binary.AppendUvarint(key, uint64(m.base.threads[t].pc))
	}
	if m.facts.key = key; m.facts.deadlocks[string(key)] {
		return
	}
	m.facts.deadlocks[string(key)] = true
	var waits []report.Wait
	for _, t := range threads {
		pos := &m.code[m.base.threads[t].pc].in.Pos
		waits = append(waits, report.Wait{Thread: m.numberedName(int(t)), Location: location(pos)})
	}
	m.sink.Finding(report.NewDeadlock(waits), -1)
}

// stalled reports whether nothing can happen that a program may count on.
func (m *Machine) stalled() bool {
	for _, move := range m.moves {
		if th := &m.base.threads[move.Thread]; th.status != parked || m.patience(th) != lang.Spurious {
			return false
		}
	}
	return !m.activationsCut
}
