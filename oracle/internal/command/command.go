// Package command runs other people's programs: with a bound on their output,
// until a context ends, and leaving no process behind.
package command

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"
)

const (
	// MaxOutput bounds standard output. A command that prints more is stopped.
	MaxOutput = 64 << 20
	// keptErrors is how much of the end of standard error is kept.
	keptErrors = 2 << 10
	// A process that has left the group can hold the pipes open for this long.
	pipeGrace = time.Second
)

// ErrFlood is the error of a command that passes MaxOutput.
var ErrFlood = fmt.Errorf("it printed more than %d MiB", MaxOutput>>20)

// Shell returns the arguments that run a user's command line with the paths for each
// {}. They reach it as parameters, and so are never read as shell syntax.
func Shell(line string, paths ...string) []string {
	var script strings.Builder
	quote := byte(0)
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case strings.HasPrefix(line[i:], "{}"):
			script.WriteString(map[byte]string{0: `"$@"`, '"': `$@`, '\'': `'"$@"'`}[quote])
			i++
			continue
		case c == '\\' && quote != '\'' && i+1 < len(line):
			script.WriteByte(c)
			i++
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		}
		script.WriteByte(line[i])
	}
	args := []string{shell, "-c", script.String(), "sh"}
	for _, path := range paths {
		if strings.HasPrefix(path, "-") {
			path = "./" + path // or it would be taken for an option
		}
		args = append(args, path)
	}
	return args
}

// Result is what a command left.
type Result struct {
	Output []byte
	// Errors is the end of its standard error.
	Errors string
	// Status is its exit status, or -1 if a signal ended it.
	Status int
	// Ending says how it ended, such as "exit status 2".
	Ending string
}

// Run runs args with env added to the environment. Any exit status is a result.
// The error is that of ctx, ErrFlood, or why the command could not start.
func Run(ctx context.Context, args []string, env ...string) (Result, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), isQueueSetting), env...)
	output, errorText := &bounded{overflow: func() { stop(ErrFlood) }}, &tail{}
	var p pipes
	cmd.Stdout, cmd.Stderr = p.into(output), p.into(errorText)
	err := p.err
	if err == nil {
		err = runInGroup(cmd)
	}
	p.finish()
	r := Result{Output: output.data.Bytes(), Errors: strings.TrimSpace(string(errorText.data)), Status: -1}
	if cause := context.Cause(ctx); cause != nil {
		return r, cause
	}
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return r, err
	}
	r.Status, r.Ending = cmd.ProcessState.ExitCode(), cmd.ProcessState.String()
	return r, nil
}

// isQueueSetting matches the variables of NATS, any of which may hold a credential.
func isQueueSetting(variable string) bool {
	return strings.HasPrefix(strings.ToUpper(variable), "NATS_")
}

// pipes are ours and not those of os/exec, which would wait for every process
// that has inherited them before the group could be killed.
type pipes struct {
	readers, writers []*os.File
	copying          sync.WaitGroup
	err              error
}

func (p *pipes) into(w io.Writer) io.Writer {
	reader, writer, err := os.Pipe()
	if err != nil {
		p.err = err
		return nil
	}
	p.readers, p.writers = append(p.readers, reader), append(p.writers, writer)
	p.copying.Go(func() { _, _ = io.Copy(w, reader) }) // an error only ends the output
	return writer
}

func (p *pipes) finish() {
	closeAll := func(files []*os.File) {
		for _, f := range files {
			_ = f.Close() // nothing was written through our ends
		}
	}
	closeAll(p.writers)
	timer := time.AfterFunc(pipeGrace, func() { closeAll(p.readers) })
	p.copying.Wait()
	if timer.Stop() {
		closeAll(p.readers)
	}
}

type bounded struct {
	data     bytes.Buffer
	overflow func()
}

func (b *bounded) Write(data []byte) (int, error) {
	if b.data.Len()+len(data) > MaxOutput {
		b.overflow()
		return 0, ErrFlood
	}
	return b.data.Write(data)
}

type tail struct{ data []byte }

func (t *tail) Write(data []byte) (int, error) {
	t.data = append(t.data, data[max(0, len(data)-keptErrors):]...)
	t.data = t.data[max(0, len(t.data)-keptErrors):]
	return len(data), nil
}
