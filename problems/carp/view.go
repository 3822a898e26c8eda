package carp

import (
	"context"
	"fmt"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	in := p.instance
	if in == nil {
		return component.View{}, errNotRead
	}
	walks, _, err := in.readWalks(text.SolutionFile(answer))
	if err != nil {
		return component.View{}, err
	}
	load, length := text.Heading("load", in.labels.demandUnit), text.Heading("length", in.labels.lengthUnit)
	view := component.View{Map: in.streetMap(), Shelf: &component.Shelf{Title: "Loads"}, Tables: []component.Table{
		{Title: "Routes", Columns: []string{"route", "streets", load, length, text.Heading("deadhead", in.labels.lengthUnit)}},
		{Title: "Steps", Columns: []string{"route", "step", "from", "to", "edge", "street", "activity", length, text.Heading("demand", in.labels.demandUnit), load}},
	}}
	for r, w := range walks {
		in.presentWalk(&view, r+1, w)
	}
	return view, nil
}

func (in *instance) streetMap() *component.Map {
	m := &component.Map{}
	if in.labels.geographic {
		m.Frame = component.Globe
	} else if in.labels.points == nil {
		m.Frame = component.Unplaced
	}
	for v, id := range in.ids {
		point := in.labels.points[id]
		m.Places = append(m.Places, component.Place{Name: in.showVertex(v), X: point[0], Y: point[1], Role: component.RoleJunction})
	}
	m.Places[in.depot].Role = component.RoleDepot
	for _, e := range in.edges {
		m.Streets = append(m.Streets, component.Link{Tail: int32(e.from), Head: int32(e.to), Length: e.cost})
	}
	return m
}

func (in *instance) presentWalk(view *component.View, route int, w walk) {
	trail := component.Trail{Name: fmt.Sprint("route ", route), Group: route, Places: []int32{int32(in.depot)}}
	vehicle := component.Container{Name: trail.Name, Group: route, Capacity: []float64{in.fleet.Amount(in.fleet.Capacity)}}
	at, load, length, deadhead := in.depot, 0.0, 0.0, 0.0
	for i, s := range w {
		e := &in.edges[s.edge]
		to, street := e.other(at), in.showVertex(e.from)+"–"+in.showVertex(e.to)
		if in.labels.streets != nil && in.labels.streets[s.edge] != "" {
			street = in.labels.streets[s.edge]
		}
		activity, word, demand := component.Deadhead, "deadhead", any(nil)
		if length += e.cost; s.serves {
			activity, word, demand, load = component.Work, "serve", in.fleet.Amount(e.demand), load+e.demand
			vehicle.Items = append(vehicle.Items, component.Item{Name: street, Size: []float64{in.fleet.Amount(e.demand)}})
		} else {
			deadhead += e.cost
		}
		view.Tables[1].Add(route, route, i+1, in.showVertex(at), in.showVertex(to), s.edge+1, street, word, e.cost, demand, in.fleet.Amount(load))
		trail.Places, trail.Steps, at = append(trail.Places, int32(to)), append(trail.Steps, activity), to
	}
	view.Tables[0].Add(route, route, len(vehicle.Items), in.fleet.Amount(load), in.exact(length), in.exact(deadhead))
	view.Map.Trails, view.Shelf.Containers = append(view.Map.Trails, trail), append(view.Shelf.Containers, vehicle)
}
