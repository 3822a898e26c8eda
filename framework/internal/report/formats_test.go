package report

import (
	"strings"
	"testing"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
	"github.com/cutprice/cutprice/framework/pipeline"
)

func TestASpreadsheetGetsNumbersAsNumbersAndTextAsText(t *testing.T) {
	table, tenth := component.Table{Columns: []string{"=name", "amount"}}, 0.1
	table.Add(0, "=SUM(A1)", -3)
	table.Add(0, " \t+1", tenth+0.2)
	table.Add(0, "a;@b", nil)
	table.Add(0, "-5", component.Cell{Text: "08:30", Number: new(510.0)})
	table.Add(0, "Köln-Süd,\n\"\x1b[2J", 1e12)
	const want = "\ufeff'=name,amount\n'=SUM(A1),-3\n\" \t'+1\",0.3\na;'@b,\n-5,08:30\n\"Köln-Süd, \"\"\ufffd[2J\",1000000000000\n"
	if got := string(spreadsheet(table)); got != want {
		t.Errorf("the file is %q", got)
	}
}

func TestTheSummaryFitsAnyWidthAndLosesNothing(t *testing.T) {
	result := &pipeline.Result{
		Instance: "東京の配送\x1b]0;x\a\u009b", Problem: "carp", Status: pipeline.Feasible, Reason: "the time limit was reached",
		Progress: pipeline.Progress{Objective: new(12.0), Bound: new(9.0)}, Times: map[string]time.Duration{},
		Answer: &component.Answer{Summary: []string{"route 1 (load 5): " + strings.Repeat("12=13-", 40) + "1", "  " + strings.Repeat("駅 ", 50)}},
	}
	whole := Text(result, time.Second, Screen{})
	if !strings.Contains(whole, "\nproven: no solution is better than 9; the time limit was reached\n") || strings.ContainsAny(whole, "\x1b\a\u009b") {
		t.Errorf("the summary is %q", whole)
	}
	for width := 1; width < 130; width++ {
		text := Text(result, time.Second, Screen{Width: width})
		for line := range strings.SplitSeq(text, "\n") {
			if display.Width(line) > max(width, 2) {
				t.Errorf("%q is wider than %d", line, width)
			}
		}
		if strings.Join(strings.Fields(text), "") != strings.Join(strings.Fields(whole), "") {
			t.Errorf("at a width of %d it is\n%s", width, text)
		}
	}
	if text := Text(result, time.Second, Screen{Width: 80, Lines: 2}); strings.Count(text, "\n") != 6 || !strings.Contains(text, "and more") {
		t.Errorf("in two lines the solution is\n%s", text)
	}
}

func TestGeoJSONCutsALineAtTheDateLine(t *testing.T) {
	view := &component.View{Tables: []component.Table{{Columns: []string{"load"}}}, Map: &component.Map{
		Frame: component.Globe, Places: []component.Place{{X: 179, Y: 10, Role: component.RoleJunction}, {X: -179, Y: 12, Role: component.RoleJunction}},
		Trails: []component.Trail{{Name: "ferry", Group: 1, Places: []int32{0, 1}}},
	}}
	view.Tables[0].Add(1, 5)
	const want = `{"features":[{"geometry":{"coordinates":[[[179,10],[180,11]],[[-180,11],[-179,12]]],"type":"MultiLineString"},` +
		`"properties":{"activity":"work","group":1,"load":5,"name":"ferry","stroke":"#2563eb"},"type":"Feature"}],"type":"FeatureCollection"}` + "\n"
	if got, err := geoJSON(view); err != nil || string(got) != want {
		t.Errorf("error %v; the file is %s", err, got)
	}
}

func TestALongCourseKeepsFewSamplesAndItsEnds(t *testing.T) {
	var course Course
	for step := range 100_000 {
		course.Observe(pipeline.Progress{Bound: new(float64(step))}, time.Duration(step)*time.Millisecond)
	}
	if kept := course.bound; len(kept) < 500 || len(kept) > 2000 || kept[0].Value != 0 || kept[len(kept)-1].Value != 99_999 {
		t.Errorf("there are %d samples, from %v to %v", len(kept), kept[0], kept[len(kept)-1])
	}
}
