//go:build gcc

package c_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/declared"
	"github.com/soundcheck/soundcheck/lang/c/internal/library"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

var declarationFiles = flag.Int("declarations.files", 300, "how many files of declarations are held to gcc")

// generatedType is a type that has a name. Each path leads from an expression of the
// type, written %s, to an lvalue that is no array.
type generatedType struct {
	name                           string
	paths                          []string
	isArray, isRecord, isQualified bool
	isInteger, isOveraligned       bool
}

// declarer writes random declarations, and what to ask about them.
type declarer struct {
	*rand.Rand
	text           strings.Builder
	types          []generatedType
	lvalues, sizes []string
	names          int
}

func (d *declarer) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d *declarer) fresh(prefix string) string {
	d.names++
	return fmt.Sprint(prefix, d.names)
}

func (d *declarer) qualifiers(atomic bool) (text string) {
	for _, q := range []string{"const ", "volatile ", "_Atomic "} {
		if d.oneIn(4) && (atomic || q != "_Atomic ") {
			text += q
		}
	}
	return text
}

func (d *declarer) specifiers() (string, generatedType) {
	t := d.types[d.IntN(len(d.types))]
	name := t.name
	switch {
	case d.oneIn(8) && !t.isArray && !t.isQualified:
		name, t.isQualified = "_Atomic("+name+")", true
	case d.oneIn(10):
		name = "__typeof__(*(" + name + " *)0)"
	}
	before, after := d.qualifiers(!t.isArray), ""
	if d.oneIn(3) {
		before, after = "", before+"__attribute__((unused))"
	}
	if strings.Contains(before+name+after, "_Atomic") && t.isRecord { // to name a member is undefined
		t.paths = t.paths[:1]
	}
	t.isQualified = t.isQualified || before+after != ""
	return before + name + " " + after, t
}

// declarator derives a type from t, in up to three steps.
func (d *declarer) declarator(name string, t generatedType) (string, generatedType) {
	text := "@"
	wrap := func(around, path string) {
		text = strings.Replace(text, "@", around, 1)
		paths := t.paths
		t.paths, t.isInteger, t.isRecord = nil, false, false
		for _, p := range paths {
			t.paths = append(t.paths, strings.Replace(p, "%s", path, 1))
		}
	}
	for range d.IntN(4) {
		q := d.qualifiers(true)
		switch kind := d.IntN(6); {
		case kind == 0 && !t.isOveraligned:
			wrap("@[3]", "%s[1]")
			t.isArray = true
			continue
		case kind == 1 && !t.isArray:
			t.paths = t.paths[1:] // a result is no lvalue, nor are its members
			if len(t.paths) > 0 && !strings.Contains(t.paths[0], "(*%s)") {
				t.paths = nil
			}
			wrap("(* "+q+"@)(const int *)", "%s(0)")
		case kind == 2:
			wrap("(* "+q+"@)", "(*%s)")
		case strings.Contains(text, "@["):
			wrap("(* "+q+"@)", "(*%s)")
		default:
			wrap("* "+q+"@", "(*%s)")
		}
		t.paths, t.isArray, t.isQualified, t.isOveraligned = append([]string{"%s"}, t.paths...), false, q != "", false
	}
	return strings.Replace(strings.ReplaceAll(text, "_Atomic (", "_Atomic const ("), "@", name, 1), t
}

// attribute is one that changes a layout, or none.
func (d *declarer) attribute(t *generatedType, member bool) string {
	switch kind := d.IntN(14); {
	case kind == 0:
		t.isOveraligned = true
		return fmt.Sprintf(" __attribute__((aligned(%d))) ", 8<<d.IntN(2))
	case kind == 1 && member:
		return " __attribute__((packed)) "
	}
	return " "
}

// declaration writes one, and returns its declarators' names and types.
func (d *declarer) declaration(prefix string) (text string, named []generatedType) {
	text, base := d.specifiers()
	leading := generatedType{}
	if base.isInteger && !base.isQualified && !strings.Contains(text, "(") && d.oneIn(3) {
		base.name, base.isInteger = d.fresh(prefix), false
		mode := " __attribute__((mode(" + []string{"QI", "HI", "__SI__", "DI"}[d.IntN(4)] + "))) "
		return []string{mode + text + base.name, text + mode + base.name, text + base.name + mode}[d.IntN(3)] + ";", []generatedType{base}
	}
	if !strings.Contains(text, "unused") { // the parser takes one list among a member's specifiers
		text = d.attribute(&leading, prefix == "m") + text
	}
	for i := range 1 + d.IntN(2) {
		name := d.fresh(prefix)
		declarator, t := d.declarator(name, base)
		if t.name, t.isInteger, t.isOveraligned = name, false, t.isOveraligned || leading.isOveraligned; i > 0 {
			text += ","
		}
		text += " " + declarator
		if i > 0 || prefix != "m" {
			text += d.attribute(&t, prefix == "m")
		}
		named = append(named, t)
	}
	return text + ";", named
}

