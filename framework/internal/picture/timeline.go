package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// brush says how the spans of an activity are drawn. Without a colour they have their group's.
type brush struct {
	activity     component.Activity
	name, colour string
	// height is in twentieths of a lane.
	height, thinnest float64
}

// brushes go from the bottom up. The first also draws the activities that have none.
var brushes = []brush{
	{component.Wait, "wait", faint, 4, 0},
	{component.Deadhead, "deadhead", muted, 4, 1},
	{component.Travel, "travel", "", 2, 0},
	{component.Walk, "walk", "", 6, 1},
	{component.Work, "", "", 11, 1},
	{component.Maintenance, "maintenance", ink, 16, 3},
}

type timelineCanvas struct {
	*canvas
	left, from, unit, laneHeight float64
}

func (c timelineCanvas) x(at float64) float64 { return c.left + (at-c.from)*c.unit }

func drawTimeline(t *component.Timeline, palette Palette) Picture {
	// A long timeline repeats its axis.
	const lanesPerAxis, axisHeight, longestName, right = 30, 26, 170, 14
	c := timelineCanvas{canvas: newCanvas(t.Title, Width), laneHeight: min(32, max(20, 400/float64(len(t.Lanes))))}
	from, to := math.Inf(1), math.Inf(-1)
	for _, lane := range t.Lanes {
		c.left = max(c.left, min(textWidth(lane.Name), longestName)+12)
		for _, span := range lane.Spans {
			from, to = min(from, span.Start), max(to, span.End)
		}
	}
	for _, tick := range t.Ticks {
		from, to = min(from, tick.At), max(to, tick.At)
	}
	if from > to {
		from, to = 0, 0
	}
	to = max(to, from+cmp.Or(to-from, max(1, math.Abs(from))))
	c.from, c.unit = from, (Width-right-c.left)/(to-from)
	ticks := slices.SortedFunc(slices.Values(t.Ticks), func(a, b component.Tick) int { return cmp.Compare(a.At, b.At) })
	if len(ticks) == 0 {
		ticks = numberTicks(from, to, 10)
	}
	if t.Axis != "" {
		c.Caption = "The axis shows " + t.Axis + "."
	}
	c.Wide = len(t.Ticks) > 0
	tops, y := make([]float64, len(t.Lanes)), 0.0
	for i := range t.Lanes {
		if i%lanesPerAxis == 0 {
			c.axis(ticks, y+6, axisHeight-6+c.laneHeight*float64(min(lanesPerAxis, len(t.Lanes)-i)))
			y += axisHeight
		}
		tops[i], y = y, y+c.laneHeight
	}
	c.markup(`<g class="groups">`)
	for i := range t.Lanes {
		c.lane(&t.Lanes[i], tops[i], palette.Of(t.Lanes[i].Group))
	}
	c.markup(`</g><g class="lit"></g>`)
	return c.finish(y + 6)
}

func (c timelineCanvas) axis(ticks []component.Tick, top, height float64) {
	var lines path
	free := 0.0
	for _, tick := range ticks {
		x := c.x(tick.At)
		lines.line(point{x, top}, point{x, top + height})
		if end := x + 4 + textWidth(tick.Name); x >= free && end <= Width {
			c.text(x+4, top+11, "start", muted, tick.Name)
			free = end
		}
	}
	c.stroke(lines, faint, 0.7, "")
}

func (c timelineCanvas) lane(lane *component.Lane, top float64, colour string) {
	const seam = 0.7
	c.group(lane.Group, lane.Name)
	c.text(c.left-8, top+c.laneHeight/2+4, "end", ink, shorten(lane.Name, c.left-11))
	boxes := make([]path, len(brushes))
	for _, span := range lane.Spans {
		b := max(0, slices.IndexFunc(brushes, func(b brush) bool { return b.activity == span.Activity }))
		x, width, height := c.x(span.Start), max((span.End-span.Start)*c.unit-seam, brushes[b].thinnest), brushes[b].height*c.laneHeight/20
		boxes[b].box(x, top+(c.laneHeight-height)/2, width, height)
		c.Spots = append(c.Spots, Spot{X: x, Y: top, Width: width, Height: c.laneHeight, Group: lane.Group, Name: cmp.Or(span.Name, string(span.Activity), lane.Name)})
	}
	for b, brush := range brushes {
		if c.fill(boxes[b], cmp.Or(brush.colour, colour), ""); len(boxes[b]) > 0 && brush.name != "" {
			width, height := 16.0, min(brush.height, 12)
			c.key(brush.name, fmt.Sprintf(`<path d="M%g %gh%gv%gh-%[3]gz" fill="%[5]s"/>`, 12-width/2, 6-height/2, width, height, cmp.Or(brush.colour, colours[0])))
		}
	}
	c.markup(`</g>`)
	c.Spots = append(c.Spots, Spot{Y: top, Width: Width, Height: c.laneHeight, Group: lane.Group, Name: lane.Name})
}
