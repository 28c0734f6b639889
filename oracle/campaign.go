package oracle

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"time"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

// DefaultMaxStates is a campaign's state budget for each program, unless its
// options give one.
const DefaultMaxStates = 20_000

// Campaign describes a run of Fuzz. With neither Programs nor Duration, it
// lasts until its context ends.
type Campaign struct {
	// Options apply to each program, but for Explore.Store and Explore.Progress.
	Options
	Seed uint64
	// Profile names the generator's profile; "" is its default or, for a Tool, the
	// strongest mix that it can take.
	Profile string
	// Features restricts the programs. If it is the zero value, the Tool's do.
	Features gen.Subset
	// Parents, if any, are programs of one file whose mutants are checked instead.
	Parents []string
	// Load overrides the semantics that the generator chose.
	Load c.Options
	// Vary has options for the Tool, each as its words. Each program is checked with up to three.
	Vary [][]string
	// Known has the signatures of accepted bugs, as Causes gives them. A bug that one of them
	// explains is counted and listed, but is not Found and does not end the campaign.
	Known []string
	// Programs is how many to check.
	Programs int64
	// Duration is how long new programs are started.
	Duration time.Duration
	// FailFast ends the campaign with the first program that shows a bug.
	FailFast bool
	// Workers is how many programs are handled at once; 0 is one for each core.
	Workers int
	// Pool, if set, does the work instead. The summary is the same.
	Pool Pool
	// Found is called for the first case of each signature, and again for each
	// smaller one. An error ends the campaign.
	Found func(Bug) error
	// Progress is called after each program. Like Found, it is called on the
	// goroutine of Fuzz.
	Progress func(Counts)
	// Checked is called there too, with each program that got a verdict, unless a
	// Pool checked it.
	Checked func(program string, r *Result)
}

// Fuzz checks generated programs and reduces the bugs that they show. Results
// are taken in the order of the programs, so for one Seed and Programs, the
// summary does not depend on Workers. If ctx ends, the summary has what was
// found until then. It is also returned with an error of Found or Pool.
func Fuzz(ctx context.Context, campaign Campaign) (*Summary, error) {
	if campaign.Programs < 0 || campaign.Duration < 0 || campaign.Workers < 0 {
		return nil, errors.New("a campaign's programs, duration and workers cannot be negative")
	}
	campaign.Explore.MaxStates = cmp.Or(campaign.Explore.MaxStates, DefaultMaxStates)
	campaign.Explore.Store, campaign.Explore.Progress = "", nil
	avoided, err := campaign.settle(ctx)
	if err != nil {
		return nil, err
	}
	r := &run{
		Campaign: campaign,
		slots:    make(chan struct{}, cmp.Or(campaign.Workers, runtime.GOMAXPROCS(0))),
		triage:   triage{met: map[string]uint{}, contexts: map[string]bool{}, programs: map[string]int64{}, news: map[string]bool{}},
		learner:  learner{features: campaign.Features, accepted: map[string]bool{}},
		lessons:  make(chan gen.Subset, 2),
		summary:  Summary{Format: report.Format, Analyzer: campaign.analyzer().Name, Seed: campaign.Seed, Profile: campaign.Profile, Avoided: avoided},
	}
	if campaign.Pool != nil {
		if _, err := campaign.task(checkTask); err != nil {
			return nil, err
		}
	}
	r.summary.Features = campaign.Features.String()
	if campaign.Promise.ForbidsFalseAlarms() {
		r.summary.Promise = campaign.Promise
	}
	err = r.fold(ctx)
	r.summary.Known = r.triage.known()
	r.summary.conclude(ctx.Err() != nil || err != nil)
	return &r.summary, err
}

// run is a campaign under way. Workers use its Campaign and slots; the rest
// belongs to the goroutine of Fuzz.
type run struct {
	Campaign
	slots      chan struct{}
	lessons    chan gen.Subset // the features for each epoch, from the third on
	triage     triage
	learner    learner
	reductions []reduction // under way, oldest first
	summary    Summary
}

// reduction is a symptom that is being made a bug.
type reduction struct {
	signature string
	done      chan Bug
}

// learns reports whether the campaign stops sending what its tool declines. To ask a
// built-in analyzer costs too little for that.
func (campaign *Campaign) learns() bool {
	return campaign.Tool.Analyze != nil && campaign.Pool == nil && len(campaign.Parents) == 0
}

// lookahead is how many programs each worker may get ahead of the oldest that
// is unfinished, so that one slow program does not idle the others.
const lookahead = 64

