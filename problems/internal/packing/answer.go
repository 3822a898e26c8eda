package packing

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type jsonSolution struct {
	Bins [][]int `json:"bins"`
	// Names repeats the bins in a table's own words.
	Names [][]string `json:"names,omitempty"`
}

// check verifies bins of items against the instance alone.
func (in *instance) check(bins [][]int) error {
	count := 0
	for b, bin := range bins {
		count += len(bin)
		for d, load := range total(pick(in.weights, bin), len(in.capacity)) {
			if load > in.capacity[d] {
				return fmt.Errorf("bin %d holds more than the capacity of %s%s: its load is %s", b+1, in.show(in.capacity[d], d), in.inDimension(d), in.show(load, d))
			}
		}
	}
	if missing := outside(bins, len(in.weights)); len(missing) > 0 {
		entry := in.entryOf[missing[0]]
		if in.demands[entry] == 1 {
			return fmt.Errorf("no bin holds %s", in.labels.item(entry))
		}
		return fmt.Errorf("the bins hold %d of %s, but its demand is %d", missing[0]-in.firstItem[entry], in.labels.item(entry), in.demands[entry])
	}
	if count != len(in.weights) {
		return errors.New("an item is packed twice")
	}
	return nil
}

// answer describes bins that have been checked.
func (in *instance) answer(bins [][]int) component.Answer {
	solution := jsonSolution{Bins: make([][]int, len(bins))}
	for b, bin := range bins {
		solution.Bins[b] = pick(in.entryOf, bin)
		for k := range bin {
			solution.Bins[b][k]++
		}
		slices.Sort(solution.Bins[b])
	}
	slices.SortFunc(solution.Bins, slices.Compare)
	answer := component.Answer{Objective: float64(len(bins))}
	for b, numbers := range solution.Bins {
		answer.Summary = append(answer.Summary, in.describe(b+1, numbers))
		if in.labels.items != nil {
			solution.Names = append(solution.Names, in.labels.ofBin(numbers))
		}
	}
	// Lists of integers always encode.
	answer.JSON, _ = json.Marshal(solution)
	return answer
}

func (in *instance) describe(bin int, numbers []int) string {
	line := append(strconv.AppendInt([]byte("bin "), int64(bin), 10), " (load"...)
	for d := range in.capacity {
		var load int64
		for _, number := range numbers {
			load += in.weights[in.firstItem[number-1]][d]
		}
		line = append(append(line, ' '), in.show(load, d)...)
	}
	line = append(line, "):"...)
	if in.labels.items != nil {
		return string(line) + " " + strings.Join(in.labels.ofBin(numbers), ", ")
	}
	for _, number := range numbers {
		line = strconv.AppendInt(append(line, ' '), int64(number), 10)
	}
	return string(line)
}

// readSolution reads and checks a JSON result, or its solution alone. It also returns the objective that is stated.
func (in *instance) readSolution(file component.File) (bins [][]int, stated *float64, err error) {
	var result struct {
		Objective *float64      `json:"objective"`
		Solution  *jsonSolution `json:"solution"`
		jsonSolution
	}
	if err := text.ReadJSON(file, `expected JSON such as {"bins": [[1, 3], [2]]}`, &result); err != nil {
		return nil, nil, err
	}
	if result.Solution != nil {
		result.Bins = result.Solution.Bins
	}
	if result.Bins == nil {
		return nil, nil, text.ErrorAt(file.Name, 0, `the file has no "bins"`)
	}
	if bins, err = in.itemsOf(result.Bins); err == nil {
		err = in.check(bins)
	}
	if err != nil {
		return nil, nil, text.ErrorAt(file.Name, 0, "%v", err)
	}
	return bins, result.Objective, nil
}

// itemsOf gives each mention of an entry its next copy.
func (in *instance) itemsOf(numbered [][]int) ([][]int, error) {
	bins, packed := make([][]int, len(numbered)), make([]int, len(in.demands))
	for b, numbers := range numbered {
		for _, number := range numbers {
			entry := number - 1
			if entry < 0 || entry >= len(packed) {
				return nil, fmt.Errorf("bin %d holds item %d, but the items are numbered from 1 to %d", b+1, number, len(packed))
			}
			if packed[entry] == in.demands[entry] {
				return nil, fmt.Errorf("bin %d holds item %d once too often: its demand is %d", b+1, number, in.demands[entry])
			}
			bins[b] = append(bins[b], in.firstItem[entry]+packed[entry])
			packed[entry]++
		}
	}
	return bins, nil
}
