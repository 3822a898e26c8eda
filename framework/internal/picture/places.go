package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
)

// landmarks draws the places that are no plain stops, each as an outer and an inner dot.
func (c mapCanvas) landmarks() {
	const square = `stroke-linecap="square"`
	for _, mark := range []struct {
		role         component.Role
		name         string
		outer, inner string
		size, ratio  float64
		style        string
	}{
		{component.RoleJunction, "", muted, muted, 1.8 * c.size, 1, roundEnds},
		{component.RoleSkipped, "not visited", muted, paper, 3.2 * c.size, 0.6, roundEnds},
		{component.RoleHub, "hub", ink, paper, 5 * c.size, 0.6, roundEnds},
		{component.RoleDepot, "depot", paper, ink, 16, 0.75, square},
	} {
		var dots path
		for i, place := range c.Places {
			if place.Role == mark.role && (mark.role != component.RoleJunction || !c.crowded) {
				dots.dot(c.at[i])
			}
		}
		c.stroke(dots, mark.outer, mark.size, mark.style)
		if c.stroke(dots, mark.inner, mark.size*mark.ratio, mark.style); len(dots) > 0 && mark.name != "" {
			c.key(cmp.Or(c.commonName(mark.role), mark.name), fmt.Sprintf(`<g %s><path d="M12 6h.001" stroke="%s" stroke-width="11"/><path d="M12 6h.001" stroke="%s" stroke-width="%.1f"/></g>`,
				mark.style, mark.outer, mark.inner, 11*mark.ratio))
		}
	}
}

// commonName returns the words with which the details of all places of a role start, such as "workshop".
func (c mapCanvas) commonName(role component.Role) (name string) {
	for _, place := range c.Places {
		if place.Role != role {
			continue
		}
		words, _, _ := strings.Cut(place.Detail, ",")
		if words == "" || (name != "" && words != name) || strings.ContainsAny(words, "0123456789") {
			return ""
		}
		name = words
	}
	return name
}

func (c mapCanvas) scaleBar(height, metresPerUnit float64) {
	if metresPerUnit == 0 {
		return
	}
	metres := roundStep(60 * metresPerUnit)
	name := fmt.Sprintf("%g m", metres)
	if metres >= 1000 {
		name = fmt.Sprintf("%g km", metres/1000)
	}
	c.stroke(fmt.Appendf(nil, "M12 %.0fv4h%.1fv-4", height-12, metres/metresPerUnit), muted, 1, "")
	c.text(18+metres/metresPerUnit, height-7, "start", muted, name)
}

// labels names the places of a small map, as far as the names stay clear of each other.
func (c mapCanvas) labels(height float64) {
	const most, longest, lineHeight = 130, 150, 13
	var taken []Spot
	c.markup(`<g class="labels" font-size="11">`)
	for i, place := range c.Places {
		at := c.at[i]
		c.Spots = append(c.Spots, Spot{X: at.x, Y: at.y, Group: place.Group, Name: place.Name, Detail: place.Detail})
		if len(c.Places) > most {
			continue
		}
		name := shorten(place.Name, longest)
		width := textWidth(name)
		for _, corner := range []point{{7, -16}, {7, 3}, {-7 - width, -16}, {-7 - width, 3}} {
			box := Spot{X: at.x + corner.x, Y: at.y + corner.y, Width: width, Height: lineHeight}
			covers := func(p point) bool { return box.overlaps(Spot{X: p.x - 3, Y: p.y - 3, Width: 6, Height: 6}) }
			if box.X < 0 || box.X+width > Width || box.Y+lineHeight > height || slices.ContainsFunc(taken, box.overlaps) || slices.ContainsFunc(c.at, covers) {
				continue
			}
			if taken = append(taken, box); corner.x > 0 {
				c.text(box.X, box.Y+10, "start", ink, name)
			} else {
				c.text(box.X+width, box.Y+10, "end", ink, name)
			}
			break
		}
	}
	c.markup(`</g>`)
}

func (s Spot) overlaps(other Spot) bool {
	return s.X < other.X+other.Width && other.X < s.X+s.Width && s.Y < other.Y+other.Height && other.Y < s.Y+s.Height
}
