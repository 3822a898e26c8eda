// Package ruinrecreate finds good solutions of routing models by removing strings of customers and inserting them
// again under simulated annealing, after Christiaens and Vanden Berghe (2020).
//
// It takes each set for a customer that is visited at most once and each graph for a type of vehicle. It learns from
// the rows which customers are optional, and checks what it finds against all of them. Overloads, delays and missed
// quotas are allowed on the way, at prices that adapt.
package ruinrecreate

import (
	"context"
	"math/rand/v2"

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

const stepsPerWork = 700

type method struct {
	settings settings
	model    *model.Model
	instance *instance
	run      annealing
	// crew works on regions of a large plan, a walker for each thread.
	crew crew
	course
	guide      *component.Point
	population population

	best     *plan
	bestCost float64
	// unreported says that best is this method's find, and has not been handed in. The next report is due after
	// quiet work, since checking one takes time in proportion to the model.
	unreported bool
	quiet      int64
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	in, err := newInstance(setup.Model)
	if err != nil {
		return component.Traits{Unfit: err.Error()}, nil //nolint:nilerr // An unfit model is no failure.
	}
	*m = method{settings: m.settings, model: setup.Model, instance: in, bestCost: in.forbidden / 2}
	m.length = float64(m.settings.FirstRun * len(in.customers))
	m.run.mover = newMover(in, &m.settings, rand.New(rand.NewPCG(setup.Seed, 0)))
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	if request.Incumbent != nil {
		m.learn(request.Incumbent)
	}
	if request.Guide != nil && m.settings.Guided {
		m.guide = request.Guide
	}
	m.secondsLeft = request.SecondsLeft
	response := component.StepResponse{WantsTime: m.isLarge()}
	wasWarmingUp := m.isWarmingUp()
	for m.run.steps = 0; int64(m.run.steps) < request.Work*stepsPerWork && !response.Done; {
		if m.run.movesLeft == 0 {
			m.startRun()
		}
		if m.isLarge() && m.run.counts == nil {
			m.keepPace()
			m.crew.advance(&m.run, request.Threads)
		} else {
			m.run.advance()
		}
		if m.run.recordCost < m.bestCost {
			m.best, m.bestCost, m.unreported, m.idleRuns = m.run.record, m.run.recordCost, true, 0
		}
		response.Done = m.run.movesLeft == 0 && !request.Alongside && m.isSpent()
		if (m.isLarge() || m.run.movesLeft%penaltyPeriod == 0) && ctx.Err() != nil {
			break
		}
	}
	response.Work, response.WarmingUp = int64(m.run.steps/stepsPerWork), m.isWarmingUp()
	if m.quiet -= response.Work; m.unreported && (m.quiet <= 0 || response.Done || response.WarmingUp != wasWarmingUp || m.isEnding()) {
		response.Solution = m.report()
	}
	return response, ctx.Err()
}

func (m *method) isWarmingUp() bool { return m.runs == 1 && m.run.movesLeft > 0 }

func (m *method) report() *model.Solution {
	const variablesPerWork = 4
	m.unreported, m.quiet = false, int64(len(m.model.Variables.Cost)/variablesPerWork)
	solution := m.best.solution()
	if _, err := m.model.Cost(solution); err != nil {
		return nil
	}
	return &solution
}

func (m *method) learn(incumbent *model.Solution) {
	p := newPlan(m.instance)
	for _, path := range incumbent.Paths {
		p.addPath(path, 0)
	}
	if s := p.score(); s.beats(m.bestCost) {
		m.best, m.bestCost, m.unreported = p, s.cost-s.bias, false
		m.population.add(newMember(p, m.bestCost), m.settings.Population)
	}
}
