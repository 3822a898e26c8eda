package rail

import (
	"container/heap"
	"context"
	"math"
	"slices"
)

// flow is a least-cost flow problem without capacities, whose costs are whole and not negative.
type flow struct {
	// Edge e^1 is the reverse of edge e. An even edge is always open, and an odd one while its twin carries something.
	head    []int32
	cost    []float64
	carried []int32
	leaving [][]int32
	// excess is what a node has yet to send, or minus what it has yet to receive.
	excess []int
	// potential keeps the reduced cost of every open edge from being negative.
	potential []float64
	work      int
}

func newFlow(excess []int) *flow {
	return &flow{excess: excess, leaving: make([][]int32, len(excess)), potential: make([]float64, len(excess))}
}

func (f *flow) add(from, to int, cost float64) {
	e := int32(len(f.head))
	f.head, f.cost, f.carried = append(f.head, int32(to), int32(from)), append(f.cost, cost), append(f.carried, 0)
	f.leaving[from], f.leaving[to] = append(f.leaving[from], e), append(f.leaving[to], e+1)
}

// reduced is infinite for an edge that is closed.
func (f *flow) reduced(from int, e int32) float64 {
	rise := f.potential[f.head[e]] - f.potential[from]
	switch {
	case e%2 == 0:
		return f.cost[e/2] - rise
	case f.carried[e/2] > 0:
		return -f.cost[e/2] - rise
	}
	return math.Inf(1)
}

// solve is the primal-dual method. The bound is the dual objective, so it holds even if the budget ends first.
func (f *flow) solve(ctx context.Context, budget int) (bound float64, solved bool, err error) {
	supply := slices.Clone(f.excess)
	for !solved && f.work < budget {
		if err := ctx.Err(); err != nil {
			return 0, false, err
		}
		if !f.sendFree() {
			f.raisePotentials()
		}
		solved = slices.Max(f.excess) == 0
	}
	// Whole numbers keep the sum exact where its terms are large and cancel.
	var dual int64
	for node, amount := range supply {
		dual -= int64(amount) * int64(f.potential[node])
	}
	return float64(dual), solved, nil
}

// sendFree sends units along edges without reduced cost, and tells whether there were any. It enters no node again
// that has led nowhere.
func (f *flow) sendFree() (sent bool) {
	tried, entered := make([]int, len(f.excess)), make([]bool, len(f.excess))
	var send func(node int) bool
	send = func(node int) bool {
		if f.excess[node] < 0 {
			f.excess[node]++
			return true
		}
		entered[node] = true
		for ; tried[node] < len(f.leaving[node]); tried[node]++ {
			f.work++
			if e := f.leaving[node][tried[node]]; !entered[f.head[e]] && f.reduced(node, e) == 0 && send(int(f.head[e])) {
				f.carried[e/2] += 1 - 2*(e%2)
				entered[node] = false
				return true
			}
		}
		return false
	}
	for node := range f.excess {
		if f.excess[node] > 0 && send(node) {
			f.excess[node]--
			sent = true
		}
	}
	return sent
}

// raisePotentials frees the shortest ways from the nodes that have something to send to the nearest that lacks any.
func (f *flow) raisePotentials() {
	least, open := slices.Repeat([]float64{math.Inf(1)}, len(f.excess)), queue{}
	for node, excess := range f.excess {
		if excess > 0 {
			least[node], open = 0, append(open, entry{item: node})
		}
	}
	nearest := heap.Pop(&open).(entry)
	for ; f.excess[nearest.item] >= 0; nearest = heap.Pop(&open).(entry) {
		if nearest.key > least[nearest.item] {
			continue
		}
		f.work += len(f.leaving[nearest.item])
		for _, e := range f.leaving[nearest.item] {
			if way := nearest.key + f.reduced(nearest.item, e); way < least[f.head[e]] {
				least[f.head[e]] = way
				heap.Push(&open, entry{way, int(f.head[e])})
			}
		}
	}
	for node := range least {
		f.potential[node] += min(least[node], nearest.key)
	}
}

// follow takes one unit of a solved flow away, from a node to the first on its way that wants it.
func (f *flow) follow(node int, wants func(node int) bool) int {
	for !wants(node) {
		edges := f.leaving[node]
		e := edges[slices.IndexFunc(edges, func(e int32) bool { return e%2 == 0 && f.carried[e/2] > 0 })]
		f.carried[e/2]--
		node = int(f.head[e])
	}
	return node
}
