// Package cli is the command line. A program with built-in plugins of its own calls [Main] with them.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/framework/remote"
)

// The exit codes.
const (
	exitSolution = iota
	exitFailure
	exitBadInput
	exitInfeasible
	exitNoSolution
	exitNonconforming
)

// Program is what a command line is made of.
type Program struct {
	Builtins []component.Plugin
	// Pipelines holds NAME.yaml for each named pipeline.
	Pipelines fs.FS
	// Hints say, by a plugin's name, how to install it.
	Hints map[string]string
	// Source holds the module's go.mod, go.sum and LICENSE and the framework's Go files, for new plugins to build on.
	Source fs.FS
	// Version is what --version prints.
	Version string
}

// app is what the commands share.
type app struct {
	program        Program
	solver         *pipeline.Solver
	start          time.Time
	stdout, stderr io.Writer
	pluginFolders  []string
	patience       remote.Patience
	// inputs holds the flags of the commands that read an instance.
	inputs map[*pflag.FlagSet]*pipeline.Input
	// running is set once the command line has been understood, so that an error is no longer one of usage.
	running  bool
	exitCode int
}

// Main runs the command in os.Args and returns its exit code.
func Main(program Program) int {
	if remote.Requested() {
		remote.Serve(program.Builtins...)
		return exitSolution
	}
	a := &app{program: program, solver: pipeline.NewSolver(program.Builtins, program.Pipelines), start: time.Now(), stdout: os.Stdout, stderr: os.Stderr}
	a.solver.Hints = program.Hints
	defer a.solver.Close()
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	// A second Ctrl-C ends the process at once.
	context.AfterFunc(ctx, restore)
	command, err := a.execute(ctx)
	if err == nil {
		return a.exitCode
	}
	a.tell(strings.Split("cutprice: "+strings.TrimSpace(err.Error()), "\n")...)
	if !a.running {
		a.tell(fmt.Sprintf("See '%s --help'.", command.CommandPath()))
	}
	if _, bad := errors.AsType[*component.InputError](err); bad || !a.running {
		return exitBadInput
	}
	return exitFailure
}

// execute runs the command. A flag that it does not know may be an option of an outside problem.
func (a *app) execute(ctx context.Context) (*cobra.Command, error) {
	arguments := os.Args[1:]
	if slices.Contains(arguments, "--help") && slices.ContainsFunc(arguments, func(word string) bool { return strings.HasPrefix(word, "--problem") }) {
		// Help is worth giving without them too.
		_ = a.learnOptions(ctx, arguments)
	}
	command, err := a.root().ExecuteContextC(ctx)
	if _, unknown := errors.AsType[*pflag.NotExistError](err); !unknown || a.inputs[command.Flags()] == nil {
		return command, err
	}
	if err := a.learnOptions(ctx, arguments); err != nil {
		a.running = true
		return command, err
	}
	return a.root().ExecuteContextC(ctx)
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use: "cutprice", Short: "An exact solver for vehicle routing, packing and assignment, by branch-cut-and-price",
		Example: "  cutprice solve examples/cvrp-50.vrp --output report.html\n" +
			"  cutprice solve examples/carp-40.dat --time-limit 30s --json\n" +
			"  cutprice verify examples/cvrp-50.vrp best.sol\n" +
			"  source <(cutprice completion bash)",
		SilenceErrors: true, SilenceUsage: true,
	}
	a.inputs = map[*pflag.FlagSet]*pipeline.Input{}
	a.pluginFlags(root.PersistentFlags())
	root.AddCommand(a.solveCommand(), a.verifyCommand(), a.boundCommand(), a.convertCommand(), a.generateCommand(), a.benchCommand(), a.workerCommand(), a.configCommand(), a.pluginCommand())
	for flags, input := range a.inputs {
		a.optionFlags(flags, root.PersistentFlags(), input)
	}
	a.addVersion(root)
	a.addCompletions(root)
	return root
}

// action makes a command's function, which runs once the folders of outside plugins are known.
func (a *app) action(run func(ctx context.Context, arguments []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, arguments []string) error {
		a.running = true
		if err := a.findPlugins(); err != nil {
			return err
		}
		return run(command.Context(), arguments)
	}
}

// group makes a command that only holds others. Cobra would answer an unknown one with help and success.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	command := &cobra.Command{Use: use, Short: short, Args: cobra.NoArgs, RunE: func(c *cobra.Command, _ []string) error { return c.Help() }}
	command.AddCommand(commands...)
	return command
}

// tell writes lines to standard error.
func (a *app) tell(lines ...string) { _, _ = io.WriteString(a.stderr, report.Lines(lines)) }

func (a *app) trace(line string) {
	a.tell(fmt.Sprintf("%7.2f s  %s", time.Since(a.start).Seconds(), line))
}

func (a *app) print(text string) error {
	_, err := io.WriteString(a.stdout, text)
	return err
}
