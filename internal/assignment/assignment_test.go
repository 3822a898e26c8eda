package assignment

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

type graph struct {
	nodes      int
	tail, head []int32
	cost       []float64
}

func randomGraph(random *rand.Rand) graph {
	g := graph{nodes: random.IntN(7)}
	draw := []func() float64{
		func() float64 { return float64(random.IntN(3)) },
		func() float64 { return float64(random.IntN(2000)-1000) / 100 },
		func() float64 { return random.NormFloat64() },
		func() float64 { return float64(random.IntN(3)-1)*1e12 + float64(random.IntN(9)) },
	}[random.IntN(4)]
	for range g.nodes * (1 + random.IntN(5)) {
		g.tail, g.head = append(g.tail, random.Int32N(int32(g.nodes))), append(g.head, random.Int32N(int32(g.nodes)))
		g.cost = append(g.cost, draw())
	}
	return g
}

// cheapest tries every way to give the nodes from one on a head that is not taken.
func (g graph) cheapest(node int32, taken uint, has func(arc int32) bool) float64 {
	if int(node) == g.nodes {
		return 0
	}
	best := math.Inf(1)
	for arc, tail := range g.tail {
		if bit := uint(1) << g.head[arc]; tail == node && taken&bit == 0 && has(int32(arc)) {
			best = min(best, g.cost[arc]+g.cheapest(node+1, taken|bit, has))
		}
	}
	return best
}

func (g graph) costOf(t *testing.T, arcs []int32) (cost float64) {
	entered := map[int32]bool{}
	for node, arc := range arcs {
		if g.tail[arc] != int32(node) || entered[g.head[arc]] {
			t.Fatalf("%v is no assignment of %v", arcs, g)
		}
		entered[g.head[arc]], cost = true, cost+g.cost[arc]
	}
	return cost
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-12 }

func TestSolveMatchesExhaustiveSearch(t *testing.T) {
	for seed := range uint64(3000) {
		g := randomGraph(rand.New(rand.NewPCG(seed, 0)))
		want := g.cheapest(0, 0, func(int32) bool { return true })
		got, err := Solve(t.Context(), g.nodes, g.tail, g.head, g.cost)
		if err != nil || got.Feasible == math.IsInf(want, 1) || !near(got.Bound, want) {
			t.Fatalf("seed %d: got %+v, %v, want %v", seed, got, err, want)
		}
		if !got.Feasible {
			continue
		}
		if cost := g.costOf(t, got.Arcs); !near(cost, want) {
			t.Fatalf("seed %d: the arcs cost %v, want %v", seed, cost, want)
		}
		for arc, cost := range g.cost {
			reduced := cost - got.TailDuals[g.tail[arc]] - got.HeadDuals[g.head[arc]]
			if reduced < -1e-12 || (got.Arcs[g.tail[arc]] == int32(arc) && !near(reduced, 0)) {
				t.Fatalf("seed %d: arc %d has the reduced cost %v", seed, arc, reduced)
			}
		}
	}
}

func TestSolvesAgainAfterRemovingAndRestoring(t *testing.T) {
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 1))
		g := randomGraph(random)
		whole, scale := Quantize(g.nodes, g.cost)
		s := NewSolver(g.nodes, g.tail, g.head, whole)
		var marks []Mark
		for range 4 * g.nodes {
			if len(marks) > 0 && random.IntN(3) == 0 {
				marks = marks[:1+random.IntN(len(marks))]
				s.Restore(marks[len(marks)-1])
			} else {
				marks = append(marks, s.Mark())
				[]func(int32){s.Remove, s.Force}[random.IntN(2)](random.Int32N(int32(len(g.tail))))
			}
			want := g.cheapest(0, 0, s.Has)
			if s.Advance(scale.Limit(want-0.5), Unlimited) != Exceeded {
				t.Fatalf("seed %d: solved below the optimum %v", seed, want)
			}
			solved := s.Advance(scale.Limit(want+1e-9), Unlimited) == Solved
			if solved == math.IsInf(want, 1) || (solved && !(near(g.costOf(t, s.Chosen()), want) && near(scale.Bound(s.Value()), want))) {
				t.Fatalf("seed %d: solved %v at %v, want %v", seed, solved, scale.Bound(s.Value()), want)
			}
		}
	}
}

func TestSolveStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, 1, []int32{0}, []int32{0}, []float64{1}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}
