package parse

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"modernc.org/cc/v4"

	"github.com/soundcheck/soundcheck/lang"
)

// Where the built-in and the generated headers appear to be.
const (
	builtInFolder   = "<soundcheck>"
	generatedFolder = "<generated>"
)

// files gives the parser the built-in headers and the user's, decoded.
type files struct {
	headers   fs.FS
	generated map[string][]byte
	digests   map[string]uint64
	once      map[string]bool // the files whose "#pragma once" has been met
	depth     int             // of the user's headers being read
	// mayExpand is set once a user's text defines macros, or may include some.
	mayExpand bool
	hasTypeof bool
	packs     bool // a #pragma pack has been met
}

// Open takes any path of the host, not only those that package fs calls valid.
func (f *files) Open(name string) (fs.File, error) {
	name = strings.ReplaceAll(name, `\`, "/")
	if header, ok := strings.CutPrefix(name, generatedFolder+"/"); ok {
		if text, ok := f.generated[strings.ToLower(header)]; ok {
			return memoryFile{bytes.NewReader(text)}, nil
		}
		return nil, fs.ErrNotExist
	}
	if header, ok := strings.CutPrefix(name, builtInFolder+"/"); ok {
		header = strings.ToLower(header)
		file, err := f.headers.Open(header)
		return file, err
	}
	path, err := Find(name)
	if err != nil {
		return nil, err
	}
	raw, err := Read(path)
	if err != nil {
		panic(err) // the parser would call the header missing; translate recovers this
	}
	return memoryFile{bytes.NewReader(counted(f.prepare(name, Decode(raw))))}, nil
}

// counted has a file say when it begins and ends, since the parser does not bound
// the depth of includes.
func counted(text []byte) []byte {
	return slices.Concat([]byte("#pragma __sc_enter\n#line 1\n"), text, []byte("\n\n#pragma __sc_leave\n"))
}

func (f *files) pragma(tokens []cc.Token) error {
	if len(tokens) == 0 {
		return nil
	}
	switch tokens[0].SrcStr() {
	case "__sc_enter":
		if f.depth++; f.depth > maxIncludeDepth {
			message := fmt.Sprintf("includes are nested too deeply: the limit is %d", maxIncludeDepth)
			panic(&Error{lang.Pos{File: PosOf(tokens[0]).File}, message})
		}
	case "__sc_leave":
		f.depth--
	case "once": // the parser leaves it to us
		path := identity(PosOf(tokens[0]).File)
		if f.once[path] {
			f.depth--
			return cc.SkipSource
		}
		f.once[path] = true
	}
	return nil
}

// identity is the same for all the ways to name one file.
func identity(name string) string {
	for _, step := range [...]func(string) (string, error){Find, filepath.EvalSymlinks, filepath.Abs} {
		if better, err := step(name); err == nil {
			name = better
		}
	}
	return name
}

type memoryFile struct{ *bytes.Reader }

func (memoryFile) Stat() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
func (memoryFile) Close() error               { return nil }

// Find returns the regular file at path or, as on the systems where many
// projects were written, one whose path differs only in letter case.
func Find(path string) (string, error) {
	path = anyCase(filepath.Clean(strings.ReplaceAll(path, `\`, "/")))
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", fs.ErrNotExist
	}
	return path, nil
}

func anyCase(path string) string {
	folder, name := filepath.Dir(path), filepath.Base(path)
	if _, err := os.Stat(path); err == nil || folder == path {
		return path
	}
	folder = anyCase(folder)
	entries, _ := os.ReadDir(folder) // an unreadable folder has no match
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			return filepath.Join(folder, entry.Name())
		}
	}
	return filepath.Join(folder, name)
}

// Read returns the bytes of a file, or an *Error.
func Read(path string) ([]byte, error) {
	fail := func(err error) ([]byte, error) {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return nil, &Error{lang.Pos{File: path}, err.Error()}
	}
	file, err := os.Open(path)
	if err != nil {
		return fail(err)
	}
	defer func() { _ = file.Close() }()
	tooLarge := fmt.Errorf("the file is too large: the limit is %d MiB", MaxFileSize>>20)
	if info, err := file.Stat(); err == nil && info.Size() > MaxFileSize {
		return fail(tooLarge)
	}
	raw, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1)) // a pipe has no size
	if err != nil {
		return fail(err)
	}
	if len(raw) > MaxFileSize {
		return fail(tooLarge)
	}
	return raw, nil
}

// IsBuiltIn reports whether file is one of the built-in headers or models.
func IsBuiltIn(file string) bool { return strings.HasPrefix(file, builtInFolder) }
