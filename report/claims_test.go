package report

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestSlipsInClaimsAreNamed(t *testing.T) {
	const race = `"findings": [{"kind": "data-race", "line": 1, `
	for members, want := range map[string]string{
		`"checked": ["dvision-by-zero"]`:                         `"dvision-by-zero" is spelt "division-by-zero"`,
		`"checked": ["div0"]`:                                    `"div0" is unknown`,
		`"findings": [{"kind": "race", "line": 1}]`:              `"race" is unknown`,
		`"findngs": []`:                                          `"findngs" is unknown: is it "findings"?`,
		`"findings": [], "finding": [{}]`:                        `"finding" is unknown`,
		`"alarms": [{"kind": "overflow", "line": 1}]`:            `"alarms" is unknown: is it "findings"?`,
		`"values": [{"line": 1, "ranges": []}]`:                  `"values" is unknown: is it "observations"?`,
		`"completed": true`:                                      `is it "complete"?`,
		`"chekced": []`:                                          `is it "checked"?`,
		`"observatoins": []`:                                     `is it "observations"?`,
		`"findings": [{"kind": "overflow", "lnie": 1}]`:          `"lnie" is unknown`,
		`"findings": [{"kind": "overflow", "flie": "a"}]`:        `"flie" is unknown`,
		`"observations": [{"line": 1, "range": []}]`:             `is it "ranges"?`,
		`"observations": [{"line": 1, "values": []}]`:            `no "ranges": its keys are line, values`,
		race + `"others": {"line": 2}}]`:                         `is it "other"?`,
		race + `"other": {"lin": 2}}]`:                           `is it "line"?`,
		race + `"other": {"line": 2}, "lines": [1], "rule": 3}]`: "",
		`"checked": ["x-leak", "mine:taint", "livelock"]`:        "",
		`"Findings": [], "status": "ok", "timings": [{"kind": "parse"}], "tool": {}, "$schema": "s"`: "",
	} {
		_, err := ParseClaims([]byte(`{"format": 1, ` + members + "}"))
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", members, err, want)
		}
	}
}

func TestAReportMayBeUTF16(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			data, _ := unicode.UTF16(order, mark).NewEncoder().Bytes([]byte(`{"format": 1, "findings": [{"kind": "overflow", "file": "é.c", "line": 3}]}` + "\r\n"))
			if r, err := Parse(data); err != nil || r.Findings[0].File != "é.c" {
				t.Errorf("%q: got %v, %v", data[:4], r, err)
			}
		}
	}
}
