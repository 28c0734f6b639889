package tasks

import (
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/lang"
)

// maxOffset lies beyond the end of every object.
const maxOffset = 1 << 32

// resolve finds length bytes at a place. It returns nil if that surely fails.
func (u *unfolder) resolve(place *lang.Place, length int64) *Access {
	base, offsets := u.eval(place.Base), u.integers(place.Offset)
	if place.Object != nil {
		base = value{numbers: interval.Of(0), object: place.Object}
	}
	switch {
	case base.fn != nil || base.harmless() || offsets.Empty():
		return nil
	case base.object == nil:
		u.trust("no address on the stack or the heap is guessed")
		return &Access{End: maxOffset}
	}
	size := int64(maxOffset)
	if !base.object.Repeats && base.object.Storage != lang.Heap {
		size = base.object.Shape.Size
	}
	if offsets = offsets.Add(base.numbers).Meet(interval.Between(0, size-length)); offsets.Empty() {
		return nil
	}
	lo, hi := offsets.Small()
	return &Access{Object: base.object, Start: lo, End: hi + length, Exact: lo == hi}
}

// freed is the write that it is to free a block, or nil if address points to none.
func (u *unfolder) freed(address *lang.Expr) *Access {
	block := u.eval(address)
	if block.fn != nil || block.harmless() || block.object != nil && block.object.Storage != lang.Heap {
		return nil
	}
	return &Access{Object: block.object, End: maxOffset, Write: true, Freed: true}
}

func length(in *lang.Instr) int64 {
	switch bits := in.Place.Bits; {
	case in.Action != lang.Load && in.Action != lang.Store:
		return in.Shape.Size
	case bits.Width > 0:
		return (int64(bits.Shift) + int64(bits.Width) + 7) / 8
	}
	return int64(in.Place.Type.Size())
}

// access executes an instruction on memory, and reports whether it can succeed.
func (u *unfolder) access(s *state, step *Step) bool {
	a := u.resolve(step.Place, length(step.Instr))
	if a == nil {
		return false
	}
	if step.Action == lang.Load && step.Lenient {
		return u.set(step, value{numbers: anything()})
	}
	if step.Action == lang.Load {
		step.Read = a
		return u.set(step, u.load(s, *a, step.Place))
	}
	step.Write, a.Write = a, true
	var stored interval.Interval
	switch step.Action {
	case lang.Store:
		if step.Value = wrap(u.integers(step.Args[0]), step.Place.Type); step.Value.Empty() {
			return false
		}
		if a.Exact && step.Place.Bits.Width == 0 {
			stored = step.Value
		}
	case lang.Copy:
		if step.Read = u.resolve(step.From, step.Shape.Size); step.Read == nil {
			return false
		}
	case lang.Scramble:
		if step.Lenient {
			a.End, a.Exact = maxOffset, false
		}
	}
	if start, own := u.own[a.Object]; own {
		s.own = s.own.write(start+a.Start, start+min(a.End, a.Object.Shape.Size), stored)
	}
	return true
}

func (u *unfolder) load(s *state, a Access, place *lang.Place) value {
	start, own := u.own[a.Object]
	switch {
	case !a.Exact || place.Bits.Width > 0:
	case own && !strings.Contains(s.own.unknown[start+a.Start:start+a.End], "\x01"):
		return value{numbers: Decode(s.own.data, start+a.Start, place.Type)}
	case a.Object.Storage == lang.Static && (a.Object.ReadOnly || !a.Object.Escapes && !u.written[a.Object]):
		v := value{numbers: Decode(a.Object.Init, a.Start, place.Type)}
		at := slices.IndexFunc(a.Object.Links, func(l lang.Link) bool { return l.Offset == a.Start })
		if at < 0 || place.Type != u.prog.Semantics.DataModel.Pointer() {
			return v
		}
		return linked(a.Object.Links[at], v)
	}
	return value{numbers: Values(place.Type)}
}

// linked is the constant address v, with what it points to.
func linked(link lang.Link, v value) value {
	address, _ := v.numbers.Small()
	if f := link.Func; f != nil && uint64(address) == f.Address {
		return value{numbers: interval.Of(0), fn: f}
	}
	if o := link.Object; o != nil && uint64(address)-o.Address <= uint64(o.Shape.Size) {
		return value{numbers: interval.Of(address - int64(o.Address)), object: o}
	}
	return v
}

// survey is what the text of a program shows.
type survey struct {
	written  map[*lang.Object]bool // by name
	taken    []*lang.Func          // those whose address is used as a value
	requeues bool
	own      map[*lang.Object]int64
	firstOwn memory
	liveness map[*lang.Func]*lang.Liveness
	live     map[point][]lang.Reg
}

func newSurvey(prog *lang.Program) *survey {
	s := &survey{written: map[*lang.Object]bool{}, liveness: map[*lang.Func]*lang.Liveness{}, live: map[point][]lang.Reg{}}
	s.own, s.firstOwn = layOutOwn(prog)
	mentions := map[*lang.Func]int{} // other than as the target of a call
	for _, o := range prog.Objects {
		for _, link := range o.Links {
			mentions[link.Func]++
		}
	}
	for _, f := range prog.Funcs {
		f.Walk(func(e *lang.Expr) { mentions[e.Func]++ })
		for _, b := range f.Blocks {
			for _, in := range b.Instrs {
				switch in.Action {
				case lang.Call:
					mentions[in.Args[0].Func]--
				case lang.Requeue:
					s.requeues = true
				case lang.Store, lang.Copy, lang.Zero, lang.Forget, lang.Scramble:
					s.written[in.Place.Object] = true
				}
			}
		}
	}
	s.taken = slices.DeleteFunc(slices.Clone(prog.Funcs), func(f *lang.Func) bool { return mentions[f] == 0 })
	return s
}

// liveAt lists the registers that a node at p has values for.
func (s *survey) liveAt(f *lang.Func, p point) []lang.Reg {
	live, known := s.live[p]
	if !known {
		if s.liveness[f] == nil {
			s.liveness[f] = f.Liveness()
		}
		live = s.liveness[f].Before(p.block, p.index)
		s.live[p] = live
	}
	return live
}
