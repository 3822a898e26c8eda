package lagrangian

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// priced returns the edges with the costs that the prices give them, and what the prices add to every solution. The
// degrees' prices are left out for a relaxation that keeps the degrees.
func (s *search) priced(n *node, degrees bool) (edges []edgebounds.Edge, constant int64) {
	edges = slices.Clone(n.edges)
	// A node has a bit for each of 64 rows, so an edge finds the rows that it crosses at once.
	var prices []int64
	masks := make([]uint64, s.Nodes())
	apply := func() {
		for i := range edges {
			e := &edges[i]
			for bit := range bitsOf(masks[e.Tail] ^ masks[e.Head]) {
				e.Cost -= prices[bit]
			}
		}
		clear(masks)
		prices, s.ticks = prices[:0], s.ticks+5*int64(len(edges))
	}
	for _, r := range n.rows {
		price := int64(r.price)
		if price == 0 || (r.sense == exactly && !degrees) {
			continue
		}
		for v, inside := range r.inside {
			if inside {
				masks[v] |= 1 << len(prices)
			}
		}
		if prices, constant = append(prices, price), constant+price*int64(r.crossings); len(prices) == 64 {
			apply()
		}
	}
	apply()
	return edges, constant
}

// evaluate bounds a node on all its edges at the best prices, and chooses the edges for the next steps. It returns
// nil if the node is closed.
func (s *search) evaluate(ctx context.Context, n *node) *core {
	isFirst := n.mean == nil
	if n.bound > s.Limit() || !s.reduce(n) {
		n.bound = routesearch.Unlimited
		return nil
	}
	halves, chosen := make([]int8, len(n.edges)), make([]bool, len(n.edges))
	solve := func(relaxation edgebounds.Relaxation) (constant int64) {
		edges, constant := s.priced(n, relaxation == &s.trees)
		cost, feasible := relaxation.Solve(ctx, edges, halves)
		if n.bound = max(n.bound, constant+cost); !feasible {
			n.bound = routesearch.Unlimited
			return constant
		}
		s.offer(edges, halves)
		for i, half := range halves {
			chosen[i] = chosen[i] || half > 0
		}
		return constant
	}
	constant := solve(&s.matching)
	if s.relaxation != &s.matching {
		solve(s.relaxation)
	}
	if n.bound > s.Limit() {
		return nil
	}
	for i := 0; isFirst && i < len(halves); i++ {
		n.mean[i], n.ambition = float32(halves[i])/2, s.gap(n)/10
	}
	for i := range n.edges {
		if e := &n.edges[i]; s.settings.Reduction && constant+s.matching.Moved(i) > s.Limit() {
			if s.matching.Reduced(i) > 0 {
				e.Upper = e.Lower
			} else {
				e.Lower = e.Upper
			}
		}
	}
	s.choosePromising(n, chosen)
	return newCore(n, chosen)
}

// choosePromising marks the edges at the depot, those in the mean, and at each customer a few of least reduced cost.
func (s *search) choosePromising(n *node, chosen []bool) {
	const perCustomer, inMean = 8, 1e-3
	best := make([][]int, s.Nodes())
	for i, e := range n.edges {
		if chosen[i] = chosen[i] || e.Head == s.Depot || n.mean[i] > inMean; e.Head == s.Depot {
			continue
		}
		reduced := s.matching.Reduced(i)
		for _, v := range [2]int32{e.Tail, e.Head} {
			at := len(best[v])
			for at > 0 && s.matching.Reduced(best[v][at-1]) > reduced {
				at--
			}
			if at < perCustomer {
				best[v] = slices.Insert(best[v][:min(len(best[v]), perCustomer-1)], at, i)
			}
		}
	}
	for _, i := range slices.Concat(best...) {
		chosen[i] = true
	}
	s.ticks += 10 * int64(len(n.edges))
}

// makeWhole solves the b-matching without halves at the best prices. For the steps that would be too slow.
func (s *search) makeWhole(ctx context.Context, n *node) {
	if s.relaxation == &s.matching {
		edges, constant := s.priced(n, false)
		cost, ticks := edgebounds.BMatching(ctx, s.Graph, edges)
		n.bound, s.ticks = max(n.bound, constant+cost), s.ticks+ticks
	}
}
