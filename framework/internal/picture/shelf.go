package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
)

const (
	// mostBars is how many bars of containers are drawn item by item.
	mostBars = 240
	// mostDimensions is how many dimensions are drawn: those that are fullest.
	mostDimensions = 8
)

type shelf struct {
	*component.Shelf
	palette Palette
	// loads has a list for each container. drawn lists dimensions.
	loads [][]float64
	drawn []int
	// scale is, for each dimension, the amount that a whole bar stands for.
	scale []float64
}

// drawShelves gives a large shelf an overview of all containers, and a sample of them in full.
func drawShelves(source *component.Shelf, palette Palette) []Picture {
	s := newShelf(source, palette)
	shown := make([]int, len(s.Containers))
	for i := range shown {
		shown[i] = i
	}
	if len(shown)*len(s.drawn) <= mostBars {
		return []Picture{s.bars(shown, "")}
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(s.fullness(b), s.fullness(a)) })
	sample := make([]int, mostBars/3/len(s.drawn))
	for i := range sample {
		sample[i] = shown[i*(len(shown)-1)/(len(sample)-1)]
	}
	caption := fmt.Sprintf("%d of %s, spread evenly from the fullest to the emptiest. The tables have all.", len(sample), display.Count(len(shown)))
	return []Picture{s.bars(sample, caption), s.overview(shown)}
}

func newShelf(source *component.Shelf, palette Palette) *shelf {
	dimensions := max(1, len(source.Dimensions))
	s := &shelf{Shelf: source, palette: palette, scale: make([]float64, dimensions)}
	totals := make([]float64, dimensions)
	for _, container := range s.Containers {
		load := make([]float64, dimensions)
		for d := range load {
			for _, item := range container.Items {
				load[d] += max(0, item.Size[d])
			}
			s.scale[d], totals[d] = max(s.scale[d], load[d], container.Capacity[d]), totals[d]+load[d]
		}
		s.loads = append(s.loads, load)
	}
	for d := range dimensions {
		s.drawn, s.scale[d] = append(s.drawn, d), cmp.Or(s.scale[d], 1)
	}
	slices.SortStableFunc(s.drawn, func(a, b int) int { return cmp.Compare(totals[b]/s.scale[b], totals[a]/s.scale[a]) })
	s.drawn = s.drawn[:min(dimensions, mostDimensions)]
	slices.Sort(s.drawn)
	return s
}

// fullness is the share of a container that is used in its fullest dimension.
func (s *shelf) fullness(container int) (share float64) {
	for d, capacity := range s.Containers[container].Capacity {
		if capacity > 0 {
			share = max(share, s.loads[container][d]/capacity)
		}
	}
	return share
}

func (s *shelf) amounts(values []float64) string {
	var words []string
	for _, d := range s.drawn {
		if word := display.Number(values[d]); len(s.Dimensions) > 1 {
			words = append(words, s.Dimensions[d]+": "+word)
		} else {
			words = append(words, word)
		}
	}
	return strings.Join(words, ", ")
}

