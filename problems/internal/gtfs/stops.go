package gtfs

import (
	"cmp"
	"context"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// Station is a stop without a parent. It stands for all the platforms below it.
type Station struct {
	ID, Name string
	Point    Point
}

type stop struct {
	Station
	parent  string
	line    int
	placed  bool
	station int
}

// maxNesting allows for a boarding area on a platform in a station, with room to spare.
const maxNesting = 8

func (f *Feed) readStops(ctx context.Context) error {
	err := f.archive.each(ctx, stopsTable, []string{"stop_id", "stop_lat", "stop_lon"}, func(r *row) {
		r.define("stop_id", f.stopAt)
		s := stop{parent: r.field("parent_station"), line: r.line}
		s.ID = r.label("stop_id")
		s.Name = cmp.Or(r.label("stop_name"), s.ID)
		if s.placed = r.field("stop_lat") != "" || r.field("stop_lon") != ""; s.placed {
			s.Point = r.point("stop_lat", "stop_lon")
		}
		f.stops = append(f.stops, s)
	})
	if err != nil {
		return err
	}
	return f.joinPlatforms()
}

func (f *Feed) joinPlatforms() error {
	roots := make([]*stop, len(f.stops))
	for i := range f.stops {
		root, err := f.rootOf(&f.stops[i])
		if err != nil {
			return err
		}
		if roots[i] = root; !root.placed {
			root.Point, root.placed = f.stops[i].Point, f.stops[i].placed
		}
	}
	for i := range f.stops {
		if s := &f.stops[i]; s.parent == "" {
			if !s.placed {
				return f.archive.errorAt(stopsTable, s.line, "stop %s has no stop_lat and stop_lon", text.Quote(s.ID))
			}
			s.station = len(f.Stations)
			f.Stations = append(f.Stations, s.Station)
		}
	}
	for i, root := range roots {
		f.stops[i].station = root.station
	}
	return nil
}

func (f *Feed) rootOf(start *stop) (*stop, error) {
	s := start
	for range maxNesting {
		if s.parent == "" {
			return s, nil
		}
		parent, found := f.stopAt[s.parent]
		if !found {
			return nil, f.archive.errorAt(stopsTable, s.line, "parent_station is %s, which is not in %s", text.Quote(s.parent), stopsTable)
		}
		s = &f.stops[parent]
	}
	return nil, f.archive.errorAt(stopsTable, start.line, "the parent stations of stop %s form a circle, or nest too deeply", text.Quote(start.ID))
}

// StationOf finds the station that a stop_id belongs to.
func (f *Feed) StationOf(id string) (station int, found bool) {
	position, found := f.stopAt[id]
	if !found {
		return 0, false
	}
	return f.stops[position].station, true
}
