package cli

import (
	"context"
	"errors"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/spf13/pflag"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/cluster"
)

const tokenVariable = "CUTPRICE_CLUSTER_TOKEN"

// environmentToken takes the token out of the environment, which plugins inherit.
var environmentToken = sync.OnceValue(func() string {
	defer func() { _ = os.Unsetenv(tokenVariable) }()
	return os.Getenv(tokenVariable)
})

// clusterFlags say how to reach a cluster. None of them is parsed as it is read, since an error would then quote it.
type clusterFlags struct {
	settings    cluster.Settings
	tokenFile   string
	workersOnly bool
}

func (c *clusterFlags) add(flags *pflag.FlagSet, help string) {
	environmentToken()
	flags.StringVar(&c.settings.URL, "cluster", "", help)
	flags.StringVar(&c.tokenFile, "cluster-token-file", "", "a `file` with the cluster's token (default: $"+tokenVariable+")")
	flags.StringVar(&c.settings.Credentials, "cluster-creds", "", "a NATS credentials `file`")
	flags.StringVar(&c.settings.Certificate, "cluster-cert", "", "this side's TLS certificate, a PEM `file`")
	flags.StringVar(&c.settings.Key, "cluster-key", "", "the `file` with its key")
	flags.StringVar(&c.settings.Authority, "cluster-ca", "", "a PEM `file` with the authority that has signed the other side's certificate")
}

func (c *clusterFlags) addForCoordinator(flags *pflag.FlagSet) {
	c.add(flags, "share the work with workers: a NATS server's `URL`, or embedded to start one")
	flags.StringVar(&c.settings.Listen, "cluster-listen", "", "the embedded server's `address` (default 127.0.0.1:4222)")
	flags.BoolVar(&c.workersOnly, "workers-only", false, "leave to the workers all that they can do")
}

// coordinate returns nil if there is no cluster, or if the context ends first.
func (c *clusterFlags) coordinate(ctx context.Context, notify func(string)) (*cluster.Link, error) {
	const patience = 10 * time.Second
	if c.settings.URL == "" {
		if *c != (clusterFlags{}) {
			return nil, component.BadInput("--workers-only and the flags --cluster-* need --cluster")
		}
		return nil, nil
	}
	link, err := c.connect(ctx, patience, notify)
	if link != nil {
		notify("workers join with: cutprice worker --cluster " + link.Address)
	}
	return link, err
}

func (c *clusterFlags) connect(ctx context.Context, patience time.Duration, notify func(string)) (*cluster.Link, error) {
	settings := c.settings
	if settings.Token = environmentToken(); c.tokenFile != "" {
		content, err := os.ReadFile(c.tokenFile)
		if err != nil {
			return nil, fileError("--cluster-token-file "+c.tokenFile, err)
		}
		if settings.Token = strings.TrimSpace(string(content)); settings.Token == "" {
			return nil, component.BadInput("--cluster-token-file %s: the file is empty", c.tokenFile)
		}
	}
	link, err := cluster.Connect(ctx, settings, patience, notify)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil, nil
	}
	return link, err
}
