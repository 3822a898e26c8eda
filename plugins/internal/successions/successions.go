// Package successions measures how often a point's paths visit two packing sets one directly after the other.
package successions

import (
	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Succession is the flow between two different sets, in either order. First is the lower.
type Succession struct {
	First, Second int32
	Flow          float64
}

// Of lists the successions of a point, and the sets of each of its paths.
func Of(m *model.Model, point *component.Point) (successions []Succession, sequences [][]int32) {
	place := map[[2]int32]int{}
	for p, path := range point.Paths {
		sets := m.Graphs[path.Graph].SetsOn(path)
		sequences = append(sequences, sets)
		for i := 1; i < len(sets); i++ {
			first, second := min(sets[i-1], sets[i]), max(sets[i-1], sets[i])
			if first == second || !m.Sets[first].Packing || !m.Sets[second].Packing {
				continue
			}
			at, known := place[[2]int32{first, second}]
			if !known {
				at, successions = len(successions), append(successions, Succession{First: first, Second: second})
				place[[2]int32{first, second}] = at
			}
			successions[at].Flow += point.Weights[p]
		}
	}
	return successions, sequences
}
