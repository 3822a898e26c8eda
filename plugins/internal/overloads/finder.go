package overloads

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/internal/hashing"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Shortfall is a group of the model's nodes that paths enter too seldom.
type Shortfall struct {
	Nodes               []int
	Vehicles, Violation float64
}

// merit prefers small groups, whose rows are sparse.
func (s Shortfall) merit() float64 { return s.Violation / math.Pow(float64(len(s.Nodes)), 0.25) }

// finder moves one group of nodes through the shrunk graph, and notes where it is violated.
type finder struct {
	*shrunk
	minViolation float64

	inside []bool
	// attached is each node's flow to the group.
	attached []float64
	// widening is by how much toggling a node changes the border flow. It is infinite for one that is not attached.
	widening   []float64
	size       int
	sum, cross float64
	key        uint64

	// grown holds the keys of the groups that greedy growth has passed through, and noted those in found.
	grown, noted map[uint64]bool
	found        []Shortfall
	steps        int
}

func newFinder(g *shrunk, minViolation float64) *finder {
	return &finder{
		shrunk: g, minViolation: minViolation, inside: make([]bool, g.depot()), attached: make([]float64, len(g.edges)),
		widening: make([]float64, len(g.edges)), grown: map[uint64]bool{}, noted: map[uint64]bool{},
	}
}

// find runs the heuristics from the cheapest on, until it has a good part of the wanted cuts.
func (f *finder) find(ctx context.Context, wanted int) {
	const enoughShare = 5
	f.components()
	for seed := 0; seed < f.depot() && ctx.Err() == nil; seed++ {
		f.grow(seed)
	}
	if len(f.found) > wanted/enoughShare {
		return
	}
	cuts := f.minCuts(2)
	for seed := 0; seed < f.depot() && ctx.Err() == nil; seed++ {
		f.become(cuts.Around(seed))
		f.wander()
	}
	f.steps += cuts.Steps
}

// subtours is exact for the groups that are entered less than once: it cuts each node from the depot.
func (f *finder) subtours(ctx context.Context) {
	cuts := f.minCuts(0)
	for seed := 0; seed < f.depot() && ctx.Err() == nil; seed++ {
		f.become(cuts.Around(seed))
		f.note()
	}
	f.steps += cuts.Steps
}

func (f *finder) become(group []int) {
	f.empty()
	for _, node := range group {
		f.toggle(node)
	}
}

func (f *finder) empty() {
	clear(f.inside)
	clear(f.attached)
	for node := range f.widening {
		f.widening[node] = math.Inf(1)
	}
	f.size, f.sum, f.cross, f.key = 0, 0, 0, 0
}

// toggled returns the group's load and border flow with a node put in or taken out.
func (f *finder) toggled(node int) (load, cross float64) {
	if f.inside[node] {
		return f.sum - f.load[node], f.cross - f.degree[node] + 2*f.attached[node]
	}
	return f.sum + f.load[node], f.cross + f.degree[node] - 2*f.attached[node]
}

func (f *finder) toggle(node int) {
	f.sum, f.cross = f.toggled(node)
	sign := 1
	if f.inside[node] {
		sign = -1
	}
	f.inside[node], f.size, f.key = !f.inside[node], f.size+sign, f.key^hashing.Mix(uint64(node))
	for _, edge := range f.edges[node] {
		f.attached[edge.To] += float64(sign) * edge.Flow
		f.measure(edge.To)
	}
	f.measure(node)
}

func (f *finder) measure(node int) {
	switch attached := f.attached[node]; {
	case attached <= tolerance.Zero || node == f.depot():
		f.widening[node] = math.Inf(1)
	case f.inside[node]:
		f.widening[node] = 2*attached - f.degree[node]
	default:
		f.widening[node] = f.degree[node] - 2*attached
	}
}

func violation(load, cross float64) float64 { return vehicles(load) - cross/2 }

// note records the group if it is violated.
func (f *finder) note() {
	if f.size == 0 || violation(f.sum, f.cross) < f.minViolation || f.noted[f.key] {
		return
	}
	f.noted[f.key] = true
	// The running load has gathered rounding errors, and the right-hand side must be safe.
	cut, load := Shortfall{}, 0.0
	for node, inside := range f.inside {
		if inside {
			cut.Nodes, load = append(cut.Nodes, f.members[node]...), load+f.load[node]
		}
	}
	if cut.Vehicles, cut.Violation = vehicles(load), violation(load, f.cross); cut.Violation >= f.minViolation {
		f.found = append(f.found, cut)
	}
}

// components tries each connected part of the graph without the depot, and all the rest.
func (f *finder) components() {
	seen := make([]bool, f.depot())
	for start := range seen {
		if seen[start] {
			continue
		}
		f.empty()
		seen[start] = true
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			f.toggle(queue[0])
			for _, edge := range f.edges[queue[0]] {
				if edge.To != f.depot() && !seen[edge.To] {
					seen[edge.To], queue = true, append(queue, edge.To)
				}
			}
		}
		f.note()
		for node := range seen {
			f.toggle(node)
		}
		f.note()
	}
}

// grow adds to a seed the node that keeps the border smallest, again and again, but never makes a group twice.
// At each size it also tries the node that gives the most violated group.
func (f *finder) grow(seed int) {
	f.empty()
	for next := seed; next >= 0; {
		f.toggle(next)
		f.grown[f.key] = true
		f.note()
		next = -1
		leastWidening, worst, mostViolation := math.Inf(1), -1, max(f.minViolation, violation(f.sum, f.cross))
		// One node adds at most one vehicle.
		hopeless := 2*(vehicles(f.sum)+1-mostViolation) - f.cross
		for node, widening := range f.widening {
			if widening < hopeless {
				if v := violation(f.toggled(node)); v > mostViolation {
					worst, mostViolation = node, v
				}
			}
			if widening < leastWidening && !f.inside[node] && !f.grown[f.key^hashing.Mix(uint64(node))] {
				next, leastWidening = node, widening
			}
		}
		if f.steps += len(f.inside); worst >= 0 {
			f.toggle(worst)
			f.note()
			f.toggle(worst)
		}
	}
}

// wander is a short tabu search by single nodes towards a group that just needs one more vehicle.
func (f *finder) wander() {
	const moves, tenure, pull = 24, 4, 2
	f.note()
	target, freeAt := max(1, math.Round(f.sum)), make([]int, len(f.inside))
	for move := range moves {
		best, bestScore := -1, math.Inf(1)
		for node, inside := range f.inside {
			if freeAt[node] > move || (inside && f.size == 1) || (!inside && f.attached[node] <= tolerance.Zero) {
				continue
			}
			load, cross := f.toggled(node)
			score := cross / 2
			if vehicles(load) <= target {
				score += pull*(target-load) + 0.25
			}
			if score < bestScore {
				best, bestScore = node, score
			}
		}
		if f.steps += len(f.inside); best < 0 {
			return
		}
		f.toggle(best)
		f.note()
		freeAt[best] = move + 1 + tenure
	}
}
