package engine

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/colgen"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

var errStuck = errors.New("no brancher can split the node, and its solution is none of the model")

// untangle deals with a node that no brancher can split: its variables are integral although its paths are not.
// It closes the node, changes its relaxation, or returns errStuck.
func (s *search) untangle(ctx context.Context) error {
	const widestNg = 64
	if err := s.offerCheapestPaths(ctx); err != nil || s.closed() {
		return err
	}
	if err := s.runHeuristics(ctx, true); err != nil || s.closed() {
		return err
	}
	if s.generator.Space.Pool != nil {
		if solved, err := s.solvePool(ctx, 0); err != nil || solved || s.closed() {
			return err
		}
		return errStuck
	}
	if point := s.master.Point(); s.forbidStutters(&point) || s.growNg(&point, widestNg) {
		return nil
	}
	paths := s.master.Paths()
	if _, err := s.solveInteger(ctx, &paths, s.settings.MIPNodes); err != nil || s.closed() {
		return err
	}
	return s.listAll(ctx)
}

// offerCheapestPaths tries one path for each choice of sets that the point's paths make. Once all followers are
// decided that is a solution, and costs no more than the point, although it need not obey the node's rows.
func (s *search) offerCheapestPaths(ctx context.Context) error {
	var solution model.Solution
	var costs []float64
	place := map[uint64]int{}
	for _, path := range s.master.Point().Paths {
		graph, cost := &s.model.Graphs[path.Graph], 0.0
		for _, arc := range path.Arcs {
			cost += graph.SumOver(arc, s.model.Variables.Cost)
		}
		key := hashing.Multiset(graph.SetsOn(path))
		if at, known := place[key]; !known {
			place[key], solution.Paths, costs = len(costs), append(solution.Paths, path), append(costs, cost)
		} else if cost < costs[at] {
			solution.Paths[at], costs[at] = path, cost
		}
	}
	if _, fault := s.model.Cost(solution); fault == nil && len(solution.Paths) > 0 {
		_, _, err := s.offer(ctx, solution)
		return err
	}
	return nil
}

// forbidStutters rules out the point's visits to a packing set twice in a row, which branching on followers cannot.
// It tells whether it has changed the node.
func (s *search) forbidStutters(point *component.Point) bool {
	var rules model.Rules
	for _, path := range point.Paths {
		sets := s.model.Graphs[path.Graph].SetsOn(path)
		for i := 1; i < len(sets); i++ {
			rule := model.Follower{First: sets[i], Second: sets[i]}
			if sets[i] == sets[i-1] && s.model.Sets[sets[i]].Packing && !slices.Contains(rules.Followers, rule) &&
				!slices.Contains(s.generator.Space.NodeRules().Followers, rule) {
				rules.Followers = append(rules.Followers, rule)
			}
		}
	}
	if rules.IsEmpty() || !s.generator.Pricer.Traits.Followers {
		return false
	}
	s.decide(&component.Decision{Rules: rules})
	return true
}

// listAll is the last resort. It enumerates whatever the settings say, and for any model.
func (s *search) listAll(ctx context.Context) error {
	outcome, err := s.converge(ctx, colgen.Goal{})
	if err != nil || s.closed() {
		return err
	}
	if math.IsInf(outcome.Bound, -1) {
		return errStuck
	}
	gap, most := s.cutoff()-outcome.Bound, max(s.settings.EnumerationPaths, Defaults().EnumerationPaths)
	response, err := s.generator.Reduce(ctx, component.ReduceRequest{
		Prices: outcome.Prices, Gap: gap, MaxLabels: most, MaxPaths: most, Costs: s.model.Variables.Cost, Essential: s.master.Essential(),
	})
	if err != nil {
		return err
	}
	if !response.Enumerated {
		return errStuck
	}
	return s.enterPool(response.Paths, gap)
}
