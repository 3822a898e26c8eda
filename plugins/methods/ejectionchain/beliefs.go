package ejectionchain

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// maxClaims is how many of a task's best offers are in the running at first.
	maxClaims = 6
	// maxCells is the finest division of a capacity. Larger ones are rounded, and the chains repair what that breaks.
	maxCells = 2048
	// maxTable limits the cells of all agents' tables together.
	maxTable = 20_000_000
	// leastOdds keeps every message away from zero and infinity.
	leastOdds = 1e-12
)

// claim is an offer that is still in the running.
type claim struct {
	*offer
	task, cells int
	// weight is how much the task wants the offer, and welcome the odds that the agent has room for it.
	weight, welcome float64
	// chance is how likely the task is to choose the offer if the agent does not mind.
	chance float64
}

func (c *claim) belief() float64 { return c.weight * c.welcome }

// beliefs builds a plan by belief propagation. The Lagrangian prices see only how much capacity a task uses. Here each
// agent also tells, by a knapsack table, how well the task combines with others to fill it. Each round reinforces
// the likely offers a little and drops the unlikely ones, until each task has one left.
type beliefs struct {
	byTask, byAgent [][]*claim
	// rooms holds the cells of each agent that are not given away, and wastes the weight of leaving one unused.
	rooms  []int
	wastes []float64
	// open counts the tasks that have several claims.
	open, rounds int
	// pace is the strength of the reinforcement.
	pace         float64
	table, ahead []float64
}

// newBeliefs returns nil if the tables would be too large. A plan weighs exp(-cost/temperature).
func newBeliefs(l *lagrangian, temperature float64, random *rand.Rand) *beliefs {
	const firstPace, mostNoise = 0.02, 0.3
	b := &beliefs{byTask: make([][]*claim, len(l.offers)), byAgent: make([][]*claim, len(l.agents)), open: len(l.offers), pace: firstPace}
	cellOf := func(agent int) float64 { return max(1, l.agents[agent].capacity/maxCells) }
	for k, a := range l.agents {
		b.rooms, b.wastes = append(b.rooms, int(a.capacity/cellOf(k))), append(b.wastes, math.Exp(-l.prices[k]*cellOf(k)/temperature))
	}
	noise, cells := mostNoise*random.Float64(), 0
	for task, offers := range l.offers {
		for i := range min(len(offers), maxClaims) {
			o := &offers[i]
			weight := math.Exp(-o.reduced/temperature + noise*random.NormFloat64())
			if weight < leastOdds {
				break
			}
			if cells += b.rooms[o.agent] + 1; cells > maxTable {
				return nil
			}
			c := &claim{offer: o, task: task, cells: int(math.Round(o.use / cellOf(o.agent))), weight: weight, welcome: 1}
			b.byTask[task], b.byAgent[o.agent] = append(b.byTask[task], c), append(b.byAgent[o.agent], c)
		}
	}
	return b
}

func (b *beliefs) isDone() bool {
	const mostRounds = 400
	return b.open == 0 || b.rounds >= mostRounds
}

// scores returns the belief in each variable.
func (b *beliefs) scores(variables int) []float64 {
	scores := make([]float64, variables)
	for _, claims := range b.byTask {
		for _, c := range claims {
			scores[c.variable] = c.belief()
		}
	}
	return scores
}

func (b *beliefs) round() (ticks int64) {
	const settlingRounds, acceleration = 5, 1.01
	for agent := range b.byAgent {
		claims := b.openClaims(agent)
		width := max(0, b.rooms[agent]) + 1
		b.tabulate(claims, width, b.wastes[agent])
		b.welcome(claims, width)
		ticks += int64((len(claims) + 1) * (width/2 + 30))
	}
	if b.rounds++; b.rounds >= settlingRounds {
		b.open, b.pace = 0, b.pace*acceleration
		for task := range b.byTask {
			b.reinforce(task)
		}
	}
	return ticks
}

