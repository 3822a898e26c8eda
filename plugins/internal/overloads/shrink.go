package overloads

import (
	"math"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/flow"
	"github.com/cutprice/cutprice/plugins/internal/links"
)

// shrunk is a point's support with the nodes merged that no most violated cut needs to part. The depot comes last.
type shrunk struct {
	edges   [][]links.Edge
	members [][]int
	// load is a node's demand in vehicles, and degree its flow.
	load, degree []float64
}

func (g *shrunk) depot() int { return len(g.edges) - 1 }

// vehicles is how many paths a load needs. A group without demand must still be reached.
func vehicles(load float64) float64 { return max(1, math.Ceil(load-tolerance.Zero)) }

// shrink merges nodes while two have a flow of exactly one between them: adding either to a group that has the other
// then lets no more paths in.
func shrink(support [][]links.Edge, capacity *model.Capacity) *shrunk {
	g := &shrunk{edges: support}
	for node, demand := range capacity.Demands {
		g.members, g.load = append(g.members, []int{node}), append(g.load, demand/capacity.Limit)
	}
	for g.mergePairs() {
	}
	for _, edges := range g.edges {
		degree := 0.0
		for _, edge := range edges {
			degree += edge.Flow
		}
		g.degree = append(g.degree, degree)
	}
	return g
}

// mergePairs merges a matching of such nodes, and tells whether there was any.
func (g *shrunk) mergePairs() bool {
	merged, renamed := shrunk{}, make([]int, len(g.edges))
	taken := make([]bool, len(g.edges))
	taken[g.depot()] = true
	for node := range g.depot() {
		if taken[node] {
			continue
		}
		taken[node], renamed[node] = true, len(merged.members)
		members, load := g.members[node], g.load[node]
		for _, edge := range g.edges[node] {
			// A pair that needs a second vehicle is a violated group itself, and its parts may be in others.
			if !taken[edge.To] && math.Abs(edge.Flow-1) <= tolerance.Integrality && vehicles(load+g.load[edge.To]) == 1 {
				taken[edge.To], renamed[edge.To] = true, renamed[node]
				members, load = append(members, g.members[edge.To]...), load+g.load[edge.To]
				break
			}
		}
		merged.members, merged.load = append(merged.members, members), append(merged.load, load)
	}
	if len(merged.members) == len(g.members) {
		return false
	}
	renamed[g.depot()], merged.edges = len(merged.members), make([][]links.Edge, len(merged.members)+1)
	for node, edges := range g.edges {
		for _, edge := range edges {
			if renamed[node] < renamed[edge.To] {
				links.Connect(merged.edges, renamed[node], renamed[edge.To], edge.Flow)
			}
		}
	}
	*g = merged
	return true
}

// minCuts finds the groups whose border flow least exceeds their load times a weight.
func (g *shrunk) minCuts(weight float64) *flow.Seeded {
	var supplies []float64
	for _, load := range g.load {
		supplies = append(supplies, weight*load)
	}
	cuts := flow.NewSeeded(supplies, g.depot())
	for node, edges := range g.edges {
		for _, edge := range edges {
			if node < edge.To {
				cuts.Connect(node, edge.To, edge.Flow, edge.Flow)
			}
		}
	}
	return cuts
}
