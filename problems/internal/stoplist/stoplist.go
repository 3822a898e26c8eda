// Package stoplist reads a planner's table of stops, with the distances and times between them.
package stoplist

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/metric"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// The limits of a table.
const (
	maxCustomers = 10_000
	maxDepots    = 1000
)

// TourOptions are the flags for any table of stops.
type TourOptions struct {
	Depot        string         `json:"depot" help:"the name or id of the depot in a table; of several, with commas between"`
	Distances    component.File `json:"distances" help:"a matrix of distances between the stops of a table: CSV, xlsx or a router's JSON"`
	Times        component.File `json:"times" help:"a matrix of travel times between the stops of a table"`
	DistanceUnit string         `json:"distance_unit" help:"of x and y or of the distances, if the file does not say" choices:"m km mi"`
	TimeUnit     string         `json:"time_unit" help:"of travel times and windows, if the file does not say" choices:"s min h"`
	table.Options
}

// Options are the flags for a table of stops that vehicles serve.
type Options struct {
	Capacity    string  `json:"capacity" help:"of a vehicle or a bin, for a table; a bin may have several, as in weight=900,volume=12"`
	Speed       float64 `json:"speed" help:"in km/h, or miles or unnamed units an hour, for a table without travel times (default 30 km/h)" min:"0.001" max:"1e9"`
	MaxDuration string  `json:"max_duration" help:"the most travel and service time of a route, for a table, such as 8h or 7:30"`
	MaxLength   float64 `json:"max_length" help:"the most distance of a route, for a table" min:"1e-9" max:"1e12"`
	TourOptions
}

// List is what a table and its flags say. A limit is infinite where there is none.
type List struct {
	Stops                            []Stop
	Capacity, MaxDuration, MaxLength float64
	HasPrizes                        bool
	// Distance is what is minimised. Time is nil if it is the same.
	Distance, Time func(from, to int) float64
	Symmetric      bool
	// Space is set if the distances are those of a plane.
	Space *metric.Space
	// Located says that the stops have an X and a Y, and Geographic that those are longitude and latitude.
	Located, Geographic    bool
	DistanceUnit, LoadUnit string
	// Clock and Duration write a point in time and a span of time. They are nil if times are plain numbers.
	Clock, Duration func(float64) string
	Notes           []string
}

// Stop is a row of the table.
type Stop struct {
	ID                                       int
	Name                                     string
	X, Y, Demand, Service, Ready, Due, Prize float64
	IsDepot, Optional                        bool
}

var columns = []table.Column{
	table.ID, table.Latitude, table.Longitude, table.Position, table.X, table.Y, table.Depot,
	{Role: "name", Spellings: "name stopname customername naam nom nombre nome | customer client stop kunde cliente klant store shop company | " +
		"location site place label node city town ort | address adresse description"},
	{Role: "type", Spellings: "type stoptype | kind role typ art category"},
	{Role: "demand", Spellings: "demand demands demande demanda bedarf nachfrage | load quantity qty amount menge quantite cantidad delivery order orders " +
		"weight gewicht poids peso kg volume volumen pallets paletten parcels packages boxes crates cases units size"},
	{Role: "opens", Spellings: "opens open opening openingtime ready readytime earliest earliesttime earliestarrival twstart twopen twearly twfrom windowstart " +
		"windowopen windowfrom timewindowstart timewindowfrom timefrom openfrom fruhestens | from von ab start starttime desde debut"},
	{Role: "closes", Spellings: "closes close closing closingtime due duedate duetime latest latesttime latestarrival deadline twend twclose twlate twto windowend " +
		"windowclose windowto timewindowend timewindowto timeto openuntil spatestens | to until till bis end endtime hasta fin"},
	{Role: "window", Spellings: "window timewindow deliverywindow tw zeitfenster | slot timeslot openinghours"},
	{Role: "service", Spellings: "servicetime serviceduration servicezeit | service duration stoptime dwell dwelltime unloading unloadingtime standzeit dauer"},
	{Role: "prize", Spellings: "prize profit reward score gewinn"},
}

func isPlaced(h *table.Header) bool { return isGeographic(h) || h.Has("x", "y") }

func isGeographic(h *table.Header) bool { return h.Has("latitude", "longitude") || h.Has("position") }

func hasWindows(h *table.Header) bool { return h.Has("opens") || h.Has("closes") || h.Has("window") }

// Source is a file in which something is like the header of a table of stops.
type Source struct {
	file    component.File
	header  *table.Header
	options Options
}

