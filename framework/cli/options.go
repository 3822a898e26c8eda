package cli

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// inputFlags adds --problem. The problems' options follow once the command has all its own flags.
func (a *app) inputFlags(flags *pflag.FlagSet, input *pipeline.Input) {
	input.Options = map[string]string{}
	flags.StringVar(&input.Problem, "problem", "", "the problem's `name` (default: told from the file's content)")
	flags.Func("option", "an option of the problem as `KEY=VALUE`, for one whose name another flag has", func(text string) error {
		key, value, found := strings.Cut(text, "=")
		if !found {
			return errors.New("write KEY=VALUE")
		}
		input.Options[strings.ReplaceAll(key, "-", "_")] = value
		return nil
	})
	a.inputs[flags] = input
}

func flagName(option string) string { return strings.ReplaceAll(option, "_", "-") }

// optionFlags adds a flag for each option of the known problems, unless its name is taken.
func (a *app) optionFlags(flags, inherited *pflag.FlagSet, input *pipeline.Input) {
	var options []component.Setting
	for _, plugin := range a.solver.Plugins() {
		if plugin.Kind == component.KindProblem {
			options = append(options, plugin.Settings...)
		}
	}
	for _, option := range options {
		name, help := flagName(option.Name), option.Help
		if name == "help" || flags.Lookup(name) != nil || inherited.Lookup(name) != nil {
			continue
		}
		if len(option.Choices) > 0 {
			help += ": " + strings.Join(option.Choices, ", ")
		}
		add := flags.BoolFunc
		if slices.ContainsFunc(options, func(o component.Setting) bool { return o.Name == option.Name && o.Type != "bool" }) {
			add = flags.Func
		}
		add(name, help, func(value string) error {
			input.Options[option.Name] = value
			return nil
		})
	}
}

func (a *app) pluginFlags(flags *pflag.FlagSet) {
	flags.StringArrayVar(&a.pluginFolders, "plugin-dir", nil, "a `folder` of plugins, besides the usual ones")
	parsedFlag(flags, &a.patience.Idle, "plugin-idle",
		"give up an outside plugin that neither answers nor uses the processor for this `time` (default 30s)", parseDuration)
	parsedFlag(flags, &a.patience.Call, "plugin-timeout", "give up an outside plugin after this `time` in one call (default: never)", parseDuration)
}

// learnOptions starts the outside problems, whose options may be among the arguments.
func (a *app) learnOptions(ctx context.Context, arguments []string) error {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.SetOutput(io.Discard)
	a.pluginFlags(flags)
	problem := flags.String("problem", "", "")
	flags.BoolP("help", "h", false, "")
	var limit time.Duration
	parsedFlag(flags, &limit, "time-limit", "", parseDuration)
	// The command's own parser words any mistake.
	_ = flags.Parse(arguments)
	if err := a.findPlugins(); err != nil {
		return err
	}
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, a.start.Add(limit+time.Second))
		defer cancel()
	}
	if *problem == "" {
		a.allPlugins(ctx)
		return nil
	}
	_, err := a.solver.Find(ctx, component.KindProblem, *problem)
	return err
}

func (a *app) findPlugins() error {
	a.solver.SetPatience(a.patience)
	return a.solver.AddFolders(a.pluginFolders...)
}
