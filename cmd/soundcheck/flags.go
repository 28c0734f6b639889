package main

import (
	"context"
	"time"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/gen"
)

func jsonFlag(flags *pflag.FlagSet) *bool {
	return flags.Bool("json", false, "print the result as JSON")
}

// timeoutFlag returns a function that applies --timeout to a context, and --max-memory
// if the command has that flag.
func timeoutFlag(flags *pflag.FlagSet) func(context.Context) (context.Context, context.CancelFunc) {
	var limit duration
	flags.Var(&limit, "timeout", "stop after this long, with an incomplete result")
	return func(ctx context.Context) (context.Context, context.CancelFunc) {
		memory := &memoryLimit{}
		if f := flags.Lookup("max-memory"); f != nil {
			memory = f.Value.(*memoryLimit)
		}
		ctx, release := memory.within(ctx)
		if limit == 0 {
			return ctx, release
		}
		ctx, cancel := context.WithTimeout(ctx, time.Duration(limit))
		return ctx, func() { cancel(); release() }
	}
}

func profileFlag(flags *pflag.FlagSet) *string {
	return flags.String("profile", "", "the `NAME` of a kind of program, from \"soundcheck list\"")
}

// features is a flag's value: which programs the generator may write.
type features struct{ gen.Subset }

func (f *features) Type() string { return "LIST" }

func (f *features) Set(list string) (err error) {
	f.Subset, err = gen.Restrict(list)
	return err
}

func featuresFlag(flags *pflag.FlagSet) *features {
	f := &features{}
	flags.Var(f, "features", "only programs within these features, such as threads,loops or no-floats,no-goto")
	return f
}
