package modular

import (
	"math"

	"github.com/soundcheck/soundcheck/abstract/internal/congruence"
	"github.com/soundcheck/soundcheck/abstract/internal/floats"
	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/numeric"
	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
)

func isComparison(e *lang.Expr) bool { return e.Op >= lang.Eq && e.Op <= lang.Le }

// truthOf is the result of the comparison e on x and y.
func (in *interpreter) truthOf(s *state, e *lang.Expr, x, y value.Value) (result interval.Interval) {
	for outcome := range int64(2) {
		if left, right := in.filter(e, x, y, outcome == 1); !left.Empty() && !right.Empty() {
			r := reading{interpreter: in, s: s, pack: noPack}
			if _, possible, known := r.possibleDifferences(e, outcome == 1); !known || !possible.Empty() {
				result = result.Join(interval.Of(outcome))
			}
		}
	}
	return result
}

// filter keeps the values of x and y for which the comparison e can have the
// given outcome.
func (in *interpreter) filter(e *lang.Expr, x, y value.Value, outcome bool) (left, right value.Value) {
	relate := func(x, y numeric.Number) (numeric.Number, numeric.Number) {
		switch orEqual := e.Op == lang.Le; {
		case e.Op == lang.Eq && outcome, e.Op == lang.Ne && !outcome:
			return x.Meet(y), x.Meet(y)
		case e.Op == lang.Eq, e.Op == lang.Ne:
			return x.Differing(y), y.Differing(x)
		case outcome:
			return x.Below(y, orEqual), y.Above(x, orEqual)
		default:
			return x.Above(y, !orEqual), y.Below(x, !orEqual)
		}
	}
	switch equality := e.Op == lang.Eq || e.Op == lang.Ne; {
	case e.X.Type.IsFloat():
		if len(x.Targets) == 0 && len(y.Targets) == 0 {
			i, j := floats.Format(e.X.Type).Filter(e.Op, x.Numbers.Hull(), y.Numbers.Hull(), outcome)
			x.Numbers, y.Numbers = x.Numbers.Clamp(i), y.Numbers.Clamp(j)
		}
	case len(x.Targets) == 0 && len(y.Targets) == 0:
		x.Numbers, y.Numbers = relate(x.Numbers, y.Numbers)
	case equality && x.IsZero():
		y, x = in.filter(e, y, x, outcome)
	case equality && y.IsZero():
		if x.Numbers, _ = relate(x.Numbers, y.Numbers); (e.Op == lang.Eq) == outcome {
			x.Targets = nil
		}
	case equality && (e.Op == lang.Eq) == outcome && in.distinct(x, y), equality && (e.Op == lang.Ne) == outcome && in.sameThread(x, y):
		return value.Value{}, value.Value{}
	case !e.X.Type.IsSigned() && width(e.X.Type) == in.pointerWidth && in.sameObject(x, y):
		a, b := x.Targets[0].Offsets, y.Targets[0].Offsets
		i, j := relate(numeric.From(interval.Between(a.Lo, a.Hi), 0), numeric.From(interval.Between(b.Lo, b.Hi), 0))
		x, y = withOffsets(x.Targets[0], i.Hull()), withOffsets(y.Targets[0], j.Hull())
	}
	return x, y
}

// distinct reports whether no address or handle in x is also in y.
func (in *interpreter) distinct(x, y value.Value) bool {
	if both := x.Numbers.Join(y.Numbers); !both.Hull().Within(interval.Of(0)) || !x.Numbers.Empty() && !y.Numbers.Empty() {
		return false
	}
	for _, a := range x.Targets {
		for _, b := range y.Targets {
			if a.Kind != b.Kind || a.ID == b.ID || !in.apart(a, b) {
				return false
			}
		}
	}
	return true
}

// apart is for targets of one kind and two bases. The place of an object or a thread that
// has ended can go to another.
func (in *interpreter) apart(a, b value.Target) bool {
	if a.Kind == value.Object {
		o, p := in.objects[a.ID], in.objects[b.ID]
		inside := func(t value.Target, o *object) bool { _, most := o.size.Small(); return t.Lo >= 0 && t.Hi <= most }
		fixed := o.decl.Storage == lang.Static || p.decl.Storage == lang.Static
		return inside(a, o) && inside(b, p) && (fixed || !in.mayBeDead(o) && !in.mayBeDead(p))
	}
	if a.Kind != value.Thread || a.Offsets != value.At(0) || b.Offsets != value.At(0) {
		return false
	}
	t, u := in.threads[a.ID], in.threads[b.ID]
	return t.creator == nil || u.creator == nil || !t.many && !u.many && (t.creator == u || u.creator == t)
}

