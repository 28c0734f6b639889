package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/corpus"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

func knownFlag(flags *pflag.FlagSet) *string {
	return flags.String("known", "", "accept the bugs of the corpus in `DIR`: they are counted, and leave the exit status 0")
}

// knownBugs is what a corpus of accepted bugs says of the analyzer as it is now.
type knownBugs struct {
	// signatures names the bugs that its cases still show.
	signatures []string
	// cases has their files' names, and fixed the paths of those that show nothing any more.
	cases, fixed []string
}

// loadKnown tries each case of dir, if that is set. A bug that is fixed is no longer accepted.
func loadKnown(ctx context.Context, con *console, dir string, t *tested) (known knownBugs, err error) {
	if dir == "" {
		return known, nil
	}
	if _, err := os.Stat(dir); err != nil {
		return known, fmt.Errorf("--known: %w", err)
	}
	folder, err := corpus.Open(dir)
	if err != nil {
		return known, err
	}
	cases, damaged, err := folder.Load()
	if len(damaged) > 0 {
		err = fmt.Errorf("--known: damaged case %s: %s", damaged[0].Path, damaged[0].Problem)
	}
	if err != nil {
		return known, err
	}
	for i, k := range cases {
		con.progress("known case %d of %d", i+1, len(cases))
		o, options := t.forCase(k)
		result, err := k.Replay(ctx, o.WithOptions(options))
		if err != nil || ctx.Err() != nil {
			return known, err
		}
		switch {
		case result.Verdict == oracle.Sound:
			known.fixed = append(known.fixed, k.Path)
		case result.Verdict == oracle.Unsound || result.Failure != nil && result.Failure.Kind != oracle.AnalyzerMissing:
			signatures, err := t.causes(ctx, k)
			if err != nil {
				return known, errors.Join(fmt.Errorf("--known: %s", k.Path), err)
			}
			known.signatures, known.cases = append(known.signatures, signatures...), append(known.cases, filepath.Base(k.Path))
		}
	}
	return known, nil
}

// accepts reports whether all that a case shows is known.
func (known knownBugs) accepts(ctx context.Context, k *corpus.Case, t *tested) (bool, error) {
	if len(known.signatures) == 0 || slices.Contains(known.cases, filepath.Base(k.Path)) {
		return len(known.signatures) > 0, nil
	}
	signatures, err := t.causes(ctx, k)
	return len(signatures) > 0 && !slices.ContainsFunc(signatures, func(specific string) bool {
		return !slices.ContainsFunc(known.signatures, func(general string) bool { return oracle.Explains(general, specific) })
	}), err
}

func fixedText(paths []string) string {
	var text strings.Builder
	for _, path := range paths {
		fmt.Fprintf(&text, "fixed: the known case %s no longer shows a bug, and can be removed\n", path)
	}
	return report.Printable(text.String())
}
