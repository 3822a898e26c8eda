package guard

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

type entry struct {
	row   int32
	value float64
}

type interval struct{ lower, upper float64 }

type column struct {
	interval
	cost    float64
	entries []entry
}

// program is the guard's copy of what a backend holds.
type program struct {
	rows    []interval
	columns []column
}

// edit follows a request of the host, which is trusted.
func (p *program) edit(request *component.LPRequest) {
	if request.Reset {
		*p = program{}
	}
	if len(request.DeleteRows) > 0 {
		var moved []int32
		p.rows, moved = without(p.rows, request.DeleteRows)
		for j := range p.columns {
			kept := p.columns[j].entries[:0]
			for _, e := range p.columns[j].entries {
				if e.row = moved[e.row]; e.row >= 0 {
					kept = append(kept, e)
				}
			}
			p.columns[j].entries = kept
		}
	}
	p.columns, _ = without(p.columns, request.DeleteColumns)
	for i, rows := 0, &request.AddRows; i < rows.Len(); i++ {
		for k := rows.Start[i]; k < rows.Start[i+1]; k++ {
			c := &p.columns[rows.Index[k]]
			c.entries = append(c.entries, entry{int32(len(p.rows)), rows.Value[k]})
		}
		p.rows = append(p.rows, interval{rows.Lower[i], rows.Upper[i]})
	}
	p.addColumns(&request.AddColumns)
	for k, i := range request.RowBounds.Index {
		p.rows[i] = interval{request.RowBounds.Lower[k], request.RowBounds.Upper[k]}
	}
	for k, j := range request.ColumnBounds.Index {
		p.columns[j].interval = interval{request.ColumnBounds.Lower[k], request.ColumnBounds.Upper[k]}
	}
	for j, cost := range request.Costs {
		p.columns[j].cost = cost
	}
}

func (p *program) addColumns(columns *component.Vectors) {
	for j := range columns.Len() {
		c := column{interval: interval{columns.Lower[j], columns.Upper[j]}, cost: columns.Cost[j]}
		for k := columns.Start[j]; k < columns.Start[j+1]; k++ {
			c.entries = append(c.entries, entry{columns.Index[k], columns.Value[k]})
		}
		p.columns = append(p.columns, c)
	}
}

// without closes the gaps that deleted items leave, and says where each item went: to -1 if it was deleted.
func without[T any](items []T, deleted []int32) (kept []T, moved []int32) {
	kept, moved = items[:0], make([]int32, len(items))
	for _, i := range deleted {
		moved[i] = -1
	}
	for i, item := range items {
		if moved[i] == 0 {
			moved[i], kept = int32(len(kept)), append(kept, item)
		}
	}
	return kept, moved
}

// checkPoint requires values that satisfy the program and have the stated cost. It returns the rows' activities.
func (p *program) checkPoint(values []float64, objective float64) ([]float64, error) {
	activities, sizes := make([]float64, len(p.rows)), make([]float64, len(p.rows))
	cost, costSize := 0.0, 0.0
	for j, c := range p.columns {
		value := values[j]
		if !within(value, c.lower, c.upper, math.Abs(value)) {
			return nil, fmt.Errorf("column %d is %v, outside [%v, %v]", j, value, c.lower, c.upper)
		}
		if value == 0 {
			continue
		}
		// A solver may compute its objective before or after it rounds a value to a bound.
		cost, costSize = cost+c.cost*value, costSize+math.Abs(c.cost)*max(1, math.Abs(value))
		for _, e := range c.entries {
			activities[e.row] += e.value * value
			sizes[e.row] += math.Abs(e.value * value)
		}
	}
	for i, row := range p.rows {
		if !within(activities[i], row.lower, row.upper, sizes[i]) {
			return nil, fmt.Errorf("its values put row %d at %v, outside [%v, %v]", i, activities[i], row.lower, row.upper)
		}
	}
	if !within(objective, cost, cost, costSize) {
		return nil, fmt.Errorf("it states the objective %v, but its values cost %v", objective, cost)
	}
	return activities, nil
}

// checkOptimum also requires duals that prove the values optimal.
func (p *program) checkOptimum(response *component.LPResponse) error {
	activities, err := p.checkPoint(response.Values, response.Objective)
	if err != nil {
		return err
	}
	largest := 0.0
	for _, dual := range response.Duals {
		largest = max(largest, math.Abs(dual))
	}
	for i, row := range p.rows {
		if !row.bears(response.Duals[i], activities[i], largest) {
			return fmt.Errorf("row %d is at %v in [%v, %v], so its dual cannot be %v", i, activities[i], row.lower, row.upper, response.Duals[i])
		}
	}
	for j, c := range p.columns {
		reduced, size := c.cost, math.Abs(c.cost)+largest
		for _, e := range c.entries {
			term := e.value * response.Duals[e.row]
			reduced, size = reduced-term, size+math.Abs(term)
		}
		if !within(response.ReducedCosts[j], reduced, reduced, size) {
			return fmt.Errorf("it states the reduced cost %v for column %d, but its duals give %v", response.ReducedCosts[j], j, reduced)
		}
		if !c.bears(reduced, response.Values[j], size) {
			return fmt.Errorf("it is not optimal: column %d is at %v in [%v, %v] with the reduced cost %v", j, response.Values[j], c.lower, c.upper, reduced)
		}
	}
	return nil
}

// bears tells whether a price is zero, or presses a value against the bound at which it lies.
func (i interval) bears(price, value, size float64) bool {
	end := i.lower
	if price < 0 {
		end = i.upper
	}
	return within(price, 0, 0, size) || within(value, end, end, math.Abs(value))
}

// checkProgram requires a MIP that a backend can be given.
func checkProgram(request *component.MIPRequest) error {
	c, rows := &request.Columns, len(request.RowLower)
	count := c.Len()
	switch {
	case len(request.RowUpper) != rows, len(c.Upper) != count, len(request.Integer) != count, count > 0 && len(c.Start) != count+1:
		return errors.New("its attributes differ in length")
	case count > 0 && (c.Start[0] != 0 || !slices.IsSorted(c.Start) || int(c.Start[count]) != len(c.Index)):
		return errors.New("the starts of its columns do not rise from zero to the number of entries")
	case slices.ContainsFunc(c.Index, func(i int32) bool { return i < 0 || int(i) >= rows }):
		return errors.New("an entry lies in a row that does not exist")
	case slices.ContainsFunc(slices.Concat(request.RowLower, request.RowUpper, c.Lower, c.Upper, []float64{request.Cutoff}), math.IsNaN):
		return errors.New("a bound is NaN")
	}
	return errors.Join(checkNumbers("costs", c.Cost, count), checkNumbers("entries", c.Value, len(c.Index)))
}
