// Package declared reads qualifiers and attributes from the syntax of a unit.
//
// The parser's own types cannot be asked for them. It keeps one set for all the
// levels of a declarator, drops it in casts, and changes a typedef's in place
// when a pointer to that typedef is declared.
package declared

import (
	"iter"
	"maps"
	"reflect"
	"slices"
	"sync"

	"modernc.org/cc/v4"
)

// Index has what the declarations of one unit say. It serves one goroutine.
type Index struct {
	comparesAddresses bool

	ast         *cc.AST
	entries     map[*cc.Declarator]*entry
	expressions map[cc.ExpressionNode]*Type
	used        map[string]bool
	// values counts, by name, the uses of a function other than to call it.
	values map[string]int
	// The rest is for check.go. enums has the declarations that define one.
	enums       []specifiers
	declarators []*cc.Declarator
	records     []*cc.StructOrUnionSpecifier
	selections  []selection
	typeNames   []*cc.TypeSpecifier
	// aligns is set if the unit has anything that changes an alignment.
	aligns     bool
	alignments map[cc.Type]int64 // of records
}

// entry is the declaration of one declarator.
type entry struct {
	specifiers specifiers
	trailing   *cc.AttributeSpecifierList
	parameter  bool
	// inferred is the initializer, for __auto_type.
	inferred cc.ExpressionNode
	// enclosing has the qualifiers of the anonymous members that this one is in.
	enclosing Qualifiers
	resolved  *Type
	known     bool
}

// New indexes a unit that has been checked.
func New(ast *cc.AST) *Index {
	x := &Index{ast: ast, entries: map[*cc.Declarator]*entry{}, expressions: map[cc.ExpressionNode]*Type{}, used: map[string]bool{}, values: map[string]int{}}
	// The lists of a syntax tree are chains, so recursion would be as deep as they are long.
	pending := []reflect.Value{reflect.ValueOf(ast.TranslationUnit)}
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; node.IsNil() {
			continue
		}
		if n, ok := reflect.TypeAssert[cc.Node](node); ok {
			x.note(n)
		}
		fields := node.Elem()
		for _, i := range children(fields.Type()) {
			if child := fields.Field(i); child.IsNil() {
				continue
			} else if child.Kind() == reflect.Interface {
				pending = append(pending, child.Elem())
			} else {
				pending = append(pending, child)
			}
		}
	}
	return x
}

var childFields sync.Map // of reflect.Type to []int

// children lists the fields of a node that hold other nodes. The parser has no visitor.
func children(t reflect.Type) []int {
	if known, ok := childFields.Load(t); ok {
		return known.([]int)
	}
	var fields []int
	for i := range t.NumField() {
		f := t.Field(i)
		if kind := f.Type.Kind(); f.IsExported() && (kind == reflect.Pointer || kind == reflect.Interface) && f.Type.Implements(reflect.TypeFor[cc.Node]()) {
			fields = append(fields, i)
		}
	}
	childFields.Store(t, fields)
	return fields
}

