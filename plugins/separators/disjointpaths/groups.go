package disjointpaths

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

const (
	// mostSteps keeps a round on a large network short.
	mostSteps = 30_000_000
	// mostSlack is by how much the flow across a border may exceed what its vehicles need, for the group to be tried.
	mostSlack = 1.5
)

// group is a set of vertices without the depot, at which some street is required.
type group struct {
	inside []bool
	// vehicles are the fewest for the streets with an end inside, and spare is the room that they then have left.
	vehicles, spare float64
	// serving counts the required streets across the border.
	serving float64
	// doubt is low for the groups that are likely to give a cut.
	doubt float64
}

// burden is the demand of a required street, unless it is among the group's own.
func (g *group) burden(e *streets.Edge) float64 {
	if g.inside[e.From] || g.inside[e.To] {
		return 0
	}
	return e.Demand
}

// grower grows groups vertex by vertex, and keeps those whose capacity cuts are nearly tight.
type grower struct {
	*borders.Harvest
	// ties lists at each vertex the required streets, with a flow of one, and the deadheads.
	ties   [][]tie
	degree []float64
	seen   map[uint64]bool
	groups []group
}

type tie struct {
	to           int
	flow, demand float64
	required     bool
}

// tightGroups returns groups, the most promising first.
func tightGroups(ctx context.Context, h *borders.Harvest) []group {
	g := &grower{Harvest: h, ties: make([][]tie, h.Vertices), degree: make([]float64, h.Vertices), seen: map[uint64]bool{}}
	for _, e := range h.Required {
		g.connect(int(e.From), tie{to: int(e.To), flow: 1, demand: e.Demand, required: true})
	}
	for _, move := range h.Moves {
		g.connect(move.From, tie{to: move.To, flow: move.Flow})
	}
	for _, pull := range []float64{0, 2} {
		for seed := 0; seed < h.Vertices && h.Steps < mostSteps && ctx.Err() == nil; seed++ {
			if seed != int(h.Depot) && slices.ContainsFunc(g.ties[seed], func(t tie) bool { return t.required }) {
				g.grow(seed, pull)
			}
		}
	}
	slices.SortStableFunc(g.groups, func(a, b group) int { return cmp.Compare(a.doubt, b.doubt) })
	return g.groups
}

func (g *grower) connect(from int, t tie) {
	if g.ties[from] = append(g.ties[from], t); from != t.to {
		g.degree[from], g.degree[t.to] = g.degree[from]+t.flow, g.degree[t.to]+t.flow
		from, t.to = t.to, from
		g.ties[from] = append(g.ties[from], t)
	}
}

// grow keeps adding the neighbour that leaves the least flow across the border, less pull for each vehicle's load.
func (g *grower) grow(seed int, pull float64) {
	inside, attached := make([]bool, g.Vertices), make([]float64, g.Vertices)
	flow, demand, key := 0.0, 0.0, uint64(0)
	gain := func(v int) (demand float64) {
		for _, t := range g.ties[v] {
			if !inside[t.to] {
				demand += t.demand
			}
		}
		return demand
	}
	for next := seed; next >= 0 && g.Steps < mostSteps; g.Steps += g.Vertices {
		flow, demand, key = flow+g.degree[next]-2*attached[next], demand+gain(next), key^hashing.Mix(uint64(next))
		inside[next] = true
		for _, t := range g.ties[next] {
			attached[t.to] += t.flow
		}
		if !g.seen[key] {
			g.seen[key] = true
			g.keep(inside, flow, demand)
		}
		next = -1
		least := math.Inf(1)
		for v, flow := range attached {
			if flow == 0 || inside[v] || v == int(g.Depot) {
				continue
			}
			score := g.degree[v] - 2*flow - pull*gain(v)/g.Capacity
			if score < least-tolerance.Feasibility && !g.seen[key^hashing.Mix(uint64(v))] {
				next, least = v, score
			}
		}
	}
}

func (g *grower) keep(inside []bool, flow, demand float64) {
	vehicles := borders.Vehicles(demand / g.Capacity)
	if flow-2*vehicles > mostSlack {
		return
	}
	kept := group{inside: slices.Clone(inside), vehicles: vehicles, spare: max(0, vehicles*g.Capacity-demand)}
	for _, e := range g.Required {
		if inside[e.From] != inside[e.To] {
			kept.serving++
		}
	}
	kept.doubt = kept.spare/g.Capacity + (flow-2*vehicles)/4
	g.groups, g.Steps = append(g.groups, kept), g.Steps+len(g.Required)
}
