package declared

import "modernc.org/cc/v4"

// selection is an expression whose value depends on whether types are compatible.
// One field is set.
type selection struct {
	generic    *cc.GenericSelection
	comparison *cc.PostfixExpression // of __builtin_types_compatible_p
}

func isTypeComparison(n *cc.PostfixExpression) bool { return calls(n, "__ccgo__types_compatible_p") }

// misjudged returns the selection's node if the parser, which overlooks
// qualifiers, has decided it wrongly. Else it returns nil.
func (x *Index) misjudged(s selection) cc.Node {
	if n := s.comparison; n != nil {
		args := arguments(n)
		if said, ok := n.Value().(cc.Int64Value); ok && len(args) == 2 &&
			(said != 0) != compatible(args[0].Type().Undecay(), x.Expression(args[0]), args[1].Type().Undecay(), x.Expression(args[1])) {
			return n
		}
		return nil
	}
	n := s.generic
	chosen := n.Associated()
	if chosen == nil { // it lies in an association that was not chosen
		return nil
	}
	subject, qualifiers := n.AssignmentExpression.Type().Decay(), x.Expression(n.AssignmentExpression).value()
	for list := n.GenericAssociationList; list != nil; list = list.GenericAssociationList {
		a := list.GenericAssociation
		if a.TypeName == nil {
			continue
		}
		t := x.named(a.TypeName)
		if matches := t.Qualifiers()&^SignalAtomic == 0 && compatible(subject, qualifiers, a.TypeName.Type(), t); matches != (a == chosen) {
			return n
		}
		if a == chosen {
			break
		}
	}
	return nil
}

// compatible follows C11 6.2.7, but for the qualifiers of the outermost level.
func compatible(a cc.Type, p *Type, b cc.Type, q *Type) bool {
	alike := func(a cc.Type, p *Type, b cc.Type, q *Type) bool {
		return (p.Qualifiers()^q.Qualifiers())&^SignalAtomic == 0 && compatible(a, p, b, q)
	}
	switch a := a.(type) {
	case *cc.PointerType:
		b, ok := b.(*cc.PointerType)
		return ok && alike(a.Elem(), p.Pointee(), b.Elem(), q.Pointee())
	case *cc.ArrayType:
		b, ok := b.(*cc.ArrayType)
		return ok && (a.Len() < 0 || b.Len() < 0 || a.Len() == b.Len()) && compatible(a.Elem(), p.Pointee(), b.Elem(), q.Pointee())
	case *cc.FunctionType:
		b, ok := b.(*cc.FunctionType)
		return ok && compatibleFunctions(a, p, b, q)
	case *cc.EnumType:
		if b.Kind() != cc.Enum {
			return a.UnderlyingType().Kind() == b.Kind()
		}
	}
	if b.Kind() == cc.Enum && a.Kind() != cc.Enum {
		return compatible(b, q, a, p)
	}
	return a.Kind() == b.Kind() && a.IsCompatible(b)
}

func compatibleFunctions(a *cc.FunctionType, p *Type, b *cc.FunctionType, q *Type) bool {
	if !p.is(function) || !q.is(function) {
		return a.IsCompatible(b)
	}
	ours, theirs := a.Parameters(), b.Parameters()
	if len(ours) > 0 && len(theirs) > 0 {
		if len(ours) != len(theirs) || a.IsVariadic() != b.IsVariadic() {
			return false
		}
		for i := range ours {
			if !compatible(ours[i].Type().Decay(), p.Parameter(i), theirs[i].Type().Decay(), q.Parameter(i)) {
				return false
			}
		}
	}
	return compatible(a.Result(), p.inner, b.Result(), q.inner)
}
