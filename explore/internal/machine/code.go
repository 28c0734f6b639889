package machine

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// class says what others can notice of an op, and so whether it needs a step of
// its own.
type class uint8

const (
	local     class = iota // nothing, unless it fails
	access                 // it touches memory that may be shared
	query                  // it reads the scheduler's state, within an expression
	primitive              // it changes the scheduler's state, or ends a shared object
	observing
	choosing
)

// Actions that only ops have.
const (
	jump lang.Action = 255 - iota
	branch
)

// op is an instruction or a block's branch, placed in one array for the whole
// program. An index into that array is a pc.
type op struct {
	action  lang.Action
	class   class
	begins  bool // a step of the statement grain begins here
	unused  bool // nothing reads the result
	unseen  bool // lines are watched, and no execution is known to come to it
	dst     lang.Reg
	yes, no int32 // the targets of a jump or branch
	cond    *lang.Expr
	in      *lang.Instr
	// live and kept are filled on first use: the registers that matter before
	// the op, and while a call that it made is under way.
	live, kept []lang.Reg
	fn         *function
	block      *lang.Block
	index      int
}

type function struct {
	*lang.Func
	entry    int32
	called   bool // it may have a caller
	liveness *lang.Liveness
	sole     []*lang.Expr          // filled by soleValues
	named    map[*lang.Object]bool // filled by mayTouch
}

// mayRace reports whether the op can be one side of a data race.
func (o *op) mayRace() bool {
	return o.class == access || o.action == lang.Free || o.action == lang.AtomicBegin && o.in.From != nil
}

func (o *op) liveRegs() []lang.Reg {
	if o.live == nil {
		o.live = append([]lang.Reg{}, o.fn.liveness.Before(o.block, o.index)...)
	}
	return o.live
}

func (o *op) keptRegs() []lang.Reg {
	if o.kept == nil {
		o.kept = append([]lang.Reg{}, o.fn.liveness.Before(o.block, o.index+1)...)
		o.kept = slices.DeleteFunc(o.kept, func(r lang.Reg) bool { return r == o.dst })
	}
	return o.kept
}

func (m *Machine) compile(f *lang.Func) *function {
	fn := &function{Func: f, entry: int32(len(m.code)), liveness: f.Liveness()}
	starts := make([]int32, len(f.Blocks))
	for _, b := range f.Blocks {
		starts[b.ID] = int32(len(m.code))
		m.compileBlock(fn, b)
	}
	for pc := int(fn.entry); pc < len(m.code); pc++ {
		if o := &m.code[pc]; o.action == jump || o.action == branch {
			o.yes, o.no = starts[o.yes], starts[o.no]
		}
	}
	return fn
}

func (m *Machine) compileBlock(fn *function, b *lang.Block) {
	var unused []*lang.Instr
	fn.liveness.Backward(b, func(in *lang.Instr, used bool) {
		if in.Action == lang.Choose && !used {
			unused = append(unused, in)
		}
	})
	begins := false
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Action == lang.Step {
			begins = true
			continue
		}
		m.code = append(m.code, op{
			action: in.Action, class: m.classify(in), begins: begins, unused: slices.Contains(unused, in),
			dst: in.Dst, in: in, fn: fn, block: b, index: i,
		})
		begins = false
	}
	if len(b.Succs) == 0 {
		return
	}
	end := op{
		action: jump, begins: begins, dst: lang.NoReg, cond: b.Cond, fn: fn, block: b, index: len(b.Instrs),
		yes: int32(b.Succs[0].ID), no: int32(b.Succs[len(b.Succs)-1].ID),
	}
	if b.Cond != nil {
		end.action = branch
	}
	m.code = append(m.code, end)
}

func (m *Machine) classify(in *lang.Instr) class {
	switch in.Action {
	case lang.Assign, lang.Alloc, lang.Locate, lang.Call, lang.Return, lang.Check, lang.Assume,
		lang.Instance, lang.Self, lang.Owns, lang.Cut:
		// Only a thread's own steps change what it owns. A Return that ends the
		// thread is told apart when it runs.
		return local
	case lang.Load, lang.Store, lang.Copy, lang.Zero, lang.Forget, lang.Scramble, lang.Release:
		if in.Action == lang.Load && in.Lenient {
			return local
		}
		for _, place := range [...]*lang.Place{in.Place, in.From} {
			if place != nil && (place.Object == nil || m.objects[place.Object.ID].shared || m.weak && fences(in)) {
				return access
			}
		}
		if in.Action == lang.Release {
			return access
		}
		return local
	case lang.IsLocked:
		return query
	case lang.Observe:
		return observing
	case lang.Choose:
		return choosing
	}
	return primitive
}
