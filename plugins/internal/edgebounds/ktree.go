package edgebounds

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

// KTree is the relaxation of Fisher (1994): for K routes and n customers, n+K edges that connect all nodes, 2K of them
// at the depot. Unlike his, it can use an edge to the depot twice.
//
// Kruskal's algorithm on the customers pairs each edge that it takes with the edge to the depot that could replace
// it, whatever a depot edge is worth. What is left is to choose at least one of each pair, so many of each kind.
type KTree struct {
	Graph *routesearch.Graph

	order  []choice
	groups routesearch.Groups
	// nearest is the cheapest depot edge of each group.
	nearest []choice
	pairs   []pair
	ticks   int64
}

// The kinds of edge.
const (
	between = iota
	atDepot
)

const (
	// imposed is taken off the key of an edge that must be used. It outweighs the costs of any few edges.
	imposed = LargestCost << 4
	absent  = imposed << 4
)

// choice is one use of an edge.
type choice struct {
	key  int64
	edge int32
}

var noChoice = choice{absent, -1}

// pair has a choice of each kind, or lacks one. Unless it is spare, at least one is taken.
type pair struct {
	choices [2]choice
	taken   [2]bool
	spare   bool
}

// Ticks counts the edges that were looked at.
func (t *KTree) Ticks() int64 { return t.ticks }

// Solve tries the numbers of routes upwards while the cost falls, since it is convex in them.
func (t *KTree) Solve(_ context.Context, edges []Edge, halves []int8) (cost int64, feasible bool) {
	g, components := t.Graph, t.makePairs(edges)
	counts, change := [2]int32{g.Depot - components, components}, int64(0)
	for routes := max(g.Fewest, (components+1)/2); routes <= g.Most && components > 0; routes++ {
		step, reached := t.moveTo(&counts, [2]int32{g.Depot - routes, 2 * routes})
		if change += step; feasible && (!reached || change >= 0) {
			break
		}
		if reached {
			feasible, change = true, 0
			t.write(halves)
		}
	}
	for i := range edges {
		feasible = feasible && halves[i] >= 2*edges[i].Lower
		cost += int64(halves[i]/2) * edges[i].Cost
	}
	return cost, feasible
}

func (t *KTree) write(halves []int8) {
	clear(halves)
	for _, p := range t.pairs {
		for kind, c := range p.choices {
			if p.taken[kind] {
				halves[c.edge] += 2
			}
		}
	}
}

func keyOf(e *Edge, use int8) int64 {
	switch {
	case use >= e.Upper:
		return absent
	case use < e.Lower:
		return e.Cost - imposed
	}
	return e.Cost
}

// makePairs takes a spanning tree with the fewest depot edges, and returns their number, or zero if there is none.
func (t *KTree) makePairs(edges []Edge) (components int32) {
	g := t.Graph
	t.sort(edges)
	t.groups.Reset(g.Nodes())
	t.nearest, t.pairs = slices.Grow(t.nearest[:0], g.Nodes())[:g.Depot], t.pairs[:0]
	for v := range t.nearest {
		t.nearest[v] = noChoice
	}
	for i := range edges {
		if e := &edges[i]; e.Head == g.Depot {
			if t.nearest[e.Tail] = (choice{keyOf(e, 0), int32(i)}); e.Upper > 1 {
				t.pairs = append(t.pairs, pair{choices: [2]choice{noChoice, {keyOf(e, 1), int32(i)}}, spare: true})
			}
		}
	}
	spares := g.Most
	for _, c := range t.order {
		e := &edges[c.edge]
		if e.Head == g.Depot || c.key == absent {
			continue
		}
		a, b := t.groups.Of(e.Tail), t.groups.Of(e.Head)
		if t.nearest[b].key < t.nearest[a].key {
			a, b = b, a
		}
		if t.groups.Join(a, b) {
			t.pairs = append(t.pairs, pair{choices: [2]choice{c, t.nearest[b]}, taken: [2]bool{between: true}})
		} else if spares--; spares >= 0 {
			t.pairs = append(t.pairs, pair{choices: [2]choice{c, noChoice}, spare: true})
		}
	}
	for v, c := range t.nearest {
		if t.groups.Of(int32(v)) != int32(v) {
			continue
		}
		if c.key == absent {
			return 0
		}
		t.pairs, components = append(t.pairs, pair{choices: [2]choice{noChoice, c}, taken: [2]bool{atDepot: true}}), components+1
	}
	return components
}

