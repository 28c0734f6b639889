package queue

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/soundcheck/soundcheck/oracle"
)

// A journal is one file of JSON lines: a header, and then a record for each result.
const (
	journalFile   = "campaign.jsonl"
	journalFormat = 1
	// resultsRevision tells releases apart whose builds record no version. It must
	// rise when a task may get another result.
	resultsRevision = 2
)

type journalHeader struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	// Needs is a hash of Identity.Needs.
	Needs    string `json:"needs"`
	Seed     uint64 `json:"seed"`
	Revision int    `json:"revision"`
}

type journalRecord struct {
	Key    string          `json:"key"`
	Result json.RawMessage `json:"result"`
}

// Journal is a pool that works in this process, and keeps its results in a folder.
type Journal struct {
	// Seed is that of the campaign that the folder was made for.
	Seed uint64
	// Earlier is set if another release made the folder.
	Earlier bool
	version string
	worker  oracle.Worker
	slots   chan struct{}

	mu      sync.Mutex
	file    *os.File
	results map[string][]byte
}

// JournalOptions say which campaign a journal is for.
type JournalOptions struct {
	Identity
	Worker oracle.Worker
	// Workers is how many tasks are done at once; 0 is one for each core.
	Workers int
	// Seed is recorded in a new journal.
	Seed uint64
	// Resume opens the journal that the folder has. Without it, there must be none.
	Resume bool
}

// OpenJournal opens the journal in dir. Results of another release stay in it, but
// are not used, since its seeds may give other programs.
func OpenJournal(dir string, o JournalOptions) (*Journal, error) {
	j := &Journal{
		Seed: o.Seed, version: o.Version, worker: o.Worker, slots: make(chan struct{}, cmp.Or(o.Workers, runtime.GOMAXPROCS(0))),
		results: map[string][]byte{},
	}
	path, header := filepath.Join(dir, journalFile), journalHeader{journalFormat, o.Version, digest(o.Needs), o.Seed, resultsRevision}
	var err error
	if !o.Resume {
		err = j.create(path, header)
	} else if j.file, err = os.OpenFile(path, os.O_RDWR|os.O_APPEND, 0); err == nil {
		err = j.load(header)
	}
	switch {
	case err == nil:
		return j, nil
	case errors.Is(err, fs.ErrExist):
		err = errors.New("it holds a campaign already: resume that, or choose another folder")
	case o.Resume && errors.Is(err, fs.ErrNotExist):
		err = errors.New("it holds no campaign to resume")
	}
	if j.file != nil {
		err = errors.Join(err, j.Close())
	}
	return nil, fmt.Errorf("campaign store %s: %w", dir, err)
}

func (j *Journal) create(path string, header journalHeader) (err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	if j.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	return json.NewEncoder(j.file).Encode(header)
}

// load passes over lines that a kill or a full disk has torn: their tasks are done again.
func (j *Journal) load(want journalHeader) error {
	lines := bufio.NewReader(j.file)
	first, _ := lines.ReadBytes('\n') // a failure shows as a bad header
	var header journalHeader
	switch err := json.Unmarshal(first, &header); {
	case err != nil:
		return fmt.Errorf("line 1 of %s is not a campaign's header: %w", journalFile, err)
	case header.Format != journalFormat:
		return fmt.Errorf("it has format %d, which this release does not know", header.Format)
	case header.Needs != want.Needs:
		return errors.New("it was made with another analyzer")
	}
	j.Earlier = header.Version != want.Version || header.Revision != want.Revision
	for j.Seed = header.Seed; ; {
		line, err := lines.ReadBytes('\n')
		var record journalRecord
		if json.Unmarshal(line, &record) == nil {
			j.results[record.Key] = record.Result
		}
		if errors.Is(err, io.EOF) {
			_, err = j.file.Write(bytes.Repeat([]byte("\n"), min(1, len(line))))
			return err
		} else if err != nil {
			return err
		}
	}
}

// Submit implements oracle.Pool.
func (j *Journal) Submit(ctx context.Context, task []byte, accept func([]byte) error) func() error {
	key := digest(j.version, fmt.Sprint(resultsRevision), string(task))
	j.mu.Lock()
	stored, found := j.results[key]
	delete(j.results, key)
	j.mu.Unlock()
	if found && accept(stored) == nil {
		return func() error { return nil }
	}
	select {
	case j.slots <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err
	}
	done := make(chan error, 1)
	go func() {
		result, err := j.worker.Do(ctx, task)
		if err == nil {
			err = cmp.Or(j.record(key, result), accept(result))
		}
		<-j.slots
		done <- err
	}()
	return func() error { return <-done }
}

func (j *Journal) record(key string, result []byte) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	return json.NewEncoder(j.file).Encode(journalRecord{key, result})
}

// Close keeps the folder, so that a campaign can be made longer too.
func (j *Journal) Close() error { return j.file.Close() }
