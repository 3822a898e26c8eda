package master

import (
	"cmp"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/nearest"
)

// core is what a model without graphs adds to the master. The LP then holds only some of the variables. A node's
// others wait in State.outside at zero, and are priced here. A variable in neither place is fixed at zero.
type core struct {
	// live lists the variables that a better solution can use. Rows lose their terms in all others.
	live []int32
	// variables has an entry for each of the model's.
	variables []coreVariable
	// retiredAt is the cutoff with which live was last brought up to date.
	retiredAt float64
	// position is zero between uses, and prices is scratch.
	position []int32
	prices   []price
}

type coreVariable struct {
	// column is made when it is first needed.
	column *Column
	// costWith is at most the cost of any solution that uses the variable.
	costWith float64
	dead     bool
}

type interval struct{ lower, upper float64 }

// HasCore tells whether the model is without graphs.
func (m *Master) HasCore() bool { return m.core != nil }

// Seed chooses the first columns of a model without graphs: the cheapest few of each row, those of a solution, and all
// that cannot wait outside. With perRow zero it takes them all.
func (m *Master) Seed(perRow int, solution *model.Solution) {
	x := &m.model.Variables
	count := len(x.Cost)
	waits := make([]bool, count)
	if perRow > 0 {
		for _, row := range m.Rows {
			for _, j := range row.Terms.Variables {
				waits[j] = x.Lower[j] == 0
			}
		}
	}
	for _, row := range m.Rows {
		// Starting each row elsewhere spreads its ties over the variables.
		terms, shift := row.Terms.Variables, int(row.Key()>>33)
		at := func(t int) int32 { return terms[(t+shift)%len(terms)] }
		for _, t := range nearest.To(model.None, len(terms), min(perRow, len(terms)), func(t int) float64 { return x.Cost[at(t)] }) {
			waits[at(int(t))] = false
		}
	}
	if solution != nil {
		for _, j := range solution.Unmapped.Variables {
			waits[j] = false
		}
	}
	for j := range int32(count) {
		if waits[j] {
			m.outside = append(m.outside, j)
		} else {
			m.add(m.columnOf(j))
		}
	}
}

func newCore(count int) *core {
	c := &core{
		live: make([]int32, count), variables: make([]coreVariable, count), position: make([]int32, count), prices: make([]price, count),
		retiredAt: math.Inf(1),
	}
	for j := range c.live {
		c.live[j], c.variables[j].costWith = int32(j), math.Inf(-1)
	}
	return c
}

func (m *Master) columnOf(j int32) *Column {
	v := &m.core.variables[j]
	if v.column == nil {
		v.column = &Column{kind: unmapped, variables: []int32{j}, cost: m.model.Variables.Cost[j]}
	}
	return v.column
}

// admit moves variables from outside into the LP.
func (m *Master) admit(variables []int32) {
	position := m.core.position
	for _, j := range variables {
		m.add(m.columnOf(j))
		position[j] = 1
	}
	m.outside = slices.DeleteFunc(slices.Clone(m.outside), func(j int32) bool { return position[j] != 0 })
	for _, j := range variables {
		position[j] = 0
	}
}

// AdmitAll puts all of the node's variables into the LP.
func (m *Master) AdmitAll() { m.admit(m.outside) }

// ThinCore drops idle artificial columns, and moves outside all but about count of the variables that rest at zero.
func (m *Master) ThinCore(count int) {
	resting := func(slot *ColumnSlot) bool {
		return slot.place == component.AtLower && slot.Value == 0 && slot.kind == unmapped && m.model.Variables.Lower[slot.variables[0]] == 0 && slot.narrowed == nil
	}
	var costs []float64
	for i := range m.Columns {
		if resting(&m.Columns[i]) {
			costs = append(costs, m.Columns[i].ReducedCost)
		}
	}
	limit := math.Inf(1)
	if len(costs) > count+count/2 {
		slices.SortFunc(costs, cmp.Compare)
		limit, m.outside = max(costs[count], m.Tolerance()), slices.Clone(m.outside)
	}
	m.Columns = slices.DeleteFunc(m.Columns, func(slot ColumnSlot) bool {
		if slot.ReducedCost > limit && resting(&slot) {
			m.outside = append(m.outside, slot.variables[0])
			return true
		}
		return slot.kind == artificial && slot.place != component.Basic
	})
}

// addArtificials lets every row be missed at a price, and tells whether one could not be before. A model without
// graphs gets them only once its LP has turned out infeasible.
func (m *Master) addArtificials() (added bool) {
	type side struct {
		row  *Row
		sign float64
	}
	present := map[side]bool{}
	for _, slot := range m.Columns {
		if slot.kind == artificial {
			present[side{slot.row, slot.sign}] = true
		}
	}
	for _, slot := range m.Rows {
		for i, bound := range []float64{slot.Lower, slot.Upper} {
			if sign := float64(1 - 2*i); !math.IsInf(bound, 0) && !present[side{slot.Row, sign}] {
				m.add(&Column{kind: artificial, row: slot.Row, sign: sign})
				added = true
			}
		}
	}
	return added
}

// Narrow applies a row of one variable as bounds, and tells whether it could.
func (m *Master) Narrow(row *model.Row) bool {
	if m.core == nil || len(row.Terms.Variables) != 1 || row.Terms.Coefficients[0] != 1 {
		return false
	}
	column := m.core.variables[row.Terms.Variables[0]].column
	at := slices.IndexFunc(m.Columns, func(slot ColumnSlot) bool { return slot.Column == column })
	if at < 0 {
		return false
	}
	old := m.boundsOf(&m.Columns[at])
	narrowed := interval{max(old.lower, row.Lower), min(old.upper, row.Upper)}
	if narrowed.lower > narrowed.upper {
		return false
	}
	m.Columns[at].narrowed = &narrowed
	return true
}
