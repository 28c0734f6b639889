package osek

import (
	"math"
	"slices"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/oil"
)

const (
	// maxObjects, of one kind, lets an identifier be a byte.
	maxObjects = 250
	// maxExpiries counts the expiry points and actions of all schedule tables,
	// each of which becomes code.
	maxExpiries       = 5000
	defaultMode       = "OSDEFAULTAPPMODE"
	schedulerResource = "RES_SCHEDULER"
)

// modelled lists the kinds of object that have a model.
var modelled = []string{"OS", "APPMODE", "RESOURCE", "EVENT", "TASK", "ISR", "COUNTER", "ALARM", "SCHEDULETABLE"}

var hookNames = []string{"STARTUPHOOK", "SHUTDOWNHOOK", "ERRORHOOK", "PRETASKHOOK", "POSTTASKHOOK"}

// read takes the kinds in an order in which each refers only to those before it.
func (r *reader) read(cpu *oil.Node) {
	r.checkSpelling(cpu, attributes["CPU"])
	os := &oil.Node{}
	if parts := cpu.All("OS"); len(parts) > 1 {
		r.fail(parts[1].Pos, "there can be only one OS: the first is at %s", parts[0].Pos)
	} else if len(parts) == 1 {
		os = parts[0]
	}
	r.readOS(os)
	r.checkKinds(cpu)
	r.readModes(cpu.All("APPMODE"))
	r.readResources(cpu.All("RESOURCE"), r.choice(r.one(os, "USERESSCHEDULER"), "TRUE", "FALSE") == "TRUE")
	for _, kind := range []struct {
		name string
		read func(*oil.Node)
	}{
		{"EVENT", r.readEvent}, {"TASK", r.readTask}, {"ISR", r.readISR},
		{"COUNTER", r.readCounter}, {"ALARM", r.readAlarm}, {"SCHEDULETABLE", r.readTable},
	} {
		for _, n := range cpu.All(kind.name) {
			if r.err == nil {
				kind.read(n)
			}
		}
	}
	threads := len(r.isrs) + len(r.alarms) + len(r.tables)
	for _, t := range r.tasks {
		threads += t.activations
	}
	if limit := lang.MaxThreads - 2; threads > limit { // startup, and a platform's interrupt
		r.fail(cpu.Pos, "there are %d task activations, ISRs, alarms and schedule tables: the limit is %d", threads, limit)
	}
	if r.err == nil {
		r.assignMasks()
	}
}

func (r *reader) readOS(os *oil.Node) {
	r.extended = r.choice(r.one(os, "STATUS"), "EXTENDED", "STANDARD") == "EXTENDED"
	for _, hook := range hookNames {
		r.hooks[hook] = r.flag(r.one(os, hook))
	}
	if r.number(r.one(os, "NUMBER_OF_CORES"), 1, 1, math.MaxUint32) > 1 || len(os.All("CPU_DATA")) > 1 {
		r.fail(os.Pos, "more than one core is not supported")
	}
}

// checkKinds refuses the objects that would start or order tasks unseen, and
// notes the others that have no model.
func (r *reader) checkKinds(cpu *oil.Node) {
	for _, n := range cpu.Children {
		switch {
		case slices.Contains([]string{"MESSAGE", "IOC", "SPINLOCK"}, n.Name):
			r.fail(n.Pos, "%s objects are not supported", n.Name)
		case len(r.assumptions) > maxObjects:
			r.fail(n.Pos, "there are too many kinds of object: the limit is %d", maxObjects)
		case !slices.Contains(modelled, n.Name):
			r.assume("the OIL file's %.40s objects have no effect", n.Name)
		}
	}
}

// bounded keeps just enough objects for declare to refuse too many.
func bounded(nodes []*oil.Node) []*oil.Node { return nodes[:min(len(nodes), maxObjects+1)] }

func (r *reader) readModes(nodes []*oil.Node) {
	for id, n := range bounded(nodes) {
		r.modes = append(r.modes, r.declare(n, id))
		if r.flag(r.one(n, "DEFAULT")) {
			r.firstMode = id
		}
	}
	if len(nodes) == 0 {
		r.modes = []object{r.declare(&oil.Node{Name: "APPMODE", Value: defaultMode, Pos: r.pos}, 0)}
	}
	if found := r.names[defaultMode]; found.kind == "APPMODE" {
		r.firstMode = found.id
	}
}

