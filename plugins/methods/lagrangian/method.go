// Package lagrangian is the branch and bound for symmetric vehicle routing of Fisher (1994) and Miller (1995), as Toth
// and Vigo (2002) describe it. A K-tree or a b-matching gets prices on the constraints that it violates.
//
// The prices are whole numbers when a bound is computed, so bounds are exact whatever the subgradient method does.
package lagrangian

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/edgebounds"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

type settings struct {
	Relaxation string  `json:"relaxation" help:"the problem that is solved for each choice of prices" choices:"k-tree b-matching"`
	Branching  string  `json:"branching" help:"on the edges around a set, on the next customer of a path, or on its next edge" choices:"sets customers arcs"`
	RootOnly   bool    `json:"root_only" help:"stop with the bound of the root"`
	Candidates int     `json:"candidates" help:"sets that are tried before branching, or customers that get a child each" min:"1" max:"100"`
	Steps      int     `json:"steps" help:"subgradient steps between two searches for violated constraints" min:"1" max:"10000"`
	Tailing    float64 `json:"tailing_gain" help:"share of the gap that a few rounds of steps must gain for a node to get more" min:"0.0001" max:"1"`
	Reduction  bool    `json:"reduction" help:"fix edges by their reduced costs"`
	Memory     int     `json:"open_megabytes" help:"memory of open nodes from which on the search is depth first" min:"0" max:"1000000"`
}

var defaults = settings{Relaxation: "b-matching", Branching: "sets", Candidates: 4, Steps: 30, Tailing: 0.05, Reduction: true, Memory: 500}

// Plugin is the method "lagrangian".
func Plugin() component.Plugin {
	return routesearch.Define("lagrangian", "solves symmetric vehicle routing by branch and bound on Lagrangian bounds", defaults,
		func(s settings) *routesearch.Method {
			return &routesearch.Method{Symmetric: true, Solves: true, Start: func(g *routesearch.Graph) routesearch.Search { return newSearch(g, s) }}
		})
}

type search struct {
	*routesearch.Graph
	settings settings
	// matching gives the reduced costs, also where the relaxation is the tree.
	matching   edgebounds.HalfMatching
	trees      edgebounds.KTree
	relaxation edgebounds.Relaxation

	tree    routesearch.Tree[node]
	current *node
	// gains has the bound of the current node after each of its rounds.
	gains               []int64
	ticks, base, spread int64
}

func newSearch(g *routesearch.Graph, settings settings) *search {
	s := &search{Graph: g, settings: settings, matching: edgebounds.HalfMatching{Graph: g}, trees: edgebounds.KTree{Graph: g}}
	root := &node{edges: edgebounds.Edges(g, g.LeastLoad()), bound: -routesearch.Unlimited, memory: firstMemory}
	if s.relaxation = &s.matching; settings.Relaxation == "k-tree" {
		s.relaxation = &s.trees
		for v := range g.Depot {
			root.rows = append(root.rows, row{group: s.groupOf([]int32{v}), crossings: 2, sense: exactly, lasting: true})
		}
	}
	s.measure()
	s.tree.MaxOpen = 1
	s.tree.Push(root, root.bound)
	return s
}

// Advance gives the current node a round of subgradient steps, or splits it.
func (s *search) Advance(ctx context.Context) routesearch.Progress {
	if s.current == nil {
		s.current, s.gains = s.tree.Pop(s.Limit()), s.gains[:0]
	}
	progress := routesearch.Progress{Bound: routesearch.Unlimited, Done: true}
	if n := s.current; n != nil {
		progress.Done = s.advance(ctx, n) && s.settings.RootOnly
		if progress.Bound = s.tree.Bound(n.bound); s.current != nil {
			progress.Open = 1
		}
	}
	progress.Nodes, progress.Open = s.tree.Solved-progress.Open, s.tree.Open()+progress.Open
	progress.Ticks = s.ticks + s.matching.Ticks() + s.trees.Ticks()
	return progress
}

// advance tells whether the node is finished.
func (s *search) advance(ctx context.Context, n *node) bool {
	c := s.evaluate(ctx, n)
	if c != nil && !s.hasStalled(n) {
		s.separate(ctx, c)
		s.ascend(ctx, c)
		return false
	}
	if c != nil && s.tree.Solved == 1 {
		s.makeWhole(ctx, n)
	}
	if s.current = nil; c == nil || n.bound > s.Limit() || s.settings.RootOnly {
		return true
	}
	const bytesPerEdge, bytesPerRow = 40, 50
	s.tree.MaxOpen = s.settings.Memory << 20 / (bytesPerEdge*len(n.edges) + bytesPerRow*len(n.rows) + 1)
	children := s.branch(ctx, n)
	for _, child := range children {
		s.tree.Push(child, child.bound)
	}
	if len(children) == 0 {
		n.bound = routesearch.Unlimited
	}
	return true
}

// measure finds what every solution costs anyway, and a usual difference between two edges.
func (s *search) measure() {
	costs := make([]int64, len(s.Links))
	for i, l := range s.Links {
		costs[i] = l.Cost
	}
	slices.Sort(costs)
	s.base = costs[0] * int64(s.Depot+s.Fewest)
	s.spread = cmp.Or(costs[len(costs)/2]-costs[0], costs[len(costs)-1]-costs[0], costs[0], 1<<20)
}

// gap is what the bound has yet to gain: the distance to the limit, unless a guess is less. It sizes the steps.
func (s *search) gap(n *node) float64 {
	return float64(max(1, min(s.Limit()-n.bound, max(s.spread/2, (n.bound-s.base)/20))))
}

// hasStalled gives the root far more patience, since all nodes start from its prices.
func (s *search) hasStalled(n *node) bool {
	const rootRounds, rounds, mostRounds = 15, 2, 400
	window, share := rounds, s.settings.Tailing
	if s.tree.Solved == 1 {
		window, share = rootRounds, share/10
	}
	s.gains = append(s.gains, n.bound)
	before := len(s.gains) - 1 - window
	return before >= mostRounds || (before >= 0 && float64(n.bound-s.gains[before]) < share*s.gap(n))
}
