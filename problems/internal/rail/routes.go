package rail

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/gtfs"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// modes gives each name its ranges of route types, the extended ones included.
var modes = map[string][][2]int{
	"rail":  {{2, 2}, {100, 199}, {300, 399}},
	"metro": {{1, 1}, {12, 12}, {400, 699}},
	"tram":  {{0, 0}, {5, 5}, {900, 999}},
	"bus":   {{3, 3}, {11, 11}, {200, 299}, {700, 899}},
	"ferry": {{4, 4}, {1000, 1099}, {1200, 1299}},
}

// modeOf names a route type, by its number if it has no other name.
func modeOf(routeType int) string {
	for name, ranges := range modes {
		if slices.ContainsFunc(ranges, func(r [2]int) bool { return r[0] <= routeType && routeType <= r[1] }) {
			return name
		}
	}
	return strconv.Itoa(routeType)
}

// selectTrips applies the filters of routes and route types.
func (t *timetable) selectTrips(context.Context) error {
	named, err := t.namedRoutes()
	if err != nil {
		return err
	}
	routeModes, present := make([]string, len(t.feed.Routes)), map[string]bool{}
	for r, route := range t.feed.Routes {
		routeModes[r] = modeOf(route.Type)
	}
	for _, trip := range t.feed.Trips {
		if !trip.OnDemand && (named == nil || named[trip.Route]) {
			present[routeModes[trip.Route]] = true
		}
	}
	types, err := t.routeTypes(present, named != nil)
	if err != nil {
		return err
	}
	planned := map[string]bool{}
	for i := range t.feed.Trips {
		trip := &t.feed.Trips[i]
		mode, number := routeModes[trip.Route], strconv.Itoa(t.feed.Routes[trip.Route].Type)
		ofType := slices.Contains(types, "all") || slices.Contains(types, mode) || slices.Contains(types, number)
		if ofType && !trip.OnDemand && (named == nil || named[trip.Route]) {
			t.trips, planned[mode] = append(t.trips, trip), true
		}
	}
	if len(t.trips) == 0 {
		return t.noTrips(present)
	}
	for i := range t.feed.Trips {
		if trip := &t.feed.Trips[i]; planned[routeModes[trip.Route]] && len(trip.Calls) > 1 {
			t.lines = append(t.lines, trip)
		}
	}
	t.scope = "all routes"
	if named != nil {
		t.scope = "the routes " + strings.TrimSpace(t.options.Routes)
	}
	t.scope += " (--routes) of type " + strings.Join(slices.Sorted(maps.Keys(planned)), ", ") + " (--route-types)"
	return nil
}

func (t *timetable) noTrips(present map[string]bool) error {
	if len(present) == 0 {
		return text.ErrorAt(t.file, 0, "the routes to plan (--routes) have no trip with a timetable")
	}
	return text.ErrorAt(t.file, 0, "no trip is of --route-types %s; the routes are of type %s",
		text.Quote(t.options.RouteTypes), strings.Join(slices.Sorted(maps.Keys(present)), ", "))
}

// routeTypes returns the modes and numbers to plan. By default that is the heaviest kind of train in the feed, since
// trains and their connecting buses share no vehicles.
func (t *timetable) routeTypes(present map[string]bool, routesNamed bool) ([]string, error) {
	types := splitList(strings.ToLower(t.options.RouteTypes), func(string) bool { return false })
	for i, name := range types {
		if number, err := strconv.Atoi(name); err == nil {
			types[i] = strconv.Itoa(number)
		} else if modes[name] == nil && name != "all" {
			return nil, component.BadInput("--route-types: %s is no route type; write a number, all, or one of %s",
				text.Quote(name), strings.Join(slices.Sorted(maps.Keys(modes)), ", "))
		}
	}
	if len(types) > 0 {
		return types, nil
	}
	for _, mode := range []string{"rail", "metro", "tram"} {
		if present[mode] && !routesNamed {
			return []string{mode}, nil
		}
	}
	return []string{"all"}, nil
}

// namedRoutes is nil if the user names none.
func (t *timetable) namedRoutes() (named map[int]bool, _ error) {
	for _, name := range splitList(t.options.Routes, func(name string) bool { return len(t.routesCalled(name)) > 0 }) {
		routes := t.routesCalled(name)
		if len(routes) == 0 {
			var valid []string
			for _, route := range t.feed.Routes {
				valid = append(valid, route.ID, route.ShortName, route.LongName)
			}
			return nil, component.BadInput("--routes: %s has no route %s; %s", t.file, text.Quote(name), nearestNames(name, valid))
		}
		if named == nil {
			named = map[int]bool{}
		}
		for _, route := range routes {
			named[route] = true
		}
	}
	return named, nil
}

// routesCalled finds the route with an id, or else all with a name.
func (t *timetable) routesCalled(name string) (routes []int) {
	if r := slices.IndexFunc(t.feed.Routes, func(route gtfs.Route) bool { return route.ID == name }); r >= 0 {
		return []int{r}
	}
	name = fold(name)
	for r, route := range t.feed.Routes {
		if fold(route.ShortName) == name || fold(route.LongName) == name {
			routes = append(routes, r)
		}
	}
	return routes
}
