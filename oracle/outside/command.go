// Package outside makes other people's analyzers into tools that the oracle can
// test: any command that prints a report, SARIF or a verdict, and adapters for
// Frama-C Eva, Goblint, Nidhugg and GenMC.
package outside

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

// Command is an analyzer that a shell runs.
type Command struct {
	// Line gets the C file for each {}, and the semantics as flags in the
	// environment variable SOUNDCHECK_SEMANTICS. It prints a report or SARIF, and
	// exits 0, 1 or 3.
	Line string
	// Verdicts says that it prints only whether an assertion can fail.
	Verdicts bool
	// Checks lists, with commas, the kinds of fact that its SARIF or verdicts
	// speak for. KIND=RULE also says that a rule of the SARIF means that kind.
	Checks string
	// Timeout is how long one run may take before it is a hang. Zero is no limit.
	Timeout time.Duration
	// Args stand in for {args} in Line, each as one word.
	Args []string
	// Version, if set, is a command that prints the analyzer's version.
	Version string
}

// argsMark is where a command takes options that can be varied.
const argsMark = "{args}"

// Tool returns the command as a tool, or says what is wrong with it.
func (cmd Command) Tool() (oracle.Tool, error) {
	if strings.TrimSpace(cmd.Line) == "" {
		return oracle.Tool{}, errors.New("the analyzer's command is empty")
	}
	checks, err := parseChecks(cmd.Checks)
	if err != nil {
		return oracle.Tool{}, err
	}
	if len(cmd.Args) > 0 && !strings.Contains(cmd.Line, argsMark) {
		return oracle.Tool{}, errors.New("the analyzer's command has no " + argsMark + " for its arguments")
	}
	return cmd.tool(checks), nil
}

func (cmd Command) tool(checks checks) oracle.Tool {
	tool := oracle.Tool{Name: cmd.Line, Args: cmd.Args, Analyze: func(ctx context.Context, in oracle.Input) (*report.Report, error) {
		if cmd.Verdicts {
			return question(ctx, in, checks.kinds, cmd.verdict)
		}
		return cmd.claims(ctx, in, checks)
	}}
	if strings.Contains(cmd.Line, argsMark) {
		tool.With = func(args []string) oracle.Tool {
			other := cmd
			other.Args = args
			return other.tool(checks)
		}
	}
	if cmd.Version != "" {
		tool.Version = func(ctx context.Context) (string, error) {
			result, err := run(ctx, command.Shell(cmd.Version))
			if err == nil && result.Status != 0 {
				err = fmt.Errorf("the command for the version ended with %s%s", result.Ending, indented(result.Errors))
			}
			first, _, _ := strings.Cut(strings.TrimSpace(string(result.Output)+result.Errors), "\n")
			return fmt.Sprintf("%.200s", strings.TrimSpace(first)), err
		}
	}
	return tool
}

func (cmd Command) claims(ctx context.Context, in oracle.Input, checks checks) (*report.Report, error) {
	s, err := newStage(in)
	if err != nil {
		return nil, err
	}
	defer s.remove()
	result, err := cmd.run(ctx, s, in)
	if err != nil {
		return nil, err
	}
	var claims *report.Report
	if isSARIF(result.Output) {
		claims, err = parseSARIF(result.Output, checks)
	} else {
		claims, err = report.ParseClaims(result.Output)
	}
	if _, notJSON := errors.AsType[*json.SyntaxError](err); notJSON {
		return nil, unreadable(result, "its output is not JSON", err.Error()+"\n(for a tool that prints only safe or unsafe, use --analyzer-verdicts)")
	}
	if err == nil {
		err = s.restore(claims)
	}
	if err != nil {
		return nil, unreadable(result, "its report is not valid", err.Error())
	}
	return claims, nil
}

func (cmd Command) run(ctx context.Context, s *stage, in oracle.Input) (command.Result, error) {
	if cmd.Timeout > 0 {
		var cancel context.CancelFunc
		hang := &oracle.Failure{Kind: oracle.AnalyzerHang, Message: fmt.Sprintf("no answer within %s", cmd.Timeout)}
		ctx, cancel = context.WithTimeoutCause(ctx, cmd.Timeout, hang)
		defer cancel()
	}
	args := strings.ReplaceAll(Quote(cmd.Args), "{}", "{''}") // within an argument, that stands for no file
	result, err := s.run(ctx, in, command.Shell(strings.ReplaceAll(cmd.Line, argsMark, args), s.paths()...), "SOUNDCHECK_SEMANTICS="+in.Program.Semantics.String())
	result.Errors = s.withoutFolder(result.Errors)
	if bytes.IndexByte(result.Output[:min(len(result.Output), 4)], 0) >= 0 { // UTF-16 or UTF-32, as PowerShell may print
		result.Output = c.Decode(result.Output)
	}
	switch {
	case err != nil, result.Status == 0, result.Status == 1, result.Status == 3:
	case result.Status == 126 || result.Status == 127: // POSIX gives these to the shell
		err = &oracle.Failure{Kind: oracle.AnalyzerMissing, Message: "the shell could not find or run the command" + indented(result.Errors)}
	default:
		err = crash(result, result.Errors)
	}
	return result, err
}

// run gives a result for any exit status.
func run(ctx context.Context, args []string, env ...string) (command.Result, error) {
	result, err := command.Run(ctx, args, env...)
	if errors.Is(err, command.ErrFlood) {
		err = &oracle.Failure{Kind: oracle.AnalyzerFlood, Message: err.Error()}
	}
	return result, err
}

// A failure's first line becomes its signature, so what the tool printed, which
// may differ for every program, goes on later lines.

func crash(result command.Result, details string) error {
	return &oracle.Failure{Kind: oracle.AnalyzerCrash, Message: result.Ending + indented(details)}
}

func unreadable(result command.Result, problem, details string) error {
	printed := strings.TrimSpace(string(result.Output[:min(len(result.Output), 200)]))
	details += fmt.Sprintf("\nit printed %q", printed)
	if len(result.Output) == 0 {
		problem, details = "it printed nothing", ""
	}
	return &oracle.Failure{Kind: oracle.AnalyzerOutput, Message: problem + indented(details) + indented(result.Errors)}
}

// shownLines is how much of the end of a tool's messages a failure has.
const shownLines = 8

func indented(text string) string {
	if text = strings.TrimSpace(strings.ToValidUTF8(text, "?")); text == "" {
		return ""
	}
	lines := strings.Split(text, "\n")
	return "\n        " + strings.Join(lines[max(0, len(lines)-shownLines):], "\n        ")
}

// declined is the report of a tool that cannot be asked about a program.
func declined(reason string) *report.Report {
	return &report.Report{Reasons: []string{reason}}
}

var plainWord = regexp.MustCompile(`^[\w=,./:+-]+$`)

// Quote joins words so that a POSIX shell reads them back as they are.
func Quote(words []string) string {
	quoted := slices.Clone(words)
	for i, word := range quoted {
		if !plainWord.MatchString(word) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
