package bench

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/internal/report"
)

// slowdowns gives for each run with a proof its time over that of the fastest proof of its case and seed, in rising order.
func slowdowns(group []*Run, all []Run) []float64 {
	type trial struct {
		of   *Case
		seed uint64
	}
	fastest := map[trial]float64{}
	for _, r := range all {
		if best, seen := fastest[trial{r.Case, r.Seed}]; r.proven() && (!seen || r.Time.Seconds() < best) {
			fastest[trial{r.Case, r.Seed}] = r.Time.Seconds()
		}
	}
	var factors []float64
	for _, r := range group {
		if r.proven() {
			factors = append(factors, r.Time.Seconds()/fastest[trial{r.Case, r.Seed}])
		}
	}
	slices.Sort(factors)
	return factors
}

// Profile draws Dolan and Moré's performance profile as SVG: the share of each pipeline's runs that are proven within a
// factor of the fastest pipeline's time.
func Profile(runs []Run) []byte {
	const left, top, width, height, lineHeight = 60.0, 40.0, 620.0, 320.0, 20.0
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	groups, doublings := byPipeline(runs), 1
	curves := make([][]float64, len(groups))
	for i, group := range groups {
		if curves[i] = slowdowns(group, runs); len(curves[i]) > 0 {
			doublings = max(doublings, int(math.Log2(slices.Max(curves[i])))+1)
		}
	}
	x := func(factor float64) float64 { return left + width*math.Log2(factor)/float64(doublings) }
	y := func(share float64) float64 { return top + height*(1-share) }

	var out strings.Builder
	draw := func(format string, arguments ...any) { fmt.Fprintf(&out, format+"\n", arguments...) }
	label := func(x, y float64, anchor, colour, text string) {
		text = html.EscapeString(strings.TrimSpace(report.Lines([]string{text})))
		draw(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, text)
	}
	draw(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %g %g" font-family="sans-serif" font-size="13">`,
		width+2*left, top+height+lineHeight*float64(len(groups)+3))
	draw(`<rect width="100%%" height="100%%" fill="white"/>`)
	label(left, top-lineHeight, "start", "black", "Share of the runs proven within a factor of the fastest pipeline's time")
	for share := 0.0; share <= 1; share += 0.25 {
		draw(`<path d="M%g %.1fh%g" stroke="#ddd"/>`, left, y(share), width)
		label(left-8, y(share)+4, "end", "black", fmt.Sprintf("%g%%", 100*share))
	}
	for step := range doublings + 1 {
		factor := math.Ldexp(1, step)
		draw(`<path d="M%.1f %gv%g" stroke="#ddd"/>`, x(factor), top, height)
		label(x(factor), y(0)+lineHeight, "middle", "black", fmt.Sprintf("%g×", factor))
	}
	for i, group := range groups {
		colour, steps := colours[i%len(colours)], ""
		for done, factor := range curves[i] {
			steps += fmt.Sprintf("H%.1fV%.1f", x(factor), y(float64(done+1)/float64(len(group))))
		}
		draw(`<path d="M%g %g%sH%g" fill="none" stroke="%s" stroke-width="2"/>`, left, y(0), steps, left+width, colour)
		label(left, y(0)+lineHeight*(float64(i)+2.5), "start", colour, "— "+group[0].Pipeline)
	}
	draw(`</svg>`)
	return []byte(out.String())
}
