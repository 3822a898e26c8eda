package cli

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
)

// addVersion gives the root command the flag --version. Without it, that command shows the help.
func (a *app) addVersion(root *cobra.Command) {
	asked := root.Flags().Bool("version", false, "print the version, and those of the LP, MIP and SAT solvers")
	root.RunE = func(command *cobra.Command, arguments []string) error {
		if !*asked {
			return command.Help()
		}
		return a.action(a.printVersion)(command, arguments)
	}
}

func (a *app) printVersion(ctx context.Context, _ []string) error {
	rows := []string{fmt.Sprintf("cutprice %s (%s%s, %s/%s)", cmp.Or(a.program.Version, "devel"), revision(), runtime.Version(), runtime.GOOS, runtime.GOARCH)}
	plugins := a.allPlugins(ctx)
	for _, kind := range []component.Kind{component.KindLP, component.KindMIP, component.KindSAT} {
		for _, plugin := range plugins {
			if plugin.Kind == kind {
				rows = append(rows, fmt.Sprintf("%s\t%s %s\t%s", kind, plugin.Name, plugin.Version, cmp.Or(plugin.Path, "built in")))
			}
		}
	}
	return a.table(rows)
}

func revision() string {
	if build, known := debug.ReadBuildInfo(); known {
		if i := slices.IndexFunc(build.Settings, func(s debug.BuildSetting) bool { return s.Key == "vcs.revision" }); i >= 0 {
			return fmt.Sprintf("commit %.10s, ", build.Settings[i].Value)
		}
	}
	return ""
}
