package lower

import (
	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// unknownValues says what comes into the program from outside it.
type unknownValues struct {
	pointers, wideNumbers bool
	// numbersBecomePointers is set if the program casts a computed integer to a pointer.
	numbersBecomePointers bool
}

func (l *linker) noteUnknown(shape *lang.Shape) {
	switch {
	case shape.Pointer:
		l.unknown.pointers = true
	case shape.Type.IsInteger() && shape.Size >= int64(l.pointer.Size()):
		l.unknown.wideNumbers = true
	case shape.Elem != nil:
		l.noteUnknown(shape.Elem)
	}
	for _, field := range shape.Fields {
		l.noteUnknown(field.Shape)
	}
}

// exposeExternals lets an unknown pointer reach each variable of external linkage: the
// code that made the pointer can name them, though the program never takes their address.
func (l *linker) exposeExternals() {
	if u := l.unknown; !u.pointers && (!u.wideNumbers || !u.numbersBecomePointers) {
		return
	}
	for _, def := range l.order {
		if def.object != nil && !def.unit.Model && def.decl.Linkage() == cc.External {
			def.object.Escapes = true
		}
	}
}
