package outside

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

// Nidhugg returns the model checker of that name, run as nidhugg with args added. It
// takes POSIX and sequential programs of one file, and needs clang.
func Nidhugg(args ...string) oracle.Tool {
	version := askVersion(`Nidhugg (.*)`, "nidhugg", "--version")
	return adapter{
		Tool: oracle.Tool{
			Name:        "nidhugg",
			Summary:     "the model checker Nidhugg, on POSIX programs",
			Profile:     "posix",
			Features:    statelessFeatures,
			Semantics:   statelessSemantics,
			Assumptions: statelessAssumptions,
			Version:     version,
			Variations:  variations(nidhuggVariations),
		},
		analyze: func(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
			return stateless{functions: nidhuggFunctions, check: func(ctx context.Context, in oracle.Input, text []byte) (answer, error) {
				name, err := version(ctx)
				if err != nil {
					return answer{}, err
				}
				return runNidhugg(ctx, in, text, clangFor(name), args)
			}}.analyze(ctx, in)
		},
	}.with(args)
}

const nidhuggVariations = `
	--optimal
	--observers
	--rf
	--no-commute-rmws
	--no-assume-await
	--no-partial-loop-purity`

var nidhuggFunctions = strings.Fields(`calloc memcpy memmove memset alloca
	pthread_cond_init pthread_cond_destroy pthread_cond_wait pthread_cond_signal pthread_cond_broadcast`)

var llvmRelease = regexp.MustCompile(`LLVM-(\d+)`)

// clangFor prefers the compiler of the LLVM that Nidhugg was built with: it cannot read what a later one writes.
func clangFor(version string) string {
	if parts := llvmRelease.FindStringSubmatch(version); parts != nil {
		if _, err := exec.LookPath("clang-" + parts[1]); err == nil {
			return "clang-" + parts[1]
		}
	}
	return "clang"
}

// nidhuggSteps compiles, transforms and checks, as Nidhugg's own script does. It is one
// command, so that a report can quote it. Its arguments are the file and the options.
const nidhuggSteps = `f=$1; shift; %s -w -g -S -emit-llvm -Xclang -disable-O0-optnone -o "$f.ll" "$f" || exit 65; ` +
	`nidhugg "$@" --transform="$f.checked.ll" "$f.ll" && nidhugg "$@" "$f.checked.ll"`

var globalCondition = regexp.MustCompile(`(?m)^(?:static )?pthread_cond_t (\w+)(?: = PTHREAD_COND_INITIALIZER)?;`)

// withConditionsSet has main initialize the global condition variables, unless the program
// initializes some by itself. Nidhugg does not know their static initializer.
func withConditionsSet(text []byte) []byte {
	if len(outline.Calls(text, "pthread_cond_init")) > 0 {
		return text
	}
	opening := "$0"
	for _, parts := range globalCondition.FindAllSubmatch(text, -1) {
		opening += fmt.Sprintf(" pthread_cond_init(&%s, 0);", parts[1])
	}
	return mainOpening.ReplaceAll(text, []byte(opening))
}

// These are exit statuses.
const (
	notCompiled  = 65
	nidhuggFound = 42
)

func runNidhugg(ctx context.Context, in oracle.Input, text []byte, clang string, args []string) (answer, error) {
	if _, err := exec.LookPath(clang); err != nil {
		return answer{}, installedError(clang, command.Result{}, err)
	}
	s := &stage{}
	defer s.remove()
	if err := s.add("", statelessFile, withConditionsSet(text), 0); err != nil {
		return answer{}, err
	}
	own := []string{"--sc", "--no-check-mutex-init", "--extfun-no-race=printf"}
	args = lastOfEach(slices.Concat(own, args), "--source", "--optimal", "--observers", "--rf")
	result, err := s.run(ctx, in, slices.Concat([]string{"sh", "-c", fmt.Sprintf(nidhuggSteps, clang), "sh"}, s.paths(), args))
	if err != nil {
		return answer{}, err
	}
	return nidhuggAnswer(result)
}

var (
	nidhuggLimit = regexp.MustCompile(`(?m)^.*\b(?:not (?:yet )?(?:supported|implemented)|[Uu]nsupported)\b.*`)
	// nidhuggSummary has a buffer of its own, so it may come in the middle of a line that the program prints.
	nidhuggSummary = regexp.MustCompile(`[A-Z].*\n`)
	// nidhuggError is the step of a trace that fails, and the error after it.
	nidhuggError = regexp.MustCompile(`(?m)^(?:.*\b` + statelessFile + `:(\d+):.*\n)?\s*Error: (.*)`)
	nidhuggKinds = []errorWords{
		{"Assertion", report.Assertion}, {"Pthreads", report.LockMisuse}, {"Memory", report.InvalidPointer}, {"Segmentation", report.InvalidPointer},
	}
)

func nidhuggAnswer(result command.Result) (answer, error) {
	output := string(result.Output)
	switch limit := nidhuggLimit.FindString(result.Errors); {
	case result.Status == notCompiled:
		return answer{refusal: compilerError(result.Errors)}, nil
	case result.Status != 0 && limit != "":
		return answer{refusal: limit}, nil
	case result.Status == 0 && strings.Contains(output, "No errors were detected."):
		return answer{output: nidhuggSummary.ReplaceAll(result.Output, nil)}, nil
	case result.Status == 0:
		return answer{}, unreadable(result, "it gives no verdict", "")
	case result.Status != nidhuggFound:
		return answer{}, crashByMessage(result)
	}
	parts := nidhuggError.FindStringSubmatch(output)
	if parts == nil {
		return answer{}, unreadable(result, "it does not say which error it found", output)
	}
	if _, limit, met := strings.Cut(parts[2], " not supported: "); met {
		return answer{refusal: limit}, nil
	}
	name, _, _ := strings.Cut(parts[2], " at (")
	if kind := kindIn(name, nidhuggKinds); kind != "" {
		return answer{output: result.Output, stop: report.Finding{Kind: kind, Location: lineAt(parts[1])}}, nil
	}
	return answer{}, &oracle.Failure{Kind: oracle.AnalyzerCrash, Message: name + indented(parts[2])}
}
