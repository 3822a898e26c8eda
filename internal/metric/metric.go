// Package metric measures distances between points in the ways that the TSPLIB format names.
package metric

import (
	"maps"
	"math"
	"slices"
)

// Space is a list of points and how to measure between them.
type Space struct {
	Points [][3]float64
	// Metric is one of [Names]. Rounding is "nearest", "none", "trunc1" or "trunc2"; any other stands for the metric's own.
	Metric, Rounding string
}

// Names lists the metrics.
func Names() []string { return slices.Sorted(maps.Keys(metrics)) }

// Coordinates returns how many of them a point has under a metric.
func Coordinates(name string) int { return metrics[name].coordinates }

// Rounding returns the function of a [Space.Rounding], or nil for a name that stands for the metric's own.
func Rounding(name string) func(float64) float64 { return roundings[name] }

// IsWhole tells whether the rounding makes every distance a whole number.
func (s *Space) IsWhole() bool { return s.Rounding == "nearest" || roundings[s.Rounding] == nil }

// Distances returns the distance between two of the points.
func (s *Space) Distances() func(from, to int) float64 {
	m, points := metrics[s.Metric], s.Points
	round, chosen := roundings[s.Rounding]
	if !chosen {
		round = m.round
	}
	return func(from, to int) float64 { return round(m.exact(&points[from], &points[to])) }
}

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
	"ATT":   {2, pseudoEuclidean, math.Ceil},
	"XRAY1": {3, diffractometer(1, 1, 1), nearest}, "XRAY2": {3, diffractometer(1.25, 1.5, 1.15), nearest},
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

// diffractometer is the time, in hundredths, that the slowest of three motors takes. The first turns in a circle.
func diffractometer(speeds ...float64) func(a, b *[3]float64) float64 {
	return func(a, b *[3]float64) float64 {
		turn := math.Abs(a[0] - b[0])
		return 100 * max(min(turn, math.Abs(turn-360))/speeds[0], math.Abs(a[1]-b[1])/speeds[1], math.Abs(a[2]-b[2])/speeds[2])
	}
}
