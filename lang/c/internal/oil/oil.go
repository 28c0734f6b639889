// Package oil reads the OSEK Implementation Language, version 2.5, with the
// nested objects that vendors add. It knows the syntax, and no attribute's meaning.
package oil

import (
	"fmt"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// Limits past which a configuration is refused.
const (
	maxNesting      = 100
	maxIncludeDepth = 200
	maxIncludes     = 10_000
	// maxText counts a file again each time that it is included.
	maxText   = parse.MaxFileSize
	maxTokens = 2_000_000
)

// Node is an attribute or an object. TASK a {...} has the Name TASK and the
// Value a, as TASK = a {...} has. A string's Value has no quotes.
type Node struct {
	Name, Value string
	Pos         lang.Pos
	Children    []*Node
	// schema is what the IMPLEMENTATION section says of the children.
	schema schema
}

// schema describes attributes, by name.
type schema map[string]*definition

type definition struct {
	fallback *token // the default, if there is one
	// variants describes the children of each value, or under "" of any value.
	variants map[string]schema
}

// Parse reads decoded text that begins at start, and the files that it includes:
// those are looked for beside the including file, and then in folders. It returns
// the CPU, whose children are the objects. The parts of an object that is defined
// in several places are merged. A fault in the text is a *parse.Error.
func Parse(start lang.Pos, text []byte, folders []string) (*Node, error) {
	l := &lexer{folders: folders}
	if err := l.scan(start, string(text), 0); err != nil {
		return nil, err
	}
	p := &parser{tokens: append(l.tokens, token{kind: end, pos: l.last}), implementation: schema{}}
	cpu := p.file()
	if p.err != nil {
		return nil, p.err
	}
	cpu.Children = merged(cpu.Children)
	cpu.schema = p.implementation
	return cpu, nil
}

func merged(parts []*Node) (objects []*Node) {
	first := map[[2]string]*Node{}
	for _, part := range parts {
		key := [2]string{part.Name, part.Value}
		if object := first[key]; object != nil {
			object.Children = append(object.Children, part.Children...)
			continue
		}
		first[key], objects = part, append(objects, part)
	}
	return objects
}

// All lists the children of that name or, if there is none, the default that the
// IMPLEMENTATION section gives. A nil Node has no children.
func (n *Node) All(name string) (found []*Node) {
	if n == nil {
		return nil
	}
	for _, child := range n.Children {
		if child.Name == name {
			found = append(found, child)
		}
	}
	def := n.schema[name]
	if def == nil {
		return found
	}
	if found == nil && def.fallback != nil {
		found = []*Node{{Name: name, Value: def.fallback.text, Pos: def.fallback.pos}}
	}
	for _, child := range found {
		if child.schema = def.variants[child.Value]; child.schema == nil {
			child.schema = def.variants[""]
		}
	}
	return found
}

// Declares reports whether the IMPLEMENTATION section gives n a child of that name.
func (n *Node) Declares(name string) bool { return n.schema[name] != nil }

// Append appends n and its children to text, without their layout and comments.
func (n *Node) Append(text []byte) []byte {
	text = fmt.Appendf(text, "%s %q {", n.Name, n.Value)
	for _, child := range n.Children {
		text = child.Append(text)
	}
	return append(text, '}')
}

func errorAt(pos lang.Pos, format string, args ...any) *parse.Error {
	return &parse.Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
}
