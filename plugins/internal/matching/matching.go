// Package matching completes a matching of free edges to a perfect one of least cost, by the blossom algorithm of
// Edmonds (1965). It grows one alternating tree at a time, so its work stays near the vertices that are unmatched.
package matching

import (
	"context"
	"slices"

	"github.com/cutprice/cutprice/internal/frontier"
)

const none = -1

// The labels are the rates at which duals change while a tree grows.
const (
	inner, unlabelled, outer int64 = -1, 0, 1
)

// link is an edge with a direction.
type link struct{ from, to int32 }

type edge struct {
	link
	// cost is doubled, which keeps the duals whole.
	cost int64
}

// dual had its value at the time since, and changes at the rate of its label.
type dual struct{ value, since, label int64 }

func (d *dual) at(now int64) int64       { return d.value + d.label*(now-d.since) }
func (d *dual) relabel(label, now int64) { *d = dual{d.at(now), now, label} }

// Graph is a problem. Blossom v is vertex v, and those of several vertices follow.
type Graph struct {
	// Ticks counts the edges that were looked at.
	Ticks int64

	edges    []edge
	incident [][]int32
	mate     []int32
	// top is the outermost blossom around each vertex, and sums the total of the duals of all blossoms around it.
	top      []int32
	sums     []dual
	blossoms []blossom

	// An event is an edge, or after those a blossom. It is due when the edge gets tight or the blossom's dual zero.
	events   frontier.Queue[int64]
	due      []int64
	now      int64
	labelled []int32
}

// Vertex adds a vertex.
func (g *Graph) Vertex() int32 {
	v := int32(len(g.mate))
	g.incident, g.mate, g.top, g.sums = append(g.incident, nil), append(g.mate, none), append(g.top, v), append(g.sums, dual{})
	g.blossoms = append(g.blossoms, blossom{parent: none, base: v})
	return v
}

// Connect adds an edge, whose cost must not be negative. It is matched at once if it is free and both ends are.
func (g *Graph) Connect(a, b int32, cost int64) {
	e := int32(len(g.edges))
	g.edges, g.incident[a], g.incident[b] = append(g.edges, edge{link{a, b}, 2 * cost}), append(g.incident[a], e), append(g.incident[b], e)
	if cost == 0 && g.mate[a] == none && g.mate[b] == none {
		g.mate[a], g.mate[b] = b, a
	}
}

// Solve returns the least cost of a perfect matching, unless there is none up to the limit. The answer means nothing
// once the context has ended.
func (g *Graph) Solve(ctx context.Context, limit int64) (cost int64, found bool) {
	g.due = make([]int64, len(g.edges)+len(g.blossoms))
	for root := range int32(len(g.mate)) {
		if g.mate[root] == none && !g.search(ctx, root, 2*limit) {
			return 0, false
		}
	}
	// A tree has one outer blossom more than inner ones, so the dual objective is the time that has passed.
	return g.now / 2, true
}

// search grows a tree until it meets another unmatched vertex.
func (g *Graph) search(ctx context.Context, root int32, until int64) bool {
	const eventsBetweenChecks = 256
	defer g.clearTree()
	g.label(g.top[root], outer)
	for count := 0; ; count++ {
		event, found := g.events.Next(g.due, until)
		if !found || (count%eventsBetweenChecks == 0 && ctx.Err() != nil) {
			return false
		}
		if g.now = g.due[event]; int(event) >= len(g.edges) {
			if b := event - int32(len(g.edges)); g.blossoms[b].label == inner {
				g.expand(b)
			}
			continue
		}
		l, due, pending := g.dueOf(event)
		switch next := g.top[l.to]; {
		case !pending || due != g.now:
		case g.blossoms[next].label == outer:
			g.shrink(l)
		case g.mate[g.blossoms[next].base] == none:
			g.augment(l)
			return true
		default:
			g.blossoms[next].entry = l
			g.label(next, inner)
			g.label(g.top[g.mate[g.blossoms[next].base]], outer)
		}
	}
}

// dueOf tells when an edge gets tight under the present labels, if ever, and directs it away from an outer vertex.
func (g *Graph) dueOf(e int32) (l link, due int64, pending bool) {
	if l = g.edges[e].link; g.sums[l.from].label != outer {
		l = l.reversed()
	}
	from, to := &g.sums[l.from], &g.sums[l.to]
	rate := from.label + to.label
	if rate <= 0 || g.top[l.from] == g.top[l.to] {
		return l, 0, false
	}
	return l, g.now + (g.edges[e].cost-from.at(g.now)-to.at(g.now))/rate, true
}

func (g *Graph) schedule(event int32, due int64) {
	g.due[event] = due
	g.events.Push(event, due)
}

// label changes the rate of an outermost blossom, and schedules what follows from that.
func (g *Graph) label(b int32, label int64) {
	g.blossoms[b].relabel(label, g.now)
	if g.labelled = append(g.labelled, b); label == inner && g.blossoms[b].children != nil {
		g.schedule(int32(len(g.edges))+b, g.now+g.blossoms[b].value)
	}
	g.eachVertex(b, func(v int32) {
		if g.sums[v].label == label {
			return
		}
		g.sums[v].relabel(label, g.now)
		g.Ticks += 4 * int64(len(g.incident[v]))
		for _, e := range g.incident[v] {
			if _, due, pending := g.dueOf(e); pending {
				g.schedule(e, due)
			}
		}
	})
}

func (g *Graph) clearTree() {
	for _, b := range g.labelled {
		if g.blossoms[b].label != unlabelled {
			g.blossoms[b].relabel(unlabelled, g.now)
			g.eachVertex(b, func(v int32) { g.sums[v].relabel(unlabelled, g.now) })
		}
	}
	g.labelled = g.labelled[:0]
	g.events.Clear()
}

// augment exchanges the edges on the path from the root through a link to an unmatched blossom.
func (g *Graph) augment(l link) {
	for {
		g.rebase(g.top[l.to], l.to)
		above := g.mate[g.blossoms[g.top[l.from]].base]
		g.rebase(g.top[l.from], l.from)
		if g.mate[l.from], g.mate[l.to] = l.to, l.from; above == none {
			return
		}
		l = g.blossoms[g.top[above]].entry
	}
}

// pathToRoot lists the links that lead from a vertex's blossom up the tree.
func (g *Graph) pathToRoot(v int32) (path []link) {
	for {
		base := g.blossoms[g.top[v]].base
		if g.mate[base] == none {
			return slices.Clip(path)
		}
		entry := g.blossoms[g.top[g.mate[base]]].entry
		path, v = append(path, link{base, g.mate[base]}, entry.reversed()), entry.from
	}
}

func (l link) reversed() link { return link{l.to, l.from} }
