// Package c is the C front end: it reads source files and links them into a
// lang.Program. It needs no compiler and no header of the host.
package c

import (
	"cmp"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// Options say how to read a program. A part of the semantics that is left at
// its zero value comes from the sources' leading comment, or else is the default.
type Options struct {
	Scheduler lang.Scheduler
	Grain     lang.Grain
	DataModel lang.DataModel
	Memory    lang.Memory
	// Handoff, Transactions and Inversions are switches of lang.Semantics.
	Handoff, Transactions, Inversions *bool
	// UnsetIsInput is one too.
	UnsetIsInput *bool
	// System, if set, replaces the one whose services the program calls.
	System lang.System
	// Include lists folders to search for headers, before the built-in ones.
	Include []string
	// Quoted lists folders to search, before Include, for quoted includes only.
	Quoted []string
	// Define lists macros, each as NAME or NAME=VALUE.
	Define []string
	// OIL is the configuration file of an OSEK program.
	OIL string
	// Project is a project file, and CompileCommands a compilation database.
	// With either, no source need be given.
	Project, CompileCommands string
	// memoryUnchosen is set if Memory is SC only since that is the default.
	memoryUnchosen bool
}

// Under returns o with every part of the semantics set to that of s. With the
// zero Semantics, it returns o with none set.
func (o Options) Under(s lang.Semantics) Options {
	o.Scheduler, o.Grain, o.DataModel, o.Memory = s.Scheduler, s.Grain, s.DataModel, s.Memory
	o.Handoff, o.Transactions, o.Inversions, o.UnsetIsInput = nil, nil, nil, nil
	o.System, o.memoryUnchosen = s.System, false
	if s != (lang.Semantics{}) {
		o.Memory, o.memoryUnchosen = cmp.Or(s.Memory, lang.SC), !s.Memory.Weak() && !s.MemoryDecidesOrders
		o.Handoff, o.Transactions, o.Inversions, o.UnsetIsInput = &s.Handoff, &s.Transactions, &s.Inversions, &s.UnsetIsInput
	}
	return o
}

// Source is a file's name and its bytes as they were saved.
type Source struct {
	Name string
	Text []byte
}

// Error says why a program is refused: its Pos, and a Message.
type Error = parse.Error

// Decode turns a file as it was saved into UTF-8 with the same lines and the
// same meaning. Parse does so itself.
func Decode(raw []byte) []byte { return parse.Decode(raw) }

// Read returns the source at path. A file past the limit of size is refused unread.
func Read(path string) (Source, error) {
	text, err := parse.Read(path)
	return Source{path, text}, err
}

// Load reads the files at paths and links them into one program.
func Load(paths []string, o Options) (*lang.Program, error) {
	sources := make([]Source, len(paths))
	for i, path := range paths {
		text, err := parse.Read(path)
		if err != nil {
			return nil, err
		}
		sources[i] = Source{path, text}
	}
	return Parse(sources, o)
}

// Parse links sources into one program. A quoted include is first looked for
// beside the name of its source. A fault in the sources is an *Error.
//
// A source whose name ends in .json is a project file or a compilation database,
// and stands for the C files that it lists. With no project file given, a
// soundcheck.json is read if it lies beside a first source that is on disk.
func Parse(sources []Source, o Options) (*lang.Program, error) {
	p, err := newPlan(sources, o)
	if err != nil {
		return nil, err
	}
	decoded := make([]Source, len(p.sources))
	for i, source := range p.sources {
		decoded[i] = Source{source.Name, Decode(source.Text)}
	}
	semantics, err := o.semantics(decoded)
	if err != nil {
		return nil, err
	}
	b := newBuild(decoded, o, semantics)
	b.env.MemoryChosen = semantics.Memory.Weak() || semantics.Memory == lang.SC && !o.memoryUnchosen
	b.semantics.Memory = cmp.Or(semantics.Memory, lang.SC)
	b.addProject(p)
	if err := b.addOSEK(o); err != nil {
		return nil, err
	}
	return b.link()
}

// semantics settles everything but the defaults of the scheduler and the memory model.
func (o Options) semantics(sources []Source) (lang.Semantics, error) {
	if err := (lang.Semantics{Scheduler: o.Scheduler, Grain: o.Grain, DataModel: o.DataModel, Memory: o.Memory, System: o.System}).Validate(); err != nil {
		return lang.Semantics{}, err
	}
	stated, err := statedSemantics(sources)
	return lang.Semantics{
		Scheduler:    cmp.Or(o.Scheduler, stated.Scheduler),
		Grain:        cmp.Or(o.Grain, stated.Grain, lang.Access),
		DataModel:    cmp.Or(o.DataModel, stated.DataModel, lang.ILP32),
		Memory:       cmp.Or(o.Memory, stated.Memory),
		Handoff:      *cmp.Or(o.Handoff, &stated.Handoff),
		Transactions: *cmp.Or(o.Transactions, &stated.Transactions),
		Inversions:   *cmp.Or(o.Inversions, &stated.Inversions),
		UnsetIsInput: *cmp.Or(o.UnsetIsInput, &stated.UnsetIsInput),
		System:       cmp.Or(o.System, stated.System),
	}, err
}
