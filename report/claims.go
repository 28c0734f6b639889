package report

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// ParseClaims is Parse for an analyzer's report, where whatever is passed over changes
// the verdict. So it also refuses a kind that it does not know, unless a prefix marks that
// as the tool's own, and a key that seems to stand for one that is missing.
func ParseClaims(data []byte) (*Report, error) {
	data = asUTF8(data)
	var top object
	if json.Unmarshal(data, &top) == nil { // or else Parse says why not
		if err := top.checkKeys(); err != nil {
			return nil, err
		}
	}
	r, err := Parse(data)
	if err != nil {
		return nil, err
	}
	for _, kind := range r.kinds() {
		if !slices.Contains(kindNames(), string(kind)) && !strings.HasPrefix(string(kind), "x-") && !strings.ContainsAny(string(kind), ":/.") {
			return nil, fmt.Errorf(`the kind %.60q is unknown: choose from %s, or begin a kind of your own with "x-"`, kind, strings.Join(kindNames(), ", "))
		}
	}
	return r, nil
}

// object is a JSON object whose keys are still as they were written.
type object map[string]json.RawMessage

// get ignores letter case, as package json does.
func (o object) get(name string) json.RawMessage {
	if value, ok := o[name]; ok {
		return value
	}
	for key, value := range o {
		if strings.EqualFold(key, name) {
			return value
		}
	}
	return nil
}

// objects returns those of a list or the one object, and none for any other value.
func objects(value json.RawMessage) (all []object) {
	var one object
	if json.Unmarshal(value, &all) != nil && json.Unmarshal(value, &one) == nil {
		return []object{one}
	}
	return all
}

// misspelt looks for a key that is a near miss of one of the names that o lacks.
func (o object) misspelt(names ...string) error {
	lacking := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return o.get(name) != nil && string(o.get(name)) != "[]" })
	if len(lacking) == 0 {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(o)) {
		if meant := lang.NearMiss(strings.ToLower(key), names...); slices.Contains(lacking, meant) {
			return fmt.Errorf("the key %q is unknown: is it %q?", key, meant)
		}
	}
	return nil
}

// renamed looks, if o lacks a list, for one under another key whose items have its marks.
func (o object) renamed(name string, marks ...string) error {
	if o.get(name) != nil {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(o)) {
		items := objects(o[key])
		if len(items) > 0 && !slices.ContainsFunc(marks, func(mark string) bool { return items[0].get(mark) == nil }) &&
			!strings.EqualFold(key, "findings") && !strings.EqualFold(key, "observations") {
			return fmt.Errorf("the key %.60q is unknown: is it %q?", key, name)
		}
	}
	return nil
}

func (o object) checkKeys() error {
	for _, err := range []error{
		o.misspelt("format", "complete", "checked", "findings", "observations"),
		o.renamed("findings", "kind", "line"), o.renamed("observations", "line", "ranges"),
	} {
		if err != nil {
			return err
		}
	}
	for i, finding := range objects(o.get("findings")) {
		if err := finding.checkFinding(); err != nil {
			return fmt.Errorf("%w\nit is in finding %d", err, i+1)
		}
	}
	for i, observation := range objects(o.get("observations")) {
		if err := observation.misspelt("file", "line", "ranges"); err != nil {
			return fmt.Errorf("%w\nit is in observation %d", err, i+1)
		}
		if observation.get("ranges") == nil {
			return fmt.Errorf(`observation %d has no "ranges": its keys are %.100s`, i+1, strings.Join(slices.Sorted(maps.Keys(observation)), ", "))
		}
	}
	return nil
}

func (o object) checkFinding() error {
	names := []string{"kind", "file", "line"}
	var kind Kind
	_ = json.Unmarshal(o.get("kind"), &kind) // Parse refuses what is no kind
	if key, ok := map[Kind]string{DataRace: "other", Deadlock: "waits"}[kind]; ok {
		names = append(names, key)
	}
	for _, place := range slices.Concat(objects(o.get("other")), objects(o.get("waits"))) {
		if err := place.misspelt("file", "line"); err != nil {
			return err
		}
	}
	return o.misspelt(names...)
}
