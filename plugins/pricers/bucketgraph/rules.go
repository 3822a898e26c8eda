package bucketgraph

import (
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// narrow applies the windows that branching has given to sets.
func (n *network) narrow(windows []window, rules []model.SetWindow) []window {
	if len(rules) == 0 || n.main.convert == nil {
		return windows
	}
	var narrowed []window
	for _, w := range windows {
		for _, rule := range rules {
			if rule.Set == n.graph.SetEntered(w.arc) {
				lower, upper := n.main.convert(rule.Lower, rule.Upper)
				w.lower, w.upper = max(w.lower, lower), min(w.upper, upper)
			}
		}
		if w.lower <= w.upper {
			narrowed = append(narrowed, w)
		}
	}
	return narrowed
}

// setPairs turns pairs into resources. Sets that are apart share one visit. For sets that are together, neither may
// have been visited more often than the other when the path ends.
func (n *network) setPairs(pairs []model.Pair) {
	n.extras = n.extras[:n.ownExtras]
	for _, pair := range pairs {
		if pair.Together {
			n.extras = append(n.extras, n.surplus(pair.First, pair.Second), n.surplus(pair.Second, pair.First))
		} else {
			n.extras = append(n.extras, n.visitCount(1, func(set int32) bool { return set == pair.First || set == pair.Second }))
		}
	}
	n.extras = append(n.extras, n.visitCount(n.sets, func(set int32) bool { return set != model.None }))
}

// visitCount charges a visit to a vertex half on the way in and half on the way out, which keeps a graph symmetric.
func (n *network) visitCount(most int, counts func(set int32) bool) dimension {
	g := n.graph
	d := dimension{arcs: make([]span, g.Arcs()), limit: 2 * int64(most)}
	for a := range int32(g.Arcs()) {
		d.arcs[a].upper = d.limit
		for _, set := range [2]int32{g.SetEntered(a), n.setLeft(a)} {
			if counts(set) {
				d.arcs[a].use++
			}
		}
	}
	return d
}

func (n *network) surplus(of, over int32) dimension {
	d := dimension{arcs: slices.Repeat([]span{{lower: -1, upper: 1}}, n.graph.Arcs()), limit: 1}
	for a := range int32(len(d.arcs)) {
		switch n.graph.SetEntered(a) {
		case of:
			d.arcs[a].use = 1
		case over:
			d.arcs[a].use = -1
		}
		if n.head(a) == n.sink {
			d.arcs[a].upper = 0
		}
	}
	return d
}
