package bucketgraph

import (
	"context"
	"errors"
)

// The costs of the inner steps in ticks, of which about 600 pass in a microsecond.
const (
	ticksPerWork      = 600
	ticksPerCheck     = 2
	ticksPerVisit     = 4
	ticksPerExtension = 12
	ticksPerLabel     = 80
)

// errSpent ends a search that has used up its work, labels or paths.
var errSpent = errors.New("the budget is spent")

func unlessSpent(err error) error {
	if errors.Is(err, errSpent) {
		return nil
	}
	return err
}

// meter counts the work of one graph in one call.
type meter struct {
	ctx                     context.Context
	ticks, limit, nextCheck int64
}

func (m *meter) start(ctx context.Context) { *m = meter{ctx: ctx} }

func (m *meter) spend(count, ticksEach int) { m.ticks += int64(count * ticksEach) }

func (m *meter) check() error {
	if m.ticks < m.nextCheck {
		return nil
	}
	if m.limit > 0 && m.ticks > m.limit {
		return errSpent
	}
	m.nextCheck = m.ticks + 100*ticksPerWork
	return m.ctx.Err()
}
