package tests

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/framework/pipeline"
	"github.com/cutprice/cutprice/internal/testkit"
)

// necklace is a black and white tour whose first nodes are the black ones.
type necklace struct {
	distances                 [][]int
	black, mostWhite, longest int
}

const noLimit = 1000

func randomNecklace(random *rand.Rand, nodes int) necklace {
	in := necklace{distances: make([][]int, nodes), black: 1 + random.IntN(nodes*2/3), longest: noLimit}
	in.mostWhite = (nodes-1)/in.black + random.IntN(4)/3 - random.IntN(12)/11
	if random.IntN(2) == 0 {
		in.mostWhite, in.longest = in.mostWhite+random.IntN(3), 7*nodes/in.black+random.IntN(15)
	}
	for i := range nodes {
		in.distances[i] = make([]int, nodes)
		for j := range i {
			in.distances[i][j] = random.IntN(25)
			in.distances[j][i] = in.distances[i][j]
		}
	}
	return in
}

// input lists the nodes backwards, so that the first is white.
func (in necklace) input() pipeline.Input {
	var file strings.Builder
	n := len(in.distances)
	fmt.Fprintf(&file, "TYPE: BWTSP\nDIMENSION: %d\nMAX_WHITE: %d\n", n, in.mostWhite)
	if in.longest != noLimit {
		fmt.Fprintln(&file, "DISTANCE:", in.longest)
	}
	file.WriteString("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for _, row := range slices.Backward(in.distances) {
		for _, distance := range slices.Backward(row) {
			fmt.Fprintln(&file, distance)
		}
	}
	file.WriteString("BLACK_SECTION\n")
	for node := range n {
		fmt.Fprintln(&file, n-node, min(1, max(0, in.black-node)))
	}
	return edited(file.String(), "", "")
}

// optimum tries every tour.
func (in necklace) optimum() float64 {
	n, best := len(in.distances), math.Inf(1)
	var walk func(at, visited, white, stretch, length int)
	walk = func(at, visited, white, stretch, length int) {
		for next, leg := range in.distances[at] {
			switch {
			case stretch+leg > in.longest || float64(length+leg) >= best:
			case next == 0 && visited == 1<<n-1:
				best = float64(length + leg)
			case visited>>next&1 == 1:
			case next < in.black:
				walk(next, visited|1<<next, 0, 0, length+leg)
			case white < in.mostWhite:
				walk(next, visited|1<<next, white+1, stretch+leg, length+leg)
			}
		}
	}
	walk(0, 1, 0, 0, 0)
	return best
}

