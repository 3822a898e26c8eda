package gtfs

import (
	"archive/zip"
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

type tables map[string]string

// degree is the metres of a degree of latitude.
const degree = earthRadius * radian

// smallFeed has three stations on a meridian, a tenth of a degree apart.
func smallFeed() tables {
	return tables{
		"agency.txt": "agency_name\nLittle Railway\n",
		"stops.txt": "stop_id,stop_name,stop_lat,stop_lon,parent_station\n" +
			"a1,Aß 1,50.0001,10,a\na,Aß,50,10,\nb,\"B, \"\"Old\"\" Town\",50.1,10,\nc,C,50.2,10,\n",
		"routes.txt": "route_id,route_short_name,route_type\nr,R,2\n",
		"calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n" +
			"work,1,1,1,1,1,0,0,20260105,20260130\n",
		"calendar_dates.txt": "service_id,date,exception_type\nwork,20260106,2\nwork,20260110,1\nfair,20260201,1\n",
		"trips.txt":          "route_id,service_id,trip_id,shape_id\nr,work,out,s\nr,fair,back,\n",
		"stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n" +
			"out,7:55:00,8:00:00,a1,1,0\nout,,,b,5,12000\nout,110:29:00,110:35:00,c,10,24000\n" +
			"back,09:30:00,,a1,2,\nback,,09:00:00,c,1,\n",
		"frequencies.txt": "trip_id,start_time,end_time,headway_secs\nback,24:00:00,24:20:01,600\nback,06:00:00,07:00:00,1800\n",
		"shapes.txt": "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n" +
			"s,50.2,10,9\ns,50,10,1\ns,50.05,10.1,2\ns,50.1,10,3\n",
		"feed_info.txt": "feed_start_date,feed_end_date\n20260101,20261231\n",
	}
}

// with replaces the first occurrence of a text in a table.
func (ts tables) with(t testing.TB, table, old, replacement string) tables {
	t.Helper()
	if !strings.Contains(ts[table], old) {
		t.Fatalf("%s lacks %q", table, old)
	}
	ts[table] = strings.Replace(ts[table], old, replacement, 1)
	return ts
}

func (ts tables) zipped(t testing.TB) component.File {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(ts)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = entry.Write([]byte(ts[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return component.File{Name: "feed.zip", Content: out.Bytes()}
}

func (ts tables) read(t *testing.T) *Feed {
	t.Helper()
	feed, err := Read(t.Context(), ts.zipped(t))
	if err != nil {
		t.Fatal(err)
	}
	return feed
}

func allTrips(feed *Feed) (trips []*Trip) {
	for i := range feed.Trips {
		if feed.CheckDrivable(&feed.Trips[i]) == nil {
			trips = append(trips, &feed.Trips[i])
		}
	}
	return trips
}
