// Package subtree holds the open nodes of a search in a form that any engine on the same model can take up: one on
// another thread, on another machine, or in a later run.
//
// A node has dropped what cannot beat the best solution at the time of writing. So whoever takes it up must know a
// solution, or a cutoff, that is at least as good.
//
// The names of the exported fields are part of the checkpoint's format.
package subtree

import (
	"math"
	"sync/atomic"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

// Node is an open subproblem. It never changes, nor does anything that it refers to.
type Node struct {
	Bound float64
	// Parent is the number of the node that was split, for traces.
	Depth, Parent int
	// The node is Base, if need be with one more decision. Only a root that has not been begun has no Base.
	Base     *Base
	Decision *component.Decision
	// ReducedAtGap is the gap at which arcs were last eliminated.
	ReducedAtGap float64
	// MIPPaths is the size of a pool that the MIP solver may have. It falls where the solver gave up.
	MIPPaths int
}

// Base is a master program with the paths that it prices over. Siblings share one.
type Base struct {
	Master Master
	// ArcMemory says that pricing has become too slow for rank-1 cuts that remember vertices.
	ArcMemory bool
	Rules     model.Rules
	Ng        []model.Indices
	// Eliminated is the pricer's record of eliminated arcs.
	Eliminated []byte
	// Pool, if set, takes the pricer's place. Shed says that it was given up, and the cuts that only a pool can afford must go.
	Pool *component.PathList
	Shed bool
	// Usable, if set, lists the only variables of a model without graphs that a better solution can use. Their
	// coefficients are the least cost of a solution that does.
	Usable *model.Linear

	// native spares the engine that wrote the base from reading it.
	native *atomic.Pointer[any]
}

// Master is a restricted master program with its basis.
type Master struct {
	// Added follow the rows that every master of the model begins with.
	Added []*Row
	// Basis and Idle have an entry for every row, and so has Duals unless it is empty.
	Duals   []float64
	Basis   []byte
	Idle    []int32
	Columns []Column
	// Narrowed lists the columns that do not have the model's bounds.
	Narrowed component.Bounds
	// Outside lists the variables that wait outside a core.
	Outside                   []int32
	Objective, ArtificialCost float64
}

// Row is a cut or a decision. Many masters share it.
type Row struct {
	Row      model.Row
	Rank1    *model.Rank1Cut
	Decision bool
}

// Column is a path if that has arcs. Otherwise it is the artificial column of the row Index if it has a Sign, and the
// unmapped variable Index if not.
type Column struct {
	Path  model.Path
	Index int32
	Sign  int8
	Basis byte
}

// Root returns the node that holds all solutions.
func Root() *Node { return &Node{Bound: math.Inf(-1), ReducedAtGap: math.Inf(1)} }

// Remember attaches the writer's own form of a base. Call it before the base is shared.
func (b *Base) Remember(native any) {
	b.native = new(atomic.Pointer[any])
	b.native.Store(&native)
}

// Recall returns what was remembered, or nil.
func (b *Base) Recall() any {
	if b.native == nil {
		return nil
	}
	if native := b.native.Load(); native != nil {
		return *native
	}
	return nil
}

func (n *Node) poolSize() int {
	if n.Base == nil || n.Base.Pool == nil {
		return 0
	}
	return n.Base.Pool.Len()
}

// lean returns the node with as little memory as it can do with.
func (n *Node) lean(largestPool int) *Node {
	if n.Base != nil && n.Base.native != nil {
		n.Base.native.Store(nil)
	}
	if n.poolSize() <= largestPool {
		return n
	}
	return n.widened(func(base *Base) { base.Pool, base.Shed = nil, true })
}

// WithAllArcs returns the node without the pricer's record, which only the release that made it can be trusted to read.
func (n *Node) WithAllArcs() *Node {
	if n.Base == nil || len(n.Base.Eliminated) == 0 {
		return n
	}
	return n.widened(func(base *Base) { base.Eliminated = nil })
}

// widened returns a copy with more paths. Its bound still holds for all solutions that the node stood for.
func (n *Node) widened(widen func(*Base)) *Node {
	wider, base := *n, *n.Base
	widen(&base)
	wider.Base, base.native, wider.ReducedAtGap = &base, nil, math.Inf(1)
	return &wider
}

// Frontier is what is left of a search, and what it has learnt.
type Frontier struct {
	Nodes []*Node
	// Unresolved is empty, or holds the least bound of the nodes that could be neither closed nor split.
	Unresolved  []float64
	Solved      int
	Work        int64
	PseudoCosts []PseudoCost
}
