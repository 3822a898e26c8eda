// Package report writes results and progress for people and for scripts.
package report

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/cutprice/cutprice/framework/internal/display"
	"github.com/cutprice/cutprice/framework/pipeline"
)

// format is the version of the JSON result. Fields are only ever added to it.
const format = 1

type document struct {
	Format    int                `json:"format"`
	Problem   string             `json:"problem"`
	Instance  string             `json:"instance"`
	Status    pipeline.Status    `json:"status"`
	Objective *float64           `json:"objective"`
	Bound     *float64           `json:"bound"`
	Gap       *float64           `json:"gap"`
	Nodes     int                `json:"nodes"`
	Seconds   float64            `json:"seconds"`
	Times     map[string]float64 `json:"times,omitempty"`
	Reason    string             `json:"reason,omitempty"`
	Notes     []string           `json:"notes,omitempty"`
	Solution  json.RawMessage    `json:"solution"`
}

// JSON writes a result as one line.
func JSON(result *pipeline.Result, elapsed time.Duration) ([]byte, error) {
	d := document{
		Format: format, Problem: result.Problem, Instance: result.Instance, Status: result.Status,
		Objective: result.Objective, Bound: result.Bound, Gap: result.Gap(), Nodes: result.Nodes,
		Seconds: float64(elapsed.Milliseconds()) / 1000, Reason: result.Reason, Notes: Notes(result), Times: map[string]float64{},
	}
	for activity, spent := range result.Times {
		d.Times[activity] = float64(spent.Milliseconds()) / 1000
	}
	if result.Answer != nil {
		d.Solution = result.Answer.JSON
	}
	return jsonLine(d)
}

// jsonLine also escapes those commands to a terminal that JSON allows in a string.
func jsonLine(value any) ([]byte, error) {
	text, err := json.Marshal(value)
	out := make([]byte, 0, len(text)+1)
	for _, r := range string(text) {
		if r > '~' && display.IsCommand(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '\n'), err
}

// Notes lists what the solver and the problem want to point out.
func Notes(result *pipeline.Result) []string {
	if result.Answer == nil {
		return result.Notes
	}
	return slices.Concat(result.Notes, result.Answer.Notes)
}

// Lines joins lines for a terminal. Control characters from a user's file are shown as U+FFFD, not obeyed.
func Lines(lines []string) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(display.Line(line) + "\n")
	}
	return out.String()
}

// Number writes a value with at most four decimals, unless it is small.
func Number(value *float64) string {
	if value == nil {
		return "-"
	}
	return display.Number(*value)
}

func percent(share *float64) string {
	switch {
	case share == nil:
		return "-"
	case *share > 0 && *share < 0.0001:
		return "<0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100**share)
}
