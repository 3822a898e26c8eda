package parkloop

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

const sample = `{"problem": "parkloop", "depot": "post", "max_lots": 1,
 "van": {"capacity": 1.5},
 "walkers": [{"name": "foot", "count": 1, "capacity": 4, "hiring_cost": 2}],
 "nodes": [{"id": "post"}, {"id": "square", "lot_cost": 3},
  {"id": 3, "lot_cost": 9}, {"id": 4}],
 "links": [
  {"from": "post", "to": "square", "cost": [1, 5]},
  {"from": "square", "to": 3, "one_way": true, "demand": 1.5, "cost": 2, "service_cost": 4},
  {"name": "Mill Lane", "from": 3, "to": 4, "demand": 2, "cost": [null, 3]},
  {"from": 3, "to": "square", "cost": 1}]}`

const solution = `{"lots": ["square"], "van": {"nodes": ["post", "square", "post"], "links": [1, 1], "served": []},
 "loops": [{"walker": "foot", "nodes": ["square", 3, 4, 3, "square"], "links": [2, 3, 3, 4], "served": [2, 3]}]}`

func file(content string) component.File {
	return component.File{Name: "town.json", Content: []byte(content)}
}

func TestFaultsOfAFileAreNamed(t *testing.T) {
	for _, c := range []struct{ old, new, says string }{
		{`"depot": "post", `, ``, `town.json:1: the key "depot" is missing`},
		{`"max_lots": 1`, `"max_lots": 1.5`, `:1: max_lots must be a whole number`},
		{`"capacity": 4`, `"capacity": -4`, `:3: capacity must be at least 0`},
		{`"capacity": 4`, `"capacity": 4, "Capacity": 5`, `:3: the key "capacity" is given twice`},
		{`"capacity": 4`, `"capacity": 4e12`, `:3: capacity is "4e12"`},
		{`{"id": 4}`, `{"id": "3"}`, `:5: the node "3" is listed twice`},
		{`{"id": 4}`, `{"id": 4, "x": 1, "y": 1}`, `:5: this node has coordinates, but the first has none`},
		{`[1, 5]`, `[1]`, `:7: the list has 1 cost, but needs 2`},
		{`"one_way"`, `"oneway"`, `:8: the key "oneway" is unknown`},
		{`"to": 4`, `"to": 5`, `:9: "5" is not among the nodes`},
		{`"demand": 2`, `"demand": "2"`, `:9: demand must be a number`},
		{`"demand": 2`, `"demand": 0.123456789`, `:6: demands and capacities may have 7 decimals`},
		{`, "cost": 1}]}`, `}]}`, `:10: the key "cost" is missing`},
		{`1}]}`, `1}`, `:10: this is not JSON: it ends too early`},
		{`[null, 3]`, `[3, null]`, `link 3 ("Mill Lane", from "3" to "4") cannot be reached`},
		{`"demand": 2,`, `"demand": 2, "one_way": true,`, `link 3 ("Mill Lane", from "3" to "4") cannot be reached`},
		{`[1, 5]`, `[null, 5]`, `link 2 (from "square" to "3") cannot be reached`},
		{`"demand": 2`, `"demand": 5`, `no vehicle that can reach link 3 ("Mill Lane", from "3" to "4") may serve it and holds its demand of 5`},
		{`"demand": 2`, `"demand": 3`, `the total demand is 4.5, but with 1 lot the vehicles hold 4`},
	} {
		read, err := new(problem).Read(t.Context(), file(strings.Replace(sample, c.old, c.new, 1)))
		if got := fmt.Sprint(err, read.Infeasible); !strings.Contains(got, c.says) {
			t.Errorf("%s gives %q, not %q", c.new, got, c.says)
		}
	}
}

