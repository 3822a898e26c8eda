package oddcut

import (
	"math"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/streets"
	"github.com/cutprice/cutprice/internal/testkit"
)

func TestTheMostViolatedCutIsFound(t *testing.T) {
	const vertices, least = 8, 0.01
	violated := 0
	for seed := range 2000 {
		var b model.Builder
		var point component.Point
		random, network := testkit.Seeded(seed), streets.Network{Vertices: vertices, Capacity: 1}
		for range 8 + random.IntN(12) {
			from, to, y := random.Int32N(vertices), random.Int32N(vertices), b.Integer(1)
			network.Edges = append(network.Edges, streets.Edge{From: from, To: to, Required: random.IntN(3) == 0})
			network.Deadheads = append(network.Deadheads, streets.Deadhead{Variable: int32(y), From: from, To: to, Times: 1})
			point.Values.Add(float64(random.IntN(7))/5, y)
		}
		b.Annex(streets.Name, network)
		m, err := b.Build()
		s := &separator{settings: settings{MaxCuts: 1000, MinViolation: least}}
		if err == nil {
			_, err = s.Load(t.Context(), component.Setup{Model: m})
		}
		if err != nil {
			t.Fatal(err)
		}
		lightest := 1.0
		for group := range 1 << vertices {
			flow, odd := 0.0, false
			for k, e := range network.Edges {
				if group>>e.From&1 != group>>e.To&1 {
					flow, odd = flow+point.Values.Coefficients[k], odd != e.Required
				}
			}
			if odd {
				lightest = min(lightest, flow)
			}
		}
		response, err := s.Separate(t.Context(), component.SeparateRequest{Point: point})
		found := 1.0
		for _, row := range response.Rows {
			found = min(found, row.Terms.Value(point.Values.Coefficients))
		}
		if err != nil || math.Abs(found-lightest) > 1e-9 {
			t.Fatalf("seed %d: the lightest odd cut has %v, but that found %v; error %v", seed, lightest, found, err)
		}
		if len(response.Rows) > 0 {
			violated++
		}
	}
	if violated < 200 || violated > 1800 {
		t.Errorf("%d points violated a cut", violated)
	}
}
