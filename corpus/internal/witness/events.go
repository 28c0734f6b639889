package witness

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// eventKind has the values of the runtime's enumeration.
type eventKind int

const (
	readEvent eventKind = iota
	writeEvent
	callEvent
	waitEvent
	inputEvent
	observeEvent
	failEvent
	startEvent
	signalEvent
	endEvent
	reachEvent
)

var eventNames = strings.Fields("SC_READ SC_WRITE SC_CALL SC_WAIT SC_INPUT SC_OBSERVE SC_FAIL SC_START SC_SIGNAL SC_END SC_REACH")

// How a wait ends, as the value of its event.
const (
	woken = iota
	expires
	interrupted
)

// anySignal is the value of a signal's event if the trace does not tell its number.
const anySignal = -1

// event is a step of a trace in the terms of compiled code, where a library call is
// one step and a signal's handler runs in the thread that it interrupts.
type event struct {
	thread  int // in the order of creation
	kind    eventKind
	place   int
	section int
	value   int64
	name    string
	dropped bool
}

// call is the latest run of a thread's steps at one position: a call of a model.
type call struct {
	at      report.Step
	events  []int           // its accesses so far, while it has no primitive
	commit  int             // its call event, or -1
	wait    int             // its wait event, or -1
	actions map[string]bool // a repeat of one begins the next call
}

// tracked is a thread of the trace.
type tracked struct {
	number         int
	depth, section int
	handler        bool
	call           *call
}

type translation struct {
	*Program
	events   []event
	threads  map[string]*tracked
	created  int
	sections int
}

var simpleEvents = map[string]eventKind{
	report.Chooses: inputEvent, report.Observes: observeEvent, report.Fails: failEvent, report.Ends: endEvent, report.Starts: startEvent,
}

// placeless has the kinds of event that count even if they happen outside the program's text.
var placeless = map[eventKind]bool{signalEvent: true, inputEvent: true, endEvent: true}

// translate gives the events of a trace.
func (p *Program) translate(trace []report.Step) []event {
	t := &translation{Program: p, threads: map[string]*tracked{"main": {}}, created: 1}
	for _, d := range p.declared {
		t.threads[d.traceName] = &tracked{number: t.created}
		t.created++
	}
	for i, step := range trace {
		if t.threads[step.Thread] == nil {
			t.threads[step.Thread] = &tracked{number: -1} // a model's own
		}
		if t.step(t.threads[step.Thread], step); step.Action == lang.Spawn.String() {
			t.spawn(trace[i:])
		}
	}
	return slices.DeleteFunc(t.events, func(e event) bool {
		return e.dropped || e.thread < 0 || e.place == 0 && !placeless[e.kind]
	})
}

func (t *translation) add(th *tracked, kind eventKind, step report.Step) int {
	t.events = append(t.events, event{thread: th.number, kind: kind, place: t.place(step.Location)})
	return len(t.events) - 1
}

func (t *translation) step(th *tracked, step report.Step) {
	kind, simple := simpleEvents[step.Action]
	switch action := step.Action; {
	case action == report.Wakes, action == report.Dispatches, action == "release", action == report.Ends && th.handler:
	case action == lang.AtomicBegin.String():
		if th.depth++; th.depth == 1 {
			t.sections++
			th.section = t.sections
		}
	case action == lang.AtomicEnd.String():
		if th.depth--; th.depth <= 0 {
			th.depth, th.section = 0, 0
		}
	case simple:
		t.simple(th, kind, step)
	case action == report.Reads, action == report.Writes, action == report.Reaches:
		t.access(th, step)
	default:
		t.primitive(th, step)
	}
}

func (t *translation) simple(th *tracked, kind eventKind, step report.Step) {
	if c := th.call; kind == inputEvent && c != nil && c.wait >= 0 && c.commit >= 0 && samePosition(c.at, step) {
		// However a timed wait has ended, it may return as if it were woken, or time out.
		t.events[c.wait].value = map[bool]int64{true: woken, false: expires}[step.Value == "0"]
		return
	}
	if kind != inputEvent {
		th.call = nil
	}
	i := t.add(th, kind, step)
	t.events[i].value = bits(step.Value)
}

