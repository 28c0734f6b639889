package modular

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/cells"
	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/numeric"
	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
)

// site is where an access may begin, in bytes.
type site struct {
	object *object
	value.Offsets
}

// resolve returns the sites at which length bytes at place can be accessed, and
// raises an alarm for each way in which that may fail.
func (in *interpreter) resolve(s *state, place *lang.Place, length int64, writing bool, pos lang.Pos) (sites []site) {
	base := in.eval(s, place.Base)
	if base.Empty() {
		return nil
	}
	offsets, ok := in.offsets(s, place.Offset)
	if !ok {
		return nil
	}
	invalid := !base.Numbers.Empty()
	for _, t := range in.targets(base) {
		if t.Kind != value.Object {
			invalid = true
			continue
		}
		o, all := in.objects[t.ID], t.Add(offsets)
		least, most := o.size.Small()
		if all.Lo < 0 || all.Hi+length > least {
			in.alarm(lang.OutOfBounds, pos)
		}
		forbidden := writing && o.decl.ReadOnly
		invalid = invalid || forbidden || place.Object == nil && in.mayBeDead(o)
		if inside := all.Clamp(0, most-length); !inside.Empty() && !forbidden {
			sites = append(sites, site{o, inside})
		}
	}
	if invalid {
		in.alarm(lang.InvalidPointer, pos)
	}
	return sites
}

// scalarAt describes the scalar of a load or store as a cell, relative to the
// place, and gives its length in bytes.
func scalarAt(place *lang.Place) (cells.Cell, int64) {
	c := cells.Cell{Positions: value.At(int64(place.Bits.Shift)), Count: 1, Width: int64(width(place.Type)), Signed: signed(place.Type), Float: place.Type.IsFloat()}
	if place.Bits.Width > 0 {
		c.Width = int64(place.Bits.Width)
	}
	return c, (c.Positions.Lo + c.Width + 7) / 8
}

// anything is every value of c.
func anything(c cells.Cell) value.Value {
	return value.Number(interval.OfType(int(min(c.Width, 64)), c.Signed))
}

// fit gives the bits of v as c reads them.
func (a *analysis) fit(v value.Value, c cells.Cell) value.Value {
	return v.Wrap(int(min(c.Width, 64)), c.Signed, a.pointerWidth)
}

// recode gives the bits of v, which is a value of from, as a value of to.
func (a *analysis) recode(v value.Value, from, to cells.Cell) value.Value {
	if from.Float != to.Float { // ranks are signed integers, with the negative ones in reverse
		bits := v.Numbers.Wrap(int(to.Width), true)
		least, _ := interval.OfType(int(to.Width), true).Bounds()
		negative := bits.Below(zero.Numbers, false).Add(present.Numbers)
		v.Numbers = bits.Above(zero.Numbers, true).Join(numeric.From(interval.Point(least), 0).Sub(negative))
	}
	return a.fit(v, to)
}

// overlaps visits the cells of the site's object that part may touch, and says
// of each whether the two can only coincide, and whether they surely do.
func (at site) overlaps(part cells.Cell, visit func(index int, exactly, surely bool)) {
	positions := at.Scale(8).Add(part.Positions)
	for i, c := range at.object.cells {
		if c.Positions.Lo >= positions.Hi+part.Width || c.Positions.Hi+c.Width <= positions.Lo {
			continue
		}
		if may, exactly := positions.Overlap(part.Width, c.Positions, c.Width); may {
			// Equal bounds and counts prove equal positions only if there are no gaps.
			visit(i, exactly, exactly && at.Single() && positions == c.Positions && part.Count == c.Count && c.Count == positions.Count())
		}
	}
}

// covers reports whether part surely has all the bits of the cell c.
func (at site) covers(part, c cells.Cell) bool {
	start := 8*at.Lo + part.Positions.Lo
	return at.Single() && part.Positions.Single() && c.Positions.Lo >= start && c.Positions.Hi+c.Width <= start+part.Width
}

// read returns the values of part at the sites. If they are exactly those of one
// cell, it also returns an alias of that cell; else one whose cell is -1.
func (in *interpreter) read(s *state, sites []site, part cells.Cell) (v value.Value, only alias) {
	live := in.discipline.live(in, s.part)
	only = alias{other: lang.NoReg, cell: -1}
	for _, at := range sites {
		o := at.object
		if o.decl.ReadOnly && o.decl.Storage == lang.Static && at.Single() && part.Count == 1 && part.Width <= 64 {
			exact := part // a long array has one cell, but the bytes of a constant are known
			exact.Positions = part.Positions.Add(at.Scale(8))
			v = v.Join(in.initialValue(o.decl, exact))
			continue
		}
		at.overlaps(part, func(i int, exactly, surely bool) {
			c, cell := o.cells[i], o.first+i
			found := s.seen(cell)
			foreign, interfered := live.Get(cell)
			if interfered {
				found = found.Join(foreign)
			}
			found.Numbers = found.Numbers.Clamp(anything(c).Numbers.Hull()) // a widening may have passed its limits
			found = in.bounded(cell, found)
			if in.packOf(cell) != noPack && !found.Numbers.Single() {
				found.Numbers = found.Numbers.Clamp(in.relatedCell(s, cell, found.Numbers.Hull()))
			}
			switch {
			case exactly:
				found = in.recode(found, c, part)
			case !found.IsZero():
				found.Numbers, found.Targets = anything(part).Numbers, nil
			}
			v = v.Join(found)
			if surely && len(sites) == 1 && in.single(o) && c.Signed == part.Signed && c.Float == part.Float && (!interfered || in.Rules == Paired) {
				only.cell, only.lasts = cell, in.lifetime(interfered)
			}
		})
	}
	return v, only
}