// flowModel has three flows along the tour: of the nodes so far, and of the white nodes and the length since a black one.
func (in necklace) flowModel(t *testing.T) *model.Model {
	var b model.Builder
	n := len(in.distances)
	leaving, entering, balances := make([]model.Linear, n), make([]model.Linear, n), make([]model.Linear, 3*n)
	for arc := range n * n {
		i, j := arc/n, arc%n
		if i == j {
			continue
		}
		x := b.Integer(float64(in.distances[i][j]))
		leaving[i].Add(1, x)
		entering[j].Add(1, x)
		// A flow is the level on arrival. It starts from zero at the nodes below restart.
		for f, flow := range []struct{ use, limit, restart int }{
			{1, n, 1}, {min(1, max(0, j+1-in.black)), in.mostWhite, in.black}, {in.distances[i][j], in.longest, in.black},
		} {
			level := b.Continuous(0)
			most := model.Sum(level)
			most.Add(-float64(flow.limit), x)
			b.AtMost("limit", most, 0)
			balances[f*n+i].Add(1, level)
			if balances[f*n+i].Add(-float64(flow.use), x); i < flow.restart {
				b.Equal("restart", balances[f*n+i], 0)
				balances[f*n+i] = model.Linear{}
			}
			if j >= flow.restart {
				balances[f*n+j].Add(-1, level)
			}
		}
	}
	for node := range n {
		b.Equal("leave", leaving[node], 1)
		b.Equal("enter", entering[node], 1)
	}
	for _, balance := range balances {
		b.Equal("balance", balance, 0)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestRandomBlackAndWhiteToursEqualExhaustiveSearch(t *testing.T) {
	t.Parallel()
	infeasible := 0
	for seed := range scaled(180) {
		random := testkit.Seeded(seed)
		in := randomNecklace(random, 3+seed%9)
		optimum, sets := in.optimum(), append([]string{engineAlone}, variants[random.IntN(len(variants))]...)
		for i, set := range sets {
			sets[i] = strings.NewReplacer("separators=[]", "separators=[subtour]", "branching.cutset.priority=1", "branching=[node-set, variable]").Replace(set)
		}
		if seed%5 == 0 {
			sets = nil
		}
		result, err := solveLinked(t, in.input(), sets...)
		if err := judge(result, err, optimum); err != nil || result.Problem != "bwtsp" {
			t.Fatalf("seed %d, %v: the optimum of %v is %v, but %v", seed, sets, in, optimum, err)
		}
		if result.Answer == nil {
			infeasible++
		}
	}
	if infeasible < scaled(5) || infeasible > scaled(70) {
		t.Errorf("%d instances were infeasible", infeasible)
	}
}

func TestBlackAndWhiteToursEqualACompactMIP(t *testing.T) {
	t.Parallel()
	for seed := range scaled(4) {
		in := randomNecklace(testkit.Seeded(seed), 9)
		in.mostWhite, in.longest = max(in.mostWhite, 8/in.black), max(in.longest, 40+90/in.black)
		optimum := solveByCbc(t, in.flowModel(t))
		result, err := solveLinked(t, in.input())
		if err := judge(result, err, optimum); err != nil {
			t.Errorf("seed %d: the MIP's optimum is %v, but %v", seed, optimum, err)
		}
		if result, err = solveLinked(t, in.input(), "pipeline=[{plugin: black-white, patience: 2}]"); err != nil || result.Objective == nil || *result.Objective > optimum+1e-6 {
			t.Errorf("seed %d: the heuristic has %s, not %v: %v", seed, show(result.Objective), optimum, err)
		}
	}
}

const blackAndWhiteFile = "TYPE: BWTSP\nDIMENSION: 4\nMAX_WHITE: 1\nDISTANCE: 8\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
	"NODE_COORD_SECTION\n1 0 0\n2 0 3\n3 4 3\n4 4 0\nBLACK_SECTION\n1 1\n2 1\n3 0\n4 0\n"

func TestAFaultOfABlackAndWhiteTourIsNamed(t *testing.T) {
	expectFaults(t, [][4]string{
		{blackAndWhiteFile, "\n2 1\n", "\n2 0\n", "there is room for 1 white node beside 1 black node, not for 3"},
		{blackAndWhiteFile, "DISTANCE: 8", "DISTANCE: 6", "node 3 is too far from the others"},
		{blackAndWhiteFile, "\n2 1\n", "\n2 2\n", "f:13: the colour of node 2 is 2"},
		{blackAndWhiteFile, "1 1\n2 1\n", "1 0\n2 0\n", "f:11: no node is black"},
		{blackAndWhiteFile, "MAX_WHITE", "CAPACITY", "f:3: CAPACITY has no meaning"},
	})
	expectVerdicts(t, strings.Replace(blackAndWhiteFile, "DISTANCE: 8", "DISTANCE: 9", 1), map[string]string{
		"TOUR_SECTION\n3 2 4 1 -1": "",
		"Route #1: 1 2 3":          "the stretch from black node 2 to black node 1 has 2 white nodes, more than the limit of 1",
	})
	expectVerdicts(t, blackAndWhiteFile, map[string]string{"Route #1: 2 1 3": "from black node 1 to black node 2 is 9 long, more than the limit of 8"})
}
