package gtfs

import (
	"context"
	"time"
)

// Day is the length of a day in seconds. Changes of the clocks are ignored.
const Day = 24 * 60 * 60

// Date counts days from 1 January 1970.
type Date int

// ParseDate reads YYYYMMDD or YYYY-MM-DD.
func ParseDate(text string) (date Date, valid bool) {
	for _, layout := range []string{"20060102", time.DateOnly} {
		if parsed, err := time.Parse(layout, text); err == nil {
			return Date(parsed.Unix() / Day), true
		}
	}
	return 0, false
}

func (d Date) midnight() time.Time { return time.Unix(int64(d)*Day, 0).UTC() }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return d.midnight().Weekday() }

func (d Date) String() string { return d.midnight().Format(time.DateOnly) }

// Span is the days from First to Last, both included.
type Span struct{ First, Last Date }

// always holds every date with a year of four digits.
var always = Span{-1 << 20, 1 << 22}

// Contains tells whether a date lies in the span.
func (s Span) Contains(date Date) bool { return s.First <= date && date <= s.Last }

// service is a set of days.
type service struct {
	span       Span
	weekdays   [7]bool
	exceptions map[Date]bool
}

func (s *service) usuallyOn(date Date) bool {
	return s.span.Contains(date) && s.weekdays[date.Weekday()]
}

// RunsOn tells whether a trip takes place on a service day.
func (f *Feed) RunsOn(trip *Trip, date Date) bool {
	s := &f.services[trip.service]
	if runs, excepted := s.exceptions[date]; excepted {
		return runs
	}
	return s.usuallyOn(date)
}

var weekdayColumns = []string{"sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"}

func (f *Feed) readCalendar(ctx context.Context) error {
	columns := append([]string{"service_id", "start_date", "end_date"}, weekdayColumns...)
	return f.archive.each(ctx, calendarTable, columns, func(r *row) {
		r.define("service_id", f.serviceAt)
		s := service{span: Span{r.date("start_date"), r.date("end_date")}}
		if s.span.Last < s.span.First {
			r.fail("end_date %v is before start_date %v", s.span.Last, s.span.First)
		}
		for day, column := range weekdayColumns {
			s.weekdays[day] = r.integer(column, 0, 1) == 1
		}
		f.services = append(f.services, s)
	})
}

func (f *Feed) readExceptions(ctx context.Context) error {
	return f.archive.each(ctx, exceptionsTable, []string{"service_id", "date", "exception_type"}, func(r *row) {
		date, added := r.date("date"), r.integer("exception_type", 1, 2) == 1
		if _, known := f.serviceAt[r.field("service_id")]; !known {
			r.define("service_id", f.serviceAt)
			f.services = append(f.services, service{span: Span{date, date}})
		}
		s := &f.services[f.serviceAt[r.field("service_id")]]
		if s.exceptions == nil {
			s.exceptions = map[Date]bool{}
		}
		if earlier, repeated := s.exceptions[date]; repeated && earlier != added {
			r.fail("%v is both added to the service and removed from it", date)
		}
		s.exceptions[date] = added
	})
}

func (f *Feed) readValidity(ctx context.Context) error {
	return f.archive.each(ctx, infoTable, nil, func(r *row) {
		if r.field("feed_start_date") != "" {
			f.Valid.First = r.date("feed_start_date")
		}
		if r.field("feed_end_date") != "" {
			f.Valid.Last = r.date("feed_end_date")
		}
	})
}

// DailyRuns counts the runs of some trips on each day from first, which is the first day with any, to the last such.
func (f *Feed) DailyRuns(trips []*Trip) (first Date, runs []int) {
	weights := map[*service]int{}
	for _, trip := range trips {
		weights[&f.services[trip.service]] += trip.RunsPerDay()
	}
	if len(weights) == 0 {
		return 0, nil
	}
	first, last := always.Last, always.First
	for s := range weights {
		first, last = min(first, s.span.First), max(last, s.span.Last)
		for date := range s.exceptions {
			first, last = min(first, date), max(last, date)
		}
	}
	// Calendars may span centuries, so each enters only as the changes from one week to the next.
	runs = make([]int, last-first+1+7)
	for s, weight := range weights {
		for day := range Date(7) {
			if date := s.span.First + day; s.usuallyOn(date) {
				runs[date-first] += weight
				runs[date-first+(s.span.Last-date)/7*7+7] -= weight
			}
		}
	}
	for day := 7; day < len(runs); day++ {
		runs[day] += runs[day-7]
	}
	for s, weight := range weights {
		for date, added := range s.exceptions {
			if usual := s.usuallyOn(date); added && !usual {
				runs[date-first] += weight
			} else if usual && !added {
				runs[date-first] -= weight
			}
		}
	}
	return trimIdle(first, runs)
}

func trimIdle(first Date, runs []int) (Date, []int) {
	for len(runs) > 0 && runs[0] == 0 {
		first, runs = first+1, runs[1:]
	}
	for len(runs) > 0 && runs[len(runs)-1] == 0 {
		runs = runs[:len(runs)-1]
	}
	return first, runs
}
