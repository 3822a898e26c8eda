package subtree

import (
	"cmp"
	"slices"
	"sync"
)

// PseudoCost is the mean, over a branching candidate's probes, of the geometric mean of its gains.
type PseudoCost struct {
	Key         string
	Mean, Count float64
}

// History holds the pseudo-costs of a tree.
type History struct {
	mutex    sync.Mutex
	records  []PseudoCost
	position map[string]int
}

// Add takes in further probes.
func (h *History) Add(more ...PseudoCost) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.position == nil {
		h.position = map[string]int{}
	}
	for _, probes := range more {
		at, known := h.position[probes.Key]
		if !known {
			at = len(h.records)
			h.position[probes.Key], h.records = at, append(h.records, PseudoCost{Key: probes.Key})
		}
		r := &h.records[at]
		r.Count += probes.Count
		r.Mean += probes.Count * (probes.Mean - r.Mean) / r.Count
	}
}

// Best returns those that have done best, at most count of them.
func (h *History) Best(count int) []PseudoCost {
	records := h.since(nil)
	slices.SortStableFunc(records, func(a, b PseudoCost) int { return cmp.Compare(b.Mean, a.Mean) })
	return records[:min(count, len(records))]
}

// since returns the probes that have been added after the first ones, which have different keys.
func (h *History) since(first []PseudoCost) []PseudoCost {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	later := slices.Clone(h.records)
	for _, old := range first {
		if r := &later[h.position[old.Key]]; r.Count > old.Count {
			r.Mean, r.Count = (r.Mean*r.Count-old.Mean*old.Count)/(r.Count-old.Count), r.Count-old.Count
		} else {
			r.Count = 0
		}
	}
	return slices.DeleteFunc(later, func(r PseudoCost) bool { return r.Count == 0 })
}
