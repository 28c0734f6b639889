package outside

import (
	"bytes"
	"context"
	"regexp"
	"slices"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// Where a model checker assumes otherwise than the explorer, a variant of the program tells what that changes.

var (
	spurious    = regexp.MustCompile(`\b(pthread_cond_wait|atomic_compare_exchange_weak)`)
	mainOpening = regexp.MustCompile(`\bint main\s*\([^()]*\)\s*\{`)
	// ownWeakness takes an argument that says whether it may fail spuriously.
	ownWeakness = regexp.MustCompile(`\b__atomic_compare_exchange`)
	// mixedSizes is how a program can reach a part of a scalar.
	mixedSizes = regexp.MustCompile(`\bunion\b|\b(char|short|u?int(8|16)_t)\s*\*\s*\)`)
)

// doubt says why a difference from the facts may not be the tool's fault, if so.
func (r *statelessRun) doubt() string {
	switch {
	case ownWeakness.Match(r.text):
		return "it differs from the facts, which may need a compare-and-exchange to fail spuriously"
	case r.oneSize && mixedSizes.Match(r.text):
		return "it differs from the facts, which may need accesses of mixed sizes"
	}
	return ""
}

// required gives the events that need no spurious wake-up or failure, which the tools do not try.
func (r *statelessRun) required(ctx context.Context) (events, error) {
	if !spurious.Match(r.text) {
		return eventsOf(r.facts), nil
	}
	strong := bytes.ReplaceAll(r.text, []byte("atomic_compare_exchange_weak"), []byte("atomic_compare_exchange_strong"))
	prog, err := r.parse(strong)
	if err != nil {
		return nil, err
	}
	for in := range instructions(prog) {
		if in.Action == lang.Wait && lang.Patience(in.Args[0].Value) == lang.Spurious {
			forever := *in.Args[0]
			forever.Value = uint64(lang.Forever)
			in.Args[0] = &forever
		}
	}
	facts, err := explore.Run(ctx, prog, r.in.Explore) // if it is cut, less is required
	if err != nil {
		return nil, err
	}
	return eventsOf(facts), nil
}

// outlivesMain reports whether an invalid access comes only if threads go on after main's variables
// have ended. The explorer lets them do so just in a program with a function for atexit.
func (r *statelessRun) outlivesMain(ctx context.Context) bool {
	invalid := func(f report.Finding) bool { return f.Kind == report.InvalidPointer }
	if slices.ContainsFunc(r.facts.Findings, invalid) {
		return false
	}
	text := append([]byte("int atexit(void (*)(void)); static void sc_last(void) {}\n"), mainOpening.ReplaceAll(r.text, []byte("$0 atexit(sc_last);"))...)
	prog, err := r.parse(text)
	if err != nil {
		return true
	}
	facts, err := explore.Run(ctx, prog, r.in.Explore)
	return err != nil || !facts.Complete || slices.ContainsFunc(facts.Findings, invalid)
}

func (r *statelessRun) parse(text []byte) (*lang.Program, error) {
	return c.Parse([]c.Source{{Name: r.in.Sources[0].Name, Text: text}}, r.in.Load.Under(r.in.Program.Semantics))
}
