package model

import (
	"errors"
	"fmt"
	"slices"
)

// MaxDenominator is the largest denominator of a rank-1 cut.
const MaxDenominator = 16

// MemoryKind says where a path forgets the remainder that it has gathered towards a rank-1 cut.
type MemoryKind int32

const (
	// FullMemory never forgets.
	FullMemory MemoryKind = iota
	// VertexMemory forgets at each vertex that is neither listed nor in one of the cut's sets.
	VertexMemory
	// ArcMemory forgets on each arc that is neither listed nor in one of the cut's sets.
	ArcMemory
)

// Indices is a sorted list of vertices, arcs or sets.
type Indices struct {
	Items []int32
}

// Rank1Cut is the Chvátal-Gomory rounding of the rows "packing set Sets[i] is visited at most once" with the
// multipliers Numerators[i]/Denominator. The sum over paths of Coefficient times value is at most Limit.
type Rank1Cut struct {
	Sets, Numerators []int32
	Denominator      int
	Kind             MemoryKind
	// Memory lists the remembered vertices or arcs of each graph. It is empty under FullMemory.
	Memory []Indices
}

// Limit is the cut's right-hand side.
func (c *Rank1Cut) Limit() int {
	sum := 0
	for _, numerator := range c.Numerators {
		sum += int(numerator)
	}
	return sum / c.Denominator
}

// Coefficient adds up the multipliers of the sets that a path visits, rounding down wherever the memory ends.
func (c *Rank1Cut) Coefficient(m *Model, path Path) int {
	g := &m.Graphs[path.Graph]
	coefficient, remainder := 0, 0
	for _, arc := range path.Arcs {
		member := slices.Index(c.Sets, g.SetEntered(arc))
		arcIsMember := member >= 0 && len(g.ArcSet) > 0
		if remainder > 0 && c.Kind == ArcMemory && !arcIsMember && !c.lists(path.Graph, arc) {
			remainder = 0
		}
		if member >= 0 {
			if remainder += int(c.Numerators[member]); remainder >= c.Denominator {
				remainder -= c.Denominator
				coefficient++
			}
		}
		headIsMember := member >= 0 && !arcIsMember
		if remainder > 0 && c.Kind == VertexMemory && !headIsMember && !c.lists(path.Graph, g.Head[arc]) {
			remainder = 0
		}
	}
	return coefficient
}

func (c *Rank1Cut) lists(graph int, item int32) bool {
	_, found := slices.BinarySearch(c.Memory[graph].Items, item)
	return found
}

// CheckRank1 reports what is wrong with a cut. A cut that passes is valid for the model.
func (m *Model) CheckRank1(c *Rank1Cut) error {
	if c.Denominator < 2 || c.Denominator > MaxDenominator {
		return fmt.Errorf("the denominator %d is not between 2 and %d", c.Denominator, MaxDenominator)
	}
	if len(c.Sets) != len(c.Numerators) || checkIndices("numerator", c.Numerators, 1, c.Denominator) != nil {
		return errors.New("each set needs a multiplier between 0 and 1")
	}
	if err := m.checkPackingSets(c.Sets); err != nil || c.Kind == FullMemory {
		return err
	}
	if (c.Kind != VertexMemory && c.Kind != ArcMemory) || len(c.Memory) != len(m.Graphs) {
		return errors.New("the memory must list vertices or arcs for each graph")
	}
	for g, memory := range c.Memory {
		what, count := "vertex", m.Graphs[g].Vertices
		if c.Kind == ArcMemory {
			what, count = "arc", m.Graphs[g].Arcs()
		}
		if !slices.IsSorted(memory.Items) {
			return errors.New("the memory is not sorted")
		}
		if err := checkIndices(what, memory.Items, 0, count); err != nil {
			return err
		}
	}
	return nil
}
