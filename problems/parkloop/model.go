package parkloop

import (
	"context"
	"fmt"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/parktours"
)

// none stands for a variable that does not exist.
const none model.Var = model.None

// Branching settles the lots, then which loops there are, then who serves what, and last the ways.
const (
	forWays = iota
	forServices
	forLoops
	forLots
)

// layout is the model of Bode (2013), chapter 5, and where its variables are. An open lot gets a label, and each
// label has variables for all loops that a lot can have. Her large constants are replaced by a variable for the start
// of each loop at each lot.
type layout struct {
	*survey
	b model.Builder
	// rank is each link's place among the required ones.
	rank []int
	// opens has a variable for each lot, and labelled one for each label and lot.
	opens    []model.Var
	labelled [][]model.Var
	loops    []*tour
	// The van has a tour along the streets if it may serve them, and otherwise hops between the lots.
	van  *tour
	hops *hops
}

// maxMoves limits the size of a model.
const maxMoves = 500_000

// checkSize refuses an instance whose model would not fit into memory.
func (s *survey) checkSize(file component.File) error {
	moves := len(s.usable) * len(s.usable) / 2
	for v := range s.Vehicles {
		moves += s.labels() * s.copies[v] * (2*len(s.Links) + len(s.usable))
	}
	if moves > maxMoves {
		return component.BadInput("%s: lots times loops times links come to %d, beyond the limit of %d; lower max_lots or the walkers' counts",
			file.Name, moves, maxMoves)
	}
	return nil
}

func (s *survey) layOut(ctx context.Context) (*layout, error) {
	l := &layout{survey: s, rank: make([]int, len(s.Links))}
	for rank, link := range s.required {
		l.rank[link] = rank
	}
	l.addLots()
	for label := range l.labelled {
		for v := range s.Vehicles {
			for serial := range s.copies[v] {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				l.addLoop(label, v, serial)
			}
		}
	}
	if s.Curbline {
		l.addServingVan()
	} else {
		l.addHops()
	}
	for _, link := range s.required {
		l.b.Equal("serve", servicesOf(l.tours(), link), 1)
	}
	return l, ctx.Err()
}

func (l *layout) binary(cost float64, priority int) model.Var {
	x := l.b.Integer(cost)
	l.b.Bound(x, 0, 1)
	l.b.Prioritize(x, priority)
	return x
}

func (l *layout) share(most float64) model.Var {
	x := l.b.Continuous(0)
	l.b.Bound(x, 0, most)
	return x
}

// put adds a term if its variable exists.
func put(sum *model.Linear, coefficient float64, variables ...model.Var) {
	for _, x := range variables {
		if x != none {
			sum.Add(coefficient, x)
		}
	}
}

// excess is the sum of some variables less that of others.
func excess(more []model.Var, less ...model.Var) (sum model.Linear) {
	put(&sum, 1, more...)
	put(&sum, -1, less...)
	return sum
}

// hasFixedLabels says that every lot can be open, and so keeps a label of its own.
func (l *layout) hasFixedLabels() bool { return l.labels() == len(l.usable) }

// addLots gives the labels to the open lots in their order, which is (5.11) to (5.13) and a tight form of (5.21).
func (l *layout) addLots() {
	empty := func() []model.Var { return slices.Repeat([]model.Var{none}, len(l.Lots)) }
	l.opens = empty()
	for _, d := range l.usable {
		l.opens[d] = l.binary(l.Lots[d].Cost, forLots)
	}
	for label := range l.labels() {
		lots := empty()
		if l.labelled = append(l.labelled, lots); l.hasFixedLabels() {
			lots[l.usable[label]] = l.opens[l.usable[label]]
			continue
		}
		for _, d := range l.usable[label:] {
			if lots[d] = l.binary(0, forLots); label > 0 {
				l.b.AtMost("order of labels", excess(lots[:d+1], l.labelled[label-1][:d]...), 0)
			}
		}
		l.b.AtMost("one lot", excess(lots), 1)
	}
	for k := 0; k < len(l.usable) && !l.hasFixedLabels(); k++ {
		var labels []model.Var
		for _, lots := range l.labelled {
			labels = append(labels, lots[l.usable[k]])
		}
		l.b.Equal("one label", excess(labels, l.opens[l.usable[k]]), 0)
	}
}

// tours lists those along the streets.
func (l *layout) tours() []*tour {
	if l.van == nil {
		return l.loops
	}
	return append(slices.Clip(l.loops), l.van)
}

func servicesOf(tours []*tour, link int) (sum model.Linear) {
	for _, t := range tours {
		put(&sum, 1, t.serve[2*link], t.serve[2*link+1])
	}
	return sum
}

// teams lists each tour alone, the loops of each label, those of each walker, and all tours.
func (l *layout) teams() (teams [][]int) {
	groups, all := make([][]int, len(l.labelled)+len(l.Vehicles)), []int{}
	for i, t := range l.tours() {
		if teams, all = append(teams, []int{i}), append(all, i); t != l.van {
			ofWalker := len(l.labelled) + t.vehicle
			groups[t.label], groups[ofWalker] = append(groups[t.label], i), append(groups[ofWalker], i)
		}
	}
	for _, group := range append(groups, all) {
		if len(group) > 1 && !slices.ContainsFunc(teams, func(team []int) bool { return slices.Equal(team, group) }) {
			teams = append(teams, group)
		}
	}
	return teams
}

// offerBranches lets the search ask of each team how many loops it has, and whether it serves a link.
func (l *layout) offerBranches(teams [][]int) {
	for _, team := range teams {
		var tours []*tour
		var loops model.Linear
		for _, i := range team {
			tours = append(tours, l.tours()[i])
			put(&loops, 1, l.tours()[i].used)
		}
		if len(team) > 1 {
			l.b.BranchOn("loops", loops, forLoops)
		}
		for _, link := range l.required {
			if sum := servicesOf(tours, link); len(sum.Variables) > 0 && len(team) < len(l.tours()) {
				l.b.BranchOn(fmt.Sprint("service of link ", link+1), sum, forServices)
			}
		}
	}
}

// build finishes the model. A solution may hold circuits that serve nothing and ways that are not the cheapest.
func (l *layout) build() (*model.Model, error) {
	network := parktours.Network{Nodes: l.Nodes, Teams: l.teams()}
	for _, t := range l.tours() {
		network.Tours = append(network.Tours, l.annexOf(t))
	}
	if l.hops != nil {
		network.Tours = append(network.Tours, l.annexOfHops())
	}
	l.offerBranches(network.Teams)
	l.b.Annex(parktours.Name, network)
	l.b.Annex(name, l.instance)
	l.b.Lazy(parktours.Name)
	l.b.AllowDetours()
	return l.b.Build()
}