func (a *analysis) lifetime(interfered bool) lifetime {
	switch {
	case !interfered:
		return untilWritten
	case a.prog.Semantics.Grain == lang.Statement:
		return untilNextStep
	}
	return expired
}

// write stores v in part at one of the sites. If e is not nil, v is its value.
func (in *interpreter) write(s *state, sites []site, part cells.Cell, v value.Value, e *lang.Expr) {
	for _, at := range sites {
		o := at.object
		at.overlaps(part, func(i int, exactly, surely bool) {
			c := o.cells[i]
			contents, source := anything(c), e
			if contents.Unset = v.Unset; exactly {
				contents = in.recode(v, part, c)
			} else if surely = at.covers(part, c); surely && v.IsZero() && !v.Empty() {
				contents.Numbers = zero.Numbers
			}
			if e == nil || !surely || !exactly || len(sites) > 1 || part.Float || typeRange(e.Type) != anything(c).Numbers.Hull() {
				source = nil
			}
			in.put(s, o, i, contents, surely && len(sites) == 1 && in.single(o), source)
		})
	}
}

// put gives cell i of o the value v: surely if strong is set, and else perhaps. If
// e is not nil, v is its value.
func (in *interpreter) put(s *state, o *object, i int, v value.Value, strong bool, e *lang.Expr) {
	cell := o.first + i
	if c := o.cells[i]; in.packOf(cell) != noPack && v.Unset { // no value at all would empty the pack
		in.relateCell(s, cell, nil, anything(c).Numbers.Hull(), strong)
	} else if in.packOf(cell) != noPack {
		in.relateCell(s, cell, e, v.Integers(int(c.Width), c.Signed).Hull(), strong)
	}
	s.aliases = slices.DeleteFunc(s.aliases, func(a alias) bool { return a.other == lang.NoReg && a.cell == cell })
	if strong {
		s.overwrite(cell, v)
	} else {
		s.memory = s.memory.add(cell, v)
	}
	if in.countWrite(cell, v); in.shared(o) {
		in.escape(v)
		in.interfere(s, cell, v, strong)
	}
}

func (in *interpreter) load(s *state, instr *lang.Instr) bool {
	part, length := scalarAt(instr.Place)
	sites := in.resolve(s, instr.Place, length, false, instr.Pos)
	if !instr.Lenient {
		in.noteAccess(s, sites, length, instr, false)
	}
	v, only := in.read(s, sites, part)
	if v.Unset && in.prog.Semantics.UnsetIsInput {
		v, only.cell = v.Join(anything(part)), -1
	} else if v.Unset {
		in.alarm(lang.Uninitialized, instr.Pos)
	}
	v.Unset = false
	goesOn := give(s, instr, v)
	if only.reg = instr.Dst; only.cell >= 0 {
		s.aliases = append(s.aliases, only)
		in.relateLoad(s, instr.Dst, only.cell)
	}
	return goesOn
}

func (in *interpreter) store(s *state, instr *lang.Instr) bool {
	part, length := scalarAt(instr.Place)
	sites := in.resolve(s, instr.Place, length, true, instr.Pos)
	in.noteAccess(s, sites, length, instr, true)
	v := in.eval(s, instr.Args[0])
	if len(sites) == 0 || v.Empty() {
		return false
	}
	in.write(s, sites, part, in.fit(v, part), instr.Args[0])
	return true
}

// copy also does Zero and Forget.
func (in *interpreter) copy(s *state, instr *lang.Instr) bool {
	length := instr.Shape.Size
	to := in.resolve(s, instr.Place, length, true, instr.Pos)
	var from []site
	if instr.From != nil {
		if from = in.resolve(s, instr.From, length, false, instr.Pos); len(from) == 0 {
			return false
		}
	}
	in.noteAccess(s, from, length, instr, false)
	in.noteAccess(s, to, length, instr, true)
	parts := in.layout(instr.Shape)
	values := make([]value.Value, len(parts))
	for i, part := range parts {
		switch instr.Action {
		case lang.Copy:
			values[i], _ = in.read(s, from, part)
		case lang.Zero:
			values[i] = zero
		default:
			values[i].Unset = true
		}
	}
	for i, part := range parts {
		in.write(s, to, part, values[i], nil)
	}
	return len(to) > 0
}

func (in *interpreter) scramble(s *state, instr *lang.Instr) bool {
	sites := in.resolve(s, instr.Place, instr.Shape.Size, false, instr.Pos)
	for _, at := range sites {
		o, length := at.object, instr.Shape.Size
		if o.decl.ReadOnly {
			continue
		}
		if _, most := o.size.Small(); instr.Lenient && (o.decl.Repeats || o.decl.Shape.Elem != nil) {
			length = most - at.Lo
		}
		in.noteAccess(s, []site{at}, length, instr, true)
		all := cells.Cell{Width: 8 * length, Count: 1}
		at.overlaps(all, func(i int, _, _ bool) {
			in.put(s, o, i, anything(o.cells[i]), len(sites) == 1 && at.covers(all, o.cells[i]) && in.single(o), nil)
		})
	}
	return len(sites) > 0
}
