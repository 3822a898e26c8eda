package table

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Index finds places by one of their labels, in any case, and with 12.0 for 12.
type Index map[string]int

func labelKey(label string) string {
	if label != "" && startsAsNumber(label) && strings.ContainsAny(label, ".eE") {
		if number, err := plaintext.Number(label); err == nil {
			return text.Decimal(number)
		}
	}
	return strings.ToLower(label)
}

// NewIndex is nil unless the labels tell the places apart.
func NewIndex(labels []string) Index {
	index := Index{}
	for place, label := range labels {
		if index[labelKey(label)] = place; label == "" || len(index) <= place {
			return nil
		}
	}
	return index
}

// Find is negative for a label that no place has.
func (x Index) Find(label string) int {
	if place, found := x[labelKey(label)]; found {
		return place
	}
	return -1
}

// Matrix has a row for each place, which holds the way from there to each other one.
type Matrix struct {
	// Rows holds NaN for an empty cell, and Lines the line of each row.
	Rows  [][]float64
	Lines []int
	Unit  string
	// Place is the name of its sheet in messages.
	Place string
}

// Places says what a matrix is between.
type Places struct {
	// Names are for messages. Indexes are the ways in which a matrix may be labelled, the likeliest first.
	Names   []string
	Indexes []Index
}

