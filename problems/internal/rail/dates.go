package rail

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/gtfs"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// traffic holds the number of runs on each day from first.
type traffic struct {
	first gtfs.Date
	daily []int
}

func (t traffic) last() gtfs.Date { return t.first + gtfs.Date(len(t.daily)-1) }

func (t traffic) runs(start gtfs.Date, days int) (runs int) {
	for date := max(start, t.first); date < start+gtfs.Date(days) && date <= t.last(); date++ {
		runs += t.daily[date-t.first]
	}
	return runs
}

// typical finds the first period within a span that has the most usual number of runs. Weeks start on Monday. Periods
// with less than half the runs of the busiest do not count, since a few services often outlast the timetable.
func (t traffic) typical(within gtfs.Span, days int) (start gtfs.Date, found bool) {
	first := max(within.First, t.first-gtfs.Date(days-1))
	for days > 1 && first.Weekday() != time.Monday {
		first++
	}
	var counts []int
	for date := first; date <= t.last() && within.Contains(date+gtfs.Date(days-1)); date += gtfs.Date(days) {
		counts = append(counts, t.runs(date, days))
	}
	busiest, usual, periods := slices.Max(append(counts, 1)), 0, map[int]int{}
	for _, count := range counts {
		if 2*count < busiest {
			continue
		}
		if periods[count]++; periods[count] > periods[usual] || (periods[count] == periods[usual] && count > usual) {
			usual = count
		}
	}
	return first + gtfs.Date(days*slices.Index(counts, usual)), usual > 0
}

// selectDates fixes the first day of the period, and refuses a period with no runs or too many.
func (t *timetable) selectDates(context.Context) error {
	var all traffic
	if all.first, all.daily = t.feed.DailyRuns(t.trips); len(all.daily) == 0 {
		return text.ErrorAt(t.file, 0, "calendar.txt and calendar_dates.txt give the trips no day to run on")
	}
	var valid bool
	days := t.options.days()
	if date := strings.TrimSpace(t.options.Date); date != "" {
		if t.start, valid = gtfs.ParseDate(date); !valid {
			return component.BadInput("--date: %s is not a date such as 2026-03-02", text.Quote(date))
		}
	} else if t.start, valid = all.typical(t.feed.Valid, days); !valid {
		t.start, _ = all.typical(gtfs.Span{First: all.first - 7, Last: all.last() + 7}, days)
	}
	runs, period := all.runs(t.start, days), t.period()
	switch {
	case runs == 0:
		return text.ErrorAt(t.file, 0, "no trip runs in %s; the trips run from %v to %v (--date)", period, all.first, all.last())
	case runs > MaxRuns:
		return text.ErrorAt(t.file, 0, "%s has %d runs, more than the limit of %d; plan fewer with --routes or --period day", period, runs, MaxRuns)
	}
	t.note("planning %s (--date, --period): %s on %s", period, counted(runs, "run"), t.scope)
	if !t.feed.Valid.Contains(t.start) || !t.feed.Valid.Contains(t.start+gtfs.Date(days-1)) {
		t.note("feed_info.txt does not vouch for all of this period, so runs may be missing")
	}
	return nil
}

func (p *Plan) period() string {
	day := p.start.Weekday().String() + " " + p.start.String()
	if p.options.days() == 1 {
		return "the day " + day
	}
	return "the week from " + day
}

// weekday abbreviates the name of a day that counts from the start of the period.
func (p *Plan) weekday(day int) string {
	return (p.start + gtfs.Date(day%p.options.days())).Weekday().String()[:3]
}
