// Package blackwhite finds black and white tours by simulated annealing, with penalties on stretches beyond their limits.
package blackwhite

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/tour"
)

type settings struct {
	Sweeps   int `json:"sweeps" help:"moves for each node that the first run tries; later runs are longer" min:"1" max:"1000000"`
	Patience int `json:"patience" help:"runs without a better solution after which it stops, unless it runs alongside" min:"0" max:"1000"`
}

// Plugin is the method "black-white".
func Plugin() component.Plugin {
	return component.Define("black-white", "simulated annealing, for black and white tours", settings{Sweeps: 1000, Patience: 8},
		func(s settings) component.Method { return &method{settings: s} })
}

type method struct {
	settings settings
	model    *model.Model
	search   *search
	// best keeps the limits, if its length is finite. reported is the length that the host knows.
	best                 []int
	bestLength, reported float64
	// A run has so many sweeps, of which some are left.
	sweeps, left     int
	runs, improvedIn int
}

func (m *method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	t, _, err := tour.Of(setup.Model)
	if t == nil || t.Colours == nil {
		return component.Traits{Unfit: "the model is not that of a black and white tour"}, err
	}
	s := newSearch(t, t.Distances(setup.Model), rand.New(rand.NewPCG(setup.Seed, 0)))
	*m = method{settings: m.settings, model: setup.Model, search: s, bestLength: math.Inf(1), reported: math.Inf(1)}
	m.sweeps, m.left = m.settings.Sweeps, m.settings.Sweeps
	s.begin(spread(t.Join(t.Favourites(s.distance), s.distance), t.Colours))
	m.keepBest()
	return component.Traits{}, nil
}

// spread moves the black nodes of a tour as little as gives no stretch too many white ones.
func spread(order []int, c *tour.Colours) (even []int) {
	var black, white, slots []int
	for _, stretch := range c.Stretches(order) {
		black, slots = append(black, stretch[0]), append(slots, len(white))
		white = append(white, stretch[1:len(stretch)-1]...)
	}
	slots = append(slots, len(white))
	for k := 1; k < len(black); k++ {
		slots[k] = min(slots[k], slots[k-1]+c.MostWhite)
	}
	for k := len(black) - 1; k > 0; k-- {
		slots[k] = max(slots[k], slots[k+1]-c.MostWhite)
	}
	for k, node := range black {
		even = append(append(even, node), white[slots[k]:slots[k+1]]...)
	}
	return even
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	s := m.search
	if request.Incumbent != nil {
		order, err := s.Order(request.Incumbent)
		if err != nil {
			return component.StepResponse{}, err
		}
		m.best, m.bestLength = order, s.lengthOf(order)
		m.reported = m.bestLength
	}
	before := s.ticks
	done := func() bool { return !request.Alongside && m.runs-m.improvedIn > m.settings.Patience }
	for (s.ticks-before)/ticksPerWork < request.Work && !done() && ctx.Err() == nil {
		m.sweep()
	}
	response := component.StepResponse{Done: done(), WarmingUp: m.runs == 0, Work: (s.ticks - before) / ticksPerWork}
	if m.bestLength < m.reported {
		// The model has the last word on a length that is at its limit but for rounding.
		solution := s.Solution(m.best, m.bestLength)
		if _, fault := m.model.Cost(*solution); fault == nil {
			response.Solution = solution
		}
		m.reported = m.bestLength
	}
	return response, ctx.Err()
}

// sweep tries a move for each node, at a temperature that falls during a run.
func (m *method) sweep() {
	const coldest, growth = 0.01, 1.2
	s := m.search
	// A large tour would take too long to cool down again.
	hottest := min(0.5, max(0.03, 100/float64(s.Nodes)))
	temperature := s.unit * coldest * math.Pow(hottest/coldest, float64(m.left)/float64(m.sweeps))
	for range s.Nodes {
		if s.try(temperature) {
			m.keepBest()
		}
	}
	s.adjustPenalties()
	if m.left--; m.left > 0 {
		return
	}
	m.runs, m.sweeps = m.runs+1, int(min(growth*float64(m.sweeps)+1, math.MaxInt32))
	m.left = m.sweeps
	if m.best != nil {
		s.begin(m.best)
	}
}

func (m *method) keepBest() {
	s := m.search
	if s.whole.excess != (excess{}) || s.whole.length >= m.bestLength*(1-tolerance.Zero) {
		return
	}
	order := slices.Clone(s.order[:s.Nodes])
	s.ticks += int64(s.Nodes * ticksPerCheckedNode)
	if !slices.ContainsFunc(s.Colours.Stretches(order), func(stretch []int) bool { return s.Colours.Excess(stretch, s.distance) != "" }) {
		m.best, m.bestLength, m.improvedIn = order, s.lengthOf(order), m.runs
	}
}
