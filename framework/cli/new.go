package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/scaffold"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) newCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use: "new KIND NAME", Short: "Write a small Go module with a working plugin to start from", Args: cobra.ExactArgs(2),
		Long:    "Write a small Go module with a working plugin to start from. The kinds are\n" + scaffold.Kinds() + ".",
		Example: "  cutprice plugin new separator triples --dir triples\n  make -C triples",
		RunE: a.action(func(_ context.Context, arguments []string) error {
			kind, name := component.Kind(arguments[0]), arguments[1]
			if slices.ContainsFunc(a.solver.Plugins(), func(p pipeline.Installed) bool { return p.Kind == kind && p.Name == name }) {
				return component.BadInput("there is a built-in %s named %s; choose another name", kind, name)
			}
			next, err := scaffold.Write(a.program.Source, kind, name, cmp.Or(folder, name))
			if err != nil {
				return err
			}
			return a.print(next)
		}),
	}
	command.Flags().StringVar(&folder, "dir", "", "the `folder` to write into (default: NAME)")
	return command
}
