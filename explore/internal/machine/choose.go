package machine

import (
	"fmt"
	"math"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// An input with more values than this is sampled. A range that the program
// states gets more room than the mere width of a type.
const (
	maxRange     = 1 << 16
	maxTypeRange = 1 << 8
)

// pick makes the move's choice among n alternatives. It returns false if the
// move has made one already, and so must end first.
func (m *Machine) pick(n int) (int, bool) {
	switch {
	case n == 1:
		return 0, true
	case m.choices > 0:
		return 0, false
	}
	m.choices = n
	return m.choice, true
}

func (m *Machine) choose(o *op) outcome {
	t, limit := o.fn.Regs[o.dst].Type, uint64(maxTypeRange)
	lo, hi := limits(t)
	if len(o.in.Args) > 0 {
		lo, hi, limit = m.eval(o.in.Args[0]), m.eval(o.in.Args[1]), maxRange
	}
	switch {
	case m.fault != "":
		return paused
	case less(t, hi, lo):
		return dropped
	case o.unused:
		return next
	case !m.mayProceed():
		return paused
	}
	v, ok := m.pickFrom(o, sampleKey{m.pc, t, lo, hi}, limit)
	if !ok {
		return paused
	}
	m.regs[o.dst] = v
	m.recordValue(report.Chooses, o, t, v)
	return next
}

// pickFrom makes the move's choice among the values of an input, which is sampled if
// it has more than limit. It returns false as pick does.
func (m *Machine) pickFrom(o *op, input sampleKey, limit uint64) (v uint64, ok bool) {
	var samples []uint64
	count := int(input.hi-input.lo) + 1
	if input.hi-input.lo >= limit {
		samples = m.sample(o, input)
		count = len(samples)
	}
	choice, ok := m.pick(count)
	if ok && m.statements {
		m.noticed, m.open = true, true
	}
	if samples != nil {
		return samples[choice], ok
	}
	return input.lo + uint64(choice), ok
}

func limits(t lang.Type) (lo, hi uint64) {
	if t.IsSigned() {
		hi = 1<<(8*t.Size()-1) - 1
		return ^hi, hi
	}
	return 0, wrap(t, math.MaxUint64)
}

// chooseFilling decides what a scramble writes. It returns false if the move
// must end first.
func (m *Machine) chooseFilling(o *op, t *target) bool {
	if !m.mayProceed() {
		return false
	}
	elem := o.in.Place.Type
	lo, hi := limits(elem)
	samples := m.sample(o, sampleKey{m.pc, elem, lo, hi})
	choice, ok := m.pick(len(samples) + 1)
	if t.intact = choice == 0; ok && !t.intact {
		t.filling = samples[choice-1]
		m.recordValue(report.Chooses, o, elem, t.filling)
	} else if ok {
		m.record(report.Chooses, &o.in.Pos, "", "no change")
	}
	if ok && m.statements {
		m.noticed, m.open = true, true
	}
	return ok
}

type sampleKey struct {
	pc     int32
	t      lang.Type
	lo, hi uint64
}

// sample returns the values tried for a wide input: its bounds, and those
// around zero and around the program's constants.
func (m *Machine) sample(o *op, key sampleKey) []uint64 {
	if samples := m.samples[key]; samples != nil {
		return samples
	}
	integers, floats := m.constants()
	var samples []uint64
	if key.t.IsFloat() {
		for _, v := range integers {
			floats = append(floats, float64(int64(v)))
		}
		for _, f := range append(floats, math.MaxFloat32, -math.MaxFloat32, math.Inf(1), math.Inf(-1), math.NaN()) {
			samples = append(samples, fromFloat(key.t, f), fromFloat(key.t, f-0.5), fromFloat(key.t, f+0.5))
		}
	} else {
		for _, v := range append(integers, key.lo, key.hi) {
			for _, near := range [...]uint64{v - 1, v, v + 1} {
				if near-key.lo <= key.hi-key.lo {
					samples = append(samples, near)
				}
			}
		}
	}
	slices.Sort(samples)
	samples = slices.Compact(samples)
	if m.samples == nil {
		m.samples = map[sampleKey][]uint64{}
	}
	m.samples[key] = samples
	m.cut(o, "an input is too wide to enumerate, and is sampled at its bounds and the program's constants")
	return samples
}

func (m *Machine) constants() (integers []uint64, floats []float64) {
	integers = []uint64{0}
	for _, f := range m.prog.Funcs {
		f.Walk(func(e *lang.Expr) {
			if e.Op == lang.Index {
				integers = append(integers, e.Value)
			}
			for _, operand := range [...]*lang.Expr{e.X, e.Y} {
				switch {
				case operand == nil || operand.Op != lang.Const:
				case operand.Type.IsFloat():
					floats = append(floats, toFloat(operand.Type, operand.Value))
				default:
					integers = append(integers, operand.Value)
				}
			}
		})
	}
	return integers, floats
}

// cut reports, once for each op, that executions are left out there.
func (m *Machine) cut(o *op, reason string) { m.cutAt(&o.in.Pos, reason) }

func (m *Machine) cutAt(pos *lang.Pos, reason string) {
	if m.facts.first(fact{kind: opCut, a: m.pc}) {
		m.sink.Cut(fmt.Sprintf("%s: %s", location(pos), reason))
	}
}

// refuse ends the execution at private work that the explorer cannot do. If the thread may
// have lost the processor, the op waits for its next move, which may never come.
func (m *Machine) refuse(o *op, reason string) outcome {
	if m.displaced && !m.joined() {
		return paused
	}
	m.cut(o, reason)
	return dropped
}
