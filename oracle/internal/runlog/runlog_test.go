package runlog

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const clean = "@sc boot\n@sc high begin 8\n@sc high observe 9 -12\n@sc low lock 15\n@sc stop\n"

func TestASerialLogReadsAsTheCleanOne(t *testing.T) {
	want, err := Parse("log", []byte(clean))
	if err != nil {
		t.Fatal(err)
	}
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)
	for name, text := range map[string]string{
		"colours":           with("@", "\x1b[0;32mI (12) @", "\n", "\x1b[0m\n"),
		"a coloured tag":    with("@sc", "\x1b[1m@sc\x1b(B\x1b[m", "\n", "\x1b[K\r\n"),
		"a title":           with("high", "\x1b]0;tty\x07high"),
		"escapes as text":   with("\n", "␛[0m\n"),
		"tabs":              with(" ", "\t"),
		"zero bytes":        with("\n", "\r\x00\n\x00", "high", "hi\x00gh"),
		"noise like a mark": "\xff\xfe\x80\x00garbage" + clean,
		"noise at the ends": with("@", "\xf8\x01@", "\n", "\x13\xff \x11\n"),
		"UTF-16, unmarked":  wide,
	} {
		if got, err := Parse("log", []byte(text)); err != nil || !reflect.DeepEqual(got.Runs, want.Runs) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestNoiseWithinAWordIsNamed(t *testing.T) {
	for word, noisy := range map[string]string{"15": "1\xff5", "lock": "lo\x01ck", "low": "l\xfew"} {
		if _, err := Parse("log", []byte(strings.Replace(clean, word, noisy, 1))); err == nil || !strings.HasPrefix(err.Error(), "log:4: ") {
			t.Errorf("%q: got %v", noisy, err)
		}
	}
}
