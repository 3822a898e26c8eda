// Package fleet holds what the routing problems share about their vehicles: how many there are and what they carry.
package fleet

import (
	"cmp"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Fleet is vehicles of one kind and the demands that they must carry.
type Fleet struct {
	// Demands and Capacity are the file's times a power of ten, which makes them integers if they are short decimals.
	Demands  []float64
	Capacity float64
	// A solution has from Fewest to Most routes.
	Fewest, Most int
	scale        float64
}

// New makes a fleet of exactly or at most so many vehicles. Zero is no limit.
func New(demands []float64, capacity float64, exactly, atMost int) (Fleet, error) {
	if atMost > 0 && exactly > atMost {
		return Fleet{}, component.BadInput("--vehicles %d contradicts --max-vehicles %d", exactly, atMost)
	}
	f := Fleet{Demands: demands, Capacity: capacity, Fewest: exactly, Most: cmp.Or(exactly, atMost, len(demands)), scale: 1}
	if scale, exact := decimal.Scale(demands, []float64{capacity}); exact {
		f.Demands, f.Capacity, f.scale = nil, math.Round(capacity*scale), scale
		for _, demand := range demands {
			f.Demands = append(f.Demands, math.Round(demand*scale))
		}
	}
	return f, nil
}

// Fits allows for the rounding errors of demands that are no short decimals. Integers below 1e12 are not affected.
func (f *Fleet) Fits(load float64) bool {
	if f.Capacity == math.Trunc(f.Capacity) && load == math.Trunc(load) {
		return load <= f.Capacity
	}
	return load <= f.Capacity*(1+4*tolerance.Resource)
}

// Show writes a load in the file's units.
func (f *Fleet) Show(load float64) string { return text.Decimal(f.Amount(load)) }

// Amount is a load in the file's units.
func (f *Fleet) Amount(load float64) float64 { return load / f.scale }

// Total is the sum of the demands.
func (f *Fleet) Total() (total float64) {
	for _, demand := range f.Demands {
		total += demand
	}
	return total
}

// Carrying is the number of vehicles that a load calls for, and at least one.
func (f *Fleet) Carrying(load float64) int {
	return max(1, int(math.Ceil(min(load/f.Capacity, text.MaxMagnitude)*(1-1e-11))))
}

// Least is the fewest routes that a solution can have, going by the limits and the total demand.
func (f *Fleet) Least() int {
	if len(f.Demands) == 0 {
		return f.Fewest
	}
	return max(f.Fewest, f.Carrying(f.Total()))
}

// WhyTooSmall is empty, or a plain reason why the number of vehicles admits no solution. The noun names what has a demand.
func (f *Fleet) WhyTooSmall(noun string) string {
	bulky := 0
	for _, demand := range f.Demands {
		if !f.Fits(2 * demand) {
			bulky++
		}
	}
	switch {
	case f.Fewest > len(f.Demands):
		return fmt.Sprintf("%s cannot all be used by %s", text.Counted(f.Fewest, "vehicle"), text.Counted(len(f.Demands), noun))
	case f.Least() > f.Most:
		return fmt.Sprintf("the total demand of %s needs %d vehicles of capacity %s, but the fleet has %d",
			f.Show(f.Total()), f.Least(), f.Show(f.Capacity), f.Most)
	case bulky > f.Most:
		return fmt.Sprintf("%s each fill more than half a vehicle, but the fleet has %d", text.Counted(bulky, noun), f.Most)
	}
	return ""
}

// CheckCount says why a solution cannot have so many routes.
func (f *Fleet) CheckCount(routes int) error {
	if routes < f.Fewest {
		return fmt.Errorf("the solution has %s, but must have %d", text.Counted(routes, "route"), f.Fewest)
	}
	if routes > f.Most {
		return fmt.Errorf("the solution has %d routes, but the fleet has %d", routes, f.Most)
	}
	return nil
}
