//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestSignalsWindTheWorkUp(t *testing.T) {
	// Under nohup, the command would inherit that SIGHUP is ignored, and rightly go on.
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGHUP)
	defer signal.Stop(caught)
	for _, sig := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP} {
		dir, temporary := t.TempDir(), t.TempDir()
		cmd := exec.CommandContext(t.Context(), "soundcheck", "fuzz", "--workers", "1", "--analyzer-timeout", "1m", "--analyzer-cmd", "echo $$ >new; mv new pid; exec sleep 60")
		var out bytes.Buffer
		cmd.Dir, cmd.Env, cmd.Stdout = dir, append(os.Environ(), "TMPDIR="+temporary), &out
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		analyzer := 0
		for began := time.Now(); analyzer == 0 && time.Since(began) < time.Minute; time.Sleep(5 * time.Millisecond) {
			text, _ := os.ReadFile(filepath.Join(dir, "pid"))
			analyzer, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		}
		for range 20 {
			_ = cmd.Process.Signal(sig) // it may have ended already
			time.Sleep(100 * time.Microsecond)
		}
		_ = cmd.Wait() // the status is checked below
		left, _ := os.ReadDir(temporary)
		if cmd.ProcessState.ExitCode() != int(incomplete) || !strings.Contains(out.String(), "interrupted") || len(left) > 0 || syscall.Kill(analyzer, 0) == nil {
			t.Errorf("%v: %v, with %v left, and printed %q", sig, cmd.ProcessState, left, &out)
		}
	}
}
