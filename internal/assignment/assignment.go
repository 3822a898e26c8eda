// Package assignment solves sparse assignment problems exactly: choose arcs of least cost so that one leaves and one
// enters each node. Loops, parallel arcs and negative costs are allowed.
//
// [Solve] does it once for real costs. A [Solver] works on integers, and solves again after arcs are removed.
package assignment

import (
	"context"
	"math"
	"slices"
)

// Result is an optimal assignment with its proof.
type Result struct {
	// Feasible is false if there is no assignment. Bound is then infinite, and the lists are empty.
	Feasible bool
	// Arcs holds the arc that leaves each node.
	Arcs []int32
	// No assignment costs less than Bound. It is the cost of Arcs if the costs are short decimals, and otherwise a
	// little less: see [Quantize].
	Bound float64
	// An arc costs at least the duals of its tail and its head together, up to rounding. Their sum is the Bound.
	TailDuals, HeadDuals []float64
	Work                 int64
}

// Solve finds an optimal assignment. Its only error is that of the context.
func Solve(ctx context.Context, nodes int, tail, head []int32, cost []float64) (Result, error) {
	const workBetweenChecks = 10_000
	whole, scale := Quantize(nodes, cost)
	s := NewSolver(nodes, tail, head, whole)
	status := Paused
	for status == Paused {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		status = s.Advance(Unlimited, workBetweenChecks)
	}
	if status == Exceeded {
		return Result{Bound: math.Inf(1), Work: s.Work()}, nil
	}
	result := Result{Feasible: true, Arcs: slices.Clone(s.Chosen()), Bound: scale.Bound(s.Value()), Work: s.Work()}
	for node := range nodes {
		result.TailDuals = append(result.TailDuals, float64(s.tailDual[node])/scale.factor)
		result.HeadDuals = append(result.HeadDuals, float64(s.headDual[node])/scale.factor)
	}
	return result, nil
}
