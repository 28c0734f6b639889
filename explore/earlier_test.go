package explore_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/explore"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/report"
)

func copyOf(t *testing.T, store string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(store)); err != nil {
		t.Fatal(err)
	}
	return dir
}

// searchedAgain resumes a store, expects one notice, and returns the report that was kept.
func searchedAgain(t *testing.T, prog *lang.Program, store string) *report.Report {
	t.Helper()
	var notices []string
	o := explore.Options{Store: store, Resume: true, MaxStates: 500, Notice: func(text string) { notices = append(notices, text) }}
	for range 2 {
		if got, want := run(t, prog, o), run(t, prog, explore.Options{MaxStates: o.MaxStates}); !reflect.DeepEqual(got, want) {
			t.Errorf("got\n%s\nwant\n%s", got.Text(), want.Text())
		}
		o.MaxStates *= 2
	}
	path := filepath.Join(store, "earlier-1", "report.json")
	if len(notices) != 1 || !strings.Contains(notices[0], "searched again") || !strings.Contains(notices[0], path) {
		t.Errorf("the notices are %q", notices)
	}
	data, _ := os.ReadFile(path)
	kept, err := report.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return kept
}

func TestAStoreOfEncoding1IsSearchedAgain(t *testing.T) {
	kept := searchedAgain(t, parse(t, sizable, c.Options{}), copyOf(t, "testdata/store-1"))
	if kept.States != 300 || len(kept.Findings) != 5 || kept.Complete {
		t.Errorf("the report that was kept is\n%s", kept.Text())
	}
	renamed, err := c.Parse([]c.Source{{Name: "b.c", Text: []byte(sizable)}}, c.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for prog, problem := range map[*lang.Program]string{
		renamed: "another program",
		parse(t, lines("THREAD(t, 1) { observe(4); }"), c.Options{}): "another program",
		parse(t, sizable, c.Options{Scheduler: "fifo"}):              "other options",
	} {
		o := explore.Options{Store: copyOf(t, "testdata/store-1"), Resume: true}
		if _, err := explore.Run(t.Context(), prog, o); err == nil || !strings.Contains(err.Error(), problem) {
			t.Errorf("got %v, want %q", err, problem)
		}
	}
}

func TestAStoreOfOtherModelsIsSearchedAgain(t *testing.T) {
	prog := parse(t, sizable, c.Options{})
	// The same sources, as a release with another front end reads them.
	before := parse(t, strings.Replace(sizable, "% 7", "% 6", 1), c.Options{})
	before.SourceDigest = prog.SourceDigest
	o := explore.Options{Store: t.TempDir(), MaxStates: 100}
	if want, kept := run(t, before, o), searchedAgain(t, prog, o.Store); !reflect.DeepEqual(facts(kept), facts(want)) {
		t.Errorf("kept %q, want %q", facts(kept), facts(want))
	}
}

func TestAnEditedHeaderOrMacroIsAnotherProgram(t *testing.T) {
	dir := t.TempDir()
	load := func(header, macro string) *lang.Program {
		if err := os.WriteFile(filepath.Join(dir, "n.h"), []byte(header), 0o600); err != nil {
			t.Fatal(err)
		}
		return parse(t, lines(`#include "n.h"`, "THREAD(t, 1) { observe(N + M); }"), c.Options{Include: []string{dir}, Define: []string{macro}})
	}
	o := explore.Options{Store: t.TempDir(), Resume: true}
	run(t, load("#define N 1", "M=1"), o)
	for _, prog := range []*lang.Program{load("#define N 2", "M=1"), load("#define N 1", "M=2")} {
		if _, err := explore.Run(t.Context(), prog, o); err == nil || !strings.Contains(err.Error(), "another program") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAStoreWithAFileCutShortOrMissingIsDamaged(t *testing.T) {
	prog, o := parse(t, sizable, c.Options{}), explore.Options{Store: t.TempDir(), MaxStates: 300, Resume: true}
	run(t, prog, o)
	whole := o.Store
	o.MaxStates = 600
	want := run(t, prog, explore.Options{MaxStates: o.MaxStates})
	err := fs.WalkDir(os.DirFS(whole), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		for _, size := range []int64{-1, 0, 3, info.Size() / 2, info.Size() - 1} {
			o.Store = copyOf(t, whole)
			if path := filepath.Join(o.Store, name); size < 0 {
				err = os.Remove(path)
			} else {
				err = os.Truncate(path, size)
			}
			if err != nil {
				return err
			}
			got, err := explore.Run(t.Context(), prog, o)
			needed := name == "FORMAT" || name == "checkpoint.json" && size != info.Size()-1 || filepath.Ext(name) == ".sst"
			if err == nil && (needed || !reflect.DeepEqual(got, want)) || err != nil && !strings.Contains(err.Error(), "damaged") {
				t.Errorf("%s with %d bytes: got %v", name, size, err)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
