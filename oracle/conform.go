package oracle

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle/internal/runlog"
	"github.com/soundcheck/soundcheck/report"
)

// Conformance says whether the model can give the logs of a real system.
type Conformance struct {
	Format int `json:"format"`
	// Verdict is "conforms", "violates" or "inconclusive". The first needs every
	// run to be whole and explained.
	Verdict ConformanceVerdict `json:"verdict"`
	// Reasons says what could not be checked.
	Reasons   []string `json:"reasons,omitempty"`
	Semantics string   `json:"semantics,omitempty"`
	Runs      int64    `json:"runs"`
	// Events counts those that were explained.
	Events int64 `json:"events"`
	// Skipped counts the lines that are not of the log's format.
	Skipped   int64      `json:"skipped_lines"`
	Violation *Violation `json:"violation,omitempty"`
	Coverage  *Coverage  `json:"coverage,omitempty"`
	// With generated programs, Programs counts them, Violating lists those with a
	// violation, and Program is the first of those, reduced.
	Programs  int64     `json:"programs,omitempty"`
	Violating []Outlier `json:"violating,omitempty"`
	Program   string    `json:"program,omitempty"`
}

// ConformanceVerdict is the verdict on a real scheduler.
type ConformanceVerdict string

// The verdicts of a Conformance.
const (
	Conforms  ConformanceVerdict = "conforms"
	Violates  ConformanceVerdict = "violates"
	Undecided ConformanceVerdict = "inconclusive"
)

// Violation is where a run leaves the model.
type Violation struct {
	// Explained is the longest prefix of the run that some execution gives.
	Explained []report.Event `json:"explained"`
	// Event cannot follow it. LogLine is where the log has that event.
	Event   report.Event `json:"event"`
	LogLine int          `json:"log_line"`
	// Allowed is what can follow, and Threads says why.
	Allowed []report.Event       `json:"allowed"`
	Threads []report.ThreadState `json:"threads"`
}

// Outlier is the violation of the program that gen.Program gives for Seed.
type Outlier struct {
	Seed uint64 `json:"seed"`
	*Violation
}

// Coverage counts thread switches: the distinct pairs of events of two threads
// that can follow each other in a log. Programs is how many were small enough.
type Coverage struct {
	Programs int64 `json:"programs"`
	Seen     int64 `json:"seen"`
	Possible int64 `json:"possible"`
}

func (r *Conformance) conclude() *Conformance {
	slices.Sort(r.Reasons)
	r.Format, r.Verdict, r.Reasons = report.Format, Conforms, slices.Compact(r.Reasons)
	if r.Violation != nil {
		r.Verdict = Violates
	} else if len(r.Reasons) > 0 {
		r.Verdict = Undecided
	}
	return r
}

// ConformLog holds the log of a real system to the program that it ran. An
// error says why the program or the log cannot be read.
func ConformLog(ctx context.Context, sources []c.Source, model Side, log c.Source) (*Conformance, error) {
	prog, err := parseLogged(ctx, sources, model.Load)
	if err != nil {
		return nil, err
	}
	parsed, err := runlog.Parse(log.Name, log.Text)
	if err == nil {
		err = checkThreads(prog, log.Name, parsed)
	}
	if err != nil {
		return nil, err
	}
	monitor, err := explore.NewMonitor(prog, model.Explore)
	if err != nil {
		return nil, err
	}
	r := follow(ctx, monitor, parsed)
	r.Semantics = prog.Semantics.String()
	return r.conclude(), nil
}

// checkThreads refuses the log of another program, which is no fault of a scheduler.
func checkThreads(prog *lang.Program, name string, log *runlog.Log) error {
	for _, run := range log.Runs {
		for i, e := range run.Events {
			base, _, _ := strings.Cut(e.Thread, "[")
			if e.Kind != report.Idles && !strings.HasPrefix(base, "thread#") && (prog.Init == nil || base != prog.Init.Name) &&
				!slices.ContainsFunc(prog.Threads, func(t *lang.Thread) bool { return t.Name == base }) {
				return fmt.Errorf("%s:%d: the program has no thread %.40q", name, run.Lines[i], e.Thread)
			}
		}
	}
	return nil
}

// parseLogged gives the program a step for each line that the porting layer logs.
func parseLogged(ctx context.Context, sources []c.Source, load c.Options) (*lang.Program, error) {
	load.Define = append(slices.Clip(load.Define), "__SC_LOGGED")
	return c.ParseContext(ctx, sources, load)
}

