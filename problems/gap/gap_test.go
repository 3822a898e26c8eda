package gap

import (
	"errors"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

const small = "2 3\n1 2 3\n6 5 4\n0.1 0.2 0.3\n1 1 9\n0.3 2\n"

func file(content string) component.File {
	return component.File{Name: "f.txt", Content: []byte(content)}
}

func wantInputError(t *testing.T, err error, message string) {
	t.Helper()
	if _, ok := errors.AsType[*component.InputError](err); !ok || !strings.Contains(err.Error(), message) {
		t.Errorf("the error is %v, not %q", err, message)
	}
}

func TestBadFilesNameTheLineAndTheCause(t *testing.T) {
	for content, message := range map[string]string{
		"":                      "f.txt:1: the file ends before the number of agents",
		"0 3\n":                 "f.txt:1: the number of agents is 0",
		"2 1.5\n":               "f.txt:1: the number of tasks is 1.5",
		"2 1000001\n":           "must lie between 1 and 1000000",
		"1000000 1000000\n1\n":  "f.txt:2: the file ends before the cost of task 2 for agent 1",
		"1 2\n1 x\n1 1\n2\n":    `f.txt:2: the cost of task 2 for agent 1 is "x"`,
		"1 2\n1 1e13\n1 1\n2\n": "beyond the limit",
		"1 2\n1 1\n1 -1\n2\n":   "f.txt:3: the use of task 2 for agent 1 is -1",
		"1 2\n1 1\n1 1\n-2\n":   "f.txt:4: the capacity of agent 1 is -2",
		small + "7\n":           `f.txt:7: "7" follows the last capacity`,
		"2\n" + small:           "f.txt:7: the file ends before the number of agents",
		"2\n" + small + small:   "holds 2 instances; choose one with --index",
	} {
		_, err := new(problem).Read(t.Context(), file(content))
		wantInputError(t, err, message)
	}
	_, err := (&problem{options: options{Index: 2}}).Read(t.Context(), file(small))
	wantInputError(t, err, "--index is 2, but the file holds only 1")
}

func TestFilesAreRecognisedByTheirCounts(t *testing.T) {
	for content, want := range map[string]bool{
		small: true, "1\n" + small: true, "2 " + small + small: true, strings.ReplaceAll(small, " ", "\r\n"): true,
		"": false, small + "1": false, "2\n" + small: false, "3\n10\n4\n5\n6\n": false, "NAME : x": false,
	} {
		if got, err := new(problem).Recognize(t.Context(), file(content)); got != want || err != nil {
			t.Errorf("%q: %v, %v", content, got, err)
		}
	}
}

func TestTheIndexAndTheSenseChooseTheBound(t *testing.T) {
	for sense, want := range map[string]float64{"min": 6, "max": 14} {
		p := &problem{options: options{Index: 2, Sense: sense}}
		in, err := p.Read(t.Context(), file("2\n1 1 5 5 5\n"+small))
		if err != nil || in.Name != "f-2" || *in.Bound != want {
			t.Errorf("%s: %+v, %v", sense, in, err)
		}
	}
}

func TestPlainInfeasibilityHasAReason(t *testing.T) {
	for content, reason := range map[string]string{
		"1 2  1 1  1 3  2":       "task 2 fits no agent: its use exceeds the capacity of each",
		"1 2  1 1  2 2  3":       "the tasks use at least 4, more than the total capacity of 3",
		"1 2  1 1  0.1 0.2  0.3": "",
	} {
		if in, err := new(problem).Read(t.Context(), file(content)); err != nil || in.Infeasible != reason {
			t.Errorf("%q: %q, %v", content, in.Infeasible, err)
		}
	}
}

func TestVerifyChecksAndTranslatesASolution(t *testing.T) {
	p := new(problem)
	_, readErr := p.Read(t.Context(), file(small))
	m, err := p.Model(t.Context(), component.ModelRequest{})
	if err := errors.Join(readErr, err); err != nil {
		t.Fatal(err)
	}
	answer, err := p.Verify(t.Context(), file(`{"objective": 13, "solution": {"assignment": [2, 2, 1]}}`))
	if err != nil || answer.Objective != 14 || answer.Stated == nil {
		t.Fatalf("%+v, %v", answer, err)
	}
	cost, costErr := m.Cost(*answer.Solution)
	decoded, err := p.Decode(t.Context(), *answer.Solution)
	if err := errors.Join(costErr, err); err != nil || cost != 14 || string(decoded.JSON) != `{"assignment":[2,2,1]}` {
		t.Errorf("the model makes it %s at %v: %v", decoded.JSON, cost, err)
	}
	for content, message := range map[string]string{
		`{"assignment": [1, 2, 1]}`: "agent 1 has a load of 0.4, more than the capacity of 0.3",
		`{"assignment": [1, 1, 2]}`: "task 3 uses 9 of agent 2",
		`{"assignment": [0, 1, 1]}`: "task 1 goes to agent 0",
		`{"assignment": [1]}`:       "the number of tasks is 3",
		"{\n\"assignment\": [1.5]}": `f.txt:2: expected {"assignment": [the agent of each task, from 1]}: unexpected number 1.5`,
		`{"routes": []}`:            "the file holds no",
		"1 1 2":                     "invalid character",
	} {
		_, err := p.Verify(t.Context(), file(content))
		wantInputError(t, err, message)
	}
}

func TestGeneratedFilesCanBeRead(t *testing.T) {
	for _, size := range []int{1, 7, 300} {
		p := new(problem)
		generated, generateErr := p.Generate(t.Context(), component.GenerateRequest{Size: size, Seed: 1})
		in, err := p.Read(t.Context(), generated)
		if err := errors.Join(generateErr, err); err != nil || in.Infeasible != "" || p.instance.tasks != size {
			t.Errorf("size %d: %+v, %v", size, in, err)
		}
	}
}
