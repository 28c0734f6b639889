package declared

import (
	"iter"
	"slices"
	"strings"

	"modernc.org/cc/v4"
)

// attributes lists the GNU attributes of the lists, by their names without underscores.
func attributes(lists ...*cc.AttributeSpecifierList) iter.Seq2[string, *cc.AttributeValue] {
	return func(yield func(string, *cc.AttributeValue) bool) {
		for _, list := range lists {
			for ; list != nil; list = list.AttributeSpecifierList {
				for values := list.AttributeSpecifier.AttributeValueList; values != nil; values = values.AttributeValueList {
					if v := values.AttributeValue; v != nil && !yield(strings.Trim(v.Token.SrcStr(), "_"), v) {
						return
					}
				}
			}
		}
	}
}

// attributeLists has those of d, wherever in its declaration they stand.
func (x *Index) attributeLists(d *cc.Declarator) []*cc.AttributeSpecifierList {
	e := x.entries[d]
	if e == nil {
		return nil
	}
	lists := slices.Clip(e.specifiers.attributes)
	if e.trailing != nil {
		lists = append(lists, e.trailing)
	}
	for p := d.Pointer; p != nil; p = p.Pointer {
		for q := p.TypeQualifiers; q != nil; q = q.TypeQualifiers {
			if q.TypeQualifier != nil && q.TypeQualifier.AttributeSpecifierList != nil {
				lists = append(lists, q.TypeQualifier.AttributeSpecifierList)
			}
		}
	}
	return lists
}

// Attribute returns one of the names that d has as an attribute, or "".
func (x *Index) Attribute(d *cc.Declarator, names ...string) string {
	for name := range attributes(x.attributeLists(d)...) {
		if slices.Contains(names, name) {
			return name
		}
	}
	return ""
}

// IsWeak reports whether any declaration of the name at file scope is weak.
func (x *Index) IsWeak(name string) bool {
	return slices.ContainsFunc(x.ast.Scope.Nodes[name], func(n cc.Node) bool {
		d, ok := n.(*cc.Declarator)
		return ok && x.Attribute(d, "weak") != ""
	})
}
