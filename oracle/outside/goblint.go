package outside

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// Goblint returns the analyzer of that name, run as goblint with args added. It
// takes POSIX programs of one file. The adapter follows Goblint's source of August
// 2026, and has not been run against Goblint itself.
func Goblint(args ...string) oracle.Tool {
	return adapter{
		Tool: oracle.Tool{
			Name:       "goblint",
			Summary:    "Goblint, on POSIX programs",
			Profile:    "posix",
			Features:   "no-interrupts",
			Semantics:  lang.Semantics{Scheduler: lang.Interleave, Grain: lang.Access, DataModel: lang.LP64},
			Version:    askVersion(`Goblint version: (.*)`, "goblint", "--version"),
			Variations: variations(goblintVariations),
		},
		analyze: analyzeWithGoblint,
	}.with(args)
}

const goblintVariations = `
	--enable ana.int.congruence
	--enable ana.int.enums
	--enable ana.int.interval_set
	--set ana.base.privatization mutex-meet
	--set ana.activated[+] var_eq`

func analyzeWithGoblint(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
	if reason := outsideGoblint(in); reason != "" {
		return declined(reason), nil
	}
	// Goblint prints no values, so it is asked about those that occur.
	facts, err := explore.Run(ctx, in.Program, in.Explore)
	if err != nil {
		return nil, err
	}
	g := goblintRun{source: in.Sources[0], facts: facts}
	return g.analyze(ctx, in, args)
}

var (
	hiddenCall = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(line\b|define\b.*\b(assert|observe|assume)\b)`)
	hostSized  = regexp.MustCompile(`\b(long|sizeof|size_t|u?intptr_t|\d+[uU]?[lL])\b`)
	builtIn    = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*<(rt|assert)\.h>`)
)

func outsideGoblint(in oracle.Input) string {
	if len(in.Sources) != 1 || len(in.Load.Define)+len(in.Load.Include)+len(in.Load.Quoted) > 0 ||
		slices.ContainsFunc(fileNames(in.Program), func(name string) bool { return name != in.Sources[0].Name }) {
		return "the adapter takes a program of one file, with no -I or -D"
	}
	text := c.Decode(in.Sources[0].Text)
	foreign := outline.Calls(text, strings.Fields(`THREAD THREADS INTERRUPT MUTEX CEILING_MUTEX INHERIT_MUTEX yield setpriority
		atomic_begin mask_all TASK CREATE_PROCESS`)...)
	switch s := in.Program.Semantics; {
	case len(foreign) > 0:
		return "it is not a POSIX program"
	case hiddenCall.Match(text):
		return "a macro or #line hides where its assertions and observations are"
	case s.Memory.Weak():
		return "weak memory is outside Goblint's model"
	case s.DataModel != lang.LP64 && hostSized.Match(text):
		return "Goblint has the data model of its host, which is taken to be lp64"
	}
	return ""
}

// Lines from probeLine on are not the program's: each has one check of a value.
const (
	preludeLine    = 9_000_000
	probeLine      = 10_000_000
	goblintPrelude = `#line %d
void __goblint_check(_Bool), __goblint_assert(_Bool), __goblint_assume(_Bool);
int __VERIFIER_nondet_int(void);
static int nondet(int lo, int hi) { int v = __VERIFIER_nondet_int(); __goblint_assume(lo <= v); __goblint_assume(v <= hi); return v; }
#line 1
`
)

type goblintRun struct {
	source c.Source
	facts  *report.Report
	probes []observed
}

// program has Goblint check, for each probe, that its value does not occur. If it
// does not warn about that check, it has ruled the value out.
func (g *goblintRun) program() []byte {
	text := c.Decode(g.source.Text)
	var edits []outline.Edit
	for _, call := range outline.Calls(text, "assert", "assume", "observe") {
		if call.Name != "observe" {
			edits = append(edits, call.Wrap("__goblint_"+call.Name+"(", ")")...)
			continue
		}
		checks := ");"
		for i, p := range g.probes {
			if g.facts.Observations[p.line].Line == call.Line {
				checks += fmt.Sprintf("\n#line %d\n__goblint_check(sc_seen != %s);", probeLine+i, outline.Constant(p.value.String()))
			}
		}
		edits = append(edits, call.Wrap("({ long long sc_seen = (", fmt.Sprintf("%s\n#line %d\n})", checks, call.Line+lines(text[call.Start:call.Close])))...)
	}
	return append(fmt.Appendf(nil, goblintPrelude, preludeLine), builtIn.ReplaceAll(outline.Apply(text, edits), nil)...)
}

