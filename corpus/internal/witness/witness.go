// Package witness turns a trace into a C program that forces it.
//
// The program is the user's own text behind a runtime. gcc compiles it against glibc's
// headers and it calls glibc's functions, so nothing of soundcheck's front end or models
// decides what it shows: the trace gives only the inputs and the order of the threads.
package witness

import (
	"bytes"
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/inline"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

//go:embed runtime
var runtimeFiles embed.FS

func file(name string) []byte {
	text, err := runtimeFiles.ReadFile("runtime/" + name)
	if err != nil {
		panic(err) // the files are embedded
	}
	return text
}

// Checks is the flag with which gcc calls the runtime's hooks.
const Checks = "-fsanitize=thread,signed-integer-overflow,integer-divide-by-zero,float-cast-overflow,shift,bounds,null"

// Flags are the other flags that the runtime needs when it is compiled, and Libraries
// those when it is linked. They leave out the sanitizers' own libraries.
var (
	Flags     = []string{"-w", "-O0", "-gdwarf-4", "-fno-builtin", "-D_GNU_SOURCE", "-no-pie"}
	Libraries = []string{"-nodefaultlibs", "-lc", "-lm", "-lpthread", "-ldl", "-latomic", "-lgcc", "-lgcc_eh"}
)

var standsFor = regexp.MustCompile(`(?m)^SC_(?:WRAP\(|PRINT\(|ANY\(|OWN\([^,]+, )(\w+),.*\n`)

// Runtime gives the C text that forces a plan. It stands before those functions of the
// library for which keep is true.
func Runtime(keep func(function string) bool) []byte {
	var text []byte
	for _, name := range strings.Fields("base places follow schedule checks library memory") {
		text = append(append(text, file(name+".c")...), '\n')
	}
	text = append(text, standsFor.ReplaceAllFunc(file("functions.c"), func(line []byte) []byte {
		if keep(string(standsFor.FindSubmatch(line)[1])) {
			return line
		}
		return nil
	})...)
	return slices.Concat(text, []byte("\n"), file("start.c"))
}

// Program is a C text with the program that soundcheck read from it.
type Program struct {
	text     []byte
	prog     *lang.Program
	files    []string
	declared []declared
}

// declared is one instance of a thread of <rt.h>.
type declared struct {
	*lang.Thread
	instance  int
	traceName string
}

// New takes the text of the file name, with its headers in it and their lines marked.
func New(name string, text []byte, prog *lang.Program) *Program {
	p := &Program{text: text, prog: prog, files: []string{name}}
	for _, f := range prog.Funcs {
		if f.Pos.Line > 0 && !f.Pos.BuiltIn() && !slices.Contains(p.files, f.Pos.File) {
			p.files = append(p.files, f.Pos.File)
		}
	}
	for _, t := range prog.Threads {
		for i := 0; i < t.Instances && t.Name != "main" && !t.Pos.BuiltIn(); i++ {
			d := declared{t, i, t.Name}
			if t.Instances > 1 {
				d.traceName += fmt.Sprintf("[%d]", i)
			}
			p.declared = append(p.declared, d)
		}
	}
	return p
}

// lineBits is the runtime's SC_LINE_BITS.
const lineBits = 20

func (p *Program) place(at report.Location) int {
	if i := slices.Index(p.files, at.File); i >= 0 {
		return i<<lineBits | at.Line
	}
	return 0
}

// variable is how the runtime knows an object: by its symbol if it has one.
func (p *Program) variable(name string) string {
	static, other := false, name == ""
	for _, o := range p.prog.Objects {
		if o.Name == name {
			static, other = static || o.Storage == lang.Static, other || o.Storage != lang.Static
		}
	}
	switch {
	case static == other:
		return "?"
	case static:
		return name
	}
	return ""
}

// Defines reports whether the program has a function or a static variable of that name.
func (p *Program) Defines(name string) bool {
	body := func(call outline.Call) bool {
		return bytes.HasPrefix(bytes.TrimSpace(p.text[call.Close+1:]), []byte("{"))
	}
	return slices.ContainsFunc(outline.Calls(p.text, name), body) ||
		slices.ContainsFunc(p.prog.Funcs, func(f *lang.Func) bool { return f.Name == name && slices.Contains(p.files, f.Pos.File) }) ||
		slices.ContainsFunc(p.prog.Objects, func(o *lang.Object) bool {
			return o.Name == name && o.Storage == lang.Static && !o.Internal && len(outline.Calls(p.text, name)) == 0
		})
}

// Free reports whether any order of the program's threads is one that its semantics
// allows, so that the runtime may choose one by itself.
func (p *Program) Free() bool {
	s := p.prog.Semantics
	spawns := len(p.declared) > 0 || bytes.Contains(p.text, []byte("_create"))
	return !restricts.Match(p.text) && (!spawns || s.Scheduler == lang.Interleave && s.Grain == lang.Access && !s.Handoff)
}

var (
	restricts = regexp.MustCompile(`atomic_begin|__VERIFIER_atomic_|\bmask(_all)?\s*\(`)
	rtHeader  = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*[<"]rt\.h[>"]`)
)

// Unit gives the program's text for gcc, with its lines, followed by the definition of
// the struct sc_program named name.
func (p *Program) Unit(name string) []byte {
	var text []byte
	if rtHeader.Match(p.text) {
		text = file("rt.h")
	}
	text = fmt.Appendf(text, "#define main %s_main\n#line 1 %s\n%s\n", name, inline.Quote(p.files[0]), rtHeader.ReplaceAll(p.text, []byte("#include <assert.h>")))
	text = fmt.Appendf(text, "#undef main\n#line 1 \"<witness>\"\nstatic const struct sc_declared %s_threads[] = {", name)
	for _, d := range p.declared {
		text = fmt.Appendf(text, "{sc_body_%s, %d, %d}, ", d.Name, d.instance, map[bool]int{true: 1}[d.Start == lang.AsInterrupt])
	}
	main := "0"
	if p.Defines("main") {
		main = "(void (*)(void))" + name + "_main"
	}
	return fmt.Appendf(text, "{0}};\n__attribute__((externally_visible)) const struct sc_program %s = {%s, %[1]s_threads};\n", name, main)
}
