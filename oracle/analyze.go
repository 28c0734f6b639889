package oracle

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"runtime/debug"
	"strings"
	"time"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/report"
)

// FailureKind says how a program came to get no verdict.
type FailureKind string

// The kinds of failure. The last two are faults of soundcheck itself, which
// only a campaign reports in this way.
const (
	AnalyzerPanic FailureKind = "analyzer panic"
	AnalyzerError FailureKind = "analyzer error"
	AnalyzerHang  FailureKind = "analyzer hang"
	// AnalyzerCrash is a signal, or an exit status that is not an answer.
	AnalyzerCrash FailureKind = "analyzer crash"
	AnalyzerFlood FailureKind = "analyzer flood"
	// AnalyzerMissing is a command that the shell could not find or start.
	AnalyzerMissing FailureKind = "analyzer not started"
	// AnalyzerOutput is output that is not a report.
	AnalyzerOutput FailureKind = "analyzer output"
	// SetAside is a program that the workers of a Pool did not get through.
	SetAside      FailureKind = "set aside"
	Rejected      FailureKind = "generated program rejected"
	InternalError FailureKind = "internal error"
)

// Failure is a bug that is not a miss.
type Failure struct {
	Kind    FailureKind `json:"kind"`
	Message string      `json:"message"`
	// Stack is where a panic happened.
	Stack string `json:"stack,omitempty"`
}

func (f *Failure) Error() string { return fmt.Sprintf("%s: %s", f.Kind, f.Message) }

var (
	nameNumber = regexp.MustCompile(`\B_\d+`)
	position   = regexp.MustCompile(`\S+:\d+(:\d+)?:? ?`)
	number     = regexp.MustCompile(`-?(0x[0-9a-f]+|\d+)`)
)

// reducible is false where a try would cost the whole limit of time or output,
// or where the fault is not the analyzer's.
func (f *Failure) reducible() bool {
	return f.Kind == AnalyzerPanic || f.Kind == AnalyzerError || f.Kind == AnalyzerCrash
}

// signature leaves out of the message what varies from program to program.
func (f *Failure) signature() string {
	if f.Kind == AnalyzerHang {
		return string(f.Kind)
	}
	line, _, _ := strings.Cut(f.Message, "\n")
	return fmt.Sprintf("%s: %.100s", f.Kind, number.ReplaceAllString(position.ReplaceAllString(line, ""), "N"))
}

// Analyze runs the analyzer of o and returns its claims. If the analyzer
// panics, fails or overruns its time limit, the error is a *Failure. If ctx ends
// first, the report is incomplete.
//
// Analyze does not wait for an analyzer that ignores its context; Go offers no
// way to stop one.
func Analyze(ctx context.Context, prog *lang.Program, o Options) (*report.Report, error) {
	claims, failure := analyze(ctx, prog, o)
	if failure != nil {
		return nil, failure
	}
	return claims, nil
}

// analyze always gives a report: with a failure, one that claims nothing.
func analyze(ctx context.Context, prog *lang.Program, o Options) (*report.Report, *Failure) {
	limited := ctx
	if o.AnalyzerTimeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, o.AnalyzerTimeout)
		defer cancel()
	}
	answers := make(chan answer, 1)
	go ask(limited, prog, o, answers)
	var a answer
	select {
	case a = <-answers:
	case <-limited.Done():
		if o.Tool.Analyze != nil {
			select {
			case <-answers:
			case <-time.After(toolGrace):
			}
		}
	}
	switch {
	case a.claims != nil && (a.claims.Complete || limited.Err() == nil):
		return a.claims, nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return noClaims(prog, "the time limit was reached"), nil
	case ctx.Err() != nil && !errors.Is(context.Cause(ctx), context.Canceled):
		return noClaims(prog, fmt.Sprint("interrupted: ", context.Cause(ctx))), nil
	case ctx.Err() != nil:
		return noClaims(prog, "interrupted"), nil
	case limited.Err() != nil:
		a.failure = &Failure{Kind: AnalyzerHang, Message: fmt.Sprintf("no answer within %s", o.AnalyzerTimeout)}
	}
	return noClaims(prog, a.failure.Error()), a.failure
}

// answer has one of its fields set.
type answer struct {
	claims  *report.Report
	failure *Failure
}

func ask(ctx context.Context, prog *lang.Program, o Options, answers chan<- answer) {
	a := answer{failure: &Failure{Kind: AnalyzerError, Message: "it returned no report"}}
	defer func() {
		if cause := recover(); cause != nil {
			a = answer{failure: &Failure{AnalyzerPanic, fmt.Sprint(cause), string(debug.Stack())}}
		}
		answers <- a
	}()
	switch claims, err := o.analyzer().Analyze(ctx, prog); {
	case err != nil:
		a.failure.Message = err.Error()
		if failure, ok := errors.AsType[*Failure](err); ok {
			a.failure = failure
		}
	case claims != nil:
		claims.Normalize()
		a = answer{claims: claims}
	}
}

func noClaims(prog *lang.Program, reason string) *report.Report {
	r := &report.Report{Reasons: []string{reason}, Semantics: prog.Semantics.String()}
	r.Normalize()
	return r
}
