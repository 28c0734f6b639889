// Package inline makes one text of a C file, its macros and the user's headers.
package inline

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c"
)

var (
	include    = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*(["<])([^">\n]+)[">]`)
	pragmaOnce = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*pragma[ \t]+once\b`)
)

// maxInlined bounds the text, since each header may include the next twice.
const maxInlined = 16 << 20

// Text defines the macros of load, and puts the user's headers in place of their includes.
// If marked is set, #line directives keep each line's file and number. It does not
// preprocess, so a header that a macro names is left as it is.
func Text(source c.Source, load c.Options, marked bool) []byte {
	in := inliner{load: load, marked: marked, once: map[string]bool{}}
	var text []byte
	for _, macro := range load.Define {
		name, value, given := strings.Cut(macro, "=")
		if !given {
			value = "1"
		}
		text = fmt.Appendf(text, "#define %s %s\n", name, value)
	}
	if len(text) > 0 {
		text = in.mark(text, source.Name, 1)
	}
	return append(text, in.expand(source.Name, c.Decode(source.Text))...)
}

type inliner struct {
	load   c.Options
	marked bool
	open   []string // the headers being expanded
	once   map[string]bool
	size   int
}

func (in *inliner) mark(text []byte, file string, line int) []byte {
	if !in.marked {
		return text
	}
	return fmt.Appendf(text, "#line %d %s\n", line, Quote(file))
}

// Quote gives a string literal of C.
func Quote(s string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(s) {
		if b < ' ' || b >= 0x7f || b == '"' || b == '\\' || b == '?' && len(s) > 1 {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(quoted) + `"`
}

func (in *inliner) expand(file string, text []byte) (expanded []byte) {
	done, line, shifted := 0, 1, false
	for _, at := range include.FindAllSubmatchIndex(text, -1) {
		header, found := in.header(file, text[at[2]] == '"', string(text[at[4]:at[5]]))
		if !found {
			continue
		}
		expanded = in.copy(expanded, text[done:at[0]], file, line, shifted)
		line += bytes.Count(text[done:at[0]], []byte("\n"))
		expanded, done, shifted = in.mark(append(expanded, header...), file, line), at[1], true
	}
	return in.copy(expanded, text[done:], file, line, shifted)
}

var branchEnd = regexp.MustCompile(`^[ \t]*#[ \t]*(endif|else)[ \t]*(//.*|/\*.*\*/)?\s*$`)

// copy appends text, which begins at line. A header may have been put in a branch that the
// preprocessor skips with its marks, so after one the end of each branch is marked too.
func (in *inliner) copy(to, text []byte, file string, line int, shifted bool) []byte {
	for piece := range bytes.Lines(text) {
		if to, line = append(to, piece...), line+1; shifted && bytes.HasSuffix(piece, []byte("\n")) && branchEnd.Match(piece) {
			to = in.mark(to, file, line)
		}
	}
	return to
}

func (in *inliner) header(file string, quoted bool, name string) (text []byte, found bool) {
	folders := in.load.Include
	if quoted {
		folders = slices.Concat([]string{filepath.Dir(file)}, in.load.Quoted, folders)
	}
	for _, folder := range folders {
		path := filepath.Join(folder, name)
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() || int64(in.size)+info.Size() > maxInlined {
			continue
		}
		if in.size += int(info.Size()); in.once[path] || slices.Contains(in.open, path) {
			return nil, true
		}
		if text, err = os.ReadFile(path); err != nil {
			continue
		}
		text = c.Decode(text)
		in.once[path], in.open = pragmaOnce.Match(text), append(in.open, path)
		text = append(in.mark(nil, path, 1), in.expand(path, pragmaOnce.ReplaceAll(text, nil))...)
		in.open = in.open[:len(in.open)-1]
		return append(text, '\n'), true
	}
	return nil, false
}
