package subtree

import (
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
)

func TestAPlungeEndsWellBeforeTheCutoff(t *testing.T) {
	var pool component.PathList
	pool.Append(model.Path{Arcs: []int32{0}})
	for _, c := range []struct {
		name                string
		pooled, step, taken float64
		thrifty             bool
	}{
		{name: "near the least bound", pooled: 110, taken: 110},
		{name: "far from it", pooled: 150, taken: 100},
		{name: "within a step of it", pooled: 150, step: 60, taken: 150},
		{name: "short of memory", pooled: 150, thrifty: true, taken: 150},
	} {
		nodes := []*Node{{Bound: 100, Depth: 1}, {Bound: c.pooled, Depth: 2, Base: &Base{Pool: &pool}}}
		tree := New(Frontier{Nodes: nodes}, Options{Cutoff: func() float64 { return 200 }, Step: c.step})
		if c.thrifty {
			tree.Economise(10)
		}
		first, _ := tree.Take(t.Context(), Leader)
		second, _ := tree.Take(t.Context(), Leader)
		if first.Node.Bound != c.taken || first.Node == second.Node {
			t.Errorf("%s: the nodes come with the bounds %v and %v", c.name, first.Node.Bound, second.Node.Bound)
		}
	}
}
