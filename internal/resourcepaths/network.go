package resourcepaths

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
)

// network writes each arc as a way of links, which may lead through hubs. Its points are the nodes, and then the hubs.
// Every arc has a way with its cost, and every way costs at least as much as the arc that it stands for.
//
// In a timetable a vehicle that is ready earlier can take every trip that a later one can. Such bundles share a chain
// of hubs, which is the station's timeline, and their n*n arcs become about 3n links.
type network struct {
	arcs
	bundles []bundle
	// scale makes the costs whole numbers. It is zero if nothing does, and there are then no chains.
	scale float64
	links []link
	// replenishes has an entry for each point. A way replenishes if and only if its hubs do.
	replenishes []bool
}

// charge is a cost with the vehicles that it pays for.
type charge struct {
	cost     float64
	vehicles int32
}

func (c charge) less(other charge) charge {
	return charge{c.cost - other.cost, c.vehicles - other.vehicles}
}

// link leads to a hub of higher number or to a node. One that leaves a node starts the ways of a bundle.
type link struct {
	from, to, bundle int32
	use              float64
	charge
}

func newNetwork(ctx context.Context, m *model.Model) (*network, error) {
	n := &network{arcs: arcs{m.RCAP, m.Variables.Cost}, replenishes: make([]bool, m.RCAP.Nodes())}
	// Differences of differences must be exact too.
	if scale, exact := decimal.Scale(n.costs); exact && decimal.Largest(n.costs)*scale < 1<<48 {
		n.scale = scale
	}
	var err error
	if n.bundles, err = n.arcs.bundles(ctx); err != nil {
		return nil, err
	}
	var loose []int32
	for _, family := range n.families(n.bundles) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !n.chain(family) {
			loose = append(loose, family...)
		}
	}
	n.linkSingly(loose)
	return n, nil
}

func (n *network) isHub(point int32) bool { return int(point) >= n.Nodes() }

func (n *network) newHub(replenishes bool) int32 {
	n.replenishes = append(n.replenishes, replenishes)
	return int32(len(n.replenishes) - 1)
}

func (n *network) chargeOf(arc int32) charge {
	c := charge{cost: n.costs[arc]}
	if n.scale > 0 {
		c.cost = math.Round(c.cost * n.scale)
	}
	if len(n.Vehicles) > 0 {
		c.vehicles = n.Vehicles[arc]
	}
	return c
}

func (n *network) enter(b, to int32, c charge) {
	n.links = append(n.links, link{from: n.bundles[b].tail, to: to, bundle: b, use: n.bundles[b].use, charge: c})
}

func (n *network) leave(hub int32, t target, c charge) {
	n.links = append(n.links, link{from: hub, to: t.head, bundle: model.None, use: t.after, charge: c})
}

// profile is what a bundle's arcs cost beyond its first.
type profile struct {
	bundle  int32
	charges []charge
	sum     float64
}

func (n *network) profiles(family []int32) []profile {
	profiles := make([]profile, len(family))
	for i, b := range family {
		p, arcs := &profiles[i], n.bundles[b].arcs
		p.bundle, p.charges = b, make([]charge, len(arcs))
		for k, arc := range arcs {
			p.charges[k] = n.chargeOf(arc).less(n.chargeOf(arcs[0]))
			p.sum += p.charges[k].cost
		}
	}
	slices.SortStableFunc(profiles, func(a, b profile) int { return cmp.Compare(a.sum, b.sum) })
	return profiles
}

// chain gives each profile of a family a hub. It leads to the next hub at the least charge that undercuts none of its
// own, and straight to the targets for which that is too dear. Chain is undone unless it saves half of the links.
func (n *network) chain(family []int32) bool {
	if n.scale == 0 || len(family) < 2 {
		return false
	}
	first, links, points := &n.bundles[family[0]], len(n.links), len(n.replenishes)
	profiles, hub := n.profiles(family), n.newHub(first.replenish)
	for i, p := range profiles {
		n.enter(p.bundle, hub, n.chargeOf(n.bundles[p.bundle].arcs[0]))
		last, onward := i == len(profiles)-1, charge{}
		if !last && slices.Equal(p.charges, profiles[i+1].charges) {
			continue
		}
		for k := 0; !last && k < len(p.charges); k++ {
			if difference := p.charges[k].less(profiles[i+1].charges[k]); difference.cost > onward.cost {
				onward = difference
			}
		}
		for k, c := range p.charges {
			if last || c.less(profiles[i+1].charges[k]) != onward {
				n.leave(hub, n.target(first.arcs[k]), c)
			}
		}
		if 2*(len(n.links)-links) > len(family)*len(first.arcs) {
			n.links, n.replenishes = n.links[:links], n.replenishes[:points]
			return false
		}
		if !last {
			n.links = append(n.links, link{from: hub, to: hub + 1, bundle: model.None, charge: onward})
			hub = n.newHub(first.replenish)
		}
	}
	return true
}

// linkSingly gives each arc a link of its own. Those that replenish meet in a hub for each bundle or for each target,
// whichever makes fewer: each is a row of the master.
func (n *network) linkSingly(bundles []int32) {
	hubs, replenishing := map[target]int32{}, 0
	for _, b := range bundles {
		if n.bundles[b].replenish {
			replenishing++
			for _, arc := range n.bundles[b].arcs {
				hubs[n.target(arc)] = model.None
			}
		}
	}
	for _, b := range bundles {
		own := int32(model.None)
		if n.bundles[b].replenish && replenishing < len(hubs) {
			own = n.newHub(true)
			n.enter(b, own, charge{})
		}
		for _, arc := range n.bundles[b].arcs {
			switch t := n.target(arc); {
			case !n.Replenish[arc]:
				n.enter(b, t.head, n.chargeOf(arc))
			case own != model.None:
				n.leave(own, t, n.chargeOf(arc))
			default:
				if hubs[t] == model.None {
					hubs[t] = n.newHub(true)
					n.leave(hubs[t], t, charge{})
				}
				n.enter(b, hubs[t], n.chargeOf(arc))
			}
		}
	}
}
