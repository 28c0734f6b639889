package parse

import (
	"bytes"
	"regexp"

	"github.com/cespare/xxhash/v2"

	"github.com/soundcheck/soundcheck/lang"
)

var (
	pragmaPack = regexp.MustCompile(`[Pp]ragma\W+pack\b`)
	utf8Prefix = regexp.MustCompile(`\bu8$`)
	lineMarker = regexp.MustCompile(`(?m)^#[ \t]*(\d+[ \t]+"(?:[^"\\\n]|\\.)*")[ \t\d]*$`)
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
	if bytes.Contains(text, []byte(`u8"`)) {
		text = withoutUTF8Prefixes(text)
	}
	f.packs = f.packs || bytes.Contains(text, []byte("pack")) && pragmaPack.Match(text)
	f.hasTypeof = f.hasTypeof || bytes.Contains(text, []byte("typeof"))
	if bytes.Contains(text, []byte("mode")) && bytes.Contains(text, []byte("__attribute")) {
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

// withoutUTF8Prefixes drops the prefix u8 of strings, which are UTF-8 anyway.
func withoutUTF8Prefixes(text []byte) (rewritten []byte) {
	for kind, piece := range pieces(text) {
		if kind == literal && piece[0] == '"' && utf8Prefix.Match(rewritten[max(len(rewritten)-3, 0):]) {
			copy(rewritten[len(rewritten)-2:], "  ")
		}
		rewritten = append(rewritten, piece...)
	}
	return rewritten
}
