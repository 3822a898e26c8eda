package starter

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Method builds solutions at random, a path at a time, each heading for the nearest set that none has visited.
func Method(name string) component.Plugin {
	return component.Define(name, "randomised greedy construction", methodSettings{Tries: 2000, Noise: 0.3},
		func(s methodSettings) component.Method { return &method{settings: s} })
}

type methodSettings struct {
	Tries int     `json:"tries" help:"solutions to build" min:"1"`
	Noise float64 `json:"noise" help:"chance of passing over an arc" min:"0" max:"0.9"`
}

type method struct {
	settings methodSettings
	model    *model.Model
	leaving  [][][]int32
	random   *rand.Rand
	tried    int
	steps    int64
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if len(setup.Model.Sets) == 0 || len(setup.Model.Lazy) > 0 {
		return component.Traits{Unfit: "it needs a model with sets and without lazy rows"}, nil
	}
	// All chance comes from the seed, so that a run can be repeated.
	*m = method{settings: m.settings, model: setup.Model, random: rand.New(rand.NewPCG(setup.Seed, 0))}
	for g := range m.model.Graphs {
		m.leaving = append(m.leaving, Leaving(&m.model.Graphs[g]))
	}
	return component.Traits{}, nil
}

// Step returns after about the work that it is granted, so that other methods get their turns.
func (m *method) Step(ctx context.Context, request component.StepRequest) (response component.StepResponse, err error) {
	const stepsPerWork = 10
	cutoff := request.Cutoff
	for m.steps = 0; response.Work < request.Work && m.tried < m.settings.Tries && ctx.Err() == nil; m.tried++ {
		solution := m.build(ctx)
		// The rows may ask for more than visiting every set, and then the try has failed.
		if cost, err := m.model.Cost(solution); err == nil && cost < cutoff {
			response.Solution, cutoff = &solution, cost
		}
		response.Work = 1 + m.steps/stepsPerWork
	}
	response.Done = m.tried == m.settings.Tries
	return response, ctx.Err()
}

func (m *method) build(ctx context.Context) (solution model.Solution) {
	visited := make([]bool, len(m.model.Sets))
	for _, graph := range m.random.Perm(len(m.model.Graphs)) {
		g := &m.model.Graphs[graph]
		for count := 0; count < g.MaxPaths && (count < g.MinPaths || slices.Contains(visited, false)) && ctx.Err() == nil; count++ {
			path := model.Path{Graph: graph, Arcs: m.walk(g, m.leaving[graph], visited)}
			if count >= g.MinPaths && len(g.SetsOn(path)) == 0 {
				break
			}
			solution.Paths = append(solution.Paths, path)
		}
	}
	return solution
}

// walk ends at the sink, or where it is stuck.
func (m *method) walk(g *model.Graph, leaving [][]int32, visited []bool) (arcs []int32) {
	const passedOver, visitsNothing = 1e13, 1e14
	for at, levels := g.Source, make([]float64, len(g.Resources)); len(arcs) == 0 || at != g.Sink; {
		best, least, after := int32(model.None), math.Inf(1), levels
		for _, arc := range leaving[at] {
			m.steps++
			set, cost := g.SetEntered(arc), g.SumOver(arc, m.model.Variables.Cost)
			if set == model.None {
				cost = visitsNothing * (1 + m.random.Float64())
			} else if m.random.Float64() < m.settings.Noise {
				cost += passedOver
			}
			if cost >= least || (set != model.None && visited[set]) {
				continue
			}
			if next, allowed := Advance(g, levels, arc); allowed {
				best, least, after = arc, cost, next
			}
		}
		if best == model.None {
			break
		}
		if set := g.SetEntered(best); set != model.None {
			visited[set] = true
		}
		arcs, at, levels = append(arcs, best), g.Head[best], after
	}
	return arcs
}
