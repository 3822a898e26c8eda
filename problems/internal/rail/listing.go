package rail

import (
	"fmt"

	"github.com/cutprice/cutprice/problems/internal/gtfs"
)

// listing writes the rotations for a reader, with a line for each activity.
func (p *Plan) listing(rotations []rotationReport) (lines []string) {
	for i, r := range rotations {
		lines = append(lines, fmt.Sprintf("rotation %d: %s, %s, %.1f km of deadheads, %s",
			i+1, counted(r.Vehicles, "vehicle"), counted(r.Runs, "run"), r.DeadheadKM, counted(r.Services, "maintenance stop")))
		for _, day := range r.Days {
			heading := fmt.Sprintf("day %d", day.Day)
			if days := p.options.days(); days > 1 {
				heading = fmt.Sprintf("week %d %s", (day.Day-1)/days+1, day.Weekday)
			}
			for _, a := range day.Activities {
				lines = append(lines, fmt.Sprintf("  %-11s  %-15s %s", heading, wallClock(a.start)+"-"+wallClock(a.end), a.words()))
				heading = ""
			}
		}
	}
	return lines
}

// wallClock writes a time to the minute, and the days by which it is late as timetables do: 01:30+1.
func wallClock(seconds int) string {
	clock := gtfs.Clock(seconds % gtfs.Day / 60 * 60)
	if seconds >= gtfs.Day {
		clock += fmt.Sprint("+", seconds/gtfs.Day)
	}
	return clock
}

func (a activityReport) words() string {
	switch a.Kind {
	case kindMaintenance:
		return fmt.Sprintf("maintenance at %s, after %.1f km", a.From, a.Odometer)
	case kindRun:
		return fmt.Sprintf("run %s, %s to %s, %.1f km", a.Label, a.From, a.To, a.KM)
	}
	return fmt.Sprintf("deadhead, %s to %s, %.1f km", a.From, a.To, a.KM)
}
