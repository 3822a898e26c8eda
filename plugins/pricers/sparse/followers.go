package sparse

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streetgraph"
)

// chain is a sequence of several tasks that must follow one another. It has eight moves, from first on: for each
// direction of its first task and each of its last, the cheapest walk through all of them and its reverse.
type chain struct {
	tasks []int32
	first int
}

// arrange makes the moves that obey follower rules. Tasks that are together are served only as a whole chain. Tasks
// that are apart need no moves of their own, because a label knows its last task.
func (n *network) arrange(rules []model.Follower, twoLoopFree bool) {
	n.moves, n.chains, n.remembers = n.moves[:0], nil, false
	n.deadheading, n.serving = make([][]int32, n.Vertices), make([][]int32, n.Vertices)
	for _, arcs := range n.Deadheads {
		for _, arc := range arcs {
			n.addMove(arc, arc, nil)
		}
	}
	together := make([][]int32, len(n.Services))
	n.apart = make([][]int32, len(n.Services))
	for _, rule := range rules {
		if rule.Together {
			relate(together, rule.First, rule.Second)
		} else {
			relate(n.apart, rule.First, rule.Second)
		}
	}
	for task := range int32(len(n.Services)) {
		if tasks := n.chainFrom(task, together); len(tasks) > 1 {
			n.addChain(tasks)
		} else if len(tasks) == 1 {
			for _, arc := range n.Services[task] {
				n.addMove(arc, arc, tasks)
			}
		}
		if twoLoopFree {
			relate(n.apart, task, task)
		}
	}
}

func relate(relation [][]int32, a, b int32) {
	if !slices.Contains(relation[a], b) {
		if relation[a] = append(relation[a], b); a != b {
			relation[b] = append(relation[b], a)
		}
	}
}

// chainFrom returns the chain whose lower end is that task. Tasks whose rules contradict each other are in no chain.
func (n *network) chainFrom(start int32, together [][]int32) []int32 {
	if len(together[start]) > 1 {
		return nil
	}
	tasks := []int32{start}
	for previous, at := int32(model.None), start; ; {
		i := slices.IndexFunc(together[at], func(task int32) bool { return task != previous })
		if i < 0 && at >= start {
			return tasks
		}
		if i < 0 || len(together[at]) > 2 || together[at][i] == at || slices.Contains(n.apart[at], together[at][i]) {
			return nil
		}
		previous, at = at, together[at][i]
		tasks = append(tasks, at)
	}
}

func (n *network) addChain(tasks []int32) {
	n.chains = append(n.chains, chain{tasks: tasks, first: len(n.moves)})
	first, last, reversed := tasks[0], tasks[len(tasks)-1], slices.Clone(tasks)
	slices.Reverse(reversed)
	for _, start := range n.Services[first] {
		for _, end := range n.Services[last] {
			n.addMove(start, end, tasks)
			n.addMove(streetgraph.Reverse(end), streetgraph.Reverse(start), reversed)
		}
	}
	// Under no relaxation does a chain follow itself.
	relate(n.apart, first, first)
	relate(n.apart, first, last)
	relate(n.apart, last, last)
}

func (n *network) addMove(start, end int32, tasks []int32) {
	m := move{tail: n.Tail[start], head: n.Head[end], tasks: tasks, arcs: []int32{start}}
	for _, task := range tasks {
		if m.demand += n.demands[task]; n.isSlight(task) {
			m.slight++
		}
	}
	leaving := n.serving
	if len(tasks) == 0 {
		leaving = n.deadheading
	}
	leaving[m.tail] = append(leaving[m.tail], int32(len(n.moves)))
	n.moves = append(n.moves, m)
}

func (n *network) priceChain(c *chain) {
	stages, last, moves := make([][]int32, len(c.tasks)), len(c.tasks)-1, n.moves[c.first:]
	for i, task := range c.tasks {
		stages[i] = n.Services[task]
	}
	for _, start := range n.Services[c.tasks[0]] {
		for _, end := range n.Services[c.tasks[last]] {
			walk := streetgraph.Walk{Cost: streetgraph.Far}
			// Only a chain that fits a vehicle is sure to gain no more than a route can.
			if stages[0], stages[last] = []int32{start}, []int32{end}; moves[0].demand <= n.capacity {
				walk = n.links.Through(stages)
			}
			moves[0].cost, moves[0].arcs = walk.Cost, walk.Arcs
			moves[1].cost, moves[1].arcs = walk.Cost, streetgraph.AppendReversed(nil, walk.Arcs)
			moves = moves[2:]
		}
	}
}
