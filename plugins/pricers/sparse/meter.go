package sparse

import (
	"context"
	"errors"
)

// The costs of the inner steps in ticks, which are about nanoseconds.
const (
	ticksPerWork       = 1000
	ticksPerComparison = 4
	ticksPerExtension  = 25
	ticksPerLabel      = 100
)

// errSpent ends a search that has used up its work or its labels.
var errSpent = errors.New("the budget is spent")

// meter counts the work of one call.
type meter struct {
	ctx context.Context
	// limit is zero, or the most work.
	limit       int64
	ticks, next int64
}

func (m *meter) work() int64 { return m.ticks/ticksPerWork + 1 }

func (m *meter) check() error {
	if m.ticks < m.next {
		return nil
	}
	if m.next = m.ticks + 200*ticksPerWork; m.limit > 0 && m.work() > m.limit {
		return errSpent
	}
	return m.ctx.Err()
}
