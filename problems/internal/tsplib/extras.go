package tsplib

import (
	"maps"
	"slices"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// Extras are the keywords that a problem honours besides those of CVRPLIB.
type Extras struct {
	// Values are followed by a number that is not negative.
	Values []string
	Tables map[string]Table
	fixed  bool
}

// Table is a section whose lines have the id Of a node, a vehicle or the like, and Width numbers, at most three.
type Table struct {
	Of, What string
	Width    int
}

// Row is a line of a [Table].
type Row struct {
	ID, Line int
	Values   [3]float64
}

func (p *parser) extra(keyword string) (known bool, err error) {
	if slices.Contains(p.extras.Values, keyword) {
		if p.file.Values[keyword], err = p.Number(keyword); err != nil {
			return true, err
		}
		if p.file.Values[keyword] < 0 {
			return true, p.Errorf("%s is negative", keyword)
		}
		return true, p.EndOfLine("the value of " + keyword)
	}
	table, known := p.extras.Tables[keyword]
	if !known {
		return false, nil
	}
	if p.file.tables[keyword], err = p.records(keyword, table); err != nil {
		return true, err
	}
	for _, row := range p.file.Rows(keyword) {
		if count := p.file.tables[keyword][row.ID].count; count < table.Width {
			return true, p.file.RowError(row, "the %s of %s %d needs %d numbers", table.What, table.Of, row.ID, table.Width)
		}
		if slices.Min(row.Values[:]) < 0 {
			return true, p.file.RowError(row, "the %s of %s %d is negative", table.What, table.Of, row.ID)
		}
	}
	return true, nil
}

// Has tells whether the file gives a keyword.
func (f *File) Has(keyword string) bool { return f.lines[keyword] != 0 }

// Rows returns the lines of a table in the order of their ids. No value is negative.
func (f *File) Rows(keyword string) (rows []Row) {
	records := f.tables[keyword]
	for _, id := range slices.Sorted(maps.Keys(records)) {
		rows = append(rows, Row{ID: id, Line: records[id].line, Values: records[id].values})
	}
	return rows
}

// NodeRows returns a row for each node, or none if the file lacks the table.
func (f *File) NodeRows(keyword string) ([]Row, error) {
	rows := f.Rows(keyword)
	for _, row := range rows {
		if _, found := slices.BinarySearch(f.IDs, row.ID); !found {
			return nil, f.RowError(row, "%s lists node %d, which does not exist", keyword, row.ID)
		}
	}
	if f.Has(keyword) && len(rows) != len(f.IDs) {
		return nil, f.ErrorAt(keyword, "%s lists %d nodes, but DIMENSION is %d", keyword, len(rows), len(f.IDs))
	}
	return rows, nil
}

// RowError reports a fault of a row.
func (f *File) RowError(row Row, format string, arguments ...any) error {
	return text.ErrorAt(f.path, row.Line, format, arguments...)
}
