// Package runlog reads the logs that real systems print. docs/schedulers.md has
// the format.
package runlog

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

const tag = "@sc"

// Log is the runs of one program.
type Log struct {
	Runs []Run
	// Skipped counts the lines that are not blank and have no tag.
	Skipped int
}

// Run is what was logged from one boot.
type Run struct {
	Events []report.Event
	// Lines has the log's line number of each event.
	Lines []int
	// Ended is false if the run was cut short.
	Ended bool
	// Torn is set if the log stops within the line of the last event, so that
	// digits may be missing from it.
	Torn bool
}

// marks are the events that have a line and no value.
var marks = []string{
	"begin", "end", "lock", "unlock", "yield", "setpriority", "mask", "unmask", "mask_all", "unmask_all",
	"atomic_begin", "atomic_end", "return", report.Fails,
}

// Parse reads text, which has the given name in errors.
func Parse(name string, text []byte) (*Log, error) {
	log, number := &Log{}, 0
	for line := range bytes.Lines(plain(text)) {
		number++
		fields, tagged := words(line)
		if !tagged {
			if len(bytes.TrimSpace(line)) > 0 {
				log.Skipped++
			}
			continue
		}
		torn := !bytes.HasSuffix(line, []byte("\n"))
		// A torn line that makes no sense is only the place where the log was cut.
		if err := log.add(fields, number, torn); err != nil && (!torn || log.ended()) {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if !slices.ContainsFunc(log.Runs, func(r Run) bool { return len(r.Events) > 0 }) {
		return nil, fmt.Errorf("%s: the log has no event: none of its %s is like %q",
			name, report.Count(int64(number), "line"), tag+" THREAD EVENT LINE")
	}
	return log, nil
}

func (log *Log) ended() bool { return len(log.Runs) > 0 && log.Runs[len(log.Runs)-1].Ended }

func (log *Log) add(fields []string, number int, torn bool) error {
	word := strings.Join(fields, " ")
	if word == "boot" || len(log.Runs) == 0 {
		log.Runs = append(log.Runs, Run{})
	}
	run := &log.Runs[len(log.Runs)-1]
	event := report.Event{Kind: report.Idles}
	switch {
	case word == "boot":
		return nil
	case word == "stop":
		run.Ended = true
		return nil
	case run.Ended:
		return fmt.Errorf("the run has ended, and no %q begins another", tag+" boot")
	case word != report.Idles:
		var err error
		if event, err = parseEvent(fields); err != nil {
			return err
		}
	}
	run.Events, run.Lines = append(run.Events, event), append(run.Lines, number)
	run.Ended, run.Torn = event.Kind == report.Idles || event.Kind == report.Fails, torn
	return nil
}

func parseEvent(fields []string) (report.Event, error) {
	if len(fields) < 2 {
		return report.Event{}, errors.New("expected boot, idle, stop, or a thread and its event")
	}
	if strings.ContainsFunc(fields[0], isNoise) {
		return report.Event{}, fmt.Errorf("%.40q is not the name of a thread", fields[0])
	}
	e, form := report.Event{Thread: fields[0], Kind: fields[1]}, ""
	switch {
	case e.Kind == report.Observes || e.Kind == report.Chooses:
		form = " LINE VALUE"
	case slices.Contains(marks, e.Kind):
		form = " LINE"
	case e.Kind != report.Wakes:
		return e, fmt.Errorf("unknown event %.40q", e.Kind)
	}
	if len(fields) != 2+strings.Count(form, " ") {
		return e, fmt.Errorf("expected %q", tag+" THREAD "+e.Kind+form)
	}
	if len(fields) > 2 {
		var err error
		if e.Line, err = strconv.Atoi(fields[2]); err != nil || e.Line < 1 {
			return e, fmt.Errorf("%.40q is not a line number", fields[2])
		}
	}
	if len(fields) > 3 {
		const longest = 64
		value, ok := new(big.Int).SetString(fields[3][:min(longest, len(fields[3]))], 10)
		if !ok || len(fields[3]) > longest {
			return e, fmt.Errorf("%.40q is not a decimal integer", fields[3])
		}
		e.Value = value.String()
	}
	return e, nil
}
