// Package exactcapacity finds the most violated capacity cut of arc routing by a MIP, after Ahr (2004).
package exactcapacity

import (
	"context"
	"math"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/plugins/internal/borders"
)

type settings struct {
	MinViolation float64 `json:"min_violation" help:"least shortfall of deadheads for which a cut is made" min:"0.0001" max:"2"`
	MaxNodes     int     `json:"max_nodes" help:"nodes after which the MIP solver gives up; 0 for never" min:"0"`
	WithPaths    bool    `json:"with_paths" help:"also work on models with paths, and not only on the one-index form"`
}

// Plugin is the separator "exact-street-capacity".
func Plugin() component.Plugin {
	return component.Define("exact-street-capacity", "capacity cuts on a street network, by a MIP",
		settings{MinViolation: 0.1, MaxNodes: 500}, func(s settings) component.Separator { return &separator{settings: s} })
}

type separator struct {
	settings settings
	streets  *borders.Streets
}

func (s *separator) Load(_ context.Context, setup component.Setup) (traits component.Traits, err error) {
	if len(setup.Model.Graphs) > 0 && !s.settings.WithPaths {
		return component.Traits{Unfit: "the model has paths, and with_paths is off"}, nil
	}
	s.streets, traits, err = borders.Load(setup.Model)
	return traits, err
}

func (s *separator) Separate(_ context.Context, request component.SeparateRequest) (component.SeparateResponse, error) {
	h := s.streets.Harvest(&request.Point, s.settings.MinViolation/2)
	if request.Solved == nil {
		program := newProgram(h)
		program.Cutoff, program.NodeLimit = -s.settings.MinViolation, s.settings.MaxNodes
		return component.SeparateResponse{Program: program}, nil
	}
	// The solver only suggests a group. Its cut is worked out afresh.
	if values := request.Solved.Values; len(values) >= h.Vertices {
		inside := make([]bool, h.Vertices)
		for v := range inside {
			inside[v] = values[v] > 0.5
		}
		h.Try(inside)
	}
	return h.Response("street-capacity", 1), nil
}

// tie sums up the streets and deadheads between two vertices. Its load is in vehicles.
type tie struct {
	from, to   int
	flow, load float64
}

// leastExcess is by how much of a vehicle a load must exceed some vehicles for the program to see that it needs more.
const leastExcess = 1e-4

// tiesOf also returns the load of the loops at each vertex.
func tiesOf(h *borders.Harvest) (ties []tie, loops []float64) {
	place, loops := map[[2]int]int{}, make([]float64, h.Vertices)
	add := func(v, w int, flow, load float64) {
		if v == w {
			loops[v] += load
			return
		}
		ends := [2]int{min(v, w), max(v, w)}
		if _, known := place[ends]; !known {
			place[ends], ties = len(ties), append(ties, tie{from: v, to: w})
		}
		t := &ties[place[ends]]
		t.flow, t.load = t.flow+flow, t.load+load
	}
	for _, e := range h.Required {
		add(int(e.From), int(e.To), 1, e.Demand/h.Capacity)
	}
	for _, move := range h.Moves {
		add(move.From, move.To, move.Flow, 0)
	}
	return ties, loops
}

// newProgram minimises the flow across a border less twice the vehicles that the group inside needs.
//
// Its columns are a binary for each vertex, which is one inside; for each tie whether it leaves the group from its
// first end, and whether from its second; and the number of vehicles. Three rows for each tie say that these two differ
// as its ends do, and that it leaves from the second only if the first is outside and the second inside. A tie's load
// counts if its first end is inside or it leaves from its second, and the last row allows a vehicle more than that fills.
func newProgram(h *borders.Harvest) *component.MIPRequest {
	ties, loads := tiesOf(h)
	p, last := &component.MIPRequest{}, int32(3*len(ties))
	column := func(upper, cost float64, integer bool) {
		p.Columns.Append(0, upper, cost)
		p.Integer = append(p.Integer, integer)
	}
	at := make([][]int32, h.Vertices)
	for i, t := range ties {
		at[t.from], at[t.to], loads[t.from] = append(at[t.from], int32(i)), append(at[t.to], int32(i)), loads[t.from]+t.load
		p.RowLower, p.RowUpper = append(p.RowLower, 0, math.Inf(-1), math.Inf(-1)), append(p.RowUpper, 0, 1, 0)
	}
	for v := range at {
		if column(1, 0, true); v == int(h.Depot) {
			p.Columns.Upper[v] = 0
		}
		for _, i := range at[v] {
			if ties[i].from == v {
				p.Columns.Put(3*i, 1)
				p.Columns.Put(3*i+1, 1)
			} else {
				p.Columns.Put(3*i, -1)
				p.Columns.Put(3*i+2, -1)
			}
		}
		p.Columns.Put(last, loads[v])
	}
	for i, t := range ties {
		column(1, t.flow, false)
		p.Columns.Put(int32(3*i), -1)
		column(1, t.flow, false)
		p.Columns.Put(int32(3*i), 1)
		p.Columns.Put(int32(3*i+1), 1)
		p.Columns.Put(int32(3*i+2), 1)
		p.Columns.Put(last, t.load)
	}
	column(float64(len(h.Required)), -2, true)
	p.Columns.Put(last, -1)
	p.RowLower, p.RowUpper = append(p.RowLower, leastExcess-1), append(p.RowUpper, math.Inf(1))
	return p
}
