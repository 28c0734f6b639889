package main

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

var smallSize = flag.Int("size", 1500, "the smaller size of BenchmarkScaling")

// repeated joins n copies of text, each with its number in place of every #.
func repeated(n int, text string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return all.String()
}

// growing has programs whose size and number of steps are in step with n.
var growing = []struct {
	name string
	text func(n int) string
}{
	{"functions", func(n int) string {
		return repeated(n, "void f#(void) { y = #; }\n") + "int main(void) {\n" + repeated(n, "f#();\n") + "observe(y); }"
	}},
	{"functions-and-globals", func(n int) string {
		return repeated(n, "int g#; int f#(int a) { g# = a; return a + 1; }\n") + "THREAD(t, 1) { int s = 0;\n" + repeated(n, "s = f#(s);\n") + "observe(s); }"
	}},
	{"else-ifs", func(n int) string {
		return "int main(void) { x = nondet(-1, 1);\n" + repeated(n, "if (x == #) y = #; else\n") + "y = 0; observe(y); }"
	}},
	{"ifs", func(n int) string {
		return "THREAD(t, 1) { int v = nondet(0, 3);\n" + repeated(n, "if (v == #) y = #;\n") + "observe(y); }"
	}},
	{"cases", func(n int) string {
		return "int main(void) { switch (nondet(-1, 1)) {\n" + repeated(n, "case #: y = #; break;\n") + "} observe(y); }"
	}},
	{"global-terms", func(n int) string { return "int main(void) { observe(x" + repeated(n, " + x") + "); }" }},
	{"local-terms", func(n int) string {
		return "int main(void) { int v = nondet(0, 1); observe(v" + repeated(n, " + v") + "); }"
	}},
	{"conjuncts", func(n int) string { return "int main(void) { observe(x" + repeated(n, " && x") + "); }" }},
}

// BenchmarkScaling reports what ten times the functions, branches or terms cost, as a
// multiple of the time. Each size counts with the least of its times.
func BenchmarkScaling(b *testing.B) {
	for _, command := range []string{"explore", "analyze"} {
		for _, shape := range growing {
			b.Run(command+"/"+shape.name, func(b *testing.B) {
				least := [2]time.Duration{time.Hour, time.Hour}
				for b.Loop() {
					for i, n := range []int{*smallSize, 10 * *smallSize} {
						least[i] = min(least[i], timed(b, command, shape.text(n)))
					}
				}
				b.ReportMetric(least[1].Seconds(), "s-large")
				b.ReportMetric(float64(least[1])/float64(least[0]), "times")
			})
		}
	}
}

func saved(t testing.TB, text string) string {
	path := filepath.Join(t.TempDir(), "a.c")
	if err := os.WriteFile(path, []byte("#include <rt.h>\nint x = 1, y;\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func timed(b *testing.B, command, text string) time.Duration {
	path := saved(b, text)
	var stderr bytes.Buffer
	runtime.GC()
	began := time.Now()
	if exit := run(b.Context(), []string{command, path}, io.Discard, &stderr); exit > found {
		b.Fatalf("status %d: %s", exit, &stderr)
	}
	return time.Since(began)
}

// Long chains and long blocks are cut up on the way to the program model.
func TestLongProgramsKeepTheirMeaning(t *testing.T) {
	const n = 600
	want := map[string]string{
		"functions": "[[599,599]]", "functions-and-globals": "[[600,600]]", "else-ifs": "[[0,1]]", "ifs": "[[0,3]]", "cases": "[[0,1]]",
		"global-terms": "[[601,601]]", "local-terms": "[[0,0],[601,601]]", "conjuncts": "[[1,1]]",
	}
	for _, shape := range growing {
		path := saved(t, shape.text(n))
		var facts, verdict bytes.Buffer
		run(t.Context(), []string{"explore", "--json", path}, &facts, &facts)
		if !strings.Contains(strings.Join(strings.Fields(facts.String()), ""), `"ranges":`+want[shape.name]) {
			t.Errorf("%s: got %.500s", shape.name, &facts)
		}
		if exit := run(t.Context(), []string{"check", "--grain", "statement", path}, &verdict, &verdict); exit != nothingFound {
			t.Errorf("%s: got %.500s", shape.name, &verdict)
		}
	}
}
