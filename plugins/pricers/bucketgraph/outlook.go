package bucketgraph

import "slices"

// outlookCells limits the size of an outlook. A small graph has few labels, so cellsPerVertex limits its rows too.
const outlookCells, cellsPerVertex = 1 << 20, 32

// outlook bounds what a label can still gain, by dynamic programming without cuts, sets and extra resources. It exists
// for graphs without cycles, where it is cheap and nearly exact.
type outlook struct {
	// least has an entry for each vertex and each range of 1<<shift levels of the main resource. It is empty if unused.
	least        []int64
	shift, cells int
}

// topologicalOrder lists the vertices so that every step leads forwards. It is nil if there is a cycle.
func topologicalOrder(steps *stepList) []int32 {
	entering := make([]int, len(steps.first)-1)
	for _, s := range steps.steps {
		entering[s.to]++
	}
	var order []int32
	for v, count := range entering {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, s := range steps.from(order[i]) {
			if entering[s.to]--; entering[s.to] == 0 {
				order = append(order, s.to)
			}
		}
	}
	if len(order) < len(entering) {
		return nil
	}
	return order
}

// build fills the table for a course, and returns the number of cells that it has updated.
func (o *outlook) build(c *course, limit int64) int {
	vertices := len(c.order)
	size := max(vertices, len(c.open.steps)/4)
	for o.shift = 0; limit>>o.shift > 0 && limit>>o.shift >= int64(min(outlookCells/size, cellsPerVertex*size)); {
		o.shift++
	}
	o.cells = int(limit>>o.shift) + 1
	o.least = slices.Grow(o.least[:0], vertices*o.cells)[:vertices*o.cells]
	for _, v := range slices.Backward(c.order) {
		row, start := o.row(v), int64(unreachable)
		if v == c.end {
			start = 0
		}
		for i := range row {
			row[i] = start
		}
		for _, s := range c.open.from(v) {
			o.relax(row, &s)
		}
	}
	return len(c.open.steps) * o.cells
}

func (o *outlook) row(vertex int32) []int64 { return o.least[int(vertex)*o.cells:][:o.cells] }

// relax takes each range at its lowest level, which can only make more steps feasible.
func (o *outlook) relax(row []int64, s *step) {
	if s.upper < s.use || s.upper < s.lower {
		return
	}
	next, use, lower := o.row(s.to), int(s.use>>o.shift), int(max(s.lower, 0)>>o.shift)
	feasible := min(int((s.upper-s.use)>>o.shift)+1, len(row))
	waiting := min(max(lower-use, 0), feasible)
	for i := range row[:waiting] {
		row[i] = min(row[i], s.cost+next[lower])
	}
	row = row[waiting:feasible]
	for i, rest := range next[min(waiting+use, len(next)):][:len(row)] {
		row[i] = min(row[i], s.cost+rest)
	}
}

// at returns the least cost of completing a label.
func (o *outlook) at(vertex int32, main int64) int64 {
	return o.least[int(vertex)*o.cells+int(main>>o.shift)]
}