func (g *goblintRun) analyze(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
	var all bool
	g.probes, all = sample(g.facts.Observations)
	s := &stage{}
	defer s.remove()
	if err := s.add(g.source.Name, goblintFile, g.program(), 0); err != nil {
		return nil, err
	}
	output := filepath.Join(s.folder, "messages.json")
	result, err := s.runInstalled(ctx, in, slices.Concat([]string{
		"goblint", "--enable", "ana.int.interval", "--set", "goblint-dir", filepath.Join(s.folder, "work"),
		"--set", "result", "json-messages", "-o", output,
	}, args, s.paths()))
	if err != nil {
		return nil, err
	}
	var claims *report.Report
	data, err := os.ReadFile(output)
	if err == nil {
		claims, err = g.claims(data)
	}
	if err != nil {
		result.Output = data
		return nil, unreadable(result, "its messages cannot be read", err.Error())
	}
	// With values left unasked, only a miss is certain.
	if (!all || !g.facts.Complete) && oracle.Compare(g.facts, claims).Verdict != oracle.Unsound {
		return declined("not every observed value could be asked about"), nil
	}
	return claims, nil
}

const goblintFile = "soundcheck-program.c"

// goblintMessage is Messages.Message.t. Its multipiece is one piece, or a group.
type goblintMessage struct {
	Tags       []struct{ Category []string }
	Severity   string
	Multipiece struct {
		goblintPiece
		Pieces []goblintPiece
	}
}

type goblintPiece struct {
	Loc  *report.Location
	Text string
}

var goblintKinds = map[string]report.Kind{
	"Assert": report.Assertion, "Race": report.DataRace, "Integer Overflow": report.Overflow, "Integer DivByZero": report.DivisionByZero,
}

// claims leaves deadlocks unchecked: Goblint looks only for cycles of mutexes.
func (g *goblintRun) claims(data []byte) (*report.Report, error) {
	var log struct{ Messages *[]goblintMessage }
	if err := json.Unmarshal(data, &log); err != nil {
		return nil, err
	} else if log.Messages == nil {
		return nil, errors.New(`"messages" is missing`)
	}
	var alarms []alarm
	warned := map[int]bool{} // the lines of checks that may fail
	for _, m := range *log.Messages {
		for _, tag := range m.Tags {
			category := strings.Join(tag.Category, " ")
			if category == "Unsound" {
				return declined("Goblint says that it is unsound here: " + m.Multipiece.Text), nil
			}
			if a := g.alarm(m, goblintKinds[category], warned); len(a.lines) > 0 {
				alarms = append(alarms, a)
			}
		}
	}
	claims := &report.Report{Complete: true, Observations: slices.Clone(g.facts.Observations), Checked: []report.Kind{
		report.Assertion, report.DivisionByZero, report.Overflow, report.DataRace, report.Observations,
	}}
	for i, p := range g.probes {
		if o := &claims.Observations[p.line]; !warned[probeLine+i] {
			o.Ranges = o.Ranges.Without(report.Ranges{{p.value, p.value}})
		}
	}
	var err error
	claims.Findings, err = findings(alarms)
	claims.Normalize()
	return claims, err
}

func (g *goblintRun) alarm(m goblintMessage, kind report.Kind, warned map[int]bool) alarm {
	a := alarm{kind: kind}
	for _, piece := range append(m.Multipiece.Pieces, m.Multipiece.goblintPiece) {
		switch at := piece.Loc; {
		case kind == "" || m.Severity == "Success" || at == nil || filepath.Base(at.File) != goblintFile:
		case at.Line < preludeLine:
			a.lines = append(a.lines, report.Location{File: g.source.Name, Line: at.Line})
		case kind == report.Assertion:
			warned[at.Line] = true
		}
	}
	// A group of one access is a race with itself, and not half of another.
	if kind == report.DataRace && len(a.lines) == 1 {
		a.lines = append(a.lines, a.lines[0])
	}
	return a
}
