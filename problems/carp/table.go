package carp

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/internal/plaintext"
	"github.com/cutprice/cutprice/problems/internal/table"
	"github.com/cutprice/cutprice/problems/internal/text"
)

// tableOptions are the flags for a table of streets.
type tableOptions struct {
	Capacity string `json:"capacity" help:"of a vehicle or a bin, for a table; a bin may have several, as in weight=900,volume=12"`
	Depot    string `json:"depot" help:"the name or id of the depot in a table"`
	table.Options
}

var streetTable = &table.Schema{
	Row: "street", Needs: "from, to, length and demand", MaxRows: maxEdges,
	Columns: []table.Column{
		table.From, table.To, table.ID, table.Latitude, table.X,
		{Role: "length", Spellings: "cost kosten coste cout | length len distance dist lange laenge longueur | km m meters metres miles time minutes"},
		{Role: "demand", Spellings: "demand demanda demande bedarf | load quantity qty amount menge | weight waste salt bins volume kg"},
		{Role: "required", Spellings: "required serve served mandatory pflicht"},
		{Role: "name", Spellings: "name streetname | street road segment strasse rue calle"},
		{Role: "oneway", Spellings: "oneway directed einbahn einbahnstrasse"},
		{Role: "from_lat", Spellings: "fromlat fromlatitude startlat startlatitude lat1 latfrom"},
		{Role: "from_lon", Spellings: "fromlon fromlng fromlongitude startlon startlng startlongitude lon1 lng1 lonfrom"},
		{Role: "to_lat", Spellings: "tolat tolatitude endlat endlatitude lat2 latto"},
		{Role: "to_lon", Spellings: "tolon tolng tolongitude endlon endlng endlongitude lon2 lng2 lonto"},
		{Role: "from_x", Spellings: "fromx startx x1"}, {Role: "from_y", Spellings: "fromy starty y1"},
		{Role: "to_x", Spellings: "tox endx x2"}, {Role: "to_y", Spellings: "toy endy y2"},
	},
	// In a table of stops, which has positions, from and to are a window.
	Fits: func(h *table.Header) bool {
		return h.Has("from", "to", "length", "demand") && !h.Has("latitude") && !h.Has("x")
	},
}

// labels are what a table says beyond the numbers. A file of another format has none.
type labels struct {
	// junctions and points go by the id of a vertex, and streets by the edge. Each may be empty.
	junctions map[int]string
	points    map[int][2]float64
	streets   []string
	// geographic says that a point is a longitude and a latitude.
	geographic             bool
	lengthUnit, demandUnit string
}

func (l *labels) name(route *jsonRoute) {
	for k := 0; k < len(route.Nodes) && l.junctions != nil; k++ {
		route.Names = append(route.Names, l.junctions[route.Nodes[k]])
	}
	for k := 0; k < len(route.Served) && l.streets != nil; k++ {
		route.Streets = append(route.Streets, l.streets[route.Served[k]-1])
	}
}

func readStreets(ctx context.Context, file component.File, h *table.Header, o tableOptions) (*listing, error) {
	t, err := h.Read(ctx)
	if err != nil {
		return nil, err
	}
	l := &listing{Scanner: text.NewScanner(component.File{Name: file.Name}), name: text.Stem(file), remarks: t.Notes}
	t.Unique(table.ID.Role, "")
	ends := l.readJunctions(t)
	lengths, demands := t.Amounts("length", table.Blank), t.Amounts("demand", 0)
	l.labels.lengthUnit, l.labels.demandUnit = t.Unit("length"), t.Unit("demand")
	for row := 0; row < t.Len() && t.Err() == nil; row++ {
		if t.Marked(row, "oneway") {
			t.Reject(row, "oneway", "but every street can be driven both ways here; to allow that, add --columns oneway=")
		}
		e := edge{from: ends[2*row], to: ends[2*row+1], cost: lengths[row], demand: demands[row]}
		required := e.demand > 0
		if t.Text(row, "required") != "" {
			if required = t.Marked(row, "required"); !required {
				e.demand = 0
			}
		}
		l.Line = t.Line(row)
		if err := l.add(e, required); err != nil {
			return nil, err
		}
		if t.Has("name") || t.Has(table.ID.Role) {
			l.labels.streets = append(l.labels.streets, cmp.Or(t.Text(row, "name"), t.Text(row, table.ID.Role)))
		}
	}
	if l.readPoints(t, ends); t.Err() != nil {
		return nil, t.Err()
	}
	if o.Capacity == "" {
		return nil, h.Errorf("say what a vehicle holds with --capacity, in the unit of %s", text.Quote(h.Title("demand")))
	}
	if l.capacity, err = table.Capacity(o.Capacity); err != nil {
		return nil, err
	}
	return l, l.findDepot(t, ends, o.Depot)
}

var endRoles = [2]string{table.From.Role, table.To.Role}

// readJunctions returns two ids for each row. Junctions that are not all whole numbers count from zero as they come.
func (l *listing) readJunctions(t *table.Table) []int {
	ends, numbered := make([]int, 2*t.Len()), true
	for k := 0; k < len(ends) && numbered; k++ {
		id, err := plaintext.Number(t.Text(k/2, endRoles[k%2]))
		ends[k], numbered = int(id), err == nil && id == math.Trunc(id)
	}
	if numbered {
		return ends
	}
	l.labels.junctions = map[int]string{}
	ids := map[string]int{}
	for k := range ends {
		name := t.Text(k/2, endRoles[k%2])
		id, known := ids[strings.ToLower(name)]
		if !known {
			id = len(ids)
			ids[strings.ToLower(name)], l.labels.junctions[id] = id, name
		}
		if ends[k] = id; name == "" || l.labels.junctions[id] != name {
			t.Reject(k/2, endRoles[k%2], "but an earlier row has "+text.Quote(l.labels.junctions[id])+"; write a junction the same way throughout")
		}
	}
	return ends
}

func (l *listing) readPoints(t *table.Table, ends []int) {
	l.labels.geographic = t.Has("from_lat", "from_lon", "to_lat", "to_lon")
	if !l.labels.geographic && !t.Has("from_x", "from_y", "to_x", "to_y") {
		return
	}
	l.labels.points = map[int][2]float64{}
	for side, end := range endRoles {
		var points [][2]float64
		if l.labels.geographic {
			points = t.PlacesIn(end+"_lat", end+"_lon")
		} else {
			points = t.PointsIn(end+"_x", end+"_y")
		}
		for row, point := range points {
			l.labels.points[ends[2*row+side]] = point
		}
	}
}

func (l *listing) findDepot(t *table.Table, ends []int, wanted string) error {
	name := cmp.Or(strings.TrimSpace(wanted), "depot")
	for k, id := range ends {
		if strings.EqualFold(t.Text(k/2, endRoles[k%2]), name) {
			l.depot = id
			return nil
		}
	}
	if id, err := plaintext.Number(name); err == nil && l.labels.junctions == nil && id == math.Trunc(id) && slices.Contains(ends, int(id)) {
		l.depot = int(id)
		return nil
	}
	return t.Errorf("no street ends at %s; name the junction where the vehicles start, as in --depot %s", text.Quote(name), text.Quote(t.Text(0, "from")))
}
