package report

import (
	"cmp"
	"maps"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/picture"
)

type object = map[string]any

// geoJSON writes the map of a view by RFC 7946: the lines of each trail by activity, and the places but for junctions.
// A line has the figures of its group from the first table. The colours are those of the simplestyle convention.
func geoJSON(view *component.View) ([]byte, error) {
	m, palette, figures := view.Map, picture.PaletteOf(view), figuresByGroup(view.Tables[0])
	features := []object{}
	add := func(kind string, coordinates any, properties object) {
		features = append(features, object{"type": "Feature", "geometry": object{"type": kind, "coordinates": coordinates}, "properties": properties})
	}
	for _, trail := range m.Trails {
		for _, part := range partsOf(m, trail) {
			properties := object{}
			maps.Copy(properties, figures[trail.Group])
			maps.Copy(properties, object{"name": trail.Name, "group": trail.Group, "activity": cmp.Or(part.activity, "work"), "stroke": palette.Of(trail.Group)})
			if len(part.lines) == 1 {
				add("LineString", part.lines[0], properties)
			} else {
				add("MultiLineString", part.lines, properties)
			}
		}
	}
	for _, place := range m.Places {
		if place.Role != component.RoleJunction {
			add("Point", position(place), object{
				"name": place.Name, "detail": place.Detail, "role": cmp.Or(place.Role, "stop"), "group": place.Group, "marker-color": palette.Of(place.Group),
			})
		}
	}
	return jsonLine(object{"type": "FeatureCollection", "features": features})
}

func position(place component.Place) [2]float64 {
	return [2]float64{math.Remainder(place.X, 360), place.Y}
}

func figuresByGroup(table component.Table) map[int]object {
	figures := map[int]object{}
	for _, row := range table.Rows {
		if row.Group == 0 || figures[row.Group] != nil {
			continue
		}
		figures[row.Group] = object{}
		for i, cell := range row.Cells {
			if figures[row.Group][table.Columns[i]] = cell.Text; cell.Text == "" && cell.Number != nil {
				figures[row.Group][table.Columns[i]] = tidy(*cell.Number)
			}
		}
	}
	return figures
}

// part holds the steps of a trail that have one activity.
type part struct {
	activity component.Activity
	lines    [][][2]float64
}

func partsOf(m *component.Map, trail component.Trail) (parts []*part) {
	byActivity := map[component.Activity]*part{}
	for i := 1; i < len(trail.Places); i++ {
		activity := component.Work
		if len(trail.Steps) > 0 {
			activity = trail.Steps[i-1]
		}
		if byActivity[activity] == nil {
			byActivity[activity] = &part{activity: activity}
			parts = append(parts, byActivity[activity])
		}
		byActivity[activity].step(position(m.Places[trail.Places[i-1]]), position(m.Places[trail.Places[i]]))
	}
	return parts
}

// step cuts a line at the date line, where a viewer would draw it around the world.
func (p *part) step(from, to [2]float64) {
	if math.Abs(to[0]-from[0]) <= 180 {
		p.extend(from, to)
		return
	}
	edge, latitude := math.Copysign(180, from[0]), from[1]
	if span := to[0] + 2*edge - from[0]; span != 0 {
		latitude += (to[1] - from[1]) * (edge - from[0]) / span
	}
	p.extend(from, [2]float64{edge, latitude})
	p.extend([2]float64{-edge, latitude}, to)
}

func (p *part) extend(from, to [2]float64) {
	last := len(p.lines) - 1
	if last < 0 || p.lines[last][len(p.lines[last])-1] != from {
		p.lines, last = append(p.lines, [][2]float64{from}), last+1
	}
	p.lines[last] = append(p.lines[last], to)
}
