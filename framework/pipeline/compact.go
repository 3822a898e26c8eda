package pipeline

import (
	"context"
	"encoding/json"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/compact"
	"github.com/cutprice/cutprice/framework/internal/config"
)

type compactSettings struct {
	Nodes   int `json:"nodes" help:"nodes after which the next method takes over; 0 for never" min:"0"`
	MinSets int `json:"min_sets_per_graph" help:"it is left out for models with fewer, whose paths are short enough for the engine" min:"0"`
}

func (r *run) prepareCompact(entry *config.Entry) (solve func(context.Context) error, unfit string, err error) {
	var settings compactSettings
	if err := json.Unmarshal(entry.Settings(), &settings); err != nil {
		return nil, "", err
	}
	if m := r.setup.Model; len(m.Sets) < settings.MinSets*len(m.Graphs) {
		return nil, "the graphs have too few sets each", nil
	}
	program, unfit := compact.Of(r.setup.Model)
	if unfit != "" {
		return nil, unfit, nil
	}
	mip, err := openEntry[component.MIP](r, r.config.Entries(config.MIP)[0])
	return func(ctx context.Context) error {
		best, _ := r.Best()
		outcome, err := program.Solve(ctx, mip, best, settings.Nodes)
		r.Trace("compact MIP: %d nodes, bound %v", outcome.Nodes, outcome.Bound)
		if err == nil && outcome.Solution != nil {
			err = r.Offer(ctx, *outcome.Solution)
		}
		if err != nil {
			return err
		}
		return r.Pause(ctx, engine.Progress{Bound: outcome.Bound}, 0)
	}, "", err
}
