package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/queue"
	"github.com/soundcheck/soundcheck/report"
)

// spreadWidth is how many tasks may wait on a queue, for the commands that need a
// goroutine for each.
const spreadWidth = 1024

// spreading holds the flag that hands a command's work to workers.
type spreading struct {
	flags *pflag.FlagSet
	url   string
	job   *queue.Job
}

func queueFlag(flags *pflag.FlagSet) *spreading {
	s := &spreading{flags: flags}
	flags.StringVar(&s.url, "queue", "", "spread the work over the workers of the NATS server at `URL`")
	return s
}

func (s *spreading) wanted() bool { return s.flags.Changed("queue") }

// dial takes credentials from the variables that the nats command reads.
func (s *spreading) dial(ctx context.Context, con *console, needs string) (*queue.Queue, error) {
	server := queue.Server{URL: s.url, Notice: func(text string) { con.warn("%s", text) }}
	for name, field := range map[string]*string{
		"NATS_USER": &server.User, "NATS_PASSWORD": &server.Password, "NATS_TOKEN": &server.Token, "NATS_CREDS": &server.Creds,
		"NATS_NKEY": &server.NKey, "NATS_CERT": &server.Cert, "NATS_KEY": &server.Key, "NATS_CA": &server.CA,
	} {
		*field = os.Getenv(name)
	}
	return queue.Dial(ctx, server, queue.Identity{Version: version(), Needs: needs})
}

// open returns a nil pool if no queue is wanted. The same command in the same
// folder, with the same seed, gets the same job, and so goes on with it. finish
// must be called when the work has ended, with its error.
func (s *spreading) open(ctx context.Context, con *console, needs string, seed uint64) (pool oracle.Pool, finish func(error) error, err error) {
	if !s.wanted() {
		return nil, func(err error) error { return err }, nil
	}
	folder, err := filepath.Abs(".")
	if err != nil {
		return nil, nil, err
	}
	name := append([]string{s.flags.Name(), folder, fmt.Sprint(seed)}, s.flags.Args()...)
	s.flags.VisitAll(func(f *pflag.Flag) {
		if f.Changed && !slices.Contains([]string{"queue", "seed", "json", "workers", "duration", "timeout"}, f.Name) {
			name = append(name, f.Name, f.Value.String())
		}
	})
	q, err := s.dial(ctx, con, needs)
	if err != nil {
		return nil, nil, err
	}
	if s.job, err = q.Open(ctx, strings.Join(name, "\x00")); err != nil {
		q.Close()
		return nil, nil, err
	}
	reminder := time.AfterFunc(5*time.Second, func() {
		if s.job.Workers() == 0 {
			con.warn("waiting for a worker: start \"soundcheck worker --queue URL\", with this command's outside analyzer or runner if it has one")
		}
	})
	return s.job, func(err error) error {
		reminder.Stop()
		defer q.Close()
		if n := s.job.Malformed(); n > 0 {
			con.warn("%s set aside", report.Count(n, "malformed result"))
		}
		finished := err == nil && ctx.Err() == nil
		if !finished {
			con.warn("the results so far stay on the server: the same command, with the same --seed, goes on from them")
		}
		return errors.Join(err, s.job.Close(finished))
	}, nil
}

// status is for the end of a line of progress.
func (s *spreading) status() string {
	if s.job == nil {
		return ""
	}
	return ", " + report.Count(int64(s.job.Workers()), "worker")
}

// needs describes an outside analyzer, which a worker must have too.
func (a *analysis) needs(o oracle.Options) string {
	if o.Tool.Analyze == nil {
		return ""
	}
	same := *a
	same.transform, same.promise = false, ""
	return same.words()
}

func runnerNeeds(r oracle.Runner) string {
	return fmt.Sprintf("runner %q, Linux %v", r.Command, r.Linux)
}
