package outside

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang/c/outline"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/oracle/internal/command"
	"github.com/soundcheck/soundcheck/report"
)

// GenMC returns the model checker of that name, run as genmc with args added. It
// takes POSIX and sequential programs of one file.
func GenMC(args ...string) oracle.Tool {
	return adapter{
		Tool: oracle.Tool{
			Name:        "genmc",
			Summary:     "the model checker GenMC, on POSIX programs",
			Profile:     "posix",
			Features:    statelessFeatures + ",no-conditions,no-variable-arrays",
			Semantics:   statelessSemantics,
			Assumptions: append(slices.Clone(statelessAssumptions), "all accesses to a location have one size"),
			Version:     askVersion(`GenMC v(.*)`, "genmc", "--version"),
			Variations:  variations(genmcVariations),
		},
		analyze: func(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
			return stateless{
				functions:  []string{"aligned_alloc"},
				oneSize:    true,
				findsRaces: !slices.ContainsFunc(args, func(arg string) bool { return strings.HasSuffix(arg, "-disable-race-detection") }),
				check: func(ctx context.Context, in oracle.Input, text []byte) (answer, error) {
					return runGenMC(ctx, in, text, args)
				},
			}.analyze(ctx, in)
		},
	}.with(args)
}

const genmcVariations = `
	--disable-race-detection
	--disable-race-detection --disable-ipr --disable-sr
	--disable-sr
	--disable-ipr
	--disable-instruction-caching
	--disable-function-inliner
	--disable-cast-elimination
	--disable-code-condenser --disable-loop-jump-threading --disable-spin-assume
	--disable-load-annotation --disable-assume-propagation
	--schedule-policy=ltr`

func runGenMC(ctx context.Context, in oracle.Input, text []byte, args []string) (answer, error) {
	s := &stage{}
	defer s.remove()
	if err := s.add("", statelessFile, text, 0); err != nil {
		return answer{}, err
	}
	args = lastOfEach(slices.Concat([]string{"--sc", "--disable-estimation"}, args))
	result, err := s.run(ctx, in, slices.Concat([]string{"genmc"}, args, []string{"--", "-w"}, s.paths()))
	if err != nil {
		return answer{}, installedError("genmc", result, err)
	}
	a, err := genmcAnswer(result)
	if advice := []string{"--disable-ipr", "--disable-sr"}; a.refusal == unorderedWrites && !slices.Equal(args[len(args)-2:], advice) {
		return runGenMC(ctx, in, text, append(args, advice...))
	}
	if err != nil && len(outline.Calls(text, "nondet")) > 0 { // GenMC 0.10 fails where executions differ in the threads that they create
		return answer{refusal: "it fails, perhaps on the threads that stand in for nondet"}, nil
	}
	return a, err
}

var (
	// genmcError names the events at fault, which the graph after it places.
	genmcError = regexp.MustCompile(`(?m)^Error: (.*)!\nEvent (\(\d+, \d+\)) (?:conflicts with event (\(\d+, \d+\)) )?in graph:\n`)
	genmcLimit = regexp.MustCompile(`Invalid call to mem\w+\(\)|Tried to execute an unknown external function.*`)
	genmcKinds = []errorWords{
		{"Safety violation", report.Assertion}, {"Non-atomic race", report.DataRace}, {"uninitialized", report.Uninitialized},
		{"Invalid unlock", report.LockMisuse}, {"Invalid join", report.ServiceMisuse}, {"Invalid create", report.ServiceMisuse},
		{"free", report.InvalidPointer}, {"non-allocated", report.InvalidPointer},
	}
)

// unorderedWrites is a limit of two of GenMC's optimizations, which it then asks to do without.
const unorderedWrites = "it takes no unordered writes"

func genmcAnswer(result command.Result) (answer, error) {
	output := string(result.Output)
	if at := genmcError.FindStringIndex(output); at != nil {
		parts, graph := genmcError.FindStringSubmatch(output), output[at[1]:]
		stop := report.Finding{Kind: kindIn(parts[1], genmcKinds), Location: eventLine(graph, parts[2])}
		switch stop.Kind {
		case "":
			return answer{refusal: "it stops at what it cannot check: " + parts[1]}, nil
		case report.DataRace:
			stop.Other = new(eventLine(graph, parts[3]))
		}
		return answer{output: result.Output, stop: stop}, nil
	}
	switch limit := genmcLimit.FindString(result.Errors); {
	case result.Status == 0 && strings.Contains(output, "No errors were detected."):
		return answer{output: result.Output}, nil
	case result.Status == 0:
		return answer{}, unreadable(result, "it gives no verdict", "")
	case strings.Contains(output, "Warning: Unordered writes!") && strings.Contains(output, "treated as an error"):
		return answer{refusal: unorderedWrites}, nil
	case limit != "":
		return answer{refusal: limit}, nil
	case clangError.MatchString(result.Errors):
		return answer{refusal: compilerError(result.Errors)}, nil
	}
	return answer{}, crashByMessage(result)
}

// eventLine is zero for an event that has no line, or lies in a header.
func eventLine(graph, event string) report.Location {
	parts := regexp.MustCompile(`(?m)^\s*` + regexp.QuoteMeta(event) + `: .* L\.(\d+)$`).FindStringSubmatch(graph)
	if parts == nil {
		return report.Location{}
	}
	return lineAt(parts[1])
}
