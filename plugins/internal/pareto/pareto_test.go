package pareto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

// randomGraph has sets on its first vertices. Arcs that consume nothing lead to higher numbers.
func randomGraph(t *testing.T, random *rand.Rand) (*model.Model, []float64) {
	const stops, vertices = 4, 6
	var b model.Builder
	graph := b.Graph("paths", vertices+2, vertices, vertices+1)
	resource := graph.MainResource("use", 7)
	for tail := range vertices + 1 {
		for head := range vertices + 2 {
			use := float64(random.IntN(4))
			if head != vertices && head != tail && random.IntN(2) == 0 && (use > 0 || tail < head) {
				graph.Arc(tail, head, b.Integer(float64(random.IntN(20)-12))).Uses(resource, use)
			}
		}
	}
	for v := range stops {
		b.PackingSet(graph.Vertex(v))
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m, m.Variables.Cost
}

func TestTheBestPathThroughEachStopEqualsExhaustiveSearch(t *testing.T) {
	forbidden := 0
	for seed := range 300 {
		random := testkit.Seeded(seed)
		m, costs := randomGraph(t, random)
		g := &m.Graphs[0]
		s, err := New(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		all := testkit.Paths(m, func(int, int32, int32) bool { return false }, 100)
		for round := 0; round < 4 && len(all) > 0; round++ {
			s.Coarsen(3)
			check(t, m, s, costs, nil)
			s.Coarsen(0)
			check(t, m, s, costs, all)
			s.Watch(all[random.IntN(len(all))].Arcs, random.Int32N(4))
			all = slices.DeleteFunc(all, func(path model.Path) bool {
				sets := g.SetsOn(path)
				slices.Sort(sets)
				if s.Allows(path.Arcs) {
					return false
				}
				if forbidden++; len(sets) == len(slices.Compact(sets)) {
					t.Fatalf("seed %d: the elementary path %v is forbidden", seed, path)
				}
				return true
			})
		}
	}
	if forbidden < 1000 {
		t.Errorf("only %d paths were forbidden", forbidden)
	}
}

// check requires valid paths, among them the best of all through each stop.
func check(t *testing.T, m *model.Model, s *Search, costs []float64, all []model.Path) {
	result, err := s.Run(t.Context(), costs, 0, 100)
	if err != nil {
		t.Fatal(err)
	}
	for i, path := range result.Paths {
		if m.CheckPath(path) != nil || !s.Allows(path.Arcs) || testkit.Sum(m, path, costs) != result.Costs[i] || result.Costs[i] >= 0 {
			t.Fatalf("the path %v of cost %v is wrong", path, result.Costs[i])
		}
	}
	best := func(paths []model.Path, stop int32) float64 {
		least := math.Inf(1)
		for _, path := range paths {
			if stop == model.None || slices.Contains(m.Graphs[0].SetsOn(path), stop) {
				least = min(least, testkit.Sum(m, path, costs))
			}
		}
		return least
	}
	for stop := range int32(len(m.Sets)) {
		if wanted := best(all, stop); wanted < 0 && best(result.Paths, stop) != wanted {
			t.Fatalf("the best path through %d costs %v, not %v", stop, wanted, best(result.Paths, stop))
		}
	}
	if all != nil && result.Least != best(all, model.None) {
		t.Fatalf("the best path costs %v, not %v", best(all, model.None), result.Least)
	}
}
