package rail

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

const stops = `stop_id,stop_name,stop_lat,stop_lon,parent_station
A,Alpha,50,10,
A1,Alpha platform 1,50,10,A
B,"Béta, Old Town",50.9,10,
C,=Gamma,51.8,10,
D,Delta,51.8,11.4,
E,Twin,49,10,
F,Twin,49.001,10,
`

// feedOf writes a feed from trips such as "id route service from departure to arrival km".
func feedOf(trips ...string) component.File {
	g := generator{tables: map[string][]byte{"stops.txt": []byte(stops)}}
	g.write("routes.txt", "route_id,route_short_name,route_long_name,route_type\nr,R,Main Line,2\ns,S,Side Line,109\nbus,X,Shuttle,3")
	g.write("calendar.txt", "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"+
		"daily,1,1,1,1,1,1,1,20260101,20260331\nwork,1,1,1,1,1,0,0,20260101,20260331\n"+
		"mon,1,0,0,0,0,0,0,20260101,20260331\nsun,0,0,0,0,0,0,1,20260101,20260331\never,1,0,0,0,0,0,0,19700101,20991231")
	g.write("calendar_dates.txt", "service_id,date,exception_type\nwork,20260106,2")
	g.write("trips.txt", "trip_id,route_id,service_id")
	g.write("stop_times.txt", "trip_id,stop_id,arrival_time,departure_time,stop_sequence,shape_dist_traveled")
	g.write("frequencies.txt", "trip_id,start_time,end_time,headway_secs")
	for _, trip := range trips {
		f := strings.Fields(trip)
		g.write("trips.txt", "%s,%s,%s", f[0], f[1], f[2])
		if len(f) > 3 {
			g.write("stop_times.txt", "%[1]s,%[2]s,%[3]s,%[3]s,1,0\n%[1]s,%[4]s,%[5]s,%[5]s,2,%[6]s", f[0], f[3], f[4], f[5], f[6], f[7])
		}
		if len(f) > 8 {
			g.write("frequencies.txt", "%s,%s", f[0], f[8])
		}
	}
	return component.File{Name: "some/feed.zip", Content: pack(g.tables)}
}

func planOf(t *testing.T, file component.File, change func(*Options)) *Plan {
	t.Helper()
	o := Defaults()
	if change != nil {
		change(&o)
	}
	p, err := Read(t.Context(), file, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// randomCase has a few runs with awkward times, and distances that break the triangle inequality.
func randomCase(seed uint64, runs int) (component.File, Options) {
	random := rand.New(rand.NewPCG(seed, 7))
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	var trips []string
	for i := range runs {
		departure := 3600 * random.IntN(30)
		trips = append(trips, fmt.Sprintf("t%d r mon %c %s %c %s %v", i, 'A'+random.IntN(4), gtfs.Clock(departure),
			'A'+random.IntN(4), gtfs.Clock(departure+int(3600*pick(0, 1, 2, 5, 24, 200))), pick(0, 100, 110.3, 150, 420)))
	}
	return feedOf(trips...), Options{
		Period: []string{"day", "day", "week"}[random.IntN(3)], Workshops: []string{"", "A", "E", "A,D", "B,C"}[random.IntN(5)],
		TurnTime: pick(0, 10, 60), DeadheadSpeed: pick(50, 100), DeadheadCost: pick(0, 0.01, 5), VehicleCost: pick(0, 100.5, 20000),
		MaintenanceTime: pick(0, 240, 1500), MaintenanceCost: pick(0, 0, 7.25), MaintenanceKM: pick(0, 400, 550, 700, 1000),
	}
}

// eachAssignment visits every choice of arcs that leaves and enters each node once.
func eachAssignment(p *Plan, visit func(arcs []int32, cost float64)) {
	graph, entered := p.Model.RCAP, map[int32]bool{}
	var extend func(arcs []int32, cost float64)
	extend = func(arcs []int32, cost float64) {
		if len(arcs) == graph.Nodes() {
			visit(arcs, cost)
			return
		}
		for arc, head := range graph.Head {
			if int(graph.Tail[arc]) == len(arcs) && !entered[head] {
				entered[head] = true
				extend(append(arcs, int32(arc)), cost+p.Model.Variables.Cost[arc])
				entered[head] = false
			}
		}
	}
	extend(nil, 0)
}

// optimum is nil if there is no solution.
func optimum(p *Plan) (cycles [][]int32) {
	var least float64
	eachAssignment(p, func(arcs []int32, cost float64) {
		if (cycles == nil || cost < least) && p.Model.RCAP.Check(arcs) == nil {
			cycles, _ = p.Model.RCAP.Cycles(arcs)
			least = cost
		}
	})
	return cycles
}
