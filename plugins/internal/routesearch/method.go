package routesearch

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/twoindex"
)

// Progress is what a [Search] has done.
type Progress struct {
	// Bound is at most the cost of any solution of use.
	Bound       int64
	Nodes, Open int
	Done        bool
	// Ticks counts the links that were looked at.
	Ticks int64
}

// Search works in short advances. The progress of one that its context has cut short is not used.
type Search interface {
	Advance(ctx context.Context) Progress
}

// Method runs a search on the two-index form.
type Method struct {
	// Symmetric says that the search needs edges, and Solves that it hands in solutions.
	Symmetric, Solves bool
	Start             func(*Graph) Search

	graph    *Graph
	search   Search
	progress Progress
}

// Define describes a plugin that works on the two-index form.
func Define[S any](name, help string, defaults S, construct func(S) *Method) component.Plugin {
	plugin := component.Define(name, help, defaults, func(s S) component.Method { return construct(s) })
	plugin.Form = twoindex.Name
	return plugin
}

// Load reads the graph.
func (m *Method) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	g, unfit, err := graphOf(ctx, setup.Model)
	switch {
	case g == nil:
	case m.Symmetric && g.Directed:
		unfit = "the distances depend on the direction"
	case m.Solves && (len(setup.Model.Lazy) > 1 || len(setup.Model.Rows) > g.plainRows()):
		unfit = "the routes have other limits than their load"
	default:
		m.graph, m.search, m.progress = g, m.Start(g), Progress{}
	}
	return component.Traits{Unfit: unfit}, err
}

// Step advances the search.
func (m *Method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	m.graph.Ledger.Hear(request)
	start, work := m.progress.Ticks, int64(0)
	for !m.progress.Done && work < max(request.Work, 1) {
		progress := m.search.Advance(ctx)
		if err := ctx.Err(); err != nil {
			return component.StepResponse{}, err
		}
		if progress.Bound > m.graph.Limit() {
			progress.Bound, progress.Open, progress.Done = Unlimited, 0, true
		}
		m.progress, work = progress, (progress.Ticks-start)/assignment.TicksPerWork
	}
	response := m.graph.Ledger.Respond(m.progress.Bound)
	if m.progress.Bound <= -Unlimited {
		response.Bound = nil
	}
	response.Nodes, response.Open, response.Done, response.Work = m.progress.Nodes, m.progress.Open, m.progress.Done, work
	return response, nil
}
