package ejectionchain

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/plugins/internal/knapsacktree"
)

// proof is the exact search, with the offers that its numbers stand for.
type proof struct {
	*knapsacktree.Tree
	offers []*offer
}

// newProof starts from the rewards that match the prices. It returns nil if the tree declines the instance.
func newProof(l *lagrangian) *proof {
	// This is far more than the slack and the errors of adding up uses.
	const roomier = 1 + 1e-9
	p, rewards := &proof{}, make([]float64, len(l.offers))
	problem := &knapsacktree.Problem{Tasks: len(l.offers), Whole: true, Offset: l.model.Offset, Grid: grid.Of(l.model)}
	for task, offers := range l.offers {
		rewards[task] = offers[0].cost + l.prices[offers[0].agent]*offers[0].use
		for i := range offers {
			p.offers = append(p.offers, &offers[i])
		}
	}
	slices.SortStableFunc(p.offers, func(a, b *offer) int { return cmp.Compare(a.agent, b.agent) })
	for _, o := range p.offers {
		problem.Offers = append(problem.Offers, knapsacktree.Offer{Task: l.taskOf[o.variable], Agent: int32(o.agent), Cost: o.cost, Use: o.use})
		problem.Whole = problem.Whole && o.use == math.Trunc(o.use)
	}
	for _, a := range l.agents {
		problem.Capacities = append(problem.Capacities, a.capacity*roomier)
	}
	problem.Cost = func(choices []int32) float64 {
		cost, err := l.model.Cost(l.solution(p.plan(choices)))
		if err != nil {
			return math.Inf(1)
		}
		return cost
	}
	if p.Tree = knapsacktree.New(problem, rewards); p.Tree == nil {
		return nil
	}
	return p
}

func (p *proof) plan(choices []int32) []*offer {
	plan := make([]*offer, len(choices))
	for task, choice := range choices {
		plan[task] = p.offers[choice]
	}
	return plan
}
