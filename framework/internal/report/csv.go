package report

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"unicode"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/framework/internal/display"
)

// spreadsheet writes a table as CSV. Beyond ASCII it starts with a byte-order mark, without which Excel misreads UTF-8.
func spreadsheet(table component.Table) []byte {
	var out bytes.Buffer
	writer, fields := csv.NewWriter(&out), make([]string, len(table.Columns))
	for i, column := range table.Columns {
		fields[i] = display.Inert(column)
	}
	// Writing to memory does not fail.
	_ = writer.Write(fields)
	for _, row := range table.Rows {
		for i, cell := range row.Cells {
			if fields[i] = display.Inert(cell.Text); cell.Text == "" && cell.Number != nil {
				fields[i] = strconv.FormatFloat(tidy(*cell.Number), 'f', -1, 64)
			}
		}
		_ = writer.Write(fields)
	}
	if writer.Flush(); bytes.ContainsFunc(out.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte("\ufeff"), out.Bytes()...)
	}
	return out.Bytes()
}

// tidy rounds to the 15 digits that a spreadsheet keeps, which takes the noise from a sum of decimals.
func tidy(value float64) float64 {
	if value != float64(int64(value)) {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	}
	return value + 0
}
