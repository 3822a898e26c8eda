package disjointpaths

import (
	"iter"
	"math"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

// paths finds cheapest flows from the depot to a group. A required street carries one path at the price of its
// demand, and the point's deadheads carry paths for nothing.
type paths struct {
	*borders.Harvest
	links []link
	// at lists the links at each vertex.
	at       [][]int
	distance []float64
	via      []int
	queued   []bool
	queue    []int
}

// link carries flow either way. It is positive from the first end to the second.
type link struct {
	from, to              int
	capacity, price, flow float64
}

// residual returns the price and the amount of the cheapest flow that can leave one end, and its sign.
func (l *link) residual(end int) (price, amount, sign float64) {
	if sign = 1; end != l.from {
		sign = -1
	}
	if against := -sign * l.flow; against > tolerance.Feasibility {
		return -l.price, against, sign
	}
	return l.price, l.capacity - sign*l.flow, sign
}

func newPaths(h *borders.Harvest) *paths {
	p := &paths{
		Harvest: h, at: make([][]int, h.Vertices), distance: make([]float64, h.Vertices), via: make([]int, h.Vertices), queued: make([]bool, h.Vertices),
	}
	for _, e := range h.Required {
		p.links = append(p.links, link{from: int(e.From), to: int(e.To)})
	}
	for _, move := range h.Moves {
		p.links = append(p.links, link{from: move.From, to: move.To})
	}
	for i, l := range p.links {
		p.at[l.from], p.at[l.to] = append(p.at[l.from], i), append(p.at[l.to], i)
	}
	return p
}

// send sends two paths for each of a group's vehicles, the cheapest first, with the deadheads multiplied by a factor.
// Whenever paths get dearer it yields heights: the distances from the depot, cut off at that of the group.
func (p *paths) send(g *group, factor float64) iter.Seq[[]float64] {
	for i := range p.links {
		if l := &p.links[i]; i < len(p.Required) {
			l.capacity, l.price, l.flow = 1, g.burden(&p.Required[i]), 0
		} else {
			l.capacity, l.flow = factor*p.Moves[i-len(p.Required)].Flow, 0
		}
	}
	return func(yield func([]float64) bool) {
		for left, height := 2*g.vehicles, 0.0; left > tolerance.Feasibility && p.Steps < 2*mostSteps; {
			end := p.search(g)
			if end < 0 {
				return
			}
			if left -= p.augment(end, left); p.distance[end] <= height {
				continue
			}
			height = p.distance[end]
			for v, distance := range p.distance {
				p.distance[v] = min(max(distance, 0), height)
			}
			if !yield(p.distance) {
				return
			}
		}
	}
}

// search finds the distances in the residual network, and returns the group's nearest vertex, or -1.
func (p *paths) search(g *group) (end int) {
	for v := range p.distance {
		p.distance[v] = math.Inf(1)
	}
	depot, noise := int(p.Depot), tolerance.Zero*p.Capacity
	p.distance[depot], p.queue, end = 0, append(p.queue[:0], depot), -1
	for next := 0; next < len(p.queue); next++ {
		v := p.queue[next]
		p.queued[v], p.Steps = false, p.Steps+2*len(p.at[v])
		for _, i := range p.at[v] {
			l := &p.links[i]
			w := l.from + l.to - v
			price, amount, _ := l.residual(v)
			if amount <= tolerance.Feasibility || w == depot || p.distance[v]+price >= p.distance[w]-noise || p.Steps > 3*mostSteps {
				continue
			}
			if p.distance[w], p.via[w] = p.distance[v]+price, i; !g.inside[w] && !p.queued[w] {
				p.queued[w], p.queue = true, append(p.queue, w)
			} else if g.inside[w] && (end < 0 || p.distance[w] < p.distance[end]) {
				end = w
			}
		}
	}
	return end
}

// augment sends at most some amount along the way to a vertex, and returns how much it was.
func (p *paths) augment(end int, most float64) float64 {
	var way []int
	for v := end; v != int(p.Depot); {
		l := &p.links[p.via[v]]
		if way = append(way, v); len(way) > p.Vertices {
			// Rounding has made a negative cycle. Any heights give a valid cut, so the flow may as well be complete.
			return math.Inf(1)
		}
		v = l.from + l.to - v
		_, amount, _ := l.residual(v)
		most = min(most, amount)
	}
	for _, v := range way {
		l := &p.links[p.via[v]]
		_, _, sign := l.residual(l.from + l.to - v)
		l.flow += sign * most
	}
	return most
}
