package runlog

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/soundcheck/soundcheck/lang/c"
)

// escapes matches the sequences of ECMA-48: control sequences, such as colours, control
// strings, such as titles, and the short ones. Some monitors write ESC as a symbol.
var escapes = regexp.MustCompile(`(?:\x1b|␛|\^\[)(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[ -/]+[0-~]|[0-?A-Z\\^-~])`)

// plain returns a log as a terminal shows it, with line feeds as line ends.
func plain(text []byte) []byte {
	// Noise can look like a byte order mark, so the tag decides.
	if bytes.Contains(text, []byte("@\x00s\x00c")) && !bytes.Contains(text, []byte(tag)) {
		if decoded := c.Decode(text); bytes.Contains(decoded, []byte(tag)) {
			text = decoded
		}
	}
	text = bytes.ReplaceAll(text, []byte{0}, nil)
	if bytes.IndexByte(text, 0x1b) >= 0 || bytes.Contains(text, []byte("␛")) || bytes.Contains(text, []byte("^[")) {
		text = escapes.ReplaceAll(text, nil)
	}
	// Terminals end lines with CR, LF or both.
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

func isNoise(r rune) bool { return r == utf8.RuneError || !unicode.IsGraphic(r) }

// words returns those after the tag, if the line has it. Noise around a word is dropped.
// Within one it stays and makes the word wrong, since it may stand for a lost character.
func words(line []byte) (all []string, tagged bool) {
	for rest := line; ; {
		if _, rest, tagged = bytes.Cut(rest, []byte(tag)); !tagged {
			return nil, false
		}
		if r, _ := utf8.DecodeRune(rest); len(rest) == 0 || r == '\n' || !unicode.IsSpace(r) && !isNoise(r) {
			continue
		}
		for word := range strings.FieldsSeq(string(rest)) {
			if word = strings.TrimFunc(word, isNoise); word != "" {
				all = append(all, word)
			}
		}
		return all, true
	}
}
