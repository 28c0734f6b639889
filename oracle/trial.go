package oracle

import (
	"context"
	"fmt"
	"runtime/debug"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// caseName is the file name of a generated program.
const caseName = "case.c"

// missesPerProgram bounds how many of a program's misses are looked into. Each
// costs a search for its trace, and most share a cause.
const missesPerProgram = 3

// outcome is what one program of a campaign gave.
type outcome struct {
	seed uint64
	// cut is set if the campaign ended before the program had a fair try.
	cut      bool
	explored bool
	verdict  Verdict // "" after a failure
	symptoms []*symptom
	// unchecked is that of the result, and declined why nothing was claimed.
	unchecked []report.Kind
	declined  string
	// features is what the program was drawn within, and uses what it has, if a Tool got it.
	features string
	uses     []string
	// These are kept only for Campaign.Checked.
	program string
	result  *Result
}

// trial generates and checks one program. Whatever goes wrong with it becomes a
// symptom, so that the program is kept and the campaign goes on.
func (campaign *Campaign) trial(ctx context.Context, seed uint64) (o outcome) {
	s := specimen{sources: []c.Source{{Name: caseName}}}
	failed := func(kind FailureKind, message, stack string) outcome {
		return outcome{seed: seed, symptoms: []*symptom{failureSymptom(s, nil, &Failure{kind, message, stack})}}
	}
	defer func() {
		if cause := recover(); cause != nil {
			o = failed(InternalError, fmt.Sprint(cause), string(debug.Stack()))
		}
	}()
	text, err := campaign.program(seed)
	if err != nil {
		return failed(InternalError, err.Error(), "")
	}
	s.sources[0].Text = []byte(text)
	if s, err = newSpecimen(s.sources, campaign.Load); err != nil {
		return failed(Rejected, err.Error(), "")
	}
	options := campaign.variation(seed)
	varied := campaign.WithOptions(options)
	r, err := check(ctx, s.prog, varied.on(s))
	switch {
	case err != nil:
		return failed(InternalError, err.Error(), "")
	case ctx.Err() != nil && r.Verdict == Inconclusive && r.Failure == nil:
		return outcome{cut: true}
	}
	o = outcome{seed: seed, explored: r.Facts.Complete, unchecked: r.Unchecked}
	if campaign.learns() {
		o.uses = gen.Uses(text)
	}
	if r.Failure == nil {
		o.verdict, o.declined = r.Verdict, r.declined()
		if campaign.Checked != nil {
			o.program, o.result = text, r
		}
	}
	// A miss that was found is kept even if the campaign ends now, and it needs
	// its signature. The budgets bound this work.
	ctx = context.WithoutCancel(ctx)
	seen := map[string]bool{}
	for _, found := range symptoms(ctx, s, r, missesPerProgram, varied) {
		if found.options, found.context = options, contextOf(found); !seen[found.signature] {
			seen[found.signature] = true
			o.symptoms = append(o.symptoms, found)
		}
	}
	return o
}

// bug reduces a symptom. If that fails, the bug is the failure, with the whole
// program.
func (campaign *Campaign) bug(ctx context.Context, s *symptom, seed uint64) (b Bug) {
	failed := func(message, stack string) Bug {
		f := &Failure{InternalError, fmt.Sprintf("while reducing a case of %q: %s", s.signature, message), stack}
		return Bug{Case: *failureSymptom(s.specimen, campaign.ownFacts(ctx, s.prog, s.facts), f).unreduced(), Seed: seed}
	}
	defer func() {
		if cause := recover(); cause != nil {
			b = failed(fmt.Sprint(cause), string(debug.Stack()))
		}
	}()
	reduced, err := reduce(ctx, s, campaign.Options)
	if err != nil {
		return failed(err.Error(), "")
	}
	return Bug{Case: *reduced, Seed: seed}
}