func (x *Index) note(node cc.Node) {
	switch n := node.(type) {
	case *cc.PrimaryExpression:
		if n.Case == cc.PrimaryExpressionIdent {
			x.used[n.Token.SrcStr()] = true
			x.countValue(n, 1)
		}
	case *cc.EqualityExpression, *cc.RelationalExpression, *cc.AdditiveExpression, *cc.CastExpression:
		x.comparesAddresses = x.comparesAddresses || revealsAddress(n)
	case *cc.TypeSpecifier:
		if n.Case == cc.TypeSpecifierTypeName {
			x.typeNames = append(x.typeNames, n)
		}
	case *cc.Declaration:
		x.noteDeclaration(n)
	case *cc.FunctionDefinition:
		x.add(n.Declarator, &entry{specifiers: declarationSpecifiers(n.DeclarationSpecifiers)})
		for list := n.DeclarationList; list != nil; list = list.DeclarationList { // an old-style definition
			for _, e := range x.noteDeclaration(list.Declaration) {
				e.parameter = true
			}
		}
	case *cc.ParameterDeclaration:
		x.add(n.Declarator, &entry{specifiers: declarationSpecifiers(n.DeclarationSpecifiers), trailing: n.AttributeSpecifierList, parameter: true})
	case *cc.StructOrUnionSpecifier:
		if n.StructDeclarationList != nil {
			x.records = append(x.records, n)
			x.noteMembers(n, 0)
		}
	case *cc.AttributeValue, *cc.AtomicTypeSpecifier, *cc.AlignmentSpecifier:
		x.aligns = true
	case *cc.TypeQualifier:
		x.aligns = x.aligns || n.Case == cc.TypeQualifierAtomic
	case *cc.GenericSelection:
		x.selections = append(x.selections, selection{generic: n})
	case *cc.PostfixExpression:
		if callee, ok := n.PostfixExpression.(*cc.PrimaryExpression); ok && n.Case == cc.PostfixExpressionCall {
			x.countValue(callee, -1)
		}
		if isTypeComparison(n) {
			x.selections = append(x.selections, selection{comparison: n})
		}
	}
}

func (x *Index) noteDeclaration(n *cc.Declaration) (added []*entry) {
	s := x.noteSpecifiers(declarationSpecifiers(n.DeclarationSpecifiers))
	if n.Case == cc.DeclarationAuto {
		x.add(n.Declarator, &entry{inferred: n.Initializer.AssignmentExpression})
	}
	for list := n.InitDeclaratorList; list != nil; list = list.InitDeclaratorList {
		e := &entry{specifiers: s, trailing: list.InitDeclarator.AttributeSpecifierList}
		x.add(list.InitDeclarator.Declarator, e)
		added = append(added, e)
	}
	return added
}

func (x *Index) noteMembers(record *cc.StructOrUnionSpecifier, enclosing Qualifiers) {
	for list := record.StructDeclarationList; list != nil; list = list.StructDeclarationList {
		n := list.StructDeclaration
		s := x.noteSpecifiers(memberSpecifiers(n.SpecifierQualifierList))
		if n.StructDeclaratorList == nil && s.named != nil && s.named.StructOrUnionSpecifier != nil {
			x.noteMembers(s.named.StructOrUnionSpecifier, enclosing|s.qualifiers&inherited)
		}
		for members := n.StructDeclaratorList; members != nil; members = members.StructDeclaratorList {
			e := &entry{specifiers: s, enclosing: enclosing}
			if members.StructDeclaratorList == nil {
				e.trailing = n.AttributeSpecifierList
			}
			x.add(members.StructDeclarator.Declarator, e)
		}
	}
}

func (x *Index) noteSpecifiers(s specifiers) specifiers {
	if s.named != nil && s.named.EnumSpecifier != nil && s.named.EnumSpecifier.EnumeratorList != nil {
		x.enums = append(x.enums, s)
	}
	return s
}

// add keeps the first entry of a declarator: an enclosing node knows more of it.
func (x *Index) add(d *cc.Declarator, e *entry) {
	if d != nil && x.entries[d] == nil {
		x.entries[d], x.declarators = e, append(x.declarators, d)
	}
}

func (x *Index) countValue(n *cc.PrimaryExpression, times int) {
	if d, ok := n.ResolvedTo().(*cc.Declarator); ok && d.Type().Kind() == cc.Function {
		if x.values[d.Name()] += times; x.values[d.Name()] == 0 {
			delete(x.values, d.Name())
		}
	}
}

// Uses reports whether an expression of the unit has the identifier name. To declare
// it is not to use it.
func (x *Index) Uses(name string) bool { return x.used[name] }

// Used lists the names that Uses is true of, in any order.
func (x *Index) Used() iter.Seq[string] { return maps.Keys(x.used) }

// FunctionValues lists, sorted, the functions whose address the unit takes.
func (x *Index) FunctionValues() []string { return slices.Sorted(maps.Keys(x.values)) }
