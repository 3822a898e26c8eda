package sparse

import (
	"math/bits"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// memoryBits is the most tasks that a label remembers. Bit i of its memory is task i of its vertex's neighbourhood.
const memoryBits = 64

// transfer is what a move does to a memory.
type transfer struct {
	// served are the move's tasks as bits at its tail, and learnt the same at its head.
	served, learnt uint64
	// The bits in kept go on to the head, each to its place there.
	kept   uint64
	places []uint8
}

func (t *transfer) apply(memory uint64) uint64 {
	next := t.learnt
	for memory &= t.kept; memory != 0; memory &= memory - 1 {
		next |= 1 << t.places[bits.TrailingZeros64(memory)]
	}
	return next
}

// remember makes labels keep a task in mind for as long as their vertices have it in their neighbourhoods.
func (n *network) remember(neighbourhoods []model.Indices) {
	at := func(vertex int32) []int32 {
		tasks := neighbourhoods[vertex].Items
		return tasks[:min(len(tasks), memoryBits)]
	}
	for m := range n.moves {
		move := &n.moves[m]
		before, after := at(move.tail), at(move.head)
		t := transfer{served: bitsOf(move.tasks, before), learnt: bitsOf(move.tasks, after), places: make([]uint8, len(before))}
		for i, task := range before {
			if place := slices.Index(after, task); place >= 0 {
				t.kept, t.places[i] = t.kept|1<<i, uint8(place)
			}
		}
		move.memory, n.remembers = t, n.remembers || t.served != 0
	}
}

func bitsOf(tasks, neighbourhood []int32) (mask uint64) {
	for _, task := range tasks {
		if i := slices.Index(neighbourhood, task); i >= 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// commonest returns the tasks that are in the most neighbourhoods. The engine adds a task to those along its cycles,
// so these are the tasks that solutions have repeated the most.
func commonest(neighbourhoods []model.Indices, tasks, count int) model.Indices {
	held := make([]int, tasks)
	var order []int32
	for _, neighbourhood := range neighbourhoods {
		for _, task := range neighbourhood.Items {
			if held[task]++; held[task] == 1 {
				order = append(order, task)
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return held[b] - held[a] })
	return model.Indices{Items: order[:min(count, len(order))]}
}
