package conformance

import (
	"slices"

	"github.com/cutprice/cutprice/framework/internal/starter"
	"github.com/cutprice/cutprice/framework/model"
)

// listPaths lists all elementary paths, unless there are too many. Where paths can circle between their sets, as in a
// street network, it settles for the short ones that do not. Any of them is still a witness against a plugin.
func listPaths(m *model.Model, most int) (paths []model.Path, circling, listed bool) {
	const longest = 200
	all := lister{model: m, most: most, longest: longest}
	if listed = all.list(); !all.cutShort {
		return all.paths, false, listed
	}
	for length := 1; length < longest; length++ {
		short := lister{model: m, most: most, longest: length, direct: true}
		if !short.list() {
			break
		}
		if paths = short.paths; !short.cutShort {
			break
		}
	}
	return paths, true, len(paths) > 0
}

type lister struct {
	model                *model.Model
	most, longest, steps int
	// direct paths come to no vertex twice without a set in between.
	direct, cutShort bool
	leaving          [][]int32
	paths            []model.Path
}

func (l *lister) list() (complete bool) {
	const stepsPerPath = 100
	l.steps = l.most * stepsPerPath
	for graph := range l.model.Graphs {
		g := &l.model.Graphs[graph]
		l.leaving = starter.Leaving(g)
		l.walk(model.Path{Graph: graph}, []int32{g.Source}, nil, make([]float64, len(g.Resources)))
	}
	return l.steps >= 0 && len(l.paths) <= l.most
}

// walk extends a path, whose vertices since its last set are the stretch.
func (l *lister) walk(path model.Path, stretch, sets []int32, levels []float64) {
	g := &l.model.Graphs[path.Graph]
	if len(path.Arcs) == l.longest {
		l.cutShort = true
		return
	}
	for _, arc := range l.leaving[stretch[len(stretch)-1]] {
		set, head := g.SetEntered(arc), g.Head[arc]
		if l.steps--; l.steps < 0 || len(l.paths) > l.most || slices.Contains(sets, set) {
			continue
		}
		next, allowed := starter.Advance(g, levels, arc)
		switch longer := (model.Path{Graph: path.Graph, Arcs: append(path.Arcs, arc)}); {
		case !allowed:
		case head == g.Sink:
			if l.model.CheckPath(longer) == nil {
				l.paths = append(l.paths, model.Path{Graph: path.Graph, Arcs: slices.Clone(longer.Arcs)})
			}
		case set != model.None:
			l.walk(longer, []int32{head}, append(sets, set), next)
		case !l.direct || !slices.Contains(stretch, head):
			l.walk(longer, append(stretch, head), sets, next)
		}
	}
}
