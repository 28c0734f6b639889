package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/lang"
	"github.com/soundcheck/soundcheck/lang/c"
)

// loader turns files and flags into a program. Every command loads through it.
type loader struct {
	flags  *pflag.FlagSet
	chosen c.Options
	// These count only if their flags are given.
	handoff, transactions, inversions bool
	uninitialized                     string
}

// semanticsFlags declares the flags that override a program's semantics.
func semanticsFlags(flags *pflag.FlagSet) *loader {
	l := &loader{flags: flags}
	var schedulers []string
	for _, s := range lang.Schedulers() {
		schedulers = append(schedulers, string(s))
	}
	flags.StringVar((*string)(&l.chosen.Scheduler), "scheduler", "",
		"the scheduler's `NAME`: "+strings.Join(schedulers, ", ")+" (default: the program's own)")
	flags.StringVar((*string)(&l.chosen.Grain), "grain", "", "the `NAME` of what one step is: access or statement")
	flags.BoolVar(&l.handoff, "handoff", false, "an unlock makes the best waiter the owner at once")
	flags.StringVar((*string)(&l.chosen.DataModel), "data-model", "", "the data model's `NAME`: ilp32 or lp64")
	flags.StringVar((*string)(&l.chosen.Memory), "memory", "", "the memory model's `NAME`: sc, tso or pso")
	flags.StringVar(&l.uninitialized, "uninitialized", "error", "`HOW` unset memory reads: error, or any value as an input")
	flags.StringVar((*string)(&l.chosen.System), "os", "", "the system's `NAME`: rt, posix, osek or arinc653 (default: the one that is called)")
	flags.BoolVar(&l.transactions, "transactions", false, "also report functions that are not transactional")
	flags.BoolVar(&l.inversions, "inversions", false, "also report priority inversions")
	return l
}

// loadFlags declares the flags of a command that reads C files.
func loadFlags(flags *pflag.FlagSet) *loader {
	l := semanticsFlags(flags)
	flags.StringArrayVarP(&l.chosen.Include, "include", "I", nil, "look for headers in `DIR`")
	flags.StringArrayVar(&l.chosen.Quoted, "iquote", nil, "look in `DIR` for headers in quotes only")
	flags.StringArrayVarP(&l.chosen.Define, "define", "D", nil, "define the macro `NAME[=VALUE]`")
	flags.StringVar(&l.chosen.OIL, "oil", "", "the OIL `FILE` of an OSEK program (default: the one beside it)")
	flags.StringVar(&l.chosen.Project, "project", "", "the project `FILE` (default: soundcheck.json beside the sources)")
	flags.StringVar(&l.chosen.CompileCommands, "compile-commands", "", "take files and flags from this compilation database `FILE`")
	return l
}

func (l *loader) options() (c.Options, error) {
	o := l.chosen
	if l.flags.Changed("handoff") {
		o.Handoff = &l.handoff
	}
	if l.flags.Changed("transactions") {
		o.Transactions = &l.transactions
	}
	if l.flags.Changed("inversions") {
		o.Inversions = &l.inversions
	}
	if l.flags.Changed("uninitialized") {
		unsetIsInput, err := c.ParseUninitialized(l.uninitialized)
		if o.UnsetIsInput = &unsetIsInput; err != nil {
			return o, err
		}
	}
	return o, lang.Semantics{Scheduler: o.Scheduler, Grain: o.Grain, DataModel: o.DataModel, Memory: o.Memory, System: o.System}.Validate()
}

// fallBackOn takes from the semantics of a report whatever no flag has set.
func (l *loader) fallBackOn(semantics string) error {
	if semantics == "" {
		return nil
	}
	recorded := pflag.NewFlagSet("semantics", pflag.ContinueOnError)
	recorded.SetOutput(io.Discard)
	theirs := semanticsFlags(recorded)
	if err := recorded.Parse(strings.Fields(semantics)); err != nil {
		return err
	}
	if recorded.NArg() > 0 {
		return fmt.Errorf("%q is not a flag", recorded.Arg(0))
	}
	_, err := theirs.options()
	theirs.chosen.Memory = cmp.Or(theirs.chosen.Memory, lang.SC)
	// Unset flags count too: no --handoff in a report means that it was off.
	recorded.VisitAll(func(f *pflag.Flag) {
		if !l.flags.Changed(f.Name) {
			err = errors.Join(err, l.flags.Set(f.Name, f.Value.String()))
		}
	})
	return err
}

func (l *loader) optionsFor(files []string) (c.Options, error) {
	if len(files) == 0 && l.chosen.Project == "" && l.chosen.CompileCommands == "" {
		return c.Options{}, fmt.Errorf("%[1]s needs a C file (see \"soundcheck help %[1]s\")", l.flags.Name())
	}
	return l.options()
}

func (l *loader) program(ctx context.Context, files []string) (*lang.Program, error) {
	o, err := l.optionsFor(files)
	if err != nil {
		return nil, err
	}
	return c.LoadContext(ctx, files, o)
}

// sources is for a command that edits the text.
func (l *loader) sources(files []string) ([]c.Source, c.Options, error) {
	o, err := l.optionsFor(files)
	if err != nil {
		return nil, o, err
	}
	sources := make([]c.Source, len(files))
	for i, name := range files {
		if sources[i], err = c.Read(name); err != nil {
			return nil, o, err
		}
	}
	return sources, o, nil
}

// maxInput keeps a device or a stray disk image from filling the memory.
const maxInput = 256 << 20

func readInput(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	tooLarge := fmt.Errorf("%s: the file is too large: the limit is %d MiB", path, maxInput>>20)
	if info, err := file.Stat(); err == nil && info.Size() > maxInput {
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(file, maxInput+1)) // a pipe has no size
	if len(data) > maxInput {
		return nil, tooLarge
	}
	return data, err
}
