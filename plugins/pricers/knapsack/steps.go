package knapsack

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
)

// option is an arc that is worth taking. Its cost is counted from that of its stage's first option.
type option struct {
	move
	arc  int32
	cost int64
}

// step is a stage that leaves a choice or changes the level.
type step struct {
	options []option
	// No option saves more than gain, or more than rate for each unit that it uses.
	gain, rate float64
}

// program is a sack under one set of prices.
type program struct {
	capacity int32
	scale    float64
	// usual holds the first option's arc of each stage, and base the reduced cost of these together.
	usual []int32
	base  int64
	steps []step

	prices  []float64
	options []option
}

// prepare returns false if it is plain that no path has a negative reduced cost.
func (p *program) prepare(k *sack, graphPrice float64, prices *component.Prices) bool {
	savings := p.priceArcs(k, prices) + max(0, -graphPrice)
	// Nothing makes up for a dearer arc. Without those, huge prices cost no precision.
	dearest := 2 * savings
	if savings == 0 || graphPrice > dearest {
		return false
	}
	const sumBits, leastExponent = 60, -900
	_, exponent := math.Frexp(dearest)
	p.capacity, p.scale = k.capacity, math.Ldexp(1, sumBits-bits.Len(uint(len(k.stages)+1))-max(exponent, leastExponent))
	p.usual, p.steps, p.options = p.usual[:0], p.steps[:0], slices.Grow(p.options[:0], len(k.moves))
	p.base = p.scaled(graphPrice)
	for _, arcs := range k.stages {
		options := p.optionsOf(k, arcs, dearest)
		if len(options) == 0 {
			return false
		}
		p.addStage(options)
	}
	if !slices.ContainsFunc(p.options, func(o option) bool { return !o.commutes(p.capacity) }) {
		// The relaxation prunes best if the backward pass meets the most rewarding steps first.
		slices.SortFunc(p.steps, func(a, b step) int { return cmp.Compare(a.rate, b.rate) })
	}
	return true
}

// priceArcs returns the most that the arcs of a path can save.
func (p *program) priceArcs(k *sack, prices *component.Prices) (savings float64) {
	p.prices = slices.Grow(p.prices[:0], len(k.moves))[:len(k.moves)]
	for _, arcs := range k.stages {
		least := 0.0
		for _, arc := range arcs {
			if p.prices[arc] = prices.Arc(k.graph, arc); p.prices[arc] < least {
				least = p.prices[arc]
			}
		}
		savings -= least
	}
	return savings
}

// optionsOf lists the arcs of a stage that no lighter and cheaper one dominates.
func (p *program) optionsOf(k *sack, arcs []int32, dearest float64) []option {
	start := len(p.options)
	for _, arc := range arcs {
		if p.prices[arc] > dearest || !k.moves[arc].isPossible() {
			continue
		}
		o := option{move: k.moves[arc], arc: arc, cost: p.scaled(p.prices[arc])}
		if last := len(p.options) - 1; last < start || p.options[last].cost > o.cost || !p.options[last].covers(o.move) {
			p.options = append(p.options, o)
		}
	}
	return p.options[start:]
}

func (p *program) addStage(options []option) {
	first := options[0]
	p.usual, p.base = append(p.usual, first.arc), p.base+first.cost
	if len(options) == 1 && p.isIdle(first) {
		return
	}
	s := step{options: options}
	for i := range options {
		if options[i].cost -= first.cost; options[i].cost < 0 {
			gain := -float64(options[i].cost)
			s.gain, s.rate = max(s.gain, gain), max(s.rate, gain/float64(options[i].use))
		}
	}
	p.steps = append(p.steps, s)
}

// isIdle tells whether an option leaves every level as it is.
func (p *program) isIdle(o option) bool { return o.use == 0 && o.commutes(p.capacity) }

func (p *program) scaled(cost float64) int64 { return int64(math.Floor(cost * p.scale)) }

// unscaled rounds down too.
func (p *program) unscaled(cost int64) float64 {
	value := float64(cost)
	if int64(value) > cost {
		value = math.Nextafter(value, math.Inf(-1))
	}
	return value / p.scale
}
