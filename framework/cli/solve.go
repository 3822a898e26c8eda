package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"runtime"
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
	cluster           clusterFlags
	job               pipeline.Job
	timeLimit         time.Duration
	initial, profiles string
	outputs           outputs
	outcome           report.Outcome
	quiet, verbose    bool
	jsonProgress      bool
}

var exitCodes = map[pipeline.Status]int{
	pipeline.Infeasible: exitInfeasible, pipeline.Cutoff: exitNoSolution, pipeline.Unknown: exitNoSolution,
}

func (a *app) solveCommand() *cobra.Command {
	s := &solveCommand{app: a, job: pipeline.Job{Threads: runtime.GOMAXPROCS(0)}}
	command := &cobra.Command{
		Use: "solve FILE", Short: "Solve an instance", Args: cobra.ExactArgs(1), RunE: a.action(s.run),
		Example: "  cutprice solve examples/cvrp-50.vrp\n" +
			"  cutprice solve examples/cvrp-50.vrp --output report.html --output routes.csv\n" +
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
	s.outputs.addFlags(flags)
	s.cluster.addForCoordinator(flags)
	flags.StringVar(&job.Checkpoint, "checkpoint", "", "save the search in this `file`, and resume from it if it exists")
	parsedFlag(flags, &job.CheckpointInterval, "checkpoint-interval", "the `time` between two checkpoints (default: 30s, and more for large ones)", parseDuration)
	flags.BoolVarP(&s.quiet, "quiet", "q", false, "show no progress")
	parsedFlag(flags, &s.jsonProgress, "progress", "the `format` of the progress: text, or json for an object a line", func(format string) (bool, error) {
		if format != "text" && format != "json" {
			return false, errors.New("write text or json")
		}
		return format == "json", nil
	})
	flags.BoolVarP(&s.verbose, "verbose", "v", false, "trace the search")
	flags.StringVar(&s.profiles, "profile", "", "write the CPU and heap profiles of all processes into a `folder`")
	return command
}

func (s *solveCommand) run(ctx context.Context, arguments []string) error {
	if s.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.start.Add(s.timeLimit))
		defer cancel()
	}
	if err := cmp.Or(s.prepareLongSolve(), s.prepare(arguments[0])); err != nil {
		return err
	}
	stopProfiles, err := s.startProfiles(s.profiles)
	if err != nil {
		return err
	}
	defer stopProfiles()
	leave, err := s.joinCluster(ctx)
	if err != nil {
		return err
	}
	defer leave()
	stopProgress := s.showProgress()
	s.record()
	result, failure := s.solver.Solve(ctx, s.job)
	stopProgress()
	if _, bad := errors.AsType[*component.InputError](failure); bad {
		return failure
	}
	s.exitCode = exitCodes[result.Status]
	s.outcome.Result, s.outcome.Elapsed = &result, time.Since(s.start)
	return errors.Join(failure, s.deliver(s.outputs, &s.outcome))
}

func (s *solveCommand) prepare(path string) error {
	endings, err := s.outputs.check(append(inputsOf(path, s.job.Input), s.job.Choice.Config)...)
	if err != nil {
		return err
	}
	s.job.Export = strings.Join(endings, " ")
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

// record keeps for the report what the job announces and observes.
func (s *solveCommand) record() {
	announce, observe := s.job.Announce, s.job.Observe
	s.outcome.Course = &report.Course{}
	s.job.Announce = func(notes []string) {
		if s.outcome.Notes = notes; announce != nil {
			announce(notes)
		}
	}
	s.job.Observe = func(progress pipeline.Progress) {
		if s.outcome.Course.Observe(progress, time.Since(s.start)); observe != nil {
			observe(progress)
		}
	}
}
