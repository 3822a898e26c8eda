// Package rcapsat decides whether an RCAP has a solution. The formula says that one arc leaves and one enters each
// node; the paths and cycles that its solutions get wrong are forbidden as they come up.
package rcapsat

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/reach"
)

// Formula has variable i+1 for arcs[i], and helpers after those.
type Formula struct {
	graph     *model.RCAP
	table     *reach.Table
	arcs      []int32
	leaving   [][]int32
	variables int32
	// The backend has the first sent literals of the clauses.
	clauses []int32
	sent    int
}

// New writes the assignment.
func New(g *model.RCAP) *Formula {
	f := &Formula{graph: g, table: reach.Of(g), leaving: make([][]int32, g.Nodes())}
	f.arcs = f.table.Arcs()
	f.variables = int32(len(f.arcs))
	entering := make([][]int32, g.Nodes())
	for i, arc := range f.arcs {
		f.leaving[g.Tail[arc]] = append(f.leaving[g.Tail[arc]], int32(i+1))
		entering[g.Head[arc]] = append(entering[g.Head[arc]], int32(i+1))
	}
	for _, literals := range slices.Concat(f.leaving, entering) {
		f.add(literals...)
		f.atMostOne(literals)
	}
	return f
}

func (f *Formula) add(literals ...int32) { f.clauses = append(append(f.clauses, literals...), 0) }

// atMostOne is Chen's product encoding: each literal implies its row and its column of a square.
func (f *Formula) atMostOne(literals []int32) {
	const pairwiseUpTo = 6
	if len(literals) <= pairwiseUpTo {
		for i, literal := range literals {
			for _, other := range literals[:i] {
				f.add(-literal, -other)
			}
		}
		return
	}
	var rows, columns []int32
	for len(rows)*len(rows) < len(literals) {
		rows, columns, f.variables = append(rows, f.variables+1), append(columns, f.variables+2), f.variables+2
	}
	for i, literal := range literals {
		f.add(-literal, rows[i/len(rows)])
		f.add(-literal, columns[i%len(rows)])
	}
	f.atMostOne(rows)
	f.atMostOne(columns)
}

func (f *Formula) literal(arc int32) int32 {
	i, _ := slices.BinarySearch(f.arcs, arc)
	return int32(i + 1)
}

// Round solves the formula once. With the status Optimal it returns a solution, or nil after forbidding what was wrong.
func (f *Formula) Round(ctx context.Context, sat component.SAT, conflicts int) (component.Status, *model.Solution, error) {
	request := component.SATRequest{Reset: f.sent == 0, Clauses: f.clauses[f.sent:], ConflictLimit: conflicts}
	for i := 0; request.Reset && i < len(f.arcs); i++ {
		if f.graph.Replenish[f.arcs[i]] {
			request.Prefer = append(request.Prefer, int32(i+1))
		}
	}
	response, err := sat.Solve(ctx, request)
	if f.sent = len(f.clauses); errors.Is(err, component.ErrStateLost) {
		f.sent = 0
		return f.Round(ctx, sat, conflicts)
	}
	if err != nil || response.Status != component.Optimal {
		return response.Status, nil, err
	}
	var chosen []int32
	for _, variable := range response.True {
		if variable >= 1 && int(variable) <= len(f.arcs) {
			chosen = append(chosen, f.arcs[variable-1])
		}
	}
	cycles, err := f.graph.Cycles(chosen)
	if err != nil {
		return component.Failed, nil, fmt.Errorf("the SAT solver's answer is wrong: %w", err)
	}
	for _, cycle := range cycles {
		f.forbid(cycle)
	}
	if f.sent < len(f.clauses) {
		return component.Optimal, nil, nil
	}
	return component.Optimal, new(model.Choosing(chosen)), nil
}

// forbid adds clauses that an infeasible cycle violates.
func (f *Formula) forbid(cycle []int32) {
	stretch, _ := f.graph.Excess(cycle)
	if len(stretch) == 0 {
		return
	}
	if !f.graph.Replenish[stretch[0]] {
		f.forbidBare(cycle)
		return
	}
	f.forbidAll(stretch)
	// The shortest parts that no start and no end can make feasible say more.
	walk := slices.Concat(cycle, cycle)
	for first := range cycle {
		if end := f.hopelessFrom(walk[first:]); end > 0 && f.hopelessFrom(walk[first+1:first+end]) == 0 {
			f.forbidAll(walk[first : first+end])
		}
	}
}

// hopelessFrom returns the length of the shortest start of a walk that lies on no feasible resource path, or zero.
func (f *Formula) hopelessFrom(walk []int32) int {
	g, level, consumes := f.graph, 0.0, false
	for i, arc := range walk {
		if i == 0 {
			level = f.table.Since[g.Tail[arc]]
		}
		// A walk that consumes nothing may be part of a cycle that needs no replenishment.
		consumes = consumes || g.Replenish[arc] || g.Use(arc) > 0
		switch {
		case !g.Replenish[arc]:
			level += g.Use(arc)
		case i == 0:
			level = g.After[arc]
		case level+g.Before[arc] > f.table.Most:
			return i + 1
		default:
			return 0
		}
		if consumes && level+f.table.Until[g.Head[arc]] > f.table.Most {
			return i + 1
		}
	}
	return 0
}

func (f *Formula) forbidAll(arcs []int32) {
	for _, arc := range arcs {
		f.clauses = append(f.clauses, -f.literal(arc))
	}
	f.add()
}

// forbidBare says that if a cycle's nodes consume, an arc from one of them replenishes or leads elsewhere.
func (f *Formula) forbidBare(cycle []int32) {
	g := f.graph
	inside, mayIdle := map[int32]bool{}, true
	for _, arc := range cycle {
		inside[g.Tail[arc]] = true
	}
	for _, arc := range cycle {
		idles := false
		for _, literal := range f.leaving[g.Tail[arc]] {
			other := f.arcs[literal-1]
			if g.Replenish[other] || !inside[g.Head[other]] {
				f.clauses = append(f.clauses, literal)
			} else if g.Use(other) == 0 {
				idles = true
			}
		}
		mayIdle = mayIdle && idles
	}
	if mayIdle {
		consuming := slices.IndexFunc(cycle, func(arc int32) bool { return g.Use(arc) > 0 })
		f.clauses = append(f.clauses, -f.literal(cycle[consuming]))
	}
	f.add()
}
