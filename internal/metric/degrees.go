package metric

import "math"

// Degrees returns the longitude and latitude of each point, or nil if the points do not lie on the globe.
func (s *Space) Degrees() [][2]float64 {
	if s == nil || s.Metric != "GEO" {
		return nil
	}
	decimal := func(coordinate float64) float64 {
		degrees, minutes := math.Modf(coordinate)
		return math.Round((degrees+5*minutes/3)*1e6) / 1e6
	}
	positions := make([][2]float64, len(s.Points))
	for i, point := range s.Points {
		if positions[i] = [2]float64{decimal(point[1]), decimal(point[0])}; math.Abs(positions[i][0]) > 360 || math.Abs(positions[i][1]) > 90 {
			return nil
		}
	}
	return positions
}
