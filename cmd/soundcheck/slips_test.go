package main

import (
	"bytes"
	"strings"
	"testing"
)

func TestSavedFilesGiveTheirRightResults(t *testing.T) {
	const (
		conform = "conform ../../docs/examples/handover.c --trace testdata/slips/"
		clean   = "violates: 1 run, 8 events explained"
	)
	for _, test := range []struct {
		command, want string
		exit          status
	}{
		{conform + "coloured.log", clean, found},
		{conform + "tabs.log", clean, found},
		{conform + "line-noise.log", clean, found},
		{"explore ../../docs/examples/osek/wiper.c --oil testdata/slips/wiper-misspelt.oil", ":27:9: AUTOSTRAT is unknown", badInput},
	} {
		var out bytes.Buffer
		if exit := run(t.Context(), strings.Fields(test.command), &out, &out); exit != test.exit || !strings.Contains(out.String(), test.want) {
			t.Errorf("%s: status %d\n%s", test.command, exit, &out)
		}
	}
}
