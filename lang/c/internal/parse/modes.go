package parse

import (
	"bytes"
	"regexp"
)

const (
	modeAttribute  = `\b_*mode_*\s*\(\s*_*([A-Za-z]+)_*\s*\)`
	otherAttribute = `__attribute_*\s*\(\((?:[^()]|\([^()]*\))*\)\)`
)

var (
	modeAnywhere = regexp.MustCompile(modeAttribute)
	// plainDeclaration has words and attributes alone, up to what ends its first declarator.
	plainDeclaration = regexp.MustCompile(`^(?:` + otherAttribute + `|\w+|\s)+[;=,)]`)
	attributeList    = regexp.MustCompile(otherAttribute)
	integerKeyword   = regexp.MustCompile(`\b(?:char|short|int|long)\b`)
	signKeyword      = regexp.MustCompile(`\b(?:un)?signed\b`)

	modes = map[string]string{
		"QI": "char", "byte": "char", "HI": "short", "SI": "int", "DI": "long long", "TI": "__int128", "word": "long", "pointer": "long",
	}
)

// withoutModes spells out the integer types that are declared by the attribute mode, which
// the parser would ignore. Any that it leaves is refused later.
func withoutModes(text []byte) (rewritten []byte) {
	code, done := onlyCode(text), 0
	for _, list := range attributeList.FindAllIndex(code, -1) {
		if list[0] < done || !modeAnywhere.Match(code[list[0]:list[1]]) {
			continue
		}
		start := declarationStart(code, done, list[0])
		declaration := plainDeclaration.Find(code[start:])
		if start+len(declaration) <= list[1] {
			continue
		}
		// After a name and before a comma, it is not for the declarators that follow.
		if isLast := len(bytes.TrimSpace(attributeList.ReplaceAll(code[list[1]:start+len(declaration)-1], nil))) == 0; isLast && declaresMore(code, start, len(declaration)) {
			continue
		}
		rewritten = append(append(rewritten, text[done:start]...), spelledOut(declaration)...)
		done = start + len(declaration)
	}
	return append(rewritten, text[done:]...)
}

// declarationStart is where the declaration with an attribute at offset begins, from least on.
func declarationStart(code []byte, least, offset int) int {
	depth := 0
	for i := offset - 1; i >= least; i-- {
		switch c := code[i]; {
		case c == ')':
			depth++
		case c == '(' && depth > 0:
			depth--
		case depth == 0 && bytes.IndexByte([]byte(";{}(,"), c) >= 0:
			return i + 1
		case c == '#' && bytes.IndexByte(code[i:offset], '\n') >= 0:
			return i + bytes.IndexByte(code[i:offset], '\n')
		}
	}
	return least
}

// declaresMore reports whether other declarators share the declaration's specifiers. The
// commas of a list of parameters begin declarations of their own.
func declaresMore(code []byte, start, length int) bool {
	if start > 0 && (code[start-1] == '(' || code[start-1] == ',') {
		return false
	}
	depth := 0
	for _, c := range code[start+length-1:] {
		switch {
		case c == ';' || c == ',' && depth == 0:
			return c == ','
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return false
}

func spelledOut(declaration []byte) []byte {
	name, known := modes[string(modeAnywhere.FindSubmatch(declaration)[1])]
	at, signed := integerKeyword.FindIndex(declaration), signKeyword.FindIndex(declaration)
	if at == nil && signed != nil {
		at = []int{signed[1], signed[1]}
	}
	if !known || at == nil || bytes.Contains(declaration, []byte("double")) {
		return declaration
	}
	if signed == nil {
		name = "signed " + name
	}
	rest := integerKeyword.ReplaceAll(declaration[at[1]:], nil)
	return modeAnywhere.ReplaceAll(bytes.Join([][]byte{declaration[:at[0]], []byte(name), rest}, []byte(" ")), []byte("unused"))
}
