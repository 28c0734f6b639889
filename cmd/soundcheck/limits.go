package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// repeatWindow is how long further signals count as the first. GNU timeout signals both
// its child and its own process group, and a terminal that closes may do the like.
const repeatWindow = time.Second

// untilSignal returns a context that the first signal ends, so that the work is wound up.
// A later one kills, as usual.
func untilSignal() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		<-signals
		cancel()
		time.Sleep(repeatWindow)
		signal.Stop(signals)
	}()
	return ctx
}

var errMemory = errors.New("the memory allowed is used up")

// memoryLimit is the value of --max-memory.
type memoryLimit struct {
	size
	// searching is set once a search has begun. That keeps to the limit by itself, and so
	// may come closer to it than other work, whose growth is only seen afterwards.
	searching atomic.Bool
}

// within returns a context that ends if the process outgrows a limit that was given.
func (m *memoryLimit) within(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	if m.size > 0 {
		if os.Getenv("GOMEMLIMIT") == "" {
			debug.SetMemoryLimit(heapFor(int64(m.size)))
		}
		go m.watch(ctx, cancel)
	}
	return ctx, func() { cancel(nil) }
}

// heapFor is what Go's runtime may take of a limit on the whole process.
func heapFor(limit int64) int64 { return max(limit-unmanaged-limit/50, minHeap) }

func (m *memoryLimit) watch(ctx context.Context, cancel context.CancelCauseFunc) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	ticker := time.NewTicker(10 * time.Millisecond)
	defer ticker.Stop()
	for limit := int64(max(m.size, minMemory)); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		metrics.Read(samples)
		used := int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
		if used > limit || used > heapFor(limit)/5*4 && !m.searching.Load() {
			cancel(errMemory)
		}
	}
}

// stoppedError says that a limit or a signal came before any result.
type stoppedError struct{ error }

func isStop(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}

// failure is the outcome of a command whose work ended with err.
func failure(ctx context.Context, err error) (status, error) {
	if isStop(ctx, err) {
		err = stoppedError{errors.New(whyUnloaded(ctx))}
	}
	return badInput, err
}

func whyUnloaded(ctx context.Context) string {
	why := "the work was interrupted"
	if cause := context.Cause(ctx); errors.Is(cause, context.DeadlineExceeded) {
		why = "the time limit was reached"
	} else if errors.Is(cause, errMemory) {
		why = cause.Error()
	}
	return why + " before the program was loaded"
}

// unloaded stands for a program, and for any report on it, when ctx ended while it was loaded.
func unloaded(ctx context.Context) (*lang.Program, *report.Report) {
	r := &report.Report{Reasons: []string{whyUnloaded(ctx)}}
	r.Normalize()
	return &lang.Program{}, r
}
