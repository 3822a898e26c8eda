package picture

import "github.com/cutprice/cutprice/framework/internal/display"

// Sheet makes an SVG file of pictures, one under the other, below a heading and some lines.
func Sheet(heading string, lines []string, pictures []Picture) []byte {
	const margin, lineHeight = 20, 18
	c, y := newCanvas("", Width), 34.0
	c.markup(`<g font-size="18" font-weight="600">`)
	c.text(0, y, "start", ink, display.Shorten(heading, 85))
	c.markup(`</g>`)
	write := func(colour, line string) {
		y += lineHeight
		c.text(0, y, "start", colour, shorten(line, Width))
	}
	y += 4
	for _, line := range lines {
		write(muted, line)
	}
	for _, p := range pictures {
		if y += 10; len(pictures) > 1 {
			write(ink, p.Title)
		}
		c.markup(`<g transform="translate(0 %.0f)">%s</g>`, y+6, p.Body)
		y += p.Height + 6
		x := 0.0
		for _, key := range p.Legend {
			c.markup(`<g transform="translate(%.0f %.0f)">%s</g>`, x, y+8, key.Symbol)
			c.text(x+28, y+lineHeight, "start", muted, key.Name)
			x += 46 + textWidth(key.Name)
		}
		if x > 0 {
			y += lineHeight
		}
		if p.Caption != "" {
			write(muted, p.Caption)
		}
	}
	file := newCanvas("", Width+2*margin)
	file.markup(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]g %.0[2]f" width="%[1]g" height="%.0[2]f" font-family="Helvetica, Arial, sans-serif" font-size="12">`,
		file.Width, y+margin)
	file.markup(`<title>%s</title><style>.groups:has(>:hover)>:not(:hover){opacity:.25}</style><rect width="100%%" height="100%%" fill="%s"/>`, Escape(heading), paper)
	file.markup(`<g transform="translate(%d 0)">%s</g></svg>`+"\n", margin, c.out.String())
	return []byte(file.out.String())
}
