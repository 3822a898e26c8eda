package conformance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

type interval struct{ lower, upper float64 }

func (i interval) holds(value float64) bool { return value >= i.lower-slack && value <= i.upper+slack }

// least returns the minimum of weight times a value in the interval.
func (i interval) least(weight float64) float64 {
	if math.Abs(weight) <= slack/10 {
		return 0
	}
	return min(weight*i.lower, weight*i.upper)
}

// cone returns the directions in which the interval has no end.
func (i interval) cone() interval {
	var cone interval
	if math.IsInf(i.lower, -1) {
		cone.lower = i.lower
	}
	if math.IsInf(i.upper, 1) {
		cone.upper = i.upper
	}
	return cone
}

type column struct {
	interval
	cost    float64
	entries []float64
}

// program is a dense copy of what a backend holds, against which its answers are checked.
type program struct {
	rows    []interval
	columns []column
}

func randomRow(random *rand.Rand) interval {
	lower := float64(random.IntN(7) - 3)
	return []interval{{lower, math.Inf(1)}, {math.Inf(-1), lower + 4}, {lower, lower + 3}, {lower, lower}}[random.IntN(4)]
}

func randomEntry(random *rand.Rand) float64 { return float64(random.IntN(2) * (random.IntN(6) - 2)) }

func (p *program) addColumn(random *rand.Rand, bounds interval, added *component.Vectors) {
	c := column{interval: bounds, cost: float64(random.IntN(12) - 3), entries: make([]float64, len(p.rows))}
	added.Append(c.lower, c.upper, c.cost)
	for i := range c.entries {
		if c.entries[i] = randomEntry(random); c.entries[i] != 0 {
			added.Put(int32(i), c.entries[i])
		}
	}
	p.columns = append(p.columns, c)
}

// costOf returns the cost of a point that lies in the given view of each row's and column's interval.
func (p *program) costOf(values []float64, view func(interval) interval) (float64, error) {
	if len(values) != len(p.columns) {
		return 0, fmt.Errorf("%d values for %d columns", len(values), len(p.columns))
	}
	cost, activities := 0.0, make([]float64, len(p.rows))
	for j, c := range p.columns {
		if !view(c.interval).holds(values[j]) {
			return 0, fmt.Errorf("column %d is %v, outside %v", j, values[j], view(c.interval))
		}
		cost += c.cost * values[j]
		for i, entry := range c.entries {
			activities[i] += entry * values[j]
		}
	}
	for i, row := range p.rows {
		if !view(row).holds(activities[i]) {
			return 0, fmt.Errorf("row %d is %v, outside %v", i, activities[i], view(row))
		}
	}
	return cost, nil
}

// whole returns the request that loads the program from nothing.
func (p *program) whole() component.LPRequest {
	request := component.LPRequest{Reset: true}
	for _, row := range p.rows {
		request.AddRows.Append(row.lower, row.upper, 0)
	}
	for _, c := range p.columns {
		request.AddColumns.Append(c.lower, c.upper, c.cost)
		for i, entry := range c.entries {
			if entry != 0 {
				request.AddColumns.Put(int32(i), entry)
			}
		}
	}
	return request
}

func (p *program) String() string {
	lines := []string{fmt.Sprint("rows within ", p.rows)}
	for j, c := range p.columns {
		lines = append(lines, fmt.Sprintf("column %d within %v, cost %v, entries %v", j, c.interval, c.cost, c.entries))
	}
	return strings.Join(lines, "\n")
}

func (i interval) String() string { return fmt.Sprintf("[%v, %v]", i.lower, i.upper) }

func near(a, b float64) bool { return math.Abs(a-b) <= slack*max(1, math.Abs(a)/1e3) }

func itself(i interval) interval { return i }

// dualValue returns the Lagrangian bound of the multipliers, with the costs weighted, and the reduced costs.
func (p *program) dualValue(multipliers []float64, costWeight float64) (value float64, reduced []float64) {
	for i, row := range p.rows {
		value += row.least(multipliers[i])
	}
	for _, c := range p.columns {
		reducedCost := costWeight * c.cost
		for i, entry := range c.entries {
			reducedCost -= entry * multipliers[i]
		}
		value, reduced = value+c.least(reducedCost), append(reduced, reducedCost)
	}
	return value, reduced
}