func (r *reader) readResources(nodes []*oil.Node, scheduler bool) {
	if scheduler && !slices.ContainsFunc(nodes, func(n *oil.Node) bool { return n.Value == schedulerResource }) {
		nodes = append(nodes, &oil.Node{Name: "RESOURCE", Value: schedulerResource, Pos: r.pos})
	}
	nodes = bounded(nodes)
	for id, n := range nodes {
		r.resources = append(r.resources, &resource{object: r.declare(n, id)})
	}
	for id, n := range nodes {
		property := r.one(n, "RESOURCEPROPERTY")
		switch r.choice(property, "STANDARD", "LINKED", "INTERNAL") {
		case "INTERNAL":
			r.resources[id].internal = true
		case "LINKED":
			r.resources[id].link = refer(r, r.required(property, "LINKEDRESOURCE"), "RESOURCE", r.resources)
		}
	}
	for _, res := range r.resources {
		for steps, at := 0, res.link; at != nil && r.err == nil; steps, at = steps+1, at.link {
			if at.internal {
				r.fail(res.pos, "%s is linked to the internal resource %s", res.name, at.name)
			} else if steps > len(r.resources) {
				r.fail(res.pos, "the links from %s form a circle", res.name)
			}
		}
	}
}

func (r *reader) readEvent(n *oil.Node) {
	e := &event{object: r.declare(n, len(r.events))}
	if mask := r.one(n, "MASK"); mask == nil || mask.Value == "AUTO" {
		e.auto = true
	} else {
		e.mask = r.number(mask, 0, 1, math.MaxUint64)
	}
	r.events = append(r.events, e)
}

// assignMasks gives each AUTO event a bit that no other event has or, when those
// run out, one that no other event of its tasks has.
func (r *reader) assignMasks() {
	lowestFree := func(used uint64) uint64 { return ^used & (used + 1) }
	var all uint64
	for _, e := range r.events {
		all |= e.mask
	}
	for _, e := range r.events {
		if !e.auto {
			continue
		}
		if e.mask = lowestFree(all); e.mask == 0 || e.mask > math.MaxUint32 {
			var near uint64
			for _, t := range r.tasks {
				if slices.Contains(t.events, e) {
					for _, other := range t.events {
						near |= other.mask
					}
				}
			}
			e.mask = lowestFree(near &^ e.mask)
		}
		if all |= e.mask; e.mask == 0 {
			r.fail(e.pos, "there is no bit left for %s: a mask has 64", e.name)
		}
	}
}

func (r *reader) readRoutine(n *oil.Node, id int, priority *oil.Node) routine {
	read := routine{object: r.declare(n, id), declared: r.number(priority, 0, 0, math.MaxUint32)}
	for _, use := range n.All("RESOURCE") {
		if res := refer(r, use, "RESOURCE", r.resources); !slices.Contains(read.resources, res) {
			read.resources = append(read.resources, res)
		}
	}
	return read
}

func (r *reader) readTask(n *oil.Node) {
	t := &task{
		routine:     r.readRoutine(n, len(r.tasks), r.required(n, "PRIORITY")),
		activations: int(r.number(r.one(n, "ACTIVATION"), 1, 1, math.MaxUint16)),
		preemptive:  r.choice(r.one(n, "SCHEDULE"), "FULL", "NON") == "FULL",
	}
	for _, res := range t.resources {
		if res.internal && t.internal != nil {
			r.fail(n.Pos, "%s has two internal resources, %s and %s", t.name, t.internal.name, res.name)
		} else if res.internal {
			t.internal = res
		}
	}
	for _, use := range n.All("EVENT") {
		if e := refer(r, use, "EVENT", r.events); !slices.Contains(t.events, e) {
			t.events = append(t.events, e)
		}
	}
	if len(t.events) > 0 && t.activations > 1 {
		r.fail(n.Pos, "%s has events, so its ACTIVATION must be 1", t.name)
	}
	if autostart := r.one(n, "AUTOSTART"); r.flag(autostart) {
		t.autostart = r.startModes(autostart)
	}
	r.tasks = append(r.tasks, t)
}

func (r *reader) readISR(n *oil.Node) {
	priority := r.one(n, "PRIORITY")
	i := &isr{routine: r.readRoutine(n, len(r.isrs), priority), category: int(r.number(r.required(n, "CATEGORY"), 0, 1, 2))}
	if i.function = "ISR_" + i.name; priority == nil {
		r.assume("the ISR %s has no PRIORITY, and interrupts no other of its category", i.name)
	}
	for _, res := range i.resources {
		if root := res.root(); i.category == 1 || root.internal || root.name == schedulerResource {
			r.fail(n.Pos, "the category %d ISR %s cannot use the resource %s", i.category, i.name, res.name)
		}
	}
	r.isrs = append(r.isrs, i)
}