// sameThread reports whether both values are surely the handle of the one running thread.
func (in *interpreter) sameThread(x, y value.Value) bool {
	self := value.Pointing(value.Thread, in.thread.id, 0)
	return !in.thread.many && x.Equal(self) && y.Equal(self)
}

// sameObject reports whether both values surely point into one living object.
func (in *interpreter) sameObject(x, y value.Value) bool {
	if !x.Numbers.Empty() || !y.Numbers.Empty() || len(x.Targets) != 1 || len(y.Targets) != 1 {
		return false
	}
	a, b := x.Targets[0], y.Targets[0]
	return a.Kind == value.Object && b.Kind == value.Object && a.ID == b.ID &&
		in.single(in.objects[a.ID]) && !in.mayBeDead(in.objects[a.ID])
}

func withOffsets(t value.Target, within interval.Interval) value.Value {
	if t.Offsets = t.Clamp(within.Small()); within.Empty() || t.Empty() {
		return value.Value{}
	}
	return value.Value{Targets: []value.Target{t}}
}

// assume narrows s to the executions in which cond has the given truth, and
// reports whether there may be any.
func (in *interpreter) assume(s *state, cond *lang.Expr, outcome bool) bool {
	if !isComparison(cond) {
		cond = &lang.Expr{Op: lang.Ne, Type: lang.I32, X: cond, Y: &lang.Expr{Op: lang.Const, Type: cond.Type}}
	}
	if isComparison(cond.X) && cond.Y.Op == lang.Const && cond.Y.Value == 0 && (cond.Op == lang.Eq || cond.Op == lang.Ne) {
		return in.assume(s, cond.X, outcome == (cond.Op == lang.Ne))
	}
	x := in.eval(s, cond.X)
	if x.Empty() {
		return false
	}
	y := in.eval(s, cond.Y)
	if y.Empty() {
		return false
	}
	if x, y = in.filter(cond, x, y, outcome); x.Empty() || y.Empty() {
		return false
	}
	return in.refine(s, cond.X, x) && in.refine(s, cond.Y, y) && in.assumeRelated(s, cond, outcome)
}

// refine narrows the registers of e, given that its value is in v. It reports
// whether that is possible.
func (in *interpreter) refine(s *state, e *lang.Expr, v value.Value) bool {
	if e.Op == lang.Read {
		// The other operand may have narrowed this register already.
		if old := s.get(e.Reg); len(old.Targets) == 0 && len(v.Targets) == 0 {
			v.Numbers = v.Numbers.Meet(old.Numbers)
		}
		s.narrow(e.Reg, v)
		return !v.Empty()
	}
	if e.X == nil || len(v.Targets) > 0 || !e.X.Type.IsInteger() || !e.Type.IsInteger() {
		return true
	}
	operand := in.eval(s, e.X)
	switch {
	case len(operand.Targets) > 0:
		return true
	case e.Op == lang.Convert && operand.Numbers.Hull().Within(typeRange(e.Type)):
	case e.Op == lang.Neg && e.Type.IsSigned():
		v.Numbers = v.Numbers.Neg()
	case e.Op == lang.Add && e.Type.IsSigned():
		v.Numbers = v.Numbers.Sub(in.numbers(s, e.Y))
	case e.Op == lang.Sub && e.Type.IsSigned():
		v.Numbers = v.Numbers.Add(in.numbers(s, e.Y))
	case e.Op == lang.Rem && e.Y.Op == lang.Const && v.Numbers.Single() && constant(e.Y).Within(interval.Between(1, math.MaxInt64)):
		remainder, _ := v.Numbers.Hull().Bounds()
		v.Numbers = operand.Numbers.Congruent(congruence.New(remainder, e.Y.Value))
	default:
		return true
	}
	v.Numbers = v.Numbers.Meet(operand.Numbers)
	return !v.Empty() && in.refine(s, e.X, v)
}
