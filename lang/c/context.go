package c

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/soundcheck/soundcheck/lang"
)

// loadGrace is how long a load may take whatever its context, so that the caller always
// learns of a fault in a small program.
const loadGrace = 250 * time.Millisecond

// LoadContext is Load, but returns soon after ctx ends, with an error that wraps that of
// ctx. The parser cannot be stopped, so its work then goes on in the background.
func LoadContext(ctx context.Context, paths []string, o Options) (*lang.Program, error) {
	return await(ctx, func() (*lang.Program, error) { return Load(paths, o) })
}

// ParseContext is to Parse what LoadContext is to Load.
func ParseContext(ctx context.Context, sources []Source, o Options) (*lang.Program, error) {
	return await(ctx, func() (*lang.Program, error) { return Parse(sources, o) })
}

func await(ctx context.Context, load func() (*lang.Program, error)) (*lang.Program, error) {
	var prog *lang.Program
	var err error
	var crash string
	done, graceEnds := make(chan struct{}), time.Now().Add(loadGrace)
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				crash = fmt.Sprintf("%v\n%s", cause, debug.Stack())
			}
		}()
		prog, err = load()
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(time.Until(graceEnds)):
			return nil, fmt.Errorf("the program was not loaded: %w", ctx.Err())
		}
	}
	if crash != "" {
		panic(crash)
	}
	return prog, err
}
