package conformance

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

// heuristicAdvises plays the engine, on a master with all paths.
func heuristicAdvises(ctx context.Context, heuristic component.Heuristic, _ component.Traits, s *sample) error {
	const mostAdvice = 500
	trail := []*master{s.shaken(s.random, 0.1)}
	point, err := trail[0].point(ctx)
	if err != nil || point == nil {
		return ErrUntested
	}
	request := component.AdviseRequest{First: true, Point: *point, TotalWork: 1e6}
	for turn := range mostAdvice {
		advice, err := heuristic.Advise(ctx, request)
		switch {
		case err != nil:
			return err
		case advice.Action == component.Stop && turn == 0:
			return ErrUntested
		case advice.Action == component.Stop:
			return nil
		case advice.Action == component.Fix && (advice.Keep < 0 || advice.Keep >= len(trail) || len(advice.Paths) == 0):
			return fmt.Errorf("it advises to keep %d of the %d fixings in force, and to fix %d paths", advice.Keep, len(trail)-1, len(advice.Paths))
		}
		const workPerAdvice = 1000
		request = component.AdviseRequest{DeadEnd: true, Work: request.Work + workPerAdvice, TotalWork: request.TotalWork + workPerAdvice}
		if advice.Action == component.Fix {
			trail = trail[:advice.Keep+1]
			if fixed, rest := trail[advice.Keep].fix(ctx, advice.Paths); rest != nil {
				trail, request.DeadEnd, request.Point = append(trail, fixed), false, *rest
			}
		}
	}
	return fmt.Errorf("it has not said Stop after %d turns in one node", mostAdvice)
}

// fix takes paths out of the rows' bounds. The point of the rest is nil at a dead end.
func (ms *master) fix(ctx context.Context, paths []model.Path) (*master, *component.Point) {
	fixed := ms.clone()
	for _, path := range paths {
		c := slices.IndexFunc(ms.paths, func(p model.Path) bool { return p.Graph == path.Graph && slices.Equal(p.Arcs, path.Arcs) })
		if c < 0 {
			return nil, nil
		}
		for i, entry := range ms.columns[c].entries {
			fixed.rows[i] = interval{fixed.rows[i].lower - entry, fixed.rows[i].upper - entry}
		}
	}
	rest, _ := fixed.point(ctx)
	if rest == nil || !slices.ContainsFunc(rest.Weights, func(weight float64) bool { return !near(weight, math.Round(weight)) }) {
		return nil, nil
	}
	return fixed, rest
}

// cheapest returns the least cost of the solutions that are known, or infinity.
func (s *sample) cheapest(ctx context.Context) float64 {
	const mostNodes = 8
	least := math.Inf(1)
	if s.model.RCAP != nil {
		if s.model.RCAP.Nodes() <= mostNodes {
			least = s.model.Offset + testkit.RCAPOptimum(s.model)
		}
		return least
	}
	for _, found := range s.solutions(ctx) {
		least = min(least, found.cost)
	}
	return least
}

func methodIsSound(ctx context.Context, method component.Method, _ component.Traits, s *sample) error {
	const steps, work = 3, 1000
	verdict, cutoff := ErrUntested, math.Inf(1)
	for range steps {
		response, err := method.Step(ctx, component.StepRequest{Work: work, Cutoff: cutoff})
		if err != nil {
			return err
		}
		if response.Solution != nil {
			cost, _ := s.model.Cost(*response.Solution)
			if verdict, cutoff = nil, min(cutoff, cost); s.decode != nil && !s.model.Relaxation {
				if _, err := s.decode(ctx, *response.Solution); err != nil {
					return fmt.Errorf("the problem rejects its solution: %w", err)
				}
			}
		}
		if response.Bound != nil {
			cheapest := s.cheapest(ctx)
			if verdict = nil; min(*response.Bound, cutoff) > cheapest && !near(min(*response.Bound, cutoff), cheapest) {
				return fmt.Errorf("its bound %v is above the cost %v of a solution", *response.Bound, cheapest)
			}
		}
		if response.Done {
			break
		}
	}
	return verdict
}
