package master

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

type columnKind int8

const (
	path columnKind = iota
	unmapped
	artificial
	prop
)

// Column is a path, an unmapped variable, or a row's artificial column. Only sent changes.
type Column struct {
	Path model.Path
	kind columnKind
	cost float64
	// variables and sets list each as often as the column has it.
	variables, sets []int32
	key             uint64
	// An artificial column has the entry sign in row.
	row  *Row
	sign float64
	// sent holds the bounds that the backend has for a column of a core.
	sent interval
}

// ColumnSlot is a column with what the last solve said of it.
type ColumnSlot struct {
	*Column
	Value, ReducedCost float64
	place              byte
	// narrowed is nil while an unmapped variable has the model's bounds.
	narrowed *interval
}

// NewColumn makes the column of a path, which it keeps.
func (m *Master) NewColumn(p model.Path) *Column {
	g, arcs := &m.model.Graphs[p.Graph], len(p.Arcs)
	memory := make([]int32, 2*arcs)
	c := &Column{Path: p, variables: memory[:0:arcs], sets: memory[arcs:arcs], key: hashing.Mix(uint64(p.Graph))}
	for _, arc := range p.Arcs {
		c.key = hashing.Mix(c.key ^ uint64(arc))
		c.cost += g.SumOver(arc, m.model.Variables.Cost)
		c.variables = append(c.variables, g.VariablesOf(arc)...)
		if set := g.SetEntered(arc); set != model.None {
			c.sets = append(c.sets, set)
		}
	}
	return c
}

// IsElementary tells whether the path visits no set twice.
func (c *Column) IsElementary() bool {
	for i, set := range c.sets {
		if slices.Contains(c.sets[:i], set) {
			return false
		}
	}
	return true
}

// AddPath adds a path's column unless it is there already.
func (m *Master) AddPath(c *Column) bool {
	if m.known == nil {
		m.known = make(map[uint64]bool, len(m.Columns))
		for _, slot := range m.Columns {
			m.known[slot.key] = true
		}
	}
	if m.known[c.key] {
		return false
	}
	m.known[c.key] = true
	m.add(c)
	return true
}

func (m *Master) add(c *Column) { m.Columns = append(m.Columns, ColumnSlot{Column: c}) }

// DropPaths removes the paths for which drop is true, and tells whether the solution used one of them.
func (m *Master) DropPaths(drop func(*ColumnSlot) bool) (basic bool) {
	kept := m.Columns[:0]
	for i := range m.Columns {
		if slot := &m.Columns[i]; slot.kind == path && drop(slot) {
			basic = basic || slot.place == component.Basic
		} else {
			kept = append(kept, *slot)
		}
	}
	m.Columns, m.known = kept, nil
	return basic
}

// KeepCheapest drops the paths outside the basis, but for about the count of least reduced cost.
func (m *Master) KeepCheapest(count int) {
	var costs []float64
	for _, slot := range m.Columns {
		if slot.kind == path && slot.place != component.Basic {
			costs = append(costs, slot.ReducedCost)
		}
	}
	if len(costs) > count {
		slices.Sort(costs)
		m.DropBeyond(costs[count])
	}
}

// DropBeyond drops the paths outside the basis whose reduced cost is above a limit.
func (m *Master) DropBeyond(limit float64) {
	m.DropPaths(func(slot *ColumnSlot) bool { return slot.place != component.Basic && slot.ReducedCost > limit })
}

// costOf returns a column's cost in the current phase.
func (m *Master) costOf(c *Column) float64 {
	switch {
	case m.phaseOne && c.kind == artificial:
		return 1
	case m.phaseOne:
		return 0
	case c.kind == artificial:
		return m.artificialCost
	}
	return c.cost
}

func (m *Master) boundsOf(c *ColumnSlot) interval {
	switch {
	case c.narrowed != nil:
		return *c.narrowed
	case c.kind == unmapped:
		return interval{m.model.Variables.Lower[c.variables[0]], m.model.Variables.Upper[c.variables[0]]}
	}
	return interval{0, math.Inf(1)}
}
