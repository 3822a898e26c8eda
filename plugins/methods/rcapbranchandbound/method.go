// Package rcapbranchandbound is the exact method for the RCAP of Borndörfer and Reuther (2015).
package rcapbranchandbound

import (
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/plugins/internal/hungarian"
	"github.com/cutprice/cutprice/plugins/internal/rcaptree"
	"github.com/cutprice/cutprice/plugins/internal/regions"
)

type settings struct {
	Rule          string `json:"rule" help:"the criteria LB, AO, PL and SB for the arc to branch on, each with min or max, the foremost first"`
	Assignment    bool   `json:"assignment_reduction" help:"remove arcs that lie in no assignment below the cutoff"`
	ProbingLevels int    `json:"probing_levels" help:"levels of the tree on which the assignment reduction is exact; below them it is so only in large subtrees, and with 0 nowhere" min:"0"`
	ShortestPath  bool   `json:"shortest_path_reduction" help:"remove arcs that lie on no path within the bound between replenishments"`
	BinPacking    bool   `json:"bin_packing_reduction" help:"close nodes that need more replenishments than they can have, by the bounds L2 and L3"`
	Symmetry      bool   `json:"symmetry" help:"branch once for all interchangeable nodes, such as the copies of a depot"`
	Regional      bool   `json:"regional_search" help:"run a regional search at the root, and from each solution that the tree finds"`
	Patience      int64  `json:"regional_patience" help:"work without a better solution after which that search stops" min:"1" max:"1e15"`
	Dive          int    `json:"dive" help:"nodes depth first after which the search moves to the least bound" min:"1" max:"1000000"`
	MaxOpen       int    `json:"max_open" help:"open nodes from which on the search stays depth first" min:"0"`
}

var defaults = settings{
	Rule: rcaptree.DefaultRule, Assignment: true, ProbingLevels: 1, ShortestPath: true, BinPacking: true, Symmetry: true,
	Regional: true, Patience: 300_000, Dive: 2000, MaxOpen: 200_000,
}

// Plugin is the method "rcap-branch-and-bound".
func Plugin() component.Plugin {
	plugin := component.Define("rcap-branch-and-bound", "solves an RCAP by branch and bound on its assignment relaxation",
		defaults, func(s settings) component.Method { return &method{settings: s} })
	plugin.Form = component.FormRCAP
	return plugin
}

type method struct {
	settings settings
	rule     rcaptree.Rule
	// root solves the first relaxation, keeps the solutions and improves them. tree is nil until that is solved.
	root *hungarian.Method
	tree *rcaptree.Tree
	// rootTicks were spent on the relaxation, and rootWork in all, before the tree took over.
	rootTicks, rootWork int64
}

func (m *method) Load(ctx context.Context, setup component.Setup) (component.Traits, error) {
	rule, err := rcaptree.ParseRule(m.settings.Rule)
	if err != nil {
		return component.Traits{}, component.BadInput("the rule of rcap-branch-and-bound: %v", err)
	}
	regional := regions.Defaults
	regional.Patience = m.settings.Patience
	*m = method{settings: m.settings, rule: rule, root: regions.NewMethod(regional)}
	return m.root.Load(ctx, setup)
}

func (m *method) Step(ctx context.Context, request component.StepRequest) (component.StepResponse, error) {
	ledger, start := m.root.Ledger, m.work()
	ledger.Hear(request)
	for !m.isDone() && m.work()-start < max(request.Work, 1) && ctx.Err() == nil {
		m.advance()
	}
	bound, nodes, open := m.root.Bound(), 0, 1
	if m.tree != nil {
		bound, nodes, open = m.tree.Bound(), m.tree.Nodes, m.tree.Open()
	}
	response := ledger.Respond(bound)
	if response.Done = m.isDone() || bound > ledger.Limit(); response.Done {
		nodes, open = max(nodes, 1), 0
	}
	response.Nodes, response.Open, response.Work = nodes, open, m.work()-start
	return response, ctx.Err()
}

func (m *method) isDone() bool {
	return m.root.Bound() > m.root.Ledger.Limit() || (m.tree != nil && m.tree.Done())
}

func (m *method) work() int64 {
	if m.tree == nil {
		return m.root.Work()
	}
	return m.root.Work() + (m.tree.Ticks()-m.rootTicks)/assignment.TicksPerWork
}

// isRegionalTurn gives the regional search all the work at the root, and later at most a fifth.
func (m *method) isRegionalTurn() bool {
	return m.settings.Regional && !m.root.Done() && (m.tree == nil || 5*(m.root.Work()-m.rootWork) <= m.work()-m.rootWork)
}

func (m *method) advance() {
	switch ledger := m.root.Ledger; {
	case !m.root.IsRelaxed() || m.isRegionalTurn():
		m.root.Advance()
	case m.tree == nil:
		s := m.settings
		m.rootTicks, m.rootWork = m.root.Relaxation.Ticks(), m.root.Work()
		m.tree = rcaptree.New(ledger.Graph, m.root.Relaxation, rcaptree.Options{
			Rule: m.rule, Assignment: s.Assignment, ShortestPath: s.ShortestPath, BinPacking: s.BinPacking, Symmetry: s.Symmetry,
			ProbingLevels: s.ProbingLevels, Dive: s.Dive, MaxOpen: s.MaxOpen,
		})
	default:
		if m.tree.Tighten(ledger.Limit()); m.tree.Advance() {
			ledger.Offer(m.tree.Best)
		}
	}
}
