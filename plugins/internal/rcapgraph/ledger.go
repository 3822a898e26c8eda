package rcapgraph

import (
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/grid"
)

// Ledger translates between the steps of a method and its search, which knows assignments and integer costs.
type Ledger struct {
	Graph *Graph
	// Best is the best known solution, or nil. Solutions counts those that have been the best.
	Best      []int32
	Solutions int

	model *model.Model
	scale assignment.Scale
	grid  grid.Grid
	// cost is that of Best, and cutoff the least of all costs that were heard of.
	cost, cutoff float64
	limit        int64
	found        *model.Solution
}

// NewLedger takes a model that has an RCAP.
func NewLedger(m *model.Model) *Ledger {
	cost, scale := assignment.Quantize(m.RCAP.Nodes(), m.Variables.Cost)
	l := &Ledger{Graph: New(m.RCAP, cost), model: m, scale: scale, grid: grid.Of(m), cost: math.Inf(1)}
	l.cutOff(math.Inf(1))
	return l
}

// Hear takes the news of a step.
func (l *Ledger) Hear(request component.StepRequest) {
	if request.Cutoff < l.cutoff {
		l.cutOff(request.Cutoff)
	}
	if request.Incumbent != nil {
		l.adopt(*request.Incumbent)
	}
}

// Offer keeps a solution for the next response, if it is the best.
func (l *Ledger) Offer(chosen []int32) {
	if solution := model.Choosing(chosen); l.adopt(solution) {
		l.found = &solution
	}
}

func (l *Ledger) adopt(solution model.Solution) bool {
	cost, err := l.model.Cost(solution)
	if err != nil || cost >= l.cost {
		return false
	}
	l.Best, l.Solutions, l.cost = make([]int32, l.Graph.Nodes()), l.Solutions+1, cost
	l.cutOff(min(l.cutoff, cost))
	for _, arc := range solution.Unmapped.Variables {
		l.Best[l.Graph.Tail[arc]] = arc
	}
	return true
}

func (l *Ledger) cutOff(cutoff float64) {
	l.cutoff, l.limit = cutoff, min(l.scale.Limit(l.grid.Cutoff(cutoff)-l.model.Offset), assignment.Unlimited-1)
}

// Limit is the largest total that a solution of use can have.
func (l *Ledger) Limit() int64 { return l.limit }

// Respond hands in the latest solution, and the bound: no solution of use has a lesser total.
func (l *Ledger) Respond(bound int64) component.StepResponse {
	response := component.StepResponse{Solution: l.found, Bound: new(math.Inf(1))}
	if l.found = nil; bound <= l.Limit() {
		*response.Bound = l.model.Offset + l.scale.Bound(bound)
	}
	return response
}
