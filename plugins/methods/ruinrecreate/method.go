// Package ruinrecreate finds good solutions of routing models by removing strings of customers and inserting them
// again under simulated annealing, after Christiaens and Vanden Berghe (2020).
//
// It takes each set for a customer that must be visited once, and checks what it finds against the model's rows.
package ruinrecreate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type settings struct {
	MeanRemoved int     `json:"mean_removed" help:"customers that a move removes on average" min:"1" max:"1000"`
	MaxString   int     `json:"max_string" help:"most customers that a move removes from one route" min:"1" max:"1000"`
	FirstRun    int     `json:"first_run" help:"moves for each customer in the first run of annealing" min:"1" max:"100000000"`
	Growth      float64 `json:"growth" help:"factor by which each run is longer than the last" min:"1" max:"10"`
	Patience    int     `json:"patience" help:"runs in a row without a better solution after which it stops, unless it runs alongside" min:"1"`
	Population  int     `json:"population" help:"plans that are kept to start runs from crossing two of them" min:"1" max:"1000"`
	Guided      bool    `json:"guided" help:"start runs from the engine's fractional solutions"`
}

// Plugin is the method "ruin-recreate".
func Plugin() component.Plugin {
	return component.Define("ruin-recreate", "string removal and reinsertion under simulated annealing, for routing models",
		settings{MeanRemoved: 10, MaxString: 10, FirstRun: 15, Growth: 1.03, Patience: 100, Population: 10, Guided: true},
		func(s settings) component.Method { return &method{settings: s} })
}

const (
	stepsPerWork = 700
	// Temperatures are in mean costs of a leg. A run from a good plan starts warm, not hot.
	hot, warm, cold = 0.6, 0.15, 0.02
	// betweenStreets makes up for the many legs of no length where one street follows another.
	betweenStreets = 2
	// seeds is how many runs come before the first cross.
	seeds = 5
)

type method struct {
	settings settings
	model    *model.Model
	instance *instance
	run      annealing
	// runs counts those begun, and idleRuns those since the last better solution.
	runs, idleRuns int
	length         float64
	guide          *component.Point
	population     population

	best     *plan
	bestCost float64
	// unreported says that best is this method's find, and has not been handed in.
	unreported bool
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if reason := unfit(setup.Model); reason != "" {
		return component.Traits{Unfit: reason}, nil
	}
	in := newInstance(setup.Model)
	*m = method{settings: m.settings, model: setup.Model, instance: in, bestCost: in.forbidden / 2}
	m.length = float64(m.settings.FirstRun * len(in.customers))
	m.run.mover = mover{settings: &m.settings, random: rand.New(rand.NewPCG(setup.Seed, 0)), blanks: make([]route, len(in.fleets))}
	for k, f := range in.fleets {
		m.run.blanks[k].fleet = k
		m.run.blanks[k].refresh(f, in.forbidden)
	}
	var remoteness, weight float64
	for _, c := range in.customers {
		remoteness, weight = remoteness+min(math.Abs(c.remoteness), in.forbidden), weight+math.Abs(c.weight)
	}
	// At first an overload is dear, so that the first plan is likely to be feasible.
	unit := max(remoteness, 1e-9) / max(weight, 1e-9)
	m.run.penalty, m.run.leastPenalty = 100*unit, unit/1000
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	if request.Incumbent != nil {
		m.learn(request.Incumbent)
	}
	if request.Guide != nil && m.settings.Guided {
		m.guide = request.Guide
	}
	var response component.StepResponse
	for m.run.steps = 0; int64(m.run.steps) < request.Work*stepsPerWork && !response.Done; {
		if m.run.movesLeft == 0 {
			m.startRun()
		}
		if m.run.move(); m.run.recordCost < m.bestCost {
			m.best, m.bestCost, m.unreported, m.idleRuns = m.run.record, m.run.recordCost, true, 0
		}
		response.Done = m.run.movesLeft == 0 && !request.Alongside && m.idleRuns >= m.settings.Patience
		if m.run.movesLeft%penaltyPeriod == 0 && ctx.Err() != nil {
			break
		}
	}
	response.Work, response.WarmingUp = int64(m.run.steps/stepsPerWork), m.runs == 1 && m.run.movesLeft > 0
	if m.unreported {
		solution := m.best.solution()
		if _, err := m.model.Cost(solution); err == nil {
			response.Solution = &solution
		}
		m.unreported = false
	}
	return response, ctx.Err()
}

func (m *method) learn(incumbent *model.Solution) {
	p := newPlan(m.instance)
	for _, path := range incumbent.Paths {
		p.addPath(path, 0)
	}
	if cost, excess := p.totals(); excess == 0 && cost < m.bestCost {
		m.best, m.bestCost, m.unreported = p, cost, false
		m.population.add(newMember(p, cost), m.settings.Population)
	}
}

// startRun begins from nothing, from the guide, or from a cross of two earlier plans. A large instance gains more
// from ever longer runs that each go on from the best plan.
func (m *method) startRun() {
	const large, guidedEvery, freshEvery, largeGrowth = 300, 3, 10, 1.5
	if m.run.record != nil {
		m.population.add(newMember(m.run.record, m.run.recordCost), m.settings.Population)
	}
	start, heat := newPlan(m.instance), hot
	switch {
	case len(m.instance.customers) > large && m.best != nil:
		start, heat, m.length = m.best.clone(), (hot+warm)/2, m.length*largeGrowth
	case m.runs == 0 && m.instance.fleets[0].twins != nil && !m.instance.fleets[0].costs.dense:
		start, heat = chained(m.instance), warm
	case m.guide != nil && (m.runs%guidedEvery == 0 || len(m.population) < seeds):
		start, heat = m.rounded(m.guide), warm
	case len(m.population) > 1 && m.runs >= seeds && m.runs%freshEvery != 0:
		start, heat = m.population.child(m.run.random), warm
	}
	factor := 1.0
	if m.instance.fleets[0].twins != nil {
		factor = betweenStreets
	}
	m.run.start(start, int(min(m.length, math.MaxInt32)), factor*heat, factor*cold)
	m.runs, m.idleRuns, m.length = m.runs+1, m.idleRuns+1, m.length*m.settings.Growth
}

// rounded takes a point's paths greedily, in a random order that favours the heavy ones.
func (m *method) rounded(point *component.Point) *plan {
	const leastNew = 0.7
	order, keys := make([]int, len(point.Paths)), make([]float64, len(point.Paths))
	for i := range order {
		order[i], keys[i] = i, point.Weights[i]*(0.5+m.run.random.Float64())
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
	p := newPlan(m.instance)
	for _, share := range []float64{1, leastNew} {
		for _, i := range order {
			p.addPath(point.Paths[i], share)
		}
	}
	return p
}
