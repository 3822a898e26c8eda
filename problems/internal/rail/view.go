package rail

import (
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

var activities = map[string]component.Activity{kindRun: component.Work, kindDeadhead: component.Deadhead, kindMaintenance: component.Maintenance}

// View presents cycles of arc numbers as rotations: on a timeline with a lane for each vehicle, on a map and in tables.
func (p *Plan) View(cycles [][]int32) (component.View, error) {
	all, err := p.visits(cycles)
	if err != nil {
		return component.View{}, err
	}
	view := component.View{Map: p.stations(), Timeline: p.emptyTimeline(), Tables: []component.Table{
		{Title: "Rotations", Columns: []string{"rotation", "vehicles", "runs", "run km", "deadhead km", "services"}},
		{Title: "Activities", Columns: []string{
			"rotation", "day", "weekday", "kind", "start", "end", "from", "to", "km", "km_since_maintenance", "trip_id", "trip_name", "route", "service_date",
		}},
	}}
	for i, visits := range all {
		r, err := p.drive(visits)
		if err != nil {
			return component.View{}, err
		}
		p.present(&view, i+1, r)
	}
	return view, nil
}

func (p *Plan) stations() *component.Map {
	m := &component.Map{Frame: component.Globe}
	for _, place := range p.places {
		m.Places = append(m.Places, component.Place{Name: place.Name, X: place.Point.Longitude, Y: place.Point.Latitude})
	}
	for _, workshop := range p.workshops {
		m.Places[workshop].Role, m.Places[workshop].Detail = component.RoleDepot, "workshop"
	}
	return m
}

func (p *Plan) emptyTimeline() *component.Timeline {
	const hoursApart = 3
	t := &component.Timeline{Title: "Rotations in " + p.period()}
	for day := 0; day <= p.options.days() && p.options.days() > 1; day++ {
		t.Ticks = append(t.Ticks, component.Tick{Name: p.weekday(day), At: float64(day * gtfs.Day)})
	}
	for at := 0; at <= gtfs.Day && p.options.days() == 1; at += hoursApart * 3600 {
		t.Ticks = append(t.Ticks, component.Tick{Name: gtfs.Clock(at), At: float64(at)})
	}
	return t
}

func (p *Plan) present(view *component.View, number int, r rotation) {
	report, period := p.report(r), p.options.periodSeconds()
	view.Tables[0].Add(number, number, r.vehicles, report.Runs, math.Round(report.RunKM), math.Round(report.DeadheadKM), report.Services)
	trail := component.Trail{Name: fmt.Sprint("rotation ", number), Group: number, Places: []int32{int32(r.activities[0].from)}}
	lanes := make([]component.Lane, r.vehicles)
	for v := range lanes {
		if lanes[v].Name, lanes[v].Group = trail.Name, number; r.vehicles > 1 {
			lanes[v].Name = fmt.Sprintf("%s, %s %d", trail.Name, p.options.Period, v+1)
		}
	}
	remaining := r.activities
	for _, day := range report.Days {
		for _, a := range day.Activities {
			driven := remaining[0]
			remaining = remaining[1:]
			view.Tables[1].Add(number, number, day.Day, day.Weekday, a.Kind, component.Cell{Text: a.Start, Number: new(float64(a.start))},
				component.Cell{Text: a.End, Number: new(float64(a.end))}, a.From, a.To, a.KM, a.Odometer, a.Trip, a.Label, a.Route, a.Date)
			if driven.from != driven.to {
				trail.Places, trail.Steps = append(trail.Places, int32(driven.to)), append(trail.Steps, activities[a.Kind])
			}
			name := fmt.Sprintf("%s %s-%s %s", day.Weekday, wallClock(a.start), wallClock(a.end), a.words())
			// What runs past the end of a period goes on in the next lane.
			for k := driven.start / period; k == driven.start/period || k*period < driven.end; k++ {
				lane := &lanes[k%len(lanes)]
				lane.Spans = append(lane.Spans, component.Span{
					Name: name, Start: float64(max(0, driven.start-k*period)), End: float64(min(period, driven.end-k*period)), Activity: activities[a.Kind],
				})
			}
		}
	}
	view.Map.Trails, view.Timeline.Lanes = append(view.Map.Trails, trail), append(view.Timeline.Lanes, lanes...)
}
