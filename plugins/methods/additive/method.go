// Package additive is the branch and bound for asymmetric vehicle routing of Fischetti, Toth and Vigo (1994), as
// Toth and Vigo (2002) describe it. Its bound adds up those of an assignment, of disjunctions and of flows, each
// computed on the costs that the one before has left over.
package additive

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/mincost"
	"github.com/cutprice/cutprice/plugins/internal/routesearch"
)

type settings struct {
	RootOnly    bool `json:"root_only" help:"stop with the bound of the root"`
	Disjunctive bool `json:"disjunctive" help:"add the bounds of disjunctions on infeasible paths and circuits"`
	Flow        bool `json:"flow" help:"add the bounds of minimum cost flows between groups of customers"`
	Patience    int  `json:"flow_patience" help:"flows in a row without a gain after which a node gets no more" min:"1"`
	Reduction   bool `json:"reduction" help:"remove arcs by the loads of imposed paths and by their residual costs"`
	Dominance   bool `json:"dominance" help:"close nodes whose imposed paths have a cheaper order"`
	Memory      int  `json:"open_megabytes" help:"memory of open nodes from which on the search is depth first" min:"0" max:"1000000"`
}

var defaults = settings{Disjunctive: true, Flow: true, Patience: 5, Reduction: true, Dominance: true, Memory: 500}

// Plugin is the method "additive".
func Plugin() component.Plugin {
	return routesearch.Define("additive", "solves vehicle routing by branch and bound on additive bounds", defaults,
		func(s settings) *routesearch.Method {
			return &routesearch.Method{Solves: true, Start: func(g *routesearch.Graph) routesearch.Search { return newSearch(g, s) }}
		})
}

const none = mincost.None

// split is a node that has been branched on: child k excludes arc k of the branch, and imposes those before it.
type split struct {
	bound int64
	// live marks the arcs that are left, by their numbers.
	live      []uint64
	branch    []arc
	potential []int64
}

type node struct {
	parent *split
	place  int
}

// arc has the cost that the bounds so far have left over.
type arc struct {
	tail, head, number int32
	residual           int64
}

type search struct {
	*routesearch.Graph
	settings settings
	all      []routesearch.Link
	// variableOf has an entry for each ordered pair of nodes, which is none if they are not linked.
	variableOf []int32
	tree       routesearch.Tree[node]

	// The current node has these arcs, this bound, and an assignment in which a customer is left by the arc next.
	arcs   []arc
	bound  int64
	next   []int32
	starts []int32
	paths  paths

	assignment, layers mincost.Network
	ticks              int64
}

func newSearch(g *routesearch.Graph, settings settings) *search {
	s := &search{Graph: g, settings: settings, all: g.Arcs(), variableOf: slices.Repeat([]int32{none}, g.Nodes()*g.Nodes())}
	for _, l := range s.all {
		s.variableOf[int(l.Tail)*g.Nodes()+int(l.Head)] = l.Variable
	}
	// A split has a few children.
	s.tree.MaxOpen = settings.Memory << 20 / (len(s.all)/16 + 8*g.Nodes() + 100)
	s.tree.Push(&node{}, -routesearch.Unlimited)
	return s
}

// Advance solves a node. The first call only finds the root's assignment, so that a time limit still leaves a bound.
func (s *search) Advance(ctx context.Context) routesearch.Progress {
	progress := routesearch.Progress{Bound: routesearch.Unlimited, Done: true}
	if s.arcs == nil {
		if s.enter(&node{}); s.assign(ctx, nil) {
			progress.Bound, progress.Done = s.bound, false
		}
	} else if n := s.tree.Pop(s.Limit()); n != nil {
		if parent := s.solve(ctx, n); parent != nil {
			for place := range parent.branch {
				s.tree.Push(&node{parent, place}, parent.bound)
			}
		}
		progress.Bound, progress.Done = s.tree.Bound(routesearch.Unlimited), s.settings.RootOnly
	}
	progress.Nodes, progress.Open, progress.Ticks = s.tree.Solved, s.tree.Open(), s.ticks+s.assignment.Ticks+s.layers.Ticks
	return progress
}

// solve bounds a node, and returns how to split it unless it is closed.
func (s *search) solve(ctx context.Context, n *node) *split {
	if s.enter(n); !s.reduce() || (s.settings.Dominance && s.isDominated()) || !s.assign(ctx, n.parent) {
		return nil
	}
	parent := &split{potential: slices.Clone(s.assignment.Potential)}
	branch, feasible := s.chooseBranch()
	if feasible {
		s.offerAssignment()
	}
	for _, a := range branch {
		parent.branch = append(parent.branch, s.arcs[a])
	}
	if s.settings.Disjunctive {
		s.addDisjunctions(ctx)
	}
	if s.settings.Flow {
		s.addFlows(ctx)
	}
	if parent.bound = s.bound; n.parent != nil {
		parent.bound = max(s.bound, n.parent.bound)
	}
	if parent.bound > s.Limit() {
		return nil
	}
	parent.live = make([]uint64, (len(s.all)+63)/64)
	for _, a := range s.arcs {
		if !s.settings.Reduction || a.residual <= s.Limit()-s.bound {
			parent.live[a.number/64] |= 1 << (a.number % 64)
		}
	}
	return parent
}

// assign solves the transportation problem in which the depot is left and entered once for each route. Link k of the
// network is arc k, from the node of its tail to a second node of its head.
func (s *search) assign(ctx context.Context, parent *split) (open bool) {
	net, nodes := &s.assignment, int32(s.Nodes())
	if net.Reset(2 * s.Nodes()); parent != nil {
		copy(net.Potential, parent.potential)
	}
	for _, a := range s.arcs {
		// With room to spare no reduced cost stays negative.
		net.Link(a.tail, nodes+a.head, 2, a.residual)
	}
	net.Link(s.Depot, nodes+s.Depot, s.Most-s.Fewest, 0)
	for v := range nodes {
		net.Excess[v], net.Excess[nodes+v] = s.degree(v), -s.degree(v)
	}
	if s.bound, open = net.Solve(ctx); !open || s.bound > s.Limit() {
		return false
	}
	s.next, s.starts = slices.Grow(s.next[:0], s.Nodes())[:s.Depot], s.starts[:0]
	for k := range int32(len(s.arcs)) {
		a := &s.arcs[k]
		switch a.residual = net.Reduced(2 * k); {
		case net.Flow(2*k) == 0:
		case a.tail == s.Depot:
			s.starts = append(s.starts, k)
		default:
			s.next[a.tail] = k
		}
	}
	return true
}

// degree is how often a node can be left.
func (s *search) degree(v int32) int32 {
	if v == s.Depot {
		return s.Most
	}
	return 1
}

func (s *search) offerAssignment() {
	var variables []int32
	for _, k := range slices.Concat(s.next, s.starts) {
		variables = append(variables, s.all[s.arcs[k].number].Variable)
	}
	s.Offer(variables)
}
