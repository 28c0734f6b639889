package outside

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

type evaAlarmKind struct {
	text  *regexp.Regexp
	kinds []report.Kind
}

// evaAlarms gives the kinds of an alarm by how its text begins. Eva has one alarm
// for a bad access, where we tell a bad pointer from a bad offset.
var evaAlarms = []evaAlarmKind{
	{regexp.MustCompile(`^(signed overflow|overflow in conversion from floating-point)`), []report.Kind{report.Overflow}},
	{regexp.MustCompile(`^division by zero`), []report.Kind{report.DivisionByZero}},
	{regexp.MustCompile(`^invalid [LR]HS operand for`), []report.Kind{report.InvalidShift}},
	{regexp.MustCompile(`^accessing out of bounds index`), []report.Kind{report.OutOfBounds}},
	{regexp.MustCompile(`^accessing uninitialized`), []report.Kind{report.Uninitialized}},
	{regexp.MustCompile(`^out of bounds (read|write)`), []report.Kind{report.OutOfBounds, report.InvalidPointer}},
	{regexp.MustCompile(`^(pointer to function with incompatible type|function free: precondition)`), []report.Kind{report.InvalidPointer}},
}

// evaWiderAlarms cover these kinds, and also what is no error here, such as a copy of a
// dangling pointer, or a pointer made from a number.
var evaWiderAlarms = []evaAlarmKind{
	{regexp.MustCompile(`^invalid pointer creation`), []report.Kind{report.OutOfBounds, report.InvalidPointer}},
	{regexp.MustCompile(`^accessing left-value that contains escaping addresses`), []report.Kind{report.InvalidPointer}},
	{regexp.MustCompile(`^function \w+(, behavior \w+)?: precondition`), []report.Kind{report.OutOfBounds, report.InvalidPointer, report.Uninitialized, report.Overflow}},
}

var (
	evaAlarm = regexp.MustCompile(`^\[eva:alarm\] (?:.*?unit(\d+)\.c:(\d+)|.*?): Warning: (.*)`)
	// Package sequential has a program show the file, line and value of a fact.
	evaShown = regexp.MustCompile(`^\[eva\] .*Frama_C_show_each_(\w+): \{(\d+)\}, \{(\d+)\}, (.*)`)
	// evaGuess is what Eva says when it goes on with a guess about some code.
	evaGuess = regexp.MustCompile(`^\[(eva|kernel)[^\]]*\] .*(Neither code nor specification|No code nor|specification of function \S+ for recursive|Degeneration)`)
	evaRange = regexp.MustCompile(`^\[(--|-?\d+)\.\.(--|-?\d+)\](?:,\d+%(\d+))?$`)
)

// parseEva reads the log of a run on a sequential.Unit that has these files.
func parseEva(result command.Result, files []string) (*evaLog, error) {
	log := &evaLog{files: files}
	log.claims.Checked = []report.Kind{
		report.Assertion, report.DivisionByZero, report.Overflow, report.InvalidShift,
		report.OutOfBounds, report.InvalidPointer, report.Uninitialized, report.Observations,
	}
	ended := false
	// A message goes on over the lines that are indented.
	for message := range strings.SplitSeq(strings.ReplaceAll(string(result.Output), "\n ", " "), "\n") {
		message = strings.Join(strings.Fields(message), " ")
		if parts := evaAlarm.FindStringSubmatch(message); parts != nil {
			log.alarm(parts[1], parts[2], parts[3])
		} else if parts := evaShown.FindStringSubmatch(message); parts != nil {
			log.shown(parts[1], parts[2], parts[3], parts[4])
		} else if strings.Contains(message, "Frama_C_show_each_") && strings.HasPrefix(message, "[eva] ") {
			return nil, unreadable(result, "a value that it shows cannot be read", message)
		} else if evaGuess.MatchString(message) {
			log.claims.Reasons = append(log.claims.Reasons, "Eva made a guess about a function or gave up")
		}
		ended = ended || message == "[eva] done for function main"
	}
	if !ended {
		return nil, unreadable(result, "its log does not say that the analysis ended", "")
	}
	log.claims.Complete = len(log.claims.Reasons) == 0
	return log, nil
}

type evaLog struct {
	files  []string
	claims report.Report
	// doubts are the alarms after which Eva may have dropped executions that go on here.
	doubts []string
}

func (log *evaLog) location(file, line string) (at report.Location, known bool) {
	i, err := strconv.Atoi(file)
	if err != nil || i >= len(log.files) {
		return at, false
	}
	at.File = log.files[i]
	at.Line, err = strconv.Atoi(line)
	return at, err == nil
}

// alarm notes one. Eva drops the executions that an alarm is about. If that is
// no error to us, they go on, and Eva has claimed nothing about them.
func (log *evaLog) alarm(file, line, text string) {
	at, known := log.location(file, line)
	matches := func(alarms []evaAlarmKind) bool {
		i := slices.IndexFunc(alarms, func(a evaAlarmKind) bool { return known && a.text.MatchString(text) })
		if i < 0 {
			return false
		}
		for _, kind := range alarms[i].kinds {
			log.claims.Findings = append(log.claims.Findings, report.Finding{Kind: kind, Location: at})
		}
		return true
	}
	if !matches(evaAlarms) {
		matches(evaWiderAlarms)
		what, _, _ := strings.Cut(text, ". assert")
		log.doubts = append(log.doubts, "Eva's claims rest on an alarm that may be no error here: "+what)
	}
}

func (log *evaLog) shown(kind, file, line, value string) {
	at, known := log.location(file, line)
	switch {
	case !known:
		log.claims.Reasons = append(log.claims.Reasons, "Eva showed a value of an unknown file")
	case kind == "value":
		log.claims.Observations = append(log.claims.Observations, report.Observation{Location: at, Ranges: evaValues(value)})
	default:
		log.claims.Findings = append(log.claims.Findings, report.Finding{Kind: report.Kind(strings.ReplaceAll(kind, "_", "-")), Location: at})
	}
}

// maxSpelled is how many values of a congruence are listed. Of more, only the
// bounds are claimed.
const maxSpelled = 1024

// evaValues reads {1; 2}, [0..8] or [0..8],0%4. Anything else, such as an address,
// may be any number.
func evaValues(text string) report.Ranges {
	read := func(text string, into *report.Int) bool { return into.UnmarshalJSON([]byte(text)) == nil }
	var ranges report.Ranges
	parts := evaRange.FindStringSubmatch(text)
	if parts == nil {
		for item := range strings.SplitSeq(strings.TrimSuffix(strings.TrimPrefix(text, "{"), "}"), "; ") {
			var v report.Int
			if !read(item, &v) {
				return report.Ranges{everything}
			}
			ranges = append(ranges, report.Range{v, v})
		}
		return ranges
	}
	bounds := everything
	if bounded := []bool{read(parts[1], &bounds[0]), read(parts[2], &bounds[1])}; slices.Contains(bounded, false) || parts[3] == "" {
		return report.Ranges{bounds}
	}
	number := func(digits string) *big.Int { n, _ := new(big.Int).SetString(digits, 10); return n }
	for n, last, step := number(parts[1]), number(parts[2]), number(parts[3]); n.Cmp(last) <= 0; n.Add(n, step) {
		var v report.Int
		if len(ranges) == maxSpelled || !read(n.String(), &v) {
			return report.Ranges{bounds}
		}
		ranges = append(ranges, report.Range{v, v})
	}
	return ranges
}
