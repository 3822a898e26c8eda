package vrplib

import (
	"slices"

	"github.com/cutprice/cutprice/problems/internal/tsplib"
	"github.com/cutprice/cutprice/problems/routing"
)

// attributes are given for all vehicles by the keyword, or for each by a section of that name.
var attributes = []struct {
	keyword, what string
	of            func(v *routing.VehicleType) *float64
}{
	{"CAPACITY", "capacity", func(v *routing.VehicleType) *float64 { return &v.Capacity }},
	{"VEHICLES_FIXED_COST", "fixed cost", func(v *routing.VehicleType) *float64 { return &v.FixedCost }},
	{"VEHICLES_UNIT_DISTANCE_COST", "distance cost", func(v *routing.VehicleType) *float64 { return &v.DistanceCost }},
	{"VEHICLES_MAX_DISTANCE", "longest distance", func(v *routing.VehicleType) *float64 { return &v.MaxLength }},
	{"VEHICLES_MAX_DURATION", "longest duration", func(v *routing.VehicleType) *float64 { return &v.MaxDuration }},
}

// readFleet makes a type of the vehicles that are alike. Where the file lists none, each depot has a type.
func (r *reader) readFleet() error {
	common, err := r.commonVehicle()
	if err != nil {
		return err
	}
	vehicles, err := r.listedVehicles(common)
	if err != nil {
		return err
	}
	in, types := r.in, map[routing.VehicleType]int{}
	for _, v := range vehicles {
		if _, known := types[v]; !known {
			types[v], in.Fleet = len(in.Fleet), append(in.Fleet, v)
		}
		in.Fleet[types[v]].Most++
	}
	for _, depot := range r.Depots {
		if !slices.ContainsFunc(in.Fleet, func(v routing.VehicleType) bool { return v.Start == depot }) {
			v := common
			if v.Start, v.End = depot, depot; vehicles != nil {
				v.Most = 0
			}
			in.Fleet = append(in.Fleet, v)
		}
	}
	in.MaxRoutes = r.Vehicles
	return r.refuseWaiting()
}

func (r *reader) commonVehicle() (routing.VehicleType, error) {
	v := routing.NewVehicleType(r.Depots[0])
	if r.orienteering {
		v.DistanceCost = 0
	}
	if r.Has("CAPACITY") {
		v.Capacity = r.Capacity
	}
	if r.Has("DISTANCE") {
		v.MaxDuration = r.Values["DISTANCE"]
	}
	for _, a := range attributes {
		if err := r.either(a.keyword, a.keyword+"_SECTION"); err != nil {
			return v, err
		}
		if value, given := r.Values[a.keyword]; given {
			*a.of(&v) = value
		}
	}
	return v, r.either("DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DURATION_SECTION")
}

// listedVehicles is empty if no section lists the vehicles. Their Most is zero.
func (r *reader) listedVehicles(common routing.VehicleType) (vehicles []routing.VehicleType, err error) {
	common.Most = 0
	each := func(keyword string, take func(v *routing.VehicleType, row tsplib.Row) error) {
		if err != nil || !r.Has(keyword) {
			return
		}
		rows := r.Rows(keyword)
		switch {
		case !r.Has("VEHICLES"):
			err = r.Require("VEHICLES")
		case len(rows) != r.Vehicles || rows[0].ID != 1 || rows[len(rows)-1].ID != r.Vehicles:
			err = r.ErrorAt(keyword, "%s must list the vehicles 1 to %d, as VEHICLES says", keyword, r.Vehicles)
		case len(r.Depots) > 1 && !r.Has("VEHICLES_DEPOT_SECTION"):
			err = r.ErrorAt(keyword, "with several depots, %s needs a VEHICLES_DEPOT_SECTION", keyword)
		case vehicles == nil:
			vehicles = slices.Repeat([]routing.VehicleType{common}, len(rows))
		}
		for k := 0; k < len(rows) && err == nil; k++ {
			err = take(&vehicles[k], rows[k])
		}
	}
	for _, a := range attributes {
		each(a.keyword+"_SECTION", func(v *routing.VehicleType, row tsplib.Row) error {
			if *a.of(v) = row.Values[0]; v.Capacity == 0 {
				return r.RowError(row, "the capacity of vehicle %d must be positive", row.ID)
			}
			return nil
		})
	}
	each("VEHICLES_DEPOT_SECTION", func(v *routing.VehicleType, row tsplib.Row) error {
		at := slices.IndexFunc(r.Depots, func(node int) bool { return float64(r.IDs[node]) == row.Values[0] })
		if at < 0 {
			return r.RowError(row, "vehicle %d starts at node %v, which is not a depot", row.ID, row.Values[0])
		}
		v.Start, v.End = r.Depots[at], r.Depots[at]
		return nil
	})
	return vehicles, err
}

// refuseWaiting refuses a longest duration beside windows, unless the depot's window is as short. In VRPLIB it counts
// waiting, which no resource of the model can.
func (r *reader) refuseWaiting() error {
	for _, keyword := range []string{"VEHICLES_MAX_DURATION", "VEHICLES_MAX_DURATION_SECTION"} {
		for _, v := range r.in.Fleet {
			if depot := r.in.Stops[v.Start]; r.Has(keyword) && r.Has("TIME_WINDOW_SECTION") && v.MaxDuration < depot.Due-depot.Ready {
				return r.ErrorAt(keyword, "%s is not supported together with TIME_WINDOW_SECTION, since it would count waiting; DISTANCE limits travel and service alone", keyword)
			}
		}
	}
	return nil
}
