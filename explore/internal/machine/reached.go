package machine

import (
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// WatchLines has the machine keep track of the code that its moves come to.
func (m *Machine) WatchLines() {
	m.resumes, m.aheadAt = map[int32][]int32{}, make([]int32, len(m.code))
	for i := range m.code {
		m.code[i].unseen = true
	}
}

// arrive notes the unseen op at pc. A move runs private work ahead even if its
// thread has lost the processor, perhaps for good. That work counts only once the
// thread is known to go on from where the move stops.
func (m *Machine) arrive(pc int32) {
	if !m.displaced || m.joined() {
		m.code[pc].unseen = false
	} else if at := int(m.aheadAt[pc]); at >= len(m.ahead) || m.ahead[at] != pc {
		m.aheadAt[pc], m.ahead = int32(len(m.ahead)), append(m.ahead, pc)
	}
}

// rest ends a move that ran ahead.
func (m *Machine) rest() {
	for _, pc := range m.ahead {
		if m.t == nobody || !m.code[m.pc].unseen {
			m.code[pc].unseen = false
		} else if !slices.Contains(m.resumes[pc], m.pc) {
			m.resumes[pc] = append(m.resumes[pc], m.pc)
		}
	}
}

// Coverage is what a machine knows of the code that is reached.
type Coverage struct {
	Seen []int32 `json:"seen"`
	// Ahead has pairs of an op and a later one: the first is reached if the second is seen.
	Ahead [][2]int32 `json:"ahead"`
}

// Coverage returns what the moves since WatchLines have shown.
func (m *Machine) Coverage() (c Coverage) {
	for pc := range int32(len(m.code)) {
		if !m.code[pc].unseen {
			c.Seen = append(c.Seen, pc)
			continue
		}
		for _, stop := range m.resumes[pc] {
			c.Ahead = append(c.Ahead, [2]int32{pc, stop})
		}
	}
	return c
}

// Cover adds what another machine for the program has seen.
func (m *Machine) Cover(c Coverage) {
	for _, pc := range c.Seen {
		m.code[pc].unseen = false
	}
	for _, pair := range c.Ahead {
		if !slices.Contains(m.resumes[pair[0]], pair[1]) {
			m.resumes[pair[0]] = append(m.resumes[pair[0]], pair[1])
		}
	}
}

func (m *Machine) seen(pc int32) bool {
	return !m.code[pc].unseen || slices.ContainsFunc(m.resumes[pc], func(stop int32) bool { return !m.code[stop].unseen })
}

// Unreached lists in order the lines of the user's code that no move has come to
// since WatchLines. An unused function is listed by its first line.
func (m *Machine) Unreached() []report.Location {
	reached, code := map[report.Location]bool{}, []report.Location{}
	for i := range m.code {
		switch o := &m.code[i]; {
		case o.in == nil:
		case m.seen(int32(i)):
			reached[location(&o.in.Pos)] = true
		case written(o):
			code = append(code, location(&o.in.Pos))
		}
	}
	for _, f := range m.prog.Funcs {
		for i := range f.Dead {
			code = append(code, location(&f.Dead[i]))
		}
	}
	for i := range m.prog.Unused {
		code = append(code, location(&m.prog.Unused[i]))
	}
	code = slices.DeleteFunc(code, func(at report.Location) bool { return reached[at] || at.Line == 0 || lang.Pos{File: at.File}.BuiltIn() })
	slices.SortFunc(code, report.Location.Compare)
	return slices.Compact(code)
}

// written tells the user's code from the ends of scopes and functions.
func written(o *op) bool {
	if o.in.Leaves() {
		return len(o.in.Args) > 0 && o.action == lang.Return && o.fn.Name != "main" || o.action == lang.Halt
	}
	return o.action != lang.Release && o.action != lang.AtomicEnd
}
