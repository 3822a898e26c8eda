package rcapgraph

import (
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/ledger"
)

// Ledger is that of a search for assignments.
type Ledger struct {
	*ledger.Ledger
	Graph *Graph
	// Best is the best known solution, or nil. Solutions counts those that have been the best.
	Best      []int32
	Solutions int
}

// NewLedger takes a model that has an RCAP.
func NewLedger(m *model.Model) *Ledger {
	cost, scale := assignment.Quantize(m.RCAP.Nodes(), m.Variables.Cost)
	l := &Ledger{Ledger: ledger.New(m, scale), Graph: New(m.RCAP, cost)}
	l.Adopted = func(solution model.Solution) {
		l.Best, l.Solutions = make([]int32, l.Graph.Nodes()), l.Solutions+1
		for _, arc := range solution.Unmapped.Variables {
			l.Best[l.Graph.Tail[arc]] = arc
		}
	}
	return l
}

// Offer keeps an assignment for the next response, if it is the best solution.
func (l *Ledger) Offer(chosen []int32) { l.Ledger.Offer(model.Choosing(chosen)) }
