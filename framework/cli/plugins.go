package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/internal/suggest"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) pluginCommand() *cobra.Command {
	return group("plugin", "List, start and check plugins", a.listCommand(), a.newCommand(), a.checkCommand())
}

// allPlugins starts the outside executables, and tells of those that are broken.
func (a *app) allPlugins(ctx context.Context) []pipeline.Installed {
	a.solver.Discover(ctx)
	for _, trouble := range a.solver.Troubles() {
		a.tell(strings.Split("note: "+trouble, "\n")...)
	}
	return a.solver.Plugins()
}

func (a *app) listCommand() *cobra.Command {
	var withSettings bool
	command := &cobra.Command{
		Use: "list [KIND|NAME]", Short: "List the installed plugins", Args: cobra.MaximumNArgs(1),
		Example: "  cutprice plugin list\n  cutprice plugin list separator --settings\n  cutprice plugin list cvrp",
		RunE: a.action(func(ctx context.Context, arguments []string) error {
			plugins := a.allPlugins(ctx)
			slices.SortStableFunc(plugins, func(p, q pipeline.Installed) int { return cmp.Compare(p.Kind, q.Kind) })
			rows, words := []string{"KIND\tNAME\tFROM\tWHAT IT IS"}, []string(nil)
			for _, plugin := range plugins {
				words = append(words, string(plugin.Kind), plugin.Name)
				named := slices.Contains(arguments, plugin.Name)
				if len(arguments) > 0 && !named && arguments[0] != string(plugin.Kind) {
					continue
				}
				rows = append(rows, strings.Join([]string{string(plugin.Kind), plugin.Name, cmp.Or(plugin.Path, "built in"), plugin.Help}, "\t"))
				for i := 0; (named || withSettings) && i < len(plugin.Settings); i++ {
					rows = append(rows, settingRow(plugin.Kind, plugin.Settings[i]))
				}
			}
			if len(rows) == 1 {
				return component.BadInput("no plugin has the kind or name %q; %s", arguments[0], suggest.Hint(arguments[0], words))
			}
			return a.table(rows)
		}),
	}
	command.Flags().BoolVar(&withSettings, "settings", false, "also list each one's settings, or a problem's options")
	return command
}

func settingRow(kind component.Kind, setting component.Setting) string {
	name, limits := setting.Name, ""
	if kind == component.KindProblem {
		name = "--" + flagName(name)
	}
	if setting.Min != nil {
		limits += "; at least " + report.Number(setting.Min)
	}
	if setting.Max != nil {
		limits += "; at most " + report.Number(setting.Max)
	}
	if len(setting.Choices) > 0 {
		limits += "; one of " + strings.Join(setting.Choices, ", ")
	}
	return fmt.Sprintf("\t  %s\t%s = %s\t%s%s", name, setting.Type, setting.Default, setting.Help, limits)
}
