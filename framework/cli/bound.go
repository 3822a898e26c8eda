package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func (a *app) boundCommand() *cobra.Command {
	job := pipeline.Job{Threads: runtime.GOMAXPROCS(0), Seed: 1, Announce: func(notes []string) { a.tell(notes...) }}
	var methods []string
	var limit time.Duration
	var asJSON, verbose bool
	best := reference{search: true}
	command := &cobra.Command{
		Use: "bound FILE", Short: "Compute root bounds side by side", Args: cobra.ExactArgs(1),
		Example: "  cutprice bound examples/cvrp-50.vrp\n  cutprice bound egl-e1-A.dat --method one-index --best 3548 --json",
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
			if best.search {
				if best.value, err = a.searchReference(ctx, job, bounds, limit); err != nil {
					return err
				}
			}
			return a.printBounds(bounds, best, asJSON)
		}),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&methods, "method", nil, "the bounds to compute, by `name` (default: all that fit)")
	parsedFlag(flags, &limit, "time-limit", "give each bound at most this wall `time`", parseDuration)
	parsedFlag(flags, &best, "best", "the best known objective `value`, or none (default: a heuristic looks for one)", parseReference)
	flags.BoolVar(&asJSON, "json", false, "print the bounds as JSON")
	flags.BoolVarP(&verbose, "verbose", "v", false, "trace the search")
	settingFlags(flags, &job.Choice)
	a.inputFlags(flags, &job.Input)
	return command
}

// reference is the best known objective, of which the bounds are shown as shares. It may be nil.
type reference struct {
	value  *float64
	search bool
}

func parseReference(text string) (best reference, err error) {
	if !strings.EqualFold(text, "none") {
		best.value, err = parseNumber(text)
	}
	return best, err
}

// searchReference runs the pipeline "heuristic", unless a bound has settled the instance or no heuristic fits.
func (a *app) searchReference(ctx context.Context, job pipeline.Job, bounds []pipeline.Bound, limit time.Duration) (*float64, error) {
	const longest = 5 * time.Second
	var found *float64
	for _, b := range bounds {
		if b.Status == pipeline.Optimal || b.Status == pipeline.Infeasible {
			return b.Objective, nil
		}
		found = cmp.Or(b.Objective, found)
	}
	ctx, cancel := context.WithTimeout(ctx, min(cmp.Or(limit, longest), longest))
	defer cancel()
	// The user's settings are those of the bounds' pipelines.
	job.Choice, job.Announce = pipeline.Choice{Config: "heuristic"}, nil
	result, err := a.solver.Solve(ctx, job)
	if _, unfit := errors.AsType[*component.InputError](err); unfit {
		return found, nil
	}
	return cmp.Or(result.Objective, found), err
}

// shareOf is nil unless both numbers are known and the share says something.
func shareOf(bound, best *float64) *float64 {
	if bound == nil || best == nil || *best == 0 || *bound / *best < 0 {
		return nil
	}
	return new(*bound / *best)
}

func (a *app) printBounds(bounds []pipeline.Bound, best reference, asJSON bool) error {
	document := struct {
		Bounds  map[string]*float64 `json:"bounds"`
		Seconds map[string]float64  `json:"seconds"`
		Shares  map[string]*float64 `json:"shares"`
		Best    *float64            `json:"best"`
	}{map[string]*float64{}, map[string]float64{}, map[string]*float64{}, best.value}
	lines := []string{"method\tbound\tshare\tseconds\t"}
	for _, b := range bounds {
		shown, share := report.Number(b.Bound), "-"
		if b.Status == pipeline.Infeasible {
			b.Bound, shown, a.exitCode = nil, "infeasible", exitInfeasible
		}
		document.Bounds[b.Method], document.Seconds[b.Method] = b.Bound, b.Time.Round(time.Millisecond).Seconds()
		if document.Shares[b.Method] = shareOf(b.Bound, best.value); document.Shares[b.Method] != nil {
			share = fmt.Sprintf("%.1f%%", 100**document.Shares[b.Method])
		}
		if lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%.2f\t%s", b.Method, shown, share, b.Time.Seconds(), b.Reason)); asJSON && b.Reason != "" {
			a.tell(fmt.Sprintf("note: %s: %s", b.Method, b.Reason))
		}
	}
	if asJSON {
		encoded, err := json.Marshal(document)
		if err != nil {
			return err
		}
		return a.print(string(encoded) + "\n")
	}
	if source := "as given by --best"; best.value != nil {
		if best.search {
			source = "the best solution found"
		}
		lines = append(lines, fmt.Sprintf("shares are of %s, %s", report.Number(best.value), source))
	}
	return a.table(lines)
}
