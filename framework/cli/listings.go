package cli

import (
	"cmp"
	"context"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) configCommand() *cobra.Command {
	list := &cobra.Command{
		Use: "list", Short: "List the named pipelines", Args: cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			names, comments := config.Names(a.named)
			for i := range names {
				names[i] += "\t" + comments[i]
			}
			return a.table(names)
		}),
	}
	var problem string
	var choice pipeline.Choice
	show := &cobra.Command{
		Use: "show [NAME|FILE]", Short: "Print a pipeline with every setting, as a file to edit", Args: cobra.MaximumNArgs(1),
		Example: "  cutprice config show > mine.yaml\n  cutprice config show --config mine.yaml --set engine.ng_size=12",
		RunE: a.action(func(_ context.Context, arguments []string) error {
			if len(arguments) > 0 {
				choice.Config = arguments[0]
			}
			text, err := a.solver.Show(problem, choice)
			if err != nil {
				return err
			}
			return a.print(text)
		}),
	}
	show.Flags().StringVar(&problem, "problem", "", "the `name` of the problem whose default it starts from")
	choiceFlags(show.Flags(), &choice)
	return group("config", "List and show pipelines", list, show)
}

func (a *app) pluginCommand() *cobra.Command {
	return group("plugin", "List and check plugins", a.checkCommand(), &cobra.Command{
		Use: "list", Short: "List the installed plugins", Args: cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			rows := []string{"KIND\tNAME\tFROM\tWHAT IT IS"}
			for _, plugin := range a.solver.Plugins() {
				rows = append(rows, strings.Join([]string{string(plugin.Kind), plugin.Name, cmp.Or(plugin.Path, "built in"), plugin.Help}, "\t"))
			}
			return a.table(rows)
		}),
	})
}

// table prints rows whose cells are separated by tabs.
func (a *app) table(rows []string) error {
	writer := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	_, err := writer.Write([]byte(report.Lines(rows)))
	return cmp.Or(err, writer.Flush())
}
