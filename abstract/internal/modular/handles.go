package modular

import (
	"slices"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/meetings"
	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
)

var present = value.Number(interval.Of(1))

// counted is the schedule of s after one more spawn or join. To keep those apart
// unrolls the loops that make them, and gives each thread a name of its own.
func (in *interpreter) counted(s *state) schedule {
	after := s.part.schedule
	if in.Rules == Paired && in.thread.creator == nil && in.thread.once() {
		after.epoch = min(after.epoch+1, maxEpoch)
	}
	return after
}

func (in *interpreter) spawn(s *state, instr *lang.Instr) (all states) {
	callee, argument := in.eval(s, instr.Args[0]), in.eval(s, instr.Args[1])
	priority := in.priority(s, instr.Args[2], instr.Pos)
	detached := in.integers(s, instr.Args[3]) != interval.Of(0)
	if argument.Empty() || priority.Empty() {
		return nil
	}
	// What Init spawns cannot run before its end, and Paired starts it only then.
	after, deferred := in.counted(s), in.Rules == Paired && in.thread.isInit()
	after.alone = deferred
	for _, fn := range in.callees(callee, instr.Args[1:2], lang.Void, instr.Pos) {
		t := in.child(spawnKey{instr, fn, after.epoch, min(after.epoch, 1) * after.owner})
		if in.recording {
			if _, again := s.memory.Get(t.spawnedCell); again || t.creator != in.thread || !in.thread.once() {
				in.raise(&t.many)
			}
			if detached {
				in.raise(&t.detached)
			}
			in.escape(argument)
			in.grow(&t.argument, argument)
			if !priority.Within(t.priority) {
				t.priority = t.priority.Join(priority)
				in.reshape()
			}
			if !deferred {
				in.record(source{thread: t, kind: start}, in.discipline.bequest(in, s))
			}
		}
		spawner := s.clone()
		spawner.memory = s.memory.set(t.spawnedCell, present)
		spawner.set(instr.Dst, value.Pointing(value.Thread, t.id, 0))
		in.fork(&all, spawner, after, point{action: meetings.Launch, targets: []*thread{t}})
	}
	return all
}

func (in *interpreter) child(key spawnKey) *thread {
	t := in.spawned[key]
	if t == nil {
		t = in.addThread(&thread{name: key.fn.Name, fn: key.fn, creator: in.thread, instance: interval.Of(0)})
		t.spawnedCell, t.joinCell, in.cells = in.cells, in.cells+1, in.cells+2
		in.spawned[key] = t
		in.reshape()
	}
	return t
}

// claimHandles accounts for a join or detach of handles, and returns the threads
// meant. A handle is known to be fresh if its thread is spawned once and claimed
// once. Handles are reused, so one stale handle puts them all in doubt.
func (in *interpreter) claimHandles(s *state, handles value.Value, pos lang.Pos) []*thread {
	var meant []*thread
	fresh := handles.Numbers.Empty() && in.thread.once()
	for _, target := range handles.Targets {
		if target.Kind != value.Thread || in.threads[target.ID].creator == nil {
			fresh = false
			continue
		}
		t := in.threads[target.ID]
		if t.joiner == nil && in.recording {
			t.joiner, in.changed = in.thread, true
		}
		_, again := s.memory.Get(t.joinCell)
		fresh = fresh && !again && !t.many && !t.detached && t.joiner == in.thread
		s.memory, meant = s.memory.set(t.joinCell, present), append(meant, t)
	}
	if !fresh && in.recording {
		in.raise(&in.looseJoins)
	}
	if !in.looseJoins {
		return meant
	}
	in.alarm(lang.ServiceMisuse, pos)
	meant = nil
	for _, t := range in.threads {
		if !t.restarts() {
			meant = append(meant, t)
		}
	}
	return meant
}

func (in *interpreter) await(s *state, instr *lang.Instr) []*state {
	handles := in.eval(s, instr.Args[0])
	if handles.Empty() {
		return nil
	}
	meant := in.claimHandles(s, handles, instr.Pos)
	if instr.Action == lang.Detach {
		return []*state{s}
	}
	at := point{action: meetings.Join, wait: &waitSite{at: location(instr.Pos), joins: meant}}
	if len(meant) == 1 && !in.looseJoins {
		at.targets = meant
	}
	var result value.Value
	for _, t := range meant {
		result = result.Join(t.result)
	}
	// A wait that never ends lets others see the last writes all the same.
	if !in.releasePoint(s, in.counted(s), at) || result.Empty() {
		return nil
	}
	s.set(instr.Dst, in.convert(result, in.fn().Regs[instr.Dst].Type))
	return states{s}
}

