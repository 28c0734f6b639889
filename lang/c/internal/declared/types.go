package declared

import (
	"slices"

	"modernc.org/cc/v4"
)

// Qualifiers is a set of them.
type Qualifiers uint8

// The qualifiers.
const (
	Const Qualifiers = 1 << iota
	Volatile
	Atomic
	// SignalAtomic marks sig_atomic_t, which C gives a meaning by its name.
	SignalAtomic

	// inherited are those that the members of a qualified struct have too.
	inherited = Const | Volatile
)

// Has reports whether any of some is in q.
func (q Qualifiers) Has(some Qualifiers) bool { return q&some != 0 }

type derivation uint8

const (
	basic derivation = iota
	pointer
	array
	function
)

// Type has the qualifiers at each level of a type. It is never changed. The nil
// Type is one with no levels and no qualifiers.
type Type struct {
	derivation derivation
	own        Qualifiers
	// align is what a typedef has asked for, or 0.
	align int64
	// inner is what a pointer points to, an array's element or a function's result.
	inner      *Type
	parameters []*Type
}

// Qualifiers gives those of an object of the type. An array has its element's.
func (t *Type) Qualifiers() Qualifiers {
	switch {
	case t == nil:
		return 0
	case t.derivation == array:
		return t.inner.Qualifiers()
	}
	return t.own
}

// Pointee is what a value of the type points to, once an array or a function has
// become a pointer.
func (t *Type) Pointee() *Type {
	if t == nil || t.derivation == function {
		return t
	}
	return t.inner
}

// Parameter is the type of a function's parameter, counted from 0.
func (t *Type) Parameter(i int) *Type {
	if t == nil || i >= len(t.parameters) {
		return nil
	}
	return t.parameters[i]
}

func (t *Type) is(d derivation) bool { return t != nil && t.derivation == d }

func (t *Type) with(q Qualifiers) *Type {
	if t.Qualifiers()&q == q {
		return t
	}
	qualified := t.clone()
	if qualified.derivation == array { // C11 6.7.3p9; GCC makes a new array type for it
		qualified.inner, qualified.align = qualified.inner.with(q), 0
	} else {
		qualified.own |= q
	}
	return qualified
}

func (t *Type) clone() *Type {
	if t == nil {
		return &Type{}
	}
	return new(*t)
}

// value is the type of an lvalue once it has been read (C11 6.3.2.1).
func (t *Type) value() *Type {
	if t == nil || t.derivation == basic {
		return nil
	}
	return &Type{derivation: pointer, inner: t.Pointee()}
}

// specifiers is what comes before the declarators of a declaration.
type specifiers struct {
	qualifiers Qualifiers
	// named is the type specifier, unless that is made of keywords.
	named      *cc.TypeSpecifier
	attributes []*cc.AttributeSpecifierList
	alignas    []*cc.AlignmentSpecifier
}

func (s *specifiers) add(t *cc.TypeSpecifier, q *cc.TypeQualifier, a *cc.AttributeSpecifierList) {
	if q != nil {
		s.qualifiers, a = s.qualifiers|qualifier(q), q.AttributeSpecifierList
	}
	if a != nil {
		s.attributes = append(s.attributes, a)
	}
	if t != nil && (t.Case == cc.TypeSpecifierTypeName || t.ExpressionList != nil || t.TypeName != nil ||
		t.AtomicTypeSpecifier != nil || t.StructOrUnionSpecifier != nil || t.EnumSpecifier != nil) {
		s.named = t
	}
}

func declarationSpecifiers(n *cc.DeclarationSpecifiers) (s specifiers) {
	for ; n != nil; n = n.DeclarationSpecifiers {
		s.add(n.TypeSpecifier, n.TypeQualifier, n.AttributeSpecifierList)
	}
	return s
}

func memberSpecifiers(n *cc.SpecifierQualifierList) (s specifiers) {
	for ; n != nil; n = n.SpecifierQualifierList {
		if n.AlignmentSpecifier != nil {
			s.alignas = append(s.alignas, n.AlignmentSpecifier)
		}
		s.add(n.TypeSpecifier, n.TypeQualifier, n.AttributeSpecifierList)
	}
	return s
}

func qualifier(n *cc.TypeQualifier) Qualifiers {
	switch n.Case {
	case cc.TypeQualifierConst:
		return Const
	case cc.TypeQualifierVolatile:
		return Volatile
	case cc.TypeQualifierAtomic:
		return Atomic
	}
	return 0
}

func (x *Index) specified(s specifiers) (t *Type) {
	switch n := s.named; {
	case n == nil:
	case n.Case == cc.TypeSpecifierTypeName:
		t = x.Declarator(typedef(n))
	case n.AtomicTypeSpecifier != nil:
		t = x.named(n.AtomicTypeSpecifier.TypeName).with(Atomic)
	case n.TypeName != nil:
		t = x.named(n.TypeName)
	case n.ExpressionList != nil:
		t = x.Expression(n.ExpressionList)
	}
	return t.with(s.qualifiers)
}

