package rcapcolumns

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/hashing"
)

// span is a closed interval.
type span struct{ least, most float64 }

// column has the entries [first:end] of its relaxation. It is a path unless it has no arcs.
type column struct {
	cost, value, reducedCost float64
	// squares is the sum of the squares of the entries.
	squares    float64
	bounds     span
	first, end int32
	arcs       []int32
}

// relaxation solves the linear program by the augmented Lagrangian method: each column in turn moves to the least of
// cost - multipliers * (rows - wanted) + penalty/2 * (rows - wanted)^2, and after each sweep the multipliers follow.
// Its duals move little and stay in the middle of the optimal ones. Those of the simplex method jump between extremes,
// with which column generation makes no headway on a timetable.
type relaxation struct {
	*program
	vehicles span
	// slack is the number of vehicles that the last row asks for.
	slack   float64
	columns []column
	entries []entry
	known   map[uint64]bool
	// missing is what each row lacks, and duals are the multipliers plus penalty times that.
	missing, duals []float64
	// mean averages the duals over the last round.
	mean, longMean []float64
	penalty        float64

	// done marks the nodes of fixed paths, and pull lowers a path's cost in proportion to its value.
	done []bool
	pull float64

	// bound is the best so far. The errors are what the last round left wrong in the rows and in the reduced costs.
	bound, rowError, costError float64
	rounds                     int
}

func newRelaxation(p *program, vehicles span) *relaxation {
	const firstPenalty = 2e-3
	r := &relaxation{
		program: p, vehicles: vehicles, known: map[uint64]bool{}, missing: slices.Clone(p.wanted), duals: make([]float64, len(p.wanted)),
		mean: make([]float64, len(p.wanted)), longMean: make([]float64, len(p.wanted)),
		penalty: firstPenalty * p.costUnit, bound: math.Inf(-1), rowError: math.Inf(1),
	}
	for _, j := range p.unmapped {
		r.add([]int32{j}, column{bounds: span{0, p.form.Model.Variables.Upper[j]}})
	}
	return r
}

func (r *relaxation) clone() *relaxation {
	c := *r
	c.columns, c.entries, c.known = slices.Clone(r.columns), slices.Clone(r.entries), maps.Clone(r.known)
	c.missing, c.duals, c.mean, c.longMean = slices.Clone(r.missing), slices.Clone(r.duals), slices.Clone(r.mean), slices.Clone(r.longMean)
	return &c
}

func (r *relaxation) add(variables []int32, c column) {
	c.first = int32(len(r.entries))
	for _, j := range variables {
		c.cost += r.form.Model.Variables.Cost[j]
		for _, e := range r.byVariable[j] {
			own := r.entries[c.first:]
			if i := slices.IndexFunc(own, func(other entry) bool { return other.row == e.row }); i >= 0 {
				own[i].value += e.value
			} else {
				r.entries = append(r.entries, e)
			}
		}
	}
	for _, e := range r.entries[c.first:] {
		c.squares += float64(e.value * e.value)
	}
	c.end = int32(len(r.entries))
	r.columns = append(r.columns, c)
}

func (r *relaxation) addPaths(paths []model.Path) {
	var variables []int32
	for _, path := range paths {
		if key := hashing.Multiset(path.Arcs); !r.known[key] {
			r.known[key], variables = true, variables[:0]
			for _, arc := range path.Arcs {
				variables = append(variables, r.graph.Mapped[arc])
			}
			r.add(variables, column{bounds: span{0, math.Inf(1)}, arcs: path.Arcs})
		}
	}
}

// round prices once, and sweeps over the columns a few times.
func (r *relaxation) round(ctx context.Context) error {
	const sweeps, entriesPerWork, levels, exactEvery = 30, 300, 16, 5
	if r.search.Coarsen(levels); r.rounds%exactEvery == 0 {
		r.search.Coarsen(0)
	}
	found, _, err := r.price(ctx, r.mean, r.done, r.vehicles)
	if err != nil {
		return err
	}
	r.addPaths(found.Paths)
	r.reorder()
	clear(r.mean)
	for range sweeps {
		r.sweep(1.0 / sweeps)
	}
	r.work += int64((sweeps + 10) * len(r.entries) / entriesPerWork)
	r.rounds, r.rowError, r.costError = r.rounds+1, 0, -float64(r.nodes)*min(0, found.Least)
	for i, missing := range r.missing {
		r.rowError += math.Abs(missing) * (math.Abs(r.mean[i]) + r.costUnit/float64(r.nodes))
	}
	return nil
}

