// Soundcheck tests static analyzers of concurrent C against the exact real-time
// semantics of the programs. Run "soundcheck help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

// status is an exit status.
type status int

const (
	nothingFound status = iota
	found
	badInput
	incomplete
)

// statusOf gives the status of a run that had good input.
func statusOf(foundSomething, complete bool) status {
	switch {
	case foundSomething:
		return found
	case !complete:
		return incomplete
	}
	return nothingFound
}

// command is one of soundcheck's commands.
type command struct {
	name, arguments string
	summary         string
	details         string
	example         string
	// reports is set if the command takes the flags of outputs.
	reports bool
	// setup declares the flags, and returns what to do once they are parsed.
	setup func(*pflag.FlagSet) action
}

// action carries out a command. With an error, the status is badInput, or incomplete
// for a stoppedError.
type action func(ctx context.Context, con *console, args []string) (status, error)

func commands() []command {
	return []command{
		fuzzCommand(), checkCommand(), exploreCommand(), analyzeCommand(), reduceCommand(), upstreamCommand(),
		compareCommand(), conformCommand(), replayCommand(), genCommand(), exportCommand(), corpusCommand(), workerCommand(),
		listCommand(), completionCommand(),
	}
}

func main() {
	os.Exit(int(run(untilSignal(), os.Args[1:], os.Stdout, os.Stderr)))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) (exit status) {
	con := newConsole(stdout, stderr)
	con.secrets = hiding(args)
	defer func() {
		if cause := recover(); cause != nil {
			con.warn("internal error: %v\nThis is a bug in soundcheck %s; please report it with the command and its input.", cause, version())
			if os.Getenv("SOUNDCHECK_DEBUG") != "" {
				con.warn("%s", debug.Stack())
			}
			exit = badInput
		}
	}()
	exit, err := dispatch(ctx, con, args)
	con.clearProgress()
	if stopped, ok := errors.AsType[stoppedError](err); ok {
		con.warn("incomplete: %v", stopped.error)
		return incomplete
	}
	if err = errors.Join(err, con.writeErr); err != nil {
		con.warn("%v", err)
		return badInput
	}
	return exit
}

func dispatch(ctx context.Context, con *console, args []string) (status, error) {
	if len(args) == 0 {
		return badInput, fmt.Errorf("a command is needed\n\n%s", overview())
	}
	name, args := args[0], args[1:]
	switch name {
	case "--version", "version":
		con.print("soundcheck %s\n", version())
		return nothingFound, nil
	case "help", "--help", "-h":
		if len(args) == 0 {
			con.print("%s\n", overview())
			return nothingFound, nil
		}
		name, args = args[0], []string{"--help"}
	}
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd.run(ctx, con, args)
		}
	}
	return badInput, fmt.Errorf("unknown command %q: choose from %s", name, commandNames())
}

func newFlagSet(name string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags
}

// flags declares all the flags of the command.
func (cmd command) flags() (*pflag.FlagSet, action, outputs) {
	flags := newFlagSet(cmd.name)
	act := cmd.setup(flags)
	var files outputs
	if cmd.reports {
		files = outputFlags(flags)
	}
	flags.BoolP("help", "h", false, "show this help")
	return flags, act, files
}

func (cmd command) run(ctx context.Context, con *console, args []string) (status, error) {
	flags, act, files := cmd.flags()
	if err := flags.Parse(args); err != nil {
		return badInput, fmt.Errorf("%w (see \"soundcheck help %s\")", err, cmd.name)
	}
	switch {
	case flags.Lookup("help").Value.String() == "true":
		con.print("%s", cmd.help(flags))
		return nothingFound, nil
	case refuseURLs(flags.Args()) != nil:
		return badInput, refuseURLs(flags.Args())
	case cmd.arguments == "" && flags.NArg() > 0:
		return badInput, fmt.Errorf("%s takes only flags, but was given %q", cmd.name, flags.Arg(0))
	}
	var err error
	if con.outputs, err = files.prepare(flags); err != nil {
		return badInput, err
	}
	con.title = strings.Join(append([]string{cmd.name}, flags.Args()...), " ")
	return act(ctx, con, flags.Args())
}

// version is that of the module, as go build or go install recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
