package multistar

import (
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/disjoint"
)

// survey is Prim's algorithm on all edges. It adds the tree's edges to the known ones, whose lightest tree is then the
// lightest of all, and a few light ones at each node.
func (r *relaxation) survey(ctx context.Context) {
	const kept = 4
	type offer struct {
		edge
		weight float64
	}
	none := offer{weight: math.Inf(1)}
	lightest := slices.Repeat([][kept]offer{[kept]offer(slices.Repeat([]offer{none}, kept))}, len(r.nodes))
	note := func(offers *[kept]offer, o offer) {
		at := kept - 1
		for ; at > 0 && offers[at-1].weight > o.weight; at-- {
			offers[at] = offers[at-1]
		}
		offers[at] = o
	}
	var outside []offer
	for _, e := range r.edges[:len(r.nodes)-1] {
		outside = append(outside, offer{e, r.weight(e)})
	}
	for len(outside) > 0 && ctx.Err() == nil {
		next := 0
		for i := range outside {
			if outside[i].weight < outside[next].weight {
				next = i
			}
		}
		latest := outside[next].to
		r.include(outside[next].edge)
		outside[next], outside = outside[len(outside)-1], outside[:len(outside)-1]
		for i := range outside {
			e := edge{latest, outside[i].to, r.Length(latest, outside[i].to)}
			o := offer{e, r.weight(e)}
			if o.weight < outside[i].weight {
				outside[i] = o
			}
			for _, end := range [2]int32{e.from, e.to} {
				if o.weight < lightest[end][kept-1].weight {
					note(&lightest[end], o)
				}
			}
		}
	}
	for _, offers := range lightest {
		for _, o := range offers {
			if o != none {
				r.include(o.edge)
			}
		}
	}
}

// forest is the working memory of Borůvka's algorithm.
type forest struct {
	weights []float64
	// between holds the edges that still join two trees, with the trees as their ends.
	between          []joint
	parent, lightest []int32
}

type joint struct {
	weight     float64
	a, b, edge int32
}

// span passes on the edges of a lightest spanning tree.
func (f *forest) span(nodes int, edges []edge, take func(edge)) {
	f.between, f.parent = f.between[:0], f.parent[:0]
	for i, e := range edges {
		f.between = append(f.between, joint{f.weights[i], e.from, e.to, int32(i)})
	}
	for i := range int32(nodes) {
		f.parent = append(f.parent, i)
	}
	for len(f.between) > 0 {
		f.lightest = f.lightest[:0]
		for range nodes {
			f.lightest = append(f.lightest, -1)
		}
		// Of equal edges the first wins everywhere, so that no cycle is chosen.
		for i, j := range f.between {
			for _, tree := range [2]int32{j.a, j.b} {
				if best := f.lightest[tree]; best < 0 || j.weight < f.between[best].weight {
					f.lightest[tree] = int32(i)
				}
			}
		}
		for _, i := range f.lightest {
			if i < 0 {
				continue
			}
			if a, b := disjoint.Root(f.parent, f.between[i].a), disjoint.Root(f.parent, f.between[i].b); a != b {
				f.parent[a] = b
				take(edges[f.between[i].edge])
			}
		}
		for i := range f.parent {
			f.parent[i] = disjoint.Root(f.parent, int32(i))
		}
		left := f.between[:0]
		for _, j := range f.between {
			if j.a, j.b = f.parent[j.a], f.parent[j.b]; j.a != j.b {
				left = append(left, j)
			}
		}
		f.between = left
	}
}
