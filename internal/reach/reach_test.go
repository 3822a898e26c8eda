package reach

import (
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
)

func graphOf(t *testing.T, nodes int, bound float64, arcs ...model.RCAPArc) *model.RCAP {
	b := model.NewRCAP(make([]string, nodes), bound)
	for _, arc := range arcs {
		b.Add(arc)
	}
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m.RCAP
}

func TestTheOrderOfASumExcludesNoArc(t *testing.T) {
	g := graphOf(t, 3, 0.6, model.RCAPArc{Tail: 0, Head: 1, Before: 0.3}, model.RCAPArc{Tail: 1, Head: 2, Before: 0.2},
		model.RCAPArc{Tail: 2, Head: 0, Before: 0.1, Replenish: true})
	if arcs := Of(g).Arcs(); len(arcs) != 3 || g.Check(arcs) != nil {
		t.Errorf("only the arcs %v of the one solution are allowed", arcs)
	}
}

func TestIdleNodesLieOnFreeCycles(t *testing.T) {
	g := graphOf(t, 5, 1, model.RCAPArc{Tail: 0, Head: 1}, model.RCAPArc{Tail: 1, Head: 2}, model.RCAPArc{Tail: 2, Head: 1},
		model.RCAPArc{Tail: 2, Head: 3}, model.RCAPArc{Tail: 3, Head: 0, After: 1}, model.RCAPArc{Tail: 4, Head: 4, Replenish: true})
	if idle := Idle(g); !slices.Equal(idle, []bool{false, true, true, false, false}) {
		t.Errorf("the idle nodes are %v", idle)
	}
}
