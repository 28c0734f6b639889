package modular

import (
	"cmp"

	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// access is a way in which one line touches an object.
type access struct {
	thread *thread
	part   *partition
	at     report.Location
	length int64
	accessKind
}

// accessKind is what decides whether two accesses of the same bytes conflict.
type accessKind struct{ written, atomic, signalAtomic bool }

// occasions is where in the object an access falls, and how a thread gets to it.
type occasions struct {
	value.Offsets
	ways ways
}

// accessSet has the accesses of one object.
type accessSet map[access]occasions

func (in *interpreter) noteAccess(s *state, sites []site, length int64, instr *lang.Instr, written bool) {
	if !in.recording || s.part.alone {
		return
	}
	key, before := access{in.thread, s.part, location(instr.Pos), length, accessKind{written: written}}, int64(0)
	if place := cmp.Or(instr.Place, instr.From); place != nil { // a free has none
		key.atomic, key.signalAtomic = place.Atomic, place.SignalAtomic
		key.length, before = place.Before+length+place.After, place.Before
	}
	for _, at := range sites {
		at.Offsets = at.Add(value.At(-before))
		if !in.shared(at.object) || at.object.decl.ReadOnly {
			continue
		}
		if in.round.accesses[at.object] == nil {
			in.round.accesses[at.object] = accessSet{}
		}
		set := in.round.accesses[at.object]
		seen, ok := set[key]
		if ok {
			at.Offsets = at.Join(seen.Offsets)
		}
		seen.Offsets = at.Offsets
		seen.ways, _ = seen.ways.with(s.ways...)
		set[key] = seen
	}
}

// party has the accesses of one kind that a thread makes to an object in one partition.
type party struct {
	thread *thread
	part   *partition
	accessKind
	// ways is that of the access being considered.
	ways     ways
	accesses []access
}

func parties(set accessSet) (all []*party) {
	found := map[access]*party{}
	for one := range set {
		key := access{thread: one.thread, part: one.part, accessKind: one.accessKind}
		if found[key] == nil {
			found[key] = &party{thread: one.thread, part: one.part, accessKind: one.accessKind}
			all = append(all, found[key])
		}
		found[key].accesses = append(found[key].accesses, one)
	}
	return all
}

// races claims each pair of conflicting accesses where the second can come while
// a thread is at the first (Miné 2017, section 4.3).
func (a *analysis) races() (findings []report.Finding) {
	type race struct{ victim, intruder report.Location }
	for o, set := range a.round.accesses {
		found, all := map[race]bool{}, parties(set)
		for _, intruder := range all {
			for _, victim := range all {
				if !a.conflict(intruder, victim) {
					continue
				}
				for _, second := range intruder.accesses {
					a.poll()
					if intruder.ways = set[second].ways; !a.discipline.intrudes(intruder, victim) {
						continue
					}
					for _, first := range victim.accesses {
						may, _ := set[first].Overlap(first.length, set[second].Offsets, second.length)
						if r := (race{first.at, second.at}); may && !found[r] {
							found[r] = true
							findings = append(findings, report.Finding{Kind: report.DataRace, Variable: o.decl.Name, Location: r.victim, Other: &r.intruder})
						}
					}
				}
			}
		}
	}
	return findings
}

func (a *analysis) conflict(p, q *party) bool {
	return (p.written || q.written) && (p.thread != q.thread || p.thread.many) && !bothAtomic(p, q) && !a.excludes(p.part, q.part)
}

// bothAtomic reports whether their types keep two accesses from racing.
func bothAtomic(p, q *party) bool {
	handler := func(t *thread) bool { return t.decl != nil && t.decl.Start == lang.AsInterrupt }
	return p.atomic && q.atomic || p.signalAtomic && q.signalAtomic && (handler(p.thread) || handler(q.thread))
}
