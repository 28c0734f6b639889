package cause

import (
	"regexp"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/report"
)

// A reduced program has little but what its bug needs. So its constructs name the cause, and
// a case that has all the constructs of another is taken for a less reduced form of that one.

var (
	// boilerplate is what any program with threads or mutexes has, and a negative constant.
	boilerplate = regexp.MustCompile(`(?m)^\s*#.*$|\bvoid \*\s*\w*|\bpthread_(?:create|join|mutex_lock|mutex_unlock)\((?:[^()]|\([^()]*\))*\)|[=(,{] ?-\d|[?!]`)
	call        = regexp.MustCompile(`\b([A-Za-z_]\w*) ?\(`)
	definition  = regexp.MustCompile(`\b(\w+) ?\((?:[^()]|\([^()]*\))*\) ?\{`)
	operation   = regexp.MustCompile(`([\w.\[\]]+) [-+*/%&|^<>=!]{1,2} `)
	// usual are the calls that tell no cause from another.
	usual = strings.Fields(`if while for switch return sizeof main observe nondet assert assume THREAD THREADS INTERRUPT MUTEX CEILING_MUTEX
		INHERIT_MUTEX lock unlock islocked yield setpriority instance mask unmask mask_all unmask_all atomic_begin atomic_end TASK ISR`)
)

var constructs = []struct {
	name    string
	pattern *regexp.Regexp
}{
	{"loop", regexp.MustCompile(`\b(?:for|while)\b`)},
	{"jump", regexp.MustCompile(`\b(?:goto|switch)\b`)},
	{"struct", regexp.MustCompile(`\bstruct\b`)},
	{"union", regexp.MustCompile(`\bunion\b`)},
	{"float", regexp.MustCompile(`\b(?:float|double)\b`)},
	{"conversion", regexp.MustCompile(`\b(?:char|short|long|unsigned|_Bool)\b|\b\d+[uUlL]`)},
	{"volatile", regexp.MustCompile(`\bvolatile\b`)},
	{"thread-local", regexp.MustCompile(`\b(?:__thread|_Thread_local)\b`)},
	{"atomic", regexp.MustCompile(`\b_Atomic\b|\batomic_\w+ \w`)},
	{"initializer-list", regexp.MustCompile(`= \{`)},
	{"pointer", regexp.MustCompile(`(?:^|[\s(=,])[*&]+[\w(]|->`)},
}

// OfProgram names the bug that a reduced program shows. signature is what the fact alone
// gave, f is that fact, and code has no comments or literals.
func OfProgram(signature string, f report.Finding, code string) string {
	plain := boilerplate.ReplaceAllString(strings.ReplaceAll(code, "!=", "=="), " ")
	if head, rest, _ := strings.Cut(signature, " with "); f.Kind != report.DataRace && f.Kind != report.Deadlock && !strings.HasPrefix(signature, "missed write") {
		head, after, _ := strings.Cut(head, " after ")
		if _, later, found := strings.Cut(rest, " after "); found {
			after = later
		}
		if signature = head + operators(withoutPointers(plain)); after != "" {
			signature += " after " + after
		}
	}
	if uses := usesOf(plain, code); len(uses) > 0 {
		signature += " using " + strings.Join(uses, " ")
	}
	return signature
}

var unaryPointer = regexp.MustCompile(`(^|[\s(=,])[*&]+([\w(])|->`)

func withoutPointers(code string) string { return unaryPointer.ReplaceAllString(code, "$1$2") }

func usesOf(plain, code string) (uses []string) {
	for _, c := range constructs {
		if c.pattern.MatchString(plain) {
			uses = append(uses, c.name)
		}
	}
	var defined []string
	for _, m := range definition.FindAllStringSubmatch(code, -1) {
		defined = append(defined, m[1])
	}
	for _, m := range call.FindAllStringSubmatchIndex(plain, -1) {
		switch name := plain[m[2]:m[3]]; {
		case slices.Contains(usual, name), isTypeName(name):
		case !slices.Contains(defined, name):
			uses = append(uses, name)
		case !definition.MatchString(plain[m[0]:]) || definition.FindStringIndex(plain[m[0]:])[0] > 0:
			uses = append(uses, "call")
		}
	}
	for _, m := range operation.FindAllStringSubmatchIndex(plain, -1) {
		operand, rest := plain[m[2]:m[3]], plain[m[1]:]
		if after, twice := strings.CutPrefix(rest, operand); twice && plain[m[3]:m[1]] != " = " && operand[0] > '9' && strings.IndexAny(after, " );,") == 0 {
			uses = append(uses, "one-operand-twice")
		}
	}
	slices.Sort(uses)
	return slices.Compact(uses)
}

func isTypeName(name string) bool { return name == "int" || name == "void" || name == "char" }

// Includes reports whether the bug that general names explains a case of the signature specific:
// that has all its words. A failure of the analyzer explains only itself.
func Includes(general, specific string) bool {
	if !strings.HasPrefix(general, "missed ") && !strings.HasPrefix(general, "false ") {
		return general == specific
	}
	words := strings.Fields(specific)
	return !slices.ContainsFunc(strings.Fields(general), func(word string) bool { return !slices.Contains(words, word) })
}
