package cli

import (
	"io/fs"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/scaffold"
)

// Completion offers what is built in: pressing the tab key must not start outside programs.

// addCompletions tells the shell what the arguments and flags of a command, and of those below it, can be.
func (a *app) addCompletions(command *cobra.Command) {
	_, path, _ := strings.Cut(command.CommandPath(), " ")
	switch path {
	case "generate":
		command.ValidArgsFunction = firstArgument(a.problemNames)
	case "config show":
		command.ValidArgsFunction = a.pipelineNames
	case "plugin new":
		command.ValidArgsFunction = firstArgument(func() []string { return strings.Split(scaffold.Kinds(), ", ") })
	case "plugin list":
		command.ValidArgsFunction = firstArgument(a.kindsAndNames)
	}
	command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if complete := a.completionOf(flag); complete != nil {
			// It fails only for a flag that is unknown or has its completion.
			_ = command.RegisterFlagCompletionFunc(flag.Name, complete)
		}
	})
	for _, below := range command.Commands() {
		a.addCompletions(below)
	}
}

// completionOf is nil for a flag that takes a file, or nothing.
func (a *app) completionOf(flag *pflag.Flag) cobra.CompletionFunc {
	switch value, _ := pflag.UnquoteUsage(flag); {
	case flag.Name == "problem":
		return words(a.problemNames)
	case flag.Name == "config":
		return a.pipelineNames
	case flag.Name == "set":
		return a.settingNames
	case flag.Name == "method":
		return words(a.boundNames)
	case flag.Name == "to":
		return words(func() []string { return []string{component.FormRCAP, "model"} })
	case flag.Name == "progress":
		return words(func() []string { return []string{"text", "json"} })
	case value == "folder":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	case value == "file" || flag.NoOptDefVal != "":
		return nil
	}
	return func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return a.optionChoices(flag.Name)
	}
}

func words(list func() []string) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return list(), cobra.ShellCompDirectiveNoFileComp
	}
}

func firstArgument(list func() []string) cobra.CompletionFunc {
	return func(command *cobra.Command, earlier []string, start string) ([]string, cobra.ShellCompDirective) {
		if len(earlier) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return words(list)(command, earlier, start)
	}
}

func (a *app) problemNames() (names []string) {
	for _, plugin := range a.solver.Plugins() {
		if plugin.Kind == component.KindProblem {
			names = append(names, cobra.CompletionWithDesc(plugin.Name, plugin.Help))
		}
	}
	return names
}

func (a *app) kindsAndNames() (names []string) {
	for _, plugin := range a.solver.Plugins() {
		names = append(names, string(plugin.Kind), plugin.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// pipelineNames leaves it to the shell to offer files where no name fits.
func (a *app) pipelineNames(_ *cobra.Command, _ []string, start string) (fitting []string, _ cobra.ShellCompDirective) {
	names, comments := config.Names(a.program.Pipelines)
	for i, name := range names {
		if strings.HasPrefix(name, start) {
			fitting = append(fitting, cobra.CompletionWithDesc(name, comments[i]))
		}
	}
	return fitting, cobra.ShellCompDirectiveDefault
}

func (a *app) boundNames() (names []string) {
	if folder, err := fs.Sub(a.program.Pipelines, "bounds"); err == nil {
		names, _ = config.Names(folder)
	}
	return names
}

// settingNames offers the keys of the pipeline that the flags so far have chosen.
func (a *app) settingNames(command *cobra.Command, _ []string, _ string) (keys []string, _ cobra.ShellCompDirective) {
	problem, _ := command.Flags().GetString("problem")
	choice, _ := command.Flags().GetString("config")
	var builtins []component.Description
	sources := config.Sources{Named: a.program.Pipelines, Choice: choice}
	for _, plugin := range a.solver.Plugins() {
		if builtins = append(builtins, plugin.Description); plugin.Kind == component.KindProblem && plugin.Name == problem {
			sources.Problem = plugin.Description
		}
	}
	chosen, err := config.Load(func(kind component.Kind, name string) (component.Description, error) {
		if i := slices.IndexFunc(builtins, func(d component.Description) bool { return d.Kind == kind && d.Name == name }); i >= 0 {
			return builtins[i], nil
		}
		return component.Description{Kind: kind, Name: name}, nil
	}, sources)
	if err == nil {
		for _, key := range chosen.Keys() {
			keys = append(keys, key+"=")
		}
	}
	return keys, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

// optionChoices offers files for an option of a problem that takes any text.
func (a *app) optionChoices(flag string) (choices []string, directive cobra.ShellCompDirective) {
	directive = cobra.ShellCompDirectiveNoFileComp
	for _, plugin := range a.solver.Plugins() {
		for _, option := range plugin.Settings {
			if plugin.Kind != component.KindProblem || flagName(option.Name) != flag {
				continue
			}
			if choices = append(choices, option.Choices...); len(option.Choices) == 0 && option.Type != "int" && option.Type != "float" {
				directive = cobra.ShellCompDirectiveDefault
			}
		}
	}
	slices.Sort(choices)
	return slices.Compact(choices), directive
}
