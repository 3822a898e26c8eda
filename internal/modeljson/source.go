package modeljson

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"strings"
)

const (
	maxDepth = 64
	space    = " \t\r\n"
)

// source walks over valid JSON in place, so that keys may come in any order and every fault has a line.
// It keeps the first fault, after which lists seem empty.
type source struct {
	ctx   context.Context
	text  string
	err   error
	items int
}

// value is where a value starts, with its key for messages. An absent one lies at its object's start.
type value struct {
	at     int
	key    string
	absent bool
}

func open(ctx context.Context, text string) (*source, value) {
	s, checked := &source{ctx: ctx, text: text}, make(chan error, 1)
	// The check of a large file takes seconds and cannot be interrupted.
	go func() { checked <- json.Unmarshal([]byte(text), new(ignored)) }()
	select {
	case <-ctx.Done():
		s.err = ctx.Err()
	case err := <-checked:
		if syntax, bad := errors.AsType[*json.SyntaxError](err); bad {
			at := min(int(syntax.Offset), len(strings.TrimRight(text, space))) - 1
			s.fail(value{at: max(at, 0)}, "this is not JSON: %v", err)
		}
	}
	if s.err != nil {
		return s, value{absent: true}
	}
	return s, value{at: s.skip(0), key: "the file"}
}

type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

func (s *source) fail(v value, format string, arguments ...any) {
	if s.err == nil {
		before := s.text[:v.at]
		line := 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
		s.err = &Error{Line: line, Cause: fmt.Sprintf(format, arguments...)}
	}
}

// skip passes over what stands between values.
func (s *source) skip(at int) int {
	for s.text[at] <= ' ' || s.text[at] == ',' || s.text[at] == ':' {
		at++
	}
	return at
}

// goesOn counts an item, and now and then looks at the context.
func (s *source) goesOn() bool {
	const checkEvery = 1 << 12
	if s.items++; s.err == nil && s.items%checkEvery == 0 {
		s.err = s.ctx.Err()
	}
	return s.err == nil
}

// end returns the offset after the value that starts at an offset. After a fault, a list or object seems to be empty.
func (s *source) end(start int) int {
	at := start
	if first := s.text[at]; first != '"' && first != '[' && first != '{' {
		for at < len(s.text) && s.text[at] > ' ' && s.text[at] != ',' && s.text[at] != ']' && s.text[at] != '}' {
			at++
		}
		return at
	}
	for depth := 1; ; {
		switch s.text[at] {
		case '"':
			for at++; s.text[at] != '"'; at++ {
				if s.text[at] == '\\' {
					at++
				}
			}
		case '[', '{':
			if depth++; depth > maxDepth {
				s.fail(value{at: at}, "the nesting is deeper than the limit of %d", maxDepth)
			}
		case ']', '}':
			if depth--; !s.goesOn() {
				return start
			}
		}
		if at++; depth == 1 {
			return at
		}
	}
}

func (s *source) literal(v value) string { return s.text[v.at:s.end(v.at)] }

func (s *source) starts(v value, first byte) bool { return !v.absent && s.text[v.at] == first }

func (s *source) isNull(v value) bool { return s.starts(v, 'n') }

// mistyped reports a value that is not what it must be.
func (s *source) mistyped(v value, wanted string) {
	if v.absent {
		s.fail(v, "the key %q is missing", v.key)
	} else if s.err == nil {
		s.fail(v, "%s must be %s, not %s", v.key, wanted, shorten(strings.Join(strings.Fields(shorten(s.literal(v))), " ")))
	}
}

func shorten(text string) string {
	const shown = 40
	if len(text) > shown {
		return strings.ToValidUTF8(text[:shown], "") + "..."
	}
	return text
}

// members yields the values between brackets. In an object, keys and values take turns.
func (s *source) members(v value) iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, at := 0, s.skip(v.at+1); s.goesOn() && s.text[at] != ']' && s.text[at] != '}'; i, at = i+1, s.skip(s.end(at)) {
			if !yield(i, value{at: at, key: v.key}) {
				return
			}
		}
	}
}

// list yields the items of a list. An absent one is empty.
func (s *source) list(v value) iter.Seq2[int, value] {
	if s.starts(v, '[') {
		return s.members(v)
	}
	if !v.absent {
		s.mistyped(v, "a list")
	}
	return func(func(int, value) bool) {}
}

func (s *source) count(v value) (count int) {
	for range s.list(v) {
		count++
	}
	return count
}

// item returns an item of a list, or else the list.
func (s *source) item(v value, index int) value {
	for i, item := range s.list(v) {
		if i == index {
			return item
		}
	}
	return v
}
