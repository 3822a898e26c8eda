// Package table reads what a spreadsheet saves, as CSV or xlsx: it finds the header, tells the columns by their usual
// spellings, and reads numbers and times as people type them.
package table

import (
	"bytes"
	"context"
	"strings"
	"unicode"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const (
	// maxColumns is the width of an Excel sheet, and holds the matrix of the most stops.
	maxColumns = 1 << 14
	// headRows limits the search for a header.
	headRows = 40
)

type cell struct {
	text string
	// stored marks a number that a workbook holds as such, so that its point is a decimal point.
	stored bool
}

// record is a row that is not blank. Its cells are valid until the next one is read.
type record struct {
	line  int
	cells []cell
	// afterGap marks a row below a blank one, and unended the last one of a text without a final line end.
	afterGap, unended bool
}

func (r *record) at(column int) cell {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return cell{}
}

// filled lists the columns that are not blank.
func (r *record) filled() (columns []int) {
	for k, c := range r.cells {
		if c.text != "" {
			columns = append(columns, k)
		}
	}
	return columns
}

// sheet is one of a workbook, or one way to split a text.
type sheet struct {
	// place is the name in messages, and title the workbook's for it.
	place, title string
	siblings     []string
	// separator is zero in a workbook.
	separator byte
	// each visits the rows in about the first size bytes, until visit returns false.
	each func(ctx context.Context, size int, visit func(*record) bool) error
}

// headSize is how many bytes the search for a header reads. Every problem searches every file.
func (s *sheet) headSize() int {
	if s.separator == 0 {
		return 1 << 20
	}
	return 1 << 15
}

func (s *sheet) errorAt(line int, format string, arguments ...any) error {
	return text.ErrorAt(s.place, line, format, arguments...)
}

// IsWorkbook tells an xlsx file. A damaged one counts, so that reading can say so.
func IsWorkbook(file component.File) bool {
	return bytes.HasPrefix(file.Content, []byte("PK\x03\x04")) &&
		(bytes.Contains(file.Content, []byte("xl/workbook.xml")) || bytes.Contains(file.Content, []byte("xl/worksheets/")))
}

// sheetsOf lists the sheets of a workbook, or only the one with a title, or the ways to split a text.
func sheetsOf(ctx context.Context, file component.File, title string) ([]*sheet, error) {
	if IsWorkbook(file) {
		return workbookSheets(ctx, file, title)
	}
	const looked = 512
	// An archive may hold a table as it is, but is none. A single zero is what some exports leave behind a name.
	if strings.Contains(text.Decode(file.Content[:min(len(file.Content), looked)]), "\x00\x00") || text.IsJSON(file) {
		return nil, nil
	}
	return textSheets(file.Name, file.Content), nil
}

// tidy keeps a cell on one line, so that it can be shown and cannot steer a terminal.
func tidy(content string) string {
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' || r == '\u200b' }
	if !strings.ContainsFunc(content, isGap) {
		return content
	}
	var tidied []byte
	for word := range strings.FieldsFuncSeq(content, isGap) {
		tidied = append(append(tidied, ' '), word...)
	}
	return string(tidied[min(1, len(tidied)):])
}
