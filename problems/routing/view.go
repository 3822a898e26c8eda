package routing

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Present gives a table of the routes and one of the stops, a map, and with windows a timeline.
func (p *Problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	routes, err := p.Routes(text.SolutionFile(answer))
	if err != nil {
		return component.View{}, err
	}
	t := p.task
	view := component.View{Tables: []component.Table{t.routeTable(routes), t.stopTable(routes)}, Map: t.drawn(routes)}
	if t.timed {
		view.Timeline = t.timeline(routes)
	}
	return view, nil
}

// column is a heading and how to fill it. A table has only those that matter in the instance.
type column[Row any] struct {
	heading string
	matters bool
	value   func(Row) any
}

func tabulate[Row any](title string, columns []column[Row], rows []Row, group func(Row) int) component.Table {
	table := component.Table{Title: title}
	for _, c := range columns {
		if c.matters {
			table.Columns = append(table.Columns, c.heading)
		}
	}
	for _, row := range rows {
		var values []any
		for _, c := range columns {
			if c.matters {
				values = append(values, c.value(row))
			}
		}
		table.Add(group(row), values...)
	}
	return table
}

// cell is empty for a limit that is none.
func cell(write func(float64) string, value float64) component.Cell {
	if !limits(value) {
		return component.Cell{}
	}
	if write == nil {
		return component.Cell{Number: &value}
	}
	return component.Cell{Text: write(value), Number: &value}
}

// lengthCell is a bare number, which a spreadsheet can add up, if the heading has the unit.
func (t *task) lengthCell(length float64) component.Cell {
	if t.Display.DistanceUnit != "" {
		return cell(nil, length)
	}
	return cell(t.Display.Distance, length)
}

func (t *task) peak(route Route) float64 {
	peak, _ := t.carry(route)
	return peak
}

// errand is empty, or says what a stop's request does there.
func (t *task) errand(stop int) string {
	if len(t.Requests) == 0 || t.requestAt[stop] == nil {
		return ""
	}
	r := t.requestAt[stop]
	if stop == r.Pickup {
		return fmt.Sprintf("pick up %s for %s", shown(nil, r.Load), t.label(r.Delivery))
	}
	return fmt.Sprintf("deliver %s from %s", shown(nil, r.Load), t.label(r.Pickup))
}

func (t *task) anyStop(has func(s *Stop) bool) bool {
	for i := range t.Stops {
		if has(&t.Stops[i]) {
			return true
		}
	}
	return false
}

func (t *task) hasDemands() bool { return t.anyStop(func(s *Stop) bool { return s.Demand > 0 }) }

func (t *task) demand(stops []int) float64 {
	var demands []float64
	for _, stop := range stops {
		demands = append(demands, t.Stops[stop].Demand)
	}
	return decimal.Sum(demands)
}

func (t *task) routeTable(routes []Route) component.Table {
	type row struct {
		number int
		Route
		trip
	}
	rows, d := make([]row, len(routes)), t.Display
	lasts, costs := false, false
	for r, route := range routes {
		rows[r] = row{r + 1, route, t.trip(route)}
		v := t.Fleet[route.Type]
		lasts, costs = lasts || rows[r].duration != rows[r].length, costs || v.FixedCost > 0 || (v.DistanceCost != 1 && v.DistanceCost != 0)
	}
	return tabulate("Routes", []column[row]{
		{"route", true, func(r row) any { return r.number }},
		{"vehicle type", len(t.Fleet) > 1, func(r row) any { return r.Type + 1 }},
		{"depot", len(t.depots()) > 1, func(r row) any { return t.label(r.stops[0]) }},
		{"stops", true, func(r row) any { return len(r.Customers) }},
		{text.Heading("load", d.LoadUnit), t.hasDemands(), func(r row) any { return t.demand(r.Customers) }},
		{text.Heading("most on board", d.LoadUnit), len(t.Requests) > 0, func(r row) any { return t.peak(r.Route) }},
		{"capacity", t.hasDemands() || len(t.Requests) > 0, func(r row) any { return cell(nil, t.Fleet[r.Type].Capacity) }},
		{text.Heading("length", d.DistanceUnit), true, func(r row) any { return t.lengthCell(r.length) }},
		{"travel and service", lasts, func(r row) any { return cell(d.Duration, r.duration) }},
		{"back at", t.timed, func(r row) any { return cell(d.Clock, r.arrivals[len(r.legs)]) }},
		{"cost", costs, func(r row) any { return decimal.Sum(t.costs(r.Route, &r.trip)) }},
		{"prizes", t.CollectsPrizes, func(r row) any { return decimal.Sum(t.prizes(r.Route)) }},
	}, rows, func(r row) int { return r.number })
}

