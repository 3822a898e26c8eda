package tsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/model"
	"github.com/cutprice/cutprice/internal/tour"
)

const pentagon = `NAME : five
TYPE : TSP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 6 0
4 6 4
5 3 4
FIXED_EDGES_SECTION
%s
-1
EOF
`

func file(content string) component.File { return component.File{Name: "f", Content: []byte(content)} }

func read(t *testing.T, directed bool, content string) (*problem, component.Instance) {
	t.Helper()
	p := &problem{directed: directed}
	instance, err := p.Read(t.Context(), file(content))
	if err != nil {
		t.Fatal(err)
	}
	return p, instance
}

func expectFault(t *testing.T, err error, says string) {
	t.Helper()
	if _, isInput := errors.AsType[*component.InputError](err); !isInput || !strings.Contains(err.Error(), says) {
		t.Errorf("expected %q, but got %v", says, err)
	}
}

func TestFaultsOfAnInstanceAreNamed(t *testing.T) {
	for content, says := range map[string]string{
		fmt.Sprintf(pentagon, "1 9"):                                "f:12: the fixed edge names node 9",
		fmt.Sprintf(pentagon, "2 2"):                                "f:12: the fixed edge joins node 2 to itself",
		fmt.Sprintf(pentagon, "2"):                                  "f:12: the second node of a fixed edge is missing",
		"CAPACITY : 4\n" + fmt.Sprintf(pentagon, ""):                "f:1: CAPACITY has no meaning",
		strings.Replace(fmt.Sprintf(pentagon, ""), "TSP", "SOP", 1): `f:2: TYPE is "SOP"`,
		"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 0": "f:4: the matrix is not symmetric",
	} {
		_, err := (&problem{}).Read(t.Context(), file(content))
		expectFault(t, err, says)
	}
}

func TestToursAreVerified(t *testing.T) {
	p, _ := read(t, false, fmt.Sprintf(pentagon, "3 2"))
	for _, content := range []string{"TOUR_SECTION\n3 2 1\n5 4 -1\n-1\nEOF", `{"routes": [{"nodes": [2, 3, 4, 5, 1, 2]}]}`} {
		answer, err := p.Verify(t.Context(), file(content))
		if err != nil || answer.Objective != 18 || string(answer.JSON) != `{"routes":[{"nodes":[1,2,3,4,5,1]}]}` {
			t.Errorf("%q gave %v, %s, %v", content, answer.Objective, answer.JSON, err)
		}
	}
	for content, says := range map[string]string{
		"TOUR_SECTION\n1\n2\n3\n4\n-1":             "does not visit node 5",
		"TOUR_SECTION\n1\n2\n3\n4\n6\n-1":          "f:6: the tour visits node 6, which does not exist",
		"TOUR_SECTION\n1\n2\n4\n3\n5\n-1":          "f:5: the tour lacks the fixed edge from node 3 to node 2",
		"TOUR_SECTION\n1 2 3 4 5 -1\n5 4 3 2 1 -1": "f:3: a second tour",
		"TOUR_SECTION\n1 2 3 x":                    `f:2: "x" stands where a node should`,
		"1 2 3 4 5":                                "without TOUR_SECTION",
		`{"routes": [{"nodes": [1, 2, 3, 4, 5]}]}`: "must end at the node where it starts",
	} {
		_, err := p.Verify(t.Context(), file(content))
		expectFault(t, err, says)
	}
}

func TestADiffractometerTurnsTheShorterWay(t *testing.T) {
	p, _ := read(t, false, "DIMENSION: 2\nEDGE_WEIGHT_TYPE: XRAY2\nNODE_COORD_SECTION\n1 5 0 0\n2 355 3 1\n")
	if length := p.instance.distance(0, 1); length != 800 {
		t.Errorf("the distance is %v", length)
	}
}

func permutations(order []int, from int, visit func([]int)) {
	if from == len(order) {
		visit(order)
	}
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		permutations(order, from+1, visit)
		order[from], order[i] = order[i], order[from]
	}
}

// Every assignment that the form allows must be a tour, and every tour must be in the form.
func TestTheRCAPFormHoldsExactlyTheTours(t *testing.T) {
	for _, fixed := range []string{"", "3 2", "2 4\n5 4", "1 2\n2 3\n3 4\n4 5\n5 1", "1 2\n3 4"} {
		for _, directed := range []bool{false, true} {
			p, instance := read(t, directed, fmt.Sprintf(pentagon, fixed))
			if offered, possible := len(instance.Forms) > 0, (directed && fixed != "2 4\n5 4") || (!directed && fixed != "1 2\n3 4"); offered != possible {
				t.Errorf("%q, directed %v: the form is offered: %v", fixed, directed, offered)
			} else if offered {
				checkForm(t, p)
			}
		}
	}
}

func checkForm(t *testing.T, p *problem) {
	m, err := p.Form(t.Context(), component.FormRequest{Form: component.FormRCAP})
	if err != nil {
		t.Fatal(err)
	}
	permutations([]int{0, 1, 2, 3, 4}, 0, func(order []int) {
		var arcs []int32
		for from, to := range order {
			arcs = append(arcs, int32(slices.Index(p.instance.arcs, [2]int32{int32(from), int32(to)})))
		}
		if cost, err := m.Cost(model.Choosing(arcs)); err == nil {
			answer, err := p.DecodeForm(t.Context(), component.FormSolution{Solution: new(model.Choosing(arcs))})
			if err != nil || answer.Objective != cost {
				t.Errorf("the successors %v cost %v, but give %v, %v", order, cost, answer.Objective, err)
			}
		}
		if answer, err := p.instance.checkedAnswer(order); err == nil {
			encoded, err := p.EncodeForm(t.Context(), component.FormAnswer{JSON: answer.JSON})
			if err != nil || encoded.Solution == nil {
				t.Fatalf("the tour %v is not in the form: %v", order, err)
			}
			if cost, err := m.Cost(*encoded.Solution); err != nil || cost != answer.Objective {
				t.Errorf("the tour %v costs %v in the form: %v", order, cost, err)
			}
		}
	})
}

func TestTheSketchOfALargeMatrixNeverUnderstatesADistance(t *testing.T) {
	generated, err := (&problem{directed: true}).Generate(t.Context(), component.GenerateRequest{Size: 1070})
	if err != nil {
		t.Fatal(err)
	}
	p, instance := read(t, true, string(generated.Content))
	m, err := p.Model(t.Context(), component.ModelRequest{})
	if err != nil || !m.Partial || len(instance.Forms) > 0 {
		t.Fatalf("the model is not partial, or there are forms: %v", err)
	}
	var g tour.Graph
	if err := json.Unmarshal(m.Annexes[0].JSON, &g); err != nil {
		t.Fatal(err)
	}
	distance, length := g.Distances(m), 0.0
	for place, from := range g.Sketch.Start {
		length += distance(from, g.Sketch.Start[(place+1)%g.Nodes])
		if to := (from + 1 + place%7) % g.Nodes; distance(from, to) < p.instance.distance(from, to) {
			t.Fatalf("the distance from %d to %d is understated", from, to)
		}
	}
	answer, err := p.Decode(t.Context(), *g.Solution(g.Sketch.Start, length))
	if err != nil || answer.Objective != length || *instance.Bound > length || *instance.Bound < length/2 {
		t.Errorf("the first tour of length %v gives %v, with the bound %v: %v", length, answer.Objective, *instance.Bound, err)
	}
}
