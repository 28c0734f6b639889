// Package lower links translation units and turns what their threads can reach
// into the program model. What it cannot express, it refuses.
package lower

import (
	"fmt"
	"slices"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// Library finds the model that defines a name. It returns nil if there is none,
// and the same unit for every name that the unit defines.
type Library func(name string) (*parse.Unit, error)

// Environment is what surrounds the user's units.
type Environment struct {
	Library Library
	// Models are made for this program, as from an OIL file. They may declare
	// threads, and may define __sc_init, which then runs in place of main.
	Models []*parse.Unit
	// Scheduler is the default, if the models imply one.
	Scheduler lang.Scheduler
	// Inputs gives, by name, the variables whose every read is any value of a range.
	Inputs map[string]Range
	// Replaced names the functions whose definitions in the user's units, static
	// ones too, give way to those of Models.
	Replaced []string
	// SystemOf names the system that has a service of the library, or gives "".
	SystemOf func(name string) lang.System
	// MemoryChosen is set if the user has named the memory model.
	MemoryChosen bool
	// ModuloShifts makes the user's shifts those of a processor, which never fail.
	ModuloShifts bool
}

// Range is the integers from Lo to Hi.
type Range struct{ Lo, Hi int64 }

// definition is a function or a variable of static or thread storage.
type definition struct {
	unit *parse.Unit
	decl *cc.Declarator
	body *cc.FunctionDefinition
	init *cc.Initializer
	// One of these is made on first use.
	fn     *lang.Func
	object *lang.Object
}

// symbol is a name within one unit or, with no unit, an external one.
type symbol struct {
	unit *parse.Unit
	name string
}

type linker struct {
	Environment
	prog    *lang.Program
	pointer lang.Type
	units   []*parse.Unit
	// missing has what stands in for the names that nothing defines.
	missing map[string]*definition
	inputs  map[*lang.Object]Range
	indexed map[*parse.Unit]bool
	symbols map[symbol]*definition
	order   []*definition // those at file scope, as written
	// statics has the variables of static storage that blocks declare.
	statics     map[*cc.Declarator]*definition
	shapes      map[cc.Type]*lang.Shape
	literals    map[string]*lang.Object
	pending     []func() // bodies and initializers not yet lowered
	nextAddress uint64
	system      lang.System
	unknown     unknownValues
	// origin is the user's call of the model that is being lowered, or of the last one.
	origin *lang.Pos
	// instances has the private functions of models, by the user's call that led to each.
	instances map[modelInstance]*lang.Func
}

// Program links units under the semantics given. If that names no scheduler, it
// gets the default of the programming interface that the units use.
func Program(units []*parse.Unit, env Environment, semantics lang.Semantics) (prog *lang.Program, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *parse.Error:
			prog, err = nil, cause
		default:
			panic(cause)
		}
	}()
	l := &linker{
		prog:        &lang.Program{Semantics: semantics},
		pointer:     semantics.DataModel.Pointer(),
		Environment: env,
		units:       units,
		missing:     map[string]*definition{},
		inputs:      map[*lang.Object]Range{},
		indexed:     map[*parse.Unit]bool{},
		symbols:     map[symbol]*definition{},
		statics:     map[*cc.Declarator]*definition{},
		shapes:      map[cc.Type]*lang.Shape{},
		literals:    map[string]*lang.Object{},
		instances:   map[modelInstance]*lang.Func{},
		nextAddress: lang.SlotSize,
	}
	for _, unit := range slices.Concat(units, env.Models) {
		l.index(unit)
	}
	l.checkInputs()
	l.checkSizes()
	l.entries()
	for i := 0; i < len(l.pending); i++ {
		l.pending[i]()
	}
	l.exposeExternals()
	slices.Sort(l.prog.Assumptions)
	l.noteUnused()
	return l.prog, nil
}

func (l *linker) noteUnused() {
	for _, def := range l.order {
		if def.body == nil || def.fn != nil || def.unit.Model {
			continue
		}
		// An entry point is a function of its own, at the same place.
		pos := parse.PosOf(def.decl)
		if pos.File == def.unit.Name && !slices.ContainsFunc(l.prog.Funcs, func(f *lang.Func) bool { return f.Pos == pos }) {
			l.prog.Unused = append(l.prog.Unused, pos)
		}
	}
}

