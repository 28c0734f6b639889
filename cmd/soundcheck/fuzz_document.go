package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
	"github.com/soundcheck/soundcheck/report/render"
)

// maxSamples bounds the points of a campaign's progress, however long it runs.
const maxSamples = 400

// campaignWatch gathers the figures that only a campaign's page shows.
type campaignWatch struct {
	samples  []render.Sample
	interval time.Duration
	checked  int64
	features map[string]int64
	// These are counted on programs with both a full exploration and claims.
	alarms, values, programs render.Share
}

// watch has a campaign feed the figures, if there is an output for them.
func (con *console) watch(campaign *oracle.Campaign, began time.Time, bugs func() int) *campaignWatch {
	w := &campaignWatch{samples: []render.Sample{{}}, interval: time.Millisecond, features: map[string]int64{}}
	if len(con.outputs) == 0 {
		return w
	}
	progress := campaign.Progress
	campaign.Explore.Explain, campaign.Checked = true, w.count
	campaign.Progress = func(n oracle.Counts) {
		progress(n)
		w.sample(render.Sample{Seconds: time.Since(began).Seconds(), Programs: n.Programs, Unsound: n.Unsound, Bugs: bugs()})
	}
	return w
}

func (w *campaignWatch) sample(now render.Sample) {
	if now.Seconds-w.samples[len(w.samples)-1].Seconds < w.interval.Seconds() {
		return
	}
	if w.samples = append(w.samples, now); len(w.samples) < maxSamples {
		return
	}
	for i := range maxSamples / 2 {
		w.samples[i] = w.samples[2*i]
	}
	w.samples, w.interval = w.samples[:maxSamples/2], 2*w.interval
}

func (w *campaignWatch) count(program string, r *oracle.Result) {
	w.checked++
	for _, feature := range gen.Uses(program) {
		w.features[feature]++
	}
	if !r.Facts.Complete || !r.Claims.Complete {
		return
	}
	tally := func(share *render.Share, good bool) {
		if share.Of++; good {
			share.Count++
		}
	}
	tally(&w.programs, len(r.FalseAlarms) == 0)
	for range r.Confirmed {
		tally(&w.alarms, true)
	}
	for _, alarm := range r.FalseAlarms {
		if alarm.Kind != report.Observations {
			tally(&w.alarms, false)
		}
	}
	for _, v := range valuesOf(r.Facts, r.Claims) {
		if v.Claimed != nil {
			tally(&w.values, slices.Equal(*v.Exact, *v.Claimed))
		}
	}
}

func (w *campaignWatch) figures(r fuzzResult) *render.Campaign {
	of := func(name string, n int64) render.Share { return render.Share{Name: name, Count: n, Of: r.Programs} }
	w.alarms.Name, w.values.Name, w.programs.Name = "alarms that are real", "observe lines claimed exactly", "programs with no false alarm"
	figures := &render.Campaign{
		Counts: []render.Share{
			of("sound", r.Sound), of("unsound", r.Unsound), of("inconclusive", r.Inconclusive), of("failed", r.Failed), of("explored fully", r.ExploredFully),
		},
		Progress: append(w.samples, render.Sample{Seconds: r.elapsed.Seconds(), Programs: r.Programs, Unsound: r.Unsound, Bugs: len(r.Bugs)}),
	}
	if w.checked == 0 { // as when other processes checked the programs
		return figures
	}
	figures.Precision = []render.Share{w.alarms, w.values, w.programs}
	for _, feature := range gen.Features() {
		figures.Features = append(figures.Features, render.Share{Name: feature.Name, Count: w.features[feature.Name], Of: w.checked})
	}
	return figures
}

func (con *console) publishCampaign(r fuzzResult, w *campaignWatch) error {
	return con.publish(r.Text, func(d *render.Document) {
		d.Title = fmt.Sprintf("fuzz %s --seed %d", r.chosen, r.Seed)
		d.Found, d.Complete, d.Reasons, d.Campaign = r.Broken(), r.Complete, r.Reasons, w.figures(r)
		d.Notes = kindNotes("not checked by the analyzer", r.Unchecked)
		for _, reason := range slices.Sorted(maps.Keys(r.Declined)) {
			d.Notes = append(d.Notes, fmt.Sprintf("no claims on %s: %s", report.Count(r.Declined[reason], "program"), reason))
		}
		for i, bug := range r.Bugs {
			path := cmp.Or(r.Kept[i].Path, fmt.Sprintf("unsaved-%d.c", i+1))
			item := render.Item{Status: render.Failed, Note: r.Kept[i].Evidence, Finding: report.Finding{Kind: "failure"}}
			if bug.Miss != nil {
				item = missItem(*bug.Miss)
			} else if bug.FalseAlarm != nil {
				item = render.Item{Finding: bug.FalseAlarm.Finding, Status: render.FalseAlarm, Ranges: bug.FalseAlarm.Ranges}
			}
			item.Finding, item.Signature = movedTo(path, item.Finding), bug.Signature
			d.Items, d.Sources[path] = append(d.Items, item), bug.Sources[0].Text
		}
	})
}

func (con *console) publishImprecision(r *oracle.Imprecision) error {
	return con.publish(r.Text, func(d *render.Document) {
		d.Found, d.Complete, d.Reasons = len(r.Cases) > 0, r.Complete, r.Reasons
		for _, k := range r.Cases {
			name := fmt.Sprintf("needless-%d.c", len(d.Items)+1)
			d.Sources[name] = []byte(k.Program)
			d.Items = append(d.Items, render.Item{Finding: movedTo(name, k.Claim.Finding), Status: render.FalseAlarm, Ranges: k.Claim.Ranges})
		}
	})
}

// movedTo returns a copy of a finding about a generated program that names it path.
func movedTo(path string, f report.Finding) report.Finding {
	f.Waits, f.Trace = slices.Clone(f.Waits), slices.Clone(f.Trace)
	if f.Other != nil {
		f.Other = new(*f.Other)
	}
	eachLocation(&f, func(at *report.Location) {
		if at.File == generatedName || at.File == "" {
			at.File = path
		}
	})
	return f
}
