package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

// smallGAP holds integers. Its file has them divided by a power of ten.
type smallGAP struct {
	costs, uses [][]int
	capacities  []int
	divisor     float64
	sense       string
}

func randomGAP(random *rand.Rand, agents, tasks int) smallGAP {
	in := smallGAP{divisor: []float64{1, 1, 100}[random.IntN(3)], sense: []string{"min", "max"}[random.IntN(2)]}
	// Costs are few and equal, of both signs, opposed to the uses, huge and nearly equal, or a mix of small and huge.
	cost := []func(use int) int{
		func(int) int { return random.IntN(3) },
		func(int) int { return random.IntN(100) - 50 },
		func(use int) int { return 30 - use + random.IntN(4) },
		func(int) int { return 10_000_000_000 + random.IntN(20) },
		func(int) int { return random.IntN(50) + random.IntN(5)/4*1_000_000_000 },
	}[random.IntN(5)]
	for range agents {
		costs, uses := make([]int, tasks), make([]int, tasks)
		for task := range tasks {
			uses[task] = max(0, random.IntN(23)-2)
			costs[task] = cost(uses[task])
		}
		in.costs, in.uses = append(in.costs, costs), append(in.uses, uses)
		in.capacities = append(in.capacities, random.IntN(8)+(4+random.IntN(7))*tasks/agents)
	}
	return in
}

func (in smallGAP) input() pipeline.Input {
	content := fmt.Appendln(nil, len(in.costs), len(in.costs[0]))
	for _, value := range slices.Concat(slices.Concat(in.costs...), slices.Concat(in.uses...), in.capacities) {
		content = fmt.Appendln(content, float64(value)/in.divisor)
	}
	return pipeline.Input{File: component.File{Name: "random.txt", Content: content}, Problem: "gap", Options: map[string]string{"sense": in.sense}}
}

// optimum is infinite if there is no solution.
func (in smallGAP) optimum() float64 {
	sign := map[string]float64{"min": 1, "max": -1}[in.sense]
	rooms := slices.Clone(in.capacities)
	var least func(task int) float64
	least = func(task int) float64 {
		if task == len(in.costs[0]) {
			return 0
		}
		best := math.Inf(1)
		for agent, uses := range in.uses {
			if rooms[agent] -= uses[task]; rooms[agent] >= 0 {
				best = min(best, sign*float64(in.costs[agent][task])+least(task+1))
			}
			rooms[agent] += uses[task]
		}
		return best
	}
	return sign * least(0) / in.divisor
}

func TestRandomGAPsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible, count := 0, scaled(300)
	for seed := range count {
		in := randomGAP(testkit.Seeded(seed), 1+seed%4, 1+seed%11)
		optimum := in.optimum()
		for _, sets := range [][]string{nil, {engineAlone}, {engineAlone, "pricer=knapsack", "separators=[]"}} {
			result, err := solveLinked(t, in.input(), sets...)
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, sets, optimum, err)
			}
		}
		if math.IsInf(optimum, 0) {
			infeasible++
		}
	}
	if infeasible < count/20 || infeasible > count/2 {
		t.Errorf("%d of %d instances were infeasible", infeasible, count)
	}
}
