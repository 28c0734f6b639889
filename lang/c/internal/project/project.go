// Package project reads what describes a program besides its sources: a project
// file, and a compilation database. Every fault in one is a *parse.Error.
package project

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// FileName is the name of a project file that is found without being asked for.
const FileName = "soundcheck.json"

// format is the version of the project file.
const format = 1

// Project is a project file. Its paths lead from the working folder.
type Project struct {
	// Text is the file, decoded.
	Text    []byte
	Sources []string
	Flags   Flags
	Inputs  []Input
	// ModuloShifts is set if the target takes a shift's count modulo the width.
	ModuloShifts bool

	pos                 lang.Pos
	init                []name // at most one
	threads, interrupts []thread
	masks               masks
}

// Input is a variable whose every read is any integer from Lo to Hi.
type Input struct {
	Name   string
	Pos    lang.Pos
	Lo, Hi int64
}

// name is a C identifier, and where the file gives it.
type name struct {
	text string
	pos  lang.Pos
}

// thread is a thread or an interrupt handler.
type thread struct {
	name
	priority, instances int64
	number              *uint32
}

// masks are the functions that keep interrupts from starting. The first two kinds
// take an interrupt's number; the others work a switch of their own.
type masks struct {
	disable, enable, disableAll, enableAll []name
	all                                    *uint32 // the number that stands for every interrupt
	atStart                                bool
}

// Parse reads the project file at path from its bytes as they were saved.
func Parse(path string, raw []byte) (*Project, error) {
	r, top := read(path, raw)
	if version := r.members(top)["format"]; version == nil {
		r.fail(top.pos, `a project file needs "format": %d`, format)
	} else if r.integer(version, 0, math.MaxInt32) != format {
		r.fail(version.pos, "format %s is unknown: this version of soundcheck reads format %d", version.text, format)
	}
	m := r.members(top, "format", "comment", "sources", "include", "iquote", "define", "init", "threads", "interrupts", "masks", "inputs", "target")
	r.texts(m["comment"])
	p := &Project{Text: parse.Decode(raw), pos: top.pos, Inputs: r.inputs(m["inputs"]), masks: r.masks(m["masks"])}
	for _, n := range r.texts(m["sources"]) {
		p.Sources = append(p.Sources, r.sources(n)...)
	}
	for _, n := range r.texts(m["include"]) {
		p.Flags.Include = append(p.Flags.Include, r.folder(n))
	}
	for _, n := range r.texts(m["iquote"]) {
		p.Flags.Quoted = append(p.Flags.Quoted, r.folder(n))
	}
	for _, n := range r.texts(m["define"]) {
		p.Flags.Define = append(p.Flags.Define, r.macro(n.text, n.pos))
	}
	if n := m["init"]; n != nil {
		p.init = []name{r.identifier(r.text(n), n.pos)}
	}
	for _, n := range r.list(m["threads"]) {
		p.threads = append(p.threads, r.thread(n))
	}
	for _, n := range r.list(m["interrupts"]) {
		p.interrupts = append(p.interrupts, r.interrupt(n))
	}
	if n := r.members(m["target"], "shift")["shift"]; n != nil {
		if p.ModuloShifts = r.text(n) == "modulo"; !p.ModuloShifts {
			r.fail(n.pos, `"shift" can only be "modulo"`)
		}
	}
	r.checkNames(p)
	r.checkMasks(p, m["masks"])
	return p, r.err
}

var (
	identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	macro      = regexp.MustCompile(`^[A-Za-z_]\w*(\([\w ,.]*\))?(=[^\r\n]*)?$`)
)

// identifier guards the generated C, into which names go as they are.
func (r *reader) identifier(s string, pos lang.Pos) name {
	if !identifier.MatchString(s) || strings.HasPrefix(s, "__sc_") {
		r.fail(pos, "%q is not the name of a function or a variable", s)
	}
	return name{s, pos}
}

func (r *reader) macro(s string, pos lang.Pos) string {
	if !macro.MatchString(s) {
		r.fail(pos, "the macro %q is not NAME or NAME=VALUE on one line", s)
	}
	return s
}

// within is path, with either kind of separator, as seen from folder.
func within(folder, path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

// sources returns the file that n names, or those that it matches as a pattern.
func (r *reader) sources(n *node) []string {
	path := within(filepath.Dir(r.name), n.text)
	if found, err := parse.Find(path); err == nil {
		return []string{found}
	}
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(filepath.Dir(r.name))
	matches, _ := filepath.Glob(within(literal, n.text)) // a bad pattern matches nothing
	if len(matches) == 0 {
		r.fail(n.pos, "there is no file %s", path)
	}
	return matches
}

func (r *reader) folder(n *node) string {
	path := within(filepath.Dir(r.name), n.text)
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		r.fail(n.pos, "there is no folder %s", path)
	}
	return path
}

func (r *reader) function(n *node, m map[string]*node) name {
	if r.need(n, m, "function"); m["function"] == nil {
		return name{}
	}
	return r.identifier(r.text(m["function"]), m["function"].pos)
}

func (r *reader) thread(n *node) thread {
	m := r.members(n, "function", "priority", "instances")
	return thread{
		name:      r.function(n, m),
		priority:  r.integer(m["priority"], 0, lang.MaxPriority),
		instances: max(r.integer(m["instances"], 1, lang.MaxThreads), 1),
	}
}

func (r *reader) interrupt(n *node) thread {
	m := r.members(n, "function", "priority", "number")
	r.need(n, m, "priority")
	return thread{
		name:      r.function(n, m),
		priority:  r.integer(m["priority"], 1, lang.MaxPriority),
		instances: 1,
		number:    r.interruptNumber(m["number"]),
	}
}

func (r *reader) interruptNumber(n *node) *uint32 {
	if n == nil {
		return nil
	}
	return new(uint32(r.integer(n, math.MinInt32, math.MaxUint32)))
}

func (r *reader) masks(n *node) masks {
	m := r.members(n, "disable", "enable", "all", "disable_all", "enable_all", "masked_at_start")
	names := func(key string) (names []name) {
		for _, item := range r.texts(m[key]) {
			names = append(names, r.identifier(item.text, item.pos))
		}
		return names
	}
	return masks{
		disable: names("disable"), enable: names("enable"),
		disableAll: names("disable_all"), enableAll: names("enable_all"),
		all:     r.interruptNumber(m["all"]),
		atStart: r.is(m["masked_at_start"], boolean) && m["masked_at_start"].text == "true",
	}
}

func (r *reader) inputs(n *node) (inputs []Input) {
	if r.members(n); n == nil {
		return nil
	}
	for _, item := range n.items {
		if item.kind != list || len(item.items) != 2 {
			r.fail(item.pos, "the input %q needs its least and greatest value, as in [0, 255]", item.key)
			return nil
		}
		in := Input{
			Name: r.identifier(item.key, item.pos).text, Pos: item.pos,
			Lo: r.integer(item.items[0], math.MinInt64, math.MaxInt64),
			Hi: r.integer(item.items[1], math.MinInt64, math.MaxInt64),
		}
		if in.Lo > in.Hi {
			r.fail(item.pos, "the range of the input %s is empty: %d is above %d", in.Name, in.Lo, in.Hi)
		}
		inputs = append(inputs, in)
	}
	return inputs
}
