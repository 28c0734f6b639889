package outside

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
	"github.com/soundcheck/soundcheck/oracle"
	"github.com/soundcheck/soundcheck/report"
)

// stage is a program on disk, in files that mean to a tool what the program means
// to us. These are the user's own files if they do; else copies.
type stage struct {
	folder string // of the copies, if there are any
	files  []staged
	prog   *lang.Program
}

type staged struct {
	name, path string
	// added is how many lines were put before the first.
	added int
	// last is the number of the last line of the file at path, or 0 if any line may be named.
	last int
}

// newStage makes the files state the program's semantics, which flags may have
// overridden.
func newStage(in oracle.Input) (*stage, error) {
	if len(in.Sources) == 0 {
		return nil, errors.New("a command needs the program's files to be named")
	}
	s := &stage{prog: in.Program}
	if onDisk(in) {
		for _, source := range in.Sources {
			s.files = append(s.files, staged{name: source.Name, path: source.Name, last: lastLine(source.Text)})
		}
		return s, nil
	}
	for _, source := range in.Sources {
		before := c.Decode(source.Text)
		text := before
		if !strings.EqualFold(filepath.Ext(source.Name), ".json") {
			text = c.WithSemantics(before, in.Program.Semantics)
		}
		if err := s.add(source.Name, filepath.Base(source.Name), text, max(0, lines(text)-lines(before))); err != nil {
			s.remove()
			return nil, err
		}
	}
	return s, nil
}

func lines(text []byte) int { return bytes.Count(text, []byte("\n")) }

var lineDirective = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*(line\b|\d)`)

// lastLine is 0 for a text that numbers its lines by itself.
func lastLine(text []byte) int {
	if text = c.Decode(text); lineDirective.Match(text) {
		return 0
	}
	return lines(text)
}

// measured gives f its last line, if it is a header. Where a source renumbers its lines,
// a name may stand for a file that has since changed.
func (s *stage) measured(f staged) staged {
	if f.name == "" || f.last > 0 || slices.ContainsFunc(s.files, func(f staged) bool { return f.last == 0 }) {
		return f
	}
	if header, err := c.Read(f.path); err == nil {
		f.last = lastLine(header.Text)
	}
	return f
}

func onDisk(in oracle.Input) bool {
	for _, source := range in.Sources {
		// A pipe, such as /dev/stdin, has nothing left for a second reader.
		if info, err := os.Lstat(source.Name); err != nil || !info.Mode().IsRegular() {
			return false
		}
		if saved, err := os.ReadFile(source.Name); err != nil || !bytes.Equal(saved, source.Text) {
			return false
		}
	}
	plain, err := c.Parse(in.Sources, in.Load.Under(lang.Semantics{}))
	return err == nil && plain.Semantics.String() == in.Program.Semantics.String()
}

// add writes text in place of the file name, as base in a folder of its own.
func (s *stage) add(name, base string, text []byte, added int) (err error) {
	if s.folder == "" {
		if s.folder, err = os.MkdirTemp("", "soundcheck-"); err != nil {
			return err
		}
	}
	path := filepath.Join(s.folder, strconv.Itoa(len(s.files)), base)
	s.files = append(s.files, staged{name, path, added, lastLine(text)})
	if err := os.Mkdir(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	// This comes first, so that nothing is ever written through a link.
	if err := os.WriteFile(path, text, 0o666); err != nil {
		return err
	}
	if _, err := os.Stat(name); err == nil && bytes.Contains(text, []byte(`"`)) {
		linkNeighbours(name, filepath.Dir(path))
	}
	return nil
}

// linkNeighbours lets a copy find what lies beside its original, such as headers.
// If a link that matters cannot be made, the tool will say what it lacks.
func linkNeighbours(original, folder string) {
	from, err := filepath.Abs(filepath.Dir(original))
	if err != nil {
		return
	}
	entries, _ := os.ReadDir(from)
	for _, entry := range entries {
		_ = os.Symlink(filepath.Join(from, entry.Name()), filepath.Join(folder, entry.Name()))
	}
}

