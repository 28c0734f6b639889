package outside

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

// adapter is a tool that is installed on the PATH, before its options are chosen.
type adapter struct {
	oracle.Tool
	analyze func(ctx context.Context, in oracle.Input, args []string) (*report.Report, error)
}

func (a adapter) with(args []string) oracle.Tool {
	tool := a.Tool
	tool.Args, tool.With = slices.Clone(args), a.with
	tool.Analyze = func(ctx context.Context, in oracle.Input) (*report.Report, error) {
		return a.analyze(ctx, in, tool.Args)
	}
	return tool
}

// variations splits a text into lines, and those into words.
func variations(text string) [][]string {
	var all [][]string
	for line := range strings.Lines(strings.TrimSpace(text)) {
		all = append(all, strings.Fields(line))
	}
	return all
}

// askVersion returns a Tool.Version that runs args, and takes the first group of
// pattern from the output. Only an answer is kept, so a failure is tried again.
func askVersion(pattern string, args ...string) func(context.Context) (string, error) {
	var mu sync.Mutex
	var version string
	return func(ctx context.Context) (string, error) {
		mu.Lock()
		defer mu.Unlock()
		if version != "" {
			return version, nil
		}
		result, err := run(ctx, args)
		if err = installedError(args[0], result, err); err != nil {
			return "", err
		}
		found := regexp.MustCompile(pattern).FindStringSubmatch(string(result.Output) + "\n" + result.Errors)
		if found == nil {
			return "", unreadable(result, "it does not tell its version", "")
		}
		version = strings.TrimSpace(found[1])
		return version, nil
	}
}

// runInstalled runs a program from the PATH, which must exit with 0.
func (s *stage) runInstalled(ctx context.Context, in oracle.Input, args []string) (command.Result, error) {
	result, err := s.run(ctx, in, args)
	return result, installedError(args[0], result, err)
}

func installedError(program string, result command.Result, err error) error {
	switch {
	case errors.Is(err, exec.ErrNotFound), errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s is not on the PATH", program)
	case err == nil && result.Status != 0:
		return crash(result, string(result.Output[max(0, len(result.Output)-2000):])+result.Errors)
	}
	return err
}

// run runs a command on the stage's files, and tells in.Ran of it.
func (s *stage) run(ctx context.Context, in oracle.Input, args []string, env ...string) (command.Result, error) {
	result, err := run(ctx, args, env...)
	if err != nil || in.Ran == nil {
		return result, err
	}
	ran := oracle.Run{Env: env}
	var renames []string
	for i, f := range s.files {
		text, err := os.ReadFile(f.path)
		if err != nil {
			return result, err
		}
		name := filepath.Base(f.path)
		if slices.ContainsFunc(ran.Files, func(other c.Source) bool { return other.Name == name }) {
			name = fmt.Sprintf("%d-%s", i, name)
		}
		ran.Files, renames = append(ran.Files, c.Source{Name: name, Text: text}), append(renames, f.path, name)
	}
	if s.folder != "" {
		renames = append(renames, s.folder+string(filepath.Separator), "")
	}
	local := strings.NewReplacer(renames...)
	for _, arg := range args {
		ran.Command = append(ran.Command, local.Replace(arg))
	}
	ran.Output = local.Replace(string(result.Output) + result.Errors)
	in.Ran(ran)
	return result, nil
}

// unlessMissed declines a program on which the claims miss a fact, if there are doubts that
// the tool meant them for every execution. Claims that cover the facts need no excuse.
func unlessMissed(facts, claims *report.Report, doubts []string) *report.Report {
	if claims.Normalize(); len(doubts) > 0 && oracle.Compare(facts, claims).Verdict == oracle.Unsound {
		return declined(doubts[0])
	}
	return claims
}
