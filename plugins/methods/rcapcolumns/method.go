// Package rcapcolumns bounds a large RCAP by its resource paths, and dives for solutions. It solves the same relaxation
// as the engine, without an LP solver, and branches only on the number of vehicles.
package rcapcolumns

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/reach"
	"github.com/cutprice/cutprice/internal/resourcepaths"
	"github.com/cutprice/cutprice/plugins/internal/anneal"
	"github.com/cutprice/cutprice/plugins/internal/pareto"
)

type settings struct {
	MinNodes int `json:"min_nodes" help:"it is left out for graphs with fewer, which the engine solves at once" min:"1"`
	Dives    int `json:"dives" help:"dives after which the next method takes over; each starts from a more exact bound" min:"0"`
}

// Plugin is the method "rcap-columns".
func Plugin() component.Plugin {
	plugin := component.Define("rcap-columns", "column generation by the augmented Lagrangian method, with dives",
		settings{MinNodes: 60, Dives: 8}, func(s settings) component.Method { return &method{settings: s} })
	plugin.Form = component.FormRCAP
	return plugin
}

type method struct {
	settings
	setup    component.Setup
	grid     grid.Grid
	program  *program
	annealer *anneal.Annealer
	// allowed lists the arcs that the annealer knows.
	allowed []int32
	// The leaves' ranges of vehicles cover all that are possible.
	leaves []*relaxation
	dive   *dive
	dives  int
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if setup.Model.RCAP == nil || setup.Model.RCAP.Nodes() < m.MinNodes {
		return component.Traits{Unfit: "the model is no large RCAP"}, nil
	}
	m.setup, m.grid = setup, grid.Of(setup.Model)
	return component.Traits{}, nil
}

// start tells whether the graph can be searched.
func (m *method) start(ctx context.Context) (bool, error) {
	form, err := resourcepaths.Of(ctx, m.setup.Model)
	if err != nil || form.HasIdleArcs() || pareto.Unfit(&form.Model.Graphs[0]) != "" {
		return false, err
	}
	if m.program, err = newProgram(ctx, form, m.setup.Seed); err != nil || m.program.costUnit == 0 {
		return false, err
	}
	if m.annealer, _, err = anneal.New(ctx, m.setup.Model, m.setup.Seed); m.annealer == nil {
		return false, err
	}
	m.allowed = reach.Of(m.setup.Model.RCAP).Arcs()
	var vehicles span
	if g := m.setup.Model.RCAP; len(g.Vehicles) > 0 {
		vehicles = span{float64(g.Nodes()) * float64(slices.Min(g.Vehicles)), float64(g.Nodes()) * float64(slices.Max(g.Vehicles))}
	}
	m.leaves = []*relaxation{newRelaxation(m.program, vehicles)}
	return true, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (response component.StepResponse, err error) {
	if m.leaves == nil {
		if fits, err := m.start(ctx); !fits {
			return component.StepResponse{Done: true}, err
		}
	}
	start, offset := m.program.work, m.setup.Model.Offset
	for m.program.work-start < request.Work && !response.Done && err == nil {
		switch leaf := m.weakest(); {
		case leaf.bound+offset > m.grid.Cutoff(request.Cutoff):
			response.Done = true
		case m.annealer.Running():
			before := m.annealer.Work()
			m.annealer.Sweep()
			m.program.work += m.annealer.Work() - before
		case m.dive != nil:
			err = m.goOnDiving(ctx)
		case m.dives > m.Dives:
			response.Done = true
		default:
			err = m.improve(ctx, leaf)
		}
		m.program.work++
	}
	response.Solution, response.Bound, response.Work = m.annealer.News(), new(m.weakest().bound+offset), m.program.work-start
	return response, err
}

func (m *method) weakest() *relaxation {
	return slices.MinFunc(m.leaves, func(a, b *relaxation) int { return cmp.Compare(a.bound, b.bound) })
}

// improve does a round. Once the leaf is exact enough it is split, or else a dive starts from it.
func (m *method) improve(ctx context.Context, leaf *relaxation) error {
	// Errors are in shares of the bound.
	const watchError, splitError, diveError, finer = 0.03, 6e-3, 2e-3, 0.3
	const ratio, fewestRounds, mostRounds, fractional = 2, 20, 250, 0.05
	if err := leaf.round(ctx); err != nil {
		return err
	}
	leaf.balance(ratio)
	if err := leaf.tighten(ctx); err != nil {
		return err
	}
	if leaf.rounds%10 == 0 && leaf.error() < watchError*math.Abs(leaf.bound) && leaf.forbidCycles() {
		leaf.rounds = 0
	}
	splits, allowed := math.Abs(leaf.slack-math.Round(leaf.slack)) > fractional, diveError*math.Pow(finer, float64(m.dives))
	if splits {
		allowed = splitError
	}
	if leaf.rounds < fewestRounds || (leaf.error() > allowed*max(math.Abs(leaf.bound), m.program.costUnit) && leaf.rounds < mostRounds) {
		return nil
	}
	if leaf.rounds = 0; splits {
		more := leaf.clone()
		leaf.vehicles.most, more.vehicles.least = math.Floor(leaf.slack), math.Ceil(leaf.slack)
		m.leaves = append(m.leaves, more)
	} else if m.dives++; m.dives <= m.Dives {
		m.dive = newDive(leaf)
	}
	return nil
}

// goOnDiving repairs what the dive has come to whenever it has halved the nodes that are left, and at its end.
func (m *method) goOnDiving(ctx context.Context) error {
	d := m.dive
	ended, err := d.advance(ctx)
	if ended {
		m.dive = nil
	}
	if err != nil || (!ended && d.left > d.repairAt) {
		return err
	}
	d.repairAt = d.left / 2
	arcs, err := d.complete(ctx, m.setup.Model, m.allowed)
	if arcs != nil {
		m.annealer.From(arcs, anneal.Run{Sweeps: 2000, Heat: 0.2, Weight: 20})
	}
	return err
}
