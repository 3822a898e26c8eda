// Package knapsacktree solves assignment problems by branch and bound on their Lagrangian relaxation into a knapsack for
// each agent, after Posta, Ferland and Michelon (2012). It searches depth first in passes, each for the solutions below a
// higher limit. So the gap is always narrow, and the knapsacks' tables rule out most offers.
package knapsacktree

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/grid"
)

const (
	// The subgradient steps of the first bound, of the root of a pass, and of any other node.
	firstSteps, rootSteps, nodeSteps = 300, 100, 30
	// mostEntries limits a knapsack's table, and the states on the way to a node.
	mostEntries = 25_000_000
)

// Offer is a way to do a task.
type Offer struct {
	Task, Agent int32
	Cost, Use   float64
}

// Problem asks for an offer for each task.
type Problem struct {
	Tasks int
	// Offers are sorted by agent.
	Offers []Offer
	// Capacities may be a little too large, but never too small. Whole says that the uses are integers.
	Capacities []float64
	Whole      bool
	Offset     float64
	Grid       grid.Grid
	// Cost has the last word on an offer for each task. It is infinite if they are no solution.
	Cost func(choices []int32) float64
}

// Tree is a search that can be interrupted between nodes.
type Tree struct {
	desk  *desk
	root  state
	stack []node
	// best is the cost to beat, and found nil or a solution at that cost that has not been handed in.
	best  float64
	found []int32
	// No solution below best costs less than bound, and rootBound is the first.
	bound, rootBound float64
	// A pass looks for the solutions up to limit, which lies about rise above the bound.
	limit, rise float64
	// passBegan holds the ticks at the start of this pass, and lastPass those that the one before took.
	passBegan, lastPass int64
	tooDeep             bool
}

// New starts from a reward for each task. It returns nil if the tables could be too large, or if an agent has two
// offers for a task: the regrets of different offers add up only across knapsacks.
func New(p *Problem, rewards []float64) *Tree {
	widest := slices.Max(p.Capacities)
	if math.IsInf(widest, 1) {
		return nil
	}
	if !p.Whole || widest > mostCells {
		widest = mostCells
	}
	if float64(p.Tasks)*(widest+1) > mostEntries || p.repeatsAnOffer() {
		return nil
	}
	t := &Tree{desk: newDesk(p), best: math.Inf(1), bound: math.Inf(-1), root: state{
		choices: slices.Repeat([]int32{model.None}, p.Tasks), rooms: slices.Clone(p.Capacities), rewards: slices.Clone(rewards),
		cost: p.Offset, size: math.Abs(p.Offset),
	}}
	for offer := range p.Offers {
		t.root.open = append(t.root.open, int32(offer))
	}
	return t
}

func (p *Problem) repeatsAnOffer() bool {
	lastAgent := slices.Repeat([]int32{model.None}, p.Tasks)
	for _, o := range p.Offers {
		if lastAgent[o.Task] == o.Agent {
			return true
		}
		lastAgent[o.Task] = o.Agent
	}
	return false
}

// Bound is at most the cost of any solution that beats the best that the tree knows of.
func (t *Tree) Bound() float64 { return t.bound }

// Ticks counts the effort so far, of which about 250 pass in a microsecond.
func (t *Tree) Ticks() int64 { return t.desk.ticks }

// IsSolved tells whether no better solution is left.
func (t *Tree) IsSolved() bool { return t.bound > t.desk.Grid.Cutoff(t.best) }

// IsOver tells whether the search has ended, solved or not.
func (t *Tree) IsOver() bool { return t.tooDeep || t.IsSolved() }

