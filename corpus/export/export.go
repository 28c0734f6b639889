// Package export writes a case for tools that know nothing of soundcheck: as POSIX
// C, OSEK C with OIL, SV-COMP tasks, or a regression test of Goblint. It also writes
// a trace as a witness: a C program that shows the fact when gcc builds it.
//
// It edits the text, so that a case stays readable. No edit is trusted to keep
// the meaning: every fact and verdict comes from exploring what was written.
package export

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

// Format names a way to write a case.
type Format string

// The formats.
const (
	POSIX   Format = "posix"
	OSEK    Format = "osek"
	SVCOMP  Format = "svcomp"
	Goblint Format = "goblint"
)

// Formats lists the formats.
func Formats() []Format { return []Format{POSIX, OSEK, SVCOMP, Goblint} }

// File is one file of an export. Its name may have folders, with slashes.
type File struct {
	Name string
	Text []byte
}

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// safeName is the name of a C file without its folder, its ending, and what a shell would read.
func safeName(path string) string {
	name := unsafeInName.ReplaceAllString(strings.TrimSuffix(filepath.Base(path), ".c"), "_")
	if strings.HasPrefix(name, "-") {
		return "_" + name[1:]
	}
	return name
}

// Case exports a program that stands alone, as the text of a corpus.Case does.
// The files are named after name, and the first is the C file. The error says why
// the format cannot hold the program, or that o is too small to find its facts.
func Case(ctx context.Context, format Format, name string, text []byte, o explore.Options) ([]File, error) {
	name = safeName(name)
	j := &job{ctx: ctx, name: name, text: c.Decode(text), o: o}
	var err error
	if j.prog, err = parse(name, j.text); err != nil {
		return nil, err
	}
	j.model = j.prog.Semantics.DataModel
	switch format {
	case POSIX:
		return j.posix()
	case OSEK:
		return j.osek()
	case SVCOMP:
		return j.svcomp()
	case Goblint:
		return j.goblint()
	}
	return nil, fmt.Errorf("unknown format %q", format)
}

// job is one case being exported.
type job struct {
	ctx  context.Context
	name string
	text []byte
	prog *lang.Program
	o    explore.Options
	// model is the data model of the export.
	model lang.DataModel
}

// parse loads text with no file beside it.
func parse(name string, text []byte) (*lang.Program, error) {
	return c.Parse([]c.Source{{Name: filepath.Join(os.DevNull, name+".c"), Text: text}}, c.Options{})
}

// facts explores an exported text.
func (j *job) facts(text []byte) (*report.Report, error) {
	prog, err := parse(j.name, text)
	if err != nil {
		return nil, fmt.Errorf("its translation is not valid: %s", strings.ReplaceAll(err.Error(), os.DevNull+"/", ""))
	}
	facts, err := explore.Run(j.ctx, prog, j.o)
	if err == nil && !facts.Complete {
		err = fmt.Errorf("the facts of its translation are incomplete: %s", strings.Join(facts.Reasons, "; "))
	}
	return facts, err
}

// record is the file of facts beside the C file text. Lines past its end are those
// of the OIL file, where the kernel reports some faults.
func (j *job) record(facts *report.Report, text []byte) (File, error) {
	lines := bytes.Count(text, []byte("\n"))
	move := func(at *report.Location) {
		if at.File = j.name + ".c"; at.Line > lines {
			at.File, at.Line = j.name+".oil", at.Line-lines
		}
	}
	facts.States = 0
	for i := range facts.Findings {
		f := &facts.Findings[i]
		f.Trace, f.Waits = nil, slices.Clone(f.Waits)
		move(&f.Location)
		if f.Other != nil {
			f.Other = new(*f.Other)
			move(f.Other)
		}
		for w := range f.Waits {
			move(&f.Waits[w].Location)
		}
	}
	for i := range facts.Observations {
		move(&facts.Observations[i].Location)
	}
	facts.Normalize()
	data, err := json.MarshalIndent(facts, "", "  ")
	return File{j.name + ".facts.json", append(data, '\n')}, err
}

// ourLines are the semantics, and the includes that a prelude stands in for.
var ourLines = regexp.MustCompile(`(?m)^[ \t]*(#[ \t]*include[ \t]*<(rt|assert)\.h>[ \t]*|//[ \t]*soundcheck:.*)\n?`)

// gnuName matches what glibc declares only on request.
var gnuName = regexp.MustCompile(`\b(PTHREAD_\w+_NP|pthread_\w+_np)\b`)

// assemble puts a prelude before body. The first line states the semantics that
// compiled code has: each access is a step, and an unlock hands nothing over.
func (j *job) assemble(scheduler lang.Scheduler, prelude string, body []byte) []byte {
	s := lang.Semantics{Scheduler: scheduler, Grain: lang.Access, DataModel: j.model}
	if gnuName.Match(body) && !bytes.Contains(body, []byte("_GNU_SOURCE")) {
		prelude = "#define _GNU_SOURCE\n" + prelude
	}
	body = bytes.TrimRight(ourLines.ReplaceAll(body, nil), "\n")
	return slices.Concat(c.WithSemantics(nil, s), []byte(prelude), body, []byte("\n"))
}

// refuse names the first call of one of names, if there is any.
func (j *job) refuse(system string, names ...string) error {
	if calls := outline.Calls(j.text, names...); len(calls) > 0 {
		return fmt.Errorf("%s has nothing like %s", system, calls[0].Name)
	}
	return nil
}

func uses(text []byte, names ...string) bool { return len(outline.Calls(text, names...)) > 0 }

// rewrite makes the edits that edit gives for each call of names.
func rewrite(text []byte, edit func(outline.Call) []outline.Edit, names ...string) []byte {
	var edits []outline.Edit
	for _, call := range outline.Calls(text, names...) {
		edits = append(edits, edit(call)...)
	}
	return outline.Apply(text, edits)
}

// replace puts text in place of a whole call.
func replace(call outline.Call, format string, args ...any) []outline.Edit {
	return []outline.Edit{{Start: call.Start, End: call.Close + 1, Text: fmt.Sprintf(format, args...)}}
}

func has(facts *report.Report, kind report.Kind) bool {
	return slices.ContainsFunc(facts.Findings, func(f report.Finding) bool { return f.Kind == kind })
}

// defined refuses a program whose behaviour C or POSIX leaves undefined, other
// than by races and the kinds allowed.
func defined(facts *report.Report, allowed ...report.Kind) error {
	allowed = append(allowed, report.Assertion, report.DataRace, report.Deadlock)
	for _, f := range facts.Findings {
		if !slices.Contains(allowed, f.Kind) {
			return fmt.Errorf("its behaviour is undefined (%s), which the format does not allow", f.Kind)
		}
	}
	return nil
}
