package basicbounds

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

const absent = routesearch.Unlimited

// arborescences is the better of the bounds with all arcs away from the depot and towards it.
func arborescences(_ context.Context, g *routesearch.Graph) (bound, ticks int64) {
	arcs := g.Arcs()
	bound = arborescence(g, arcs)
	for i := range arcs {
		arcs[i].Tail, arcs[i].Head = arcs[i].Head, arcs[i].Tail
	}
	return max(bound, arborescence(g, arcs)), 10 * int64(len(arcs))
}

// arborescence puts a price on the arcs that leave the depot. The bound is concave in that price, and its maximum is
// the cost of the best arborescence with one such arc for each route, plus the cheapest arcs back.
func arborescence(g *routesearch.Graph, arcs []routesearch.Link) int64 {
	var returns []int64
	entering, starts := make([][]int64, g.Depot), slices.Repeat([]int64{absent}, int(g.Depot))
	for v := range entering {
		entering[v] = slices.Repeat([]int64{absent}, int(g.Depot))
	}
	for _, a := range arcs {
		switch g.Depot {
		case a.Head:
			returns = append(returns, a.Cost)
		case a.Tail:
			starts[a.Head] = a.Cost
		default:
			entering[a.Head][a.Tail] = a.Cost
		}
	}
	if slices.Sort(returns); len(returns) < int(g.Fewest) {
		return absent
	}
	sets := contract(entering)
	bound := func(price int64) int64 {
		total := sets.dualValue(starts, price)
		for k, cost := range returns[:min(len(returns), int(g.Most))] {
			if k < int(g.Fewest) || cost < price {
				total += cost - price
			}
		}
		return total
	}
	// Any price gives a bound, and within these none overflows.
	low, high := int64(-routesearch.LargestCost<<8), int64(routesearch.LargestCost<<8)
	for low < high {
		if middle := low + (high-low)/2; bound(middle) < bound(middle+1) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return bound(low)
}

// nest lists the sets that Edmonds' algorithm contracts if the depot has no arcs: the customers, and then each cycle
// of earlier sets. A set's dual is the reduced cost of the cheapest arc into it.
type nest struct {
	parent []int
	dual   []int64
}

// contract follows cheapest arcs backwards and merges the cycles that it meets. It uses up the matrix, whose rows are heads.
func contract(entering [][]int64) *nest {
	const fresh, onPath, finished = 0, 1, 2
	count := len(entering)
	n, state, setOf := &nest{parent: slices.Repeat([]int{-1}, count), dual: make([]int64, count)}, make([]int, count), make([]int, count)
	for v := range setOf {
		setOf[v] = v
	}
	for start := range count {
		var path []int
		for v := start; v >= 0 && state[v] == fresh; {
			state[v], path = onPath, append(path, v)
			cheapest := slices.Min(entering[v])
			if n.dual[setOf[v]] = cheapest; cheapest == absent {
				break
			}
			if v = slices.Index(entering[v], cheapest); state[v] != onPath {
				continue
			}
			first := slices.Index(path, v)
			for _, member := range path[first:] {
				n.parent[setOf[member]], state[member] = len(n.dual), finished
				merge(entering, v, member, n.dual[setOf[member]])
			}
			setOf[v], state[v], entering[v][v], path = len(n.dual), fresh, absent, path[:first]
			n.parent, n.dual = append(n.parent, -1), append(n.dual, 0)
		}
		for _, v := range path {
			state[v] = finished
		}
	}
	return n
}

// merge takes a member's dual off the arcs into it, and gives its arcs to the cycle's first member.
func merge(entering [][]int64, first, member int, dual int64) {
	for tail, cost := range entering[member] {
		if cost != absent {
			entering[first][tail] = min(entering[first][tail], cost-dual)
			entering[member][tail] = cost - dual
		}
	}
	for head := 0; member != first && head < len(entering); head++ {
		entering[head][first], entering[head][member] = min(entering[head][first], entering[head][member]), absent
	}
}

// dualValue is the cost of the cheapest arborescence. A set's dual stops short where an arc from the depot gets tight.
func (n *nest) dualValue(starts []int64, price int64) (total int64) {
	slack := slices.Repeat([]int64{absent}, len(n.dual))
	for v, cost := range starts {
		slack[v] = min(cost, routesearch.LargestCost<<8) + price
	}
	for set, parent := range n.parent {
		dual := min(n.dual[set], slack[set])
		if total += dual; parent >= 0 {
			slack[parent] = min(slack[parent], slack[set]-dual)
		}
	}
	return total
}
