package oracle_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// misreading is a tool that is exact about the text as edit changes it, given its options.
func misreading(edit func(text string, args []string) string, args ...string) oracle.Tool {
	return oracle.Tool{
		Name: "misreading", Profile: "sequential", Features: "integer-types,switch,threads", Args: args,
		With: func(args []string) oracle.Tool { return misreading(edit, args...) },
		Analyze: func(ctx context.Context, in oracle.Input) (*report.Report, error) {
			source := c.Source{Name: in.Sources[0].Name, Text: []byte(edit(string(in.Sources[0].Text), args))}
			prog, err := c.Parse([]c.Source{source}, in.Load.Under(in.Program.Semantics))
			if err != nil {
				return &report.Report{Reasons: []string{"it cannot be read"}}, nil
			}
			return explore.Run(ctx, prog, in.Explore)
		},
	}
}

func fuzz(t *testing.T, campaign oracle.Campaign) *oracle.Summary {
	t.Helper()
	summary, err := oracle.Fuzz(t.Context(), campaign)
	if err != nil || summary.Failed > 0 {
		t.Fatalf("%v: %+v", err, summary)
	}
	return summary
}

func signaturesOf(s *oracle.Summary) (all []string) {
	for _, bug := range s.Bugs {
		all = append(all, bug.Signature)
	}
	return all
}

var twice = regexp.MustCompile(`(\(|= )x ([-+^<>=!]=?) x([);])`)

func TestTheFormsOfOneFaultAreOneBug(t *testing.T) {
	// The tool takes two reads of x in one expression to give one value.
	tool := misreading(func(text string, _ []string) string {
		return twice.ReplaceAllString(text, "$1({ int once = x; once $2 once; })$3")
	})
	var parents []string
	for _, use := range []string{
		"observe(x - x);", "observe(x < x);", "observe(x ^ x);", "observe(x != x);", "assert(x == x);", "if (x > x) observe(1);",
		"short d = x - x;\n    observe(d * 3);", "observe(7 / (x >= x));",
	} {
		parents = append(parents, "#include <rt.h>\nint x = 1;\nTHREAD(a, 1) {\n    x = 0;\n    x = 2;\n}\nTHREAD(b, 1) {\n    "+use+"\n}\n")
	}
	summary := fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: tool}, Parents: parents, Seed: 1, Programs: 40})
	if want := []string{"missed value with - using one-operand-twice"}; summary.Unsound < 20 || !slices.Equal(signaturesOf(summary), want) {
		t.Errorf("%d unsound, with the bugs %q:\n%s", summary.Unsound, signaturesOf(summary), summary.Bugs[0].Sources[0].Text)
	}
}

var (
	remainder = strings.NewReplacer(" % ", " / ")
	shift     = strings.NewReplacer(" >> ", " / ")
)

func TestAKnownBugPassesAndANewOneDoesNot(t *testing.T) {
	old := misreading(func(text string, _ []string) string { return remainder.Replace(text) })
	first := fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: old}, Seed: 1, Programs: 40})
	known := signaturesOf(first)
	if !first.Broken() || !slices.Contains(known, "missed value with %") {
		t.Fatalf("the bugs are %q", known)
	}
	again := fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: old}, Seed: 2, Programs: 40, Known: known, FailFast: true})
	if again.Broken() || again.Known == 0 || again.Known != again.Unsound || again.Programs != 40 {
		t.Errorf("with %q known: %+v, %q", known, again.Counts, signaturesOf(again))
	}
	worse := misreading(func(text string, _ []string) string { return shift.Replace(remainder.Replace(text)) })
	var found []string
	last := fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: worse}, Seed: 2, Programs: 40, Known: known, Found: func(b oracle.Bug) error {
		found = append(found, b.Signature)
		return nil
	}})
	if !last.Broken() || len(found) == 0 || slices.ContainsFunc(found, func(s string) bool { return !strings.Contains(s, ">>") }) {
		t.Errorf("the new bugs are %q", found)
	}
}

func TestOptionsAreVariedAndReduced(t *testing.T) {
	tool := misreading(func(text string, args []string) string {
		if slices.Contains(args, "fast") {
			return remainder.Replace(text)
		}
		return text
	}, "-q")
	vary := [][]string{{"-a"}, {"-mode", "fast"}, {"-b"}}
	summary := fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: tool}, Vary: vary, Seed: 1, Programs: 40})
	if len(summary.Bugs) == 0 || summary.Sound == 0 {
		t.Fatalf("%+v", summary)
	}
	for _, bug := range summary.Bugs {
		if !slices.EqualFunc(bug.Options, vary[1:2], slices.Equal) || !strings.HasSuffix(bug.Signature, " under -mode fast") {
			t.Errorf("%s needs %q", bug.Signature, bug.Options)
		}
	}
}

func TestACampaignStopsSendingWhatIsDeclined(t *testing.T) {
	tool := misreading(func(text string, _ []string) string { return text })
	exact, refused := tool.Analyze, regexp.MustCompile(`\b(?:THREADS?|TASK|CREATE_PROCESS|pthread_create|switch)\b`)
	tool.Features = "no-strings,no-qsort,no-memcpy,no-heap"
	tool.Profile, tool.Analyze = "", func(ctx context.Context, in oracle.Input) (*report.Report, error) {
		if word := refused.Find(in.Sources[0].Text); word != nil {
			return &report.Report{Reasons: []string{"too hard"}}, nil
		}
		return exact(ctx, in)
	}
	var summaries []*oracle.Summary
	for _, workers := range []int{1, 3} {
		summaries = append(summaries, fuzz(t, oracle.Campaign{Options: oracle.Options{Tool: tool}, Seed: 1, Programs: 200, Workers: workers}))
	}
	var avoided []string
	for _, a := range summaries[0].Avoided {
		avoided = append(avoided, a.Feature)
	}
	if want := []string{"rt", "posix", "osek", "arinc653", "switch"}; !slices.Equal(avoided, want) || summaries[0].Declined["too hard"] > 30 {
		t.Errorf("it avoids %q, and %v are declined", avoided, summaries[0].Declined)
	}
	if summaries[0].Counts != summaries[1].Counts {
		t.Errorf("one worker gives %+v, and three %+v", summaries[0].Counts, summaries[1].Counts)
	}
}

func TestAReducedErrorSurvivesTheCompiler(t *testing.T) {
	tool := misreading(func(text string, _ []string) string { return strings.ReplaceAll(text, " % ", " + ") })
	text := "#include <rt.h>\nint zero;\nint main(void) {\n    int k = 7;\n    if (k % zero > 2)\n        k = 1;\n    k = k % zero;\n}\n"
	for _, text := range []string{strings.Replace(text, "if (k % zero > 2)", "if (k > 2)", 1), strings.Replace(text, "if (k % zero > 2)", "observe(k % zero);", 1)} {
		k, _, err := oracle.Reduce(t.Context(), []c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{}, oracle.Options{Tool: tool})
		if err != nil || k == nil {
			t.Fatal(k, err)
		}
		if !regexp.MustCompile(`(?:k = |observe\()(?:k % \w+|\w+ % zero)`).Match(k.Sources[0].Text) {
			t.Errorf("gcc would drop the operation of\n%s", k.Sources[0].Text)
		}
	}
}
