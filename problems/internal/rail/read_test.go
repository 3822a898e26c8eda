package rail

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/cutprice/cutprice/framework/component"
)

var mixed = feedOf(
	"out r work A1 08:00 B 09:00 110", "back r work B 09:10 A 10:10 110", "owl r sun B 24:30 C 25:30 120",
	"side s ever C 12:00 D 13:00 105", "shuttle bus daily E 00:00 F 00:05 0.2 06:00,07:00,1200",
)

func TestOptionsSelectTheRuns(t *testing.T) {
	for _, c := range []struct {
		change func(*Options)
		runs   int
		says   string
	}{
		{nil, 12, "the week from Monday 2026-01-12 (--date, --period): 12 runs on all routes (--routes) of type rail"},
		{nil, 12, "serviced at Béta, Old Town, the busiest terminal"},
		{nil, 12, "at most 5000 km between services (--maintenance-km); rotations exist from 450 km"},
		{nil, 12, "12 by shape_dist_traveled, read as kilometres"},
		{func(o *Options) { o.Date = "2026-01-05" }, 10, "the week from Monday 2026-01-05"},
		{func(o *Options) { o.Date = "20260401" }, 1, "the week from Wednesday 2026-04-01"},
		{func(o *Options) { o.Period = "day" }, 2, "the day Thursday 2026-01-01"},
		{func(o *Options) { o.RouteTypes = "Bus" }, 21, "of type bus"},
		{func(o *Options) { o.RouteTypes = "all" }, 33, "of type bus, rail"},
		{func(o *Options) { o.RouteTypes = "109, 3" }, 22, "1.3 times the straight line"},
		{func(o *Options) { o.Routes = "main line" }, 11, "on the routes main line"},
		{func(o *Options) { o.Routes = "s, X" }, 22, "of type bus, rail"},
		{func(o *Options) { o.Workshops = "beta, old town" }, 12, "serviced at Béta, Old Town (--workshops)"},
		{func(o *Options) { o.Workshops = `A1, "Béta, Old Town", alpha, E` }, 12, "serviced at Alpha, Béta, Old Town, Twin ("},
		{func(o *Options) { o.MaintenanceKM = 1024.003 }, 12, "at most 1024.003 km"},
	} {
		p := planOf(t, mixed, c.change)
		names := slices.Compact(slices.Sorted(slices.Values(p.Model.RCAP.Names)))
		if notes := strings.Join(p.Notes, "\n"); len(names) != c.runs || len(p.runs) != c.runs || !strings.Contains(notes, c.says) || p.Name != "feed" {
			t.Errorf("%s has the runs %v, want %d and %q in\n%s", p.Name, names, c.runs, c.says, notes)
		}
	}
}

func TestEveryOptionIsInTheNotes(t *testing.T) {
	notes := strings.Join(planOf(t, mixed, nil).Notes, "\n")
	for _, setting := range component.SettingsOf(Defaults()) {
		if flag := "--" + strings.ReplaceAll(setting.Name, "_", "-"); !strings.Contains(notes, flag) {
			t.Errorf("%s is not in\n%s", flag, notes)
		}
	}
}

func TestBadOptionsAreExplained(t *testing.T) {
	for _, c := range []struct {
		file   component.File
		change func(*Options)
		says   string
	}{
		{mixed, func(o *Options) { o.Date = "1/2/2026" }, `--date: "1/2/2026" is not a date`},
		{mixed, func(o *Options) { o.Date, o.Routes = "2027-01-01", "r" }, "the trips run from 2026-01-01 to 2026-03-31"},
		{mixed, func(o *Options) { o.Routes = "r,Sid Line" }, `no route "Sid Line"; the nearest are "Side Line", "Main Line"`},
		{mixed, func(o *Options) { o.RouteTypes = "train" }, "one of bus, ferry, metro, rail, tram"},
		{mixed, func(o *Options) { o.RouteTypes = "ferry" }, "the routes are of type bus, rail"},
		{mixed, func(o *Options) { o.Workshops = "old" }, `no station "old"; the nearest are "Béta, Old Town"`},
		{mixed, func(o *Options) { o.Workshops = "Twin" }, `2 stations are called "Twin"; give a stop_id: "E", "F"`},
		{feedOf("t r daily A 0:00 B 1:00 100 0:00,24:00,60"), func(*Options) {}, "has 10080 runs, more than the limit of 10000"},
		{feedOf("t r mon A 0:00 B 1:00 100", "empty r mon"), func(*Options) {}, `trips.txt:3: trip "empty" needs at least two calls`},
		{feedOf("t r mon A 0:00 B 1:00 100"), func(o *Options) { o.Routes = "bus" }, "have no trip with a timetable"},
	} {
		o := Defaults()
		c.change(&o)
		_, err := Read(t.Context(), c.file, o)
		if _, isInput := errors.AsType[*component.InputError](err); !isInput || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %s", err, c.says)
		}
	}
}

func TestDeadheadsFollowTheLines(t *testing.T) {
	p := planOf(t, feedOf("a r mon A 1:00 B 2:00 110", "b s sun C 1:00 B 2:00 120", "c r mon A 1:00 C 2:00 300", "d r mon E 1:00 F 2:00 0.5"),
		func(o *Options) { o.Routes = "r" })
	at := func(id string) int { return slices.IndexFunc(p.places, func(p place) bool { return p.ID == id }) }
	// The first uses the tracks of a route that is not planned. The last is a degree of latitude with the detour.
	for way, want := range map[string]int32{"CA": 230_000, "AC": 230_000, "AA": 0, "FE": 500, "AE": 144_553} {
		if got := p.metres[at(way[:1])][at(way[1:])]; got != want {
			t.Errorf("%s is %d m, want %d", way, got, want)
		}
	}
}

func TestALimitThatIsTooLowNamesTheTrip(t *testing.T) {
	for km, says := range map[float64]string{
		119.999: `trip "owl" from Béta, Old Town to =Gamma is 120 km long, more than the 119.999 km between services`,
		449.999: `trip "side" from =Gamma to Delta needs 450 km between services`,
		450:     "",
	} {
		p := planOf(t, mixed, func(o *Options) { o.MaintenanceKM = km })
		if !strings.HasPrefix(p.Infeasible, says) || (p.Model == nil) != (says != "") {
			t.Errorf("%v km: got %q, want %q", km, p.Infeasible, says)
		}
	}
}

func TestTheDefaultLimitIsRaisedWhereNeeded(t *testing.T) {
	p := planOf(t, feedOf("a r mon A 1:00 B 2:00 110", "b r mon B 3:00 C 4:00 120", "long r mon C 5:00 A 90:00 6000"), nil)
	if p.limit != 10_000_000 || optimum(p) == nil || !strings.Contains(strings.Join(p.Notes, "\n"), "the limit is raised") {
		t.Errorf("the limit is %d m: %q", p.limit, p.Notes)
	}
}
