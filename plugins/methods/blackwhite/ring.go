package blackwhite

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/internal/tour"
)

// excess is by how many white nodes and how much length stretches pass their limits. It also measures a stretch.
type excess struct{ white, length float64 }

func (e excess) plus(o excess) excess  { return excess{e.white + o.white, e.length + o.length} }
func (e excess) minus(o excess) excess { return excess{e.white - o.white, e.length - o.length} }

// piece is the places from one to another of the ring, both included. It runs backwards if from is the higher.
type piece struct{ from, to int }

// outcome describes a tour.
type outcome struct {
	length float64
	excess excess
}

// ring is a tour with sums along it, from which any rearrangement of a few pieces is judged in constant time.
type ring struct {
	*tour.Graph
	distance func(from, to int) float64
	black    []bool
	limit    excess
	// order begins and ends with the same black node. The other slices but place have an entry for each of its places.
	order, place []int
	// along is the length up to a place, and excesses the excess of the stretches that end by it.
	along    []float64
	excesses []excess
	// before and after give the nearest black place on either side, or the place itself.
	before, after []int
	whole         outcome
	spare         []int
}

func newRing(t *tour.Graph, distance func(from, to int) float64) ring {
	n := t.Nodes
	r := ring{
		Graph: t, distance: distance, black: make([]bool, n), limit: excess{float64(t.Colours.MostWhite), math.Inf(1)},
		place: make([]int, n), along: make([]float64, n+1), excesses: make([]excess, n+1), before: make([]int, n+1), after: make([]int, n+1),
	}
	for _, node := range t.Colours.Black {
		r.black[node] = true
	}
	if longest := t.Colours.Longest; longest != nil {
		r.limit.length = *longest * (1 + tolerance.Zero)
	}
	return r
}

// lay takes a tour that begins with a black node.
func (r *ring) lay(order []int) {
	r.order = append(append(r.order[:0], order...), order[0])
	r.add(1)
}

// add makes the sums from a place on.
func (r *ring) add(first int) {
	r.place[r.order[0]] = 0
	for p := first; p <= r.Nodes; p++ {
		node, last := r.order[p], r.before[p-1]
		r.along[p], r.excesses[p], r.before[p] = r.along[p-1]+r.distance(r.order[p-1], node), r.excesses[p-1], last
		if p < r.Nodes {
			r.place[node] = p
		}
		if !r.black[node] {
			continue
		}
		r.excesses[p], r.before[p] = r.excesses[p].plus(r.over(excess{float64(p - last - 1), r.along[p] - r.along[last]})), p
		for q := last + 1; q <= p; q++ {
			r.after[q] = p
		}
	}
	r.whole = outcome{r.along[r.Nodes], r.excesses[r.Nodes]}
}

func (r *ring) over(stretch excess) excess {
	return excess{max(0, stretch.white-r.limit.white), max(0, stretch.length-r.limit.length)}
}

// judge returns what the tour of these pieces would be. The first starts at place 0 and the last ends at the last place.
func (r *ring) judge(pieces []piece) (o outcome) {
	var open excess
	for k, p := range pieces {
		low, high, link := min(p.from, p.to), max(p.from, p.to), 0.0
		if k > 0 {
			link = r.distance(r.order[pieces[k-1].to], r.order[p.from])
		}
		o.length, open.length = o.length+link+r.along[high]-r.along[low], open.length+link
		first, last := r.after[low], r.before[high]
		if first > high {
			open = open.plus(excess{float64(high - low + 1), r.along[high] - r.along[low]})
			continue
		}
		head, tail := excess{float64(first - low), r.along[first] - r.along[low]}, excess{float64(high - last), r.along[high] - r.along[last]}
		if p.from > p.to {
			head, tail = tail, head
		}
		o.excess, open = o.excess.plus(r.over(open.plus(head))).plus(r.excesses[last].minus(r.excesses[first])), tail
	}
	return o
}

// rearrange makes the tour of the pieces the ring's.
func (r *ring) rearrange(pieces []piece) {
	order := r.spare[:0]
	for _, p := range pieces {
		start := len(order)
		if order = append(order, r.order[min(p.from, p.to):max(p.from, p.to)+1]...); p.from > p.to {
			slices.Reverse(order[start:])
		}
	}
	r.order, r.spare = order, r.order
	r.add(pieces[0].to + 1)
}

func (r *ring) lengthOf(order []int) (length float64) {
	for p, node := range order {
		length += r.distance(node, order[(p+1)%len(order)])
	}
	return length
}
