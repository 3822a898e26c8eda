package pipeline

import (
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

func (r *run) prepareEngine(ctx context.Context, entry *config.Entry) (e *preparedEngine, unfit string, err error) {
	if alongside, _ := entry.Alongside(); alongside {
		return nil, "", component.BadInput("%s cannot run alongside; put it last, and let the other methods run alongside it", config.Engine)
	}
	if r.setup.Model.Partial {
		return nil, "the instance is too large for a proof", nil
	}
	e = &preparedEngine{settings: engine.Defaults()}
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
	e.parts.Pricer = pricer
	if e.parts.Separators, err = r.loadSeparators(ctx, pricerEntry.Plugin.Name, traits); err == nil {
		e.parts.Branchers, err = r.loadBranchers(ctx)
	}
	return e, "", err
}

func (r *run) loadSeparators(ctx context.Context, pricer string, honoured component.Traits) (separators []engine.Separator, err error) {
	for place, entry := range r.config.Entries(config.Separators) {
		separator, traits, err := loadEntry[component.Separator](ctx, r, entry)
		switch name := entry.Plugin.Name; {
		case err != nil:
			return nil, err
		case traits.Unfit != "":
			r.Trace("%s was left out: %s", name, traits.Unfit)
		case traits.Rank1 && !honoured.Rank1:
			return nil, component.BadInput("the separator %s makes rank-1 cuts, which the pricer %s does not honour", name, pricer)
		default:
			separators = append(separators, engine.Separator{Separator: separator, Name: name, Priority: entry.Priority(place), Rank1: traits.Rank1})
		}
	}
	return separators, nil
}

func (r *run) loadBranchers(ctx context.Context) (branchers []engine.Brancher, err error) {
	for _, entry := range r.config.Entries(config.Branching) {
		brancher, traits, err := loadEntry[component.Brancher](ctx, r, entry)
		switch {
		case err != nil:
			return nil, err
		case traits.Unfit != "":
			r.Trace("%s was left out: %s", entry.Plugin.Name, traits.Unfit)
		default:
			branchers = append(branchers, engine.Brancher{Brancher: brancher, Name: entry.Plugin.Name})
		}
	}
	return branchers, nil
}

func (r *run) runEngine(ctx context.Context, e *preparedEngine) error {
	progress, err := engine.Solve(ctx, r.setup.Model, e.parts, e.settings, r)
	if r.prove(progress); err == nil && ctx.Err() == nil {
		r.notes = append(r.notes, "part of the search could be neither closed nor split, so the bound stays below it; --verbose shows why")
	}
	return err
}
