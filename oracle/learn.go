package oracle

import (
	"context"
	"math"
	"slices"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang/c"
)

// Avoided is a feature that a campaign has stopped sending, since the tool makes no claim
// about programs that have it.
type Avoided struct {
	Feature string `json:"feature"`
	// Reason is what the tool said of one such program.
	Reason string `json:"reason"`
}

// systemProfiles has a profile of each system, by its feature. Sequential programs have none.
var systemProfiles = [...]struct{ feature, profile string }{
	{"", "sequential"}, {"rt", "default"}, {"posix", "posix"}, {"osek", "osek"}, {"arinc653", "arinc653"},
}

// probesPerSystem is how many programs a tool may refuse before its system is left out.
const probesPerSystem = 6

// chooseMix gives a tool that names no profile the strongest one, less the systems that it
// cannot take. If it takes none, the fault is in its setup, which the campaign will show.
func (campaign *Campaign) chooseMix(ctx context.Context) (avoided []Avoided) {
	features, takesAny := campaign.Features, false
	for _, system := range systemProfiles {
		takes, refusal := campaign.probe(ctx, system.profile)
		if takesAny = takesAny || takes; refusal == nil {
			continue
		}
		if refusal.Kind == AnalyzerMissing || refusal.Kind == AnalyzerHang && !takesAny {
			return nil
		}
		if narrower, ok := features.Without(system.feature); ok {
			features, avoided = narrower, append(avoided, Avoided{system.feature, refusal.signature()})
		}
	}
	if !takesAny {
		return nil
	}
	campaign.Profile, campaign.Features = "mixed", features
	return avoided
}

// probe tries some programs of a profile. Both results are zero if the features allow none.
func (campaign *Campaign) probe(ctx context.Context, profile string) (takes bool, refusal *Failure) {
	o, tried := campaign.Options, 0
	if campaign.Pool != nil {
		o = o.Through(campaign.Pool)
	}
	for seed := uint64(0); seed < 400 && tried < probesPerSystem && ctx.Err() == nil; seed++ {
		text, _ := gen.Program(seed, profile) // the profile exists
		if !campaign.Features.Admits(text) {
			continue
		}
		s, err := newSpecimen([]c.Source{{Name: caseName, Text: []byte(text)}}, campaign.Load)
		if err != nil {
			continue
		}
		claims, failure := analyze(ctx, s.prog, o.on(s))
		if claims.Complete || len(claims.Findings) > 0 {
			return true, nil
		}
		if tried, refusal = tried+1, failure; failure == nil {
			refusal = &Failure{Kind: "declined", Message: (&Result{Reasons: reasons("analysis", claims)}).declined()}
		} else if failure.Kind == AnalyzerMissing || failure.Kind == AnalyzerHang {
			break
		}
	}
	return false, refusal
}

// Programs are started in epochs. One has the features that were learnt from the epochs before
// the last, so that a campaign does not depend on the timing of its workers.
const (
	epoch = 32
	// lastLesson is the program after which nothing more is learnt, and workers no longer wait.
	lastLesson = 64 * epoch
	// doubt is the greatest chance that a tool has declined a feature's programs for other reasons.
	doubt = 0.001
)

// learner finds the features that a tool declines.
type learner struct {
	features gen.Subset
	// accepted has the features of the programs that it made claims about.
	accepted map[string]bool
	avoided  []string
	programs int
	declined []outcome // that no avoided feature explains
}

func (l *learner) note(o outcome) {
	if slices.ContainsFunc(o.uses, func(feature string) bool { return slices.Contains(l.avoided, feature) }) {
		return // it was started before that was learnt
	}
	if l.programs++; o.declined != "" {
		l.declined = append(l.declined, o)
		return
	}
	for _, feature := range o.uses {
		l.accepted[feature] = true
	}
}

// learn avoids the features that explain most refusals, as long as the campaign has other programs.
func (l *learner) learn(campaign *Campaign) (avoided []Avoided) {
	for {
		feature, with := l.likeliest()
		others := float64(len(l.declined)-len(with)+1) / float64(l.programs-len(with)+2)
		if len(with) < 3 || math.Pow(others, float64(len(with))) > doubt {
			return avoided
		}
		narrower, ok := l.features.Without(feature)
		if _, err := narrower.Program(campaign.Seed, campaign.Profile); !ok || err != nil {
			l.accepted[feature] = true
			continue
		}
		l.features, l.avoided, avoided = narrower, append(l.avoided, feature), append(avoided, Avoided{feature, with[0].declined})
		l.declined = slices.DeleteFunc(l.declined, func(o outcome) bool { return slices.Contains(o.uses, feature) })
	}
}

// likeliest is the feature that most declined programs have, and no other. Of several, it is the
// last listed, as the more special.
func (l *learner) likeliest() (best string, with []outcome) {
	for _, f := range gen.Features() {
		having := slices.DeleteFunc(slices.Clone(l.declined), func(o outcome) bool { return !slices.Contains(o.uses, f.Name) })
		if !l.accepted[f.Name] && len(having) >= len(with) {
			best, with = f.Name, having
		}
	}
	return best, with
}
