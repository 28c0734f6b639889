package faulty

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
)

// event is an instruction of a function, or of one that it calls by name.
type event struct {
	*lang.Instr
	fn *lang.Func
}

// eventsOf lists them in the order of the text, with a callee's in the place of its call.
func eventsOf(f *lang.Func, callers ...*lang.Func) (all []event) {
	var own []event
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			own = append(own, event{&b.Instrs[i], f})
		}
	}
	slices.SortStableFunc(own, func(a, b event) int { return a.Pos.Line - b.Pos.Line })
	for _, e := range own {
		if all = append(all, e); e.Action == lang.Call && e.Args[0].Op == lang.FuncAddr && !slices.Contains(callers, f) {
			all = append(all, eventsOf(e.Args[0].Func, append(callers, f)...)...)
		}
	}
	return all
}

// scanning shows edit the events of each function, from each event on.
func scanning(edit func(first event, rest []event)) func(*lang.Program) {
	return func(p *lang.Program) {
		for _, f := range p.Funcs {
			events := eventsOf(f)
			for i, e := range events {
				edit(e, events[i+1:])
			}
		}
	}
}

// global is the variable of the user's that e stores to by name, if it does.
func (e event) global() (cell, bool) {
	at := cellOf(e.Instr)
	return at, e.Action == lang.Store && at.object != nil && at.object.Storage == lang.Static && !at.object.Internal && !at.object.Shape.Pointer &&
		!slices.ContainsFunc(at.object.Shape.Fields, func(f lang.Field) bool { return len(f.Name) > 1 && f.Name[:2] == "__" })
}

func (e event) storesTo(at cell) bool {
	mine, ok := e.global()
	return ok && mine == at
}

func (e event) erase() { *e.Instr = lang.Instr{Action: lang.Step, Dst: lang.NoReg, Pos: e.Pos} }

// next returns the first event with one of the actions, and those after it.
func next(events []event, actions ...lang.Action) (found event, rest []event, ok bool) {
	i := slices.IndexFunc(events, func(e event) bool { return slices.Contains(actions, e.Action) })
	if i < 0 {
		return event{}, nil, false
	}
	return events[i], events[i+1:], true
}

// origins lists what the function's assignments can bring into e, other than registers.
func origins(f *lang.Func, e *lang.Expr, seen ...lang.Reg) (all []*lang.Expr) {
	if e.Op != lang.Read {
		return []*lang.Expr{e}
	}
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Action == lang.Assign && in.Dst == e.Reg && in.Args[0].Op != lang.Const && !slices.Contains(seen, e.Reg) {
				all = append(all, origins(f, in.Args[0], append(seen, e.Reg)...)...)
			}
		}
	}
	return all
}

// mutexes names, by their text, those that a lock or an unlock may be of. It reports whether
// that is one for sure.
func (e event) mutexes() (names []string, certain bool) {
	certain = true
	for _, origin := range origins(e.fn, e.Place.Base) {
		names = append(names, origin.String()+e.Place.Offset.String())
		origin.Walk(func(part *lang.Expr) { certain = certain && part.Op != lang.Read })
	}
	return names, certain && len(names) == 1 && e.Place.Offset.Op == lang.Const
}

// reaches reports whether a wanted block is from, or can follow it.
func reaches(from *lang.Block, wanted func(*lang.Block) bool) bool {
	pending := []*lang.Block{from}
	for i := 0; i < len(pending); i++ {
		if wanted(pending[i]) {
			return true
		}
		for _, b := range pending[i].Succs {
			if !slices.Contains(pending, b) {
				pending = append(pending, b)
			}
		}
	}
	return false
}

func having(action lang.Action) func(*lang.Block) bool {
	return func(b *lang.Block) bool {
		return slices.ContainsFunc(b.Instrs, func(in lang.Instr) bool { return in.Action == action })
	}
}

func inLoop(b *lang.Block) bool {
	return slices.ContainsFunc(b.Succs, func(after *lang.Block) bool { return reaches(after, func(c *lang.Block) bool { return c == b }) })
}
