package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/soundcheck/soundcheck/oracle"
)

// maxTries is how many workers may be lost on a task before it is set aside.
const maxTries = 4

// Tally counts the tasks that a worker has taken.
type Tally struct {
	Done int64 `json:"done"`
	// SetAside were malformed, or had been tried too often.
	SetAside int64 `json:"set_aside"`
}

// shift is one call of Work.
type shift struct {
	*Queue
	do             func(context.Context, []byte) ([]byte, error)
	done, setAside atomic.Int64
}

// Work passes tasks to do, which is oracle.Worker.Do or like it, until ctx ends. It
// does up to slots at once; 0 is one for each core.
func (q *Queue) Work(ctx context.Context, slots int, do func(context.Context, []byte) ([]byte, error)) (Tally, error) {
	working, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s, free := &shift{Queue: q, do: do}, make(chan struct{}, cmp.Or(slots, runtime.GOMAXPROCS(0)))
	if _, err := q.announce(working, cap(free), func() {}); err != nil {
		return Tally{}, q.explain(err)
	}
	var consumer jetstream.Consumer
	var running sync.WaitGroup
	for working.Err() == nil {
		free <- struct{}{}
		msg, tries, err := q.next(working, &consumer)
		if msg == nil {
			if <-free; err != nil {
				stop(q.explain(err))
			}
			continue
		}
		release := keepLease(msg)
		// A task that may have killed a worker runs alone, so that no other gets the blame.
		if tries > 1 {
			running.Wait()
		}
		running.Go(func() {
			err := s.handle(working, msg, tries)
			if release(); err != nil {
				stop(err)
			}
			<-free
		})
		if tries > 1 {
			running.Wait()
		}
	}
	running.Wait()
	if ctx.Err() != nil {
		return Tally{s.done.Load(), s.setAside.Load()}, nil
	}
	return Tally{s.done.Load(), s.setAside.Load()}, context.Cause(working)
}

// next returns no message if none came for a while.
func (q *Queue) next(ctx context.Context, consumer *jetstream.Consumer) (_ jetstream.Msg, tries uint64, err error) {
	if *consumer == nil {
		if err := q.persist(ctx, func() (err error) { *consumer, err = q.consumer(ctx); return err }); err != nil {
			return nil, 0, err
		}
	}
	msg, err := (*consumer).Next(jetstream.FetchMaxWait(time.Second))
	if err != nil {
		if !errors.Is(err, nats.ErrTimeout) {
			*consumer = nil // the server may have lost it
			time.Sleep(retryPause)
		}
		return nil, 0, nil
	}
	meta, err := msg.Metadata()
	if err != nil {
		return nil, 0, err
	}
	before, _ := strconv.ParseUint(msg.Headers().Get(lostHeader), 10, 8) // most tasks have none
	return msg, before + meta.NumDelivered, nil
}

func keepLease(msg jetstream.Msg) (release func()) {
	ticker, stop := time.NewTicker(lease/5), make(chan struct{})
	go func() {
		for {
			select {
			case <-ticker.C:
				_ = msg.InProgress() // at worst the task is done twice
			case <-stop:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		close(stop)
	}
}

// handle acknowledges msg once its result is stored. An error ends the shift.
func (s *shift) handle(ctx context.Context, msg jetstream.Msg, tries uint64) error {
	job, key := msg.Subject()[strings.LastIndexByte(msg.Subject(), '.')+1:], msg.Headers().Get(keyHeader)
	if !isDigest(job) || !isDigest(key) {
		s.aside("it is malformed: it names no job or no key")
		_ = msg.Ack() // or else it comes again
		return nil
	}
	var result []byte
	task, err := s.body(ctx, job, msg.Headers(), msg.Data())
	if tries > maxTries {
		err = fmt.Errorf("%w after %d workers were lost on it", oracle.ErrSetAside, maxTries)
	} else if err == nil {
		result, err = s.do(ctx, task)
	}
	header := nats.Header{keyHeader: {key}}
	if errors.Is(err, oracle.ErrSetAside) || errors.Is(err, oracle.ErrMalformed) {
		header.Set(asideHeader, "true")
		s.aside(err.Error())
		result, err = []byte(err.Error()), nil
	} else if err == nil {
		s.done.Add(1)
	}
	if err == nil {
		err = s.publish(ctx, job, resultSubject(job), header, result)
	}
	// If the server misses either of these, the lease runs out.
	if err == nil || ended(err) || ctx.Err() != nil && s.handBack(ctx, msg, tries) == nil {
		_ = msg.Ack()
		return nil
	}
	_ = msg.Nak()
	return err
}

// handBack queues the task of a worker that is stopped as a new message. The server
// counts each delivery of the old one, and a clean stop must not count as a lost worker.
func (s *shift) handBack(ctx context.Context, msg jetstream.Msg, tries uint64) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*time.Second)
	defer cancel()
	header := nats.Header{keyHeader: {msg.Headers().Get(keyHeader)}, lostHeader: {fmt.Sprint(tries - 1)}}
	if object := msg.Headers().Get(objectHeader); object != "" {
		header.Set(objectHeader, object)
	}
	_, err := s.js.PublishMsg(ctx, &nats.Msg{Subject: msg.Subject(), Header: header, Data: msg.Data()})
	return err
}

func (s *shift) aside(why string) {
	s.setAside.Add(1)
	s.notice(fmt.Sprintf("a task is set aside: %.300s", why))
}
