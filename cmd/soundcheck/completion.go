package main

import (
	"context"
	"embed"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/soundcheck/soundcheck/abstract"
	"github.com/soundcheck/soundcheck/corpus/export"
	"github.com/soundcheck/soundcheck/gen"
	"github.com/soundcheck/soundcheck/lang"
)

// Each script hands the words typed so far to "completion -- WORD...", so it never
// has to be installed again. With no candidate, the shell offers file names.
//
//go:embed completion
var completionScripts embed.FS

func completionCommand() command {
	return command{
		name: "completion", arguments: "SHELL",
		summary: "Print a script that completes commands and flags",
		details: `SHELL is bash, zsh or fish. The script calls "soundcheck completion -- WORD...",
which lists what the last word can become.`,
		example: `eval "$(soundcheck completion bash)"`,
		setup:   setupCompletion,
	}
}

func setupCompletion(flags *pflag.FlagSet) action {
	return func(_ context.Context, con *console, args []string) (status, error) {
		if flags.ArgsLenAtDash() == 0 && len(args) > 0 {
			for _, word := range candidates(args[:len(args)-1], args[len(args)-1]) {
				con.print("%s\n", word)
			}
			return nothingFound, nil
		}
		script, err := completionScripts.ReadFile("completion/soundcheck." + strings.Join(args, " "))
		if err != nil {
			return badInput, errors.New("completion needs one shell: bash, zsh or fish")
		}
		con.source(script)
		return nothingFound, nil
	}
}

// candidates lists what a partial word can become, after the words before it.
func candidates(before []string, partial string) []string {
	// Bash splits --flag=value into three words.
	if before = slices.DeleteFunc(slices.Clone(before), func(word string) bool { return word == "=" }); partial == "=" {
		partial = ""
	}
	lead := ""
	if flag, value, joined := strings.Cut(partial, "="); joined && strings.HasPrefix(flag, "--") {
		before, partial, lead = append(before, flag), value, flag+"="
	}
	var found []string
	for _, word := range wordsAfter(before, strings.HasPrefix(partial, "-")) {
		if strings.HasPrefix(word, partial) {
			found = append(found, lead+word)
		}
	}
	return found
}

func wordsAfter(before []string, wantFlag bool) (words []string) {
	all := commands()
	if len(before) == 0 || len(before) == 1 && before[0] == "help" {
		return append(namesOf(all, func(cmd command) string { return cmd.name }), "help", "--version")
	}
	i := slices.IndexFunc(all, func(cmd command) bool { return cmd.name == before[0] })
	if i < 0 {
		return nil
	}
	flags, _, _ := all[i].flags()
	name, isFlag := strings.CutPrefix(before[len(before)-1], "--")
	switch f := flags.Lookup(name); {
	case isFlag && f != nil && f.Value.Type() != "bool":
		return flagValues(name)
	case wantFlag:
		flags.VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
	case len(before) == 1 && before[0] == "corpus":
		return namesOf(corpusActions(), func(a corpusAction) string { return a.name })
	case len(before) == 1 && before[0] == "completion":
		return []string{"bash", "fish", "zsh"}
	}
	return words
}

func flagValues(flag string) []string {
	switch flag {
	case "analyzer", "less-precise-than":
		names := namesOf(abstract.All(), func(a abstract.Analyzer) string { return a.Name })
		for _, tool := range adapters(nil) {
			names = append(names, tool.Name)
		}
		return names
	case "domain":
		return namesOf(abstract.Domains(), func(d abstract.Domain) string { return d.Name })
	case "format":
		return append(namesOf(export.Formats(), func(f export.Format) string { return string(f) }), promelaFormat, witnessFormat)
	case "profile":
		return namesOf(gen.Profiles(), func(p gen.Profile) string { return p.Name })
	case "features":
		return namesOf(gen.Features(), func(f gen.Feature) string { return f.Name })
	case "scheduler", "against":
		return namesOf(lang.Schedulers(), func(s lang.Scheduler) string { return string(s) })
	case "grain", "against-grain":
		return []string{string(lang.Access), string(lang.Statement)}
	case "memory", "against-memory":
		return []string{string(lang.SC), string(lang.TSO), string(lang.PSO)}
	case "data-model":
		return []string{string(lang.ILP32), string(lang.LP64)}
	}
	return nil
}

func namesOf[T any](list []T, name func(T) string) []string {
	names := make([]string, len(list))
	for i, entry := range list {
		names[i] = name(entry)
	}
	return names
}
