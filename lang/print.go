package lang

import (
	"fmt"
	"strings"
)

var opNames = map[Op]string{
	Neg: "neg", Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", Shl: "<<", Shr: ">>",
	And: "&", Or: "|", Xor: "^", Eq: "==", Ne: "!=", Lt: "<", Le: "<=",
}

var actionNames = map[Action]string{
	Step: "step", Assign: "assign", Load: "load", Store: "store", Copy: "copy", Zero: "zero",
	Forget: "forget", Alloc: "alloc", Release: "release", Free: "free", Locate: "locate",
	Call: "call", Return: "return", Check: "check", Assume: "assume", Observe: "observe",
	Choose: "choose", Instance: "instance", Lock: "lock", TryLock: "trylock", Unlock: "unlock",
	IsLocked: "islocked", Owns: "owns", Yield: "yield", SetPriority: "setpriority",
	Mask: "mask", Unmask: "unmask", AtomicBegin: "atomic_begin", AtomicEnd: "atomic_end",
	Spawn: "spawn", Join: "join", Detach: "detach", Self: "self", Exit: "exit", Halt: "halt",
	Wait: "sleep", Wake: "signal", Activate: "activate", Finish: "finish", Priority: "priority",
	Reprioritize: "reprioritize", Requeue: "requeue", Suspend: "suspend", Resume: "resume", Kill: "kill", Probe: "probe",
	Blocked: "blocked", Measure: "measure", Scramble: "scramble", Cut: "cut",
}

func (a Action) String() string { return actionNames[a] }

func (e *Expr) String() string {
	switch e.Op {
	case Const:
		if e.Type.IsSigned() {
			return fmt.Sprint(int64(e.Value))
		}
		return fmt.Sprintf("%d:%s", e.Value, e.Type)
	case Read:
		return fmt.Sprintf("r%d", e.Reg)
	case ObjectAddr:
		return "&" + e.Object.Name
	case FuncAddr:
		return e.Func.Name
	case Convert:
		return fmt.Sprintf("%s(%s)", e.Type, e.X)
	case Neg:
		return fmt.Sprintf("neg(%s)", e.X)
	case Index:
		return fmt.Sprintf("index(%s, %d)", e.X, e.Value)
	case Advance:
		return fmt.Sprintf("advance(%s, %s, %d)", e.X, e.Y, int64(e.Value))
	}
	return fmt.Sprintf("(%s %s %s)", e.X, opNames[e.Op], e.Y)
}

func (p *Place) String() string {
	text := fmt.Sprintf("%s[%s, %s]", p.Type, p.Base, p.Offset)
	if p.Bits.Width > 0 {
		text += fmt.Sprintf("{%d:%d}", p.Bits.Shift, p.Bits.Width)
	}
	if p.Atomic {
		text = "atomic " + text
	}
	if p.Buffered {
		text = "buffered " + text
	}
	if p.SignalAtomic {
		text = "signal-atomic " + text
	}
	return text
}

func (in *Instr) String() string {
	var words []string
	if in.Dst != NoReg {
		words = append(words, fmt.Sprintf("r%d =", in.Dst))
	}
	words = append(words, in.Action.String())
	if in.Object != nil {
		words = append(words, in.Object.Name)
	}
	if in.Thread != nil {
		words = append(words, in.Thread.Name)
	}
	if in.Fault != "" {
		words = append(words, string(in.Fault))
	}
	for _, place := range [...]*Place{in.Place, in.From} {
		if place != nil {
			words = append(words, place.String())
		}
	}
	for _, arg := range in.Args {
		words = append(words, arg.String())
	}
	return strings.Join(words, " ")
}

// String lists the function for people. The form is not stable.
func (f *Func) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "func %s\n", f.Name)
	for _, b := range f.Blocks {
		fmt.Fprintf(&text, "b%d:\n", b.ID)
		for i := range b.Instrs {
			fmt.Fprintf(&text, "  %s\n", &b.Instrs[i])
		}
		switch len(b.Succs) {
		case 1:
			fmt.Fprintf(&text, "  goto b%d\n", b.Succs[0].ID)
		case 2:
			fmt.Fprintf(&text, "  if %s b%d b%d\n", b.Cond, b.Succs[0].ID, b.Succs[1].ID)
		}
	}
	return text.String()
}
