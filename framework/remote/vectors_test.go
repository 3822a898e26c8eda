package remote

import (
	"encoding/hex"
	"encoding/json"
	"math"
	"os"
	"reflect"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/modeljson"
)

// vectorValues are what the bytes in testdata/vectors.json stand for. python/tests/test_vectors.py arrives at the
// same bytes through the Python package.
func vectorValues(m *model.Model) []any {
	type settings struct {
		Depth int     `json:"depth" help:"how deep" min:"0" max:"9"`
		Exact bool    `json:"exact" help:"whether exactly"`
		Mode  string  `json:"mode" help:"how" choices:"fast slow"`
		Share float64 `json:"share" help:"how much"`
	}
	paths, inf := []model.Path{{Arcs: []int32{0, 1, 2}}}, math.Inf(1)
	program := component.LPRequest{Reset: true, Simplex: component.Primal, PivotLimit: 9}
	program.AddRows.Append(6, inf, 0)
	program.AddColumns.Append(0, 1, -1)
	program.AddColumns.Put(0, 2)
	program.AddColumns.Append(-inf, inf, 3)
	program.AddColumns.Put(0, 1)
	return []any{
		*m,
		model.Solution{Paths: paths, Unmapped: model.Linear{Variables: []int32{2}, Coefficients: []float64{-0.25}}},
		component.Description{
			Kind: component.KindSeparator, Name: "mine", Help: "a sample", Isolated: true, Settings: component.SettingsOf(settings{3, true, "fast", 0.5}),
		},
		component.SeparateRequest{Point: component.Point{
			Values: model.Linear{Variables: []int32{0, 1}, Coefficients: []float64{0.5, 1}}, Paths: paths, Weights: []float64{0.5},
		}},
		component.SeparateResponse{Rows: []model.Row{
			{Name: "mine", Terms: model.Linear{Variables: []int32{0, 2}, Coefficients: []float64{1, -2}}, Lower: 5, Upper: inf},
		}},
		program,
		component.LPResponse{
			Status: component.Optimal, Objective: 11, Values: []float64{1, 4}, Duals: []float64{3}, ReducedCosts: []float64{-7, 0},
			Basis: component.Basis{Columns: []byte{component.AtUpper, component.Basic}, Rows: []byte{component.AtLower}},
		},
	}
}

func TestTheSharedVectorsKeepTheirMeaning(t *testing.T) {
	var vectors map[string]string
	listing, err := os.ReadFile("testdata/vectors.json")
	if err != nil || json.Unmarshal(listing, &vectors) != nil {
		t.Fatalf("the vectors cannot be read: %v", err)
	}
	file, _ := os.ReadFile("testdata/model.json")
	document, err := modeljson.Read(t.Context(), string(file))
	if err != nil {
		t.Fatal(err)
	}
	for _, value := range vectorValues(document.Model) {
		kind := reflect.TypeOf(value)
		payload, _ := hex.DecodeString(vectors[kind.Name()])
		written, _ := encode(value)
		// Empty lists come back as nil, so both sides take the same way.
		stored, sent := reflect.New(kind).Interface(), reflect.New(kind).Interface()
		if decode(payload, stored) != nil || decode(written, sent) != nil || !reflect.DeepEqual(stored, sent) {
			t.Errorf("the vector means %+v, not %+v, which is\n%q: \"%x\"", stored, sent, kind.Name(), written)
		}
	}
}