// Advance solves a node, and returns nil or the offers of a solution that beats best, which must be finite.
func (t *Tree) Advance(ctx context.Context, best float64) []int32 {
	t.best, t.found = min(t.best, best), nil
	// The rewards and the limits of passes are of little use if they were made for a far wider gap.
	if math.IsInf(t.bound, -1) || t.rise > 2*max(t.best-t.rootBound, t.desk.Grid.Resolution(t.bound)) {
		t.boundRoot(ctx)
		return t.found
	}
	if len(t.stack) == 0 {
		t.beginPass()
	}
	n := t.stack[len(t.stack)-1]
	if t.tooDeep = n.depth*(len(n.parent.open)+3*len(n.parent.choices)) > mostEntries; t.tooDeep {
		return nil
	}
	if t.stack = t.stack[:len(t.stack)-1]; n.bound <= t.cutoff() {
		t.stack = append(t.stack, t.solve(ctx, n)...)
	}
	if g := t.desk.Grid; len(t.stack) == 0 {
		t.bound = max(t.bound, math.Nextafter(t.cutoff(), math.Inf(1)), g.RoundUp(t.cutoff()+g.Step/2))
	}
	return t.found
}

func (t *Tree) boundRoot(ctx context.Context) {
	const firstShare = 1.0 / 32
	d := t.desk
	if d.set(&t.root); !d.propagate() {
		t.bound = math.Inf(1)
		return
	}
	d.layOut()
	bound, whole := d.ascend(ctx, firstSteps, d.Grid.Cutoff(t.best), t.best)
	t.consider(whole)
	t.root.set(&d.state)
	t.bound, t.rootBound, t.rise = max(t.bound, bound), bound, firstShare*(t.best-bound)
	t.stack, t.passBegan, t.lastPass = nil, d.ticks, 0
}

// beginPass raises the limit so far that each pass takes a few times as long as the last.
func (t *Tree) beginPass() {
	const slow, fast = 3, 9
	g, spent := t.desk.Grid, t.desk.ticks-t.passBegan
	if spent < slow*t.lastPass {
		t.rise *= 1.5
	} else if spent > fast*t.lastPass && t.lastPass > 0 {
		t.rise /= 2
	}
	t.rise = max(t.rise, g.Resolution(t.bound))
	t.limit, t.lastPass, t.passBegan = t.bound+t.rise, spent, t.desk.ticks
	if g.Step > 0 {
		t.limit = g.Cutoff(g.RoundUp(t.bound) + g.Step*math.Round(t.rise/g.Step))
	}
	t.stack = append(t.stack, node{parent: &t.root, choice: model.None, bound: math.Inf(-1)})
}

// cutoff is the bound above which this pass has no use for a node.
func (t *Tree) cutoff() float64 { return min(t.limit, t.desk.Grid.Cutoff(t.best)) }

// aim is the bound that subgradient steps are sized for.
func (t *Tree) aim() float64 {
	const beyond = 0.05
	cutoff := t.cutoff()
	return cutoff + max(t.desk.Grid.Resolution(cutoff)/2, beyond*(cutoff-t.rootBound))
}

func (t *Tree) consider(choices []int32) {
	if choices == nil {
		return
	}
	if cost := t.desk.Cost(choices); cost < t.best {
		t.best, t.found = cost, slices.Clone(choices)
	}
}

// solve returns a node's children.
func (t *Tree) solve(ctx context.Context, n node) []node {
	// A node is bounded again once it has no more than this share of its offers.
	const shrunk = 0.8
	d, bound, steps := t.desk, n.bound, rootSteps
	if d.set(n.parent); n.choice != model.None {
		d.choose(n.choice)
		steps = nodeSteps
	}
	for d.propagate() {
		if len(d.tasks) == 0 {
			t.consider(d.choices)
			break
		}
		d.layOut()
		reached, whole := d.ascend(ctx, steps, t.cutoff(), t.aim())
		if t.consider(whole); reached > t.cutoff() {
			break
		}
		if bound = max(bound, d.boundOffers()); bound > t.cutoff() {
			break
		}
		before := float64(len(d.open))
		if d.closeDearOffers(t.cutoff()); float64(len(d.open)) > shrunk*before {
			if task := d.pickTask(); task != model.None {
				return d.split(task, bound, n.depth+1)
			}
		}
	}
	return nil
}
