package pipeline

import (
	"context"
	"encoding/json"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/regional"
)

func (d desk) prepareRegional(_ context.Context, entry *config.Entry) (solve func(context.Context) error, unfit string, err error) {
	search := regional.Search{Settings: regional.Defaults, Board: d}
	if err := json.Unmarshal(entry.Settings(), &search.Settings); err != nil {
		return nil, "", err
	}
	if unfit := regional.Unfit(d.model); unfit != "" {
		return nil, unfit, nil
	}
	search.Pause = func(ctx context.Context, bound float64, work int64) error {
		return d.Pause(ctx, engine.Progress{Bound: bound}, work)
	}
	if search.LP, err = openEntry[component.LP](d.run, d.run.config.Entries(config.LP)[0]); err == nil {
		search.MIP, err = openEntry[component.MIP](d.run, d.run.config.Entries(config.MIP)[0])
	}
	return func(ctx context.Context) error { return search.Run(ctx, d.model) }, "", err
}
