package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

// smallTour is an awkward instance, with fixed edges that may leave no tour.
type smallTour struct {
	distances [][]float64
	directed  bool
	fixed     [][2]int
}

func randomTour(random *rand.Rand, nodes int) smallTour {
	in := smallTour{directed: random.IntN(2) == 0}
	// Pairs of groups are near or far, which makes subtours and half-integral points.
	draw := []func(apart int) float64{
		func(int) float64 { return float64(random.IntN(4)) },
		func(apart int) float64 { return float64(random.IntN(100) + 60*apart) },
		func(apart int) float64 { return float64(random.IntN(10000)+9000*apart) / 100 },
		func(apart int) float64 { return float64(random.IntN(50) + apart*1_000_000_000) },
		func(apart int) float64 { return float64(100_000_000_000 + random.IntN(20) + 9*apart) },
		func(apart int) float64 { return random.Float64() + float64(apart) },
	}[random.IntN(6)]
	skew := random.IntN(2) == 0
	for i := range nodes {
		in.distances = append(in.distances, make([]float64, nodes))
		for j := range i {
			apart := min(1, i/3-j/3)
			in.distances[i][j] = draw(apart)
			if in.distances[j][i] = in.distances[i][j]; in.directed && (skew || random.IntN(4) == 0) {
				in.distances[j][i] = draw(apart)
			}
		}
	}
	for range random.IntN(2) * random.IntN(6) {
		if from, to := random.IntN(nodes), random.IntN(nodes); from != to {
			in.fixed = append(in.fixed, [2]int{from, to})
		}
	}
	return in
}

func (in smallTour) input() pipeline.Input {
	var text strings.Builder
	fmt.Fprintf(&text, "TYPE: %s\nDIMENSION: %d\n", map[bool]string{false: "TSP", true: "ATSP"}[in.directed], len(in.distances))
	text.WriteString("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for _, row := range in.distances {
		text.WriteString(strings.Trim(fmt.Sprint(row), "[]") + "\n")
	}
	text.WriteString("FIXED_EDGES_SECTION\n")
	for _, edge := range in.fixed {
		fmt.Fprintln(&text, edge[0]+1, edge[1]+1)
	}
	return pipeline.Input{File: component.File{Name: "small.tsp", Content: []byte(text.String() + "-1\n")}}
}

// allows tells whether a tour that has visited a set may take a step without losing a fixed edge.
func (in smallTour) allows(visited, from, to int) bool {
	return !slices.ContainsFunc(in.fixed, func(edge [2]int) bool {
		if in.directed {
			return (edge[0] == from) != (edge[1] == to)
		}
		other := edge[0] + edge[1] - to
		return to != 0 && slices.Contains(edge[:], to) && other != from && other != 0 && visited>>other&1 == 1
	})
}

// optimum is the dynamic program of Held and Karp (1962), for each second node of the tour if edges are fixed.
func (in smallTour) optimum() float64 {
	n := len(in.distances)
	if n == 1 {
		return 0
	}
	if in.directed || len(in.fixed) == 0 {
		return in.cheapest(0)
	}
	best := math.Inf(1)
	for second := 1; second < n; second++ {
		best = min(best, in.cheapest(second))
	}
	return best
}

func (in smallTour) cheapest(second int) float64 {
	n, best := len(in.distances), math.Inf(1)
	cost := slices.Repeat([]float64{best}, n<<n)
	cost[n] = 0
	for state, sofar := range cost {
		visited, at := state/n, state%n
		for to := 1; to < n && !math.IsInf(sofar, 1); to++ {
			if next := (visited|1<<to)*n + to; visited>>to&1 == 0 && in.allows(visited, at, to) && (at != 0 || second == 0 || to == second) {
				cost[next] = min(cost[next], sofar+in.distances[at][to])
			}
		}
		missed := func(edge [2]int) bool {
			return second != 0 && slices.Contains(edge[:], 0) && !slices.Contains([]int{second, at}, edge[0]+edge[1])
		}
		if visited == 1<<n-1 && in.allows(visited, at, 0) && !slices.ContainsFunc(in.fixed, missed) {
			best = min(best, sofar+in.distances[at][0])
		}
	}
	return best
}

