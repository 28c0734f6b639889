package outside

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/report"
)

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
	// Loc is that of a whole statement or condition.
	Loc *struct {
		report.Location
		EndLine int
	}
	Text string
}

// maxStatement is how many lines of a statement an alarm covers.
const maxStatement = 100

var goblintKinds = map[string]report.Kind{
	"Assert": report.Assertion, "Race": report.DataRace, "Integer Overflow": report.Overflow, "Integer DivByZero": report.DivisionByZero,
}

// checked leaves deadlocks out: Goblint looks only for cycles of mutexes.
func (g *goblintRun) checked() []report.Kind {
	kinds := []report.Kind{report.Assertion, report.Overflow, report.DataRace, report.Observations}
	if g.release.atLeast(2, 6) {
		kinds = append(kinds, report.DivisionByZero)
	}
	return kinds
}

// goblintLog is what the messages of one run say.
type goblintLog struct {
	file   string
	alarms []alarm
	// warned has the lines of the checks that were reached, and whether each may fail.
	warned map[int]bool
	doubts []string
}

func (g *goblintRun) claims(data []byte) (*report.Report, error) {
	var output struct{ Messages *[]goblintMessage }
	if err := json.Unmarshal(data, &output); err != nil {
		return nil, err
	} else if output.Messages == nil {
		return nil, errors.New(`"messages" is missing`)
	}
	log := goblintLog{file: g.in.Sources[0].Name, warned: map[int]bool{}}
	if len(outline.Calls(c.Decode(g.in.Sources[0].Text), "pthread_cancel")) > 0 {
		log.doubts = append(log.doubts, "Goblint takes pthread_cancel to do nothing")
	}
	for _, m := range *output.Messages {
		log.read(m)
	}
	claims := &report.Report{Complete: true, Checked: g.checked(), Observations: g.values(log.warned)}
	var err error
	if claims.Findings, err = findings(log.alarms); err != nil {
		return nil, err
	}
	return unlessMissed(g.facts, claims, log.doubts), nil
}

// values leaves out the lines whose checks Goblint did not reach.
func (g *goblintRun) values(warned map[int]bool) []report.Observation {
	var denied []observed
	reached := map[report.Location]bool{}
	for i, p := range g.probes {
		mayFail, checked := warned[probeLine+i]
		at := g.facts.Observations[p.line].Location
		if reached[at] = reached[at] || checked; !mayFail {
			denied = append(denied, p)
		}
	}
	return slices.DeleteFunc(allBut(g.facts.Observations, denied), func(o report.Observation) bool {
		live, asked := reached[o.Location]
		return asked && !live
	})
}

func (log *goblintLog) read(m goblintMessage) {
	for _, tag := range m.Tags {
		category := strings.Join(tag.Category, " ")
		// That both branches are dead is a fault that Goblint has noticed, and no assumption.
		if category == "Unsound" && !strings.HasPrefix(strings.ToLower(m.Multipiece.Text), "both branches") {
			log.doubts = append(log.doubts, "Goblint says that it is unsound here: "+m.Multipiece.Text)
		}
		// It also warns where an unsigned number wraps, which is no error.
		if kind, known := goblintKinds[category]; known && !strings.HasPrefix(m.Multipiece.Text, "Unsigned integer") {
			log.alarm(m, kind)
		}
	}
}

func (log *goblintLog) alarm(m goblintMessage, kind report.Kind) {
	a, mayFail := alarm{kind: kind}, m.Severity != "Success"
	for _, piece := range append(m.Multipiece.Pieces, m.Multipiece.goblintPiece) {
		switch at := piece.Loc; {
		case at == nil || filepath.Base(at.File) != goblintFile:
		case at.Line < preludeLine && mayFail:
			for line := at.Line; line == at.Line || line <= at.EndLine && at.EndLine < at.Line+maxStatement; line++ {
				a.lines = append(a.lines, report.Location{File: log.file, Line: line})
			}
		case kind == report.Assertion:
			log.warned[at.Line] = log.warned[at.Line] || mayFail
		}
	}
	// A group of one access is a race with itself, and not half of another.
	if kind == report.DataRace && len(a.lines) == 1 {
		a.lines = append(a.lines, a.lines[0])
	}
	if len(a.lines) > 0 {
		log.alarms = append(log.alarms, a)
	}
}
