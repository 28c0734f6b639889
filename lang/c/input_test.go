package c_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
)

// inFolder writes files, given as name and text in turn, and works among them.
func inFolder(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		if err := errors.Join(os.MkdirAll(filepath.Dir(files[i]), 0o700), os.WriteFile(files[i], []byte(files[i+1]), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

// outcome is the error of loading paths, or else what they observe.
func outcome(t *testing.T, o c.Options, paths ...string) string {
	t.Helper()
	prog, err := c.Load(paths, o)
	if err != nil {
		return err.Error()
	}
	r, err := explore.Run(t.Context(), prog, explore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, o := range r.Observations {
		lines = append(lines, o.String()+" "+o.Ranges.String())
	}
	return strings.Join(lines, "; ")
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	const rt = "#include <rt.h>\n"
	bomb := "#define A0 ((((((((\n#define A1 A0 A0 A0 A0 A0 A0 A0 A0\n#define A2 A1 A1 A1 A1 A1 A1 A1 A1\n#define A3 A2 A2 A2 A2\n"
	for _, test := range []struct{ text, want string }{
		{"int main(void) {\n  int x = ;\n}", "a.c:2:11: unexpected ';'"},
		{"int main(void) { return y; }", "a.c:1:25: undefined: y"},
		{"#include <nothing.h>", "a.c:1:10: include file not found"},
		{"", "a.c: nothing to run"},
		{"int main(void) { asm(\"cli\"); }", "a.c:1:18: assembly is not supported"},
		{"int main(void) { double _Complex d = 1; }", "a.c:1:34: the type _Complex double is not supported"},
		{"typedef float wide __attribute__((mode(DF)));\nint main(void) { wide x = 1; }", "a.c:1:15: the attribute mode is not supported"},
		{"int narrow __attribute__((mode(QI))), other;", "a.c:1:5: the attribute mode is not supported"},
		{"void end(char **);\nint main(void) { __attribute__((cleanup(end))) char *p; }", "a.c:2:53: the attribute cleanup is not supported"},
		{"const int *p;\nint n = _Generic(p, int *: 1, const int *: 2);", "a.c:2:9: a choice between types that differ only in their qualifiers"},
		{"\ntypedef _Atomic long long *count;\nstruct s { char c; count n; };", "a.c:3:1: the alignment of a member"},
		{"#include \"a.c\"", "a.c: includes are nested too deeply"},
		{"int main(void) { void *p = &&l; l: goto *p; }", "a.c:1:28: the operator && is not supported"},
		{"int main(void) { goto nowhere; }", "a.c:1:"},
		{rt + "THREAD(t, 1) {\n  yield();\n", "a.c:3: unexpected end of file"},
		{"enum { a };\nint a;\nint main(void) { return a; }", "a.c:2:5: a is also the name of an enumerator"},
		{"enum { a };\nint a;\nint main(void) { a = 1; }", "a.c:2:5: a is also the name of an enumerator"},
		{"int main(void) { break; }", "a.c:1:18: "},
		{"__attribute__((constructor)) void f(void) {}\nint main(void) {}", "a.c:1:35: the attribute constructor"},
		{"void f(int *); int main(void) { int x __attribute__((cleanup(f))); }", "a.c:1:37: the attribute cleanup"},
		{"int fork(); int main(void) { fork(); }", "a.c:1:30: fork is not supported"},
		{"extern int far; int main(void) { return far; }", "a.c:1:41: far is not defined in the files given"},
		{"#include <stdatomic.h>\nint main(void) { void *p = 0; atomic_fetch_add(&p[1], 1); }", "a.c:2:31: an atomic operation needs a pointer to a scalar"},
		{"char big[1 << 30]; int main(void) { big[0] = 1; }", "a.c:1:6: an object is too large"},
		{rt + "THREAD(t, -1) {}", "a.c:2:1: the priority of t is -1"},
		{rt + "THREADS(t, 1, 0) {}", "a.c:2:1: t has 0 instances"},
		{rt + "THREADS(t, 1, 5000) {}", "a.c:2:1: too many threads"},
		{rt + "THREAD(t, 1) {}\nTHREAD(t, 1) {}", "a.c:3:1: multiple definitions of 't'"},
		{rt + "int m;\nTHREAD(t, 1) { lock(m); }", "a.c:3:16: lock needs one mutex"},
		{rt + "THREAD(t, 1) { mask(t); }", "a.c:2:16: t is not an interrupt"},
		{rt + "THREAD(t, 1) { observe(1.5); }", "a.c:2:16: observe needs an integer"},
		{"// soundcheck: --scheduler fair\n", `a.c:1:1: in the soundcheck comment: unknown scheduler "fair"`},
		{"int x;\n\x00\x00int y;", "a.c:2:1: the file is not text"},
		{`#include "loop.h"`, "loop.h: includes are nested too deeply"},
		{"int x = " + strings.Repeat("(", 2000), "a.c:1:1009: brackets are nested too deeply"},
		{"int x = " + strings.Repeat("!", 60_000), "a.c:1:50006: an expression is too long"},
		{bomb + "int x = A3;", "a.c: after macro expansion, brackets are nested too deeply"},
		{"#define T(x) x x x x x x x x\nT(T(T(T(T(T(T(T(T(T(;))))))))))", "a.c:2:"},
	} {
		inFolder(t, "a.c", test.text, "loop.h", `#include "loop.h"`)
		if got := outcome(t, c.Options{}, "a.c"); !strings.HasPrefix(got, test.want) || strings.Contains(got, ".go:") {
			t.Errorf("%.60q: got %q, want %q", test.text, got, test.want)
		}
	}
	if got := outcome(t, c.Options{}, "missing.c"); got != "missing.c: no such file or directory" {
		t.Errorf("got %q", got)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "#include <rt.h>\n#include \"sub dir/Value.h\"\nint x; // note\nint main(void) { observe(x + VALUE); }\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	replace := func(old, with string) string { return strings.ReplaceAll(clean, old, with) }
	for name, text := range map[string]string{
		"clean": clean, "CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"), "mark": "\xef\xbb\xbf" + clean,
		"UTF-16": utf16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 unmarked": utf16(unicode.LittleEndian, unicode.IgnoreBOM), "Latin-1": replace("note", "caf\xe9"),
		"Shift-JIS ending in the byte of a backslash": replace("note", "\x89\xc2\x94\x5c"),
		"no final newline":                            strings.TrimSpace(clean), "Ctrl-Z": clean + "\x1a",
		"backslash": replace("dir/", `dir\`), "letter case": replace("sub dir/Value.h", "SUB DIR/value.H"),
	} {
		inFolder(t, "my project/a.c", text, "my project/sub dir/Value.h", "\xef\xbb\xbf#define VALUE 7\r\n\x1a")
		if got, want := outcome(t, c.Options{}, "my project/a.c"), "my project/a.c:4 7"; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestFilesAreLinked(t *testing.T) {
	inFolder(t,
		"a.c", "#include <lib.h>\nstatic int own = 1; int common;\nint main(void) { common = own; show(); }",
		"b.c", "#include <lib.h>\nstatic int own = 20; int common;\nvoid show(void) { emit(common + own + EXTRA); }",
		"include/lib.h", "#pragma once\n#include <rt.h>\n#include <lib.h>\nvoid show(void);\nstatic inline void emit(int v) { observe(v); }",
		"twice.c", "void show(void) {}")
	o := c.Options{Include: []string{"include"}, Define: []string{"EXTRA=300"}}
	if got, want := outcome(t, o, "a.c", "b.c"), "include/lib.h:5 321"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := outcome(t, o, "a.c", "b.c", "twice.c"), "twice.c:1:6: show is defined twice, first at b.c:3:6"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLineMarkersGiveThePlaces(t *testing.T) {
	inFolder(t, "a.i", "#include <rt.h>\n# 40 \"original.c\" 2\nint main(void) {\n observe(1); }")
	if got, want := outcome(t, c.Options{}, "a.i"), "original.c:41 1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOptionsOverrideTheLeadingComment(t *testing.T) {
	stated := lang.Semantics{Scheduler: lang.FIFO, Grain: lang.Statement, Handoff: true, DataModel: lang.LP64, Memory: lang.PSO, Transactions: true, Inversions: true}
	text := c.WithSemantics(c.WithSemantics([]byte("int main(void) {}\n"), lang.Semantics{}), stated)
	off := false
	overridden := stated
	overridden.Grain, overridden.Handoff = lang.Access, false
	for want, o := range map[lang.Semantics]c.Options{stated: {}, overridden: {Grain: lang.Access, Handoff: &off}} {
		prog, err := c.Parse([]c.Source{{Name: "a.c", Text: text}}, o)
		if err != nil || prog.Semantics != want {
			t.Errorf("got %v (%v), want %v", prog, err, want)
		}
	}
}

// Any text is either a valid program or refused with an Error.
func FuzzParse(f *testing.F) {
	paths, _ := filepath.Glob("testdata/language/*.c")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		_, err := c.Parse([]c.Source{{Name: "a.c", Text: text}}, c.Options{})
		if _, refused := errors.AsType[*c.Error](err); err != nil && !refused {
			t.Error(err)
		}
	})
}

func TestWhatDiffersFromTheCompilerIsAnAssumption(t *testing.T) {
	for text, want := range map[string]string{
		"typedef signed long int __int64_t; int main(void) {}":              "a.c was preprocessed for lp64",
		"int main(void) { long double d = 1; }":                             "long double is the same as double",
		"enum e { A } __attribute__((packed)) e; int main(void) { e = A; }": "a packed enum",
	} {
		prog, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(prog.Assumptions) != 1 || !strings.HasPrefix(prog.Assumptions[0], want) {
			t.Errorf("%s: got %q, want %q", text, prog.Assumptions, want)
		}
	}
}

func TestFortifiedWrappersGiveWayToTheModels(t *testing.T) {
	inFolder(t, "a.c", `#include <rt.h>
		extern __inline __attribute__ ((__gnu_inline__)) __attribute__ ((__artificial__)) char *
		strcpy(char *to, const char *from) { return __builtin___strcpy_chk(to, from, __builtin_object_size(to, 1)); }
		int main(void) { char s[2]; observe(*strcpy(s, "a")); }`)
	if got, want := outcome(t, c.Options{}, "a.c"), "a.c:4 97"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStringsInOldCodePagesKeepTheirBytes(t *testing.T) {
	for text, size := range map[string]string{
		"\x95\x5c\x8e\xa6": "5", "\x89\xc2\x94\x5c": "5", "caf\xe9\\n": "6", "\\\"caf\xe9\\\"": "7",
	} {
		inFolder(t, "a.c", "#include <rt.h>\nint main(void) { observe(sizeof \""+text+"\"); }\n")
		if got, want := outcome(t, c.Options{}, "a.c"), "a.c:2 "+size; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
