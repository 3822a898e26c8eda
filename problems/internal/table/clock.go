package table

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Moment is a point in time as a cell gives it.
type Moment struct {
	// Value is in seconds from midnight on a clock, and otherwise a plain number.
	Value          float64
	Given, OnClock bool
	// Day is zero, or the date before the time.
	Day time.Time
}

var clockPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(\d{4}-\d\d-\d\d)[ t])?(\d{1,3})(?:[:h.]([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?)? ?(?:([ap])\.?m\.?|h|uhr)?$`)
})

// ParseClock reads 8:30, 08:30:00, 8h30, 8.30 pm or 25:10, perhaps after a date such as 2026-01-31. A plain number
// is no clock time.
func ParseClock(written string) (Moment, bool) {
	written = strings.ToLower(written)
	if !strings.ContainsAny(written, ":hm") {
		return Moment{}, false
	}
	match := clockPattern().FindStringSubmatch(written)
	if match == nil {
		return Moment{}, false
	}
	hours, _ := strconv.Atoi(match[2])
	minutes, _ := strconv.Atoi(match[3])
	seconds, _ := strconv.Atoi(match[4])
	valid := true
	if half := match[5]; half != "" {
		if valid, hours = hours >= 1 && hours <= 12, hours%12; half == "p" {
			hours += 12
		}
	}
	m := Moment{Value: float64(3600*hours + 60*minutes + seconds), Given: true, OnClock: true}
	if match[1] != "" {
		var err error
		m.Day, err = time.Parse(time.DateOnly, match[1])
		valid = valid && err == nil
	}
	return m, valid
}

// Moments reads a column of clock times or plain numbers.
func (t *Table) Moments(role string) []Moment {
	read, moments := t.numberReader(role), make([]Moment, t.Len())
	for row := range moments {
		written := t.Text(row, role)
		switch m, onClock := ParseClock(written); {
		case onClock:
			moments[row] = m
		case strings.Contains(written, ":"):
			t.Reject(row, role, "which is not a time such as 08:30, 2:15 pm or 2026-01-31 08:30")
		case !isBlank(written):
			moments[row] = Moment{Value: read(row), Given: true}
		}
	}
	return moments
}

// Spans reads a column of windows such as 08:00-12:00.
func (t *Table) Spans(role string) (opens, closes []Moment) {
	opens, closes = make([]Moment, t.Len()), make([]Moment, t.Len())
	dash := strings.NewReplacer("–", "-", "—", "-", " to ", "-", " bis ", "-", "..", "-")
	for row := range opens {
		if written := t.Text(row, role); !isBlank(written) {
			first, last, _ := strings.Cut(dash.Replace(strings.ToLower(written)), "-")
			var opensValid, closesValid bool
			opens[row], opensValid = ParseClock(strings.TrimSpace(first))
			if closes[row], closesValid = ParseClock(strings.TrimSpace(last)); !opensValid || !closesValid {
				t.Reject(row, role, "which is not a window such as 08:00-12:00")
			}
		}
	}
	return opens, closes
}

// SecondsIn is the length of a unit of time, and zero for any other unit.
func SecondsIn(unit string) float64 { return map[string]float64{"s": 1, "min": 60, "h": 3600}[unit] }

// Durations reads a column of lengths of time, such as 15, 15 min or 0:15. The unit of the values is that of the
// column, or seconds if one is written with a colon. A plain number beside such a one is in minutes.
func (t *Table) Durations(role string) (values []float64, unit string) {
	read, values := t.numberReader(role), make([]float64, t.Len())
	clocked := map[int]float64{}
	for row := range values {
		written := t.Text(row, role)
		if m, onClock := ParseClock(written); onClock && strings.Contains(written, ":") && m.Day.IsZero() {
			if clocked[row] = m.Value; strings.EqualFold(t.Unit(role), "mm:ss") && strings.Count(written, ":") == 1 {
				clocked[row] /= 60
			}
		} else if !isBlank(written) {
			if values[row] = read(row); values[row] < 0 {
				t.Reject(row, role, errNegative.Error())
			}
		}
	}
	if unit = t.Unit(role); len(clocked) == 0 {
		return values, unit
	}
	for row := range values {
		values[row] = values[row]*cmp.Or(SecondsIn(unit), 60) + clocked[row]
	}
	return values, "s"
}
