// Package ledger translates between the steps of a method and a search that counts costs in integers.
package ledger

import (
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/grid"
)

// Ledger knows the cost to beat, and holds the latest solution until it is handed in.
type Ledger struct {
	// Adopted, if set, is told of each solution that becomes the best.
	Adopted func(model.Solution)

	model *model.Model
	scale assignment.Scale
	grid  grid.Grid
	// cost is that of the best solution, and cutoff the least of all costs that were heard of.
	cost, cutoff float64
	limit        int64
	found        *model.Solution
}

// New takes a model and the scale of its costs.
func New(m *model.Model, scale assignment.Scale) *Ledger {
	l := &Ledger{model: m, scale: scale, grid: grid.Of(m), cost: math.Inf(1)}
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

// Offer keeps a solution for the next response, if it is the best. It does not check lazy rows.
func (l *Ledger) Offer(solution model.Solution) {
	if l.adopt(solution) {
		l.found = &solution
	}
}

func (l *Ledger) adopt(solution model.Solution) bool {
	cost, err := l.model.Cost(solution)
	if err != nil || cost >= l.cost {
		return false
	}
	l.cost = cost
	if l.cutOff(min(l.cutoff, cost)); l.Adopted != nil {
		l.Adopted(solution)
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
