package corpus

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/inline"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
)

// Standalone returns a user's program as the text of a case: one file with its
// semantics, macros, headers and OIL text in it. If that would not be the same
// program, as with a project file, it is refused.
func Standalone(source c.Source, load c.Options) ([]byte, error) {
	original, err := c.Parse([]c.Source{source}, load)
	if err != nil {
		return nil, err
	}
	text := c.WithSemantics(inline.Text(source, load, false), original.Semantics)
	var problem error
	for _, oil := range append([]string{""}, oilFiles(source.Name, load)...) {
		candidate := withOIL(text, oil)
		// No file lies beside this name.
		alone, err := c.Parse([]c.Source{{Name: filepath.Join(os.DevNull, "case.c"), Text: candidate}}, c.Options{})
		if err == nil && listing(alone) == listing(original) {
			return candidate, nil
		}
		problem = err
	}
	if problem != nil {
		return nil, fmt.Errorf("%s cannot be made one file that stands alone: %s", source.Name, strings.ReplaceAll(problem.Error(), os.DevNull+"/", ""))
	}
	return nil, fmt.Errorf("%s would be another program as one file: it depends on a project file, or on __FILE__ or __LINE__", source.Name)
}

// listing is all of a program but its positions.
func listing(prog *lang.Program) string {
	var text strings.Builder
	fmt.Fprintln(&text, prog.Semantics, prog.Init != nil)
	for _, t := range prog.Threads {
		fmt.Fprintln(&text, t.Name, t.Func.ID, t.Priority, t.Instances, t.Start)
	}
	for _, o := range prog.Objects {
		fmt.Fprintf(&text, "%s %d %d %x\n", o.Name, o.Storage, o.Shape.Size, o.Init)
	}
	for _, f := range prog.Funcs {
		text.WriteString(f.String())
	}
	return text.String()
}

func oilFiles(source string, load c.Options) []string {
	if load.OIL != "" {
		return []string{load.OIL}
	}
	var paths []string
	entries, _ := os.ReadDir(filepath.Dir(source)) // an unreadable folder has none
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".oil") {
			paths = append(paths, filepath.Join(filepath.Dir(source), entry.Name()))
		}
	}
	return paths
}

// oilToken matches a string or a comment.
var oilToken = regexp.MustCompile(`(?s)"[^"]*"|/\*.*?\*/|//[^\n]*`)

func withOIL(text []byte, path string) []byte {
	oil, err := readRegular(path)
	if err != nil {
		return text
	}
	oil = oilToken.ReplaceAllFunc(c.Decode(oil), func(token []byte) []byte {
		if token[0] == '"' {
			return bytes.ReplaceAll(token, []byte("*/"), []byte("* /"))
		}
		return []byte(" ")
	})
	return fmt.Appendf(slices.Clip(text), "\n/* soundcheck-oil:\n%s\n*/\n", bytes.TrimSpace(oil))
}
