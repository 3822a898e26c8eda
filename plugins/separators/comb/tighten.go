package comb

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

// tightener lowers the borders of a comb's sets by moving nodes in and out, in a way that keeps it a comb.
type tightener struct {
	*support.Graph
	// These describe the comb at hand. A node's tooth counts from one, and halves has the number of each tooth's nodes
	// outside and inside the handle.
	inHandle, toothOf []int
	halves            [][2]int
	// These describe the set at hand. Its frontier holds the nodes with an edge across its border, and across their values.
	across         []float64
	listed, locked []bool
	frontier       []int
	steps          int
}

func newTightener(g *support.Graph) *tightener {
	n := len(g.Links)
	return &tightener{Graph: g, inHandle: make([]int, n), toothOf: make([]int, n), across: make([]float64, n), listed: make([]bool, n), locked: make([]bool, n)}
}

// tighten returns a comb with no more slack. Its slack is infinite if it was given none that is valid.
func (t *tightener) tighten(c comb) comb {
	const hopeless = 2
	defer func() {
		clear(t.inHandle)
		clear(t.toothOf)
	}()
	if c.slack = math.Inf(1); !t.adopt(&c) {
		return c
	}
	borders := make([]float64, len(c.teeth)+1)
	borders[0] = t.border(c.handle, t.inHandle, 1)
	c.slack = borders[0] - 1
	for i, tooth := range c.teeth {
		borders[i+1] = t.border(tooth, t.toothOf, i+1)
		c.slack += borders[i+1] - 3
	}
	c.teeth = slices.Clone(c.teeth)
	for before := float64(hopeless); c.slack < before-tolerance.Integrality; {
		before = c.slack
		var gain float64
		for i, tooth := range c.teeth {
			if borders[i+1] > 2+tolerance.Integrality {
				c.teeth[i], gain = t.refine(tooth, i+1)
				borders[i+1], c.slack = borders[i+1]-gain, c.slack-gain
			}
		}
		c.handle, gain = t.refine(c.handle, 0)
		c.slack -= gain
	}
	return c
}

func (t *tightener) adopt(c *comb) (valid bool) {
	for _, node := range c.handle {
		if t.inHandle[node] != 0 {
			return false
		}
		t.inHandle[node] = 1
	}
	t.halves = append(t.halves[:0], make([][2]int, len(c.teeth)+1)...)
	for i, tooth := range c.teeth {
		for _, node := range tooth {
			if t.toothOf[node] != 0 {
				return false
			}
			t.toothOf[node] = i + 1
			t.halves[i+1][t.inHandle[node]]++
		}
		if t.halves[i+1][0] == 0 || t.halves[i+1][1] == 0 {
			return false
		}
	}
	return len(c.teeth)%2 == 1
}

func (t *tightener) border(set, labels []int, label int) (border float64) {
	t.steps += 3 * len(set)
	for _, node := range set {
		for _, link := range t.Links[node] {
			if labels[link.To] != label {
				border += link.Value
			}
		}
	}
	return border
}

func (t *tightener) cross(node int, value float64) {
	if t.across[node] += value; !t.listed[node] {
		t.listed[node], t.frontier = true, append(t.frontier, node)
	}
}

// refine moves the best node across the border of a tooth, or of the handle if tooth is zero, again and again, and keeps
// the best start of that sequence.
func (t *tightener) refine(set []int, tooth int) (refined []int, best float64) {
	const patience, deepest = 12, 1.01
	labels, label := t.toothOf, tooth
	if tooth == 0 {
		labels, label = t.inHandle, 1
	}
	for _, node := range set {
		for _, link := range t.Links[node] {
			if labels[link.To] != label {
				t.cross(node, link.Value)
				t.cross(link.To, link.Value)
			}
		}
	}
	var moves []int
	kept := 0
	for gain := 0.0; len(moves) < kept+patience; {
		node := t.bestMove(tooth)
		if node < 0 || gain+2*t.across[node]-t.Border[node] < best-deepest {
			break
		}
		gain += 2*t.across[node] - t.Border[node]
		t.move(node, tooth)
		for _, link := range t.Links[node] {
			if (labels[link.To] == label) == (labels[node] == label) {
				link.Value = -link.Value
			}
			t.cross(link.To, link.Value)
		}
		if t.locked[node], moves = true, append(moves, node); gain > best+tolerance.Integrality {
			best, kept = gain, len(moves)
		}
	}
	for _, node := range slices.Backward(moves[kept:]) {
		t.move(node, tooth)
	}
	for _, node := range t.frontier {
		t.across[node], t.listed[node], t.locked[node] = 0, false, false
	}
	if t.frontier, t.steps = t.frontier[:0], t.steps+3*len(set); kept == 0 {
		return set, 0
	}
	return slices.DeleteFunc(slices.Concat(set, moves[:kept]), func(node int) bool { return labels[node] != label }), best
}

// bestMove returns the node of the frontier that has most across the border and may change sides, or -1.
func (t *tightener) bestMove(tooth int) int {
	best, most := -1, tolerance.Integrality
	t.steps += len(t.frontier)
	// Of equals the latest is taken, which follows a path of whole edges to its end.
	for _, node := range t.frontier {
		if t.across[node] < most || t.locked[node] {
			continue
		}
		if own := t.toothOf[node]; own == 0 || ((tooth == 0 || own == tooth) && t.halves[own][t.inHandle[node]] > 1) {
			best, most = node, t.across[node]
		}
	}
	return best
}

func (t *tightener) move(node, tooth int) {
	t.halves[t.toothOf[node]][t.inHandle[node]]--
	if tooth == 0 {
		t.inHandle[node] = 1 - t.inHandle[node]
	} else {
		t.toothOf[node] = tooth - t.toothOf[node]
	}
	t.halves[t.toothOf[node]][t.inHandle[node]]++
}
