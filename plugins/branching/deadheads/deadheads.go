// Package deadheads branches on how often vehicles deadhead at a vertex or along a street, after Bode (2013).
package deadheads

import (
	"context"
	"fmt"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/plugins/internal/borders"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

type settings struct {
	Priority  int     `json:"priority" help:"branching priority; a model's variables have 0 unless it says otherwise"`
	MaxCycles float64 `json:"max_cycles" help:"deadheading cycles on no path, for each required street, above which a relaxation is left to other branchers" min:"0"`
}

// DegreePlugin is the brancher "street-degree".
func DegreePlugin() component.Plugin {
	return component.Define("street-degree", "branches on the degree of a street vertex, which must be even", settings{Priority: 2, MaxCycles: 0.15},
		func(s settings) component.Brancher { return &brancher{settings: s, list: degrees} })
}

// FlowPlugin is the brancher "street-flow".
func FlowPlugin() component.Plugin {
	return component.Define("street-flow", "branches on the number of deadheads between two street vertices", settings{Priority: 1, MaxCycles: 0.15},
		func(s settings) component.Brancher { return &brancher{settings: s, list: flows} })
}

// count is a number of deadheads that in every solution is a remainder plus a multiple of a step.
type count struct {
	key             string
	terms           model.Linear
	remainder, step float64
}

type brancher struct {
	settings settings
	list     func(*borders.Streets) []count
	model    *model.Model
	counts   []count
	// cycles adds up the deadhead variables that no arc of a model with paths is mapped to, for each required street.
	cycles model.Linear
	// most is the highest count that a branch may ask for. Where streets cost nothing, the tree would not end otherwise.
	most float64
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	network, traits, err := borders.Load(setup.Model)
	if network == nil {
		return traits, err
	}
	b.model, b.counts, b.cycles, b.most = setup.Model, b.list(network), model.Linear{}, float64(2*len(network.Required))
	mapped := b.model.IsMapped()
	for _, d := range network.Deadheads {
		if len(b.model.Graphs) > 0 && !mapped[d.Variable] {
			b.cycles.Add(1/float64(max(1, len(network.Required))), model.Var(d.Variable))
		}
	}
	return traits, nil
}

func degrees(network *borders.Streets) []count {
	counts := make([]count, network.Vertices)
	for v := range counts {
		if counts[v] = (count{key: fmt.Sprint("degree ", v), step: 2}); network.Odd[v] {
			counts[v].remainder = 1
		}
	}
	for _, d := range network.Deadheads {
		counts[d.From].add(d)
		counts[d.To].add(d)
	}
	return counts
}

func flows(network *borders.Streets) (counts []count) {
	place := map[[2]int32]int{}
	for _, d := range network.Deadheads {
		ends := [2]int32{min(d.From, d.To), max(d.From, d.To)}
		if _, known := place[ends]; !known {
			place[ends], counts = len(counts), append(counts, count{key: fmt.Sprint("deadheads ", ends), step: 1})
		}
		counts[place[ends]].add(d)
	}
	return counts
}

func (c *count) add(d streets.Deadhead) { c.terms.Add(float64(d.Times), model.Var(d.Variable)) }

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	// Of counts that are as far from a possible value, the smaller tends to move the bound more.
	const smallness = 8
	var options []split.Option
	values, byKey := request.Point.Dense(b.model), map[string]*count{}
	// Cycles meet any branch that asks for more deadheads. Once they do, such branches can go on for long and leave
	// the paths as they are.
	if b.cycles.Value(values) > b.settings.MaxCycles {
		return component.ProposeResponse{}, nil
	}
	for i := range b.counts {
		c := &b.counts[i]
		if value := c.terms.Value(values); value > 0 && value+c.step <= b.most {
			steps := (value - c.remainder) / c.step
			byKey[c.key], options = c, append(options, split.Option{
				Key: c.key, Priority: b.settings.Priority, Value: steps, Appeal: split.Fractionality(steps) / (smallness + math.Floor(value)),
				Terms: func() model.Linear { return c.terms },
			})
		}
	}
	response := split.Propose(&request, options)
	for i := range response.Candidates {
		candidate := &response.Candidates[i]
		c, down, up := byKey[candidate.Key], &candidate.Down.Row, &candidate.Up.Row
		down.Upper, up.Lower = c.remainder+c.step*down.Upper, c.remainder+c.step*up.Lower
	}
	return response, nil
}
