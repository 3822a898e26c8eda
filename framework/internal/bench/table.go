package bench

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/internal/display"
	"github.com/cutprice/cutprice/framework/internal/report"
)

// Table lists the runs, with tabs between the cells.
func Table(runs []Run) []string {
	lines := []string{"instance\tpipeline\tseed\tstatus\tobjective\tbound\tknown\tnodes\tseconds\t"}
	for i := range runs {
		lines = append(lines, runs[i].Line())
	}
	return lines
}

// Line is the run's row of the table.
func (r *Run) Line() string {
	known, remark := "-", ""
	if r.Case.Known != nil {
		known = strings.Replace(report.Number(&r.Case.Known.Value), "+Inf", "infeasible", 1)
	}
	if r.Conflicts() {
		remark = "CONFLICT"
	}
	return fmt.Sprintf("%s\t%s\t%d\t%s\t%s\t%s\t%s\t%d\t%.2f\t%s", r.Case.Name(), r.Pipeline, r.Seed, r.status(),
		report.Number(r.Result.Objective), report.Number(r.Result.Bound), known, r.Result.Nodes, r.Time.Seconds(), remark)
}

// Summary has a row for each pipeline. A run without a proof counts with the time that it took.
func Summary(runs []Run) []string {
	lines := []string{"pipeline\tproven\tconflicts\tfailures\tgeometric mean\ttotal\tfrom the known values"}
	for _, group := range byPipeline(runs) {
		var proven, conflicts, failures, compared int
		var logarithms, total, deviations float64
		for _, r := range group {
			proven, conflicts, failures = proven+count(r.proven()), conflicts+count(r.Conflicts()), failures+count(r.Err != nil)
			logarithms, total = logarithms+math.Log(r.Time.Seconds()), total+r.Time.Seconds()
			if deviation := r.deviation(); deviation != nil {
				compared, deviations = compared+1, deviations+*deviation
			}
		}
		distance := "-"
		if compared > 0 {
			distance = fmt.Sprintf("%+.3f%%", 100*deviations/float64(compared))
		}
		lines = append(lines, fmt.Sprintf("%s\t%d of %d\t%d\t%d\t%.2f s\t%.1f s\t%s", group[0].Pipeline, proven, len(group),
			conflicts, failures, math.Exp(logarithms/float64(len(group))), total, distance))
	}
	return lines
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// CSV has a row for each run.
func CSV(runs []Run) ([]byte, error) {
	rows := [][]string{strings.Fields("file options problem pipeline seed status objective bound gap known deviation conflict nodes seconds error")}
	for _, r := range runs {
		var known *float64
		if r.Case.Known != nil {
			known = &r.Case.Known.Value
		}
		failure := ""
		if r.Err != nil {
			failure = r.Err.Error()
		}
		rows = append(rows, []string{
			display.Inert(r.Case.Path), display.Inert(r.Case.optionList()), display.Inert(r.Result.Problem), display.Inert(r.Pipeline), strconv.FormatUint(r.Seed, 10), r.status(),
			cell(r.Result.Objective), cell(r.Result.Bound), cell(r.Result.Gap()), cell(known), cell(r.deviation()),
			strconv.FormatBool(r.Conflicts()), strconv.Itoa(r.Result.Nodes), fmt.Sprintf("%.3f", r.Time.Seconds()), display.Inert(failure),
		})
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}

func cell(value *float64) string {
	switch {
	case value == nil:
		return ""
	case math.IsInf(*value, 0):
		return "infeasible"
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}
