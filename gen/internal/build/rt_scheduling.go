package build

import (
	"fmt"
	"slices"
)

// enableScheduling chooses among the primitives of <rt.h>.
func (s *system) enableScheduling() { s.synchronizing(s.enablePrimitives) }

func (s *system) enablePrimitives() {
	// Under real-time scheduling, little interleaves without yields. So even the
	// plainest programs have them most of the time.
	if s.chance(80) {
		s.enableYield()
	}
	if s.chance(60) {
		s.enableMutexes()
	}
	if len(s.interrupts) > 0 && s.chance(65) {
		s.enableMasks()
	}
	s.swarm([]feature{
		{22, s.enableSetPriority},
		{14, s.enableAtomic},
		{10, s.enableWaiting},
	})
}

func (s *system) canSleep() bool { return !s.scope.noSleep }

func (s *system) yield() {
	s.note(effects{sleeps: true})
	s.call("yield")
}

func (s *system) enableYield() {
	s.sleepy = true
	s.statements.add(s.between(6, 16), s.canSleep, s.yield)
}

// enableWaiting polls a variable that another thread may set.
func (s *system) enableWaiting() {
	s.statements.add(6, s.canSleep, func() {
		s.braces("while ("+s.compared(s.place(), s.oneOf(" == ", " != "))+")", s.yield)
	})
}

// nearPriority is at, above or below the priority of some thread.
func (s *system) nearPriority() int {
	user := pick(s.builder, slices.Concat(s.threads, s.interrupts))
	return max(0, user.priority+pick(s.builder, []int{0, 0, 1, 1, -1, 3}))
}

func (s *system) enableSetPriority() {
	s.statements.add(10, s.canSleep, func() {
		s.note(effects{sleeps: true})
		priority := fmt.Sprint(s.nearPriority())
		if s.chance(15) {
			priority = s.oneOf(s.place()+" & 3", fmt.Sprintf("%s ? %s : %d", s.comparison(), priority, s.nearPriority()))
		}
		s.call("setpriority", priority)
	})
}

func (s *system) enableAtomic() {
	s.statements.add(10, s.canNest, func() {
		s.call("atomic_begin")
		s.enclosed(func() {
			s.scope.noSleep, s.scope.noLock = true, true
			s.body()
		})
		s.call("atomic_end")
	})
}

func (s *system) enableMasks() {
	operations := func() (mask, unmask string) {
		if s.chance(35) {
			return "mask_all();", "unmask_all();"
		}
		name := pick(s.builder, s.interrupts).name
		return "mask(" + name + ");", "unmask(" + name + ");"
	}
	s.statements.add(14, s.canNest, func() {
		mask, unmask := operations()
		s.line(mask)
		s.body()
		s.line(unmask)
	})
	// Masks are global, so one thread can undo what another relies on.
	s.statements.add(3, always, func() { s.line(s.oneOf(operations())) })
}

func (s *system) enableMutexes() {
	l := locking{builder: s.builder, lockAPI: lockAPI{
		lock:   func(m string) { s.call("lock", m) },
		unlock: func(m string) { s.call("unlock", m) },
	}}
	array := s.chance(18)
	if array {
		s.declareMutex("m", "m[2]")
		l.mutexes = []string{"m[0]", "m[1]"}
	} else {
		for i := range pick(s.builder, []int{1, 1, 2, 2, 2, 3}) {
			name := fmt.Sprint("m", i)
			s.declareMutex(name, name)
			l.mutexes = append(l.mutexes, name)
		}
	}
	l.enable()
	s.locks = l
	if array {
		l.enableIndexed("m")
	}
	if s.chance(30) {
		isLocked := func() string { return "islocked(" + pick(s.builder, l.mutexes) + ")" }
		s.statements.add(10, s.canNest, func() { s.branch(s.oneOf("!", "!", "") + isLocked()) })
		s.values.add(2, always, isLocked)
	}
}

func (s *system) declareMutex(name, declarator string) {
	switch s.below(10) {
	case 0, 1, 2:
		s.global(name, "MUTEX("+declarator+");")
	case 3, 4:
		s.global(name, "INHERIT_MUTEX("+declarator+");")
	default:
		s.global(name, fmt.Sprintf("CEILING_MUTEX(%s, %d);", declarator, s.nearPriority()))
	}
}