// stopTable ends with the customers that are left out.
func (t *task) stopTable(routes []Route) component.Table {
	type row struct {
		route, position, stop int
		leg, arrival          float64
	}
	var rows []row
	for r, route := range routes {
		trip := t.trip(route)
		for k, stop := range trip.stops {
			visit := row{route: r + 1, position: k, stop: stop, leg: math.Inf(1), arrival: math.Inf(1)}
			if k > 0 {
				visit.leg, visit.arrival = trip.legs[k-1], trip.arrivals[k]
			}
			rows = append(rows, visit)
		}
	}
	for _, c := range t.leftOut(routes) {
		rows = append(rows, row{stop: c, leg: math.Inf(1), arrival: math.Inf(1)})
	}
	onRoute := func(r row, number int) any {
		if r.route == 0 {
			return nil
		}
		return number
	}
	d, x, y := t.Display, "x", "y"
	if d.Geographic {
		x, y = "longitude", "latitude"
	}
	return tabulate("Stops", []column[row]{
		{"route", true, func(r row) any { return onRoute(r, r.route) }},
		{"position", true, func(r row) any { return onRoute(r, r.position) }},
		{"stop", t.isNamed(), func(r row) any { return t.label(r.stop) }},
		{"node", !t.isNamed(), func(r row) any { return t.Stops[r.stop].ID }},
		{text.Heading("demand", d.LoadUnit), t.hasDemands(), func(r row) any { return t.Stops[r.stop].Demand }},
		{"request", len(t.Requests) > 0, func(r row) any { return t.errand(r.stop) }},
		{"prize", t.CollectsPrizes, func(r row) any { return t.Stops[r.stop].Prize }},
		{text.Heading("leg", d.DistanceUnit), true, func(r row) any { return t.lengthCell(r.leg) }},
		{"arrival", t.timed, func(r row) any { return cell(d.Clock, r.arrival) }},
		{"opens", t.timed, func(r row) any {
			if s := t.Stops[r.stop]; s.Ready > 0 || limits(s.Due) {
				return cell(d.Clock, s.Ready)
			}
			return nil
		}},
		{"closes", t.timed, func(r row) any { return cell(d.Clock, t.Stops[r.stop].Due) }},
		{x, d.Located, func(r row) any { return t.Stops[r.stop].X }},
		{y, d.Located, func(r row) any { return t.Stops[r.stop].Y }},
	}, rows, func(r row) int { return r.route })
}

func (t *task) drawn(routes []Route) *component.Map {
	m := &component.Map{}
	for i, s := range t.Stops {
		place := component.Place{Name: t.label(i), X: s.X, Y: s.Y, Role: component.RoleDepot}
		if !t.isDepot[i] {
			place.Role, place.Detail = component.RoleSkipped, t.detail(i, math.Inf(1))
		}
		m.Places = append(m.Places, place)
	}
	for r, route := range routes {
		trip, trail := t.trip(route), component.Trail{Name: fmt.Sprint("route ", r+1), Group: r + 1}
		for k, stop := range trip.stops {
			if trail.Places = append(trail.Places, int32(stop)); !t.isDepot[stop] {
				place := &m.Places[stop]
				place.Role, place.Group, place.Detail = component.RoleStop, r+1, t.detail(stop, trip.arrivals[k])
			}
		}
		m.Trails = append(m.Trails, trail)
	}
	if t.Display.Geographic {
		m.Frame = component.Globe
	} else if !t.Display.Located {
		m.Measure(t.Distance)
	}
	return m
}

func (t *task) detail(customer int, arrival float64) string {
	var parts []string
	s := t.Stops[customer]
	if s.Demand > 0 {
		parts = append(parts, "demand "+shown(nil, s.Demand))
	}
	if errand := t.errand(customer); errand != "" {
		parts = append(parts, errand)
	}
	if t.CollectsPrizes {
		parts = append(parts, "prize "+shown(nil, s.Prize))
	}
	if t.timed && limits(arrival) {
		parts = append(parts, "arrival "+shown(t.Display.Clock, arrival))
	}
	return strings.Join(parts, ", ")
}

// timeline shows each route leaving as early as it can.
func (t *task) timeline(routes []Route) *component.Timeline {
	timeline := &component.Timeline{Title: "Schedule", Axis: "time"}
	first, last := math.Inf(1), 0.0
	for r, route := range routes {
		trip, lane := t.trip(route), component.Lane{Name: fmt.Sprint("route ", r+1), Group: r + 1}
		for k := range trip.legs {
			s, name, arrival := t.Stops[trip.stops[k]], t.label(trip.stops[k]), trip.arrivals[k]
			start := max(arrival, s.Ready)
			if start > arrival {
				lane.Spans = append(lane.Spans, component.Span{Name: "wait at " + name, Start: arrival, End: start, Activity: component.Wait})
			}
			if k > 0 || s.Service > 0 {
				lane.Spans = append(lane.Spans, component.Span{Name: name, Start: start, End: start + s.Service})
			}
			lane.Spans = append(lane.Spans, component.Span{
				Name: "to " + t.label(trip.stops[k+1]), Start: min(start+s.Service, trip.arrivals[k+1]), End: trip.arrivals[k+1], Activity: component.Travel,
			})
		}
		timeline.Lanes, first, last = append(timeline.Lanes, lane), min(first, trip.arrivals[0]), max(last, trip.arrivals[len(trip.legs)])
	}
	if t.Display.Clock != nil && last > first {
		timeline.Axis, timeline.Ticks = "", ticks(first, last, t.Display.Clock)
	}
	return timeline
}

// ticks are whole hours or simple parts of one, whether the times count hours, minutes or seconds.
func ticks(first, last float64, write func(float64) string) (ticks []component.Tick) {
	const most = 10
	step := 0.0
	for unit := 1.0; step*most < last-first; unit *= 60 {
		for _, multiple := range []float64{1, 2, 4, 6, 15, 30} {
			if step*most < last-first {
				step = unit * multiple
			}
		}
	}
	for at := math.Ceil(first/step) * step; at <= last; at += step {
		ticks = append(ticks, component.Tick{Name: write(at), At: at})
	}
	return ticks
}
