package gtfs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/text"
)

func (f *Feed) readCalls(ctx context.Context) error {
	columns := []string{"trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"}
	err := f.archive.each(ctx, callsTable, columns, func(r *row) {
		trip := r.refer("trip_id", f.tripAt, tripsTable)
		if r.field("start_pickup_drop_off_window") != "" && r.field("departure_time") == "" {
			f.Trips[trip].OnDemand = true
			return
		}
		stop := r.refer("stop_id", f.stopAt, stopsTable)
		call := Call{line: int32(r.line), sequence: r.integer("stop_sequence", 0, text.MaxMagnitude), stated: -1}
		call.Arrival, call.Departure = r.times()
		if r.field("shape_dist_traveled") != "" {
			call.stated = r.number("shape_dist_traveled", 0, text.MaxMagnitude)
		}
		if r.fault == nil {
			call.Station = int32(f.stops[stop].station)
			f.Trips[trip].Calls = append(f.Trips[trip].Calls, call)
		}
	})
	for t := 0; t < len(f.Trips) && err == nil; t++ {
		err = cmp.Or(ctx.Err(), f.orderCalls(&f.Trips[t]))
	}
	return err
}

// times lets either time of a call stand in for the other.
func (r *row) times() (arrival, departure int32) {
	switch arrives, departs := r.field("arrival_time") != "", r.field("departure_time") != ""; {
	case arrives && departs:
		return r.clock("arrival_time"), r.clock("departure_time")
	case arrives:
		arrival = r.clock("arrival_time")
		return arrival, arrival
	case departs:
		departure = r.clock("departure_time")
		return departure, departure
	}
	return Untimed, Untimed
}

func (f *Feed) orderCalls(trip *Trip) error {
	if trip.OnDemand {
		trip.Calls = nil
	}
	calls := trip.Calls
	slices.SortStableFunc(calls, func(a, b Call) int { return cmp.Compare(a.sequence, b.sequence) })
	clock, stated := int32(0), 0.0
	for i, call := range calls {
		var fault string
		switch timed := call.Arrival != Untimed; {
		case i > 0 && call.sequence == calls[i-1].sequence:
			fault = fmt.Sprintf("has the stop_sequence %d twice", call.sequence)
		case !timed && (i == 0 || i == len(calls)-1):
			fault = "needs a time at its first and its last stop"
		case call.Departure < call.Arrival:
			fault = fmt.Sprintf("departs at %s, before it arrives at %s", Clock(int(call.Departure)), Clock(int(call.Arrival)))
		case timed && call.Arrival < clock:
			fault = fmt.Sprintf("arrives at %s, before it leaves an earlier stop at %s (after midnight, times go on from 24:00)",
				Clock(int(call.Arrival)), Clock(int(clock)))
		case call.stated >= 0 && call.stated < stated:
			fault = fmt.Sprintf("has a shape_dist_traveled that falls from %s to %s", text.Decimal(stated), text.Decimal(call.stated))
		}
		if fault != "" {
			return f.archive.errorAt(callsTable, int(call.line), "trip %s %s", text.Quote(trip.ID), fault)
		}
		clock, stated = max(clock, call.Departure), max(stated, call.stated)
	}
	return nil
}

// Clock writes seconds as HH:MM, with the seconds only if there are any.
func Clock(seconds int) string {
	clock := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		clock += fmt.Sprintf(":%02d", seconds%60)
	}
	return clock
}

// headway repeats a trip every so many seconds, from start until before end.
type headway struct{ start, end, every, line int }

func (f *Feed) readHeadways(ctx context.Context) error {
	err := f.archive.each(ctx, headwaysTable, []string{"trip_id", "start_time", "end_time", "headway_secs"}, func(r *row) {
		trip := &f.Trips[r.refer("trip_id", f.tripAt, tripsTable)]
		h := headway{int(r.clock("start_time")), int(r.clock("end_time")), r.integer("headway_secs", 1, text.MaxMagnitude), r.line}
		if h.end < h.start {
			r.fail("end_time %s is before start_time %s", Clock(h.end), Clock(h.start))
		}
		// Publishers write a single departure as an empty interval.
		h.end = max(h.end, h.start+1)
		trip.headways = append(trip.headways, h)
	})
	if err != nil {
		return err
	}
	for _, trip := range f.Trips {
		slices.SortStableFunc(trip.headways, func(a, b headway) int { return cmp.Compare(a.start, b.start) })
		for i := 1; i < len(trip.headways); i++ {
			if earlier, later := trip.headways[i-1], trip.headways[i]; later.start < earlier.end {
				return f.archive.errorAt(headwaysTable, later.line, "the times of trip %s overlap those on line %d", text.Quote(trip.ID), earlier.line)
			}
		}
	}
	return nil
}

// RunsPerDay is the number of Departures, found without listing them.
func (t *Trip) RunsPerDay() (runs int) {
	for _, h := range t.headways {
		runs += (h.end - h.start + h.every - 1) / h.every
	}
	return max(runs, 1)
}

// Departures lists when a drivable trip leaves its first stop on a day of its service.
func (t *Trip) Departures() (seconds []int) {
	if len(t.headways) == 0 {
		return []int{int(t.Calls[0].Departure)}
	}
	for _, h := range t.headways {
		for start := h.start; start < h.end; start += h.every {
			seconds = append(seconds, start)
		}
	}
	return seconds
}

// Duration is the seconds from a drivable trip's first departure to its last arrival.
func (t *Trip) Duration() int { return int(t.Calls[len(t.Calls)-1].Arrival - t.Calls[0].Departure) }
