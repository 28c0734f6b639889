// Package store is the set of states that a search has met, and the queue of
// those that it has yet to expand. States are compared in full.
//
// States are numbered in the order in which they are first added, and a log holds
// each with its parent. The end of the log is the queue. That order depends neither
// on the number of workers nor on what is in memory.
package store

import (
	"errors"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/soundcheck/soundcheck/explore/internal/crew"
)

// MaxWorkers is the most that a store can keep busy.
const MaxWorkers = shardCount

// Store serves one goroutine, and runs its own workers within a call.
type Store struct {
	workers int
	shards  [shardCount]shard
	// tables is the memory that the shards take, without their filters.
	tables atomic.Int64
	log    log
	cursor int64 // the next state to expand

	// There are so many runs: sets of shards on the disk. Together they have the
	// states before the number spilled.
	runs    int
	spilled int64
	// The states before the number checked are known to be new, or are marked dead.
	checked int64
	doubts  int64
	filters int64 // bytes
	disk    disk

	broods []Brood
	lookUp func(worker, lane int)
	marks  []uint64
	saved  []savedTable
	marked bool // the database says that there is a checkpoint
}

// New returns an empty store. What leaves its memory goes to a temporary folder,
// unless Open gives it another. limit is about the most memory that it will get.
func New(workers int, limit int64) *Store {
	s := &Store{workers: workers, disk: disk{limit: limit, freeSpace: freeSpace}}
	s.log.disk, s.lookUp = &s.disk, s.lookUpLane
	return s
}

// Close releases the disk, and removes a temporary folder.
func (s *Store) Close() error { return s.disk.close() }

// Len is the number of states added, with those that are dead.
func (s *Store) Len() int64 { return s.log.count }

// Peek appends the head of the queue to slices, until they are width in number or
// have limit states. None has more than length. It adds none only if the queue is
// empty. They last until the next Add.
func (s *Store) Peek(slices []Slice, width, length int, limit int64) ([]Slice, error) {
	if s.cursor == s.checked {
		if err := s.check(); err != nil {
			return nil, err
		}
	}
	end := s.cursor + min(limit, s.checked-s.cursor)
	for at := s.cursor; at < end && len(slices) < width; {
		p, err := s.log.page(at / pageSize)
		if err != nil {
			return nil, err
		}
		codes := p.Codes[at%pageSize:]
		codes = codes[:min(int64(len(codes)), int64(length), end-at)]
		slices = append(slices, Slice{States{codes, p.long}, at})
		at += int64(len(codes))
	}
	return slices, nil
}

// Add takes the states before the number next from the queue, and appends those in
// the sealed broods that have not been added before.
func (s *Store) Add(broods []Brood, next int64) error {
	s.cursor, s.broods = next, broods
	// Few successors are not worth waking the other workers.
	workers := s.workers
	if len(broods) < 2 {
		workers = 1
	}
	crew.Run(workers, s.workers, s.lookUp)
	for i := range broods {
		if err := s.enqueue(&broods[i]); err != nil {
			return err
		}
	}
	if s.doubts == 0 {
		s.checked = s.log.count
	}
	return nil
}

// enqueue appends to the log what the lanes of b have left, in the order of b.
func (s *Store) enqueue(b *Brood) error {
	words := len(b.Codes)/64 + 1
	s.marks = slices.Grow(s.marks[:0], 2*words)[:2*words]
	clear(s.marks)
	fresh, doubted := s.marks[:words], s.marks[words:]
	for _, lane := range b.lanes {
		for _, marked := range lane {
			index := marked &^ doubtful
			fresh[index/64] |= 1 << (index % 64)
			doubted[index/64] |= uint64(marked/doubtful) << (index % 64)
		}
	}
	if s.log.count+int64(len(b.Codes))-b.first > maxDistance {
		return errors.New("the queue of states is past its limit of 4 billion")
	}
	for w, word := range fresh {
		for ; word != 0; word &= word - 1 {
			index := 64*w + bits.TrailingZeros64(word)
			if doubted[w]&word&-word != 0 {
				sh := &s.shards[shardOf(b.hashes[index])]
				sh.doubts, s.doubts = append(sh.doubts, doubt{b.hashes[index], s.log.count}), s.doubts+1
			}
			s.log.append(&b.States, b.Codes[index], b.first+int64(b.parents[index]))
		}
	}
	return nil
}

// State returns the state that has a number, as a list of one, and the number of
// its parent. The first state is its own parent.
func (s *Store) State(number int64) (state States, parent int64, err error) {
	p, err := s.log.look(number / pageSize)
	if err != nil {
		return States{}, 0, err
	}
	at := number % pageSize
	return States{p.Codes[at : at+1], p.long}, number - int64(p.distances[at]), nil
}
