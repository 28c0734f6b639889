//go:build gcc

package export

import (
	"flag"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var exportedCases = flag.Int("export.cases", math.MaxInt, "how many shipped cases to export in each format")

func TestTheShippedCorpusCompiles(t *testing.T) {
	for _, format := range Formats() {
		t.Run(string(format), func(t *testing.T) {
			compiled := 0
			exportShipped(t, format, *exportedCases, 20_000, func(dir string, files []File) {
				// Only POSIX C is whole: the others need a verifier's functions, or an OS.
				args := []string{"-std=gnu11", "-Werror=implicit-function-declaration", "-pthread", "-c"}
				if format == POSIX {
					args = args[:3]
				}
				for _, f := range files {
					if strings.HasSuffix(f.Name, ".c") && format != OSEK {
						args, compiled = append(args, filepath.Join(dir, f.Name)), compiled+1
					}
				}
				gcc := exec.CommandContext(t.Context(), "gcc", args...)
				if gcc.Dir = dir; format != OSEK {
					if output, err := gcc.CombinedOutput(); err != nil {
						t.Errorf("%v\n%s", err, output)
					}
				}
			})
			t.Logf("%d files compiled", compiled)
		})
	}
}
