package modeljson

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/testkit"
)

func contentOf(t testing.TB, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func mustRead(t *testing.T, text string) Document {
	d, err := Read(t.Context(), text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return d
}

func sum(variables []int32, coefficients ...float64) model.Linear {
	return model.Linear{Variables: variables, Coefficients: coefficients}
}

func TestFilesOfVersion1KeepTheirMeaning(t *testing.T) {
	inf := math.Inf(1)
	want := Document{
		Name: "sample", Names: []string{"out", "", "free", ""}, Bound: new(100.0), Pipeline: []byte(`{"heuristics":[]}`),
		Model: &model.Model{
			Maximize: true, Offset: -2.5, Enumerable: true, Partial: true, Relaxation: true, Detours: true, Lazy: []string{"mine"},
			Annexes: []model.Annex{{Name: "notes", JSON: []byte(`{"a":[1,null]}`)}},
			Variables: model.Variables{
				Cost: []float64{4, -7, 0, -0.001}, Lower: []float64{0, 0, -inf, -2}, Upper: []float64{2, inf, inf, 5},
				Integer: []bool{true, false, false, true}, Priority: []int32{3, 0, 0, 0},
			},
			Rows: []model.Row{
				{Name: "tie", Terms: sum([]int32{0, 2}, 1, -1.5)},
				{Name: "1", Terms: sum([]int32{3, 1}, 2, 1), Lower: -inf, Upper: 8},
				{Name: "2", Terms: sum([]int32{2}, 1), Lower: -1, Upper: inf},
			},
			Expressions: []model.Expression{{Name: "both", Terms: sum([]int32{0, 3}, 1, 1), Priority: -1}},
			Sets:        []model.Set{{Packing: true, Nearest: []int32{1}}, {}},
			Capacities:  []model.Capacity{{Limit: 10, Sets: []int32{0}, Demands: []float64{4.5}}},
			Graphs: []model.Graph{{
				Name: "van", Vertices: 3, MinPaths: 1, MaxPaths: 2, Tail: []int32{0, 1, 2}, Head: []int32{1, 2, 0},
				MappedStart: []int32{0, 2, 3, 3}, Mapped: []int32{0, 1, 1}, ArcSet: []int32{0, 1, model.None},
				Resources: []model.Resource{{
					Name: "time", Main: true, Use: []float64{3, 0.5, 0}, Lower: []float64{0, 2, 0}, Upper: []float64{20, 9, 12},
					ArcLower: []float64{0, 4, 0}, ArcUpper: []float64{20, 8, 20},
				}, {
					Name: "balance", NonDisposable: true, Use: []float64{1, -1, 0}, Lower: []float64{-1, -1, -1}, Upper: []float64{1, 1, 1},
				}},
			}, {Name: "1", Vertices: 2, Sink: 1, MaxPaths: 1, Tail: []int32{0}, Head: []int32{1}, MappedStart: []int32{0, 0}}},
		},
	}
	if got := mustRead(t, contentOf(t, "testdata/version1.json")); !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%s\nwant\n%s", Write(got), Write(want))
	}
	b := model.NewRCAP([]string{"a", "b"}, 4000)
	b.Add(model.RCAPArc{Tail: 0, Head: 1, Cost: 5, Before: 610})
	b.Add(model.RCAPArc{Tail: 1, Head: 0, Cost: 9, Before: 640, After: 30, Replenish: true, Vehicles: 1})
	rcap, err := b.Build()
	if got := mustRead(t, contentOf(t, "testdata/version1-rcap.json")); err != nil || !reflect.DeepEqual(got.Model, rcap) {
		t.Errorf("got\n%s%v", Write(got), err)
	}
}

// noteFields records for each field under a value whether it has been seen with something in it.
func noteFields(v reflect.Value, filled map[string]bool) {
	switch v.Kind() {
	case reflect.Pointer:
		noteFields(v.Elem(), filled)
	case reflect.Slice:
		for i := range v.Len() {
			noteFields(v.Index(i), filled)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			name := v.Type().Name() + "." + v.Type().Field(i).Name
			filled[name] = filled[name] || !v.Field(i).IsZero()
			noteFields(v.Field(i), filled)
		}
	}
}

func TestEveryFieldOfTheModelSurvivesAFile(t *testing.T) {
	documents := []Document{mustRead(t, contentOf(t, "testdata/version1.json")), mustRead(t, contentOf(t, "testdata/version1-rcap.json"))}
	for seed := range 200 {
		random := testkit.Seeded(seed)
		m := testkit.RandomModel(random, testkit.RandomShape(random, 4))
		documents = append(documents, Document{Name: "\"é\\\n", Model: m})
	}
	backwards := documents[0].Model.Graphs[1]
	backwards.Source, backwards.Sink = 1, 0
	documents[0].Model.Graphs = append(documents[0].Model.Graphs, backwards)
	paired := backwards
	paired.Vertices, paired.Requests = 4, []model.Request{{Pickup: 3, Delivery: 2}}
	documents[0].Model.Graphs, documents[0].Model.LazyBySets = append(documents[0].Model.Graphs, paired), true
	filled := map[string]bool{}
	for _, d := range documents {
		if back := mustRead(t, string(Write(d))); !reflect.DeepEqual(back, d) {
			t.Fatalf("wrote\n%+v\nread\n%+v", d.Model, back.Model)
		}
		noteFields(reflect.ValueOf(d), filled)
	}
	for field, seen := range filled {
		if !seen {
			t.Errorf("no document here sets %s: give it a key in the file, the schema and docs/model-file.md", field)
		}
	}
}

func TestTheSchemaHasTheKeysThatAreRead(t *testing.T) {
	type object struct{ Properties map[string]any }
	var schema struct {
		object
		Defs map[string]object `json:"$defs"`
	}
	if err := json.Unmarshal([]byte(contentOf(t, "../../schemas/model.schema.json")), &schema); err != nil {
		t.Fatal(err)
	}
	schema.Defs["file"] = schema.object
	for name, keys := range map[string][]string{
		"file": fileKeys, "variable": variableKeys, "row": rowKeys, "graph": graphKeys, "resource": resourceKeys, "arc": arcKeys, "set": setKeys,
		"capacity": capacityKeys, "expression": expressionKeys, "annex": annexKeys, "rcap": rcapKeys, "rcap_arc": rcapArcKeys,
	} {
		want := slices.Sorted(slices.Values(append([]string{"comment"}, keys...)))
		if got := slices.Sorted(maps.Keys(schema.Defs[name].Properties)); !slices.Equal(got, want) {
			t.Errorf("%s has %v in the schema, but %v in the reader", name, got, want)
		}
	}
}
