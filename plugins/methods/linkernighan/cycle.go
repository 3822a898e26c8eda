package linkernighan

import "slices"

// cycle is a tour in an array, which is read backwards while turned is set.
type cycle struct {
	order, place []int32
	turned       bool
	// journal lists the reversals since it was last emptied.
	journal []reversal
	ticks   int64
}

// reversal is one of a stretch of the array, which may wrap around.
type reversal struct {
	first, last int32
	turns       bool
}

func (c *cycle) set(order []int) {
	c.order, c.place, c.turned, c.journal = make([]int32, len(order)), make([]int32, len(order)), false, nil
	for place, node := range order {
		c.order[place], c.place[node] = int32(node), int32(place)
	}
}

func (c *cycle) list() []int {
	order := make([]int, len(c.order))
	for place, node := range c.order {
		order[place] = int(node)
	}
	if c.turned {
		slices.Reverse(order)
	}
	return order
}

func (c *cycle) beside(node int32, backwards bool) int32 {
	place, n := c.place[node], int32(len(c.order))
	if backwards {
		if place == 0 {
			place = n
		}
		return c.order[place-1]
	}
	if place+1 == n {
		return c.order[0]
	}
	return c.order[place+1]
}

func (c *cycle) next(node int32) int32     { return c.beside(node, c.turned) }
func (c *cycle) previous(node int32) int32 { return c.beside(node, !c.turned) }

// stepsTo counts the edges on the way from one node to another.
func (c *cycle) stepsTo(from, to int32) int32 {
	steps := c.place[to] - c.place[from]
	if c.turned {
		steps = -steps
	}
	if steps < 0 {
		steps += int32(len(c.order))
	}
	return steps
}

// reverse turns round the path from one node to another. If the rest is shorter, it turns that and then the whole.
func (c *cycle) reverse(from, to int32) {
	n, r := int32(len(c.order)), reversal{first: c.place[from], last: c.place[to]}
	if c.turned {
		r.first, r.last = r.last, r.first
	}
	if nodes := c.stepsTo(from, to) + 1; 2*nodes > n && nodes < n {
		r = reversal{first: (r.last + 1) % n, last: (r.first + n - 1) % n, turns: true}
	}
	c.apply(r)
	c.journal = append(c.journal, r)
}

func (c *cycle) apply(r reversal) {
	order, place := c.order, c.place
	n, i, j := int32(len(order)), r.first, r.last
	swaps := ((j-i+n)%n + 1) / 2
	c.turned, c.ticks = c.turned != r.turns, c.ticks+2+int64(swaps/4)
	for ; swaps > 0; swaps-- {
		a, b := order[j], order[i]
		order[i], order[j], place[a], place[b] = a, b, i, j
		if i++; i == n {
			i = 0
		}
		if j--; j < 0 {
			j = n - 1
		}
	}
}

// undo takes back all but the first reversals of the journal.
func (c *cycle) undo(keep int) {
	for _, r := range slices.Backward(c.journal[keep:]) {
		c.apply(r)
	}
	c.journal = c.journal[:keep]
}