// sort starts from the last order, which is nearly right after a small change of the costs.
func (t *KTree) sort(edges []Edge) {
	if len(t.order) != len(edges) {
		t.order = t.order[:0]
		for i := range int32(len(edges)) {
			t.order = append(t.order, choice{edge: i})
		}
	}
	order, shifts := t.order, 0
	for i := range order {
		order[i].key = keyOf(&edges[order[i].edge], 0)
	}
	t.ticks += 12 * int64(len(order))
	for i, c := range order {
		for ; i > 0 && order[i-1].key > c.key; i, shifts = i-1, shifts+1 {
			order[i] = order[i-1]
		}
		if order[i] = c; shifts > 40*len(order) {
			slices.SortFunc(order, func(a, b choice) int { return cmp.Compare(a.key, b.key) })
			break
		}
	}
	t.ticks += int64(shifts / 4)
}

// move is a change of one pair. It is absent if no pair allows it.
type move struct {
	change int64
	pair   int
}

func (m *move) consider(change int64, pair int) {
	if change < m.change {
		*m = move{change, pair}
	}
}

// bestMoves finds for each kind the cheapest way to add an edge, to drop one, and to have it replace its partner.
func (t *KTree) bestMoves() (add, drop, turn [2]move) {
	add = [2]move{{change: absent}, {change: absent}}
	drop, turn = add, add
	for i := range t.pairs {
		p := &t.pairs[i]
		for kind := range 2 {
			switch key := p.choices[kind].key; {
			case key == absent:
			case !p.taken[kind]:
				if add[kind].consider(key, i); !p.spare {
					turn[kind].consider(key-p.choices[1-kind].key, i)
				}
			case p.spare || p.taken[1-kind]:
				drop[kind].consider(-key, i)
			}
		}
	}
	t.ticks += int64(len(t.pairs))
	return add, drop, turn
}

// moveTo changes the numbers of edges one by one, each time by the cheapest exchange, which keeps the choice optimal.
// It never needs fewer depot edges.
func (t *KTree) moveTo(counts *[2]int32, wanted [2]int32) (change int64, reached bool) {
	toggle := func(m move, kinds ...int) {
		for _, kind := range kinds {
			t.pairs[m.pair].taken[kind] = !t.pairs[m.pair].taken[kind]
			if counts[kind]--; t.pairs[m.pair].taken[kind] {
				counts[kind] += 2
			}
		}
		// Only small sums are read, and this one must not overflow.
		change = max(-absent, min(absent, change+m.change))
	}
	cheaper := func(one, first, second move) bool {
		return max(first.change, second.change) == absent || (one.change != absent && one.change <= first.change+second.change)
	}
	for *counts != wanted {
		add, drop, turn := t.bestMoves()
		kind := atDepot
		if counts[between] < wanted[between] {
			kind = between
		}
		switch exchange := counts[between] > wanted[between]; {
		case exchange && !cheaper(turn[atDepot], add[atDepot], drop[between]):
			toggle(add[atDepot], atDepot)
			toggle(drop[between], between)
		case exchange && turn[atDepot].change != absent:
			toggle(turn[atDepot], between, atDepot)
		case !exchange && !cheaper(add[kind], turn[kind], add[1-kind]):
			toggle(turn[kind], between, atDepot)
			toggle(add[1-kind], 1-kind)
		case !exchange && add[kind].change != absent:
			toggle(add[kind], kind)
		default:
			return change, false
		}
	}
	return change, true
}
