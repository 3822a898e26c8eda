package linkernighan

import "slices"

// shape is how an exchange puts the pieces of the tour together.
type shape int8

const (
	none shape = iota
	// oneFlip exchanges two edges, and twoFlips does so twice.
	oneFlip
	twoFlips
	// swap lets two neighbouring paths change places. No other shape keeps the direction of all edges.
	swap
	// turnBoth reverses two neighbouring paths.
	turnBoth
)

// exchange removes the edges t1-t2, t3-t4 and t5-t6, and adds t3-t2, t5-t4 and t1-t6. In oneFlip t6 is t4.
type exchange struct {
	shape          shape
	t3, t4, t5, t6 int32
	// gain is that of the whole chain, without the edge t1-t6. closes says that it pays with that edge too.
	gain   float64
	closes bool
}

// chain is a search of Lin and Kernighan (1973) whose steps exchange up to three edges, as in Helsgaun (2000).
type chain struct {
	graph
	cycle
	depth int
	// noise is the largest gain that may be an error of rounding.
	noise float64
	// t2 follows t1, by the edge that the next step removes.
	t1, t2 int32
	best   exchange
	// added lists the new edges, which the chain must not remove, and touched the ends of all that it has changed.
	added   [][2]int32
	touched []int32
}

// improve removes the edge after a node and goes on while that promises a gain. It leaves the tour alone if it finds none.
func (c *chain) improve(t1 int32) float64 {
	c.t1, c.t2, c.added = t1, c.next(t1), c.added[:0]
	if c.isFixed(t1, c.t2) {
		return 0
	}
	c.touched = append(c.touched[:0], t1, c.t2)
	start, gain := len(c.journal), c.length(t1, c.t2)
	for step := 1; ; step++ {
		c.choose(gain)
		e := c.best
		if e.shape == none || (step == c.depth && !e.closes) {
			c.undo(start)
			return 0
		}
		c.perform(e)
		if c.touched = append(c.touched, e.t3, e.t4, e.t5, e.t6); e.closes {
			return e.gain - c.length(t1, e.t6)
		}
		c.added = append(c.added, [2]int32{e.t3, c.t2}, [2]int32{e.t5, e.t4})
		c.t2, gain = e.t6, e.gain
	}
}

// choose finds the first exchange that closes, or else the one of most gain.
func (c *chain) choose(gain float64) {
	c.best = exchange{}
	for _, third := range c.into[c.t2] {
		t3, left := third.node, gain-third.length
		if c.ticks++; left <= 0 || c.best.closes {
			return
		}
		if t3 == c.t1 || (t3 == c.next(c.t2) && !c.Directed) {
			continue
		}
		if t4 := c.previous(t3); !c.Directed && c.mayRemove(t3, t4) {
			c.afterFlip(t3, t4, left+c.length(t4, t3))
		}
		if t4 := c.next(t3); !c.best.closes && c.mayRemove(t3, t4) {
			c.afterSplit(t3, t4, left+c.length(t3, t4))
		}
	}
}

// afterFlip goes on from two removed edges that leave one path.
func (c *chain) afterFlip(t3, t4 int32, gain float64) {
	if gain-c.length(c.t1, t4) > c.noise {
		c.best = exchange{oneFlip, t3, t4, t4, t4, gain, true}
		return
	}
	flipped := c.stepsTo(c.t2, t4)
	for _, fifth := range c.into[t4] {
		t5, left := fifth.node, gain-fifth.length
		if left <= 0 || c.best.closes {
			return
		}
		t6 := c.previous(t5)
		if c.stepsTo(c.t2, t5) <= flipped {
			t6 = c.next(t5)
		}
		if t5 != c.t1 && t5 != t3 && t6 != t4 {
			c.consider(exchange{shape: twoFlips, t3: t3, t4: t4, t5: t5, t6: t6, gain: left + c.length(t5, t6)})
		}
	}
}

// afterSplit goes on from two removed edges that leave a cycle from t2 to t3, which the third must open.
func (c *chain) afterSplit(t3, t4 int32, gain float64) {
	inCycle := c.stepsTo(c.t2, t3)
	for _, fifth := range c.into[t4] {
		t5, left := fifth.node, gain-fifth.length
		if c.ticks++; left <= 0 || c.best.closes {
			return
		}
		if c.stepsTo(c.t2, t5) >= inCycle {
			continue
		}
		t6 := c.next(t5)
		c.consider(exchange{shape: swap, t3: t3, t4: t4, t5: t5, t6: t6, gain: left + c.length(t5, t6)})
		if t6 = c.previous(t5); !c.Directed && t5 != c.t2 && !c.best.closes {
			c.consider(exchange{shape: turnBoth, t3: t3, t4: t4, t5: t5, t6: t6, gain: left + c.length(t5, t6)})
		}
	}
}

func (c *chain) consider(e exchange) {
	c.ticks += 3
	e.closes = e.gain-c.length(c.t1, e.t6) > c.noise
	if (e.closes || e.gain > c.best.gain) && c.mayRemove(e.t5, e.t6) {
		c.best = e
	}
}

func (c *chain) mayRemove(a, b int32) bool {
	return !c.isFixed(a, b) && !slices.Contains(c.added, [2]int32{a, b}) && !slices.Contains(c.added, [2]int32{b, a})
}

// perform leaves t6 after t1.
func (c *chain) perform(e exchange) {
	switch e.shape {
	case oneFlip:
		c.reverse(c.t2, e.t4)
	case twoFlips:
		c.reverse(c.t2, e.t4)
		c.reverse(e.t4, e.t6)
	case swap:
		c.reverse(c.t2, e.t3)
		c.reverse(e.t3, e.t6)
		c.reverse(e.t5, c.t2)
	case turnBoth:
		c.reverse(c.t2, e.t6)
		c.reverse(e.t5, e.t3)
	}
}

// mirror makes the search read the tour in the other direction.
func (c *chain) mirror() {
	c.turned, c.mirrored, c.into, c.outOf = !c.turned, !c.mirrored, c.outOf, c.into
}
