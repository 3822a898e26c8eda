package modeljson

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"testing"
)

func TestFaultsNameTheirLineAndCause(t *testing.T) {
	sample := contentOf(t, "testdata/version1.json")
	for _, c := range []struct{ old, new, want string }{
		{`"cutprice_model": 1,`, `"later": 0, "cutprice_model": 2,`, "line 2: the file has version 2"},
		{`"cutprice_model": 1,`, ``, `line 1: a model file is a JSON object with "cutprice_model": 1`},
		{`"maximize"`, `"maximise"`, `line 5: unknown key "maximise"`},
		{`"offset": 2.5`, `"offset": 2.5, "offset": 1`, `line 5: the key "offset" is given twice`},
		{`"offset": 2.5`, `"offset": "2.5"`, `line 5: offset must be a number, not "2.5"`},
		{`"offset": 2.5`, `"offset": 2,5`, "line 5: this is not JSON"},
		{`"offset": 2.5`, `"offset": 1e999`, "line 5: offset is 1e999, beyond the limit"},
		{`[1, null]`, strings.Repeat("[", 70) + strings.Repeat("]", 70), "line 9: the nesting is deeper"},
		{`"paths": [1, 2],`, ``, `line 11: the key "paths" is missing`},
		{`"paths": [1, 2]`, `"paths": [3, 2]`, "line 11: graph \"van\": no number of paths"},
		{`"vertices": 3`, `"vertices": 1000000000`, "line 11: vertices must be a whole number from 1 to"},
		{`"vertices": 3`, `"vertices": 2000000`, "line 11: the graphs have far more vertices"},
		{`[0, 2, 0]`, `[0, 2]`, "line 13: lower must have an entry for each vertex, which makes 3 and not 2"},
		{`["out", 1]`, `["in", 1]`, `line 16: no variable is named "in"`},
		{`[3, 1]`, `[-3, 1]`, "line 16: the arc uses -3"},
		{`"to": 2`, `"to": 3`, "line 17: vertex 3 does not exist"},
		{`"to": 2`, `"to": 1.5`, "line 17: to must be a whole number"},
		{`"name": "free"`, `"name": "out"`, `line 23: there is another variable named "out"`},
		{`"lower": -2`, `"lower": 6`, "line 24: variable 3: no value lies between 6 and 5"},
		{`"equal": 0`, `"equal": 0, "lower": 0`, `line 26: a row has either "equal"`},
		{`[3, 2]`, `[3, 2, 1]`, "line 27: terms must be variables or pairs"},
		{`"lower": -1, "upper": null`, `"lower": -1, "upper": -2`, "line 28: row 2"},
		{`[[0, 4.5]]`, `[[1, 4.5]]`, "line 31: capacity 0: set 1 is not a packing set"},
		{"]}]\n}", "]}]\n", "line 31: this is not JSON: unexpected end"},
	} {
		if _, err := Read(t.Context(), strings.Replace(sample, c.old, c.new, 1)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %s", c.new, err, c.want)
		}
	}
}

func TestAnyValueInAnyPlaceIsReadOrRefused(t *testing.T) {
	texts := []string{"", " ", "null", "1", `"x"`, "[]", "{}"}
	for _, name := range []string{"version1", "version1-rcap"} {
		sample := contentOf(t, "testdata/"+name+".json")
		s := &source{text: sample}
		for _, start := range regexp.MustCompile(`[:,] |\[`).FindAllStringIndex(sample, -1) {
			if at := s.skip(start[1]); strings.Count(sample[:at], `"`)%2 == 0 && sample[at] != ']' {
				for _, other := range []string{"null", "true", "-1", "0", "99", `""`, "[]", "[[]]", "[null, null]", "{}"} {
					texts = append(texts, sample[:at]+other+sample[s.end(at):])
				}
			}
		}
	}
	for _, text := range texts {
		d, err := Read(t.Context(), text)
		if _, refused := errors.AsType[*Error](err); !refused && (err != nil || d.Model.Validate() != nil) {
			t.Fatalf("%v in\n%s", err, text)
		}
	}
}

func TestReadingEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, `{"cutprice_model": 1, "variables": [{}`+strings.Repeat(",{}", 10_000)+"]}"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFaultsOfSolutionsAreNamed(t *testing.T) {
	d := mustRead(t, contentOf(t, "testdata/version1.json"))
	const path = `"paths": [{"graph": 0, "arcs": [0, 1, 2]}]`
	for text, want := range map[string]string{
		`{"solution": null}`:                                       "a solution must be an object, not null",
		`{"routes": []}`:                                           `unknown key "routes"`,
		`{"paths": [{"graph": 2, "arcs": []}]}`:                    "graph 2 does not exist",
		`{"paths": [{"graph": 0, "arcs": [0, 2]}]}`:                "arc 2 does not continue the path",
		`{"paths": [{"graph": 0, "arcs": [7]}]}`:                   "arc 7 does not exist",
		`{` + path + `, "values": [["out", 2]]}`:                   "out is said to be 2, but the paths make it 1",
		`{` + path + `, "values": [[3, 1], [3, 1]]}`:               "variable 3 has two values",
		`{` + path + `, "values": [["missing", 1]]}`:               `no variable is named "missing"`,
		`{` + path[:len(path)-2] + `, "vertices": [0, 2, 1, 0]}]}`: "the arcs lead to vertex 1, not 2",
	} {
		if _, _, err := d.ReadSolution(t.Context(), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
