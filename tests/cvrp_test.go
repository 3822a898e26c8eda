package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/problems/cvrp"
)

// smallCVRP is an awkward instance: any depot, zero demands, costs that are not metric, and a limited fleet.
type smallCVRP struct {
	distances       [][]float64
	demands         []int
	depot, capacity int
	fewest, most    int
	vehicleCost     float64
	options         map[string]string
}

func randomCVRP(random *rand.Rand, nodes int) smallCVRP {
	in := smallCVRP{depot: random.IntN(nodes), capacity: []int{6, 10, 30, 1000003}[random.IntN(4)], most: nodes, options: map[string]string{}}
	// Costs are few and equal, large, decimal, a mix of small and huge, or huge and nearly equal.
	draw := []func() float64{
		func() float64 { return float64(random.IntN(4)) },
		func() float64 { return float64(random.IntN(100)) },
		func() float64 { return float64(random.IntN(100_000_000)) },
		func() float64 { return float64(random.IntN(10000)) / 100 },
		func() float64 { return float64(random.IntN(50) + random.IntN(5)/4*1_000_000_000) },
		func() float64 { return float64(random.IntN(50) + min(1, random.IntN(3))*1_000_000_000) },
		func() float64 { return float64(100_000_000_000 + random.IntN(20)) },
		random.Float64,
	}[random.IntN(8)]
	symmetric, zeros, total := random.IntN(4) > 0, random.IntN(3), 0
	for i := range nodes {
		in.distances = append(in.distances, make([]float64, nodes))
		for j := range i {
			if in.distances[i][j], in.distances[j][i] = draw(), draw(); symmetric {
				in.distances[j][i] = in.distances[i][j]
			}
		}
		demand := 1 + random.IntN(in.capacity*(2+zeros)/5)
		if i == in.depot || random.IntN(5) < zeros {
			demand = 0
		}
		in.demands, total = append(in.demands, demand), total+demand
	}
	switch fleet := max(1, (total+in.capacity-1)/in.capacity) + random.IntN(3)/2*random.IntN(4); random.IntN(4) {
	case 0:
		in.fewest, in.most, in.options["vehicles"] = fleet, fleet, strconv.Itoa(fleet)
	case 1:
		in.most, in.options["max_vehicles"] = fleet, strconv.Itoa(fleet)
	case 2:
		in.vehicleCost, in.options["vehicle_cost"] = 7, "7"
	}
	return in
}

func (in smallCVRP) input() pipeline.Input {
	var text strings.Builder
	fmt.Fprintf(&text, "TYPE: CVRP\nDIMENSION: %d\nCAPACITY: %d\n", len(in.demands), in.capacity)
	text.WriteString("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for _, row := range in.distances {
		text.WriteString(strings.Trim(fmt.Sprint(row), "[]") + "\n")
	}
	text.WriteString("DEMAND_SECTION\n")
	for i, demand := range in.demands {
		fmt.Fprintln(&text, i+1, demand)
	}
	fmt.Fprintf(&text, "DEPOT_SECTION\n%d\n-1\nEOF\n", in.depot+1)
	return pipeline.Input{File: component.File{Name: "random.vrp", Content: []byte(text.String())}, Options: in.options}
}

// optimum is Held and Karp's recursion for each subset of the customers, and then the best partition.
func (in smallCVRP) optimum() float64 {
	var customers []int
	for node := range in.demands {
		if node != in.depot {
			customers = append(customers, node)
		}
	}
	infinite := func(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }
	subsets := 1 << len(customers)
	ending, routes := make([][]float64, subsets), infinite(subsets)
	for subset := 1; subset < subsets; subset++ {
		ending[subset] = infinite(len(customers))
		load, tour := 0, math.Inf(1)
		for last, node := range customers {
			if subset>>last&1 == 0 {
				continue
			}
			if subset == 1<<last {
				ending[subset][last] = in.distances[in.depot][node]
			}
			for before, cost := range ending[subset^1<<last] {
				ending[subset][last] = min(ending[subset][last], cost+in.distances[customers[before]][node])
			}
			load, tour = load+in.demands[node], min(tour, ending[subset][last]+in.distances[node][in.depot])
		}
		if load <= in.capacity {
			routes[subset] = tour + in.vehicleCost
		}
	}
	start := infinite(subsets)
	start[0] = 0
	return testkit.Repeat(start, routes, in.fewest, in.most)[subsets-1]
}

func solveLinked(t *testing.T, input pipeline.Input, sets ...string) (pipeline.Result, error) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	return solver.Solve(t.Context(), pipeline.Job{Input: input, Choice: pipeline.Choice{Sets: append([]string{"placement=linked"}, sets...)}})
}

func TestRandomCVRPsEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range scaled(500) {
		random := testkit.Seeded(seed)
		in := randomCVRP(random, 1+seed%11)
		optimum := in.optimum()
		for _, sets := range [][]string{nil, append([]string{engineAlone}, variants[random.IntN(len(variants))]...)} {
			result, err := solveLinked(t, in.input(), sets...)
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %v, %v: the optimum is %v, but %v\n%s", seed, sets, in.options, optimum, err, in.input().File.Content)
			}
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
	}
	if infeasible < 7 {
		t.Errorf("only %d instances were infeasible", infeasible)
	}
}

func generated(t testing.TB, customers, seed int) pipeline.Input {
	made, err := cvrp.Plugin().New(nil)
	if err != nil {
		t.Fatal(err)
	}
	file, err := made.(component.Problem).Generate(t.Context(), component.GenerateRequest{Size: customers, Seed: uint64(seed)})
	if err != nil {
		t.Fatal(err)
	}
	return pipeline.Input{File: file}
}

func TestTheOptimumIsTheSameWithEachFeatureOff(t *testing.T) {
	t.Parallel()
	for seed := range scaled(3) {
		input := generated(t, 12, seed)
		first, err := solveLinked(t, input)
		if err != nil || first.Status != pipeline.Optimal {
			t.Fatalf("seed %d: status %s, error %v", seed, first.Status, err)
		}
		for _, sets := range variants {
			result, err := solveLinked(t, input, sets...)
			if err := judge(result, err, *first.Objective); err != nil {
				t.Errorf("seed %d, %v: the optimum was %v, but now %v", seed, sets, *first.Objective, err)
			}
		}
	}
}
