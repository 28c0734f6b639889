package build

import "slices"

// Source gives a number from 0 to n-1. Every choice is arranged so that a
// smaller number gives a simpler program, which is what lets rapid shrink one.
type Source func(n int) int

// Seeded is SplitMix64. It is spelled out so that no change to Go's library can
// change a seed's program.
func Seeded(seed uint64) Source {
	return func(n int) int {
		seed += 0x9e3779b97f4a7c15
		z := (seed ^ seed>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		return int((z ^ z>>31) % uint64(n))
	}
}

func (b *builder) between(lo, hi int) int { return lo + b.below(hi-lo+1) }

// chance is false for the simplest choice.
func (b *builder) chance(percent int) bool { return b.below(100) >= 100-percent }

func (b *builder) oneOf(texts ...string) string { return pick(b, texts) }

func pick[T any](b *builder, from []T) T { return from[b.below(len(from))] }

// take picks an element and removes it.
func take[T any](b *builder, from *[]T) T {
	i := b.below(len(*from))
	picked := (*from)[i]
	*from = slices.Delete(*from, i, i+1)
	return picked
}

// menu holds the weighted ways to write one kind of thing. Its first entry is
// the simplest, and always applies.
type menu[T any] []entry[T]

type entry[T any] struct {
	weight  int
	applies func() bool
	write   T
	// synchronizes is set for a statement that may stand where shared data may not be used.
	synchronizes bool
}

func always() bool { return true }

func (m *menu[T]) add(weight int, applies func() bool, write T) {
	*m = append(*m, entry[T]{weight: weight, applies: applies, write: write})
}

func (m menu[T]) choose(b *builder) T {
	open, total := make([]int, 0, len(m)), 0
	for i, e := range m {
		if e.applies() {
			open, total = append(open, i), total+e.weight
		}
	}
	n := b.below(total)
	for n >= m[open[0]].weight {
		open, n = open[1:], n-m[open[0]].weight
	}
	return m[open[0]].write
}
