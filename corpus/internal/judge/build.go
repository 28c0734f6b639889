package judge

import (
	"bufio"
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/soundcheck/soundcheck/corpus/internal/witness"
)

var (
	//go:embed driver/forced.c
	forcedDriver []byte
	//go:embed driver/free.c
	freeDriver []byte
)

// A compilation is a way to compile the programs, and a build a way to link and run them.
type (
	compilation struct{ name, flag string }
	build       struct {
		name string
		of   compilation
		// runs is how many runs a program with threads gets.
		runs int
	}
)

var (
	plainCode   = compilation{"plain", "-fno-sanitize=all"}
	threadCode  = compilation{"thread", witness.Checks}
	addressCode = compilation{"address", strings.Replace(witness.Checks, "thread", "address", 1)}

	forced           = build{"forced", threadCode, 12}
	plain            = build{"plain", plainCode, 6}
	threadSanitizer  = build{"thread", threadCode, 3}
	addressSanitizer = build{"address", addressCode, 3}
)

// sanitizerOptions leave it to the judge to find the lines of addresses, which is far quicker.
var sanitizerOptions = []string{
	"TSAN_OPTIONS=symbolize=0 atexit_sleep_ms=0 report_thread_leaks=0 report_mutex_bugs=0 report_destroy_locked=0 detect_deadlocks=0 report_signal_unsafe=0 " +
		"suppress_equal_addresses=0 allocator_may_return_null=1 handle_sigfpe=0 stack_trace_format='frame %p'",
	"ASAN_OPTIONS=symbolize=0 detect_leaks=0 print_legend=0 allocator_may_return_null=1 stack_trace_format='frame %p'",
	"UBSAN_OPTIONS=symbolize=0 halt_on_error=1",
}

func gcc(ctx context.Context, dir string, input []byte, args ...string) error {
	cmd := exec.CommandContext(ctx, "gcc", slices.Concat(witness.Flags, []string{"-pipe", "-fno-pie"}, args)...)
	cmd.Dir, cmd.Stdin = dir, strings.NewReader(string(input))
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("gcc: %w: %.600s", err, output)
	}
	return nil
}

// compileDrivers compiles what every batch is linked with.
func compileDrivers(ctx context.Context, dir string) error {
	runtime := append(witness.Runtime(func(string) bool { return true }), forcedDriver...)
	return errors.Join(
		gcc(ctx, dir, runtime, "-O1", "-c", "-o", "forced.o", "-xc", "-"),
		gcc(ctx, dir, freeDriver, "-O1", "-c", "-o", "free.o", "-xc", "-"),
	)
}

// link makes the executable of a build.
func link(ctx context.Context, dir string, b build, trials []*trial, objects []string) error {
	var table, entries string
	args := append([]string{"-o", b.name, "-xc", "-", "-xnone"}, objects...)
	for _, t := range trials {
		table += fmt.Sprintf("extern const char sc_program_%d[];\n", t.index)
		entries += fmt.Sprintf("[%[1]d] = sc_program_%[1]d, ", t.index)
	}
	// A function that only soundcheck has fails its own program, not the batch.
	args = append(args, "-Wl,--unresolved-symbols=ignore-in-object-files")
	if b == forced {
		args = append(append(args, "forced.o"), witness.Libraries...)
	} else {
		args = append(args, "free.o", b.of.flag, "-pthread", "-lm", "-latomic")
	}
	return gcc(ctx, dir, []byte(table+"const void *const sc_programs[] = {"+entries+"};\n"), args...)
}

// server is a running executable that forks a process for each run.
type server struct {
	cmd   *exec.Cmd
	jobs  io.WriteCloser
	log   *bufio.Reader
	lines lineTable
}

func startServer(ctx context.Context, dir string, b build) (*server, error) {
	path := filepath.Join(dir, b.name)
	s := &server{cmd: exec.CommandContext(ctx, path)}
	var err error
	if b == threadSanitizer || b == addressSanitizer {
		// The sanitizers of gcc 12 do not start if a newer kernel places memory at random.
		if exec.CommandContext(ctx, "setarch", "-R", "true").Run() == nil {
			s.cmd = exec.CommandContext(ctx, "setarch", "-R", path)
		}
		if s.lines, err = readLines(path); err != nil {
			return nil, err
		}
	}
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	s.jobs, s.cmd.Dir, s.cmd.ExtraFiles, s.cmd.Env = ours, dir, []*os.File{theirs}, sanitizerOptions
	log, err := s.cmd.StderrPipe()
	if err == nil {
		s.log, err = bufio.NewReader(log), s.cmd.Start()
	}
	if err = cmp.Or(err, theirs.Close()); err != nil {
		return nil, errors.Join(err, ours.Close())
	}
	return s, nil
}

// do runs a job, and gives what its runs printed.
func (s *server) do(job string) (*transcript, error) {
	if _, err := io.WriteString(s.jobs, job+"\n"); err != nil {
		return nil, err
	}
	var lines []string
	for {
		line, err := s.log.ReadString('\n')
		if err != nil {
			return nil, fmt.Errorf("%s ended: %w, after %q", s.cmd, err, lines[max(0, len(lines)-5):])
		}
		if strings.HasSuffix(line, "witness: done\n") {
			return parseTranscript(lines, s.lines), nil
		}
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
}

func (s *server) stop() error { return errors.Join(s.jobs.Close(), s.cmd.Wait()) }
