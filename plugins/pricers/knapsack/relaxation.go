package knapsack

import (
	"cmp"
	"slices"
)

// item is a step that may be taken in part.
type item struct {
	step               int
	gain, rate, weight float64
}

// relaxation bounds what the steps that a pass has yet to make can save.
type relaxation struct {
	// items are those left, the most rewarding first.
	items, memory []item
	// noise exceeds the rounding error of any bound.
	noise float64
}

func (r *relaxation) reset(steps []step) {
	r.memory, r.noise = r.memory[:0], 0
	for i, s := range slices.Backward(steps) {
		if s.gain > 0 {
			r.memory = append(r.memory, item{step: i, gain: s.gain, rate: s.rate, weight: s.gain / s.rate})
			r.noise += s.gain
		}
	}
	r.noise = 1 + r.noise*float64(len(steps)+8)*0x1p-50
	slices.SortStableFunc(r.memory, func(a, b item) int { return cmp.Compare(b.rate, a.rate) })
	r.items = r.memory
}

func (r *relaxation) remove(step int) {
	if i := slices.IndexFunc(r.items, func(it item) bool { return it.step == step }); i >= 0 {
		copy(r.items[1:], r.items[:i])
		r.items = r.items[1:]
	}
}

// filling packs the items into ever more room.
type filling struct {
	items        []item
	weight, gain float64
}

func (r *relaxation) fill() filling { return filling{items: r.items, gain: r.noise} }

// savings is at least what the items can save. The room must not shrink from call to call.
func (f *filling) savings(room float64) float64 {
	for len(f.items) > 0 {
		next := &f.items[0]
		if f.weight+next.weight > room {
			return f.gain + (room-f.weight)*next.rate
		}
		f.weight, f.gain, f.items = f.weight+next.weight, f.gain+next.gain, f.items[1:]
	}
	return f.gain
}
