package cli

import (
	"cmp"
	"context"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) configCommand() *cobra.Command {
	list := &cobra.Command{
		Use: "list", Short: "List the named pipelines", Args: cobra.NoArgs, Example: "  cutprice config list",
		RunE: a.action(func(context.Context, []string) error {
			names, comments := config.Names(a.program.Pipelines)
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
		RunE: a.action(func(ctx context.Context, arguments []string) error {
			if len(arguments) > 0 {
				choice.Config = arguments[0]
			}
			text, err := a.solver.Show(ctx, problem, choice)
			if err != nil {
				return err
			}
			return a.print(text)
		}),
	}
	show.Flags().StringVar(&problem, "problem", "", "the `name` of the problem whose default it starts from")
	choiceFlags(show.Flags(), &choice)
	return group("config", "List and show pipelines", list, show, a.schemaCommand())
}

func (a *app) schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use: "schema", Short: "Print a JSON Schema of pipeline files, for editors", Args: cobra.NoArgs,
		Example: "  cutprice config schema > pipeline.schema.json\n  and then, as a YAML file's first line:  # yaml-language-server: $schema=pipeline.schema.json",
		RunE: a.action(func(ctx context.Context, _ []string) error {
			var descriptions []component.Description
			for _, plugin := range a.allPlugins(ctx) {
				descriptions = append(descriptions, plugin.Description)
			}
			schema, err := config.Schema(descriptions)
			if err != nil {
				return err
			}
			return a.print(string(schema) + "\n")
		}),
	}
}

// table prints rows whose cells are separated by tabs.
func (a *app) table(rows []string) error {
	writer := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	_, err := writer.Write([]byte(report.Lines(rows)))
	return cmp.Or(err, writer.Flush())
}
