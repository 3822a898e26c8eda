// Package multistar bounds the length of capacitated routes from below, by a Lagrangian relaxation that needs no LP.
//
// Without their last edges the routes are a tree that spans the depot and the customers. Two kinds of rows are priced
// into the lengths of the edges. Each customer has two edges, for a toll. And with w a customer's share of a vehicle,
// each set S of customers has the large multistar inequality (Letchford, Eglese and Lysgaard, 2002)
//
//	sum over the edges that leave S, to j, of (1 - 2 w(j)) >= 2 w(S).
//
// It is taken for the sets that lie above each level of a height. Any tolls and any heights above the depot's give a
// bound; the ways from the depot as heights give the radial one.
package multistar

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/nearest"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Instance has the depot as node 0.
type Instance struct {
	// Shares has each node's demand over the capacity, and Ways its distance from the depot. Both begin with zero.
	Shares, Ways []float64
	// Length is symmetric.
	Length func(i, j int32) float64
	// Fewest and Most bound the number of routes, none of which is empty.
	Fewest, Most int
}

type node struct{ share, height, toll float64 }

type edge struct {
	from, to int32
	length   float64
}

type relaxation struct {
	Instance
	nodes []node
	// edges are those on which the ascent runs. The first ones lead to the depot, in the order of their customers.
	edges []edge
	known map[[2]int32]bool
	// heading is a running mean of the subgradients, and slope the last one.
	heading, slope []node
	// stride is the unit of each node's steps.
	stride []float64
	forest
}

// Bound climbs by subgradients on a few edges. It looks at all edges only now and then, and takes its value there.
func Bound(ctx context.Context, in Instance) float64 {
	const surveys, mostSteps, firstStep, lastStep = 7, 30, 0.5, 0.01
	r, best := newRelaxation(in), 0.0
	r.meetNeighbours(ctx)
	steps := min(mostSteps, len(in.Shares)/surveys+1)
	for survey := range surveys + 1 {
		if r.survey(ctx); ctx.Err() != nil {
			break
		}
		// An infinite length leaves no number, which this passes over.
		if value := r.evaluate(); value > best {
			best = value
		}
		for step := 0; step < steps && survey < surveys && ctx.Err() == nil; step++ {
			r.move(firstStep * math.Pow(lastStep/firstStep, float64(survey*steps+step)/float64(surveys*steps)))
			r.evaluate()
		}
	}
	return best
}

func newRelaxation(in Instance) *relaxation {
	n := len(in.Shares)
	r := &relaxation{
		Instance: in, known: map[[2]int32]bool{},
		nodes: make([]node, n), heading: make([]node, n), slope: make([]node, n), stride: make([]float64, n),
	}
	for i := int32(1); int(i) < n; i++ {
		r.nodes[i] = node{share: in.Shares[i], height: in.Ways[i]}
		r.include(edge{0, i, in.Length(0, i)})
	}
	return r
}

func (r *relaxation) include(e edge) {
	if ends := [2]int32{min(e.from, e.to), max(e.from, e.to)}; !r.known[ends] {
		r.known[ends], r.edges = true, append(r.edges, e)
	}
}

// weight is an edge's length at the current prices.
func (r *relaxation) weight(e edge) float64 {
	a, b := &r.nodes[e.from], &r.nodes[e.to]
	rise := a.height - b.height
	if rise < 0 {
		return e.length + rise*(1-2*a.share) - a.toll - b.toll
	}
	return e.length - rise*(1-2*b.share) - a.toll - b.toll
}

// evaluate solves the relaxation on the known edges, and leaves its subgradient in slope.
func (r *relaxation) evaluate() float64 {
	var value, size float64
	for i, n := range r.nodes {
		value, size = value+2*(n.toll+n.height*n.share), size+math.Abs(n.toll)+n.height
		r.slope[i] = node{height: 2 * n.share, toll: 2}
	}
	take := func(e edge) {
		high, low := e.to, e.from
		if r.nodes[high].height < r.nodes[low].height {
			high, low = low, high
		}
		crossing := 1 - 2*r.nodes[low].share
		r.slope[high].height, r.slope[low].height = r.slope[high].height-crossing, r.slope[low].height+crossing
		r.slope[high].toll, r.slope[low].toll = r.slope[high].toll-1, r.slope[low].toll-1
		value, size = value+r.weight(e), size+e.length
	}
	r.weights = r.weights[:0]
	for _, e := range r.edges {
		r.weights = append(r.weights, r.weight(e))
	}
	r.span(len(r.nodes), r.edges, take)
	r.closeRoutes(take)
	return value - tolerance.Zero*size
}

// closeRoutes takes the last edge of each route: as many of the lightest as pay, within the limits of the fleet.
func (r *relaxation) closeRoutes(take func(edge)) {
	weights := r.weights[:len(r.nodes)-1]
	sorted := slices.Sorted(slices.Values(weights))
	paying, _ := slices.BinarySearch(sorted, 0)
	routes := min(max(paying, r.Fewest), r.Most, len(sorted))
	if routes <= 0 {
		return
	}
	heaviest := sorted[routes-1]
	lighter, _ := slices.BinarySearch(sorted, heaviest)
	ties := routes - lighter
	for i, weight := range weights {
		if weight == heaviest {
			ties--
		}
		if weight < heaviest || (weight == heaviest && ties >= 0) {
			take(r.edges[i])
		}
	}
}

func (r *relaxation) move(step float64) {
	// A node with very many edges would otherwise leap.
	const memory, steepest = 0.6, 3
	blend := func(mean, slope float64) float64 {
		return memory*mean + (1-memory)*min(max(slope, -steepest), steepest)
	}
	for i := 1; i < len(r.nodes); i++ {
		n, h := &r.nodes[i], &r.heading[i]
		h.height, h.toll = blend(h.height, r.slope[i].height), blend(h.toll, r.slope[i].toll)
		n.height, n.toll = max(0, n.height+step*r.stride[i]*h.height), n.toll+step*r.stride[i]*h.toll
	}
}

// meetNeighbours begins with the edges to each customer's nearest. Its stride is between the distance to the third,
// which differs widely where there are clusters, and the mean of those.
func (r *relaxation) meetNeighbours(ctx context.Context) {
	const neighbours, third = 10, 2
	mean := 0.0
	for i := int32(1); int(i) < len(r.nodes) && ctx.Err() == nil; i++ {
		near := nearest.To(int(i), len(r.nodes), neighbours, func(j int) float64 { return r.Length(i, int32(j)) })
		for _, j := range near {
			r.include(edge{i, j, r.Length(i, j)})
		}
		r.stride[i] = r.Length(i, near[min(third, len(near)-1)])
		mean += r.stride[i] / float64(len(r.nodes)-1)
	}
	for i := range r.stride {
		r.stride[i] = (r.stride[i] + mean) / 2
	}
}
