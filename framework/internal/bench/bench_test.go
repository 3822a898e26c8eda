package bench

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func runOf(known Known, status pipeline.Status, values ...float64) Run {
	r := Run{Case: &Case{Known: &known}, Result: pipeline.Result{Status: status}}
	if len(values) > 0 {
		r.Result.Objective, r.Result.Bound = &values[0], &values[1]
	}
	return r
}

func TestConflictsWithKnownValues(t *testing.T) {
	none := math.Inf(1)
	for _, r := range []Run{
		runOf(Known{100, true}, pipeline.Optimal, 101, 101), runOf(Known{100, true}, pipeline.Feasible, 99, 90),
		runOf(Known{100, false}, pipeline.Feasible, 110, 101), runOf(Known{100, false}, pipeline.Feasible, 90, 99),
		runOf(Known{100, false}, pipeline.Infeasible), runOf(Known{none, true}, pipeline.Feasible, 5, 1),
		runOf(Known{524.61, true}, pipeline.Optimal, 524.63, 524.63),
	} {
		if !r.Conflicts() {
			t.Errorf("no conflict in %s", r.Line())
		}
	}
	for _, r := range []Run{
		runOf(Known{100, true}, pipeline.Optimal, 100, 100), runOf(Known{100, true}, pipeline.Feasible, 90, 110),
		runOf(Known{100, false}, pipeline.Feasible, 99, 90), runOf(Known{100, true}, pipeline.Unknown),
		runOf(Known{none, true}, pipeline.Infeasible), runOf(Known{524.61, true}, pipeline.Optimal, 524.6111, 524.6111),
	} {
		if r.Conflicts() {
			t.Errorf("a conflict in %s", r.Line())
		}
	}
}

func TestTheProfileComparesWithTheFastestProof(t *testing.T) {
	runs := Plan(make([]Case, 2), []string{"<a>", "b"}, 1, 1)
	for i, seconds := range []time.Duration{1, 4, 1, 6} {
		runs[i].Time, runs[i].Result.Status = seconds*time.Second, pipeline.Optimal
	}
	runs[2].Result.Status = pipeline.Feasible
	groups := byPipeline(runs)
	if a, b := slowdowns(groups[0], runs), slowdowns(groups[1], runs); !slices.Equal(a, []float64{1}) || !slices.Equal(b, []float64{1, 4}) {
		t.Errorf("the factors are %v and %v", a, b)
	}
	var picture struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal(Profile(runs), &picture); err != nil || !slices.Contains(picture.Text, "— <a>") {
		t.Errorf("the picture has the texts %q: %v", picture.Text, err)
	}
}

func TestFaultsOfKnownValuesAreLocated(t *testing.T) {
	for content, says := range map[string]string{
		"":                            "k.csv:1: the table has no header",
		"name,cost\n":                 "k.csv:1: the columns",
		"file,value\na,1\nb,x\n":      `k.csv:3: the value "x"`,
		"file,value\na,1,2\n":         "k.csv:2: wrong number",
		"file,value,options\na,1,k\n": `k.csv:2: write the option "k"`,
	} {
		if _, err := ReadKnown(component.File{Name: "k.csv", Content: []byte(content)}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%q gives %v", content, err)
		}
	}
}
