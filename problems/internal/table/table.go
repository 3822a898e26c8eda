package table

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// Table holds the columns that have a role. Its methods keep the first fault, and return harmless values after one.
type Table struct {
	*Header
	// Notes say how it was understood.
	Notes []string

	lines []int
	cells map[string][]cell
	units map[string]string
	err   error
}

// Read reads the rows below the header.
func (h *Header) Read(ctx context.Context) (*Table, error) {
	if h.fault != nil {
		return nil, h.fault
	}
	if !h.Fits {
		err := h.Errorf("a table of %ss needs a header with %s; name other titles with --columns ROLE=TITLE", h.schema.Row, h.schema.Needs)
		return nil, cmp.Or(ctx.Err(), err)
	}
	t := &Table{Header: h, Notes: h.notes(), cells: map[string][]cell{}, units: map[string]string{}}
	for role, place := range h.places {
		t.units[role] = h.titles[place].unit
	}
	b := body{Table: t, roles: h.Roles(), sums: map[string]float64{}}
	if err := cmp.Or(h.sheet.each(ctx, plaintext.MaxSize, b.visit), t.err); err != nil {
		return nil, err
	}
	if len(t.lines) == 0 {
		return nil, h.Errorf("no %s follows the header", h.schema.Row)
	}
	if len(b.skipped) > 0 {
		t.Notes = append(t.Notes, "left out as totals or remarks: "+strings.Join(b.skipped, ", "))
	}
	return t, nil
}

// Len is the number of rows.
func (t *Table) Len() int { return len(t.lines) }

// Line is the line of a row in its file.
func (t *Table) Line(row int) int { return t.lines[row] }

// Err is the first fault.
func (t *Table) Err() error { return t.err }

// Fail reports a fault of a row.
func (t *Table) Fail(row int, format string, arguments ...any) {
	if t.err == nil {
		t.err = t.sheet.errorAt(t.lines[row], format, arguments...)
	}
}

// Reject reports a cell with a clause such as "which is no colour".
func (t *Table) Reject(row int, role, clause string) {
	if t.err != nil {
		return
	}
	switch content := t.Text(row, role); content {
	case "":
		t.Fail(row, "%s is empty", text.Quote(t.Title(role)))
	case uncomputed:
		t.Fail(row, "%s is a formula without a value; open the workbook in a spreadsheet program and save it", text.Quote(t.Title(role)))
	default:
		t.Fail(row, "%s is %s, %s", text.Quote(t.Title(role)), text.Quote(content), clause)
	}
}

// Text is empty if the table lacks the column.
func (t *Table) Text(row int, role string) string {
	if cells := t.cells[role]; cells != nil {
		return cells[row].text
	}
	return ""
}

// IsGiven is false for an empty cell and for a dash.
func (t *Table) IsGiven(row int, role string) bool { return !isBlank(t.Text(row, role)) }

// RowsWith lists the rows that have a label in a column, in any case.
func (t *Table) RowsWith(role, label string) (rows []int) {
	for row, c := range t.cells[role] {
		if labelKey(c.text) == labelKey(label) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Unit is that of a column's title, or of its cells once their numbers have been read.
func (t *Table) Unit(role string) string { return t.units[role] }

// Unique requires that no two rows have the same text, if the table has the column.
func (t *Table) Unique(role, advice string) {
	seen := map[string]int{}
	for row, c := range t.cells[role] {
		key := c.text
		if key != "" && startsAsNumber(key) {
			key = labelKey(key)
		}
		if first, twice := seen[key]; twice && key != "" {
			t.Reject(row, role, fmt.Sprintf("as on line %d%s", t.lines[first], advice))
			return
		}
		seen[key] = row
	}
}

var answers = map[string]bool{
	"1": true, "x": true, "y": true, "yes": true, "true": true, "ja": true, "j": true, "wahr": true, "oui": true, "vrai": true, "si": true,
	"": false, "0": false, "n": false, "no": false, "false": false, "nein": false, "nee": false, "falsch": false, "non": false, "faux": false,
}

// Marked reads a cell as yes or no. The role's own name is a yes, and a blank a no.
func (t *Table) Marked(row int, role string) bool {
	content := t.Text(row, role)
	if value, err := plaintext.Number(strings.Replace(content, ",", ".", 1)); err == nil {
		content = text.Decimal(value)
	}
	key := Key(content)
	marked, known := answers[key]
	if key == role || strings.ContainsAny(content, "✓✔*") {
		return true
	}
	if !known || (key == "" && strings.Trim(content, "-–") != "") {
		t.Reject(row, role, "which is neither yes nor no")
	}
	return marked
}
