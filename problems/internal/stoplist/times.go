package stoplist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/decimal"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// windows holds the two ends of each stop's window, with the roles of their columns.
type windows struct {
	ends  [2][]table.Moment
	roles [2]string
	// first is the first end that is given. All others are of its kind.
	first table.Moment
	// day is the earliest date, and unit that of plain numbers, if it is known.
	day  time.Time
	unit string
}

func (r *reader) readWindows() *windows {
	w := &windows{roles: [2]string{"opens", "closes"}}
	if w.ends[0], w.ends[1] = r.Moments("opens"), r.Moments("closes"); !r.Has("opens") && !r.Has("closes") {
		w.ends[0], w.ends[1] = r.Spans("window")
		w.roles = [2]string{"window", "window"}
	}
	for row := range r.Len() {
		for side, role := range w.roles {
			m := w.ends[side][row]
			if !w.first.Given {
				w.first, w.day = m, m.Day
			}
			switch {
			case !m.Given:
			case m.OnClock != w.first.OnClock || m.Day.IsZero() != w.first.Day.IsZero():
				r.Reject(row, role, "but the windows must be all clock times, all with a date, or all plain numbers")
			case m.Value < 0:
				r.Reject(row, role, "but must not be negative")
			case m.Day.Before(w.day):
				w.day = m.Day
			}
		}
	}
	opens, closes := timeUnit(r.Unit("opens")), timeUnit(r.Unit("closes"))
	if w.unit = cmp.Or(opens, closes, r.options.TimeUnit); closes != "" && closes != w.unit && !w.first.OnClock {
		r.Fail(0, "the windows open in %s, but close in %s", opens, closes)
	}
	return w
}

func timeUnit(unit string) string {
	if table.SecondsIn(unit) == 0 {
		return ""
	}
	return unit
}

// readTimes works in seconds if anything tells the length of a unit of time. Otherwise all times are plain numbers
// of one unit, in which a vehicle also covers a unit of distance.
func (r *reader) readTimes(ways ways) error {
	services, serviceUnit := r.Durations("service")
	if r.Has("window") && (r.Has("opens") || r.Has("closes")) {
		return r.Errorf("%s is not the only column of windows; choose with --columns window= or --columns opens=,closes=", text.Quote(r.Title("window")))
	}
	w := r.readWindows()
	longest, longestUnit, err := parseDuration(r.options.MaxDuration)
	if err != nil || (!w.first.Given && r.options.MaxDuration == "") {
		return err
	}
	serviceUnit = timeUnit(serviceUnit)
	inSeconds := w.first.OnClock || r.options.Speed > 0 || cmp.Or(w.unit, serviceUnit, longestUnit) != "" ||
		(ways.time != nil && ways.time.unit != "") || (ways.time == nil && kilometres[ways.distance.unit] > 0)
	scale, usual := func(string) float64 { return 1 }, "min"
	if inSeconds {
		scale = table.SecondsIn
	}
	if w.first.Given && !w.first.OnClock {
		if usual = w.unit; inSeconds && usual == "" {
			return r.Errorf("the windows are plain numbers; write them as 08:30, or give their unit in the titles, as in \"Opens (min)\", or with --time-unit")
		}
	}
	if inSeconds {
		r.setWording(w)
		if serviceUnit == "" && slices.Max(services) > 0 {
			r.note("service times are in " + usual)
		}
		if longestUnit == "" && r.options.MaxDuration != "" {
			r.note("--max-duration is in " + usual)
		}
	}
	for row := range r.list.Stops {
		r.list.Stops[row].Service = tidy(services[row] * scale(cmp.Or(serviceUnit, usual)))
		r.setWindow(row, w, scale(usual))
	}
	r.list.MaxDuration = tidy(longest * scale(cmp.Or(longestUnit, usual)))
	return r.setTravel(ways, inSeconds)
}

