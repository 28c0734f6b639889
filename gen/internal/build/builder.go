package build

import (
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// builder is the state of one program as it is written.
type builder struct {
	below     Source
	semantics lang.Semantics
	// richness scales the chance of every feature, in percent.
	richness int
	// computed is the percentage of stores that are not of a constant, and
	// arithmetic that of expressions with an operator.
	computed, arithmetic int
	expressionDepth      int

	statements menu[func()]
	// values are integer operands of small magnitude. They need no parentheses.
	values menu[func() string]
	// places are values that are shared and can be assigned.
	places menu[func() string]
	// addresses point to an int that lives as long as the program.
	addresses []string

	includes []string
	globals  []declaration
	entries  []string // the definitions that run without being called

	unused []int // constants not yet handed out
	// stores lists the constants assigned so far, by the text of the place.
	stores map[string][]string
	inputs int // how many more calls of nondet the program can afford
	// mayRepeat says that a function may be called without end.
	mayRepeat bool
	names     int // how many have been made up for globals

	// wantsRaceFree is the user's wish, and raceFree is set if the profile makes it so.
	wantsRaceFree, raceFree bool
	guard                   *guard
	// parts has, for each thread, what the idioms have given it to write.
	parts [][]func()

	fn    *function
	scope scope
}

func newBuilder(choices Source) *builder {
	b := &builder{below: choices, stores: map[string][]string{}, richness: 100, computed: 20, expressionDepth: 1, includes: []string{"rt.h"}}
	b.semantics = lang.Semantics{Scheduler: lang.Realtime, Grain: lang.Access, DataModel: lang.ILP32}
	if b.chance(25) {
		b.semantics.DataModel = lang.LP64
	}
	b.addBasics()
	return b
}

// declaration is text that is left out unless one of its names is used.
type declaration struct {
	names []string
	text  string
}

// global declares name, which must differ from every other word of the program.
func (b *builder) global(name, text string) {
	b.globals = append(b.globals, declaration{[]string{name}, text})
}

// needed gives the declarations that user depends on, directly or not.
func needed(declarations []declaration, user string) []string {
	words := map[string]bool{}
	note := func(text string) {
		for word := range strings.FieldsFuncSeq(text, isSeparator) {
			words[word] = true
		}
	}
	note(user)
	var kept []string
	for _, d := range slices.Backward(declarations) {
		if slices.ContainsFunc(d.names, func(name string) bool { return words[name] }) {
			kept = append(kept, d.text)
			note(d.text)
		}
	}
	slices.Reverse(kept)
	return kept
}

func isSeparator(c rune) bool {
	return c != '_' && (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z')
}

// headers are included where one of their names is used.
var headers = []declaration{
	{strings.Fields("alloca"), "alloca.h"},
	{strings.Fields("sem_t"), "semaphore.h"},
	{strings.Fields("jmp_buf"), "setjmp.h"},
	{strings.Fields("sigset_t"), "signal.h"},
	{strings.Fields("va_list"), "stdarg.h"},
	{strings.Fields("atomic_int atomic_uchar _Atomic"), "stdatomic.h"},
	{strings.Fields("offsetof"), "stddef.h"},
	{strings.Fields("snprintf sscanf"), "stdio.h"},
	{strings.Fields("malloc calloc qsort abs"), "stdlib.h"},
	{strings.Fields("memcpy memmove memset strlen strcpy strcat strncpy strchr strcmp strstr"), "string.h"},
	{strings.Fields("sleep usleep"), "unistd.h"},
}

// text puts the program together, with a blank line around each definition.
func (b *builder) text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "// soundcheck: %s\n", b.semantics)
	if b.raceFree {
		out.WriteString(RaceFree + "\n")
	}
	items := append(needed(b.globals, strings.Join(b.entries, "\n")), b.entries...)
	for _, header := range append(b.includes, needed(headers, strings.Join(items, "\n"))...) {
		fmt.Fprintf(&out, "#include <%s>\n", header)
	}
	afterLong := true
	for _, item := range items {
		long := strings.Contains(item, "\n")
		if long || afterLong {
			out.WriteString("\n")
		}
		out.WriteString(item + "\n")
		afterLong = long
	}
	return out.String()
}
