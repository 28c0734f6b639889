package build

import (
	"fmt"
	"slices"
	"strings"
)

// function is the body being written.
type function struct {
	lines []string
	// locals are declared at the top, so that no jump passes a declaration.
	locals    []declaration
	variables []string // the integer locals and parameters that anything may assign
	names     int      // how many names have been made up
	budget    int      // how many more statements to write
	instances int      // of a thread
	result    bool     // whether it returns a value
	observes  bool
	effects   effects
}

// effects are what a caller must know of a function.
type effects struct {
	sleeps  bool // it yields or changes its priority
	mutexes []string
}

// scope is what holds at the statement being written.
type scope struct {
	indent int
	// repeats says that the statement may run without end, so what it stores
	// must come from a small set, or the states would never recur.
	repeats bool
	noSleep bool
	noLock  bool
	// protected says that no other thread uses shared data meanwhile.
	protected bool
	held      []string // the mutexes that may be owned
	counters  []counter
	// exits are the jumps that skip no unlock or other closing statement.
	exits []string
}

// counter is a loop variable, from 0 to below limit.
type counter struct {
	name  string
	limit int
}

const maxIndent = 4

// define gives the text of a function whose statements write writes.
func (b *builder) define(heading string, fn *function, start scope, write func()) string {
	outer, outerScope := b.fn, b.scope
	defer func() { b.fn, b.scope = outer, outerScope }()
	b.fn, b.scope = fn, start
	b.scope.indent = 1
	for range b.between(1, 2) {
		b.fn.variables = append(b.fn.variables, b.local("int", "v", b.oneOf("0", b.constant())))
	}
	write()
	body := strings.Join(fn.lines, "\n")
	return strings.Join(slices.Concat([]string{heading + " {"}, needed(fn.locals, body), fn.lines, []string{"}"}), "\n")
}

// name makes up a name that is new in this function.
func (b *builder) name(prefix string) string {
	b.fn.names++
	return fmt.Sprint(prefix, b.fn.names)
}

// local declares a new variable, with no initializer if value is empty.
func (b *builder) local(typ, prefix, value string) string {
	name := b.name(prefix)
	text := "    " + typ + " " + name
	if strings.HasSuffix(typ, "*") {
		text = "    " + typ + name
	}
	if value != "" {
		text += " = " + value
	}
	b.fn.locals = append(b.fn.locals, declaration{[]string{name}, text + ";"})
	return name
}

func (b *builder) line(text string) {
	b.fn.lines = append(b.fn.lines, strings.Repeat("    ", b.scope.indent)+text)
}

// call writes a call as a statement.
func (b *builder) call(name string, args ...string) {
	b.line(name + "(" + strings.Join(args, ", ") + ");")
}

func (b *builder) set(place, value string) { b.line(place + " = " + value + ";") }

// within undoes the changes that write makes to the scope.
func (b *builder) within(write func()) {
	outer := b.scope
	write()
	b.scope = outer
}

func (b *builder) indented(write func()) {
	b.within(func() {
		b.scope.indent++
		write()
	})
}

func (b *builder) braces(heading string, write func()) {
	b.line(heading + " {")
	b.indented(write)
	b.line("}")
}

func (b *builder) when(condition string, write func()) { b.braces("if ("+condition+")", write) }

// canNest reports whether there is room for a statement with a body.
func (b *builder) canNest() bool { return b.fn.budget > 0 && b.scope.indent < maxIndent }

func (b *builder) statement() {
	if b.fn.budget--; b.mayShare() {
		b.statements.choose(b)()
	} else {
		b.unprotectedStatement()
	}
}

// upTo writes n statements, or as many as the budget allows.
func (b *builder) upTo(n int) {
	for ; n > 0 && b.fn.budget > 0; n-- {
		b.statement()
	}
}

// body writes one statement or a few.
func (b *builder) body() {
	b.statement()
	b.upTo(b.below(3))
}

// rest spends the budget.
func (b *builder) rest() { b.upTo(b.fn.budget) }

// enclosed writes statements that no jump leaves.
func (b *builder) enclosed(write func()) {
	b.within(func() {
		b.scope.exits = nil
		write()
	})
}

// hazard writes a statement that may well fail. An error ends the execution for
// all threads, so there must be a way around it, or it would hide the rest.
func (b *builder) hazard(write func()) {
	if b.chance(25) {
		b.when(b.compared(b.place(), b.oneOf(" > ", " < ")), write)
	} else {
		b.when("nondet(0, 1)", write)
	}
}