func (d *declarer) record() {
	t := generatedType{name: []string{"struct ", "struct ", "union "}[d.IntN(3)] + d.fresh("s"), paths: []string{"%s"}, isRecord: true}
	body := ""
	for range 1 + d.IntN(3) {
		text, members := d.declaration("m")
		if d.oneIn(6) {
			text = d.qualifiers(false) + "struct { " + text + " };"
		}
		body += " " + text
		for _, m := range members {
			d.sizes = append(d.sizes, fmt.Sprintf("__builtin_offsetof(%s, %s)", t.name, m.name))
			for _, p := range m.paths {
				t.paths = append(t.paths, strings.Replace(p, "%s", "%s."+m.name, 1))
			}
		}
	}
	fmt.Fprintf(&d.text, "%s {%s };\n", t.name, body)
	d.add(t)
}

func (d *declarer) add(t generatedType) {
	t.paths = t.paths[:min(len(t.paths), 6)]
	d.types, d.sizes = append(d.types, t), append(d.sizes, "sizeof("+t.name+")")
}

func generateDeclarations(seed uint64) *declarer {
	d := &declarer{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, name := range []string{"char", "unsigned short", "int", "long long", "double"} {
		d.types = append(d.types, generatedType{name: name, paths: []string{"%s"}, isInteger: name != "double"})
	}
	for range 12 {
		switch d.IntN(3) {
		case 0:
			d.record()
		case 1:
			text, named := d.declaration("t")
			fmt.Fprintf(&d.text, "typedef %s\n", text)
			for _, t := range named {
				d.add(t)
			}
		default:
			text, named := d.declaration("v")
			fmt.Fprintf(&d.text, "extern %s\n", text)
			for _, v := range named {
				for _, p := range v.paths {
					d.lvalues = append(d.lvalues, strings.Replace(p, "%s", v.name, 1))
				}
			}
		}
	}
	return d
}

// answers parses the declarations, and states what it made of them as assertions.
func (d *declarer) answers(model lang.DataModel) (assertions []string, err error) {
	questions := "void questions(void) {\n(void)(" + strings.Join(append(d.sizes, d.lvalues...), ");\n(void)(") + ");\n}\n"
	unit, err := parse.File("a.c", []byte(d.text.String()+questions), parse.Config{DataModel: model, Headers: library.Headers()})
	if err != nil {
		return nil, err
	}
	last := unit.AST.TranslationUnit
	for last.TranslationUnit != nil {
		last = last.TranslationUnit
	}
	var asked []cc.ExpressionNode
	for list := last.ExternalDeclaration.FunctionDefinition.CompoundStatement.BlockItemList; list != nil; list = list.BlockItemList {
		if s := list.BlockItem.Statement; s != nil {
			asked = append(asked, s.ExpressionStatement.ExpressionList.(*cc.CastExpression).CastExpression)
		}
	}
	for i, size := range d.sizes {
		assertions = append(assertions, fmt.Sprintf("%s == %v", size, asked[i].Value()))
	}
	for i, lvalue := range d.lvalues {
		q, words := unit.Declared.Expression(asked[len(d.sizes)+i]).Qualifiers(), ""
		for bit, word := range map[declared.Qualifiers]string{declared.Const: "const ", declared.Volatile: "volatile ", declared.Atomic: "_Atomic "} {
			if q.Has(bit) {
				words += word
			}
		}
		assertions = append(assertions, fmt.Sprintf("__builtin_types_compatible_p(__typeof__(&(%s)), %s__typeof__(((void)0, %[1]s)) *)", lvalue, words))
	}
	return assertions, nil
}

func gccAccepts(t *testing.T, model lang.DataModel, text string) error {
	gcc := exec.CommandContext(t.Context(), "gcc", map[lang.DataModel]string{lang.ILP32: "-m32", lang.LP64: "-m64"}[model],
		"-std=gnu17", "-w", "-Wno-psabi", "-fmax-errors=1", "-fsyntax-only", "-x", "c", "-")
	gcc.Stdin = strings.NewReader(text)
	if out, err := gcc.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return nil
}

// A file may be refused, but each size, offset and qualifier of one that is read is gcc's.
func TestDeclarationsAgreeWithGCC(t *testing.T) {
	refused, answered := 0, 0
	for seed := range uint64(*declarationFiles) {
		d, model := generateDeclarations(seed), []lang.DataModel{lang.ILP32, lang.LP64}[seed%2]
		assertions, err := d.answers(model)
		if refusal, ok := errors.AsType[*parse.Error](err); ok {
			refused++
			t.Logf("seed %d, %s: %v: %s", seed, model, refusal, strings.Split(d.text.String(), "\n")[max(refusal.Pos.Line, 1)-1])
			continue
		}
		answered += len(assertions)
		text := d.text.String()
		for _, a := range assertions {
			text += fmt.Sprintf("_Static_assert(%s, %[1]q);\n", a)
		}
		if err := errors.Join(err, gccAccepts(t, model, text)); err != nil {
			t.Errorf("seed %d, %s: %v\n%s", seed, model, err, d.text.String())
		}
	}
	if t.Logf("%d answers; %d of %d files refused", answered, refused, *declarationFiles); refused > *declarationFiles/4 {
		t.Error("too many files are refused")
	}
}
