package corpus

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/soundcheck/soundcheck/report"
)

// record is the file beside a case.
type record struct {
	Format int             `json:"format"`
	Origin json.RawMessage `json:"origin"`
	Facts  json.RawMessage `json:"facts"`
	// Checksum is that of Facts. It is optional.
	Checksum string `json:"checksum"`
}

// checksum does not depend on the layout of the JSON or on the order of its keys.
func checksum(facts json.RawMessage) string {
	var value any
	decoder := json.NewDecoder(bytes.NewReader(facts))
	decoder.UseNumber()
	_ = decoder.Decode(&value) // it has been parsed or written as JSON
	canonical, _ := json.Marshal(value)
	sum := sha256.Sum256(canonical)
	return hex.EncodeToString(sum[:8])
}

// readRecord fills in the facts and the origin of k.
func (k *Case) readRecord(data []byte) error {
	var r record
	if err := checkFormat(data); err != nil {
		return err
	}
	if err := json.Unmarshal(withoutMark(data), &r); err != nil {
		return err
	}
	if r.Origin != nil {
		if err := json.Unmarshal(r.Origin, &k.Origin); err != nil {
			return fmt.Errorf(`"origin": %w`, err)
		}
	}
	facts, err := report.Parse(r.Facts)
	if err != nil {
		return fmt.Errorf(`"facts": %w`, err)
	}
	k.Facts, k.edited = relocated(facts, k.Path), r.Checksum != "" && r.Checksum != checksum(r.Facts)
	return nil
}

// fields are those of a record, with any that a user or a later release added.
type fields map[string]json.RawMessage

// spreadRange matches a range as json.Indent lays it out, on four lines. A
// string cannot match, since it holds no line break.
var spreadRange = regexp.MustCompile(`\[\n\s*(-?\d+),\n\s*(-?\d+)\n\s*\]`)

func (k *Case) writeRecord() error {
	var origin bytes.Buffer
	encoder := json.NewEncoder(&origin)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(k.Origin); err != nil {
		return err
	}
	return fields{"format": fmt.Append(nil, Format), "origin": origin.Bytes()}.write(k.Path, k.Facts)
}

// write makes f, with facts, the record of the case at path.
func (f fields) write(path string, facts *report.Report) (err error) {
	if f["facts"], err = json.Marshal(relocated(facts, filepath.Base(path))); err != nil {
		return err
	}
	f["checksum"] = fmt.Appendf(nil, "%q", checksum(f["facts"]))
	var members [][]byte
	for _, key := range append([]string{"format", "origin", "facts", "checksum"}, slices.Sorted(maps.Keys(f))...) {
		if value, ok := f[key]; ok {
			name, _ := json.Marshal(key) // a string always has a JSON form
			members = append(members, fmt.Appendf(nil, "%s:%s", name, value))
			delete(f, key)
		}
	}
	var data bytes.Buffer
	if err := json.Indent(&data, fmt.Appendf(nil, "{%s}\n", bytes.Join(members, []byte(","))), "", "  "); err != nil {
		return err
	}
	_, err = writeAtomically(recordPath(path), spreadRange.ReplaceAll(data.Bytes(), []byte("[$1, $2]")))
	return err
}

// Update replaces the stored facts of a case that was loaded from a folder. The
// program, the origin and all other fields of the record stay as they are.
func (k *Case) Update(facts *report.Report) error {
	defer lock(filepath.Dir(k.Path))()
	data, err := os.ReadFile(recordPath(k.Path))
	if err != nil {
		return err
	}
	f := fields{}
	if err := checkFormat(data); err != nil {
		return fmt.Errorf("%s: %w", recordPath(k.Path), err)
	}
	if err := json.Unmarshal(withoutMark(data), &f); err != nil {
		return fmt.Errorf("%s: %w", recordPath(k.Path), err)
	}
	if err := f.write(k.Path, facts); err != nil {
		return err
	}
	k.Facts, k.edited = relocated(facts, k.Path), false
	return nil
}
