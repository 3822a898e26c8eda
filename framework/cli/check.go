package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/conformance"
	"github.com/cutprice/cutprice/framework/internal/report"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// checkTimeout is ample for any call, because the suites' instances are tiny.
const checkTimeout = 30 * time.Second

type checkCommand struct {
	*app
	input            pipeline.Input
	subject          conformance.Subject
	passed, failures int
}

func (a *app) checkCommand() *cobra.Command {
	c := &checkCommand{app: a}
	command := &cobra.Command{
		Use: "check PATH [FILE...]", Short: "Test an executable's plugins against their contracts", Args: cobra.MinimumNArgs(1), RunE: a.action(c.run),
		Long: "Test an executable's plugins against their contracts, by exhaustive search on small instances: the named files, or else\n" +
			"random models and those of the executable's own problems, or if it has none of the built-in ones. A fault gives exit code 5.",
		Example: "  cutprice plugin check ./cutprice-plugin-mine\n  cutprice plugin check ./cutprice-plugin-mine tiny.vrp",
	}
	command.Flags().StringVar(&c.input.Problem, "problem", "", "the `name` of the problem whose instances to use")
	return command
}

func (c *checkCommand) run(ctx context.Context, arguments []string) error {
	if info, err := os.Stat(arguments[0]); err != nil {
		return fileError(arguments[0], err)
	} else if !info.Mode().IsRegular() || info.Mode()&0o111 == 0 {
		return component.BadInput("%s: this is not an executable file", arguments[0])
	}
	c.patience.Call = cmp.Or(c.patience.Call, checkTimeout)
	c.solver.SetPatience(c.patience)
	plugins, err := c.solver.Inspect(ctx, arguments[0])
	if _, refused := errors.AsType[*component.InputError](err); refused || ctx.Err() != nil {
		return cmp.Or(err, ctx.Err())
	}
	if err == nil && len(plugins) == 0 {
		err = errors.New("it offers none of a kind that this cutprice knows")
	}
	if err != nil {
		return c.report("it starts, and describes its plugins", err)
	}
	if err := c.chooseInstances(ctx, plugins, arguments[1:]); err != nil {
		return err
	}
	for _, plugin := range plugins {
		if err := c.check(ctx, plugin); err != nil {
			return err
		}
	}
	return c.print(fmt.Sprintf("%d passed, %d failed\n", c.passed, c.failures))
}

// chooseInstances sets the subject's problems and files.
func (c *checkCommand) chooseInstances(ctx context.Context, plugins []component.Plugin, paths []string) error {
	for _, path := range paths {
		file, err := readFile(path)
		if err != nil {
			return err
		}
		if file.Content, err = plaintext.Unpack(ctx, file.Content); err == nil {
			file.Content, err = plaintext.Decode(file.Content)
		}
		if err != nil {
			return fileError(file.Name, err)
		}
		c.subject.Files, c.input.File = append(c.subject.Files, file), file
	}
	problemsOf := func(plugins []component.Plugin) []component.Plugin {
		return slices.DeleteFunc(slices.Clone(plugins), func(p component.Plugin) bool { return p.Kind != component.KindProblem })
	}
	if len(paths) == 0 && c.input.Problem == "" {
		if c.subject.Problems = problemsOf(plugins); len(c.subject.Problems) == 0 {
			c.subject.Problems = problemsOf(c.program.Builtins)
		}
		return nil
	}
	problem, err := c.solver.Identify(ctx, c.input)
	c.subject.Problems = []component.Plugin{c.solver.Opener(problem)}
	return err
}

func (c *checkCommand) check(ctx context.Context, plugin component.Plugin) error {
	subject, tested := c.subject, c.passed+c.failures
	subject.Plugin = plugin
	err := c.print(fmt.Sprintf("%s %s\n", plugin.Kind, plugin.Name))
	if plugin.Kind == component.KindProblem {
		if len(subject.Files) > 0 && subject.Problems[0].Name != plugin.Name {
			subject.Files = nil
		}
		_, fault := c.solver.Show(ctx, plugin.Name, pipeline.Choice{})
		err = cmp.Or(err, c.report("its default pipeline is valid", fault))
	}
	for _, claim := range conformance.Claims(plugin.Kind) {
		fault := claim.Test(ctx, &subject)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		err = cmp.Or(err, c.report(claim.Says, fault))
	}
	if c.passed+c.failures == tested {
		err = cmp.Or(err, c.report("something could be tested", errors.New("name a small instance file on which it has work to do")))
	}
	return err
}

func (c *checkCommand) report(claim string, fault error) error {
	verdict := "ok"
	switch {
	case fault == nil:
		c.passed++
	case errors.Is(fault, conformance.ErrUntested):
		verdict = "skip"
	default:
		verdict, fault, c.failures, c.exitCode = "FAIL", c.solver.Explain(fault), c.failures+1, exitNonconforming
	}
	lines := []string{fmt.Sprintf("  %-4s  %s", verdict, claim)}
	if fault != nil {
		for line := range strings.SplitSeq(fault.Error(), "\n") {
			lines = append(lines, "        "+line)
		}
	}
	return c.print(report.Lines(lines))
}
