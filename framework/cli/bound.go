package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) boundCommand() *cobra.Command {
	job := pipeline.Job{Threads: runtime.GOMAXPROCS(0), Seed: 1, Announce: func(notes []string) { a.tell(notes...) }}
	var methods []string
	var limit time.Duration
	var asJSON, verbose bool
	command := &cobra.Command{
		Use: "bound FILE", Short: "Compute root bounds side by side", Args: cobra.ExactArgs(1),
		Example: "  cutprice bound examples/cvrp-50.vrp\n  cutprice bound egl-e1-A.dat --method one-index --json",
		RunE: a.action(func(ctx context.Context, arguments []string) (err error) {
			if job.Input.File, err = readFile(arguments[0]); err != nil {
				return err
			}
			if verbose {
				job.Trace = a.trace
			}
			bounds, err := a.solver.Bounds(ctx, job, methods, limit)
			if err != nil {
				return err
			}
			return a.printBounds(bounds, asJSON)
		}),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&methods, "method", nil, "the bounds to compute, by `name` (default: all that fit)")
	parsedFlag(flags, &limit, "time-limit", "give each bound at most this wall `time`", parseDuration)
	flags.BoolVar(&asJSON, "json", false, "print the bounds as JSON")
	flags.BoolVarP(&verbose, "verbose", "v", false, "trace the search")
	settingFlags(flags, &job.Choice)
	a.inputFlags(flags, &job.Input)
	return command
}

func (a *app) printBounds(bounds []pipeline.Bound, asJSON bool) error {
	values, seconds, lines := map[string]*float64{}, map[string]float64{}, []string{"method\tbound\tseconds\t"}
	for _, b := range bounds {
		values[b.Method], seconds[b.Method] = b.Bound, b.Time.Round(time.Millisecond).Seconds()
		shown := report.Number(b.Bound)
		if b.Status == pipeline.Infeasible {
			values[b.Method], shown, a.exitCode = nil, "infeasible", exitInfeasible
		}
		if lines = append(lines, fmt.Sprintf("%s\t%s\t%.2f\t%s", b.Method, shown, b.Time.Seconds(), b.Reason)); asJSON && b.Reason != "" {
			a.tell(fmt.Sprintf("note: %s: %s", b.Method, b.Reason))
		}
	}
	if !asJSON {
		return a.table(lines)
	}
	encoded, err := json.Marshal(map[string]any{"bounds": values, "seconds": seconds})
	if err != nil {
		return err
	}
	return a.print(string(encoded) + "\n")
}
