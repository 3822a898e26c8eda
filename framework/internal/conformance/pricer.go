package conformance

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/guard"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

// node is a random restriction, with prices under which some paths are negative and most are not.
type node struct {
	*sample
	restriction component.Restriction
	prices      component.Prices
	allowed     []model.Path
}

func (s *sample) drawNode(traits component.Traits) *node {
	m, random, n := s.model, s.random, &node{sample: s}
	packing := len(m.Sets) > 1 && !slices.ContainsFunc(m.Sets, func(set model.Set) bool { return !set.Packing })
	for _, g := range m.Graphs {
		for range g.Vertices {
			var near model.Indices
			for set := range int32(len(m.Sets)) {
				if random.IntN(3) > 0 {
					near.Items = append(near.Items, set)
				}
			}
			n.restriction.Neighbourhoods = append(n.restriction.Neighbourhoods, near)
		}
	}
	for count := random.IntN(4); traits.Rank1 && packing && count > 0; count-- {
		n.restriction.Cuts, n.prices.Penalties = append(n.restriction.Cuts, testkit.RandomCut(random, m)), append(n.prices.Penalties, random.Float64())
	}
	if packing {
		n.drawRules(traits)
	}
	for range m.Variables.Cost {
		n.prices.Variables = append(n.prices.Variables, 2*random.Float64()-1)
	}
	for g := range m.Graphs {
		// A circle that pays would make the best path as long as the resources allow.
		for arc := int32(0); s.circling && int(arc) < m.Graphs[g].Arcs(); arc++ {
			for _, j := range m.Graphs[g].VariablesOf(arc) {
				if m.Graphs[g].SetEntered(arc) == model.None {
					n.prices.Variables[j] = math.Abs(n.prices.Variables[j])
				}
			}
		}
		n.prices.Graphs = append(n.prices.Graphs, random.Float64()-0.25)
	}
	n.allowed = slices.DeleteFunc(slices.Clone(s.paths), func(path model.Path) bool { return !n.restriction.Rules.Allows(m, path) })
	return n
}

func (n *node) drawRules(traits component.Traits) {
	rules, random, sets := &n.restriction.Rules, n.random, n.random.Perm(len(n.model.Sets))
	first, second, together := int32(sets[0]), int32(sets[1]), random.IntN(2) == 0
	switch main := n.model.Graphs[0].FirstMain(); random.IntN(5) {
	case 0:
		if traits.Pairs {
			rules.Pairs = []model.Pair{{First: first, Second: second, Together: together}}
		}
	case 1:
		if traits.Followers {
			rules.Followers = []model.Follower{{First: first, Second: second, Together: together}}
		}
	case 2:
		if traits.Windows && main != nil && len(main.Use) > 0 {
			level := main.Use[random.IntN(len(main.Use))] + main.Use[random.IntN(len(main.Use))]
			rules.Windows = [][]model.SetWindow{{{Set: first, Lower: level, Upper: math.Inf(1)}}, {{Set: first, Lower: math.Inf(-1), Upper: level}}}[random.IntN(2)]
		}
	}
}

func (n *node) reducedCost(path model.Path) float64 {
	cost, _ := guard.ReducedCost(n.model, n.restriction.Cuts, &n.prices, path)
	return cost
}

func (n *node) String() string {
	return fmt.Sprintf("with %d rank-1 cuts and the rules %+v", len(n.restriction.Cuts), n.restriction.Rules)
}

// price holds the answers of all stages against the paths that the pricer must know.
func (n *node) price(ctx context.Context, pricer component.Pricer, needed []model.Path) error {
	const mostPaths = 3
	if err := pricer.Restrict(ctx, n.restriction); err != nil {
		return err
	}
	for _, request := range []component.PriceRequest{{Stage: component.Light}, {Stage: component.Heavy}, {Stage: component.Exact, WorkLimit: 1}, {Stage: component.Exact}} {
		request.Prices, request.MaxPaths, request.Tolerance = n.prices, mostPaths, slack
		response, err := pricer.Price(ctx, request)
		if err != nil {
			return err
		}
		for i := 0; len(response.Bounds) > 0 && i < len(needed); i++ {
			path, cost := needed[i], n.reducedCost(needed[i])
			if bound := min(0, response.Bounds[path.Graph]); cost < bound-10*slack {
				return fmt.Errorf("it misses a path: its bound for graph %d is %v, but the arcs %v have the reduced cost %v, %v", path.Graph, bound, path.Arcs, cost, n)
			}
		}
		for graph, bound := range response.Bounds {
			if !slices.ContainsFunc(response.Paths, func(path model.Path) bool { return path.Graph == graph }) && bound < -100*slack {
				return fmt.Errorf("its bound for graph %d is %v, but it returns no path, so column generation would stall", graph, bound)
			}
		}
	}
	return nil
}