// bits reads an integer of any type of up to 64 bits.
func bits(number string) int64 {
	if v, err := strconv.ParseUint(number, 10, 64); err == nil {
		return int64(v)
	}
	v, _ := strconv.ParseInt(number, 10, 64) // 0 for what is no integer
	return v
}

func samePosition(a, b report.Step) bool { return a.Location == b.Location && a.Column == b.Column }

// current gives the call that a step belongs to.
func (th *tracked) current(step report.Step) *call {
	if th.call == nil || !samePosition(th.call.at, step) || th.call.actions[step.Action+step.Subject] {
		th.call = &call{at: step, commit: -1, wait: -1, actions: map[string]bool{}}
	}
	return th.call
}

var rootName = regexp.MustCompile(`^\w+`)

func (t *translation) access(th *tracked, step report.Step) {
	c := th.current(step)
	if (c.commit >= 0 || c.wait >= 0) && th.depth > 0 {
		return
	}
	kind := map[string]eventKind{report.Reads: readEvent, report.Writes: writeEvent, report.Reaches: reachEvent}[step.Action]
	i := t.add(th, kind, step)
	t.events[i].section, t.events[i].name = th.section, t.variable(rootName.FindString(step.Subject))
	c.events = append(c.events, i)
}

// primitive moves a call's one event to this step. So a thread makes a call that could
// block only when the trace has it succeed, and no other thread's unlock is taken from it.
func (t *translation) primitive(th *tracked, step report.Step) {
	c := th.current(step)
	relocks := step.Action == lang.Lock.String() || step.Action == report.Waits
	if relocks && c.actions[lang.Unlock.String()+step.Subject] && c.wait < 0 && c.commit >= 0 {
		// A wait on a condition whose time was up at once has still released its mutex.
		c.wait, c.commit = c.commit, -1
		t.events[c.wait].kind, t.events[c.wait].value = waitEvent, expires
	}
	for _, i := range append(c.events, c.commit) {
		if i >= 0 {
			t.events[i].dropped = true
		}
	}
	c.events, c.commit = nil, -1
	switch step.Action {
	case report.Waits:
		if c.wait < 0 {
			c.wait = t.add(th, waitEvent, step)
		}
		return
	case "return":
		if step.Value == "0" && c.wait >= 0 && t.events[c.wait].value == woken {
			t.events[c.wait].value = expires
		}
	case lang.Lock.String(), lang.Unlock.String(), lang.Wake.String(), lang.Join.String(), lang.Yield.String(), lang.Free.String():
		c.actions[step.Action+step.Subject] = true
	case lang.Spawn.String():
		c.actions[lang.Priority.String()+step.Thread] = true
	}
	c.commit = t.add(th, callEvent, step)
}

// spawn follows the creation of a thread, which rest begins with. One whose creator suspends
// another in the same indivisible step is a signal's handler.
func (t *translation) spawn(rest []report.Step) {
	step, creator := rest[0], t.threads[rest[0].Thread]
	var below *tracked
	number := int64(anySignal)
	for _, next := range rest {
		if next.Thread != step.Thread || next.Action == lang.AtomicEnd.String() || next.Action == report.Ends {
			break
		}
		if next.Action == lang.Suspend.String() {
			below = t.threads[next.Subject]
		} else if next.Action == report.Writes && strings.HasSuffix(next.Subject, ".number") {
			number = bits(next.Value)
		}
	}
	if below == nil {
		t.threads[step.Subject] = &tracked{number: t.created}
		t.created++
		return
	}
	t.threads[step.Subject] = &tracked{number: below.number, handler: true}
	if c := below.call; c != nil && c.wait >= 0 && c.commit < 0 && below.depth > 0 {
		t.events[c.wait].value = interrupted
	}
	if creator.number >= 0 {
		// The program sends this one itself, by a call that must come first.
		creator.call, number = nil, 0
	}
	t.events[t.add(below, signalEvent, step)].value = number
}
