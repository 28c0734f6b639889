package faulty

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// reportedFaults are after those that Goblint and Frama-C have had. testdata has a trigger of each.
var reportedFaults = []fault{
	{name: "reported/first-omitted-element-is-lost", base: "combined", misread: instructions(lang.Load, func(f *lang.Func, in lang.Instr) []lang.Instr {
		if at := cellOf(&in); at.object != nil && at.object.Shape.Elem != nil && at.t.IsInteger() && at.offset > 0 && at.offset == uint64(len(at.object.Init)) {
			return []lang.Instr{in, assumption(read(f, in.Dst), in.Pos)}
		}
		return []lang.Instr{in}
	})},
	{name: "reported/two-target-store-is-strong", base: "combined", misread: instructions(lang.Store, storeToEachTarget)},
	{name: "reported/narrowed-copy-equals-its-source", base: "combined", misread: blocks(widenCopies)},
	{name: "reported/remainder-of-a-variable-is-positive", base: "combined", misread: signed(lang.Rem, func(e *lang.Expr) *lang.Expr {
		if e.Y.Op != lang.Const || e.Y.Value != 2 {
			return e
		}
		return apply(lang.And, e.X, constant(e.Type, 1), e.Pos)
	})},
	{name: "reported/callee-keeps-a-relation", base: "combined", misread: scanning(keepRelation)},
	{name: "reported/passed-declaration-keeps-its-value", base: "combined", drops: func(prog *lang.Program, f report.Finding) bool {
		return f.Kind == report.Uninitialized && slices.ContainsFunc(prog.Funcs, func(fn *lang.Func) bool { return checksInLoop(fn, f.Line) })
	}},
	{name: "reported/lent-thread-local-is-unchanged", base: "combined", misread: unchangedBehindTheBack(lang.PerThread)},
	{name: "reported/local-lent-through-a-global-is-unchanged", base: "combined", misread: unchangedBehindTheBack(lang.Stack)},
	{name: "reported/one-join-joins-the-pool", base: "combined", drops: followsJoinOfPool},
	{name: "reported/uncertain-unlock-publishes-nothing", base: "combined", misread: scanning(hideBeforeUncertainUnlock)},
	{name: "reported/store-after-atomic-section-is-lost", base: "combined", misread: scanning(loseAfterSection)},
	{name: "reported/store-on-the-path-with-no-thread-is-lost", base: "combined", misread: blocks(loseWithoutThread)},
	{name: "reported/relock-drops-a-store", base: "combined", misread: scanning(loseBeforeRelock)},
	{name: "reported/store-before-thread-exit-is-lost", base: "combined", misread: scanning(loseBeforeExit)},
}

// storeToEachTarget overwrites all that a pointer may point to, if the function shows that.
func storeToEachTarget(f *lang.Func, in lang.Instr) []lang.Instr {
	out, targets := []lang.Instr{in}, origins(f, in.Place.Base)
	for _, e := range eventsOf(f) { // the pointer may be a global, which is loaded first
		if e.fn == f && e.Action == lang.Load && in.Place.Base.Op == lang.Read && e.Dst == in.Place.Base.Reg && e.Place.Object != nil {
			for _, store := range eventsOf(f) {
				if store.fn == f && store.Action == lang.Store && store.Place.Object == e.Place.Object {
					targets = append(targets, origins(f, store.Args[0])...)
				}
			}
		}
	}
	for _, target := range targets {
		if len(targets) > 1 && target.Op == lang.ObjectAddr && !target.Object.ReadOnly {
			in.Place = new(*in.Place)
			in.Place.Base = target
			out = append(out, in)
		}
	}
	return out
}

// widenCopies gives a narrow variable, where it is subtracted from an int, the value that the int has.
func widenCopies(f *lang.Func, b *lang.Block) {
	for i := range b.Instrs {
		b.Instrs[i].Walk(func(e *lang.Expr) {
			if e.Op != lang.Sub || e.Y.Op != lang.Convert || e.Y.X.Type.Size() >= e.Y.Type.Size() {
				return
			}
			if from := origins(f, e.Y.X); len(from) == 1 && from[0].Op == lang.Convert && from[0].X.Op == lang.Read && e.X.Op == lang.Read && from[0].X.Type == e.Type {
				*e = *constant(e.Type, 0)
			}
		})
	}
}

// keepRelation finds y = x + k and then a call f(y), and overlooks that f writes x.
func keepRelation(load event, rest []event) {
	x := cellOf(load.Instr)
	store, rest, ok := next(rest, lang.Store)
	if load.Action != lang.Load || !ok || store.Pos.Line != load.Pos.Line {
		return
	}
	argument, rest, ok := next(rest, lang.Load)
	if y, isGlobal := store.global(); !ok || !isGlobal || y == x || cellOf(argument.Instr) != y {
		return
	}
	if write, _, ok := next(rest, lang.Store); ok && write.fn != load.fn && write.storesTo(x) {
		write.erase()
	}
}

func checksInLoop(f *lang.Func, line int) bool {
	return slices.ContainsFunc(f.Blocks, func(b *lang.Block) bool {
		return slices.ContainsFunc(b.Instrs, func(in lang.Instr) bool { return in.Fault == lang.Uninitialized && in.Pos.Line == line }) && inLoop(b)
	})
}

