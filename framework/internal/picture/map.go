package picture

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

const roundEnds = `stroke-linecap="round" stroke-linejoin="round"`

// pen says how the steps of an activity are drawn.
type pen struct {
	activity component.Activity
	name     string
	width    float64
	style    string
}

// pens go from the bottom up. The first also draws the activities that have none.
var pens = []pen{
	{component.Deadhead, "deadhead", 0.55, `stroke-dasharray="5 4" stroke-opacity=".7"`},
	{component.Walk, "walk", 1, `stroke-dasharray="0.1 4.5" ` + roundEnds},
	{component.Work, "served", 1, roundEnds},
}

type mapCanvas struct {
	*canvas
	*component.Map
	palette Palette
	at      []point
	// size is the width of a trail, which falls as the map gets crowded.
	size float64
	// crowded leaves out the junctions, and shows deadheads only with their highlighted trail.
	crowded bool
}

func drawMap(m *component.Map, palette Palette) Picture {
	at, height, metresPerUnit := locate(m)
	c := mapCanvas{canvas: newCanvas("Map", Width), Map: m, palette: palette, at: at}
	const widest, mostSteps = 2.4, 10_000
	c.crowded = stepsOf(m) > mostSteps
	c.Zooms, c.size = true, min(widest, max(0.8, 30/math.Sqrt(float64(len(at)))))
	if m.Frame == component.Unplaced {
		c.Caption = "The file has no coordinates: the places are laid out by their distances."
	}
	c.markup(`<g class="scene" data-growth="%.2f">`, widest/c.size)
	c.streets()
	c.markup(`<g class="groups">`)
	c.groups()
	c.markup(`</g><g class="lit"></g>`)
	c.landmarks()
	c.scaleBar(height, metresPerUnit)
	c.markup(`</g>`)
	c.labels(height)
	return c.finish(height)
}

func (c mapCanvas) streets() {
	var streets path
	for _, street := range c.Streets {
		streets.line(c.at[street.Tail], c.at[street.Head])
	}
	c.stroke(streets, faint, c.size/2, roundEnds)
}

// share is what one group has on the map.
type share struct {
	name          string
	trails        []*component.Trail
	stops, spokes path
	// lines has a path for each pen.
	lines []path
}

func (c mapCanvas) groups() {
	const mostArrows = 60
	shares := map[int]*share{}
	of := func(group int, name string) *share {
		if shares[group] == nil {
			shares[group] = &share{name: name}
		}
		return shares[group]
	}
	for i := range c.Trails {
		s := of(c.Trails[i].Group, c.Trails[i].Name)
		s.trails = append(s.trails, &c.Trails[i])
	}
	for i, place := range c.Places {
		if place.Role == component.RoleStop {
			of(place.Group, "").stops.dot(c.at[i])
		}
	}
	groups := slices.Sorted(maps.Keys(shares))
	// What only gets a vehicle to its work lies under the work of all.
	for _, group := range groups {
		s, colour := shares[group], c.palette.Of(group)
		if s.lines, s.spokes = c.steps(s.trails); len(s.spokes)+len(s.lines[0]) > 0 {
			c.group(group, s.name)
			c.stroke(s.spokes, colour, 0.6*c.size, fmt.Sprintf(`class="spoke" stroke-opacity="%.2f"`, min(0.45, max(0.04, 12/float64(len(c.Trails))))))
			if c.crowded {
				c.markup(`<g class="rare" display="none">`)
			}
			if c.write(pens[0], s.lines[0], colour); c.crowded {
				c.markup(`</g>`)
			}
			c.markup(`</g>`)
		}
	}
	for _, group := range groups {
		s, colour := shares[group], c.palette.Of(group)
		c.group(group, s.name)
		for p := 1; p < len(pens); p++ {
			c.write(pens[p], s.lines[p], colour)
		}
		for i := 0; i < len(s.trails) && len(c.Trails) <= mostArrows; i++ {
			c.arrow(s.trails[i], colour)
		}
		c.stroke(s.stops, colour, 3.2*c.size, roundEnds)
		c.markup(`</g>`)
	}
}

// steps returns the lines of each pen, and apart from them the legs to a depot where they would hide all else.
func (c mapCanvas) steps(trails []*component.Trail) (lines []path, spokes path) {
	lines, drawn := make([]path, len(pens)), map[[3]int32]bool{}
	ends := slices.Repeat([]int32{-1}, len(pens))
	for _, trail := range trails {
		for i := 1; i < len(trail.Places); i++ {
			from, to, p := trail.Places[i-1], trail.Places[i], len(pens)-1
			if len(trail.Steps) > 0 && trail.Steps[i-1] != component.Travel {
				p = max(0, slices.IndexFunc(pens, func(p pen) bool { return p.activity == trail.Steps[i-1] }))
			}
			step := [3]int32{min(from, to), max(from, to), int32(p)}
			again := drawn[step]
			switch drawn[step] = true; {
			case again:
			case from == to && len(c.Streets) > 0:
				lines[p].add('M', c.at[from].x, c.at[from].y)
				lines[p] = append(lines[p], "c-14 -22 14 -22 0 0"...)
				ends[p] = to
			case c.isSpoke(trail, i):
				spokes.line(c.at[from], c.at[to])
			default:
				if ends[p] != from {
					lines[p].add('M', c.at[from].x, c.at[from].y)
				}
				lines[p].add('L', c.at[to].x, c.at[to].y)
				ends[p] = to
			}
		}
	}
	return lines, spokes
}

// isSpoke tells whether the step to a trail's i-th place is one of many legs from or to a depot.
func (c mapCanvas) isSpoke(trail *component.Trail, i int) bool {
	const fewTrails = 8
	atDepot := c.Places[trail.Places[i-1]].Role == component.RoleDepot || c.Places[trail.Places[i]].Role == component.RoleDepot
	return atDepot && len(c.Trails) > fewTrails && len(c.Streets) == 0 && len(trail.Steps) == 0
}

func (c mapCanvas) write(pen pen, lines path, colour string) {
	width := pen.width * c.size
	if len(c.Streets) > 0 && pen.activity != component.Deadhead {
		width *= 1.6
	}
	if c.stroke(lines, colour, width, `class="trail" `+pen.style); len(lines) > 0 && (pen.activity != component.Work || len(c.Streets) > 0) {
		if c.crowded && pen.activity == component.Deadhead {
			pen.name += ", when highlighted"
		}
		c.key(pen.name, fmt.Sprintf(`<path d="M2 6H22" stroke="%s" stroke-width="%.1f" %s/>`, muted, 2.5*pen.width, pen.style))
	}
}

// arrow shows the direction of a trail on its longest step of work.
func (c mapCanvas) arrow(trail *component.Trail, colour string) {
	const shortest = 24
	var from, to point
	for i := 1; i < len(trail.Places); i++ {
		a, b := c.at[trail.Places[i-1]], c.at[trail.Places[i]]
		if (len(trail.Steps) == 0 || trail.Steps[i-1] == component.Work) && !c.isSpoke(trail, i) && a.distance(b) > from.distance(to) {
			from, to = a, b
		}
	}
	if from.distance(to) >= shortest {
		c.markup(`<g transform="translate(%.2f %.2f) rotate(%.0f)"><path class="fixed" d="M-6 -6L8 0L-6 6L-3 0z" fill="%s"/></g>`,
			(from.x+to.x)/2, (from.y+to.y)/2, math.Atan2(to.y-from.y, to.x-from.x)*180/math.Pi, colour)
	}
}
