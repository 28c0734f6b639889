package lower

import (
	"maps"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
)

// isDevice reports whether v is volatile memory at a constant address.
func (b *builder) isDevice(v value) bool {
	if !v.qualifiers.Has(declared.Volatile) || v.place.Base.Op != lang.Const || v.place.Base.Value == 0 {
		return false
	}
	b.assumption("volatile memory at a constant address is a device: a read gives any value, and a write is lost")
	return true
}

// input reads v if it is an input of the program, and else returns nil.
func (b *builder) input(v value) *lang.Expr {
	values, listed := b.inputs[v.place.Object]
	if !listed && !b.isDevice(v) {
		return nil
	}
	b.pinPlace(v)
	t := b.scalar(v.ctype, v.pos)
	if !listed {
		return b.cast(b.stored(v, b.anyValue(v.ctype, v.pos)).scalar, t, v.pos)
	}
	lo, hi := constant(t, uint64(values.Lo)), constant(t, uint64(values.Hi))
	if !t.IsInteger() || int64(lo.Value) != values.Lo || int64(hi.Value) != values.Hi || values.Lo < 0 && !t.IsSigned() {
		refuse(v.pos, "the range %d to %d of the input %s does not fit its type", values.Lo, values.Hi, v.place.Object.Name)
	}
	return b.compute(t, lang.Instr{Action: lang.Choose, Args: []*lang.Expr{lo, hi}, Pos: v.pos})
}

// checkInputs refuses an input that no unit declares, as it is likely misspelt.
func (l *linker) checkInputs() {
	for _, name := range slices.Sorted(maps.Keys(l.Inputs)) {
		if !l.mentions(name) {
			refuse(lang.Pos{File: l.units[0].Name}, "the input %s is not declared in the files given", name)
		}
	}
}
