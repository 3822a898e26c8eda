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
	seconds                   int
	deadheadCost, serviceCost float64
}

func (t transfer) cost() float64 { return t.deadheadCost + t.serviceCost }

// transfer leads from one place to another, through the place of a workshop unless that is direct.
func (p *Plan) transfer(from, workshop, to int) transfer {
	turn := p.options.turnSeconds()
	if workshop == direct {
		way := p.deadhead(from, to)
		return transfer{before: way.metres, seconds: turn + way.seconds, deadheadCost: way.cost}
	}
	in, out := p.deadhead(from, workshop), p.deadhead(workshop, to)
	return transfer{
		before: in.metres, after: out.metres,
		seconds:      turn + in.seconds + p.options.maintenanceSeconds() + out.seconds,
		deadheadCost: in.cost + out.cost, serviceCost: p.options.MaintenanceCost,
	}
}

// vias lists the ways between two runs in the order of their arcs.
func (p *Plan) vias() []int { return append([]int{direct}, p.workshops...) }

// vehicles counts the ends of periods from the departure of u to the first departure of v that a way reaches.
func (p *Plan) vehicles(u int, way transfer, v int) int {
	// Run v departs within the period and run u arrives after its start, so this is not negative.
	period := p.options.periodSeconds()
	return (p.runs[u].arrival + way.seconds - p.runs[v].departure + period - 1) / period
}

// pose sets the model and the bound. If the arcs of all pairs exceed the budget, the model is partial.
func (p *Plan) pose(ctx context.Context, arcBudget int) (err error) {
	width := arcBudget / (len(p.runs) * len(p.vias()))
	if width >= len(p.runs) {
		p.Bound = new(p.bound(0))
		p.Model, err = p.build(ctx, p.everySuccessor())
		return err
	}
	circulation, partner, err := p.circulate(ctx, flowBudget)
	if err != nil {
		return err
	}
	p.Bound = new(p.bound(circulation))
	if p.Model, err = p.build(ctx, p.shortlist(width, partner).successors); err != nil {
		return err
	}
	p.Model.Partial = true
	p.note("the graph keeps at most %d successors of each run, and the bound ignores where services fit in", width)
	return nil
}

func (p *Plan) everySuccessor() func(u int) []int {
	all := make([]int, len(p.runs))
	for v := range all {
		all[v] = v
	}
	return func(int) []int { return all }
}

func (p *Plan) build(ctx context.Context, successors func(u int) []int) (*model.Model, error) {
	names := make([]string, len(p.runs))
	for i, r := range p.runs {
		names[i] = r.name
	}
	b, vias := model.NewRCAP(names, float64(p.limit)), p.vias()
	for u, tail := range p.runs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, v := range successors(u) {
			for _, via := range vias {
				way := p.transfer(tail.to, via, p.runs[v].from)
				vehicles := p.vehicles(u, way, v)
				b.Add(model.RCAPArc{
					Tail: u, Head: v, Cost: p.options.VehicleCost*float64(vehicles) + way.cost(), Vehicles: vehicles,
					Before: float64(tail.metres + way.before), After: float64(way.after), Replenish: via != direct,
				})
			}
		}
	}
	return b.Build()
}
