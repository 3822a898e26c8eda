package rcaptree

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/frontier"
	"github.com/cutprice/cutprice/internal/reach"
)

// reachability is the state of the shortest-path reduction.
type reachability struct {
	pace
	// since and until are the least consumption from a replenishment to a node, and from there to the next.
	since, until []float64
	// forward and backward list the remaining arcs that do not replenish, by tail and by head.
	forward, backward [][]step
	// idle holds all nodes that lie on a cycle that consumes nothing, and perhaps others.
	idle  []bool
	queue frontier.Queue[float64]
}

type step struct {
	node int32
	use  float64
}

// removeUnreachable removes the arcs that lie on no walk within the bound from one replenishment to another, unless
// they may lie on a cycle that consumes nothing. It tells whether the assignment has lost an arc.
func (t *Tree) removeUnreachable() (broken bool) {
	g, r, most := t.graph, &t.reach, reach.Capacity(t.graph.RCAP)
	t.listSteps()
	r.spread(r.since, r.forward, most)
	r.spread(r.until, r.backward, most)
	for tail := range int32(g.Nodes()) {
		for _, entry := range slices.Backward(t.solver.Out(tail)) {
			arc := entry.ID
			before, after := r.since[tail]+g.Before[arc], g.After[arc]+r.until[entry.Head]
			fits := before+after <= most || (r.idle[tail] && r.idle[entry.Head] && g.Use(arc) == 0)
			if g.Replenish[arc] {
				fits = before <= most && after <= most
			}
			if !fits {
				broken = t.remove(arc) || broken
			}
		}
	}
	return r.record(broken)
}

func (t *Tree) listSteps() {
	g, r, nodes := t.graph, &t.reach, t.graph.Nodes()
	if r.idle == nil {
		r.since, r.until, r.idle = make([]float64, nodes), make([]float64, nodes), reach.Idle(g.RCAP)
		r.forward, r.backward = make([][]step, nodes), make([][]step, nodes)
	}
	for node := range nodes {
		r.since[node], r.until[node], r.forward[node], r.backward[node] = math.Inf(1), math.Inf(1), r.forward[node][:0], r.backward[node][:0]
	}
	for tail := range int32(nodes) {
		out := t.solver.Out(tail)
		t.ticks += 8*int64(len(out)) + 24
		for _, entry := range out {
			if arc, head := entry.ID, entry.Head; g.Replenish[arc] {
				r.until[tail], r.since[head] = min(r.until[tail], g.Before[arc]), min(r.since[head], g.After[arc])
			} else {
				r.forward[tail], r.backward[head] = append(r.forward[tail], step{head, g.Use(arc)}), append(r.backward[head], step{tail, g.Use(arc)})
			}
		}
	}
}

// spread is Dijkstra's algorithm from all nodes at once.
func (r *reachability) spread(distance []float64, steps [][]step, most float64) {
	r.queue.Clear()
	for node, d := range distance {
		if d <= most {
			r.queue.Push(int32(node), d)
		}
	}
	for node, found := r.queue.Next(distance, most); found; node, found = r.queue.Next(distance, most) {
		for _, next := range steps[node] {
			if d := distance[node] + next.use; d < distance[next.node] {
				distance[next.node] = d
				r.queue.Push(next.node, d)
			}
		}
	}
}
