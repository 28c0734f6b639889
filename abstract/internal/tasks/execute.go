package tasks

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/lang"
)

// execute computes the steps and the successors of a node anew.
func (u *unfolder) execute(n *Node) {
	n.Steps, n.Succs, n.Calls, n.gap, n.misuse = n.Steps[:0], nil, nil, nil, false
	f, s := n.Proc.Func, n.state
	if len(u.regs) < len(f.Regs) {
		u.regs = make([]value, len(f.Regs))
	}
	for i, r := range n.Live {
		u.regs[r] = s.values[i]
	}
	for i := n.at.index; i < len(n.at.block.Instrs); i++ {
		n.Steps = append(n.Steps, Step{Instr: &n.at.block.Instrs[i]})
		step := &n.Steps[len(n.Steps)-1]
		if goesOn, plain := u.plain(&s, step); !plain {
			u.last(n, s, step)
			return
		} else if !goesOn {
			return
		}
	}
	u.branch(n, s)
}

func (u *unfolder) branch(n *Node, s state) {
	b := n.at.block
	var narrowed []lang.Reg
	var before []value
	b.Cond.Walk(func(e *lang.Expr) {
		if e.Op == lang.Read {
			narrowed, before = append(narrowed, e.Reg), append(before, u.regs[e.Reg])
		}
	})
	for i, next := range b.Succs {
		e := Edge{Holds: i == 0}
		if len(b.Succs) == 2 {
			e.Cond = b.Cond
		}
		if e.Cond == nil || u.assume(e.Cond, e.Holds) {
			e.To = u.advance(n.Proc, point{block: next}, s, next.ID <= b.ID)
			n.Succs = append(n.Succs, e)
		}
		for i, r := range narrowed {
			u.regs[r] = before[i]
		}
	}
}

// set gives the step its result, and reports whether it has one.
func (u *unfolder) set(step *Step, v value) bool {
	if step.Dst != lang.NoReg {
		u.regs[step.Dst] = v
	}
	if step.Value = v.numbers; v.symbolic() {
		step.Value = anything()
	}
	return !v.numbers.Empty()
}

// plain executes a step that leaves the stance as it is, and reports whether the
// thread can go on. It does nothing with any other step.
func (u *unfolder) plain(s *state, step *Step) (goesOn, plain bool) {
	switch args := step.Args; step.Action {
	case lang.Step, lang.Release, lang.Mask, lang.Unmask:
		return true, true
	case lang.Free:
		step.Racing = u.freed(args[0])
		return true, true
	case lang.Assign:
		return u.set(step, u.eval(args[0])), true
	case lang.Load, lang.Store, lang.Copy, lang.Zero, lang.Forget, lang.Scramble:
		return u.access(s, step), true
	case lang.Alloc, lang.Locate:
		return u.set(step, value{numbers: interval.Of(0), object: step.Object}), true
	case lang.Check, lang.Assume:
		step.Value = u.integers(args[0])
		return u.assume(args[0], true), true
	case lang.Observe:
		step.Value = u.integers(args[0])
		return !step.Value.Empty(), true
	case lang.Choose:
		if len(args) == 0 {
			return u.set(step, value{numbers: anything()}), true
		}
		lo, hi := u.integers(args[0]), u.integers(args[1])
		return u.set(step, value{numbers: lo.Join(hi).Above(lo, true).Below(hi, true)}), true
	case lang.Instance:
		return u.set(step, value{numbers: interval.OfType(31, false)}), true
	case lang.Measure, lang.Self, lang.Priority:
		return u.set(step, value{numbers: anything()}), true
	case lang.IsLocked, lang.Blocked:
		return u.set(step, value{numbers: interval.Between(0, 1)}), true
	case lang.Owns:
		m, ok := u.mutex(step)
		return ok && u.set(step, value{numbers: interval.Between(int64(bit(s.holds.surely(m))), int64(bit(s.holds.maybe(m))))}), true
	case lang.Halt:
		return false, true
	case lang.Cut:
		Refuse(step.Pos, step.Text)
	}
	return false, false
}

