package model

import (
	"errors"
	"fmt"
	"slices"
)

// RCAP is the resource constrained assignment problem of Reuther (2014): partition the nodes into cycles such that at
// most Bound is consumed from one replenishment to the next. A cycle that consumes nothing needs no replenishment.
//
// Arc a is variable a of its model, which has no other variables, and no rows or graphs. Loops and parallel arcs are
// allowed. Consumptions should be whole numbers, so that their sums are exact.
type RCAP struct {
	// Names has an entry for each node.
	Names      []string
	Bound      float64
	Tail, Head []int32
	// Before and After are consumed on either side of an arc's event, which is a replenishment if Replenish is set.
	Before, After []float64
	Replenish     []bool
	// Vehicles is empty, or says how many vehicles each arc ties up. Their cost is part of the arc's.
	Vehicles []int32
}

// RCAPArc is an arc for an [RCAPBuilder].
type RCAPArc struct {
	Tail, Head          int
	Cost, Before, After float64
	Replenish           bool
	Vehicles            int
}

// RCAPBuilder assembles a model in the form of an [RCAP].
type RCAPBuilder struct {
	Builder
	rcap RCAP
}

// NewRCAP starts a model whose nodes have the given names.
func NewRCAP(names []string, bound float64) *RCAPBuilder {
	b := &RCAPBuilder{rcap: RCAP{Names: names, Bound: bound}}
	b.model.RCAP = &b.rcap
	return b
}

// Add appends an arc and returns its number.
func (b *RCAPBuilder) Add(arc RCAPArc) int32 {
	r := &b.rcap
	if arc.Vehicles != 0 || len(r.Vehicles) > 0 {
		r.Vehicles = append(padded(r.Vehicles, r.Arcs(), 0), int32(arc.Vehicles))
	}
	r.Tail, r.Head = append(r.Tail, int32(arc.Tail)), append(r.Head, int32(arc.Head))
	r.Before, r.After, r.Replenish = append(r.Before, arc.Before), append(r.After, arc.After), append(r.Replenish, arc.Replenish)
	return int32(b.Integer(arc.Cost))
}

// Nodes returns the number of nodes.
func (r *RCAP) Nodes() int { return len(r.Names) }

// Arcs returns the number of arcs.
func (r *RCAP) Arcs() int { return len(r.Tail) }

// Use returns all that an arc consumes.
func (r *RCAP) Use(arc int32) float64 { return r.Before[arc] + r.After[arc] }

// Choosing returns the solution that sets these variables to one: for an [RCAP], the one that takes these arcs.
func Choosing(variables []int32) Solution {
	return Solution{Unmapped: Linear{Variables: slices.Clone(variables), Coefficients: slices.Repeat([]float64{1}, len(variables))}}
}

// Cycles orders arcs into cycles, each from its least node. It reports why they are no partition of the nodes.
func (r *RCAP) Cycles(arcs []int32) (cycles [][]int32, err error) {
	if err := checkIndices("arc", arcs, 0, r.Arcs()); err != nil {
		return nil, err
	}
	leaving, entered := slices.Repeat([]int32{None}, r.Nodes()), make([]bool, r.Nodes())
	for _, arc := range arcs {
		tail, head := r.Tail[arc], r.Head[arc]
		if leaving[tail] != None {
			return nil, fmt.Errorf("two arcs leave node %q", r.Names[tail])
		}
		if entered[head] {
			return nil, fmt.Errorf("two arcs enter node %q", r.Names[head])
		}
		leaving[tail], entered[head] = arc, true
	}
	if node := slices.Index(leaving, None); node >= 0 {
		return nil, fmt.Errorf("no arc leaves node %q", r.Names[node])
	}
	for first := range leaving {
		var cycle []int32
		for node := int32(first); leaving[node] != None; {
			arc := leaving[node]
			cycle, leaving[node], node = append(cycle, arc), None, r.Head[arc]
		}
		if len(cycle) > 0 {
			cycles = append(cycles, cycle)
		}
	}
	return cycles, nil
}

// Excess returns the first stretch of a cycle that breaks the bound, with what it consumes: the arcs from one
// replenishment to the next, or the whole cycle if it has none. It returns no arcs for a feasible cycle.
func (r *RCAP) Excess(cycle []int32) (stretch []int32, use float64) {
	first := slices.IndexFunc(cycle, func(arc int32) bool { return r.Replenish[arc] })
	if first < 0 {
		for _, arc := range cycle {
			use += r.Use(arc)
		}
		if use == 0 {
			return nil, 0
		}
		return cycle, use
	}
	walk, start := slices.Concat(cycle[first:], cycle[:first+1]), 0
	use = r.After[walk[0]]
	for i := 1; i < len(walk); i++ {
		if use += r.Before[walk[i]]; r.Replenish[walk[i]] {
			if use > r.Bound {
				return walk[start : i+1], use
			}
			start, use = i, 0
		}
		use += r.After[walk[i]]
	}
	return nil, 0
}

// Check reports why arcs are no solution.
func (r *RCAP) Check(arcs []int32) error {
	cycles, err := r.Cycles(arcs)
	for _, cycle := range cycles {
		switch stretch, use := r.Excess(cycle); {
		case len(stretch) == 0:
		case r.Replenish[stretch[0]]:
			return fmt.Errorf("the path from node %q consumes %v between replenishments, more than %v", r.Names[r.Head[stretch[0]]], use, r.Bound)
		default:
			return fmt.Errorf("the cycle through node %q has no replenishment", r.Names[r.Tail[stretch[0]]])
		}
	}
	return err
}

func (m *Model) rcapCost(solution Solution) (float64, error) {
	chosen := solution.Unmapped
	if len(solution.Paths) > 0 || len(chosen.Coefficients) != len(chosen.Variables) ||
		slices.ContainsFunc(chosen.Coefficients, func(value float64) bool { return value != 1 }) {
		return 0, errors.New("a solution of an RCAP has no paths, and the value one for each of its arcs")
	}
	if err := m.RCAP.Check(chosen.Variables); err != nil {
		return 0, err
	}
	return m.Offset + chosen.Value(m.Variables.Cost), nil
}

func (m *Model) checkRCAP(r *RCAP) error {
	arcs := len(m.Variables.Cost)
	if len(r.Tail) != arcs || len(r.Head) != arcs || len(r.Before) != arcs || len(r.After) != arcs || len(r.Replenish) != arcs ||
		(len(r.Vehicles) != 0 && len(r.Vehicles) != arcs) {
		return errors.New("the arcs' attributes and the variables differ in length")
	}
	if len(m.Rows)+len(m.Graphs) > 0 {
		return errors.New("its model has rows or graphs")
	}
	isBad := func(amount float64) bool { return !isFinite(amount) || amount < 0 }
	if isBad(r.Bound) || slices.ContainsFunc(r.Before, isBad) || slices.ContainsFunc(r.After, isBad) {
		return errors.New("the bound and the consumptions must be finite and not negative")
	}
	return errors.Join(checkIndices("node", r.Tail, 0, r.Nodes()), checkIndices("node", r.Head, 0, r.Nodes()))
}
