package streetgraph

import (
	"container/heap"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// Far is the cost of an arc that cannot be used. Sums stop rising at it.
const Far int64 = 1 << 60

// Router finds cheapest walks.
type Router struct {
	// Costs has an entry for each arc, at most Far. Those of deadheading are not negative.
	Costs []int64
	// Steps counts the arcs that searches have looked at.
	Steps int

	graph *Graph
	// The last search has reached the vertices in touched. All others are Far away.
	distance []int64
	entering []int32
	touched  []int32
	queue    queue
}

// NewRouter makes a router whose costs are all zero.
func NewRouter(g *Graph) *Router {
	return &Router{
		Costs: make([]int64, g.Arcs()), graph: g,
		distance: slices.Repeat([]int64{Far}, g.Vertices), entering: make([]int32, g.Vertices),
	}
}

// Spread finds the cheapest deadheading from a vertex to all others.
func (r *Router) Spread(from int32) {
	r.clear()
	r.reach(from, 0, model.None)
	r.settle(nil)
}

// Distance returns what the last search paid to reach a vertex.
func (r *Router) Distance(to int32) int64 { return r.distance[to] }

// PathTo returns how the last search reached a vertex, and where it began.
func (r *Router) PathTo(to int32) (arcs []int32, from int32) {
	for r.distance[to] < Far && r.entering[to] != model.None {
		arcs = append(arcs, r.entering[to])
		to = r.graph.Tail[r.entering[to]]
	}
	slices.Reverse(arcs)
	return arcs, to
}

// Walk is a sequence of arcs with its cost.
type Walk struct {
	Cost int64
	Arcs []int32
}

// Through returns the cheapest walk that takes one arc of each stage in turn, and deadheads between them.
// It costs Far if there is none.
func (r *Router) Through(stages [][]int32) Walk {
	var walks []Walk
	for _, arc := range stages[0] {
		walks = append(walks, Walk{Cost: r.Costs[arc], Arcs: []int32{arc}})
	}
	for _, stage := range stages[1:] {
		if walks = r.advance(walks, stage); len(walks) == 0 {
			return Walk{Cost: Far}
		}
	}
	return cheapest(walks, func(Walk) bool { return true })
}

// advance returns for each arc the cheapest way to continue one of the walks with it.
func (r *Router) advance(walks []Walk, arcs []int32) (longer []Walk) {
	end := func(w Walk) int32 { return r.graph.Head[w.Arcs[len(w.Arcs)-1]] }
	r.clear()
	for _, w := range walks {
		r.reach(end(w), w.Cost, model.None)
	}
	r.settle(arcs)
	for _, arc := range arcs {
		tail := r.graph.Tail[arc]
		if cost := r.distance[tail] + r.Costs[arc]; max(cost, r.distance[tail]) < Far {
			path, from := r.PathTo(tail)
			before := cheapest(walks, func(w Walk) bool { return end(w) == from })
			longer = append(longer, Walk{Cost: cost, Arcs: slices.Concat(before.Arcs, path, []int32{arc})})
		}
	}
	return longer
}

func cheapest(walks []Walk, fits func(Walk) bool) Walk {
	best := Walk{Cost: Far}
	for _, w := range walks {
		if w.Cost < best.Cost && fits(w) {
			best = w
		}
	}
	return best
}

func (r *Router) clear() {
	for _, v := range r.touched {
		r.distance[v] = Far
	}
	r.touched, r.queue = r.touched[:0], r.queue[:0]
}

func (r *Router) reach(v int32, cost int64, arc int32) {
	if cost < r.distance[v] {
		r.distance[v], r.entering[v], r.touched = cost, arc, append(r.touched, v)
		heap.Push(&r.queue, reached{cost, v})
	}
}

// settle is Dijkstra's algorithm. Given any arcs, it stops once the distances of their tails are final.
func (r *Router) settle(wanted []int32) {
	for len(r.queue) > 0 {
		next := heap.Pop(&r.queue).(reached)
		if len(wanted) > 0 && !slices.ContainsFunc(wanted, func(arc int32) bool { return r.distance[r.graph.Tail[arc]] > next.cost }) {
			return
		}
		if next.cost > r.distance[next.vertex] {
			continue
		}
		for _, arc := range r.graph.Deadheads[next.vertex] {
			r.Steps++
			r.reach(r.graph.Head[arc], next.cost+r.Costs[arc], arc)
		}
	}
}

type reached struct {
	cost   int64
	vertex int32
}

type queue []reached

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].cost < q[j].cost }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(item any)     { *q = append(*q, item.(reached)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
