package cli

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/bench"
	"github.com/cutprice/cutprice/framework/pipeline"
)

type benchCommand struct {
	*app
	cluster            clusterFlags
	job                pipeline.Job
	pipelines, outputs []string
	known              string
	repeats            int
	timeLimit          time.Duration
	quiet              bool
}

var benchFormats = map[string]func([]bench.Run) ([]byte, error){
	".csv": bench.CSV,
	".svg": func(runs []bench.Run) ([]byte, error) { return bench.Profile(runs), nil },
}

func (a *app) benchCommand() *cobra.Command {
	b := &benchCommand{app: a, job: pipeline.Job{Threads: runtime.GOMAXPROCS(0)}, repeats: 1, timeLimit: time.Minute}
	command := &cobra.Command{
		Use: "bench PATH...", Short: "Solve many files, and compare pipelines", Args: cobra.MinimumNArgs(1), RunE: a.action(b.run),
		Example: "  cutprice bench examples\n" +
			"  cutprice bench A B --known best.csv --config default --config mine.yaml --repeats 3 -o runs.csv -o profile.svg",
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&b.pipelines, "config", nil, "a pipeline's `name` or file; repeat it to compare several")
	settingFlags(flags, &b.job.Choice)
	flags.StringVar(&b.known, "known", "", "a CSV `file` of known values, with the columns file, value, proven and options")
	parsedFlag(flags, &b.repeats, "repeats", "the `number` of runs of each, with consecutive seeds (default 1)", parseCount)
	flags.Uint64Var(&b.job.Seed, "seed", 1, "the first seed")
	parsedFlag(flags, &b.timeLimit, "time-limit", "stop a run after this wall `time` (default 1m)", parseDuration)
	parsedFlag(flags, &b.job.MemoryLimit, "memory-limit", "stop a run at this `size`, such as 2GB", parseBytes)
	parsedFlag(flags, &b.job.Threads, "threads", "the `number` of threads of a run (default: all cores)", parseCount)
	flags.StringArrayVarP(&b.outputs, "output", "o", nil, "also write a `file`: .csv for the runs, .svg for a performance profile; repeatable")
	flags.BoolVarP(&b.quiet, "quiet", "q", false, "show no progress")
	b.cluster.addForCoordinator(flags)
	a.inputFlags(flags, &b.job.Input)
	return command
}

func (b *benchCommand) run(ctx context.Context, paths []string) error {
	cases, err := b.prepare(ctx, paths)
	if err != nil {
		return err
	}
	runs := bench.Plan(cases, b.pipelines, b.job.Seed, b.repeats)
	switch link, err := b.cluster.coordinate(ctx, b.notifier(b.quiet)); {
	case err != nil:
		return err
	case link == nil:
		runs = b.runAll(ctx, runs)
	default:
		runs = b.runSpread(ctx, link, runs)
		link.Close()
	}
	var failures []error
	for _, path := range b.outputs {
		content, err := benchFormats[strings.ToLower(filepath.Ext(path))](runs)
		if err == nil && len(runs) > 0 {
			err = writeFile(path, content)
		}
		failures = append(failures, err)
	}
	failures = append(failures, b.table(bench.Table(runs)), b.print("\n"), b.table(bench.Summary(runs)))
	for _, run := range runs {
		if run.Err != nil {
			failures = append(failures, fmt.Errorf("%s with %s: %w", run.Case.Name(), run.Pipeline, run.Err))
		} else if run.Conflicts() {
			failures = append(failures, fmt.Errorf("%s with %s: the result and the known value cannot both be right", run.Case.Name(), run.Pipeline))
		}
	}
	return errors.Join(failures...)
}