// Find is nil for any other file.
func Find(ctx context.Context, file component.File, o Options) *Source {
	schema := &table.Schema{
		Row: "stop", Needs: "latitude and longitude, or x and y, or else a name and a matrix in --distances or --times",
		Columns: columns, MaxRows: maxCustomers + maxDepots,
		Fits: func(h *table.Header) bool {
			hasMatrix := o.Distances.Name != "" || o.Times.Name != "" || matrixSheet(h, distanceSheets) != "" || matrixSheet(h, timeSheets) != ""
			return isPlaced(h) || (hasMatrix && (h.Has("name") || h.Has("id")) && !isMatrixSheet(h.Sheet()))
		},
	}
	if h := table.Find(ctx, file, schema, o.Options); h != nil {
		return &Source{file, h, o}
	}
	return nil
}

// Fits tells whether the header has all that it needs. A nil source has not.
func (s *Source) Fits() bool { return s != nil && s.header.Fits }

// Poses tells whether the table is an instance of a problem, by its name. Several routes rule out a single tour.
func (s *Source) Poses(ctx context.Context, problem string, severalRoutes bool) bool {
	if !s.Fits() {
		return false
	}
	h, o, posed := s.header, s.options, "tsp"
	switch {
	case h.Has("prize"):
		return problem == "cptp"
	case hasWindows(h):
		return problem == "vrptw"
	case o.MaxDuration != "" || o.MaxLength > 0:
		posed = "dcvrp"
	case h.Has("demand") || o.Capacity != "" || severalRoutes:
		posed = "cvrp"
	}
	if problem != posed && problem != "mdvrp" {
		return false
	}
	if t, err := h.Read(ctx); err == nil {
		if depots, _, _ := findDepots(t, o.Depot); len(depots) > 1 {
			posed = "mdvrp"
		}
	}
	return problem == posed
}

// reader builds a list from a table.
type reader struct {
	*Source
	*table.Table
	list *List
}

// Read reads the table. Rounding is that of distances from coordinates, or empty.
func (s *Source) Read(ctx context.Context, rounding string) (*List, error) {
	t, err := s.header.Read(ctx)
	if err != nil {
		return nil, err
	}
	none := math.Inf(1)
	r := reader{s, t, &List{Stops: make([]Stop, t.Len()), Capacity: none, MaxDuration: none, MaxLength: cmp.Or(s.options.MaxLength, none), Notes: t.Notes}}
	for row := range r.list.Stops {
		r.list.Stops[row].Due = none
	}
	r.readNames()
	r.readPlaces()
	for _, step := range []func() error{r.readDepots, r.readLoads} {
		if err := step(); cmp.Or(t.Err(), err) != nil {
			return nil, cmp.Or(t.Err(), err)
		}
	}
	ways, err := r.readWays(ctx, rounding)
	if err == nil {
		err = r.readTimes(ways)
	}
	if err = cmp.Or(t.Err(), err); err != nil {
		return nil, err
	}
	return r.list, nil
}

func (r *reader) note(note string) { r.list.Notes = append(r.list.Notes, note) }

func (r *reader) readPlaces() {
	var points [][2]float64
	switch {
	case isGeographic(r.Header):
		points, r.list.Geographic = r.Places(), true
	case isPlaced(r.Header):
		points = r.PointsIn("x", "y")
	}
	for row, point := range points {
		r.list.Stops[row].X, r.list.Stops[row].Y, r.list.Located = point[0], point[1], true
	}
}

func (r *reader) readLoads() (err error) {
	demands, prizes := r.Amounts("demand", 0), r.Numbers("prize", 0)
	for row := range r.list.Stops {
		s := &r.list.Stops[row]
		s.Demand, s.Prize, s.Optional = demands[row], prizes[row], !s.IsDepot && r.IsGiven(row, "prize")
		switch {
		case s.IsDepot && s.Demand != 0:
			r.Reject(row, "demand", "but a depot has no demand")
		case s.IsDepot && s.Prize != 0:
			r.Reject(row, "prize", "but a depot has no prize")
		case !s.IsDepot && r.Has("demand") && r.Text(row, "demand") == "":
			r.Reject(row, "demand", "")
		}
	}
	r.list.HasPrizes, r.list.LoadUnit = r.Has("prize"), r.Unit("demand")
	switch capacity := r.options.Capacity; {
	case capacity != "" && !r.Has("demand"):
		return r.Errorf("--capacity needs a column of demands; name it with --columns demand=TITLE")
	case capacity != "":
		r.list.Capacity, err = table.Capacity(capacity)
	case slices.Max(demands) > 0:
		return r.Errorf("say what a vehicle holds with --capacity, in the unit of %s, or ignore the loads with --columns demand=", text.Quote(r.Title("demand")))
	}
	return err
}