func (b *beliefs) reinforce(task int) {
	const leastShare = 1e-4
	claims, greatest, heaviest := b.byTask[task], 0.0, 0.0
	if len(claims) == 1 {
		return
	}
	for _, c := range claims {
		greatest = max(greatest, c.belief())
	}
	for _, c := range claims {
		share := c.belief() / greatest
		if c.weight *= math.Exp(b.pace * math.Log(share)); share < leastShare {
			c.weight = 0
		}
		heaviest = max(heaviest, c.weight)
	}
	for _, c := range claims {
		c.weight /= heaviest
	}
	b.byTask[task] = slices.DeleteFunc(claims, func(c *claim) bool { return c.weight == 0 })
	b.open++
}

// openClaims takes the claims that are decided off an agent's list, and brings the chances of the rest up to date.
func (b *beliefs) openClaims(agent int) []*claim {
	open := b.byAgent[agent][:0]
	for _, c := range b.byAgent[agent] {
		switch claims := b.byTask[c.task]; {
		case c.weight == 0:
		case len(claims) == 1:
			b.rooms[agent] -= c.cells
		default:
			rivals := 0.0
			for _, other := range claims {
				if other != c {
					rivals += other.belief()
				}
			}
			c.chance, open = min(max(c.weight/(c.weight+rivals), leastOdds), 1-leastOdds), append(open, c)
		}
	}
	b.byAgent[agent] = open
	return open
}

// tabulate fills row k of the table with the weight of all ways in which the first k claims can use each room.
func (b *beliefs) tabulate(claims []*claim, width int, waste float64) {
	// Smaller weights would soon be denormal numbers, which are slow.
	const leastWeight = 1e-100
	size := (len(claims) + 1) * width
	b.table = slices.Grow(b.table[:0], size)[:size]
	row := b.table[:width]
	row[0] = 1
	for room := 1; room < width; room++ {
		row[room] = max(row[room-1]*waste, leastWeight)
	}
	for k, c := range claims {
		next, cells := b.table[(k+1)*width:][:width], min(c.cells, width)
		mix(next[:cells], row, row, 1-c.chance, 0)
		mix(next[cells:], row[cells:], row, 1-c.chance, c.chance)
		row = next
	}
}

// welcome compares for each claim the ways to fill the room with it and without it.
func (b *beliefs) welcome(claims []*claim, width int) {
	const tiny = 1e-300
	// ahead weighs the ways in which the later claims leave each room.
	ahead := zeroed(b.ahead, width)
	b.ahead, ahead[width-1] = ahead, 1
	for k, c := range slices.Backward(claims) {
		row, cells := b.table[k*width:], min(c.cells, width)
		odds := (dot(ahead[cells:], row) + tiny) / (dot(ahead, row) + tiny)
		// Going half of the way damps oscillations.
		c.welcome = math.Sqrt(c.welcome * min(max(odds, leastOdds), 1/leastOdds))
		rest := ahead[width-cells:]
		mix(ahead[:width-cells], ahead, ahead[cells:], 1-c.chance, c.chance)
		mix(rest, rest, rest, 1-c.chance, 0)
	}
}

// mix sets out to p*x + q*y.
func mix(out, x, y []float64, p, q float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = p*x[i] + q*y[i]
	}
}

// dot keeps two sums, which the processor adds side by side.
func dot(x, y []float64) float64 {
	var even, odd float64
	y = y[:len(x)]
	for i := 1; i < len(x); i += 2 {
		even, odd = even+x[i-1]*y[i-1], odd+x[i]*y[i]
	}
	if last := len(x) - 1; last%2 == 0 {
		even += x[last] * y[last]
	}
	return even + odd
}

// zeroed reuses a slice's memory.
func zeroed[T any](memory []T, length int) []T {
	memory = slices.Grow(memory[:0], length)[:length]
	clear(memory)
	return memory
}
