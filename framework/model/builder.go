package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/internal/nearest"
)

// nearestKept is how many neighbours of each set a model records.
const nearestKept = 32

// Var is the number of a variable.
type Var int32

// SetID is the number of a packing or elementarity set.
type SetID int32

// Sum adds up variables.
func Sum(variables ...Var) Linear {
	var sum Linear
	for _, variable := range variables {
		sum.Add(1, variable)
	}
	return sum
}

// Builder assembles a model. Its methods do not fail: Build reports every mistake. The zero value is ready to use.
type Builder struct {
	model    Model
	graphs   []*GraphBuilder
	distance func(a, b SetID) float64
	faults   []error
}

// Maximize makes the costs profits.
func (b *Builder) Maximize() { b.model.Maximize = true }

// Offset adds a constant to the objective.
func (b *Builder) Offset(constant float64) { b.model.Offset += constant }

// AllowEnumeration makes the promise of [Model.Enumerable].
func (b *Builder) AllowEnumeration() { b.model.Enumerable = true }

// MarkPartial sets [Model.Partial].
func (b *Builder) MarkPartial() { b.model.Partial = true }

// MarkRelaxation sets [Model.Relaxation].
func (b *Builder) MarkRelaxation() { b.model.Relaxation = true }

// AllowDetours sets [Model.Detours].
func (b *Builder) AllowDetours() { b.model.Detours = true }

// Lazy makes the rows that a separator finds part of the model.
func (b *Builder) Lazy(separator string) { b.model.Lazy = append(b.model.Lazy, separator) }

// LazyBySets makes the promise of [Model.LazyBySets].
func (b *Builder) LazyBySets() { b.model.LazyBySets = true }

// Integer adds a non-negative integer variable.
func (b *Builder) Integer(cost float64) Var { return b.variable(cost, true) }

// Continuous adds a non-negative variable that is never branched on.
func (b *Builder) Continuous(cost float64) Var { return b.variable(cost, false) }

func (b *Builder) variable(cost float64, integer bool) Var {
	v := &b.model.Variables
	v.Cost = append(v.Cost, cost)
	v.Lower = append(v.Lower, 0)
	v.Upper = append(v.Upper, math.Inf(1))
	v.Integer = append(v.Integer, integer)
	v.Priority = append(v.Priority, 0)
	return Var(len(v.Cost) - 1)
}

// Bound replaces a variable's bounds. On a mapped variable a bound costs a row of the master.
func (b *Builder) Bound(variable Var, lower, upper float64) {
	if b.exists("variable", int(variable), len(b.model.Variables.Cost)) {
		b.model.Variables.Lower[variable], b.model.Variables.Upper[variable] = lower, upper
	}
}

// Prioritize sets a variable's branching priority, which starts at zero.
func (b *Builder) Prioritize(variable Var, priority int) {
	if b.exists("variable", int(variable), len(b.model.Variables.Cost)) {
		b.model.Variables.Priority[variable] = int32(priority)
	}
}

// Between adds the row lower <= terms <= upper.
func (b *Builder) Between(name string, terms Linear, lower, upper float64) {
	b.model.Rows = append(b.model.Rows, Row{Name: name, Terms: terms, Lower: lower, Upper: upper})
}

// Equal adds the row terms = value.
func (b *Builder) Equal(name string, terms Linear, value float64) {
	b.Between(name, terms, value, value)
}

// AtLeast adds the row terms >= value.
func (b *Builder) AtLeast(name string, terms Linear, value float64) {
	b.Between(name, terms, value, math.Inf(1))
}

// AtMost adds the row terms <= value.
func (b *Builder) AtMost(name string, terms Linear, value float64) {
	b.Between(name, terms, math.Inf(-1), value)
}

// BranchOn offers a sum that is integral in every solution for branching.
func (b *Builder) BranchOn(name string, terms Linear, priority int) {
	b.model.Expressions = append(b.model.Expressions, Expression{Name: name, Terms: terms, Priority: priority})
}

// Member is a [Vertex] or an [Arc].
type Member interface{ join(set SetID) }

// PackingSet adds a set that all paths together visit at most once.
func (b *Builder) PackingSet(members ...Member) SetID { return b.set(true, members) }

// ElementaritySet adds a set that each path visits at most once.
func (b *Builder) ElementaritySet(members ...Member) SetID { return b.set(false, members) }

func (b *Builder) set(packing bool, members []Member) SetID {
	id := SetID(len(b.model.Sets))
	b.model.Sets = append(b.model.Sets, Set{Packing: packing})
	for _, member := range members {
		member.join(id)
	}
	return id
}

// SetDistance says how far apart sets are. Paths then remember nearby sets from the start.
func (b *Builder) SetDistance(distance func(a, b SetID) float64) { b.distance = distance }

// Capacity makes the promise of [Capacity] for the sets that have an entry in demands.
func (b *Builder) Capacity(limit float64, demands map[SetID]float64) {
	capacity := Capacity{Limit: limit}
	for set := range demands {
		capacity.Sets = append(capacity.Sets, int32(set))
	}
	slices.Sort(capacity.Sets)
	for _, set := range capacity.Sets {
		capacity.Demands = append(capacity.Demands, demands[SetID(set)])
	}
	b.model.Capacities = append(b.model.Capacities, capacity)
}

// Build validates the model and returns it. The builder must not be used afterwards.
func (b *Builder) Build() (*Model, error) {
	m := b.model
	for _, graph := range b.graphs {
		m.Graphs = append(m.Graphs, graph.finish())
	}
	if m.Maximize {
		m.Offset = -m.Offset
		for v := range m.Variables.Cost {
			m.Variables.Cost[v] *= -1
		}
	}
	if b.distance != nil {
		for s := range m.Sets {
			m.Sets[s].Nearest = nearest.To(s, len(m.Sets), nearestKept, func(other int) float64 {
				return b.distance(SetID(s), SetID(other))
			})
		}
	}
	if err := errors.Join(b.faults...); err != nil {
		return nil, fmt.Errorf("invalid model: %w", err)
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return &m, nil
}

func (b *Builder) exists(what string, index, count int) bool {
	if index < 0 || index >= count {
		b.fail("%s %d does not exist", what, index)
		return false
	}
	return true
}

func (b *Builder) fail(format string, arguments ...any) {
	if len(b.faults) < maxFaults {
		b.faults = append(b.faults, fmt.Errorf(format, arguments...))
	}
}
