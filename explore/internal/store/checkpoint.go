package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cespare/xxhash/v2"

	"github.com/soundcheck/soundcheck/explore/internal/intern"
)

// Checkpoint says what a store held at one moment. The values that it counts on are
// synced before it is written, and never change, so whatever a kill leaves behind it
// does no harm.
type Checkpoint struct {
	// States and Cursor count the entries of the log, with those that are dead.
	States  int64        `json:"states"`
	Cursor  int64        `json:"cursor"`
	Runs    int          `json:"runs"`
	Spilled int64        `json:"spilled"`
	Tables  []savedTable `json:"tables"`
	// Search is the caller's part.
	Search json.RawMessage `json:"search"`
}

// Finished reports whether the queue was empty.
func (c *Checkpoint) Finished() bool { return c.Cursor == c.States }

type savedTable struct {
	Parts  int  `json:"parts"`
	Pieces int  `json:"pieces"`
	Closed bool `json:"closed"`
}

type sealed struct {
	Checksum string          `json:"checksum"`
	Content  json.RawMessage `json:"content"`
}

func checksum(content []byte) string { return fmt.Sprintf("%016x", xxhash.Sum64(content)) }

// Open has a new store use the folder dir, which it makes if need be. It returns the
// checkpoint there, if there is one. Restore or Discard must follow.
func (s *Store) Open(dir string) (*Checkpoint, error) {
	d := &s.disk
	d.dir = dir
	if err := d.claim(); err != nil {
		return nil, d.failure(err)
	}
	if err := d.reopen(); err != nil {
		return nil, d.failure(err)
	}
	data, err := os.ReadFile(filepath.Join(dir, checkpointFile))
	if errors.Is(err, fs.ErrNotExist) {
		if d.get(key{kind: savedKind}, func([]byte) {}) == nil {
			return nil, d.failure(damaged("%s is missing", checkpointFile))
		}
		return nil, nil
	} else if err != nil {
		return nil, d.failure(err)
	}
	var file sealed
	var c Checkpoint
	if json.Unmarshal(data, &file) != nil || checksum(file.Content) != file.Checksum || json.Unmarshal(file.Content, &c) != nil {
		return nil, d.failure(damaged("%s does not match its checksum", checkpointFile))
	}
	return &c, nil
}

// Discard empties the folder.
func (s *Store) Discard() error {
	if err := s.disk.unmark(); err != nil {
		return err
	}
	if err := os.Remove(filepath.Join(s.disk.dir, checkpointFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return s.disk.failure(err)
	}
	return s.disk.failure(s.disk.db.DropAll())
}

// Save writes a checkpoint, with the tables that the states refer to.
func (s *Store) Save(tables []*intern.Table, search json.RawMessage) error {
	if err := s.check(); err != nil {
		return err
	}
	if err := s.log.write(); err != nil {
		return err
	}
	if s.saved == nil {
		s.saved = make([]savedTable, len(tables))
	}
	for i, table := range tables {
		if err := s.saveTable(i, table); err != nil {
			return err
		}
	}
	content, err := json.Marshal(Checkpoint{s.log.count, s.cursor, s.runs, s.spilled, s.saved, search})
	if err != nil {
		return err
	}
	data, err := json.Marshal(sealed{checksum(content), content})
	if err != nil {
		return err
	}
	if err := errors.Join(s.disk.haveRoom(len(data)), s.disk.db.Sync()); err != nil {
		return s.disk.failure(err)
	}
	if err := replace(filepath.Join(s.disk.dir, checkpointFile), append(data, '\n')); err != nil || s.marked {
		return s.disk.failure(err)
	}
	s.marked = true
	return s.disk.put(key{kind: savedKind}, nil)
}

func (s *Store) saveTable(number int, table *intern.Table) error {
	saved := &s.saved[number]
	for saved.Closed = table.Closed(); saved.Pieces < table.Len(); saved.Parts++ {
		var part []byte
		part, saved.Pieces = table.Export(saved.Pieces, 1<<20)
		if err := s.disk.put(key{tableKind, int64(number), saved.Parts}, part); err != nil {
			return err
		}
	}
	return nil
}

// RestoreTables fills empty tables with what Save was given.
func (s *Store) RestoreTables(c *Checkpoint, tables []*intern.Table) error {
	s.saved = c.Tables
	for number, saved := range c.Tables {
		for part := range saved.Parts {
			var broken error
			if err := s.disk.get(key{tableKind, int64(number), part}, func(value []byte) { broken = tables[number].Import(value) }); err != nil {
				return err
			} else if broken != nil {
				return s.disk.failure(errDamaged)
			}
		}
		if saved.Closed {
			tables[number].Close()
		}
	}
	return nil
}

// Restore makes the store what it was at c, within limit bytes.
func (s *Store) Restore(c *Checkpoint, limit int64) error {
	s.cursor, s.checked, s.runs, s.spilled = c.Cursor, c.States, c.Runs, c.Spilled
	if err := s.log.restore(c.States); err != nil || c.Finished() {
		return err
	}
	limit = min(limit, maxMemory)
	for run := range int64(s.runs) {
		for number := range s.shards {
			filter := s.filterOf(&s.shards[number], limit)
			if err := s.disk.get(key{runKind, run, number}, func(value []byte) { filter.addAll(value) }); err != nil {
				return err
			}
		}
	}
	for at := s.spilled; at < s.log.count; {
		p, err := s.log.look(at / pageSize)
		if err != nil {
			return err
		}
		for _, code := range p.Codes[at%pageSize:] {
			if at++; code != Dead {
				s.add(p.hash(code))
			}
		}
		if s.size() > limit && s.tables.Load() >= limit/16 {
			if err := s.spill(at, limit); err != nil {
				return err
			}
		}
	}
	return nil
}
