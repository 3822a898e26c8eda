// Package colgen solves a node's linear relaxation by column generation.
package colgen

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Settings are the pipeline's keys for column generation.
type Settings struct {
	LightPricing     bool    `json:"light_pricing" help:"begin with the pricing heuristic that keeps one label a bucket"`
	HeavyPricing     bool    `json:"heavy_pricing" help:"go on with the pricing heuristic that compares costs and resources only"`
	HeuristicColumns int     `json:"heuristic_columns" help:"columns that a heuristic pricing may add for each graph" min:"1"`
	ExactColumns     int     `json:"exact_columns" help:"columns that an exact pricing may add for each graph" min:"1"`
	Smoothing        bool    `json:"smoothing" help:"price at a self-adjusting mix of the latest and the best duals"`
	CleanUp          bool    `json:"clean_up" help:"drop the columns of high reduced cost"`
	AscentSteps      int     `json:"ascent_steps" help:"subgradient steps that find the first duals and columns of the root" min:"0"`
	BoxWidth         float64 `json:"box_width" help:"share of a typical cost beyond which the root's first column generation pays for moving a dual in one step; 0 for never" min:"0" max:"1000"`
	SafeBounds       bool    `json:"safe_bounds" help:"round every step of a bound downwards, so that no error of floating point can raise it"`
	SpareColumns     int     `json:"spare_columns" help:"columns outside the basis that a clean-up keeps" min:"0"`
}

// Generator runs column generation on one master.
type Generator struct {
	Settings Settings
	Model    *model.Model
	Master   *master.Master
	Pricer   *Pricer
	// EarlyPricers take the place of Pricer in the nodes whose cuts and rules they honour.
	EarlyPricers []*Pricer
	Ledger       *effort.Ledger
	// Pause is called between iterations with the best bound of the run. It returns the bound that closes the node.
	Pause func(ctx context.Context, bound float64) (cutoff float64, err error)
	// Incumbent returns the best solution, or nil.
	Incumbent func(ctx context.Context) (*model.Solution, error)
	Space     Space

	// start is where the next run's smoothing begins, if Ascend has just found it.
	start *centre
	// cleanedAt is the objective at the last clean-up. Cleaning only after progress rules out cycling.
	cleanedAt float64
}

// Outcome is the result of a run.
type Outcome struct {
	// Bound is valid however the run ended. It is infinite if the node has no solution.
	Bound float64
	// Prices are those that gave the bound: a solution costs at least Bound plus the reduced cost of any of its paths.
	Prices component.Prices
	// Exhausted says that an exact pricing hit the work limit.
	Exhausted bool
	// PricingWork is the work of the last exact pricing.
	PricingWork int64

	closed bool
	// cutoff is the latest that an iteration has heard.
	cutoff float64
}

// Goal says how far a run must go.
type Goal struct {
	// WorkLimit is zero, or the most work of one exact pricing.
	WorkLimit int64
	// Rough ends the run once the likely fall of the objective is below that share of its distance to the cutoff.
	Rough float64
	// Floor, if set, is an objective that the relaxation is known not to fall much below. Reaching it ends the run.
	Floor *float64
	// Root says that the node allows every solution.
	Root bool
}

// Converge prices until no column has negative reduced cost or the bound passes the cutoff.
func (g *Generator) Converge(ctx context.Context, goal Goal) (Outcome, error) {
	outcome := Outcome{Bound: math.Inf(-1)}
	if g.Settings.BoxWidth > 0 && goal.Root && goal.WorkLimit == 0 && g.start == nil && !g.Master.HasCore() && g.isFresh() {
		if err := g.runBoxed(ctx, &outcome); err != nil || outcome.closed || !g.Master.UsesArtificials() {
			return outcome, err
		}
	}
	for raised := false; ; raised = true {
		if err := g.runStages(ctx, g.stages(), goal, &outcome); err != nil || outcome.closed || outcome.Exhausted || !g.Master.UsesArtificials() {
			return outcome, err
		}
		if raised {
			if infeasible, err := g.provesInfeasible(ctx); err != nil || infeasible {
				if infeasible {
					outcome.Bound = math.Inf(1)
				}
				return outcome, err
			}
		}
		if !g.Master.RaiseArtificialCost() {
			return outcome, master.ErrNumerical
		}
	}
}

// Estimate runs only the cheap stages. The master's objective is then no bound.
func (g *Generator) Estimate(ctx context.Context, goal Goal) error {
	stages := g.stages()
	if len(stages) > 1 {
		stages = stages[:len(stages)-1]
	}
	return g.runStages(ctx, stages, goal, &Outcome{Bound: math.Inf(-1)})
}

func (g *Generator) stages() []component.Stage {
	var stages []component.Stage
	if pricer, _ := g.pricer(g.Master.Rank1Cuts()); g.Space.Pool != nil || pricer != g.Pricer {
		return []component.Stage{component.Exact}
	}
	if g.Settings.LightPricing {
		stages = append(stages, component.Light)
	}
	if g.Settings.HeavyPricing {
		stages = append(stages, component.Heavy)
	}
	return append(stages, component.Exact)
}

