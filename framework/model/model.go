// Package model holds the generic model of Pessoa, Sadykov, Uchoa and Vanderbeck (2020): resource constrained paths
// in graphs, variables that count how often the paths use arcs, and linear rows over the variables.
//
// Make a model with a [Builder]. Arcs and variables are stored in columns, a slice for each attribute, so that a
// model with millions of arcs crosses a process boundary as a few arrays. A built model is read-only.
package model

// None marks a vertex or arc that belongs to no set.
const None = -1

// Model is the problem: choose paths and values of the unmapped variables that satisfy the rows at least cost.
type Model struct {
	// Maximize says that the user's objective is the negative of the cost. The cost is always minimised.
	Maximize bool
	// Offset is added to the cost of every solution.
	Offset    float64
	Variables Variables
	Rows      []Row
	Graphs    []Graph
	// Sets are the elementarity sets; some or all of them are packing sets too.
	Sets       []Set
	Capacities []Capacity
	// Expressions are integral in every solution, and offered for branching.
	Expressions []Expression
	// Enumerable promises that two partial paths of a graph with the same last vertex and the same visited sets
	// have the same coefficients in Rows and in the bounds of mapped variables. Path enumeration needs it.
	Enumerable bool
	// Partial says that arcs were left out to save memory. Solutions of the model hold; its bounds do not.
	Partial bool
	// Relaxation is the opposite: bounds of the model hold, but its solutions are none of the problem.
	Relaxation bool
	// Detours says that a solution of the model may stand for a cheaper one of the problem.
	Detours bool
	// Lazy names separators whose rows belong to the model. A solution holds only if they find none that it violates.
	Lazy []string
	// LazyBySets promises that a solution still holds the lazy rows when one of its paths is replaced by another of
	// the same graph that visits the same sets. Enumeration then lists far fewer paths.
	LazyBySets bool
	Annexes    []Annex
	// RCAP is set if the model is in that form.
	RCAP *RCAP
}

// Variables holds an entry for each variable in each slice. A variable is mapped if an arc names it: its value is
// then the number of times that the chosen paths use such arcs.
type Variables struct {
	Cost, Lower, Upper []float64
	Integer            []bool
	// Priority orders branching: the highest priority with a fractional candidate is branched on.
	Priority []int32
}

// Linear is the sum of Coefficients[i] times variable Variables[i].
type Linear struct {
	Variables    []int32
	Coefficients []float64
}

// Add appends a term.
func (l *Linear) Add(coefficient float64, variable Var) {
	l.Variables = append(l.Variables, int32(variable))
	l.Coefficients = append(l.Coefficients, coefficient)
}

// Value evaluates the sum.
func (l Linear) Value(values []float64) float64 {
	sum := 0.0
	for i, variable := range l.Variables {
		sum += l.Coefficients[i] * values[variable]
	}
	return sum
}

// Row requires Lower <= Terms <= Upper. Either side may be infinite.
type Row struct {
	Name         string
	Terms        Linear
	Lower, Upper float64
}

// Expression is a sum to branch on.
type Expression struct {
	Name     string
	Terms    Linear
	Priority int
}

// Set is a group of vertices, or of arcs, that no path of some optimal solution visits twice.
type Set struct {
	// Packing promises more: all paths of that solution together visit the set at most once.
	Packing bool
	// Nearest lists other sets, nearest first. It seeds the ng-neighbourhoods, and may be empty.
	Nearest []int32
}

// Capacity promises that every solution visits each of the packing sets Sets exactly once, and that the Demands of
// the sets on one path add up to at most Limit. It allows rounded capacity cuts.
type Capacity struct {
	Limit   float64
	Sets    []int32
	Demands []float64
}

// Graph generates paths from Source to Sink, which may be one vertex. No path passes through either.
type Graph struct {
	Name         string
	Vertices     int
	Source, Sink int32
	// MinPaths and MaxPaths bound the number of this graph's paths in a solution.
	MinPaths, MaxPaths int
	Tail, Head         []int32
	// Arc a is mapped to the variables Mapped[MappedStart[a]:MappedStart[a+1]].
	MappedStart, Mapped []int32
	Resources           []Resource
	// VertexSet and ArcSet give each vertex's or arc's set, or None. At least one of them is empty.
	VertexSet, ArcSet []int32
	// Requests share no vertex.
	Requests []Request
}

// Resource starts at zero and grows by Use[a] along arc a. It must then lie in the window of the arc's head, and in
// the arc's own if arcs have windows. A value below the window is raised to it, unless the resource is NonDisposable.
type Resource struct {
	Name string
	// Main resources are disposable and never fall. The first one orders the labelling.
	Main, NonDisposable bool
	Use                 []float64
	// Lower and Upper are the windows of the vertices.
	Lower, Upper []float64
	// ArcLower and ArcUpper are empty, or the windows of the arcs.
	ArcLower, ArcUpper []float64
}

// Path is a sequence of arcs from a graph's source to its sink.
type Path struct {
	Graph int
	Arcs  []int32
}

// Solution is a choice of paths, each listed as often as it is used, and of values for the unmapped variables.
type Solution struct {
	Paths []Path
	// Unmapped holds the nonzero values of unmapped variables, as coefficients.
	Unmapped Linear
}

// Arcs returns the number of arcs.
func (g *Graph) Arcs() int { return len(g.Tail) }

// VariablesOf returns the variables that an arc is mapped to.
func (g *Graph) VariablesOf(arc int32) []int32 {
	return g.Mapped[g.MappedStart[arc]:g.MappedStart[arc+1]]
}

// SumOver adds up the values of the variables that an arc is mapped to: given their costs, the arc's cost.
func (g *Graph) SumOver(arc int32, values []float64) float64 {
	sum := 0.0
	for _, variable := range g.VariablesOf(arc) {
		sum += values[variable]
	}
	return sum
}

// SetAt returns the set of a vertex, or None.
func (g *Graph) SetAt(vertex int32) int32 {
	if len(g.VertexSet) == 0 {
		return None
	}
	return g.VertexSet[vertex]
}

// SetEntered returns the set that a path visits by taking an arc: the arc's own or its head's, or None.
func (g *Graph) SetEntered(arc int32) int32 {
	if len(g.ArcSet) > 0 {
		return g.ArcSet[arc]
	}
	return g.SetAt(g.Head[arc])
}

// Window returns the interval in which a resource must lie after an arc.
func (g *Graph) Window(resource *Resource, arc int32) (lower, upper float64) {
	lower, upper = resource.Lower[g.Head[arc]], resource.Upper[g.Head[arc]]
	if len(resource.ArcLower) > 0 {
		return max(lower, resource.ArcLower[arc]), min(upper, resource.ArcUpper[arc])
	}
	return lower, upper
}

// IsMapped tells for each variable whether an arc is mapped to it.
func (m *Model) IsMapped() []bool {
	mapped := make([]bool, len(m.Variables.Cost))
	for g := range m.Graphs {
		for _, variable := range m.Graphs[g].Mapped {
			mapped[variable] = true
		}
	}
	return mapped
}
