package ruinrecreate

import "math"

// The kinds of fault that a plan may have at a price.
const (
	overload = iota
	lateness
	shortfall
	kinds
)

type faults [kinds]float64

// The prices are adjusted every so many moves, towards a share of plans without each.
const (
	penaltyPeriod = 100
	penaltyStep   = 1.15
	feasibleShare = 0.4
	// These limit a price, in its units.
	lowestPrice, highestPrice = 1e-3, 1e9
)

type penalties struct {
	// At the price in units, a fault of the size of one customer costs as much as the way to one.
	prices, units faults
	// clean counts the moves of this period that have left no fault of a kind.
	clean [kinds]int
	moves int
	// rise is the factor by which the price of a fault that persists rises in a period.
	rise float64
}

func newPenalties(in *instance) penalties {
	var remoteness, weight, count float64
	for c := range in.customers {
		if customer := &in.customers[c]; customer.remoteness < in.forbidden/2 {
			remoteness, weight, count = remoteness+math.Abs(customer.remoteness), weight+math.Abs(customer.weight), count+1
		}
	}
	way := max(remoteness/max(count, 1)+in.meanPrize, in.forbidden*1e-12)
	p := penalties{units: faults{way * max(count, 1) / max(weight, 1e-9), way, way}, rise: penaltyStep}
	// At first a fault is dear, so that the first plans are likely to be feasible.
	const dear = 3
	p.setPrices(dear)
	return p
}

func (p *penalties) setPrices(units float64) {
	for kind := range kinds {
		p.prices[kind] = units * p.units[kind]
	}
}

func (p *penalties) charge(f *faults) float64 {
	return p.prices[overload]*f[overload] + p.prices[lateness]*f[lateness] + p.prices[shortfall]*f[shortfall]
}

// observe notes the faults that a move has left.
func (p *penalties) observe(f *faults) {
	for kind, fault := range f {
		if fault == 0 {
			p.clean[kind]++
		}
	}
	if p.moves++; p.moves < penaltyPeriod {
		return
	}
	for kind, clean := range p.clean {
		if float64(clean) < feasibleShare*penaltyPeriod {
			p.prices[kind] = min(p.prices[kind]*p.rise, p.units[kind]*highestPrice)
		} else {
			p.prices[kind] = max(p.prices[kind]/penaltyStep, p.units[kind]*lowestPrice)
		}
	}
	p.clean, p.moves = [kinds]int{}, 0
}
