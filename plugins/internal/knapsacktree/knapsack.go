package knapsacktree

import (
	"math"
	"slices"
)

// bid is an open offer in its agent's knapsack. Its use is counted in cells.
type bid struct {
	cost        float64
	task, cells int32
}

// item is a bid that pays, with its gain in units.
type item struct{ place, cells, gain int32 }

// knapsack packs the bids of one agent at a time, by dynamic programming. Gains are rounded up to whole units, so
// it never finds less than the truth.
type knapsack struct {
	items []item
	unit  float64
	// Row k of the table has the most that the first k items gain within each room.
	table, ahead, nothing []int32
	ticks                 int64
}

// collect lists the bids that pay, and returns their cells together.
func (k *knapsack) collect(bids []bid, rewards []float64) (cells int32) {
	items, count, sum := slices.Grow(k.items[:0], len(bids))[:len(bids)], 0, 0.0
	for place, b := range bids {
		// Without a jump that the processor would have to guess.
		if items[count].place = int32(place); rewards[b.task] > b.cost {
			count++
		}
	}
	k.items = items[:count]
	for _, it := range k.items {
		sum += rewards[bids[it.place].task] - bids[it.place].cost
	}
	// The unit is a power of two, of which all gains together have less than 2^30.
	const mantissa, bias, unitBits = 52, 1023, 29
	exponent := max(math.Float64bits(sum)>>mantissa, 2*unitBits) - unitBits
	k.unit = math.Float64frombits(exponent << mantissa)
	scale := math.Float64frombits((2*bias - exponent) << mantissa)
	for i := range k.items {
		it := &k.items[i]
		b := &bids[it.place]
		it.cells, it.gain = b.cells, int32((rewards[b.task]-b.cost)*scale)+1
		cells += b.cells
	}
	k.ticks += int64(len(bids)/2 + count + 4)
	return cells
}

func (k *knapsack) reserve(width int) {
	if size := (len(k.items) + 1) * width; size > len(k.table) {
		k.table = make([]int32, size+size/2)
	}
	if width > len(k.nothing) {
		k.ahead, k.nothing = make([]int32, 2*width), make([]int32, width)
	}
}

// pack returns the most that the bids can gain in a room, and appends the places of those that do so.
func (k *knapsack) pack(bids []bid, room int32, rewards []float64, taken []int32) (float64, []int32) {
	total := k.collect(bids, rewards)
	later, gained := total, int32(0)
	if later <= room {
		for _, it := range k.items {
			gained, taken = gained+it.gain, append(taken, it.place)
		}
		return float64(gained) * k.unit, taken
	}
	width := int(room) + 1
	k.reserve(width)
	// Only a band of each row is filled: in more room all items fit, and less cannot be made up by the later ones.
	row, end := k.table[:width], int32(1)
	row[0] = 0
	for i, it := range k.items {
		next, nextEnd := k.table[(i+1)*width:][:width], min(end+it.cells, room+1)
		raise(row[end:nextEnd], k.nothing, k.nothing, gained)
		later -= it.cells
		first := max(0, room-later)
		fits := max(first, it.cells)
		copy(next[first:fits], row[first:])
		raise(next[fits:nextEnd], row[fits:], row[fits-it.cells:], it.gain)
		k.ticks += int64(nextEnd-first)/24 + 8
		row, end, gained = next, nextEnd, gained+it.gain
	}
	best := row[room]
	for i, it := range slices.Backward(k.items) {
		if total <= room || k.table[(i+1)*width+int(room)] != k.table[i*width+int(room)] {
			room, taken = room-it.cells, append(taken, it.place)
		}
		total -= it.cells
	}
	return float64(best) * k.unit, taken
}

// regret is by how much an agent's gain falls at least if it must take a bid, and if it may not.
type regret struct{ taking, leaving float64 }

// weigh returns the most that the bids can gain in a room, and fills in their regrets.
func (k *knapsack) weigh(bids []bid, room int32, rewards []float64, regrets []regret) float64 {
	k.collect(bids, rewards)
	width := int(room) + 1
	k.reserve(width)
	row := k.table[:width]
	clear(row)
	for i, it := range k.items {
		next := k.table[(i+1)*width:][:width]
		copy(next[:it.cells], row)
		raise(next[it.cells:], row[it.cells:], row, it.gain)
		row = next
	}
	best := row[room]
	for place, b := range bids {
		regrets[place] = regret{taking: float64(best-row[room-b.cells])*k.unit + b.cost - rewards[b.task]}
	}
	// ahead has the most that the later items gain once so many cells are used.
	ahead, next := k.ahead[:width], k.ahead[width:][:width]
	clear(ahead)
	for i, it := range slices.Backward(k.items) {
		row, rest := k.table[i*width:][:width], width-int(it.cells)
		with, without := bestSum(ahead[it.cells:], row)+it.gain, bestSum(ahead, row)
		regrets[it.place] = regret{taking: float64(best-with) * k.unit, leaving: float64(best-without) * k.unit}
		raise(next[:rest], ahead, ahead[it.cells:], it.gain)
		copy(next[rest:], ahead[rest:])
		ahead, next = next, ahead
	}
	k.ticks += int64(len(k.items)*(width/6+20) + 2*len(bids))
	return float64(best) * k.unit
}
