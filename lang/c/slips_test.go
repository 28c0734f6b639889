package c_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/soundcheck/soundcheck/lang/c"
)

func refusalOf(text string) string {
	if _, err := c.Parse([]c.Source{{Name: "a.c", Text: []byte(text)}}, c.Options{}); err != nil {
		return err.Error()
	}
	return ""
}

func TestAnUnknownTypeIsNamed(t *testing.T) {
	const main = "\nint main(void) { return 0; }"
	for _, text := range []string{
		"int main(void) {\n  widget_t *w = 0;\n  return 0;\n}",
		"int main(void) {\n  widget_t *w;\n  w = 0;\n}",
		"int main(void) {\n  widget_t w;\n  return w.size;\n}",
		"int main(void) {\n  for (widget_t i = 0; i < 2; i++) {}\n}",
		"int main(void) {\n  return (widget_t)1;\n}",
		"int main(void) {\n  void *p = (widget_t *)0;\n}",
		"int main(void) {\n  widget_t *w = 0; gadget_t *g = 0;\n}",
		"int main(void) {\n  widget_t *w = 0;\n  gadget_t *g = 0;\n}",
		"#include <stdint.h>\nwidget_t w;" + main,
		"/* a b */\nstatic const widget_t *w[2];" + main,
		"\nstatic widget_t\nf(void) { return 0; }" + main,
		"\nvoid f(int a, widget_t *w) {}" + main,
		"\nvoid f(widget_t w);" + main,
		"struct s {\n  widget_t w; };" + main,
		"\ntypedef widget_t mine;" + main,
		"#include <stdint.h>\nint f(uint8_t a, widget_t b);" + main,
	} {
		if got := refusalOf(text); !strings.HasPrefix(got, "a.c:2:") || !strings.Contains(got, "unknown type widget_t") {
			t.Errorf("%q: got %q", text, got)
		}
	}
	for _, text := range []string{
		"int main(void) { int b = 1; return (a * b); }",
		"int a, b;\nint main(void) { a * b = 1 2; }",
		"#include <stdint.h>\nint main(void) { uint8_t x = 1 return x; }",
		"int main(void) { retrun 0; }",
	} {
		if got := refusalOf(text); got == "" || strings.Contains(got, "unknown type") {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestANearMissInOILIsNamed(t *testing.T) {
	const program = `/* soundcheck-oil: OIL_VERSION = "2.5"; CPU c {
		OS os { STATUS = EXTENDED; ERRORHOOK = FALSE; }; APPMODE m {}; RESOURCE r {};
		TASK t { PRIORITY = 1; SCHEDULE = NON; RESOURCE = r; STACKSIZE = 9; AUTOSTART = TRUE { APPMODE = m; }; };
		COUNTER k { SOURCE = timer; }; ISR i { CATEGORY = 2; SOURCE = pin; HWPRIORITY = 1; };
		ALARM a { COUNTER = k; ACTION = ACTIVATETASK { TASK = t; }; AUTOSTART = FALSE; }; }; */
		#include "os.h"
		TASK(t) { TerminateTask(); }
		ISR(i) {}`
	for _, test := range []struct{ from, to, want string }{
		{"AUTOSTART = FALSE", "AUTOSTRAT = FALSE", "a.c:5:63: AUTOSTRAT is unknown in ALARM a: is it AUTOSTART?"},
		{"AUTOSTART = TRUE", "AUTO_START = TRUE", "is it AUTOSTART?"},
		{"SCHEDULE", "Schedule", "is it SCHEDULE?"},
		{"RESOURCE = r;", "RESOURCE = r; RESSOURCE = r;", "is it RESOURCE?"},
		{"APPMODE = m", "APMODE = m", "is it APPMODE?"},
		{"ERRORHOOK", "ERORHOK", "is it ERRORHOOK?"},
		{"ALARM a", "ALRAM a", "is it ALARM?"},
		{"STACKSIZE", "SCHEDULER", ""},
		{"CPU c {", "IMPLEMENTATION v { TASK { UINT32 EVENTS; }; }; CPU c { TASK t { EVENTS = 3; };", ""},
	} {
		if got := refusalOf(strings.Replace(program, test.from, test.to, 1)); (got == "") != (test.want == "") || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.to, got, test.want)
		}
	}
}

func TestAFilePastTheLimitIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.c")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, 33<<20)); err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := c.Read(path)
	if runtime.ReadMemStats(&after); err == nil || !strings.Contains(err.Error(), "the limit is 32 MiB") || after.TotalAlloc-before.TotalAlloc > 16<<20 {
		t.Errorf("got %v, after %d bytes", err, after.TotalAlloc-before.TotalAlloc)
	}
}
