// Package tidy brings a freshly built function into the form that package lang
// promises, and removes what cannot matter.
package tidy

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// Func tidies f, whose first block is its entry.
func Func(f *lang.Func) {
	built := f.Blocks
	order(f)
	noteDead(f, built)
	merge(f)
	order(f)
	dropSettledChecks(f)
	for dropDeadAssignments(f) {
	}
	renumber(f)
	split(f)
}

// longBlock is the number of instructions from which a block is split. Analyzers forget dead
// registers only between blocks, so their time grows with the square of a block's length.
const longBlock = 256

// split cuts long blocks, between two statements where it can.
func split(f *lang.Func) {
	var blocks []*lang.Block
	for _, b := range f.Blocks {
		for len(b.Instrs) > longBlock {
			at := longBlock/2 + max(0, slices.IndexFunc(b.Instrs[longBlock/2:longBlock], func(in lang.Instr) bool { return in.Action == lang.Step }))
			rest := *b
			rest.Instrs = b.Instrs[at:]
			b.Instrs, b.Cond, b.Succs = b.Instrs[:at:at], nil, []*lang.Block{&rest}
			blocks, b = append(blocks, b), &rest
		}
		blocks = append(blocks, b)
	}
	for i, b := range blocks {
		b.ID = i
	}
	f.Blocks = blocks
}

// noteDead keeps the places of the built blocks that order has dropped. The ends
// of functions and of scopes are not code that anybody wrote.
func noteDead(f *lang.Func, built []*lang.Block) {
	for _, b := range built {
		if b.ID < len(f.Blocks) && f.Blocks[b.ID] == b {
			continue
		}
		for i := range b.Instrs {
			if in := &b.Instrs[i]; !in.Leaves() && in.Action != lang.Step && in.Action != lang.Release && in.Action != lang.AtomicEnd {
				f.Dead = append(f.Dead, in.Pos)
			}
		}
	}
}

// CanFail reports whether evaluating e may be a fault.
func CanFail(e *lang.Expr) bool {
	if e == nil {
		return false
	}
	switch e.Op {
	case lang.Index, lang.Advance:
		return true
	case lang.Div, lang.Rem, lang.Shl, lang.Shr:
		if e.Type.IsInteger() {
			return true
		}
	case lang.Neg, lang.Add, lang.Sub, lang.Mul:
		if e.Type.IsSigned() {
			return true
		}
	case lang.Convert:
		if e.X.Type.IsFloat() && e.Type.IsInteger() {
			return true
		}
	}
	return CanFail(e.X) || CanFail(e.Y)
}

// order keeps the reachable blocks, in reverse postorder.
func order(f *lang.Func) {
	type visit struct {
		block *lang.Block
		left  int
	}
	entry := f.Blocks[0]
	seen := map[*lang.Block]bool{entry: true}
	var post []*lang.Block
	for stack := []visit{{entry, len(entry.Succs)}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			post = append(post, top.block)
			stack = stack[:len(stack)-1]
			continue
		}
		// The last successor is visited first, which puts a loop's body before
		// its exit, as in the source.
		top.left--
		if next := top.block.Succs[top.left]; !seen[next] {
			seen[next] = true
			stack = append(stack, visit{next, len(next.Succs)})
		}
	}
	slices.Reverse(post)
	for i, b := range post {
		b.ID = i
	}
	f.Blocks = post
}

// merge skips empty blocks and joins straight lines. It leaves the blocks that
// it absorbs unreachable.
func merge(f *lang.Func) {
	preds := make([]int, len(f.Blocks))
	preds[0] = 1
	// past has the first block from each on that is not empty. Going forward only cannot loop.
	past := make([]*lang.Block, len(f.Blocks))
	for _, b := range slices.Backward(f.Blocks) {
		if past[b.ID] = b; len(b.Instrs) == 0 && len(b.Succs) == 1 && b.Succs[0].ID > b.ID {
			past[b.ID] = past[b.Succs[0].ID]
		}
	}
	for _, b := range f.Blocks {
		for i, next := range b.Succs {
			b.Succs[i] = past[next.ID]
		}
	}
	for _, b := range f.Blocks {
		if preds[b.ID] > 0 {
			for _, next := range b.Succs {
				preds[next.ID]++
			}
		}
	}
	for _, b := range f.Blocks {
		for preds[b.ID] > 0 && len(b.Succs) == 1 && b.Succs[0].ID > b.ID && preds[b.Succs[0].ID] == 1 {
			next := b.Succs[0]
			b.Instrs, b.Cond, b.Succs = append(b.Instrs, next.Instrs...), next.Cond, next.Succs
			preds[next.ID] = 0
		}
	}
}

