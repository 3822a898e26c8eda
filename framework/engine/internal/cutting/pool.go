package cutting

import (
	"cmp"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/engine/internal/effort"
	"github.com/cutprice/cutprice/framework/engine/internal/master"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
)

// pool keeps cuts for the nodes and rounds that violate them later.
type pool struct {
	cuts []pooled
	// scans is the pool's clock.
	scans int
	// values is zero between uses.
	values []float64
}

type pooled struct {
	row *master.Row
	// usedAt is the last scan that found the cut violated or tight.
	usedAt int
}

// keep puts a cut into the pool.
func (r *Rounds) keep(row *master.Row) {
	r.pool.cuts = append(r.pool.cuts, pooled{row: row, usedAt: r.pool.scans})
}

// scatter returns the value of every variable, and how to clean up afterwards.
func (r *Rounds) scatter(point *component.Point) (values []float64, done func()) {
	if r.pool.values == nil {
		r.pool.values = make([]float64, len(r.Model.Variables.Cost))
	}
	values = r.pool.values
	for i, j := range point.Values.Variables {
		values[j] += point.Values.Coefficients[i]
	}
	return values, func() {
		for _, j := range point.Values.Variables {
			values[j] = 0
		}
	}
}

func violation(row *model.Row, values []float64) float64 {
	value := row.Terms.Value(values)
	return max(row.Lower-value, value-row.Upper)
}

// fromPool adds the pool's most violated cuts, and returns their number.
func (r *Rounds) fromPool(point *component.Point) (added int) {
	const most, termsPerWork = 100, 500
	p := &r.pool
	if len(p.cuts) == 0 {
		return 0
	}
	type violated struct {
		row *master.Row
		by  float64
	}
	var found []violated
	start, terms := time.Now(), 0
	values, done := r.scatter(point)
	p.scans++
	for i := range p.cuts {
		cut := &p.cuts[i]
		terms += len(r.Master.LiveTerms(cut.row).Variables)
		by := violation(&cut.row.Row, values)
		if by > tolerance.CutViolation {
			found = append(found, violated{cut.row, by})
		}
		if by > tolerance.CutViolation || r.present[cut.row.Key()] {
			cut.usedAt = p.scans
		}
	}
	done()
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(b.by, a.by) })
	for _, cut := range found {
		if added < most && r.addOnce(cut.row) {
			added++
		}
	}
	r.trimPool(terms)
	r.Ledger.Add(effort.Pool, int64(terms/termsPerWork), start)
	return added
}

// trimPool drops the quarter that has been idle longest, once there are too many cuts or terms.
func (r *Rounds) trimPool(terms int) {
	const termsPerCut = 500
	if p, most := &r.pool, r.Settings.PooledCuts; len(p.cuts) > most || terms > termsPerCut*most {
		slices.SortStableFunc(p.cuts, func(a, b pooled) int { return cmp.Compare(b.usedAt, a.usedAt) })
		p.cuts = slices.Delete(p.cuts, min(most, len(p.cuts))*3/4, len(p.cuts))
	}
}

// notePresent records which cuts the master has.
func (r *Rounds) notePresent() {
	r.present = map[uint64]bool{}
	for _, slot := range r.Master.Rows {
		if slot.Kind == master.Cut && slot.Rank1 == nil {
			r.Master.LiveTerms(slot.Row)
			r.present[slot.Key()] = true
		}
	}
}

// addOnce adds a cut unless the master has it already.
func (r *Rounds) addOnce(row *master.Row) bool {
	if r.Master.LiveTerms(row); r.present[row.Key()] {
		return false
	}
	r.present[row.Key()] = true
	r.Master.AddRow(row)
	return true
}
