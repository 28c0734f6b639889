package c

import (
	"fmt"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/library"
	"github.com/soundcheck/soundcheck/lang/c/internal/lower"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
	"github.com/soundcheck/soundcheck/lang/c/internal/project"
)

// build is everything that goes into one program. A project and an operating
// system add to it before it is linked.
type build struct {
	semantics lang.Semantics
	files     []file
	// headers are generated for this program, by their names in lower case.
	headers map[string][]byte
	// models is C text generated for this program, read as the library's is.
	models []Source
	env    lower.Environment
	// configuration has the contents of the OIL files.
	configuration []byte
	// project is nil if there is no project file.
	project *project.Project
	// assumptions are added to those that the sources give rise to.
	assumptions []string
}

// file is a decoded source with its own compiler flags.
type file struct {
	Source
	quoted, include, define []string
}

func newBuild(decoded []Source, o Options, semantics lang.Semantics) *build {
	b := &build{semantics: semantics, headers: map[string][]byte{}}
	for _, source := range decoded {
		b.files = append(b.files, file{source, o.Quoted, o.Include, o.Define})
	}
	return b
}

func (b *build) link() (prog *lang.Program, err error) {
	config := parse.Config{DataModel: b.semantics.DataModel, Headers: library.Headers(), Generated: b.headers}
	units := make([]*parse.Unit, len(b.files))
	for i, f := range b.files {
		config.Quoted, config.Include, config.Define = f.quoted, f.include, f.define
		if units[i], err = parse.File(f.Name, f.Text, config); err != nil {
			return nil, err
		}
	}
	if err := b.modelProject(units); err != nil {
		return nil, err
	}
	config.Quoted, config.Include, config.Define = nil, nil, nil
	for _, source := range b.models {
		model, err := parse.Model(source.Name, source.Text, config)
		if err != nil {
			return nil, err
		}
		b.env.Models = append(b.env.Models, model)
	}
	models := library.Borrow(b.semantics.DataModel)
	defer models.Return()
	b.env.Library, b.env.SystemOf = models.Find, library.SystemOf
	if prog, err = lower.Program(units, b.env, b.semantics); err != nil {
		return nil, err
	}
	if b.project != nil {
		if err := b.project.CheckInputs(prog); err != nil {
			return nil, err
		}
	}
	prog.Assumptions = append(prog.Assumptions, b.assumptions...)
	prog.SourceDigest = b.sourceDigest(units)
	if err := prog.Validate(); err != nil {
		return nil, fmt.Errorf("%w (the program may not be valid C; if it is, this is a fault in soundcheck)", err)
	}
	return prog, nil
}
