package ejectionchain

import (
	"math"
	"slices"
)

// bid is an offer as its agent sees it.
type bid struct {
	task, cells int
	cost        float64
}

// knapsacks puts rewards on the tasks, by a subgradient method, and lets each agent take those that pay best. At the
// best rewards its bound is that of column generation, which proves many easy instances before a master is solved.
type knapsacks struct {
	offset float64
	bids   [][]bid
	rooms  []int
	// bound is the best so far, less its rounding error.
	bound float64

	rewards, direction []float64
	// share is the part of the distance to the best solution that a step aims to cover.
	share        float64
	rounds, idle int

	paying []bid
	gains  []float64
	taken  []bool
}

// newKnapsacks starts from the rewards that match the prices. It returns nil if the tables would be too large.
func newKnapsacks(l *lagrangian) *knapsacks {
	k := &knapsacks{offset: l.model.Offset, bids: make([][]bid, len(l.agents)), bound: math.Inf(-1), share: 0.5}
	// Cells are powers of two and uses are rounded down, so whatever fits an agent fits its table.
	cells, size := make([]float64, len(l.agents)), 0
	for i, a := range l.agents {
		_, exponent := math.Frexp(a.capacity / (2 * maxCells))
		cells[i] = math.Ldexp(1, max(0, exponent))
		k.rooms = append(k.rooms, int(a.capacity*(1+slack)/cells[i]))
	}
	for task, offers := range l.offers {
		best := offers[0]
		k.rewards, size = append(k.rewards, best.cost+l.prices[best.agent]*best.use), size+k.rooms[best.agent]+1
		for _, o := range offers {
			k.bids[o.agent] = append(k.bids[o.agent], bid{task: task, cells: int(o.use / cells[o.agent]), cost: o.cost})
		}
	}
	if size > maxTable/4 {
		return nil
	}
	k.direction = make([]float64, len(k.rewards))
	return k
}

func (k *knapsacks) isDone() bool {
	const mostRounds, leastShare = 400, 1e-2
	return k.rounds >= mostRounds || k.share < leastShare
}

// round evaluates the rewards, and moves them towards a bound of target.
func (k *knapsacks) round(target float64) (ticks int64) {
	const patience, shrink, momentum = 8, 0.7, 0.6
	bound, size := k.offset, math.Abs(k.offset)
	for task, reward := range k.rewards {
		bound, size, k.direction[task] = bound+reward, size+math.Abs(reward), momentum*k.direction[task]+1
	}
	for agent, bids := range k.bids {
		gain := k.pack(agent)
		bound, size, ticks = bound-gain, size+gain, ticks+int64(len(bids)+len(k.taken)/3+10)
	}
	bound -= size * float64(len(k.rewards)+len(k.bids)+2) * 0x1p-50
	if k.rounds++; bound > k.bound {
		k.bound, k.idle = bound, 0
	} else if k.idle++; k.idle == patience {
		k.idle, k.share = 0, k.share*shrink
	}
	step := k.share * (target - bound) / max(1, dot(k.direction, k.direction))
	mix(k.rewards, k.rewards, k.direction, 1, step)
	return ticks
}

// pack returns the most that an agent can gain, and counts the tasks that it takes against their direction.
func (k *knapsacks) pack(agent int) float64 {
	k.paying = k.paying[:0]
	total := 0
	for _, b := range k.bids[agent] {
		if b.cost < k.rewards[b.task] && b.cells <= k.rooms[agent] {
			k.paying, total = append(k.paying, b), total+b.cells
		}
	}
	width := min(k.rooms[agent], total) + 1
	k.gains, k.taken = zeroed(k.gains, width), zeroed(k.taken, width*len(k.paying))
	for i, b := range k.paying {
		// A room is of no use if even all later bids cannot bring it up to the whole.
		total -= b.cells
		gains, taken, gain := k.gains, k.taken[i*width:][:width], k.rewards[b.task]-b.cost
		for room, least := width-1, max(b.cells, width-1-total); room >= least; room-- {
			if with := gains[room-b.cells] + gain; with > gains[room] {
				gains[room], taken[room] = with, true
			}
		}
	}
	room := width - 1
	for i, b := range slices.Backward(k.paying) {
		if k.taken[i*width+room] {
			room -= b.cells
			k.direction[b.task]--
		}
	}
	return k.gains[width-1]
}

// zeroed reuses a slice's memory.
func zeroed[T any](memory []T, length int) []T {
	memory = slices.Grow(memory[:0], length)[:length]
	clear(memory)
	return memory
}
