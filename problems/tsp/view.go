package tsp

import (
	"context"
	"fmt"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (p *problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	in := p.instance
	if in == nil {
		return component.View{}, errNotRead
	}
	order, _, err := in.readSolution(text.SolutionFile(answer))
	if err != nil {
		return component.View{}, err
	}
	m, trail := in.places(), component.Trail{Name: "tour", Group: 1}
	unit, names := "", in.namesOf(order)
	if in.list != nil {
		unit = in.list.DistanceUnit
	}
	stops := component.Table{Title: "Tour", Columns: []string{"position", "node", text.Heading("leg", unit), text.Heading("length so far", unit)}}
	length := 0.0
	for position := range len(order) + 1 {
		node, leg := order[position%len(order)], 0.0
		if position > 0 && len(order) > 1 {
			leg = in.distance(order[position-1], node)
		}
		length += leg
		label := any(in.ids[node])
		if names != nil {
			label = names[position%len(order)]
		}
		stops.Add(0, position, label, leg, length)
		trail.Places = append(trail.Places, int32(node))
		m.Places[node].Detail = fmt.Sprintf("position %d", position%len(order))
	}
	m.Trails = []component.Trail{trail}
	return component.View{Tables: []component.Table{stops}, Map: m}, nil
}

func (in *instance) places() *component.Map {
	m, degrees := &component.Map{}, in.space.Degrees()
	for node, id := range in.ids {
		place := component.Place{Name: strconv.Itoa(id), Group: 1}
		switch {
		case in.list != nil:
			place = in.listedPlace(node)
		case degrees != nil:
			m.Frame, place.X, place.Y = component.Globe, degrees[node][0], degrees[node][1]
		case in.space != nil:
			place.X, place.Y = in.space.Points[node][0], in.space.Points[node][1]
		}
		m.Places = append(m.Places, place)
	}
	if in.list != nil && in.list.Geographic {
		m.Frame = component.Globe
	} else if in.space == nil && (in.list == nil || !in.list.Located) {
		m.Measure(in.distance)
	}
	return m
}
