package table

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// eachRow also returns the last row that it has come to.
func (w *workbook) eachRow(p *part, visit func(*record) bool) (int, error) {
	var r record
	lastFilled := 0
	for element := range p.elements {
		if element.Name.Local != "row" {
			continue
		}
		r.line++
		if line, err := strconv.Atoi(attribute(element, "r")); err == nil && line > 0 {
			r.line = line
		}
		if err := w.readRow(p, &r); err != nil {
			return r.line, err
		}
		if len(r.cells) > 0 {
			if r.afterGap, lastFilled = r.line > lastFilled+1, r.line; !visit(&r) {
				return r.line, nil
			}
		}
	}
	return r.line, p.fault()
}

func (w *workbook) readRow(p *part, r *record) error {
	r.cells = r.cells[:0]
	column := -1
	for element := range p.elements {
		if element.Name.Local != "c" {
			continue
		}
		before := column
		if column = columnOf(attribute(element, "r"), before+1); column <= before || column >= maxColumns {
			return fmt.Errorf("the cell %s is out of place", text.Quote(attribute(element, "r")))
		}
		c, err := w.readCell(p, element)
		if err != nil {
			return err
		}
		if c.text != "" {
			r.cells = append(append(r.cells, make([]cell, column-len(r.cells))...), c)
		}
	}
	return p.fault()
}

// columnOf counts the letters of a reference such as AB12 from zero.
func columnOf(reference string, usual int) int {
	column := 0
	for _, letter := range strings.ToUpper(reference) {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	if column == 0 {
		return usual
	}
	return column - 1
}

// uncomputed stands for a formula that no spreadsheet program has worked out yet.
const uncomputed = "=formula"

func (w *workbook) readCell(p *part, element xml.StartElement) (cell, error) {
	value, isFormula := "", false
	for inner := range p.elements {
		switch inner.Name.Local {
		case "v":
			value = tidy(p.text())
		case "is":
			value = richText(p)
		case "f":
			isFormula = true
		}
	}
	kind := attribute(element, "t")
	number, err := strconv.ParseFloat(value, 64)
	isNumber := err == nil
	switch {
	case value == "" && isFormula && kind != "str":
		return cell{text: uncomputed}, nil
	case !isNumber:
		return cell{text: value}, nil
	case kind == "s":
		value, err = w.sharedText(int(min(number, maxStrings)))
		return cell{text: value}, err
	case kind == "b":
		return cell{text: strconv.FormatBool(number != 0)}, nil
	case kind != "" && kind != "n":
		return cell{text: value}, nil
	}
	const lastDay = 3e6
	if style, _ := strconv.Atoi(attribute(element, "s")); style >= 0 && style < len(w.timed) && w.timed[style] && number >= 0 && number < lastDay {
		return cell{text: w.showTime(number)}, nil
	}
	// A spreadsheet shows 15 digits, and what lies beyond is the noise of its sums.
	return cell{text: strconv.FormatFloat(number, 'g', 15, 64), stored: true}, nil
}

// showTime writes days as hours, unless they are so many that they must be a date.
func (w *workbook) showTime(days float64) string {
	const secondsADay, daysTo1904 = 86400, 1462
	seconds := int(math.Round(days * secondsADay))
	if days < 366 {
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	if w.from1904 {
		seconds += daysTo1904 * secondsADay
	}
	return time.Date(1899, 12, 30, 0, 0, seconds, 0, time.UTC).Format(time.DateTime)
}
