package export

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/outside"
	"github.com/soundcheck/soundcheck/report"
)

// Bug is what a check of one program has shown of somebody's tool.
type Bug struct {
	Tool, Version string
	Assumptions   []string
	Source        c.Source
	// Result has a miss, a false alarm that breaks its promise, or a failure.
	Result *oracle.Result
	// Runs are those of the tool during the check.
	Runs []oracle.Run
}

// Upstream writes a report for the tool's authors, which needs no soundcheck. gap says why it has no
// native program, if there is a missed fact to show.
func Upstream(bug Bug) (files []File, gap error) {
	var text strings.Builder
	title, expected, got := bug.describe()
	fmt.Fprintf(&text, "# %s\n\n## Tool\n\n%s\n%s\n## Program\n\n%s\n## Expected\n\n%s\n## Got\n\n%s\n## To reproduce\n\n",
		title, verbatim(bug.Tool+"\nversion: "+cmp.Or(bug.Version, "not known")), assumed(bug.Assumptions),
		verbatim(numberedLines(string(bug.Source.Text)))+"\n"+legend, verbatim(expected), verbatim(got))
	for i, run := range bug.Runs {
		folder := "."
		if len(bug.Runs) > 1 {
			folder = fmt.Sprint("run-", i+1)
		}
		command := shellLine(run)
		files = append(files, File{path.Join(folder, "run.sh"), []byte("#!/bin/sh\ncd \"$(dirname \"$0\")\" || exit\n" + command + "\n")},
			File{path.Join(folder, "output.txt"), []byte(run.Output)})
		for _, f := range run.Files {
			files = append(files, File{path.Join(folder, f.Name), f.Text})
		}
		fmt.Fprintf(&text, "`%s` runs the tool on the C file beside it, which is the program as the tool read it. `output.txt` there has what it printed.\n\n%s\n",
			path.Join(folder, "run.sh"), verbatim(command))
	}
	if len(bug.Result.Misses) > 0 {
		var native File
		if native, gap = Witness(bug.Source, c.Options{}, bug.Result.Misses[0].Finding); gap == nil {
			files = append(files, native)
			fmt.Fprintf(&text, "## The behaviour is real\n\n`%s` is the program with its inputs and its order of threads fixed. "+
				"Its first comment has the gcc command that builds it, what that needs, and what a run shows.\n\n", native.Name)
		} else {
			text.WriteString("## The execution\n\n")
		}
		text.WriteString(verbatim(report.TraceText(bug.Result.Misses[0].Trace, 0)))
	}
	return append(files, File{"README.md", []byte(text.String())}), gap
}

const legend = "`nondet(lo, hi)` is any `int` from `lo` to `hi`, and `observe(e)` marks a value that the tool is asked about.\n"

func (bug Bug) describe() (title, expected, got string) {
	switch r := bug.Result; {
	case len(r.Misses) > 0:
		m := r.Misses[0]
		return "Unsound result: a real " + kindName(m.Kind) + " is ruled out", "This can happen: " + m.String(), "The tool claims: " + m.Claim
	case r.Failure != nil:
		return "No result for a valid program", "A result.", r.Failure.Error()
	default:
		alarm := r.FalseAlarms[0]
		return "False alarm: the " + kindName(alarm.Kind) + " cannot happen", "No execution has this: " + alarm.String(), "The tool reports it."
	}
}

func kindName(kind report.Kind) string {
	if kind == report.Observations {
		return "value"
	}
	return string(kind)
}

func assumed(assumptions []string) string {
	if len(assumptions) == 0 {
		return ""
	}
	return "The program keeps to what the tool takes for granted: " + strings.Join(assumptions, "; ") + ".\n"
}

// verbatim indents text, which Markdown then shows as it is.
func verbatim(text string) string {
	return "    " + strings.ReplaceAll(report.Printable(strings.TrimRight(text, "\n")), "\n", "\n    ") + "\n"
}

func numberedLines(text string) string {
	var out strings.Builder
	for i, line := range strings.Split(strings.TrimRight(text, "\n"), "\n") {
		fmt.Fprintf(&out, "%3d  %s\n", i+1, line)
	}
	return out.String()
}

func shellLine(run oracle.Run) string {
	if len(run.Env) == 0 {
		return outside.Quote(run.Command)
	}
	return outside.Quote(append(append([]string{"env"}, run.Env...), run.Command...))
}
