// Package vrplib reads routing instances in the TSPLIB format with the sections of VRPLIB, in any combination.
package vrplib

import (
	"maps"
	"slices"
	"strings"

	"github.com/cutprice/cutprice/framework/component"
	"github.com/cutprice/cutprice/problems/internal/text"
	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// problems has the problem of each TYPE. For "cvrp" the keywords decide.
var problems = map[string]string{
	"": "cvrp", "CVRP": "cvrp", "VRP": "cvrp", "ACVRP": "acvrp", "DCVRP": "dcvrp", "DVRP": "dcvrp",
	"VRPTW": "vrptw", "CVRPTW": "vrptw", "HFVRP": "hfvrp", "HVRP": "hfvrp", "HFVRPTW": "hfvrp", "MDVRP": "mdvrp", "MDVRPTW": "mdvrp",
	"CPTP": "cptp", "PCVRP": "cptp", "PCVRPTW": "cptp", "TOP": "top", "CTOP": "ctop", "VRPSL": "vrpsl",
}

// marks are the keywords that tell a problem. The first that a file has counts.
var marks = [][2]string{
	{"SERVICE_LEVEL_SECTION", "vrpsl"}, {"PRIZE_SECTION", "cptp"}, {"TIME_WINDOW_SECTION", "vrptw"},
	{"VEHICLES_DEPOT_SECTION", "mdvrp"}, {"CAPACITY_SECTION", "hfvrp"},
	{"DISTANCE", "dcvrp"}, {"VEHICLES_MAX_DISTANCE", "dcvrp"}, {"VEHICLES_MAX_DURATION", "dcvrp"},
}

// Problem returns the name of the problem that a file is recognised as, or nothing. Each reads all combinations.
func Problem(file component.File) string {
	keywords := tsplib.Keywords(file)
	kind, _, _ := strings.Cut(strings.Join(strings.Fields(keywords["TYPE"]), " "), " ")
	has := func(keyword string) bool { _, found := keywords[keyword]; return found }
	if loaded := has("CAPACITY") || has("CAPACITY_SECTION"); kind == "" && (!loaded || !has("DIMENSION")) {
		return ""
	}
	for _, mark := range marks {
		if problems[kind] == "cvrp" && has(mark[0]) {
			return mark[1]
		}
	}
	return problems[kind]
}

// Format adds VRPLIB files to the format of a problem, whose Recognize and Read are nil if it has none of its own.
func Format(problem string, own routing.Format) routing.Format {
	return routing.Format{
		Recognize: func(file component.File) bool {
			return Problem(file) == problem || (own.Recognize != nil && own.Recognize(file))
		},
		Read: func(file component.File, o routing.Options) (*routing.Instance, error) {
			if _, sized := tsplib.Keywords(file)["DIMENSION"]; own.Read != nil && !sized && Problem(file) == "" {
				return own.Read(file, o)
			}
			return read(file, o.Rounding, problem)
		},
		Generate: own.Generate, Table: problem,
	}
}

func extras() tsplib.Extras {
	e := tsplib.Extras{Values: []string{"DISTANCE", "SERVICE_TIME"}, Tables: map[string]tsplib.Table{
		"SERVICE_TIME_SECTION":   {Of: "node", What: "service time", Width: 1},
		"TIME_WINDOW_SECTION":    {Of: "node", What: "window", Width: 2},
		"PRIZE_SECTION":          {Of: "node", What: "prize", Width: 1},
		"GROUP_SECTION":          {Of: "node", What: "group", Width: 1},
		"SERVICE_WEIGHT_SECTION": {Of: "node", What: "weight", Width: 1},
		"SERVICE_LEVEL_SECTION":  {Of: "group", What: "level", Width: 1},
		"VEHICLES_DEPOT_SECTION": {Of: "vehicle", What: "depot", Width: 1},
	}}
	for _, a := range attributes {
		e.Values, e.Tables[a.keyword+"_SECTION"] = append(e.Values, a.keyword), tsplib.Table{Of: "vehicle", What: a.what, Width: 1}
	}
	return e
}

type reader struct {
	*tsplib.File
	in *routing.Instance
	// orienteering says that distance only limits routes, and costs nothing.
	orienteering bool
}

func read(file component.File, rounding, problem string) (*routing.Instance, error) {
	f, err := tsplib.ReadWith(file, extras())
	if err != nil {
		return nil, err
	}
	typed, known := problems[f.Type]
	if !known {
		return nil, f.ErrorAt("TYPE", "TYPE is %s, not one of %s", text.Quote(f.Type), strings.Join(slices.Sorted(maps.Keys(problems))[1:], ", "))
	}
	r := reader{File: f, orienteering: slices.ContainsFunc([]string{typed, problem}, func(name string) bool { return name == "top" || name == "ctop" })}
	r.in = &routing.Instance{
		Name: f.Name, Distance: f.Distances(rounding), Symmetric: f.IsSymmetric(), Display: routing.Display{FirstID: f.IDs[0]},
	}
	for _, step := range []func() error{func() error { return r.require(typed) }, r.readStops, r.readGroups, r.readFleet} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if space := f.Space(rounding); rounding == "" && space != nil && space.Metric == "EUC_2D" && problem != "cvrp" && problem != "acvrp" {
		r.in.Notes = append(r.in.Notes, "distances are rounded to integers, as EUC_2D says; published values often need --rounding none or trunc1")
	}
	return r.in, nil
}

// needs has the section without which a file of a TYPE has been cut short.
var needs = map[string]string{
	"vrptw": "TIME_WINDOW_SECTION", "cptp": "PRIZE_SECTION", "top": "PRIZE_SECTION", "ctop": "PRIZE_SECTION", "vrpsl": "SERVICE_LEVEL_SECTION",
}

func (r *reader) require(typed string) error {
	var required []string
	if unloaded := r.orienteering || r.Has("TIME_WINDOW_SECTION"); !unloaded || r.Has("CAPACITY") || r.Has("CAPACITY_SECTION") || r.Has("DEMAND_SECTION") {
		if required = []string{"CAPACITY", "DEMAND_SECTION"}; r.Has("CAPACITY_SECTION") {
			required = required[1:]
		}
	}
	if section := needs[typed]; section != "" {
		required = append(required, section)
	}
	if r.orienteering {
		required = append(required, "PRIZE_SECTION")
	}
	if strings.HasSuffix(r.Type, "TW") {
		required = append(required, "TIME_WINDOW_SECTION")
	}
	return r.Require(append(required, "DEPOT_SECTION")...)
}

// either refuses a file that says the same thing in two ways.
func (r *reader) either(keywords ...string) error {
	if given := slices.DeleteFunc(keywords, func(keyword string) bool { return !r.Has(keyword) }); len(given) > 1 {
		return r.ErrorAt(given[1], "%s and %s are both given; keep one", given[0], given[1])
	}
	return nil
}
