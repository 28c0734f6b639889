package explore

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/soundcheck/soundcheck/explore/internal/machine"
)

// A checkpoint comes after a tenth of the time so far, within these bounds, but late
// enough that checkpoints take at most a tenth of the time.
const (
	minInterval = 50 * time.Millisecond
	maxInterval = 10 * time.Second
)

// keeper writes the checkpoints of a search.
type keeper struct {
	identity
	began, due time.Time
}

// identity is all that decides the states of a search and their order.
type identity struct {
	// Program is the fingerprint, a slash, and the version of the machine's encoding.
	// Version 1 has the fingerprint alone, so its releases refuse all later ones.
	Program string `json:"program"`
	Options string `json:"options"`
	// Sources tells another program from the same one as another release reads it.
	// Version 1 lacks it.
	Sources string `json:"sources,omitempty"`
}

// saved is the search's part of a checkpoint.
type saved struct {
	Identity identity         `json:"identity"`
	Tally    *tally           `json:"tally"`
	Coverage machine.Coverage `json:"coverage"`
}

func (s *search) identify() (identity, error) {
	o := s.options
	flags := o.semantics(s.prog).String()
	if o.NoReduce {
		flags += " --no-reduce"
	}
	if o.MaxActivations > 0 {
		flags += fmt.Sprint(" --max-activations ", o.MaxActivations)
	}
	if s.prog.Semantics.Memory.Weak() && o.MaxBuffer > 0 && o.MaxBuffer != machine.DefaultMaxBuffer {
		flags += fmt.Sprint(" --max-buffer ", o.MaxBuffer)
	}
	program, err := fingerprint(s.prog)
	return identity{fmt.Sprintf("%s/%d", program, machine.Encoding), flags, s.prog.SourceDigest}, err
}

// openStore takes the folder of the options, and goes on from its checkpoint if they
// say so. It never discards a search that has not finished.
func (s *search) openStore() error {
	refuse := func(why string) error { return fmt.Errorf("state store %s: %s", s.options.Store, why) }
	id, err := s.identify()
	if err != nil {
		return refuse(err.Error())
	}
	c, err := s.store.Open(s.options.Store)
	if err != nil {
		return err
	}
	now := time.Now()
	s.keeper = &keeper{id, now, now.Add(minInterval)}
	switch {
	case c != nil && !s.options.Resume && !c.Finished():
		return refuse("it holds a search that has not finished: go on with --resume, or remove the folder")
	case c == nil || !s.options.Resume:
		return s.store.Discard()
	}
	var old earlier
	switch err := json.Unmarshal(c.Search, &old); {
	case err != nil:
		return refuse("its checkpoint cannot be read: " + err.Error())
	case old.Identity.Options != id.Options:
		return refuse(fmt.Sprintf("it was made with other options: %s, not %s", old.Identity.Options, id.Options))
	case old.Identity.Program == id.Program:
	case old.isOf(s.prog, id):
		return s.searchAgain(&old, c.Finished())
	default:
		return refuse("it was made for another program, or for this one with other file names, lines or macros")
	}
	var was saved
	if err := json.Unmarshal(c.Search, &was); err != nil {
		return refuse("its checkpoint cannot be read: " + err.Error())
	}
	// A machine numbers the chunks of its first memory, so the tables come before it.
	if err := s.store.RestoreTables(c, s.tables.All()); err != nil {
		return err
	}
	s.adopt(was.Tally)
	s.worker(0).machine.Cover(was.Coverage)
	return s.store.Restore(c, s.storeLimit())
}

func (s *search) keepIfDue() error {
	if s.keeper == nil || time.Now().Before(s.keeper.due) {
		return nil
	}
	return s.keep()
}

// keep writes a checkpoint. It must be called between batches.
func (s *search) keep() error {
	k, start := s.keeper, time.Now()
	s.mergeRanges()
	data, err := json.Marshal(saved{k.identity, &s.tally, s.coverage().Coverage()})
	if err != nil {
		return err
	}
	err = s.store.Save(s.tables.All(), data)
	now := time.Now()
	k.due = now.Add(max(minInterval, min(now.Sub(k.began)/10, maxInterval), min(9*now.Sub(start), 6*maxInterval)))
	return err
}

// coverage returns a machine that knows what code all the workers have reached.
func (s *search) coverage() *machine.Machine {
	m := s.worker(0).machine
	for _, w := range s.workers[1:] {
		if w != nil {
			m.Cover(w.machine.Coverage())
		}
	}
	return m
}
