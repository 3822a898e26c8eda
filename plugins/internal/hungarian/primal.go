// Package hungarian improves solutions of an RCAP along the alternating cycles of the primal Hungarian method, after
// Balinski and Gomory (1964) and Reuther (2014).
package hungarian

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/frontier"
	"github.com/cutprice/cutprice/plugins/internal/rcapgraph"
)

// primal holds an assignment, and duals under which its arcs have no reduced cost. Other arcs may have a negative one.
type primal struct {
	graph *rcapgraph.Graph
	// out lists by tail the arcs that may enter.
	out [][]assignment.Arc
	// chosen is the arc that leaves each node, and entering the tail of the one that enters it.
	chosen, entering   []int32
	tailDual, headDual []int64

	// Dijkstra's algorithm runs on the heads. distance is Unlimited for all but those reached.
	distance                []int64
	via                     []int32
	reached, settled, cycle []int32
	queue                   frontier.Queue[int64]
	ticks                   int64
}

// newPrimal admits the arcs that are cheapest under the duals of the solved relaxation. Its own arcs are among them,
// so that the method stays exact for plain assignment.
func newPrimal(g *rcapgraph.Graph, relaxation *assignment.Solver, perNode int, random *rand.Rand) primal {
	nodes := g.Nodes()
	p := primal{
		graph: g, chosen: make([]int32, nodes), entering: make([]int32, nodes), tailDual: make([]int64, nodes), headDual: make([]int64, nodes),
		distance: slices.Repeat([]int64{assignment.Unlimited}, nodes), via: make([]int32, nodes), ticks: 30 * int64(g.Arcs()),
	}
	var ranked []assignment.Arc
	for tail := range int32(nodes) {
		ranked = ranked[:0]
		for _, arc := range relaxation.Out(tail) {
			if arc.Cost = relaxation.Reduced(tail, arc); arc.ID == relaxation.Chosen()[tail] {
				arc.Cost = -1
			}
			ranked = append(ranked, arc)
		}
		// Ties in the order of the file would send all tails to the same heads.
		random.Shuffle(len(ranked), func(i, j int) { ranked[i], ranked[j] = ranked[j], ranked[i] })
		slices.SortFunc(ranked, func(a, b assignment.Arc) int { return cmp.Compare(a.Cost, b.Cost) })
		admitted := slices.Clone(ranked[:min(perNode, len(ranked))])
		for i := range admitted {
			admitted[i].Cost = g.Cost[admitted[i].ID]
		}
		p.out = append(p.out, admitted)
	}
	return p
}

// take puts arcs into the assignment, and makes them tight by the duals of their heads.
func (p *primal) take(arcs []int32) {
	for _, arc := range arcs {
		tail, head := p.graph.Tail[arc], p.graph.Head[arc]
		p.chosen[tail], p.entering[head], p.headDual[head] = arc, tail, p.graph.Cost[arc]-p.tailDual[tail]
	}
	p.ticks += 2 * int64(len(arcs))
}

func (p *primal) reduced(tail int32, arc assignment.Arc) int64 {
	return arc.Cost - p.tailDual[tail] - p.headDual[arc.Head]
}

// alternatingCycle takes an arc of negative reduced cost. It returns the entering arcs of a cycle through it that makes
// the assignment cheaper, or else moves the duals until the arc is tight. No other arc turns negative.
func (p *primal) alternatingCycle(tail int32, arc assignment.Arc) []int32 {
	g, gain := p.graph, -p.reduced(tail, arc)
	vacated := g.Head[p.chosen[tail]]
	length := p.search(arc, vacated, gain)
	for _, head := range p.settled {
		p.headDual[head] -= length - p.distance[head]
		p.tailDual[p.entering[head]] += length - p.distance[head]
	}
	if length == gain {
		return nil
	}
	p.cycle = append(p.cycle[:0], arc.ID)
	for head := vacated; head != arc.Head; head = g.Head[p.chosen[g.Tail[p.via[head]]]] {
		p.cycle = append(p.cycle, p.via[head])
	}
	return p.cycle
}

// search returns the distance from an arc's head to the target over arcs that are not negative, or gain if that is less.
func (p *primal) search(first assignment.Arc, target int32, gain int64) int64 {
	for _, head := range p.reached {
		p.distance[head] = assignment.Unlimited
	}
	p.queue.Clear()
	p.reached, p.settled, p.distance[first.Head] = append(p.reached[:0], first.Head), p.settled[:0], 0
	if first.Head == target {
		return 0
	}
	length := gain
	for head, found := first.Head, true; found; head, found = p.queue.Next(p.distance, length-1) {
		tail := p.entering[head]
		p.settled, p.ticks = append(p.settled, head), p.ticks+int64(len(p.out[tail]))+20
		for _, arc := range p.out[tail] {
			reduced := p.reduced(tail, arc)
			distance := p.distance[head] + reduced
			if reduced < 0 || reduced >= length || distance >= min(length, p.distance[arc.Head]) {
				continue
			}
			if p.distance[arc.Head] == assignment.Unlimited {
				p.reached = append(p.reached, arc.Head)
			}
			if p.distance[arc.Head], p.via[arc.Head] = distance, arc.ID; arc.Head == target {
				length = distance
			} else {
				p.queue.Push(arc.Head, distance)
			}
			p.ticks += 5
		}
	}
	return length
}
