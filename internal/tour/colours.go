package tour

import (
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// Colours make a tour black and white: they limit each of its stretches from a black node to the next.
//
// Unless it is a [Sketch], the model has a graph whose paths are the stretches. Its arcs 2e and 2e+1 run along edge e,
// from the higher node and back. Arcs from the source to each black node, and from there to the sink, follow in turn.
type Colours struct {
	// Black lists at least one node, in rising order.
	Black     []int
	MostWhite int
	// Longest is nil where the length is not limited.
	Longest *float64
}

func (c *Colours) fit(g *Graph) bool {
	return len(c.Black) > 0 && slices.IsSorted(c.Black) && g.has(c.Black[0]) && g.has(c.Black[len(c.Black)-1]) && c.MostWhite >= 0 &&
		g.Nodes > 2 && !g.Directed && len(g.Fixed) == 0 && len(slices.Compact(slices.Clone(c.Black))) == len(c.Black)
}

// IsBlack tells the colour of a node.
func (c *Colours) IsBlack(node int) bool {
	_, found := slices.BinarySearch(c.Black, node)
	return found
}

// Stretches cuts a tour at its black nodes. Each stretch has both of its ends.
func (c *Colours) Stretches(order []int) (stretches [][]int) {
	first := slices.IndexFunc(order, c.IsBlack)
	closed, start := slices.Concat(order[first:], order[:first+1]), 0
	for place := 1; place < len(closed); place++ {
		if c.IsBlack(closed[place]) {
			stretches, start = append(stretches, closed[start:place+1]), place
		}
	}
	return stretches
}

// Excess is empty, or says which limit a stretch breaks.
func (c *Colours) Excess(stretch []int, distance func(from, to int) float64) string {
	if white := len(stretch) - 2; white > c.MostWhite {
		return fmt.Sprintf("has %d white nodes, more than the limit of %d", white, c.MostWhite)
	}
	if c.Longest == nil {
		return ""
	}
	var legs []float64
	for k := 1; k < len(stretch); k++ {
		legs = append(legs, distance(stretch[k-1], stretch[k]))
	}
	limit := *c.Longest
	if _, exact := decimal.Scale(legs, []float64{limit}); !exact {
		limit += tolerance.Zero * max(1, limit)
	}
	if length := decimal.Sum(legs); length > limit {
		return fmt.Sprintf("is %v long, more than the limit of %v", length, *c.Longest)
	}
	return ""
}

// stretchPaths expresses a black and white tour in the model's graph.
func (g *Graph) stretchPaths(order []int) (paths []model.Path) {
	entry := func(black int) int32 {
		rank, _ := slices.BinarySearch(g.Colours.Black, black)
		return int32(2 * (g.Edges() + rank))
	}
	for _, stretch := range g.Colours.Stretches(order) {
		arcs := []int32{entry(stretch[0])}
		for k := 1; k < len(stretch); k++ {
			if arcs = append(arcs, 2*g.Edge(stretch[k-1], stretch[k])); stretch[k-1] < stretch[k] {
				arcs[k]++
			}
		}
		paths = append(paths, model.Path{Arcs: append(arcs, entry(stretch[len(stretch)-1])+1)})
	}
	return paths
}

// edgesOf counts the edges of the stretches.
func edgesOf(paths []model.Path) (edges model.Linear) {
	for _, path := range paths {
		for _, arc := range path.Arcs {
			edges.Add(1, model.Var(arc/2))
		}
	}
	return edges
}
