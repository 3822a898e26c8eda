// Package mincost solves minimum cost flow problems with integer costs, by successive shortest paths.
package mincost

import (
	"context"
	"iter"
	"slices"

	"github.com/cutprice/cutprice/internal/assignment"
	"github.com/cutprice/cutprice/internal/frontier"
)

// None stands for no arc or node.
const None = assignment.None

// Far is the distance of a node that a search has not reached.
const Far = assignment.Unlimited

// Arc is one direction of a link. Arcs a and a^1 belong together, and the even one is the link itself.
type Arc struct {
	Cost int64
	// Room is what the arc can still carry.
	Head, Room int32
	next       int32
}

// Network is reused from one problem to the next. The zero value is ready for Reset.
type Network struct {
	Arcs []Arc
	// Excess is each node's supply that has not been sent yet, or the negative of its open demand.
	Excess []int32
	// Potential makes the reduced cost of every arc with room at least zero, once the problem is solved. Any values
	// will do at the start, and those of a similar problem save work.
	Potential []int64
	// Distance is that of the last search, which made it final for the nodes Settled.
	Distance []int64
	Settled  []int32
	// Ticks counts the arcs that were looked at.
	Ticks int64

	first, via, reached []int32
	queue               frontier.Queue[int64]
}

// Reset removes the links and the supplies. The potentials stay if the number of nodes does.
func (n *Network) Reset(nodes int) {
	// Beyond this the potentials have drifted apart, and could overflow in time.
	const drifted = 1 << 54
	if len(n.first) != nodes {
		n.first, n.via, n.Excess, n.Potential = make([]int32, nodes), make([]int32, nodes), make([]int32, nodes), make([]int64, nodes)
		n.Distance, n.reached = slices.Repeat([]int64{Far}, nodes), nil
	}
	for node := range n.first {
		n.first[node], n.Excess[node] = None, 0
	}
	if n.Arcs = n.Arcs[:0]; slices.Min(n.Potential) < -drifted {
		clear(n.Potential)
	}
}

// Link adds a link without flow, and returns its arc.
func (n *Network) Link(tail, head, capacity int32, cost int64) int32 {
	arc := int32(len(n.Arcs))
	n.Arcs = append(n.Arcs, Arc{cost, head, capacity, n.first[tail]}, Arc{-cost, tail, 0, n.first[head]})
	n.first[tail], n.first[head] = arc, arc+1
	return arc
}

// Flow returns what a link carries.
func (n *Network) Flow(arc int32) int32 { return n.Arcs[arc^1].Room }

// Tail returns where an arc starts.
func (n *Network) Tail(arc int32) int32 { return n.Arcs[arc^1].Head }

// Reduced returns an arc's cost less the rise of the potential along it.
func (n *Network) Reduced(arc int32) int64 {
	return n.Arcs[arc].Cost + n.Potential[n.Tail(arc)] - n.Potential[n.Arcs[arc].Head]
}

// Send moves flow along an arc.
func (n *Network) Send(arc, amount int32) {
	n.Arcs[arc].Room -= amount
	n.Arcs[arc^1].Room += amount
	n.Excess[n.Tail(arc)] -= amount
	n.Excess[n.Arcs[arc].Head] += amount
}

// Solve sends all supplies, which must add up to zero, at the least cost. It tells whether that is possible; the
// answer means nothing once the context has ended.
func (n *Network) Solve(ctx context.Context) (cost int64, feasible bool) {
	const ticksBetweenChecks = 1 << 20
	for arc := int32(0); int(arc) < len(n.Arcs); arc += 2 {
		if reduced := n.Reduced(arc); reduced < 0 {
			n.Send(arc, n.Arcs[arc].Room)
		} else if reduced > 0 && n.Flow(arc) > 0 {
			n.Send(arc^1, n.Flow(arc))
		}
	}
	n.Ticks += 2 * int64(len(n.Arcs))
	checked := n.Ticks
	for source := range int32(len(n.Excess)) {
		for n.Excess[source] > 0 {
			target := n.Search(source, None, Far-1)
			if target == None {
				return 0, false
			}
			if n.augment(source, target); n.Ticks-checked > ticksBetweenChecks {
				if checked = n.Ticks; ctx.Err() != nil {
					return 0, false
				}
			}
		}
	}
	for arc := 0; arc < len(n.Arcs); arc += 2 {
		cost += n.Arcs[arc].Cost * int64(n.Arcs[arc+1].Room)
	}
	return cost, true
}

// Search is Dijkstra's algorithm on the reduced costs. It returns the goal or the nearest node with an open demand,
// or None if neither is within reach. All nodes that are nearer than that are Settled.
func (n *Network) Search(source, goal int32, reach int64) (target int32) {
	distance, potential := n.Distance, n.Potential
	for _, node := range n.reached {
		distance[node] = Far
	}
	n.queue.Clear()
	n.reached, n.Settled, distance[source], target = append(n.reached[:0], source), n.Settled[:0], 0, None
	for node, found := source, true; found; node, found = n.queue.Next(distance, reach) {
		n.Settled = append(n.Settled, node)
		base := distance[node] + potential[node]
		for a := n.first[node]; a != None; a = n.Arcs[a].next {
			arc := &n.Arcs[a]
			length := base + arc.Cost - potential[arc.Head]
			if n.Ticks++; arc.Room == 0 || length > reach || length >= distance[arc.Head] {
				continue
			}
			if distance[arc.Head] == Far {
				n.reached = append(n.reached, arc.Head)
			}
			distance[arc.Head], n.via[arc.Head] = length, a
			if n.Ticks += 4; arc.Head == goal || n.Excess[arc.Head] < 0 {
				target, reach = arc.Head, length-1
			} else {
				n.queue.Push(arc.Head, length)
			}
		}
	}
	return target
}

func (n *Network) augment(source, target int32) {
	for _, node := range n.Settled {
		n.Potential[node] -= n.Distance[target] - n.Distance[node]
	}
	amount := min(n.Excess[source], -n.Excess[target])
	for node := target; node != source; node = n.Tail(n.via[node]) {
		amount = min(amount, n.Arcs[n.via[node]].Room)
	}
	for node := target; node != source; node = n.Tail(n.via[node]) {
		n.Send(n.via[node], amount)
	}
}

// From yields the arcs that start at a node.
func (n *Network) From(node int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for arc := n.first[node]; arc != None && yield(arc); {
			arc = n.Arcs[arc].next
		}
	}
}
