package parkloop

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/frontier"
)

// ways finds the cheapest ways of one vehicle.
type ways struct {
	*instance
	cost              []float64
	leaving, entering [][]arc
	// rows holds the distances from each node, once they were asked for.
	rows  [][]float64
	via   []arc
	queue frontier.Queue[float64]
	steps int
}

func (in *instance) allWays() (all []*ways) {
	for v := range in.Vehicles {
		w := &ways{
			instance: in, cost: in.Vehicles[v].Cost, leaving: make([][]arc, in.Nodes), entering: make([][]arc, in.Nodes),
			rows: make([][]float64, in.Nodes), via: make([]arc, in.Nodes),
		}
		for a := range arc(2 * len(in.Links)) {
			if in.allows(v, a) {
				w.leaving[in.tail(a)], w.entering[in.head(a)] = append(w.leaving[in.tail(a)], a), append(w.entering[in.head(a)], a)
			}
		}
		all = append(all, w)
	}
	return all
}

// search is Dijkstra's algorithm. It stops at the goal, if that is a node.
func (w *ways) search(from, goal int) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, w.Nodes)
	distance[from] = 0
	w.queue.Clear()
	for node, found := int32(from), true; found && int(node) != goal; node, found = w.queue.Next(distance, math.MaxFloat64) {
		for _, a := range w.leaving[node] {
			if head, length := w.head(a), distance[node]+w.cost[a.link()]; length < distance[head] {
				distance[head], w.via[head] = length, a
				w.queue.Push(int32(head), length)
			}
		}
		w.steps += 10
	}
	return distance
}

// distance is infinite if there is no way.
func (w *ways) distance(from, to int) float64 {
	if w.rows[from] == nil {
		w.rows[from] = w.search(from, -1)
	}
	return w.rows[from][to]
}

// way lists the arcs of a way that exists.
func (w *ways) way(from, to int) (arcs []arc) {
	for w.search(from, to); to != from; to = w.tail(w.via[to]) {
		arcs = append(arcs, w.via[to])
	}
	slices.Reverse(arcs)
	return arcs
}

// districts gives one number to the nodes that a round trip from each of the given ones can reach, and zero to the others.
func (w *ways) districts(starts []int) []int {
	district := make([]int, w.Nodes)
	reach := func(start int, arcs [][]arc, end func(arc) int) []bool {
		seen := make([]bool, w.Nodes)
		seen[start] = true
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, a := range arcs[queue[0]] {
				if next := end(a); !seen[next] && district[next] == 0 {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
		return seen
	}
	for number, start := range starts {
		if district[start] != 0 {
			continue
		}
		out, back := reach(start, w.leaving, w.head), reach(start, w.entering, w.tail)
		for node := range district {
			if out[node] && back[node] {
				district[node] = number + 1
			}
		}
	}
	return district
}