// probe takes a handle to be valid if no thread can have claimed it yet.
func (in *interpreter) probe(s *state, instr *lang.Instr) states {
	handles := in.eval(s, instr.Args[0])
	if handles.Empty() {
		return nil
	}
	if isSelf(in.fn().Func, instr.Args[0]) {
		s.set(instr.Dst, present)
		return states{s}
	}
	valid, ended := handles.Numbers.Empty(), false
	for _, target := range handles.Targets {
		if target.Kind != value.Thread {
			valid = false
			continue
		}
		t := in.threads[target.ID]
		if ended = ended || t.ends; t.creator == nil {
			valid = valid && (t == in.thread || !t.restarts() && !t.isInit() && !in.looseJoins)
			continue
		}
		_, claimed := s.memory.Get(t.joinCell)
		valid = valid && !claimed && !t.detached && !in.looseJoins && (t.joiner == nil || t.joiner == in.thread)
	}
	if s.set(instr.Dst, present); !valid || ended {
		s.set(instr.Dst, value.Number(boolean))
	}
	if !valid {
		in.alarm(lang.ServiceMisuse, instr.Pos)
	}
	return states{s}
}

// isSelf reports whether e is a copy of the result of a Self, by registers that are set once.
func isSelf(f *lang.Func, e *lang.Expr) bool {
	for e.Op == lang.Convert && e.Type.Size() == e.X.Type.Size() {
		e = e.X
	}
	var sets []*lang.Instr
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			if e.Op == lang.Read && int(e.Reg) >= f.Params && b.Instrs[i].Dst == e.Reg {
				sets = append(sets, &b.Instrs[i])
			}
		}
	}
	return len(sets) == 1 && (sets[0].Action == lang.Self || sets[0].Action == lang.Assign && isSelf(f, sets[0].Args[0]))
}

// controlled lists the threads that handles may name. The handle of a spawned
// thread that has ended may name any other by now.
func (in *interpreter) controlled(handles value.Value) (meant []*thread) {
	for _, t := range in.threads {
		names := func(target value.Target) bool {
			return target.Kind == value.Thread && (target.ID == t.id || t.creator != nil && in.threads[target.ID].creator != nil)
		}
		if !handles.Numbers.Hull().Within(interval.Of(0)) || slices.ContainsFunc(handles.Targets, names) {
			meant = append(meant, t)
		}
	}
	return meant
}

// control is transfer for the instructions that act on a thread by its handle.
func (in *interpreter) control(s *state, instr *lang.Instr) states {
	handles := in.eval(s, instr.Args[0])
	if handles.Empty() {
		return nil
	}
	own := !in.thread.many && handles.Equal(value.Pointing(value.Thread, in.thread.id, 0))
	switch instr.Action {
	case lang.Priority:
		if s.set(instr.Dst, value.Number(allPriorities)); own && !in.thread.unsteady && !instr.Lenient {
			s.set(instr.Dst, value.Number(s.part.base))
		}
		return states{s}
	case lang.Blocked:
		s.set(instr.Dst, value.Number(boolean))
		return states{s}
	case lang.Reprioritize:
		if own {
			return in.setPriority(s, instr.Args[1], instr.Pos)
		}
		if in.priority(s, instr.Args[1], instr.Pos).Empty() {
			return nil
		}
	case lang.Requeue:
		if in.recording && !own {
			in.raise(&in.requeues)
		}
		return states{s}
	case lang.Resume: // a thread that was suspended is unsteady already
		return states{s}
	}
	for _, t := range in.controlled(handles) {
		if in.recording && !own {
			if in.raise(&t.unsteady); instr.Action == lang.Kill {
				in.raise(&t.ends)
				in.raise(&in.abandons)
				in.grow(&t.result, zero)
			}
			in.round.stranded = in.round.stranded || instr.Action != lang.Reprioritize
		}
	}
	return states{s}
}
