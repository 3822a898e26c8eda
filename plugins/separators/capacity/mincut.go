package capacity

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// minCuts finds the group around a seed whose border flow least exceeds twice its load. That is a minimum cut
// between the depot and a source that supplies each node with twice its load, and the seed without limit.
type minCuts struct {
	// Arc a and arc a^1 are the two directions of an edge.
	arcsFrom [][]int
	head     []int
	// base is the residual capacity after a maximum flow without a seed.
	base, residual []float64
	source, depot  int
	via, queue     []int
	steps          int
}

func newMinCuts(g *shrunk) *minCuts {
	nodes := len(g.edges) + 1
	c := &minCuts{arcsFrom: make([][]int, nodes), source: nodes - 1, depot: g.depot(), via: make([]int, nodes)}
	// The arc from the source to node i is arc 2i.
	for node, load := range g.load {
		c.connect(c.source, node, 2*load, 0)
	}
	for node, edges := range g.edges {
		for _, edge := range edges {
			if node < edge.To {
				c.connect(node, edge.To, edge.Flow, edge.Flow)
			}
		}
	}
	c.saturate()
	c.base = slices.Clone(c.residual)
	return c
}

func (c *minCuts) connect(from, to int, forward, backward float64) {
	c.arcsFrom[from], c.arcsFrom[to] = append(c.arcsFrom[from], len(c.head)), append(c.arcsFrom[to], len(c.head)+1)
	c.head, c.residual = append(c.head, to, from), append(c.residual, forward, backward)
}

// around returns the group of a seed. It is valid until the next call.
func (c *minCuts) around(seed int) []int {
	copy(c.residual, c.base)
	c.residual[2*seed] = math.Inf(1)
	c.saturate()
	return c.queue[1:]
}

// saturate augments along shortest paths. It leaves in the queue the nodes that the source still reaches.
func (c *minCuts) saturate() {
	for c.reachesDepot() {
		amount := math.Inf(1)
		for node := c.depot; node != c.source; node = c.head[c.via[node]^1] {
			amount = min(amount, c.residual[c.via[node]])
		}
		for node := c.depot; node != c.source; node = c.head[c.via[node]^1] {
			c.residual[c.via[node]] -= amount
			c.residual[c.via[node]^1] += amount
		}
	}
}

func (c *minCuts) reachesDepot() bool {
	for node := range c.via {
		c.via[node] = -1
	}
	c.queue = append(c.queue[:0], c.source)
	for i := 0; i < len(c.queue); i++ {
		c.steps += len(c.arcsFrom[c.queue[i]]) / 2
		for _, arc := range c.arcsFrom[c.queue[i]] {
			if to := c.head[arc]; c.residual[arc] > tolerance.Feasibility && c.via[to] < 0 && to != c.source {
				if c.via[to], c.queue = arc, append(c.queue, to); to == c.depot {
					return true
				}
			}
		}
	}
	return false
}
