// Package rcaprepair finds solutions of an RCAP without a feasible start. It constructs the optimal assignment, which
// is also its bound, and repairs the paths that consume too much by simulated annealing.
package rcaprepair

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/anneal"
)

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
	annealer *anneal.Annealer
	random   *rand.Rand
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
		a, relaxation, err := anneal.New(ctx, m.setup.Model, m.setup.Seed)
		response.Bound, response.Work = new(m.setup.Model.Offset+relaxation.Bound), relaxation.Work
		if response.Done = a == nil; a == nil {
			return response, err
		}
		m.annealer, m.random = a, rand.New(rand.NewPCG(m.setup.Seed, 1))
	}
	a := m.annealer
	if request.Incumbent != nil {
		a.Adopt(request.Incumbent)
	}
	start := a.Work()
	for a.Work()-start < request.Work && ctx.Err() == nil && !response.Done {
		if !a.Running() {
			m.beginRun()
		}
		a.Sweep()
		response.Done = m.isDone(request.Alongside)
	}
	if response.Solution = a.News(); response.Solution != nil {
		m.idle = 0
	}
	feasible, _ := a.Found()
	response.Work += a.Work() - start
	response.WarmingUp = m.runs == 1 || (!feasible && m.runs <= m.Attempts)
	return response, ctx.Err()
}

func (m *method) isDone(alongside bool) bool {
	mayStop := !alongside && !m.annealer.Running()
	feasible, optimal := m.annealer.Found()
	if !feasible {
		return mayStop && m.runs >= m.Attempts
	}
	return m.FirstOnly || optimal || (mayStop && m.idle >= m.Patience)
}

// beginRun starts from the assignment and from the best plan in turn, for ever longer runs.
func (m *method) beginRun() {
	const firstSweeps, growth, mostSweeps = 1000, 1.4, 30_000
	sweeps, heat := int(min(firstSweeps*math.Pow(growth, float64(m.runs)), mostSweeps)), math.Pow(100, m.random.Float64()-0.75)
	weight := math.Pow(100, -m.random.Float64()) / 3
	if m.runs == 0 {
		// Where the assignment is nearly feasible, exchanges that cost nothing must get their chance first.
		heat, weight = 0.01, 0.3/float64(m.setup.Model.RCAP.Nodes())
	}
	if feasible, _ := m.annealer.Found(); m.runs%2 == 0 || !feasible {
		m.annealer.FromAssignment(anneal.Run{Sweeps: sweeps, Heat: 0.5 * heat, Weight: weight, Swings: true})
	} else {
		m.annealer.FromBest(anneal.Run{Sweeps: sweeps, Heat: 0.3 * heat, Weight: 10, Swings: m.runs%4 == 1})
	}
	m.runs, m.idle = m.runs+1, m.idle+1
}
