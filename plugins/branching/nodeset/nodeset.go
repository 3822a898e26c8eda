// Package nodeset branches on whether a tour enters a set of nodes once or more often, after Clochard and Naddef (1993).
package nodeset

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/split"
	"github.com/cutprice/cutprice/plugins/internal/support"
)

type settings struct {
	MaxNodes int `json:"max_nodes" help:"most nodes of a set" min:"2"`
}

// Plugin is the brancher "node-set".
func Plugin() component.Plugin {
	return component.Define("node-set", "branches on how often a tour enters a set of nodes", settings{MaxNodes: 60},
		func(s settings) component.Brancher { return &brancher{settings: s} })
}

// leastFraction is how far from a whole number the entries of a set must be.
const leastFraction = 0.1

type brancher struct {
	settings settings
	writer   *support.Writer
	distance func(from, to int) float64
	// offered holds the sets that the engine may ask for again, by their keys.
	offered map[string][]int
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	if b.writer, traits, err = support.NewWriter(setup.Model); b.writer != nil {
		b.distance, b.offered = b.writer.Tour.Distances(setup.Model), map[string][]int{}
	}
	return traits, err
}

func (b *brancher) Propose(ctx context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	g := support.Of(b.writer.Tour, &request.Point)
	b.writer.Restrict(request.Live)
	var options []split.Option
	seen, inside := map[string]bool{}, make([]bool, len(g.Links))
	consider := func(set []int) {
		key := fmt.Sprintf("nodes %x", b.writer.Key(set))
		if seen[key] {
			return
		}
		seen[key] = true
		border, length := b.measure(g, set, inside)
		if split.Fractionality(border/2) < leastFraction {
			return
		}
		// The rows are written below, for the sets that are offered.
		options = append(options, split.Option{
			Key: key, Value: border / 2, Appeal: split.Fractionality(border/2) * math.Sqrt(length),
			Terms: func() model.Linear { b.offered[key] = set; return model.Linear{} },
		})
	}
	for _, key := range request.Known {
		if set, own := b.offered[key]; own {
			consider(set)
		}
	}
	for seed := 0; seed < len(g.Links) && ctx.Err() == nil; seed++ {
		if len(g.Links[seed]) > 2 {
			grow(g, seed, b.settings.MaxNodes, consider)
		}
	}
	response := split.Propose(&request, options)
	for i := range response.Candidates {
		c := &response.Candidates[i]
		up := b.writer.AtLeast(c.Key, c.Up.Row.Lower, b.offered[c.Key])
		c.Up.Row, c.Down.Row = up, model.Row{Name: c.Key, Terms: up.Terms, Lower: math.Inf(-1), Upper: up.Lower - 1}
	}
	return response, ctx.Err()
}

// measure returns a set's border, and the length of the shortest edge in use there. Where that is long, the set is a
// cluster, and both entering it again and not doing so are dear.
func (b *brancher) measure(g *support.Graph, set []int, inside []bool) (border, shortest float64) {
	for _, node := range set {
		inside[node] = true
	}
	shortest = math.Inf(1)
	for _, node := range set {
		for _, link := range g.Links[node] {
			if !inside[link.To] {
				border, shortest = border+link.Value, min(shortest, b.distance(node, link.To), b.distance(link.To, node))
			}
		}
	}
	for _, node := range set {
		inside[node] = false
	}
	return border, max(shortest, 0)
}

// grow adds to a set the node that is tied to it most, again and again, and visits the sets whose border is near three.
func grow(g *support.Graph, seed, most int, visit func(set []int)) {
	const widest = 0.6
	set, border := []int{seed}, g.Border[seed]
	frontier := slices.Clone(g.Links[seed])
	for len(set) < most && len(frontier) > 0 {
		best := 0
		for i, link := range frontier {
			if link.Value > frontier[best].Value+tolerance.Integrality {
				best = i
			}
		}
		node := frontier[best].To
		set, border = append(set, node), border+g.Border[node]-2*frontier[best].Value
		frontier = slices.Delete(frontier, best, best+1)
		for _, link := range g.Links[node] {
			if at := slices.IndexFunc(frontier, func(known support.Link) bool { return known.To == link.To }); at >= 0 {
				frontier[at].Value += link.Value
			} else if !slices.Contains(set, link.To) {
				frontier = append(frontier, link)
			}
		}
		if math.Abs(border-3) <= widest {
			visit(slices.Clip(set))
		}
	}
}
