package ejectionchain

// link gives a task to another agent.
type link struct {
	task int
	to   *offer
}

// finder looks for ejection chains: a task moves to another agent, where it may push out a task that moves on in turn.
//
// It follows a chain only while the sum of its changes beats the best chain so far. As in Lin and Kernighan's method,
// an improving cycle has a start from which that holds; reduced costs make the sums small enough for it to prune.
type finder struct {
	plan
	offers [][]offer
	// A task stays where it is until the clock reaches its entry in frozen.
	frozen []int64
	clock  int64
	// maxLinks limits a chain, and the search from one task ends when ticks reaches deadline.
	maxLinks        int
	ticks, deadline int64
	// reach is the greatest charge, and so the most that a task can gain by its arrival.
	reach float64

	origin      *desk
	chain, best []link
	bestChange  float64
}

// find returns the best chain from a task that changes the penalised cost by less than limit, or none.
func (f *finder) find(task int, limit float64) []link {
	const ticksPerSearch = 3000
	o := f.choices[task]
	d := &f.desks[o.agent]
	f.origin, f.best, f.bestChange, f.deadline = d, f.best[:0], limit, f.ticks+ticksPerSearch
	// The chain may come back and fill the gap, so that is not charged until the chain ends.
	excess, charged := d.excess, d.charged
	d.excess, d.charged = excess-o.use, 0
	f.place(task, -charged)
	d.excess, d.charged = excess, charged
	return f.best
}

// place tries the other agents for a task that has been pushed out. change is the sum so far.
func (f *finder) place(task int, change float64) {
	current, frozen, offers := f.choices[task], f.frozen[task], f.offers[task]
	f.frozen[task], f.chain = f.clock+1, append(f.chain, link{task: task})
	change -= current.reduced
	f.ticks += 4
	for i := range offers {
		o := &offers[i]
		f.ticks++
		if change+o.reduced >= f.bestChange+f.reach {
			break
		}
		d := &f.desks[o.agent]
		moved := change + o.reduced - d.charged
		if o.agent == current.agent || moved >= f.bestChange {
			continue
		}
		f.chain[len(f.chain)-1].to = o
		total := moved + d.charge(d.excess+o.use)
		if d != f.origin {
			total += f.origin.charge(f.origin.excess) - f.origin.charged
		}
		if total < f.bestChange {
			f.best, f.bestChange = append(f.best[:0], f.chain...), total
		}
		if len(f.chain) < f.maxLinks && f.ticks < f.deadline {
			f.eject(d, o.use, moved)
		}
	}
	f.frozen[task], f.chain = frozen, f.chain[:len(f.chain)-1]
}

// eject tries the tasks that can make room at a desk for that much use, from the one that fits best outwards.
func (f *finder) eject(d *desk, use, change float64) {
	excess, charged := d.excess, d.charged
	middle := d.firstFrom(excess + use)
	f.ticks += 4
	for _, stride := range [2]int{1, -1} {
		for i := middle + min(stride, 0); i >= 0 && i < len(d.members) && f.ticks < f.deadline; i += stride {
			m := d.members[i]
			f.ticks++
			d.excess = excess + use - m.use
			if d.charged = d.charge(d.excess); change+d.charged >= f.bestChange {
				break
			}
			if f.frozen[m.task] <= f.clock {
				f.place(m.task, change+d.charged)
			}
		}
	}
	d.excess, d.charged = excess, charged
}
