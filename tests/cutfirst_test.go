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
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/internal/testkit"
)

// town is an awkward connected street network: loops, parallel and free streets, tasks without demand, a limited fleet.
// Its required streets come first.
type town struct {
	streets.Network
	tasks, fewest, most int
	vehicleCost         float64
	options             map[string]string
}

func randomTown(random *rand.Rand, tasks int) town {
	in := town{tasks: tasks, most: tasks, options: map[string]string{}}
	in.Vertices, in.Capacity = 1+random.IntN(tasks+2), []float64{4, 10, 30, 1000003}[random.IntN(4)]
	cost := []func() float64{
		func() float64 { return float64(random.IntN(3)) },
		func() float64 { return float64(random.IntN(30)) },
		func() float64 { return float64(1 + random.IntN(30)) },
		func() float64 { return float64(random.IntN(10000)) / 100 },
		func() float64 { return float64(random.IntN(50) + random.IntN(5)/4*1_000_000_000) },
		random.Float64,
	}[random.IntN(6)]
	for v := 1; v < in.Vertices; v++ {
		in.Edges = append(in.Edges, streets.Edge{From: int32(v), To: random.Int32N(int32(v)), Cost: cost()})
	}
	for extra := random.IntN(4); extra > 0 || len(in.Edges) < tasks; extra-- {
		in.Edges = append(in.Edges, streets.Edge{From: random.Int32N(int32(in.Vertices)), To: random.Int32N(int32(in.Vertices)), Cost: cost()})
	}
	random.Shuffle(len(in.Edges), func(i, j int) { in.Edges[i], in.Edges[j] = in.Edges[j], in.Edges[i] })
	small, total := random.IntN(3), 0.0
	for k := range tasks {
		e := &in.Edges[k]
		if e.Required, e.Demand = true, float64(1+random.IntN(int(in.Capacity)*(2+small)/5)); random.IntN(6) < small {
			e.Demand = float64(random.IntN(2))
		}
		total += e.Demand
	}
	switch fleet := max(1, int(math.Ceil(total/in.Capacity))) + random.IntN(3)/2*random.IntN(3); random.IntN(5) {
	case 0:
		in.fewest, in.most, in.options["vehicles"] = fleet, fleet, strconv.Itoa(fleet)
	case 1:
		in.most, in.options["max_vehicles"] = fleet, strconv.Itoa(fleet)
	case 2:
		in.vehicleCost, in.options["vehicle_cost"] = 7, "7"
	}
	in.Depot = random.Int32N(int32(in.Vertices))
	return in
}

func (in town) input() pipeline.Input {
	var text strings.Builder
	fmt.Fprintf(&text, "NOMBRE : town\nVERTICES : %d\nARISTAS_REQ : %d\nARISTAS_NOREQ : %d\nCAPACIDAD : %.0f\nLISTA_ARISTAS_REQ :\n",
		in.Vertices, in.tasks, len(in.Edges)-in.tasks, in.Capacity)
	for k, e := range in.Edges {
		if k == in.tasks {
			text.WriteString("LISTA_ARISTAS_NOREQ :\n")
		}
		if fmt.Fprintf(&text, "( %d, %d) coste %v", e.From+1, e.To+1, e.Cost); e.Required {
			fmt.Fprintf(&text, " demanda %.0f", e.Demand)
		}
		text.WriteString("\n")
	}
	fmt.Fprintf(&text, "DEPOSITO : %d\n", in.Depot+1)
	return pipeline.Input{File: component.File{Name: "town.dat", Content: []byte(text.String())}, Options: in.options}
}

