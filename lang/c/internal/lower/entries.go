package lower

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// A thread is declared by an array of three ints, {start, priority, instances},
// and a function. Their names are these prefixes and the thread's name.
const (
	threadPrefix = "__sc_thread_"
	bodyPrefix   = "__sc_body_"
)

// initName is the function of a model that runs first, in place of main.
const initName = "__sc_init"

// entries finds the threads and main, and settles the default scheduler.
func (l *linker) entries() {
	l.declareThreads(l.order)
	scheduler := lang.Realtime
	main, init := l.symbols[symbol{name: "main"}], l.symbols[symbol{name: initName}]
	declared := len(l.prog.Threads) > 0
	switch l.system = l.findSystem(declared); {
	case init != nil:
		l.prog.Init = l.entryPoint(init, false)
		l.prog.Init.Name = "startup"
	case main == nil || main.body == nil:
		if !declared {
			refuse(lang.Pos{File: l.units[0].Name}, "nothing to run: the program has no main and no thread")
		}
	case l.system == lang.ARINC653: // main is the initialization mode
		scheduler, l.prog.Init = lang.FIFO, l.entryPoint(main, false)
	case declared && l.system == lang.POSIX:
		refuse(l.prog.Threads[0].Pos, "%s is declared with <rt.h>, but the system is posix", l.prog.Threads[0].Name)
	case l.system != lang.POSIX:
		l.prog.Init = l.entryPoint(main, false)
	default:
		scheduler = lang.Interleave
		l.prog.Threads = []*lang.Thread{{
			Name: "main", Pos: parse.PosOf(main.decl), Func: l.entryPoint(main, true), Instances: 1, MayEndOwning: true,
		}}
	}
	l.prog.Semantics.Scheduler = cmp.Or(l.prog.Semantics.Scheduler, l.Scheduler, scheduler)
}

// mentions reports whether a unit of the user's declares name.
func (l *linker) mentions(name string) bool {
	return slices.ContainsFunc(l.units, func(u *parse.Unit) bool { return len(u.AST.Scope.Nodes[name]) > 0 })
}

// uses reports whether a unit of the user's names a function in an expression.
func (l *linker) uses(name string) bool {
	return slices.ContainsFunc(l.units, func(u *parse.Unit) bool { return u.Declared.Uses(name) })
}

// usesModel reports whether the user calls the library's function name.
func (l *linker) usesModel(name string) bool {
	def := l.symbols[symbol{name: name}]
	return l.uses(name) && (def == nil || def.unit.Model)
}

// rtServices are what the macros of <rt.h> expand to.
var rtServices = strings.Fields(`__sc_rt_lock __sc_rt_unlock __sc_rt_islocked __sc_yield __sc_setpriority __sc_mask_all __sc_unmask_all
	__sc_atomic_begin __sc_atomic_end __sc_nondet __sc_assume __sc_observe __sc_instance`)

// findSystem gives the one that the user has named, or else the one whose services are called.
// A program may observe and choose with <rt.h> under any system, and plain C is POSIX.
func (l *linker) findSystem(declaresThreads bool) lang.System {
	called := map[lang.System]bool{}
	for _, unit := range l.units {
		for name := range unit.Declared.Used() {
			if system := l.SystemOf(name); system != "" && l.usesModel(name) && l.symbols[symbol{unit, name}] == nil {
				called[system] = true
			}
		}
	}
	switch {
	case l.prog.Semantics.System != "":
		return l.prog.Semantics.System
	case called[lang.ARINC653] && (!called[lang.POSIX] || l.uses("SET_PARTITION_MODE")):
		return lang.ARINC653
	case declaresThreads || !called[lang.POSIX] && slices.ContainsFunc(rtServices, l.uses):
		return lang.RT
	}
	return lang.POSIX
}

func (l *linker) declareThreads(defs []*definition) {
	instances := 0
	for _, def := range defs {
		name, ok := strings.CutPrefix(def.decl.Name(), threadPrefix)
		if !ok {
			continue
		}
		added := l.declareThread(name, def)
		if instances += added.Instances; instances > lang.MaxDeclaredThreads {
			refuse(added.Pos, "too many threads: the limit is %d", lang.MaxDeclaredThreads)
		}
	}
}

// entryPoint makes a copy of def that needs no arguments. If halts is set, its
// return ends the execution.
func (l *linker) entryPoint(def *definition, halts bool) *lang.Func {
	return l.newFunc(def, func(b *builder) { b.entry(def, halts) })
}

func (l *linker) declareThread(name string, def *definition) *lang.Thread {
	pos := parse.PosOf(def.decl)
	body := l.lookup(def.unit, bodyPrefix+name)
	if body == nil || body.body == nil {
		refuse(pos, "thread %s has no body", name)
	}
	if l.thread(name) != nil {
		refuse(pos, "thread %s is declared twice", name)
	}
	numbers := &lang.Object{Name: name, Pos: pos, Shape: l.shape(def.decl.Type(), pos)}
	l.initialize(numbers, def.unit, def.decl.Type(), def.init)
	bytes := append(numbers.Init, make([]byte, 12)...)
	number := func(i int) int { return int(int32(binary.LittleEndian.Uint32(bytes[4*i:]))) }
	thread := &lang.Thread{
		Name: name, Pos: pos, Func: l.function(body),
		Start: lang.Start(number(0)), Priority: number(1), Instances: number(2),
	}
	if thread.Priority < 0 || thread.Priority > lang.MaxPriority {
		refuse(pos, "the priority of %s is %d, but must be from 0 to %d", name, thread.Priority, lang.MaxPriority)
	}
	if thread.Instances < 1 {
		refuse(pos, "%s has %d instances, but needs at least 1", name, thread.Instances)
	}
	l.prog.Threads = append(l.prog.Threads, thread)
	return thread
}

func (l *linker) thread(name string) *lang.Thread {
	for _, thread := range l.prog.Threads {
		if thread.Name == name {
			return thread
		}
	}
	return nil
}
