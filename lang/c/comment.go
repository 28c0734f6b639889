package c

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/lang"
)

const commentTag = "soundcheck:"

// WithSemantics returns decoded text with a leading comment that states s. It
// replaces such a comment, or else adds one as a new first line.
func WithSemantics(text []byte, s lang.Semantics) []byte {
	comment := fmt.Appendf(nil, "// %s %s\n", commentTag, s)
	found := findComment(text)
	return slices.Concat(text[:found.start], comment, text[found.end:])
}

// comment is the line of a file that states its semantics. The zero value is none.
type comment struct {
	line, start, end int
	flags            string
}

// findComment looks among the // comments and blank lines that begin text.
func findComment(text []byte) comment {
	number, offset := 0, 0
	for line := range bytes.Lines(text) {
		number++
		rest, isComment := strings.CutPrefix(string(bytes.TrimSpace(line)), "//")
		if !isComment && rest != "" {
			break
		}
		if flags, ok := strings.CutPrefix(strings.TrimSpace(rest), commentTag); ok {
			return comment{number, offset, offset + len(line), flags}
		}
		offset += len(line)
	}
	return comment{}
}

// statedSemantics reads the sources' leading comments, which must agree.
func statedSemantics(sources []Source) (lang.Semantics, error) {
	var stated lang.Semantics
	var first lang.Pos
	for _, source := range sources {
		found := findComment(source.Text)
		if found.line == 0 {
			continue
		}
		pos := lang.Pos{File: source.Name, Line: found.line, Column: 1}
		s, err := parseFlags(found.flags)
		if err != nil {
			return stated, &Error{Pos: pos, Message: "in the soundcheck comment: " + err.Error()}
		}
		if first.Line != 0 && s != stated {
			return stated, &Error{Pos: pos, Message: "this soundcheck comment disagrees with the one at " + first.String()}
		}
		stated, first = s, pos
	}
	return stated, nil
}

func parseFlags(text string) (lang.Semantics, error) {
	var s lang.Semantics
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar((*string)(&s.Scheduler), "scheduler", "", "")
	flags.StringVar((*string)(&s.Grain), "grain", "", "")
	flags.StringVar((*string)(&s.DataModel), "data-model", "", "")
	flags.StringVar((*string)(&s.Memory), "memory", "", "")
	flags.BoolVar(&s.Handoff, "handoff", false, "")
	flags.BoolVar(&s.Transactions, "transactions", false, "")
	flags.BoolVar(&s.Inversions, "inversions", false, "")
	flags.StringVar((*string)(&s.System), "os", "", "")
	flags.Func("uninitialized", "", func(text string) (err error) {
		s.UnsetIsInput, err = ParseUninitialized(text)
		return err
	})
	if err := flags.Parse(strings.Fields(text)); err != nil {
		return s, err
	}
	if flags.NArg() > 0 {
		return s, fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	return s, s.Validate()
}

// ParseUninitialized reads the value of the flag --uninitialized, for UnsetIsInput.
func ParseUninitialized(text string) (unsetIsInput bool, err error) {
	if text != "error" && text != "any" {
		return false, fmt.Errorf("unknown reading of unset memory %q: choose from error, any", text)
	}
	return text == "any", nil
}
