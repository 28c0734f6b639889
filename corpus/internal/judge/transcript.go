package judge

import (
	"cmp"
	"debug/dwarf"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// sighting is a fact that a run has shown.
type sighting struct {
	kind  report.Kind
	lines []int // of a race and of a deadlock in order
	value report.Int
	// secondary is set for a race that ThreadSanitizer reports after another in one run.
	// It need not be possible at one moment: the earlier race may be what orders it.
	secondary bool
	// afterMain is set if another thread has used a variable of the first after its end.
	afterMain bool
}

func (s sighting) String() string {
	if s.kind == report.Observations {
		return fmt.Sprintf("the value %s at line %d", s.value, s.lines[0])
	}
	return fmt.Sprintf("%s at line %s", s.kind, strings.Trim(fmt.Sprint(s.lines), "[]"))
}

// note is where and why a witness left its trace.
type note struct {
	line int
	text string
}

// transcript is what the runs of one job printed.
type transcript struct {
	sightings []sighting
	notes     []note
	verdict   string
	runs      int
}

var (
	ourLine   = regexp.MustCompile(`witness: (?:program\.c:(\d+): )?(.*)$`)
	undefined = regexp.MustCompile(`program\.c:(\d+):\d+: runtime error: (.*)`)
	headline  = regexp.MustCompile(`(?:WARNING|ERROR): (?:Thread|Address)Sanitizer: (.*)`)
	// A stack of a race's report begins with such a line.
	stackTitle = regexp.MustCompile(`^  (Previous )?(?i:atomic )?(?i:read|write) of size`)
)

var undefinedKinds = []struct {
	words string
	kind  report.Kind
}{
	{"division by zero", report.DivisionByZero}, {"shift", report.InvalidShift}, {"out of bounds", report.OutOfBounds},
	{"null pointer", report.InvalidPointer}, {"", report.Overflow},
}

// parser reads a transcript. A run counts up to its first error, as an execution does.
type parser struct {
	transcript
	table          lineTable
	failed, raced  bool
	waits          []int
	report         *sighting // of a sanitizer, while its stacks are read
	ended, byOther bool      // the last report is of a variable that has ended; not the first thread's access
	wantsFrame     bool
}

func parseTranscript(lines []string, table lineTable) *transcript {
	p := &parser{table: table}
	for _, line := range lines {
		if parts := ourLine.FindStringSubmatch(line); parts != nil {
			number, _ := strconv.Atoi(parts[1]) // 0 if the line names no place
			p.ours(number, parts[2])
		} else if table != nil {
			p.sanitizers(line)
		}
	}
	return &p.transcript
}

func (p *parser) add(s sighting) {
	slices.Sort(s.lines)
	if !p.failed && s.lines[0] > 0 {
		p.sightings = append(p.sightings, s)
	}
	// In a forced run an error stops its own thread, and does no harm.
	p.failed = p.failed || p.table != nil && s.kind != report.Observations && s.kind != report.DataRace
}

func (p *parser) ours(line int, text string) {
	word, rest, _ := strings.Cut(text, " ")
	switch word {
	case "attempt":
		p.runs, p.failed, p.raced, p.waits, p.report = p.runs+1, false, false, nil, nil
	case "observes":
		s := sighting{kind: report.Observations, lines: []int{line}}
		if s.value.UnmarshalJSON([]byte(rest)) == nil {
			p.add(s)
		}
	case "data-race":
		other, _ := strconv.Atoi(strings.TrimPrefix(rest, "with program.c:")) // 0 is outside the program
		p.add(sighting{kind: report.DataRace, lines: []int{line, other}})
	case "waits":
		p.waits = append(p.waits, line)
	case "deadlock":
		p.add(sighting{kind: report.Deadlock, lines: p.waits})
	case "note:":
		p.notes = append(p.notes, note{line, rest})
	case "shown", "reached,", "not":
		p.verdict = word
	default:
		p.add(sighting{kind: report.Kind(word), lines: []int{line}})
	}
}

func (p *parser) sanitizers(line string) {
	if parts := undefined.FindStringSubmatch(line); parts != nil {
		number, _ := strconv.Atoi(parts[1]) // it is all digits
		for _, u := range undefinedKinds {
			if strings.Contains(parts[2], u.words) {
				p.add(sighting{kind: u.kind, lines: []int{number}})
				return
			}
		}
	}
	if parts := headline.FindStringSubmatch(line); parts != nil {
		p.report, p.ended = &sighting{kind: report.InvalidPointer}, !p.failed && strings.HasPrefix(parts[1], "stack-use-after-scope")
		if strings.HasPrefix(parts[1], "data race") {
			p.report.kind, p.report.secondary, p.raced = report.DataRace, p.raced, true
		}
		p.wantsFrame = p.report.kind != report.DataRace
	}
	address, isFrame := strings.CutPrefix(line, "frame 0x")
	switch last := len(p.sightings) - 1; {
	case p.ended && strings.Contains(line, " of size "):
		p.byOther = !strings.HasSuffix(line, "thread T0")
	case p.ended && p.byOther && last >= 0 && strings.Contains(line, "located in stack of thread T0 "):
		p.sightings[last].afterMain = p.sightings[last].kind == report.InvalidPointer
	case p.report == nil:
	case stackTitle.MatchString(line):
		p.wantsFrame = true
	case line == "":
		p.wantsFrame = false
	case isFrame && p.wantsFrame:
		p.frame(address)
	}
}

// frame takes the innermost frame of each stack that is in the program.
func (p *parser) frame(hex string) {
	address, _ := strconv.ParseUint(hex, 16, 64) // 0 has no line
	line := p.table.line(address - 1)            // it may be where a call returns to
	if line == 0 {
		return
	}
	p.report.lines, p.wantsFrame = append(p.report.lines, line), false
	if p.report.kind != report.DataRace || len(p.report.lines) == 2 {
		p.add(*p.report)
		p.report = nil
	}
}

// lineTable has, by address, the lines of the programs in an executable.
type lineTable []lineRow

type lineRow struct {
	address uint64
	line    int // 0 outside the programs
}

func (t lineTable) line(address uint64) int {
	i, _ := slices.BinarySearchFunc(t, address+1, func(r lineRow, a uint64) int { return cmp.Compare(r.address, a) })
	if i == 0 {
		return 0
	}
	return t[i-1].line
}

func readLines(path string) (table lineTable, err error) {
	file, err := elf.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	data, err := file.DWARF()
	if err != nil {
		return nil, err
	}
	var ends lineTable // they come first, since another sequence may begin at their address
	for units := data.Reader(); ; units.SkipChildren() {
		unit, err := units.Next()
		if unit == nil || err != nil {
			table = append(ends, table...)
			slices.SortStableFunc(table, func(a, b lineRow) int { return cmp.Compare(a.address, b.address) })
			return table, err
		}
		rows, err := data.LineReader(unit)
		for row := new(dwarf.LineEntry); rows != nil && err == nil; {
			switch err = rows.Next(row); {
			case err != nil:
			case row.EndSequence:
				ends = append(ends, lineRow{address: row.Address})
			case row.File != nil && filepath.Base(row.File.Name) == fileName:
				table = append(table, lineRow{row.Address, row.Line})
			}
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
}
