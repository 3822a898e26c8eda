package routing

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type jsonSolution struct {
	Routes []jsonRoute `json:"routes"`
}

type jsonRoute struct {
	Nodes       []int    `json:"nodes"`
	Names       []string `json:"names,omitempty"`
	VehicleType int      `json:"vehicle_type,omitempty"`
}

// canonical orders the routes, and turns them where that is free, so that equal solutions read the same.
func (t *task) canonical(routes []Route) []Route {
	routes = slices.Clone(routes)
	for r, route := range routes {
		v, c := t.Fleet[route.Type], slices.Clone(route.Customers)
		if t.isReversible() && v.Start == v.End && c[0] > c[len(c)-1] {
			slices.Reverse(c)
			routes[r].Customers = c
		}
	}
	slices.SortFunc(routes, func(a, b Route) int { return cmp.Or(a.Type-b.Type, slices.Compare(a.Customers, b.Customers)) })
	return routes
}

// answer describes routes that have been checked.
func (t *task) answer(routes []Route) component.Answer {
	var answer component.Answer
	var terms []float64
	solution, named := jsonSolution{Routes: []jsonRoute{}}, t.isNamed()
	for r, route := range routes {
		trip := t.trip(route)
		for _, cost := range t.costs(route, &trip) {
			terms = append(terms, t.paying(cost))
		}
		terms = append(terms, t.prizes(route)...)
		listed, labels, between := jsonRoute{}, []string{}, " "
		for _, stop := range trip.stops {
			listed.Nodes, labels = append(listed.Nodes, t.Stops[stop].ID), append(labels, t.label(stop))
		}
		if named {
			listed.Names, between = labels, " > "
		}
		if len(t.Fleet) > 1 {
			listed.VehicleType = route.Type + 1
		}
		solution.Routes = append(solution.Routes, listed)
		answer.Summary = append(answer.Summary, fmt.Sprintf("route %d (%s): %s", r+1, t.figures(route, &trip), strings.Join(labels, between)))
	}
	if left := t.leftOut(routes); len(left) > 0 {
		answer.Summary = append(answer.Summary, fmt.Sprintf("%d of %s are served", len(t.customers)-len(left), text.Counted(len(t.customers), "customer")))
	}
	answer.Objective = decimal.Sum(terms) + 0
	// Lists of integers and strings always encode.
	answer.JSON, _ = json.Marshal(solution)
	answer.Exports, answer.Notes = t.exported(routes, answer.Objective), t.fleetNote(len(routes))
	return answer
}

func (t *task) isNamed() bool {
	return t.anyStop(func(s *Stop) bool { return s.Name != "" })
}

func (t *task) prizes(route Route) (prizes []float64) {
	for _, c := range route.Customers {
		prizes = append(prizes, t.Stops[c].Prize)
	}
	return prizes
}

func (t *task) leftOut(routes []Route) []int {
	served := make([]bool, len(t.Stops))
	for _, route := range routes {
		for _, c := range route.Customers {
			served[c] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(t.customers), func(c int) bool { return served[c] })
}

// figures words what matters of a route in this instance.
func (t *task) figures(route Route, trip *trip) string {
	v, d := t.Fleet[route.Type], t.Display
	var figures []string
	if len(t.Fleet) > 1 {
		figures = append(figures, fmt.Sprint("type ", route.Type+1))
	}
	if len(t.Requests) > 0 {
		peak, _ := t.carry(route)
		figures = append(figures, "load up to "+text.Decimal(peak))
	} else if limits(v.Capacity) || trip.load > 0 {
		figures = append(figures, "load "+table.WithUnit(t.holds[route.Type].Show(trip.load), d.LoadUnit))
	}
	figures = append(figures, "length "+shown(d.Distance, trip.length))
	if limits(v.MaxDuration) && trip.duration != trip.length {
		figures = append(figures, "duration "+shown(d.Duration, trip.duration))
	}
	if t.timed {
		figures = append(figures, "back at "+shown(d.Clock, trip.arrivals[len(trip.legs)]))
	}
	if t.CollectsPrizes {
		figures = append(figures, "prizes "+shown(nil, decimal.Sum(t.prizes(route))))
	}
	return strings.Join(figures, ", ")
}

var fleetInName = regexp.MustCompile(`-k(\d+)\b`)

func (t *task) fleetNote(routes int) []string {
	match := fleetInName.FindStringSubmatch(t.Name)
	if !t.fleetIsFree || match == nil || match[1] == strconv.Itoa(routes) {
		return nil
	}
	return []string{fmt.Sprintf("the solution has %s: the -k%s in the name is no limit; --vehicles %[2]s makes it one", text.Counted(routes, "route"), match[1])}
}
