package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
	"github.com/dgraph-io/badger/v4/table"
)

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w (%s)", errDamaged, fmt.Sprintf(format, args...))
}

// recoverDamage must be deferred. Badger trusts the lengths in its files, and panics
// when one leads past a file's end.
func recoverDamage(err *error) {
	if recover() != nil {
		*err = damaged("a file of %s cannot be read", databaseDir)
	}
}

// isSystemFailure tells what is no fault of the files. Badger keeps only the text of a cause.
func isSystemFailure(err error) bool {
	for _, cause := range []error{syscall.EACCES, syscall.EPERM, syscall.EROFS, syscall.ENOSPC, syscall.ENOMEM, syscall.EMFILE, syscall.EIO} {
		if errors.Is(err, cause) || strings.Contains(err.Error(), cause.Error()) {
			return true
		}
	}
	return false
}

// checkTables reads the tables of a database before badger does, since it opens them
// in goroutines of its own, where a panic ends the process. They hold only keys, and
// are small. What cannot be opened here is left for badger to report.
func checkTables(dir string) error {
	file, err := os.Open(filepath.Join(dir, badger.ManifestFilename))
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }() // it was only read
	manifest, _, err := badger.ReplayManifestFile(file, 0, badger.DefaultOptions(dir).WithLogger(nil))
	if err != nil {
		return nil
	}
	for id := range manifest.Tables {
		if data, err := os.ReadFile(table.NewFilename(id, dir)); err == nil && checkTable(data, id) != nil {
			return damaged("%s is cut short or altered", table.NewFilename(id, databaseDir))
		}
	}
	return nil
}

func checkTable(data []byte, id uint64) (err error) {
	defer recoverDamage(&err)
	t, err := table.OpenInMemoryTable(data, id, &table.Options{Compression: options.None})
	if err != nil {
		return err
	}
	return t.VerifyChecksum()
}
