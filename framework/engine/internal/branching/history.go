package branching

import (
	"cmp"
	"math"
	"slices"
)

// history holds the pseudo-costs: for each candidate the mean, over its probes, of the geometric mean of its gains.
type history struct {
	records  []record
	position map[string]int
}

type record struct {
	key         string
	mean, count float64
}

func (h *history) record(key string, score float64) {
	if h.position == nil {
		h.position = map[string]int{}
	}
	at, known := h.position[key]
	if !known {
		at = len(h.records)
		h.position[key], h.records = at, append(h.records, record{key: key})
	}
	r := &h.records[at]
	r.count++
	r.mean += (math.Sqrt(score) - r.mean) / r.count
}

// best returns the keys that have done best, at most count of them.
func (h *history) best(count int) []string {
	records := slices.Clone(h.records)
	slices.SortStableFunc(records, func(a, b record) int { return cmp.Compare(b.mean, a.mean) })
	var keys []string
	for _, r := range records[:min(count, len(records))] {
		keys = append(keys, r.key)
	}
	return keys
}
