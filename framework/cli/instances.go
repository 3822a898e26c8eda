package cli

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) verifyCommand() *cobra.Command {
	var input pipeline.Input
	var out outputs
	command := &cobra.Command{
		Use: "verify FILE SOLUTION", Short: "Check a solution and recompute its cost", Args: cobra.ExactArgs(2),
		Example: "  cutprice verify A-n32-k5.vrp A-n32-k5.sol\n  cutprice verify A-n32-k5.vrp result.json --vehicles 5\n" +
			"  cutprice verify A-n32-k5.vrp A-n32-k5.sol --output report.html",
		RunE: a.action(func(ctx context.Context, arguments []string) error {
			return a.verify(ctx, input, arguments[0], arguments[1], out)
		}),
	}
	command.Flags().SortFlags = false
	out.addFlags(command.Flags())
	a.inputFlags(command.Flags(), &input)
	return command
}

func (a *app) verify(ctx context.Context, input pipeline.Input, instancePath, solutionPath string, out outputs) error {
	endings, err := out.check(append(inputsOf(instancePath, input), solutionPath)...)
	if err != nil {
		return err
	}
	if input.File, err = readFile(instancePath); err != nil {
		return err
	}
	solution, err := readFile(solutionPath)
	if err != nil {
		return err
	}
	result, err := a.solver.Verify(ctx, input, solution, endings...)
	if err != nil {
		return err
	}
	answer := result.Answer
	result.Objective = &answer.Objective
	if err := a.deliver(out, &report.Outcome{Result: &result, Elapsed: time.Since(a.start)}); err != nil || answer.Stated == nil {
		return err
	}
	return component.BadInput("%s: it states the objective %s, but has %s", solution.Name, report.Number(answer.Stated), report.Number(result.Objective))
}

func (a *app) generateCommand() *cobra.Command {
	var request component.GenerateRequest
	var output string
	command := &cobra.Command{
		Use: "generate PROBLEM", Short: "Write a seeded random instance", Args: cobra.ExactArgs(1),
		Example: "  cutprice generate cvrp --size 80 --seed 7 --output random.vrp",
		RunE: a.action(func(ctx context.Context, arguments []string) error {
			file, err := a.solver.Generate(ctx, arguments[0], request)
			if err != nil {
				return err
			}
			if output == "" {
				return a.print(string(file.Content))
			}
			if err := checkOutput(output); err != nil {
				return err
			}
			return writeFile(output, file.Content)
		}),
	}
	command.Flags().IntVar(&request.Size, "size", 50, "the number of customers, items or tasks")
	command.Flags().Uint64Var(&request.Seed, "seed", 1, "the same seed and size give the same instance")
	command.Flags().StringVarP(&output, "output", "o", "", "the `file` to write (default: standard output)")
	return command
}
