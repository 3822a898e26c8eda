package knapsacktree

import (
	"cmp"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// standing is how the agents have taken a task lately: in all, by the one that did most, and weighted by use.
type standing struct {
	taken, most, use float64
	offers           int
}

// pickTask returns a task with several open offers, or None. It prefers a heavy one with few offers, on which the
// agents have not agreed.
func (d *desk) pickTask() int32 {
	clear(d.standings)
	for place, offer := range d.open {
		o, share := &d.Offers[offer], d.shares[place]
		s := &d.standings[o.Task]
		s.taken, s.most, s.use, s.offers = s.taken+share, max(s.most, share), s.use+share*o.Use, s.offers+1
	}
	best, highest := int32(model.None), -1.0
	for _, task := range d.tasks {
		s, score := d.standings[task], 0.0
		if s.taken > 0 {
			score = (1 - s.most/s.taken) * s.use / float64(s.offers*s.offers)
		}
		if s.offers > 1 && score > highest {
			best, highest = task, score
		}
	}
	return best
}

// split makes a child for each open offer of a task, the most promising last.
func (d *desk) split(task int32, bound float64, depth int) (children []node) {
	parent := &state{}
	parent.set(&d.state)
	var places []int
	for place, offer := range d.open {
		if d.Offers[offer].Task == task {
			places = append(places, place)
		}
	}
	slices.SortFunc(places, func(a, b int) int {
		return cmp.Or(cmp.Compare(d.shares[a], d.shares[b]), cmp.Compare(d.bounds[b], d.bounds[a]))
	})
	for _, place := range places {
		children = append(children, node{parent: parent, choice: d.open[place], bound: max(bound, d.bounds[place]), depth: depth})
	}
	return children
}
