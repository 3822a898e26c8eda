package component

import (
	"context"
	"fmt"
)

// Presenter is a [Problem] whose solutions have tables and pictures, of which the host makes CSV, GeoJSON, SVG and HTML.
type Presenter interface {
	Problem
	// Present describes an answer that Decode or Verify has given; only its Objective and JSON are set. It is called
	// at most once a solve, for the last answer, and only if a user wants to see it.
	Present(ctx context.Context, answer Answer) (View, error)
}

// View describes a solution in the user's own names and units. Every part may be empty, and all text is plain text.
//
// A group is a route, a bin, an agent or a rotation, numbered from 1; 0 is none. All that has the same Group, in any
// table or picture, has one colour and is highlighted together.
type View struct {
	// Tables go from coarse to fine: the first has a row for each group, and the last is the CSV file.
	Tables   []Table
	Map      *Map
	Shelf    *Shelf
	Timeline *Timeline
}

// Table has a cell for each of its Columns in each row.
type Table struct {
	Title string
	// Columns are the headings, with the unit if there is one: "length (km)".
	Columns []string
	Rows    []TableRow
}

// TableRow is a row of a [Table].
type TableRow struct {
	Group int
	Cells []Cell
}

// Cell is a text or a number. With both, such as a clock time, the text is shown and the number gives the order.
type Cell struct {
	Text   string
	Number *float64
}

// Add appends a row. A value is a [Cell], an int, an int64 or a float64, nil for an empty cell, or else text.
func (t *Table) Add(group int, values ...any) {
	cells := make([]Cell, len(values))
	for i, value := range values {
		switch value := value.(type) {
		case nil:
		case Cell:
			cells[i] = value
		case int:
			cells[i].Number = new(float64(value))
		case int64:
			cells[i].Number = new(float64(value))
		case float64:
			cells[i].Number = &value
		default:
			cells[i].Text = fmt.Sprint(value)
		}
	}
	t.Rows = append(t.Rows, TableRow{Group: group, Cells: cells})
}

// Activity says what is done on a step of a [Trail] or during a [Span].
type Activity string

// The activities. Work is the usual one: a drive between stops, a served street, a train run. On a timeline, where
// the work is the service at a stop, Travel leads from one to the next.
const (
	Work        Activity = ""
	Travel      Activity = "travel"
	Deadhead    Activity = "deadhead"
	Walk        Activity = "walk"
	Wait        Activity = "wait"
	Maintenance Activity = "maintenance"
)

// Timeline shows what each vehicle does when.
type Timeline struct {
	Title string
	// Axis names the unit of time, unless Ticks speak for themselves.
	Axis string
	// Ticks label the axis. Without any, it is labelled with numbers.
	Ticks []Tick
	Lanes []Lane
}

// Tick is a label on the axis of a [Timeline], such as a weekday at its midnight.
type Tick struct {
	Name string
	At   float64
}

// Lane is one line of a [Timeline].
type Lane struct {
	Name  string
	Group int
	Spans []Span
}

// Span is a stretch of time on a [Lane]. It may have no length.
type Span struct {
	Name       string
	Start, End float64
	Activity   Activity
}

// Shelf shows how full bins, agents or vehicles are.
type Shelf struct {
	Title string
	// Dimensions name the measures, such as weight and volume. It may be empty if there is one.
	Dimensions []string
	Containers []Container
}

// Container has a Capacity in each dimension of its [Shelf].
type Container struct {
	Name     string
	Group    int
	Capacity []float64
	Items    []Item
}

// Item has a Size in each dimension of its [Container].
type Item struct {
	Name string
	Size []float64
}
