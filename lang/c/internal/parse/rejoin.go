package parse

import (
	"reflect"
	"strings"

	"modernc.org/cc/v4"
)

// rejoin undoes cutChains in a checked tree. It reports whether the tree is now that of
// the uncut text. The cuts are made before macros are expanded, and so may be wrong.
func rejoin(ast *cc.AST) bool {
	seen := map[cc.Node]bool{}
	for stack := []cc.Node{ast.TranslationUnit}; len(stack) > 0; {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[n] {
			continue
		}
		seen[n] = true
		if items, ok := n.(*cc.BlockItemList); ok {
			rejoinElses(items)
		}
		node := reflect.ValueOf(n).Elem()
		rejoinOperands(node)
		if isMark(n) {
			return false
		}
		for i := range node.NumField() {
			field := node.Field(i)
			if kind := field.Kind(); kind != reflect.Pointer && kind != reflect.Interface || field.IsNil() || !field.CanInterface() {
				continue
			}
			if child, ok := field.Interface().(cc.Node); ok && !reflect.ValueOf(child).IsNil() {
				stack = append(stack, child)
			}
		}
	}
	return true
}

// isMark also finds one that a macro has put in a string.
func isMark(n cc.Node) bool {
	primary, ok := n.(*cc.PrimaryExpression)
	if !ok {
		return false
	}
	text := primary.Token.SrcStr()
	return text+";" == elseMark || strings.Contains(text, runMark) || strings.Contains(text, elseMark)
}

// rejoinOperands puts a run in the place of the selection around it, if that is the left
// operand of an operator of the run's own level. A constant is left, since the parser
// needs its value.
func rejoinOperands(node reflect.Value) {
	name := node.Type().Name()
	if !strings.HasSuffix(name, "Expression") {
		return
	}
	left := node.FieldByName(name)
	if left.Kind() != reflect.Interface || left.IsNil() {
		return
	}
	primary, ok := left.Interface().(*cc.PrimaryExpression)
	if !ok || primary.GenericSelection == nil || !isMark(primary.GenericSelection.AssignmentExpression) {
		return
	}
	run := primary.GenericSelection.GenericAssociationList.GenericAssociation.AssignmentExpression
	if _, unknown := run.Value().(*cc.UnknownValue); unknown && reflect.TypeOf(run).Elem() == node.Type() {
		left.Set(reflect.ValueOf(run))
	}
}

// rejoinElses makes each statement after a mark the else of the chain that begins items.
func rejoinElses(items *cc.BlockItemList) {
	for tail := items.BlockItem.Statement; ; {
		mark := items.BlockItemList
		if mark == nil || mark.BlockItemList == nil || !isElseMark(mark.BlockItem.Statement) {
			return
		}
		open, next := openIf(tail), mark.BlockItemList
		if tail = next.BlockItem.Statement; open == nil || tail == nil {
			return
		}
		open.Case, open.Statement2, items.BlockItemList = cc.SelectionStatementIfElse, tail, next.BlockItemList
	}
}

func isElseMark(s *cc.Statement) bool {
	return s != nil && s.ExpressionStatement != nil && s.ExpressionStatement.ExpressionList != nil && isMark(s.ExpressionStatement.ExpressionList)
}

// openIf returns the if that an else after s would belong to. It returns nil unless all
// around that if are labels and ifs that declare nothing, whose scopes then mean nothing.
func openIf(s *cc.Statement) (open *cc.SelectionStatement) {
	for s != nil {
		switch choice := s.SelectionStatement; {
		case s.LabeledStatement != nil:
			s = s.LabeledStatement.Statement
		case s.IterationStatement != nil, choice != nil && (choice.Case == cc.SelectionStatementSwitch || len(choice.LexicalScope().Nodes) > 0):
			return nil
		case choice == nil:
			return open
		case choice.Case == cc.SelectionStatementIfElse:
			s = choice.Statement2
		default:
			open, s = choice, choice.Statement
		}
	}
	return nil
}

// translateInRuns is cc.Translate, with the long chains of the last source cut if that works.
func translateInRuns(options *cc.Config, sources func() []cc.Source) (*cc.AST, error) {
	all := sources()
	text, _ := all[len(all)-1].Value.([]byte)
	if cut := cutChains(text); cut != nil {
		all[len(all)-1].Value = cut
		if ast, err := cc.Translate(options, all); err == nil && rejoin(ast) {
			return ast, nil
		}
		all = sources()
	}
	return cc.Translate(options, all)
}
