// Package picture draws the parts of a [component.View], and the course of a solve, as SVG.
//
// Many things share one path element, so that a browser stays quick at any size. What a user can point at is listed
// beside the drawing as spots.
package picture

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
)

// Width is that of the pictures of a solution.
const Width = 900

const (
	ink   = "#1f2937"
	muted = "#667085"
	faint = "#d0d5dd"
	mist  = "#eef0f4"
	paper = "#ffffff"
	alarm = "#d92d20"
	// letter is about the width of a character.
	letter = 6.6
)

// Picture is a drawing. All that belongs to a group is in elements that have its number as data-group.
type Picture struct {
	Title, Caption string
	Width, Height  float64
	// Body is the content of an svg element.
	Body   string
	Legend []Key
	Spots  []Spot
	// Zooms says that the part of the class "scene" may be magnified.
	Zooms bool
	// Wide says that it needs all the width of a page.
	Wide bool
}

// Spot is a box, or a point, that tells something.
type Spot struct {
	X, Y, Width, Height float64
	Group               int
	Name, Detail        string
}

// Key is an entry of a legend. Its Symbol is SVG for a box of 24 by 12.
type Key struct{ Name, Symbol string }

// Palette colours the groups in turn.
type Palette []string

var colours = Palette{
	"#2563eb", "#e8710a", "#12945a", "#d6336c", "#7c3aed", "#0e9fb5", "#a16207", "#dc2626", "#65a30d", "#c026d3", "#1e3a8a", "#d4a106",
	"#0f766e", "#f472b6", "#7f1d1d", "#60a5fa", "#4d5b12", "#fb8f5b", "#6b21a8", "#34c38f", "#9f1239", "#818cf8", "#475569",
}

// PaletteOf has one colour for a view of many containers and nothing else, where more would only be noise.
func PaletteOf(view *component.View) Palette {
	const few = 10
	if view.Map == nil && view.Timeline == nil && view.Shelf != nil && len(view.Shelf.Containers) > few {
		return colours[:1]
	}
	return colours
}

// Of returns the colour of a group.
func (p Palette) Of(group int) string {
	if group < 1 {
		return muted
	}
	return p[(group-1)%len(p)]
}

// Draw returns the pictures of a view that has been checked, the most telling first.
func Draw(view *component.View) (pictures []Picture) {
	palette := PaletteOf(view)
	if view.Map != nil && len(view.Map.Places) > 0 {
		pictures = append(pictures, drawMap(view.Map, palette))
	}
	if view.Timeline != nil && len(view.Timeline.Lanes) > 0 {
		pictures = append(pictures, drawTimeline(view.Timeline, palette))
		// Where vehicles share their ways, as trains do, the map cannot tell them apart.
		const often = 4
		if len(pictures) == 2 && stepsOf(view.Map) > often*len(view.Map.Places) {
			slices.Reverse(pictures)
		}
	}
	if view.Shelf != nil && len(view.Shelf.Containers) > 0 {
		pictures = append(pictures, drawShelves(view.Shelf, palette)...)
	}
	return pictures
}

func stepsOf(m *component.Map) (steps int) {
	for _, trail := range m.Trails {
		steps += len(trail.Places)
	}
	return steps
}

// canvas is a picture in the making.
type canvas struct {
	Picture
	out strings.Builder
}

func newCanvas(title string, width float64) *canvas {
	return &canvas{Picture: Picture{Title: title, Width: width}}
}

func (c *canvas) finish(height float64) Picture {
	c.Height, c.Body = math.Ceil(height), c.out.String()
	return c.Picture
}

// markup writes SVG. A user's text must go through Escape.
func (c *canvas) markup(format string, arguments ...any) { fmt.Fprintf(&c.out, format, arguments...) }

// Escape makes any text fit for XML.
func Escape(text string) string { return html.EscapeString(display.Line(text)) }

// text writes a line whose anchor is "start", "middle" or "end".
func (c *canvas) text(x, y float64, anchor, colour, text string) {
	c.markup(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, Escape(text))
}

// group starts the element of a group, which "</g>" ends.
func (c *canvas) group(group int, name string) {
	c.markup(`<g data-group="%d"><title>%s</title>`, group, Escape(name))
}

func (c *canvas) stroke(p path, colour string, width float64, more string) {
	if len(p) > 0 {
		c.markup(`<path d="%s" fill="none" stroke="%s" stroke-width="%.2f" %s/>`, p, colour, width, more)
	}
}

func (c *canvas) fill(p path, colour, more string) {
	if len(p) > 0 {
		c.markup(`<path d="%s" fill="%s" %s/>`, p, colour, more)
	}
}

// key adds to the legend once.
func (c *canvas) key(name, symbol string) {
	if !slices.ContainsFunc(c.Legend, func(k Key) bool { return k.Name == name }) {
		c.Legend = append(c.Legend, Key{name, symbol})
	}
}

type point struct{ x, y float64 }

func (p point) distance(to point) float64 { return math.Hypot(p.x-to.x, p.y-to.y) }

// path is the data of a path element.
type path []byte

func (p *path) add(command byte, numbers ...float64) {
	*p = append(*p, command)
	for i, number := range numbers {
		if i > 0 {
			*p = append(*p, ' ')
		}
		*p = strconv.AppendFloat(*p, math.Round(number*100)/100, 'f', -1, 64)
	}
}

func (p *path) line(from, to point) {
	p.add('M', from.x, from.y)
	p.add('L', to.x, to.y)
}

// dot is as large as the stroke is wide.
func (p *path) dot(at point) {
	p.add('M', at.x, at.y)
	*p = append(*p, "h.001"...)
}

func (p *path) box(x, y, width, height float64) {
	p.add('M', x, y)
	p.add('h', width)
	p.add('v', height)
	p.add('h', -width)
	p.add('z')
}

func textWidth(text string) float64 { return letter * float64(display.Width(text)) }

func shorten(text string, width float64) string { return display.Shorten(text, int(width/letter)) }

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least that large.
func roundStep(least float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

// numberTicks labels an interval with at most about that many round numbers.
func numberTicks(from, to float64, most int) (ticks []component.Tick) {
	step := roundStep((to - from) / float64(most))
	for i := range most + 1 {
		if at := (math.Ceil(from/step)+float64(i))*step + 0; at <= to {
			ticks = append(ticks, component.Tick{Name: display.Number(at), At: at})
		}
	}
	return ticks
}
