package parse

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

var (
	// typeUse matches a name where a type could stand: before a declarator, or in a cast.
	typeUse = regexp.MustCompile(`^[A-Za-z_]\w*(?:\s+[A-Za-z_]|\s*\*[\s*]*[A-Za-z_(),]|\s*\(\s*\*|\s*\)\s*[\w(&{*-])`)
	name    = regexp.MustCompile(`\b[A-Za-z_]\w*`)
	// keywords are those of C11 that can come before a name, a star or a bracket.
	keywords = strings.Fields(`auto case char const do double else enum extern float goto inline int long register restrict
		return short signed sizeof static struct typedef union unsigned void volatile _Bool _Noreturn _Thread_local _Atomic`)
)

const (
	// An error's line, and those before it, are searched for so many names that may be types.
	suspectLines = 3
	maxSuspects  = 3
)

// unknownType explains a problem by a type that is not declared, if there is one. To the
// parser such a name is a variable, so its own message is about something else. A name is
// blamed only if again, which parses with some names declared as types, gets past the line.
func unknownType(problem *Error, text []byte, again func(types []string) *Error) *Error {
	suspects := suspectsAt(text, problem.Pos.Line)
	cured := func(some []suspect) bool {
		var types []string
		for _, s := range some {
			types = append(types, s.name)
		}
		next := again(types)
		return next == nil || next.Pos.File == problem.Pos.File && next.Pos.Line > problem.Pos.Line ||
			!strings.Contains(next.Message, "unexpected") && strings.Contains(problem.Message, "unexpected") && !mentions(next, types) ||
			next.Pos.File != problem.Pos.File && !mentions(next, types)
	}
	blame := func(s suspect) *Error {
		return &Error{posAfter(problem.Pos.File, text[:s.offset]), "unknown type " + s.name + ": is a header or a typedef missing?"}
	}
	for i, s := range suspects {
		if cured(suspects[i : i+1]) {
			return blame(s)
		}
	}
	if len(suspects) > 1 && cured(suspects) {
		return blame(suspects[0])
	}
	return problem
}

func mentions(problem *Error, names []string) bool {
	return slices.ContainsFunc(name.FindAllString(problem.Message, -1), func(word string) bool { return slices.Contains(names, word) })
}

type suspect struct {
	name   string
	offset int
}

// suspectsAt lists the names that stand where a type could, on a line or else just before it.
func suspectsAt(text []byte, line int) (found []suspect) {
	text = onlyCode(text)
	starts := []int{0}
	for piece := range bytes.Lines(text) {
		if starts = append(starts, starts[len(starts)-1]+len(piece)); len(starts) > line {
			break
		}
	}
	for n := min(line, len(starts)-1); n > max(0, line-suspectLines) && len(found) == 0; n-- {
		for _, span := range name.FindAllIndex(text[starts[n-1]:starts[n]], 200) {
			at := starts[n-1] + span[0]
			word := string(text[at : starts[n-1]+span[1]])
			seen := slices.ContainsFunc(found, func(s suspect) bool { return s.name == word })
			if !seen && len(found) < maxSuspects && !slices.Contains(keywords, word) && typeUse.Match(text[at:]) && beginsType(text[:at]) {
				found = append(found, suspect{word, at})
			}
		}
	}
	return found
}

// beginsType reports whether a type's name can follow the text before.
func beginsType(before []byte) bool {
	trimmed := bytes.TrimRight(before, " \t\n")
	if len(trimmed) == 0 || bytes.ContainsAny(trimmed[len(trimmed)-1:], ";{}(,") {
		return true
	}
	lastLine := bytes.TrimSpace(trimmed[bytes.LastIndexByte(trimmed, '\n')+1:])
	if lastLine[0] == '#' {
		return bytes.Contains(before[len(trimmed):], []byte("\n"))
	}
	word := trimmed[bytes.LastIndexFunc(trimmed, func(r rune) bool { return r > 'z' || !isLetter(byte(r)) })+1:]
	return slices.Contains(strings.Fields("const volatile static extern typedef inline register auto _Thread_local _Atomic"), string(word))
}

// onlyCode returns text with its comments and literals blanked.
func onlyCode(text []byte) (blanked []byte) {
	for kind, piece := range pieces(text) {
		for _, c := range piece {
			if kind != code && c != '\n' {
				c = ' '
			}
			blanked = append(blanked, c)
		}
	}
	return blanked
}

// textOf returns the text of file, which is the unit's own or a header's.
func textOf(file, unit string, text []byte) []byte {
	if file == unit {
		return text
	}
	path, err := Find(file)
	if err != nil {
		return nil
	}
	raw, _ := Read(path) // without it, no type is blamed
	return Decode(raw)
}
