package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
)

type solveCommand struct {
	*app
	job                  pipeline.Job
	timeLimit            time.Duration
	initial, output      string
	json, quiet, verbose bool
	jsonProgress         bool
}

var exitCodes = map[pipeline.Status]int{
	pipeline.Infeasible: exitInfeasible, pipeline.Cutoff: exitNoSolution, pipeline.Unknown: exitNoSolution,
}

func (a *app) solveCommand() *cobra.Command {
	s := &solveCommand{app: a, job: pipeline.Job{Threads: runtime.GOMAXPROCS(0)}}
	command := &cobra.Command{
		Use: "solve FILE", Short: "Solve an instance", Args: cobra.ExactArgs(1), RunE: a.action(s.run),
		Example: "  cutprice solve examples/cvrp-50.vrp\n" +
			"  cutprice solve A-n80-k10.vrp --vehicles 10 --time-limit 90s --output best.sol\n" +
			"  cutprice solve X-n1001-k43.vrp --config heuristic --time-limit 1m --json",
	}
	flags, job := command.Flags(), &s.job
	flags.SortFlags = false
	a.inputFlags(flags, &job.Input)
	choiceFlags(flags, &job.Choice)
	parsedFlag(flags, &s.timeLimit, "time-limit", "stop after this wall `time`, such as 90s", parseDuration)
	parsedFlag(flags, &job.Gap, "gap", "stop at this relative `gap`, such as 0.01 or 1%", parseGap)
	parsedFlag(flags, &job.NodeLimit, "node-limit", "stop after this `number` of nodes", parseCount)
	parsedFlag(flags, &job.MemoryLimit, "memory-limit", "stop at this `size` of all processes together, such as 2GB", parseBytes)
	parsedFlag(flags, &job.Threads, "threads", "the most threads at work, a `number`; 1 makes runs repeatable (default: all cores)", parseCount)
	flags.Uint64Var(&job.Seed, "seed", 1, "the seed of all random choices")
	flags.StringVar(&s.initial, "initial", "", "a solution `file` to start from")
	parsedFlag(flags, &job.Cutoff, "cutoff", "look only for solutions better than this `value`", parseNumber)
	flags.BoolVar(&s.json, "json", false, "print the result as JSON")
	flags.StringVarP(&s.output, "output", "o", "", "also save the result in a `file`: .json or .sol")
	flags.BoolVarP(&s.quiet, "quiet", "q", false, "show no progress")
	parsedFlag(flags, &s.jsonProgress, "progress", "the `format` of the progress: text, or json for an object a line", func(format string) (bool, error) {
		if format != "text" && format != "json" {
			return false, errors.New("write text or json")
		}
		return format == "json", nil
	})
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "trace the search")
	return command
}

func (s *solveCommand) run(ctx context.Context, arguments []string) error {
	if s.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.start.Add(s.timeLimit))
		defer cancel()
	}
	if err := s.prepare(arguments[0]); err != nil {
		return err
	}
	stopProgress := s.showProgress()
	result, failure := s.solver.Solve(ctx, s.job)
	stopProgress()
	if _, bad := errors.AsType[*component.InputError](failure); bad {
		return failure
	}
	s.exitCode = exitCodes[result.Status]
	return errors.Join(failure, s.deliver(&result))
}

func (s *solveCommand) prepare(path string) (err error) {
	if s.output != "" {
		if s.job.Export = strings.ToLower(filepath.Ext(s.output)); s.job.Export == "" {
			return component.BadInput("--output %s: the name must end in the format, such as .json or .sol", s.output)
		}
		if s.job.Export == ".json" {
			s.job.Export = ""
		}
		if err := checkOutput(s.output, path, s.job.Choice.Config); err != nil {
			return err
		}
	}
	if s.job.Input.File, err = readFile(path); err == nil && s.initial != "" {
		s.job.Initial, err = readFile(s.initial)
	}
	return err
}

func (s *solveCommand) showProgress() (stop func()) {
	if !s.quiet && !s.jsonProgress {
		s.job.Announce = func(notes []string) { s.tell(notes...) }
	}
	if s.verbose {
		s.job.Trace = s.trace
	}
	if s.jsonProgress {
		ticker := report.StartJSONTicker(s.stderr, s.start)
		s.job.Observe = ticker.Observe
		return ticker.Stop
	}
	if s.quiet || s.verbose {
		return func() {}
	}
	ticker := report.StartTicker(s.stderr, term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb", s.start)
	s.job.Observe = ticker.Observe
	return ticker.Stop
}

// deliver saves the result before it prints it, so that a closed pipe loses nothing.
func (s *solveCommand) deliver(result *pipeline.Result) error {
	elapsed := time.Since(s.start)
	encoded, err := report.JSON(result, elapsed)
	if err != nil {
		return fmt.Errorf("the solution of the problem %s is not JSON: %w", result.Problem, err)
	}
	saveErr := s.save(result, encoded)
	text := string(encoded)
	if !s.json {
		text = report.Text(result, elapsed)
	}
	err = s.print(text)
	for _, note := range report.Notes(result) {
		s.tell("note: " + note)
	}
	return errors.Join(saveErr, err)
}

func (s *solveCommand) save(result *pipeline.Result, encoded []byte) error {
	if s.output == "" {
		return nil
	}
	if result.Answer == nil {
		// A file from an earlier run may hold a solution, and only a proof is worth more.
		_, err := os.Stat(s.output)
		if s.job.Export != "" || (err == nil && result.Status != pipeline.Infeasible) {
			s.tell(fmt.Sprintf("note: there is no solution, so %s was not written", s.output))
			return nil
		}
	}
	if s.job.Export == "" {
		return writeFile(s.output, encoded)
	}
	exports := result.Answer.Exports
	if i := slices.IndexFunc(exports, func(f component.File) bool { return f.Name == s.job.Export }); i >= 0 {
		return writeFile(s.output, exports[i].Content)
	}
	return fmt.Errorf("the problem %s did not write its solution as %s", result.Problem, s.job.Export)
}
