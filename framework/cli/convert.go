package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/modeljson"
)

func (a *app) convertCommand() *cobra.Command {
	var input pipeline.Input
	var to, output string
	command := &cobra.Command{
		Use: "convert FILE --to rcap|model", Short: "Write an instance in another form", Args: cobra.ExactArgs(1),
		Example: "  cutprice convert examples/rail-feed --to rcap --output graph.json\n" +
			"  cutprice convert examples/cvrp-50.vrp --to model --output model.json",
		RunE: a.action(func(ctx context.Context, arguments []string) (err error) {
			if output != "" {
				if err := checkOutput(output, inputsOf(arguments[0], input)...); err != nil {
					return err
				}
			}
			if input.File, err = readFile(arguments[0]); err != nil {
				return err
			}
			return a.convert(ctx, input, to, output)
		}),
	}
	command.Flags().StringVar(&to, "to", "", "the `form` to write: rcap, or model for the generic model")
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write (default: standard output)")
	a.inputFlags(command.Flags(), &input)
	return command
}

func (a *app) convert(ctx context.Context, input pipeline.Input, to, output string) error {
	form, known := map[string]string{component.FormRCAP: component.FormRCAP, "model": ""}[to]
	if !known {
		return component.BadInput("--to must be rcap or model")
	}
	instance, m, err := a.solver.Convert(ctx, input, form)
	if to == "model" && m != nil && startsOnRCAP(instance.Pipeline, a.solver.Plugins()) {
		// Its methods need that form, from which the engine's model can be made again.
		instance, m, err = a.solver.Convert(ctx, input, component.FormRCAP)
	}
	if a.tell(instance.Notes...); err != nil {
		return err
	}
	if m == nil {
		a.tell("nothing was written, because the instance is infeasible: " + instance.Infeasible)
		a.exitCode = exitInfeasible
		return nil
	}
	var content []byte
	switch {
	case form == "":
		if content, err = a.modelFile(ctx, instance, m); err != nil {
			return fmt.Errorf("%s: %w", input.File.Name, err)
		}
	case m.Maximize || m.Offset != 0:
		return component.BadInput("%s: an RCAP file has no place for a constant or a profit in the objective", input.File.Name)
	default:
		content = report.RCAP(instance.Name, m)
	}
	if m.Partial {
		a.tell("note: the instance is large, so part of it was left out; bounds of the converted file do not hold for it")
	}
	return a.write(output, content)
}

func (a *app) modelFile(ctx context.Context, instance component.Instance, m *model.Model) (content []byte, err error) {
	if m.Partial && m.RCAP == nil && len(m.Rows)+len(m.Graphs) == 0 {
		return nil, component.BadInput("the instance is too large for a model that says what a solution is")
	}
	d := modeljson.Document{Name: instance.Name, Model: m}
	if m.RCAP == nil {
		if d.Pipeline, err = pipelineHint(instance.Pipeline, a.solver.Plugins()); err != nil {
			return nil, err
		}
	}
	// A bound would outlive an edit of the file, so it is kept only where the model can prove none of its own.
	if m.Partial {
		d.Bound = instance.Bound
	}
	if content = modeljson.Write(d); len(content) > maxFileSize {
		return nil, component.BadInput("its model file would be larger than the limit of 1 GiB")
	}
	_, err = modeljson.Read(ctx, string(content))
	if fault, refused := errors.AsType[*modeljson.Error](err); refused {
		return nil, component.BadInput("its model does not fit a model file: %s", fault.Cause)
	}
	return content, err
}

// write goes to standard output if the path is empty.
func (a *app) write(path string, content []byte) error {
	if path != "" {
		return writeFile(path, content)
	}
	_, err := a.stdout.Write(content)
	return err
}
