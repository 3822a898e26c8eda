// Package ejectionchain finds good solutions of assignment models by a tabu search over ejection chains, with
// adaptive penalties for overloads and Lagrangian reduced costs, after Yagiura, Ibaraki and Glover (2004).
// Belief propagation over the agents' knapsacks supplies most of its starting points, and a branch and bound on them
// proves most instances.
package ejectionchain

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

type settings struct {
	MaxLinks int  `json:"max_links" help:"most tasks that one chain moves" min:"1" max:"100"`
	Patience int  `json:"patience" help:"runs in a row without a better solution after which it stops, unless it runs alongside" min:"1"`
	Guided   bool `json:"guided" help:"start runs from the engine's fractional solutions"`

	ProofShare float64 `json:"proof_share" help:"part of the work for a branch and bound on the agents' knapsacks; 0 for none" min:"0" max:"0.99"`
	ProofWork  int64   `json:"proof_work" help:"work for which the next method waits while that search is on" min:"0"`
}

var defaults = settings{MaxLinks: 8, Patience: 60, Guided: true, ProofShare: 0.8, ProofWork: 2_000_000}

// Plugin is the method "ejection-chain".
func Plugin() component.Plugin {
	return component.Define("ejection-chain", "tabu search over ejection chains from a Lagrangian start, for assignment models",
		defaults, func(s settings) component.Method { return &method{settings: s} })
}

const (
	ticksPerWork = 250
	warmUpWork   = 30_000
)

type method struct {
	settings   settings
	instance   *instance
	random     *rand.Rand
	lagrangian *lagrangian
	// search begins when the prices have settled, and waits while beliefs are building its next start.
	search  *search
	beliefs *beliefs
	// proof is nil if it would be too slow. It begins once there is a solution or a cutoff.
	proof  *proof
	cutoff float64
	// ticks counts the effort outside the search and the proof.
	ticks int64
	// runs counts those begun, and idleRuns those since the last better solution.
	runs, idleRuns int
	movesLeft      int

	// best and guide hold the value of each variable in the best solution and in the engine's fractional one.
	best, guide []float64
	bestCost    float64
	// found is nil or the step's best solution, and target the cost that the next one must beat.
	found *model.Solution
	// unchecked is empty, or a better plan of the search. Checking each one against the model would take too long.
	unchecked []*offer
	target    float64
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	in := newInstance(setup.Model)
	if in == nil {
		return component.Traits{Unfit: "the model is no assignment of each set to one of several knapsacks"}, nil
	}
	*m = method{
		settings: m.settings, instance: in, random: rand.New(rand.NewPCG(setup.Seed, 0)),
		lagrangian: newLagrangian(in), bestCost: math.Inf(1), target: math.Inf(1),
	}
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	if request.Incumbent != nil {
		m.adopt(request.Incumbent)
	}
	if request.Guide != nil && m.settings.Guided {
		m.guide = request.Guide.Dense(m.instance.model)
	}
	m.cutoff, m.found = request.Cutoff, nil
	start := m.work()
	for m.work() < start+request.Work && !m.isDone(request.Alongside) && ctx.Err() == nil {
		if m.isProving() && float64(m.proof.Ticks()) < m.settings.ProofShare*float64(m.work()*ticksPerWork) {
			m.prove(ctx)
		} else {
			m.advance()
		}
	}
	m.check()
	response := component.StepResponse{Solution: m.found, Work: m.work() - start}
	response.WarmingUp = m.work() < warmUpWork || (m.isProving() && m.work() < m.settings.ProofWork)
	if response.Done = m.isDone(request.Alongside); m.lagrangian.rounds > 0 {
		response.Bound = new(m.bound())
	}
	return response, ctx.Err()
}

func (m *method) work() int64 {
	ticks := m.ticks
	if m.search != nil {
		ticks += m.search.ticks
	}
	if m.proof != nil {
		ticks += m.proof.Ticks()
	}
	return ticks / ticksPerWork
}

func (m *method) isProving() bool {
	return m.proof != nil && !m.proof.IsOver() && min(m.cutoff, m.bestCost) < math.Inf(1)
}

func (m *method) prove(ctx context.Context) {
	m.check()
	if choices := m.proof.Advance(ctx, min(m.cutoff, m.bestCost)); choices != nil {
		m.propose(m.proof.plan(choices))
	}
}

func (m *method) bound() float64 {
	if m.proof == nil {
		return m.lagrangian.bound
	}
	return max(m.lagrangian.bound, min(m.proof.Bound(), m.bestCost))
}

func (m *method) isDone(alongside bool) bool {
	// The bound stays below the optimum by its own margin.
	const margin = 1e-11
	bound := m.bound()
	proven := bound >= m.target || m.target-bound < margin*math.Abs(m.target)
	return proven || (m.proof != nil && m.proof.IsSolved()) || (!alongside && m.idleRuns > m.settings.Patience)
}

func (m *method) check() {
	if len(m.unchecked) > 0 {
		m.target = below(m.bestCost)
		m.propose(m.unchecked)
		m.unchecked = m.unchecked[:0]
	}
}

// propose keeps a plan for the step's response, if it is feasible and better.
func (m *method) propose(choices []*offer) {
	if solution := m.instance.solution(choices); m.adopt(&solution) {
		m.found = &solution
	}
}

// adopt makes a solution the best one, if it is feasible and better.
func (m *method) adopt(solution *model.Solution) bool {
	cost, err := m.instance.model.Cost(*solution)
	if err != nil || cost >= m.target {
		return false
	}
	m.best, m.bestCost, m.target, m.idleRuns = m.instance.values(solution), cost, below(cost), 0
	return true
}

// below keeps sums in another order from passing for progress.
func below(cost float64) float64 {
	const noise = 1e-14
	return cost * (1 - math.Copysign(noise, cost))
}

// advance does a little work.
func (m *method) advance() {
	const batch = 32
	switch {
	case !m.lagrangian.isDone():
		m.lagrangian.round()
		m.ticks += int64(len(m.instance.taskOf)/2 + 20)
	case m.beliefs != nil:
		if m.ticks += m.beliefs.round(); m.beliefs.isDone() {
			m.searchFrom(m.beliefs.scores(len(m.instance.taskOf)), shortRun)
			m.beliefs = nil
		}
	case m.movesLeft <= 0:
		m.startRun()
	default:
		for range batch {
			if m.search.move() {
				m.record()
			}
		}
		m.movesLeft -= batch
	}
}

func (m *method) record() {
	if s := m.search; s.cost < m.target && s.isFeasible() {
		m.unchecked, m.target = append(m.unchecked[:0], s.choices...), below(s.cost)
	}
}
