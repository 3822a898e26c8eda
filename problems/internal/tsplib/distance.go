package tsplib

import "math"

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

// metric is an EDGE_WEIGHT_TYPE with coordinates.
type metric struct {
	coordinates int
	exact       func(a, b *[3]float64) float64
	round       func(float64) float64
}

var metrics = map[string]metric{
	"EUC_2D": {2, euclidean, nearest}, "EUC_3D": {3, euclidean, nearest},
	"MAN_2D": {2, manhattan, nearest}, "MAN_3D": {3, manhattan, nearest},
	"MAX_2D": {2, chebyshev, nearest}, "MAX_3D": {3, chebyshev, nearest},
	"CEIL_2D": {2, euclidean, math.Ceil}, "FLOOR_2D": {2, euclidean, math.Floor},
	"ATT": {2, pseudoEuclidean, math.Ceil},
	"GEO": {2, geographic, func(d float64) float64 { return math.Floor(d + 1) }},
}

var roundings = map[string]func(float64) float64{
	"nearest": nearest,
	"none":    func(d float64) float64 { return d },
	// A distance that is a short decimal must not lose its last digit to a rounding error.
	"trunc1": func(d float64) float64 { return math.Floor(d*10+1e-9) / 10 },
	"trunc2": func(d float64) float64 { return math.Floor(d*100+1e-9) / 100 },
}

func nearest(d float64) float64 { return math.Floor(d + 0.5) }

// squares converts each product, which forbids fusing it with the sum: distances are the same on all processors.
func squares(a, b *[3]float64) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func euclidean(a, b *[3]float64) float64 { return math.Sqrt(squares(a, b)) }

func pseudoEuclidean(a, b *[3]float64) float64 { return math.Sqrt(squares(a, b) / 10) }

func manhattan(a, b *[3]float64) float64 {
	return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2])
}

func chebyshev(a, b *[3]float64) float64 {
	return max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2]))
}

// geographic reads coordinates as degrees.minutes, with the constants that the format prescribes.
func geographic(a, b *[3]float64) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(coordinate float64) float64 {
		degrees, minutes := math.Modf(coordinate)
		return pi * (degrees + 5*minutes/3) / 180
	}
	east := math.Cos(radians(a[1]) - radians(b[1]))
	cosine := ((1+east)*math.Cos(radians(a[0])-radians(b[0])) - (1-east)*math.Cos(radians(a[0])+radians(b[0]))) / 2
	return radius * math.Acos(min(1, max(-1, cosine)))
}

// Distances returns the distance between two nodes. Rounding is "nearest", "none", "trunc1" or "trunc2"; any other
// stands for the weight type's own. It does not apply to a matrix.
func (f *File) Distances(rounding string) func(from, to int) float64 {
	if f.points == nil {
		return func(from, to int) float64 { return f.matrix[from*len(f.IDs)+to] }
	}
	round, chosen := roundings[rounding]
	if !chosen {
		round = f.metric.round
	}
	return func(from, to int) float64 { return round(f.metric.exact(&f.points[from], &f.points[to])) }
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
