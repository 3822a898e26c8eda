package rail

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// The kinds of activity.
const (
	kindRun         = "run"
	kindDeadhead    = "deadhead"
	kindMaintenance = "maintenance"
)

// activity is one thing that a vehicle does.
type activity struct {
	kind string
	// run is nil for the other kinds.
	run      *run
	from, to int
	// start and end are seconds from the start of the rotation's first period.
	start, end int
	metres     int
	// odometer is the metres since the last service: at the end of a drive, or at the start of a service.
	odometer int
}

// rotation is a cycle of activities that lasts as many periods as it has vehicles, each a period behind the next.
type rotation struct {
	activities []activity
	vehicles   int
}

// visit is a run, and the workshop that follows it or else direct.
type visit struct{ run, via int }

// visits reads from the arcs only which runs follow each other and through which workshop, and checks that each run
// is driven once.
func (p *Plan) visits(cycles [][]int32) ([][]visit, error) {
	if p.Model == nil {
		return nil, errors.New(p.Infeasible)
	}
	graph, vias, driven := p.Model.RCAP, p.vias(), make([]bool, len(p.runs))
	all := make([][]visit, len(cycles))
	for c, cycle := range cycles {
		if len(cycle) == 0 {
			return nil, fmt.Errorf("rotation %d is empty", c+1)
		}
		if slices.Min(cycle) < 0 || int(slices.Max(cycle)) >= graph.Arcs() {
			return nil, fmt.Errorf("rotation %d has an arc that does not exist", c+1)
		}
		for i, arc := range cycle {
			u := int(graph.Tail[arc])
			if graph.Head[arc] != graph.Tail[cycle[(i+1)%len(cycle)]] {
				return nil, fmt.Errorf("rotation %d breaks off after run %q", c+1, p.runs[u].name)
			}
			if driven[u] {
				return nil, fmt.Errorf("run %q is driven twice", p.runs[u].name)
			}
			driven[u], all[c] = true, append(all[c], visit{u, vias[int(arc)%len(vias)]})
		}
	}
	if u := slices.Index(driven, false); u >= 0 {
		return nil, fmt.Errorf("run %q is in no rotation", p.runs[u].name)
	}
	return all, nil
}

// drive follows one vehicle through its visits by the clock, from the earliest run until it is due there again.
func (p *Plan) drive(visits []visit) (rotation, error) {
	first := slices.Index(visits, slices.MinFunc(visits, func(a, b visit) int { return cmp.Compare(a.run, b.run) }))
	visits = slices.Concat(visits[first:], visits[:first])
	var r rotation
	period, clock := p.options.periodSeconds(), p.runs[visits[0].run].departure
	spend := func(a activity, seconds int) {
		a.start, a.end = clock, clock+seconds
		r.activities, clock = append(r.activities, a), a.end
	}
	move := func(from, to int) {
		if way := p.deadhead(from, to); from != to {
			spend(activity{kind: kindDeadhead, from: from, to: to, metres: way.metres}, way.seconds)
		}
	}
	for i, v := range visits {
		this, next := &p.runs[v.run], &p.runs[visits[(i+1)%len(visits)].run]
		spend(activity{kind: kindRun, run: this, from: this.from, to: this.to, metres: this.metres}, this.arrival-this.departure)
		clock += p.options.turnSeconds()
		at := this.to
		if v.via != direct {
			move(at, v.via)
			at = v.via
			spend(activity{kind: kindMaintenance, from: at, to: at}, p.options.maintenanceSeconds())
		}
		move(at, next.from)
		clock += (next.departure - clock%period + period) % period
	}
	r.vehicles = clock / period
	if err := p.readOdometer(r.activities); err != nil {
		return r, err
	}
	// What follows the end of the last period belongs at the start of the first.
	length := r.vehicles * period
	if late := slices.IndexFunc(r.activities, func(a activity) bool { return a.start >= length }); late >= 0 {
		for i := late; i < len(r.activities); i++ {
			r.activities[i].start -= length
			r.activities[i].end -= length
		}
		r.activities = slices.Concat(r.activities[late:], r.activities[:late])
	}
	return r, nil
}

// readOdometer sets and checks the metres since the last service. The first activity is a run.
func (p *Plan) readOdometer(activities []activity) error {
	service := slices.IndexFunc(activities, func(a activity) bool { return a.kind == kindMaintenance })
	if service < 0 {
		return fmt.Errorf("the rotation of run %q is never serviced", activities[0].run.name)
	}
	metres, last := 0, activities[0].run
	for i := range activities {
		a := &activities[(service+1+i)%len(activities)]
		metres += a.metres
		a.odometer, last = metres, cmp.Or(a.run, last)
		if a.kind != kindMaintenance {
			continue
		}
		if metres > p.limit {
			return fmt.Errorf("the service after run %q comes after %s, more than the limit of %s", last.name, exactKM(metres), exactKM(p.limit))
		}
		metres = 0
	}
	return nil
}
