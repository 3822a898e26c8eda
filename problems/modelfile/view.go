package modelfile

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/cycleview"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Present does not check the solution again, which a lazy separator from outside would not allow.
func (p *problem) Present(ctx context.Context, answer component.Answer) (component.View, error) {
	m := p.file.Model
	if m == nil {
		return component.View{}, errNotRead
	}
	solution, _, err := p.file.ReadSolution(ctx, string(answer.JSON))
	if err != nil {
		return component.View{}, located(text.SolutionFile(answer), err)
	}
	if m.RCAP != nil {
		cycles, err := m.RCAP.Cycles(solution.Unmapped.Variables)
		return cycleview.Of(m, cycles, 1), err
	}
	view, sense := p.pathView(solution.Paths), 1.0
	if m.Maximize {
		sense = -1
	}
	variables := component.Table{Title: "Variables", Columns: []string{"variable", "value", "objective"}}
	for j, value := range p.file.Values(solution) {
		if value != 0 {
			variables.Add(0, p.file.Label(j), value, sense*value*m.Variables.Cost[j]+0)
		}
	}
	view.Tables = append(view.Tables, variables)
	return view, nil
}

// pathView draws each path along the first main resource of its graph, or by its steps if there is none.
func (p *problem) pathView(paths []model.Path) component.View {
	if len(paths) == 0 {
		return component.View{}
	}
	table := component.Table{Title: "Paths", Columns: []string{"path", "graph", "arcs", "vertices"}}
	timeline := &component.Timeline{Title: "Paths", Axis: "the steps of a path"}
	for i, path := range paths {
		g := &p.file.Model.Graphs[path.Graph]
		table.Add(i+1, i+1, g.Name, len(path.Arcs), strings.Trim(fmt.Sprint(p.file.Vertices(path)), "[]"))
		lane, at := component.Lane{Name: fmt.Sprint("path ", i+1), Group: i + 1}, 0.0
		resource := mainResource(g)
		if resource != nil {
			timeline.Axis, at = "the resource "+cmp.Or(resource.Name, "that is first"), resource.Lower[g.Source]
		}
		for _, arc := range path.Arcs {
			end, ready := at+1, at+1
			if resource != nil {
				end = at + resource.Use[arc]
				if ready = max(end, resource.Lower[g.Head[arc]]); len(resource.ArcLower) > 0 {
					ready = max(ready, resource.ArcLower[arc])
				}
			}
			if end > at {
				lane.Spans = append(lane.Spans, component.Span{Name: fmt.Sprintf("arc %d, from %d to %d", arc, g.Tail[arc], g.Head[arc]), Start: at, End: end})
			}
			if at = ready; ready > end {
				lane.Spans = append(lane.Spans, component.Span{Name: fmt.Sprint("wait at ", g.Head[arc]), Start: end, End: ready, Activity: component.Wait})
			}
		}
		timeline.Lanes = append(timeline.Lanes, lane)
	}
	return component.View{Tables: []component.Table{table}, Timeline: timeline}
}

func mainResource(g *model.Graph) *model.Resource {
	for r := range g.Resources {
		if g.Resources[r].Main {
			return &g.Resources[r]
		}
	}
	return nil
}
