// Package flow finds minimum cuts in the small, sparse graphs that fractional solutions make.
package flow

import (
	"math"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// Network is a graph with a flow in it.
type Network struct {
	// Residual is what each arc can still carry. Arcs a and a^1 are the two directions of an edge.
	// A caller may raise an entry, or put back a copy, between two calls.
	Residual []float64
	// Steps counts the edges that have been looked at.
	Steps int

	arcsFrom   [][]int
	head       []int
	via, queue []int
}

// New makes a network without edges.
func New(nodes int) *Network {
	return &Network{arcsFrom: make([][]int, nodes), via: make([]int, nodes)}
}

// Connect adds an edge with a capacity for each direction. The forward arc of the k-th edge is 2k.
func (n *Network) Connect(from, to int, forward, backward float64) {
	n.arcsFrom[from], n.arcsFrom[to] = append(n.arcsFrom[from], len(n.head)), append(n.arcsFrom[to], len(n.head)+1)
	n.head, n.Residual = append(n.head, to, from), append(n.Residual, forward, backward)
}

// Saturate augments along shortest paths. It returns the flow that it has added, and the source's side of a minimum
// cut, which starts with the source and is valid until the next call.
func (n *Network) Saturate(source, sink int) (added float64, side []int) {
	for n.reaches(source, sink) {
		amount := math.Inf(1)
		for node := sink; node != source; node = n.head[n.via[node]^1] {
			amount = min(amount, n.Residual[n.via[node]])
		}
		for node := sink; node != source; node = n.head[n.via[node]^1] {
			n.Residual[n.via[node]] -= amount
			n.Residual[n.via[node]^1] += amount
		}
		added += amount
	}
	return added, n.queue
}

func (n *Network) reaches(source, sink int) bool {
	for node := range n.via {
		n.via[node] = -1
	}
	n.queue = append(n.queue[:0], source)
	for i := 0; i < len(n.queue); i++ {
		n.Steps += len(n.arcsFrom[n.queue[i]]) / 2
		for _, arc := range n.arcsFrom[n.queue[i]] {
			if to := n.head[arc]; n.Residual[arc] > tolerance.Feasibility && n.via[to] < 0 && to != source {
				if n.via[to], n.queue = arc, append(n.queue, to); to == sink {
					return true
				}
			}
		}
	}
	return false
}
