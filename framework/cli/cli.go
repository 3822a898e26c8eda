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
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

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

// app is what the commands share.
type app struct {
	solver         *pipeline.Solver
	named          fs.FS
	start          time.Time
	stdout, stderr io.Writer
	pluginFolders  []string
	// running is set once the command line has been understood, so that an error is no longer one of usage.
	running  bool
	exitCode int
}

// Main runs the command in os.Args and returns its exit code. Named holds NAME.yaml for each named pipeline.
func Main(builtins []component.Plugin, named fs.FS) int {
	if remote.Requested() {
		remote.Serve(builtins...)
		return exitSolution
	}
	a := &app{solver: pipeline.NewSolver(builtins, named), named: named, start: time.Now(), stdout: os.Stdout, stderr: os.Stderr}
	defer a.solver.Close()
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	// A second Ctrl-C ends the process at once.
	context.AfterFunc(ctx, restore)
	command, err := a.root().ExecuteContextC(ctx)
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

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use: "cutprice", Short: "An exact solver for vehicle routing, packing and assignment, by branch-cut-and-price",
		SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentFlags().StringArrayVar(&a.pluginFolders, "plugin-dir", nil, "a `folder` of plugins, besides the one in the user's config folder")
	root.AddCommand(a.solveCommand(), a.verifyCommand(), a.boundCommand(), a.convertCommand(), a.generateCommand(), a.configCommand(), a.pluginCommand())
	return root
}

// action makes a command's function, which runs once the outside plugins have been found.
func (a *app) action(run func(ctx context.Context, arguments []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, arguments []string) error {
		a.running = true
		folders := a.pluginFolders
		if home, err := os.UserConfigDir(); err == nil {
			own := filepath.Join(home, "cutprice", "plugins")
			if _, err := os.Stat(own); err == nil {
				folders = append(folders, own)
			}
		}
		for _, folder := range folders {
			if err := a.solver.Discover(command.Context(), folder); err != nil {
				return err
			}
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
