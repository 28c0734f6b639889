package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/soundcheck/soundcheck/lang"
)

// Parse reads a report from JSON in UTF-8 or UTF-16, and normalizes it. Fields that
// it does not know are passed over, because later releases add some.
func Parse(data []byte) (*Report, error) {
	data = asUTF8(data)
	var r Report
	if err := json.Unmarshal(data, &r); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
		}
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			field := cmp.Or(wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:], "the report")
			return nil, fmt.Errorf("%q cannot be a JSON %s", field, wrong.Value)
		}
		return nil, err
	}
	if r.Format == 0 {
		return nil, fmt.Errorf(`it must have "format": %d`, Format)
	}
	if r.Format != Format {
		return nil, fmt.Errorf(`"format" is %d, but this release reads format %d`, r.Format, Format)
	}
	for i, f := range r.Findings {
		switch {
		case f.Kind == "":
			return nil, fmt.Errorf(`finding %d has no "kind"`, i+1)
		case f.Kind == DataRace && f.Other == nil:
			return nil, fmt.Errorf(`finding %d is a data race with no "other"`, i+1)
		case f.Kind == Deadlock && len(f.Waits) == 0:
			return nil, fmt.Errorf(`finding %d is a deadlock with no "waits"`, i+1)
		}
	}
	if err := checkSpelling(r.kinds()); err != nil {
		return nil, err
	}
	r.Normalize()
	return &r, nil
}

// asUTF8 recognizes UTF-16 by its mark or, since JSON begins with ASCII, by a zero byte.
func asUTF8(data []byte) []byte {
	if len(data) > 1 && (data[0] == 0 || data[1] == 0 || data[0] >= 0xfe) {
		order := unicode.LittleEndian
		if data[0] == 0 {
			order = unicode.BigEndian
		}
		if decoded, err := unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data); err == nil {
			return decoded
		}
	}
	return bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
}

// kinds lists those that r names.
func (r *Report) kinds() []Kind {
	kinds := slices.Clone(r.Checked)
	for _, f := range r.Findings {
		kinds = append(kinds, f.Kind)
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// kindNames lists every kind that the format has. The last two are reserved.
func kindNames() (names []string) {
	for _, kind := range append(Kinds(true), Nontransactional, PriorityInversion, "livelock", "overrun") {
		names = append(names, string(kind))
	}
	return names
}

// checkSpelling refuses a kind that is nearly one of ours: passed over like a
// tool's own kinds, it would leave that one unchecked.
func checkSpelling(kinds []Kind) error {
	bare := func(kind string) string {
		return strings.TrimSuffix(strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(kind)), "s")
	}
	known := kindNames()
	for _, kind := range kinds {
		if slices.Contains(known, string(kind)) {
			continue
		}
		meant := lang.NearMiss(string(kind), known...)
		if i := slices.IndexFunc(known, func(k string) bool { return bare(k) == bare(string(kind)) }); i >= 0 {
			meant = known[i]
		}
		if meant != "" {
			return fmt.Errorf("the kind %q is spelt %q", kind, meant)
		}
	}
	return nil
}
