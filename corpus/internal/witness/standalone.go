package witness

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/inline"
	"github.com/soundcheck/soundcheck/lang"
)

// Supported says why no trace of the program can be forced, if that is so.
func (p *Program) Supported() error {
	kernel := func(t *lang.Thread) bool {
		return t.Start == lang.OnRequest || strings.HasPrefix(t.Pos.File, "<generated>")
	}
	switch {
	case p.prog.Semantics.Memory.Weak():
		return errors.New("a store cannot be held in its buffer: give --memory sc")
	case slices.ContainsFunc(p.prog.Threads, kernel) || bytes.Contains(p.text, []byte("CREATE_PROCESS")):
		return errors.New("a witness runs on Linux, which has no services of OSEK or ARINC 653")
	}
	for _, assumption := range p.prog.Assumptions {
		if unforced.MatchString(assumption) {
			return fmt.Errorf("this cannot be forced: %s", assumption)
		}
	}
	return nil
}

var (
	unforced = regexp.MustCompile(`may write through|is a device|has no (definition|body, and returns any (float|double|struct|union))`)
	bodiless = regexp.MustCompile(`^(\w+) has no body`)
)

// Command gives the words that build a stand-alone witness, in which file stands for its name.
func (p *Program) Command(file string) []string {
	words := append([]string{"gcc", Checks}, Flags...)
	if p.prog.Semantics.DataModel == lang.ILP32 {
		words = append(words, "-m32", "-msse2", "-mfpmath=sse")
	}
	return slices.Concat(words, []string{file, "-o", "witness"}, Libraries)
}

const header = `/* A witness of %s.

   Build it on Linux with glibc, and run it:

   %s
   ./witness

   It forces the inputs and the order of the threads, and prints what the program does.
   It exits 0 and ends with "witness: shown" if the fact has happened. It exits 3 if the
   step was reached but nothing can check it, and else 1. A line with "note:" says where
   the trace could not be followed.%s

   The program's own text is after the runtime, at the first #line. */

`

// Standalone gives a C file that needs only gcc. It is to be saved as file.
func (p *Program) Standalone(plan Plan, fact, file string) []byte {
	var caveats string
	if p.prog.Semantics.DataModel == lang.ILP32 {
		caveats += "\n\n   The data model is ILP32, so gcc needs its 32-bit libraries (gcc-multilib on Debian)."
	}
	if !p.Free() {
		caveats += "\n\n   The order is one that " + p.prog.Semantics.String() + " allows.\n   The witness imposes it; Linux is not asked to keep priorities, masks or atomic sections."
	}
	fact = strings.NewReplacer("*/", "* /", "\n", " ", "\\", "/").Replace(fact)
	text := fmt.Appendf(nil, header, fact, strings.Join(p.Command(file), " "), caveats)
	var stubs []string
	for _, assumption := range p.prog.Assumptions {
		if parts := bodiless.FindStringSubmatch(assumption); parts != nil {
			stubs = append(stubs, parts[1])
		}
	}
	text = append(text, Runtime(func(name string) bool {
		// The library frees and resizes the program's blocks too.
		wanted := bytes.Contains(p.text, []byte(name)) || (name == "free" || name == "realloc") && bytes.Contains(p.text, []byte("alloc"))
		return wanted && !p.Defines(name) && !slices.Contains(stubs, name)
	})...)
	for _, name := range stubs {
		text = fmt.Appendf(text, "SC_ANY(%s, long long)\n", name)
	}
	return slices.Concat(text, []byte("#undef SC\n\n"), p.Unit("sc_program"), p.main(plan))
}

// main gives the end of a stand-alone witness, after the Unit named sc_program.
func (p *Program) main(plan Plan) []byte {
	text := []byte("static const char *const sc_names[] = {")
	for _, name := range p.files {
		text = fmt.Appendf(text, "%s, ", inline.Quote(name))
	}
	text = append(text, "0};\n\n/* The trace: thread, kind, place, section, value, variable. */\nstatic const struct sc_event sc_trace[] = {\n"...)
	for _, e := range plan.events {
		text = fmt.Appendf(text, "    {%d, %s, %d, %d, %s, %s},\n", e.thread, eventNames[e.kind], e.place, e.section, constant(e.value), inline.Quote(e.name))
	}
	return fmt.Appendf(text, `};

int main(void) {
    sc_files = sc_names;
    sc_plan = (struct sc_plan){%s, {%s}, %s, %d, %d, sc_trace};
    sc_read_tables();
    return sc_witness(&sc_program, 0);
}
`, goalNames[plan.goal], numbers(plan.places), constant(plan.value), plan.Attempts, len(plan.events))
}
