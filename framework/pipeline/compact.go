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

func (d desk) prepareCompact(_ context.Context, entry *config.Entry) (solve func(context.Context) error, unfit string, err error) {
	var settings compactSettings
	if err := json.Unmarshal(entry.Settings(), &settings); err != nil {
		return nil, "", err
	}
	if m := d.model; len(m.Sets) < settings.MinSets*len(m.Graphs) {
		return nil, "the graphs have too few sets each", nil
	}
	if len(d.model.Lazy) > 0 {
		return nil, "the model has lazy rows", nil
	}
	program, unfit := compact.Of(d.model)
	if unfit != "" {
		return nil, unfit, nil
	}
	mip, err := openEntry[component.MIP](d.run, d.run.config.Entries(config.MIP)[0])
	return func(ctx context.Context) error {
		outcome, err := program.Solve(ctx, mip, d.Best(), settings.Nodes)
		d.Trace("compact MIP: %d nodes, bound %v", outcome.Nodes, outcome.Bound)
		if err == nil && outcome.Solution != nil {
			err = d.Offer(ctx, *outcome.Solution)
		}
		if err != nil {
			return err
		}
		return d.Pause(ctx, engine.Progress{Bound: outcome.Bound}, 0)
	}, "", err
}