// follow keeps the violation that comes earliest in its run.
func follow(ctx context.Context, monitor *explore.Monitor, log *runlog.Log) *Conformance {
	r := &Conformance{Runs: int64(len(log.Runs)), Skipped: int64(log.Skipped)}
	for _, run := range log.Runs {
		f := monitor.Follow(ctx, run.Events)
		r.Events += int64(f.Explained)
		whole := f.Explained == len(run.Events)
		switch {
		case whole && run.Ended:
		case whole, run.Torn && f.Explained == len(run.Events)-1 && beginsAny(f.Allowed, run.Events[f.Explained]):
			r.Reasons = append(r.Reasons, "the log is cut short, with no idle, stop or fail at the end of a run: it was checked as a prefix")
		case len(f.Doubts) > 0:
			r.Reasons = append(r.Reasons, fmt.Sprintf("line %d of the log was not explained, but %s", run.Lines[f.Explained], f.Doubts[0]))
		case r.Violation == nil || f.Explained < len(r.Violation.Explained):
			r.Violation = &Violation{
				Explained: run.Events[:f.Explained], Event: run.Events[f.Explained], LogLine: run.Lines[f.Explained],
				Allowed: append([]report.Event{}, f.Allowed...), Threads: append([]report.ThreadState{}, f.Threads...),
			}
		}
	}
	return r
}

func beginsAny(events []report.Event, torn report.Event) bool {
	return slices.ContainsFunc(events, func(e report.Event) bool { return strings.HasPrefix(e.String(), torn.String()) })
}

// coverage is nil if the program has more than maxStates.
func coverage(ctx context.Context, monitor *explore.Monitor, log *runlog.Log, maxStates int64) *Coverage {
	possible, ok := monitor.Successions(ctx, maxStates)
	if !ok {
		return nil
	}
	seen := map[[2]report.Event]bool{}
	for _, run := range log.Runs {
		events := slices.DeleteFunc(slices.Clone(run.Events), func(e report.Event) bool { return e.Kind == report.Wakes })
		for i := 1; i < len(events); i++ {
			seen[[2]report.Event(events[i-1:])] = true
		}
	}
	cover := &Coverage{Programs: 1}
	for _, pair := range possible {
		if pair[0].Thread != pair[1].Thread {
			if cover.Possible++; seen[pair] {
				cover.Seen++
			}
		}
	}
	return cover
}

// Text gives the result for people. Its last line starts with the verdict.
func (r *Conformance) Text() string {
	var out strings.Builder
	if r.Program != "" {
		fmt.Fprintf(&out, "%s\n", numbered(r.Program))
	}
	if r.Violation != nil {
		r.Violation.write(&out)
	}
	for _, reason := range r.Reasons {
		fmt.Fprintf(&out, "incomplete: %s\n", reason)
	}
	if cover := r.Coverage; cover != nil && cover.Possible > 0 {
		fmt.Fprintf(&out, "seen: %d of the %d thread switches that the model allows (%d%%)", cover.Seen, cover.Possible, 100*cover.Seen/cover.Possible)
		if cover.Programs < r.Programs {
			fmt.Fprintf(&out, ", in the %s small enough to count them", report.Count(cover.Programs, "program"))
		}
		out.WriteString("\n")
	}
	fmt.Fprintf(&out, "%s: ", r.Verdict)
	if r.Programs > 0 {
		fmt.Fprintf(&out, "%d of %s outside the model, ", len(r.Violating), report.Count(r.Programs, "program"))
	}
	fmt.Fprintf(&out, "%s, %s explained, %s passed over", report.Count(r.Runs, "run"), report.Count(r.Events, "event"), report.Count(r.Skipped, "other line"))
	if r.Semantics != "" {
		fmt.Fprintf(&out, " (%s)", r.Semantics)
	}
	return report.Printable(out.String()) + "\n"
}

func (v *Violation) write(out *strings.Builder) {
	shown := v.Explained[max(0, len(v.Explained)-report.ShownSteps):]
	fmt.Fprintf(out, "the model explains %s of the run:\n", report.Count(int64(len(v.Explained)), "event"))
	if len(shown) < len(v.Explained) {
		out.WriteString("    ...\n")
	}
	for _, e := range shown {
		fmt.Fprintf(out, "    %s\n", e)
	}
	fmt.Fprintf(out, "but line %d of the log cannot follow:\n    %s\nthe model allows instead:\n", v.LogLine, v.Event)
	for _, e := range v.Allowed {
		fmt.Fprintf(out, "    %s\n", e)
	}
	if len(v.Allowed) == 0 {
		out.WriteString("    nothing\n")
	}
	if len(v.Threads) > 0 {
		out.WriteString("because at that point, though sleepers may have woken:\n")
	}
	for _, t := range v.Threads {
		fmt.Fprintf(out, "    %s\n", t)
	}
}