func (s *shelf) bars(shown []int, caption string) Picture {
	const gutter, percentWidth, spacing = 22, 42, 7
	c, columns := newCanvas(s.Title, Width), min(3, 1+(len(shown)*len(s.drawn)-1)/22)
	if len(s.Dimensions) > 1 {
		var names []string
		for _, d := range s.drawn {
			names = append(names, s.Dimensions[d])
		}
		caption = strings.TrimSpace(fmt.Sprintf("The bars from the top: %s. %s", strings.Join(names, ", "), caption))
	}
	nameWidth := 0.0
	for _, i := range shown {
		nameWidth = max(nameWidth, min(textWidth(s.Containers[i].Name), 220/float64(columns)+10))
	}
	rows, columnWidth := (len(shown)+columns-1)/columns, (Width+gutter)/float64(columns)
	barHeight := max(6, 18/float64(len(s.drawn)))
	rowHeight, barWidth := barHeight*float64(len(s.drawn))+spacing, columnWidth-gutter-percentWidth-nameWidth-10
	c.Caption = caption
	c.markup(`<g class="groups">`)
	for place, i := range shown {
		container := &s.Containers[i]
		x, y := float64(place/rows)*columnWidth+nameWidth+10, float64(place%rows)*rowHeight+spacing
		c.group(container.Group, container.Name)
		baseline := y + (rowHeight-spacing)/2 + 4
		c.text(x-8, baseline, "end", ink, shorten(container.Name, nameWidth+1))
		c.text(x+barWidth+percentWidth, baseline, "end", muted, display.Share(s.fullness(i)))
		for k, d := range s.drawn {
			s.bar(c, i, d, Spot{X: x, Y: y + float64(k)*barHeight, Width: barWidth, Height: barHeight - 1})
		}
		c.markup(`</g>`)
		c.Spots = append(c.Spots, Spot{
			X: x - nameWidth - 8, Y: y, Width: columnWidth - gutter, Height: rowHeight - spacing, Group: container.Group,
			Name: container.Name, Detail: "load " + s.amounts(s.loads[i]) + "\ncapacity " + s.amounts(container.Capacity),
		})
	}
	c.markup(`</g><g class="lit"></g>`)
	return c.finish(float64(rows)*rowHeight + spacing)
}

// bar draws one dimension of a container. Items that are too thin to be seen are drawn as one.
func (s *shelf) bar(c *canvas, i, d int, box Spot) {
	const thinnest, lowestForText = 2.5, 14
	container, unit := &s.Containers[i], box.Width/s.scale[d]
	var room, items path
	room.box(box.X, box.Y, max(0, container.Capacity[d])*unit, box.Height)
	var named []Spot
	start, end := box.X, box.X
	for k, item := range container.Items {
		width := max(0, item.Size[d]) * unit
		if end += width; width >= thinnest {
			spot := Spot{X: end - width, Y: box.Y, Width: width, Height: box.Height, Group: container.Group, Name: item.Name, Detail: "size " + s.amounts(item.Size)}
			if c.Spots = append(c.Spots, spot); box.Height >= lowestForText && textWidth(item.Name)*1.15+5 <= width {
				named = append(named, spot)
			}
		}
		if k == len(container.Items)-1 {
			items.box(start, box.Y, end-start, box.Height)
		} else if end-start >= thinnest {
			items.box(start, box.Y, end-start-1, box.Height)
			start = end
		}
	}
	c.fill(room, mist, "")
	c.fill(items, s.palette.Of(container.Group), fmt.Sprintf(`fill-opacity="%g"`, 1-0.35*float64(slices.Index(s.drawn, d)%2)))
	for _, spot := range named {
		c.text(spot.X+spot.Width/2, spot.Y+spot.Height/2+4, "middle", paper, spot.Name)
	}
}

// overview draws the fullness of all containers in their order.
func (s *shelf) overview(order []int) Picture {
	const height = 220
	c := newCanvas(s.Title+": how full all are", Width)
	c.Caption = "From the fullest to the emptiest."
	top := max(1, s.fullness(order[0]))
	p := newPlot(c, height, 0, float64(len(order)), 0, 100*top)
	p.axes("", "%")
	var area path
	area.add('M', p.x(0), p.y(0))
	steps := min(len(order), Width/2)
	for step := range steps {
		from, to := step*len(order)/steps, (step+1)*len(order)/steps
		i := order[to-1]
		area.add('V', p.y(100*s.fullness(i)))
		area.add('H', p.x(float64(to)))
		c.Spots = append(c.Spots, Spot{
			X: p.x(float64(from)), Y: p.y(100 * top), Width: p.x(float64(to)) - p.x(float64(from)), Height: p.y(0) - p.y(100*top),
			Name: fmt.Sprintf("%s are at least %s full", display.Count(to), display.Share(s.fullness(i))),
		})
	}
	area.add('V', p.y(0))
	c.fill(area, colours[0], `fill-opacity=".85"`)
	return c.finish(height)
}
