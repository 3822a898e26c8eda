package packing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// instance holds whole numbers: each dimension is multiplied by its scale. An entry is an item of the file with its
// demand; an item is one copy. Items are numbered by falling size, so that equal ones are neighbours.
type instance struct {
	capacity []int64
	scales   []float64
	weights  [][]int64
	entryOf  []int
	// firstItem and demands are those of each entry.
	firstItem, demands []int
	infeasible         string
	labels             labels
}

func newInstance(r *Reader, file string) (*instance, error) {
	// A load must be exact in a float64, and the sum of all weights in an int64.
	largest := min(1e15, 4e18/float64(r.items+1))
	in := &instance{demands: r.demands, labels: r.labels}
	for d, capacity := range r.capacity {
		scale := math.Pow10(r.places[d])
		if capacity*scale > largest {
			return nil, text.ErrorAt(file, r.finest[d], "a number has %d decimal places, too many to add exactly up to a capacity of %s; round the weights",
				r.places[d], text.Decimal(capacity))
		}
		in.scales, in.capacity = append(in.scales, scale), append(in.capacity, int64(math.Round(capacity*scale)))
	}
	dimensions, scaled := len(r.capacity), make([]int64, len(r.weights))
	for k, weight := range r.weights {
		entry, d := k/dimensions, k%dimensions
		if weight > r.capacity[d] && r.demands[entry] > 0 && in.infeasible == "" {
			in.infeasible = fmt.Sprintf("%s is larger than the bin: it weighs %s%s, and the capacity is %s",
				in.labels.item(entry), text.Decimal(weight), in.inDimension(d), text.Decimal(r.capacity[d]))
		}
		scaled[k] = int64(min(math.Round(weight*in.scales[d]), float64(in.capacity[d]+1)))
	}
	in.listItems(scaled)
	return in, nil
}

func (in *instance) listItems(scaled []int64) {
	type sized struct {
		size  float64
		entry int
	}
	dimensions := len(in.capacity)
	weightOf := func(entry int) []int64 { return scaled[entry*dimensions:][:dimensions] }
	order := make([]sized, len(in.demands))
	for entry := range order {
		order[entry].entry = entry
		for d, weight := range weightOf(entry) {
			order[entry].size += float64(weight) / float64(in.capacity[d])
		}
	}
	slices.SortFunc(order, func(a, b sized) int {
		if a.size != b.size {
			return cmp.Compare(b.size, a.size)
		}
		return cmp.Or(slices.Compare(weightOf(b.entry), weightOf(a.entry)), a.entry-b.entry)
	})
	in.firstItem = make([]int, len(order))
	for _, next := range order {
		in.firstItem[next.entry] = len(in.weights)
		for range in.demands[next.entry] {
			in.weights, in.entryOf = append(in.weights, weightOf(next.entry)), append(in.entryOf, next.entry)
		}
	}
}

func (in *instance) inDimension(d int) string {
	if len(in.capacity) == 1 {
		return ""
	}
	if in.labels.dimensions != nil {
		return " in " + in.labels.dimensions[d]
	}
	return fmt.Sprint(" in dimension ", d+1)
}

func (in *instance) show(amount int64, d int) string {
	shown := text.Decimal(float64(amount) / in.scales[d])
	if in.labels.units != nil {
		return table.WithUnit(shown, in.labels.units[d])
	}
	return shown
}

// pick returns the values at some positions.
func pick[T any](values []T, positions []int) []T {
	picked := make([]T, len(positions))
	for k, position := range positions {
		picked[k] = values[position]
	}
	return picked
}

// outside lists in order the items, of that many, that are in none of the bins.
func outside(bins [][]int, items int) (rest []int) {
	packed := make([]bool, items)
	for _, bin := range bins {
		for _, item := range bin {
			packed[item] = true
		}
	}
	for item := range items {
		if !packed[item] {
			rest = append(rest, item)
		}
	}
	return rest
}

func column(weights [][]int64, d int) []int64 {
	values := make([]int64, len(weights))
	for item, weight := range weights {
		values[item] = weight[d]
	}
	return values
}
