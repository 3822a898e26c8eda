package tests

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/cutprice/cutprice/configs"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/builtin"
	"github.com/cutprice/cutprice/internal/testkit"
)

// classicSearches run without a heuristic, so that each must find the optimum itself. The last method takes what the first leaves out.
var classicSearches = []string{
	"{plugin: additive}",
	"{plugin: additive, disjunctive: false, dominance: false, open_megabytes: 0}",
	"{plugin: additive, flow: false, reduction: false}",
	"{plugin: lagrangian, steps: 5}",
	"{plugin: lagrangian, relaxation: k-tree, steps: 3, tailing_gain: 1, candidates: 1}",
	"{plugin: lagrangian, branching: arcs, steps: 1, tailing_gain: 1, reduction: false}",
	"{plugin: lagrangian, relaxation: k-tree, branching: customers, steps: 1, open_megabytes: 0}",
}

func TestClassicSearchesEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	branched := make([]int, len(classicSearches))
	for seed := range scaled(420) {
		in, which := randomCVRP(testkit.Seeded(seed), 3+seed%6), seed%len(classicSearches)
		optimum := in.optimum()
		result, err := solveLinked(t, in.input(), "pipeline=["+classicSearches[which]+", {plugin: additive, instead: true}]")
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %s, %v: the optimum is %v, but %v\n%s", seed, classicSearches[which], in.options, optimum, err, in.input().File.Content)
		}
		if result.Nodes > 1 {
			branched[which]++
		}
	}
	for which, count := range branched {
		if count < 3 {
			t.Errorf("%s branched on only %d instances", classicSearches[which], count)
		}
	}
}

func boundsOf(t *testing.T, in smallCVRP, names ...string) map[string]float64 {
	solver := pipeline.NewSolver(builtin.Plugins(), configs.Files)
	defer solver.Close()
	job := pipeline.Job{Input: in.input(), Choice: pipeline.Choice{Sets: []string{"placement=linked"}}}
	bounds, err := solver.Bounds(t.Context(), job, names, 0)
	if err != nil {
		t.Fatalf("%v\n%v\n%s", err, in.options, in.input().File.Content)
	}
	values := map[string]float64{}
	for _, b := range bounds {
		if values[b.Method] = math.Inf(1); b.Status != pipeline.Infeasible {
			values[b.Method] = *b.Bound
		}
	}
	return values
}

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	t.Parallel()
	seen := map[string]bool{}
	for seed := range scaled(24) {
		in := randomCVRP(testkit.Seeded(seed), 2+seed%9)
		optimum, bounds := in.optimum(), boundsOf(t, in)
		for name, bound := range bounds {
			if seen[name] = seen[name] || bound < math.Inf(1); bound > optimum*(1+1e-14) {
				t.Fatalf("seed %d, %v: %s is %v, above the optimum %v\n%s", seed, in.options, name, bound, optimum, in.input().File.Content)
			}
		}
		for better, plain := range map[string]string{"additive": "assignment", "b-matching": "assignment", "lagrangian-k-tree": "k-tree"} {
			if bound, fits := bounds[better]; fits && bound < bounds[plain]*(1-1e-9) {
				t.Fatalf("seed %d, %v: %s is %v, below %s with %v", seed, in.options, better, bound, plain, bounds[plain])
			}
		}
	}
	if maps.DeleteFunc(seen, func(_ string, finite bool) bool { return !finite }); len(seen) != 8 {
		t.Errorf("the bounds are %v", seen)
	}
}

// looseCVRP has six nodes, of which the first is the depot, and vehicles that hold everything.
func looseCVRP(random *rand.Rand, symmetric bool) smallCVRP {
	const nodes = 6
	in := smallCVRP{capacity: 1, demands: make([]int, nodes), fewest: 1, most: 1 + random.IntN(4), options: map[string]string{}}
	if in.options["max_vehicles"] = string(rune('0' + in.most)); random.IntN(3) > 0 {
		in.fewest, in.options["vehicles"] = in.most, in.options["max_vehicles"]
	}
	for i := range nodes {
		in.distances = append(in.distances, make([]float64, nodes))
		for j := range i {
			if in.distances[i][j], in.distances[j][i] = float64(random.IntN(30)), float64(random.IntN(30)); symmetric {
				in.distances[j][i] = in.distances[i][j]
			}
		}
	}
	return in
}

