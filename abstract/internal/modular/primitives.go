package modular

import (
	"fmt"

	"github.com/soundcheck/soundcheck/abstract/internal/interval"
	"github.com/soundcheck/soundcheck/abstract/internal/meetings"
	"github.com/soundcheck/soundcheck/abstract/internal/value"
	"github.com/soundcheck/soundcheck/lang"
)

const (
	maxAtomicDepth = 16
	// An operand with at most this many values gets a partition for each.
	maxSplit = 16
)

// primitive is transfer for the instructions that concern the scheduler.
func (in *interpreter) primitive(s *state, instr *lang.Instr) states {
	after, at := s.part.schedule, point{}
	if instr.Action != lang.Owns {
		s.endStep()
	}
	switch instr.Action {
	case lang.Lock, lang.TryLock:
		return in.lock(s, instr)
	case lang.Unlock:
		return in.unlock(s, instr)
	case lang.IsLocked, lang.Owns:
		return in.query(s, instr)
	case lang.SetPriority:
		return in.setPriority(s, instr.Args[0], instr.Pos)
	case lang.Spawn:
		return in.spawn(s, instr)
	case lang.Join, lang.Detach:
		return in.await(s, instr)
	case lang.Priority, lang.Blocked, lang.Reprioritize, lang.Requeue, lang.Suspend, lang.Resume, lang.Kill:
		return in.control(s, instr)
	case lang.Probe:
		return in.probe(s, instr)
	case lang.Wait, lang.Wake:
		return in.onChannel(s, instr)
	case lang.Activate:
		at = point{action: meetings.Launch, targets: in.request(instr.Thread)}
		s.set(instr.Dst, value.Number(boolean))
	case lang.Finish:
		in.finish(s, instr)
		return nil
	case lang.Mask, lang.Unmask:
		after, at = in.mask(after, instr)
	case lang.Yield:
		at = point{action: meetings.Sleep, inPaper: true}
	case lang.AtomicBegin:
		if instr.From != nil {
			in.noteAccess(s, in.resolve(s, instr.From, instr.Shape.Size, false, instr.Pos), instr.Shape.Size, instr, !instr.Lenient)
		}
		if after.atomic++; after.atomic > maxAtomicDepth {
			giveUp(instr.Pos, fmt.Sprintf("atomic sections may be nested more than %d deep", maxAtomicDepth))
		}
	case lang.AtomicEnd:
		if after.atomic--; after.atomic < 0 {
			in.alarm(lang.ServiceMisuse, instr.Pos)
			return nil
		}
	default:
		giveUp(instr.Pos, "this analyzer does not know the instruction "+instr.Action.String())
	}
	if !in.releasePoint(s, after, at) {
		return nil
	}
	return states{s}
}

// request lists the threads that an Activate of decl may start.
func (in *interpreter) request(decl *lang.Thread) (targets []*thread) {
	for _, t := range in.threads {
		if t.decl == decl && decl.Start == lang.OnRequest {
			if targets = append(targets, t); in.recording {
				in.raise(&t.requested)
			}
		}
	}
	return targets
}

// mask does Mask and Unmask.
func (in *interpreter) mask(after schedule, instr *lang.Instr) (schedule, point) {
	at, bits := point{action: meetings.Unmask}, uint64(0)
	for _, t := range in.threads {
		if t.decl != nil && t.decl.Start == lang.AsInterrupt && (instr.Thread == nil || instr.Thread == t.decl) {
			at.targets, bits = append(at.targets, t), bits|1<<(t.id%64)
		}
	}
	if after.masked &^= bits; instr.Action == lang.Mask {
		// A mask within an atomic section is a model's: it stops an alarm for good.
		if at.action = meetings.Mask; in.Rules == Paired && after.atomic == 0 && !after.alone {
			after.masked |= bits
		}
	}
	return after, at
}

// inOneAtomic reports whether s is in exactly one atomic section, as instr needs.
func (in *interpreter) inOneAtomic(s *state, instr *lang.Instr) bool {
	if s.part.atomic != 1 {
		in.alarm(lang.ServiceMisuse, instr.Pos)
	}
	return s.part.atomic == 1
}

func (in *interpreter) finish(s *state, instr *lang.Instr) {
	if s.part.atomic != 1 && (len(s.part.held) > 0 || s.part.vague) {
		in.alarm(lang.LockMisuse, instr.Pos)
	}
	if again := in.eval(s, instr.Args[0]); !again.Empty() && in.inOneAtomic(s, instr) {
		action := meetings.EndAndRestart
		if again.IsZero() {
			action = meetings.End
		}
		in.end(s, zero, action, instr)
	}
}

// onChannel does Wait and Wake. Any wait is taken to be able to end.
func (in *interpreter) onChannel(s *state, instr *lang.Instr) states {
	sites, awaited := in.resolve(s, instr.Place, 1, false, instr.Pos), false
	if len(sites) == 0 {
		return nil
	}
	for _, at := range sites {
		if awaited = awaited || at.object.awaited; in.recording && instr.Action == lang.Wait {
			in.raise(&at.object.awaited)
		}
	}
	if s.set(instr.Dst, value.Number(boolean)); instr.Action == lang.Wake {
		if s.part.alone || !awaited {
			s.set(instr.Dst, zero)
		}
		return states{s}
	}
	if !in.inOneAtomic(s, instr) {
		return nil
	}
	outside, at, patience := s.part.schedule, point{action: meetings.Sleep}, lang.Patience(instr.Args[0].Value)
	if outside.atomic = 0; patience != lang.Timed {
		at.wait = &waitSite{at: location(instr.Pos)}
		in.round.stranded = in.round.stranded || in.recording
	}
	if patience == lang.Forever {
		s.set(instr.Dst, present)
	}
	if !in.releasePoint(s, outside, at) {
		return nil
	}
	inside := s.part.schedule
	if inside.atomic = 1; !in.releasePoint(s, inside, point{}) {
		return nil
	}
	return states{s}
}

func (in *interpreter) priority(s *state, e *lang.Expr, pos lang.Pos) interval.Interval {
	return in.require(in.numbers(s, e), allPriorities, lang.ServiceMisuse, pos).Hull()
}

// fork adds to all a copy of s that has passed a release point.
func (in *interpreter) fork(all *states, s *state, after schedule, at point) {
	if s = s.clone(); in.releasePoint(s, after, at) {
		all.adopt(states{s}, in.joining)
	}
}

func (in *interpreter) setPriority(s *state, e *lang.Expr, pos lang.Pos) (all states) {
	priorities, after := in.priority(s, e, pos), s.part.schedule
	lo, hi := priorities.Small()
	switch {
	case priorities.Empty():
	case in.thread.isInit():
		return states{s}
	case hi-lo >= maxSplit:
		after.base = allPriorities
		in.fork(&all, s, after, point{inPaper: true})
	default:
		for p := lo; p <= hi; p++ {
			after.base = in.snap(interval.Of(p))
			in.fork(&all, s, after, point{inPaper: true})
		}
	}
	return all
}
