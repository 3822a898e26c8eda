package carp

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

// The same triangle with a tail, in each format.
const (
	inValencia = `NOMBRE : kite
VERTICES : 4
ARISTAS_REQ : 2
ARISTAS_NOREQ : 2
VEHICULOS : 1
CAPACIDAD : 5
LISTA_ARISTAS_REQ :
( 2, 3) coste 4 demanda 3
(3,4)   coste 1.5 demanda 3
LISTA_ARISTAS_NOREQ :
( 1, 2) coste 2
( 1, 3) coste 3
DEPOSITO : 1
`
	inEnglish = `NAME : kite
VERTICES : 4
DEPOT : 1
REQUIRED EDGES : 2
NON-REQUIRED EDGES : 2
CAPACITY : 5
NODES   COST   DEMAND
2 3 4 3
3 4 1.5 3
1 2 2 0
1 3 3 0
END`
	inNumeric = "4\n4\n1 2 4 3\n2 3 1.5 3\n0 1 2 0\n0 2 3 0\n1\n5\n0\n0\n"
)

func read(t *testing.T, content string) (*problem, component.Instance, error) {
	p := &problem{}
	instance, err := p.Read(t.Context(), component.File{Name: "f", Content: []byte(content)})
	return p, instance, err
}

func expectBadInput(t *testing.T, err error, says string) {
	t.Helper()
	if _, bad := errors.AsType[*component.InputError](err); !bad || !strings.Contains(err.Error(), says) {
		t.Errorf("the error is %v, not bad input with %q", err, says)
	}
}

func TestTheFormatsAgree(t *testing.T) {
	for content, walk := range map[string]string{inValencia: "[1,2,3,1]", inEnglish: "[1,2,3,1]", inNumeric: "[0,1,2,0]"} {
		p, instance, err := read(t, content)
		if known, _ := p.Recognize(t.Context(), component.File{Content: []byte(content)}); err != nil || !known || instance.Infeasible != "" {
			t.Fatalf("recognised: %v, %+v, error %v\n%s", known, instance, err, content)
		}
		answer, err := p.instance.answerOf([][]service{{serviceOf(1, true)}, {serviceOf(0, false)}})
		if err != nil || answer.Objective != 18 || !strings.Contains(string(answer.JSON), walk+`,"edges":[3,1,4],"served":[1],"serving_steps":[2]`) || *instance.Bound > 18 {
			t.Errorf("objective %v, bound %v, %s, error %v", answer.Objective, *instance.Bound, answer.JSON, err)
		}
	}
}

func TestOtherFilesOfNumbersAreNotRecognised(t *testing.T) {
	for _, content := range []string{"3\n10\n4\n5\n6\n", "4\n10\n4 5 6 7\n", "2\n10\n4 1 6 2\n", "1\n2 2\n1 2 3 4\n1 2 3 4\n5 5\n", ""} {
		if known, _ := new(problem).Recognize(t.Context(), component.File{Content: []byte(content)}); known {
			t.Errorf("%q is taken for arc routing", content)
		}
	}
}

func TestFaultsNameTheirLines(t *testing.T) {
	for _, c := range [][4]string{
		{inValencia, "_REQ : 2", "_REQ : 3", "f:3: ARISTAS_REQ is 3, but the file lists 2"},
		{inValencia, "NOREQ : 2", "NOREQ : 1", "f:4: ARISTAS_NOREQ is 1, but the file lists 2"},
		{inValencia, "_REQ : 2", "_REQ : 10001", "f:3: ARISTAS_REQ is 10001, but must lie between 0 and 10000"},
		{inValencia, "(3,4)", "(3,5)", "f:9: vertex 5 does not exist"},
		{inValencia, "coste 4", "coste -4", "f:8: the cost is -4"},
		{inValencia, " demanda 3", "", `f:8: the word "demanda" is missing`},
		{inValencia, "coste 2", "coste 2 demanda 1", `f:11: "demanda 1" follows the cost`},
		{inValencia, "DEPOSITO : 1", "DEPOSITO : 0", "f:13: the depot's vertex 0 does not exist"},
		{inValencia, "DEPOSITO : 1", "", "f:12: the file ends without DEPOSITO"},
		{inValencia, "VEHICULOS", "CAPACIDAD", "f:6: CAPACIDAD has been given already"},
		{inValencia, "VEHICULOS", "VENTANAS", `f:5: "VENTANAS : 1" is neither`},
		{inEnglish, "1 2 2 0", "1 2 2 1", "f:4: REQUIRED EDGES is 2, but the file lists 3"},
		{inEnglish, "\nEND", "", "f:11: the file ends without END"},
		{inEnglish, "CAPACITY : 5", "CAPACITY : 0", "f:6: the capacity is 0"},
		{inNumeric, "4\n4", "4\n5", "f:7: the list ends after 4 edges, but the header counts 5"},
		{inNumeric, "4\n4", "4\n3", "f:6: the list goes on after the 3 edges"},
		{inNumeric, "1.5", "1e13", "f:4: the cost is \"1e13\", beyond the limit"},
		{inNumeric, "5\n0\n0\n", "5", "f:8: the lower bound is missing"},
	} {
		_, _, err := read(t, strings.Replace(c[0], c[1], c[2], 1))
		expectBadInput(t, err, c[3])
	}
}

