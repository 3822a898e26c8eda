// Package support is the graph of a fractional tour, with what separators and branchers do on it. Directions are
// dropped: an edge has the values of both of its arcs, so the border of every node has the value two.
package support

import (
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/tour"
)

// Link is an edge as one of its ends sees it.
type Link struct {
	To    int
	Value float64
}

// Graph has groups of the tour's nodes as its nodes. A group that was merged into another has no members.
type Graph struct {
	Links   [][]Link
	Members [][]int
	// Border is the value of all links of a group.
	Border []float64
}

// Of returns the graph of a point, with a group for each node.
func Of(t *tour.Graph, point *component.Point) *Graph {
	g := &Graph{Links: make([][]Link, t.Nodes), Members: make([][]int, t.Nodes), Border: make([]float64, t.Nodes)}
	for node := range g.Members {
		g.Members[node] = []int{node}
	}
	for i, edge := range point.Values.Variables {
		if value := point.Values.Coefficients[i]; int(edge) < t.Edges() && value > tolerance.Zero {
			from, to := t.Ends(edge)
			g.add(from, to, value)
			g.add(to, from, value)
			g.Border[from] += value
			g.Border[to] += value
		}
	}
	return g
}

func (g *Graph) add(from, to int, value float64) {
	for i := range g.Links[from] {
		if link := &g.Links[from][i]; link.To == to {
			link.Value += value
			return
		}
	}
	g.Links[from] = append(g.Links[from], Link{to, value})
}

// Between returns the value of the edge between two groups.
func (g *Graph) Between(a, b int) float64 {
	for _, link := range g.Links[a] {
		if link.To == b {
			return link.Value
		}
	}
	return 0
}

// Merge moves group b into group a.
func (g *Graph) Merge(a, b int) {
	g.Border[a] += g.Border[b] - 2*g.Between(a, b)
	for _, link := range g.Links[b] {
		g.Links[link.To] = slices.DeleteFunc(g.Links[link.To], func(back Link) bool { return back.To == b })
		if link.To != a {
			g.add(a, link.To, link.Value)
			g.add(link.To, a, link.Value)
		}
	}
	g.Members[a] = append(g.Members[a], g.Members[b]...)
	g.Links[b], g.Members[b] = nil, nil
}

// Compact returns a copy without the empty groups.
func (g *Graph) Compact() *Graph {
	c, number, total := &Graph{}, make([]int, len(g.Links)), 0
	for group, members := range g.Members {
		if len(members) > 0 {
			number[group], total = len(c.Members), total+len(g.Links[group])
			c.Members, c.Border = append(c.Members, slices.Clip(members)), append(c.Border, g.Border[group])
		}
	}
	all := make([]Link, 0, total)
	for group, links := range g.Links {
		if start := len(all); len(g.Members[group]) > 0 {
			for _, link := range links {
				all = append(all, Link{number[link.To], link.Value})
			}
			c.Links = append(c.Links, slices.Clip(all[start:]))
		}
	}
	return c
}

// Nodes lists the members of groups.
func (g *Graph) Nodes(groups ...int) (nodes []int) {
	for _, group := range groups {
		nodes = append(nodes, g.Members[group]...)
	}
	return nodes
}

// Components lists the connected parts of a graph that is given by its links.
func Components(links [][]Link) (parts [][]int) {
	seen, order := make([]bool, len(links)), make([]int, 0, len(links))
	for first := range links {
		if seen[first] {
			continue
		}
		start := len(order)
		seen[first], order = true, append(order, first)
		for i := start; i < len(order); i++ {
			for _, link := range links[order[i]] {
				if !seen[link.To] {
					seen[link.To], order = true, append(order, link.To)
				}
			}
		}
		parts = append(parts, slices.Clip(order[start:]))
	}
	return parts
}
