package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) verifyCommand() *cobra.Command {
	var input pipeline.Input
	var asJSON bool
	command := &cobra.Command{
		Use: "verify FILE SOLUTION", Short: "Check a solution and recompute its cost", Args: cobra.ExactArgs(2),
		Example: "  cutprice verify A-n32-k5.vrp A-n32-k5.sol\n  cutprice verify A-n32-k5.vrp result.json --vehicles 5",
		RunE: a.action(func(ctx context.Context, arguments []string) (err error) {
			if input.File, err = readFile(arguments[0]); err != nil {
				return err
			}
			return a.verify(ctx, input, arguments[1], asJSON)
		}),
	}
	a.inputFlags(command.Flags(), &input)
	command.Flags().BoolVar(&asJSON, "json", false, "print the solution as a JSON result")
	return command
}

func (a *app) verify(ctx context.Context, input pipeline.Input, path string, asJSON bool) error {
	solution, err := readFile(path)
	if err != nil {
		return err
	}
	result, err := a.solver.Verify(ctx, input, solution)
	if err != nil {
		return err
	}
	answer := result.Answer
	result.Objective = &answer.Objective
	headline := fmt.Sprintf("%s (%s): feasible, objective %s", result.Instance, result.Problem, report.Number(result.Objective))
	text := []byte(report.Lines(append([]string{headline}, answer.Summary...)))
	if asJSON {
		if text, err = report.JSON(&result, time.Since(a.start)); err != nil {
			return err
		}
	}
	if err := a.print(string(text)); err != nil || answer.Stated == nil {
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
