package rcap

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
)

const maxNodes = 10_000

// once is a value of a JSON object whose key must not be repeated.
type once[T any] struct {
	value T
	given bool
}

var errRepeated = errors.New("a key is given twice")

type number struct{ once[float64] }

func (n *number) UnmarshalJSON(literal []byte) error {
	value, err := strconv.ParseFloat(string(literal), 64)
	switch {
	case n.given:
		return errRepeated
	case math.Abs(value) > text.MaxMagnitude:
		return fmt.Errorf("%s is beyond the limit of 1e12", text.Quote(string(literal)))
	case err != nil:
		return fmt.Errorf("%s is not a number", text.Quote(string(literal)))
	}
	n.value, n.given = value, true
	return nil
}

// label is a string, or a number.
type label struct {
	once[string]
	numeric bool
}

func (l *label) UnmarshalJSON(literal []byte) error {
	if l.given {
		return errRepeated
	}
	l.given = true
	switch first := literal[0]; {
	case first == '-' || (first >= '0' && first <= '9'):
		l.value, l.numeric = text.PlainNumber(string(literal)), true
	case first != '"':
		return fmt.Errorf("%s is no name", text.Quote(string(literal)))
	case slices.Contains(literal, '\\'):
		return json.Unmarshal(literal, &l.value)
	default:
		l.value = string(literal[1 : len(literal)-1])
	}
	return nil
}

type flag struct{ once[bool] }

func (f *flag) UnmarshalJSON(literal []byte) error {
	if f.given {
		return errRepeated
	}
	if f.value, f.given = string(literal) == "true", true; !f.value && string(literal) != "false" {
		return fmt.Errorf("%s is neither true nor false", text.Quote(string(literal)))
	}
	return nil
}

// reader takes a file apart in one pass, whatever the order of its keys.
type reader struct {
	name, content string
	decoder       *json.Decoder
	// offset lies in the item that is being read.
	offset int64
	draft  draft
}

func readFile(ctx context.Context, file component.File) (*instance, error) {
	r := &reader{name: file.Name, content: text.Decode(file.Content), draft: newDraft()}
	r.decoder = json.NewDecoder(strings.NewReader(r.content))
	r.decoder.DisallowUnknownFields()
	err := r.object(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var in *instance
	if err == nil {
		in, r.offset, err = r.draft.finish()
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.offset, err = int64(len(strings.TrimSpace(r.content))), errors.New("the file ends too early")
	}
	if err != nil {
		return nil, text.ErrorAt(r.name, lineAt(r.content, r.offset), "%s", strings.Replace(err.Error(), "json: ", "", 1))
	}
	return in, nil
}

// lineAt returns the line of the first item from an offset on.
func lineAt(content string, offset int64) int {
	rest := strings.TrimLeft(content[min(int(offset), len(content)):], ",: \t\r\n")
	before := content[:len(content)-len(rest)]
	if rest == "" {
		before = strings.TrimSpace(content)
	}
	return 1 + strings.Count(before, "\n")
}

func (r *reader) expect(delimiter json.Delim, cause string) error {
	r.offset = r.decoder.InputOffset()
	token, err := r.decoder.Token()
	if err == nil && token != delimiter {
		err = errors.New(cause)
	}
	return err
}

func (r *reader) object(ctx context.Context) error {
	err := r.expect('{', "an RCAP file is a JSON object")
	var keys []string
	for err == nil && r.decoder.More() {
		var token json.Token
		r.offset = r.decoder.InputOffset()
		if token, err = r.decoder.Token(); err != nil {
			return err
		}
		key := strings.ToLower(fmt.Sprint(token))
		if slices.Contains(keys, key) {
			return fmt.Errorf("the key %q is given twice", key)
		}
		keys, err = append(keys, key), r.value(ctx, key)
	}
	if err == nil {
		err = r.expect('}', "the object does not end")
	}
	if err != nil {
		return err
	}
	r.offset = r.decoder.InputOffset()
	if strings.TrimSpace(r.content[r.offset:]) != "" {
		return errors.New("something follows the object")
	}
	for _, key := range []string{"bound", "nodes", "arcs"} {
		if r.offset = 0; !slices.Contains(keys, key) {
			return fmt.Errorf("the key %q is missing", key)
		}
	}
	return nil
}

func (r *reader) value(ctx context.Context, key string) (err error) {
	var word label
	switch key {
	case "problem":
		if err = r.decoder.Decode(&word); err == nil && !strings.EqualFold(word.value, "rcap") {
			err = fmt.Errorf("the problem is %s, not rcap", text.Quote(word.value))
		}
	case "name":
		err, r.draft.name = r.decoder.Decode(&word), word.value
	case "comment":
		err = r.decoder.Decode(&word)
	case "bound":
		if err = r.decoder.Decode(&r.draft.bound); err == nil && r.draft.bound.value < 0 {
			err = errors.New("the bound is negative")
		}
	case "nodes":
		return each(ctx, r, "node", r.draft.addNode)
	case "arcs":
		return each(ctx, r, "arc", r.draft.addArc)
	default:
		err = fmt.Errorf("unknown key %s; an RCAP file has problem, name, comment, bound, nodes and arcs", text.Quote(key))
	}
	return err
}

func each[T any](ctx context.Context, r *reader, what string, add func(item *T, offset int64) error) error {
	if err := r.expect('[', fmt.Sprintf("the %ss are not a list", what)); err != nil {
		return err
	}
	item := new(T)
	for count := 1; r.decoder.More() && ctx.Err() == nil; count++ {
		*item, r.offset = *new(T), r.decoder.InputOffset()
		err := r.decoder.Decode(item)
		if _, mismatch := errors.AsType[*json.UnmarshalTypeError](err); mismatch {
			err = errors.New("it is not an object")
		}
		if err == nil {
			err = add(item, r.offset)
		}
		if err != nil {
			return fmt.Errorf("%s %d: %w", what, count, err)
		}
	}
	return r.expect(']', "the list does not end")
}
