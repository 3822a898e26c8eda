package tsplib

import "github.com/cutprice/cutprice/internal/metric"

// layout says which parts of each row of a matrix a file lists.
type layout struct{ lower, diagonal, upper bool }

var full = layout{true, true, true}

// The columns of one triangle of a symmetric matrix are the rows of the other.
var layouts = map[string]layout{
	"FULL_MATRIX": full,
	"LOWER_ROW":   {lower: true}, "UPPER_COL": {lower: true},
	"UPPER_ROW": {upper: true}, "LOWER_COL": {upper: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true}, "UPPER_DIAG_COL": {lower: true, diagonal: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true}, "LOWER_DIAG_COL": {upper: true, diagonal: true},
}

func (l layout) columns(row, n int) (from, to int) {
	from, to = row+1, row
	if l.diagonal {
		from, to = row, row+1
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = n
	}
	return from, to
}

func (l layout) size(n int) (size int) {
	for row := range n {
		from, to := l.columns(row, n)
		size += to - from
	}
	return size
}

// Distances returns the distance between two nodes. Rounding is "nearest", "none", "trunc1" or "trunc2"; any other
// stands for the weight type's own. It does not apply to a matrix.
func (f *File) Distances(rounding string) func(from, to int) float64 {
	if f.points == nil {
		return func(from, to int) float64 { return f.matrix[from*len(f.IDs)+to] }
	}
	return f.Space(rounding).Distances()
}

// Space returns the points of the nodes, or nil if the file gives a matrix.
func (f *File) Space(rounding string) *metric.Space {
	if f.points == nil {
		return nil
	}
	return &metric.Space{Points: f.points, Metric: f.metric, Rounding: rounding}
}

// Places returns where to draw the nodes, or nil. Geographic ones have a longitude and a latitude.
func (f *File) Places() (places [][2]float64, geographic bool) {
	if degrees := f.Space("").Degrees(); degrees != nil {
		return degrees, true
	}
	for _, keyword := range []string{"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"} {
		if rows, err := f.NodeRows(keyword); err == nil && rows != nil {
			for _, row := range rows {
				places = append(places, [2]float64(row.Values[:2]))
			}
			break
		}
	}
	return places, false
}

// IsSymmetric tells whether every distance is the same both ways.
func (f *File) IsSymmetric() bool {
	n := len(f.IDs)
	for i := 0; i < n && f.points == nil; i++ {
		for j := range i {
			if f.matrix[i*n+j] != f.matrix[j*n+i] {
				return false
			}
		}
	}
	return true
}
