// Package scan splits an input file into numbered lines, keywords, words and numbers, and words its errors. A reader
// that is built on it takes a file as people save it: in any encoding, with any line ends, tabs and blank lines, with
// keywords in any case, and with 1e3 or 12.0 for a whole number.
package scan

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
)

// Scanner reads a file line by line. It skips blank lines. A copy goes on from the same place on its own.
// Its errors are of the type [component.InputError].
type Scanner struct {
	name string
	// Line is the number of the current line, and Text what is left of it.
	Line int
	Text string
	rest string
	read int
	// decoded is set once the rest needs no more checks.
	decoded bool
}

// New stands before the first line. The file's content must not change afterwards.
func New(file component.File) *Scanner {
	// Every problem looks at the start of every file, so the rest is decoded only when a line shows the need.
	s := &Scanner{name: file.Name}
	s.rest, s.decoded = plaintext.Lazily(file.Content)
	return s
}

// isBlank also holds for the marks without width that come with pasted text and joined files.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

// Next moves to the next line that is not blank. At the end of the file it stays on the last.
func (s *Scanner) Next() bool {
	for s.Text = ""; s.Text == "" && s.rest != ""; {
		line, rest, _ := strings.Cut(s.rest, "\n")
		if !s.decoded && (strings.IndexByte(line, '\r') >= 0 || !utf8.ValidString(line)) {
			s.rest, s.decoded = plaintext.String([]byte(s.rest)), true
			continue
		}
		s.Text, s.rest = strings.TrimFunc(line, isBlank), rest
		if s.read++; s.Text != "" {
			s.Line = s.read
		}
	}
	return s.Text != ""
}

// Remaining is at least the number of bytes that have not been taken yet. It bounds what a header can rightly announce.
func (s *Scanner) Remaining() int { return len(s.Text) + len(s.rest) }

// Word takes the next word of the current line. It is empty at the line's end.
func (s *Scanner) Word() string {
	isPlain := func(at int) bool { return at < len(s.Text) && s.Text[at] > ' ' && s.Text[at] < utf8.RuneSelf }
	end := 0
	for isPlain(end) {
		end++
	}
	// This is most of a large file.
	if word := s.Text[:end]; end > 0 && isPlain(end+1) && s.Text[end] == ' ' {
		s.Text = s.Text[end+1:]
		return word
	}
	return s.take(strings.IndexFunc(s.Text, isBlank))
}

// Keyword takes the next word of the current line and a colon after it, and returns the word in upper case.
func (s *Scanner) Keyword() string {
	keyword := s.take(strings.IndexFunc(s.Text, func(r rune) bool { return r == ':' || isBlank(r) }))
	if strings.HasPrefix(s.Text, ":") {
		s.take(1)
	}
	return strings.ToUpper(keyword)
}

func (s *Scanner) take(end int) string {
	if end < 0 {
		end = len(s.Text)
	}
	taken := s.Text[:end]
	s.Text = strings.TrimLeftFunc(s.Text[end:], isBlank)
	return taken
}

// More tells whether there is another word, and moves to its line.
func (s *Scanner) More() bool { return s.Text != "" || s.Next() }

// AtNumber tells whether the next word starts like a number, and moves to its line.
func (s *Scanner) AtNumber() bool {
	return s.More() && (strings.IndexByte("0123456789+-.", s.Text[0]) >= 0 || strings.HasPrefix(s.Text, "\u2212"))
}

// Number takes the next word of the current line as the number that what names. It is finite and within ±1e12.
func (s *Scanner) Number(what string) (float64, error) {
	word := s.Word()
	if word == "" {
		return 0, s.Errorf("%s is missing", what)
	}
	value, err := plaintext.Number(word)
	if err != nil {
		return 0, s.Errorf("%s is %s, %v", what, plaintext.Quote(word), err)
	}
	return value, nil
}

// Integer is Number for a whole number.
func (s *Scanner) Integer(what string) (int, error) {
	value, err := s.Number(what)
	if err == nil && value != math.Trunc(value) {
		return 0, s.Errorf("%s is %v, which is not a whole number", what, value)
	}
	return int(value), err
}

// EndOfLine requires that nothing is left of the current line.
func (s *Scanner) EndOfLine(after string) error {
	if s.Text != "" {
		return s.Errorf("%s follows %s", plaintext.Quote(s.Text), after)
	}
	return nil
}

// Errorf reports a fault of the current line.
func (s *Scanner) Errorf(format string, arguments ...any) error {
	return component.BadInput("%s:%d: %s", s.name, max(s.Line, 1), fmt.Sprintf(format, arguments...))
}
