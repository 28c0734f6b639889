package lower

import (
	"regexp"
	"strconv"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// printer is a function of the library that prints by a format, which is its last
// declared parameter.
type printer struct {
	takesStream bool // as its first argument
	exits       bool
}

var printers = map[string]printer{
	"printf": {}, "__builtin_printf": {}, "dprintf": {}, "fprintf": {takesStream: true},
	"syslog": {}, "warn": {}, "warnx": {}, "err": {exits: true}, "errx": {exits: true},
}

// standardStream is the models' number for stdout.
const standardStream = 2

// conversion captures the width, precision, length and letter.
var conversion = regexp.MustCompile(`(?s)%[-+ #0']*(\*|\d*)(\.(?:\*|\d*))?([hlztjLq]*)(.)`)

// callModel lowers a call of the library's function name, with arguments of the right types.
func (b *builder) callModel(name string, pos lang.Pos, args ...*lang.Expr) value {
	return b.inline(b.lookup(nil, name), args, nil, pos)
}

func literalText(n cc.ExpressionNode) (string, bool) {
	literal, ok := bare(n).(*cc.PrimaryExpression)
	if !ok || literal.Case != cc.PrimaryExpressionString {
		return "", false
	}
	text, ok := literal.Value().(cc.StringValue)
	before, _, _ := strings.Cut(string(text), "\x00")
	return before, ok
}

// print lowers c if it prints by a literal format. To follow that here saves each call
// the code and the states of a model that would.
func (b *builder) print(c call, def *definition) (value, bool) {
	p, prints := printers[c.name]
	declared := len(parameters(def.signature()))
	if !prints {
		return value{}, false
	}
	format, literal := literalText(c.args[declared-1])
	if !literal || strings.Contains(format, "$") {
		return value{}, false
	}
	args, rest := b.arguments(c, def.signature())
	b.convertAll(format, c.args[declared:], rest, c.pos)
	stream := constant(b.pointer, standardStream)
	if p.takesStream {
		stream = args[0]
	}
	result := b.callModel("__sc_printed", c.pos, stream)
	if p.exits {
		b.callModel("__sc_exit_process", c.pos)
	}
	return result, true
}

// convertAll makes the accesses that the conversions of format make through their arguments.
func (b *builder) convertAll(format string, nodes []cc.ExpressionNode, args []value, pos lang.Pos) {
	next := 0
	take := func(t lang.Type) *lang.Expr {
		if next++; next > len(args) {
			b.emit(lang.Instr{Action: lang.Check, Fault: lang.OutOfBounds, Args: []*lang.Expr{truth(false)}, Pos: pos})
		} else if arg := args[next-1].scalar; arg != nil && arg.Type.IsInteger() {
			return b.cast(arg, t, pos)
		}
		return constant(t, 0)
	}
	for _, parts := range conversion.FindAllStringSubmatch(format, -1) {
		width, precision, length, letter := parts[1], parts[2], parts[3], parts[4]
		if width == "*" {
			take(lang.I32)
		}
		most := constant(lang.I32, ^uint64(0))
		if precision == ".*" {
			most = take(lang.I32)
		} else if precision != "" {
			digits, _ := strconv.ParseInt(precision[1:], 10, 32) // none are 0, and too many the greatest
			most = constant(lang.I32, uint64(digits))
		}
		if letter == "%" || letter == "m" {
			continue
		}
		switch arg := take(b.pointer); {
		case next > len(args):
			return
		case letter == "n":
			b.callModel("__sc_store_count", pos, arg, constant(lang.I32, b.countSize(length)))
		case letter == "s" && length != "":
			b.callModel("__sc_read_wide_string", pos, arg, most)
		case letter == "s":
			if _, literal := literalText(nodes[next-1]); !literal {
				b.callModel("__sc_read_string", pos, arg, most)
			}
		}
	}
}

// countSize is the size of what %n writes, by its length modifier.
func (b *builder) countSize(length string) uint64 {
	switch length {
	case "hh":
		return 1
	case "h":
		return 2
	case "":
		return 4
	case "l", "z", "t":
		return uint64(b.pointer.Size())
	}
	return 8
}
