package parse

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
)

// The parser's time grows with the square of a chain of else-ifs, as each link is a scope
// that every name is looked up in, and of a chain of operators, as it tries to fold all
// that is left of each. So long chains are cut into runs in the text, and joined again in
// the tree by rejoin, which also checks that the cuts changed nothing.
const (
	runLength = 128
	// elseMark is a statement that stands for an else. It is as long as that word.
	elseMark = "0Lu;"
	// A run of operators becomes the one choice of a generic selection, which is not folded.
	runMark  = "0x05cLu"
	runOpens = " _Generic(" + runMark + ",default:"
)

// levels has the precedence of the binary operators.
var levels = map[string]int{
	"||": 1, "&&": 2, "|": 3, "^": 4, "&": 5, "==": 6, "!=": 6, "<": 7, ">": 7, "<=": 7, ">=": 7, "<<": 8, ">>": 8,
	"+": 9, "-": 9, "*": 10, "/": 10, "%": 10,
}

var (
	directive = regexp.MustCompile(`(?m)^[ \t]*#(?:.*\\\n)*.*`)
	twoSigns  = regexp.MustCompile(`^(?:<<=|>>=|[-+*/%&|^<>=!]=|\|\||&&|<<|>>|\+\+|--|->)`)
)

type edit struct {
	at, removed int
	inserted    string
}

type operator struct{ at, end, level int }

// phrase is the expression that is being read within one pair of brackets.
type phrase struct {
	start     int
	operators []operator
	elses     int
}

type cutter struct {
	edits []edit
	open  []phrase
}

// cutChains returns text with its long chains cut, or nil if it has none. Lines stay.
func cutChains(text []byte) []byte {
	if len(text) < 4*runLength || bytes.Contains(text, []byte(elseMark)) || bytes.Contains(text, []byte(runMark)) || !mayHaveChain(text) {
		return nil
	}
	c := cutter{open: []phrase{{}}}
	c.scan(directive.ReplaceAllFunc(onlyCode(text), func(line []byte) []byte { return bytes.Repeat([]byte(";"), len(line)) }))
	if len(c.edits) == 0 {
		return nil
	}
	slices.SortStableFunc(c.edits, func(a, b edit) int { return cmp.Compare(a.at, b.at) })
	var cut []byte
	done := 0
	for _, e := range c.edits {
		cut, done = append(append(cut, text[done:e.at]...), e.inserted...), e.at+e.removed
	}
	return append(cut, text[done:]...)
}

// mayHaveChain saves most files the scan: it looks for many elses, or a long statement.
func mayHaveChain(text []byte) bool {
	for statement := range bytes.SplitSeq(text, []byte(";")) {
		if len(statement) > 4*runLength {
			return true
		}
	}
	return bytes.Count(text, []byte("else")) >= runLength
}

func isWordByte(c byte) bool { return isLetter(c) || c >= '0' && c <= '9' || c == '.' }

// tokenAt is coarse: it only has to find operators, brackets and a few keywords.
func tokenAt(code []byte) string {
	size := 1
	if isWordByte(code[0]) {
		for size < len(code) && isWordByte(code[size]) {
			size++
		}
	} else if len(code) > 1 && bytes.IndexByte([]byte("=<>|&+-"), code[1]) >= 0 {
		size = max(size, len(twoSigns.Find(code[:min(3, len(code))])))
	}
	return string(code[:size])
}

func (c *cutter) scan(code []byte) {
	last, lastAt, beforeLast := ";", 0, ";"
	for at := 0; at < len(code); {
		if code[at] <= ' ' {
			at++
			continue
		}
		token, top := tokenAt(code[at:]), &c.open[len(c.open)-1]
		end := at + len(token)
		afterOperand := isWordByte(last[0]) && last != "return" || last == ")" || last == "]" || last == "++" || last == "--"
		switch {
		case levels[token] > 0 && afterOperand:
			top.operators = append(top.operators, operator{at, end, levels[token]})
		case token == "(" || token == "[" || token == "{":
			c.open = append(c.open, phrase{start: end})
		case (token == ")" || token == "]" || token == "}") && len(c.open) > 1:
			c.cutOperators(top.start, top.operators)
			c.open = c.open[:len(c.open)-1]
		case token == "if" && last == "else" && (beforeLast == ";" || beforeLast == "}"):
			if top.elses++; top.elses%runLength == 0 {
				c.edits = append(c.edits, edit{lastAt, len(last), elseMark})
			}
		case token == "if" && last != ")":
			top.elses = 0
		case token == ";" || token == "," || token == "?" || token == ":" || token == "return" || token[len(token)-1] == '=' && levels[token] == 0:
			c.cutOperators(top.start, top.operators)
			top.start, top.operators = end, top.operators[:0]
		}
		beforeLast, last, lastAt, at = last, token, at, end
	}
}

// cutOperators cuts the chain of the weakest operators, and those within its operands.
func (c *cutter) cutOperators(start int, operators []operator) {
	if len(operators) < 2*runLength {
		return
	}
	weakest := slices.MinFunc(operators, func(a, b operator) int { return cmp.Compare(a.level, b.level) }).level
	links, operandStart, first := 0, start, 0
	for i, o := range operators {
		if o.level != weakest {
			continue
		}
		c.cutOperators(operandStart, operators[first:i])
		if operandStart, first, links = o.end, i+1, links+1; links%runLength == 0 {
			c.edits = append(c.edits, edit{at: start, inserted: runOpens}, edit{at: o.at, inserted: ")"})
		}
	}
	c.cutOperators(operandStart, operators[first:])
}
