package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

// Badger is fast on few large values and slow on many small ones, so it gets whole
// pages, shards and parts of tables. Each value ends in a checksum.
type key struct {
	kind   byte
	number int64
	part   int
}

const (
	pageKind  = 'p'
	runKind   = 'r'
	tableKind = 't'
	// savedKind marks a database that has had a checkpoint, whose loss is then damage.
	savedKind = 's'
)

func (k key) bytes() []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint64([]byte{k.kind}, uint64(k.number)), uint32(k.part))
}

const (
	// spareRoom is the free space that badger needs for its own files. It writes
	// through mapped memory, where a full disk would end the process.
	spareRoom = 16 << 20
	// maxMapped is how much of badger's files may pile up in the process's memory.
	maxMapped = 16 << 20
)

// Overhead is the memory that a store on a disk needs beside what Trim counts.
const Overhead = maxMapped + 16<<20

var errDamaged = errors.New("it is damaged: remove the folder, and search anew")

type disk struct {
	dir       string
	temporary bool
	limit     int64 // of the store's memory, from which the size of values follows
	db        *badger.DB
	// unmapped is the resident size of the process's files after the last unmapping.
	unmapped  atomic.Int64
	freeSpace func(dir string) (bytes uint64, known bool)
}

func (d *disk) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("state store %s: %w", d.dir, err)
}

func (d *disk) database() string { return filepath.Join(d.dir, databaseDir) }

func (d *disk) openTemporary() (err error) {
	if d.dir, err = os.MkdirTemp("", "soundcheck-states-"); err != nil {
		return fmt.Errorf("the states do not fit in memory, and there is no temporary folder: %w", err)
	}
	d.temporary = true
	return d.failure(d.open())
}

var errInUse = errors.New("it is in use by another search")

func (d *disk) open() (err error) {
	if err := d.haveRoom(0); err != nil {
		return err
	}
	defer recoverDamage(&err)
	if err := checkTables(d.database()); err != nil {
		return err
	}
	// The values go straight to the value log, so tables and caches can be small.
	db, err := badger.Open(badger.DefaultOptions(d.database()).WithLogger(nil).
		WithMemTableSize(2 << 20).WithNumMemtables(2).WithValueThreshold(256).
		WithValueLogFileSize(max(64<<20, min(d.limit, maxMemory)/64)).
		WithCompression(options.None).WithBlockCacheSize(0).WithDetectConflicts(false).WithMetricsEnabled(false))
	if err != nil && strings.Contains(err.Error(), "Another process is using this Badger database") {
		return errInUse
	}
	if err == nil { // with an error, badger may return a database that cannot be closed
		d.db = db
	}
	d.unmap()
	return err
}

func (d *disk) haveRoom(size int) error {
	if free, known := d.freeSpace(d.dir); known && free < uint64(size)+spareRoom {
		advice := "make room, and go on with --resume"
		if d.temporary {
			advice = "give a folder with more room with --store"
		}
		return fmt.Errorf("the disk is full, with %d MiB left: %s", free>>20, advice)
	}
	return nil
}

func (d *disk) close() (err error) {
	if d.db != nil {
		err = d.db.Close()
	}
	if d.temporary {
		err = errors.Join(err, os.RemoveAll(d.dir))
	}
	return d.failure(err)
}

// put may write in the spare capacity of value. It must not run beside any other call.
func (d *disk) put(k key, value []byte) error {
	if d.db == nil {
		if err := d.openTemporary(); err != nil {
			return err
		}
	}
	if err := d.haveRoom(len(value)); err != nil {
		return d.failure(err)
	}
	value = binary.LittleEndian.AppendUint64(value, xxhash.Sum64(value))
	defer d.limitMapped()
	return d.failure(d.db.Update(func(txn *badger.Txn) error { return txn.Set(k.bytes(), value) }))
}

func (d *disk) unmark() error {
	err := d.db.Update(func(txn *badger.Txn) error { return txn.Delete(key{kind: savedKind}.bytes()) })
	return d.failure(errors.Join(err, d.db.Sync()))
}

// get lends use a value whose checksum is right.
func (d *disk) get(k key, use func(value []byte)) error {
	return d.view(k, func(value []byte, sum uint64) error {
		if xxhash.Sum64(value) != sum {
			return errDamaged
		}
		use(value)
		return nil
	})
}

// peek lends use a value that this process has written or checked. Only the places
// that it reads are loaded.
func (d *disk) peek(k key, use func(value []byte)) error {
	return d.view(k, func(value []byte, _ uint64) error {
		use(value)
		return nil
	})
}

func (d *disk) view(k key, use func(value []byte, sum uint64) error) error {
	defer d.limitMapped()
	return d.failure(d.db.View(func(txn *badger.Txn) (err error) {
		defer recoverDamage(&err)
		item, err := txn.Get(k.bytes())
		if err != nil {
			return damaged("%.100v", err)
		}
		return item.Value(func(value []byte) error {
			end := len(value) - 8
			if end < 0 {
				return errDamaged // badger gives no bytes for a value that it cannot read
			}
			return use(value[:end], binary.LittleEndian.Uint64(value[end:]))
		})
	}))
}

// limitMapped measures, since the kernel may map megabytes for a read of one byte.
func (d *disk) limitMapped() {
	if residentFiles()-d.unmapped.Load() > maxMapped {
		d.unmap()
	}
}

func (d *disk) unmap() {
	unmapValues(d.database())
	d.unmapped.Store(residentFiles())
}
