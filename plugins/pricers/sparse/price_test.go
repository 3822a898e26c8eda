package sparse

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func (p *puzzle) pricer(t *testing.T, s settings) component.Pricer {
	loaded := &pricer{settings: s}
	if traits, err := loaded.Load(t.Context(), component.Setup{Model: p.model}); err != nil || traits.Unfit != "" {
		t.Fatal(traits, err)
	}
	if err := loaded.Restrict(t.Context(), p.restriction); err != nil {
		t.Fatal(err)
	}
	return loaded
}

// remembered returns the neighbourhoods that a relaxation uses.
func (p *puzzle) remembered(s settings) []model.Indices {
	switch sets := p.restriction.Neighbourhoods; s.Relaxation {
	case "ng":
		return sets
	case "partial":
		return slices.Repeat([]model.Indices{commonest(sets, len(p.model.Sets), s.ElementaryTasks)}, len(sets))
	}
	return nil
}

// fault says what is wrong with the paths of a response, given the least reduced cost.
func (p *puzzle) fault(response *component.PriceResponse, gap int, least float64) error {
	for i, path := range response.Paths {
		tasks, cost := p.graph.SetsOn(path), p.prices.Graphs[0]+testkit.Sum(p.model, path, p.prices.Variables)
		for j, task := range tasks {
			if slices.Contains(tasks[max(0, j-gap):j], task) {
				return fmt.Errorf("the tasks %v have a short loop", tasks)
			}
		}
		if len(tasks) == 0 || !p.restriction.Rules.Allows(p.model, path) || cost != response.ReducedCosts[i] || cost < least || cost >= 0 {
			return fmt.Errorf("the tasks %v at %v, stated as %v, break a rule", tasks, cost, response.ReducedCosts[i])
		}
		if err := p.model.CheckPath(path); err != nil {
			return err
		}
	}
	return nil
}

func (p *puzzle) check(t *testing.T, s settings, least float64) error {
	pricer := p.pricer(t, s)
	for _, stage := range []component.Stage{component.Light, component.Heavy, component.Exact} {
		response, err := pricer.Price(t.Context(), component.PriceRequest{Prices: p.prices, Stage: stage, MaxPaths: 2, Tolerance: 1e-6})
		if err := errors.Join(err, p.fault(&response, gaps[s.Relaxation], least)); err != nil {
			return err
		}
		if stage != component.Exact {
			continue
		}
		if found := append(response.ReducedCosts, 0)[0]; found != least || response.Bounds[0] > least || response.Bounds[0] < least-1e-9 {
			return fmt.Errorf("found %v and the bound %v, want %v", found, response.Bounds, least)
		}
	}
	return nil
}

func TestEachRelaxationEqualsExhaustiveSearch(t *testing.T) {
	const puzzles = 600
	relaxations := []string{"non-elementary", "2-loop", "3-loop", "4-loop", "partial", "ng"}
	// stronger counts where a relaxation has cut off the best route of the one that it builds on.
	stronger := make([]int, len(relaxations))
	for seed := range uint64(puzzles) {
		p, leasts := randomPuzzle(t, rand.New(rand.NewPCG(seed, 1)), seed%2 == 1), make([]float64, len(relaxations))
		for r, relaxation := range relaxations {
			s := settings{Relaxation: relaxation, ElementaryTasks: 2}
			if leasts[r] = p.least(gaps[relaxation], p.remembered(s)); leasts[r] > leasts[[]int{0, 0, 1, 2, 1, 1}[r]] {
				stronger[r]++
			}
			for switches := range 4 {
				s.Bidirectional, s.Bounding = switches&1 == 1, switches&2 == 2
				if err := p.check(t, s, leasts[r]); err != nil {
					t.Fatalf("seed %d, %+v: %v", seed, s, err)
				}
			}
		}
	}
	if slices.Min(stronger[1:]) < puzzles/50 {
		t.Errorf("the puzzles hardly tell the relaxations apart: %v", stronger)
	}
}

func TestBoundHoldsWhereDeadheadingIsNegative(t *testing.T) {
	const below = 0.25
	for seed := range uint64(100) {
		p := randomPuzzle(t, rand.New(rand.NewPCG(seed, 2)), false)
		last := len(p.prices.Variables) - 1
		p.prices.Variables[last] = 0
		// A route that deadheads along the street twice could be this cheap.
		want := p.least(1, nil) - 2*below
		p.prices.Variables[last] = -below
		response, err := p.pricer(t, defaults).Price(t.Context(), component.PriceRequest{Prices: p.prices, Stage: component.Exact, MaxPaths: 1})
		if err != nil || math.Abs(response.Bounds[0]-want) > 1e-9 {
			t.Fatalf("seed %d: %v, %v; want %v", seed, response.Bounds, err, want)
		}
	}
}

func TestContradictoryRulesLeaveTheirTasksUnserved(t *testing.T) {
	together := func(a, b int32) model.Follower { return model.Follower{First: a, Second: b, Together: true} }
	for seed := range uint64(100) {
		p := randomPuzzle(t, rand.New(rand.NewPCG(seed, 3)), false)
		if len(p.model.Sets) < 4 {
			continue
		}
		for _, rules := range [][]model.Follower{{together(0, 1), together(1, 2), together(2, 0)}, {together(0, 1), together(1, 2), together(1, 3)}} {
			p.restriction.Rules.Followers = rules
			response, err := p.pricer(t, defaults).Price(t.Context(), component.PriceRequest{Prices: p.prices, Stage: component.Exact, MaxPaths: 9})
			if err != nil || slices.ContainsFunc(response.Paths, func(path model.Path) bool { return testkit.Visited(p.model, path)&0b111 != 0 }) {
				t.Fatalf("seed %d: %v, %v", seed, response.Paths, err)
			}
		}
	}
}

func TestAnEndedContextStopsTheSearch(t *testing.T) {
	p := randomPuzzle(t, rand.New(rand.NewPCG(1, 1)), false)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	response, err := p.pricer(t, defaults).Price(ctx, component.PriceRequest{Prices: p.prices, Stage: component.Exact, MaxPaths: 1})
	if !errors.Is(err, context.Canceled) || len(response.Bounds) > 0 {
		t.Errorf("got %v, %v", response.Bounds, err)
	}
}