// leastDeadheading is the cheapest deadheading of any solution, with the vehicles, if streets cost as much as these.
func (in town) leastDeadheading(edges []streets.Edge) float64 {
	infinite := func(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }
	subsets := 1 << in.tasks
	// at holds for each subset of the tasks and each vertex the cheapest walk from the depot.
	at, routes := make([][]float64, subsets), infinite(subsets)
	for subset := range subsets {
		costs, load := infinite(in.Vertices), 0.0
		if subset == 0 {
			costs[in.Depot] = 0
		}
		for k, e := range in.Edges[:in.tasks] {
			if subset>>k&1 == 1 {
				before := at[subset^1<<k]
				costs[e.To], load = min(costs[e.To], before[e.From]), load+e.Demand
				costs[e.From] = min(costs[e.From], before[e.To])
			}
		}
		for range in.Vertices {
			for _, e := range edges {
				costs[e.From], costs[e.To] = min(costs[e.From], costs[e.To]+e.Cost), min(costs[e.To], costs[e.From]+e.Cost)
			}
		}
		if at[subset] = costs; subset > 0 && load <= in.Capacity {
			routes[subset] = costs[in.Depot] + in.vehicleCost
		}
	}
	start := infinite(subsets)
	start[0] = 0
	return testkit.Repeat(start, routes, in.fewest, in.most)[subsets-1]
}

func (in town) optimum() float64 {
	cost := in.leastDeadheading(in.Edges)
	for _, e := range in.Edges[:in.tasks] {
		cost += e.Cost
	}
	return cost
}

func solveTown(t *testing.T, in town, config string, sets ...string) (pipeline.Result, error) {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	choice := pipeline.Choice{Config: config, Sets: append([]string{"placement=linked"}, sets...)}
	return solver.Solve(t.Context(), pipeline.Job{Input: in.input(), Choice: choice, NodeLimit: 1500})
}

// The weaker a variant's bounds, the more of the branching it reaches.
var cutFirstVariants = [][]string{
	{"pipeline.0.enabled=false"},
	{"pipeline.0.enabled=false", "pipeline.1.max_nodes=0"},
	{"pipeline.0.enabled=false", "separators.disjoint-paths.with_paths=true", "separators.exact-street-capacity.with_paths=true"},
	{"pipeline.0.enabled=false", "separators=[]", "heuristics=[]"},
	{"pipeline.0.enabled=false", "separators=[]", "heuristics=[diving]", "pricer.bidirectional=false"},
	{"pipeline.0.enabled=false", "separators=[]", "heuristics=[]", "branching=[follower]"},
	{"pipeline.0.enabled=false", "heuristics=[]", "branching=[follower]"},
	nil,
}

func TestCutFirstEqualsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	relaxations := []string{"non-elementary", "2-loop", "3-loop", "4-loop", "partial", "ng"}
	infeasible, branched := 0, 0
	for seed := range scaled(480) {
		random := testkit.Seeded(seed)
		in := randomTown(random, 1+random.IntN(8))
		sets := append([]string{"pricer.relaxation=" + relaxations[random.IntN(len(relaxations))]}, cutFirstVariants[seed%len(cutFirstVariants)]...)
		optimum := in.optimum()
		result, err := solveTown(t, in, "cut-first", sets...)
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v, %v: the optimum is %v, but %v\n%s", seed, sets, in.options, optimum, err, in.input().File.Content)
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		} else if result.Nodes > 2 {
			branched++
		}
	}
	if infeasible < 5 || branched < 40 {
		t.Errorf("only %d instances were infeasible, and %d needed branching", infeasible, branched)
	}
}

func TestStreetBoundsRiseTowardsTheOptimum(t *testing.T) {
	t.Parallel()
	met := map[string]int{}
	for seed := range scaled(100) {
		in := randomTown(testkit.Seeded(seed), 2+seed%6)
		optimum, before := in.optimum(), 0.0
		for _, method := range []string{"one-index", "cut-first"} {
			result, err := solveTown(t, in, "../configs/bounds/"+method+".yaml")
			if err == nil && math.IsInf(optimum, 1) && result.Answer == nil {
				continue
			}
			if err != nil || result.Bound == nil || *result.Bound > optimum*(1+1e-12) || *result.Bound < before*(1-1e-9) {
				t.Fatalf("seed %d: %s gives %s after %v, and the optimum is %v; %v", seed, method, show(result.Bound), before, optimum, err)
			}
			if before = *result.Bound; before >= optimum*(1-1e-6) {
				met[method]++
			}
		}
	}
	if met["one-index"] < 50 || met["cut-first"] <= met["one-index"] {
		t.Errorf("the optimum was met only this often: %v", met)
	}
}