// dropSettledChecks removes each check that a variable was written where it was
// on every path. The flag of such a check is a register that is only ever
// assigned the constants 0 and 1.
func dropSettledChecks(f *lang.Func) {
	isFlag := make([]bool, len(f.Regs))
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			if flag, ok := checkedFlag(&b.Instrs[i]); ok {
				isFlag[flag] = true
			}
		}
	}
	// Only live flags are followed. The others would pile up along a long function.
	live := f.Liveness()
	unset := make([][]lang.Reg, len(f.Blocks)) // the flags that may be 0 on entry, sorted
	// A flag may be 0 if its stamp is the number of the current sweep.
	stamp, current := make([]int, len(f.Regs)), 0
	sweep := func(b *lang.Block, settled func(*lang.Instr)) {
		current++
		for _, flag := range unset[b.ID] {
			stamp[flag] = current
		}
		for i := range b.Instrs {
			in := &b.Instrs[i]
			if flag, ok := checkedFlag(in); ok && stamp[flag] != current {
				settled(in)
			} else if in.Action == lang.Assign && isFlag[in.Dst] {
				if stamp[in.Dst] = 0; in.Args[0].Value == 0 {
					stamp[in.Dst] = current
				}
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for _, b := range f.Blocks {
			sweep(b, func(*lang.Instr) {})
			for _, next := range b.Succs {
				for _, flag := range live.Before(next, 0) {
					if stamp[flag] != current {
						continue
					}
					if at, known := slices.BinarySearch(unset[next.ID], flag); !known {
						unset[next.ID] = slices.Insert(unset[next.ID], at, flag)
						changed = changed || next.ID <= b.ID
					}
				}
			}
		}
	}
	for _, b := range f.Blocks {
		sweep(b, erase)
		compact(b)
	}
}

func checkedFlag(in *lang.Instr) (lang.Reg, bool) {
	if in.Action == lang.Check && in.Fault == lang.Uninitialized && in.Args[0].Op == lang.Read {
		return in.Args[0].Reg, true
	}
	return 0, false
}

func dropDeadAssignments(f *lang.Func) (dropped bool) {
	live := f.Liveness()
	for _, b := range f.Blocks {
		live.Backward(b, func(in *lang.Instr, used bool) {
			if in.Action == lang.Assign && !used && !CanFail(in.Args[0]) {
				erase(in)
				dropped = true
			}
		})
		compact(b)
	}
	return dropped
}

// erase turns in into an assignment to nothing, which compact removes.
func erase(in *lang.Instr) { *in = lang.Instr{Action: lang.Assign, Dst: lang.NoReg} }

func compact(b *lang.Block) {
	b.Instrs = slices.DeleteFunc(b.Instrs, func(in lang.Instr) bool {
		return in.Action == lang.Assign && in.Dst == lang.NoReg
	})
}

// renumber drops the registers that nothing mentions any more.
func renumber(f *lang.Func) {
	numbers := make([]lang.Reg, len(f.Regs))
	regs := slices.Clone(f.Regs[:f.Params])
	rename := func(r *lang.Reg) {
		if int(*r) < f.Params {
			return
		}
		if numbers[*r] == 0 {
			regs = append(regs, f.Regs[*r])
			numbers[*r] = lang.Reg(len(regs))
		}
		*r = numbers[*r] - 1
	}
	renamed := map[*lang.Expr]bool{} // expressions are shared
	f.Walk(func(e *lang.Expr) {
		if e.Op == lang.Read && !renamed[e] {
			renamed[e] = true
			rename(&e.Reg)
		}
	})
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			rename(&b.Instrs[i].Dst)
		}
	}
	f.Regs = regs
}
