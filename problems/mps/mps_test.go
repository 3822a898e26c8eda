package mps

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

const sample = `* every kind of record
NAME          sample
OBJSENSE
    MAX
ROWS
 N  profit
 L  weight
 G  RHS
 E  up
 E  down
 N  unused
COLUMNS
    M1  'MARKER'  'INTORG'
    a   profit  5   weight  2
    a   RHS  1
    b   profit  4   up  1
    M2  'MARKER'  'INTEND'
    c   down  1   unused  7
    d   weight  1.5
    e   up  -1
RHS
    RHS  weight  9   profit  -10
    up  2   down  3
RANGES
    rng  weight  4   up  1
    rng  down  -2
BOUNDS
 UP bnd  b  1e30
 MI bnd  c
 UP bnd  d  -1
 BV e
ENDATA
`

func file(content string) component.File {
	return component.File{Name: "p.mps", Content: []byte(content)}
}

func TestEveryKindOfRecordIsRead(t *testing.T) {
	p, err := read(t.Context(), file(sample))
	if err != nil {
		t.Fatal(err)
	}
	m := p.model
	got := fmt.Sprint(p.name, m.Maximize, m.Offset, m.Variables.Cost[:2], m.Variables.Lower, m.Variables.Upper, m.Variables.Integer, m.Rows, len(p.notes))
	want := "sampletrue -10 [-5 -4] [0 0 -Inf -Inf 0] [1 +Inf +Inf -1 1] [true true false false true] " +
		"[{weight {[0 3] [2 1.5]} 5 9} {RHS {[0] [1]} 0 +Inf} {up {[1 4] [1 -1]} 2 3} {down {[2] [1]} 1 3}] 2"
	if got != want {
		t.Errorf("the program is\n%s, not\n%s", got, want)
	}
}

func TestOnlyAStarInTheMarginOrOnItsOwnBeginsAComment(t *testing.T) {
	const starred = "ROWS\n N c\n G *r\nCOLUMNS\n x c 5 *r 1\n*gone c 0 *r 1  \n  * a remark\n\t*y c 1 *r 1  \nRHS\n *r 2\nENDATA"
	p, err := read(t.Context(), file(starred))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(p.model.Variables.Cost, p.model.Rows), "[5 1] [{*r {[0 1] [1 1]} 2 +Inf}]"; got != want {
		t.Errorf("the program is %s, not %s", got, want)
	}
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	for _, c := range []struct{ old, new, says string }{
		{"ENDATA\n", "", "31: the file ends without ENDATA"},
		{"ENDATA\n", "ENDATA\nROWS", `33: "ROWS" follows ENDATA`},
		{"    MAX", "    MOST", `4: the sense is "MOST"`},
		{" E  down", " E  up", `10: the row "up" is declared twice`},
		{" E  down", " Q  down", "10: the type of a row is"},
		{"a   RHS  1", "a   weight  1", `15: the column "a" has two entries in the row "weight"`},
		{"a   RHS  1", "a   LHS  1", `15: the row "LHS" is not declared`},
		{"a   RHS  1", "a   RHS", "15: the entry is missing"},
		{"a   RHS  1", "a   RHS  1e13", `15: the entry is "1e13"`},
		{"e   up", "a   up", `20: the records of the column "a" do not follow each other`},
		{"up  2   down  3", "up  2   up  3", `23: the row "up" has two values in RHS`},
		{"up  2   down  3", "up  1e30", `23: the right-hand side of the row "up" cannot be +Inf`},
		{"rng  down", "other  down", `26: RANGES has the vectors "rng" and "other"`},
		{"MI bnd  c", "SC bnd  c  4", "29: the type of a bound is"},
		{"MI bnd  c", "MI bnd  z", `29: the column "z" is not declared`},
		{"MI bnd  c", "LO bnd  c  inf", `29: the bound LO of the column "c" cannot be +Inf`},
		{"MI bnd  c", "LO bnd  c", "29: the bound is missing"},
		{"RANGES", "QUADOBJ", "24: the section QUADOBJ is not supported"},
		{"RANGES", "RHS", "24: the section RHS comes twice"},
	} {
		_, err := read(t.Context(), file(strings.Replace(sample, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), "p.mps:"+c.says) {
			t.Errorf("with %q the error is %v, not %q", c.new, err, c.says)
		}
	}
}

func TestSolutionsAreCheckedByName(t *testing.T) {
	var p problem
	if _, err := p.Read(t.Context(), file(strings.Replace(sample, "d  -1", "d  4", 1))); err != nil {
		t.Fatal(err)
	}
	for values, says := range map[string]string{
		`"a": 1, "b": 2, "c": 1, "d": 2`:   "objective 23",
		`"a": 0.5, "b": 2, "c": 1, "d": 4`: `the column "a" cannot be 0.5`,
		`"a": 1, "b": 2, "c": 1`:           `row "weight" is 2`,
		`"z": 1`:                           `no column "z"`,
	} {
		answer, err := p.Verify(t.Context(), file(`{"values": {`+values+`}}`))
		if got := fmt.Sprint("objective ", answer.Objective, err); !strings.Contains(got, says) {
			t.Errorf("%s gives %s, not %s", values, got, says)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add("ROWS\nN c\nCOLUMNS\nx c 1\nBOUNDS\nFX x 0.5\nLI x 1\nENDATA")
	f.Add("OBJNAME d\nOBJSENSE MIN\nROWS\nN c\nN d\nG g\nCOLUMNS\nx d 1 g 2\nRHS\ng -1e30\nENDATA")
	f.Fuzz(func(t *testing.T, content string) {
		p, err := read(t.Context(), file(content))
		if _, bad := errors.AsType[*component.InputError](err); err != nil && !bad {
			t.Fatalf("the error is no bad input: %v", err)
		}
		if err == nil && (p.model == nil) == (p.infeasible == "") {
			t.Fatalf("the model is %v, and the reason against it %q", p.model, p.infeasible)
		}
	})
}
