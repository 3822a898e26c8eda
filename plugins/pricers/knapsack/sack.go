package knapsack

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/chain"
	"github.com/cutprice/cutprice/internal/decimal"
)

// move takes a level to max(level+use, lower), which must not exceed upper.
type move struct {
	use, lower, upper int32
}

// sack is a chain in integers. Its unit is half of that of the data, so that a window may end between two levels.
type sack struct {
	graph    *model.Graph
	scale    float64
	capacity int32
	// stages lists arcs, the lightest first.
	stages [][]int32
	// stageOf and moves have an entry for each arc.
	stageOf []int32
	moves   []move
	// widened says that a window had to be rounded outwards, so that a path may break the rules.
	widened bool
}

// newSack returns a graph's sack, or the reason why it has none.
func newSack(g *model.Graph, maxCells int) (k *sack, unfit string) {
	c := chain.Of(g)
	if c == nil || len(c.Limits) != 1 {
		return nil, fmt.Sprintf("graph %q is no chain with one resource", g.Name)
	}
	uses := g.Resources[0].Use
	scale, exact := decimal.Scale(uses, c.Limits)
	if !exact || c.Limits[0] < 0 || c.Limits[0]*scale*float64(len(c.Stages)) > float64(maxCells) {
		return nil, fmt.Sprintf("graph %q needs a table of more than %d cells", g.Name, maxCells)
	}
	k = &sack{graph: g, scale: 2 * scale, stages: c.Stages, stageOf: make([]int32, g.Arcs()), moves: make([]move, g.Arcs())}
	k.capacity = int32(math.Round(c.Limits[0] * k.scale))
	stageOfSet := map[int32]int{}
	for stage, arcs := range k.stages {
		slices.SortStableFunc(arcs, func(a, b int32) int { return cmp.Compare(uses[a], uses[b]) })
		for _, arc := range arcs {
			set := g.SetEntered(arc)
			if other, seen := stageOfSet[set]; seen && other != stage && set != model.None {
				return nil, fmt.Sprintf("a path of graph %q can visit a set twice", g.Name)
			}
			stageOfSet[set], k.stageOf[arc] = stage, int32(stage)
			k.moves[arc].use = k.level(uses[arc], math.Round)
		}
	}
	return k, ""
}

// level converts an amount. All that lie below zero are alike, and so are all above the capacity.
func (k *sack) level(amount float64, round func(float64) float64) int32 {
	const noise = 1e-6
	scaled := min(max(amount*k.scale, -1), float64(k.capacity+1))
	if nearest := math.Round(scaled); math.Abs(scaled-nearest) <= noise {
		return int32(nearest)
	}
	k.widened = true
	return int32(round(scaled))
}

func (k *sack) setWindows(rules model.Rules) {
	main := k.graph.FirstMain()
	k.widened = false
	for arc := range k.moves {
		m := &k.moves[arc]
		m.lower, m.upper = 0, k.capacity
		if main != nil && !rules.IsEmpty() {
			lower, upper := rules.Window(k.graph, main, int32(arc))
			m.lower, m.upper = max(0, k.level(lower, math.Floor)), min(k.capacity, k.level(upper, math.Ceil))
		}
	}
}

func (m move) isPossible() bool { return max(m.use, m.lower) <= m.upper }

// commutes tells whether the move has no window, so that its place in the chain does not matter.
func (m move) commutes(capacity int32) bool { return m.lower <= m.use && m.upper == capacity }

// covers tells whether the move is possible wherever the other is, and never ends higher.
func (m move) covers(other move) bool {
	return m.use <= other.use && m.lower <= max(other.lower, other.use) && m.upper >= other.upper
}

// reversed is the move on the levels of the backward pass: the part of the capacity that a completion needs.
func (m move) reversed(capacity int32) move {
	return move{use: m.use, lower: capacity - m.upper + m.use, upper: min(capacity, capacity-m.lower+m.use)}
}
