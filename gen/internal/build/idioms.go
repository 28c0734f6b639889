package build

import (
	"fmt"
	"strings"
)

// An idiom is a few statements on which analyzers are known to go wrong. It ends in
// observations that show its effect. It takes its variables, values and locks from the
// builder, and leaves holes for other statements, so each combines with all the others.

// dataIdioms need no thread and no system.
func (b *builder) dataIdioms() []func() {
	return []func(){
		b.partialInitializer, b.ambiguousStore, b.aliasedParameters, b.brokenRelation, b.brokenRelation,
		b.joinedOperands, b.refiningGuard, b.effectInCondition, b.movingIndex,
		b.longLoop, b.fillLoop, b.recursion, b.variadicCall, b.jumpIntoBlock, b.nonlocalJump, b.repeatedCall,
		b.blockCopy, b.stringCall, b.callbackSort, b.linkedList, b.siblingBlocks, b.stackBlock, b.enclosingStruct,
		b.conversion, b.conversion, b.symbolicData,
	}
}

// enableIdioms adds count of the data idioms. Each is likely to be the next statement until
// it has been written once. It returns a function that writes those that have not.
func (b *builder) enableIdioms(count int) (writeRest func()) {
	var pending []func()
	idioms := b.dataIdioms()
	for range count {
		idiom, written := take(b, &idioms), false
		write := func() {
			written = true
			idiom()
		}
		b.statements.add(120, func() bool { return !written && b.scope.indent < maxIndent }, write)
		pending = append(pending, func() {
			if !written {
				b.shared(write)
			}
		})
	}
	return func() {
		for _, write := range pending {
			write()
		}
	}
}

// hole is room for a statement of any other kind, within an idiom.
func (b *builder) hole() {
	if b.chance(25) {
		b.enclosed(func() { b.upTo(1) })
	}
}

// lines writes statements, one for each line of a text.
func (b *builder) lines(format string, args ...string) {
	for line := range strings.Lines(expand(format, args...)) {
		b.line(strings.TrimSuffix(line, "\n"))
	}
}

// expand puts the arguments for $1 to $9.
func expand(format string, args ...string) string {
	var pairs []string
	for i, arg := range args {
		pairs = append(pairs, fmt.Sprint("$", i+1), arg)
	}
	return strings.NewReplacer(pairs...).Replace(format)
}

// globalName makes up a name that is new in the program.
func (b *builder) globalName(prefix string) string {
	b.names++
	return fmt.Sprint(prefix, "_", b.names)
}

// declare adds a global or a function under a new name, which is $0 in its text.
func (b *builder) declare(prefix, format string, args ...string) string {
	name := b.globalName(prefix)
	b.global(name, expand(strings.ReplaceAll(format, "$0", name), args...))
	return name
}

// localAs declares a local by the whole text of its declaration, in which $0 is its name.
func (b *builder) localAs(prefix, format string, args ...string) string {
	name := b.name(prefix)
	b.fn.locals = append(b.fn.locals, declaration{[]string{name}, "    " + expand(strings.ReplaceAll(format, "$0", name), args...)})
	return name
}

// globalCell is a new int with a value of its own, which any function can name.
func (b *builder) globalCell() string {
	switch b.below(8) {
	case 5:
		return b.declare("g", "struct { int pad, value; } $0 = {0, $1};", b.constant()) + ".value"
	case 6:
		return b.declare("g", "int $0[2] = {$1, $2};", b.constant(), b.constant()) + "[" + b.number(0, 1) + "]"
	case 7:
		return b.declare("g", "static int $0 = $1;", b.constant())
	}
	return b.declare("g", "int $0 = $1;", b.constant())
}

// cell is an int that has an address, in any kind of storage. It may be one that other
// statements use.
func (b *builder) cell() string {
	switch b.below(10) {
	case 0, 1:
		return b.local("int", "c", b.constant())
	case 2:
		return b.localAs("c", "int $0[2] = {$1, $2};", b.constant(), b.constant()) + "[" + b.number(0, 1) + "]"
	case 3:
		return b.localAs("c", b.oneOf("static int $0 = $1;", "struct { char pad; int value; } $0 = {0, $1};"), b.constant()) + b.memberOfLast()
	case 4, 5:
		return pointee(b.address())
	}
	return b.globalCell()
}

// memberOfLast selects the int of the last local, if that is a struct.
func (b *builder) memberOfLast() string {
	if strings.Contains(b.fn.locals[len(b.fn.locals)-1].text, "struct") {
		return ".value"
	}
	return ""
}

func pointee(address string) string {
	if lvalue, ok := strings.CutPrefix(address, "&"); ok {
		return lvalue
	}
	return address + "[0]"
}

// coin is a condition that an analyzer cannot decide.
func (b *builder) coin() string { return "nondet(0, 1)" }

// spread is an input of a few values from lo on.
func (b *builder) spread(lo int) string { return fmt.Sprintf("nondet(%d, %d)", lo, lo+b.between(1, 3)) }

func (b *builder) observeAll(expressions ...string) {
	b.fn.observes = true
	for _, e := range expressions {
		b.call("observe", e)
	}
}
