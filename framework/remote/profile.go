package remote

import (
	"context"
	"os"
	"time"

	"github.com/cutprice/cutprice/framework/internal/profile"
	"github.com/cutprice/cutprice/framework/remote/internal/wire"
)

// startProfile profiles a plugin's process if its host has asked for that.
func startProfile() (stop func() error) {
	folder := os.Getenv(profile.Variable)
	if folder == "" {
		return func() error { return nil }
	}
	stop, err := profile.Start(folder, "plugin")
	if err != nil {
		return func() error { return err }
	}
	return stop
}

func (s *server) Finish(context.Context, *wire.Nothing) (*wire.Nothing, error) {
	return &wire.Nothing{}, s.stopProfile()
}

// finishProfile lets the process write its profiles before it is killed. One that is not written in Go has none.
func (l *life) finishProfile() {
	const longestWait = 2 * time.Second
	if os.Getenv(profile.Variable) == "" || !l.hasStarted() || l.plugins == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), longestWait)
	defer cancel()
	_, _ = l.plugins.Finish(ctx, &wire.Nothing{})
}
