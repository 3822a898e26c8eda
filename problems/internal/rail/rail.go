// Package rail turns a GTFS timetable into an RCAP graph, and that graph's cycles into vehicle rotations.
//
// A node is a run: a trip on one day of a period that repeats. An arc takes a vehicle from the end of one run to the
// start of another, directly or through a workshop, and the resource is the metres since the last service.
package rail

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

const (
	// MaxRuns is the most runs in a period.
	MaxRuns      = 10_000
	maxTerminals = 4_000
	maxWorkshops = 100
	maxArcs      = 4_000_000
)

// Plan is a timetable that has been posed as an RCAP.
type Plan struct {
	Name string
	// Model is nil if Infeasible is set. Its arcs are ordered by tail and then by head, and each such pair has its
	// plain arc followed by one for each workshop. Unless the model is partial, every pair is there.
	Model *model.Model
	// Notes state the settings in force.
	Notes []string
	// Infeasible is empty, or the reason why there are no rotations.
	Infeasible string
	// Bound holds for the whole timetable, even if the model is partial.
	Bound *float64

	options Options
	start   gtfs.Date
	runs    []run
	// places are the terminals and the workshops, and metres[a][b] is the deadhead between two of them.
	places    []place
	metres    [][]int32
	workshops []int
	// limit is the most metres between two services.
	limit int
}

type place struct {
	gtfs.Station
	station int
}

// Recognize tells whether a file is a zipped GTFS feed.
func Recognize(file component.File) bool { return gtfs.Recognize(file) }

// Read poses a feed's timetable as an RCAP. The options must lie within the ranges of their tags.
func Read(ctx context.Context, file component.File, o Options) (*Plan, error) {
	return read(ctx, file, o, maxArcs)
}

func read(ctx context.Context, file component.File, o Options, arcBudget int) (*Plan, error) {
	feed, err := gtfs.Read(ctx, file)
	if err != nil {
		return nil, err
	}
	p := &Plan{Name: strings.TrimSuffix(filepath.Base(file.Name), ".zip"), options: o}
	if p.Name == "." || p.Name == ".." {
		p.Name = cmp.Or(feed.Agency, "feed")
	}
	t := &timetable{Plan: p, feed: feed, file: file.Name, placeAt: map[int]int{}}
	for _, step := range []func(context.Context) error{
		t.selectTrips, t.selectDates, t.listRuns, t.measureRuns, t.selectWorkshops, t.measureDeadheads,
	} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	if where := feed.GuessedEncoding(); where != "" {
		p.note("%s is not UTF-8, so such text is read as Windows-1252; save the table as UTF-8 if names look wrong", where)
	}
	p.chooseLimit()
	p.noteCosts()
	if p.Infeasible = p.whyInfeasible(); p.Infeasible != "" {
		return p, nil
	}
	if err := p.pose(ctx, arcBudget); err != nil {
		return nil, err
	}
	return p, nil
}

// timetable is a plan while it is being read from its feed.
type timetable struct {
	*Plan
	feed *gtfs.Feed
	file string
	// trips pass the filters. lines are all the drivable trips of their route types, whose tracks deadheads may use.
	trips, lines []*gtfs.Trip
	// scope words the filters.
	scope   string
	courses map[*gtfs.Trip]gtfs.Course
	placeAt map[int]int
}

// placeOf makes a station a place, unless it is one already.
func (t *timetable) placeOf(station int) int {
	if _, known := t.placeAt[station]; !known {
		t.placeAt[station] = len(t.places)
		t.places = append(t.places, place{t.feed.Stations[station], station})
	}
	return t.placeAt[station]
}
