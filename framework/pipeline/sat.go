package pipeline

import (
	"context"
	"encoding/json"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine"
	"github.com/cutprice/cutprice/framework/internal/config"
	"github.com/cutprice/cutprice/framework/internal/rcapsat"
)

type satSettings struct {
	Rounds    int `json:"rounds" help:"solves of the formula after which the next method takes over; 0 for never" min:"0"`
	Conflicts int `json:"conflicts" help:"conflicts in one solve after which the next method takes over; 0 for never" min:"0"`
	MaxArcs   int `json:"max_arcs" help:"it is left out for graphs with more" min:"0"`
}

var satDefaults = satSettings{Rounds: 2000, Conflicts: 50_000, MaxArcs: 1_000_000}

func (d desk) prepareSAT(_ context.Context, entry *config.Entry) (solve func(context.Context) error, unfit string, err error) {
	settings, backends := satDefaults, d.run.config.Entries(config.SAT)
	if err := json.Unmarshal(entry.Settings(), &settings); err != nil {
		return nil, "", err
	}
	if len(backends) == 0 {
		return nil, "", component.BadInput("%s needs a SAT backend, under the key sat", entry.Plugin.Name)
	}
	if d.model.RCAP.Arcs() > settings.MaxArcs {
		return nil, "the graph has too many arcs", nil
	}
	sat, err := openEntry[component.SAT](d.run, backends[0])
	return func(ctx context.Context) error { return d.decideFeasibility(ctx, sat, settings) }, "", err
}

// decideFeasibility ends once any method has a solution.
func (d desk) decideFeasibility(ctx context.Context, sat component.SAT, settings satSettings) error {
	const arcsPerWork, workPerRound = 4, 500
	var formula *rcapsat.Formula
	for round := 1; settings.Rounds == 0 || round <= settings.Rounds; round++ {
		if incumbent, err := d.Incumbent(ctx); incumbent != nil || err != nil {
			return err
		}
		if formula == nil {
			formula = rcapsat.New(d.model.RCAP)
		}
		status, solution, err := formula.Round(ctx, sat, settings.Conflicts)
		switch {
		case err != nil:
			return err
		case solution != nil:
			d.Trace("SAT: a solution in round %d", round)
			return d.Offer(ctx, *solution)
		case status == component.Infeasible:
			d.Trace("SAT: infeasible in round %d", round)
			return d.Pause(ctx, engine.Progress{Bound: math.Inf(1)}, 0)
		case status != component.Optimal:
			d.Trace("SAT: gave up in round %d", round)
			return nil
		}
		if err := d.run.takeTurns(ctx, int64(workPerRound+d.model.RCAP.Arcs()/arcsPerWork)); err != nil {
			return err
		}
	}
	return nil
}