// launch starts programs until the campaign is over, and sends, in order, where
// the outcome of each will arrive.
func (r *run) launch(ctx context.Context, outcomes chan<- chan outcome) {
	defer close(outcomes)
	began, campaign := time.Now(), r.Campaign
	for i := int64(0); r.Programs == 0 || i < r.Programs; i++ {
		if r.learns() && i%epoch == 0 && i >= 2*epoch && i <= lastLesson+epoch {
			select {
			case campaign.Features = <-r.lessons:
			case <-ctx.Done():
			}
		}
		r.slots <- struct{}{}
		if ctx.Err() != nil || r.Duration > 0 && time.Since(began) >= r.Duration {
			<-r.slots
			return
		}
		done := make(chan outcome, 1)
		go func(campaign Campaign) {
			o := campaign.trial(ctx, programSeed(r.Seed, i))
			o.features = campaign.Features.String()
			done <- o
			<-r.slots
		}(campaign)
		outcomes <- done
	}
}

// fold takes the outcomes and the reduced bugs, each in order. It returns once
// all that it started has ended.
func (r *run) fold(ctx context.Context) error {
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	trials, stop := context.WithCancel(ctx)
	defer stop()
	var outcomes chan chan outcome
	if r.Pool == nil {
		outcomes = make(chan chan outcome, lookahead*cap(r.slots))
		go r.launch(trials, outcomes)
	} else {
		outcomes = make(chan chan outcome, poolLookahead)
		go r.delegate(trials, outcomes, abort)
	}

	var err error
	stopped := false
	for outcomes != nil || len(r.reductions) > 0 {
		var oldest chan Bug
		if len(r.reductions) > 0 {
			oldest = r.reductions[0].done
		}
		select {
		case done, open := <-outcomes:
			if !open {
				outcomes = nil
			} else if o := <-done; !o.cut && !stopped {
				r.take(ctx, o)
				if stopped = r.FailFast && len(o.symptoms) > 0 && len(r.Known) == 0 || r.summary.hopeless(); stopped {
					stop()
				}
			}
		case bug := <-oldest:
			if bug.Known = explained(r.Known, bug.Signature); !bug.Known {
				if r.triage.news[r.reductions[0].signature] = true; r.FailFast {
					stopped = true
					stop()
				}
			}
			r.reductions = r.reductions[1:]
			if r.summary.keep(bug) && !bug.Known && r.Found != nil && err == nil {
				if err = r.Found(bug); err != nil {
					abort(nil)
				}
			}
		}
	}
	if failure, failed := errors.AsType[poolFailure](context.Cause(ctx)); failed {
		return failure.error
	}
	return err
}

func (r *run) take(ctx context.Context, o outcome) {
	if o.verdict == "" && explained(r.Known, o.symptoms[0].signature) {
		o.verdict = Inconclusive
	}
	r.summary.add(o)
	r.triage.count(o.symptoms)
	for _, s := range o.symptoms {
		if !r.triage.worthReducing(s, r.summary.Programs) || ctx.Err() != nil && r.triage.met[s.signature] > 1 {
			continue
		}
		done := make(chan Bug, 1)
		r.reductions = append(r.reductions, reduction{s.signature, done})
		go func() {
			bug := r.reduced(ctx, s, o.seed)
			bug.Profile, bug.Features = r.Profile, cmp.Or(o.features, r.Features.String())
			done <- bug
		}()
		if r.FailFast && len(r.Known) == 0 {
			break
		}
	}
	if n := r.summary.Programs; r.learns() && n <= lastLesson {
		if r.learner.note(o); n%epoch == 0 {
			r.summary.Avoided = append(r.summary.Avoided, r.learner.learn(&r.Campaign)...)
			r.lessons <- r.learner.features
		}
	}
	if o.result != nil {
		r.Checked(o.program, o.result)
	}
	if r.Progress != nil {
		r.Progress(r.summary.Counts)
	}
}

func (r *run) reduced(ctx context.Context, s *symptom, seed uint64) Bug {
	if r.Pool != nil {
		return r.pooledBug(ctx, s, seed)
	}
	r.slots <- struct{}{}
	defer func() { <-r.slots }()
	return r.bug(ctx, s, seed)
}

// programSeed gives the generator's seed for program i. The campaign's seed is
// scrambled before i is added, or seed 2 would be seed 1 shifted by one program.
// The result has 53 bits, so that every reader of JSON keeps it exact.
func programSeed(seed uint64, i int64) uint64 {
	return scramble(scramble(seed)+uint64(i)) >> 11
}

// scramble is one step of SplitMix64.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