// typedef finds the declarator of the typedef name n.
func typedef(n *cc.TypeSpecifier) *cc.Declarator {
	for scope := n.LexicalScope(); scope != nil; scope = scope.Parent {
		for _, node := range scope.Nodes[n.Token.SrcStr()] {
			if d, ok := node.(*cc.Declarator); ok && d.IsTypename() {
				if name := d.NameTok(); name.Seq() < n.Token.Seq() {
					return d
				}
			}
		}
	}
	return nil
}

var signalAtomicNames = []string{"sig_atomic_t", "__sig_atomic_t"}

// Declarator is the type that d declares.
func (x *Index) Declarator(d *cc.Declarator) *Type {
	e := x.entries[d]
	if e == nil {
		return nil
	}
	if !e.known {
		e.known = true // `typeof(x) x` must end
		if e.inferred != nil {
			e.resolved = x.Expression(e.inferred).value()
		} else {
			e.resolved = x.derive(d, x.specified(e.specifiers)).with(e.enclosing)
		}
		if e.parameter {
			e.resolved = adjusted(e.resolved)
		} else if d.IsTypename() {
			e.resolved = x.asTypedef(d, e.resolved)
		}
	}
	return e.resolved
}

// asTypedef adds what the name and the attributes of a typedef give its type.
func (x *Index) asTypedef(d *cc.Declarator, t *Type) *Type {
	if slices.Contains(signalAtomicNames, d.Name()) {
		t = t.with(SignalAtomic)
	}
	if align, _ := layoutAttributes(x.attributeLists(d)...); align > 0 {
		t = t.clone()
		t.align = align
	}
	return t
}

// adjusted is the type of a parameter that is declared as t (C11 6.7.6.3p7).
func adjusted(t *Type) *Type {
	if t.is(array) || t.is(function) {
		return t.value().with(t.own)
	}
	return t
}

func (x *Index) named(n *cc.TypeName) *Type {
	return x.deriveAbstract(n.AbstractDeclarator, x.specified(memberSpecifiers(n.SpecifierQualifierList)))
}

func listed(list *cc.TypeQualifiers) (q Qualifiers) {
	for ; list != nil; list = list.TypeQualifiers {
		if list.TypeQualifier != nil {
			q |= qualifier(list.TypeQualifier)
		}
	}
	return q
}

func pointers(n *cc.Pointer, t *Type) *Type {
	for ; n != nil; n = n.Pointer {
		t = &Type{derivation: pointer, own: listed(n.TypeQualifiers), inner: t}
	}
	return t
}

func (x *Index) derive(d *cc.Declarator, t *Type) *Type {
	t = pointers(d.Pointer, t)
	for n := d.DirectDeclarator; n != nil; n = n.DirectDeclarator {
		switch n.Case {
		case cc.DirectDeclaratorIdent:
		case cc.DirectDeclaratorDecl:
			return x.derive(n.Declarator, t)
		case cc.DirectDeclaratorFuncParam, cc.DirectDeclaratorFuncIdent:
			t = x.function(n.ParameterTypeList, t)
		default: // qualifiers within the brackets are for the pointer that a parameter becomes
			t = &Type{derivation: array, own: listed(n.TypeQualifiers), inner: t}
		}
	}
	return t
}

func (x *Index) deriveAbstract(d *cc.AbstractDeclarator, t *Type) *Type {
	if d == nil {
		return t
	}
	t = pointers(d.Pointer, t)
	for n := d.DirectAbstractDeclarator; n != nil; n = n.DirectAbstractDeclarator {
		switch n.Case {
		case cc.DirectAbstractDeclaratorDecl:
			return x.deriveAbstract(n.AbstractDeclarator, t)
		case cc.DirectAbstractDeclaratorFunc:
			t = x.function(n.ParameterTypeList, t)
		default:
			t = &Type{derivation: array, own: listed(n.TypeQualifiers), inner: t}
		}
	}
	return t
}

func (x *Index) function(list *cc.ParameterTypeList, result *Type) *Type {
	t := &Type{derivation: function, inner: result}
	if list == nil {
		return t
	}
	for rest := list.ParameterList; rest != nil; rest = rest.ParameterList {
		if n := rest.ParameterDeclaration; n.Declarator != nil {
			t.parameters = append(t.parameters, x.Declarator(n.Declarator))
		} else {
			t.parameters = append(t.parameters, adjusted(x.deriveAbstract(n.AbstractDeclarator, x.specified(declarationSpecifiers(n.DeclarationSpecifiers)))))
		}
	}
	return t
}
