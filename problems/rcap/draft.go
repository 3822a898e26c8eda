package rcap

import (
	"errors"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/problems/internal/text"
)

type fileArc struct {
	From, To                      label
	Cost, Before, After, Vehicles number
	Replenish                     flag
}

// mention is a name that the file has used. Arcs may come before the nodes, so it need not be a node yet.
type mention struct {
	name string
	node int
	// The first arc that has the name, and where that is written.
	arc    int
	offset int64
}

// draft collects a file's items. Its arcs lead between mentions.
type draft struct {
	name     string
	bound    number
	nodes    []label
	mentions []mention
	byName   map[string]int
	arcs     []model.RCAPArc
}

func newDraft() draft { return draft{byName: map[string]int{}} }

func (d *draft) mention(name string, offset int64) int {
	index, known := d.byName[name]
	if !known {
		index, d.byName[name] = len(d.mentions), len(d.mentions)
		d.mentions = append(d.mentions, mention{name: name, node: model.None, arc: len(d.arcs), offset: offset})
	}
	return index
}

func (d *draft) addNode(name *label, offset int64) error {
	index := d.mention(name.value, offset)
	switch {
	case d.mentions[index].node != model.None:
		return fmt.Errorf("the name %s is given twice", text.Quote(name.value))
	case len(d.nodes) == maxNodes:
		return fmt.Errorf("there are more nodes than the limit of %d", maxNodes)
	}
	d.mentions[index].node, d.nodes = len(d.nodes), append(d.nodes, *name)
	return nil
}

func (d *draft) addArc(arc *fileArc, offset int64) error {
	const mostVehicles = 1_000_000
	switch vehicles := arc.Vehicles.value; {
	case !arc.From.given || !arc.To.given || !arc.Cost.given:
		return errors.New(`it needs "from", "to" and "cost"`)
	case arc.Before.value < 0 || arc.After.value < 0:
		return errors.New("a consumption is negative")
	case vehicles < 0 || vehicles > mostVehicles || vehicles != math.Trunc(vehicles):
		return fmt.Errorf("its vehicles must be a whole number from 0 to %d", mostVehicles)
	}
	tail, head := d.mention(arc.From.value, offset), d.mention(arc.To.value, offset)
	if len(d.mentions) > 2*maxNodes {
		return fmt.Errorf("the arcs name more nodes than the limit of %d", maxNodes)
	}
	d.arcs = append(d.arcs, model.RCAPArc{
		Tail: tail, Head: head, Cost: arc.Cost.value, Before: arc.Before.value, After: arc.After.value,
		Replenish: arc.Replenish.value, Vehicles: int(arc.Vehicles.value),
	})
	return nil
}

// finish makes the instance, or returns a fault with its offset.
func (d *draft) finish() (in *instance, offset int64, err error) {
	for _, m := range d.mentions {
		if m.node == model.None {
			return nil, m.offset, fmt.Errorf("arc %d: %s is not among the nodes", m.arc+1, text.Quote(m.name))
		}
	}
	in = &instance{name: d.name}
	var names []string
	for _, node := range d.nodes {
		names, in.numeric = append(names, node.value), append(in.numeric, node.numeric)
	}
	amounts := []float64{d.bound.value}
	for _, arc := range d.arcs {
		amounts = append(amounts, arc.Before, arc.After)
	}
	scale, exact := decimal.Scale(amounts)
	scaled := func(amount float64) float64 { return math.Round(amount * scale) }
	bound := scaled(d.bound.value)
	if !exact {
		// Sums of these are rounded, in whichever order they are taken.
		scale, scaled, bound = 1, func(amount float64) float64 { return amount }, d.bound.value*(1+4*tolerance.Resource)
	}
	b := model.NewRCAP(names, bound)
	for _, arc := range d.arcs {
		arc.Tail, arc.Head, arc.Before, arc.After = d.mentions[arc.Tail].node, d.mentions[arc.Head].node, scaled(arc.Before), scaled(arc.After)
		b.Add(arc)
	}
	in.scale = scale
	in.model, err = b.Build()
	return in, 0, err
}
