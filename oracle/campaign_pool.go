package oracle

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

const (
	// programsPerTask spreads the cost of a message. An outside tool is slow enough
	// to get one program a task.
	programsPerTask = 25
	// poolLookahead is how many programs may be ahead of the oldest unfinished one.
	poolLookahead = 1 << 16
)

// trialResult is an outcome as it travels.
type trialResult struct {
	Verdict    Verdict       `json:"verdict,omitempty"`
	Explored   bool          `json:"explored,omitempty"`
	Signatures []string      `json:"signatures,omitempty"`
	Contexts   []string      `json:"contexts,omitempty"`
	Unchecked  []report.Kind `json:"unchecked,omitempty"`
	Declined   string        `json:"declined,omitempty"`
}

func resultOf(o outcome) trialResult {
	r := trialResult{Verdict: o.verdict, Explored: o.explored, Unchecked: o.unchecked, Declined: o.declined}
	for _, s := range o.symptoms {
		r.Signatures, r.Contexts = append(r.Signatures, s.signature), append(r.Contexts, s.context)
	}
	return r
}

func (r trialResult) invalid() bool {
	buggy := r.Verdict == Unsound || r.Verdict == ""
	return !buggy && r.Verdict != Sound && r.Verdict != Inconclusive || buggy != (len(r.Signatures) > 0) || r.Verdict == Sound && !r.Explored
}

func (r trialResult) outcome(seed uint64) outcome {
	o := outcome{seed: seed, verdict: r.Verdict, explored: r.Explored, unchecked: r.Unchecked, declined: r.Declined}
	for i, signature := range r.Signatures {
		if o.symptoms = append(o.symptoms, &symptom{signature: signature}); i < len(r.Contexts) {
			o.symptoms[i].context = r.Contexts[i]
		}
	}
	return o
}

func (campaign *Campaign) task(kind taskKind) (task, error) {
	t, err := newTask(kind, campaign.Options, campaign.Load)
	t.Seed, t.Profile, t.Features, t.Parents = campaign.Seed, campaign.Profile, campaign.Features.String(), campaign.Parents
	return t, err
}

// delegate is launch for a campaign with a pool. fail ends the campaign.
func (r *run) delegate(ctx context.Context, outcomes chan<- chan outcome, fail context.CancelCauseFunc) {
	defer close(outcomes)
	size, began := int64(programsPerTask), time.Now()
	if r.Tool.Analyze != nil {
		size = 1
	}
	for from := int64(0); (r.Programs == 0 || from < r.Programs) && ctx.Err() == nil && (r.Duration == 0 || time.Since(began) < r.Duration); from += size {
		if r.Programs > 0 {
			size = min(size, r.Programs-from)
		}
		waiting := make([]chan outcome, size)
		for i := range waiting {
			waiting[i] = make(chan outcome, 1)
		}
		r.checkRange(ctx, from, waiting, fail)
		for _, done := range waiting {
			outcomes <- done
		}
	}
}

// checkRange submits the programs from the given one on. In time it sends one
// outcome on each of the channels.
func (r *run) checkRange(ctx context.Context, from int64, waiting []chan outcome, fail context.CancelCauseFunc) {
	t, _ := r.task(checkTask) // Fuzz has seen that it can be made
	t.From, t.To = from, from+int64(len(waiting))
	wait := submit(ctx, r.Pool, t, func(results *[]trialResult) bool {
		return len(*results) == len(waiting) && !slices.ContainsFunc(*results, trialResult.invalid)
	})
	go func() {
		results, err := wait()
		for i, done := range waiting {
			switch seed := programSeed(r.Seed, from+int64(i)); {
			case err == nil:
				done <- results[i].outcome(seed)
			case !errors.Is(err, ErrSetAside):
				if ctx.Err() == nil {
					fail(poolFailure{err})
				}
				done <- outcome{cut: true}
			case len(waiting) > 1: // which of them is it?
				r.checkRange(ctx, from+int64(i), waiting[i:i+1], fail)
			default:
				done <- outcome{seed: seed, symptoms: []*symptom{failureSymptom(specimen{}, nil, &Failure{Kind: SetAside, Message: err.Error()})}}
			}
		}
	}()
}

// poolFailure is the cause of a campaign's end, if that is an error.
type poolFailure struct{ error }

// pooledBug is Campaign.bug for a campaign with a pool. If no worker reduces the
// program, it is kept whole.
func (r *run) pooledBug(ctx context.Context, s *symptom, seed uint64) Bug {
	if s.failure != nil {
		return r.unreduced(seed, s.failure)
	}
	t, _ := r.task(reduceTask) // as above
	t.Seed, t.Signature = seed, s.signature
	bug, err := submit(ctx, r.Pool, t, func(b *Bug) bool {
		return b.Seed == seed && b.Signature != "" && len(b.Sources) == 1 && b.Sources[0].Name == caseName &&
			(b.Miss == nil && b.FalseAlarm == nil) != (b.Failure == nil)
	})()
	if err != nil {
		bug = r.unreduced(seed, &Failure{Kind: SetAside, Message: "its reduction did not end: " + err.Error()})
		bug.Signature = s.signature
	}
	return bug
}

// unreduced is the program of a seed with a failure. It neither analyzes nor
// explores the program, which may be what kills workers.
func (campaign *Campaign) unreduced(seed uint64, f *Failure) Bug {
	text, _ := campaign.program(seed) // with no text, the failure is still reported
	s := specimen{sources: []c.Source{{Name: caseName, Text: []byte(text)}}}
	if parsed, err := newSpecimen(s.sources, campaign.Load); err == nil {
		s = parsed
	}
	return Bug{Case: *failureSymptom(s, nil, f).unreduced(), Seed: seed}
}