func TestSolutionsAreCheckedAgainstTheInstance(t *testing.T) {
	var p problem
	if _, err := p.Read(t.Context(), file(sample)); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, new, says string }{
		{``, ``, `objective 18 <nil>`},
		{`"served": [2, 3]`, `"served": [3, 2]`, `objective 18 <nil>`},
		{`["square"]`, `["square", 3]`, `opens 2 lots, but may open 1`},
		{`["square"]`, `[4]`, `"4" is no lot`},
		{`["square"]`, `[3]`, `loop 1: it starts at "square", which is no open lot`},
		{`["post", "square", "post"], "links": [1, 1]`, `["post"], "links": []`, `the van does not get to the lot "square"`},
		{`["post", "square", "post"], "links": [1, 1]`, `["post", "square"], "links": [1]`, `the van: it must start and end at "post"`},
		{`"square", "post"], "links": [1, 1], "served": []`, `"square", 3, "square", "post"], "links": [1, 2, 4, 1], "served": [2]`, `the van: it may not serve link 2`},
		{`[2, 3, 3, 4]`, `[2, 3, 3, 2]`, `loop 1: link 2 (from "square" to "3") is closed to it, or one-way`},
		{`[2, 3, 3, 4]`, `[2, 3, 4, 4]`, `does not lead from "4" to "3"`},
		{`[2, 3, 3, 4]`, `[4, 3, 3, 4]`, `it serves link 2, but does not pass it`},
		{`[2, 3, 3, 4]`, `[2, 3, 3, 9]`, `there is no link 9`},
		{`"served": [2, 3]`, `"served": [2]`, `"Mill Lane", from "3" to "4") is not served`},
		{`"served": [2, 3]`, `"served": [2, 3, 3]`, `is served twice`},
		{`"foot"`, `"van"`, `no walker is named "van"`},
		{`]}]}`, `]}, {"walker": "foot", "nodes": ["square"]}]}`, `loop 2: a lot has only 1 loop of "foot"`},
	} {
		answer, err := p.Verify(t.Context(), file(strings.Replace(solution, c.old, c.new, 1)))
		if got := fmt.Sprint("objective ", answer.Objective, " ", err); !strings.Contains(got, c.says) {
			t.Errorf("%s gives %q, not %q", c.new, got, c.says)
		}
	}
	if _, err := p.Read(t.Context(), file(strings.Replace(sample, `"capacity": 4`, `"capacity": 3`, 1))); err != nil {
		t.Fatal(err)
	}
	if _, err := p.Verify(t.Context(), file(solution)); !strings.Contains(fmt.Sprint(err), "load of 3.5 is more than the capacity of 3") {
		t.Errorf("an overload gives %v", err)
	}
}

func TestTheViewHasLotsAndTrails(t *testing.T) {
	var p problem
	if _, err := p.Read(t.Context(), file(sample)); err != nil {
		t.Fatal(err)
	}
	view, err := p.Present(t.Context(), component.Answer{JSON: []byte(solution)})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(view.Map.Places[0].Role, " ", view.Map.Places[1].Role, view.Map.Trails, len(view.Tables[1].Rows))
	if want := "depot hub[{the van 1 [0 1 0] [ ]} {loop 1 2 [1 2 3 2 1] [walk walk deadhead deadhead]}] 6"; got != want {
		t.Errorf("the view has %s, not %s", got, want)
	}
}

// A plan that a formulation could not express at its cost would be cut off from every proof.
func TestEveryPlanIsASolutionOfEveryFormulation(t *testing.T) {
	for seed := range uint64(16) {
		p := problem{options: options{Curbline: seed%2 == 0, Formulation: []string{byFlow, bySubtours}[seed/2%2], MaxLots: 2 + int(seed/4%2)}}
		town, _ := p.Generate(t.Context(), component.GenerateRequest{Size: 8 + int(seed), Seed: seed})
		if _, err := p.Read(t.Context(), town); err != nil {
			t.Fatal(err)
		}
		m, err := p.Model(t.Context(), component.ModelRequest{})
		if err != nil {
			t.Fatal(err)
		}
		mover, d := newMover(p.survey, rand.New(rand.NewPCG(seed, 0))), draft{plan: plan{{}}, waiting: p.survey.required}
		for range 25 {
			if d = mover.neighbour(t.Context(), d); len(d.waiting) > 0 {
				continue
			}
			encoded := p.layout.encode(d.plan)
			cost, modelErr := m.Cost(*encoded)
			answer, err := p.Decode(t.Context(), *encoded)
			if modelErr != nil || err != nil || cost > d.cost || answer.Objective > cost {
				t.Fatalf("seed %d: a plan of %v costs %v in the model (%v), and %v when decoded (%v)", seed, d.cost, cost, modelErr, answer.Objective, err)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample, solution)
	f.Add(`{"depot": 1, "curbline": true, "walkers": [], "nodes": [{"id": 1}], "links": [{"from": 1, "to": 1, "demand": 1, "cost": 0}]}`,
		`{"van": {"nodes": [1, 1], "links": [1], "served": [1]}}`)
	f.Add(`{"depot": 1, "walkers": [], "nodes": [{"id": 1, "x": 0, "y": 0}], "links": []}`, `{"van": {"nodes": [null]}}`)
	f.Fuzz(func(t *testing.T, instance, solution string) {
		p := problem{options: options{Formulation: []string{byFlow, bySubtours}[len(solution)%2]}}
		read, err := p.Read(t.Context(), file(instance))
		if err == nil && read.Infeasible == "" {
			_, err = p.Model(t.Context(), component.ModelRequest{})
		}
		if err == nil {
			_, err = p.Verify(t.Context(), file(solution))
		}
		if _, bad := errors.AsType[*component.InputError](err); err != nil && !bad {
			t.Fatalf("the error is no bad input: %v", err)
		}
	})
}