const subtoursAlone = "separators=[subtour]"

var tourVariants = [][]string{
	{},
	{engineAlone},
	{engineAlone, subtoursAlone, "engine.core_columns=1", "engine.spare_columns=0"},
	{engineAlone, "engine.core_columns=2", "engine.tailing_rounds=1", "engine.tailing_gain=1"},
	{engineAlone, subtoursAlone, "engine.variable_fixing=false", "engine.pooled_cuts=0", "engine.core_columns=0"},
}

func solveTour(t *testing.T, input pipeline.Input, name string, sets ...string) (pipeline.Result, error) {
	choice := pipeline.Choice{Config: name, Sets: append([]string{"placement=linked"}, sets...)}
	return newSolver(t).Solve(t.Context(), pipeline.Job{Input: input, Choice: choice})
}

func TestToursEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range scaled(330) {
		in, sets := randomTour(testkit.Seeded(seed), 1+seed%11), tourVariants[seed%len(tourVariants)]
		optimum := in.optimum()
		result, err := solveTour(t, in.input(), "", sets...)
		if err := judge(result, err, optimum); err != nil {
			t.Fatalf("seed %d, %v: the optimum is %v, but %v", seed, sets, optimum, err)
		}
		if math.IsInf(optimum, 1) {
			infeasible++
		}
	}
	if infeasible < 10 {
		t.Errorf("only %d instances were infeasible", infeasible)
	}
}

// These are too large for exhaustive search, but large enough to branch and to fix variables.
func TestLargerToursHaveOneOptimum(t *testing.T) {
	t.Parallel()
	branched := 0
	for seed := range scaled(14) {
		in := randomTour(testkit.Seeded(seed), 36)
		in.fixed = in.fixed[:min(1, len(in.fixed))]
		var optimum float64
		for v, sets := range tourVariants {
			result, err := solveTour(t, in.input(), "branch-and-cut", sets...)
			if v == 0 && result.Objective != nil {
				optimum = *result.Objective
			}
			if err := judge(result, err, optimum); err != nil {
				t.Fatalf("seed %d, %v: the default finds %v, but %v", seed, sets, optimum, err)
			}
			branched += min(1, result.Nodes/2)
		}
	}
	if branched < 15 {
		t.Errorf("only %d solves branched", branched)
	}
}

func TestTheHeuristicFindsSmallToursAndBoundsThem(t *testing.T) {
	t.Parallel()
	missed := 0
	for seed := range scaled(110) {
		in := randomTour(testkit.Seeded(seed), 1+seed%11)
		optimum := in.optimum()
		result, err := solveTour(t, in.input(), "heuristic")
		switch {
		case err != nil:
			t.Fatalf("seed %d: %v", seed, err)
		case math.IsInf(optimum, 1):
		case *result.Bound > optimum*(1+1e-12):
			t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, *result.Bound, optimum)
		case *result.Objective > optimum*(1+1e-12):
			missed++
		}
	}
	if missed > scaled(3) {
		t.Errorf("%d optima were missed", missed)
	}
}

func TestTourFilesGoInAndOut(t *testing.T) {
	t.Parallel()
	s := newShell(t)
	s.write("a.tsp", s.expect(0, "TYPE : TSP", "generate", "tsp", "--size", "20"))
	solved := parseResult(t, s.expect(0, "optimal", "solve", "a.tsp", "--json", "--output", "a.tour"))
	s.expect(0, fmt.Sprint(*solved.Objective), "verify", "a.tsp", "a.tour")
	s.expect(0, fmt.Sprint(*solved.Objective), "solve", "a.tsp", "--initial", "a.tour", "--set", engineAlone)
	s.write("twice.tour", strings.Replace(s.read("a.tour"), "\n1\n", "\n1\n1\n", 1))
	s.expect(2, "twice.tour:7: the tour visits node 1 a second time", "verify", "a.tsp", "twice.tour")
	s.expect(2, "separator subtour", "solve", "a.tsp", "--set", "separators=[comb]")
}
