package stoplist

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// pairTable has a row for each way.
var pairTable = &table.Schema{
	Row: "way", MaxRows: 1 << 22,
	Columns: []table.Column{
		table.From, table.To,
		{Role: "distance", Spellings: "distance dist length entfernung | km m meters metres miles"},
		{Role: "time", Spellings: "time duration traveltime fahrzeit | minutes min seconds hours"},
		{Role: "value", Spellings: "value cost"},
	},
	Fits: func(h *table.Header) bool {
		return h.Has("from", "to") && (h.Has("distance") || h.Has("time") || h.Has("value"))
	},
}

// readPairs passes over the ways of further places.
func readPairs(ctx context.Context, h *table.Header, places table.Places, ofTimes bool) (distances, times *table.Matrix, err error) {
	t, err := h.Read(ctx)
	if err != nil {
		return nil, nil, err
	}
	count := len(places.Names)
	if needed := count * (count - 1) / 2; t.Len() < needed {
		return nil, nil, h.Errorf("the table has %s, but %d stops need at least %d", text.Counted(t.Len(), "way"), count, needed)
	}
	known := func(index table.Index) (found int) {
		for row := range t.Len() {
			found += min(0, index.Find(t.Text(row, "from"))) + min(0, index.Find(t.Text(row, "to")))
		}
		return found
	}
	index := slices.MaxFunc(append(places.Indexes, nil), func(a, b table.Index) int { return known(a) - known(b) })
	distanceRole, timeRole := "distance", "time"
	if ofTimes && !t.Has(timeRole) {
		timeRole = "value"
	} else if !ofTimes && !t.Has(distanceRole) {
		distanceRole = "value"
	}
	if t.Has(distanceRole) {
		distances = pairMatrix(t, index, count, distanceRole, t.Amounts(distanceRole, 0))
		distances.Unit = cmp.Or(t.Unit(distanceRole), table.UnitCalled(t.Title(distanceRole)))
	}
	if t.Has(timeRole) {
		values, unit := t.Durations(timeRole)
		times = pairMatrix(t, index, count, timeRole, values)
		times.Unit = cmp.Or(unit, table.UnitCalled(t.Title(timeRole)))
	}
	return distances, times, t.Err()
}

func pairMatrix(t *table.Table, index table.Index, count int, role string, values []float64) *table.Matrix {
	m := &table.Matrix{Place: t.Place(), Lines: slices.Repeat([]int{t.Line(t.Len() - 1)}, count)}
	for range count {
		m.Rows = append(m.Rows, slices.Repeat([]float64{math.NaN()}, count))
	}
	for row, value := range values {
		switch from, to := index.Find(t.Text(row, "from")), index.Find(t.Text(row, "to")); {
		case from < 0 || to < 0 || from == to:
		case !t.IsGiven(row, role):
			t.Reject(row, role, plaintext.ErrNoNumber.Error())
		case !math.IsNaN(m.Rows[from][to]):
			t.Fail(row, "the way from %s to %s is given a second time", text.Quote(t.Text(row, "from")), text.Quote(t.Text(row, "to")))
		default:
			m.Rows[from][to] = value
		}
	}
	return m
}

// routed is a number of a router's answer, where null means that it has found no way.
type routed float64

func (r *routed) UnmarshalJSON(literal []byte) error {
	if string(literal) == "null" {
		*r = routed(math.NaN())
		return nil
	}
	value, err := plaintext.Number(string(literal))
	if *r = routed(value); err == nil && value < 0 {
		err = errors.New("which is negative")
	}
	if err != nil {
		return fmt.Errorf("a way is %s, %w", text.Quote(string(literal)), err)
	}
	return nil
}

// readRouterJSON reads the answer of OSRM's table service, or of openrouteservice's matrix service, in the order of the stops.
func readRouterJSON(file component.File, places table.Places) (distances, times *table.Matrix, err error) {
	var answer struct {
		Distances, Durations [][]routed
		Metadata             struct{ Query struct{ Units string } }
	}
	if err := text.ReadJSON(file, "not a router's matrix", &answer); err != nil {
		return nil, nil, err
	}
	count := len(places.Names)
	convert := func(rows [][]routed, key, unit string) *table.Matrix {
		if rows == nil {
			return nil
		}
		if len(rows) != count || slices.ContainsFunc(rows, func(row []routed) bool { return len(row) != count }) {
			err = text.ErrorAt(file.Name, 1, "%q must have %d rows of %[2]d numbers, one for each stop", key, count)
			return nil
		}
		m := &table.Matrix{Place: file.Name, Unit: unit, Rows: make([][]float64, count), Lines: make([]int, count)}
		for i, row := range rows {
			for j, value := range row {
				if m.Rows[i] = append(m.Rows[i], float64(value)); i != j && math.IsNaN(float64(value)) {
					err = text.ErrorAt(file.Name, 1, "the router has found no way from %s to %s", text.Quote(places.Names[i]), text.Quote(places.Names[j]))
					return nil
				}
			}
			rows[i] = nil
		}
		return m
	}
	distances = convert(answer.Distances, "distances", cmp.Or(table.UnitCalled(answer.Metadata.Query.Units), "m"))
	times = convert(answer.Durations, "durations", "s")
	return distances, times, err
}
