package build

import (
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
)

// partition is an ARINC 653 program. Its processes are planned before any code
// is written, because that code names them.
type partition struct {
	*builder
	processes []apexProcess
	// creations are the calls of main, each left out unless its name is used.
	creations []declaration
	running   *apexProcess // whose body is being written; nil in any other function
	endless   bool
	// restarts says that a process may start another, and so run any number of times.
	restarts bool
}

type apexProcess struct {
	name, id string
	priority int
	periodic bool
}

const apexForever = "INFINITE_TIME_VALUE"

func writeARINC(b *builder) {
	p := planPartition(b)
	p.enableServices()
	b.swarm([]feature{
		{35, b.enableArithmetic},
		{45, b.enableBranches},
		{12, b.enableLoops},
		{15, b.enableInputs},
		{20, b.enableChecks},
		{12, b.enableExits},
		{12, b.enableArrays},
		{8, b.enableStructs},
		{12, func() { b.enableCalls(1, 2) }},
		{15, func() { b.enableIdioms(1) }},
	})
	if b.chance(10) {
		p.enableErrorHandler()
	}
	for i := range p.processes {
		p.defineProcess(&p.processes[i])
	}
	p.running = nil
	p.defineMain(b.below(2), scope{noSleep: true, noLock: true}, p.initialize)
}

func planPartition(b *builder) *partition {
	b.includes = []string{"apex.h", "rt.h"}
	b.richness = pick(b, []int{50, 100, 100, 130})
	b.semantics.Scheduler = lang.FIFO
	if b.chance(25) {
		b.semantics.Grain = lang.Statement
	}
	p := &partition{builder: b, endless: b.chance(20), restarts: b.chance(20)}
	b.mayRepeat = p.endless || p.restarts
	priorities := []int{2, 3, 4, 1}
	for i := range pick(b, []int{2, 2, 3}) {
		process := apexProcess{fmt.Sprint("p", i), fmt.Sprint("id", i), take(b, &priorities), b.chance(20)}
		if i > 0 && b.chance(25) {
			process.priority = pick(b, p.processes).priority
		}
		b.global(process.id, "PROCESS_ID_TYPE "+process.id+";")
		p.processes = append(p.processes, process)
	}
	return p
}

// own declares a local variable that all the services of a function share.
func (p *partition) own(typ, name string) string {
	if !slices.ContainsFunc(p.fn.locals, func(d declaration) bool { return d.names[0] == name }) {
		p.fn.locals = append(p.fn.locals, declaration{[]string{name}, "    " + typ + " " + name + " = 0;"})
	}
	return name
}

// request calls a service, which leaves its return code in rc.
func (p *partition) request(name string, args ...string) {
	p.call(name, append(args, "&"+p.own("RETURN_CODE_TYPE", "rc"))...)
}

// service is a request whose return code is sometimes observed.
func (p *partition) service(name string, args ...string) {
	if p.request(name, args...); p.chance(15) {
		p.call("observe", "rc")
	}
}

// object declares an identifier, which main creates from the arguments given.
func (p *partition) object(kind, name string, args ...string) string {
	p.global(name, kind+"_ID_TYPE "+name+";")
	call := fmt.Sprintf("CREATE_%s(%s, &%s, &rc);", kind, strings.Join(append([]string{`"` + name + `"`}, args...), ", "), name)
	p.creations = append(p.creations, declaration{[]string{name}, call})
	return name
}

func (p *partition) defineProcess(process *apexProcess) {
	p.running = process
	fn := &function{budget: p.between(2, 8-len(p.processes))}
	start := scope{repeats: p.restarts, exits: []string{"return"}}
	p.entries = append(p.entries, p.define("void "+process.name+"(void)", fn, start, func() {
		// Unless it sleeps first, the highest process sees only initial values.
		if !process.periodic && p.chance(35) {
			p.request("TIMED_WAIT", "10")
		}
		if p.endless && p.chance(60) {
			p.braces("for (;;)", func() {
				p.scope.repeats = true
				p.rest()
				p.sleep()
			})
			return
		}
		if p.rest(); !fn.observes && p.chance(65) {
			p.observation()
		}
	}))
}

func (p *partition) initialize() {
	users := slices.Concat(needed(p.globals, strings.Join(p.entries, "\n")), p.entries)
	for _, call := range needed(p.creations, strings.Join(users, "\n")) {
		p.line(call)
	}
	for _, process := range p.processes {
		period := apexForever
		if process.periodic {
			period = "100"
		}
		attributes := fmt.Sprintf(`&(PROCESS_ATTRIBUTE_TYPE){.NAME = "%[1]s", .ENTRY_POINT = %[1]s, .BASE_PRIORITY = %d, .PERIOD = %s}`,
			process.name, process.priority, period)
		p.request("CREATE_PROCESS", attributes, "&"+process.id)
	}
	for waiting := slices.Clone(p.processes); len(waiting) > 0; {
		switch process := take(p.builder, &waiting); {
		case p.restarts && len(waiting) == 0 && p.chance(50):
		case p.chance(15):
			p.request("DELAYED_START", process.id, "10")
		default:
			p.request("START", process.id)
		}
	}
	if p.fn.budget > 0 {
		p.set("x", p.constant())
	}
	p.request("SET_PARTITION_MODE", "NORMAL")
}

// enableErrorHandler comes last, since the handler may use every other feature.
func (p *partition) enableErrorHandler() {
	start := scope{repeats: p.mayRepeat, noSleep: true, noLock: true}
	p.global("handler", p.define("void handler(void)", &function{budget: p.between(1, 2)}, start, p.rest))
	p.global("note", `char note[] = "note";`)
	p.creations = append(p.creations, declaration{[]string{"note"}, "CREATE_ERROR_HANDLER(handler, 4096, &rc);"})
	p.statements.add(12, always, func() { p.service("RAISE_APPLICATION_ERROR", "APPLICATION_ERROR", "note", "4") })
}
