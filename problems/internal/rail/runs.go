package rail

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/gtfs"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// run is a trip on one day.
type run struct {
	// name is unique. trip is the trip_id, and label what passengers know the trip by.
	name, trip, label, route string
	// date is the service day, which a run after midnight shares with the evening before.
	date gtfs.Date
	// departure is in seconds and lies within the period. arrival is later, perhaps by several periods.
	departure, arrival int
	from, to           int
	// metres is positive, so every rotation needs a service.
	metres int
	source *gtfs.Trip
}

// listRuns lists the runs of the period by departure. One that leaves after its end is moved to its start.
func (t *timetable) listRuns(context.Context) error {
	for day := range t.options.days() {
		date := t.start + gtfs.Date(day)
		for _, trip := range t.trips {
			if !t.feed.RunsOn(trip, date) {
				continue
			}
			if err := t.feed.CheckDrivable(trip); err != nil {
				return err
			}
			route := t.feed.Routes[trip.Route]
			r := run{
				trip: trip.ID, label: trip.Name, route: cmp.Or(route.LongName, route.ShortName, route.ID), date: date, source: trip,
				from: t.placeOf(int(trip.Calls[0].Station)), to: t.placeOf(int(trip.Calls[len(trip.Calls)-1].Station)),
			}
			for _, clock := range trip.Departures() {
				r.name = fmt.Sprintf("%s %s %s", trip.ID, t.weekday(day), gtfs.Clock(clock))
				r.departure = (day*gtfs.Day + clock) % t.options.periodSeconds()
				// A run that took no time could follow itself without a vehicle.
				r.arrival = r.departure + max(trip.Duration(), 1)
				t.runs = append(t.runs, r)
			}
		}
	}
	if len(t.places) > maxTerminals {
		return text.ErrorAt(t.file, 0, "the runs have %d terminals, more than the limit of %d; plan fewer with --routes", len(t.places), maxTerminals)
	}
	slices.SortStableFunc(t.runs, func(a, b run) int { return cmp.Compare(a.departure, b.departure) })
	// Ids that differ only in their spaces are shown alike.
	seen := map[string]int{}
	for i, r := range t.runs {
		if seen[r.name]++; seen[r.name] > 1 {
			t.runs[i].name += fmt.Sprintf(" #%d", seen[r.name])
		}
	}
	return nil
}

func (t *timetable) measureRuns(ctx context.Context) error {
	courses, unit, err := t.feed.Measure(ctx, t.lines)
	if err != nil {
		return err
	}
	t.courses = courses
	total, bySource := 0, map[gtfs.Source]int{}
	for i := range t.runs {
		r := &t.runs[i]
		course := courses[r.source]
		// Letting go of the trip frees the feed.
		r.metres, r.source = max(int(math.Round(course.Along[len(course.Along)-1])), 1), nil
		total += r.metres
		bySource[course.Source]++
	}
	var sources []string
	for source, name := range []string{
		gtfs.Stated: "shape_dist_traveled, read as " + unit.Name, gtfs.Shape: "shapes", gtfs.Coordinates: "straight lines between stops",
	} {
		if count := bySource[gtfs.Source(source)]; count > 0 {
			sources = append(sources, fmt.Sprintf("%d by %s", count, name))
		}
	}
	t.note("the runs cover %s between %s: %s", roughKM(total), counted(len(t.places), "terminal"), strings.Join(sources, "; "))
	if unit.Name == "" {
		t.note("shape_dist_traveled is ignored: in no usual unit does it fit the coordinates")
	}
	return nil
}
