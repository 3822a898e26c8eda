// Package cutset branches on how often paths enter a cluster of nearby sets.
package cutset

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/plugins/internal/links"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

type settings struct {
	Priority int `json:"priority" help:"branching priority of the clusters; a model's variables have 0 unless it says otherwise"`
}

// Plugin is the brancher "cutset".
func Plugin() component.Plugin {
	return component.Define("cutset", "branches on the number of entries into a cluster of nearby sets", settings{},
		func(s settings) component.Brancher { return &brancher{settings: s} })
}

type brancher struct {
	settings settings
	graph    *links.Graph
	clusters []cluster
}

// cluster is a group of sets. Entering or leaving it costs at least isolation.
type cluster struct {
	nodes     []int
	isolation float64
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	const fewestSets = 3
	m := setup.Model
	if len(m.Sets) < fewestSets {
		return component.Traits{Unfit: "the model has too few sets"}, nil
	}
	sets := make([]int32, len(m.Sets))
	for s := range sets {
		sets[s] = int32(s)
	}
	graph, unfit := links.Of(m, sets)
	if graph == nil {
		return component.Traits{Unfit: unfit.Error()}, nil
	}
	b.graph, b.clusters = graph, singleLinkage(m, graph)
	return component.Traits{}, nil
}

// singleLinkage returns the groups that arise while Kruskal's algorithm joins the sets by their cheapest links.
func singleLinkage(m *model.Model, graph *links.Graph) []cluster {
	edges := spanningTree(m, graph)
	slices.SortStableFunc(edges, func(a, b treeEdge) int { return cmp.Compare(a.cost, b.cost) })
	groups := make([]*[]int, graph.Outside)
	for node := range groups {
		groups[node] = &[]int{node}
	}
	var clusters []cluster
	for _, edge := range edges {
		joined := slices.Concat(*groups[edge.from], *groups[edge.to])
		for _, part := range [2][]int{*groups[edge.from], *groups[edge.to]} {
			if len(part) > 2 {
				clusters = append(clusters, cluster{nodes: part, isolation: edge.cost})
			}
		}
		for _, node := range joined {
			groups[node] = &joined
		}
	}
	return clusters
}

type treeEdge struct {
	from, to int
	cost     float64
}

// spanningTree is Prim's algorithm. It gives a forest where links are missing.
func spanningTree(m *model.Model, graph *links.Graph) (edges []treeEdge) {
	best, done := make([]treeEdge, graph.Outside), make([]bool, graph.Outside)
	for node := range best {
		best[node] = treeEdge{to: node, cost: math.Inf(1)}
	}
	for range best {
		next := slices.Index(done, false)
		for node := range best {
			if !done[node] && best[node].cost < best[next].cost {
				next = node
			}
		}
		if done[next] = true; !math.IsInf(best[next].cost, 1) {
			edges = append(edges, best[next])
		}
		for to, variable := range graph.Links(next) {
			if cost := m.Variables.Cost[variable]; to != graph.Outside && !done[to] && cost < best[to].cost {
				best[to] = treeEdge{from: next, to: to, cost: cost}
			}
		}
	}
	return edges
}

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	support := b.graph.Support(&request.Point)
	var options []split.Option
	for c, cluster := range b.clusters {
		member, entries := b.graph.Members(cluster.nodes), 0.0
		for _, node := range cluster.nodes {
			for _, edge := range support[node] {
				if !member[edge.To] {
					entries += edge.Flow / 2
				}
			}
		}
		// Nearly integral clusters are left to the other branchers: one child would be the parent again.
		const leastFractionality = 0.1
		if split.Fractionality(entries) >= leastFractionality {
			options = append(options, split.Option{
				Key: fmt.Sprint("cluster ", c), Priority: b.settings.Priority, Value: entries,
				Appeal: split.Fractionality(entries) * cluster.isolation,
				Terms:  func() model.Linear { return b.graph.Entries(cluster.nodes) },
			})
		}
	}
	return split.Propose(&request, options), nil
}
