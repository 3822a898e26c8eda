package knapsacktree

import (
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// mostCells is the finest division of a room. In a larger one uses are rounded down, which only lowers the bounds.
const mostCells = 4096

// state is a part of an assignment, with the offers that are open for the other tasks.
type state struct {
	// choices has an offer for each task, or None.
	choices []int32
	// open is sorted by agent.
	open           []int32
	rooms, rewards []float64
	// cost is that of the choices, and size the sum of their magnitudes.
	cost, size float64
}

func (s *state) set(to *state) {
	s.choices, s.open = append(s.choices[:0], to.choices...), append(s.open[:0], to.open...)
	s.rooms, s.rewards = append(s.rooms[:0], to.rooms...), append(s.rewards[:0], to.rewards...)
	s.cost, s.size = to.cost, to.size
}

// node is a parent's state, which never changes, and one more choice unless that is None.
type node struct {
	parent *state
	choice int32
	bound  float64
	depth  int
}

// desk holds the node in hand.
type desk struct {
	*Problem
	state
	knapsack
	// tasks lists those without a choice. The bids match the open offers, and those of an agent end at its entry in ends.
	tasks       []int32
	bids        []bid
	ends, cells []int32

	// These have an entry for each task.
	counts                              []int32
	trial, direction, leaving, cheapest []float64
	standings                           []standing
	// These have an entry for each bid. A share is how often its agent has taken it lately.
	regrets        []regret
	bounds, shares []float64
	// taken lists places of bids.
	taken []int32
}

func newDesk(p *Problem) *desk {
	perTask := func() []float64 { return make([]float64, p.Tasks) }
	return &desk{
		Problem: p, ends: make([]int32, len(p.Capacities)), cells: make([]int32, len(p.Capacities)), counts: make([]int32, p.Tasks),
		trial: perTask(), direction: perTask(), leaving: perTask(), cheapest: perTask(), standings: make([]standing, p.Tasks),
	}
}

func (d *desk) choose(offer int32) {
	o := &d.Offers[offer]
	d.choices[o.Task], d.cost, d.size = offer, d.cost+o.Cost, d.size+math.Abs(o.Cost)
	d.rooms[o.Agent] -= o.Use
}

// propagate closes the offers that no longer fit, and chooses those that are a task's last. It tells whether every task
// is still provided for.
func (d *desk) propagate() bool {
	for again := true; again; {
		again = false
		clear(d.counts)
		d.ticks += int64(2*len(d.open) + len(d.choices)/2)
		d.open = slices.DeleteFunc(d.open, func(offer int32) bool {
			o := &d.Offers[offer]
			if d.choices[o.Task] != model.None || o.Use > d.rooms[o.Agent] {
				return true
			}
			d.counts[o.Task]++
			return false
		})
		for _, offer := range d.open {
			if o := &d.Offers[offer]; d.counts[o.Task] == 1 {
				if d.choose(offer); d.rooms[o.Agent] < 0 {
					return false
				}
				again = true
			}
		}
	}
	d.tasks = d.tasks[:0]
	for task, choice := range d.choices {
		if choice == model.None {
			if d.tasks = append(d.tasks, int32(task)); d.counts[task] == 0 {
				return false
			}
		}
	}
	return true
}

// layOut makes the bids, and counts the cells of each agent's room.
func (d *desk) layOut() {
	d.bids = d.bids[:0]
	for agent, room := range d.rooms {
		// With a power of two, dividing is exact.
		perCell := 1.0
		if room >= mostCells || !d.Whole {
			_, exponent := math.Frexp(max(room, 0x1p-900) / mostCells)
			perCell = math.Ldexp(1, -exponent)
		}
		total := 0
		for _, offer := range d.open[len(d.bids):] {
			o := &d.Offers[offer]
			if int(o.Agent) != agent {
				break
			}
			d.bids, total = append(d.bids, bid{cost: o.Cost, task: o.Task, cells: int32(o.Use * perCell)}), total+int(o.Use*perCell)
		}
		d.ends[agent], d.cells[agent] = int32(len(d.bids)), int32(min(total, int(room*perCell)))
	}
	count := len(d.bids)
	d.regrets, d.bounds = slices.Grow(d.regrets[:0], count)[:count], slices.Grow(d.bounds[:0], count)[:count]
	d.shares = slices.Grow(d.shares[:0], count)[:count]
	d.ticks += int64(2 * count)
}
