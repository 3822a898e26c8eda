// Package cutprice solves routing, packing and assignment problems to proven optimality, from a Go program.
//
// A solve stops when its context ends, and then returns the best solution and bound so far without an error. The
// built-in plugins run in the caller's process, which needs cgo with Clp, Cbc and CaDiCaL. Solves may run side by side.
package cutprice

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"runtime"
	"slices"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// Options steer a solve. The zero value asks for what `cutprice solve` does without flags.
type Options struct {
	// Problem names a file's problem, if its content should not tell. ProblemOptions are that problem's flags without
	// their dashes, such as "vehicles": "5".
	Problem        string
	ProblemOptions map[string]string
	// Config is a pipeline's name or a file's path, and Set holds single settings as KEY=VALUE.
	Config string
	Set    []string
	// Threads is all cores unless it is set. With one, the search is the same in every run with the Seed, which is 1
	// unless it is set.
	Threads int
	Seed    uint64
	// Gap is the relative gap at which to stop.
	Gap float64
	// Progress is called often, by one goroutine at a time, and holds the search up until it returns.
	Progress func(Progress)
	// Plugins join the built-in ones. PluginFolders are searched for outside ones, besides the usual folders.
	Plugins       []component.Plugin
	PluginFolders []string
}

// Progress holds the best objective and bound so far, which are nil where there is none, and counts of nodes.
type Progress = pipeline.Progress

// Status says what a solve has proven.
type Status = pipeline.Status

// The statuses. Optimal and Infeasible are proofs; Unknown means that the solve stopped without a solution.
const (
	Optimal    = pipeline.Optimal
	Feasible   = pipeline.Feasible
	Infeasible = pipeline.Infeasible
	Unknown    = pipeline.Unknown
)

// Result is the outcome of a solve. Solution is the zero value of its type unless the status is Optimal or Feasible.
type Result[Solution any] struct {
	Status Status
	Progress
	Solution Solution
	// Reason says in plain words why there is no solution, or why the search stopped short.
	Reason string
}

// SolveFile solves an instance file. The solution is the "solution" of the command line's JSON result.
//
// A mistake in the file or the options is a [component.InputError]. After any other error the result holds what was
// known by then.
func SolveFile(ctx context.Context, path string, options Options) (Result[json.RawMessage], error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return Result[json.RawMessage]{Status: Unknown}, component.BadInput("%s: this is not a regular file", path)
	}
	content, err := plaintext.ReadFile(path)
	if err != nil {
		return Result[json.RawMessage]{Status: Unknown}, component.BadInput("%s: %v", path, err)
	}
	return solve(ctx, component.File{Name: path, Content: content}, options)
}

func solve(ctx context.Context, file component.File, options Options) (Result[json.RawMessage], error) {
	solver := pipeline.NewSolver(slices.Concat(builtin.Plugins(), options.Plugins), configs.Files)
	defer solver.Close()
	solver.Hints, solver.Linked = hints, true
	if err := solver.AddFolders(options.PluginFolders...); err != nil {
		return Result[json.RawMessage]{Status: Unknown}, err
	}
	outcome, err := solver.Solve(ctx, pipeline.Job{
		Input:  pipeline.Input{File: file, Problem: options.Problem, Options: options.ProblemOptions},
		Choice: pipeline.Choice{Config: options.Config, Sets: options.Set},
		Gap:    options.Gap, Threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), Seed: cmp.Or(options.Seed, 1), Observe: options.Progress,
	})
	result := Result[json.RawMessage]{Status: outcome.Status, Progress: outcome.Progress, Reason: outcome.Reason}
	if outcome.Answer != nil {
		result.Solution = outcome.Answer.JSON
	}
	return result, err
}
