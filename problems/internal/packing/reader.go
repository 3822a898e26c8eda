package packing

import (
	"fmt"
	"math"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// The limits of an instance. Each bin has a load in each dimension, so their product is limited too.
const (
	MaxItems      = 1_000_000
	MaxDimensions = 1000
	maxWeights    = 50_000_000
)

// Reader collects an instance from the words of a file, wherever its lines break.
type Reader struct {
	*text.Scanner
	// Name is the instance's, if the file gives one.
	Name string

	capacity, weights []float64
	demands           []int
	items             int
	// places is the most decimal places in each dimension, and finest the line that has them.
	places, finest []int
	labels         labels
}

// Amount reads a number that is not negative. It belongs to an item, unless that is zero.
func (r *Reader) Amount(what string, item int) (float64, error) {
	more, before := r.More(), *r.Scanner
	if value, err := r.Number(what); err == nil && value >= 0 {
		return value, nil
	}
	// Naming each of a million numbers in advance would take longer than reading them.
	if *r.Scanner = before; item > 0 {
		what = fmt.Sprintf("%s of item %d", what, item)
	}
	if !more {
		return 0, r.Errorf("the file ends before %s", what)
	}
	value, err := r.Number(what)
	if err != nil {
		return 0, err
	}
	return 0, r.Errorf("%s is %s, but cannot be negative", what, text.Decimal(value))
}

// Count reads a whole number up to a limit.
func (r *Reader) Count(what string, item, limit int) (int, error) {
	value, err := r.Amount(what, item)
	switch {
	case err != nil:
		return 0, err
	case value != math.Trunc(value):
		return 0, r.Errorf("%s is %s, which is not a whole number", what, text.Decimal(value))
	case value > float64(limit):
		return 0, r.Errorf("%s is %s, beyond the limit of %d", what, text.Decimal(value), limit)
	}
	return int(value), nil
}

// Capacity reads the size of a bin, and so begins an instance.
func (r *Reader) Capacity(dimensions int) error {
	r.begin(dimensions)
	for range dimensions {
		value, err := r.Amount("the capacity", 0)
		if err != nil {
			return err
		}
		if value == 0 {
			return r.Errorf("the capacity is 0, but must be positive")
		}
		r.addCapacity(value)
	}
	return nil
}

func (r *Reader) begin(dimensions int) {
	*r = Reader{Scanner: r.Scanner, Name: r.Name, places: make([]int, dimensions), finest: make([]int, dimensions)}
}

func (r *Reader) addCapacity(value float64) {
	r.notePlaces(len(r.capacity), value)
	r.capacity = append(r.capacity, value)
}

func (r *Reader) addWeight(dimension int, value float64) {
	r.weights = append(r.weights, value)
	r.notePlaces(dimension, value)
}

// addDemand completes an item, and says if that is one too many.
func (r *Reader) addDemand(demand int) string {
	r.demands, r.items = append(r.demands, demand), r.items+demand
	if limit := min(MaxItems, maxWeights/len(r.capacity)); r.items > limit {
		return fmt.Sprintf("there are %d items by now, beyond the limit of %d", r.items, limit)
	}
	return ""
}

func (r *Reader) notePlaces(dimension int, value float64) {
	if value != math.Trunc(value) {
		if _, digits, _ := strings.Cut(text.Decimal(value), "."); len(digits) > r.places[dimension] {
			r.places[dimension], r.finest[dimension] = len(digits), r.Line
		}
	}
}

// Item reads the weights of the next item, and after them its demand if the format has one.
func (r *Reader) Item(hasDemand bool) (err error) {
	item, demand := len(r.demands)+1, 1
	for d := range r.capacity {
		value, err := r.Amount("the weight", item)
		if err != nil {
			return err
		}
		r.addWeight(d, value)
	}
	if hasDemand {
		if demand, err = r.Count("the demand", item, MaxItems); err != nil {
			return err
		}
	}
	if why := r.addDemand(demand); why != "" {
		return r.Errorf("%s", why)
	}
	return nil
}

// Items reads that many items.
func (r *Reader) Items(count int, haveDemands bool) error {
	for range count {
		if err := r.Item(haveDemands); err != nil {
			return err
		}
	}
	return nil
}

// End requires that nothing follows the last item.
func (r *Reader) End() error {
	r.More()
	return r.EndOfLine(fmt.Sprintf("the last of the %d items that the file announces", len(r.demands)))
}
