// Package resource branches on how much of the main resource a path has used when it visits a packing set, after
// Gélinas, Desrochers, Desrosiers and Solomon (1995). The pricing problem gets no harder by it.
package resource

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/tolerance"
	"github.com/cutprice/cutprice/plugins/internal/split"
)

type settings struct {
	Priority int `json:"priority" help:"branching priority; a model's variables have 0 unless it says otherwise"`
}

// Plugin is the brancher "resource".
func Plugin() component.Plugin {
	return component.Define("resource", "branches on the level of the main resource at a packing set", settings{Priority: -1},
		func(s settings) component.Brancher { return &brancher{settings: s} })
}

type brancher struct {
	settings settings
	model    *model.Model
	// step is the least difference between two levels.
	step float64
}

func (b *brancher) Load(_ context.Context, setup component.Setup) (component.Traits, error) {
	b.model = setup.Model
	if !slices.ContainsFunc(b.model.Sets, func(s model.Set) bool { return s.Packing }) ||
		!slices.ContainsFunc(b.model.Graphs, func(g model.Graph) bool { return g.FirstMain() != nil }) {
		return component.Traits{Unfit: "the model has no packing sets or no main resource"}, nil
	}
	b.step = 0
	for g := range b.model.Graphs {
		r := b.model.Graphs[g].FirstMain()
		if r == nil {
			continue
		}
		// Each graph rounds a window to its own levels, so all must have the same.
		scale, exact := decimal.Scale(r.Use, r.Lower, r.Upper, r.ArcLower, r.ArcUpper)
		if !exact || (b.step != 0 && b.step != 1/scale) {
			return component.Traits{Unfit: "the levels of the main resource are no short decimals of one length"}, nil
		}
		b.step = 1 / scale
	}
	return component.Traits{Windows: true}, nil
}

// visit is the range of levels at which a path can visit a set.
type visit struct{ earliest, latest, weight float64 }

func (b *brancher) Propose(_ context.Context, request component.ProposeRequest) (component.ProposeResponse, error) {
	visits := make([][]visit, len(b.model.Sets))
	for p, path := range request.Point.Paths {
		b.addVisits(visits, path, request.Point.Weights[p], request.Rules)
	}
	var options []split.Ruling
	for set := range int32(len(visits)) {
		if threshold, balance := b.bestThreshold(visits[set]); balance > tolerance.Integrality && b.model.Sets[set].Packing {
			options = append(options, split.Ruling{
				Key: fmt.Sprint("level at set ", set), Appeal: balance,
				Down: model.Rules{Windows: []model.SetWindow{{Set: set, Lower: math.Inf(-1), Upper: threshold}}},
				Up:   model.Rules{Windows: []model.SetWindow{{Set: set, Lower: threshold + b.step, Upper: math.Inf(1)}}},
			})
		}
	}
	return split.ProposeRules(&request, b.settings.Priority, options), nil
}

func (b *brancher) addVisits(visits [][]visit, path model.Path, weight float64, rules model.Rules) {
	g := &b.model.Graphs[path.Graph]
	main := g.FirstMain()
	if main == nil {
		return
	}
	earliest, level := make([]float64, len(path.Arcs)), 0.0
	for i, arc := range path.Arcs {
		lower, _ := rules.Window(g, main, arc)
		level = max(level+main.Use[arc], lower)
		earliest[i] = level
	}
	level = math.Inf(1)
	for i, arc := range slices.Backward(path.Arcs) {
		_, upper := rules.Window(g, main, arc)
		level = min(level, upper)
		if set := g.SetEntered(arc); set != model.None {
			visits[set] = append(visits[set], visit{earliest: earliest[i], latest: max(level, earliest[i]), weight: weight})
		}
		level -= main.Use[arc]
	}
}

// bestThreshold returns the level that parts the visits most evenly into those that must be below it and those that
// must be above, and the weight of the lighter part.
func (b *brancher) bestThreshold(visits []visit) (threshold, balance float64) {
	slices.SortFunc(visits, func(x, y visit) int { return cmp.Compare(x.latest, y.latest) })
	below := 0.0
	for _, v := range visits {
		below += v.weight
		above := 0.0
		for _, other := range visits {
			if other.earliest > v.latest+b.step/2 {
				above += other.weight
			}
		}
		if min(below, above) > balance {
			threshold, balance = v.latest, min(below, above)
		}
	}
	return threshold, balance
}
