package faulty

import (
	"testing"

	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
)

const callsThroughATable = `// soundcheck: --grain statement
#include <rt.h>
int x;
union { int word; } pun;
int pause_once(void) { yield(); return 0; }
int (*table[2])(void) = {pause_once, 0};
THREAD(low, 1) { ((signed char *)&pun)[1] = 5; &x; }
THREAD(high, 4) { observe(table[x]()); observe(pun.word); }
`

// Otherwise a campaign could catch the copying, and be credited with the fault.
func TestToMisreadNothingChangesNoClaim(t *testing.T) {
	texts := []string{callsThroughATable}
	for seed := range uint64(40) {
		text, _ := gen.Program(seed, "pointers")
		texts = append(texts, text)
	}
	for _, text := range texts {
		prog, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var claims [2]string
		for i, f := range []fault{{base: "combined"}, {base: "combined", misread: func(*lang.Program) {}}} {
			r, err := f.analyze(t.Context(), prog)
			if err != nil {
				t.Fatal(err)
			}
			claims[i] = r.Text()
		}
		if claims[0] != claims[1] {
			t.Errorf("%s\nhas the claims\n%s\nand its copy\n%s", text, claims[0], claims[1])
		}
	}
}
