package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/dgraph-io/badger/v4"
)

// A store's folder holds a file that names its format, a badger database, and a
// checkpoint that says which of the database's values count.
const (
	formatFile     = "FORMAT"
	formatPrefix   = "soundcheck state store, format "
	formatText     = formatPrefix + "1\n"
	databaseDir    = "states"
	checkpointFile = "checkpoint.json"
)

// claim makes the folder a store, unless it holds something else.
func (d *disk) claim() error {
	if err := os.MkdirAll(d.dir, 0o777); err != nil {
		return err
	}
	path := filepath.Join(d.dir, formatFile)
	text, err := os.ReadFile(path)
	switch {
	case string(text) == formatText:
		return nil
	case strings.HasPrefix(string(text), formatPrefix) && strings.HasSuffix(string(text), "\n"):
		return fmt.Errorf("it has format %.20q, which this release does not know", strings.TrimSpace(string(text[len(formatPrefix):])))
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	}
	if _, missing := os.Stat(filepath.Join(d.database(), badger.ManifestFilename)); missing == nil && d.hasCheckpoint() {
		return damaged("%s is missing or cut short", formatFile)
	}
	// A search that was killed just then leaves the file empty.
	begun := err == nil && len(text) == 0
	entries, err := os.ReadDir(d.dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if name := entry.Name(); name != "lost+found" && (name != formatFile || !begun) {
			return errors.New("the folder is not empty and is not a state store")
		}
	}
	return os.WriteFile(path, []byte(formatText), 0o666)
}

// reopen opens the database as a kill may have left it. Badger makes or deletes a
// file in two steps, and refuses the empty one that is there between them.
func (d *disk) reopen() error {
	err := d.open()
	if err == nil || errors.Is(err, errInUse) || d.haveRoom(0) != nil {
		return err
	}
	if !d.hasCheckpoint() {
		// Nothing in it counts yet.
		if os.RemoveAll(d.database()) != nil {
			return err
		}
		return d.open()
	}
	entries, _ := os.ReadDir(d.database())
	for _, entry := range entries {
		if info, statErr := entry.Info(); statErr == nil && info.Size() == 0 && os.Remove(filepath.Join(d.database(), entry.Name())) != nil {
			return err
		}
	}
	if err = d.open(); err != nil && !isSystemFailure(err) && !errors.Is(err, errDamaged) && !errors.Is(err, errInUse) {
		return damaged("%.100s", strings.SplitN(err.Error(), "\n", 2)[0])
	}
	return err
}

func (d *disk) hasCheckpoint() bool {
	_, err := os.Stat(filepath.Join(d.dir, checkpointFile))
	return !errors.Is(err, fs.ErrNotExist)
}

// SetAside moves the stored search, whole, into a new folder within the store, and
// puts its report there. It returns the report's path, and leaves the store empty.
func (s *Store) SetAside(report []byte) (string, error) {
	d := &s.disk
	var aside string
	err := fs.ErrExist
	for n := 1; errors.Is(err, fs.ErrExist); n++ {
		aside = filepath.Join(d.dir, fmt.Sprint("earlier-", n))
		err = os.Mkdir(aside, 0o777)
	}
	path := filepath.Join(aside, "report.json")
	move := func(name string) func() error {
		return func() error { return os.Rename(filepath.Join(d.dir, name), filepath.Join(aside, name)) }
	}
	// After a kill between any two of these, the report is safe and the store opens.
	for _, step := range []func() error{
		func() error { return replace(path, report) },
		func() error { return replace(filepath.Join(aside, formatFile), []byte(formatText)) },
		d.unmark, d.db.Close, move(checkpointFile), move(databaseDir), d.open,
	} {
		if err == nil {
			err = step()
		}
	}
	return path, d.failure(err)
}

// replace gives the file at path its new contents, whole or not at all.
func replace(path string, data []byte) error {
	f, err := os.Create(path + ".new")
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return os.Rename(f.Name(), path)
}
