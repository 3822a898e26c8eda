// Package tableau is the simplex method on a dense tableau of a few promising columns. On the small, dense programs of
// column generation that is faster than a sparse factorization. It only ever finds optima, which it checks against the
// program's data, and leaves everything else to a full solver.
package tableau

import (
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// infinite is where a bound counts as absent.
const infinite = 1e27

// Program minimises Cost. Column j has Length[j] entries of Index and Value from Start[j] on.
type Program struct {
	Start, Length, Index      []int32
	Value, Cost, Lower, Upper []float64
	RowLower, RowUpper        []float64
}

func (p *Program) column(j int32) (index []int32, value []float64) {
	first, end := p.Start[j], p.Start[j]+p.Length[j]
	return p.Index[first:end], p.Value[first:end]
}

// column is a nonbasic variable of the tableau: a unit of it adds entries[i] to the basic variable at position i.
type column struct {
	variable    int32
	reducedCost float64
	// squares is the sum of the squares of the entries.
	squares float64
	entries []float64
}

// Solver keeps its memory, and the last inverse, between solves. Its variables are the rows' activities and then the
// columns. The tableau holds every nonbasic activity, which makes it the basis's inverse, and the chosen columns.
type Solver struct {
	program *Program
	rows    int32

	// These have an entry for each variable. At is a position if it is basic, and else a place in columns or absent.
	lower, upper, value, reducedCost []float64
	place                            []byte
	at                               []int32

	// These have an entry for each position, and values are padded like the entries.
	basic                        []int32
	values, least, most, scratch []float64

	columns []column
	unused  [][]float64

	// inverted says that the tableau belongs to the program's rows. Age counts the pivots since it was computed.
	inverted    bool
	age, pivots int
	random      uint64

	batch   batch
	appeals []float64
}

const absent = -1

// Forget must be called when rows or the basis have been changed from outside.
func (s *Solver) Forget() { s.inverted = false }

// Delete must be called with the columns that are deleted, in rising order.
func (s *Solver) Delete(columns []int32) {
	for i := 0; s.inverted && i < len(s.basic); i++ {
		before := int32(0)
		for _, j := range columns {
			if s.inverted = s.inverted && s.rows+j != s.basic[i]; s.rows+j < s.basic[i] {
				before++
			}
		}
		s.basic[i] -= before
	}
}

// load takes a program and a basis, which may have too many or too few basic places.
func (s *Solver) load(p *Program, basis component.Basis) {
	const oldest = 600
	s.program, s.rows, s.pivots = p, int32(len(p.RowLower)), 0
	s.lower, s.upper = append(append(s.lower[:0], p.RowLower...), p.Lower...), append(append(s.upper[:0], p.RowUpper...), p.Upper...)
	s.place = append(append(s.place[:0], basis.Rows...), basis.Columns...)
	variables := len(s.place)
	s.value, s.reducedCost, s.at = sized(s.value, variables), sized(s.reducedCost, variables), sized(s.at, variables)
	for v := range s.at {
		s.at[v] = absent
	}
	if !s.inverted || s.age > oldest {
		s.invert()
		return
	}
	for i, v := range s.basic {
		s.at[v] = int32(i)
	}
	s.keep(func(c *column) bool { return c.variable < s.rows })
}

// invert starts from the rows' activities, and exchanges one of them for each basic column that finds a sound pivot.
func (s *Solver) invert() {
	const leastPivot = 1e-7
	rows := int(s.rows)
	for _, c := range s.columns {
		s.unused = append(s.unused, c.entries)
	}
	s.columns, s.basic, s.least, s.most = s.columns[:0], sized(s.basic, rows), sized(s.least, rows), sized(s.most, rows)
	s.values, s.scratch = sized(s.values, padded(rows)), sized(s.scratch, padded(rows))
	var leaving []int32
	for i := range s.rows {
		if s.basic[i], s.at[i] = i, i; s.place[i] != component.Basic {
			leaving = append(leaving, i)
		}
	}
	for v := s.rows; int(v) < len(s.place); v++ {
		if s.place[v] != component.Basic {
			continue
		}
		entries, best, largest := s.admit(v).entries, absent, leastPivot
		for k, i := range leaving {
			if size := math.Abs(entries[i]); size > largest {
				best, largest = k, size
			}
		}
		if best == absent {
			s.place[v] = component.AtLower
			s.keep(func(c *column) bool { return c.variable != v })
			continue
		}
		s.exchange(leaving[best], len(s.columns)-1)
		leaving[best], leaving = leaving[len(leaving)-1], leaving[:len(leaving)-1]
	}
	for _, i := range leaving {
		s.place[i] = component.Basic
	}
	s.inverted, s.age = true, 0
}

// isBasic differs from the variable's place only during an inversion.
func (s *Solver) isBasic(v int32) bool {
	at := s.at[v]
	return at != absent && at < s.rows && s.basic[at] == v
}

// admit adds a column of the program to the tableau. An entry in a row whose activity is nonbasic acts like a fall of
// that activity.
func (s *Solver) admit(v int32) *column {
	var entries []float64
	if last := len(s.unused) - 1; last >= 0 {
		entries, s.unused = s.unused[last], s.unused[:last]
	}
	entries = sized(entries, len(s.values))
	index, value := s.program.column(v - s.rows)
	for k, row := range index {
		if at := s.at[row]; s.isBasic(row) {
			entries[at] += value[k]
		} else {
			s.batch.add(-value[k], s.columns[at].entries)
		}
	}
	s.batch.addTo(entries)
	s.at[v] = int32(len(s.columns))
	s.columns = append(s.columns, column{variable: v, reducedCost: s.reducedCost[v], squares: dot(entries, entries), entries: entries})
	return &s.columns[len(s.columns)-1]
}

// keep drops the other columns from the tableau.
func (s *Solver) keep(wanted func(*column) bool) {
	kept := s.columns[:0]
	for k := range s.columns {
		c := &s.columns[k]
		if wanted(c) {
			s.at[c.variable], kept = int32(len(kept)), append(kept, *c)
			continue
		}
		s.unused = append(s.unused, c.entries)
		// After a deletion the numbers of the last solve's columns mean nothing.
		if int(c.variable) < len(s.at) && !s.isBasic(c.variable) {
			s.at[c.variable] = absent
		}
	}
	s.columns = kept
}

// exchange makes the tableau's column k basic at a position.
func (s *Solver) exchange(position int32, k int) {
	entering := &s.columns[k]
	pivot := entering.entries[position]
	inverse := 1 / pivot
	// With this entry, one subtraction also gives each column its new entry in the pivot's row.
	entering.entries[position] = pivot + 1
	for other := range s.columns {
		const negligible = 1e-14
		c := &s.columns[other]
		if factor := c.entries[position] * inverse; other != k && math.Abs(factor) > negligible {
			c.squares = addScaled(c.entries, -factor, entering.entries)
			c.reducedCost -= factor * entering.reducedCost
		}
	}
	entering.entries[position] = 1
	for i := range entering.entries {
		entering.entries[i] *= inverse
	}
	entering.reducedCost, entering.squares = entering.reducedCost*inverse, dot(entering.entries, entering.entries)
	entering.variable, s.basic[position] = s.basic[position], entering.variable
	s.at[entering.variable], s.at[s.basic[position]] = int32(k), position
	s.age++
}

// pivot moves column k by a step, after which the variable at a position leaves the basis for a place.
func (s *Solver) pivot(position int32, k int, step float64, place byte) {
	c := &s.columns[k]
	addScaled(s.values, step, c.entries)
	entering, leaving := c.variable, s.basic[position]
	s.value[leaving], s.place[leaving] = s.values[position], place
	s.values[position], s.place[entering] = s.value[entering]+step, component.Basic
	s.least[position], s.most[position] = s.lower[entering], s.upper[entering]
	s.exchange(position, k)
	s.pivots++
}

// jitter returns a number between 1 and 2.
func (s *Solver) jitter() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(s.random>>11)/(1<<53)
}

// sized returns zeros, in the slice's memory if they fit.
func sized[T any](slice []T, length int) []T {
	if cap(slice) < length {
		return make([]T, length, length+length/4)
	}
	clear(slice[:length])
	return slice[:length]
}