// suitsPricing leaves out requests unless the pricer honours them, and all but the smallest graphs whose paths can
// circle: a plain pricer would seem to hang on them.
func (s *sample) suitsPricing(traits component.Traits) bool {
	const mostSets = 4
	return len(s.paths) > 0 && (traits.Requests || !s.model.HasRequests()) && (!s.circling || len(s.model.Sets) <= mostSets)
}

// draws spares a graph whose paths can circle, where any search takes long.
func (s *sample) draws(usual int) int {
	if s.circling {
		return 1
	}
	return usual
}

func pricerIsExact(ctx context.Context, pricer component.Pricer, traits component.Traits, s *sample) error {
	if !s.suitsPricing(traits) {
		return ErrUntested
	}
	for range s.draws(8) {
		n := s.drawNode(traits)
		if err := n.price(ctx, pricer, n.allowed); err != nil {
			return err
		}
	}
	return nil
}

func pricerReduces(ctx context.Context, pricer component.Pricer, traits component.Traits, s *sample) error {
	if !s.suitsPricing(traits) {
		return ErrUntested
	}
	for range s.draws(3) {
		n := s.drawNode(traits)
		// As at the end of column generation, no elementary path is negative.
		least := 0.0
		for _, path := range n.allowed {
			least = min(least, n.reducedCost(path))
		}
		for g := range n.prices.Graphs {
			n.prices.Graphs[g] -= least
		}
		if err := n.reduce(ctx, pricer); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) reduce(ctx context.Context, pricer component.Pricer) error {
	request := component.ReduceRequest{Prices: n.prices, Gap: 2 * n.random.Float64(), Costs: n.model.Variables.Cost}
	request.WorkLimit, request.MaxLabels, request.MaxPaths = 20_000, 20_000, 20_000
	// With every variable essential, no path can stand in for another that differs in any.
	for j := range n.model.Variables.Cost {
		request.Essential = append(request.Essential, model.Sum(model.Var(j)))
	}
	needed := slices.DeleteFunc(slices.Clone(n.allowed), func(path model.Path) bool { return n.reducedCost(path) > request.Gap-slack })
	err := pricer.Restrict(ctx, n.restriction)
	response, reduceErr := pricer.Reduce(ctx, request)
	if err := errors.Join(err, reduceErr); err != nil {
		return err
	}
	listed := map[string]bool{}
	for i := range response.Paths.Len() {
		listed[n.signature(response.Paths.At(i))] = true
	}
	if i := slices.IndexFunc(needed, func(path model.Path) bool { return !listed[n.signature(path)] }); response.Enumerated && i >= 0 {
		return fmt.Errorf("its list lacks the arcs %v of graph %d, whose reduced cost %v is within the gap %v, %v",
			needed[i].Arcs, needed[i].Graph, n.reducedCost(needed[i]), request.Gap, n)
	}
	n.restriction.State = response.State
	for range n.draws(3) {
		if n.prices = n.drawNode(component.Traits{}).withPenalties(n.prices.Penalties); len(needed) > 0 {
			if err := n.price(ctx, pricer, needed); err != nil {
				return fmt.Errorf("after a reduction that had to keep it, %w", err)
			}
		}
	}
	return nil
}

func (n *node) withPenalties(penalties []float64) component.Prices {
	return component.Prices{Graphs: n.prices.Graphs, Variables: n.prices.Variables, Penalties: penalties}
}

// signature is the same for paths that the master cannot tell apart.
func (n *node) signature(path model.Path) string {
	g := &n.model.Graphs[path.Graph]
	var variables []int32
	for _, arc := range path.Arcs {
		variables = append(variables, g.VariablesOf(arc)...)
	}
	return fmt.Sprint(path.Graph, slices.Sorted(slices.Values(variables)), slices.Sorted(slices.Values(g.SetsOn(path))))
}
