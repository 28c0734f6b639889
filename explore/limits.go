package explore

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"
)

const (
	// grace is how long the machine may still be set up, and traces be rebuilt, once the
	// context has ended.
	grace = time.Second

	objectsFillMemory = "the contents of large objects, which cannot move to disk, fill the memory allowed"
	tracesLeftOut     = "some findings have no trace, since a limit was reached while the traces were rebuilt"
)

// interruption says why ctx has ended, or is empty.
func interruption(ctx context.Context) string {
	switch err := ctx.Err(); {
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case !errors.Is(context.Cause(ctx), context.Canceled):
		return fmt.Sprint("the search was interrupted: ", context.Cause(ctx))
	}
	return "the search was interrupted"
}

// afterGrace returns a context that ends a little later than ctx.
func afterGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return later, func() { stop(); cancel() }
}

// prepare makes the first worker, which takes as long as the program is large. If ctx
// ends before that, the work is left to finish in the background, and the search is stopped.
func (s *search) prepare(ctx context.Context) bool {
	const quick = 500 // blocks
	blocks := 0
	for _, f := range s.prog.Funcs {
		blocks += len(f.Blocks) + len(f.Blocks[0].Instrs)
	}
	if blocks < quick || s.workers[0] != nil {
		return true
	}
	later, cancel := afterGrace(ctx)
	defer cancel()
	made, crashed := make(chan *worker, 1), make(chan string, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				crashed <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		made <- newWorker(s.prog, s.options, s.tables)
	}()
	select {
	case s.workers[0] = <-made:
	case cause := <-crashed:
		panic(cause)
	case <-later.Done():
		s.stopped = interruption(ctx)
	}
	return s.workers[0] != nil
}

// chunkLimit bounds the contents of large objects in all states, and moveLimit those that
// one move makes or writes.
func (o Options) chunkLimit() int64 { return max(o.MaxMemory/3, 64<<20) }
func (o Options) moveLimit() int64  { return max(o.MaxMemory/4, 48<<20) }

// abort is the panic that ends a move halfway. A search may have to stop at any depth
// within the machine, which has no use for an error that only passes through it.
type abort struct{ full bool }

// watch is the machine's Config.Watch.
func (w *worker) watch(taken int64) {
	// To rebuild a trace adds no chunk that the search has not had room for.
	if taken > w.options.moveLimit() || taken > 0 && w.result != nil && w.chunks.Size() > w.options.chunkLimit() {
		panic(abort{full: true})
	}
	if w.ctx != nil && w.ctx.Err() != nil {
		panic(abort{})
	}
}

// attempt runs moves, and reports whether they ran to their end. If not, the machine must
// load a state anew, and the expander is not fit for use.
func (w *worker) attempt(moves func()) (whole bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			if w.machine.Recorder = nil; w.result != nil {
				w.result.abandoned, w.result.full = true, cause.full
			}
		default:
			panic(cause)
		}
	}()
	moves()
	return true
}
