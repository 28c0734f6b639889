package oracle

import (
	"context"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle/internal/cause"
	"github.com/soundcheck/soundcheck/oracle/internal/ctext"
	"github.com/soundcheck/soundcheck/report"
)

// Explains reports whether the bug with the signature general accounts for a reduced case
// with the signature specific.
func Explains(general, specific string) bool { return cause.Includes(general, specific) }

func explained(known []string, signature string) bool {
	return slices.ContainsFunc(known, func(general string) bool { return Explains(general, signature) })
}

// finding is the fact that was missed, or the alarm that is false.
func (s *symptom) finding() report.Finding {
	if s.alarm != nil {
		return s.alarm.Finding
	}
	return s.miss.Finding
}

// cause is the signature of a symptom whose program has been reduced.
func (s *symptom) cause() string {
	signature := s.signature
	if s.failure != nil {
		return signature
	}
	var code []byte
	for _, source := range s.sources {
		code = append(code, ctext.Code(source.Text)...)
	}
	if signature = cause.OfProgram(signature, s.finding(), string(code)); len(s.options) > 0 {
		signature += " under " + strings.Join(slices.Concat(s.options...), " ")
	}
	return signature
}

// Causes names the bugs that a program shows under the tool with some options added, as a
// campaign names those of its cases. If the program is not reduced, it is reduced first.
func Causes(ctx context.Context, source c.Source, reduced bool, o Options, options [][]string) ([]string, error) {
	source.Text = c.Decode(source.Text)
	s, err := newSpecimen([]c.Source{source}, c.Options{})
	if err != nil {
		return nil, err
	}
	varied := o.WithOptions(options)
	r, err := check(ctx, s.prog, varied.on(s))
	if err != nil {
		return nil, err
	}
	var names []string
	for _, found := range symptoms(ctx, s, r, missesPerProgram, varied) {
		if found.options = options; reduced {
			names = append(names, found.cause())
		} else if k, err := reduce(ctx, found, o); err == nil {
			names = append(names, k.Signature)
		} else {
			return nil, err
		}
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}

// triage decides which symptoms of a campaign are reduced, and which programs showed only
// known bugs. A reduction costs as much as a hundred programs, and a common bug shows in
// every other program, so most symptoms are taken for the like of those that were reduced.
type triage struct {
	met      map[string]uint // how often each signature was met before reduction
	contexts map[string]bool
	extra    int64 // reductions for a new context
	// programs counts the buggy ones by their symptoms' signatures, one a line.
	programs map[string]int64
	// news has the signatures before reduction that led to a bug that is not known.
	news map[string]bool
}

// programsPerExtra is how many programs pay for one reduction of a symptom in a new context.
const programsPerExtra = 40

// worthReducing picks the first four symptoms of a signature, then the 8th, the 16th and so on.
// Two bugs can look alike before reduction, so it also picks some that stand among other code.
func (t *triage) worthReducing(s *symptom, programs int64) bool {
	t.met[s.signature]++
	nth, isNew := t.met[s.signature], s.context != "" && !t.contexts[s.context]
	switch {
	case nth <= 4 || nth&(nth-1) == 0:
	case isNew && t.extra*programsPerExtra < programs:
		t.extra++
	default:
		return false
	}
	t.contexts[s.context] = true
	return true
}

func (t *triage) count(symptoms []*symptom) {
	var signatures []string
	for _, s := range symptoms {
		signatures = append(signatures, s.signature)
	}
	t.programs[strings.Join(signatures, "\n")]++
}

// known counts the programs all of whose symptoms were like those of known bugs.
func (t *triage) known() (n int64) {
	for signatures, count := range t.programs {
		if signatures != "" && !slices.ContainsFunc(strings.Split(signatures, "\n"), func(s string) bool { return t.news[s] }) {
			n += count
		}
	}
	return n
}

// contextLines is how many lines before a fact's own count as its context.
const contextLines = 3

// contextOf names what stands around the fact of a symptom that no lost write explains.
func contextOf(s *symptom) string {
	if s.failure != nil || s.class != (cause.Class{}) {
		return ""
	}
	f, code := s.finding(), ""
	for line := max(1, f.Line-contextLines); line <= f.Line; line++ {
		code += s.code(report.Location{File: f.File, Line: line}) + "\n"
	}
	return cause.OfProgram("missed write", f, code) + s.signature
}
