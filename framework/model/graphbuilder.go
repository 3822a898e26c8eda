package model

import "slices"

// GraphBuilder assembles one graph of a model.
type GraphBuilder struct {
	builder   *Builder
	graph     Graph
	resources []*ResourceBuilder
}

// Graph adds a graph with vertices numbered from zero. A solution has exactly one of its paths until Paths is called.
func (b *Builder) Graph(name string, vertices, source, sink int) *GraphBuilder {
	g := &GraphBuilder{builder: b, graph: Graph{
		Name: name, Vertices: max(vertices, 0), Source: int32(source), Sink: int32(sink),
		MinPaths: 1, MaxPaths: 1, MappedStart: []int32{0},
	}}
	b.graphs = append(b.graphs, g)
	return g
}

// Paths bounds the number of this graph's paths. The tighter most is, the sooner bounds become useful.
func (g *GraphBuilder) Paths(least, most int) *GraphBuilder {
	g.graph.MinPaths, g.graph.MaxPaths = least, most
	return g
}

// Vertex names a vertex as a member of a set.
type Vertex struct {
	graph *GraphBuilder
	index int
}

// Vertex returns the vertex with that number.
func (g *GraphBuilder) Vertex(index int) Vertex { return Vertex{g, index} }

func (v Vertex) join(set SetID) {
	g := v.graph
	g.assign("vertex", &g.graph.VertexSet, g.graph.Vertices, v.index, set)
}

// Arc is an arc under construction.
type Arc struct {
	graph *GraphBuilder
	index int
}

// Arc adds an arc that is mapped to the given variables. Parallel arcs and loops are allowed.
func (g *GraphBuilder) Arc(tail, head int, variables ...Var) Arc {
	graph := &g.graph
	graph.Tail = append(graph.Tail, int32(tail))
	graph.Head = append(graph.Head, int32(head))
	for _, variable := range variables {
		graph.Mapped = append(graph.Mapped, int32(variable))
	}
	graph.MappedStart = append(graph.MappedStart, int32(len(graph.Mapped)))
	return Arc{g, graph.Arcs() - 1}
}

// Index is the arc's number in its graph: arcs count from zero in the order in which they were added.
func (a Arc) Index() int32 { return int32(a.index) }

// Uses sets how much of a resource the arc consumes.
func (a Arc) Uses(resource *ResourceBuilder, amount float64) Arc {
	if a.shares(resource) {
		resource.resource.Use = padded(resource.resource.Use, a.index+1, 0)
		resource.resource.Use[a.index] = amount
	}
	return a
}

// Window narrows the interval in which a resource must lie after this arc.
func (a Arc) Window(resource *ResourceBuilder, lower, upper float64) Arc {
	if a.shares(resource) {
		resource.arcWindows[a.index] = [2]float64{lower, upper}
	}
	return a
}

func (a Arc) shares(resource *ResourceBuilder) bool {
	if resource.graph != a.graph {
		a.graph.builder.fail("graph %q: resource %q belongs to another graph", a.graph.graph.Name, resource.resource.Name)
	}
	return resource.graph == a.graph
}

func (a Arc) join(set SetID) {
	g := a.graph
	g.assign("arc", &g.graph.ArcSet, g.graph.Arcs(), a.index, set)
}

func (g *GraphBuilder) assign(what string, sets *[]int32, count, index int, set SetID) {
	if !g.builder.exists(what, index, count) {
		return
	}
	*sets = padded(*sets, count, None)
	if other := (*sets)[index]; other != None && other != int32(set) {
		g.builder.fail("graph %q: %s %d is in sets %d and %d; sets must be disjoint", g.graph.Name, what, index, other, set)
	}
	(*sets)[index] = int32(set)
}

// ResourceBuilder assembles one resource of a graph.
type ResourceBuilder struct {
	graph      *GraphBuilder
	resource   Resource
	arcWindows map[int][2]float64
}

// MainResource adds a resource that never falls, with the window [0, limit] at every vertex.
func (g *GraphBuilder) MainResource(name string, limit float64) *ResourceBuilder {
	r := g.Resource(name, 0, limit)
	r.resource.Main = true
	return r
}

// Resource adds a secondary resource with the window [lower, upper] at every vertex. Arcs may use negative amounts.
func (g *GraphBuilder) Resource(name string, lower, upper float64) *ResourceBuilder {
	r := &ResourceBuilder{graph: g, arcWindows: map[int][2]float64{}, resource: Resource{
		Name: name, Lower: padded(nil, g.graph.Vertices, lower), Upper: padded(nil, g.graph.Vertices, upper),
	}}
	g.resources = append(g.resources, r)
	return r
}

// NonDisposable forbids raising the resource to reach a window.
func (r *ResourceBuilder) NonDisposable() *ResourceBuilder {
	r.resource.NonDisposable = true
	return r
}

// Window replaces the window of a vertex.
func (r *ResourceBuilder) Window(vertex int, lower, upper float64) *ResourceBuilder {
	if r.graph.builder.exists("vertex", vertex, len(r.resource.Lower)) {
		r.resource.Lower[vertex], r.resource.Upper[vertex] = lower, upper
	}
	return r
}

func (g *GraphBuilder) finish() Graph {
	graph := g.graph
	if len(graph.ArcSet) > 0 {
		graph.ArcSet = padded(graph.ArcSet, graph.Arcs(), None)
	}
	for _, r := range g.resources {
		resource := r.resource
		resource.Use = padded(resource.Use, graph.Arcs(), 0)
		if len(r.arcWindows) > 0 && graph.Vertices > 0 {
			resource.ArcLower = padded(nil, graph.Arcs(), slices.Min(resource.Lower))
			resource.ArcUpper = padded(nil, graph.Arcs(), slices.Max(resource.Upper))
			for arc, window := range r.arcWindows {
				resource.ArcLower[arc], resource.ArcUpper[arc] = window[0], window[1]
			}
		}
		graph.Resources = append(graph.Resources, resource)
	}
	return graph
}

func padded[T any](values []T, length int, filler T) []T {
	for len(values) < length {
		values = append(values, filler)
	}
	return values
}
