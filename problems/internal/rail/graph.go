package rail

import (
	"context"

	"github.com/cutprice/cutprice/framework/model"
)

// direct stands for no workshop on the way.
const direct = -1

// transfer is the way from the end of one run to the start of the next.
type transfer struct {
	// before and after are the metres on either side of the service. Without one, all are before.
	before, after int
	// seconds includes the turn.
	seconds int
	cost    float64
}

// transfer leads from one place to another, through the place of a workshop unless that is direct.
func (p *Plan) transfer(from, workshop, to int) transfer {
	turn := p.options.turnSeconds()
	if workshop == direct {
		way := p.deadhead(from, to)
		return transfer{before: way.metres, seconds: turn + way.seconds, cost: way.cost}
	}
	in, out := p.deadhead(from, workshop), p.deadhead(workshop, to)
	return transfer{
		before: in.metres, after: out.metres,
		seconds: turn + in.seconds + p.options.maintenanceSeconds() + out.seconds,
		cost:    in.cost + out.cost + p.options.MaintenanceCost,
	}
}

// vias lists the ways between two runs in the order of their arcs.
func (p *Plan) vias() []int { return append([]int{direct}, p.workshops...) }

func (p *Plan) build(ctx context.Context, arcBudget int) (*model.Model, error) {
	names, everyRun := make([]string, len(p.runs)), make([]int, len(p.runs))
	for i, r := range p.runs {
		names[i], everyRun[i] = r.name, i
	}
	b, vias, period := model.NewRCAP(names, float64(p.limit)), p.vias(), p.options.periodSeconds()
	successors := func(int) []int { return everyRun }
	if width := arcBudget / (len(p.runs) * len(vias)); width < len(p.runs) {
		successors = p.shortlist(width).successors
		b.MarkPartial()
		p.note("the graph keeps only about %d successors of each run, so the bound comes from the timetable alone", width)
	}
	for u, tail := range p.runs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, v := range successors(u) {
			head := &p.runs[v]
			for _, via := range vias {
				way := p.transfer(tail.to, via, head.from)
				// The head departs within the period and the tail arrives after its start, so this is not negative.
				vehicles := (tail.arrival + way.seconds - head.departure + period - 1) / period
				b.Add(model.RCAPArc{
					Tail: u, Head: v, Cost: p.options.VehicleCost*float64(vehicles) + way.cost, Vehicles: vehicles,
					Before: float64(tail.metres + way.before), After: float64(way.after), Replenish: via != direct,
				})
			}
		}
	}
	return b.Build()
}
