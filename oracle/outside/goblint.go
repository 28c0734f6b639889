package outside

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// Goblint returns the analyzer of that name, run as goblint with args added. It
// takes POSIX and sequential programs of one file.
func Goblint(args ...string) oracle.Tool {
	version := askVersion(`Goblint version: (.*)`, "goblint", "--version")
	return adapter{
		Tool: oracle.Tool{
			Name:      "goblint",
			Summary:   "Goblint, on POSIX and sequential programs",
			Profile:   "posix",
			Features:  "no-interrupts,no-setpriority,no-ceilings,no-inheritance,no-cancellation",
			Semantics: lang.Semantics{Scheduler: lang.Interleave, Grain: lang.Access, DataModel: lang.LP64},
			Assumptions: []string{
				"memory is sequentially consistent, also in a data race",
				"the data model is lp64",
				"an allocation never fails",
				"no thread is cancelled",
				"a lock succeeds, unless the program has mutexes that check errors or have ceilings",
			},
			Version:    version,
			Variations: variations(goblintVariations),
		},
		analyze: func(ctx context.Context, in oracle.Input, args []string) (*report.Report, error) {
			if reason := outsideGoblint(in); reason != "" {
				return declined(reason), nil
			}
			name, err := version(ctx)
			if err != nil {
				return nil, err
			}
			// Goblint prints no values, so it is asked about those that occur.
			facts, err := explore.Run(ctx, in.Program, in.Explore)
			if err != nil {
				return nil, err
			}
			g := goblintRun{in: in, release: releaseIn(name), facts: facts}
			return g.analyze(ctx, args)
		},
	}.with(args)
}

const goblintVariations = `
	--enable ana.int.congruence
	--enable ana.int.enums
	--enable ana.int.interval_set
	--enable ana.int.congruence --set ana.int.refinement fixpoint
	--enable ana.int.enums --set ana.int.refinement once
	--enable ana.int.interval_threshold_widening
	--enable ana.float.interval
	--set ana.base.privatization protection
	--set ana.base.privatization mutex-meet
	--set ana.base.privatization mutex-oplus
	--set ana.base.privatization mutex-meet-tid --set ana.path_sens[+] threadflag --set ana.activated[+] threadJoins
	--set ana.base.privatization lock
	--set ana.base.privatization write
	--set ana.base.privatization write+lock
	--set ana.activated[+] var_eq
	--set ana.activated[+] var_eq --set ana.activated[+] symb_locks
	--set ana.activated[+] region
	--set ana.activated[+] thread
	--set ana.activated[+] threadJoins
	--set ana.activated[+] pthreadMutexType
	--set ana.base.arrays.domain partitioned
	--set ana.base.arrays.domain unroll --set ana.base.arrays.unrolling-factor 3
	--set ana.base.structs.domain sets
	--set ana.malloc.unique_address_count 2
	--set exp.unrolling-factor 2
	--enable exp.earlyglobs`

// release is a major and a minor number. The zero value stands for a build that does not
// tell its release, which gets no credit for what later ones added.
type release [2]int

var releaseNumber = regexp.MustCompile(`^(?:tags/)?v?(\d+)\.(\d+)\.\d`)

func releaseIn(version string) (r release) {
	if parts := releaseNumber.FindStringSubmatch(version); parts != nil {
		r[0], _ = strconv.Atoi(parts[1]) // they are digits
		r[1], _ = strconv.Atoi(parts[2])
	}
	return r
}

func (r release) atLeast(major, minor int) bool {
	return slices.Compare(r[:], []int{major, minor}) >= 0
}

type goblintRun struct {
	in      oracle.Input
	release release
	facts   *report.Report
	probes  []observed
}

const goblintFile = "program.c"

var (
	// fallibleLock is a mutex whose lock can return an error.
	fallibleLock  = regexp.MustCompile(`\bPTHREAD_(\w*ERRORCHECK|PRIO_PROTECT)`)
	floatNegation = regexp.MustCompile(`(?s)\b(float|double)\b.*![^=]`)
)

// arguments make Goblint's language that of the explorer.
func (g *goblintRun) arguments(text []byte) []string {
	args := []string{
		"goblint", "--enable", "ana.int.interval", "--set", "cil.cstd", "c11",
		"--set", "lib.activated[+]", "sv-comp", "--enable", "ana.sv-comp.functions",
	}
	// By its own rule of widening, Goblint does not end where a global grows through the argument of a call.
	args = append(args, "--set", "solvers.td3.side_widen", "sides-pp")
	if fallibleLock.Match(text) {
		args = append(args, "--enable", "sem.lock.fail")
	}
	return args
}

func (g *goblintRun) analyze(ctx context.Context, args []string) (*report.Report, error) {
	var all bool
	g.probes, all = sample(g.facts.Observations)
	s, text := &stage{}, g.program()
	defer s.remove()
	if err := s.add("", goblintFile, text, 0); err != nil {
		return nil, err
	}
	output := filepath.Join(s.folder, "messages.json")
	reporting := []string{"--set", "goblint-dir", filepath.Join(s.folder, "work"), "--set", "result", "json-messages", "-o", output}
	result, err := s.runInstalled(ctx, g.in, slices.Concat(g.arguments(text), args, reporting, s.paths()))
	if err != nil && !g.release.atLeast(2, 4) && strings.Contains(result.Errors, "get_ikind: non-integer type") && floatNegation.Match(text) {
		return declined("before release 2.4, Goblint crashes on the operator ! with a floating operand"), nil
	}
	if err != nil {
		return nil, err
	}
	var claims *report.Report
	data, err := os.ReadFile(output)
	if err == nil {
		claims, err = g.claims(data)
	}
	if err != nil {
		result.Output = data
		return nil, unreadable(result, "its messages cannot be read", err.Error())
	}
	// With values left unasked, only a miss is certain.
	if (!all || !g.facts.Complete) && oracle.Compare(g.facts, claims).Verdict != oracle.Unsound {
		return declined("not every observed value could be asked about"), nil
	}
	return claims, nil
}
