// Package anneal repairs and improves partitions of an RCAP's nodes into cycles, by simulated annealing.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
)

const (
	// remembered is how many of its recent successors a node keeps as candidates.
	remembered   = 16
	stepsPerWork = 40
)

// Run says how to anneal. Heat is the first temperature, in typical steps of cost. Weight is the first price of an
// excess, in such steps for a typical consumption of a node. It rises while a path is broken.
type Run struct {
	Sweeps       int
	Heat, Weight float64
	// Swings lets the weight fall while no path is broken, but for the last part of the run.
	Swings bool
}

// Annealer exchanges successors at a falling temperature.
type Annealer struct {
	*plan
	model  *model.Model
	random *rand.Rand
	recent []int32

	run    Run
	done   int
	weight float64

	// best is the best feasible plan, or nil.
	best     []int32
	bestCost float64
	improved bool
}

// New solves the assignment relaxation on the arcs that a solution can have. The annealer is nil if that is infeasible.
func New(ctx context.Context, m *model.Model, seed uint64) (*Annealer, assignment.Result, error) {
	g, relaxation, err := newGraph(ctx, m)
	if g == nil || err != nil {
		return nil, relaxation, err
	}
	a := &Annealer{plan: newPlan(g), model: m, random: rand.New(rand.NewPCG(seed, 0)), bestCost: math.Inf(1)}
	for _, near := range g.near {
		for k := range remembered {
			a.recent = append(a.recent, near[k%len(near)])
		}
	}
	return a, relaxation, nil
}

// Work is what has been done so far.
func (a *Annealer) Work() int64 { return a.steps / stepsPerWork }

// Running tells whether sweeps of the run are left.
func (a *Annealer) Running() bool { return a.done < a.run.Sweeps }

// Found tells whether there is a feasible plan, and whether it costs no more than the assignment.
func (a *Annealer) Found() (feasible, optimal bool) {
	return !math.IsInf(a.bestCost, 1), a.bestCost <= 0
}

// FromAssignment begins a run at the relaxation's solution.
func (a *Annealer) FromAssignment(run Run) { a.begin(a.relaxed, run) }

// FromBest begins a run at the best plan, which must exist.
func (a *Annealer) FromBest(run Run) { a.begin(a.best, run) }

// From begins a run at a partition whose arcs [reach.Table] allows.
func (a *Annealer) From(arcs []int32, run Run) { a.begin(a.optionsOf(arcs), run) }

func (a *Annealer) begin(from []int32, run Run) {
	a.reset(from)
	a.run, a.done, a.weight = run, 0, run.Weight*a.costUnit/a.useUnit
	a.keep()
}

func (a *Annealer) optionsOf(arcs []int32) []int32 {
	next := make([]int32, a.nodes)
	for _, arc := range arcs {
		next[a.model.RCAP.Tail[arc]] = a.optionOf(a.model.RCAP, arc)
	}
	return next
}

// Adopt makes a solution the best plan if it is better.
func (a *Annealer) Adopt(solution *model.Solution) {
	next, cost := a.optionsOf(solution.Unmapped.Variables), 0.0
	for _, chosen := range next {
		cost += a.options[chosen].cost
	}
	if cost < a.bestCost {
		a.best, a.bestCost, a.improved = next, cost, false
	}
}

// News returns the best plan if it is new. Sums of consumptions that are not whole may fail the model's own check.
func (a *Annealer) News() *model.Solution {
	if !a.improved {
		return nil
	}
	var arcs []int32
	for _, chosen := range a.best {
		arcs = append(arcs, a.options[chosen].arc)
	}
	if a.improved = false; a.model.RCAP.Check(arcs) != nil {
		return nil
	}
	return new(model.Choosing(arcs))
}

func (a *Annealer) keep() {
	const noise = 1e-7
	if a.broken == 0 && a.cost < a.bestCost-noise*a.costUnit {
		a.best, a.bestCost, a.improved = append(a.best[:0], a.next...), a.cost, true
	}
}

// Sweep proposes an exchange at each node.
func (a *Annealer) Sweep() {
	const cooling, swing, polishFrom, heaviest = 0.02, 25.0, 0.75, 1e15
	progress := float64(a.done) / float64(a.run.Sweeps)
	temperature := a.run.Heat * a.costUnit * math.Pow(cooling, progress)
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
	if factor := math.Exp(swing / float64(a.run.Sweeps)); a.broken > 0 {
		a.weight = min(a.weight*factor, heaviest*a.costUnit/a.useUnit)
	} else if a.run.Swings && progress < polishFrom {
		a.weight /= factor
	}
	a.done++
}

func (a *Annealer) propose(node int32, e *exchange) bool {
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
func (a *Annealer) candidate(node int32, bits uint64) int32 {
	if bits&1 == 0 {
		return a.recent[node*remembered+int32(bits>>1%remembered)]
	}
	near, share := a.near[node], float64(bits>>1&(1<<29-1))/(1<<29)
	return near[int(share*share*share*float64(len(near)))]
}
