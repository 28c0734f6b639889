package queue

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"

	"github.com/soundcheck/soundcheck/oracle"
)

// The headers of tasks and results.
const (
	keyHeader = "Soundcheck-Key" // the digest of the task
	// objectHeader names the object that holds the body, if that is too large.
	objectHeader = "Soundcheck-Object"
	// lostHeader counts the workers that were lost on a task before it was handed back.
	lostHeader = "Soundcheck-Lost"
	// asideHeader marks a result whose body only says why there is none.
	asideHeader = "Soundcheck-Set-Aside"
)

// maxBody bounds what is read from the object store.
const maxBody = 1 << 30

// publish returns once the server has stored body, for the job, under subject.
func (q *Queue) publish(ctx context.Context, job, subject string, header nats.Header, body []byte) error {
	const headerRoom = 512
	id := nuid.Next() // so that a try that was stored unanswered is not stored twice
	return q.persist(ctx, func() error {
		msg := &nats.Msg{Subject: subject, Header: header, Data: body}
		if room := q.conn.MaxPayload() - headerRoom; int64(len(body)) > room {
			if err := q.putObject(ctx, job, id, body, min(room, 128<<10)); err != nil {
				return err
			}
			header.Set(objectHeader, id)
			msg.Data = nil
		}
		_, err := q.js.PublishMsg(ctx, msg, jetstream.WithMsgID(id))
		if errors.Is(err, jetstream.ErrNoStreamResponse) {
			if _, gone := q.js.Stream(ctx, jobName(job)); errors.Is(gone, jetstream.ErrStreamNotFound) {
				return gone
			}
		}
		return err
	})
}

func (q *Queue) putObject(ctx context.Context, job, name string, body []byte, chunk int64) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	store, err := q.js.ObjectStore(ctx, jobName(job))
	if err == nil {
		_, err = store.Put(ctx, jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(chunk)}}, bytes.NewReader(body))
	}
	return err
}

// body undoes publish.
func (q *Queue) body(ctx context.Context, job string, header nats.Header, data []byte) ([]byte, error) {
	name := header.Get(objectHeader)
	if name == "" {
		return data, nil
	}
	err := q.persist(ctx, func() error {
		ctx, cancel := context.WithTimeout(ctx, time.Minute)
		defer cancel()
		store, err := q.js.ObjectStore(ctx, jobName(job))
		if err != nil {
			return err
		}
		info, err := store.GetInfo(ctx, name)
		if err == nil && info.Size > maxBody {
			return fmt.Errorf("%w: it has more than %d MiB", oracle.ErrMalformed, maxBody>>20)
		}
		if err == nil {
			data, err = store.GetBytes(ctx, name)
		}
		return err
	})
	if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) {
		err = fmt.Errorf("%w: %w", oracle.ErrMalformed, err)
	}
	return data, err
}

// ended reports whether err means that the job's streams have been removed.
func ended(err error) bool {
	return errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrBucketNotFound)
}
