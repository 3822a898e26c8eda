package matching

import "slices"

// blossom is a vertex, or an odd cycle of blossoms.
type blossom struct {
	dual
	// base is the one vertex that is not matched inside. It lies in the first child.
	parent, base int32
	// links[i] leads from children[i] to the next, and is matched if i is odd.
	children []int32
	links    []link
	// entry leads from the tree into an inner blossom.
	entry link
}

func (g *Graph) eachVertex(b int32, visit func(v int32)) {
	if g.blossoms[b].children == nil {
		g.Ticks++
		visit(b)
	}
	for _, child := range g.blossoms[b].children {
		g.eachVertex(child, visit)
	}
}

// shrink makes a blossom of the cycle that a link between two outer blossoms closes.
func (g *Graph) shrink(closing link) {
	down, up := g.pathToRoot(closing.from), g.pathToRoot(closing.to)
	for len(down) > 0 && len(up) > 0 && down[len(down)-1] == up[len(up)-1] {
		down, up = down[:len(down)-1], up[:len(up)-1]
	}
	id, b := int32(len(g.blossoms)), blossom{parent: none}
	for _, l := range slices.Backward(down) {
		b.links = append(b.links, l.reversed())
	}
	b.links = append(append(b.links, closing), up...)
	for _, l := range b.links {
		child := g.top[l.from]
		b.children, g.blossoms[child].parent = append(b.children, child), id
		g.blossoms[child].relabel(unlabelled, g.now)
	}
	b.base = g.blossoms[b.children[0]].base
	g.blossoms, g.due = append(g.blossoms, b), append(g.due, 0)
	g.eachVertex(id, func(v int32) { g.top[v] = id })
	g.label(id, outer)
}

// evenPath lists the links from the child around a vertex to the first child, in the direction that starts with a
// matched one. It also returns that child's place.
func (g *Graph) evenPath(b, v int32) (path []link, children []int32, place int) {
	for g.blossoms[v].parent != b {
		v = g.blossoms[v].parent
	}
	cycle := &g.blossoms[b]
	place, children = slices.Index(cycle.children, v), []int32{v}
	if place%2 == 1 {
		return cycle.links[place:], append(slices.Clone(cycle.children[place:]), cycle.children[0]), place
	}
	for i := place - 1; i >= 0; i-- {
		path, children = append(path, cycle.links[i].reversed()), append(children, cycle.children[i])
	}
	return path, children, place
}

// rebase matches a blossom's vertices such that the given one is left over.
func (g *Graph) rebase(b, v int32) {
	if g.blossoms[b].children == nil {
		return
	}
	path, children, place := g.evenPath(b, v)
	g.rebase(children[0], v)
	for i := 1; i < len(path); i += 2 {
		g.rebase(children[i], path[i].from)
		g.rebase(children[i+1], path[i].to)
		g.mate[path[i].from], g.mate[path[i].to] = path[i].to, path[i].from
	}
	cycle := &g.blossoms[b]
	cycle.children = slices.Concat(cycle.children[place:], cycle.children[:place])
	cycle.links, cycle.base = slices.Concat(cycle.links[place:], cycle.links[:place]), v
}

// expand dissolves an inner blossom. The children on the way from its entry to its base stay in the tree.
func (g *Graph) expand(b int32) {
	entry := g.blossoms[b].entry
	path, onPath, _ := g.evenPath(b, entry.to)
	g.blossoms[b].relabel(unlabelled, g.now)
	for _, child := range g.blossoms[b].children {
		g.blossoms[child].parent = none
		g.eachVertex(child, func(v int32) { g.top[v] = child })
	}
	for _, child := range g.blossoms[b].children {
		switch i := slices.Index(onPath, child); {
		case i < 0:
			g.label(child, unlabelled)
		case i%2 == 1:
			g.label(child, outer)
		default:
			if g.blossoms[child].entry = entry; i > 0 {
				g.blossoms[child].entry = path[i-1]
			}
			g.label(child, inner)
		}
	}
}
