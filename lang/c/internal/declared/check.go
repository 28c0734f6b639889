package declared

import (
	"slices"

	"modernc.org/cc/v4"
)

// Check looks for what the parser has got wrong and would pass on in silence, such as a
// size. It returns the place and what to do, or nil.
func (x *Index) Check() (at cc.Node, problem string) {
	for _, s := range x.selections {
		if n := x.misjudged(s); n != nil {
			return n, "a choice between types that differ only in their qualifiers, or in what a pointer points to, is not supported"
		}
	}
	for _, d := range x.declarators {
		if x.Attribute(d, "mode") != "" && (!d.IsTypename() || x.isNamed(d)) {
			return d, "the attribute mode is not supported here: declare one variable, member or typedef of a plain integer type with it"
		}
	}
	return nil, ""
}

// isNamed reports whether anything is declared by the typedef d.
func (x *Index) isNamed(d *cc.Declarator) bool {
	return slices.ContainsFunc(x.typeNames, func(n *cc.TypeSpecifier) bool { return string(n.Token.Src()) == d.Name() && typedef(n) == d })
}

// HasPackedEnum reports whether the unit asks for an enum narrower than an int.
func (x *Index) HasPackedEnum() bool {
	return slices.ContainsFunc(x.enums, func(s specifiers) bool {
		for name := range attributes(s.attributes...) {
			if name == "packed" {
				return true
			}
		}
		return false
	})
}
