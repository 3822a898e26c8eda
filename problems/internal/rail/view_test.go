package rail

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestTheViewHasEachActivityAndALaneForEachVehicle(t *testing.T) {
	p := nightTrain(t)
	view, err := p.View(optimum(p))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range view.Tables[1].Rows {
		var cells []string
		for _, cell := range row.Cells {
			if cells = append(cells, cell.Text); cell.Number != nil {
				cells[len(cells)-1] = cmp.Or(cell.Text, fmt.Sprint(*cell.Number))
			}
		}
		got = append(got, strings.Join(cells, "|"))
	}
	for _, lane := range view.Timeline.Lanes {
		for _, span := range lane.Spans {
			got = append(got, fmt.Sprintf("%s: %.0f-%.0f %s", lane.Name, span.Start/3600, span.End/3600, span.Activity))
		}
	}
	if want := []string{
		"1|1|Mon|run|09:00|10:00|Béta, Old Town|=Gamma|120|230|+1|+1|Main Line|2026-01-05",
		"1|1|Mon|deadhead|10:10|14:00|=Gamma|Alpha|230|460||||",
		"1|1|Mon|maintenance|14:00|18:00|Alpha|Alpha|0|460||||",
		"1|7|Sun|run|22:00|200:00|Alpha|Béta, Old Town|110|110|night|night|Main Line|2026-01-11",
		"rotation 1, week 1: 9-10 ", "rotation 1, week 1: 10-14 deadhead", "rotation 1, week 1: 14-18 maintenance",
		// The night train takes eight days, and so comes round to the first lane.
		"rotation 1, week 1: 166-168 ", "rotation 1, week 1: 0-8 ", "rotation 1, week 2: 0-168 ",
	}; !slices.Equal(got, want) {
		t.Errorf("the view is\n%s", strings.Join(got, "\n"))
	}
}
