// Package gtfs reads the parts of a GTFS Schedule feed that say which vehicle journeys take place, when and where.
// Every fault is reported with its table and line.
package gtfs

import (
	"cmp"
	"context"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Feed is a timetable. Its parts refer to each other by position.
type Feed struct {
	// Agency is the name of the first operator, if the feed has one.
	Agency   string
	Stations []Station
	Routes   []Route
	Trips    []Trip
	// Valid is the span that the publisher vouches for, or all of time.
	Valid Span

	archive  *archive
	services []service
	stops    []stop
	// These map each kind of id to its position.
	stopAt, routeAt, serviceAt, tripAt map[string]int
}

// Route is a group of trips that passengers know by one name.
type Route struct {
	ID, ShortName, LongName string
	Type                    int
}

// Trip is a journey that takes place on each day of its service.
type Trip struct {
	// Name is what passengers know the trip by, or else its ID.
	ID, Name string
	Route    int
	// Calls are in order. A trip that cannot be driven has fewer than two: see [Feed.CheckDrivable].
	Calls []Call
	// OnDemand marks a trip that is booked for an area or a window of time. It has no timetable, and no calls.
	OnDemand bool

	service, line int
	shape         string
	headways      []headway
}

// Call is a trip's halt at a station.
type Call struct {
	Station int32
	// Arrival and Departure are seconds from the start of the service day. Only calls on the way may be Untimed.
	Arrival, Departure int32

	line     int32
	sequence int
	// stated is shape_dist_traveled, in the feed's own unit, or negative.
	stated float64
}

// Untimed stands for a time that the feed leaves out.
const Untimed = -1

// Read parses a zipped feed.
func Read(ctx context.Context, file component.File) (*Feed, error) {
	tables, err := openArchive(file)
	if err != nil {
		return nil, err
	}
	f := &Feed{
		Valid: always, archive: tables,
		stopAt: map[string]int{}, routeAt: map[string]int{}, serviceAt: map[string]int{}, tripAt: map[string]int{},
	}
	for _, read := range []func(context.Context) error{
		f.readAgency, f.readValidity, f.readStops, f.readRoutes, f.readCalendar, f.readExceptions, f.readTrips,
		f.readCalls, f.readHeadways,
	} {
		if err := read(ctx); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// GuessedEncoding is empty, or the table and line of the first text that is not UTF-8 and was read as Windows-1252.
func (f *Feed) GuessedEncoding() string { return f.archive.guessed }

func (f *Feed) readAgency(ctx context.Context) error {
	return f.archive.each(ctx, agencyTable, nil, func(r *row) {
		f.Agency = cmp.Or(f.Agency, r.label("agency_name"))
	})
}

func (f *Feed) readRoutes(ctx context.Context) error {
	return f.archive.each(ctx, routesTable, []string{"route_id", "route_type"}, func(r *row) {
		r.define("route_id", f.routeAt)
		f.Routes = append(f.Routes, Route{
			ID: r.label("route_id"), ShortName: r.label("route_short_name"), LongName: r.label("route_long_name"),
			Type: r.integer("route_type", 0, 9999),
		})
	})
}

func (f *Feed) readTrips(ctx context.Context) error {
	err := f.archive.each(ctx, tripsTable, []string{"route_id", "service_id", "trip_id"}, func(r *row) {
		r.define("trip_id", f.tripAt)
		id := r.label("trip_id")
		f.Trips = append(f.Trips, Trip{
			ID: id, Name: cmp.Or(r.label("trip_short_name"), id), line: r.line, shape: r.field("shape_id"),
			Route:   r.refer("route_id", f.routeAt, routesTable),
			service: r.refer("service_id", f.serviceAt, calendarTable+" or "+exceptionsTable),
		})
	})
	if err == nil && len(f.Trips) == 0 {
		return f.archive.errorAt(tripsTable, 1, "the table has no trips")
	}
	return err
}

// CheckDrivable reports a trip that has too few calls. Feeds often keep such trips in reserve, so they are a fault
// only where they are used.
func (f *Feed) CheckDrivable(trip *Trip) error {
	if len(trip.Calls) < 2 {
		return f.archive.errorAt(tripsTable, trip.line, "trip %s needs at least two calls, but %s has %d",
			text.Quote(trip.ID), callsTable, len(trip.Calls))
	}
	return nil
}