// after is the point that follows the last step of n.
func after(n *Node) point { return point{n.at.block, n.at.index + len(n.Steps)} }

// last executes a step that ends its node.
func (u *unfolder) last(n *Node, s state, step *Step) {
	switch {
	case step.Action == lang.Call:
		u.call(n, s, step)
	case step.Action == lang.Return && !n.Proc.root:
		result := value{numbers: interval.Of(0)}
		if len(step.Args) > 0 {
			result = u.eval(step.Args[0])
		}
		if s.values = []value{result}; !result.numbers.Empty() {
			n.Succs = []Edge{{To: u.arrive(n.Proc, point{}, s, false)}}
		}
	case step.Leaves():
		u.end(n, s, step)
	case u.primitive(n, &s, step):
		u.goOn(n, s)
	}
}

func (u *unfolder) goOn(n *Node, s state) {
	s.settle()
	n.Succs = append(n.Succs, Edge{To: u.advance(n.Proc, after(n), s, false)})
}

// calling identifies a Proc.
type calling struct {
	task *Task
	fn   *lang.Func
	key  string
}

// Ways in which a task calls one function, before its arguments that are numbers
// are forgotten, and before all are.
const preciseWays, pointingWays = 48, 192

// callees lists the functions that target may be.
func (u *unfolder) callees(target *lang.Expr, args []*lang.Expr, result lang.Type) []*lang.Func {
	var funcs []*lang.Func
	switch v := u.eval(target); {
	case v.fn != nil:
		funcs = []*lang.Func{v.fn}
	case v.object == nil && !v.harmless():
		u.trust("no address of a function is guessed")
		funcs = slices.Clone(u.taken)
	}
	return slices.DeleteFunc(funcs, func(f *lang.Func) bool { return !f.Accepts(args, result) })
}

func (u *unfolder) call(n *Node, s state, step *Step) {
	result := lang.Void
	if step.Dst != lang.NoReg {
		result = n.Proc.Func.Regs[step.Dst].Type
	}
	args := make([]value, len(step.Args)-1)
	for i := range args {
		if args[i] = u.eval(step.Args[i+1]); args[i].numbers.Empty() {
			return
		}
	}
	for _, f := range u.callees(step.Args[0], step.Args[1:], result) {
		call := Call{Proc: u.summary(n.Proc.Task, f, s, args)}
		if !slices.Contains(call.Proc.callers, n) {
			call.Proc.callers = append(call.Proc.callers, n)
		}
		for _, exit := range call.Proc.exits {
			if result != lang.Void {
				u.regs[step.Dst] = u.convert(exit.state.values[0], result)
			}
			call.Returns = append(call.Returns, Return{exit, u.advance(n.Proc, after(n), exit.state, false)})
		}
		n.Calls = append(n.Calls, call)
	}
}

// summary returns the procedure for a call of f from the state s.
func (u *unfolder) summary(t *Task, f *lang.Func, s state, args []value) *Proc {
	live, anyWay := u.liveAt(f, point{block: f.Blocks[0]}), calling{task: t, fn: f}
	s.values = make([]value, len(live))
	for i, r := range live {
		if s.values[i] = (value{numbers: anything()}); int(r) < f.Params {
			s.values[i] = u.convert(args[r], f.Regs[r].Type)
		}
	}
	key := calling{t, f, string(s.appendKey(nil))}
	if ways := u.ways[anyWay]; u.procs[key] == nil && ways >= preciseWays {
		for i, v := range s.values {
			if v.object != nil && ways < pointingWays {
				s.values[i].numbers = interval.Between(0, maxOffset)
			} else {
				u.numbers(v, anything())
				s.values[i] = value{numbers: anything()}
			}
		}
		key.key = string(s.appendKey(nil))
	}
	if u.procs[key] == nil {
		u.procs[key] = u.newProc(t, f, s)
		u.ways[anyWay]++
	}
	return u.procs[key]
}
