package rcapcolumns

import (
	"cmp"
	"context"
	"slices"
)

// dive drives a relaxation to whole numbers. Whenever the rows are nearly met it fixes the heaviest path, and those
// that are nearly whole. A slight pull makes heavy paths heavier, since the method would spread the weight evenly.
type dive struct {
	*relaxation
	fixed [][]int32
	// left counts the nodes that are not done. Once they are down to repairAt, it is time for a repair.
	left, repairAt int
	// idle counts the rounds since a path was fixed.
	idle int
}

func newDive(from *relaxation) *dive {
	d := &dive{relaxation: from.clone(), left: from.nodes, repairAt: from.nodes / 4}
	d.done = make([]bool, d.nodes)
	return d
}

// advance does a round, and tells whether the dive has ended.
func (d *dive) advance(ctx context.Context) (ended bool, err error) {
	// Errors and the penalty are in shares of the largest cost.
	const calm, nearlyMet, mostPenalty = 0.002, 0.02, 0.3
	// A dive needs its rows met far more than its duals right.
	const ratio, pull, fewestRounds, patience = 30, 0.01, 3, 20
	if err := d.round(ctx); err != nil {
		return true, err
	}
	if d.rowError > calm*d.costUnit {
		d.balance(ratio)
	}
	d.setPenalty(min(d.penalty, mostPenalty*d.costUnit))
	if d.pull, d.idle = pull*d.penalty, d.idle+1; d.idle > patience {
		d.forbidCycles()
	}
	if d.idle >= patience || (d.idle >= fewestRounds && d.rowError <= nearlyMet*d.costUnit) {
		d.fixHeaviest()
	}
	return d.left == 0 || d.idle > 2*patience, nil
}

func (d *dive) fixHeaviest() {
	const nearlyWhole = 0.9
	var used []*column
	for k := range d.columns {
		if c := &d.columns[k]; c.arcs != nil && c.value > 0 {
			used = append(used, c)
		}
	}
	slices.SortStableFunc(used, func(a, b *column) int { return cmp.Compare(b.value, a.value) })
	for _, c := range used {
		if (c.value > nearlyWhole || d.idle > 0) && d.isFree(c) {
			d.fix(c)
		}
	}
	d.dropPaths(func(c *column) bool {
		return slices.ContainsFunc(d.entries[c.first:c.end], func(e entry) bool { return int(e.row) < d.nodes && d.done[e.row] })
	})
}

// isFree tells whether a path visits no node twice, and none that is done.
func (d *dive) isFree(c *column) bool {
	return !slices.ContainsFunc(d.entries[c.first:c.end], func(e entry) bool { return int(e.row) < d.nodes && (d.done[e.row] || e.value > 1) })
}

// fix sets a path to one, and then forgets that the column has a value, so that dropping it changes no row.
func (d *dive) fix(c *column) {
	d.move(c, 1)
	c.value, d.fixed, d.idle = 0, append(d.fixed, c.arcs), 0
	for _, e := range d.entries[c.first:c.end] {
		if int(e.row) < d.nodes {
			d.done[e.row] = true
			d.left--
		}
	}
}
