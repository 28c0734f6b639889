package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/queue"
)

const (
	defaultPrograms = 10_000
	maxWorkers      = 4096
	// A campaign keeps a few megabytes and makes garbage fast, so at Go's default
	// setting it would spend much of its time collecting. Other commands keep the
	// default, since their heaps are large.
	campaignGCPercent = 800
	campaignMemory    = 1 << 30
)

func fuzzCommand() command {
	return command{
		name:    "fuzz",
		summary: "Test an analyzer on random programs",
		details: `Gives each program to the explorer and to the analyzer, reduces the programs that
show a miss, and keeps the smallest case of each cause in a corpus. Exits 1 if the
analyzer is unsound, and else 3 if the campaign was interrupted, the analyzer
failed on a program, or nothing could be checked.`,
		example: "soundcheck fuzz --analyzer priority-as-printed --seed 1 --programs 1000",
		reports: true,
		setup:   setupFuzz,
	}
}

type fuzzFlags struct {
	analyzer          *analysis
	load              *loader
	search            *search
	seed              seed
	programs, workers count
	duration          duration
	failFast          bool
	corpus            string
	known             *string
	profile           *string
	features          *features
	modes             *fuzzModes
	asJSON            *bool
	spread            *spreading
	store             string
	resume            bool
}

func setupFuzz(flags *pflag.FlagSet) action {
	f := &fuzzFlags{analyzer: testedAnalyzerFlags(flags, 10*time.Second).transformable().varying(), known: knownFlag(flags)}
	flags.Var(&f.seed, "seed", "which programs (default: new ones each time)")
	flags.Var(&f.programs, "programs", fmt.Sprintf("check this many programs (default: %d, unless --duration is given)", defaultPrograms))
	flags.Var(&f.duration, "duration", "start new programs for this long")
	flags.BoolVar(&f.failFast, "fail-fast", false, "stop at the first bug")
	flags.StringVar(&f.corpus, "corpus", defaultCorpus, "keep the cases in `DIR`, which is made with the first one")
	flags.Var(&f.workers, "workers", "check this many programs at once (default: one for each core)")
	f.profile, f.features, f.load = profileFlag(flags), featuresFlag(flags), semanticsFlags(flags)
	f.modes = fuzzModeFlags(flags)
	f.search = budgetFlags(flags, oracle.DefaultMaxStates, "explore this many states of each program")
	f.spread = queueFlag(flags)
	flags.StringVar(&f.store, "store", "", "record the campaign in `DIR`, so that it can be resumed")
	flags.BoolVar(&f.resume, "resume", false, "go on with the campaign in --store")
	f.asJSON = jsonFlag(flags)
	return func(ctx context.Context, con *console, _ []string) (status, error) {
		switch {
		case flags.Changed("programs") && f.programs == 0, flags.Changed("duration") && f.duration == 0, f.search.maxStates == 0:
			return badInput, errors.New("--programs, --duration and --max-states must be more than 0")
		case f.workers > maxWorkers:
			return badInput, fmt.Errorf("--workers must be at most %d", maxWorkers)
		case f.resume && f.store == "", f.spread.wanted() && f.store != "":
			return badInput, errors.New("--resume needs --store, and a campaign with --queue needs neither")
		case (f.modes.seeksImprecision() || f.modes.other.given()) && (f.spread.wanted() || f.store != "" || *f.known != ""):
			return badInput, errors.New("a search for needless claims cannot be spread or stored, nor can a comparison; neither takes --known")
		case f.programs == 0 && f.duration == 0:
			f.programs = defaultPrograms
		}
		return f.run(ctx, con)
	}
}

func (f *fuzzFlags) campaign(con *console) (oracle.Campaign, error) {
	o, err := f.analyzer.options(con, f.search.options(con))
	if err != nil {
		return oracle.Campaign{}, err
	}
	load, err := f.load.options()
	return oracle.Campaign{
		Options: o, Seed: f.seed.orFresh(), Profile: cmp.Or(*f.profile, o.Tool.Profile), Features: f.features.Subset, Load: load,
		Programs: int64(f.programs), Duration: time.Duration(f.duration), FailFast: f.failFast, Workers: f.workers.int(),
	}, err
}

