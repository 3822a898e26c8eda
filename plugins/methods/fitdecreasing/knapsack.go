package fitdecreasing

import "github.com/cutprice/cutprice/internal/binning"

const (
	// noise keeps a sum of values in another order from passing for a gain.
	noise = 1e-12
	// sizeTolerance covers the rounding in sums of sizes. Whether an item fits is decided on its exact weight.
	sizeTolerance = 1e-7
	// margin leaves space for items that weigh nothing but have the least size.
	margin    = 64 * leastSize
	mostNodes = 3000
)

type candidate struct {
	item, kind           int
	size, value, density float64
}

// knapsack chooses among at most 64 candidates by a depth-first search of limited length.
type knapsack struct {
	weights [][]int64
	// candidates are ordered by falling density, which is their value for their size.
	candidates []candidate
	room       []int64

	nodes       int
	slack, best float64
	chosen      uint64
}

func (k *knapsack) reset(capacity []int64) {
	k.candidates = k.candidates[:0]
	copy(k.room, capacity)
}

func (k *knapsack) add(c candidate) {
	at := len(k.candidates)
	k.candidates = append(k.candidates, c)
	for ; at > 0; at-- {
		if other := &k.candidates[at-1]; other.density > c.density || (other.density == c.density && other.kind <= c.kind) {
			break
		}
		k.candidates[at] = k.candidates[at-1]
	}
	k.candidates[at] = c
}

// solve returns as bits a choice that is worth more than toBeat and leaves at most the slack, or zero. Space is the
// size of the room.
func (k *knapsack) solve(space, slack, toBeat float64) uint64 {
	k.nodes, k.slack, k.best, k.chosen = 0, slack, toBeat+noise, 0
	k.extend(0, 0, 0, space)
	return k.chosen
}

func (k *knapsack) extend(from int, taken uint64, value, space float64) {
	if value > k.best && space <= k.slack {
		k.best, k.chosen = value+noise, taken
	}
	for at := from; at < len(k.candidates) && k.nodes < mostNodes; at++ {
		c := &k.candidates[at]
		if k.nodes++; value+(space+margin)*c.density < k.best {
			return
		}
		if c.size > space+sizeTolerance || (at > from && c.kind == k.candidates[at-1].kind) {
			continue
		}
		if weight := k.weights[c.item]; binning.Fits(weight, k.room) {
			binning.Add(k.room, -1, weight)
			k.extend(at+1, taken|1<<at, value+c.value, space-c.size)
			binning.Add(k.room, 1, weight)
		}
	}
}

// deal appends the chosen items to one list and the others to another.
func (k *knapsack) deal(chosen uint64, in, out []int) ([]int, []int) {
	for position, c := range k.candidates {
		if chosen>>position&1 == 1 {
			in = append(in, c.item)
		} else {
			out = append(out, c.item)
		}
	}
	return in, out
}

// ticks is the effort of the last solve.
func (k *knapsack) ticks() int64 { return int64(4 + 4*len(k.candidates) + k.nodes*(3+len(k.room))/4) }
