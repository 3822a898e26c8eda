package modeljson

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

type writer struct {
	encoder
	Document
}

// Write returns the file of a valid model.
func Write(d Document) []byte {
	w, m := &writer{encoder: encoder{out: []byte("{"), depth: 1}, Document: d}, d.Model
	w.key(Marker).number(version)
	w.key("name").string(d.Name)
	w.promises()
	w.variables()
	w.objects("rows", len(m.Rows), false, func(i int) { w.row(&m.Rows[i]) })
	w.objects("expressions", len(m.Expressions), false, func(i int) {
		w.key("name").string(m.Expressions[i].Name)
		w.numberUnless("priority", float64(m.Expressions[i].Priority), 0)
		w.terms(m.Expressions[i].Terms)
	})
	w.objects("sets", len(m.Sets), false, func(i int) {
		w.flagUnless("packing", m.Sets[i].Packing, false)
		if nearest := m.Sets[i].Nearest; len(nearest) > 0 {
			w.key("nearest").list(len(nearest), func(k int) { w.index(nearest[k]) })
		}
	})
	w.objects("capacities", len(m.Capacities), false, func(i int) {
		c := &m.Capacities[i]
		w.key("limit").number(c.Limit)
		w.key("demands").list(len(c.Sets), func(k int) { w.pair(float64(c.Sets[k]), c.Demands[k]) })
	})
	w.objects("graphs", len(m.Graphs), false, func(i int) { w.graph(&m.Graphs[i]) })
	w.objects("annexes", len(m.Annexes), false, func(i int) {
		w.key("name").string(m.Annexes[i].Name)
		w.key("data").raw(string(m.Annexes[i].JSON))
	})
	if m.RCAP != nil {
		w.rcap(m.RCAP)
	}
	return append(w.out, "}\n"...)
}

func (w *writer) promises() {
	m := w.Model
	w.flagUnless("maximize", m.Maximize, false)
	w.numberUnless("offset", signed(m, m.Offset), 0)
	w.flagUnless("enumerable", m.Enumerable, false)
	w.flagUnless("partial", m.Partial, false)
	w.flagUnless("relaxation", m.Relaxation, false)
	w.flagUnless("detours", m.Detours, false)
	if w.Bound != nil {
		w.key("bound").number(*w.Bound)
	}
	if len(m.Lazy) > 0 {
		w.key("lazy").list(len(m.Lazy), func(i int) { w.string(m.Lazy[i]) })
	}
	w.flagUnless("lazy_by_sets", m.LazyBySets, false)
	if len(w.Pipeline) > 0 {
		w.newLine()
		w.key("pipeline").raw(string(w.Pipeline))
	}
}

func (w *writer) variables() {
	x, mapped := &w.Model.Variables, w.Model.IsMapped()
	w.objects("variables", len(x.Cost), true, func(j int) {
		if len(w.Names) > 0 && w.Names[j] != "" {
			w.key("name").string(w.Names[j])
		}
		w.key("cost").number(signed(w.Model, x.Cost[j]))
		w.numberUnless("lower", x.Lower[j], 0)
		w.numberUnless("upper", x.Upper[j], math.Inf(1))
		w.flagUnless("integer", x.Integer[j], mapped[j])
		w.numberUnless("priority", float64(x.Priority[j]), 0)
	})
}

func (w *writer) variable(j int32) {
	if len(w.Names) > 0 && w.Names[j] != "" {
		w.string(w.Names[j])
	} else {
		w.index(j)
	}
}

func (w *writer) term(j int32, coefficient float64) {
	w.next()
	w.raw("[")
	w.variable(j)
	w.number(coefficient)
	w.raw("]")
}

func (w *writer) terms(sum model.Linear) {
	w.key("terms").list(len(sum.Variables), func(i int) {
		if sum.Coefficients[i] == 1 {
			w.variable(sum.Variables[i])
		} else {
			w.term(sum.Variables[i], sum.Coefficients[i])
		}
	})
}

func (w *writer) row(row *model.Row) {
	w.key("name").string(row.Name)
	switch {
	case row.Lower == row.Upper:
		w.key("equal").number(row.Lower)
	case math.IsInf(row.Lower, -1):
		w.key("upper").number(row.Upper)
	default:
		w.key("lower").number(row.Lower)
		w.numberUnless("upper", row.Upper, math.Inf(1))
	}
	w.terms(row.Terms)
}

func (w *writer) graph(g *model.Graph) {
	w.key("name").string(g.Name)
	w.key("vertices").number(float64(g.Vertices))
	w.key("source").index(g.Source)
	w.key("sink").index(g.Sink)
	w.key("paths").pair(float64(g.MinPaths), float64(g.MaxPaths))
	if len(g.VertexSet) > 0 {
		w.newLine()
		w.key("vertex_sets").list(g.Vertices, func(v int) {
			if g.VertexSet[v] == model.None {
				w.null()
			} else {
				w.index(g.VertexSet[v])
			}
		})
	}
	if len(g.Requests) > 0 {
		w.newLine()
		w.key("requests").list(len(g.Requests), func(i int) { w.pair(float64(g.Requests[i].Pickup), float64(g.Requests[i].Delivery)) })
	}
	w.objects("resources", len(g.Resources), false, func(i int) {
		r := &g.Resources[i]
		w.key("name").string(r.Name)
		w.flagUnless("main", r.Main, false)
		w.flagUnless("disposable", !r.NonDisposable, true)
		w.ends("lower", r.Lower)
		w.ends("upper", r.Upper)
	})
	windows := slices.ContainsFunc(g.Resources, func(r model.Resource) bool { return len(r.ArcLower) > 0 })
	w.objects("arcs", g.Arcs(), true, func(a int) { w.arc(g, int32(a), windows) })
}

func (w *writer) ends(key string, ends []float64) {
	if w.key(key); slices.Min(ends) == slices.Max(ends) {
		w.number(ends[0])
	} else {
		w.list(len(ends), func(v int) { w.number(ends[v]) })
	}
}

func (w *writer) arc(g *model.Graph, a int32, windows bool) {
	w.key("from").index(g.Tail[a])
	w.key("to").index(g.Head[a])
	if variables := g.VariablesOf(a); len(variables) > 0 {
		w.key("variables").list(len(variables), func(i int) { w.variable(variables[i]) })
	}
	if len(g.Resources) > 0 {
		w.key("use").list(len(g.Resources), func(i int) { w.number(g.Resources[i].Use[a]) })
	}
	if windows {
		w.key("windows").list(len(g.Resources), func(i int) {
			if r := &g.Resources[i]; len(r.ArcLower) > 0 {
				w.pair(r.ArcLower[a], r.ArcUpper[a])
			} else {
				w.null()
			}
		})
	}
	if len(g.ArcSet) > 0 {
		w.numberUnless("set", float64(g.ArcSet[a]), model.None)
	}
}

func (w *writer) rcap(g *model.RCAP) {
	w.newLine()
	w.key("rcap").raw("{")
	w.key("bound").number(g.Bound)
	w.key("nodes").list(g.Nodes(), func(v int) { w.string(g.Names[v]) })
	w.objects("arcs", g.Arcs(), true, func(a int) {
		w.key("from").index(g.Tail[a])
		w.key("to").index(g.Head[a])
		w.numberUnless("before", g.Before[a], 0)
		w.numberUnless("after", g.After[a], 0)
		w.flagUnless("replenish", g.Replenish[a], false)
		if len(g.Vehicles) > 0 {
			w.numberUnless("vehicles", float64(g.Vehicles[a]), 0)
		}
	})
	w.raw("}")
}
