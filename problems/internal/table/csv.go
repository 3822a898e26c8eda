package table

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cutprice/cutprice/problems/internal/text"
)

// textSheets offers a text with each separator that it has, and with tabs, which also serve a single column. The
// comma comes last, since it may be a decimal mark.
func textSheets(name string, content []byte) (sheets []*sheet) {
	for _, separator := range []byte("\t;|,") {
		s := &sheet{place: name, separator: separator}
		if separator != '\t' && bytes.IndexByte(content[:min(s.headSize(), len(content))], separator) < 0 {
			continue
		}
		s.each = func(ctx context.Context, size int, visit func(*record) bool) error {
			return eachLine(ctx, s, text.Decode(content[:min(size, len(content))]), visit)
		}
		sheets = append(sheets, s)
	}
	return sheets
}

func eachLine(ctx context.Context, s *sheet, content string, visit func(*record) bool) error {
	const checkEvery = 1 << 16
	split, r, checked := splitter{rest: content, separator: s.separator, line: 1}, record{}, len(content)
	for split.rest != "" {
		if checked-len(split.rest) > checkEvery {
			if checked = len(split.rest); ctx.Err() != nil {
				return ctx.Err()
			}
		}
		blank := true
		r.line, r.cells = split.line, r.cells[:0]
		for more := true; more; {
			var field string
			var err error
			if field, more, err = split.field(); err == nil && len(r.cells) == maxColumns {
				err = fmt.Errorf("the row has more than %d columns", maxColumns)
			}
			if err != nil {
				return s.errorAt(r.line, "%v", err)
			}
			field = tidy(field)
			r.cells, blank = append(r.cells, cell{text: field}), blank && field == ""
		}
		r.unended = split.rest == "" && !strings.HasSuffix(content, "\n")
		if !blank && !visit(&r) {
			return nil
		}
		r.afterGap = blank
	}
	return nil
}

// splitter takes a quote inside a field for text, as in 12" pipe, but refuses one that is never closed. The package
// encoding/csv allows both or neither, and with both a stray quote swallows the rows below it.
type splitter struct {
	rest      string
	separator byte
	line      int
}

// field also tells whether the row goes on.
func (s *splitter) field() (field string, more bool, err error) {
	quoted, isQuoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if isQuoted {
		if field, s.rest, err = unquote(quoted); err != nil {
			return "", false, err
		}
		s.line += strings.Count(field, "\n")
	}
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator && s.rest[end] != '\n' {
		end++
	}
	if strings.Contains(field, "\n") && strings.TrimSpace(s.rest[:end]) != "" {
		return "", false, errOpenQuote
	}
	field, more = field+s.rest[:end], end < len(s.rest) && s.rest[end] == s.separator
	if s.rest = s.rest[min(end+1, len(s.rest)):]; !more {
		s.line++
	}
	return field, more, nil
}

var errOpenQuote = errors.New("a quote is opened and not closed")

// unquote reads up to the closing quote. Two quotes stand for one.
func unquote(quoted string) (field, rest string, err error) {
	for end := 0; ; end += 2 {
		next := strings.IndexByte(quoted[end:], '"')
		if next < 0 {
			return "", "", errOpenQuote
		}
		if end += next; !strings.HasPrefix(quoted[end+1:], `"`) {
			return strings.ReplaceAll(quoted[:end], `""`, `"`), quoted[end+1:], nil
		}
	}
}