func (f *fuzzFlags) run(ctx context.Context, con *console) (status, error) {
	campaign, err := f.campaign(con)
	if err != nil {
		return badInput, err
	}
	if campaign.Parents, err = f.modes.parents(campaign.Load); err != nil {
		return badInput, err
	}
	t, err := f.analyzer.identify(ctx, con, campaign.Options)
	if err != nil {
		return badInput, err
	}
	if campaign.Vary = t.vary; f.modes.other.given() {
		return f.modes.compare(ctx, con, campaign, f.analyzer, *f.asJSON)
	} else if f.modes.seeksImprecision() {
		return f.modes.findImprecision(ctx, con, campaign, *f.asJSON)
	}
	folder, err := corpus.Open(f.corpus)
	if err != nil {
		return badInput, err
	}
	finish, err := f.choosePool(ctx, con, &campaign)
	if err != nil {
		return badInput, err
	}
	tuneForCampaign()
	began := time.Now()
	known, err := loadKnown(ctx, con, *f.known, t.through(campaign.Pool))
	if err != nil {
		return badInput, finish(err)
	}
	campaign.Known = known.signatures
	kept := keeper{folder, campaign, t, map[string]*corpus.Case{}}
	campaign.Found = kept.keep
	campaign.Progress = func(n oracle.Counts) {
		con.progress("fuzzing: %d programs, %.0f a second, %d unsound, %d kept%s",
			n.Programs, float64(n.Programs)/time.Since(began).Seconds(), n.Unsound, len(kept.cases), f.spread.status())
	}
	watch := con.watch(&campaign, began, func() int { return len(kept.cases) })
	summary, err := oracle.Fuzz(ctx, campaign)
	if err = finish(err); summary == nil {
		return badInput, err
	}
	result := newFuzzResult(summary, kept.cases, time.Since(began), f.analyzer.words())
	result.Fixed, result.Version = known.fixed, t.version
	printResult(con, result, *f.asJSON)
	return statusOf(summary.Broken(), summary.Complete), errors.Join(err, con.publishCampaign(result, watch))
}

// choosePool gives the campaign a queue or a journal, if the flags ask for one.
func (f *fuzzFlags) choosePool(ctx context.Context, con *console, campaign *oracle.Campaign) (finish func(error) error, err error) {
	needs, seeded := f.analyzer.needs(campaign.Options), f.spread.flags.Changed("seed")
	if f.store == "" {
		if f.spread.wanted() && !seeded {
			con.warn("using --seed %d", campaign.Seed)
		}
		campaign.Pool, finish, err = f.spread.open(ctx, con, needs, campaign.Seed)
		return finish, err
	}
	journal, err := queue.OpenJournal(f.store, queue.JournalOptions{
		Identity: queue.Identity{Version: version(), Needs: needs}, Worker: oracle.Worker{Tool: campaign.Tool},
		Workers: campaign.Workers, Seed: campaign.Seed, Resume: f.resume,
	})
	if err != nil {
		return nil, err
	}
	finish = func(err error) error { return errors.Join(err, journal.Close()) }
	if seeded && journal.Seed != campaign.Seed {
		return nil, finish(fmt.Errorf("campaign store %s: it was made with --seed %d", f.store, journal.Seed))
	}
	if journal.Earlier {
		con.warn("campaign store %s: another release began it, whose results stay in it but are worked out again", f.store)
	}
	campaign.Pool, campaign.Seed = journal, journal.Seed
	return finish, nil
}

func tuneForCampaign() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(campaignGCPercent)
		debug.SetMemoryLimit(campaignMemory)
	}
}

// keeper stores each bug as soon as it is found, so that a kill loses none, and
// takes it back when a better case of the same cause comes.
type keeper struct {
	folder   *corpus.Corpus
	campaign oracle.Campaign
	analyzer *tested
	cases    map[string]*corpus.Case // by signature
}

func (k keeper) keep(bug oracle.Bug) error {
	if bug.Failure != nil && bug.Failure.Kind == oracle.AnalyzerMissing {
		return nil // the program has no part in it
	}
	generator := fmt.Sprintf("soundcheck gen --seed %d", bug.Seed)
	if bug.Profile != "" {
		generator += " --profile " + bug.Profile
	}
	if bug.Features != "" {
		generator += " --features " + bug.Features
	}
	if len(k.campaign.Parents) > 0 {
		generator = fmt.Sprintf("soundcheck fuzz --mutate, with --seed %d", k.campaign.Seed)
	}
	origin := corpus.Origin{Signature: bug.Signature, Evidence: evidence(&bug.Case), Generator: generator, Version: version()}
	added, err := k.folder.Add(bug.Sources[0].Text, bug.Facts, k.analyzer.record(origin, bug.Options))
	if err != nil {
		return err
	}
	for signature, worse := range k.cases {
		if oracle.Explains(bug.Signature, signature) {
			delete(k.cases, signature)
			err = errors.Join(err, k.folder.Withdraw(worse))
		}
	}
	k.cases[bug.Signature] = added
	return err
}
