package hungarian

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// Method solves the assignment relaxation for a bound, and then runs a search from each incumbent that it hears of.
type Method struct {
	Settings      Settings
	Neighbourhood func(*rcapgraph.Graph) Neighbourhood

	// Ledger and Relaxation are set by Load. Once the method IsRelaxed it has no more use for the Relaxation.
	Ledger     *rcapgraph.Ledger
	Relaxation *assignment.Solver

	seed   uint64
	search *search
	// bound and relaxTicks are the relaxation's.
	bound, relaxTicks int64
	// heard counts the ledger's solutions that the search has begun with, found or passed over.
	heard int
}

// Load is that of a [component.Method].
func (m *Method) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	if setup.Model.RCAP == nil {
		return component.Traits{Unfit: "the model is no RCAP"}, nil
	}
	ledger := rcapgraph.NewLedger(setup.Model)
	*m = Method{Settings: m.Settings, Neighbourhood: m.Neighbourhood, Ledger: ledger, Relaxation: ledger.Graph.Relax(), seed: setup.Seed}
	m.bound = m.Relaxation.Value()
	return component.Traits{}, nil
}

// Step is that of a [component.Method].
func (m *Method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	m.Ledger.Hear(request)
	start := m.Work()
	for !m.Done() && m.Work()-start < max(request.Work, 1) && ctx.Err() == nil {
		if m.Advance(); m.IsRelaxed() {
			m.search.endless = request.Alongside && m.search.wanderer != nil
		}
	}
	response := m.Ledger.Respond(m.bound)
	response.Work, response.Done = m.Work()-start, m.Done()
	return response, ctx.Err()
}

// Work is that of all steps so far.
func (m *Method) Work() int64 {
	if m.search == nil {
		return m.relaxTicks / assignment.TicksPerWork
	}
	return (m.relaxTicks + m.search.effort()) / assignment.TicksPerWork
}

// Bound is a total below which there is no solution.
func (m *Method) Bound() int64 { return m.bound }

// IsRelaxed tells whether the relaxation has an optimum, and it is known.
func (m *Method) IsRelaxed() bool { return m.search != nil }

// Done tells whether there is nothing to do until the ledger has another solution.
func (m *Method) Done() bool {
	return m.bound > m.Ledger.Limit() || (m.IsRelaxed() && !m.hasNews() && m.search.done())
}

func (m *Method) hasNews() bool { return m.heard != m.Ledger.Solutions }

// Advance does a little work.
func (m *Method) Advance() {
	switch {
	case !m.IsRelaxed():
		m.relax()
		return
	case m.hasNews():
		m.search.start(m.Ledger.Best)
	default:
		if better := m.search.advance(); better != nil {
			m.Ledger.Offer(better)
		}
	}
	m.heard = m.Ledger.Solutions
}

func (m *Method) relax() {
	const slice = 1000
	status := m.Relaxation.Advance(assignment.Unlimited, slice)
	m.bound, m.relaxTicks = m.Relaxation.Value(), m.Relaxation.Ticks()
	switch g := m.Ledger.Graph; status {
	case assignment.Exceeded:
		m.bound = assignment.Unlimited
	case assignment.Solved:
		m.search = newSearch(g, m.Relaxation, m.Settings, m.Neighbourhood(g), m.seed)
	}
}