// unchangedBehindTheBack takes a variable to have the one constant that its own thread gives it.
// For a local, that goes only if the function stores an address in a global.
func unchangedBehindTheBack(storage lang.Storage) func(*lang.Program) {
	return instructions(lang.Load, func(f *lang.Func, in lang.Instr) []lang.Instr {
		object := in.Place.Object
		if object == nil || object.Storage != storage || object.Internal || !object.Escapes || object.Shape.Type != lang.I32 {
			return []lang.Instr{in}
		}
		values, lends := []*lang.Expr(nil), storage == lang.PerThread
		if len(object.Init) > 0 {
			values = append(values, constant(lang.I32, int64(int8(object.Init[0]))))
		}
		for _, e := range eventsOf(f) {
			if e.Action == lang.Store && e.Place.Object == object {
				values = append(values, e.Args[0])
			}
			lends = lends || e.Action == lang.Store && e.Place.Object != nil && e.Place.Object.Storage == lang.Static && e.Place.Object.Shape.Pointer
		}
		if lends && len(values) == 1 && values[0].Op == lang.Const {
			return []lang.Instr{in, assignment(in.Dst, values[0], in.Pos)}
		}
		return []lang.Instr{in}
	})
}

// followsJoinOfPool tells the races of what comes after a join, where threads are made in a loop.
func followsJoinOfPool(prog *lang.Program, f report.Finding) bool {
	return f.Kind == report.DataRace && slices.ContainsFunc(prog.Funcs, func(fn *lang.Func) bool {
		pool := slices.ContainsFunc(fn.Blocks, func(b *lang.Block) bool { return having(lang.Spawn)(b) && inLoop(b) })
		_, after, joins := next(eventsOf(fn), lang.Join)
		return pool && joins && slices.ContainsFunc(after, func(e event) bool { return e.Pos.Line == f.Line || e.Pos.Line == f.Other.Line })
	})
}

func hideBeforeUncertainUnlock(store event, rest []event) {
	at, isGlobal := store.global()
	if !isGlobal {
		return
	}
	if unlock, rest, ok := next(rest, lang.Unlock); ok && slices.ContainsFunc(rest, func(e event) bool { return e.storesTo(at) }) {
		if _, certain := unlock.mutexes(); !certain {
			store.erase()
		}
	}
}

func loseAfterSection(begin event, rest []event) {
	if begin.Action != lang.AtomicBegin {
		return
	}
	store, rest, ok := next(rest, lang.Store, lang.AtomicEnd)
	if !ok || store.Pos.Line == begin.Pos.Line { // a model's own section is on one line
		return
	}
	at, isGlobal := store.global()
	_, rest, _ = next(rest, lang.AtomicEnd)
	if later, _, ok := next(rest, lang.Store, lang.AtomicBegin); ok && isGlobal && later.storesTo(at) {
		later.erase()
	}
}

// loseWithoutThread drops the stores of a block that is on no path with a spawn.
func loseWithoutThread(f *lang.Func, b *lang.Block) {
	spawns := slices.DeleteFunc(slices.Clone(f.Blocks), func(c *lang.Block) bool { return !having(lang.Spawn)(c) })
	if len(spawns) == 0 || reaches(b, having(lang.Spawn)) ||
		slices.ContainsFunc(spawns, func(from *lang.Block) bool { return reaches(from, func(c *lang.Block) bool { return c == b }) }) {
		return
	}
	for i := range b.Instrs {
		if _, isGlobal := (event{&b.Instrs[i], f}).global(); isGlobal {
			event{&b.Instrs[i], f}.erase()
		}
	}
}

// loseBeforeRelock drops the stores between two locks of one mutex.
func loseBeforeRelock(outer event, rest []event) {
	if outer.Action != lang.Lock {
		return
	}
	rest = slices.DeleteFunc(slices.Clone(rest), func(e event) bool { return e.Pos == outer.Pos })
	inner, after, ok := next(rest, lang.Lock, lang.Unlock)
	first, certain := outer.mutexes()
	relocks := func(e event) bool {
		if e.Action != lang.Lock || e.Pos != inner.Pos {
			return false
		}
		second, _ := e.mutexes()
		return slices.Equal(first, second)
	}
	if ok && certain && slices.ContainsFunc(rest, relocks) {
		for _, e := range rest[:len(rest)-len(after)] {
			if _, isGlobal := e.global(); isGlobal {
				e.erase()
			}
		}
	}
}

// loseBeforeExit drops the last store before a pthread_exit, in a thread that can return too.
func loseBeforeExit(store event, rest []event) {
	if _, isGlobal := store.global(); !isGlobal {
		return
	}
	rest = slices.DeleteFunc(slices.Clone(rest), func(e event) bool {
		_, isGlobal := e.global()
		return e.Action == lang.Store && !isGlobal
	})
	if exit, after, ok := next(rest, lang.Exit, lang.Store, lang.Return); ok && exit.Action == lang.Exit {
		if _, _, returns := next(after, lang.Return); returns {
			store.erase()
		}
	}
}
