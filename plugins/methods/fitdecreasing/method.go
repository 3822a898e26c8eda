// Package fitdecreasing finds good solutions of packing models: by first fit and best fit in the order of the stages,
// and then by a local search that tries to do with one bin less.
package fitdecreasing

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/binning"
)

type settings struct {
	WarmUp   int64 `json:"warm_up" help:"work, in about microseconds, for which methods that share its thread wait" min:"0"`
	Patience int64 `json:"patience" help:"work without a better solution after which it stops, unless it runs alongside" min:"0"`
}

// Plugin is the method "fit-decreasing".
func Plugin() component.Plugin {
	return component.Define("fit-decreasing", "first fit, best fit and a local search that saves bins, for packing models",
		settings{WarmUp: 30_000, Patience: 2_000_000},
		func(s settings) component.Method { return &method{settings: s} })
}

// ticksPerWork is how many of the search's smallest operations make a unit of work.
const ticksPerWork = 100

type method struct {
	settings settings
	packing  *binning.Packing
	search   *search
	// best is the number of bins to beat, and least one that the volume of the items needs.
	best, least int
	// found is a solution that has not been handed in.
	found   [][]int
	started bool
	// improvedAt is the search's count of ticks at the last better solution.
	improvedAt int64
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	p := binning.Of(setup.Model)
	if p == nil {
		return component.Traits{Unfit: "the model is not one of packing items into equal bins"}, nil
	}
	*m = method{
		settings: m.settings, packing: p, search: newSearch(p, rand.New(rand.NewPCG(setup.Seed, 0))),
		best: min(setup.Model.Graphs[0].MaxPaths, len(p.Weights)) + 1, least: volumeBound(p),
	}
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	s := m.search
	before := s.ticks
	if request.Incumbent != nil && len(request.Incumbent.Paths) < m.best {
		m.best = len(request.Incumbent.Paths)
		m.adopt(m.packing.Bins(request.Incumbent.Paths))
	}
	if before == 0 {
		m.adopt(binning.FirstFit(m.packing.Weights, m.packing.Capacity))
		if bins := s.bestFit(); bins != nil {
			m.adopt(bins)
		}
	}
	done := func() bool {
		return len(s.bins) < m.least || (!request.Alongside && (s.ticks-m.improvedAt)/ticksPerWork >= m.settings.Patience)
	}
	for (s.ticks-before)/ticksPerWork < request.Work && !done() && ctx.Err() == nil {
		if s.advance() {
			m.adopt(s.bins)
		}
	}
	var response component.StepResponse
	if m.found != nil {
		response.Solution = new(m.packing.Solution(m.found))
		s.ticks += int64(len(m.found) * m.packing.Stages())
		m.found = nil
	}
	response.Work, response.Done = (s.ticks-before)/ticksPerWork, done()
	response.WarmingUp = s.ticks/ticksPerWork < m.settings.WarmUp
	return response, ctx.Err()
}

// adopt sets the search to beat a solution, unless it is at work on a better one.
func (m *method) adopt(solution [][]int) {
	var bins [][]int
	for _, bin := range solution {
		if len(bin) > 0 {
			bins = append(bins, slices.Clone(bin))
		}
	}
	if m.started && len(bins) > len(m.search.bins) {
		return
	}
	if len(bins) < m.best {
		m.best, m.found = len(bins), append([][]int{}, bins...)
	}
	m.search.start(bins)
	m.started, m.improvedAt = true, m.search.ticks
}

// volumeBound is at least one, so that the search never works without a bin.
func volumeBound(p *binning.Packing) int {
	bound := 1
	for d, capacity := range p.Capacity {
		bins, room := 0, int64(0)
		for _, weight := range p.Weights {
			if room -= weight[d]; room < 0 {
				bins, room = bins+1, room+capacity
			}
		}
		bound = max(bound, bins)
	}
	return bound
}