// ReadMatrix reads a square of numbers. With labels above it, and perhaps beside it, it may be in any order and have
// further places. Without, it is in the order of the places.
func ReadMatrix(ctx context.Context, file component.File, options Options, places Places) (*Matrix, error) {
	sheets, err := sheetsOf(ctx, file, options.Sheet)
	if err != nil {
		return nil, err
	}
	const widestHead = 1 << 23
	var best *square
	for _, s := range sheets {
		q, seen := &square{sheet: s, places: places, line: 1}, 0
		// A fault comes again when the rows are read.
		_ = s.each(ctx, widestHead, func(r *record) bool {
			seen++
			return !q.tryHeader(r) && seen < headRows
		})
		if best == nil || q.found > best.found {
			best = q
		} else if q.found == len(places.Names) && s.separator == 0 {
			return nil, text.ErrorAt(file.Name, 0, "the sheets %s and %s both hold a matrix; save one on its own", text.Quote(best.sheet.title), text.Quote(s.title))
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case best == nil || best.found < min(2, len(places.Names)):
		return nil, text.ErrorAt(file.Name, 1, "no row has the names or ids of the %d stops, or a number for each", len(places.Names))
	case best.found < len(places.Names):
		return nil, best.sheet.errorAt(best.line, "the matrix has no column for %s", text.Quote(places.Names[slices.Index(best.columns, -1)]))
	}
	return best.read(ctx, options)
}

// square is how a matrix lies on a sheet.
type square struct {
	sheet  *sheet
	places Places
	// line is that of the labels, or the one above the numbers. Columns has that of each place, if it was found.
	line, found int
	columns     []int
	// index is nil without labels, and width is how far the labels or the numbers reach.
	index Index
	width int
	unit  string
}

// tryHeader tells whether a row is the labels of all places, or the first of their numbers.
func (q *square) tryHeader(r *record) bool {
	count, filled := len(q.places.Names), r.filled()
	isNumber := func(column int) bool { return startsAsNumber(r.cells[column].text) }
	width, numeric := filled[len(filled)-1]+1, !slices.ContainsFunc(filled, func(column int) bool { return !isNumber(column) })
	if numeric && width == count && len(filled) >= count-1 && !q.labelsAll(r) {
		q.line, q.found, q.index, q.width, q.columns = r.line-1, count, nil, width, make([]int, count)
		for place := range q.columns {
			q.columns[place] = place
		}
		return true
	}
	for _, index := range q.places.Indexes {
		columns, found := slices.Repeat([]int{-1}, count), 0
		for _, column := range slices.Backward(filled) {
			if place := index.Find(r.cells[column].text); place >= 0 && columns[place] < 0 {
				columns[place] = column
				found++
			}
		}
		if found > q.found {
			q.line, q.found, q.index, q.width, q.columns = r.line, found, index, width, columns
			q.unit = ""
			if !slices.Contains(columns, 0) {
				q.unit = cmp.Or(UnitCalled(r.cells[0].text), titleOf(r.cells[0].text).unit)
			}
		}
	}
	return q.found == count
}

// labelsAll holds for a row of numbers that are ids. A row of distances starts with a zero or a gap.
func (q *square) labelsAll(r *record) bool {
	if first, err := plaintext.Number(r.cells[0].text); err != nil || first == 0 {
		return false
	}
	return slices.ContainsFunc(q.places.Indexes, func(index Index) bool {
		return !slices.ContainsFunc(r.cells, func(c cell) bool { return c.text != "" && index.Find(c.text) < 0 })
	})
}

// squareReader fills a matrix row by row.
type squareReader struct {
	*square
	*Matrix
	numbers *reading
	// order lists the places by their columns, which is the order of rows without labels. Taken counts those rows.
	order []int
	taken int
	// clocked and plain count the cells that are written as 0:15 and as 15.
	clocked, plain int
}

func (q *square) read(ctx context.Context, options Options) (*Matrix, error) {
	count := len(q.columns)
	m := squareReader{square: q, Matrix: &Matrix{Rows: make([][]float64, count), Lines: make([]int, count), Unit: cmp.Or(q.unit, titleOf(q.sheet.title).unit), Place: q.sheet.place}}
	m.numbers = &reading{options, q.sheet.separator, sync.OnceValue(func() (seen mark) {
		_ = q.sheet.each(ctx, plaintext.MaxSize, func(r *record) bool {
			if r.line > q.line {
				seen = evidence(r.cells[1:])
			}
			return seen == 0
		})
		return seen
	})}
	for place := range count {
		m.order = append(m.order, place)
	}
	slices.SortFunc(m.order, func(a, b int) int { return q.columns[a] - q.columns[b] })
	var fault error
	last := q.line
	err := q.sheet.each(ctx, plaintext.MaxSize, func(r *record) bool {
		if last = r.line; r.line > q.line {
			fault = m.readRow(r)
		}
		return fault == nil
	})
	if err = cmp.Or(err, fault); err != nil {
		return nil, err
	}
	if place := slices.Index(m.Lines, 0); place >= 0 {
		return nil, q.sheet.errorAt(last, "the matrix ends without a row for %s", text.Quote(q.places.Names[place]))
	}
	if m.clocked > 0 {
		m.Unit = "s"
	}
	return m.Matrix, nil
}

// placeOf is negative for the row of a further place. Shift is one if the labels above lack a corner.
func (m *squareReader) placeOf(r *record) (place, shift int, err error) {
	if m.index != nil && m.columns[m.order[0]] == 0 && len(r.cells) > m.width && r.cells[m.width].text != "" {
		shift = 1
	}
	if filled := r.filled(); filled[len(filled)-1] >= m.width+shift && m.sheet.separator != 0 {
		return 0, 0, m.sheet.errorAt(r.line, "the row has %d fields, but the first has %d", filled[len(filled)-1]+1, m.width)
	}
	labelled := m.index != nil && (shift == 1 || m.columns[m.order[0]] > 0)
	if !labelled {
		if m.taken++; m.taken > len(m.order) {
			return 0, 0, m.sheet.errorAt(r.line, "the matrix has more rows than the %d stops; label its rows and columns", len(m.order))
		}
		return m.order[m.taken-1], 0, nil
	}
	label := r.cells[r.filled()[0]].text
	if place = m.index.Find(label); place >= 0 && m.Lines[place] > 0 {
		return 0, 0, m.sheet.errorAt(r.line, "%s has a row already, on line %d", text.Quote(label), m.Lines[place])
	}
	return place, shift, nil
}

func (m *squareReader) readRow(r *record) error {
	from, shift, err := m.placeOf(r)
	if err != nil || from < 0 {
		return err
	}
	m.Rows[from], m.Lines[from] = make([]float64, len(m.columns)), r.line
	for to, column := range m.columns {
		if c := r.at(column + shift); from != to {
			if m.Rows[from][to], err = m.entry(c); err != nil {
				return m.sheet.errorAt(r.line, "the way from %s to %s is %s, %v",
					text.Quote(m.places.Names[from]), text.Quote(m.places.Names[to]), text.Quote(c.text), err)
			}
		}
	}
	return nil
}

func (m *squareReader) entry(c cell) (value float64, err error) {
	if isBlank(c.text) {
		return math.NaN(), nil
	}
	if strings.Contains(c.text, ":") {
		moment, valid := ParseClock(c.text)
		if value, m.clocked = moment.Value, m.clocked+1; !valid || !moment.Day.IsZero() {
			return 0, plaintext.ErrNoNumber
		}
	} else if value, err = m.numbers.number(c, c.text); value != 0 {
		m.plain++
	}
	switch {
	case err == nil && value < 0:
		err = errNegative
	case m.clocked > 0 && m.plain > 0:
		err = errMixedTimes
	}
	return value, err
}
