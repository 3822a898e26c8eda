package report

import (
	"fmt"
	"slices"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/picture"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// Outcome is all that the files of a result are made of.
type Outcome struct {
	Result  *pipeline.Result
	Elapsed time.Duration
	// Course is nil where nothing was solved.
	Course *Course
	// Notes say how the instance was understood.
	Notes []string

	drawn []picture.Picture
}

// NeedsSolution tells whether a format has nothing to say without one.
func NeedsSolution(ending string) bool { return ending != ".json" && ending != ".html" }

// File writes the outcome in the format of a file ending.
func (o *Outcome) File(ending string) ([]byte, error) {
	if answer := o.Result.Answer; answer != nil {
		if i := slices.IndexFunc(answer.Exports, func(f component.File) bool { return f.Name == ending }); i >= 0 {
			return answer.Exports[i].Content, nil
		}
	}
	switch view := o.view(); {
	case ending == ".json":
		return JSON(o.Result, o.Elapsed)
	case ending == ".html":
		return o.page()
	case ending == ".svg":
		return o.sheet(), nil
	case ending == ".csv" && len(view.Tables) > 0:
		return spreadsheet(view.Tables[len(view.Tables)-1]), nil
	case ending == ".geojson" && view.Map != nil && view.Map.Frame == component.Globe:
		return geoJSON(view)
	}
	return nil, fmt.Errorf("the problem %s did not write its solution as %s", o.Result.Problem, ending)
}

// view has the lines of the summary for a table if the problem has given none.
func (o *Outcome) view() *component.View {
	var view component.View
	answer := o.Result.Answer
	if answer != nil && answer.View != nil {
		view = *answer.View
	}
	if answer != nil && len(view.Tables) == 0 {
		table := component.Table{Title: "Solution", Columns: []string{"solution"}}
		for _, line := range answer.Summary {
			table.Add(0, line)
		}
		view.Tables = []component.Table{table}
	}
	return &view
}

func (o *Outcome) pictures() []picture.Picture {
	if o.drawn == nil {
		o.drawn = picture.Draw(o.view())
	}
	return o.drawn
}

// sheet shows the start of the summary where there is no picture.
func (o *Outcome) sheet() []byte {
	const mostLines = 60
	var lines []string
	if line := proof(o.Result); line != "" {
		lines = append(lines, line)
	}
	if summary := o.Result.Answer.Summary; len(o.pictures()) == 0 {
		if lines = append(lines, summary[:min(len(summary), mostLines)]...); len(summary) > mostLines {
			lines = append(lines, "…")
		}
	}
	return picture.Sheet(headline(o.Result), lines, o.pictures())
}
