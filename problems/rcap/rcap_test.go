package rcap

import (
	"errors"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/rail"
)

const sample = `{"problem": "rcap", "bound": 0.3,
"nodes": ["a", "b"],
"arcs": [
{"from": "a", "to": "b", "cost": 0.1, "before": 0.1},
{"from": "b", "to": "a", "cost": 0.2, "before": 0.1, "after": 0.1, "replenish": true},
{"from": "b", "to": "a", "cost": 0},
{"from": "b", "to": "a", "cost": 0, "before": 0.25, "replenish": true}]}`

func read(t testing.TB, content string) (*problem, component.Instance, error) {
	p := &problem{options: rail.Defaults()}
	instance, err := p.Read(t.Context(), component.File{Name: "x.json", Content: []byte(content)})
	return p, instance, err
}

func isInputError(err error, start string) bool {
	_, bad := errors.AsType[*component.InputError](err)
	return bad && strings.HasPrefix(err.Error(), start)
}

func TestBadFilesNameTheLineAndTheCause(t *testing.T) {
	for _, c := range []struct{ old, with, message string }{
		{`"bound": 0.3,`, ``, `1: the key "bound" is missing`},
		{`"bound": 0.3`, `"bound": -1`, `1: the bound is negative`},
		{`"bound": 0.3`, `"bound": 1, "bound": 2`, `1: the key "bound" is given twice`},
		{`"rcap"`, `"tsp"`, `1: the problem is "tsp"`},
		{`"nodes"`, `"knots"`, `2: unknown key "knots"`},
		{`["a", "b"]`, `["a", "b", "a"]`, `2: node 3: the name "a" is given twice`},
		{`["a", "b"]`, `["a", null]`, `2: node 2: "null" is no name`},
		{`["a", "b"]`, `["a"]`, `4: arc 1: "b" is not among the nodes`},
		{`"cost": 0.1, `, ``, `4: arc 1: it needs "from", "to" and "cost"`},
		{`"cost": 0.1`, `"cost": "0.1"`, `4: arc 1: "\"0.1\"" is not a number`},
		{`"cost": 0.1`, `"cost": 1e13`, `4: arc 1: "1e13" is beyond the limit`},
		{`"cost": 0.1`, `"cost": 1, "cost": 2`, `4: arc 1: a key is given twice`},
		{`"after": 0.1`, `"after": -1`, `5: arc 2: a consumption is negative`},
		{`"after": 0.1`, `"afters": 1`, `5: arc 2: unknown field "afters"`},
		{`"after": 0.1`, `"vehicles": 0.5`, `5: arc 2: its vehicles must be a whole number`},
		{`"replenish": true},`, `"replenish": 1},`, `5: arc 2: "1" is neither true nor false`},
		{`{"from": "b", "to": "a", "cost": 0}`, `7`, `6: arc 3: it is not an object`},
		{`true}]}`, `tr`, `7: the file ends too early`},
		{`true}]}`, "true}]}\n{}", `8: something follows the object`},
	} {
		if _, _, err := read(t, strings.Replace(sample, c.old, c.with, 1)); !isInputError(err, "x.json:"+c.message) {
			t.Errorf("with %s the error is %v, not %s", c.with, err, c.message)
		}
	}
}

func TestPlainReasonsOfInfeasibility(t *testing.T) {
	for _, c := range []struct{ old, with, reason string }{
		{`"b"]`, `"b", "c"]`, `no arc leaves node "c"`},
		{`0.3`, `0.29`, `a path through node "a" consumes at least 0.3 between replenishments, more than the bound of 0.29`},
	} {
		content := strings.Replace(strings.Replace(sample, `0.25,`, `0.25, "after": 1,`, 1), c.old, c.with, 1)
		if _, instance, err := read(t, content); err != nil || instance.Infeasible != c.reason {
			t.Errorf("with %s the reason is %q, error %v", c.with, instance.Infeasible, err)
		}
	}
}

func TestVerifyAddsDecimalsExactlyAndSaysWhatIsWrong(t *testing.T) {
	p, _, err := read(t, sample)
	if err != nil {
		t.Fatal(err)
	}
	verify := func(cycles string) (component.Answer, error) {
		return p.Verify(t.Context(), component.File{Name: "s.json", Content: []byte(`{"objective": 9, "solution": {"cycles": [` + cycles + `]}}`)})
	}
	answer, err := verify(`{"arcs": [2, 1]}`)
	if err != nil || answer.Objective != 0.3 || answer.Stated == nil || string(answer.JSON) != `{"cycles":[{"nodes":["a","b"],"arcs":[1,2]}]}` {
		t.Errorf("the answer is %+v, error %v", answer, err)
	}
	for cycles, message := range map[string]string{
		``:                                      `no arc leaves node "a"`,
		`{"arcs": [1, 9]}`:                      `cycle 1: arc 9 does not exist`,
		`{"arcs": [1]}`:                         `cycle 1: arc 1 does not start where arc 1 ends`,
		`{"arcs": [1, 3]}`:                      `the cycle through node "a" consumes 0.1 and has no replenishment`,
		`{"arcs": [1, 4]}`:                      `between the replenishments of arcs 4 and 4 the consumption is 0.35`,
		`{"arcs": [1, 2], "nodes": ["b", "a"]}`: `cycle 1: arc 1 leaves node "a", not "b"`,
		`{"arcs": [1, 2]}, {"arcs": [1, 2]}`:    `two arcs leave node "a"`,
	} {
		if _, err := verify(cycles); !isInputError(err, "s.json: "+message) {
			t.Errorf("%s: the error is %v, not %s", cycles, err, message)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add(`{"arcs": [{"from": 1, "to": 1, "cost": -2}], "nodes": [1], "bound": 0}`)
	f.Add(`{"arcs": [], "nodes": [], "bound": 1}`)
	f.Fuzz(func(t *testing.T, content string) {
		p, _, err := read(t, content)
		if err == nil {
			_, err = p.Model(t.Context(), component.ModelRequest{})
		}
		if err != nil && !isInputError(err, "x.json") {
			t.Errorf("the error %v is not one of the input", err)
		}
	})
}
