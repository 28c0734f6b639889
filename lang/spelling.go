package lang

import "strings"

// NearMiss returns the name that word is probably a misspelling of, or "" if there is
// none or word is one of the names. Letter case aside, they differ by one edit, or by
// two if the name has eight letters or more. A word that only adds or drops two letters
// at one end is another word, as SOURCE is to RESOURCE.
func NearMiss(word string, names ...string) (meant string) {
	least := 3
	for _, name := range names {
		if name == word {
			return ""
		}
		if gap := len(name) - len(word); gap < -2 || gap > 2 {
			continue
		}
		a, b := strings.ToLower(word), strings.ToLower(name)
		edits := editDistance(a, b)
		if edits < least && (edits < 2 || len(b) >= 8 && !strings.HasSuffix(b, a) && !strings.Contains(a, b)) {
			meant, least = name, edits
		}
	}
	return meant
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], d[i-2][j-2]+1)
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
