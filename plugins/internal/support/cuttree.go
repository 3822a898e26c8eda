package support

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/internal/tolerance"
)

// network holds a part of a graph for maximum flows. Arc a and arc a^1 are the two directions of an edge.
type network struct {
	arcsFrom           [][]int32
	head               []int32
	capacity, residual []float64
	// After a search, the nodes in queue are those with reachedIn equal to searches, each by the arc via.
	via, reachedIn, queue []int32
	searches              int32
	steps                 int
}

func newNetwork(links [][]Link, part []int) *network {
	n := &network{arcsFrom: make([][]int32, len(part)), via: make([]int32, len(part)), reachedIn: make([]int32, len(part))}
	local := make(map[int]int32, len(part))
	for i, node := range part {
		local[node] = int32(i)
	}
	for from, node := range part {
		for _, link := range links[node] {
			if to, arc := local[link.To], int32(len(n.head)); int32(from) < to {
				n.arcsFrom[from], n.arcsFrom[to] = append(n.arcsFrom[from], arc), append(n.arcsFrom[to], arc+1)
				n.head, n.capacity = append(n.head, to, int32(from)), append(n.capacity, link.Value, link.Value)
			}
		}
	}
	n.residual = make([]float64, len(n.capacity))
	return n
}

// flow augments along shortest paths until it has enough. If it ends below that, the queue is the source's side of a minimum cut.
func (n *network) flow(source, sink int32, enough float64) (total float64) {
	copy(n.residual, n.capacity)
	for total < enough && n.reaches(source, sink) {
		amount := math.Inf(1)
		for node := sink; node != source; node = n.head[n.via[node]^1] {
			amount = min(amount, n.residual[n.via[node]])
		}
		for node := sink; node != source; node = n.head[n.via[node]^1] {
			n.residual[n.via[node]] -= amount
			n.residual[n.via[node]^1] += amount
		}
		total += amount
	}
	return total
}

func (n *network) reaches(source, sink int32) bool {
	n.searches++
	n.queue, n.reachedIn[source] = append(n.queue[:0], source), n.searches
	for i := 0; i < len(n.queue); i++ {
		n.steps += len(n.arcsFrom[n.queue[i]])
		for _, arc := range n.arcsFrom[n.queue[i]] {
			if to := n.head[arc]; n.reachedIn[to] != n.searches && n.residual[arc] > tolerance.Zero {
				if n.via[to], n.reachedIn[to], n.queue = arc, n.searches, append(n.queue, to); to == sink {
					return true
				}
			}
		}
	}
	return false
}

// LightCuts visits one side of each cut below a limit in a Gomory-Hu tree of a connected part of a graph, and so a
// minimum cut for every two nodes that such a cut separates. It builds the tree as Gusfield (1990) does, and returns
// the steps that this took. A side is valid during its visit.
func LightCuts(ctx context.Context, links [][]Link, part []int, limit float64, visit func(side []int)) (steps int) {
	n := newNetwork(links, part)
	parent, value := make([]int32, len(part)), make([]float64, len(part))
	for source := int32(1); int(source) < len(part); source++ {
		if ctx.Err() != nil {
			return n.steps
		}
		sink := parent[source]
		// No light cut separates the two, so the source stays a leaf that stands for the sink.
		if value[source] = n.flow(source, sink, limit); value[source] >= limit {
			continue
		}
		for _, node := range n.queue[1:] {
			if parent[node] == sink && node != 0 {
				parent[node] = source
			}
		}
		if sink != 0 && n.reachedIn[parent[sink]] == n.searches {
			parent[source], parent[sink] = parent[sink], source
			value[source], value[sink] = value[sink], value[source]
		}
	}
	children := make([][]int32, len(part))
	for node := 1; node < len(part); node++ {
		children[parent[node]] = append(children[parent[node]], int32(node))
	}
	var side []int
	var descend func(node int32)
	descend = func(node int32) {
		start := len(side)
		side = append(side, part[node])
		for _, child := range children[node] {
			descend(child)
		}
		if node != 0 && value[node] < limit {
			visit(side[start:])
		}
	}
	descend(0)
	return n.steps
}
