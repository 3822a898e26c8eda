package resourcepaths

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
)

// target is where an arc leads: its head, and what the next resource path has consumed there if the arc replenishes.
type target struct {
	head  int32
	after float64
}

func (t target) compare(other target) int {
	return cmp.Or(cmp.Compare(t.head, other.head), cmp.Compare(t.after, other.after))
}

// bundle holds the arcs that leave a node alike, by rising target. Of several with one target it has a cheapest.
type bundle struct {
	tail      int32
	replenish bool
	// use is what the arcs add to the resource path of their tail.
	use  float64
	arcs []int32
}

type arcs struct {
	*model.RCAP
	costs []float64
}

func (g arcs) target(arc int32) target {
	if g.Replenish[arc] {
		return target{g.Head[arc], g.After[arc]}
	}
	return target{head: g.Head[arc]}
}

func (g arcs) leaving(arc int32) bundle {
	if g.Replenish[arc] {
		return bundle{tail: g.Tail[arc], replenish: true, use: g.Before[arc]}
	}
	return bundle{tail: g.Tail[arc], use: g.Use(arc)}
}

func (b *bundle) compare(other *bundle) int {
	if b.tail == other.tail && b.replenish != other.replenish {
		if b.replenish {
			return 1
		}
		return -1
	}
	return cmp.Or(cmp.Compare(b.tail, other.tail), cmp.Compare(b.use, other.use))
}

// bundles sorts the arcs into bundles, in the order of compare. It leaves out those that alone consume too much, which
// would also widen a pricer's tolerance.
func (g arcs) bundles(ctx context.Context) (bundles []bundle, err error) {
	byTail := make([][]int32, g.Nodes())
	for arc, tail := range g.Tail {
		byTail[tail] = append(byTail[tail], int32(arc))
	}
	for _, list := range byTail {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		slices.SortFunc(list, func(a, b int32) int {
			first, second := g.leaving(a), g.leaving(b)
			return cmp.Or(first.compare(&second), g.target(a).compare(g.target(b)), cmp.Compare(g.costs[a], g.costs[b]), cmp.Compare(a, b))
		})
		for _, arc := range list {
			kind := g.leaving(arc)
			if max(kind.use, g.After[arc]) > g.Bound {
				continue
			}
			if len(bundles) == 0 || bundles[len(bundles)-1].compare(&kind) != 0 {
				bundles = append(bundles, kind)
			}
			if b := &bundles[len(bundles)-1]; len(b.arcs) == 0 || g.target(b.arcs[len(b.arcs)-1]) != g.target(arc) {
				b.arcs = append(b.arcs, arc)
			}
		}
	}
	return bundles, nil
}

// families groups the bundles of a kind that have the same targets.
func (g arcs) families(bundles []bundle) (families [][]int32) {
	known := map[string]int{}
	var key []byte
	for i, b := range bundles {
		if key = append(key[:0], 0); b.replenish {
			key[0] = 1
		}
		for _, arc := range b.arcs {
			t := g.target(arc)
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.head)), math.Float64bits(t.after))
		}
		family, found := known[string(key)]
		if !found {
			family, known[string(key)], families = len(families), len(families), append(families, nil)
		}
		families[family] = append(families[family], int32(i))
	}
	return families
}

// arcTo returns the arc of a bundle that has a target, or None.
func (g arcs) arcTo(b *bundle, t target) int32 {
	if i, found := slices.BinarySearchFunc(b.arcs, t, func(arc int32, t target) int { return g.target(arc).compare(t) }); found {
		return b.arcs[i]
	}
	return model.None
}
