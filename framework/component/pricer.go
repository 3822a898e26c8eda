package component

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// Pricer finds paths of low reduced cost. It may search any set of feasible paths that includes the elementary ones
// which its earlier reductions have kept.
type Pricer interface {
	Loader
	// Restrict replaces everything that belongs to a node of the search tree.
	Restrict(ctx context.Context, restriction Restriction) error
	// Price looks for paths of negative reduced cost.
	Price(ctx context.Context, request PriceRequest) (PriceResponse, error)
	// Reduce drops what only paths of high reduced cost need, and tries to list the paths that are left.
	// It takes effect when the caller passes the returned State to Restrict.
	Reduce(ctx context.Context, request ReduceRequest) (ReduceResponse, error)
}

// Restriction is the pricer's share of a node. The caller never changes one that it has sent.
type Restriction struct {
	// State is empty, or comes from Reduce on this node or an ancestor.
	State []byte
	// Neighbourhoods lists the ng-sets: for each vertex of each graph in turn, the sets that a path remembers there.
	// A path may not visit a set that it has remembered at every vertex since its last visit.
	Neighbourhoods []model.Indices
	Cuts           []model.Rank1Cut
	// Rules are empty unless the pricer's [Traits] say that it honours them.
	Rules model.Rules
}

// Prices gives the reduced cost of a path: that of its graph, plus those of the variables of its arcs, plus its
// coefficient in each of the restriction's cuts times that cut's penalty, which is not negative.
type Prices struct {
	Graphs, Variables, Penalties []float64
	// Room is empty, except in a dive. It then says how often a path can still use each variable; paths that use it
	// more often are of no use, and a pricer may leave them out.
	Room []float64
}

// Barred is the price of an arc for which there is no room.
const Barred = 1e100

// Arc returns the reduced cost of an arc's variables, or Barred.
func (p *Prices) Arc(g *model.Graph, arc int32) float64 {
	if len(p.Room) > 0 && !Fits(g.VariablesOf(arc), p.Room) {
		return Barred
	}
	return g.SumOver(arc, p.Variables)
}

// Fits tells whether a list names no variable more often than it has room for. It notices repeats only side by side.
func Fits(variables []int32, room []float64) bool {
	run := 0.0
	for i, j := range variables {
		if i > 0 && variables[i-1] != j {
			run = 0
		}
		if run++; run > room[j] {
			return false
		}
	}
	return true
}

// Stage is how hard a pricer tries.
type Stage int32

// The stages of column generation, from the fastest to the only one that proves anything.
const (
	Light Stage = iota
	Heavy
	Exact
)

// PriceRequest asks for up to MaxPaths paths a graph, with reduced costs below -Tolerance.
type PriceRequest struct {
	Prices    Prices
	Stage     Stage
	MaxPaths  int
	Tolerance float64
	// WorkLimit is zero, or the work after which to give up.
	WorkLimit int64
}

// PriceResponse holds the paths found, the best of each graph first.
type PriceResponse struct {
	Paths        []model.Path
	ReducedCosts []float64
	// Bounds is empty unless the search was exact and complete. It then holds for each graph a value that is at
	// most zero and at most the reduced cost of any of its paths.
	Bounds []float64
	Work   int64
}

// ReduceRequest says that no path with a reduced cost above Gap, which may be infinite, is needed any more.
type ReduceRequest struct {
	Prices Prices
	Gap    float64
	// WorkLimit is zero, or the work after which to give up.
	WorkLimit int64
	// MaxLabels and MaxPaths limit the enumeration. With MaxPaths zero none is tried.
	MaxLabels, MaxPaths int
	// Costs holds the true cost of each variable. Of the paths that visit the same sets and have the same value in
	// each of the Essential sums, only a cheapest need be listed.
	Costs     []float64
	Essential []model.Linear
	// FullMemory lets the list leave out the paths that exceed the gap once every rank-1 cut has full memory.
	FullMemory bool
}

// PathList stores many paths flat: path i lies in graph Graphs[i] and has the arcs Arcs[Ends[i-1]:Ends[i]].
type PathList struct {
	Graphs, Ends, Arcs []int32
}

// Len returns the number of paths.
func (l *PathList) Len() int { return len(l.Ends) }

// At returns a path, which shares the list's memory.
func (l *PathList) At(i int) model.Path {
	start := int32(0)
	if i > 0 {
		start = l.Ends[i-1]
	}
	return model.Path{Graph: int(l.Graphs[i]), Arcs: l.Arcs[start:l.Ends[i]:l.Ends[i]]}
}

// Append copies a path into the list.
func (l *PathList) Append(path model.Path) {
	l.Arcs = append(l.Arcs, path.Arcs...)
	l.Graphs, l.Ends = append(l.Graphs, int32(path.Graph)), append(l.Ends, int32(len(l.Arcs)))
}

// ReduceResponse is the outcome of a reduction.
type ReduceResponse struct {
	// State records what has been dropped so far, in a form of the pricer's own.
	State []byte
	// Arcs counts the arcs that are left.
	Arcs int
	// Enumerated says that Paths holds all elementary paths that are still needed.
	Enumerated bool
	Paths      PathList
	Work       int64
}
