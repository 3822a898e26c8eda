package gtfs

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// Source says where the length of a trip comes from.
type Source int

// The sources, from the best to the worst.
const (
	Stated Source = iota
	Shape
	Coordinates
)

// Course is the way of a trip.
type Course struct {
	// Along holds the metres from the first call to each.
	Along  []float64
	Source Source
}

// Unit is what shape_dist_traveled counts, which GTFS leaves to the publisher.
type Unit struct {
	Name   string
	metres float64
}

var units = []Unit{{"metres", 1}, {"kilometres", 1000}, {"miles", 1609.344}, {"feet", 0.3048}}

const (
	// usualWinding is how much longer than a straight line the way between two stops tends to be.
	usualWinding = 1.1
	// implausible is the factor between stated distances and coordinates at which the former are not believed.
	implausible = 5
	longestTrip = 1e8
)

// Measure finds the courses of drivable trips: from shape_dist_traveled, else from shapes, else from coordinates.
func (f *Feed) Measure(ctx context.Context, trips []*Trip) (map[*Trip]Course, Unit, error) {
	claims := make([]claim, len(trips))
	for i, trip := range trips {
		if err := ctx.Err(); err != nil {
			return nil, Unit{}, err
		}
		claims[i] = f.claimOf(trip)
	}
	unit, wanted := inferUnit(claims), map[string]bool{}
	for i, trip := range trips {
		if trip.shape != "" && (!claims[i].credible(unit) || slices.ContainsFunc(trip.Calls, isUnstated)) {
			wanted[trip.shape] = true
		}
	}
	shapes, err := f.readShapes(ctx, wanted)
	if err != nil {
		return nil, unit, err
	}
	courses, estimates := map[*Trip]Course{}, map[string]Course{}
	for i, trip := range trips {
		if err := ctx.Err(); err != nil {
			return nil, unit, err
		}
		key := trip.pattern()
		course, known := estimates[key]
		if !known {
			course = estimate(shapes[trip.shape], f.points(trip))
			estimates[key] = course
		}
		if claims[i].credible(unit) {
			course = anchor(course, trip.Calls, unit)
		}
		if last := len(trip.Calls) - 1; course.Along[last] > longestTrip {
			return nil, unit, f.archive.errorAt(callsTable, int(trip.Calls[last].line), "trip %s is longer than 100,000 km", text.Quote(trip.ID))
		}
		courses[trip] = course
	}
	return courses, unit, nil
}

func isUnstated(call Call) bool { return call.stated < 0 }

// pattern is the same for trips with the same stations and shape.
func (t *Trip) pattern() string {
	key := binary.AppendUvarint(nil, uint64(len(t.Calls)))
	for _, call := range t.Calls {
		key = binary.AppendUvarint(key, uint64(call.Station))
	}
	return string(key) + t.shape
}

func (f *Feed) points(trip *Trip) []Point {
	points := make([]Point, len(trip.Calls))
	for i, call := range trip.Calls {
		points[i] = f.Stations[call.Station].Point
	}
	return points
}

func estimate(shape, stops []Point) Course {
	if along := alongShape(shape, stops); along != nil {
		return Course{along, Shape}
	}
	return Course{alongLines(stops), Coordinates}
}

// claim sets a distance in the feed's unit beside the metres of the straight lines between the same stops.
type claim struct{ stated, direct float64 }

// claimOf spans a trip from its first stated distance to its last. A single one is taken to count from the first call.
func (f *Feed) claimOf(trip *Trip) claim {
	first, last := -1, 0
	for i, call := range trip.Calls {
		if !isUnstated(call) {
			if last = i; first < 0 {
				first = i
			}
		}
	}
	if last == 0 {
		return claim{}
	}
	along := alongLines(f.points(trip))
	if first == last {
		return claim{trip.Calls[last].stated, along[last]}
	}
	return claim{trip.Calls[last].stated - trip.Calls[first].stated, along[last] - along[first]}
}

func (c claim) credible(unit Unit) bool { return c.stated*unit.metres*implausible > c.direct }

// inferUnit picks the unit that best fits the coordinates on the median trip. It is zero if none does.
func inferUnit(claims []claim) (unit Unit) {
	var sizes []float64
	for _, c := range claims {
		if c.stated > 0 && c.direct > 0 {
			sizes = append(sizes, usualWinding*c.direct/c.stated)
		}
	}
	if len(sizes) == 0 {
		return units[0]
	}
	slices.Sort(sizes)
	least := math.Log(implausible)
	for _, candidate := range units {
		if misfit := math.Abs(math.Log(candidate.metres / sizes[len(sizes)/2])); misfit < least {
			unit, least = candidate, misfit
		}
	}
	return unit
}

// anchor corrects an estimate by the stated distances. Between two of them it is stretched to fit; before the first
// and after the last it stands.
func anchor(estimated Course, calls []Call, unit Unit) Course {
	guess, along := estimated.Along, slices.Clone(estimated.Along)
	previous := slices.IndexFunc(calls, func(call Call) bool { return !isUnstated(call) })
	origin := calls[previous].stated*unit.metres - guess[previous]
	// Feeds leave out the zero at the first stop. Only a trip that joins its shape midway starts elsewhere.
	if previous > 0 && math.Abs(origin) <= guess[previous]/2 {
		previous, origin = 0, 0
	}
	for i := previous + 1; i < len(calls); i++ {
		along[i] = along[previous] + guess[i] - guess[previous]
		if isUnstated(calls[i]) {
			continue
		}
		along[i] = max(calls[i].stated*unit.metres-origin, along[previous])
		for between := previous + 1; between < i; between++ {
			along[between] = along[previous]
			if span := guess[i] - guess[previous]; span > 0 {
				along[between] += (along[i] - along[previous]) * (guess[between] - guess[previous]) / span
			}
		}
		previous = i
	}
	return Course{along, Stated}
}