// prepare lists the cases, and finds what mistakes it can before hours are spent.
func (b *benchCommand) prepare(ctx context.Context, paths []string) ([]bench.Case, error) {
	if len(b.pipelines) == 0 {
		b.pipelines = []string{"default"}
	}
	for i, name := range b.pipelines {
		if slices.Contains(b.pipelines[:i], name) {
			return nil, component.BadInput("--config %s is given twice; --repeats repeats runs", name)
		}
	}
	var known bench.KnownValues
	if b.known != "" {
		file, err := readFile(b.known)
		if err == nil {
			known, err = bench.ReadKnown(file)
		}
		if err != nil {
			return nil, err
		}
	}
	cases, err := bench.Collect(paths, known)
	if err != nil {
		return nil, err
	}
	cases = slices.DeleteFunc(cases, func(c bench.Case) bool { return c.Found && !b.isInstance(ctx, c.Path) })
	if len(cases) == 0 {
		return nil, component.BadInput("%s: no instance was found", strings.Join(paths, ", "))
	}
	return cases, b.checkOutputs(cases)
}

func (b *benchCommand) isInstance(ctx context.Context, path string) bool {
	isTable := strings.EqualFold(filepath.Ext(path), ".csv")
	file, err := readFile(path)
	if input := (pipeline.Input{File: file, Problem: b.job.Input.Problem}); err == nil {
		// Tables of known values and of earlier runs lie beside instances, and are none of a named problem.
		if isTable {
			input.Problem = ""
		}
		_, err = b.solver.Identify(ctx, input)
	}
	if err != nil && !isTable {
		b.tell(fmt.Sprintf("note: left out: %v", err))
	}
	return err == nil
}

func (b *benchCommand) checkOutputs(cases []bench.Case) error {
	inputs := append([]string{b.known}, b.pipelines...)
	for _, c := range cases {
		inputs = append(inputs, c.Path)
	}
	for _, path := range b.outputs {
		if benchFormats[strings.ToLower(filepath.Ext(path))] == nil {
			return component.BadInput("--output %s: the name must end in .csv or .svg", path)
		}
		if err := checkOutput(path, inputs...); err != nil {
			return err
		}
	}
	return nil
}

// runAll returns the runs that have ended before an interrupt.
func (b *benchCommand) runAll(ctx context.Context, runs []bench.Run) []bench.Run {
	for i := range runs {
		if b.solveHere(ctx, &runs[i]); ctx.Err() != nil {
			return runs[:i]
		}
		b.tellRun(&runs[i], i+1, len(runs))
	}
	return runs
}

func (b *benchCommand) tellRun(run *bench.Run, number, count int) {
	if !b.quiet {
		b.tell(fmt.Sprintf("%d of %d: %s", number, count, strings.Join(strings.Fields(run.Line()), " ")))
	}
}

// jobOf reads a run's file. The command line's options win over the case's.
func (b *benchCommand) jobOf(run *bench.Run) (job pipeline.Job, err error) {
	job = b.job
	job.Seed, job.Choice.Config, job.Input.Options = run.Seed, run.Pipeline, map[string]string{}
	maps.Copy(job.Input.Options, run.Case.Options)
	maps.Copy(job.Input.Options, b.job.Input.Options)
	job.Input.File, err = readFile(run.Case.Path)
	return job, err
}

// solveHere gives each run plugins of its own, so that it costs what a call of solve does.
func (b *benchCommand) solveHere(ctx context.Context, run *bench.Run) {
	start := time.Now()
	defer func() { run.Time, run.Result.Answer = time.Since(start), nil }()
	ctx, cancel := context.WithTimeout(ctx, b.timeLimit)
	defer cancel()
	solver := b.newSolver()
	defer solver.Close()
	job, err := b.jobOf(run)
	if run.Err = errors.Join(err, solver.AddFolders(b.pluginFolders...)); run.Err == nil {
		run.Result, run.Err = solver.Solve(ctx, job)
	}
}

func (b *benchCommand) newSolver() *pipeline.Solver {
	solver := pipeline.NewSolver(b.program.Builtins, b.program.Pipelines)
	solver.Hints = b.program.Hints
	solver.SetPatience(b.patience)
	return solver
}
