package picture

import (
	"math"

	"github.com/cutprice/cutprice/framework/component"
)

// locate fits the places into the picture. On the globe it also tells the scale.
func locate(m *component.Map) (at []point, height, metresPerUnit float64) {
	const margin, lowest, highest, metresPerDegree = 30, 260, 720, 111_195
	switch m.Frame {
	case component.Unplaced:
		at = layOut(m)
	case component.Globe:
		at = project(m.Places)
	default:
		for _, place := range m.Places {
			at = append(at, point{place.X, place.Y})
		}
	}
	low, high := extent(at)
	scale := min((Width-2*margin)/(high.x-low.x), (highest-2*margin)/(high.y-low.y))
	if math.IsInf(scale, 0) {
		scale = 0
	}
	height = max(lowest, (high.y-low.y)*scale+2*margin)
	for i, p := range at {
		at[i] = point{Width/2 + (p.x-low.x/2-high.x/2)*scale, height/2 - (p.y-low.y/2-high.y/2)*scale}
	}
	if m.Frame == component.Globe && scale > 0 {
		metresPerUnit = metresPerDegree / scale
	}
	return at, height, metresPerUnit
}

func extent(points []point) (low, high point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}

// project is true to scale at the middle latitude. It does not tear a region apart that lies across the date line.
func project(places []component.Place) []point {
	usual, turned := make([]point, len(places)), make([]point, len(places))
	for i, place := range places {
		usual[i], turned[i] = point{place.X, place.Y}, point{math.Mod(place.X+360, 360), place.Y}
	}
	low, high := extent(usual)
	if west, east := extent(turned); east.x-west.x < min(high.x-low.x-1, 180) {
		usual = turned
	}
	for i := range usual {
		usual[i].x *= math.Cos((low.y + high.y) / 2 * math.Pi / 180)
	}
	return usual
}
