package tsp

import (
	"cmp"
	"context"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/tour"
	"github.com/cutprice/cutprice/problems/internal/stoplist"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) findTable(ctx context.Context, file component.File) *stoplist.Source {
	return stoplist.Find(ctx, file, stoplist.Options{TourOptions: p.options.TourOptions})
}

// readTable makes a tour that starts at the depot. Its matrix tells whether it is directed.
func (p *problem) readTable(ctx context.Context, file component.File, source *stoplist.Source) (*instance, error) {
	list, err := source.Read(ctx, p.options.Rounding)
	if err != nil {
		return nil, err
	}
	if !source.Poses(ctx, "tsp", false) {
		return nil, text.ErrorAt(file.Name, 0, "a single tour has one depot and no demands, windows or prizes; leave out --problem, or a column with --columns ROLE=")
	}
	in := &instance{
		Graph: tour.Graph{Nodes: len(list.Stops), Directed: p.directed || !list.Symmetric},
		name:  text.Stem(file), distance: list.Distance, list: list,
	}
	// The nodes are in the order of their ids.
	rows := make([]int, in.Nodes)
	for row := range rows {
		rows[row] = row
	}
	slices.SortFunc(rows, func(a, b int) int { return cmp.Compare(list.Stops[a].ID, list.Stops[b].ID) })
	if slices.IsSorted(rows) {
		in.space = list.Space
	} else {
		in.distance = func(from, to int) float64 { return list.Distance(rows[from], rows[to]) }
	}
	slices.SortFunc(list.Stops, func(a, b stoplist.Stop) int { return cmp.Compare(a.ID, b.ID) })
	for node, s := range list.Stops {
		if in.ids = append(in.ids, s.ID); s.IsDepot {
			in.first = node
		}
	}
	if in.Edges() > mostEdges {
		in.Sketch = &tour.Sketch{Space: in.space}
	}
	return in, nil
}

// namesOf is nil unless a table names its stops.
func (in *instance) namesOf(nodes []int) (names []string) {
	if in.list == nil || !slices.ContainsFunc(in.list.Stops, func(s stoplist.Stop) bool { return s.Name != "" }) {
		return nil
	}
	for _, node := range nodes {
		names = append(names, in.list.Stops[node].Label())
	}
	return names
}

func (in *instance) listedPlace(node int) component.Place {
	s := &in.list.Stops[node]
	place := component.Place{Name: s.Label(), X: s.X, Y: s.Y, Group: 1}
	if s.IsDepot {
		place.Role = component.RoleDepot
	}
	return place
}
