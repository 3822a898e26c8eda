// Package stops reads and generates routing files that have a line of numbers for each stop.
package stops

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// Most is the most customers of a file.
const Most = tsplib.MaxNodes - 1

// Column is a number of a stop's line.
type Column string

// The columns, named as in messages.
const (
	ID      Column = "id"
	X       Column = "x"
	Y       Column = "y"
	Demand  Column = "demand"
	Ready   Column = "ready time"
	Due     Column = "due date"
	Service Column = "service time"
	Prize   Column = "prize"
	// Rest stands for further numbers, which do not matter.
	Rest Column = "rest"
)

// Reader keeps its first error, after which it reads nothing and returns zeros.
type Reader struct {
	*text.Scanner
	In  routing.Instance
	Err error
	// lines holds the line of each id.
	lines map[int]int
}

// NewReader stands before the first line.
func NewReader(file component.File) *Reader {
	return &Reader{Scanner: text.NewScanner(file), lines: map[int]int{}}
}

// Require makes it an error of the current line if a condition does not hold.
func (r *Reader) Require(holds bool, format string, arguments ...any) {
	if !holds && r.Err == nil {
		r.Err = r.Errorf(format, arguments...)
	}
}

// Begin moves to the next line, if the current one has been read, where the file must have what is named.
func (r *Reader) Begin(what string) {
	r.Require(r.Err != nil || r.More(), "the file ends before %s", what)
}

// End requires that the line ends after what is named.
func (r *Reader) End(what string) {
	if r.Err == nil {
		r.Err = r.EndOfLine(what)
	}
}

// Signed takes a number from the current line.
func (r *Reader) Signed(what string) (value float64) {
	if r.Err == nil {
		value, r.Err = r.Number(what)
	}
	return value
}

// Amount takes one that is not negative.
func (r *Reader) Amount(what string) float64 {
	value := r.Signed(what)
	r.Require(value >= 0, "%s is negative", what)
	return value
}

// Positive takes one above zero.
func (r *Reader) Positive(what string) float64 {
	value := r.Signed(what)
	r.Require(value > 0, "%s is %v, but must be positive", what, value)
	return value
}

// Count takes a whole number within limits.
func (r *Reader) Count(what string, least, most int) (count int) {
	if r.Err == nil {
		count, r.Err = r.Integer(what)
	}
	if r.Require(least <= count && count <= most, "%s is %d, but must lie between %d and %d", what, count, least, most); r.Err != nil {
		return 0
	}
	return count
}

// Stop adds the stop of the next line, and returns it. Without a column for it, its id is its position from 0.
func (r *Reader) Stop(columns ...Column) *routing.Stop {
	s, _ := r.StopWith(columns)
	return s
}

// StopWith is Stop where some columns are the caller's own. It returns their numbers too, which may be negative.
func (r *Reader) StopWith(columns []Column, own ...Column) (*routing.Stop, []float64) {
	s, numbers := routing.NewStop(len(r.In.Stops)), make([]float64, len(own))
	r.Begin(fmt.Sprintf("its stop number %d", len(r.In.Stops)+1))
	amounts := map[Column]*float64{Demand: &s.Demand, Ready: &s.Ready, Due: &s.Due, Service: &s.Service, Prize: &s.Prize}
	for _, column := range columns {
		switch what := fmt.Sprintf("the %s of node %d", column, s.ID); column {
		case ID:
			s.ID = r.Count("the node's id", 0, text.MaxMagnitude)
		case X:
			s.X = r.Signed(what)
		case Y:
			s.Y = r.Signed(what)
		case Rest:
			for r.Err == nil && r.Text != "" {
				r.Signed(fmt.Sprint("a further number of node ", s.ID))
			}
		default:
			if at := slices.Index(own, column); at >= 0 {
				numbers[at] = r.Signed(what)
			} else {
				*amounts[column] = r.Amount(what)
			}
		}
	}
	r.End(fmt.Sprint("the numbers of node ", s.ID))
	r.Require(r.lines[s.ID] == 0, "node %d is listed a second time, after line %d", s.ID, r.lines[s.ID])
	r.Require(s.Ready <= s.Due, "the window of node %d closes at %v, before it opens at %v", s.ID, s.Due, s.Ready)
	r.lines[s.ID], r.In.Stops = r.Line, append(r.In.Stops, s)
	return &r.In.Stops[len(r.In.Stops)-1], numbers
}

// Depot is Stop for one without a demand or a prize. It returns its index.
func (r *Reader) Depot(columns ...Column) int {
	s := r.Stop(columns...)
	r.Require(s.Demand == 0 && s.Prize == 0, "node %d is a depot, so it can have no demand and no prize", s.ID)
	return len(r.In.Stops) - 1
}

// Customers adds so many stops. They are optional if the instance collects prizes.
func (r *Reader) Customers(count int, columns ...Column) {
	for i := 0; i < count && r.Err == nil; i++ {
		r.Stop(columns...).Optional = r.In.CollectsPrizes
	}
}

// Finish requires the end of the file, and measures Euclidean distances with a rounding.
func (r *Reader) Finish(rounding string) (*routing.Instance, error) {
	if r.Err == nil && r.More() {
		r.Err = r.Errorf("%s follows the last line that the file announces", text.Quote(r.Text))
	}
	if r.Err != nil {
		return nil, r.Err
	}
	space := metric.Space{Metric: "EUC_2D", Rounding: rounding}
	for _, s := range r.In.Stops {
		space.Points = append(space.Points, [3]float64{s.X, s.Y})
	}
	r.In.Distance, r.In.Symmetric, r.In.Display.Located = space.Distances(), true, true
	return &r.In, nil
}

// Numbers takes the next line, and returns its numbers, or nil if it has anything else or is far longer than a stop's.
func Numbers(s *text.Scanner) (numbers []float64) {
	const longest = 1 << 16
	if !s.Next() || len(s.Text) > longest {
		return nil
	}
	for range strings.FieldsSeq(s.Text) {
		number, err := s.Number("")
		if err != nil {
			return nil
		}
		numbers = append(numbers, number)
	}
	return numbers
}