// tighten bounds now and then at an average of many rounds' duals, in which their swings cancel.
func (r *relaxation) tighten(ctx context.Context) error {
	const weight, every = 0.1, 10
	for i, dual := range r.mean {
		r.longMean[i] += weight * (dual - r.longMean[i])
	}
	if r.rounds%every != 0 {
		return nil
	}
	r.search.Coarsen(0)
	_, bound, err := r.price(ctx, r.longMean, nil, r.vehicles)
	if err == nil {
		r.bound = max(r.bound, bound)
	}
	return err
}

// error estimates how far the bound lies below the program's value.
func (r *relaxation) error() float64 {
	cost := 0.0
	for _, c := range r.columns {
		cost += c.cost * c.value
	}
	for i, missing := range r.missing {
		cost += r.mean[i] * missing
	}
	return math.Abs(cost-r.bound) + r.rowError/4
}

// balance sets the penalty such that the error of the reduced costs is about ratio times that of the rows.
func (r *relaxation) balance(ratio float64) {
	const rise, fall, most = 1.1, 1 / 1.2, 1e3
	penalty := min(r.penalty*rise, most*r.costUnit)
	if r.costError > ratio*r.rowError {
		penalty = max(r.penalty*fall, r.costUnit/most/most)
	}
	r.setPenalty(penalty)
}

func (r *relaxation) setPenalty(penalty float64) {
	for i, missing := range r.missing {
		r.duals[i] += (penalty - r.penalty) * missing
	}
	r.penalty = penalty
}

func (r *relaxation) sweep(weight float64) {
	const damping = 0.2
	duals := r.duals
	for k := range r.columns {
		c := &r.columns[k]
		cost := c.cost
		for _, e := range r.entries[c.first:c.end] {
			cost -= duals[e.row] * float64(e.value)
		}
		if c.reducedCost = cost; c.value == 0 && cost >= 0 {
			continue
		}
		if c.arcs != nil {
			cost -= r.pull * min(c.value, 1)
		}
		r.move(c, min(max(c.value-cost/(r.penalty*c.squares), c.bounds.least), c.bounds.most))
	}
	// The slack takes the number of vehicles that suits it best.
	last := r.vehiclesRow()
	change := min(max(r.slack-duals[last]/r.penalty, r.vehicles.least), r.vehicles.most) - r.slack
	r.slack, r.missing[last], duals[last] = r.slack+change, r.missing[last]+change, duals[last]+r.penalty*change
	for i, missing := range r.missing {
		r.mean[i] += weight * duals[i]
		duals[i] += damping * r.penalty * missing
	}
}

func (r *relaxation) move(c *column, value float64) {
	change := value - c.value
	c.value = value
	for _, e := range r.entries[c.first:c.end] {
		r.missing[e.row] -= change * float64(e.value)
		r.duals[e.row] -= r.penalty * change * float64(e.value)
	}
}

// reorder drops the dearest of the unused paths and shuffles the columns, whose entries it lays out in the new order.
func (r *relaxation) reorder() {
	var costs []float64
	for _, c := range r.columns {
		if c.value == 0 {
			costs = append(costs, c.reducedCost)
		}
	}
	if spare := 2 * r.nodes; len(costs) > spare {
		slices.Sort(costs)
		r.dropPaths(func(c *column) bool { return c.value == 0 && c.reducedCost > max(0, costs[spare]) })
	}
	r.random.Shuffle(len(r.columns), func(i, j int) { r.columns[i], r.columns[j] = r.columns[j], r.columns[i] })
	entries := make([]entry, 0, len(r.entries)+len(r.entries)/4)
	for k := range r.columns {
		c := &r.columns[k]
		first := int32(len(entries))
		entries = append(entries, r.entries[c.first:c.end]...)
		c.first, c.end = first, int32(len(entries))
	}
	r.entries = entries
}

func (r *relaxation) dropPaths(drop func(*column) bool) {
	kept := r.columns[:0]
	for k := range r.columns {
		if c := &r.columns[k]; c.arcs != nil && drop(c) {
			r.move(c, 0)
			delete(r.known, hashing.Multiset(c.arcs))
		} else {
			kept = append(kept, *c)
		}
	}
	r.columns = kept
}