// refuse abandons the whole program: Program recovers the error.
func refuse(pos lang.Pos, format string, args ...any) {
	panic(&parse.Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

func (l *linker) index(unit *parse.Unit) {
	if l.indexed[unit] {
		return
	}
	l.indexed[unit] = true
	private := map[string]bool{}
	add := func(def *definition, defines bool) {
		key := symbol{name: def.decl.Name()}
		if private[key.name] = private[key.name] || def.decl.IsStatic(); private[key.name] {
			key.unit = unit
		}
		checkAttributes(unit, def.decl)
		if defines && (unit.Model || !slices.Contains(l.Replaced, key.name) && !isWrapper(def)) {
			l.define(key, def)
		}
	}
	for list := unit.AST.TranslationUnit; list != nil; list = list.TranslationUnit {
		switch item := list.ExternalDeclaration; item.Case {
		case cc.ExternalDeclarationFuncDef:
			add(&definition{unit: unit, decl: item.FunctionDefinition.Declarator, body: item.FunctionDefinition}, true)
		case cc.ExternalDeclarationDecl:
			for decl, init := range declarators(item.Declaration) {
				if !decl.IsTypename() {
					variable := decl.Type().Kind() != cc.Function
					add(&definition{unit: unit, decl: decl, init: init}, variable && (init != nil || !decl.IsExtern()))
				}
			}
		case cc.ExternalDeclarationAsmStmt:
			refuse(parse.PosOf(item), "assembly is not supported")
		}
	}
}

// isWrapper recognizes what glibc's headers put around a function of the library
// under _FORTIFY_SOURCE. A compiler may call the library's own instead, as we do.
func isWrapper(def *definition) bool {
	return def.decl.IsExtern() && def.decl.IsInline() && def.unit.Declared.Attribute(def.decl, "artificial") != ""
}

// define enters def. A variable with no initializer merges with others of its
// name, as the common symbols of older compilers do.
func (l *linker) define(key symbol, def *definition) {
	strength := func(d *definition) int {
		switch {
		case d.unit.Model:
			return 0
		case d.body == nil && d.init == nil:
			return 1
		case d.decl.IsInline() || d.unit.Declared.IsWeak(d.decl.Name()):
			return 2
		}
		return 3
	}
	old := l.symbols[key]
	switch {
	case old == nil:
		l.symbols[key] = def
		l.order = append(l.order, def)
	case strength(old) == 3 && strength(def) == 3, !def.unit.Model && (old.body == nil) != (def.body == nil):
		refuse(parse.PosOf(def.decl), "%s is defined twice, first at %s", parse.Plain(key.name), parse.PosOf(old.decl))
	case strength(def) > strength(old), strength(def) == 1 && strength(old) == 1 && def.decl.Type().Size() > old.decl.Type().Size():
		*old = *def
	}
}

// lookup finds what name means at file scope in unit, or returns nil. The
// user's definitions come before the library's.
func (l *linker) lookup(unit *parse.Unit, name string) *definition {
	if def := l.symbols[symbol{unit, name}]; def != nil {
		return def
	}
	if def := l.symbols[symbol{name: name}]; def != nil {
		return def
	}
	if slices.Contains(l.Models, unit) { // a project may name a static function
		if def := l.anyStatic(name); def != nil {
			return def
		}
	}
	model, err := l.Library(name)
	if err != nil {
		refuse(lang.Pos{File: "soundcheck"}, "the model of %s is faulty: %v", name, err)
	}
	if model != nil {
		known := len(l.order)
		l.index(model)
		l.declareThreads(l.order[known:])
	}
	return l.symbols[symbol{name: name}]
}

func (l *linker) anyStatic(name string) *definition {
	for _, unit := range l.units {
		if def := l.symbols[symbol{unit, name}]; def != nil {
			return def
		}
	}
	return nil
}

// function returns the function that def defines, and has it lowered later.
func (l *linker) function(def *definition) *lang.Func {
	if def.fn == nil {
		def.fn = l.newFunc(def, func(b *builder) { b.function(def) })
	}
	return def.fn
}

// newFunc makes a function with the name of def, whose body build adds later.
func (l *linker) newFunc(def *definition, build func(*builder)) *lang.Func {
	pos := parse.PosOf(def.decl)
	f := &lang.Func{ID: len(l.prog.Funcs), Name: parse.Plain(def.decl.Name()), Pos: pos, Address: l.reserve(0, pos)}
	l.prog.Funcs = append(l.prog.Funcs, f)
	var site *lang.Pos
	if def.unit.Model && !slices.Contains(l.Models, def.unit) {
		site = l.origin
	}
	l.pending = append(l.pending, func() {
		b := l.newBuilder(f, def.unit)
		if b.site = site; site != nil {
			l.origin = site
		}
		build(b)
		b.finish()
	})
	return f
}

// reserve returns the address of new slots for size bytes and one more.
func (l *linker) reserve(size int64, pos lang.Pos) uint64 {
	address := l.nextAddress
	l.nextAddress += (uint64(size)/lang.SlotSize + 1) * lang.SlotSize
	if l.nextAddress > lang.DynamicBase {
		refuse(pos, "the program has too many variables and functions: the limit is %d", lang.DynamicBase/lang.SlotSize-1)
	}
	return address
}

// declarators lists what a declaration declares, with the initializers.
func declarators(n *cc.Declaration) func(func(*cc.Declarator, *cc.Initializer) bool) {
	return func(yield func(*cc.Declarator, *cc.Initializer) bool) {
		if n.Case == cc.DeclarationAuto {
			yield(n.Declarator, n.Initializer)
			return
		}
		for list := n.InitDeclaratorList; list != nil; list = list.InitDeclaratorList {
			if !yield(list.InitDeclarator.Declarator, list.InitDeclarator.Initializer) {
				return
			}
		}
	}
}

// checkAttributes refuses the attributes that run code or rename a symbol.
func checkAttributes(unit *parse.Unit, d *cc.Declarator) {
	if name := unit.Declared.Attribute(d, "constructor", "destructor", "cleanup", "ifunc", "alias", "weakref"); name != "" {
		refuse(parse.PosOf(d), "the attribute %s is not supported", name)
	}
}
