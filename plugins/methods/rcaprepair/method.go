// Package rcaprepair finds solutions of an RCAP without a feasible start. It constructs the optimal assignment, which
// is also its bound, and repairs the paths that consume too much by simulated annealing.
package rcaprepair

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

const stepsPerWork = 100

type settings struct {
	FirstOnly bool `json:"first_only" help:"stop at the first solution"`
	Attempts  int  `json:"attempts" help:"runs without any solution after which the next method takes over" min:"0"`
	Patience  int  `json:"patience" help:"runs in a row without a better solution after which it stops, unless it runs alongside" min:"1"`
}

// Plugin is the method "rcap-repair".
func Plugin() component.Plugin {
	plugin := component.Define("rcap-repair", "the optimal assignment, repaired and improved by simulated annealing",
		settings{Attempts: 6, Patience: 8}, func(s settings) component.Method { return &method{settings: s} })
	plugin.Form = component.FormRCAP
	return plugin
}

type method struct {
	settings
	setup    component.Setup
	annealer *annealer
	// runs have begun, the last idle of them since the last better solution.
	runs, idle int
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if m.setup = setup; setup.Model.RCAP == nil {
		return component.Traits{Unfit: "the model is no RCAP"}, nil
	}
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (response component.StepResponse, err error) {
	if m.annealer == nil {
		g, relaxation, err := newGraph(ctx, m.setup.Model)
		response.Bound, response.Work = new(m.setup.Model.Offset+relaxation.Bound), relaxation.Work
		if response.Done = g == nil; err != nil || g == nil {
			return response, err
		}
		m.annealer = newAnnealer(g, m.setup.Seed)
	}
	a := m.annealer
	if request.Incumbent != nil {
		m.adopt(request.Incumbent)
	}
	start := a.steps
	for a.steps-start < request.Work*stepsPerWork && ctx.Err() == nil && !response.Done {
		if a.done == a.length {
			m.beginRun()
		}
		if a.sweep(); a.improved {
			m.idle = 0
		}
		response.Done = m.isDone(request.Alongside)
	}
	response.Solution, response.Work = m.news(), response.Work+(a.steps-start)/stepsPerWork
	response.WarmingUp = m.runs == 1 || (a.best == nil && m.runs <= m.Attempts)
	return response, ctx.Err()
}

func (m *method) isDone(alongside bool) bool {
	a := m.annealer
	if a.best == nil {
		return !alongside && a.done == a.length && m.runs >= m.Attempts
	}
	return m.FirstOnly || a.bestCost <= 0 || (!alongside && a.done == a.length && m.idle >= m.Patience)
}

// beginRun starts from the assignment and from the best plan in turn, for ever longer runs.
func (m *method) beginRun() {
	const firstSweeps, growth, mostSweeps = 1000, 1.5, 200_000
	a, sweeps := m.annealer, int(min(firstSweeps*math.Pow(growth, float64(m.runs)), mostSweeps))
	if heat := math.Exp(a.random.NormFloat64()); m.runs%2 == 0 || a.best == nil {
		a.begin(a.relaxed, sweeps, 0.5*heat, 0.3)
	} else {
		a.begin(a.best, sweeps, 0.3*heat, 10)
	}
	m.runs, m.idle = m.runs+1, m.idle+1
}

func (m *method) adopt(incumbent *model.Solution) {
	a, r := m.annealer, m.setup.Model.RCAP
	next, cost := make([]int32, a.nodes), 0.0
	for _, arc := range incumbent.Unmapped.Variables {
		next[r.Tail[arc]] = a.optionOf(r, arc)
		cost += a.options[next[r.Tail[arc]]].cost
	}
	if a.best == nil || cost < a.bestCost {
		a.best, a.bestCost, a.improved = next, cost, false
	}
}

// news returns the best plan if it is new. Sums of consumptions that are not whole may fail the model's own check.
func (m *method) news() *model.Solution {
	a := m.annealer
	if !a.improved {
		return nil
	}
	var arcs []int32
	for _, chosen := range a.best {
		arcs = append(arcs, a.options[chosen].arc)
	}
	if a.improved = false; m.setup.Model.RCAP.Check(arcs) != nil {
		return nil
	}
	return new(model.Choosing(arcs))
}
