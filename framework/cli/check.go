package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/internal/conformance"
)

func (a *app) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use: "check PATH", Short: "Test an executable's plugins against their contracts", Args: cobra.ExactArgs(1),
		RunE: a.action(func(ctx context.Context, arguments []string) error {
			path, err := filepath.Abs(arguments[0])
			if err != nil {
				return err
			}
			plugins, err := a.solver.Inspect(ctx, path)
			for i := 0; err == nil && i < len(plugins); i++ {
				err = a.check(ctx, &conformance.Subject{Plugin: plugins[i]})
			}
			return err
		}),
	}
}

func (a *app) check(ctx context.Context, subject *conformance.Subject) error {
	err := a.print(fmt.Sprintf("%s %s\n", subject.Plugin.Kind, subject.Plugin.Name))
	for _, claim := range conformance.Claims(subject.Plugin.Kind) {
		line := "  ok    " + claim.Says
		if fault := claim.Test(ctx, subject); fault != nil {
			line, a.exitCode = "  FAIL  "+claim.Says+"\n        "+strings.ReplaceAll(fault.Error(), "\n", "\n        "), exitNonconforming
		}
		err = errors.Join(err, a.print(line+"\n"))
	}
	return err
}
