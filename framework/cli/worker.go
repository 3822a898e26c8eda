package cli

import (
	"context"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/cluster"
	"github.com/cutprice/cutprice/framework/internal/farm"
)

type workerCommand struct {
	*app
	cluster        clusterFlags
	shift          farm.Shift
	idle           time.Duration
	quiet, verbose bool
}

func (a *app) workerCommand() *cobra.Command {
	w := &workerCommand{app: a, shift: farm.Shift{Threads: runtime.GOMAXPROCS(0)}}
	command := &cobra.Command{
		Use: "worker --cluster URL", Short: "Join the solves and benches of a cluster", RunE: a.action(w.run),
		Example: "  cutprice worker --cluster nats://127.0.0.1:4222\n" +
			"  cutprice worker --cluster tls://head:4222 --cluster-ca ca.pem --cluster-token-file token --idle 5m",
	}
	flags := command.Flags()
	flags.SortFlags = false
	w.cluster.add(flags, "the NATS server's `URL`")
	parsedFlag(flags, &w.shift.Threads, "threads", "the most threads at work, a `number` (default: all cores)", parseCount)
	parsedFlag(flags, &w.shift.MemoryLimit, "memory-limit", "leave at this `size` of all processes together, such as 2GB", parseBytes)
	parsedFlag(flags, &w.idle, "idle", "leave after this `time` without a job (default: never)", parseDuration)
	flags.BoolVarP(&w.quiet, "quiet", "q", false, "show only warnings")
	flags.BoolVarP(&w.verbose, "verbose", "v", false, "trace the search")
	return command
}

func (w *workerCommand) run(ctx context.Context, arguments []string) error {
	// A stray argument is not quoted: it is likely the URL, with its password.
	if url := w.cluster.settings.URL; url == "" || url == cluster.Embedded || len(arguments) > 0 {
		return component.BadInput("a worker takes no arguments, and needs --cluster with the URL that the coordinator has printed")
	}
	link, err := w.cluster.connect(ctx, w.idle, w.notifier(w.quiet))
	if link == nil {
		return err
	}
	defer link.Close()
	if w.verbose {
		w.shift.Trace = w.trace
	}
	working, hire := w.solver.Employ(ctx, w.shift)
	if err := link.Work(working, hire, w.idle); err != nil || ctx.Err() != nil {
		return err
	}
	return context.Cause(working)
}