func (s *stage) remove() {
	if s.folder != "" {
		_ = os.RemoveAll(s.folder) // what is left is in the system's temporary folder
	}
}

func (s *stage) paths() []string {
	paths := make([]string, len(s.files))
	for i, f := range s.files {
		paths[i] = f.path
	}
	return paths
}

// withoutFolder keeps the random name of the folder out of a message.
func (s *stage) withoutFolder(message string) string {
	for _, f := range s.files {
		message = strings.ReplaceAll(message, f.path, f.name)
	}
	return message
}

// restore gives the claims the program's own file names and lines. Claims that
// are all about other files are refused: they would pass for misses.
func (s *stage) restore(claims *report.Report) error {
	places := locations(claims)
	files, known := map[string]staged{}, 0
	for _, at := range places {
		f, seen := files[at.File]
		if !seen {
			f = s.measured(s.find(at.File))
			files[at.File] = f
		}
		if at.Line < 1 {
			return fmt.Errorf("a claim has no \"line\" (its \"file\" is %q)", at.File)
		}
		if f.last > 0 && at.Line > f.last {
			return fmt.Errorf("a claim is at line %d of %q, which has %s", at.Line, f.name, report.Count(int64(f.last), "line"))
		}
		if f.name != "" {
			at.File, at.Line = f.name, at.Line-f.added
			known++
		}
	}
	if known == 0 && len(places) > 0 {
		return fmt.Errorf("it is about the file %q, and not about %q", places[0].File, s.files[0].name)
	}
	for i := range claims.Reasons {
		claims.Reasons[i] = s.withoutFolder(claims.Reasons[i])
	}
	return nil
}

func locations(r *report.Report) []*report.Location {
	var all []*report.Location
	for i := range r.Findings {
		f := &r.Findings[i]
		if f.Line == 0 && len(f.Waits) > 0 {
			f.Location = f.Waits[0].Location
		}
		all = append(all, &f.Location)
		if f.Other != nil {
			all = append(all, f.Other)
		}
		for j := range f.Waits {
			all = append(all, &f.Waits[j].Location)
		}
	}
	for i := range r.Observations {
		all = append(all, &r.Observations[i].Location)
	}
	return all
}

// find returns the source or header that a tool means by path, or else the zero
// value. Tools make paths absolute or relative, or drop their folders.
func (s *stage) find(path string) staged {
	if i := slices.IndexFunc(s.files, func(f staged) bool { return f.path == path }); i >= 0 {
		return s.files[i]
	}
	if path == "" && len(s.files) == 1 {
		return s.files[0]
	}
	all := slices.Clone(s.files)
	for _, name := range fileNames(s.prog) {
		if !slices.ContainsFunc(all, func(f staged) bool { return f.name == name }) {
			all = append(all, staged{name: name, path: name})
		}
	}
	if i := slices.IndexFunc(all, func(f staged) bool { return sameFile(f.path, path) }); i >= 0 {
		return all[i]
	}
	// JSON cannot hold a name that is not UTF-8.
	base := func(path string) string { return string([]rune(filepath.Base(path))) }
	if all = slices.DeleteFunc(all, func(f staged) bool { return base(f.path) != base(path) }); len(all) == 1 {
		return all[0]
	}
	return staged{}
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// fileNames lists the files that hold the program's code.
func fileNames(prog *lang.Program) []string {
	var names []string
	for in := range instructions(prog) {
		if in.Pos.File != "" && !slices.Contains(names, in.Pos.File) {
			names = append(names, in.Pos.File)
		}
	}
	return names
}

func instructions(prog *lang.Program) iter.Seq[*lang.Instr] {
	return func(yield func(*lang.Instr) bool) {
		for _, f := range prog.Funcs {
			for _, b := range f.Blocks {
				for i := range b.Instrs {
					if !yield(&b.Instrs[i]) {
						return
					}
				}
			}
		}
	}
}
