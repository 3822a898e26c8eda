package gtfs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// Point is a place on the earth, in degrees.
type Point struct{ Latitude, Longitude float64 }

const (
	earthRadius = 6_371_000
	radian      = math.Pi / 180
	// maxMatching limits the calls of a trip times the points of its shape, and so the memory for matching them.
	maxMatching = 1 << 24
)

// MetresTo is the great-circle distance.
func (p Point) MetresTo(q Point) float64 {
	north, east := math.Sin((q.Latitude-p.Latitude)*radian/2), math.Sin((q.Longitude-p.Longitude)*radian/2)
	chord := math.Sqrt(north*north + math.Cos(p.Latitude*radian)*math.Cos(q.Latitude*radian)*east*east)
	return 2 * earthRadius * math.Asin(min(chord, 1))
}

// readShapes returns the points of the wanted shapes, in order.
func (f *Feed) readShapes(ctx context.Context, wanted map[string]bool) (map[string][]Point, error) {
	type numbered struct {
		Point
		sequence int
	}
	listed := map[string][]numbered{}
	columns := []string{"shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"}
	err := f.archive.each(ctx, shapesTable, columns, func(r *row) {
		point := numbered{r.point("shape_pt_lat", "shape_pt_lon"), r.integer("shape_pt_sequence", 0, text.MaxMagnitude)}
		if id := r.field("shape_id"); wanted[id] {
			listed[id] = append(listed[id], point)
		}
	})
	if err != nil {
		return nil, err
	}
	shapes := map[string][]Point{}
	for id, points := range listed {
		slices.SortStableFunc(points, func(a, b numbered) int { return cmp.Compare(a.sequence, b.sequence) })
		shape := make([]Point, len(points))
		for i, point := range points {
			shape[i] = point.Point
		}
		shapes[id] = shape
	}
	return shapes, nil
}

// alongShape returns the metres from the first stop to each, or nil if the shape does not fit the stops in either
// direction.
func alongShape(shape, stops []Point) []float64 {
	if len(shape) < 2 || len(shape)*len(stops) > maxMatching {
		return nil
	}
	direct := alongLines(stops)[len(stops)-1]
	along, miss := match(shape, stops)
	backward := slices.Clone(shape)
	slices.Reverse(backward)
	if other, otherMiss := match(backward, stops); otherMiss < miss/2 {
		along, miss = other, otherMiss
	}
	const shortest, widestMiss = 0.9, 0.1
	if length := along[len(along)-1]; length < shortest*direct || miss > widestMiss*length*float64(len(stops)) {
		return nil
	}
	return along
}

// match puts the stops on the shape in their order, with the least sum of distances from it, which it also returns.
// The nearest point alone would be wrong on a shape that passes a stop twice.
func match(shape, stops []Point) (along []float64, miss float64) {
	segments := len(shape) - 1
	// least[s] is the best sum with the latest stop on segment s; before[i*segments+s] is then the segment of stop i-1.
	least, before := make([]float64, segments), make([]int32, len(stops)*segments)
	shares, starts := make([]float64, segments), alongLines(shape)
	for i, stop := range stops {
		best, bestAt, narrowing := math.Inf(1), 0, math.Cos(stop.Latitude*radian)
		for s := range segments {
			share, off := project(stop, narrowing, shape[s], shape[s+1])
			sum, from := best, bestAt
			// A step back within a segment counts as a miss.
			if stay := least[s] + max(shares[s]-share, 0)*(starts[s+1]-starts[s]); stay < best {
				sum, from = stay, s
			}
			if least[s] < best {
				best, bestAt = least[s], s
			}
			least[s], shares[s], before[i*segments+s] = sum+off, share, int32(from)
		}
	}
	miss = slices.Min(least)
	// A metre's slack puts the end of a round trip at the end of its shape.
	s := segments - 1
	for least[s] > miss+1 {
		s--
	}
	along = make([]float64, len(stops))
	for i := len(stops) - 1; i >= 0; i-- {
		share, _ := project(stops[i], math.Cos(stops[i].Latitude*radian), shape[s], shape[s+1])
		along[i] = starts[s] + share*(starts[s+1]-starts[s])
		s = int(before[i*segments+s])
	}
	origin := along[0]
	along[0] = 0
	for i := 1; i < len(along); i++ {
		along[i] = max(along[i]-origin, along[i-1])
	}
	return along, miss
}

// project finds the point between a and b that is nearest to p: its share of the way, and its metres from p. The
// earth is taken as flat around p, where a degree of longitude has the given narrowing.
func project(p Point, narrowing float64, a, b Point) (share, metres float64) {
	x, y := eastward(p, a)*narrowing, a.Latitude-p.Latitude
	dx, dy := eastward(a, b)*narrowing, b.Latitude-a.Latitude
	if square := dx*dx + dy*dy; square > 0 {
		share = min(max(-(x*dx+y*dy)/square, 0), 1)
	}
	x, y = x+share*dx, y+share*dy
	return share, math.Sqrt(x*x+y*y) * radian * earthRadius
}

func eastward(from, to Point) float64 {
	degrees := to.Longitude - from.Longitude
	if math.Abs(degrees) > 180 {
		degrees -= math.Copysign(360, degrees)
	}
	return degrees
}

// alongLines returns the metres from the first point to each, in straight lines from one to the next.
func alongLines(points []Point) []float64 {
	along := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		along[i] = along[i-1] + points[i-1].MetresTo(points[i])
	}
	return along
}
