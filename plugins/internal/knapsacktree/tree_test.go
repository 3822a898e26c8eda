package knapsacktree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
	"github.com/cutprice/cutprice/internal/testkit"
)

// randomProblem has costs that fall as uses rise, which is the hard kind. Its numbers may be huge, or no decimals.
func randomProblem(random *rand.Rand, agents, tasks int) *Problem {
	costOf := []func(int) float64{
		func(cost int) float64 { return float64(cost) },
		func(cost int) float64 { return float64(cost/8) - 7 },
		func(cost int) float64 { return float64(cost) / 100 },
		func(cost int) float64 { return float64(cost) + 1e11 },
		func(cost int) float64 { return float64(cost) + 1e9*float64(random.IntN(5)/4) },
		func(cost int) float64 { return float64(cost) + random.Float64() },
	}[random.IntN(6)]
	unit := []float64{1, 1, 1e6 + 3, 1.0 / 1024}[random.IntN(4)]
	p, m := &Problem{Tasks: tasks, Whole: unit >= 1, Offset: float64(random.IntN(3))}, &model.Model{}
	for agent := range agents {
		p.Capacities = append(p.Capacities, unit*float64((28+random.IntN(25))*tasks/agents))
		for task := range tasks {
			if use := random.IntN(101); random.IntN(12) > 0 {
				cost := costOf(100 - use + random.IntN(21))
				p.Offers = append(p.Offers, Offer{Task: int32(task), Agent: int32(agent), Cost: cost, Use: unit * float64(use)})
				m.Variables.Cost, m.Variables.Integer = append(m.Variables.Cost, cost), append(m.Variables.Integer, true)
			}
		}
	}
	m.Offset = p.Offset
	p.Grid, p.Cost = grid.Of(m), func(choices []int32) float64 {
		cost, rooms := p.Offset, slices.Clone(p.Capacities)
		for _, choice := range choices {
			o := p.Offers[choice]
			if cost, rooms[o.Agent] = cost+o.Cost, rooms[o.Agent]-o.Use; rooms[o.Agent] < 0 {
				return math.Inf(1)
			}
		}
		return cost
	}
	return p
}

func optimumOf(p *Problem) float64 {
	byTask, rooms := make([][]Offer, p.Tasks), slices.Clone(p.Capacities)
	for _, o := range p.Offers {
		byTask[o.Task] = append(byTask[o.Task], o)
	}
	var least func(task int) float64
	least = func(task int) float64 {
		if task == p.Tasks {
			return p.Offset
		}
		best := math.Inf(1)
		for _, o := range byTask[task] {
			if rooms[o.Agent] -= o.Use; rooms[o.Agent] >= 0 {
				best = min(best, o.Cost+least(task+1))
			}
			rooms[o.Agent] += o.Use
		}
		return best
	}
	return least(0)
}

func TestTheTreeEqualsExhaustiveSearch(t *testing.T) {
	const count = 1500
	branched, infeasible := 0, 0
	for seed := range count {
		random := testkit.Seeded(seed)
		agents := 1 + seed%5
		p := randomProblem(random, agents, 1+random.IntN([]int{5, 18, 13, 11, 10}[agents-1]))
		optimum := optimumOf(p)
		cutoff := min(optimum+[]float64{0, 1, 1, 2.5, 40, 1e13}[random.IntN(6)], 1e13)
		tree, best, deepest := New(p, make([]float64, p.Tasks)), cutoff, 0
		for over := false; !over; over = tree.IsOver() {
			if found := tree.Advance(t.Context(), cutoff); found != nil {
				best = p.Cost(found)
			}
			if deepest = max(deepest, len(tree.stack)); tree.Bound() > optimum+1e-12*math.Abs(optimum) {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, tree.Bound(), optimum)
			}
		}
		if !tree.IsSolved() || best-min(optimum, cutoff) > p.Grid.Resolution(best)*0.999 {
			t.Fatalf("seed %d: the search ends at %v, but the optimum is %v", seed, best, optimum)
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		} else if deepest > 0 {
			branched++
		}
	}
	if branched < count/20 || infeasible < count/20 || infeasible > count/2 {
		t.Errorf("%d instances needed branching, and %d were infeasible", branched, infeasible)
	}
}

func TestHugeTablesAreDeclined(t *testing.T) {
	for _, capacity := range []float64{5000, math.Inf(1)} {
		if New(&Problem{Tasks: 10_000, Capacities: []float64{capacity}, Whole: true}, nil) != nil {
			t.Errorf("a capacity of %v is accepted", capacity)
		}
	}
}

func TestTwoOffersOfAnAgentForOneTaskAreDeclined(t *testing.T) {
	offers := []Offer{{Cost: 0, Use: 1}, {Cost: 3, Use: 1}}
	if New(&Problem{Tasks: 1, Offers: offers, Capacities: []float64{1}, Whole: true}, []float64{10}) != nil {
		t.Error("they are accepted")
	}
}
