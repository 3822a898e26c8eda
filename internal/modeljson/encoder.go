package modeljson

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// encoder writes JSON with one item a line, so that a file can be read and compared as text.
type encoder struct {
	out   []byte
	depth int
}

func (e *encoder) raw(text string) { e.out = append(e.out, text...) }

// next separates an item from the one before it.
func (e *encoder) next() {
	if last := e.out[len(e.out)-1]; last != '{' && last != '[' && last != ' ' {
		e.raw(", ")
	}
}

func (e *encoder) newLine() {
	if last := e.out[len(e.out)-1]; last != '{' && last != '[' {
		e.raw(",")
	}
	e.raw("\n")
	e.raw(strings.Repeat(" ", e.depth))
}

// key starts a member, whose value follows.
func (e *encoder) key(key string) *encoder {
	e.next()
	e.out = append(append(append(e.out, '"'), key...), `": `...)
	return e
}

// number writes null for an infinity.
func (e *encoder) number(value float64) {
	switch e.next(); {
	case math.IsInf(value, 0):
		e.raw("null")
	case value == math.Trunc(value) && math.Abs(value) <= maxAmount:
		e.out = strconv.AppendInt(e.out, int64(value), 10)
	default:
		e.out = strconv.AppendFloat(e.out, value, 'g', -1, 64)
	}
}

func (e *encoder) null() { e.number(math.Inf(1)) }

func (e *encoder) index(index int32) { e.number(float64(index)) }

func (e *encoder) string(text string) {
	// A string always encodes.
	quoted, _ := json.Marshal(text)
	e.next()
	e.out = append(e.out, quoted...)
}

func (e *encoder) numberUnless(key string, value, usual float64) {
	if value != usual {
		e.key(key).number(value)
	}
}

func (e *encoder) flagUnless(key string, value, usual bool) {
	if value != usual {
		e.key(key).raw(strconv.FormatBool(value))
	}
}

func (e *encoder) pair(first, second float64) {
	e.list(2, func(i int) { e.number([2]float64{first, second}[i]) })
}

func (e *encoder) list(count int, item func(int)) {
	e.next()
	e.raw("[")
	for i := range count {
		item(i)
	}
	e.raw("]")
}

// objects starts a line with a key, and gives each object of its list a line. It leaves out an empty list that may be.
func (e *encoder) objects(key string, count int, required bool, members func(int)) {
	if count == 0 && !required {
		return
	}
	e.newLine()
	e.depth++
	e.key(key).list(count, func(i int) {
		e.newLine()
		e.raw("{")
		members(i)
		e.raw("}")
	})
	e.depth--
}
