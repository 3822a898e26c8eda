package streetcapacity

import (
	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

// tie joins two vertices: a required edge with a flow of one and its load in vehicles, or deadheads without a load.
type tie struct {
	to         int
	flow, load float64
}

// sums adds up ties.
type sums struct{ flow, load float64 }

// group is a set of vertices without the depot that changes one vertex at a time.
type group struct {
	ties [][]tie
	// all sums each vertex's ties and loops, and attached its ties to the group.
	all, attached []sums
	inside        []bool
	// flow is that across the border, and load that of the edges with an end inside.
	sums
	size int
	key  uint64
}

func newGroup(h *borders.Harvest) group {
	g := group{ties: make([][]tie, h.Vertices), all: make([]sums, h.Vertices), attached: make([]sums, h.Vertices), inside: make([]bool, h.Vertices)}
	connect := func(v, w int, flow, load float64) {
		if v == w {
			g.all[v].load += load
			return
		}
		for range 2 {
			g.ties[v], g.all[v] = append(g.ties[v], tie{w, flow, load}), sums{g.all[v].flow + flow, g.all[v].load + load}
			v, w = w, v
		}
	}
	for _, e := range h.Required {
		connect(int(e.From), int(e.To), 1, e.Demand/h.Capacity)
	}
	for _, move := range h.Moves {
		connect(move.From, move.To, move.Flow, 0)
	}
	return g
}

func (g *group) become(vertices []int) {
	clear(g.inside)
	clear(g.attached)
	g.sums, g.size, g.key = sums{}, 0, 0
	for _, v := range vertices {
		g.toggle(v)
	}
}

// toggled returns the group's sums with a vertex put in or taken out.
func (g *group) toggled(v int) sums {
	flow, load := g.all[v].flow-2*g.attached[v].flow, g.all[v].load-g.attached[v].load
	if g.inside[v] {
		return sums{g.flow - flow, g.load - load}
	}
	return sums{g.flow + flow, g.load + load}
}

func (g *group) toggle(v int) {
	sign := 1
	if g.inside[v] {
		sign = -1
	}
	g.sums = g.toggled(v)
	g.inside[v], g.size, g.key = !g.inside[v], g.size+sign, g.keyWith(v)
	for _, t := range g.ties[v] {
		g.attached[t.to].flow += float64(sign) * t.flow
		g.attached[t.to].load += float64(sign) * t.load
	}
}

func (g *group) keyWith(toggled int) uint64 { return g.key ^ hashing.Mix(uint64(toggled)) }

func (s sums) violation() float64 { return 2*borders.Vehicles(s.load) - s.flow }
