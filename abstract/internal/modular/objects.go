package modular

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/cells"
	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
)

// object stands for a static object, for all that one allocation makes on the
// heap, or for all that one declaration makes in one thread.
type object struct {
	id    int
	decl  *lang.Object
	owner *thread // nil unless it is on a stack or per thread
	cells []cells.Cell
	first int // the number of its first cell
	size  interval.Interval
	// published is set if its address may reach another thread.
	published bool
	// ends is set if it may be released or freed, and dangles if its own thread
	// may then still have its address.
	ends, dangles bool
	// awaited is set if a thread may wait on a channel within it.
	awaited bool
}

type objectKey struct {
	decl  *lang.Object
	owner *thread
}

func (a *analysis) layout(shape *lang.Shape) []cells.Cell {
	layout, ok := a.layouts[shape]
	if !ok {
		layout = cells.Of(shape)
		a.layouts[shape] = layout
	}
	return layout
}

// object returns what decl stands for in the thread t.
func (a *analysis) object(decl *lang.Object, t *thread) *object {
	if decl.Storage == lang.Static || decl.Storage == lang.Heap {
		t = nil
	}
	if o := a.named[objectKey{decl, t}]; o != nil {
		return o
	}
	o := &object{id: len(a.objects), decl: decl, owner: t, first: a.cells}
	if decl.Repeats {
		o.cells = cells.Repeated(decl.Shape)
	} else {
		o.cells, o.size = a.layout(decl.Shape), interval.Of(decl.Shape.Size)
	}
	if t != nil {
		t.stack = append(t.stack, o)
	}
	a.objects, a.named[objectKey{decl, t}] = append(a.objects, o), o
	a.cells, a.changed = a.cells+len(o.cells), a.changed || a.wild
	return o
}

// shared reports whether another thread may access o.
func (a *analysis) shared(o *object) bool {
	return o.owner == nil || o.published || a.wild && o.decl.Escapes
}

// single reports whether a thread can reach at most one living instance of o.
func (a *analysis) single(o *object) bool {
	return o.decl.Storage == lang.Static || o.owner != nil && !o.decl.Many && (!o.owner.many || !a.shared(o))
}

// mayBeDead reports whether a pointer to o may outlive it.
func (a *analysis) mayBeDead(o *object) bool {
	return o.dangles || a.shared(o) && (o.ends || o.owner != nil && o.owner.ends)
}

// escape notes that other threads may learn v.
func (in *interpreter) escape(v value.Value) {
	for _, t := range v.Targets {
		if in.recording && t.Kind == value.Object && in.objects[t.ID].owner != nil {
			in.raise(&in.objects[t.ID].published)
		}
	}
}

func (a *analysis) initialMemory() (m memory) {
	for _, decl := range a.prog.Objects {
		if decl.Storage == lang.Static {
			o := a.object(decl, nil)
			for i, c := range o.cells {
				m = m.set(o.first+i, a.initialValue(decl, c))
			}
		}
	}
	return m
}

func (a *analysis) initialValue(decl *lang.Object, c cells.Cell) (v value.Value) {
	if c.Positions.Hi+c.Width > 8*int64(len(decl.Init)) {
		v = a.number(interval.Of(0))
	}
	links := map[int64]lang.Link{}
	for _, link := range decl.Links {
		if 8*link.Offset >= c.Positions.Lo && 8*link.Offset <= c.Positions.Hi && c.Width == int64(a.pointerWidth) {
			links[8*link.Offset] = link
		}
	}
	for at := c.Positions.Lo; at <= c.Positions.Hi && at < 8*int64(len(decl.Init)); at += max(c.Positions.Stride, 1) {
		bits := uint64(0)
		for i := range min(c.Width, 8*int64(len(decl.Init))-at) {
			// In a cell wider than a number, all that matters is whether it is zero.
			bits |= uint64(decl.Init[(at+i)/8]>>((at+i)%8)&1) << (i % 64)
		}
		switch link := links[at]; {
		case link.Func != nil && bits == link.Func.Address:
			v = v.Join(value.Pointing(value.Func, link.Func.ID, 0))
		case link.Object != nil && bits-link.Object.Address <= uint64(link.Object.Shape.Size):
			v = v.Join(value.Pointing(value.Object, a.object(link.Object, nil).id, int64(bits-link.Object.Address)))
		default:
			v = v.Join(a.recode(a.number(interval.Point(interval.Unsigned(bits))), cells.Cell{}, c))
		}
	}
	return v
}

func (in *interpreter) beginPerThread(s *state, o *object) {
	for i, c := range o.cells {
		in.put(s, o, i, in.initialValue(o.decl, c), in.single(o), nil)
	}
}

