package knapsack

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

const randomSets = 6

// randomChains has stages of one to three arcs, most with an arc that skips. Uses are multiples of unit.
func randomChains(t *testing.T, random *rand.Rand, unit float64) *model.Model {
	var b model.Builder
	members := make([][]model.Member, randomSets)
	for range 1 + random.IntN(2) {
		stages := 1 + random.IntN(randomSets)
		g := b.Graph("chain", stages+1, 0, stages)
		load := g.MainResource("load", unit*float64(random.IntN(25)))
		for stage := range stages {
			x := b.Integer(0)
			if random.IntN(6) > 0 {
				g.Arc(stage, stage+1)
			}
			for copies := range 1 + random.IntN(2) {
				arc := g.Arc(stage, stage+1, slices.Repeat([]model.Var{x}, copies+1)...).Uses(load, unit*float64(random.IntN(9)))
				members[stage] = append(members[stage], arc)
			}
		}
	}
	for _, arcs := range members {
		b.PackingSet(arcs...)
	}
	return built(t, &b)
}

func built(t testing.TB, b *model.Builder) *model.Model {
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func loaded(t testing.TB, m *model.Model) *pricer {
	p := &pricer{settings: settings{MaxCells: 1e8}}
	if traits, err := p.Load(t.Context(), component.Setup{Model: m}); err != nil || traits.Unfit != "" {
		t.Fatal(traits, err)
	}
	return p
}

func randomRules(random *rand.Rand, unit float64) (rules model.Rules) {
	for range random.IntN(2) * random.IntN(5) {
		w := model.SetWindow{Set: random.Int32N(randomSets), Lower: math.Inf(-1), Upper: math.Inf(1)}
		// Upper ends lie on levels or between them, though not halfway, where rounding decides what the rules allow.
		if end := unit * float64(random.IntN(20)); random.IntN(2) == 0 {
			w.Lower = end
		} else {
			w.Upper = end + min(unit, 1)*[]float64{0, 0.25, 0.75}[random.IntN(3)]
		}
		rules.Windows = append(rules.Windows, w)
	}
	return rules
}

func randomPrices(random *rand.Rand, m *model.Model) (prices component.Prices) {
	for range m.Graphs {
		prices.Graphs = append(prices.Graphs, 15*random.Float64()-5)
	}
	for range m.Variables.Cost {
		prices.Variables = append(prices.Variables, []float64{1e18, 0, -2, 3 * random.Float64(), -5 * random.Float64(), -9 * random.Float64()}[random.IntN(6)])
	}
	return prices
}

// disagreement compares a response with all paths.
func disagreement(m *model.Model, rules model.Rules, request component.PriceRequest, response component.PriceResponse) error {
	const noise = 1e-11
	reducedCost := func(path model.Path) float64 {
		return request.Prices.Graphs[path.Graph] + testkit.Sum(m, path, request.Prices.Variables)
	}
	least, found, seen := make([]float64, len(m.Graphs)), make([][]float64, len(m.Graphs)), map[string]bool{}
	for _, path := range testkit.Paths(m, testkit.Elementary, randomSets) {
		if rules.Allows(m, path) {
			least[path.Graph] = min(least[path.Graph], reducedCost(path))
		}
	}
	for i, path := range response.Paths {
		cost := response.ReducedCosts[i]
		if m.CheckPath(path) != nil || !rules.Allows(m, path) || seen[fmt.Sprint(path)] || math.Abs(cost-reducedCost(path)) > noise || cost >= -request.Tolerance {
			return fmt.Errorf("the path %v at %v is wrong or repeated", path, cost)
		}
		seen[fmt.Sprint(path)], found[path.Graph] = true, append(found[path.Graph], cost)
	}
	for g, costs := range found {
		if bound := response.Bounds[g]; bound > least[g]+noise/1000 || bound < least[g]-noise {
			return fmt.Errorf("graph %d has the bound %v, not %v", g, bound, least[g])
		}
		if len(costs) > request.MaxPaths || !slices.IsSorted(costs) || (least[g] < -request.Tolerance && (len(costs) == 0 || costs[0] > least[g]+noise)) {
			return fmt.Errorf("graph %d has paths at %v, and its best is at %v", g, costs, least[g])
		}
	}
	return nil
}

func TestPricingEqualsExhaustiveSearch(t *testing.T) {
	paths := 0
	for seed := range 3000 {
		random := testkit.Seeded(seed)
		unit := []float64{1, 0.1, 1001}[seed%3]
		m := randomChains(t, random, unit)
		p := loaded(t, m)
		for range 4 {
			rules := randomRules(random, unit)
			request := component.PriceRequest{Prices: randomPrices(random, m), Stage: component.Exact, MaxPaths: 1 + random.IntN(8), Tolerance: 1e-6}
			restrictErr := p.Restrict(t.Context(), component.Restriction{Rules: rules, State: []byte("another pricer's")})
			response, err := p.Price(t.Context(), request)
			if err := errors.Join(restrictErr, err, disagreement(m, rules, request, response)); err != nil {
				t.Fatalf("seed %d, %v: %v", seed, rules, err)
			}
			paths += len(response.Paths)
		}
	}
	if paths < 10000 {
		t.Errorf("only %d paths were found", paths)
	}
}

// binPacking has prices that are nearly proportional to the weights, which is the hard case.
func binPacking(t testing.TB, items, capacity int) (*model.Model, component.PriceRequest, []int) {
	var b model.Builder
	var weights []int
	random := testkit.Seeded(items)
	request := component.PriceRequest{Prices: component.Prices{Graphs: []float64{1}}, Stage: component.Exact, MaxPaths: 100}
	g := b.Graph("bin", items+1, 0, items)
	load := g.MainResource("load", float64(capacity))
	for i := range items {
		weights = append(weights, capacity/20+random.IntN(capacity/2))
		g.Arc(i, i+1)
		g.Arc(i, i+1, b.Integer(0)).Uses(load, float64(weights[i]))
		request.Prices.Variables = append(request.Prices.Variables, -float64(weights[i])/float64(capacity)*(1+0.002*random.NormFloat64()))
	}
	return built(t, &b), request, weights
}

func TestLongListsEqualAFullTable(t *testing.T) {
	for _, capacity := range []int{150, 3000, 100_000} {
		m, request, weights := binPacking(t, 120, capacity)
		table := make([]float64, capacity+1)
		for i, weight := range weights {
			for room := capacity; room >= weight; room-- {
				table[room] = min(table[room], table[room-weight]+request.Prices.Variables[i])
			}
		}
		response, err := loaded(t, m).Price(t.Context(), request)
		if err != nil || math.Abs(response.Bounds[0]-1-table[capacity]) > 1e-11 || len(response.Paths) < 2 {
			t.Errorf("capacity %d: %d paths and the bound %v, not %v: %v", capacity, len(response.Paths), response.Bounds, 1+table[capacity], err)
		}
	}
}

func TestOnlyACompleteExactSearchGivesBounds(t *testing.T) {
	m, request, _ := binPacking(t, 120, 3000)
	p, light, limited := loaded(t, m), request, request
	light.Stage, limited.WorkLimit = component.Light, 5
	for _, request := range []component.PriceRequest{light, limited} {
		if response, err := p.Price(t.Context(), request); err != nil || len(response.Bounds) > 0 {
			t.Errorf("stage %d: the bounds are %v: %v", request.Stage, response.Bounds, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if response, err := p.Price(ctx, request); !errors.Is(err, context.Canceled) || len(response.Bounds) > 0 {
		t.Errorf("after the context has ended the bounds are %v: %v", response.Bounds, err)
	}
}

func TestOtherModelsAreUnfit(t *testing.T) {
	for name, spoil := range map[string]func(*model.Builder, *model.GraphBuilder, *model.ResourceBuilder){
		"a shortcut":     func(_ *model.Builder, g *model.GraphBuilder, _ *model.ResourceBuilder) { g.Arc(0, 2) },
		"two resources":  func(_ *model.Builder, g *model.GraphBuilder, _ *model.ResourceBuilder) { g.Resource("more", 0, 1) },
		"a long decimal": func(_ *model.Builder, g *model.GraphBuilder, r *model.ResourceBuilder) { g.Arc(0, 1).Uses(r, math.Pi) },
		"too many cells": func(_ *model.Builder, g *model.GraphBuilder, r *model.ResourceBuilder) { g.Arc(0, 1).Uses(r, 0.001) },
		"a set seen twice": func(b *model.Builder, g *model.GraphBuilder, _ *model.ResourceBuilder) {
			b.PackingSet(g.Arc(0, 1), g.Arc(1, 2))
		},
	} {
		var b model.Builder
		g := b.Graph("chain", 3, 0, 2)
		load := g.MainResource("load", 10)
		g.Arc(0, 1).Uses(load, 1)
		g.Arc(1, 2).Uses(load, 1)
		spoil(&b, g, load)
		p := &pricer{settings: settings{MaxCells: 1000}}
		if traits, err := p.Load(t.Context(), component.Setup{Model: built(t, &b)}); err != nil || traits.Unfit == "" {
			t.Errorf("a model with %s is accepted: %v", name, err)
		}
	}
}

func BenchmarkBinPacking(b *testing.B) {
	for _, capacity := range []int{150, 1000, 100_000} {
		b.Run(fmt.Sprint(capacity), func(b *testing.B) {
			m, request, _ := binPacking(b, 300, capacity)
			p := loaded(b, m)
			for b.Loop() {
				response, err := p.Price(b.Context(), request)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(response.Work), "work/op")
				b.ReportMetric(float64(len(response.Paths)), "paths/op")
			}
		})
	}
}
