package packing

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Present lists equal items of a bin once, with their count.
func (p *Problem) Present(_ context.Context, answer component.Answer) (component.View, error) {
	in := p.instance
	if in == nil {
		return component.View{}, errNotRead
	}
	bins, _, err := in.readSolution(text.SolutionFile(answer))
	if err != nil {
		return component.View{}, err
	}
	shelf := &component.Shelf{Title: "Bins", Dimensions: in.headings()}
	loads := component.Table{Title: "Bins", Columns: slices.Concat([]string{"bin", "items"}, shelf.Dimensions, []string{"full (%)"})}
	items := component.Table{Title: "Items", Columns: slices.Concat([]string{"bin", "item", "count"}, shelf.Dimensions)}
	capacity := in.amounts(in.capacity)
	for b, bin := range bins {
		container := component.Container{Name: fmt.Sprint("bin ", b+1), Group: b + 1, Capacity: capacity}
		count := 0
		for k, item := range bin {
			entry := in.entryOf[item]
			name, size := in.itemName(entry), in.amounts(in.weights[item])
			container.Items = append(container.Items, component.Item{Name: name, Size: size})
			if count++; k+1 == len(bin) || in.entryOf[bin[k+1]] != entry {
				items.Add(b+1, appendAll([]any{b + 1, name, count}, size)...)
				count = 0
			}
		}
		load, share := in.amounts(total(pick(in.weights, bin), len(capacity))), 0.0
		for d := range load {
			share = max(share, load[d]/capacity[d])
		}
		loads.Add(b+1, append(appendAll([]any{b + 1, len(bin)}, load), math.Round(1000*share)/10)...)
		shelf.Containers = append(shelf.Containers, container)
	}
	return component.View{Tables: []component.Table{loads, items}, Shelf: shelf}, nil
}

func appendAll(cells []any, numbers []float64) []any {
	for _, number := range numbers {
		cells = append(cells, number)
	}
	return cells
}

func (in *instance) headings() (names []string) {
	for d := range in.capacity {
		name, unit := "size", ""
		if in.labels.dimensions != nil {
			name = in.labels.dimensions[d]
		} else if len(in.capacity) > 1 {
			name = fmt.Sprint("size ", d+1)
		}
		if in.labels.units != nil {
			unit = in.labels.units[d]
		}
		names = append(names, text.Heading(name, unit))
	}
	return names
}

func (in *instance) itemName(entry int) string {
	if in.labels.items != nil {
		return in.labels.items[entry]
	}
	return strconv.Itoa(entry + 1)
}

// amounts are in the file's units.
func (in *instance) amounts(scaled []int64) []float64 {
	amounts := make([]float64, len(scaled))
	for d, amount := range scaled {
		amounts[d] = float64(amount) / in.scales[d]
	}
	return amounts
}
