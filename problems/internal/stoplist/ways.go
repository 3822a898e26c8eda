package stoplist

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// measure is the distances or the times between the stops.
type measure struct {
	between   func(from, to int) float64
	unit      string
	symmetric bool
	// source names the matrix in messages.
	source string
}

// ways holds at least one measure.
type ways struct{ distance, time *measure }

// A workbook may hold its matrices, on sheets whose titles start like these.
var (
	distanceSheets = []string{"distance", "entfernung", "distanz", "distancia"}
	timeSheets     = []string{"times", "timematrix", "duration", "traveltime", "fahrzeit"}
)

func isSheetOf(kinds []string, title string) bool {
	return slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasPrefix(table.Key(title), kind) })
}

func isMatrixSheet(title string) bool {
	return isSheetOf(distanceSheets, title) || isSheetOf(timeSheets, title)
}

func matrixSheet(h *table.Header, kinds []string) string {
	for _, title := range h.Siblings() {
		if title != h.Sheet() && isSheetOf(kinds, title) {
			return title
		}
	}
	return ""
}

// readWays also says what is minimised: a matrix of distances, else one of times, else straight lines.
func (r *reader) readWays(ctx context.Context, rounding string) (w ways, err error) {
	if w, err = r.readMatrix(ctx, r.options.Distances, false); err != nil {
		return w, err
	}
	timed, err := r.readMatrix(ctx, r.options.Times, true)
	if err != nil {
		return w, err
	}
	if w.time = cmp.Or(timed.time, w.time); w.time != nil {
		w.time.unit = cmp.Or(w.time.unit, r.options.TimeUnit)
	}
	switch {
	case w.distance != nil:
		r.note("distances are from " + w.distance.source)
	case w.time != nil && r.options.MaxLength > 0:
		return w, r.Errorf("--max-length needs --distances beside --times")
	case w.time != nil:
		r.note("the travel time is minimised, from " + w.time.source)
	case r.list.Geographic:
		w.distance = r.greatCircles(rounding)
		r.note("distances are straight lines in km; --distances takes a matrix from a road router")
	case r.Unit("x") != "" && r.Unit("y") != "" && r.Unit("x") != r.Unit("y"):
		return w, r.Errorf("x is in %s, but y in %s", r.Unit("x"), r.Unit("y"))
	default:
		w.distance = r.plane(rounding)
	}
	if m, flag := w.distance, r.options.DistanceUnit; m != nil && flag != "" {
		if kilometres[m.unit] > 0 && m.unit != flag {
			return w, component.BadInput("the distances are in %s, and --distance-unit %s does not convert them; leave it out, and give --max-length in %[1]s", m.unit, flag)
		}
		m.unit = flag
	}
	cost := cmp.Or(w.distance, w.time)
	r.list.Distance, r.list.DistanceUnit, r.list.Symmetric = cost.between, cost.unit, cost.symmetric
	return w, nil
}

// readMatrix reads the file of a flag, or else a sheet of the table's own workbook, or nothing.
func (r *reader) readMatrix(ctx context.Context, file component.File, ofTimes bool) (w ways, err error) {
	options, kinds := table.Options{Decimal: r.options.Decimal}, distanceSheets
	if ofTimes {
		kinds = timeSheets
	}
	if file.Name == "" {
		if file, options.Sheet = r.file, matrixSheet(r.Header, kinds); options.Sheet == "" {
			return w, nil
		}
	}
	places := r.places()
	var distances, times *table.Matrix
	if text.IsJSON(file) {
		distances, times, err = readRouterJSON(file, places)
	} else if pairs := table.Find(ctx, file, pairTable, options); pairs != nil && pairs.Fits {
		distances, times, err = readPairs(ctx, pairs, places, ofTimes)
	} else if distances, err = table.ReadMatrix(ctx, file, options, places); ofTimes {
		distances, times = nil, distances
	}
	switch {
	case err != nil:
		return w, err
	case ofTimes && times == nil:
		return w, text.ErrorAt(file.Name, 1, "the file has no travel times; give its distances with --distances")
	case !ofTimes && distances == nil:
		return w, text.ErrorAt(file.Name, 1, "the file has no distances; give its travel times with --times")
	case !ofTimes:
		w.distance, err = complete(distances, places)
	}
	if err == nil && times != nil {
		w.time, err = complete(times, places)
	}
	return w, err
}

// complete mirrors a matrix that gives each pair in one direction only. Any other gap is a fault.
func complete(m *table.Matrix, places table.Places) (*measure, error) {
	rows, oneWay, symmetric := m.Rows, true, true
	for i := range rows {
		for j := range i {
			oneWay, symmetric = oneWay && (math.IsNaN(rows[i][j]) || math.IsNaN(rows[j][i])), symmetric && rows[i][j] == rows[j][i]
		}
	}
	for i, row := range rows {
		row[i] = 0
		for j := range row {
			if oneWay && math.IsNaN(row[j]) {
				row[j] = rows[j][i]
			}
			if math.IsNaN(row[j]) {
				return nil, text.ErrorAt(m.Place, m.Lines[i], "the way from %s to %s is missing", text.Quote(places.Names[i]), text.Quote(places.Names[j]))
			}
		}
	}
	return &measure{func(from, to int) float64 { return rows[from][to] }, m.Unit, symmetric || oneWay, m.Place}, nil
}

func (r *reader) plane(rounding string) *measure {
	space := &metric.Space{Metric: "EUC_2D", Rounding: cmp.Or(rounding, "none")}
	for _, s := range r.list.Stops {
		space.Points = append(space.Points, [3]float64{s.X, s.Y})
	}
	r.list.Space = space
	return &measure{between: space.Distances(), unit: cmp.Or(r.Unit("x"), r.Unit("y")), symmetric: true}
}

// greatCircles measures on a sphere of the earth's mean radius, to the metre.
func (r *reader) greatCircles(rounding string) *measure {
	const radius, degree = 6371.0088, math.Pi / 180
	space := &metric.Space{Metric: "EUC_3D", Rounding: "none"}
	for _, s := range r.list.Stops {
		across := math.Cos(s.Y * degree)
		space.Points = append(space.Points, [3]float64{across * math.Cos(s.X*degree), across * math.Sin(s.X*degree), math.Sin(s.Y * degree)})
	}
	chord, round := space.Distances(), metric.Rounding(rounding)
	if round == nil {
		round = func(km float64) float64 { return math.Round(km*1000) / 1000 }
	}
	between := func(from, to int) float64 { return round(2 * radius * arcsine(chord(from, to)/2)) }
	return &measure{between: between, unit: "km", symmetric: true}
}

// arcsine is far quicker than math.Asin within a region, where its series is good to a micrometre on the earth.
func arcsine(x float64) float64 {
	if square := x * x; x < 0.02 {
		return x * (1 + square*(1.0/6+square*(3.0/40)))
	}
	return math.Asin(min(1, x))
}
