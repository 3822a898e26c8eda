package rail

import (
	"context"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

func (t *timetable) selectWorkshops(context.Context) error {
	for _, name := range splitList(t.options.Workshops, func(name string) bool { return len(t.stationsCalled(name)) > 0 }) {
		station, err := t.station(name)
		if err != nil {
			return err
		}
		if at := t.placeOf(station); !slices.Contains(t.workshops, at) {
			t.workshops = append(t.workshops, at)
		}
		if len(t.workshops) > maxWorkshops {
			return component.BadInput("--workshops: there are more than the limit of %d", maxWorkshops)
		}
	}
	if len(t.workshops) > 0 {
		t.note("vehicles are serviced at %s (--workshops)", t.placeNames(t.workshops))
		return nil
	}
	visits := make([]int, len(t.places))
	for _, r := range t.runs {
		visits[r.from]++
		visits[r.to]++
	}
	t.workshops = []int{slices.Index(visits, slices.Max(visits))}
	t.note("vehicles are serviced at %s, the busiest terminal (--workshops)", t.placeNames(t.workshops))
	return nil
}

func (t *timetable) station(name string) (int, error) {
	stations := t.stationsCalled(name)
	if len(stations) == 1 {
		return stations[0], nil
	}
	var choices []string
	if len(stations) == 0 {
		for _, station := range t.feed.Stations {
			choices = append(choices, station.Name)
		}
		return 0, component.BadInput("--workshops: %s has no station %s; %s", t.file, text.Quote(name), nearestNames(name, choices))
	}
	const shown = 10
	for _, station := range stations[:min(len(stations), shown)] {
		choices = append(choices, text.Quote(t.feed.Stations[station].ID))
	}
	return 0, component.BadInput("--workshops: %d stations are called %s; give a stop_id: %s", len(stations), text.Quote(name), strings.Join(choices, ", "))
}

// stationsCalled finds the station with a stop_id, or else those with a name. Terminals hide their namesakes.
func (t *timetable) stationsCalled(name string) []int {
	if station, found := t.feed.StationOf(name); found {
		return []int{station}
	}
	var all, terminals []int
	name = fold(name)
	for s, station := range t.feed.Stations {
		if fold(station.Name) != name {
			continue
		}
		all = append(all, s)
		if _, isPlace := t.placeAt[s]; isPlace {
			terminals = append(terminals, s)
		}
	}
	if len(terminals) > 0 {
		return terminals
	}
	return all
}
