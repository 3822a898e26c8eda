package modeljson

import (
	"context"
	"math"
	"strconv"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

var (
	solutionKeys = []string{"paths", "values"}
	pathKeys     = []string{"graph", "arcs", "vertices"}
)

// Values returns the value of each variable in a solution whose indices are valid.
func (d Document) Values(solution model.Solution) []float64 {
	values := make([]float64, len(d.Model.Variables.Cost))
	for i, j := range solution.Unmapped.Variables {
		values[j] += solution.Unmapped.Coefficients[i]
	}
	for _, path := range solution.Paths {
		for _, arc := range path.Arcs {
			for _, j := range d.Model.Graphs[path.Graph].VariablesOf(arc) {
				values[j]++
			}
		}
	}
	return values
}

// Vertices lists those of a path, from its source to its sink.
func (d Document) Vertices(path model.Path) []int32 {
	g := &d.Model.Graphs[path.Graph]
	vertices := []int32{g.Source}
	for _, arc := range path.Arcs {
		vertices = append(vertices, g.Head[arc])
	}
	return vertices
}

// Label is a variable's name, or its number.
func (d Document) Label(j int) string {
	if len(d.Names) > 0 && d.Names[j] != "" {
		return d.Names[j]
	}
	return "variable " + strconv.Itoa(j)
}

// WriteSolution returns the "solution" of a result.
func (d Document) WriteSolution(solution model.Solution) []byte {
	w, values := &writer{encoder: encoder{out: []byte("{")}, Document: d}, d.Values(solution)
	w.key("paths").list(len(solution.Paths), func(p int) {
		path, vertices := solution.Paths[p], d.Vertices(solution.Paths[p])
		w.next()
		w.raw("{")
		w.key("graph").number(float64(path.Graph))
		w.key("arcs").list(len(path.Arcs), func(i int) { w.index(path.Arcs[i]) })
		w.key("vertices").list(len(vertices), func(i int) { w.index(vertices[i]) })
		w.raw("}")
	})
	w.key("values").list(len(values), func(j int) {
		if values[j] != 0 {
			w.term(int32(j), values[j])
		}
	})
	return append(w.out, '}')
}

// ReadSolution reads a result or its solution alone, and the objective if the file states one. It checks that the
// paths are feasible and agree with what the file says of them, but not the rows.
func (d Document) ReadSolution(ctx context.Context, text string) (solution model.Solution, objective *float64, err error) {
	s, root := open(ctx, text)
	r := &reader{source: s, model: d.Model, named: map[string]int32{}}
	for j, name := range d.Names {
		if name != "" {
			r.named[name] = int32(j)
		}
	}
	if inner := r.find(root, "solution"); !inner.absent {
		if stated := r.find(root, "objective"); !stated.absent && !r.isNull(stated) {
			objective = new(r.within(stated, 0, math.MaxFloat64))
		}
		root = inner
	}
	o := r.object(root, "a solution", solutionKeys)
	for _, item := range r.list(o.get("paths")) {
		solution.Paths = append(solution.Paths, r.path(d, item))
	}
	if r.err != nil {
		return solution, nil, r.err
	}
	counted, mapped, seen := d.Values(solution), d.Model.IsMapped(), map[int32]bool{}
	for _, item := range r.list(o.get("values")) {
		variable, number := r.pair(item, "pairs [variable, value]")
		j, value := r.variable(variable), r.within(number, 0, math.MaxFloat64)
		switch {
		case r.err != nil:
		case seen[j]:
			r.fail(item, "%s has two values", d.Label(int(j)))
		case mapped[j] && math.Abs(value-counted[j]) > tolerance.Integrality:
			r.fail(item, "%s is said to be %v, but the paths make it %v", d.Label(int(j)), value, counted[j])
		case !mapped[j] && value != 0:
			solution.Unmapped.Add(value, model.Var(j))
		}
		seen[j] = true
	}
	return solution, objective, r.err
}

func (r *reader) path(d Document, item value) model.Path {
	o := r.object(item, "a path", pathKeys)
	path := model.Path{Graph: int(r.index(o.get("graph"), "graph", len(r.model.Graphs)))}
	for _, arc := range r.list(r.required(o.get("arcs"))) {
		path.Arcs = append(path.Arcs, r.int32(arc))
	}
	if err := r.model.CheckPath(path); err != nil {
		r.fail(item, "the path is not feasible: %v", err)
		return path
	}
	vertices := d.Vertices(path)
	r.each(o.get("vertices"), "vertex of the path", len(vertices), func(i int, vertex value) {
		if stated := r.int32(vertex); stated != vertices[i] {
			r.fail(vertex, "the arcs lead to vertex %d, not %d", vertices[i], stated)
		}
	})
	return path
}