func (in *interpreter) allocate(s *state, instr *lang.Instr) bool {
	o := in.object(instr.Object, in.thread)
	size, cleared := in.integers(s, instr.Args[0]), in.integers(s, instr.Args[1])
	if size.Empty() {
		return false
	}
	in.allowSize(o, size)
	contents := value.Value{Unset: cleared.Has(0)}
	if cleared != interval.Of(0) {
		contents.Numbers = zero.Numbers
	}
	for i := range o.cells {
		in.put(s, o, i, contents, in.single(o), nil)
	}
	return give(s, instr, value.Pointing(value.Object, o.id, 0))
}

func (in *interpreter) allowSize(o *object, size interval.Interval) {
	// All sizes past the greatest offset are alike.
	lo, hi := size.Meet(interval.Between(0, value.MaxOffset)).Small()
	if !size.Within(interval.Between(0, value.MaxOffset)) {
		hi = value.MaxOffset
	}
	if size = interval.Between(lo, hi); !size.Within(o.size) {
		o.size, in.changed = o.size.Join(size), true
	}
}

// resize lets o have the size, and so unwritten bytes.
func (in *interpreter) resize(s *state, o *object, size interval.Interval) {
	if size.Empty() {
		return
	}
	in.allowSize(o, size)
	for i := range o.cells {
		in.put(s, o, i, value.Value{Unset: true}, false, nil)
	}
}

func (in *interpreter) release(s *state, instr *lang.Instr) bool {
	for _, t := range in.eval(s, instr.Args[0]).Targets {
		o := in.objects[t.ID]
		if in.recording && o.decl.Escapes && !o.dangles && in.remembered(s, o) {
			in.raise(&o.dangles)
		}
		if in.recording {
			in.raise(&o.ends)
		}
		for i := 0; in.single(o) && i < len(o.cells); i++ {
			s.memory.Map = s.memory.Delete(o.first + i)
		}
	}
	s.aliases = nil
	return true
}

// remembered reports whether the thread may use the address of o after the
// current instruction. Its callers' registers are older than o.
func (in *interpreter) remembered(s *state, o *object) bool {
	mentions := func(v value.Value) bool {
		return slices.ContainsFunc(v.Targets, func(t value.Target) bool { return t.Kind == value.Object && t.ID == o.id })
	}
	for _, r := range in.fn().liveness.Before(in.block, in.index+1) {
		if mentions(s.get(r)) {
			return true
		}
	}
	for _, other := range in.thread.stack {
		for i := 0; other != o && i < len(other.cells); i++ {
			if mentions(s.seen(other.first + i)) {
				return true
			}
		}
	}
	return false
}

// free also does Measure.
func (in *interpreter) free(s *state, instr *lang.Instr) bool {
	address, frees := in.eval(s, instr.Args[0]), instr.Action == lang.Free
	valid := address.Numbers.Empty() || frees && address.Numbers.Hull() == interval.Of(0)
	var sizes interval.Interval
	for _, t := range in.targets(address) {
		if t.Kind != value.Object || in.objects[t.ID].decl.Storage != lang.Heap {
			valid = false
			continue
		}
		o := in.objects[t.ID]
		valid, sizes = valid && t.Offsets == value.At(0) && !o.ends, sizes.Join(o.size)
		if in.recording && frees {
			in.raise(&o.ends)
			_, most := o.size.Small()
			in.noteAccess(s, []site{{o, value.At(0)}}, most, instr, true)
		}
		if len(instr.Args) > 1 {
			in.resize(s, o, in.integers(s, instr.Args[1]))
		}
	}
	if !valid {
		in.alarm(lang.InvalidPointer, instr.Pos)
	}
	if frees {
		return !address.Empty()
	}
	return give(s, instr, in.convert(value.Number(sizes), in.fn().Regs[instr.Dst].Type))
}

// targets is what a pointer may point to. A number past the first slot may be
// the address of anything whose address is ever taken.
func (in *interpreter) targets(pointer value.Value) []value.Target {
	if pointer.Numbers.Hull().Within(firstSlot) {
		return pointer.Targets
	}
	if in.recording {
		in.raise(&in.wild)
	}
	var all value.Value
	for _, o := range in.objects {
		if _, most := o.size.Small(); o.decl.Escapes {
			// The slot of an object is longer than the object.
			all.Targets = append(all.Targets, value.Target{ID: o.id, Offsets: value.Offsets{Hi: most + lang.SlotSize, Stride: 1}})
		}
	}
	return all.Join(pointer).Targets
}
