package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) convertCommand() *cobra.Command {
	var input pipeline.Input
	var to, output string
	command := &cobra.Command{
		Use: "convert FILE --to rcap", Short: "Write an instance in another form", Args: cobra.ExactArgs(1),
		Example: "  cutprice convert examples/rail-feed --to rcap --output graph.json",
		RunE: a.action(func(ctx context.Context, arguments []string) (err error) {
			if output != "" {
				if err := checkOutput(output, arguments[0]); err != nil {
					return err
				}
			}
			if input.File, err = readFile(arguments[0]); err != nil {
				return err
			}
			return a.convert(ctx, input, to, output)
		}),
	}
	command.Flags().StringVar(&to, "to", "", "the `form` to write: rcap")
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write (default: standard output)")
	a.inputFlags(command.Flags(), &input)
	return command
}

func (a *app) convert(ctx context.Context, input pipeline.Input, to, output string) error {
	if to != component.FormRCAP {
		return component.BadInput("--to must be rcap")
	}
	instance, m, err := a.solver.Convert(ctx, input, to)
	if a.tell(instance.Notes...); err != nil {
		return err
	}
	switch {
	case m == nil:
		a.tell("nothing was written, because the instance is infeasible: " + instance.Infeasible)
		a.exitCode = exitInfeasible
		return nil
	case m.Maximize || m.Offset != 0:
		return component.BadInput("%s: an RCAP file has no place for a constant or a profit in the objective", input.File.Name)
	case m.Partial:
		a.tell("note: the instance is large, so arcs were left out; bounds of the converted file do not hold for it")
	}
	return a.write(output, report.RCAP(instance.Name, m))
}

// write goes to standard output if the path is empty.
func (a *app) write(path string, content []byte) error {
	if path != "" {
		return writeFile(path, content)
	}
	_, err := a.stdout.Write(content)
	return err
}
