package lower

import "modernc.org/cc/v4"

// checkLayouts refuses a call of a model whose structs the caller's own headers
// lay out otherwise: the model would silently read the wrong bytes.
func checkLayouts(c call, model *cc.FunctionType) {
	declared, ok := pointee(c.node.PostfixExpression.Type()).(*cc.FunctionType)
	if !ok {
		return
	}
	theirs := parameters(declared)
	for i, ours := range parameters(model) {
		if i >= len(theirs) || !isPointer(ours.ctype) || !isPointer(theirs[i].ctype) {
			continue
		}
		if member := misplaced(pointee(ours.ctype), pointee(theirs[i].ctype)); member != "" {
			refuse(c.pos, "%s is declared with another layout of %s than its model has (see %s): "+
				"leave the header that declares it out of the include path", c.name, typeName(pointee(theirs[i].ctype)), member)
		}
	}
}

// checkSizes notes the types whose size is not what their author expects. A file that was
// preprocessed for lp64 and is read as ilp32 is not refused, since many use no type that differs.
func (l *linker) checkSizes() {
	for _, unit := range l.units {
		if unit.Declared.HasPackedEnum() {
			l.assumption("a packed enum is as wide as any other")
		}
		for _, n := range unit.AST.Scope.Nodes["__int64_t"] {
			if d, ok := n.(*cc.Declarator); ok && d.Type().Size() != 8 {
				l.assumption(unit.Name + " was preprocessed for lp64, so its int64_t has only 32 bits here: give --data-model lp64")
			}
		}
	}
}

// misplaced names a member that both records have, but not at the same place.
// Names that begin with an underscore are each implementation's own.
func misplaced(a, b cc.Type) string {
	ours, isRecord := a.(record)
	theirs, isAlso := b.(record)
	for i := 0; isRecord && isAlso && i < ours.NumFields(); i++ {
		field := ours.FieldByIndex(i)
		if field == nil || field.Name() == "" || field.Name()[0] == '_' {
			continue
		}
		switch twin := theirs.FieldByName(field.Name()); {
		case twin == nil:
		case twin.Offset() != field.Offset(), !isAggregate(field.Type()) && twin.Type().Size() != field.Type().Size():
			return field.Name()
		case misplaced(field.Type(), twin.Type()) != "":
			return field.Name()
		}
	}
	return ""
}
