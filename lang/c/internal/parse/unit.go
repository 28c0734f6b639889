// Package parse turns one C file into a checked syntax tree, with built-in
// headers in place of a compiler's.
package parse

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
)

// Limits past which a file is refused. Each is far above what real projects
// need, and keeps the parser's time, memory and stack bounded.
const (
	// MaxFileSize is the size of one file, in bytes.
	MaxFileSize     = 32 << 20
	maxIncludeDepth = 200
	// maxExpansion counts the tokens that macro expansion handles in one unit,
	// beyond two for each byte of the file itself.
	maxExpansion = 4_000_000
)

// Config is what a compiler's command line would say.
type Config struct {
	DataModel lang.DataModel
	Include   []string
	// Quoted lists folders searched only for quoted includes, before Include.
	Quoted []string
	Define []string // NAME or NAME=VALUE
	// Headers holds the built-in headers, searched after Include.
	Headers fs.FS
	// Generated holds headers made for this program. They count as built in,
	// but are searched before Include.
	Generated map[string][]byte
}

// Unit is a translation unit.
type Unit struct {
	Name string
	AST  *cc.AST
	// Model is set for a part of the built-in library.
	Model bool
	// Digests has a hash of each of the user's files that was read, by name.
	Digests map[string]uint64
	// Declared has the qualifiers and attributes, which the AST's types get wrong.
	Declared *declared.Index
}

// File parses decoded text. Quoted includes are first looked up beside name.
func File(name string, text []byte, config Config) (*Unit, error) {
	return translate(name, text, config, false)
}

// Model parses a part of the built-in library, whose text needs no checks.
func Model(name string, text []byte, config Config) (*Unit, error) {
	return translate(builtInFolder+"/"+name, text, config, true)
}

func translate(name string, text []byte, config Config, model bool) (unit *Unit, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			unit, err = nil, cause
		default: // the parser panics on some constructs that it does not expect
			unit, err = nil, firstError(fmt.Errorf("the parser cannot read this file: %v", cause), name)
		}
	}()
	files := &files{headers: config.Headers, generated: config.Generated, digests: map[string]uint64{}}
	options, err := files.options(config)
	if err != nil {
		return nil, err
	}
	options.ExpansionLimit = maxExpansion + 2*len(text)
	definitions, err := commandLine(config.Define)
	if err != nil {
		return nil, err
	}
	original := text
	if !model {
		text = files.prepare(name, text)
		if bytes.Contains(text, []byte(filepath.Base(name)+`"`)) { // the parser does not open it again
			text = counted(text)
		}
	}
	prelude := predefined(config.DataModel)
	expands := files.mayExpand || len(config.Define)+len(config.Include) > 0
	if expands || !model && bytes.Contains(text, []byte("__")) {
		prelude += "#include <soundcheck/compiler.h>\n"
	}
	if expands || bytes.Contains(text, []byte("__sync_")) || bytes.Contains(text, []byte("__atomic_")) {
		prelude += "#include <soundcheck/atomics.h>\n"
	}
	sources := func() []cc.Source {
		files.once = map[string]bool{}
		return []cc.Source{
			{Name: "<predefined>", Value: prelude},
			{Name: "<command line>", Value: definitions},
			{Name: name, Value: bytes.Clone(text)},
		}
	}
	if expands {
		// Macros can nest what the text does not, and a stack that overflows in
		// the parser cannot be recovered from.
		var expanded bytes.Buffer
		if err := cc.Preprocess(options, sources(), &expanded); err != nil {
			return nil, firstError(err, name)
		}
		if _, problem := tooDeep(expanded.Bytes()); problem != "" {
			return nil, &Error{lang.Pos{File: name}, "after macro expansion, " + problem}
		}
	}
	ast, err := translateInRuns(options, sources)
	if err != nil && files.hasTypeof {
		prelude += typeofAnything
		ast, err = cc.Translate(options, sources())
	}
	if err != nil && strings.Contains(err.Error(), twoAlignments) {
		prelude += hiddenAlignments
		ast, err = cc.Translate(options, sources())
	}
	if err != nil {
		problem := firstError(err, name)
		if problem.Pos.Line == 0 && strings.Contains(problem.Message, "<EOF>") {
			problem.Pos.Line = 1 + bytes.Count(bytes.TrimRight(text, " \t\r\n"), []byte("\n"))
			problem.Message = strings.Replace(strings.TrimPrefix(problem.Message, "-: "), "<EOF>", "end of file", 1)
		} else if strings.Contains(problem.Message, "Enumerator") {
			ast, _ = cc.Parse(options, sources()) // with no tree, the message stands
			problem = cmp.Or(redeclared(ast), problem)
		} else if !model && !problem.Pos.BuiltIn() {
			base := prelude
			problem = unknownType(problem, textOf(problem.Pos.File, name, original), func(types []string) *Error {
				prelude = base + "typedef int " + strings.Join(types, ", ") + ";\n"
				if _, err := cc.Translate(options, sources()); err != nil {
					return firstError(err, name)
				}
				return nil
			})
		}
		return nil, problem
	}
	if problem := redeclared(ast); problem != nil {
		return nil, problem
	}
	index := declared.New(ast)
	if at, problem := index.Check(); at != nil {
		return nil, &Error{PosOf(at), problem}
	}
	if at := index.CheckLayouts(); at != nil && !files.packs {
		return nil, &Error{PosOf(at), "the alignment of a member here is not supported: give it on the member itself, with _Alignas"}
	}
	return &Unit{Name: name, AST: ast, Model: model, Digests: files.digests, Declared: index}, nil
}

