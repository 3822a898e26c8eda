package gtfs

import (
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// maxLine keeps a table without line ends from filling the memory.
const maxLine = 1 << 20

var errLongLine = errors.New("a line is longer than 1 MiB")

// each visits the rows of a table, which must have the given columns, until one has a fault. A table that is absent
// has no rows.
func (a *archive) each(ctx context.Context, table string, columns []string, visit func(*row)) error {
	if !a.has(table) {
		return nil
	}
	packed, err := a.tables[table].Open()
	if err != nil {
		return a.errorAt(table, 0, "the table cannot be unpacked (%v)", err)
	}
	defer func() { _ = packed.Close() }()
	records, r := newRecords(ctx, packed), &row{archive: a, table: table}
	for r.decimalComma = records.Comma == ';'; r.fault == nil; {
		if r.fields, err = records.Read(); err != nil {
			return r.end(ctx, err)
		}
		r.line, _ = records.FieldPos(0)
		switch {
		case allBlank(r.fields):
		case r.columns == nil:
			r.readHeader(columns)
		case len(r.fields) < r.width || !allBlank(r.fields[r.width:]):
			r.fail("the row has %d fields, but the header has %d", len(r.fields), r.width)
		default:
			visit(r)
		}
	}
	return r.fault
}

// allBlank also passes the end-of-file mark that old Windows programs write.
func allBlank(fields []string) bool {
	return !slices.ContainsFunc(fields, func(field string) bool { return strings.Trim(field, " \t\x1a") != "" })
}

func (r *row) readHeader(required []string) {
	r.columns = map[string]int{}
	for i, name := range r.fields {
		if name = strings.ToLower(strings.TrimSpace(name)); name == "" {
			continue
		}
		if _, repeated := r.columns[name]; repeated {
			r.fail("the header has the column %s twice", text.Quote(name))
		}
		r.columns[name], r.width = i, i+1
	}
	for _, name := range required {
		if _, found := r.columns[name]; !found {
			r.fail("the header lacks the column %s", name)
		}
	}
}

// end words the reason why there is no further row.
func (r *row) end(ctx context.Context, err error) error {
	syntax, isSyntax := errors.AsType[*csv.ParseError](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case isSyntax:
		return r.archive.errorAt(r.table, syntax.StartLine, "%v", syntax.Err)
	case !errors.Is(err, io.EOF):
		return r.archive.errorAt(r.table, r.line+1, "the table cannot be read (%v)", err)
	case r.columns == nil && slices.Contains(requiredTables, r.table):
		return r.archive.errorAt(r.table, 1, "the table is empty")
	}
	return nil
}

// newRecords reads CSV as spreadsheets save it: perhaps with a byte-order mark, and with any usual separator.
func newRecords(ctx context.Context, packed io.Reader) *csv.Reader {
	buffered := bufio.NewReader(&lineReader{ctx: ctx, source: plaintext.NewReader(packed)})
	// A failure to read comes again with the first record.
	start, _ := buffered.Peek(buffered.Size())
	records := csv.NewReader(buffered)
	if i := bytes.IndexAny(start, ",;\t"); i >= 0 {
		records.Comma = rune(start[i])
	}
	records.FieldsPerRecord, records.ReuseRecord, records.TrimLeadingSpace = -1, true, records.Comma != '\t'
	return records
}

// lineReader turns CR and CRLF into LF. It stops for good at an error, an overlong line or the end of its context.
type lineReader struct {
	ctx     context.Context
	source  io.Reader
	length  int
	afterCR bool
	err     error
}

func (l *lineReader) Read(buffer []byte) (kept int, _ error) {
	if l.err == nil {
		l.err = l.ctx.Err()
	}
	if l.err != nil {
		return 0, l.err
	}
	var read int
	read, l.err = l.source.Read(buffer)
	for _, b := range buffer[:read] {
		repeats := b == '\n' && l.afterCR
		l.afterCR = b == '\r'
		if l.length++; b == '\r' || b == '\n' {
			b, l.length = '\n', 0
		}
		if !repeats {
			buffer[kept] = b
			kept++
		}
	}
	if l.length > maxLine {
		l.err = errLongLine
	}
	return kept, l.err
}
