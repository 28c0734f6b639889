package judge

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// usualHeaders are those that programs may include and still share a run of gcc.
var usualHeaders = strings.Fields(`alloca.h assert.h errno.h limits.h pthread.h sched.h semaphore.h setjmp.h signal.h
	stdarg.h stdatomic.h stdint.h stdio.h stdlib.h string.h time.h unistd.h`)

const keywords = `auto break case char const continue default do double else enum extern float for goto if inline int
	long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
	asm typeof main observe assume nondet`

const unitTypes = `struct sc_declared { void (*body)(void); int instance, repeats; };
struct sc_program { void (*main)(void); const struct sc_declared *threads; };
`

var (
	identifier = regexp.MustCompile(`\b[A-Za-z]\w*`)
	notCode    = regexp.MustCompile(`(?m)//.*|^#include <.*|"(\\.|[^"\\\n])*"`)
	macroBody  = regexp.MustCompile(`(?m)^#define (\w+).*`)
	directive  = regexp.MustCompile(`(?m)^\s*#.*`)
)

func includes() string { return "#include <" + strings.Join(usualHeaders, ">\n#include <") + ">\n" }

func knownNames(ctx context.Context) (map[string]bool, error) {
	cmd := exec.CommandContext(ctx, "gcc", "-D_GNU_SOURCE", "-E", "-P", "-dD", "-xc", "-")
	cmd.Stdin = strings.NewReader(includes())
	text, err := cmd.Output()
	known := map[string]bool{}
	for _, name := range identifier.FindAllString(keywords+" "+macroBody.ReplaceAllString(string(text), "$1"), -1) {
		known[name] = true
	}
	return known, err
}

// ownNames gives the names that keep a program apart from others in one run of gcc, once
// macros have added a suffix to them. It reports whether that is sure to keep its meaning.
func (j *Judge) ownNames(t *trial) (names []string, safe bool) {
	text := string(t.Text)
	safe = strings.Contains(text, "#include <rt.h>") && !strings.Contains(text, "__attribute")
	for _, line := range directive.FindAllString(text, -1) {
		header := strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "#include <"), ">")
		safe = safe && (header == "rt.h" || slices.Contains(usualHeaders, header))
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(identifier.FindAllString(notCode.ReplaceAllString(text, " "), -1)))) {
		if !j.known[name] {
			names = append(names, name)
		} else if !slices.Contains(strings.Fields(keywords), name) && t.program.Defines(name) {
			safe = false
		}
	}
	return names, safe
}

func (t *trial) unit() []byte { return t.program.Unit(fmt.Sprint("sc_program_", t.index)) }

// compile gives the object files of programs, and skips those that gcc refuses. Each file's
// names are its own, so that a batch is one executable. To start gcc and read the headers
// takes far longer than to compile a small program, so those that can share one file do.
func (j *Judge) compile(ctx context.Context, how compilation, trials []*trial) (objects []string) {
	one := func(name string, text []byte, flags ...string) error {
		flags = append(flags, how.flag, "-g1", "-fwhole-program", "-fsanitize-coverage=trace-pc", "-c")
		object := name + "-" + how.name + ".o"
		err := gcc(ctx, j.dir, append([]byte(unitTypes), text...), append(flags, "-o", object, "-xc", "-")...)
		if err == nil {
			objects = append(objects, object)
		}
		return err
	}
	var alone []*trial
	shared := []byte(includes())
	for _, t := range trials {
		names, safe := j.ownNames(t)
		if !safe {
			alone = append(alone, t)
			continue
		}
		for _, name := range names {
			shared = fmt.Appendf(shared, "#define %s %[1]s$%d\n", name, t.index)
		}
		shared = append(shared, t.unit()...)
		for _, name := range names {
			shared = fmt.Appendf(shared, "#undef %s\n", name)
		}
	}
	if err := one("shared", shared); err != nil {
		alone = trials
	}
	for _, t := range alone {
		var renames []string // of what -fwhole-program leaves visible
		for _, o := range t.prog.Objects {
			if o.Storage == lang.PerThread && !o.Internal && identifier.FindString(o.Name) == o.Name && o.Pos.File == fileName {
				renames = append(renames, fmt.Sprintf("-D%s=%[1]s$%d", o.Name, t.index))
			}
		}
		if err := one(fmt.Sprint(t.index), t.unit(), renames...); err != nil {
			t.Skipped = "gcc refuses it: " + err.Error()
		}
	}
	return objects
}
