package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
)

const chartWidth, chartHeight = 600, 260

// plot maps values into a canvas.
type plot struct {
	*canvas
	low, high                point
	left, right, top, bottom float64
	levels                   []component.Tick
}

func newPlot(c *canvas, height, fromX, toX, fromY, toY float64) plot {
	p := plot{canvas: c, low: point{fromX, fromY}, high: point{toX, toY}, right: c.Width - 24, top: 12, bottom: height - 26, levels: numberTicks(fromY, toY, 6)}
	for _, level := range p.levels {
		p.left = max(p.left, textWidth(level.Name)+24)
	}
	return p
}

func (p plot) x(value float64) float64 {
	return p.left + (value-p.low.x)/(p.high.x-p.low.x)*(p.right-p.left)
}

// y keeps a value that is off the scale at the edge.
func (p plot) y(value float64) float64 {
	return p.bottom - min(1, max(0, (value-p.low.y)/(p.high.y-p.low.y)))*(p.bottom-p.top)
}

func (p plot) axes(unitX, unitY string) {
	var lines path
	for _, level := range p.levels {
		lines.line(point{p.left, p.y(level.At)}, point{p.right, p.y(level.At)})
		p.text(p.left-8, p.y(level.At)+4, "end", muted, level.Name+unitY)
	}
	for _, tick := range numberTicks(p.low.x, p.high.x, 8) {
		lines.line(point{p.x(tick.At), p.bottom}, point{p.x(tick.At), p.bottom + 4})
		p.text(p.x(tick.At), p.bottom+18, "middle", muted, tick.Name+unitX)
	}
	lines.line(point{p.left, p.bottom}, point{p.right, p.bottom})
	p.stroke(lines, faint, 0.7, "")
}

// Sample is a value that holds from a moment on.
type Sample struct{ Seconds, Value float64 }

// Course draws the incumbent and the bound up to the end of a solve. One of them must have a sample.
func Course(incumbent, bound []Sample, seconds float64) Picture {
	c := newCanvas("Bound and incumbent", chartWidth)
	low, high, cut := scaleOf(incumbent, bound, seconds)
	if cut {
		c.Caption = "Early values that are far off are drawn at the edge."
	}
	p := newPlot(c, chartHeight, 0, max(seconds, 0.001), low, high)
	p.axes(" s", "")
	for i, series := range [][]Sample{incumbent, bound} {
		if len(series) == 0 {
			continue
		}
		name := []string{"incumbent", "bound"}[i]
		var line, end path
		line.add('M', p.x(series[0].Seconds), p.y(series[0].Value))
		for _, s := range series {
			line.add('H', p.x(s.Seconds))
			line.add('V', p.y(s.Value))
			c.Spots = append(c.Spots, Spot{X: p.x(s.Seconds), Y: p.y(s.Value), Name: name + " " + display.Number(s.Value), Detail: fmt.Sprintf("after %.2f s", s.Seconds)})
		}
		line.add('H', p.right)
		end.dot(point{p.right, p.y(series[len(series)-1].Value)})
		c.stroke(line, colours[i], 2, roundEnds)
		c.stroke(end, colours[i], float64(9-4*i), roundEnds)
		c.key(name, fmt.Sprintf(`<path d="M2 6H22" stroke="%s" stroke-width="2.5"/>`, colours[i]))
	}
	return c.finish(chartHeight)
}

// scaleOf leaves out first values that would press the rest of the course flat.
func scaleOf(incumbent, bound []Sample, seconds float64) (low, high float64, cut bool) {
	const leastShare, margin, few = 0.05, 0.08, 4
	var all, late []float64
	for _, series := range [][]Sample{incumbent, bound} {
		for i, s := range series {
			if all = append(all, s.Value); i == len(series)-1 || (i > 0 && series[i+1].Seconds > seconds/5) || len(incumbent)+len(bound) <= few {
				late = append(late, s.Value)
			}
		}
	}
	low, high = slices.Min(late), slices.Max(late)
	reach := max(high-low, leastShare*math.Abs(high))
	low, high = max(slices.Min(all), low-reach), min(slices.Max(all), high+reach)
	room := max(margin*(high-low), 1e-4*math.Abs(high))
	if room == 0 {
		room = 1
	}
	return low - room, high + room, slices.Min(all) < low-room || slices.Max(all) > high+room
}

// Times draws where the time went, the largest part first.
func Times(times map[string]time.Duration) Picture {
	const left, right, rowHeight = 90, 110, 23
	c := newCanvas("Where the time went", chartWidth)
	c.Caption = "The time of all threads together."
	var names []string
	var total time.Duration
	for name, spent := range times {
		if spent >= time.Millisecond {
			names, total = append(names, name), total+spent
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(cmp.Compare(times[b], times[a]), cmp.Compare(a, b)) })
	places := 3 - min(3, max(0, int(math.Log10(total.Seconds()+0.001)+1)))
	for i, name := range names {
		y, width := float64(i*rowHeight+8), max(1, (chartWidth-left-right)*float64(times[name])/float64(times[names[0]]))
		var bar path
		bar.box(left, y, width, rowHeight-7)
		c.text(left-8, y+12, "end", ink, name)
		c.fill(bar, colours[0], "")
		c.text(left+width+8, y+12, "start", muted, fmt.Sprintf("%s s · %.0f%%", strconv.FormatFloat(times[name].Seconds(), 'f', places, 64), 100*float64(times[name])/float64(total)))
	}
	return c.finish(chartHeight)
}
