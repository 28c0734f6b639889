package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/soundcheck/soundcheck/report"
)

// console writes results to standard output, and warnings and progress to
// standard error.
type console struct {
	stdout, stderr io.Writer
	// writeErr is the first failure to write a result.
	writeErr error
	// width is that of the terminal on standard error, or 0 if there is none.
	width int
	// style is that of results. Its sources are filled in once they are known.
	style report.Style
	// outputs are the reports that were asked for, and title names their command.
	outputs outputs
	title   string
	// secrets hides, in warnings, the credentials on the command line.
	secrets *strings.Replacer

	mu      sync.Mutex // for progress, which may come from another goroutine
	updated time.Time
	showing bool
}

func newConsole(stdout, stderr io.Writer) *console {
	con := &console{stdout: stdout, stderr: stderr, updated: time.Now(), secrets: hiding(nil)}
	con.width, con.style.Width = terminalWidth(stderr), terminalWidth(stdout)
	con.style.Color, con.style.Sources = wantsColor(con.style.Width > 0, os.Getenv), map[string][]byte{}
	return con
}

// terminalWidth is 0 unless w is a terminal that obeys escape sequences.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// wantsColor follows no-color.org. The old console of Windows, which sets neither
// variable, would show the escape sequences as text.
func wantsColor(terminal bool, getenv func(string) string) bool {
	return terminal && getenv("NO_COLOR") == "" && (getenv("TERM") != "" || getenv("WT_SESSION") != "")
}

// Write passes results on unchanged.
func (con *console) Write(data []byte) (int, error) {
	con.clearProgress()
	n, err := con.stdout.Write(data)
	con.note(err)
	return n, err
}

func (con *console) note(err error) {
	if con.writeErr == nil {
		con.writeErr = err
	}
}

// source writes C text, which must stay as it is.
func (con *console) source(text []byte) {
	_, err := con.Write(text)
	con.note(err)
}

// print writes text for people.
func (con *console) print(format string, args ...any) {
	con.source([]byte(report.Printable(fmt.Sprintf(format, args...))))
}

func (con *console) warn(format string, args ...any) {
	con.clearProgress()
	// There is nowhere to report a failure to write to standard error.
	_, _ = fmt.Fprintf(con.stderr, "soundcheck: %s\n", report.Printable(con.secrets.Replace(fmt.Sprintf(format, args...))))
}

func printJSON[T any](con *console, value T) {
	encoder := json.NewEncoder(con)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	con.note(encoder.Encode(value))
}

// printResult writes a result as JSON or as text.
func printResult[T interface{ Text() string }](con *console, result T, asJSON bool) {
	if asJSON {
		printJSON(con, result)
	} else {
		con.print("%s", result.Text())
	}
}

// printStyled is printResult for a result whose text quotes the sources.
func printStyled[T interface{ StyledText(report.Style) string }](con *console, result T, asJSON bool) {
	if asJSON {
		printJSON(con, result)
	} else {
		con.source([]byte(result.StyledText(con.style)))
	}
}

const (
	progressInterval = 200 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

// progress shows a line that the next output replaces, on a terminal only.
func (con *console) progress(format string, args ...any) {
	con.mu.Lock()
	defer con.mu.Unlock()
	if con.width == 0 || time.Since(con.updated) < progressInterval {
		return
	}
	con.updated, con.showing = time.Now(), true
	_, _ = fmt.Fprintf(con.stderr, "%s%.*s", eraseLine, con.width-1, fmt.Sprintf(format, args...))
}

func (con *console) clearProgress() {
	con.mu.Lock()
	defer con.mu.Unlock()
	if con.showing {
		con.showing = false
		_, _ = io.WriteString(con.stderr, eraseLine)
	}
}

// busy shows how long some work has taken, until the result is called.
func (con *console) busy(doing string) (done func()) {
	began, ticker := time.Now(), time.NewTicker(time.Second)
	stop := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for {
			select {
			case <-stop:
				return
			case <-ticker.C:
				con.progress("%s: %s", doing, time.Since(began).Round(time.Second))
			}
		}
	})
	return func() {
		ticker.Stop()
		close(stop)
		running.Wait()
	}
}
