package routing

import (
	"cmp"
	"math"
	"slices"
)

// neighbourhood finds the customers of least affinity to one. It looks outwards along the X axis, for as long as the
// positions leave a nearer one likely. A miss costs a partial model an edge, and no proof anything.
type neighbourhood struct {
	*task
	// byX lists the customers, and stretch is about the least affinity for a unit of distance between positions.
	byX     []int
	stretch float64
}

func (t *task) neighbourhood() *neighbourhood {
	const samples, caution = 16, 0.9
	n := &neighbourhood{task: t, byX: slices.Clone(t.customers), stretch: math.Inf(1)}
	slices.SortStableFunc(n.byX, func(a, b int) int { return cmp.Compare(t.Stops[a].X, t.Stops[b].X) })
	for k, i := range n.byX {
		for sample := 1; sample <= samples; sample++ {
			j := n.byX[(k+sample*len(n.byX)/(samples+1))%len(n.byX)]
			if apart := math.Sqrt(n.squares(i, j)); apart > 0 {
				n.stretch = min(n.stretch, caution*t.affinity(i, j)/apart)
			}
		}
	}
	if math.IsInf(n.stretch, 1) {
		n.stretch = 0
	}
	return n
}

func (n *neighbourhood) squares(i, j int) float64 {
	x, y := n.Stops[i].X-n.Stops[j].X, n.Stops[i].Y-n.Stops[j].Y
	return x*x + y*y
}

// of returns up to count neighbours of the customer at a place of byX.
func (n *neighbourhood) of(place, count int) (found []int) {
	var affinities []float64
	own, worst := n.byX[place], math.Inf(1)
	look := func(place int) (goOn bool) {
		if place < 0 || place >= len(n.byX) || n.stretch*math.Abs(n.Stops[n.byX[place]].X-n.Stops[own].X) > worst {
			return false
		}
		other := n.byX[place]
		if n.stretch*n.stretch*n.squares(own, other) > worst*worst {
			return true
		}
		if affinity := n.affinity(own, other); affinity < worst || len(found) < count {
			at, _ := slices.BinarySearch(affinities, affinity)
			kept := min(len(found), count-1)
			if found, affinities = slices.Insert(found[:kept], at, other), slices.Insert(affinities[:kept], at, affinity); len(found) == count {
				worst = affinities[count-1]
			}
		}
		return true
	}
	for step, left, right := 1, true, true; left || right; step++ {
		left, right = left && look(place-step), right && look(place+step)
	}
	return found
}
