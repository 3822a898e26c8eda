package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const (
	maxSheets  = 1000
	maxStrings = 1 << 23
	// smallPart limits the parts that describe a workbook.
	smallPart = 1 << 25
)

// workbook is an xlsx file (ECMA-376).
type workbook struct {
	parts parts
	// timed tells for each style whether it shows a number as a time or a date.
	timed []bool
	// from1904 is set if the days count from that year.
	from1904 bool
	// shared holds the texts that have been needed so far, and unread the others.
	shared []string
	unread *part
}

// workbookSheets leaves out a hidden sheet unless it is asked for.
func workbookSheets(ctx context.Context, file component.File, wanted string) ([]*sheet, error) {
	w := &workbook{}
	listed, err := w.open(ctx, file.Content)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), text.ErrorAt(file.Name, 0, "%v", err))
	}
	var sheets []*sheet
	var titles []string
	for _, entry := range listed {
		titles = append(titles, entry.title)
	}
	for _, entry := range listed {
		if (wanted != "" || entry.hidden) && !strings.EqualFold(wanted, entry.title) {
			continue
		}
		s := &sheet{place: file.Name, title: entry.title, siblings: titles}
		if len(listed) > 1 {
			s.place += "[" + entry.title + "]"
		}
		s.each = func(ctx context.Context, size int, visit func(*record) bool) error {
			line, err := w.eachRow(w.parts.open(ctx, entry.part, size), visit)
			if err != nil {
				return cmp.Or(ctx.Err(), s.errorAt(line, "the sheet is damaged (%v)", err))
			}
			return nil
		}
		sheets = append(sheets, s)
	}
	if wanted != "" && len(sheets) == 0 {
		return nil, text.ErrorAt(file.Name, 0, "no sheet is named %s; there are %.40q", text.Quote(wanted), titles)
	}
	return sheets, nil
}

type listedSheet struct {
	title, part string
	hidden      bool
}

func (w *workbook) open(ctx context.Context, content []byte) (listed []listedSheet, err error) {
	if w.parts, err = openParts(content); err != nil {
		return nil, err
	}
	sheetParts, links := map[string]string{}, w.parts.open(ctx, "xl/_rels/workbook.xml.rels", smallPart)
	styles := ""
	for link := range links.elements {
		target, absolute := strings.CutPrefix(attribute(link, "Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch path.Base(attribute(link, "Type")) {
		case "worksheet":
			sheetParts[attribute(link, "Id")] = target
		case "sharedStrings":
			w.unread = w.parts.open(ctx, target, plaintext.MaxSize)
		case "styles":
			styles = target
		}
	}
	book := w.parts.open(ctx, "xl/workbook.xml", smallPart)
	for element := range book.elements {
		if element.Name.Local == "workbookPr" {
			w.from1904, _ = strconv.ParseBool(attribute(element, "date1904"))
		}
		if target := sheetParts[attribute(element, "id")]; element.Name.Local == "sheet" && target != "" {
			if len(listed) == maxSheets {
				return nil, fmt.Errorf("the workbook has more than %d sheets", maxSheets)
			}
			listed = append(listed, listedSheet{tidy(attribute(element, "name")), target, cmp.Or(attribute(element, "state"), "visible") != "visible"})
		}
	}
	if err = cmp.Or(links.fault(), book.fault()); err == nil && styles != "" {
		err = w.readStyles(w.parts.open(ctx, styles, smallPart))
	}
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w)", err)
	}
	return listed, nil
}

func (w *workbook) readStyles(styles *part) error {
	custom := map[int]bool{}
	for element := range styles.elements {
		if id, err := strconv.Atoi(attribute(element, "numFmtId")); err == nil && element.Name.Local == "numFmt" {
			custom[id] = showsTime(attribute(element, "formatCode"))
		}
		if element.Name.Local != "cellXfs" {
			continue
		}
		for style := range styles.elements {
			if style.Name.Local == "xf" {
				id, _ := strconv.Atoi(attribute(style, "numFmtId"))
				timed, isCustom := custom[id]
				w.timed = append(w.timed, timed || (!isCustom && isBuiltInTime(id)))
			}
		}
	}
	return styles.fault()
}

// isBuiltInTime knows the formats that need no definition, those of East Asia among them.
func isBuiltInTime(id int) bool {
	return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)
}

// showsTime looks for the letters of a time in a number format, outside of its literal text, colours and conditions.
func showsTime(format string) bool {
	for format = strings.ToLower(format); format != ""; {
		first := format[0]
		switch format = format[1:]; first {
		case '"':
			_, format, _ = strings.Cut(format, `"`)
		case '\\', '_', '*':
			format = format[min(1, len(format)):]
		case '[':
			inner, rest, _ := strings.Cut(format, "]")
			if format = rest; inner != "" && strings.Trim(inner, "hms") == "" {
				return true
			}
		case 'h', 'm', 's', 'y':
			return true
		}
	}
	return false
}

// sharedText reads no further than it must, since every problem looks at the head of a sheet.
func (w *workbook) sharedText(index int) (string, error) {
	for w.unread != nil && len(w.shared) <= index && index < maxStrings {
		element, found := w.unread.next(0)
		if element.Name.Local == "si" {
			w.shared = append(w.shared, richText(w.unread))
		}
		if err := w.unread.err; !found && !errors.Is(err, io.EOF) {
			return "", err
		} else if !found {
			break
		}
	}
	if index < 0 || index >= len(w.shared) {
		return "", fmt.Errorf("the shared text %d is missing", index)
	}
	return w.shared[index], nil
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// richText joins the runs of a text, without their phonetic guides.
func richText(p *part) string {
	var content []byte
	for element := range p.elements {
		switch element.Name.Local {
		case "t":
			content = p.grow(content, p.text())
		case "rPh":
			p.text()
		}
	}
	return tidy(escaped.ReplaceAllStringFunc(string(content), func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	}))
}
