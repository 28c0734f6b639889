package parse

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/cespare/xxhash/v2"

	"github.com/soundcheck/soundcheck/lang"
)

// atomicQualifier stands for the qualifier _Atomic, which the parser would drop
// from types. It is as long as that word, so that columns stay.
const atomicQualifier = "_Atom_q"

var (
	bareAtomic    = regexp.MustCompile(`\b_Atomic\b(\s*(?:[^\s(]|$))`)
	atomicPointer = regexp.MustCompile(`\*(?:\s|const|volatile)*_Atomic\b`)
	// lonePointer is the declaration of one atomic pointer and nothing else.
	lonePointer = regexp.MustCompile(`(?m)((?:^|[;{])[ \t]*(?:(?:static|extern|typedef) +)?)(\w[\w *]*\*) *_Atomic\b( *\w+(?:\[\w*\])* *(?:=[^,;/"']*)?;)`)
	utf8Prefix  = regexp.MustCompile(`\bu8$`)
	lineMarker  = regexp.MustCompile(`(?m)^#[ \t]*(\d+[ \t]+"(?:[^"\\\n]|\\.)*")[ \t\d]*$`)
)

// prepare checks a user's text against the limits, and rewrites what the parser
// would misread. It panics with an *Error, which translate recovers.
func (f *files) prepare(name string, text []byte) []byte {
	f.digests[name] = xxhash.Sum64(text)
	if offset := bytes.IndexByte(text, 0); offset >= 0 {
		panic(&Error{posAfter(name, text[:offset]), "the file is not text: it has a zero byte"})
	}
	if offset, problem := tooDeep(text); problem != "" {
		panic(&Error{posAfter(name, text[:offset]), problem})
	}
	f.mayExpand = f.mayExpand || bytes.Contains(text, []byte("define")) || bytes.Contains(text, []byte("\\\n")) ||
		bytes.Count(text, []byte("include")) != bytes.Count(text, []byte("include <"))
	if bytes.Contains(text, []byte("_Atomic")) || bytes.Contains(text, []byte(`u8"`)) {
		text = respelled(name, text)
	}
	f.hasTypeof = f.hasTypeof || bytes.Contains(text, []byte("typeof"))
	if bytes.Contains(text, []byte("mode")) {
		text = withoutModes(text)
	}
	if bytes.Contains(text, []byte("# ")) {
		text = lineMarker.ReplaceAll(text, []byte("#line $1"))
	}
	return text
}

func posAfter(name string, before []byte) lang.Pos {
	return lang.Pos{File: name, Line: 1 + bytes.Count(before, []byte("\n")), Column: len(before) - bytes.LastIndexByte(before, '\n')}
}

// respelled puts _Atomic as the parser can keep it, and drops the prefix u8 of
// strings, which are UTF-8 anyway.
func respelled(name string, text []byte) (rewritten []byte) {
	for kind, piece := range pieces(text) {
		switch {
		case kind == code:
			piece = lonePointer.ReplaceAll(piece, []byte("${1}_Atomic($2)$3"))
			if found := atomicPointer.FindIndex(piece); found != nil {
				panic(&Error{posAfter(name, append(rewritten, piece[:found[0]]...)), "_Atomic after a * is not supported here: write _Atomic(T *)"})
			}
			piece = bareAtomic.ReplaceAll(piece, []byte(atomicQualifier+"$1"))
		case piece[0] == '"' && utf8Prefix.Match(rewritten[max(len(rewritten)-3, 0):]):
			copy(rewritten[len(rewritten)-2:], "  ")
		}
		rewritten = append(rewritten, piece...)
	}
	return rewritten
}

var (
	sizedInt = regexp.MustCompile(`(typedef (?:signed |unsigned )?)int( +\w+) *__attribute__ *\(\( *_*mode_* *\( *_*([A-Za-z]+)_* *\) *\)\)`)
	modes    = map[string]string{"QI": "char", "byte": "char", "HI": "short", "SI": "int", "DI": "long long", "word": "long", "pointer": "long"}
)

// withoutModes spells out the integer types that older versions of glibc declare
// by the attribute mode, which the parser would ignore.
func withoutModes(text []byte) []byte {
	return sizedInt.ReplaceAllFunc(text, func(declaration []byte) []byte {
		m := sizedInt.FindSubmatch(declaration)
		if name, ok := modes[string(m[3])]; ok {
			return fmt.Appendf(nil, "%s%s%s", m[1], name, m[2])
		}
		return declaration
	})
}