func TestInfeasibleInstancesSayWhy(t *testing.T) {
	for says, change := range map[string]*strings.Replacer{
		"edge 1 (2, 3) needs 3, more than the 2":           strings.NewReplacer("CAPACIDAD : 5", "CAPACIDAD : 2"),
		"edge 1 (2, 3) cannot be reached from the depot 1": strings.NewReplacer("( 1, 2)", "( 1, 1)", "( 1, 3)", "( 2, 4)"),
	} {
		if _, instance, err := read(t, change.Replace(inValencia)); err != nil || !strings.Contains(instance.Infeasible, says) {
			t.Errorf("the reason is %q, not %q; error %v", instance.Infeasible, says, err)
		}
	}
}

func TestSolutionsAreChecked(t *testing.T) {
	const solution = `{"objective": 18, "solution": {"routes": [{"nodes": [1,2,3,1], "edges": [3,1,4], "served": [1]},
		{"nodes": [1,3,4,3,1], "edges": [4,2,2,4], "served": [2], "serving_steps": [3]}]}}`
	p, _, _ := read(t, inValencia)
	verify := func(from, to string) (component.Answer, error) {
		return p.Verify(t.Context(), component.File{Name: "s", Content: []byte(strings.Replace(solution, from, to, 1))})
	}
	if answer, err := verify("18", "17"); err != nil || answer.Objective != 18 || answer.Stated == nil || !strings.HasSuffix(answer.Summary[1], "1-3-4=3-1") {
		t.Errorf("answer %+v, error %v", answer, err)
	}
	for _, c := range [][3]string{
		{"[3,1,4]", "[3,2,4]", "route 1: edge 2 (3, 4) does not lead from 2 to 3"},
		{"[3,1,4]", "[3,1,5]", "edge 5 does not exist"},
		{"[3,1,4]", "[3,1]", "needs an edge for each step"},
		{"[1,2,3,1]", "[1,2,3,2]", "must start and end at the depot 1"},
		{`"served": [1]`, `"served": [1, 2]`, "serves edge 2, which it does not walk"},
		{`"served": [1]`, `"served": [1, 1]`, "each served edge once"},
		{`"served": [1]`, `"served": [1, 3]`, "edge 3 (1, 2), which is not required"},
		{`"served": [1]`, `"served": []`, "route 1 serves no edge"},
		{`"serving_steps": [3]`, `"serving_steps": [1]`, "the edges of its serving steps"},
		{`"serving_steps": [3]`, `"serving_steps": [5]`, "step 5 does not exist"},
		{`[1,2,3,1], "edges": [3,1,4], "served": [1]`, `[1,2,3,4,3,1], "edges": [3,1,2,2,4], "served": [1,2]`, "carries 6, more than the capacity of 5"},
		{`[1,2,3,1], "edges": [3,1,4], "served": [1]`, `[1,3,4,3,1], "edges": [4,2,2,4], "served": [2]`, "which route 1 has served already"},
		{`{"nodes": [1,2,3,1], "edges": [3,1,4], "served": [1]},`, "", "no route serves edge 1 (2, 3)"},
		{"[3]}", "[3}", "s:2: not a result"},
	} {
		_, err := verify(c[0], c[1])
		expectBadInput(t, err, c[2])
	}
}

func TestLongWaysAreNotSummedUpForBranching(t *testing.T) {
	for edges, wantsSums := range map[int]bool{200: true, 20_000: false} {
		road := fmt.Sprintf("%d\n%d\n", edges+1, edges)
		var list strings.Builder
		for k := range edges {
			demand := 0
			if k%(edges/25) == 0 {
				demand = 1
			}
			fmt.Fprintf(&list, "%d %d 1 %d\n", k, k+1, demand)
		}
		p, _, err := read(t, road+list.String()+"1\n10\n0\n0\n")
		if err != nil {
			t.Fatal(err)
		}
		m, err := p.Model(t.Context(), component.ModelRequest{})
		if err != nil {
			t.Fatal(err)
		}
		if hasSums := len(m.Expressions) > 1; hasSums != wantsSums {
			t.Errorf("a road of %d edges has %d expressions", edges, len(m.Expressions))
		}
	}
}
