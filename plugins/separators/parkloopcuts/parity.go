package parkloopcuts

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/flow"
)

// crossing is a team's service of one link, which is binary, or all its other moves between two nodes.
type crossing struct {
	tail, head int32
	variables  []int32
	value      float64
	binary     bool
}

// slack is the distance from the nearest value that a cut can ask for.
func (c *crossing) slack() float64 {
	if c.binary {
		return max(0, min(c.value, 1-c.value))
	}
	return c.value
}

func (r *round) crossingsOf(team []int) (crossings []crossing, total float64) {
	place := map[[3]int32]int{}
	for _, t := range team {
		for _, step := range r.network.Tours[t].Steps {
			key := [3]int32{min(step.Tail, step.Head), max(step.Tail, step.Head), step.Serves}
			if _, known := place[key]; !known {
				place[key], crossings = len(crossings), append(crossings, crossing{tail: key[0], head: key[1], binary: step.Serves != model.None})
			}
			c := &crossings[place[key]]
			c.variables, c.value, total = append(c.variables, step.Variable), c.value+r.values[step.Variable], total+r.values[step.Variable]
			r.steps += 4
		}
	}
	return crossings, total
}

// oddSets finds sets across which a team serves an odd number of links, and moves too little besides. The most
// violated one is a cut of a Gomory-Hu tree (Letchford, Reinelt and Theis 2008).
func (r *round) oddSets(ctx context.Context, team []int) {
	crossings, total := r.crossingsOf(team)
	if total < 1-r.settings.MinViolation {
		return
	}
	network := flow.New(r.network.Nodes)
	for _, c := range crossings {
		if slack := c.slack(); slack > tolerance.Zero {
			network.Connect(int(c.tail), int(c.head), slack, slack)
		}
	}
	tree, err := network.CutTree(ctx)
	for node, members := range tree.Subtrees() {
		if err == nil && node > 0 && tree.Weight[node] < 1-r.settings.MinViolation {
			r.oddSet(crossings, r.marks(members))
		}
	}
	r.steps += 4 * network.Steps
}

// oddSet chooses an odd number of the services across a set. If all of them are done, another crossing must be.
func (r *round) oddSet(crossings []crossing, inside []bool) {
	chosen, doubtful, slack := map[int]bool{}, -1, 0.0
	for i, c := range crossings {
		if inside[c.tail] == inside[c.head] {
			continue
		}
		if slack += c.slack(); c.binary && c.value > 0.5 {
			chosen[i] = true
		}
		if c.binary && (doubtful < 0 || c.slack() > crossings[doubtful].slack()) {
			doubtful = i
		}
	}
	if r.steps += len(crossings); doubtful < 0 {
		return
	}
	if len(chosen)%2 == 0 {
		chosen[doubtful], slack = !chosen[doubtful], slack+math.Abs(1-2*crossings[doubtful].value)
	}
	terms, least := sum{}, 1.0
	for i := 0; i < len(crossings) && slack < 1-r.settings.MinViolation; i++ {
		if c, sign := &crossings[i], 1.0; inside[c.tail] != inside[c.head] {
			if chosen[i] {
				sign, least = -1, least-1
			}
			for _, j := range c.variables {
				terms[j] = sign
			}
		}
	}
	if len(terms) > 0 {
		r.require("odd set", terms, least)
	}
}
