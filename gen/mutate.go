package gen

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/gen/internal/build"
	"github.com/soundcheck/soundcheck/lang/c/outline"
)

// Mutant returns one of the parents, C programs of one file, after a few random
// edits that keep to its API. It is a guess: a caller that needs valid C parses it, and else tries
// another seed. There must be a parent.
func Mutant(seed uint64, parents []string) string {
	m := mutator{build.Seeded(seed), parents}
	text := strings.Replace(parents[m.below(len(parents))], build.RaceFree+"\n", "", 1) // an edit may add one
	edits := []func(string) string{m.nudge, m.nudge, m.copyStatement, m.copyStatement, m.moveStatement, m.deleteStatement, m.yield, m.splice}
	for range 1 + m.below(4) {
		text = edits[m.below(len(edits))](text)
	}
	return text
}

type mutator struct {
	below   build.Source
	parents []string
}

// statement picks a statement that stands in a list, or gives the empty span.
func (m mutator) statement(text string) outline.Span {
	var all []outline.Span
	var visit func([]outline.Span)
	visit = func(spans []outline.Span) {
		for _, s := range spans {
			before := strings.TrimSpace(text[:s.Start])
			if s.Kind == outline.Statement && before != "" && strings.ContainsAny(before[len(before)-1:], ";{}") && !strings.HasPrefix(text[s.Start:], "else") {
				all = append(all, s)
			}
			visit(s.Parts)
		}
	}
	if visit(outline.Of([]byte(text))); len(all) == 0 {
		return outline.Span{}
	}
	return all[m.below(len(all))]
}

// insert puts a statement on a line of its own, before or after another.
func (m mutator) insert(text, statement string) string {
	switch at := m.statement(text); {
	case at.End == 0 || statement == "":
		return text
	case m.below(2) == 0:
		return text[:at.Start] + statement + "\n    " + text[at.Start:]
	default:
		return text[:at.End] + "\n    " + statement + text[at.End:]
	}
}

func (m mutator) copyStatement(text string) string {
	s := m.statement(text)
	return m.insert(text, text[s.Start:s.End])
}

func (m mutator) moveStatement(text string) string {
	s := m.statement(text)
	return m.insert(text[:s.Start]+text[s.End:], text[s.Start:s.End])
}

func (m mutator) deleteStatement(text string) string {
	s := m.statement(text)
	return text[:s.Start] + text[s.End:]
}

func (m mutator) yield(text string) string {
	switch {
	case declaresThreads.MatchString(text):
		return m.insert(text, "yield();")
	case strings.Contains(text, "<pthread.h>"):
		return m.insert(text, "sched_yield();")
	}
	return m.nudge(text)
}

var (
	smallNumber = regexp.MustCompile(`[ (\[,-](\d{1,6})\b`)
	word        = regexp.MustCompile(`[A-Za-z_]\w*`)
	// declaresThreads tells a program of <rt.h> from one that only observes with it.
	declaresThreads = regexp.MustCompile(`\b(?:THREADS?|INTERRUPT)\(`)
	threadHead      = regexp.MustCompile(`^(?:THREADS?|INTERRUPT)\(\s*(\w+)`)
)

// nudge changes a constant, which may be a priority or a ceiling, a little.
func (m mutator) nudge(text string) string {
	numbers := smallNumber.FindAllStringSubmatchIndex(text, -1)
	if len(numbers) == 0 {
		return text
	}
	at := numbers[m.below(len(numbers))]
	n, _ := strconv.Atoi(text[at[2]:at[3]]) // it has only digits
	return text[:at[2]] + strconv.Itoa(max(0, n+[]int{-1, 1, 1, 2, 7}[m.below(5)])) + text[at[3]:]
}

// splice adds a thread of any parent, with the declarations that text lacks for it.
func (m mutator) splice(text string) string {
	donor := m.parents[m.below(len(m.parents))]
	var threads, declarations []string
	for _, item := range outline.Of([]byte(donor)) {
		if code := donor[item.Start:item.End]; threadHead.MatchString(code) {
			threads = append(threads, code)
		} else if code[0] != '#' {
			declarations = append(declarations, code)
		}
	}
	if len(threads) == 0 || !declaresThreads.MatchString(text) {
		return m.copyStatement(text)
	}
	added := threads[m.below(len(threads))]
	name := threadHead.FindStringSubmatchIndex(added)
	added = added[:name[2]] + "spliced" + strconv.Itoa(strings.Count(text, "spliced")) + added[name[3]:]
	known := word.FindAllString(text, -1)
	for _, code := range slices.Backward(declarations) {
		heading, _, _ := strings.Cut(code, "{")
		used := word.FindAllString(added, -1)
		if slices.ContainsFunc(word.FindAllString(heading, -1), func(w string) bool { return slices.Contains(used, w) && !slices.Contains(known, w) }) {
			added = code + "\n" + added
		}
	}
	return text + "\n" + added + "\n"
}
