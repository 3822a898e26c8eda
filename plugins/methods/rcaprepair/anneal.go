package rcaprepair

import (
	"math"
	"math/rand/v2"
	"slices"
)

// remembered is how many of its recent successors a node keeps as candidates.
const remembered = 16

// annealer exchanges successors at a falling temperature. The weight of the excess rises while a path is broken, and
// falls while none is, until the last part of the run.
type annealer struct {
	*plan
	random *rand.Rand
	recent []int32

	// A run has length sweeps, of which done are done.
	length, done int
	heat, weight float64

	// best is the best feasible plan, or nil.
	best     []int32
	bestCost float64
	improved bool
}

func newAnnealer(g *graph, seed uint64) *annealer {
	a := &annealer{plan: newPlan(g), random: rand.New(rand.NewPCG(seed, 0)), bestCost: math.Inf(1)}
	for _, near := range g.near {
		for k := range remembered {
			a.recent = append(a.recent, near[k%len(near)])
		}
	}
	return a
}

// begin starts a run. Heat and weight are in the graph's units.
func (a *annealer) begin(from []int32, sweeps int, heat, weight float64) {
	a.reset(from)
	a.length, a.done, a.heat, a.weight = sweeps, 0, heat*a.costUnit, weight*a.costUnit/a.useUnit
	a.keep()
}

func (a *annealer) keep() {
	const noise = 1e-7
	if a.broken == 0 && a.cost < a.bestCost-noise*a.costUnit {
		a.best, a.bestCost, a.improved = append(a.best[:0], a.next...), a.cost, true
	}
}

// sweep proposes an exchange at each node.
func (a *annealer) sweep() {
	const cooling, swing, polishFrom, heaviest = 0.02, 25.0, 0.75, 1e15
	progress := float64(a.done) / float64(a.length)
	temperature := a.heat * math.Pow(cooling, progress)
	var e exchange
	for node := range a.nodes {
		if !a.propose(node, &e) || !a.try(&e, a.weight, temperature*a.random.ExpFloat64()) {
			continue
		}
		for i, tail := range e.tails[:e.count] {
			if recent := a.recent[tail*remembered:][:remembered]; !slices.Contains(recent, e.heads[i]) {
				recent[a.random.IntN(remembered)] = e.heads[i]
			}
		}
		a.keep()
	}
	a.steps += 3 * int64(a.nodes)
	if factor := math.Exp(swing / float64(a.length)); a.broken > 0 {
		a.weight = min(a.weight*factor, heaviest*a.costUnit/a.useUnit)
	} else if progress < polishFrom {
		a.weight /= factor
	}
	a.done++
}

func (a *annealer) propose(node int32, e *exchange) bool {
	counts := [16]int{1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3}
	bits := a.random.Uint64()
	e.count, e.tails[0] = counts[bits&15], node
	for i := 1; i < e.count; i++ {
		e.tails[i] = a.previous[a.candidate(e.tails[i-1], bits>>(30*i-26))]
		if e.tails[i] == node || e.tails[i] == e.tails[i-1] {
			return false
		}
	}
	return true
}

// candidate draws a successor by 30 random bits: a recent one, or any, the cheap ones more often.
func (a *annealer) candidate(node int32, bits uint64) int32 {
	if bits&1 == 0 {
		return a.recent[node*remembered+int32(bits>>1%remembered)]
	}
	near, share := a.near[node], float64(bits>>1&(1<<29-1))/(1<<29)
	return near[int(share*share*share*float64(len(near)))]
}
