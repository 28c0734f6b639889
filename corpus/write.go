package corpus

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/soundcheck/soundcheck/report"
)

// Add stores a program with its facts, which may be nil if it could not be
// explored. A case that is already there, and whole, keeps its record.
//
// The record is written first and the C file last, each atomically, so a kill
// at any moment leaves the whole case or no case.
func (c *Corpus) Add(text []byte, facts *report.Report, origin Origin) (*Case, error) {
	if err := c.create(); err != nil {
		return nil, err
	}
	defer lock(c.dir)()
	path := filepath.Join(c.dir, fileName(text))
	stored, err := readCase(path, os.ReadFile)
	isNew := err != nil || stored.edited
	if isNew {
		if facts == nil {
			facts = &report.Report{Reasons: []string{"the program was not explored"}}
		}
		stored = &Case{Path: path, Text: text, Facts: relocated(facts, path), Origin: origin}
		if err := stored.writeRecord(); err != nil {
			return nil, err
		}
	}
	// An old case is written again too, which tells Withdraw that it is wanted.
	info, err := writeAtomically(path, stored.Text)
	if err != nil {
		return nil, err
	}
	if isNew {
		stored.added = info
	}
	return stored, nil
}

// Withdraw takes back a case that Add returned, once a better one has been
// added. It leaves a case that was there before, or that anyone has added since.
func (c *Corpus) Withdraw(k *Case) error {
	defer lock(c.dir)() // or an Add could find the record, and then lose it
	now, err := os.Stat(k.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if k.added == nil || !os.SameFile(k.added, now) || !k.added.ModTime().Equal(now.ModTime()) {
		return nil
	}
	for _, path := range []string{k.Path, recordPath(k.Path)} {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (c *Corpus) create() error {
	marker := filepath.Join(c.dir, markerName)
	if _, err := os.Stat(marker); err == nil {
		return nil
	}
	if err := os.MkdirAll(c.dir, 0o777); err != nil {
		return err
	}
	_, err := writeAtomically(marker, fmt.Appendf(nil, "{\"format\": %d}\n", Format))
	return err
}

// writeAtomically puts a complete file in place of path, and describes it.
func writeAtomically(path string, data []byte) (fs.FileInfo, error) {
	temporary := filepath.Join(filepath.Dir(path), "."+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	_, writeErr := file.Write(data)
	syncErr := file.Sync()
	info, statErr := file.Stat()
	if err = errors.Join(writeErr, syncErr, statErr, file.Close()); err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error is the one to report
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	return info, nil
}
