package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
)

type preparedEngine struct {
	settings engine.Settings
	parts    engine.Components
}

func (r *run) prepareEngine(ctx context.Context, entry *config.Entry) (solve func(context.Context) error, unfit string, err error) {
	if r.setup.Model.Partial {
		return nil, "the instance is too large for a proof", nil
	}
	e := &preparedEngine{settings: engine.Defaults()}
	var lpErr, mipErr error
	e.parts.LP, lpErr = openEntry[component.LP](r, r.config.Entries(config.LP)[0])
	e.parts.MIP, mipErr = openEntry[component.MIP](r, r.config.Entries(config.MIP)[0])
	if err := errors.Join(json.Unmarshal(entry.Settings(), &e.settings), lpErr, mipErr); err != nil {
		return nil, "", err
	}
	pricerEntry := r.config.Entries(config.Pricer)[0]
	pricer, traits, err := loadEntry[component.Pricer](ctx, r, pricerEntry)
	if err != nil {
		return nil, "", err
	}
	if traits.Unfit != "" {
		return nil, "", component.BadInput("the pricer %s does not fit this instance: %s", pricerEntry.Plugin.Name, traits.Unfit)
	}
	e.parts.Pricer = engine.Pricer{Pricer: pricer, Traits: traits}
	return func(ctx context.Context) error { return r.runEngine(ctx, e) }, "", r.loadLists(ctx, &e.parts, pricerEntry.Plugin.Name)
}

// loadLists loads the sections that are lists. What they make, the pricer must honour.
func (r *run) loadLists(ctx context.Context, parts *engine.Components, pricer string) error {
	var unhonoured error
	require := func(entry *config.Entry, made component.Traits) {
		honoured := parts.Pricer.Traits
		if (made.Rank1 && !honoured.Rank1) || (made.Windows && !honoured.Windows) || (made.Pairs && !honoured.Pairs) {
			unhonoured = component.BadInput("the pricer %s does not honour what the %s %s makes", pricer, entry.Plugin.Kind, entry.Plugin.Name)
		}
	}
	err := cmp.Or(
		loadEach(ctx, r, config.EarlyPricers, func(_ int, _ *config.Entry, c component.Pricer, traits component.Traits) {
			parts.EarlyPricers = append(parts.EarlyPricers, engine.Pricer{Pricer: c, Traits: traits})
		}),
		loadEach(ctx, r, config.Separators, func(place int, entry *config.Entry, c component.Separator, traits component.Traits) {
			require(entry, traits)
			parts.Separators = append(parts.Separators, engine.Separator{Separator: c, Name: entry.Plugin.Name, Priority: entry.Priority(place), Rank1: traits.Rank1})
		}),
		loadEach(ctx, r, config.Branching, func(_ int, entry *config.Entry, c component.Brancher, traits component.Traits) {
			require(entry, traits)
			parts.Branchers = append(parts.Branchers, engine.Brancher{Brancher: c, Name: entry.Plugin.Name})
		}),
		loadEach(ctx, r, config.Heuristics, func(_ int, entry *config.Entry, c component.Heuristic, _ component.Traits) {
			parts.Heuristics = append(parts.Heuristics, engine.Heuristic{Heuristic: c, Name: entry.Plugin.Name})
		}),
	)
	return cmp.Or(err, unhonoured)
}

// loadEach loads a section's entries, and passes on those that fit the model.
func loadEach[C component.Loader](
	ctx context.Context, r *run, section string, use func(place int, entry *config.Entry, loaded C, traits component.Traits),
) error {
	for place, entry := range r.config.Entries(section) {
		loaded, traits, err := loadEntry[C](ctx, r, entry)
		switch {
		case err != nil:
			return err
		case traits.Unfit != "":
			r.Trace("%s was left out: %s", entry.Plugin.Name, traits.Unfit)
		default:
			use(place, entry, loaded, traits)
		}
	}
	return nil
}

func (r *run) runEngine(ctx context.Context, e *preparedEngine) error {
	progress, err := engine.Solve(ctx, r.setup.Model, e.parts, e.settings, r)
	if r.prove(progress); err == nil && ctx.Err() == nil {
		r.notes = append(r.notes, "part of the search could be neither closed nor split, so the bound stays below it; --verbose shows why")
	}
	return err
}