// edgeRelaxations tries all uses of the edges.
func (in smallCVRP) edgeRelaxations() (bMatching, kTree float64) {
	bMatching, kTree = math.Inf(1), math.Inf(1)
	nodes := len(in.demands)
	var degree, neighbours [6]int
	var try func(i, j, edges int, cost float64)
	try = func(i, j, edges int, cost float64) {
		if j == i {
			i, j = i+1, 0
		}
		for uses := 0; i < nodes && uses <= 2-min(j, 1); uses++ {
			oldDegree, oldNeighbours := degree, neighbours
			degree[i], degree[j] = degree[i]+uses, degree[j]+uses
			neighbours[i], neighbours[j] = neighbours[i]|min(uses, 1)<<j, neighbours[j]|min(uses, 1)<<i
			try(i, j+1, edges+uses, cost+float64(uses)*in.distances[i][j])
			degree, neighbours = oldDegree, oldNeighbours
		}
		routes, reached := degree[0]/2, 1
		if i < nodes || degree[0]%2 == 1 || routes < in.fewest || routes > in.most || edges != nodes-1+routes {
			return
		}
		for step := range nodes * nodes {
			reached |= neighbours[step%nodes] * (reached >> (step % nodes) & 1)
		}
		if reached == 1<<nodes-1 {
			kTree = min(kTree, cost)
		}
		if [5]int(degree[1:]) == [5]int{2, 2, 2, 2, 2} {
			bMatching = min(bMatching, cost)
		}
	}
	try(1, 0, 0, 0)
	return bMatching, kTree
}

// arborescence tries all choices of a parent for each customer, and of customers that return.
func (in smallCVRP) arborescence(distance func(from, to int) float64) float64 {
	nodes, best := len(in.demands), math.Inf(1)
	returns := []float64{0, best, best, best, best, best}
	for v := 1; v < nodes; v++ {
		for k := v; k > 0; k-- {
			returns[k] = min(returns[k], returns[k-1]+distance(v, 0))
		}
	}
	for code := range 6 * 6 * 6 * 6 * 6 {
		var parent [6]int
		cost, routes, astray := 0.0, 0, 0
		for v := 1; v < nodes; v, code = v+1, code/nodes {
			parent[v] = code % nodes
			cost, routes = cost+distance(parent[v], v), routes+1-min(parent[v], 1)
		}
		for v := range nodes {
			astray += parent[parent[parent[parent[parent[v]]]]]
		}
		if astray == 0 && routes >= in.fewest && routes <= in.most {
			best = min(best, cost+returns[routes])
		}
	}
	return best
}

func TestPlainBoundsEqualTheirDefinitions(t *testing.T) {
	t.Parallel()
	for seed := range scaled(30) {
		symmetric := seed%2 == 0
		in, want := looseCVRP(testkit.Seeded(seed), symmetric), map[string]float64{}
		want["arborescence"] = max(in.arborescence(func(i, j int) float64 { return in.distances[i][j] }),
			in.arborescence(func(i, j int) float64 { return in.distances[j][i] }))
		if symmetric {
			want["b-matching"], want["k-tree"] = in.edgeRelaxations()
		}
		for name, value := range want {
			if got := boundsOf(t, in, name)[name]; got != value {
				t.Fatalf("seed %d, %v: %s is %v, not %v\n%s", seed, in.options, name, got, value, in.input().File.Content)
			}
		}
	}
}

func TestBoundsAreSharesOfAFoundOrGivenSolution(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.write("line.vrp", "COMMENT: Optimal value: 999\nTYPE: CVRP\nDIMENSION: 5\nCAPACITY: 2\nEDGE_WEIGHT_TYPE: EUC_2D\n"+
		"NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\n4 30 0\n5 40 0\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n5 1\nDEPOT_SECTION\n1\n-1\n")
	s.expect(0, "shares are of 120, the best solution found", "bound", "line.vrp", "--method", "assignment")
	s.expect(0, "50.0%", "bound", "line.vrp", "--method", "assignment", "--best", "160")
	s.expect(0, `"shares":{"assignment":null},"best":null`, "bound", "line.vrp", "--method", "assignment", "--best", "none", "--json")
	s.expect(2, "not a number", "bound", "line.vrp", "--best", "good")
	var printed struct{ Bounds, Shares map[string]float64 }
	text := s.expect(0, `"best":120`, "bound", "line.vrp", "--method", "k-tree", "--json")
	if err := json.Unmarshal([]byte(text), &printed); err != nil || printed.Shares["k-tree"] != printed.Bounds["k-tree"]/120 {
		t.Errorf("%s: %v", text, err)
	}
}

func TestARootWithAWideGapHandsOver(t *testing.T) {
	t.Parallel()
	const cuts = "pipeline=[{plugin: branch-cut-and-price, form: two-index, max_nodes: 500, max_root_gap: 0.01}"
	for seed := range 20 {
		input := generated(t, 14, seed)
		alone, err := solveLinked(t, input, cuts+"]")
		if err != nil || alone.Nodes > 1 {
			t.Fatalf("seed %d: without any solution the search went on for %d nodes: %v", seed, alone.Nodes, err)
		}
		if alone.Status == pipeline.Optimal {
			continue
		}
		both, err := solveLinked(t, input, cuts+", branch-cut-and-price]")
		if err != nil || both.Status != pipeline.Optimal || *both.Objective < *alone.Bound {
			t.Errorf("seed %d: after the bound %v the paths end %s with %s: %v", seed, *alone.Bound, both.Status, show(both.Objective), err)
		}
		return
	}
	t.Error("every root was solved")
}
