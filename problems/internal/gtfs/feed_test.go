package gtfs

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestAFeedIsRead(t *testing.T) {
	feed := smallFeed().read(t)
	want := []Station{{"a", "Aß", Point{50, 10}}, {"b", `B, "Old" Town`, Point{50.1, 10}}, {"c", "C", Point{50.2, 10}}}
	if !slices.Equal(feed.Stations, want) || feed.Agency != "Little Railway" || feed.Valid.Last.String() != "2026-12-31" {
		t.Errorf("stations %v, agency %q, valid %v", feed.Stations, feed.Agency, feed.Valid)
	}
	out, back := &feed.Trips[0], &feed.Trips[1]
	if out.Calls[0].Station != 0 || out.Calls[1].Arrival != Untimed || Clock(out.Duration()) != "102:29" || !slices.Equal(out.Departures(), []int{8 * 3600}) {
		t.Errorf("out: %+v", out)
	}
	var clocks []string
	for _, seconds := range back.Departures() {
		clocks = append(clocks, Clock(seconds))
	}
	if back.Calls[0].Station != 2 || back.Duration() != 1800 || back.RunsPerDay() != 5 || fmt.Sprint(clocks) != "[06:00 06:30 24:00 24:10 24:20]" {
		t.Errorf("back: %+v leaves at %v", back, clocks)
	}
	first, runs := feed.DailyRuns(allTrips(feed))
	if first.String() != "2026-01-05" || fmt.Sprint(runs[:8], runs[25:]) != "[1 0 1 1 1 1 0 1] [1 0 5]" {
		t.Errorf("runs from %v: %v", first, runs)
	}
}

func TestTheWayOfSavingDoesNotMatter(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	encode := func(encoder interface{ String(string) (string, error) }) func(string) string {
		return func(table string) string { encoded, _ := encoder.String(table); return encoded }
	}
	want := smallFeed().read(t)
	for name, save := range map[string]func(string) string{
		"a byte-order mark": func(table string) string { return "\ufeff" + table },
		"no last line end":  strings.TrimSpace,
		"blank rows":        func(table string) string { return table + "\n,,,\n \n\x1a" },
		"CRLF":              replace("\n", "\r\n"),
		"CR":                replace("\n", "\r"),
		"semicolons":        replace(", ", ", ", ",", ";"),
		"tabs":              replace(", ", ", ", ",", "\t"),
		"spaces":            replace(", ", ", ", ",", ", "),
		"an empty column":   replace("\n", ",\n"),
		"capital headers":   replace("stop_id", "Stop_ID"),
		"a decimal point":   replace("b,5,", "b,5.0,"),
		"no seconds":        replace("8:00:00", "8:00"),
		"UTF-16":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()),
		"Windows-1252":      encode(charmap.Windows1252.NewEncoder()),
	} {
		saved := tables{"__MACOSX/feed/._stops.txt": "\x00"}
		for table, content := range smallFeed() {
			saved["feed/"+table] = save(content)
		}
		got, err := Read(t.Context(), saved.zipped(t))
		if err != nil || !Recognize(saved.zipped(t)) {
			t.Errorf("%s: %v", name, err)
		} else if (got.GuessedEncoding() == "stops.txt:2") != (name == "Windows-1252") {
			t.Errorf("%s: the encoding was guessed at %q", name, got.GuessedEncoding())
		} else if got.archive = want.archive; !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestEitherCalendarTableIsEnough(t *testing.T) {
	for missing, want := range map[string]int{calendarTable: 2, exceptionsTable: 40} {
		ts := smallFeed().with(t, tripsTable, "fair", "work")
		delete(ts, missing)
		delete(ts, headwaysTable)
		feed, total := ts.read(t), 0
		_, runs := feed.DailyRuns(allTrips(feed))
		for _, count := range runs {
			total += count
		}
		if total != want {
			t.Errorf("without %s: %d runs, want %d", missing, total, want)
		}
	}
}

func TestDailyRunsAgreeWithTheCalendars(t *testing.T) {
	for seed := range uint64(200) {
		random, feed := rand.New(rand.NewPCG(seed, 1)), &Feed{}
		var trips []*Trip
		for s := range 1 + random.IntN(4) {
			first := Date(random.IntN(40) - 20)
			days := service{span: Span{first, first + Date(random.IntN(30))}, exceptions: map[Date]bool{}}
			for day := range days.weekdays {
				days.weekdays[day] = random.IntN(2) == 0
				days.exceptions[Date(random.IntN(100)-40)] = random.IntN(3) == 0
			}
			feed.services, trips = append(feed.services, days), append(trips, &Trip{service: s}, &Trip{service: random.IntN(s + 1)})
		}
		first, runs := feed.DailyRuns(trips)
		for date := Date(-50); date < 70; date++ {
			got := 0
			if day := int(date - first); day >= 0 && day < len(runs) {
				got = runs[day]
			}
			if want := len(slices.DeleteFunc(slices.Clone(trips), func(trip *Trip) bool { return !feed.RunsOn(trip, date) })); got != want {
				t.Fatalf("seed %d: %d runs on %v, want %d", seed, got, date, want)
			}
		}
	}
}

func TestATripOnDemandHasNoCalls(t *testing.T) {
	ts := smallFeed()
	ts[callsTable] = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,location_id,start_pickup_drop_off_window\n" +
		"out,8:00:00,8:00:00,a,1,,\nout,,,,2,zone,08:00:00\n"
	if trip := ts.read(t).Trips[0]; !trip.OnDemand || len(trip.Calls) > 0 {
		t.Errorf("%+v", trip)
	}
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, smallFeed().zipped(t)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