// provesInfeasible minimises the artificial columns. A positive Lagrangian bound of that is a Farkas proof.
func (g *Generator) provesInfeasible(ctx context.Context) (bool, error) {
	g.Master.SetPhaseOne(true)
	defer g.Master.SetPhaseOne(false)
	phaseOne := *g
	phaseOne.Settings.Smoothing = false
	phaseOne.Pause = func(ctx context.Context, _ float64) (float64, error) {
		_, err := g.Pause(ctx, math.Inf(-1))
		return tolerance.Infeasibility, err
	}
	outcome := Outcome{Bound: math.Inf(-1)}
	err := phaseOne.runStages(ctx, g.stages(), Goal{}, &outcome)
	return outcome.closed, err
}

func (g *Generator) runStages(ctx context.Context, stages []component.Stage, goal Goal, outcome *Outcome) error {
	if g.Master.HasCore() {
		return g.runCore(ctx, outcome)
	}
	smoother := newSmoother(g.Master, g.Settings.Smoothing)
	if goal.Floor != nil && !g.isFresh() {
		// New cuts and decisions make the duals swing widely. Those from before are still feasible, and nearly optimal.
		smoother.trust(g.Master.Duals(), *goal.Floor)
	}
	if err := g.Master.Solve(ctx, 0); err != nil {
		return err
	}
	g.cleanedAt = math.Inf(1)
	if g.start != nil {
		smoother.trust(g.start.duals, g.start.value)
		g.start = nil
	}
	for _, stage := range stages {
		for goal.Floor == nil || g.Master.Objective > *goal.Floor || g.Master.UsesArtificials() {
			added, err := g.step(ctx, stage, goal, smoother, outcome)
			if err != nil || outcome.closed || outcome.Exhausted {
				return err
			}
			if !added {
				break
			}
			if err := g.Master.Solve(ctx, 0); err != nil {
				return err
			}
		}
		smoother.recentre()
	}
	return nil
}

// step is iterate, but looks through a whole pool only when its shortlist has nothing.
func (g *Generator) step(ctx context.Context, stage component.Stage, goal Goal, smoother *smoother, outcome *Outcome) (bool, error) {
	if g.Space.Pool != nil && g.Space.Pool.HasShortlist() {
		if added, err := g.iterate(ctx, component.Heavy, goal, smoother, outcome); added || err != nil || outcome.closed {
			return added, err
		}
		smoother.recentre()
	}
	return g.iterate(ctx, stage, goal, smoother, outcome)
}

// iterate prices until it has added a column, or has found none at the master's own duals.
func (g *Generator) iterate(ctx context.Context, stage component.Stage, goal Goal, smoother *smoother, outcome *Outcome) (bool, error) {
	g.cleanUp()
	duals := g.Master.Duals()
	for misses := 0; ; misses++ {
		mixed, smoothed := smoother.mix(duals, misses)
		prices, base := g.Master.Prices(mixed, g.Settings.SafeBounds)
		request := component.PriceRequest{Prices: prices, Stage: stage, MaxPaths: g.Settings.HeuristicColumns, Tolerance: g.Master.Tolerance()}
		if stage == component.Exact || g.Space.Pool != nil {
			request.MaxPaths, request.WorkLimit = g.Settings.ExactColumns, goal.WorkLimit
		}
		response, err := g.price(ctx, request)
		if err != nil {
			return false, err
		}
		if stage == component.Exact {
			g.bound(outcome, prices, base, &response)
		}
		cutoff, err := g.Pause(ctx, outcome.Bound)
		if outcome.closed, outcome.cutoff = outcome.Bound > cutoff, cutoff; err != nil || outcome.closed || outcome.Exhausted {
			return false, err
		}
		columns := make([]*master.Column, len(response.Paths))
		for i, path := range response.Paths {
			columns[i] = g.Master.NewColumn(path)
		}
		estimate := smoother.observe(duals, mixed, base, columns, response.ReducedCosts, misses == 0)
		if goal.Rough > 0 && g.Master.Objective-estimate < goal.Rough*(cutoff-g.Master.Objective) && !math.IsInf(cutoff, 1) {
			return false, nil
		}
		if added := g.addImproving(columns, duals); added || !smoothed {
			return added, nil
		}
	}
}

// bound records the Lagrangian bound of an exact pricing.
func (g *Generator) bound(outcome *Outcome, prices component.Prices, base float64, response *component.PriceResponse) {
	outcome.PricingWork, outcome.Exhausted = response.Work, len(response.Bounds) != len(g.Model.Graphs)
	if outcome.Exhausted {
		return
	}
	for graph, least := range response.Bounds {
		base = g.Master.WithPaths(base, graph, min(least, 0))
	}
	if base > outcome.Bound {
		outcome.Bound, outcome.Prices = base, prices
	}
}

func (g *Generator) addImproving(columns []*master.Column, duals []float64) (added bool) {
	for _, column := range columns {
		if g.Master.ReducedCost(column, duals) < -g.Master.Tolerance() && g.Master.HasRoomFor(column) && g.Master.AddPath(column) {
			added = true
		}
	}
	return added
}

func (g *Generator) cleanUp() {
	m, spare := g.Master, g.Settings.SpareColumns
	if g.Settings.CleanUp && len(m.Columns) > 2*len(m.Rows)+spare+spare/2 && m.Objective < g.cleanedAt-m.Tolerance() {
		m.KeepCheapest(spare)
		g.cleanedAt = m.Objective
	}
}
