package modeljson

import (
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/framework/model"
)

const (
	maxPaths = 10_000_000
	// freeCells is how many numbers of graphs a file may leave to defaults, beyond one for each of its bytes.
	freeCells = 2_000_000
)

var (
	graphKeys    = []string{"name", "vertices", "source", "sink", "paths", "resources", "vertex_sets", "requests", "arcs"}
	resourceKeys = []string{"name", "main", "disposable", "lower", "upper"}
	arcKeys      = []string{"from", "to", "variables", "use", "windows", "set"}
	rcapKeys     = []string{"bound", "nodes", "arcs"}
	rcapArcKeys  = []string{"from", "to", "before", "after", "replenish", "vehicles"}
)

func (r *reader) graph(item value) model.Graph {
	o := r.object(item, "a graph", graphKeys)
	g := model.Graph{Name: r.name(o.get("name"), strconv.Itoa(len(r.model.Graphs))), MappedStart: []int32{0}}
	g.Vertices = r.whole(r.required(o.get("vertices")), 1, freeCells)
	g.Source, g.Sink = r.index(o.get("source"), "vertex", g.Vertices), r.index(o.get("sink"), "vertex", g.Vertices)
	least, most := r.pair(o.get("paths"), "a pair [least, most]")
	g.MinPaths, g.MaxPaths = r.whole(least, 0, maxPaths), r.whole(most, 0, maxPaths)
	resources := r.count(o.get("resources"))
	if r.cells += g.Vertices + resources*(g.Vertices+r.count(o.get("arcs"))); r.cells > freeCells+len(r.text) {
		r.fail(item, "the graphs have far more vertices or resources than the file describes")
	}
	for i, resource := range r.list(o.get("resources")) {
		g.Resources = append(g.Resources, r.resource(resource, i, g.Vertices))
	}
	r.each(o.get("vertex_sets"), "vertex", g.Vertices, func(_ int, set value) { g.VertexSet = append(g.VertexSet, r.set(set)) })
	for _, request := range r.list(o.get("requests")) {
		pickup, delivery := r.pair(request, "pairs [pickup, delivery]")
		g.Requests = append(g.Requests, model.Request{Pickup: r.index(pickup, "vertex", g.Vertices), Delivery: r.index(delivery, "vertex", g.Vertices)})
	}
	for _, arc := range r.list(r.required(o.get("arcs"))) {
		r.arc(&g, arc)
	}
	if !slices.ContainsFunc(g.ArcSet, func(set int32) bool { return set != model.None }) {
		g.ArcSet = nil
	}
	if r.err == nil {
		r.arcWindows(&g, o.get("arcs"))
	}
	return g
}

func (r *reader) set(v value) int32 {
	if v.absent || r.isNull(v) {
		return model.None
	}
	return r.index(v, "set", len(r.model.Sets))
}

func (r *reader) resource(item value, index, vertices int) model.Resource {
	o := r.object(item, "a resource", resourceKeys)
	ends := func(v value) (values []float64) {
		if !r.starts(v, '[') {
			return slices.Repeat([]float64{r.amount(v)}, vertices)
		}
		r.each(v, "vertex", vertices, func(_ int, end value) { values = append(values, r.amount(end)) })
		return values
	}
	return model.Resource{
		Name: r.name(o.get("name"), strconv.Itoa(index)), Main: r.flag(o.get("main"), false), NonDisposable: !r.flag(o.get("disposable"), true),
		Lower: ends(o.get("lower")), Upper: ends(r.required(o.get("upper"))),
	}
}

func (r *reader) arc(g *model.Graph, item value) {
	o, arc := r.object(item, "an arc", arcKeys), g.Arcs()
	g.Tail, g.Head = append(g.Tail, r.index(o.get("from"), "vertex", g.Vertices)), append(g.Head, r.index(o.get("to"), "vertex", g.Vertices))
	for _, variable := range r.list(o.get("variables")) {
		g.Mapped = append(g.Mapped, r.variable(variable))
	}
	g.MappedStart, g.ArcSet = append(g.MappedStart, int32(len(g.Mapped))), append(g.ArcSet, r.set(o.get("set")))
	for i := range g.Resources {
		g.Resources[i].Use = append(g.Resources[i].Use, 0)
	}
	r.each(o.get("use"), "resource", len(g.Resources), func(i int, use value) {
		resource := &g.Resources[i]
		if resource.Use[arc] = r.amount(use); resource.Main && resource.Use[arc] < 0 {
			r.fail(use, "the arc uses %v of %q, but a main resource cannot fall", resource.Use[arc], resource.Name)
		}
	})
}

// arcWindows gives the arcs that have none the widest window of any vertex.
func (r *reader) arcWindows(g *model.Graph, arcs value) {
	for a, arc := range r.list(arcs) {
		r.each(r.find(arc, "windows"), "resource", len(g.Resources), func(i int, window value) {
			if r.isNull(window) {
				return
			}
			resource := &g.Resources[i]
			if resource.ArcLower == nil {
				resource.ArcLower = slices.Repeat([]float64{slices.Min(resource.Lower)}, g.Arcs())
				resource.ArcUpper = slices.Repeat([]float64{slices.Max(resource.Upper)}, g.Arcs())
			}
			lower, upper := r.pair(window, "null or pairs [lower, upper]")
			resource.ArcLower[a], resource.ArcUpper[a] = r.amount(lower), r.amount(upper)
		})
	}
}

func (r *reader) rcap(item value) {
	if item.absent {
		return
	}
	o := r.object(item, "rcap", rcapKeys)
	g := &model.RCAP{Bound: r.amount(r.required(o.get("bound")))}
	for _, node := range r.list(r.required(o.get("nodes"))) {
		g.Names = append(g.Names, r.name(node, ""))
	}
	r.each(r.required(o.get("arcs")), "variable", len(r.model.Variables.Cost), func(j int, arc value) {
		if x := &r.model.Variables; x.Lower[j] != 0 || x.Upper[j] < 1 {
			r.fail(arc, "variable %d has bounds, which an arc of rcap cannot have", j)
		}
		a := r.object(arc, "an arc of rcap", rcapArcKeys)
		g.Tail, g.Head = append(g.Tail, r.index(a.get("from"), "node", g.Nodes())), append(g.Head, r.index(a.get("to"), "node", g.Nodes()))
		g.Before, g.After = append(g.Before, r.amount(a.get("before"))), append(g.After, r.amount(a.get("after")))
		g.Replenish, g.Vehicles = append(g.Replenish, r.flag(a.get("replenish"), false)), append(g.Vehicles, r.int32(a.get("vehicles")))
	})
	if !slices.ContainsFunc(g.Vehicles, func(count int32) bool { return count != 0 }) {
		g.Vehicles = nil
	}
	r.model.RCAP = g
}