// typeofAnything turns the operand of typeof into an expression, since the parser
// takes a type there only within a cast.
const typeofAnything = `#define __typeof(...) __typeof(*(__typeof(__VA_ARGS__) *)0)
#define __typeof__(...) __typeof(__VA_ARGS__)
#define typeof(...) __typeof(__VA_ARGS__)
`

// twoAlignments is the parser's refusal of a type that gets an alignment twice, as an atomic
// one with the attribute aligned does. It is then shown none of the attributes. That is harmless
// for a variable, and a struct that comes out wrong is refused.
const (
	twoAlignments    = "conflicting attributes"
	hiddenAlignments = "#define aligned(n) " + declared.HiddenAligned + "(n)\n#define __aligned__(n) aligned(n)\n"
)

func (f *files) options(config Config) (*cc.Config, error) {
	arch, sizeT, ptrdiffT := "386", cc.UInt, cc.Int
	if config.DataModel == lang.LP64 {
		arch, sizeT, ptrdiffT = "amd64", cc.ULong, cc.Long
	}
	abi, err := cc.NewABI("linux", arch)
	if err != nil {
		return nil, err
	}
	abi.Types[cc.LongDouble] = abi.Types[cc.Double]
	system := slices.Concat([]string{generatedFolder}, config.Include, []string{builtInFolder})
	// The parser joins every name to a folder, so the root serves absolute ones.
	return &cc.Config{
		ABI: abi, ABILayout: true, UnsignedEnums: true, IgnoreNegativeShiftAmounts: true,
		DefaultSizeT: sizeT, DefaultPtrdiffT: ptrdiffT, DefaultWcharT: cc.Int,
		FS: f, FSOnly: true, IncludePaths: slices.Concat([]string{"", generatedFolder}, config.Quoted, system[1:], []string{"/"}), SysIncludePaths: system,
		PragmaHandler: f.pragma,
		HasBuiltin:    func(string) bool { return false },
	}, nil
}

func commandLine(defines []string) (string, error) {
	var text strings.Builder
	for _, define := range defines {
		name, value, ok := strings.Cut(define, "=")
		if !ok {
			value = "1"
		}
		if name == "" || !isLetter(name[0]) || strings.ContainsAny(define, "\r\n") {
			return "", &Error{lang.Pos{File: "-D"}, fmt.Sprintf("%q is not NAME or NAME=VALUE on one line", define)}
		}
		fmt.Fprintf(&text, "#define %s %s\n", name, value)
	}
	return text.String(), nil
}

// predefined is read before every unit, so it is kept short.
func predefined(model lang.DataModel) string {
	widths := `#define __SIZE_TYPE__ unsigned
#define __PTRDIFF_TYPE__ int
#define __SIZEOF_POINTER__ 4
#define __SIZEOF_LONG__ 4
#define __ILP32__ 1
`
	if model == lang.LP64 {
		widths = `#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __SIZEOF_POINTER__ 8
#define __SIZEOF_LONG__ 8
#define __LP64__ 1
`
	}
	return widths + `#define __SOUNDCHECK__ 1
#define __STDC__ 1
#define __STDC_VERSION__ 201112L
#define __STDC_HOSTED__ 1
#define __extension__
#define __FUNCTION__ __func__
#define __PRETTY_FUNCTION__ __func__
#define __builtin_offsetof(t, m) ((__SIZE_TYPE__)&((t *)0)->m)
#define __builtin_types_compatible_p(a, b) __ccgo__types_compatible_p((a){}, (b){})
#define __builtin_va_arg(list, t) (*(t *)__builtin_va_next(list, sizeof(t)))
#define __builtin_va_copy(to, from) ((void)((to) = (from)))
#define __builtin_va_end(list) ((void)0)
typedef void *__builtin_va_list;
int __predefined_declarator;
`
}
