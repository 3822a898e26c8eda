package modeljson

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	maxMagnitude = 1e12
	// maxAmount is larger, because problems scale the decimals of their resources to whole numbers.
	maxAmount = 1e16
)

// object holds the values of the keys that it may have.
type object struct {
	at      int
	keys    []string
	offsets [24]int
}

func (o *object) get(key string) value {
	if at := o.offsets[slices.Index(o.keys, key)]; at > 0 {
		return value{at: at, key: key}
	}
	return value{at: o.at, key: key, absent: true}
}

// object refuses other keys than the given ones and "comment".
func (s *source) object(v value, what string, keys []string) object {
	o := object{at: v.at, keys: keys}
	if !s.starts(v, '{') {
		s.mistyped(value{at: v.at, key: what}, "an object")
		return o
	}
	var key string
	for i, member := range s.members(v) {
		if i%2 == 0 {
			key = strings.ToLower(s.string(member, ""))
			continue
		}
		switch place := slices.Index(keys, key); {
		case key == "comment":
		case place < 0:
			s.fail(member, "unknown key %q; %s has %s", shorten(key), what, strings.Join(keys, ", "))
		case o.offsets[place] > 0:
			s.fail(member, "the key %q is given twice", key)
		default:
			o.offsets[place] = member.at
		}
	}
	return o
}

// find returns the value of a key in an object that may have any others.
func (s *source) find(v value, key string) value {
	if s.starts(v, '{') {
		found := false
		for i, member := range s.members(v) {
			if found {
				return value{at: member.at, key: key}
			}
			found = i%2 == 0 && strings.EqualFold(s.string(member, ""), key)
		}
	}
	return value{at: v.at, key: key, absent: true}
}

func (s *source) required(v value) value {
	if v.absent {
		s.mistyped(v, "")
	}
	return v
}

func (s *source) string(v value, usual string) string {
	if v.absent {
		return usual
	}
	if !s.starts(v, '"') {
		s.mistyped(v, "a string")
		return usual
	}
	literal := s.literal(v)
	if !strings.Contains(literal, `\`) {
		return literal[1 : len(literal)-1]
	}
	var text string
	// The file has been found valid.
	_ = json.Unmarshal([]byte(literal), &text)
	return text
}

// name is a string that does not keep the whole file in memory.
func (s *source) name(v value, usual string) string { return strings.Clone(s.string(v, usual)) }

func (s *source) flag(v value, usual bool) bool {
	if v.absent {
		return usual
	}
	if !s.starts(v, 't') && !s.starts(v, 'f') {
		s.mistyped(v, "true or false")
	}
	return s.starts(v, 't')
}

func (s *source) within(v value, usual, limit float64) float64 {
	if v.absent {
		return usual
	}
	number, err := strconv.ParseFloat(s.literal(v), 64)
	if math.Abs(number) > limit {
		s.fail(v, "%s is %s, beyond the limit of %g", v.key, shorten(s.literal(v)), limit)
		return usual
	}
	if err != nil {
		s.mistyped(v, "a number")
	}
	return number
}

func (s *source) number(v value, usual float64) float64 { return s.within(v, usual, maxMagnitude) }

func (s *source) amount(v value) float64 { return s.within(v, 0, maxAmount) }

// limit reads a bound, for which null is the infinity of the given sign.
func (s *source) limit(v value, usual float64, sign int) float64 {
	if s.isNull(v) {
		return math.Inf(sign)
	}
	return s.number(v, usual)
}

// whole reads a whole number, which is zero if it is absent.
func (s *source) whole(v value, least, most int) int {
	number := s.number(v, 0)
	if number != math.Trunc(number) || number < float64(least) || number > float64(most) {
		s.mistyped(v, "a whole number from "+strconv.Itoa(least)+" to "+strconv.Itoa(most))
		return least
	}
	return int(number)
}

func (s *source) int32(v value) int32 { return int32(s.whole(v, math.MinInt32, math.MaxInt32)) }

// index reads the number of one of count things.
func (s *source) index(v value, what string, count int) int32 {
	index := s.int32(s.required(v))
	if index < 0 || int(index) >= count {
		s.fail(v, "%s %d does not exist: there are %d, counted from 0", what, index, count)
		return 0
	}
	return index
}

func (s *source) pair(v value, wanted string) (first, second value) {
	if !s.starts(v, '[') || s.count(v) != 2 {
		s.mistyped(v, wanted)
		v.absent = true
		return v, v
	}
	return s.item(v, 0), s.item(v, 1)
}

// each is list for one that must have an item for each of count things, unless it is absent.
func (s *source) each(v value, what string, count int, read func(int, value)) {
	length := 0
	for i, item := range s.list(v) {
		if length++; i < count {
			read(i, item)
		}
	}
	if !v.absent && length != count {
		s.fail(v, "%s must have an entry for each %s, which makes %d and not %d", v.key, what, count, length)
	}
}
