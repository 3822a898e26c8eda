// Package linkernighan finds short tours by the iterated search of Lin and Kernighan. In a directed graph it makes only
// the moves that keep the direction of every arc, as Kanellakis and Papadimitriou (1980) do.
package linkernighan

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tour"
)

type settings struct {
	Depth    int     `json:"depth" help:"most exchanges of three edges in one move" min:"1" max:"100"`
	WarmUp   int     `json:"warm_up" help:"kicks for each node for which methods that share its thread wait" min:"0" max:"1000000"`
	Restart  int     `json:"restart" help:"kicks for each node without a gain after which it starts from another tour" min:"1" max:"1000000"`
	Heat     float64 `json:"heat" help:"loss, in mean edges, that a kick may cause at the start of a later run" min:"0" max:"1000"`
	Patience int     `json:"patience" help:"kicks for each node without a better solution after which it stops, unless it runs alongside" min:"0" max:"1000000"`
}

// Plugin is the method "lin-kernighan".
func Plugin() component.Plugin {
	return component.Define("lin-kernighan", "iterated Lin-Kernighan search, for tours", settings{Depth: 6, WarmUp: 2, Restart: 1, Heat: 0.3, Patience: 30},
		func(s settings) component.Method { return &method{settings: s} })
}

const (
	// ticksPerWork is how many of the search's smallest operations make a unit of work.
	ticksPerWork = 100
	// reportWork is the work, for each node, between two solutions that are handed in. Checking one takes time too.
	reportWork = 20
)

type method struct {
	settings settings
	search   *search
	// best is the shortest tour so far, unless the search holds a shorter one. reported is the length that the host knows.
	best                 []int
	bestLength, reported float64
	reportAt             int64
	// guide has not been used yet.
	guide *component.Point
	// kicks counts all, and improvedAt those before the last better solution.
	kicks, improvedAt int
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	t, unfit, err := tour.Of(setup.Model)
	if t == nil {
		return component.Traits{Unfit: unfit}, err
	}
	if t.Colours != nil {
		return component.Traits{Unfit: "the tour is black and white"}, nil
	}
	s := &search{random: rand.New(rand.NewPCG(setup.Seed, 0)), isWaiting: make([]bool, t.Nodes)}
	s.graph, s.depth = newGraph(t, setup.Model), m.settings.Depth
	*m = method{settings: m.settings, search: s, bestLength: math.Inf(1), reported: math.Inf(1)}
	if t.Sketch != nil && len(t.Sketch.Start) == t.Nodes {
		m.begin(t.Sketch.Start)
	} else {
		m.begin(s.assemble(t.Favourites(s.distance)))
	}
	return component.Traits{}, nil
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	s := m.search
	before := s.ticks
	if err := m.hear(&request); err != nil {
		return component.StepResponse{}, err
	}
	done := func() bool {
		return len(s.waiting) == 0 && (s.Nodes <= 3 || (!request.Alongside && m.kicks-m.improvedAt >= m.settings.Patience*s.Nodes))
	}
	for (s.ticks-before)/ticksPerWork < request.Work && !done() && ctx.Err() == nil {
		m.advance()
	}
	response := component.StepResponse{Done: done(), WarmingUp: len(s.waiting) > 0 && m.kicks == 0 || m.kicks < m.settings.WarmUp*s.Nodes}
	if m.keepBest(); m.bestLength < m.reported && (s.ticks >= m.reportAt || response.Done || s.Sketch == nil) {
		response.Solution, m.reported = s.Solution(m.best, m.bestLength), m.bestLength
		m.reportAt = s.ticks + int64(reportWork*ticksPerWork*s.Nodes)
	}
	response.Work = (s.ticks - before) / ticksPerWork
	return response, ctx.Err()
}

// hear takes in the news of the other methods.
func (m *method) hear(request *component.StepRequest) error {
	s := m.search
	if request.Guide != nil && s.Sketch == nil {
		m.guide = request.Guide
	}
	if request.Incumbent == nil {
		return nil
	}
	order, err := s.Order(request.Incumbent)
	if err != nil {
		return err
	}
	if length := s.lengthOf(order); length < min(m.bestLength, s.total)-s.noise {
		m.best, m.bestLength, m.reported = order, length, length
		m.begin(order)
	}
	return nil
}

func (m *method) begin(order []int) {
	for place := 0; place < len(order) && len(order) > 1; place++ {
		m.search.propose(order[place], order[(place+1)%len(order)], false)
	}
	m.search.start(order)
}

func (m *method) advance() {
	switch s := m.search; {
	case len(s.waiting) > 0:
		s.descend()
	case s.idleKicks < m.settings.Restart*s.Nodes:
		if s.trial(); s.heat > 0 {
			m.keepBest()
		}
		m.kicks++
	default:
		m.restart()
	}
}

// restart begins a run from the latest guide, or anneals the best tour for a while that grows with the search.
func (m *method) restart() {
	const shortest, share = 3, 4
	s := m.search
	if m.keepBest(); m.guide != nil {
		m.begin(s.rounded(m.guide))
		m.guide = nil
		return
	}
	s.start(m.best)
	s.heat = m.settings.Heat * s.random.ExpFloat64() * s.total / float64(s.Nodes)
	s.cooling = s.heat / float64(max(shortest*s.Nodes, m.kicks/share))
}

func (m *method) keepBest() {
	if s := m.search; s.total < m.bestLength-s.noise {
		order := s.list()
		if s.total = s.lengthOf(order); s.total < m.bestLength {
			m.best, m.bestLength, m.improvedAt = order, s.total, m.kicks
		}
	}
}
