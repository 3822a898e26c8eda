package rail

import (
	"fmt"

	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

// Description is a set of rotations that has been checked against the timetable.
type Description struct {
	Objective float64
	// Summary starts with the totals. Each rotation follows day by day.
	Summary []string
	// Fields are for the "solution" of the result.
	Fields map[string]any
}

type rotationReport struct {
	Vehicles   int         `json:"vehicles"`
	Runs       int         `json:"runs"`
	RunKM      float64     `json:"run_km"`
	DeadheadKM float64     `json:"deadhead_km"`
	Services   int         `json:"maintenance_stops"`
	Days       []dayReport `json:"days"`
}

// dayReport is a day on which some activity starts. Days count from 1 through all the periods of a rotation.
type dayReport struct {
	Day        int              `json:"day"`
	Weekday    string           `json:"weekday"`
	Activities []activityReport `json:"activities"`
}

// activityReport has times of its day, which run on past 24:00.
type activityReport struct {
	Kind     string  `json:"kind"`
	Start    string  `json:"start"`
	End      string  `json:"end"`
	From     string  `json:"from"`
	To       string  `json:"to"`
	FromID   string  `json:"from_stop_id"`
	ToID     string  `json:"to_stop_id"`
	KM       float64 `json:"km"`
	Odometer float64 `json:"km_since_maintenance"`
	Node     string  `json:"node,omitempty"`
	Trip     string  `json:"trip_id,omitempty"`
	Label    string  `json:"trip_name,omitempty"`
	Route    string  `json:"route,omitempty"`
	Date     string  `json:"service_date,omitempty"`

	start, end int
}

// tally adds up rotations.
type tally struct {
	vehicles, runs, deadheads, services int
	runMetres, deadheadMetres, longest  int
	deadheadCost                        float64
}

func (t *tally) add(r rotation, o Options) {
	t.vehicles += r.vehicles
	for _, a := range r.activities {
		switch a.kind {
		case kindRun:
			t.runs++
			t.runMetres += a.metres
		case kindDeadhead:
			t.deadheads++
			t.deadheadMetres += a.metres
			t.deadheadCost += o.leg(a.metres).cost
		default:
			t.services++
			t.longest = max(t.longest, a.odometer)
		}
	}
}

// Describe checks cycles of arc numbers against the timetable, without the costs and consumptions of the arcs, and
// reports them as rotations.
func (p *Plan) Describe(cycles [][]int32) (Description, error) {
	all, err := p.visits(cycles)
	if err != nil {
		return Description{}, err
	}
	var total tally
	reports := make([]rotationReport, len(all))
	for i, visits := range all {
		r, err := p.drive(visits)
		if err != nil {
			return Description{}, err
		}
		total.add(r, p.options)
		reports[i] = p.report(r)
	}
	o := p.options
	totals := []string{
		fmt.Sprintf("%s in %s for the %s of %s", counted(total.vehicles, "vehicle"), counted(len(all), "rotation"), counted(total.runs, "run"), p.period()),
		fmt.Sprintf("%s on runs, and %s on %s", roughKM(total.runMetres), roughKM(total.deadheadMetres), counted(total.deadheads, "deadhead")),
		fmt.Sprintf("%s, at most %s apart (the limit is %s)", counted(total.services, "maintenance stop"), roughKM(total.longest), exactKM(p.limit)),
	}
	workshops := make([]string, len(p.workshops))
	for i, w := range p.workshops {
		workshops[i] = p.places[w].Name
	}
	return Description{
		Objective: o.VehicleCost*float64(total.vehicles) + total.deadheadCost + o.MaintenanceCost*float64(total.services),
		Summary:   append(totals, p.listing(reports)...),
		Fields: map[string]any{
			"date": p.start.String(), "period": o.Period, "workshops": workshops, "maintenance_km": kilometres(p.limit),
			"vehicles": total.vehicles, "runs": total.runs, "run_km": kilometres(total.runMetres),
			"deadhead_km": kilometres(total.deadheadMetres), "maintenance_stops": total.services, "rotations": reports,
		},
	}, nil
}

func (p *Plan) report(r rotation) rotationReport {
	var own tally
	own.add(r, p.options)
	report := rotationReport{
		Vehicles: r.vehicles, Runs: own.runs, Services: own.services,
		RunKM: kilometres(own.runMetres), DeadheadKM: kilometres(own.deadheadMetres),
	}
	for _, a := range r.activities {
		day, from, to := a.start/gtfs.Day, p.places[a.from], p.places[a.to]
		if len(report.Days) == 0 || report.Days[len(report.Days)-1].Day != day+1 {
			report.Days = append(report.Days, dayReport{Day: day + 1, Weekday: p.weekday(day)})
		}
		start, end := a.start-day*gtfs.Day, a.end-day*gtfs.Day
		entry := activityReport{
			Kind: a.kind, Start: gtfs.Clock(start), End: gtfs.Clock(end), start: start, end: end,
			From: from.Name, To: to.Name, FromID: from.ID, ToID: to.ID, KM: kilometres(a.metres), Odometer: kilometres(a.odometer),
		}
		if a.run != nil {
			entry.Node, entry.Trip, entry.Label, entry.Route, entry.Date = a.run.name, a.run.trip, a.run.label, a.run.route, a.run.date.String()
		}
		today := &report.Days[len(report.Days)-1]
		today.Activities = append(today.Activities, entry)
	}
	return report
}
