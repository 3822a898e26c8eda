package gtfs

import (
	"archive/zip"
	"bytes"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// use reads and measures a feed, and fails the test on any error that is not the user's.
func use(t *testing.T, file component.File) error {
	t.Helper()
	feed, err := Read(t.Context(), file)
	if err == nil {
		var courses map[*Trip]Course
		courses, _, err = feed.Measure(t.Context(), allTrips(feed))
		for trip, course := range courses {
			if len(course.Along) != len(trip.Calls) || course.Along[0] != 0 || !slices.IsSorted(course.Along) || slices.ContainsFunc(course.Along, math.IsNaN) {
				t.Errorf("trip %s has the course %v", trip.ID, course)
			}
		}
	}
	if _, isInput := errors.AsType[*component.InputError](err); err != nil && (!isInput || !strings.HasPrefix(err.Error(), file.Name)) {
		t.Errorf("%v does not blame the file", err)
	}
	return err
}

func TestBrokenRowsAreNamed(t *testing.T) {
	for _, c := range []struct{ table, old, replacement, says string }{
		{stopsTable, "stop_lat", "lat", ":1: the header lacks the column stop_lat"},
		{stopsTable, "stop_name", "stop_id", `:1: the header has the column "stop_id" twice`},
		{stopsTable, "c,C", "b,C", `:5: stop_id is "b", which is not unique`},
		{stopsTable, "c,C", ",C", ":5: stop_id is empty"},
		{stopsTable, "50.2", "95", `:5: stop_lat is "95", which is not a number from -90 to 90`},
		{stopsTable, "50.2", "NaN", `:5: stop_lat is "NaN"`},
		{stopsTable, "50.2,10", "50.2,", ":5: stop_lon is empty"},
		{stopsTable, "50.2,10", ",", `:5: stop "c" has no stop_lat and stop_lon`},
		{stopsTable, "50.2,10,", "50,2,10,0,", ":5: the row has 7 fields, but the header has 5"},
		{stopsTable, "10,a\n", "10,x\n", `:2: parent_station is "x", which is not in stops.txt`},
		{stopsTable, "50,10,", "50,10,a1", `:2: the parent stations of stop "a1" form a circle`},
		{stopsTable, `Town"`, "Town", `:4: extraneous or missing "`},
		{stopsTable, "c,C", "c," + strings.Repeat("C", 2*maxLine), ":5: the table cannot be read (a line is longer than 1 MiB)"},
		{routesTable, "R,2", "R,train", `:2: route_type is "train"`},
		{routesTable, smallFeed()[routesTable], "", ":1: the table is empty"},
		{calendarTable, "work,1", "work,2", `:2: monday is "2", which is not a whole number from 0 to 1`},
		{calendarTable, "20260130", "20260230", `:2: end_date is "20260230", which is not a date`},
		{calendarTable, "20260130", "20250130", ":2: end_date 2025-01-30 is before start_date 2026-01-05"},
		{exceptionsTable, "20260106,2", "20260106,3", `:2: exception_type is "3"`},
		{exceptionsTable, "20260110", "20260106", ":3: 2026-01-06 is both added"},
		{exceptionsTable, "work,20260106", ",20260106", ":2: service_id is empty"},
		{tripsTable, "r,fair", "x,fair", `:3: route_id is "x", which is not in routes.txt`},
		{tripsTable, "r,fair", "r,x", `:3: service_id is "x", which is not in calendar.txt or calendar_dates.txt`},
		{tripsTable, "back", "out", `:3: trip_id is "out", which is not unique`},
		{tripsTable, "r,work,out,s\nr,fair,back,\n", "", ":1: the table has no trips"},
		{callsTable, "out,,", "x,,", `:3: trip_id is "x", which is not in trips.txt`},
		{callsTable, ",b,", ",x,", `:3: stop_id is "x", which is not in stops.txt`},
		{callsTable, "8:00:00", "8:60:00", `:2: departure_time is "8:60:00", which is not a time`},
		{callsTable, "8:00:00", "-8:00:00", `:2: departure_time is "-8:00:00"`},
		{callsTable, "8:00:00", "8:00:00 PM", `:2: departure_time is "8:00:00 PM"`},
		{callsTable, "8:00:00", "7:00:00", `:2: trip "out" departs at 07:00, before it arrives at 07:55`},
		{callsTable, "110:29:00", "00:29:00", `:4: trip "out" arrives at 00:29, before it leaves an earlier stop at 08:00`},
		{callsTable, "110:29:00,110:35:00", ",", `:4: trip "out" needs a time at its first and its last stop`},
		{callsTable, "b,5", "b,5.5", `:3: stop_sequence is "5.5", which is not a whole number`},
		{callsTable, "b,5", "b,1", `:3: trip "out" has the stop_sequence 1 twice`},
		{callsTable, "24000", "11000", `:4: trip "out" has a shape_dist_traveled that falls from 12000 to 11000`},
		{callsTable, "24000", "1e13", `:4: shape_dist_traveled is "1e13"`},
		{callsTable, "09:00:00,c,1,\n", "09:0", ":6: the row has 3 fields, but the header has 6"},
		{headwaysTable, ",600", ",0", `:2: headway_secs is "0"`},
		{headwaysTable, "07:00:00", "05:00:00", ":3: end_time 05:00 is before start_time 06:00"},
		{headwaysTable, "07:00:00", "25:00:00", `:2: the times of trip "back" overlap those on line 3`},
		{shapesTable, "10.1", "east", `:4: shape_pt_lon is "east"`},
		{infoTable, "20261231", "soon", `:2: feed_end_date is "soon"`},
	} {
		err := use(t, smallFeed().with(t, c.table, c.old, c.replacement).zipped(t))
		if want := "feed.zip/" + c.table + c.says; err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// declaring writes the small feed with a table that claims to have the given size.
func declaring(t *testing.T, size uint64) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range smallFeed() {
		header := &zip.FileHeader{Name: name, UncompressedSize64: uint64(len(content)), CompressedSize64: uint64(len(content))}
		if name == callsTable {
			header.UncompressedSize64 = size
		}
		entry, err := archive.CreateRaw(header)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = entry.Write([]byte(content))
	}
	_ = archive.Close()
	return out.Bytes()
}

func TestBrokenArchivesAreNamed(t *testing.T) {
	without := func(names ...string) []byte {
		ts := smallFeed()
		maps.DeleteFunc(ts, func(name, _ string) bool { return slices.Contains(names, name) })
		return ts.zipped(t).Content
	}
	for says, content := range map[string][]byte{
		"the table stop_times.txt is missing":              without(callsTable),
		"calendar_dates.txt are both missing":              without(calendarTable, exceptionsTable),
		"damaged or cut short":                             without()[:900],
		"checksum error":                                   bytes.Replace(without(), []byte("Little"), []byte("Bigger"), 1),
		`several feeds, in "a/" and "b/"`:                  tables{"a/trips.txt": "", "b/trips.txt": ""}.zipped(t).Content,
		"trips.txt: the archive holds this table twice":    tables{"trips.txt": "", "Trips.txt": ""}.zipped(t).Content,
		"unpacked, the feed is larger than the limit of 1": declaring(t, maxUnpacked),
		"stop_times.txt:1: the table cannot be read":       declaring(t, 10),
	} {
		file := component.File{Name: "feed.zip", Content: content}
		if err := use(t, file); err == nil || !strings.Contains(err.Error(), says) || !Recognize(file) {
			t.Errorf("got %v, want %s", err, says)
		}
	}
	for _, content := range [][]byte{nil, []byte("PK trips.txt"), tables{"notes.txt": "stops.txt"}.zipped(t).Content} {
		if Recognize(component.File{Content: content}) {
			t.Errorf("%q is taken for a feed", content)
		}
	}
}

func FuzzTable(f *testing.F) {
	names := slices.Sorted(maps.Keys(smallFeed()))
	for i, name := range names {
		content := smallFeed()[name]
		for _, seed := range []string{content, content[:len(content)*2/3], strings.ReplaceAll(content, "0", "9"), strings.ReplaceAll(content, "1", "0")} {
			f.Add(uint8(i), seed)
		}
	}
	f.Fuzz(func(t *testing.T, table uint8, content string) {
		ts := smallFeed()
		ts[names[int(table)%len(names)]] = content
		_ = use(t, ts.zipped(t))
	})
}
