package ejectionchain

import (
	"cmp"
	"slices"
)

// member is a task of an agent.
type member struct {
	use  float64
	task int
}

// desk is the state of an agent.
type desk struct {
	// excess is the load less the capacity.
	excess float64
	// A unit of unused capacity costs price, and a unit of overload penalty.
	price, penalty float64
	// charged is what the agent's excess counts for in the chain under construction.
	charged float64
	// members are sorted by use.
	members []member
}

// charge is never negative. Without overloads, the charges and the reduced costs add up to the cost less the bound.
func (d *desk) charge(excess float64) float64 {
	if excess > 0 {
		return excess * d.penalty
	}
	return -excess * d.price
}

// firstFrom returns the position of the first member with at least that use.
func (d *desk) firstFrom(use float64) int {
	low, high := 0, len(d.members)
	for low < high {
		if middle := (low + high) / 2; d.members[middle].use < use {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// plan gives each task to an agent, and may overload agents.
type plan struct {
	choices []*offer
	desks   []desk
	cost    float64
}

func (p *plan) reset(in *instance, choices []*offer) {
	p.choices, p.cost = choices, in.model.Offset
	for a := range p.desks {
		p.desks[a].excess, p.desks[a].members = -in.agents[a].capacity, p.desks[a].members[:0]
	}
	for task, o := range choices {
		d := &p.desks[o.agent]
		p.cost, d.excess, d.members = p.cost+o.cost, d.excess+o.use, append(d.members, member{o.use, task})
	}
	for a := range p.desks {
		d := &p.desks[a]
		slices.SortStableFunc(d.members, func(x, y member) int { return cmp.Compare(x.use, y.use) })
		d.charged = d.charge(d.excess)
	}
}

func (p *plan) shift(task int, to *offer) {
	from := p.choices[task]
	p.choices[task], p.cost = to, p.cost+to.cost-from.cost
	d := &p.desks[from.agent]
	at := d.firstFrom(from.use)
	for d.members[at].task != task {
		at++
	}
	d.members, d.excess = slices.Delete(d.members, at, at+1), d.excess-from.use
	d.charged = d.charge(d.excess)
	d = &p.desks[to.agent]
	d.members, d.excess = slices.Insert(d.members, d.firstFrom(to.use), member{to.use, task}), d.excess+to.use
	d.charged = d.charge(d.excess)
}

func (p *plan) isFeasible() bool {
	for a := range p.desks {
		if p.desks[a].excess > 0 {
			return false
		}
	}
	return true
}
