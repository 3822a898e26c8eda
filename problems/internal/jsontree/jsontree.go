// Package jsontree reads a small JSON file into values that know their lines. It keeps the first fault that the file
// or a caller's question has, and from then on answers with zero values.
package jsontree

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const maxDepth, maxValues = 64, 1_000_000

// Tree is a file.
type Tree struct {
	Root Value
	// Err is the first fault, as bad input.
	Err error

	name, content string
	decoder       *json.Decoder
	// line is that of the offset.
	line, offset, values int
}

// Value is a part of a file. One that is not Given lies where its object starts.
type Value struct {
	Given bool
	// Token is a json.Delim for a list or an object, and else a string, json.Number, bool or nil.
	Token json.Token
	tree  *Tree
	key   string
	line  int
	items []Value
}

// Read parses a file.
func Read(file component.File) *Tree {
	t := &Tree{name: file.Name, content: text.Decode(file.Content), line: 1}
	t.decoder = json.NewDecoder(strings.NewReader(t.content))
	t.decoder.UseNumber()
	if t.Root = t.value("the file", 0); t.Err == nil && strings.TrimSpace(t.content[t.offset:]) != "" {
		t.Err = text.ErrorAt(t.name, t.line, "something follows the end of the JSON")
	}
	return t
}

func (t *Tree) token() json.Token {
	token, err := t.decoder.Token()
	end := int(t.decoder.InputOffset())
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err, end = errors.New("it ends too early"), max(t.offset, len(strings.TrimRight(t.content, " \t\n")))
	}
	if t.line, t.offset = t.line+strings.Count(t.content[t.offset:end], "\n"), end; err != nil && t.Err == nil {
		t.Err = text.ErrorAt(t.name, t.line, "this is not JSON: %v", err)
	}
	return token
}

func (t *Tree) value(key string, depth int) Value {
	v := Value{Given: true, Token: t.token(), tree: t, key: key}
	if v.line, t.values = t.line, t.values+1; t.values > maxValues || depth > maxDepth {
		v.Fail("the file is beyond the limits of %d values and a depth of %d", maxValues, maxDepth)
	}
	if _, opens := v.Token.(json.Delim); !opens {
		return v
	}
	for t.Err == nil && t.decoder.More() {
		if v.Token == json.Delim('{') {
			key, _ = t.token().(string)
			key = strings.ToLower(key)
		}
		v.items = append(v.items, t.value(key, depth+1))
	}
	t.token()
	return v
}

// Fail reports a fault at the value's line.
func (v Value) Fail(format string, arguments ...any) {
	if v.tree.Err == nil {
		v.tree.Err = text.ErrorAt(v.tree.name, v.line, format, arguments...)
	}
}

func (v Value) expect(is bool, wanted string) bool {
	if !v.Given {
		v.Fail("the key %q is missing", v.key)
	} else if !is {
		v.Fail("%s must be %s", v.key, wanted)
	}
	return v.tree.Err == nil
}

// Object requires an object with no other keys than these, in any case of letters, and none twice.
func (v Value) Object(keys ...string) Value {
	if !v.expect(v.Token == json.Delim('{'), "an object, or a list of objects") {
		return v
	}
	for i, item := range v.items {
		if !slices.Contains(keys, item.key) {
			item.Fail("the key %s is unknown; the keys here are %s", text.Quote(item.key), strings.Join(keys, ", "))
			break
		}
		if slices.ContainsFunc(v.items[:i], func(other Value) bool { return other.key == item.key }) {
			item.Fail("the key %q is given twice", item.key)
			break
		}
	}
	return v
}

// Get returns the value of an object's key.
func (v Value) Get(key string) Value {
	if i := slices.IndexFunc(v.items, func(item Value) bool { return item.key == key }); i >= 0 {
		return v.items[i]
	}
	return Value{tree: v.tree, key: key, line: v.line}
}

// IsList tells whether the value is a list.
func (v Value) IsList() bool { return v.Token == json.Delim('[') }

// List requires a list of at most so many items.
func (v Value) List(most int) []Value {
	if !v.expect(v.IsList(), "a list") || !v.expect(len(v.items) <= most, fmt.Sprintf("a list within the limit of %d", most)) {
		return nil
	}
	return v.items
}

// Number requires a number within the limit of magnitudes.
func (v Value) Number() float64 {
	literal, isNumber := v.Token.(json.Number)
	if !v.expect(isNumber, "a number") {
		return 0
	}
	value, err := plaintext.Number(string(literal))
	if err != nil {
		v.Fail("%s is %s, %v", v.key, text.Quote(string(literal)), err)
		return 0
	}
	return value
}

// Amount is Number for one that is not negative. If it is not given, it is zero.
func (v Value) Amount() float64 {
	if !v.Given || !v.expect(v.Number() >= 0, "at least 0") {
		return 0
	}
	return v.Number()
}

// Count requires a whole number that is not negative.
func (v Value) Count() int {
	value := v.Number()
	v.expect(value >= 0 && value == math.Trunc(value), "a whole number of at least 0")
	return int(value)
}

// Label requires a text or a number, and returns it as it is written.
func (v Value) Label() string {
	_, isText := v.Token.(string)
	if _, isNumber := v.Token.(json.Number); !v.expect(isText || isNumber, "a text or a number") {
		return ""
	}
	return fmt.Sprint(v.Token)
}

// LabelOr is Label with a default.
func (v Value) LabelOr(otherwise string) string {
	if !v.Given {
		return otherwise
	}
	return v.Label()
}

// Flag requires true or false. If it is not given, it is false.
func (v Value) Flag() bool {
	set, isFlag := v.Token.(bool)
	return v.Given && v.expect(isFlag, "true or false") && set
}