// tidy removes the noise of a change of units.
func tidy(value float64) float64 {
	if short := decimal.Round(value, 1e6); math.Abs(short-value) <= 1e-15*value {
		return short
	}
	return value
}

func (r *reader) setWindow(row int, w *windows, scale float64) {
	s := &r.list.Stops[row]
	for side, end := range []*float64{&s.Ready, &s.Due} {
		if m := w.ends[side][row]; m.OnClock {
			*end = m.Value + float64(m.Day.Unix()-w.day.Unix())
		} else if m.Given {
			*end = tidy(m.Value * scale)
		}
	}
	if s.Due < s.Ready {
		r.Reject(row, w.roles[1], "so the window closes before it opens; after midnight, count on as in 26:00")
	}
}

// parseDuration reads 480, 8h, 90 min, 1h30m or 7:30. Nothing is no limit.
func parseDuration(written string) (value float64, unit string, err error) {
	if written = strings.TrimSpace(written); written == "" {
		return math.Inf(1), "", nil
	}
	if span, fault := time.ParseDuration(strings.NewReplacer("min", "m", " ", "").Replace(written)); fault == nil {
		value, unit = span.Seconds(), "s"
	} else if m, onClock := table.ParseClock(written); onClock && m.Day.IsZero() {
		value, unit = m.Value, "s"
	} else {
		value, err = plaintext.Number(written)
	}
	if err != nil || value <= 0 {
		return 0, "", component.BadInput("--max-duration is %s; write a positive time such as 8h, 7:30 or 450", text.Quote(written))
	}
	return value, unit, nil
}

var kilometres = map[string]float64{"m": 0.001, "km": 1, "mi": 1.609344}

func (r *reader) setTravel(ways ways, inSeconds bool) error {
	const usualSpeed = 30
	if m := ways.time; m != nil {
		scale := 1.0
		if inSeconds {
			scale = table.SecondsIn(m.unit)
		}
		switch {
		case r.options.Speed > 0:
			return component.BadInput("--speed has no effect beside the travel times of %s", m.source)
		case scale == 0:
			return text.ErrorAt(m.source, 1, "the matrix does not say its unit of time; give it with --time-unit s, min or h")
		}
		r.list.Time, r.list.Symmetric = func(from, to int) float64 { return tidy(m.between(from, to) * scale) }, r.list.Symmetric && m.symmetric
		return nil
	}
	if !inSeconds {
		r.note("a unit of distance takes a unit of time; --speed or --times says otherwise")
		return nil
	}
	m, speed := ways.distance, r.options.Speed
	switch {
	case speed == 0 && kilometres[m.unit] == 0:
		return r.Errorf("the times need travel times: give --times, or --speed in distance an hour, or --distance-unit")
	case speed == 0:
		speed = usualSpeed / kilometres[m.unit]
		r.note(fmt.Sprintf("travel times are at %d km/h; --speed or --times says otherwise", usualSpeed))
	case m.unit == "m":
		speed *= 1000
	}
	r.list.Time = func(from, to int) float64 { return math.Round(m.between(from, to) / speed * 3600) }
	return nil
}

// setWording has seconds written as the table writes its times.
func (r *reader) setWording(w *windows) {
	in := func(unit string) func(float64) string {
		return func(seconds float64) string {
			return table.WithUnit(text.Decimal(decimal.Round(seconds/table.SecondsIn(unit), 100)), unit)
		}
	}
	r.list.Clock, r.list.Duration = in(cmp.Or(w.unit, "min")), in(cmp.Or(w.unit, "min"))
	if w.first.OnClock {
		day := w.day
		r.list.Clock, r.list.Duration = func(seconds float64) string { return showClock(day, seconds) }, in("min")
	}
}

// showClock gives the minute, as a clock does.
func showClock(day time.Time, seconds float64) string {
	minutes := int64(seconds / 60)
	if day.IsZero() {
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	}
	return time.Unix(day.Unix()+60*minutes, 0).UTC().Format("2006-01-02 15:04")
}
