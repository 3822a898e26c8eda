package linkernighan

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
	"github.com/cutprice/cutprice/internal/tour"
)

func TestTheSearchKnowsItsLengthAndKeepsFixedEdges(t *testing.T) {
	for seed := range 120 {
		random := testkit.Seeded(seed)
		g := tour.Graph{Nodes: 3 + seed%30, Directed: seed%4 < 2}
		hidden := random.Perm(g.Nodes)
		for from := range g.Nodes {
			g.Near = append(g.Near, []int32{int32((from + 1 + random.IntN(g.Nodes-1)) % g.Nodes), int32((from + 2) % g.Nodes)})
			if random.IntN(8) < seed%3 {
				g.Fixed = append(g.Fixed, [2]int{hidden[from], hidden[(from+1)%g.Nodes]})
			}
		}
		var b model.Builder
		for range g.Edges() {
			b.Integer(float64(random.IntN(50)))
		}
		b.Annex(tour.Annex, g)
		built, err := b.Build()
		m := &method{settings: settings{Depth: 5, Restart: 1, Heat: 0.3}}
		if err == nil {
			_, err = m.Load(t.Context(), component.Setup{Model: built, Seed: uint64(seed)})
		}
		if err != nil {
			t.Fatal(err)
		}
		for range 300 {
			m.advance()
			order := m.search.list()
			lost := slices.ContainsFunc(g.Fixed, func(edge [2]int) bool {
				from, to := int32(edge[0]), int32(edge[1])
				return m.search.next(from) != to && (g.Directed || m.search.next(to) != from)
			})
			if length := m.search.lengthOf(order); length != m.search.total || lost {
				t.Fatalf("seed %d: the tour %v has the length %v, not %v, or lacks one of %v", seed, order, length, m.search.total, g.Fixed)
			}
		}
	}
}
