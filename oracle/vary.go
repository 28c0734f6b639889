package oracle

import (
	"context"
	"slices"
)

// maxVaried bounds the options that one program gets. Few at a time keep each one's effect in sight.
const maxVaried = 3

// variation chooses the options for the program of a seed.
func (campaign *Campaign) variation(seed uint64) (chosen [][]string) {
	left := slices.Clone(campaign.Vary)
	seed = scramble(seed)
	for range min(seed%(maxVaried+1), uint64(len(left))) {
		seed = scramble(seed)
		i := int(seed % uint64(len(left)))
		chosen, left = append(chosen, left[i]), slices.Delete(left, i, i+1)
	}
	slices.SortFunc(chosen, slices.Compare)
	return chosen
}

// WithOptions adds options to those of the tool, which must have With if there are any.
func (o Options) WithOptions(options [][]string) Options {
	if len(options) > 0 {
		o.Tool = o.Tool.With(slices.Concat(o.Tool.Args, slices.Concat(options...)))
	}
	return o
}

// dropOptions leaves out each varied option that the bug does without.
func (r *reducer) dropOptions(ctx context.Context) {
	for i := len(r.best.options) - 1; i >= 0; i-- {
		all := r.best.options
		r.best.options = slices.Delete(slices.Clone(all), i, i+1)
		if r.o = r.plain.WithOptions(r.best.options); !r.try(ctx, 0, r.best.sources[0].Text) {
			r.best.options, r.o = all, r.plain.WithOptions(all)
		}
	}
}
