package parse

import (
	"fmt"
	"strings"
	"testing"

	"modernc.org/cc/v4"
)

// nesting gives the shape of the statements and the binary operators below n.
func nesting(out *strings.Builder, n cc.Node) {
	within := func(label string, parts ...cc.Node) {
		out.WriteString("(" + label)
		for _, part := range parts {
			nesting(out, part)
		}
		out.WriteString(")")
	}
	switch n := n.(type) {
	case *cc.CompoundStatement:
		for items := n.BlockItemList; items != nil; items = items.BlockItemList {
			within("item", items.BlockItem.Statement)
		}
	case *cc.Statement:
		switch {
		case n == nil:
		case n.SelectionStatement != nil:
			within("if", n.SelectionStatement.Statement, n.SelectionStatement.Statement2)
		case n.ExpressionStatement != nil:
			within("", n.ExpressionStatement.ExpressionList)
		case n.IterationStatement != nil:
			within("loop", n.IterationStatement.Statement)
		}
	case *cc.AssignmentExpression:
		within("=", n.AssignmentExpression)
	case *cc.AdditiveExpression:
		within(fmt.Sprint(n.Token.SrcStr(), n.Type(), n.Value()), n.AdditiveExpression, n.MultiplicativeExpression)
	case *cc.LogicalAndExpression:
		within("&&", n.LogicalAndExpression, n.InclusiveOrExpression)
	default:
		fmt.Fprintf(out, " %T %d", n, n.Position().Line)
	}
}

func TestCutChainsAreJoinedAsTheyWere(t *testing.T) {
	many := func(text string) string { return strings.Repeat(text+"\n", 3*runLength) }
	elses, terms := many("if (x) y = 1; else"), many("+ x - 2 * y")
	for body, joins := range map[string]bool{
		elses + "y = 2; x = 3;":                       true,
		"if (y) " + elses + "if (x) y = 2; x = 3;":    true,
		elses + "y = 2;" + elses + "y = 3;":           true,
		"y = x" + terms + "+ 1L" + terms + ";":        true,
		"y = x" + terms + many("&& x") + terms + ";":  true,
		"for (int x = 0;;) " + elses + "y = 2;":       false,
		"if (y) " + elses + "y = 2; else x = 3;":      false,
		"y = 1" + many("+ 1") + ";":                   false,
		"y = x" + many("+ x") + "AND" + terms + ";":   false,
		"y = sizeof QUOTE(x" + many("+ x") + ") + 1;": false,
	} {
		text := "#define AND && x\n#define QUOTE(e) #e\nint __predefined_declarator, x, y;\nvoid f(void) {\n" + body + "}\n"
		options, err := (&files{}).options(Config{})
		if err != nil {
			t.Fatal(err)
		}
		shape := func(ast *cc.AST) string {
			var out strings.Builder
			for unit := ast.TranslationUnit; unit != nil; unit = unit.TranslationUnit {
				if f := unit.ExternalDeclaration.FunctionDefinition; f != nil {
					nesting(&out, f.CompoundStatement)
				}
			}
			return out.String()
		}
		plain, err := cc.Translate(options, []cc.Source{{Name: "a.c", Value: text}})
		cut := cutChains([]byte(text))
		if err != nil || cut == nil {
			t.Fatalf("%.60q is not cut, or %v", body, err)
		}
		ast, err := cc.Translate(options, []cc.Source{{Name: "a.c", Value: cut}})
		if joined := err == nil && rejoin(ast); joined != joins || joined && shape(ast) != shape(plain) {
			t.Errorf("%.60q: joined is %v, and the error is %v", body, joined, err)
		}
	}
}
