package rail

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

// generator writes the tables of a railway whose lines fan out from one hub.
type generator struct {
	random *rand.Rand
	tables map[string][]byte
	lines  [][]halt
	trips  int
}

// halt is a stop on a line, with its metres from the hub.
type halt struct {
	id     string
	metres int
}

// Generate returns a zipped feed with size runs in a usual week. Sizes outside 1 to MaxRuns count as the nearest end.
func Generate(size int, seed uint64) []byte {
	size = min(max(size, 1), MaxRuns)
	g := &generator{random: rand.New(rand.NewPCG(seed, uint64(size))), tables: map[string][]byte{}}
	g.writeHeaders()
	lines := min(2+size/100, 24)
	for line := range lines {
		g.addLine(line, 2*math.Pi*(float64(line)+g.random.Float64()/2)/float64(lines))
	}
	services := []struct {
		id   string
		days int
	}{{"daily", 7}, {"weekday", 5}, {"weekend", 2}, {"saturday", 1}}
	for pair := 0; size > 0; pair++ {
		kind := []int{0, 0, 1, 1, 2}[g.random.IntN(5)]
		for kind < len(services)-1 && 2*services[kind].days > size {
			kind++
		}
		service, line := services[kind], pair%lines
		halts := slices.Clone(g.lines[line])
		if g.random.IntN(4) == 0 {
			halts = halts[:len(halts)-1]
		}
		if g.random.IntN(3) == 0 {
			slices.Reverse(halts)
		}
		clock := 5*3600 + 300*g.random.IntN(17*12)
		for range min(2, size) {
			clock = g.addTrip(line, service.id, halts, clock) + 300*(3+g.random.IntN(24))
			slices.Reverse(halts)
			size -= service.days
		}
	}
	return pack(g.tables)
}

func (g *generator) write(table, format string, arguments ...any) {
	g.tables[table] = fmt.Appendf(g.tables[table], format+"\n", arguments...)
}

func (g *generator) writeHeaders() {
	g.write("agency.txt", "agency_name,agency_url,agency_timezone\nExample Railway,https://example.com,Etc/UTC")
	g.write("calendar.txt", "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date")
	for _, service := range []string{"daily,1,1,1,1,1,1,1", "weekday,1,1,1,1,1,0,0", "weekend,0,0,0,0,0,1,1", "saturday,0,0,0,0,0,1,0"} {
		g.write("calendar.txt", "%s,20260105,20261227", service)
	}
	g.write("calendar_dates.txt", "service_id,date,exception_type\nweekday,20260501,2\nweekend,20260501,1")
	g.write("routes.txt", "route_id,route_short_name,route_long_name,route_type")
	g.write("stops.txt", "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\ncentral,Central,50.0000,10.0000,1,")
	g.write("trips.txt", "route_id,service_id,trip_id")
	g.write("stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled")
}

// addLine lays out a line from its own platform at the hub.
func (g *generator) addLine(line int, bearing float64) {
	stems := []string{"Ash", "Birch", "Cedar", "Elm", "Fern", "Hazel", "Holly", "Ivy", "Larch", "Maple", "Oak", "Willow"}
	endings := []string{"ford", "bury", "field", "ton", "dale", "wick", "mouth", "bridge", "ham", "stead"}
	halts, name := []halt{{id: fmt.Sprint("central-", line+1)}}, ""
	g.write("stops.txt", "%s,Central,50.0000,10.0000,0,central", halts[0].id)
	at := gtfs.Point{Latitude: 50, Longitude: 10}
	for i := range 3 + g.random.IntN(3) {
		degrees, heading := 0.15+0.2*g.random.Float64(), bearing+(g.random.Float64()-0.5)/2
		next := gtfs.Point{Latitude: at.Latitude + degrees*math.Cos(heading), Longitude: at.Longitude + 1.5*degrees*math.Sin(heading)}
		halts = append(halts, halt{fmt.Sprintf("s%d-%d", line+1, i+1), halts[i].metres + 100*int(at.MetresTo(next)*1.1/100)})
		town := 5*line + i
		at, name = next, stems[town%len(stems)]+endings[(town+town/len(stems))%len(endings)]
		g.write("stops.txt", "%s,%s,%.4f,%.4f,0,", halts[i+1].id, name, at.Latitude, at.Longitude)
	}
	g.write("routes.txt", "R%d,R%d,Central - %s,2", line+1, line+1, name)
	g.lines = append(g.lines, halts)
}

// addTrip returns when the trip arrives.
func (g *generator) addTrip(line int, service string, halts []halt, clock int) int {
	const metresPerMinute = 1400
	g.trips++
	id, driven := 100+g.trips, 0
	g.write("trips.txt", "R%d,%s,%d", line+1, service, id)
	for i, h := range halts {
		if i > 0 {
			metres := max(h.metres-halts[i-1].metres, halts[i-1].metres-h.metres)
			driven, clock = driven+metres, clock+60*(2+metres/metresPerMinute)
		}
		g.write("stop_times.txt", "%d,%[2]s:00,%[2]s:00,%s,%d,%d", id, gtfs.Clock(clock), h.id, i+1, driven)
	}
	return clock
}

// pack zips tables. Writing to memory does not fail.
func pack(tables map[string][]byte) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		// The date is the first that a zip can hold: 1 January 1980.
		entry, _ := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		_, _ = entry.Write(tables[name])
	}
	_ = archive.Close()
	return out.Bytes()
}
