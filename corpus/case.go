package corpus

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// Case is a stored program. It is one file that includes nothing but the
// built-in headers, and its leading comment gives its semantics.
type Case struct {
	// Path is the C file.
	Path string
	Text []byte
	// Facts is what the explorer found, without traces and with Path as the
	// file's name. It is incomplete and empty if the program was not explored.
	Facts  *report.Report
	Origin Origin

	// added identifies the file that Add wrote, if the case was new then.
	added os.FileInfo
	// edited is set if the stored facts do not match their checksum.
	edited bool
}

// Origin says where a case came from.
type Origin struct {
	// Signature names the bug that the case showed in Analyzer.
	Signature string `json:"signature,omitempty"`
	Analyzer  string `json:"analyzer,omitempty"`
	// AnalyzerVersion is the analyzer's own, if it tells one. AnalyzerArgs has the
	// arguments that it got beyond its usual ones, quoted as for a shell.
	AnalyzerVersion string `json:"analyzer_version,omitempty"`
	AnalyzerArgs    string `json:"analyzer_args,omitempty"`
	// Promise is set if the bug may be a false alarm.
	Promise oracle.Promise `json:"promise,omitempty"`
	// Evidence is the missed fact, or how the analyzer failed, in words.
	Evidence string `json:"evidence,omitempty"`
	// Generator is the command that prints the program before reduction.
	Generator string `json:"generator,omitempty"`
	// File is the name of the user's program that was added.
	File string `json:"file,omitempty"`
	// Version is the release of soundcheck that found the case.
	Version string `json:"version,omitempty"`
}

// fileName gives the name for a program. It hashes the decoded text, so that a
// checkout with other line ends leaves the case whole.
func fileName(text []byte) string {
	sum := sha256.Sum256(c.Decode(text))
	return hex.EncodeToString(sum[:8]) + ".c"
}

func recordPath(path string) string { return strings.TrimSuffix(path, ".c") + ".json" }

func withoutMark(data []byte) []byte { return bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")) }

// Read returns the case whose C file is at path.
func Read(path string) (*Case, error) { return readCase(path, os.ReadFile) }

func readCase(path string, read func(string) ([]byte, error)) (*Case, error) {
	text, err := read(path)
	if err != nil {
		return nil, err
	}
	data, err := read(recordPath(path))
	if err != nil {
		return nil, fmt.Errorf("its record cannot be read: %w", err)
	}
	k := &Case{Path: path, Text: text}
	if err := k.readRecord(data); err != nil {
		return nil, fmt.Errorf("%s: %w", recordPath(path), err)
	}
	if fileName(text) != filepath.Base(path) {
		return nil, errors.New("its content does not match its name, so its facts may be stale")
	}
	return k, nil
}

// relocated returns a copy of facts about one file that names it file. It has
// no traces and no count of states, which change as the explorer does.
func relocated(facts *report.Report, file string) *report.Report {
	r := *facts
	r.States, r.Unreached, r.Bounds = 0, nil, nil
	r.Reasons = slices.Clone(r.Reasons)
	r.Findings = slices.Clone(r.Findings)
	for i := range r.Findings {
		f := &r.Findings[i]
		f.File, f.Trace, f.Waits = file, nil, slices.Clone(f.Waits)
		if f.Other != nil {
			f.Other = &report.Location{File: file, Line: f.Other.Line}
		}
		for j := range f.Waits {
			f.Waits[j].File = file
		}
	}
	r.Observations = slices.Clone(r.Observations)
	for i := range r.Observations {
		r.Observations[i].File = file
	}
	r.Normalize()
	return &r
}

func (k *Case) sources() []c.Source { return []c.Source{{Name: k.Path, Text: k.Text}} }

func (k *Case) program() (*lang.Program, error) { return c.Parse(k.sources(), c.Options{}) }

// Replay holds an analyzer against the stored facts, without exploring. The
// error is the front end's.
func (k *Case) Replay(ctx context.Context, o oracle.Options) (*oracle.Result, error) {
	prog, err := k.program()
	if err != nil {
		return nil, err
	}
	return oracle.Judge(ctx, prog, k.Facts, o.On(k.sources(), c.Options{})), nil
}
