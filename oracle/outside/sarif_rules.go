package outside

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// These name a result's rule, as in sections 3.27.5 to 3.27.7, 3.52 and 3.54 of SARIF 2.1.0.
type (
	sarifTool struct {
		Driver     sarifComponent
		Extensions []sarifComponent
	}
	sarifComponent struct {
		Name, GUID string
		Rules      []sarifRule
	}
	sarifRule      struct{ ID, GUID string }
	sarifReference struct {
		ID, GUID      string
		Index         *int
		ToolComponent struct {
			Name, GUID string
			Index      *int
		}
	}
)

// given reports whether an index is there. SARIF writes -1 for one that is not.
func given(index *int) bool { return index != nil && *index != -1 }

func element[T any](list []T, index int, what string) (found T, err error) {
	if index < 0 || index >= len(list) {
		return found, fmt.Errorf("a result refers to %s %d, but the SARIF has %d", what, index, len(list))
	}
	return list[index], nil
}

func (t sarifTool) components() []sarifComponent {
	return append([]sarifComponent{t.Driver}, t.Extensions...)
}

func (t sarifTool) component(rule sarifReference) (sarifComponent, error) {
	want := rule.ToolComponent
	if given(want.Index) {
		return element(t.Extensions, *want.Index, "extension")
	}
	for _, c := range t.components() {
		if want.GUID != "" && strings.EqualFold(c.GUID, want.GUID) || want.GUID == "" && want.Name != "" && c.Name == want.Name {
			return c, nil
		}
	}
	return t.Driver, nil
}

// ruleOf returns the identifier of a result's rule, or "" if it names none.
func (t sarifTool) ruleOf(result sarifResult) (string, error) {
	if id := cmp.Or(result.RuleID, result.Rule.ID); id != "" {
		return id, nil
	}
	c, err := t.component(result.Rule)
	if err != nil {
		return "", err
	}
	for _, index := range []*int{result.Rule.Index, result.RuleIndex} {
		if given(index) {
			rule, err := element(c.Rules, *index, "rule")
			return rule.ID, err
		}
	}
	if guid := result.Rule.GUID; guid != "" {
		i := slices.IndexFunc(c.Rules, func(r sarifRule) bool { return strings.EqualFold(r.GUID, guid) })
		if i < 0 {
			return "", fmt.Errorf("a result refers to the rule %.40q, which the SARIF lacks", guid)
		}
		return c.Rules[i].ID, nil
	}
	return "", nil
}
