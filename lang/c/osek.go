package c

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c/internal/oil"
	"github.com/soundcheck/soundcheck/lang/c/internal/osek"
	"github.com/soundcheck/soundcheck/lang/c/internal/parse"
)

// oilTag begins a comment of a C file that holds the program's OIL text.
const oilTag = "/* soundcheck-oil:"

var (
	oilComment     = regexp.MustCompile(`(?m)^[ \t]*` + regexp.QuoteMeta(oilTag))
	includedHeader = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*include[ \t]*["<](\w+\.[hH])[">]`)
	taskDefinition = regexp.MustCompile(`(?m)^[ \t]*TASK\s*\(\s*\w+\s*\)`)
)

// addOSEK adds the headers and the kernel of an OSEK program, and does nothing
// for any other.
func (b *build) addOSEK(o Options) error {
	named := b.semantics.System
	if named != "" && named != lang.OSEK {
		if o.OIL != "" {
			return &Error{Pos: lang.Pos{File: o.OIL}, Message: fmt.Sprintf("an OIL file is for the system osek, not %s", named)}
		}
		return nil
	}
	start, text, err := b.oilText(o.OIL)
	if err == nil && start.File == "" && named == lang.OSEK {
		err = &Error{Pos: lang.Pos{File: b.files[0].Name}, Message: "an OSEK program needs its OIL file: name it with --oil"}
	}
	if err != nil || start.File == "" {
		return err
	}
	cpu, err := oil.Parse(start, text, b.folders())
	if err != nil {
		return err
	}
	b.configuration = cpu.Append(nil)
	system, err := osek.Configure(cpu)
	if err != nil {
		return err
	}
	for _, f := range b.files {
		system.NoteUnconfigured(f.Text)
		if err := system.AddPlatform(f.Name, f.Text); err != nil {
			return err
		}
	}
	for name, header := range system.Headers() {
		b.headers[name] = header
	}
	b.env.Scheduler = lang.FIFO
	queued := b.semantics.Scheduler == "" || b.semantics.Scheduler.Queued()
	b.models = append(b.models, Source{"osek.c", system.Model(queued)})
	return nil
}

// folders lists, each once, those that any source's includes are looked for in.
func (b *build) folders() (all []string) {
	for _, f := range b.files {
		for _, folder := range slices.Concat(f.quoted, f.include) {
			if !slices.Contains(all, folder) {
				all = append(all, folder)
			}
		}
	}
	return all
}

// oilText finds the configuration: at path if that is given, else in a comment,
// else beside the sources. start is zero if the program needs none.
func (b *build) oilText(path string) (start lang.Pos, text []byte, err error) {
	if path == "" {
		if start, text, err = b.oilInComment(); err != nil || start.File != "" {
			return start, text, err
		}
		if path, err = b.oilBeside(); err != nil || path == "" {
			return start, nil, err
		}
	}
	raw, err := parse.Read(path)
	return lang.Pos{File: path, Line: 1, Column: 1}, Decode(raw), err
}

func positionIn(f file, offset int) lang.Pos {
	before := f.Text[:offset]
	return lang.Pos{File: f.Name, Line: 1 + bytes.Count(before, []byte("\n")), Column: offset - bytes.LastIndexByte(before, '\n')}
}

func (b *build) oilInComment() (start lang.Pos, text []byte, err error) {
	for _, f := range b.files {
		if !bytes.Contains(f.Text, []byte(oilTag)) {
			continue
		}
		for _, span := range oilComment.FindAllIndex(f.Text, 2) {
			pos := positionIn(f, span[1])
			if start.File != "" {
				return start, nil, &Error{Pos: pos, Message: "there is already a soundcheck-oil comment at " + start.String()}
			}
			start = pos
			text, _, _ = bytes.Cut(f.Text[span[1]:], []byte("*/"))
		}
	}
	return start, text, nil
}

// oilBeside returns the one OIL file beside the sources, if the program is for
// OSEK. Those that define a task come first, as a library's folder may hold the
// OIL file of another program.
func (b *build) oilBeside() (string, error) {
	include := b.osekInclude()
	withTasks := slices.DeleteFunc(slices.Clone(b.files), func(f file) bool { return !definesTask(f) })
	if include.File == "" && len(withTasks) == 0 {
		return "", nil
	}
	paths := oilFilesBeside(withTasks)
	if len(paths) == 0 {
		paths = oilFilesBeside(b.files)
	}
	switch {
	case len(paths) == 1:
		return paths[0], nil
	case include.File == "":
		return "", nil
	case len(paths) == 0:
		return "", &Error{Pos: include, Message: "an OSEK program needs its OIL file: name it with --oil (if this header is not OSEK's, name its folder with -I)"}
	}
	message := fmt.Sprintf("there are several OIL files beside this OSEK program (%s): name one with --oil", strings.Join(paths, ", "))
	return "", &Error{Pos: include, Message: message}
}

func oilFilesBeside(files []file) (paths []string) {
	seen := map[string]bool{}
	for _, f := range files {
		folder := filepath.Dir(f.Name)
		whole, _ := filepath.Abs(folder) // fails only with no working folder
		if seen[whole] {
			continue
		}
		seen[whole] = true
		entries, _ := os.ReadDir(folder) // an unreadable folder has none
		for _, entry := range entries {
			name := strings.ToLower(entry.Name())
			// Builds leave implementation.oil there, and macOS its ._ files.
			if !entry.IsDir() && strings.HasSuffix(name, ".oil") && name != "implementation.oil" && name[0] != '.' {
				paths = append(paths, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return paths
}

func definesTask(f file) bool {
	return bytes.Contains(f.Text, []byte("TASK")) && taskDefinition.Match(f.Text)
}

// osekInclude is where a source first includes an OSEK header, or zero. Other
// projects have an os.h too, so one that exists counts only beside a TASK.
func (b *build) osekInclude() lang.Pos {
	for _, f := range b.files {
		for _, span := range includedHeader.FindAllSubmatchIndex(f.Text, -1) {
			name := string(f.Text[span[2]:span[3]])
			if !osek.IsHeader(strings.ToLower(name)) {
				continue
			}
			exists := slices.ContainsFunc(slices.Concat([]string{filepath.Dir(f.Name)}, f.quoted, f.include), func(folder string) bool {
				_, err := parse.Find(filepath.Join(folder, name))
				return err == nil
			})
			if !exists || definesTask(f) {
				return positionIn(f, span[2])
			}
		}
	}
	return lang.Pos{}
}
